//! Figures in rows and columns.

use hottel_engine::{Column, Notation, Ranking, Run, Summary, Sweep, Table, Totals};

use super::designs::Names;
use super::figures::{is_meaningful, is_pool, telling_columns};
use super::labels::{capitalised, merit_label, short_label, with_unit};
use super::numbers::{NOTHING, shown};
use super::ranks::{is_tie, merit_of, places};
use super::setting::{period_name, period_word};

const HOURS: &[&Column] = &[
    Column::AMBIENT_C,
    Column::INCIDENT_W_M2,
    Column::ABSORBED_W_M2,
    Column::INLET_C,
    Column::OUTLET_C,
    Column::USEFUL_KWH,
    Column::MEASURED_KWH,
    Column::EFFICIENCY,
    Column::TANK_TOP_C,
    Column::AUXILIARY_KWH,
];

const HOURS_OF_A_POOL: &[&Column] = &[
    Column::AMBIENT_C,
    Column::INCIDENT_W_M2,
    Column::OUTLET_C,
    Column::USEFUL_KWH,
    Column::EFFICIENCY,
    Column::AUXILIARY_KWH,
    Column::POOL_C,
    Column::POOL_WITHOUT_SOLAR_C,
];

const LONGER_PERIODS: &[&Column] = &[
    Column::AMBIENT_C,
    Column::INCIDENT_KWH,
    Column::USEFUL_KWH,
    Column::MEASURED_KWH,
    Column::MEASURED_RATIO,
    Column::EFFICIENCY,
    Column::OPERATING_EFFICIENCY,
    Column::OPERATING_HOURS,
    Column::LOAD_KWH,
    Column::AUXILIARY_WITHOUT_SOLAR_KWH,
    Column::SOLAR_FRACTION,
    Column::COVERAGE,
];

const LONGER_PERIODS_OF_A_POOL: &[&Column] = &[
    Column::AMBIENT_C,
    Column::USEFUL_KWH,
    Column::AUXILIARY_KWH,
    Column::POOL_C,
    Column::POOL_WITHOUT_SOLAR_C,
    Column::WARM_DAYS,
    Column::WARM_DAYS_WITHOUT_SOLAR,
];

const DESIGNS: &[&Column] = &[Column::USEFUL_KWH, Column::USEFUL_KWH_M2, Column::EFFICIENCY];

const DESIGNS_WITH_A_LOAD: &[&Column] = &[
    Column::SOLAR_FRACTION,
    Column::USEFUL_KWH,
    Column::SAVED_FRACTION,
    Column::WARM_DAYS,
    Column::PAYBACK_YEARS,
];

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
        let cells = columns.iter().map(|column| shown(column, column.of(totals), notation));
        self.rows.push(names.into_iter().chain(cells).collect());
    }
}

/// The main figures of each period of [`Table::Overview`].
pub fn overview(run: &Run) -> Grid {
    let Summary { totals, notation, .. } = run.summary();
    let table = Table::Overview.settled(run.weather());
    let periods: Vec<_> = run.periods(table).collect();

    let wanted = match (table, is_pool(totals)) {
        (Table::Hourly, false) => HOURS,
        (Table::Hourly, true) => HOURS_OF_A_POOL,
        (_, false) => LONGER_PERIODS,
        (_, true) => LONGER_PERIODS_OF_A_POOL,
    };
    let available = table.columns(totals);
    let is_worth_showing = |column: &&Column| {
        let mut values = periods.iter().filter_map(|period| column.of(&period.totals));
        available.contains(column)
            && is_meaningful(column, totals)
            && values.any(|value| *column != Column::COVERAGE || value < 1.0)
    };
    let columns: Vec<_> = wanted.iter().copied().filter(is_worth_showing).collect();

    let mut grid = Grid::under([(capitalised(period_word(table)), "")]);
    grid.add_heads(&columns, notation);
    if totals.has(Column::MEASURED_KWH)
        && let Some(heat) = columns.iter().position(|column| *column == Column::USEFUL_KWH)
    {
        grid.heads[1 + heat].0 = "Predicted".into();
    }
    for period in &periods {
        let name = period_name(period.start, table, run.weather());
        grid.add_row([name], &columns, &period.totals, notation);
    }
    grid
}

