//! Error-rate runs.

use crate::design::Design;
use crate::interpreter::{Keyboard, apart, raise};
use bee_formats::runs::{self, Session, chart};
use bee_formats::{files, names};
use bee_model::runs::{Scale, Shard, Source};
use pyo3::prelude::*;
use std::path::PathBuf;

/// The scale of noise that a keyword names.
pub fn scale(name: &str) -> PyResult<Scale> {
    let found = names::find("scale of noise", name, &["ebn0_db", "esn0_db", "input_ber"]).map_err(raise)?;
    Ok([Scale::Ebn0, Scale::Esn0, Scale::InputBer][found])
}

#[pyclass(frozen, module = "bee_fec._native")]
pub struct Run(runs::Run);

#[pymethods]
impl Run {
    #[staticmethod]
    fn measure(
        py: Python<'_>,
        design: &Design,
        sweep: Vec<f64>,
        target_ber: Option<f64>,
        limits: (u64, Option<u64>),
        seed: u64,
        threads: Option<u16>,
    ) -> PyResult<Self> {
        let mut session = Session::new(design.0.clone(), Source { seed, shard: Shard::WHOLE }, target_ber);
        (session.limits.min_frame_errors, session.threads) = (limits.0, threads);
        session.limits.max_frames = limits.1.unwrap_or(session.limits.max_frames);
        let mut keyboard = Keyboard::new();
        py.detach(|| session.complete(&sweep, &mut keyboard)).map_err(raise)?;
        keyboard.outcome().map(|()| Self(session.run))
    }

    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        apart(py, move || runs::Run::read(&path)).map(Self)
    }

    fn save(&self, path: PathBuf) -> PyResult<()> {
        self.0.write(&path).map_err(raise)
    }

    fn plus(&self, other: &Self) -> PyResult<Self> {
        let mut sum = self.0.clone();
        sum.add(&other.0).map(|()| Self(sum)).map_err(raise)
    }

    fn plot(&self, path: PathBuf, others: Vec<PyRef<'_, Self>>, axis: &str) -> PyResult<()> {
        let runs = Vec::from_iter([&self.0].into_iter().chain(others.iter().map(|other| &other.0)));
        let style = chart::Style { axis: scale(axis)?, ..Default::default() };
        files::ensure_svg("plot", &path)
            .and_then(|()| files::write(&path, chart::draw(&runs, &style)?))
            .map_err(raise)
    }

    fn to_json(&self) -> String {
        self.0.to_json().to_string()
    }

    fn table(&self) -> String {
        self.0.to_string()
    }
}
