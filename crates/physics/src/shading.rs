//! What hides the sun, the sky and the ground: the row in front, and the far horizon.

use std::f64::consts::{PI, TAU};

use crate::polyline::Polyline;
use crate::sun::Direction;

/// Long, equal rows on level ground, as seen by a row that stands behind another.
///
/// View factors are means over the row's slope, by Hottel's crossed strings.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rows {
    /// Pitch over slope length.
    spacing: f64,
    /// The diagonals of the parallelogram between two rows, in slope lengths.
    short_diagonal: f64,
    long_diagonal: f64,
}

impl Rows {
    /// Rows `pitch` apart that measure `slope_length` from foot to top.
    pub fn new(pitch: f64, slope_length: f64, tilt: f64) -> Self {
        let spacing = pitch / slope_length;
        let diagonal = |sign: f64| {
            (1.0 + spacing * spacing + sign * 2.0 * spacing * tilt.cos()).max(0.0).sqrt()
        };
        Self { spacing, short_diagonal: diagonal(-1.0), long_diagonal: diagonal(1.0) }
    }

    /// Beam on the row per unit of direct normal irradiance.
    ///
    /// A row catches at most the light that falls on one pitch of ground.
    #[inline(always)]
    pub fn beam_projection(&self, cos_incidence: f64, cos_zenith: f64) -> f64 {
        cos_incidence.min(self.spacing * cos_zenith).max(0.0)
    }

    /// Mean beam on the ground between rows per unit of direct normal irradiance.
    #[inline(always)]
    pub fn ground_projection(&self, cos_incidence: f64, cos_zenith: f64) -> f64 {
        (cos_zenith - cos_incidence.abs() * self.spacing.recip()).max(0.0)
    }

    /// The row's view of the sky. Tends to `(1 + cos β) / 2` as the rows move apart.
    #[inline(always)]
    pub fn sky_view(&self) -> f64 {
        (1.0 + self.spacing - self.short_diagonal) / 2.0
    }

    /// The row's view of the ground. Tends to `(1 − cos β) / 2`.
    #[inline(always)]
    pub fn ground_view(&self) -> f64 {
        (1.0 + self.spacing - self.long_diagonal) / 2.0
    }

    /// The view of the sky from the ground between rows. Tends to 1.
    #[inline(always)]
    pub fn ground_sky_view(&self) -> f64 {
        (self.short_diagonal + self.long_diagonal - 2.0) / (2.0 * self.spacing)
    }
}

/// The height of distant hills and buildings all around a site.
#[derive(Debug, Clone, PartialEq)]
pub struct Horizon(Polyline);

impl Horizon {
    /// Joins `(azimuth, elevation)` points, and the last to the first across north.
    ///
    /// `None` unless there is a point and the azimuths rise.
    pub fn new(points: &[(f64, f64)]) -> Option<Self> {
        let &(first_azimuth, first_elevation) = points.first()?;
        let &(last_azimuth, last_elevation) = points.last()?;
        let is_open = last_azimuth - first_azimuth < TAU - 1e-9;
        let before = is_open.then_some((last_azimuth - TAU, last_elevation));
        let after = is_open.then_some((first_azimuth + TAU, first_elevation));
        Polyline::new(before.into_iter().chain(points.iter().copied()).chain(after)).map(Self)
    }

    /// Whether a direction lies below the horizon.
    pub fn hides(&self, direction: Direction) -> bool {
        let [elevation] = self.0.at([direction.azimuth()]);
        direction.up < elevation.sin()
    }

    /// The part of a plane's view of an isotropic sky that the horizon takes.
    pub fn hidden_view(&self, normal: Direction) -> f64 {
        const SECTORS: usize = 72;
        let sector = TAU / SECTORS as f64;
        let hidden = (0..SECTORS).map(|k| {
            let azimuth = (k as f64 + 0.5) * sector;
            let [top] = self.0.at([azimuth]);
            let ahead = normal.east * azimuth.sin() + normal.north * azimuth.cos();
            // ∫ cos θ · cos e de, from where the sky rises above the plane itself.
            let bottom = (-ahead).max(0.0).atan2(normal.up).min(top);
            let integral =
                |e: f64| ahead * (e + e.sin() * e.cos()) / 2.0 + normal.up * e.sin().powi(2) / 2.0;
            (integral(top) - integral(bottom)).max(0.0)
        });
        hidden.sum::<f64>() * sector / PI
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assert_near;

    #[test]
    fn sky_views_of_worked_example_j() {
        for (pitch, view) in [(2.5, 0.766), (3.0, 0.805), (4.0, 0.844), (1e5, 0.910)] {
            assert_near(Rows::new(pitch, 2.0, 35_f64.to_radians()).sky_view(), view, 0.0005);
        }
    }

    #[test]
    fn rows_and_ground_share_the_beam_on_one_pitch() {
        let rows = Rows::new(3.0, 2.0, 0.6);
        for zenith in [0.1_f64, 0.9, 1.4] {
            let incidence = (zenith - 0.6).cos();
            let height = zenith.cos();
            let caught = 2.0 * rows.beam_projection(incidence, height)
                + 3.0 * rows.ground_projection(incidence, height);
            assert_near(caught, 3.0 * height, 1e-12);
        }
    }

    #[test]
    fn an_even_horizon_hides_the_square_of_its_sine() {
        let horizon = Horizon::new(&[(0.0, 0.5)]).unwrap();
        assert_near(horizon.hidden_view(Direction::new(0.0, 0.0)), 0.5_f64.sin().powi(2), 1e-12);
        assert!(horizon.hides(Direction::new(1.2, 4.0)));
        assert!(!horizon.hides(Direction::new(1.0, 4.0)));
    }

    #[test]
    fn a_horizon_up_to_the_zenith_hides_the_whole_sky() {
        let horizon = Horizon::new(&[(0.0, PI / 2.0)]).unwrap();
        assert_near(
            horizon.hidden_view(Direction::new(0.7, 2.0)),
            (1.0 + 0.7_f64.cos()) / 2.0,
            1e-4,
        );
    }
}
