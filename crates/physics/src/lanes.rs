//! Several time steps side by side, so that one set of equations serves one step or many.
//!
//! A function that chooses between models takes `[f64; N]` and chooses once for all `N`
//! steps. The loop that remains has no branch, and the compiler turns it into vector code.

/// `each!(|i| …)` is the `[f64; N]` of an expression's value in each lane `i`,
/// for the `N` in scope.
///
/// It is a macro because a closure might be left out of line, and so be compiled without the
/// vector instructions of its caller.
#[macro_export]
macro_rules! each {
    (|$lane:ident| $value:expr) => {{
        let mut lanes = [0.0_f64; N];
        for ($lane, slot) in lanes.iter_mut().enumerate() {
            *slot = $value;
        }
        lanes
    }};
}
