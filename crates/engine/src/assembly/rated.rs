//! Collectors with a test rating. Typed or from a library, each passes the same physical checks.

use hottel_physics::rating::{InletRating, MeanRating};

use super::check::{Bounds, Check, HEAT_CAPACITY, Key, LOSS, key};
use super::fluid;
use super::modifier::{biaxial, modifier, most_absorbed};
use crate::diagnostic::Result;
use crate::plant::collector::{Collector, FurtherTerms, Kind, Resistance};
use crate::plant::coolant::Coolant;
use crate::scenario::keys::{self, AreaBasis, Family, PureFluid, STANDARD_FLOW_KG_S_M2};
use crate::site::mounting::{Optics, WindLoss};

const AREA: Bounds = 0.001..=1e6;
const TEST_FLOW: Bounds = 1e-6..=1e5;
/// No test lets a liquid warm by more than this under 1000 W/m², in K. The usual rise is 8 K.
const MOST_TEST_RISE: f64 = 40.0;
/// A glass and an absorber together take no larger share of the light.
const MOST_GLAZED_EFFICIENCY: f64 = 0.92;
/// Tubes catch light over more than their aperture, but by no more than this factor.
const MOST_CAUGHT: f64 = 1.3;

/// The 2017 edition counts the wind from here, in m/s.
const REFERENCE_WIND_2017: f64 = 3.0;
/// η0,hem is measured with this share of diffuse light.
const DIFFUSE_IN_A_TEST: f64 = 0.15;

/// A rating on the mean temperature, and what else its test found.
struct Certificate {
    rating: MeanRating,
    /// Through one module, in kg/s.
    test_flow: Option<f64>,
    /// The key that gave the peak efficiency.
    efficiency_key: &'static str,
    heat_capacity: Key,
    further: Option<FurtherTerms>,
}

pub(super) fn iso9806(
    keys: &keys::Collector,
    coolant: &Coolant,
    tilt: f64,
    check: &mut Check,
) -> Result<(Collector, Optics)> {
    let linear = check.loss(key!(keys.a1_w_m2k));
    let quadratic = check.loss(key!(keys.a2_w_m2k2));
    check.one_of(&[("eta0_b", keys.eta0_b.is_some()), ("eta0_hem", keys.eta0_hem.is_some())])?;
    let efficiency = if keys.eta0_hem.is_some() { key!(keys.eta0_hem) } else { key!(keys.eta0_b) };

    let certificate = Certificate {
        rating: MeanRating {
            peak_efficiency: check.required(efficiency, 0.01..=1.0)?,
            linear_loss: check.required(linear, LOSS)?,
            quadratic_loss: check.or(quadratic, 0.0, 0.0..=1.0)?,
        },
        test_flow: test_flow(keys, coolant, check)?,
        efficiency_key: efficiency.0,
        further: further_terms(keys, check)?,
        heat_capacity: key!(keys.a5_j_m2k),
    };
    certificate.collector(keys, tilt, check)
}

/// Through one module, in kg/s.
fn test_flow(keys: &keys::Collector, fluid: &Coolant, check: &mut Check) -> Result<Option<f64>> {
    let ways = [key!(keys.test_flow_kg_s), key!(keys.test_flow_l_min)];
    check.one_of(&ways.map(|(name, value)| (name, value.is_some())))?;
    let given = ways.into_iter().find(|(_, value)| value.is_some());
    given.map(|key| fluid::mass_flow(key, fluid, TEST_FLOW, check)).transpose()
}

fn further_terms(keys: &keys::Collector, check: &mut Check) -> Result<Option<FurtherTerms>> {
    let term = |key, most| check.optional(key, 0.0..=most).map(Option::unwrap_or_default);
    let mut terms = FurtherTerms {
        reference_wind: REFERENCE_WIND_2017,
        a3: term(key!(keys.a3_j_m3k), 30.0)?,
        a4: term(key!(keys.a4), 2.0)?,
        a6: term(key!(keys.a6_s_m), 0.3)?,
        a7: term(key!(keys.a7_s_m), 0.5)?,
        a8: term(key!(keys.a8_w_m2k4), 1e-4)?,
    };
    check.counts_if("collector.edition", terms.feels_wind());
    match keys.edition {
        Some(2013.0) => terms.reference_wind = 0.0,
        Some(2017.0) => {}
        Some(other) => {
            let message = format!("`edition = {other}` is not known");
            return Err(check.error("edition", message, "write 2013 or 2017, as the certificate does"));
        }
        None if terms.feels_wind() => check.warn(
            "edition",
            "the wind terms are taken as in ISO 9806:2017, on the wind less 3 m/s",
            "set `edition = 2017` to confirm that, or `edition = 2013` for a certificate whose terms take the wind itself",
        ),
        None => {}
    }
    Ok(Some(terms).filter(|terms| terms.feels_wind() || terms.feels_sky() || terms.a8 > 0.0))
}

