//! What the second release added to the API.

use super::*;

#[rustfmt::skip]
const _: fn() = || {
    let _: f64 = physics::clear_sky::ClearSky::MAX_ELEVATION;
    callable!(physics::clear_sky::ClearSky::new(f64, [f64; 3]) -> physics::clear_sky::ClearSky);
    callable!(physics::clear_sky::ClearSky::daylight(physics::clear_sky::ClearSky, physics::sun::Sun) -> physics::sky::Daylight);
    implements!(physics::clear_sky::ClearSky: Clone, Copy, Debug, PartialEq, Send, Sync);
    let _: f64 = physics::convection::OuterFace::MAX_WIND;
    callable!(physics::convection::wind_at(f64, f64, f64) -> f64);
    let _: f64 = physics::convection::Channel::MAX_REYNOLDS;
    let _: RangeInclusive<f64> = physics::convection::Channel::PRANDTL_RANGE;
    let _: f64 = physics::convection::Channel::LEAST_DIAMETERS;
    callable!(physics::convection::Channel::diameters(&physics::convection::Channel) -> f64);
    callable!(physics::daily::clearness_of_days(f64, u8) -> Vec<f64>);
    callable!(physics::daily::diffuse_fraction(f64, f64) -> f64);
    callable!(physics::daily::relative_clearness(f64, f64) -> f64);
    callable!(physics::daily::air_above_mean(f64, f64) -> f64);
    callable!(physics::flush::Flush::new([f64; 1], f64, f64, f64) -> physics::flush::Flush<1>);
    callable!(physics::flush::Flush::steady(&physics::flush::Flush<1>) -> &[f64; 1]);
    callable!(physics::flush::Flush::transit(&physics::flush::Flush<1>) -> f64);
    callable!(physics::flush::Flush::after(&physics::flush::Flush<1>, &[f64; 1], f64) -> [f64; 1]);
    callable!(physics::flush::Flush::integral(&physics::flush::Flush<1>, &[f64; 1], &[f64; 1], f64) -> [f64; 1]);
    implements!(physics::flush::Flush<1>: Clone, Copy, Debug, PartialEq, Send, Sync);
    callable!(physics::heat_removal::GainCurve::loss_coefficient(&physics::heat_removal::GainCurve, f64) -> f64);
    callable!(physics::iam::BiaxialModifier::new(physics::polyline::Polyline, physics::polyline::Polyline) -> physics::iam::BiaxialModifier);
    callable!(physics::iam::BiaxialModifier::beam(&physics::iam::BiaxialModifier, f64, f64, f64) -> f64);
    implements!(physics::iam::BiaxialModifier: Clone, Debug, PartialEq, Send, Sync);
    let _: RangeInclusive<f64> = physics::mains::CLIMATE_RANGE;
    let _: f64 = physics::pool::LATENT_HEAT;
    fields!(some physics::pool::Loss { flux: f64, slope: f64 });
    callable!(physics::pool::Loss::through(f64, f64) -> physics::pool::Loss);
    callable!(physics::pool::Loss::times(physics::pool::Loss, f64) -> physics::pool::Loss);
    implements!(physics::pool::Loss: Clone, Copy, Debug, Default, PartialEq, Send, Sync);
    callable!(physics::pool::saturation_pressure(f64) -> f64);
    callable!(physics::pool::evaporation(f64, f64, f64) -> physics::pool::Loss);
    callable!(physics::pool::convection(f64, f64, f64) -> physics::pool::Loss);
    callable!(physics::pool::radiation(f64, f64) -> physics::pool::Loss);
    let _: RangeInclusive<f64> = physics::radiation::DEW_POINT_RANGE;
    callable!(physics::radiation::cloudy_sky_infrared(f64, Option<f64>, f64) -> f64);
    let _: RangeInclusive<i32> = physics::sun::SunPath::YEARS;
    callable!(physics::sun::SunPath::equation_of_time(&mut physics::sun::SunPath, f64) -> f64);
    variants!(physics::tank::Inlet: OwnLevel);
    callable!(physics::tank::Inlet::Layer(usize) -> physics::tank::Inlet);
    implements!(physics::tank::Inlet: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    callable!(physics::tank::Tank::charge_at(&mut physics::tank::Tank, physics::tank::Inlet, &physics::tank::HeatSource, f64, f64) -> physics::tank::Charge);
    callable!(physics::tank::Tank::warm(&mut physics::tank::Tank, usize, &physics::tank::HeatSource, f64, f64) -> physics::tank::Charge);
    callable!(physics::tank::Tank::draw_at(&mut physics::tank::Tank, physics::tank::Inlet, f64, f64, f64) -> physics::tank::Draw);
    callable!(physics::tracking::Tracker::new(f64, f64) -> physics::tracking::Tracker);
    callable!(physics::tracking::Tracker::backtracking(physics::tracking::Tracker, f64) -> physics::tracking::Tracker);
    callable!(physics::tracking::Tracker::rotation(physics::tracking::Tracker, physics::sun::Direction) -> f64);
    callable!(physics::tracking::Tracker::plane(physics::tracking::Tracker, f64) -> (f64, f64));
    implements!(physics::tracking::Tracker: Clone, Copy, Debug, PartialEq, Send, Sync);
};

#[rustfmt::skip]
const _: fn() = || {
    fields!(some weather::Error { is_lack_of_memory: bool });
    fields!(some weather::Load { measure: weather::Measure, rates: Vec<f64>, findings: Vec<weather::Finding> });
    callable!(weather::Load::read(&Path, &str, &weather::Settings, &weather::Weather) -> Result<weather::Load, weather::Error>);
    implements!(weather::Load: Clone, Debug, Send, Sync);
    variants!(weather::Measure: Water, Heat);
    implements!(weather::Measure: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    callable!(weather::ensure_memory(usize, &str) -> Result<(), weather::Error>);
    variants!(weather::Quantity: SkyCover, DayOfYear, Rotation, Power);
    fields!(some weather::Reader { content: Option<Arc<[u8]>> });
    callable!(weather::Reader::read_named(&weather::Reader) -> Option<Result<weather::Weather, weather::Error>>);
    callable!(weather::Reader::clear_days(&weather::Reader, NaiveDate, NaiveDate) -> Result<weather::Weather, weather::Error>);
    variants!(weather::Climate: Tropical, MidlatitudeSummer, SubarcticSummer, MidlatitudeWinter);
    implements!(weather::Climate: Clone, Copy, Debug, Eq, PartialEq, Send, Serialize, Sync);
    callable!(weather::Column::Used(bool) -> weather::Column);
    fields!(some weather::Plane { tilt_deg: f64, azimuth_deg: f64 });
    implements!(weather::Plane: Clone, Copy, Debug, PartialEq, Send, Serialize, Sync);
    fields!(some weather::Settings { files: Vec<PathBuf>, shift_min: Option<f64>, plane: Option<weather::Plane>, wind_height_m: Option<f64>, sky_cover: Option<f64>, climate: Option<weather::Climate> });
    variants!(weather::Stamps: Centre);
    fields!(some weather::ClockOffset { minutes: f64, test: weather::ClockTest });
    implements!(weather::ClockOffset: Clone, Copy, Debug, PartialEq, Send, Sync);
    variants!(weather::ClockTest: Closure, Symmetry);
    implements!(weather::ClockTest: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    fields!(some weather::Location { is_latitude_only: bool });
    fields!(some weather::Origin { clock: Option<weather::ClockOffset>, wind_height_m: Option<f64>, synthesis: Option<weather::Synthesis> });
    callable!(weather::Origin::credit(&weather::Origin) -> Option<&str>);
    variants!(weather::Synthesis: Days, Months, ClearSky);
    callable!(weather::Synthesis::words(weather::Synthesis) -> &str);
    implements!(weather::Synthesis: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    callable!(weather::Weather::value(&weather::Weather, weather::Quantity, usize) -> Option<f64>);
    callable!(weather::Zone::offset_at(weather::Zone, i64) -> Option<i32>);
};

#[rustfmt::skip]
const _: fn() = || {
    callable!(engine::parse_day(&str) -> Option<NaiveDate>);
    callable!(engine::Notation::currency(&engine::Notation) -> &str);
    callable!(engine::Notation::convert(&engine::Notation, f64, &str) -> (f64, &str));
    callable!(engine::Notation::value(&engine::Notation, &engine::Column, f64) -> f64);
    callable!(engine::Notation::unit(&engine::Notation, &engine::Column) -> String);
    implements!(engine::Notation: Clone, Debug, Default, Eq, PartialEq, Send, Sync);
    fields!(some engine::Summary { mean_year: Option<engine::Totals>, weather_credit: Option<&str>, inputs: Vec<PathBuf>, notation: engine::Notation });
    callable!(engine::Summary::headline(&engine::Summary) -> &engine::Totals);
    callable!(engine::Summary::resolved_scenario_in(&engine::Summary, &Path) -> String);
    variants!(engine::Table: Yearly);
    callable!(engine::Totals::is_comparable(&engine::Totals) -> bool);
    fields!(some engine::Listed { name: String, product: String, kind: String, area_m2: Option<f64>, peak_efficiency: Option<f64>, loss_w_m2k: Option<f64> });
    implements!(engine::Listed: Clone, Debug, PartialEq, Send, Serialize, Sync);
    callable!(engine::Scenario::set_weather_content(&mut engine::Scenario, &str, Arc<[u8]>) -> Result<(), engine::Error>);
    callable!(engine::Scenario::fit(&engine::Scenario, &engine::RunOptions, &engine::FitOptions) -> Result<engine::Fit, engine::Error>);
    callable!(engine::Scenario::check(&engine::Scenario, &engine::RunOptions, &engine::CheckOptions) -> Result<engine::PowerCheck, engine::Error>);
    callable!(engine::Scenario::notation(&engine::Scenario) -> engine::Notation);
    callable!(engine::Scenario::weather(&engine::Scenario) -> Result<Arc<weather::Weather>, engine::Error>);
    callable!(engine::collectors(Option<&Path>, &[String]) -> Result<Vec<engine::Listed>, engine::Error>);
    fields!(some engine::Accuracy { hours: usize, rmse_w_m2: f64, bias: f64 });
    implements!(engine::Accuracy: Clone, Copy, Debug, Send, Serialize, Sync);
    fields!(some engine::Estimate { keys: Vec<engine::Fitted>, before: engine::Accuracy, after: engine::Accuracy, left_out: Option<engine::Accuracy> });
    implements!(engine::Estimate: Clone, Debug, Send, Serialize, Sync);
    fields!(some engine::Fit { name: String, whole: engine::Estimate, months: Vec<(String, engine::Estimate)>, diagnostics: Vec<engine::Diagnostic> });
    implements!(engine::Fit: Clone, Debug, Send, Serialize, Sync);
    fields!(some engine::FitOptions { free: Vec<String>, monthly: bool });
    implements!(engine::FitOptions: Clone, Debug, Default, Send, Sync);
    fields!(some engine::Fitted { key: String, start: f64, value: f64, standard_error: Option<f64> });
    implements!(engine::Fitted: Clone, Debug, Send, Sync);
    fields!(some engine::CheckOptions { formula: Option<engine::Formula>, safety_factor: Option<f64> });
    implements!(engine::CheckOptions: Clone, Debug, Default, Send, Sync);
    fields!(some engine::CheckedMonth { month: String, hours: usize, ratio: Option<f64> });
    implements!(engine::CheckedMonth: Clone, Debug, Send, Serialize, Sync);
    variants!(engine::Formula: Global, BeamAndDiffuse);
    implements!(engine::Formula: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    fields!(some engine::PowerCheck { name: String, formula: engine::Formula, hours: usize, ratio: Option<f64>, safety_factor: f64, left_out: Vec<(&str, usize)>, months: Vec<engine::CheckedMonth>, diagnostics: Vec<engine::Diagnostic> });
    let _: usize = engine::PowerCheck::LEAST_HOURS;
    callable!(engine::PowerCheck::passed(&engine::PowerCheck) -> Option<bool>);
    implements!(engine::PowerCheck: Clone, Debug, Send, Serialize, Sync);
    callable!(engine::Run::refined(&engine::Run, engine::Table) -> Result<engine::Run, engine::Error>);
    fields!(some engine::RunOptions { stop: Arc<AtomicBool> });
    fields!(some engine::SizeOptions { solar_fraction: Option<f64>, roof_m2: Option<f64>, varied: Vec<(String, String)>, limits: Vec<String>, top: usize });
    implements!(engine::SizeOptions: Clone, Debug, Default, Send, Sync);
    fields!(some engine::Sizing { sweep: engine::Sweep, standings: engine::Standings, chosen: engine::Scenario, settings: Vec<(String, String)> });
    callable!(engine::Sizing::to_json(&engine::Sizing) -> Value);
    implements!(engine::Sizing: Debug, Send, Sync);
    callable!(engine::Ranking::per(&mut engine::Ranking, &engine::Sweep, &str) -> Result<(), engine::Error>);
    callable!(engine::Ranking::grouped_by(&engine::Ranking) -> Option<&str>);
    fields!(some engine::Standings { ranking: engine::Ranking, winner: Option<engine::Summary>, invalid: usize, ranked: usize, diagnostics: Vec<engine::Diagnostic> });
    callable!(engine::Standings::to_json(&engine::Standings, &engine::Sweep) -> Value);
    implements!(engine::Standings: Clone, Debug, Send, Sync);
    callable!(engine::Sweep::notation(&engine::Sweep) -> engine::Notation);
    callable!(engine::Sweep::record_in(&engine::Sweep, Option<&engine::Summary>, &Path) -> String);
    callable!(engine::Sweep::describe(&engine::Sweep, usize) -> String);
    callable!(engine::Warnings::offer(&mut engine::Warnings, &engine::Design) -> ());
    callable!(engine::Warnings::summarised(&engine::Warnings, &engine::Sweep) -> Vec<engine::Diagnostic>);
    implements!(engine::Warnings: Clone, Debug, Default, Send, Sync);
};

#[rustfmt::skip]
const _: fn() = || {
    fields!(some report::words::Grid { further_names: usize });
    callable!(report::words::verdict(&[&engine::Summary]) -> Option<String>);
    callable!(report::words::equipment(&engine::Summary) -> String);
    callable!(report::words::measure(f64, &str, &engine::Notation) -> String);
    callable!(report::words::quantity(&engine::Column, Option<f64>, &engine::Notation) -> String);
    callable!(report::words::shown(&engine::Column, Option<f64>, &engine::Notation) -> String);
    callable!(report::words::headline_period(&engine::Summary) -> Option<String>);
    callable!(report::words::split_unit(&str) -> (&str, &str));
    callable!(report::words::label(&engine::Column, &engine::Totals) -> &str);
    callable!(report::Output::run_workbook(&mut report::Output, &engine::Run, &Path) -> Result<(), engine::Error>);
};

/// What is generic, called as a program would.
const _: fn() -> Result<(), Box<dyn Error>> = || {
    let _: f64 = physics::iam::hemispherical(|_: f64, _: f64, _: f64| 1.0);

    let _: Vec<(String, &[f64])> = any::<&weather::Weather>().plain_columns().collect();
    if let weather::Column::Scaled { name, unit, scale, .. } = any() {
        let _: (Option<String>, Option<String>, f64) = (name, unit, scale);
    }

    let _: &'static engine::Column = engine::Column::of_merit([&any::<engine::Totals>()]);
    let _: engine::Notation = engine::Notation::common([&engine::Notation::default()]);

    let mut scenario = engine::Scenario::load("roof.toml")?;
    scenario.set_weather(&["site.epw"])?;
    let options = engine::RunOptions::default();
    let sizing: engine::Sizing = scenario.size(&options, &engine::SizeOptions::default(), || {})?;
    let receive = |_: &[engine::Design], _: &engine::Ranking| Ok(());
    let _: engine::Standings = sizing.sweep.rank(any::<engine::Ranking>(), || {}, receive)?;
    Ok(())
};
