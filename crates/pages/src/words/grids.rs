//! Which figures to show, in rows and columns.

use hottel_engine::{Column, Notation, Ranking, Run, Summary, Sweep, Table, Totals};

use super::{
    NOTHING, Names, capitalised, period_name, period_word, quantity, shown, study_period, with_unit,
};

/// A row for each period and a cell for each column, as text.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Grid {
    /// Each column's heading and unit.
    pub heads: Vec<(String, String)>,
    /// The first cell of a row names it.
    pub rows: Vec<Vec<String>>,
    /// How many further cells it takes to name a row.
    pub further_names: usize,
}

impl Grid {
    /// An empty grid under these headings and units.
    pub fn under<A: Into<String>, B: Into<String>>(
        heads: impl IntoIterator<Item = (A, B)>,
    ) -> Self {
        Self {
            heads: heads.into_iter().map(|(label, unit)| (label.into(), unit.into())).collect(),
            ..Self::default()
        }
    }

    fn add_heads(&mut self, columns: &[&Column], notation: &Notation) {
        self.heads.extend(
            columns.iter().map(|column| (short_label(column).to_owned(), notation.unit(column))),
        );
    }

    fn add_row(
        &mut self,
        names: impl IntoIterator<Item = String>,
        columns: &[&Column],
        totals: &Totals,
        notation: &Notation,
    ) {
        self.rows.push(
            names
                .into_iter()
                .chain(columns.iter().map(|column| shown(column, column.of(totals), notation)))
                .collect(),
        );
    }
}

fn short_label(column: &Column) -> &'static str {
    match column.name() {
        "incident_kwh" => "Incident",
        "useful_kwh" => "Useful",
        "useful_kwh_m2" => "Per area",
        "operating_efficiency" => "Running eff.",
        "operating_hours" => "Running",
        "load_kwh" => "Load",
        "delivered_kwh" => "Delivered",
        "auxiliary_kwh" => "Auxiliary",
        "auxiliary_without_solar_kwh" => "With losses",
        "measured_kwh" => "Measured",
        "measured_ratio" => "Ratio",
        "coverage" => "Coverage",
        "area_m2" => "Area",
        "ground_area_m2" => "Ground",
        "payback_years" => "Payback",
        "pool_without_solar_c" | "warm_days_without_solar" => "Without",
        _ => column.label(),
    }
}

fn named(names: &str) -> impl Iterator<Item = &'static Column> {
    names.split(' ').filter_map(Column::named)
}

pub(crate) fn is_pool(totals: &Totals) -> bool {
    has_column(totals, "warm_days")
}

/// Whether results like these have a column in their summary.
pub(crate) fn has_column(totals: &Totals, name: &str) -> bool {
    Table::Summary.columns(totals).iter().any(|column| column.name() == name)
}

/// A pool with no heater has no load to cover, and no fuel to save. With a tank, the share of the
/// fuel saved is the solar fraction again.
pub(crate) fn is_meaningful(column: &Column, totals: &Totals) -> bool {
    if column.name() == "saved_fraction" {
        return is_pool(totals);
    }
    let is_of_heater = named("load_kwh delivered_kwh auxiliary_kwh solar_fraction auxiliary_without_solar_kwh fuel_saved_kwh").any(|own| own.name() == column.name());
    !(is_of_heater && is_pool(totals) && totals.get("auxiliary_without_solar_kwh") == Some(0.0))
}

