//! Which files, and which of their columns, are screened.

use crate::record::weather::Weather;
use crate::terms::quantity::Light;
use crate::terms::quantity::Quantity::{self, *};

/// Whether a file that `has` some columns is the log of a plant, and not mere weather.
pub(crate) fn is_plant(has: impl Fn(Quantity) -> bool) -> bool {
    let of_the_loop = [Inlet, Outlet, Flow, Power].into_iter().filter(|&quantity| has(quantity));
    (has(Outlet) || has(Power)) && of_the_loop.count() >= 2
}

/// The column that best tells how bright it was.
pub(super) fn main_light(weather: &Weather) -> Option<&[f64]> {
    let kinds = match weather.origin.light {
        Light::Horizontal => &Quantity::HORIZONTAL[..],
        Light::Plane => &Quantity::IN_PLANE[..],
    };
    kinds.iter().find_map(|&kind| weather.column(kind))
}

/// Whether a plant's heat, measured or predicted, rests on a quantity.
pub(crate) fn is_screened(quantity: Quantity) -> bool {
    quantity.is_light() || matches!(quantity, Ambient | Inlet | Outlet | Flow | Power)
}
