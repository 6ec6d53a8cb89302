//! Several time steps side by side, so that one set of equations serves one step or many.
//!
//! A function that chooses between models takes `[f64; N]` and chooses once for all `N`
//! steps. The loop that remains has no branch, and the compiler turns it into vector code.

/// One value for each of `N` lanes.
///
/// Unlike [`std::array::from_fn`] this is always inlined, so the loop is compiled for the
/// instruction set of its caller.
#[inline(always)]
pub fn each<const N: usize>(value: impl Fn(usize) -> f64) -> [f64; N] {
    let mut lanes = [0.0; N];
    for (i, lane) in lanes.iter_mut().enumerate() {
        *lane = value(i);
    }
    lanes
}
