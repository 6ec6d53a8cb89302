//! Which sensors were not believed, and when.

use hottel_engine::weather::{Flaw, Quantity, Rejection};
use maud::{Markup, html};

use super::events::weightiest;
use crate::words::plant::{count, times};
use crate::words::{Grid, capitalised, fixed};

pub(crate) fn sensors(rejections: &[Rejection]) -> Markup {
    let mut grid =
        Grid::under([("When", ""), ("Sensor", ""), ("What it showed", ""), ("Readings", "")]);
    for rejection in rejections {
        grid.rows.push(vec![
            times(rejection.from, rejection.to),
            format!("{} ({})", measured(rejection.quantity), rejection.sensor),
            symptom(rejection.reason).into(),
            fixed(rejection.samples as f64, 0),
        ]);
    }

    let samples = || rejections.iter().map(|rejection| rejection.samples);
    let weights: Vec<f64> = samples().map(|samples| samples as f64).collect();
    html! {
        section.prose.sensors {
            h2 { "Can the sensors be believed?" }
            @if rejections.is_empty() {
                p {
                    "No reading was impossible, leapt or stood frozen. "
                    "A sensor that is always a little off would not show in this way."
                }
            } @else {
                p {
                    "We did not believe " (count(samples().sum(), "reading"))
                    ", and no figure here uses what was rejected. "
                    "Have a sensor looked at if it fails for long or often."
                }
                (weightiest(&grid, &weights))
            }
        }
    }
}

fn measured(quantity: Quantity) -> String {
    match quantity {
        Quantity::Inlet => "Inlet temperature".into(),
        Quantity::Outlet => "Outlet temperature".into(),
        Quantity::Ambient => "Air temperature".into(),
        Quantity::Power => "Heat meter".into(),
        Quantity::Incident | Quantity::Ghi => "Sunlight".into(),
        Quantity::IncidentBeam | Quantity::Dni => "Direct sunlight".into(),
        Quantity::IncidentDiffuse | Quantity::Dhi => "Diffuse light".into(),
        other => capitalised(&other.key().replace('_', " ")),
    }
}

fn symptom(flaw: Flaw) -> &'static str {
    match flaw {
        Flaw::OutOfRange => "an impossible value",
        Flaw::Spike => "a sudden leap and back",
        Flaw::Frozen => "frozen at one value",
        other => other.words(),
    }
}