/// The main figures of each period of [`Table::Overview`].
pub fn overview(run: &Run) -> Grid {
    let table = Table::Overview.settled(run.weather());
    let heading = capitalised(period_word(table));
    let names = match (table, is_pool(&run.summary().totals)) {
        (Table::Hourly, false) => {
            "ambient_c incident_w_m2 absorbed_w_m2 inlet_c outlet_c useful_kwh measured_kwh efficiency tank_top_c auxiliary_kwh"
        }
        (Table::Hourly, true) => {
            "ambient_c incident_w_m2 outlet_c useful_kwh efficiency auxiliary_kwh pool_c pool_without_solar_c"
        }
        (_, false) => {
            "ambient_c incident_kwh useful_kwh measured_kwh measured_ratio efficiency operating_efficiency operating_hours load_kwh auxiliary_without_solar_kwh solar_fraction coverage"
        }
        (_, true) => {
            "ambient_c useful_kwh auxiliary_kwh pool_c pool_without_solar_c warm_days warm_days_without_solar"
        }
    };
    let periods: Vec<_> = run.periods(table).collect();
    let available = table.columns(&run.summary().totals);
    let is_worth_showing = |column: &&Column| {
        available.iter().any(|own| own.name() == column.name())
            && is_meaningful(column, &run.summary().totals)
            && periods
                .iter()
                .filter_map(|period| column.of(&period.totals))
                .any(|value| column.name() != "coverage" || value < 1.0)
    };
    let columns: Vec<_> = named(names).filter(is_worth_showing).collect();
    let mut grid = Grid::under([(heading, "")]);
    let notation = &run.summary().notation;
    grid.add_heads(&columns, notation);
    if has_column(&run.summary().totals, "measured_kwh") {
        grid.heads
            .iter_mut()
            .filter(|(label, _)| label == "Useful")
            .for_each(|(label, _)| *label = "Predicted".into());
    }
    periods.iter().for_each(|period| {
        grid.add_row(
            [period_name(period.start, table, run.weather())],
            &columns,
            &period.totals,
            notation,
        )
    });
    grid
}

/// The summary's figures that say something about any of these runs.
pub fn telling_columns(summaries: &[&Summary]) -> Vec<&'static Column> {
    let tells = |column: &Column, totals: &Totals| {
        let has = |name| totals.get(name).is_some_and(|value| value != 0.0);
        match (column.name(), column.of(totals)) {
            (
                "steps" | "whole_years" | "incident_kwh_m2" | "absorbed_kwh" | "balance_error_kwh",
                _,
            )
            | (_, None) => false,
            _ if !is_meaningful(column, totals) => false,
            ("collected_kwh", _) => has("pipe_loss_kwh"),
            ("ground_area_m2" | "useful_kwh_ground_m2", _) => {
                summaries.len() > 1 || has("shading_loss_kwh")
            }
            ("shading_loss_kwh", _) if summaries.len() > 1 => true,
            ("coverage", Some(share)) => share < 1.0,
            (
                "shading_loss_kwh" | "soiling_loss_kwh" | "pipe_loss_kwh" | "stagnation_hours"
                | "freeze_hours",
                _,
            ) => has(column.name()),
            _ => true,
        }
    };
    Summary::columns_of_any(summaries)
        .into_iter()
        .filter(|column| summaries.iter().any(|summary| tells(column, summary.headline())))
        .collect()
}

/// The positions of the summaries that are best by a figure. There are several if they tie.
pub(crate) fn best_by(column: &Column, summaries: &[&Summary]) -> Vec<usize> {
    let is_first = |(_, place): &(usize, Option<usize>)| *place == Some(1);
    places(column, summaries)
        .into_iter()
        .enumerate()
        .filter(is_first)
        .map(|(index, _)| index)
        .collect()
}

/// Whether all of several summaries are best by a figure, so that none is.
pub(crate) fn is_tie(column: &Column, summaries: &[&Summary]) -> bool {
    summaries.len() > 1 && best_by(column, summaries).len() == summaries.len()
}

/// Which of several layouts wins, and with what.
pub fn verdict(summaries: &[&Summary]) -> Option<String> {
    let merit = Column::of_merit(summaries.iter().map(|summary| &summary.totals));
    let best = best_by(merit, summaries);
    let first = summaries[*best.first().filter(|_| summaries.len() > 1)?];
    let figure =
        quantity(merit, merit.of(first.headline()), &first.notation) + &study_period(first);
    if is_tie(merit, summaries) {
        return Some(format!("None is best by {}: all have {figure}", merit_words(merit)));
    }
    let names: Vec<_> = best.iter().map(|&index| summaries[index].name.as_str()).collect();
    Some(format!("Best by {}: {}, with {figure}", merit_words(merit), names.join(" and ")))
}

fn merit_words(merit: &Column) -> &'static str {
    match merit.name() {
        "useful_kwh" => "useful heat",
        "delivered_kwh" => "delivered heat",
        "warm_days" => "warm days",
        _ => "fuel saved",
    }
}

