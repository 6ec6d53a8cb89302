//! Linear interpolation in a short table.

use crate::each;
use crate::math::{larger, smaller};

/// Straight lines between points, level beyond the first and the last.
#[derive(Debug, Clone, PartialEq)]
pub struct Polyline {
    offset: f64,
    end: f64,
    /// The line is `offset + Σ bend · max(x, knot)`, which needs no search.
    hinges: Vec<Hinge>,
}

/// Where the slope changes, and by how much.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Hinge {
    knot: f64,
    bend: f64,
}

impl Polyline {
    /// Joins `(x, y)` points. `None` unless there is a point and `x` rises throughout.
    pub fn new(points: impl IntoIterator<Item = (f64, f64)>) -> Option<Self> {
        let mut points = points.into_iter();
        let (mut x, mut y) = points.next()?;
        let mut offset = y;
        let mut slope = 0.0;
        let mut hinges = Vec::with_capacity(points.size_hint().0);
        for (next_x, next_y) in points {
            if next_x <= x {
                return None;
            }
            let next_slope = (next_y - y) / (next_x - x);
            let bend = next_slope - slope;
            if bend.abs() > 1e-12 * slope.abs() {
                hinges.push(Hinge { knot: x, bend });
                offset -= x * bend;
                slope = next_slope;
            }
            x = next_x;
            y = next_y;
        }
        Some(Self { offset, end: x, hinges })
    }

    /// The line's height at each `x`.
    #[inline(always)]
    pub fn at<const N: usize>(&self, x: [f64; N]) -> [f64; N] {
        let x = each!(|i| smaller(x[i], self.end));
        let mut y = [self.offset; N];
        for &Hinge { knot, bend } in &self.hinges {
            y = each!(|i| bend.mul_add(larger(x[i], knot), y[i]));
        }
        y
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn interpolates_and_holds_its_ends() {
        let line = Polyline::new([(0.0, 1.0), (2.0, 3.0), (4.0, 2.0)]).unwrap();
        assert_eq!(line.at([-1.0, 1.0, 2.0, 3.0, 9.0]), [1.0, 2.0, 3.0, 2.5, 2.0]);
    }

    #[test]
    fn refuses_points_out_of_order() {
        assert_eq!(Polyline::new([(1.0, 0.0), (1.0, 2.0)]), None);
    }
}