pub(super) fn ashrae93(
    keys: &keys::Collector,
    coolant: &Coolant,
    tilt: f64,
    check: &mut Check,
) -> Result<(Collector, Optics)> {
    let slope = check.loss(key!(keys.fr_ul_w_m2k));
    let rating = InletRating {
        intercept: check.required(key!(keys.fr_ta), 0.01..=1.0)?,
        slope: check.required(slope, LOSS)?,
    };
    let area = check.required(key!(keys.area_m2), AREA)?;
    let test_fluid = keys
        .test_fluid
        .as_ref()
        .map(|fluid| fluid::build(fluid, PureFluid::Water, check.enter("collector.test_fluid")))
        .transpose()?;
    check.enter("collector");
    // Of a test's fluid, only the heat that its flow carries counts.
    for property in ["conductivity_w_mk", "viscosity_pa_s", "freezing_c"] {
        check.counts_if(&format!("collector.test_fluid.{property}"), false);
    }
    check.counts_if("collector.test_fluid.density_kg_m3", keys.test_flow_l_min.is_some());
    let fluid = test_fluid.as_ref().unwrap_or(coolant);
    let stated_flow =
        test_flow(keys, fluid, check)?.ok_or_else(|| check.missing("test_flow_kg_s"))?;
    let (rating, test_flow) = on_mean_temperature(rating, area, stated_flow, fluid, check)?;

    let certificate = Certificate {
        rating,
        test_flow: Some(test_flow),
        efficiency_key: "fr_ta",
        further: None,
        heat_capacity: key!(keys.heat_capacity_j_m2k),
    };
    certificate.collector(keys, tilt, check)
}

/// An inlet's rating on the mean temperature, and the test flow that it was converted with: the
/// stated one, or the standard one if that cannot have been the test's.
fn on_mean_temperature(
    rating: InletRating,
    area: f64,
    stated_flow: f64,
    fluid: &Coolant,
    check: &mut Check,
) -> Result<(MeanRating, f64)> {
    let tested_at = |flow: f64| {
        let rate = flow / area * fluid.specific_heat;
        let is_liquid = fluid.freezing_point.is_some();
        let would_boil = is_liquid && 1000.0 * rating.intercept > MOST_TEST_RISE * rate;
        rating.on_mean_temperature(rate).filter(|mean| mean.peak_efficiency <= 1.0 && !would_boil)
    };
    if let Some(on_mean) = tested_at(stated_flow) {
        return Ok((on_mean, stated_flow));
    }

    let doubt = format!(
        "a test flow of {stated_flow} kg/s through {area} m² is too small to have given this rating"
    );
    let help =
        "set `collector.test_flow_kg_s` to the flow through one module of this size in its test";
    let standard_flow = STANDARD_FLOW_KG_S_M2 * area;
    let Some(on_mean) = tested_at(standard_flow) else {
        let help = format!("{help}, and check `fr_ta` and `fr_ul_w_m2k`");
        return Err(check.error("test_flow_kg_s", doubt, help));
    };
    let message = format!("{doubt}, so the standard {STANDARD_FLOW_KG_S_M2} kg/s per m² is used");
    check.warn("test_flow_kg_s", message, help);
    Ok((on_mean, standard_flow))
}

impl Certificate {
    fn collector(
        self,
        keys: &keys::Collector,
        tilt: f64,
        check: &mut Check,
    ) -> Result<(Collector, Optics)> {
        let family = check.read(key!(keys.kind)).unwrap_or_else(|| self.likely_family());
        let optics = self.optics(keys, family, tilt, check)?;
        let Self { test_flow, further, .. } = self;
        let rating = MeanRating { peak_efficiency: optics.normal, ..self.rating };
        let area = check.required(key!(keys.area_m2), AREA)?;
        let at_flow = test_flow.unwrap_or(STANDARD_FLOW_KG_S_M2 * area);
        if let (name, Some(small @ 1.0..100.0)) = self.heat_capacity {
            check.warn(
                name,
                format!("`{name} = {small}` is far less than a collector holds"),
                format!(
                    "datasheets often print kJ/m²·K; if this is that, write {}",
                    1000.0 * small
                ),
            );
        }
        let collector = Collector {
            area_basis: match check.assume_word(key!(keys.area_basis), AreaBasis::Gross, "gross") {
                AreaBasis::Gross => "gross",
                AreaBasis::Aperture => "aperture",
            },
            heat_capacity: check.optional(self.heat_capacity, HEAT_CAPACITY)?.unwrap_or(0.0),
            resistance: check
                .optional(key!(keys.pressure_drop_pa), 0.0..=1e7)?
                .map(|drop| Resistance::Rated { drop, at_flow }),
            ..Collector::new(Kind::Rated { rating, test_flow, further }, family, area, tilt)
        };
        Ok((collector, optics))
    }