/// A row for each figure and a column for each summary, with the difference from the first.
pub fn side_by_side(summaries: &[&Summary]) -> Grid {
    let names = summaries.iter().map(|summary| (summary.name.as_str(), ""));
    let mut grid = Grid::under([("", "")].into_iter().chain(names));

    let merit = merit_of(summaries);
    if summaries.len() > 1 && !is_tie(merit, summaries) {
        let mut row = vec![format!("Rank by {}", merit_label(merit))];
        for place in places(merit, summaries) {
            row.push(place.map_or(NOTHING.into(), |place| place.to_string()));
        }
        grid.rows.push(row);
    }

    let notation = &Notation::common(summaries.iter().map(|summary| &summary.notation));
    for column in telling_columns(summaries) {
        let first = column.of(summaries[0].headline());
        let mut row = vec![with_unit(column.label(), &notation.unit(column))];
        for summary in summaries {
            let own = column.of(summary.headline());
            let mut cell = shown(column, own, notation);
            if cell != shown(column, first, notation)
                && let Some((first, own)) = first.zip(own)
            {
                cell += &difference(column, first, own, notation);
            }
            row.push(cell);
        }
        grid.rows.push(row);
    }
    grid
}

/// How a layout's figure differs from the first layout's, in brackets.
fn difference(column: &Column, first: f64, own: f64, notation: &Notation) -> String {
    match column.unit() {
        "%" => format!(" ({:+.1})", 100.0 * (own - first)),
        "°C" => {
            let (difference, unit) = notation.convert(own - first, "K");
            format!(" ({difference:+.1} {unit})")
        }
        _ if first <= 0.0 => String::new(),
        _ if own >= 3.0 * first => format!(" (×{:.1})", own / first),
        _ => format!(" ({:+.1} %)", 100.0 * (own / first - 1.0)),
    }
}

/// The best designs of a sweep, with the figures that chose them.
pub fn best_designs(sweep: &Sweep, ranking: &Ranking) -> Grid {
    let columns = design_columns(sweep, ranking);
    let names = Names::new(sweep);
    let notation = &sweep.notation();

    let mut grid = Grid::under(sweep.keys().map(|(key, _)| (key, "")));
    grid.further_names = grid.heads.len().saturating_sub(1);
    grid.add_heads(&columns, notation);
    for design in ranking.best() {
        if let Ok(totals) = &design.totals {
            grid.add_row(names.values(design.index), &columns, totals, notation);
        }
    }
    grid
}

/// What ranked and limited the designs, then what else tells them apart.
fn design_columns(sweep: &Sweep, ranking: &Ranking) -> Vec<&'static Column> {
    let designs: Vec<&Totals> =
        ranking.best().filter_map(|design| design.totals.as_ref().ok()).collect();

    let mut wanted = vec![ranking.column()];
    wanted.extend(ranking.limited());

    let varies_collector = sweep.keys().any(|(key, _)| key.starts_with("collector"));
    let area = |totals| Column::AREA_M2.of(totals);
    if varies_collector && designs.windows(2).any(|pair| area(pair[0]) != area(pair[1])) {
        wanted.push(Column::AREA_M2);
    }

    if let Some(differing) = ranking.tie() {
        wanted.extend(differing);
    } else {
        let have_loads = designs.iter().all(|totals| totals.has(Column::LOAD_KWH));
        let usual = if have_loads { DESIGNS_WITH_A_LOAD } else { DESIGNS };
        let means_something =
            |column: &&Column| designs.iter().any(|totals| is_meaningful(column, totals));
        wanted.extend(usual.iter().copied().filter(means_something));
    }

    let mut columns = Vec::new();
    for column in wanted {
        if !columns.contains(&column) && designs.iter().any(|totals| column.of(totals).is_some()) {
            columns.push(column);
        }
    }
    columns
}
