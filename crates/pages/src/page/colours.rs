//! The colours of charts and drawings.

/// From Okabe and Ito's palette, which colour-blind readers can tell apart.
pub(super) const BLUE: &str = "#0072b2";
pub(super) const ORANGE: &str = "#e69f00";
pub(super) const RED: &str = "#d55e00";
pub(super) const PURPLE: &str = "#cc79a7";
/// Green is kept for this one meaning.
pub(super) const BETTER: &str = "#009e73";
pub(super) const SKY: &str = "#56b4e9";
pub(super) const GREY: &str = "#9aa3ad";
pub(super) const INK: &str = "#1c2430";
/// For what lies behind other marks.
pub(super) const PALE_RED: &str = "#f3c3a3";
pub(super) const PALE_GREY: &str = "#d5d9de";

/// The stops of a scale of colours that falls evenly in lightness.
pub(super) type Ramp = [[f64; 3]; 5];

pub(super) const HOTTER: Ramp =
    [[254., 237., 190.], [250., 196., 96.], [234., 133., 28.], [190., 70., 8.], [110., 30., 10.]];
pub(super) const GREENER: Ramp =
    [[240., 241., 243.], [196., 229., 217.], [120., 202., 176.], [0., 158., 115.], [0., 92., 66.]];

/// The colour at a share of the way along a ramp.
pub(super) fn colour_at(ramp: &Ramp, share: f64) -> String {
    let place = if share.is_finite() { share.clamp(0.0, 1.0) * 4.0 } else { 4.0 };
    let stop = (place as usize).min(3);
    let beyond = place - stop as f64;

    let [red, green, blue] = [0, 1, 2].map(|part| {
        let from = ramp[stop][part];
        let to = ramp[stop + 1][part];
        (from + beyond * (to - from)) as u8
    });
    format!("#{red:02x}{green:02x}{blue:02x}")
}
