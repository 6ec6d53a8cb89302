//! Where the sun stands.
//!
//! The orbit is the short series of Meeus, *Astronomical Algorithms*, chapter 25. It is
//! evaluated once a day and interpolated, which stays within 0.02° of NREL's Solar Position
//! Algorithm from 1900 to 2100. Positions are geometric: refraction is left out.

use std::f64::consts::{PI, TAU};

use crate::math::sin_cos;

const DAY: f64 = 86_400.0;
/// 1 January 2000, 12:00 UT, in seconds since 1970.
const J2000: f64 = 946_728_000.0;
/// Irradiance above the atmosphere at the mean distance of the sun, in W/m².
const SOLAR_CONSTANT: f64 = 1366.1;

/// A unit vector in the frame of a site.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Direction {
    /// Toward the east.
    pub east: f64,
    /// Toward the north.
    pub north: f64,
    /// Toward the zenith: the cosine of the zenith angle.
    pub up: f64,
}

impl Direction {
    /// The direction at an angle from the zenith and a compass bearing.
    ///
    /// With a plane's tilt and azimuth, this is the plane's normal.
    pub fn new(zenith: f64, azimuth: f64) -> Self {
        let (level, up) = zenith.sin_cos();
        let (east, north) = azimuth.sin_cos();
        Self { east: level * east, north: level * north, up }
    }

    /// Cosine of the angle between two directions.
    #[inline(always)]
    pub fn cosine_to(self, other: Self) -> f64 {
        self.east.mul_add(other.east, self.north.mul_add(other.north, self.up * other.up))
    }

    /// Compass bearing, from 0 to 2π.
    pub fn azimuth(self) -> f64 {
        self.east.atan2(self.north).rem_euclid(TAU)
    }
}

/// The sun as it stands for one time step.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Sun {
    /// From the site toward the sun.
    pub direction: Direction,
    /// Normal irradiance above the atmosphere, in W/m².
    pub extraterrestrial: f64,
}

/// What changes slowly: the sun against the stars.
#[derive(Debug, Clone, Copy, Default)]
struct Orbit {
    sin_declination: f64,
    /// Hour angle of the true sun less that of the mean sun.
    equation_of_time: f64,
    extraterrestrial: f64,
}

impl Orbit {
    fn at(time: f64) -> Self {
        let centuries = (time - J2000) / (36_525.0 * DAY);

        // The sun's place along the ecliptic, in degrees.
        let mean_longitude = 280.466_46 + 36_000.769_83 * centuries;
        let mean_anomaly = 357.529_11 + 35_999.050_29 * centuries;
        let (sin_m, cos_m) = sin_cos(mean_anomaly.to_radians());
        let centre = (1.914_602 - 0.004_817 * centuries) * sin_m
            + 0.019_993 * 2.0 * sin_m * cos_m
            + 0.000_289 * sin_m * (3.0 - 4.0 * sin_m * sin_m);
        let (sin_node, cos_node) = sin_cos((125.04 - 1934.136 * centuries).to_radians());
        let aberration = -0.005_69;
        let nutation = -0.004_78 * sin_node;
        let longitude = mean_longitude + centre + aberration + nutation;
        let (sin_l, cos_l) = sin_cos(longitude.to_radians());

        // The same against the equator.
        let obliquity = 23.439_291 - 0.013_004_2 * centuries + 0.002_56 * cos_node;
        let (sin_e, cos_e) = sin_cos(obliquity.to_radians());
        let right_ascension = (cos_e * sin_l).atan2(cos_l);
        let mean_ascension = (mean_longitude - 0.005_718_3 + nutation * cos_e).to_radians();

        let distance = 1.000_14 - 0.016_71 * cos_m - 0.000_14 * (2.0 * cos_m * cos_m - 1.0);
        Self {
            sin_declination: sin_e * sin_l,
            equation_of_time: within_half_turn(mean_ascension - right_ascension),
            extraterrestrial: SOLAR_CONSTANT / (distance * distance),
        }
    }

    fn toward(self, next: Self, share: f64) -> Self {
        let blend = |a: f64, b: f64| a + share * (b - a);
        Self {
            sin_declination: blend(self.sin_declination, next.sin_declination),
            equation_of_time: blend(self.equation_of_time, next.equation_of_time),
            extraterrestrial: blend(self.extraterrestrial, next.extraterrestrial),
        }
    }
}

fn within_half_turn(angle: f64) -> f64 {
    angle - TAU * (angle / TAU).round()
}

/// The sun's path over one site. Times are seconds since 1970 UT; it is quickest when they
/// come in order.
#[derive(Debug, Clone)]
pub struct SunPath {
    sin_latitude: f64,
    cos_latitude: f64,
    longitude: f64,
    /// Start of the day that `orbits` brackets.
    midnight: f64,
    orbits: [Orbit; 2],
}

impl SunPath {
    /// The years over which positions are within 0.02°.
    pub const YEARS: std::ops::RangeInclusive<i32> = 1900..=2100;

    /// The path at a latitude and a longitude, north and east positive.
    pub fn new(latitude: f64, longitude: f64) -> Self {
        let (sin_latitude, cos_latitude) = latitude.sin_cos();
        Self {
            sin_latitude,
            cos_latitude,
            longitude,
            midnight: f64::NAN,
            orbits: Default::default(),
        }
    }

    /// The sun at one instant.
    pub fn at(&mut self, time: f64) -> Sun {
        let (orbit, hour_angle) = self.orbit(time);
        self.place(orbit, hour_angle)
    }

