//! Stretches of consecutive steps.

use std::ops::Range;

/// The runs of consecutive indices at which `is_in` holds.
pub(crate) fn runs(
    count: usize,
    is_in: impl Fn(usize) -> bool,
) -> impl Iterator<Item = Range<usize>> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let start = (next..count).find(|&index| is_in(index))?;
        next = (start..count).find(|&index| !is_in(index)).unwrap_or(count);
        Some(start..next)
    })
}
