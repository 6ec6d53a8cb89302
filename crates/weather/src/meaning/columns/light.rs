//! Choosing between light on the horizontal and light on a plane.

use super::candidates::Candidates;
use crate::meaning::header::listed;
use crate::meaning::words::Fit;
use crate::terms::error::{Error, Result};
use crate::terms::quantity::Light;
use crate::terms::quantity::Quantity::{self, *};

impl Candidates<'_> {
    /// How sure the columns are that would serve for one kind of light, if there are enough.
    pub(super) fn enough(&self, light: Light) -> Option<Fit> {
        let both = |one, other| Some(self.fit(one)?.max(self.fit(other)?));
        let ways = match light {
            Light::Horizontal => [self.fit(Ghi), both(Dhi, Dni), both(Dhi, BeamHorizontal)],
            Light::Plane => [self.fit(Incident), both(IncidentBeam, IncidentDiffuse), None],
        };
        ways.into_iter().flatten().min()
    }
}

/// Keeps the columns of one kind of light.
pub(super) fn choose(candidates: &mut Candidates<'_>, has_site: bool) -> Result<Light> {
    let light = candidates.settings.light.unwrap_or_else(|| preferred(candidates, has_site));
    if candidates.enough(light).is_none() {
        return Err(too_little(candidates));
    }

    let unused =
        if light == Light::Plane { &Quantity::HORIZONTAL[..] } else { &Quantity::IN_PLANE[..] };
    // Horizontal light is still of use beside a plane's, to tell its beam from the rest.
    let tells_beam = light == Light::Plane
        && !candidates.has(IncidentBeam)
        && !candidates.has(IncidentDiffuse)
        && has_site;
    let is_kept = |quantity: &Quantity| tells_beam && *quantity != BeamHorizontal;
    candidates.of.retain(|quantity, _| !unused.contains(quantity) || is_kept(quantity));

    // Total and beam say it all, and pvlib writes two kinds of diffuse light beside them.
    if candidates.has(Incident) && candidates.has(IncidentBeam) {
        candidates.of.remove(&IncidentDiffuse);
    }
    Ok(light)
}

/// Horizontal light serves any plane, so it comes first.
fn preferred(candidates: &Candidates<'_>, has_site: bool) -> Light {
    let describes =
        |parts: &[Quantity]| parts.iter().any(|&part| candidates.settings.describes(part));
    if describes(&[Incident, IncidentBeam, IncidentDiffuse]) && !describes(&Quantity::HORIZONTAL) {
        return Light::Plane;
    }
    let Some(plane) = candidates.enough(Light::Plane) else { return Light::Horizontal };
    let Some(level) = candidates.enough(Light::Horizontal) else { return Light::Plane };

    // Without a site it serves none, and a mere guess at it does not displace a plane's.
    if level > plane && (!has_site || level == Fit::Doubtful) {
        return Light::Plane;
    }
    Light::Horizontal
}

fn too_little(candidates: &Candidates<'_>) -> Error {
    let what = match candidates.of.keys().find(|quantity| quantity.is_light()) {
        Some(BeamHorizontal) => {
            "the only light is beam on the horizontal, so global or diffuse light is lacking"
                .to_owned()
        }
        Some(only) => format!("`{}` alone is only a part of the light", only.key()),
        None => "no column holds the light".to_owned(),
    };
    Error::new(
        format!("{what}; {}", listed(candidates.headers)),
        "download global horizontal irradiance (GHI; at Open-Meteo, `shortwave_radiation`), or name its column with `weather.columns.ghi`",
    )
}
