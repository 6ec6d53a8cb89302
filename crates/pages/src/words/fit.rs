//! A fit's figures, to no more digits than their errors warrant.

use hottel_engine::{Accuracy, Fit, Fitted};

use super::{Grid, NOTHING, fixed};

/// The value as a scenario takes it, rounded at the second digit of its error.
pub fn fitted_value(fitted: &Fitted) -> String {
    rounded(fitted.value, last_place(fitted))
}

fn fitted_error(fitted: &Fitted) -> Option<String> {
    Some(rounded(fitted.standard_error?, last_place(fitted)))
}

/// Such as `0.976 ± 0.002`.
pub(crate) fn with_error(fitted: &Fitted) -> String {
    match fitted_error(fitted) {
        Some(error) => format!("{} ± {error}", fitted_value(fitted)),
        None => format!("{} (its limit)", fitted_value(fitted)),
    }
}

/// The power of ten of the last digit that is shown. It is never finer than the key's step.
fn last_place(fitted: &Fitted) -> i32 {
    let place_of =
        |number: f64| if number == 0.0 { 0 } else { number.abs().log10().floor() as i32 };
    let place = match fitted.standard_error {
        // A value that its error dwarfs keeps two digits, so that it can still be pasted.
        Some(error) if error > fitted.value.abs() && !fitted.is_supported => {
            place_of(fitted.value) - 1
        }
        Some(error) => place_of(error) - 1,
        // A limit, or the start of a key without effect, is shown as it would be written.
        None => {
            let finest = (place_of(fitted.value) - 3).min(0);
            let is_exact = |place: &i32| rounded(fitted.value, *place).parse() == Ok(fitted.value);
            (finest..=0).rev().find(is_exact).unwrap_or(finest)
        }
    };
    fitted.step.map_or(place, |step| place.max(place_of(1.001 * step)))
}

fn rounded(number: f64, place: i32) -> String {
    let unit = 10_f64.powi(place);
    fixed((number / unit).round() * unit, (-place).max(0) as usize).replace(',', "")
}

/// Each key's start, its fitted value and its standard error.
pub fn fitted_keys(fit: &Fit) -> Grid {
    let mut grid =
        Grid::under([("Key", ""), ("Start", ""), ("Fitted", ""), ("Standard error", "")]);
    for fitted in &fit.whole.keys {
        grid.rows.push(vec![
            fitted.key.clone(),
            fitted.start.to_string(),
            fitted_value(fitted),
            fitted_error(fitted).unwrap_or(NOTHING.into()),
        ]);
    }
    grid
}

/// How far the prediction misses before and after the fit.
pub fn fit_accuracy(fit: &Fit) -> Grid {
    let mut grid =
        Grid::under([("Prediction", ""), ("Hours", ""), ("Hourly RMSE", "W/m²"), ("Bias", "%")]);
    let rows = [
        ("Before", Some(fit.whole.before)),
        ("After", Some(fit.whole.after)),
        ("On days left out", fit.whole.left_out),
    ];
    for (name, accuracy) in rows {
        let Some(Accuracy { hours, rmse_w_m2, bias, .. }) = accuracy else { continue };
        grid.rows.push(vec![
            name.into(),
            fixed(hours as f64, 0),
            fixed(rmse_w_m2, 1),
            fixed(100.0 * bias, 1),
        ]);
    }
    grid
}

/// Each month's values, of those keys that it can tell.
pub fn fitted_months(fit: &Fit) -> Grid {
    let keys = fit.whole.keys.iter().map(|fitted| (fitted.key.as_str(), ""));
    let mut grid = Grid::under(
        [("Month", ""), ("Hours", "")].into_iter().chain(keys).chain([("RMSE", "W/m²")]),
    );
    let cell =
        |fitted: &Fitted| if fitted.is_supported { with_error(fitted) } else { NOTHING.into() };
    for (month, estimate) in &fit.months {
        let mut row = vec![month.clone(), estimate.after.hours.to_string()];
        row.extend(estimate.keys.iter().map(cell));
        row.push(fixed(estimate.after.rmse_w_m2, 1));
        grid.rows.push(row);
    }
    grid
}
