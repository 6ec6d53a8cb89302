//! How closely two things rise and fall together.

/// Pearson's correlation of two figures of some `items`. NaN if either never changes.
pub(crate) fn correlation<T>(items: &[T], one: fn(&T) -> f64, other: fn(&T) -> f64) -> f64 {
    let mean = |of: &dyn Fn(&T) -> f64| items.iter().map(of).sum::<f64>() / items.len() as f64;
    let mean_of_one = mean(&one);
    let mean_of_other = mean(&other);

    let covariance = mean(&|item| (one(item) - mean_of_one) * (other(item) - mean_of_other));
    let variance_of_one = mean(&|item| (one(item) - mean_of_one).powi(2));
    let variance_of_other = mean(&|item| (other(item) - mean_of_other).powi(2));
    covariance / (variance_of_one * variance_of_other).sqrt()
}