/// The place of each summary by a figure, from 1.
fn places(column: &Column, summaries: &[&Summary]) -> Vec<Option<usize>> {
    let sign = if column.is_cost() { -1.0 } else { 1.0 };
    let score = |summary: &&Summary| {
        Some(sign * column.of(summary.headline()).filter(|_| summary.totals.is_comparable())?)
    };
    let rank = |own: f64| {
        1 + summaries.iter().filter(|other| score(other) > Some(own + 1e-9 * own.abs())).count()
    };
    summaries.iter().map(|summary| score(summary).map(rank)).collect()
}

/// The place of each summary by its figure of merit, after a label that names that figure.
fn ranks(merit: &Column, summaries: &[&Summary]) -> Vec<String> {
    let places = places(merit, summaries)
        .into_iter()
        .map(|place| place.map_or(NOTHING.into(), |place| place.to_string()));
    [format!("Rank by {}", merit_words(merit))].into_iter().chain(places).collect()
}

/// A row for each figure and a column for each summary, with the difference from the first.
pub fn side_by_side(summaries: &[&Summary]) -> Grid {
    let mut grid = Grid::under(
        [("", "")].into_iter().chain(summaries.iter().map(|summary| (summary.name.as_str(), ""))),
    );
    let merit = Column::of_merit(summaries.iter().map(|summary| &summary.totals));
    grid.rows.extend(
        (summaries.len() > 1 && !is_tie(merit, summaries)).then(|| ranks(merit, summaries)),
    );
    let notation = &Notation::common(summaries.iter().map(|summary| &summary.notation));
    for column in telling_columns(summaries) {
        let (first, value) =
            (column.of(summaries[0].headline()), |value| shown(column, value, notation));
        let cell = |summary: &&Summary| {
            let own = column.of(summary.headline());
            let difference = match first.zip(own).filter(|_| value(own) != value(first)) {
                Some((first, own)) if column.unit() == "%" => {
                    format!(" ({:+.1})", 100.0 * (own - first))
                }
                Some((first, own)) if column.unit() == "°C" => {
                    let (difference, unit) = notation.convert(own - first, "K");
                    format!(" ({difference:+.1} {unit})")
                }
                Some((first, own)) if first > 0.0 && own >= 3.0 * first => {
                    format!(" (×{:.1})", own / first)
                }
                Some((first, own)) if first > 0.0 => {
                    format!(" ({:+.1} %)", 100.0 * (own / first - 1.0))
                }
                _ => String::new(),
            };
            value(own) + &difference
        };
        let label = with_unit(column.label(), &notation.unit(column));
        grid.rows.push([label].into_iter().chain(summaries.iter().map(cell)).collect());
    }
    grid
}

/// The best designs of a sweep, with the figures that chose them.
pub fn best_designs(sweep: &Sweep, ranking: &Ranking) -> Grid {
    let designs =
        || ranking.best().filter_map(|design| Some((design.index, design.totals.as_ref().ok()?)));
    let usual = named(if designs().all(|(_, totals)| has_column(totals, "load_kwh")) {
        "solar_fraction useful_kwh saved_fraction warm_days payback_years"
    } else {
        "useful_kwh useful_kwh_m2 efficiency"
    })
    .filter(|column| designs().any(|(_, totals)| is_meaningful(column, totals)));
    let mut columns: Vec<&Column> = Vec::new();
    let mut others = ranking.tie().unwrap_or_else(|| usual.collect());
    let varies_collector = sweep.keys().any(|(key, _)| key.starts_with("collector"));
    let areas: Vec<_> = designs().map(|(_, totals)| totals.get("area_m2")).collect();
    if varies_collector && areas.windows(2).any(|pair| pair[0] != pair[1]) {
        others.splice(..0, named("area_m2"));
    }
    for column in [ranking.column()].into_iter().chain(ranking.limited()).chain(others) {
        if columns.iter().all(|shown| shown.name() != column.name())
            && designs().any(|(_, totals)| column.of(totals).is_some())
        {
            columns.push(column);
        }
    }
    let mut grid = Grid::under(sweep.keys().map(|(key, _)| (key, "")));
    let (names, notation) = (Names::new(sweep), &sweep.notation());
    grid.further_names = grid.heads.len().saturating_sub(1);
    grid.add_heads(&columns, notation);
    designs()
        .for_each(|(index, totals)| grid.add_row(names.values(index), &columns, totals, notation));
    grid
}
