//! Every number on a page or on the terminal equals the JSON's, in each system of units.

use hottel_engine::{Column, Table};
use serde_json::{Value, json};

use super::studies::can_be_sized;
use super::systems::{System, hold};
use crate::support::*;

const UNITS: [&str; 3] = ["si", "mj", "us"];

/// A figure as it should be shown, and its unit.
/// The factors are those of NIST's Special Publication 811.
fn converted(column: &Column, value: f64, units: &str) -> (f64, &'static str) {
    const KBTU: f64 = 3.6 / 1.055_056;
    const SQUARE_FOOT: f64 = 0.092_903_04;
    match (units, column.unit()) {
        (_, "%") => (100.0 * value, "%"),
        (_, unit) if column.name() == "pump_kwh" => (value, unit),
        ("mj", "kWh") => (3.6 * value, "MJ"),
        ("mj", "kWh/m²") => (3.6 * value, "MJ/m²"),
        ("mj", "per kWh") => (value / 0.0036, "per GJ"),
        ("us", "kWh") => (KBTU * value, "kBtu"),
        ("us", "kWh/m²") => (KBTU * SQUARE_FOOT * value, "kBtu/ft²"),
        ("us", "per kWh") => (100.0 * value / KBTU, "per therm"),
        ("us", "W/m²") => (KBTU * SQUARE_FOOT * value, "Btu/h·ft²"),
        ("us", "m²") => (value / SQUARE_FOOT, "ft²"),
        ("us", "°C") => (1.8 * value + 32.0, "°F"),
        ("us", "kg") => (value / 0.453_592_4, "lb"),
        ("us", "Pa") => (value / 6_894.757, "psi"),
        (_, unit) => (value, unit),
    }
}

/// Figures by their names, as a summary or a row of a table has them, in some units.
#[derive(Clone, Copy)]
struct Source<'a> {
    figures: &'a Value,
    units: &'a str,
}

impl Source<'_> {
    /// Whether a text begins with a figure, rounded. Any unit after it must be the figure's.
    fn shows(self, column: &Column, text: &str) -> bool {
        let (number, rest) = text.split_once(' ').unwrap_or((text, ""));
        let Some(value) = self.figures[column.name()].as_f64() else { return number == "–" };
        let (expected, unit) = converted(column, value, self.units);
        let decimals = number.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let rounding = 0.5 * 0.1_f64.powi(decimals as i32) + 1e-6 * expected.abs();
        let is_near = |shown: f64| (shown - expected).abs() <= rounding;
        let has_its_unit = rest.is_empty() || rest.starts_with('(') || rest.ends_with(unit);
        number.replace(',', "").parse().is_ok_and(is_near) && has_its_unit
    }

    /// The same for a figure under a label. One that no column has may be any figure's.
    fn shows_as(self, label: &str, text: &str) -> bool {
        let is_labelled = |column: &&Column| column.label() == label;
        let is_a_columns = all_columns().any(|column| is_labelled(&column));
        let mut columns = all_columns().filter(|column| is_labelled(column) || !is_a_columns);
        columns.any(|column| self.figures.get(column.name()).is_some() && self.shows(column, text))
    }
}

fn all_columns() -> impl Iterator<Item = &'static Column> {
    [Table::Summary, Table::Daily, Table::Hourly].into_iter().flat_map(Table::all_columns)
}

fn headline(summary: &Value) -> &Value {
    summary.get("mean_year").unwrap_or(summary)
}

type Cells = Vec<Vec<String>>;

/// The blocks of a terminal's text, without their lines that hold no figure.
fn terminal_blocks(text: &str) -> Vec<Cells> {
    let cells = |line: &str| -> Vec<String> {
        line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).map(String::from).collect()
    };
    let has_figure = |cells: &Vec<String>| {
        cells
            .iter()
            .skip(1)
            .any(|cell| cell.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit()))
    };
    text.split("\n\n").map(|block| block.lines().map(cells).filter(has_figure).collect()).collect()
}

/// What stands in each element of a kind, with its own tags left out.
fn elements<'a>(html: &'a str, tag: &str) -> Vec<&'a str> {
    let open = format!("<{tag}>");
    let close = format!("</{tag}>");
    html.split(&open).skip(1).filter_map(|rest| Some(rest.split_once(&close)?.0)).collect()
}

fn text_of(html: &str) -> String {
    let pieces = html.split('<').map(|piece| piece.rsplit('>').next().unwrap());
    pieces.collect::<String>().trim().to_owned()
}

/// The body of the table under a heading.
fn page_table(page: &str, heading: &str) -> Cells {
    let body = elements(page.split_once(&format!("<h2>{heading}")).unwrap().1, "tbody")[0];
    let cells = |row| elements(row, "td").into_iter().map(text_of).collect();
    elements(body, "tr").into_iter().map(cells).collect()
}

fn headlines(page: &str) -> Cells {
    let pairs = elements(
        page.split_once("class=\"headlines\"").unwrap().1.split_once("</dl>").unwrap().0,
        "div",
    );
    pairs
        .into_iter()
        .map(|pair| ["dt", "dd"].map(|tag| text_of(elements(pair, tag)[0])).into())
        .collect()
}

