//! Completing the parts of the light from those that the file has.

use hottel_physics::sky::Daylight;

use crate::record::weather::Weather;
use crate::terms::error::{Findings, counted};
use crate::terms::quantity::Light;
use crate::terms::quantity::Quantity::*;
use crate::terms::time::HOUR;

/// The sine of 3°.
const NIGHT_BELOW: f64 = 0.052;

impl Weather {
    /// Makes the parts of the light that the file lacks from those that it has.
    pub(crate) fn complete_light(&mut self, findings: &mut Findings) {
        self.darken_nights(findings);
        match self.origin.light {
            Light::Horizontal => self.complete_horizontal(findings),
            Light::Plane => self.complete_in_plane(),
        }
    }

    /// Loggers leave nights blank. With the sun below 3°, a blank is no light and not a gap.
    fn darken_nights(&mut self, findings: &mut Findings) {
        let mut filled = 0;
        for (_, column) in self.columns.iter_mut().filter(|(quantity, _)| quantity.is_light()) {
            for (value, sun) in column.iter_mut().zip(&self.suns) {
                if value.is_nan() && sun.direction.up < NIGHT_BELOW {
                    *value = 0.0;
                    filled += 1;
                }
            }
        }
        if filled > 0 {
            findings.note(format!(
                "filled {} of light at night with 0",
                counted(filled, "missing value")
            ));
        }
    }

    /// Leaves global, direct and diffuse light, all three known or all three missing in each step.
    ///
    /// Erbs's estimate stands in only for a file that has nothing but global light. Elsewhere
    /// a step with global alone is a gap, like any other.
    fn complete_horizontal(&mut self, findings: &mut Findings) {
        if self.suns.is_empty() {
            return;
        }
        self.check_parts(findings);

        let [global, direct, diffuse, beam] =
            [Ghi, Dni, Dhi, BeamHorizontal].map(|part| self.columns.remove(&part));
        let only_global = direct.is_none() && diffuse.is_none() && beam.is_none();
        if only_global {
            let caveat = if self.step == HOUR {
                ""
            } else {
                ", which was fitted to hours and not to this step"
            };
            findings.note(format!(
                "the file has only global light; beam and diffuse are estimated by the Erbs model{caveat}"
            ));
        }

        let has_three = [&global, &direct, &diffuse].iter().all(|column| column.is_some());
        let blank = || vec![f64::NAN; self.starts.len()];
        let [mut global, mut direct, mut diffuse] =
            [global, direct, diffuse].map(|column| column.unwrap_or_else(blank));

        let mut derived = 0;
        for (step, &sun) in self.suns.iter().enumerate() {
            let known = |value: f64| Some(value).filter(|value| !value.is_nan());
            let mut total = known(global[step]);
            let normal = known(direct[step]);
            let mut scattered = known(diffuse[step]);
            if let Some(beam) = beam.as_ref().and_then(|beam| known(beam[step])) {
                total = total.or(scattered.map(|scattered| scattered + beam));
                scattered = scattered.or(total.map(|total| (total - beam).max(0.0)));
            }
            let parts = [total, normal, scattered].iter().flatten().count();
            derived += usize::from(has_three && parts == 2);
            let light = Daylight::complete(total, normal, scattered, sun)
                .filter(|_| only_global || parts > 1);
            [global[step], direct[step], diffuse[step]] =
                light.map_or([f64::NAN; 3], |light| [light.global, light.direct, light.diffuse]);
        }
        if derived > 0 {
            findings.note(format!(
                "filled {} of light from the other two of GHI, DNI and DHI",
                counted(derived, "missing value")
            ));
        }
        self.columns.extend([(Ghi, global), (Dni, direct), (Dhi, diffuse)]);
    }

    /// Leaves the total on the plane and, where the file tells them apart, its beam and ground
    /// parts.
    fn complete_in_plane(&mut self) {
        let [total, beam, diffuse] =
            [Incident, IncidentBeam, IncidentDiffuse].map(|part| self.columns.remove(&part));
        let ground = self.columns.get(&IncidentGround);
        let scattered = diffuse.map(|sky| -> Vec<f64> {
            sky.iter()
                .enumerate()
                .map(|(step, sky)| sky + ground.map_or(0.0, |ground| ground[step]))
                .collect()
        });
        let combine = |a: &[f64], b: &[f64], operation: fn(f64, f64) -> f64| {
            a.iter().zip(b).map(|(&a, &b)| operation(a, b)).collect::<Vec<_>>()
        };

        // `f64::min` and `max` would turn a gap into a number.
        let (total, beam) = match (total, beam, scattered) {
            (Some(total), Some(beam), _) => {
                let beam =
                    combine(&total, &beam, |total, beam| if total < beam { total } else { beam });
                (total, Some(beam))
            }
            (Some(total), None, Some(scattered)) => {
                let beam = combine(&total, &scattered, |total, scattered| {
                    if total < scattered { 0.0 } else { total - scattered }
                });
                (total, Some(beam))
            }
            (None, Some(beam), Some(scattered)) => {
                (combine(&beam, &scattered, |beam, scattered| beam + scattered), Some(beam))
            }
            (total, ..) => (total.unwrap_or_else(|| vec![f64::NAN; self.starts.len()]), None),
        };
        self.columns.insert(Incident, total);
        self.columns.extend(beam.map(|beam| (IncidentBeam, beam)));
    }
}
