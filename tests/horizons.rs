//! The far horizon: which part of the compass it covers, and what it shades.

use hottel_engine::weather::{Quantity, Reader};
use hottel_engine::{Severity, Summary};

use crate::shared::shared;
use crate::support::*;

fn behind(azimuths: &str, elevations: &str) -> Summary {
    let horizon =
        format!("site.horizon={{azimuths_deg=[{azimuths}], elevations_deg=[{elevations}]}}");
    let design = scenario("greensboro", &horizon);
    run_on(&design, &GREENSBORO).summary().clone()
}

fn lost(summary: &Summary) -> f64 {
    summary.totals.figure("shading_loss_kwh")
}

fn warns(summary: &Summary, words: &str) -> bool {
    let mut warnings = summary.diagnostics.iter().filter(|said| said.severity == Severity::Warning);
    warnings.any(|warning| warning.message.contains(words))
}

#[test]
fn a_wide_part_of_the_compass_with_no_points_is_open() {
    let houses = [
        (("245,270,295", "25,28,25"), ("244,245,270,295,296", "0,25,28,25,0")),
        (("120,240", "20,20"), ("119,120,240,241", "0,20,20,0")),
        (("0,90", "20,20"), ("0,90,91,359", "20,20,0,0")),
        (("0,20,340", "30,30,30"), ("0,20,21,339,340", "30,30,0,0,30")),
    ];
    for (short, whole) in houses {
        let short = behind(short.0, short.1);
        let whole = behind(whole.0, whole.1);

        assert_close(lost(&short), lost(&whole), 1e-9);
        assert!(warns(&short, "taken to be open") && !warns(&whole, "horizon"));
    }
}

#[test]
fn a_horizon_that_is_meant_all_round_goes_all_round() {
    let ring = behind("0,90,180,270", "15,15,15,15");
    for (azimuths, elevations) in
        [("180", "15"), ("0,180", "15,15"), ("0,360", "15,15"), ("0,180,360", "15,15,15")]
    {
        let short = behind(azimuths, elevations);
        assert_close(lost(&short), lost(&ring), 1e-9);
        assert!(!warns(&short, "horizon"));
    }
}

/// Level water keeps the beam from above the horizon, and cos² of its height of an even sky.
#[test]
fn a_horizon_shades_a_pools_water() {
    let height = 25_f64.to_radians();
    let shaded = GREENSBORO.suns().unwrap().iter().enumerate().map(|(step, sun)| {
        let global = GREENSBORO.value(Quantity::Ghi, step).unwrap();
        let diffuse = GREENSBORO.value(Quantity::Dhi, step).unwrap();
        let beam = if sun.direction.up > height.sin() { global - diffuse } else { 0.0 };
        beam + diffuse * height.cos().powi(2)
    });
    let kwh_m2 = shaded.sum::<f64>() / 1000.0;

    let settings = "site={horizon={azimuths_deg=[0], elevations_deg=[25]}, sky_model='isotropic'}";
    let totals = year(&scenario("pool", &format!("{settings}; pool={{area_m2=50}}")));
    assert_close(totals.figure("pool_sun_kwh"), 0.85 * 50.0 * kwh_m2, 1e-3);
}

#[test]
fn a_horizon_on_light_from_pvgis_warns_of_counting_the_terrain_twice() {
    let rows: String = (0..24).map(|hour| format!("20200601:{hour:02}10,0,15\n")).collect();
    let pvgis = weather(&format!(
        "Latitude (decimal degrees): 45\nLongitude (decimal degrees): 8\ntime(UTC),G(h),T2m\n{rows}"
    ));
    let on_pvgis = |settings| run_on(&scenario("greensboro", settings), &pvgis).summary().clone();

    assert!(warns(&on_pvgis("site.horizon={azimuths_deg=[0], elevations_deg=[9]}"), "twice"));
    assert!(!warns(&on_pvgis(""), "twice"));
    assert!(!warns(&behind("0", "9"), "twice"));
}

#[test]
#[ignore = "needs the shared files"]
fn one_house_in_arizona_and_a_ring_of_hills_in_mannheim() {
    let arizona = shared("cases/scenarios/arizona.toml");
    let summary = Desk::new().hottel(&format!("run '{arizona}' --json")).json();
    assert_close(summary.figure("shading_loss_kwh"), 471.0, 0.01);

    let mannheim = Reader::default().read(shared("weather/epw_mannheim_latin1.epw").as_ref());
    let pool = "pool={area_m2=50, season='05-01 to 09-30'}";
    let design = scenario(
        "pool",
        &format!("{pool}; site.horizon={{azimuths_deg=[0], elevations_deg=[25]}}"),
    );
    let run = run_on(&design, &mannheim.unwrap().into());
    assert_close(run.summary().totals.figure("pool_sun_kwh"), 30_400.0, 0.02);
}
