//! Every amount's rows sum to its total, in every table, and every share's total lies in its range.

use hottel_engine::{Column, Table, Totals};

use super::systems::{System, hold};
use crate::support::*;

const TABLES: [Table; 5] =
    [Table::Steps, Table::Hourly, Table::Daily, Table::Monthly, Table::Yearly];

/// A column in any other unit than these is an amount.
const LEVELS: [&str; 4] = ["%", "°C", "W/m²", "kg/s"];

fn is_in_summary(column: &Column) -> bool {
    Table::Summary.all_columns().any(|own| own.name() == column.name())
}

fn sums_that_miss(system: &System) -> Vec<String> {
    let run = system.run(Table::Steps);
    // Summed in another way, since no row is kept.
    let total = system.run(Table::Summary).summary().totals;
    let mut breaches = Vec::new();
    for table in TABLES {
        let rows: Vec<Totals> = run.periods(table).map(|row| row.totals).collect();
        let amounts = table.columns(&total).into_iter().filter(|own| !LEVELS.contains(&own.unit()));
        for column in amounts.filter(|column| is_in_summary(column)) {
            let cells = || rows.iter().filter_map(|row| column.of(row));
            let sum: f64 = cells().sum();
            let turnover: f64 = cells().map(f64::abs).sum();
            let whole = column.of(&total).unwrap_or(0.0);
            if (sum - whole).abs() > 1e-9 * turnover + 1e-9 {
                breaches.push(format!("{} {}: {sum} of {whole}", table.name(), column.name()));
            }
        }
    }
    breaches
}

#[test]
fn rows_sum_to_their_total() {
    hold(sums_that_miss);
}

#[test]
fn shares_lie_between_none_and_all() {
    hold(|system| {
        let run = system.run(Table::Summary);
        let mut breaches = Vec::new();
        for totals in [&run.summary().totals, run.summary().headline()] {
            for column in Table::Summary.all_columns().filter(|column| column.unit() == "%") {
                let beyond = column.of(totals).filter(|share| !(0.0..=1.0).contains(share));
                breaches.extend(beyond.map(|share| format!("{} is {share}", column.name())));
            }
        }
        breaches
    });
}

#[test]
fn the_suns_and_the_heaters_parts_make_up_the_heat_that_is_needed() {
    hold(|system| {
        let run = system.run(Table::Monthly);
        for month in run.periods(Table::Monthly).filter(|_| system.has("tank")) {
            let figure = |name| month.totals.get(name);
            let needed = figure("auxiliary_without_solar_kwh").or(figure("load_kwh")).unwrap();
            let delivered = month.totals.figure("delivered_kwh");
            assert_close(delivered + month.totals.figure("auxiliary_kwh"), needed, 1e-9);
            assert_close(month.totals.figure("solar_fraction") * needed, delivered, 1e-9);
            if let Some(heating) = figure("heating_delivered_kwh") {
                assert_close(
                    heating + month.totals.figure("hot_water_delivered_kwh"),
                    delivered,
                    1e-9,
                );
            }
        }
        Vec::new()
    });
}
