//! Stored figures that were wrong, and that today's results therefore differ from.

/// A scenario, a figure of its summary or `*` for all of them, and the reason.
pub(super) type Correction = (&'static str, &'static str, &'static str);

const WIND_AND_START: &str = "the wind's height, and the state that a run starts in";
const SUNS_SHARE: &str = "the losses of tank and line were charged to the sun";

pub(super) const SINCE_V1: &[Correction] = &[
    ("built", "useful_kwh", WIND_AND_START),
    ("layouts", "useful_kwh", WIND_AND_START),
    ("hot-water", "useful_kwh", WIND_AND_START),
    ("graz-field", "useful_kwh", WIND_AND_START),
];

pub(super) const SINCE_V2: &[Correction] = &[
    ("process-heat", "*", "a typical year's clocks change by today's rules, not those of 1990"),
    ("real-tank", "delivered_kwh", SUNS_SHARE),
    ("real-tank", "solar_fraction", SUNS_SHARE),
    ("real-tank", "*", "a typical year's clocks change by today's rules, not those of 1990"),
];
