//! The standard errors of fitted keys, and how they go together.

use super::freedom::Kind;
use super::search::Minimum;
use super::solver::Solver;

/// The solver finds a smooth key to no better than this share of its step.
const FINEST: f64 = 0.05;
/// Keeps the matrix invertible where two keys do just the same.
const RIDGE: f64 = 1e-10;

/// Of the keys' errors, by their places.
pub(super) struct Covariance {
    matrix: Vec<Vec<f64>>,
    errors: Vec<Option<f64>>,
}

impl Covariance {
    /// The smooth keys' is from the misfit's curvature, even at a limit. Each stepped key adds what
    /// it and the smooth keys stray by on its floor.
    pub(super) fn at(solver: &mut Solver<'_>, minimum: &Minimum) -> Self {
        let Minimum { best, floors } = minimum;
        let count = best.values.len();
        let mut slopes = vec![Vec::new(); count];
        for index in solver.keys_of(&[Kind::Smooth, Kind::Circular]) {
            slopes[index] = solver.slopes(best, index);
        }

        let mut matrix = inverse_curvature(&slopes);
        let mut is_told: Vec<bool> = (0..count).map(|index| matrix[index][index] > 0.0).collect();
        let noise = solver.frame.noise(&best.hours, count);
        matrix.iter_mut().flatten().for_each(|entry| *entry *= noise * noise);

        for (&index, floor) in floors {
            is_told[index] = !floor.is_endless;
            for (row, one) in matrix.iter_mut().zip(&floor.spreads) {
                for (entry, other) in row.iter_mut().zip(&floor.spreads) {
                    *entry += one * other;
                }
            }
        }

        let error = |index: usize| {
            let freedom = solver.freedoms[index];
            let share = if freedom.kind == Kind::Stepped { 1.0 } else { FINEST };
            is_told[index].then(|| matrix[index][index].sqrt().max(share * freedom.step))
        };
        Self { errors: (0..count).map(error).collect(), matrix }
    }

    /// `None` if the data say nothing of the key.
    pub(super) fn standard_error(&self, index: usize) -> Option<f64> {
        self.errors[index]
    }

    /// Without its sign.
    pub(super) fn correlation(&self, one: usize, other: usize) -> f64 {
        let variances = self.matrix[one][one] * self.matrix[other][other];
        if variances > 0.0 { self.matrix[one][other].abs() / variances.sqrt() } else { 0.0 }
    }
}

/// (JᵀJ)⁻¹, from each key's column of J. A key without any slope gets a row and a column of 0.
fn inverse_curvature(slopes: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let dot = |one: &[f64], other: &[f64]| one.iter().zip(other).map(|(a, b)| a * b).sum::<f64>();
    let mut matrix: Vec<Vec<f64>> =
        slopes.iter().map(|one| slopes.iter().map(|other| dot(one, other)).collect()).collect();
    for (index, row) in matrix.iter_mut().enumerate() {
        row[index] *= 1.0 + RIDGE;
    }

    // Gauss–Jordan elimination in place. A positive definite matrix needs no exchange of rows.
    for pivot in 0..matrix.len() {
        let divisor = matrix[pivot][pivot];
        if divisor <= 0.0 {
            continue;
        }
        matrix[pivot][pivot] = 1.0;
        let scaled: Vec<f64> = matrix[pivot].iter().map(|entry| entry / divisor).collect();
        for row in &mut matrix {
            let factor = std::mem::take(&mut row[pivot]);
            row.iter_mut().zip(&scaled).for_each(|(entry, own)| *entry -= factor * own);
        }
        matrix[pivot] = scaled;
    }
    matrix
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_straight_lines_covariance_is_the_textbooks() {
        // For y = a + b·x at x = 0, 1, 2: var a = 5/6, var b = 1/2, and their covariance is −1/2.
        let found = inverse_curvature(&[vec![1.0; 3], vec![0.0; 3], vec![0.0, 1.0, 2.0]]);
        let expected = [[5.0 / 6.0, 0.0, -0.5], [0.0; 3], [-0.5, 0.0, 0.5]];
        for (found, expected) in found.iter().flatten().zip(expected.as_flattened()) {
            assert!((found - expected).abs() < 1e-8, "{found} for {expected}");
        }
    }
}