/// Each row is a label, perhaps with its unit after a comma, and a figure of each source.
fn wrong_rows(place: &str, rows: &Cells, sources: &[Source<'_>]) -> Vec<String> {
    assert!(!rows.is_empty(), "{place}");
    let is_right = |row: &&Vec<String>| {
        let (label, unit) = match row[0].rsplit_once(", ") {
            Some((label, unit)) if all_columns().any(|column| column.label() == label) => {
                (label, unit)
            }
            _ => (row[0].as_str(), ""),
        };
        let with_unit = |cell: &str| format!("{} {unit}", cell.split(" (").next().unwrap());
        sources
            .iter()
            .zip(&row[1..])
            .all(|(source, cell)| source.shows_as(label, with_unit(cell).trim()))
    };
    let figures = rows.iter().filter(|row| !row[0].starts_with("Rank"));
    figures.filter(|row| !is_right(row)).map(|row| format!("{place}: {row:?}")).collect()
}

/// Each row is of one source, so down each of the table's `columns` stands one and the same figure.
fn wrong_columns(
    place: &str,
    rows: &Cells,
    columns: impl Iterator<Item = usize>,
    sources: &[Source<'_>],
) -> Vec<String> {
    assert_eq!(rows.len(), sources.len(), "{place}");
    let is_right = |&at: &usize| {
        let holds = |column: &Column| {
            rows.iter().zip(sources).all(|(row, source)| source.shows(column, &row[at]))
        };
        all_columns().any(holds)
    };
    columns
        .filter(|at| !is_right(at))
        .map(|at| format!("{place}: column {at} of {:?}", rows[0]))
        .collect()
}

fn sources<'a>(figures: impl IntoIterator<Item = &'a Value>, units: &'a str) -> Vec<Source<'a>> {
    figures.into_iter().map(|figures| Source { figures, units }).collect()
}

fn desk_with(system: &System) -> Desk {
    let desk = Desk::new();
    desk.write("system.toml", system.to_string());
    desk
}

/// The rows of a file as numbers.
fn table(desk: &Desk, name: &str) -> Vec<Value> {
    let numbers = |row: &Row| {
        row.iter().map(|(name, cell)| (name.clone(), json!(cell.parse::<f64>().ok()))).collect()
    };
    desk.rows(name).iter().map(numbers).collect()
}

/// A chart's tips read `Useful heat, Jan: 846.6 kWh`.
fn wrong_tips(page: &str, periods: &Cells, sources: &[Source<'_>]) -> Vec<String> {
    let tips = elements(page, "title").into_iter().filter_map(|tip| {
        let (name, figure) = tip.split_once(": ")?;
        let (label, period) = name.rsplit_once(", ")?;
        Some((label, periods.iter().position(|row| row[0] == period)?, figure))
    });
    let tips: Vec<_> = tips.collect();
    assert!(tips.len() >= periods.len());
    let wrong = tips.iter().filter(|(label, row, figure)| !sources[*row].shows_as(label, figure));
    wrong.map(|tip| format!("a chart: {tip:?}")).collect()
}

#[test]
fn a_run_shows_its_summary_and_its_table() {
    hold(|system| {
        let desk = desk_with(system);
        let summary = desk.hottel("run system.toml --json --out results").json();
        let file = if summary["mean_year"].is_object() { "yearly" } else { "monthly" };
        let periods = table(&desk, &format!("results/{file}.csv"));

        let mut breaches = Vec::new();
        for units in UNITS {
            let whole = sources([headline(&summary)], units);
            let periods = sources(&periods, units);
            let shown = desk.hottel(&format!("run system.toml --units {units} --report page.html"));
            let blocks = terminal_blocks(&shown.ok().out);
            let page = desk.read("page.html");

            for (place, rows) in
                [("the terminal", &blocks[1]), ("the page", &page_table(&page, "By "))]
            {
                breaches.extend(wrong_columns(place, rows, 1..rows[0].len(), &periods));
            }
            breaches.extend(wrong_rows("the terminal", &blocks[2], &whole));
            breaches.extend(wrong_rows("all figures", &page_table(&page, "All figures"), &whole));
            breaches.extend(wrong_rows("the headlines", &headlines(&page), &whole));
            breaches.extend(wrong_tips(&page, &blocks[1], &periods));
        }
        breaches
    });
}

#[test]
fn a_comparison_a_sweep_and_a_sizing_show_their_json() {
    hold(|system| {
        let desk = desk_with(system);
        let units = UNITS[system.number % UNITS.len()];
        let ask = |study: &str| {
            let json = desk.hottel(&format!("{study} --json")).json();
            let shown =
                desk.hottel(&format!("{study} --units {units} --report page.html")).ok().out;
            (json, terminal_blocks(&shown).swap_remove(1), desk.read("page.html"))
        };
        let mut breaches = Vec::new();

        desk.write("brighter.toml", format!("{system}site.albedo = 0.6"));
        let (compared, rows, page) = ask("compare system.toml brighter.toml");
        let layouts = sources(compared.as_array().unwrap().iter().map(headline), units);
        breaches.extend(wrong_rows("compare", &rows, &layouts));
        breaches.extend(wrong_rows("compare's page", &page_table(&page, "Side by side"), &layouts));

        let (swept, rows, page) =
            ask("sweep system.toml --vary site.albedo=0.1,0.5,0.9 --by useful_kwh");
        let designs = sources(swept["best"].as_array().unwrap(), units);
        breaches.extend(wrong_columns("sweep", &rows, 1..rows[0].len(), &designs));
        breaches.extend(wrong_rows("sweep's headlines", &headlines(&page), &designs[..1]));
        let rows = page_table(&page, "Best designs");
        let figures = (0..rows[0].len()).filter(|&column| column != 1);
        breaches.extend(wrong_columns("sweep's page", &rows, figures, &designs));

        if can_be_sized(system) {
            let (sized, rows, page) =
                ask("size system.toml --solar-fraction 0.2 --vary tank.volume_l=500 --roof-m2 25");
            let designs = sources(sized["best"].as_array().unwrap(), units);
            breaches.extend(wrong_columns("size", &rows, 2..rows[0].len(), &designs));
            breaches.extend(wrong_rows("size's headlines", &headlines(&page), &designs[..1]));
        }
        breaches
    });
}
