//! The line around oFEC. Symbols are flat arrays of XI, XQ, YI and YQ in turn.

use crate::coding::Array;
use crate::design::Design;
use crate::interpreter::{Keyboard, each_frame, raise};
use bee_formats::runs::{self, Monitor};
use bee_model::Noise;
use bee_model::line::{self, Line, Transmitter};
use numpy::{IntoPyArray, PyReadonlyArray1};
use pyo3::prelude::*;

/// The symbols that are received between two looks for Ctrl-C.
const PART: usize = 1 << 16;

#[pyfunction]
pub fn payload_bits(design: &Design) -> PyResult<usize> {
    Line::of(&design.0).map(Line::payload_bits).map_err(raise)
}

#[pyfunction]
pub fn transmit<'py>(
    py: Python<'py>,
    design: &Design,
    payload: PyReadonlyArray1<'_, bool>,
) -> PyResult<Array<'py, f32>> {
    let (mut transmitter, mut levels) = (Transmitter::new(&design.0).map_err(raise)?, Vec::new());
    each_frame(py, payload.as_slice()?, payload_bits(design)?, |payload| {
        levels.extend(transmitter.transmit(payload)?.into_iter().flatten().map(f32::from));
        Ok(())
    })?;
    Ok(levels.into_pyarray(py))
}

#[pyfunction]
pub fn add_noise<'py>(
    py: Python<'py>,
    design: &Design,
    levels: PyReadonlyArray1<'_, f32>,
    esn0_db: f64,
    seed: u64,
) -> PyResult<Array<'py, f32>> {
    let (mut noise, mut noisy) =
        (Noise::new(Line::of(&design.0).map_err(raise)?.sigma(esn0_db), seed), Vec::new());
    each_frame(py, levels.as_slice()?, PART, |levels| {
        noisy.extend(levels.iter().map(|&level| (f64::from(level) + noise.sample()) as f32));
        Ok(())
    })?;
    Ok(noisy.into_pyarray(py))
}

/// The payload, and the report as JSON.
#[pyfunction]
pub fn receive<'py>(
    py: Python<'py>,
    design: &Design,
    capture: PyReadonlyArray1<'_, f32>,
    threads: Option<u16>,
) -> PyResult<(Array<'py, bool>, String)> {
    let (symbols, mut keyboard, mut payload) =
        (capture.as_slice()?.as_chunks().0, Keyboard::new(), Vec::new());
    let report = py.detach(|| {
        let parts = symbols.chunks(PART).take_while(|_| keyboard.proceed()).map(anyhow::Ok);
        line::receive(&design.0, runs::threads(threads), parts, |bits| {
            payload.extend_from_slice(bits);
            Ok(())
        })
    });
    keyboard.outcome()?;
    Ok((payload.into_pyarray(py), serde_json::json!(report.map_err(raise)?).to_string()))
}