    fn optics(
        &self,
        keys: &keys::Collector,
        family: Family,
        tilt: f64,
        check: &mut Check,
    ) -> Result<Optics> {
        let mut optics =
            Optics::new(self.rating.peak_efficiency, modifier(keys, family, check)?, tilt);
        optics.is_rating = true;
        optics.biaxial = biaxial(keys, check)?;

        let given = check.optional(key!(keys.kd), 0.0..=2.0)?;
        let needs_kd = optics.biaxial.is_some() || keys.eta0_hem.is_some();
        if let Some(kd) = given.or_else(|| needs_kd.then(|| optics.hemispherical())) {
            optics.sky = kd;
            optics.ground = kd;
            if given.is_none() {
                check.note(&format!(
                    "`collector.kd` is not given, and is {kd:.3} by the beam's modifiers"
                ));
            }
            if keys.eta0_hem.is_some() {
                optics.normal /= 1.0 - DIFFUSE_IN_A_TEST * (1.0 - kd);
                check.note(&format!(
                    "`eta0_hem` is taken at 15 % of diffuse light, which makes η0,b {:.4}",
                    optics.normal
                ));
            }
        }

        optics.wind = self
            .further
            .filter(|terms| terms.a6 > 0.0)
            .map(|terms| WindLoss { a6: terms.a6, reference: terms.reference_wind });
        optics.most_caught = self.share_caught(keys, &optics, family, check)?.max(1.0);
        Ok(optics)
    }

    /// These bounds tell plates from tubes in all but one of the 438 rows of SAM's library.
    fn likely_family(&self) -> Family {
        let MeanRating { peak_efficiency, linear_loss, quadratic_loss } = self.rating;
        match linear_loss + 30.0 * quadratic_loss {
            ..1.8 => Family::Tubes,
            ..3.2 if peak_efficiency < 0.62 => Family::Tubes,
            ..10.0 => Family::FlatPlate,
            _ => Family::Unglazed,
        }
    }

    /// The largest share of the light that it takes up at any angle, if that is possible.
    fn share_caught(
        &self,
        keys: &keys::Collector,
        optics: &Optics,
        family: Family,
        check: &mut Check,
    ) -> Result<f64> {
        let caught = most_absorbed(keys, optics);
        let most = match family {
            Family::FlatPlate => MOST_GLAZED_EFFICIENCY,
            Family::Tubes if caught > optics.normal => MOST_CAUGHT,
            Family::Tubes => MOST_GLAZED_EFFICIENCY,
            Family::Unglazed => 1.0,
        };
        if caught <= most {
            return Ok(caught);
        }
        let message = format!(
            "with its modifiers, this rating takes up {:.0} % of the light, more than such a collector can",
            100.0 * caught
        );
        let help = format!(
            "check `{}`, `kd` and `iam`, and that the area is the one that they refer to",
            self.efficiency_key
        );
        if caught > most.max(1.0) {
            return Err(check.error(self.efficiency_key, message, help));
        }
        check.warn(self.efficiency_key, message, help);
        Ok(caught)
    }
}

/// Warns of a flow through a rated module that is far from its test's.
pub(super) fn check_flow(collector: &Collector, flow: f64, name: &str, check: &mut Check) {
    let Kind::Rated { test_flow, .. } = collector.kind else { return };
    // Without a stated test flow, only what no low-flow system would use is worth a warning.
    let tolerated = if test_flow.is_some() { 3.5 } else { 12.0 };
    let tested = test_flow.unwrap_or(STANDARD_FLOW_KG_S_M2 * collector.area);
    if !(1.0 / tolerated..=tolerated).contains(&(flow / tested)) {
        let message =
            format!("each module gets {flow:.4} kg/s, far from the test flow of {tested:.4} kg/s");
        check.warn(name, message, "the rating is corrected for it, but less surely; note that `flow_kg_s` is for the whole array");
    }
}
