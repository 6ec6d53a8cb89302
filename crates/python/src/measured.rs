//! The outcomes of `check` and `fit`, kept until a table or a page is asked for.

use std::path::PathBuf;
use std::sync::Arc;

use hottel_engine::{CheckOptions, Diagnostic, FitOptions, Formula, PowerCheck};
use hottel_report::{Rows, check_page, fit_page};
use pyo3::prelude::*;

use crate::failure::{Answer, answer, exception};
use crate::scenario::Scenario;
use crate::table::Table;
use crate::work::Watch;

#[pyclass(frozen, module = "hottel._native")]
pub(crate) struct Check(Arc<PowerCheck>);

#[pymethods]
impl Check {
    #[staticmethod]
    fn of(
        watch: Watch<'_>,
        scenario: &Scenario,
        has_beam: Option<bool>,
        safety_factor: Option<f64>,
    ) -> PyResult<(Self, Answer)> {
        let scenario = scenario.0.clone();
        let mut options = CheckOptions::default();
        options.formula =
            has_beam.map(|beam| if beam { Formula::BeamAndDiffuse } else { Formula::Global });
        options.safety_factor = safety_factor;
        watch.over(move |job| {
            let check = scenario.check(&job.options, &options)?;
            let answer = answer(&check, &check.diagnostics)?;
            Ok((Self(Arc::new(check)), answer))
        })
    }

    fn table(&self, name: &str) -> PyResult<Table> {
        let check = &*self.0;
        let zone = *check.start.offset();
        let rows = match name {
            "daily" => Rows::of_checked_days(check),
            "outages" => Rows::of_outages(&check.outages, zone),
            "changes" => Rows::of_changes(check),
            "rejected" => Rows::of_rejections(&check.rejected, zone),
            _ => {
                return Err(exception(Diagnostic::bad_input(
                    format!("a check has no table `{name}`"),
                    "ask for `daily`, `outages`, `changes` or `rejected`",
                )));
            }
        };
        Ok(Table::new(rows, check.inputs.clone()))
    }

    fn page(&self, watch: Watch<'_>) -> PyResult<String> {
        let check = self.0.clone();
        watch.over(move |_| Ok(check_page(&check)))
    }

    fn write_page(&self, watch: Watch<'_>, path: PathBuf) -> PyResult<()> {
        let check = self.0.clone();
        watch.over(move |job| job.write_page(check.inputs.clone(), &path, &check_page(&check)))
    }
}

#[pyclass(frozen, module = "hottel._native")]
pub(crate) struct Fit {
    fit: Arc<hottel_engine::Fit>,
    /// The files that it was made from, which its page must not replace.
    inputs: Vec<PathBuf>,
}

#[pymethods]
impl Fit {
    #[staticmethod]
    fn of(
        watch: Watch<'_>,
        scenario: &Scenario,
        free: Vec<String>,
        monthly: bool,
    ) -> PyResult<(Self, Answer)> {
        let scenario = scenario.0.clone();
        let mut options = FitOptions::default();
        options.free = free;
        options.monthly = monthly;
        watch.over(move |job| {
            let fit = scenario.fit(&job.options, &options)?;
            let answer = answer(&fit, &fit.diagnostics)?;
            Ok((Self { fit: Arc::new(fit), inputs: scenario.inputs() }, answer))
        })
    }

    fn page(&self, watch: Watch<'_>) -> PyResult<String> {
        let fit = self.fit.clone();
        watch.over(move |_| Ok(fit_page(&fit)))
    }

    fn write_page(&self, watch: Watch<'_>, path: PathBuf) -> PyResult<()> {
        let fit = self.fit.clone();
        let inputs = self.inputs.clone();
        watch.over(move |job| job.write_page(inputs, &path, &fit_page(&fit)))
    }
}
