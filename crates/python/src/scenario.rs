//! A scenario, and the studies whose answer is JSON.

use std::path::PathBuf;

use hottel_engine::{Diagnostic, SizeOptions};
use hottel_report::Rows;
use pyo3::prelude::*;

use crate::failure::{Answer, answer, exception};
use crate::table::Table;
use crate::work::Watch;

/// The keys and values of the lines above a plain table.
type Head = Vec<(&'static str, String)>;

#[pyclass(module = "hottel._native")]
pub(crate) struct Scenario(pub(crate) hottel_engine::Scenario);

#[pymethods]
impl Scenario {
    #[staticmethod]
    fn load(path: PathBuf) -> PyResult<Self> {
        hottel_engine::Scenario::load(path).map(Self).map_err(exception)
    }

    #[staticmethod]
    fn parse(text: &str) -> PyResult<Self> {
        hottel_engine::Scenario::parse(text).map(Self).map_err(exception)
    }

    fn set_all(&mut self, settings: Vec<(String, String)>) -> PyResult<()> {
        let settings = settings.iter().map(|(key, value)| (key.as_str(), value.as_str()));
        self.0.set_all(settings).map_err(exception)
    }

    fn set_weather(&mut self, files: Vec<String>) -> PyResult<()> {
        self.0.set_weather(&files).map_err(exception)
    }

    fn set_weather_content(&mut self, name: &str, content: &[u8]) -> PyResult<()> {
        self.0.set_weather_content(name, content.into()).map_err(exception)
    }

    fn weather(&self, watch: Watch<'_>) -> PyResult<(Table, Head, Answer)> {
        let scenario = self.0.clone();
        watch.over(move |_| {
            let weather = scenario.weather()?;
            let found: Vec<_> = weather.origin().findings.iter().map(Diagnostic::from).collect();
            let table = Table::new(Rows::of_weather(&weather), scenario.inputs());
            let summary = answer(&hottel_cli::hosted::weather_json(&weather), &found)?;
            Ok((table, weather.head_over_starts(), summary))
        })
    }

    fn point(&self, watch: Watch<'_>) -> PyResult<Answer> {
        let scenario = self.0.clone();
        watch.over(move |_| scenario.point().and_then(|point| answer(&point, &point.diagnostics)))
    }

    fn curve(&self, watch: Watch<'_>) -> PyResult<Answer> {
        let scenario = self.0.clone();
        watch.over(move |_| scenario.curve().and_then(|curve| answer(&curve, &curve.diagnostics)))
    }

    fn size(
        &self,
        watch: Watch<'_>,
        solar_fraction: Option<f64>,
        roof_m2: Option<f64>,
        varied: Vec<(String, String)>,
        limits: Vec<String>,
        top: usize,
    ) -> PyResult<Answer> {
        let scenario = self.0.clone();
        let mut options = SizeOptions::default();
        options.solar_fraction = solar_fraction;
        options.roof_m2 = roof_m2;
        options.varied = varied;
        options.limits = limits;
        options.top = top;
        watch.over(move |job| {
            let sizing = scenario.size(&job.options, &options, || job.count())?;
            answer(&sizing.to_json(), &sizing.standings.diagnostics)
        })
    }
}
