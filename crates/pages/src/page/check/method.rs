//! How the verdict was reached, and which hours it leaves out.

use hottel_engine::{Formula, PowerCheck};
use maud::{Markup, html};

use crate::page::table;
use crate::words::{Grid, capitalised, fixed};

pub(super) fn method(check: &PowerCheck) -> Markup {
    let mut hours = Grid::under([("Left out of the test because", ""), ("Hours", "")]);
    for &(reason, count) in &check.left_out {
        hours.rows.push(vec![capitalised(reason), fixed(count as f64, 0)]);
    }

    let light = match check.formula {
        Formula::Global => "all the light on the collectors",
        _ => "the direct and the diffuse light on the collectors",
    };
    html! {
        section.prose {
            h2 { "How the field was tested" }
            p {
                "The collectors' datasheet tells how much power they give in a given light and "
                "at a given temperature. We worked that out for each hour, from " (light)
                " and the plant's own thermometers, and held the measured power against it. "
                "Only hours of strong, steady sun with the pump running count toward the "
                "verdict, so an outage does not lower it. The pass mark leaves room for dirt, "
                "pipes and the error of the sensors."
            }
            p {
                "This is the Power Check of ISO 24194 with formula " (check.formula as u8)
                ", by its rules as the program SunPeek applies them. It is no certificate."
            }
            @if !hours.rows.is_empty() { (table(&hours)) }
        }
    }
}