    /// The sun at the middle of the sunlit part of an interval, and that part's share of it.
    ///
    /// If the sun never rises it stands at the interval's middle. If it sets and rises again,
    /// it stands in the longer part.
    pub fn during(&mut self, start: f64, duration: f64) -> (Sun, f64) {
        let (orbit, middle) = self.orbit(start + duration / 2.0);
        let sun = self.place(orbit, middle);
        let half = PI * duration / DAY;
        // The sun's height changes no faster than its hour angle, so it cannot reach the horizon.
        if sun.direction.up.abs() > half {
            return (sun, f64::from(sun.direction.up > 0.0));
        }

        let cos_declination = (1.0 - orbit.sin_declination.powi(2)).sqrt();
        let cos_sunset =
            -self.sin_latitude * orbit.sin_declination / (self.cos_latitude * cos_declination);
        if cos_sunset <= -1.0 {
            return (sun, 1.0);
        }
        let sunset = cos_sunset.min(1.0).acos();

        // In hour angles, the interval may overlap the daylight of yesterday, today and tomorrow.
        let middle = within_half_turn(middle);
        let mut sunlit = 0.0;
        let mut longest = 0.0;
        let mut centre = None;
        for noon in [-TAU, 0.0, TAU] {
            let from = (middle - half).max(noon - sunset);
            let to = (middle + half).min(noon + sunset);
            sunlit += (to - from).max(0.0);
            if to - from > longest {
                longest = to - from;
                centre = Some((from + to) / 2.0);
            }
        }
        let sun = centre.map_or(sun, |hour_angle| self.place(orbit, hour_angle));
        (sun, sunlit / (2.0 * half))
    }

    /// The equation of time: how far true solar time is ahead of mean solar time, in s.
    pub fn equation_of_time(&mut self, time: f64) -> f64 {
        let (orbit, _) = self.orbit(time);
        orbit.equation_of_time * DAY / TAU
    }

    /// The orbit and the hour angle at an instant.
    fn orbit(&mut self, time: f64) -> (Orbit, f64) {
        if !(0.0..DAY).contains(&(time - self.midnight)) {
            let midnight = (time / DAY).floor() * DAY;
            let first =
                if midnight == self.midnight + DAY { self.orbits[1] } else { Orbit::at(midnight) };
            self.orbits = [first, Orbit::at(midnight + DAY)];
            self.midnight = midnight;
        }
        let share = (time - self.midnight) / DAY;
        let orbit = self.orbits[0].toward(self.orbits[1], share);
        (orbit, TAU * share - PI + self.longitude + orbit.equation_of_time)
    }

    fn place(&self, orbit: Orbit, hour_angle: f64) -> Sun {
        let sin_declination = orbit.sin_declination;
        let cos_declination = (1.0 - sin_declination * sin_declination).sqrt();
        let (sin_hour, cos_hour) = sin_cos(hour_angle);
        let direction = Direction {
            east: -cos_declination * sin_hour,
            north: self.cos_latitude * sin_declination
                - self.sin_latitude * cos_declination * cos_hour,
            up: self.sin_latitude * sin_declination
                + self.cos_latitude * cos_declination * cos_hour,
        };
        Sun { direction, extraterrestrial: orbit.extraterrestrial }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use solar_positioning::{Location, SolarPositions, delta_t};

    use super::*;
    use crate::{assert_near, seeded};

    /// 20 March 2024, 00:00 UT.
    const EQUINOX: f64 = 1_710_892_800.0;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 3000, ..seeded() })]
        #[test]
        fn within_two_hundredths_of_a_degree_of_spa(
            time in -2_208_988_800_i64..4_102_444_800,
            latitude in -90.0..90.0_f64,
            longitude in -180.0..180.0_f64,
        ) {
            let date = chrono::DateTime::from_timestamp(time, 0).unwrap();
            let delta_t = delta_t::estimate_from_date_like(&date).unwrap();
            let location = Location { latitude, longitude };
            let spa = SolarPositions::new().at(&date, location, 0.0, delta_t, None).unwrap();
            let spa = Direction::new(spa.zenith_angle().to_radians(), spa.azimuth().to_radians());
            let ours = SunPath::new(latitude.to_radians(), longitude.to_radians()).at(time as f64);
            let apart = ours.direction.cosine_to(spa).min(1.0).acos().to_degrees();
            prop_assert!(apart < 0.02, "{apart}°");
        }
    }

    #[test]
    fn an_equinox_has_twelve_sunlit_hours_each_with_the_sun_up() {
        let mut path = SunPath::new(0.6, 0.1);
        let hours: Vec<_> =
            (0..24).map(|h| path.during(EQUINOX + f64::from(h) * 3600.0, 3600.0)).collect();
        assert_near(hours.iter().map(|(_, share)| share).sum(), 12.0, 0.02);
        assert!(hours.iter().all(|(sun, share)| (*share > 0.0) == (sun.direction.up > 0.0)));
    }

    #[test]
    fn the_poles_have_polar_day_and_night() {
        let june = EQUINOX + 30.0 * DAY;
        let (_, sunlit_north) = SunPath::new(PI / 2.0, 0.0).during(june, 10_800.0);
        let (_, sunlit_south) = SunPath::new(-PI / 2.0, 0.0).during(june, 10_800.0);
        assert_eq!(sunlit_north, 1.0);
        assert_eq!(sunlit_south, 0.0);
    }
}
