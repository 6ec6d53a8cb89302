//! Elementary functions without branches or calls.
//!
//! The standard library's versions call the C library, which stops a loop from being
//! vectorised and gives different last digits on different systems.

use std::f64::consts::{FRAC_1_PI, FRAC_1_SQRT_2, LN_2, LOG2_E, PI};

/// Adding this rounds to an integer and leaves that integer in the low bits.
const ROUNDER: f64 = (3_u64 << 51) as f64;

/// `f64::max` less its care for NaN, which costs two more instructions.
#[inline(always)]
pub(crate) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
pub(crate) fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// `c[0] + c[1]·x + c[2]·x² + …`, as two interleaved Horner chains to halve the latency.
#[inline(always)]
pub(crate) fn polynomial<const K: usize>(c: &[f64; K], x: f64) -> f64 {
    let square = x * x;
    let chain = |first: usize| {
        let mut k = K - 1 - (K - 1 - first) % 2;
        let mut sum = c[k];
        while k >= 2 {
            k -= 2;
            sum = sum * square + c[k];
        }
        sum
    };
    chain(0) + x * chain(1)
}

/// `(eˣ − 1) / x` by Estrin's scheme, whose sums do not wait on each other.
/// A tank's steps wait on it.
#[inline(always)]
fn taylor(x: f64) -> f64 {
    let c = &TAYLOR;
    let square = x * x;
    let four = |k: usize| (c[k] + c[k + 1] * x) + square * (c[k + 2] + c[k + 3] * x);
    let fourth = square * square;
    (four(0) + fourth * four(4)) + fourth * fourth * four(8)
}

/// `(eˣ − 1) / x`, to full precision where |x| is below half of ln 2.
const TAYLOR: [f64; 12] = {
    let mut terms = [1.0; 12];
    let mut k = 1;
    while k < terms.len() {
        terms[k] = terms[k - 1] / (k + 1) as f64;
        k += 1;
    }
    terms
};

/// `eˣ` as `scale · (1 + rest)`, with `scale` a power of two.
#[inline(always)]
fn exp_parts(x: f64) -> (f64, f64) {
    let x = x.clamp(-700.0, 700.0);
    let rounded = x * LOG2_E + ROUNDER;
    let remainder = x - (rounded - ROUNDER) * LN_2;
    let scale = f64::from_bits(rounded.to_bits().wrapping_add(1023) << 52);
    (scale, remainder * taylor(remainder))
}

#[inline(always)]
pub(crate) fn exp(x: f64) -> f64 {
    let (scale, rest) = exp_parts(x);
    scale + scale * rest
}

/// `1 − e⁻ˣ`, accurate for small `x`.
#[inline(always)]
pub(crate) fn approach(x: f64) -> f64 {
    let (scale, rest) = exp_parts(-x);
    (1.0 - scale) - scale * rest
}

/// `(1 − e⁻ˣ) / x` for `x ≥ 0`: the mean of a decay. It is 1 at 0.
#[inline(always)]
pub(crate) fn mean_decay(x: f64) -> f64 {
    // The one branch here: its callers take a step at a time, and wait on the result.
    if x < LN_2 / 2.0 { taylor(-x) } else { approach(x) / x }
}

/// Natural logarithm of a positive number.
#[inline(always)]
pub(crate) fn ln(x: f64) -> f64 {
    const ATANH: [f64; 8] =
        [2.0, 2.0 / 3.0, 0.4, 2.0 / 7.0, 2.0 / 9.0, 2.0 / 11.0, 2.0 / 13.0, 2.0 / 15.0];
    // Split x into 2ⁿ·m with m between 1/√2 and √2.
    let bits = x.to_bits().wrapping_add(1.0_f64.to_bits() - FRAC_1_SQRT_2.to_bits());
    let exponent = f64::from_bits(ROUNDER.to_bits() + (bits >> 52)) - (ROUNDER + 1023.0);
    let mantissa = f64::from_bits((bits & ((1 << 52) - 1)) + FRAC_1_SQRT_2.to_bits());
    let ratio = (mantissa - 1.0) / (mantissa + 1.0);
    exponent * LN_2 + ratio * polynomial(&ATANH, ratio * ratio)
}

/// `x` to a positive power. A negative `x` counts as 0.
#[inline(always)]
pub(crate) fn power(x: f64, exponent: f64) -> f64 {
    exp(exponent * ln(x.max(1e-300)))
}

/// Sine and cosine. The error is about 1e-15, and grows with the angle as its own rounding does.
#[inline(always)]
pub(crate) fn sin_cos(x: f64) -> (f64, f64) {
    /// Every second term of Taylor's series, from the power `first`, with alternating signs.
    const fn series(first: usize) -> [f64; 11] {
        let mut terms = [1.0; 11];
        let mut k = 1;
        while k < terms.len() {
            terms[k] = -terms[k - 1] / ((2 * k + first) * (2 * k + first - 1)) as f64;
            k += 1;
        }
        terms
    }
    // Each half turn changes both signs.
    let half_turns = x * FRAC_1_PI + ROUNDER;
    let rest = x - (half_turns - ROUNDER) * PI;
    let sign = half_turns.to_bits() << 63;
    let signed = |value: f64| f64::from_bits(value.to_bits() ^ sign);
    let sine = rest * polynomial(&const { series(1) }, rest * rest);
    let cosine = polynomial(&const { series(0) }, rest * rest);
    (signed(sine), signed(cosine))
}

#[inline(always)]
pub(crate) fn cube_root(x: f64) -> f64 {
    power(x, 1.0 / 3.0)
}

/// Arc cosine on 0 to 1, within 3·10⁻⁸ rad (Abramowitz and Stegun 4.4.46).
#[inline(always)]
pub(crate) fn acos(x: f64) -> f64 {
    const FIT: [f64; 8] = [
        1.570_796_305,
        -0.214_598_801_6,
        0.088_978_987_4,
        -0.050_174_304_6,
        0.030_891_881,
        -0.017_088_125_6,
        0.006_670_090_1,
        -0.001_262_491_1,
    ];
    larger(1.0 - x, 0.0).sqrt() * FIT[..7].iter().rfold(FIT[7], |sum, &term| sum.mul_add(x, term))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assert_near;

    #[test]
    fn agree_with_the_standard_library() {
        for k in -300..=270 {
            let x = 1.0237_f64.powi(k);
            assert_near(exp(-x) / (-x).exp(), 1.0, 1e-12);
            assert_near(approach(x) / -(-x).exp_m1(), 1.0, 1e-14);
            assert_near(ln(x), x.ln(), 1e-13);
            assert_near(cube_root(x) / x.cbrt(), 1.0, 1e-13);
        }
        for k in 0..=1000 {
            let x = f64::from(k) / 1000.0;
            assert_near(acos(x), x.acos(), 3e-8);
            let angle = 40.0 * (x - 0.5);
            let (sine, cosine) = sin_cos(angle);
            assert_near(sine, angle.sin(), 2e-15);
            assert_near(cosine, angle.cos(), 2e-15);
        }
    }

    #[test]
    fn mean_decay_has_its_limits() {
        assert_eq!(mean_decay(0.0), 1.0);
        assert_eq!(mean_decay(f64::INFINITY), 0.0);
    }
}
