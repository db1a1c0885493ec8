//! A design, and its cores.

use crate::interpreter::{apart, raise};
use anyhow::Context;
use bee_flow::{Kind, Packaging};
use bee_formats::design::{self, Choices};
use bee_formats::names::Choice;
use bee_model::acquire::Survey;
use bee_model::runs::Scale;
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use std::path::PathBuf;

#[pyclass(frozen, eq, module = "bee_fec._native")]
#[derive(PartialEq)]
pub struct Design(pub bee_model::Design);

#[pymethods]
impl Design {
    #[new]
    fn new(
        py: Python<'_>,
        keys: Vec<(String, String)>,
        path: Option<PathBuf>,
        text: Option<String>,
    ) -> PyResult<Self> {
        let choices = path.into_iter().fold(Choices::default(), Choices::file);
        let choices = text.into_iter().fold(choices, Choices::text);
        let choices =
            keys.iter().try_fold(choices, |choices, (key, value)| choices.set(key, value)).map_err(raise)?;
        apart(py, move || choices.resolve()).map(Self)
    }

    fn save(&self, path: PathBuf) -> PyResult<()> {
        design::save(path, &self.0).map_err(raise)
    }

    fn to_json(&self) -> String {
        design::to_json(&self.0).to_string()
    }

    fn describe(&self) -> String {
        design::describe(&self.0)
    }

    fn unit(&self) -> &'static str {
        design::unit(&self.0)
    }

    fn frame_shape(&self) -> (usize, usize) {
        self.0.weave().frame_shape()
    }

    fn information_shape(&self) -> (usize, usize) {
        self.0.information_shape()
    }

    fn delay(&self) -> usize {
        self.0.weave().delay()
    }

    fn quantise<'py>(
        &self,
        py: Python<'py>,
        llrs: PyReadonlyArray1<'_, f64>,
    ) -> PyResult<Bound<'py, PyArray1<i8>>> {
        let llrs = llrs.as_slice()?;
        Ok(py.detach(|| Vec::from_iter(llrs.iter().map(|&llr| self.0.quantise(llr)))).into_pyarray(py))
    }

    /// The Eb/N0 at a value of the keyword `name`.
    fn ebn0_db(&self, name: &str, value: f64) -> PyResult<f64> {
        let scale = crate::runs::scale(name)?;
        let range = bee_model::Channel::EBN0_DB;
        let ends = [range.start(), range.end()].map(|&ebn0_db| scale.value(&self.0, ebn0_db));
        let found = if scale == Scale::Ebn0 {
            Some(value).filter(|db| range.contains(db))
        } else {
            scale.ebn0_db(&self.0, value)
        };
        found
            .with_context(|| {
                format!("{name} is {value}, and must lie between {:.3} and {:.3}", ends[0], ends[1])
            })
            .map_err(raise)
    }

    /// The Es/N0 at an Eb/N0.
    fn esn0_db(&self, ebn0_db: f64) -> f64 {
        Scale::Esn0.value(&self.0, ebn0_db)
    }

    /// How many values [`Design::llr_scale`] looks at.
    fn survey_size(&self) -> usize {
        Survey::frames(&self.0) * self.0.frame_bits()
    }

    /// The factor that makes true LLRs of a stream's first values.
    fn llr_scale(&self, py: Python<'_>, llrs: PyReadonlyArray1<'_, f64>) -> PyResult<f64> {
        let (design, llrs) = (self.0.clone(), llrs.as_slice()?.to_vec());
        apart(py, move || Ok(Survey::aligned(&design, &llrs).scale.unwrap_or(1.0)))
    }

    fn verilog(&self, py: Python<'_>, core: &str, name: Option<String>) -> PyResult<String> {
        let (design, kind) = (self.0.clone(), kind(core)?);
        apart(py, move || bee_flow::verilog(&*bee_flow::subject(design, kind.into())?, name))
    }

    fn generate(
        &self,
        py: Python<'_>,
        folder: PathBuf,
        core: &str,
        name: Option<String>,
        force: bool,
    ) -> PyResult<Vec<String>> {
        let (design, kind, packaging) =
            (self.0.clone(), kind(core)?, Packaging { name, force, ..Default::default() });
        apart(py, move || {
            bee_flow::generate(&*bee_flow::subject(design, kind.into())?, &folder, &packaging, &())
        })
    }
}

fn kind(core: &str) -> PyResult<Kind> {
    let known = Vec::from_iter(Kind::ALL.iter().map(|kind| kind.1[0]));
    Ok(Kind::ALL[bee_formats::names::find("core", core, &known).map_err(raise)?].0)
}
