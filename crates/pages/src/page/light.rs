//! The waterfall from incident light to useful heat.

use hottel_engine::{Column, Summary};
use maud::{Markup, html};

use super::chart::{Bar, bars};
use super::colours::{GREY, ORANGE, RED};
use crate::words::{self, fixed, number};

pub(super) fn where_the_light_went(summary: &Summary) -> Markup {
    let notation = &summary.notation;
    let figure =
        |column: &Column| notation.value(column, column.of(summary.headline()).unwrap_or(0.0));
    let incident = figure(Column::INCIDENT_KWH);
    let shading = figure(Column::SHADING_LOSS_KWH);
    let soiling = figure(Column::SOILING_LOSS_KWH);
    let absorbed = figure(Column::ABSORBED_KWH);
    let useful = figure(Column::USEFUL_KWH);
    if incident <= 0.0 {
        return html! {};
    }

    let losses = [
        ("Shading", shading),
        ("Soiling", soiling),
        ("Not absorbed", incident - shading - soiling - absorbed),
        ("Lost by the collectors", absorbed - figure(Column::COLLECTED_KWH)),
        ("Lost by the pipes", figure(Column::PIPE_LOSS_KWH)),
    ];
    let with_share =
        |energy: f64| format!("{} ({} %)", number(energy), fixed(100.0 * energy / incident, 0));
    let bar = |name: &str, colour, span, text| Bar { name: name.into(), colour, span, text };

    let mut rows = vec![bar("Incident light", ORANGE, (0.0, incident), number(incident))];
    let mut left = incident;
    for (name, loss) in losses.into_iter().filter(|(_, loss)| *loss != 0.0) {
        rows.push(bar(name, GREY, (left - loss, left), with_share(loss)));
        left -= loss;
    }
    let heat = words::label(Column::USEFUL_KWH, &summary.totals);
    rows.push(bar(heat, RED, (0.0, useful), with_share(useful)));

    bars("Where the light went", &notation.unit(Column::USEFUL_KWH), &rows)
}
