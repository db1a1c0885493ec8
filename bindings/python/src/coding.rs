//! The encoder, the channel and the decoder. Each takes a flat array of whole frames.

use crate::design::Design;
use crate::interpreter::{each_frame, raise};
use anyhow::bail;
use bee_model::{Decoded, Trimmer};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

pub type Array<'py, T> = Bound<'py, PyArray1<T>>;

#[pyclass(module = "bee_fec._native")]
pub struct Encoder(bee_model::Encoder);

#[pymethods]
impl Encoder {
    #[new]
    fn new(design: &Design) -> Self {
        Self(bee_model::Encoder::new(&design.0))
    }

    fn encode<'py>(
        &mut self,
        py: Python<'py>,
        bits: PyReadonlyArray1<'_, bool>,
    ) -> PyResult<Array<'py, bool>> {
        let (size, mut code) = (self.0.design().information_bits(), Vec::new());
        each_frame(py, bits.as_slice()?, size, |frame| {
            code.extend(self.0.encode_all(frame)?);
            Ok(())
        })?;
        Ok(code.into_pyarray(py))
    }

    fn terminate<'py>(&mut self, py: Python<'py>) -> Array<'py, bool> {
        let fresh = bee_model::Encoder::new(self.0.design());
        py.detach(|| std::mem::replace(&mut self.0, fresh).terminate().concat()).into_pyarray(py)
    }
}

#[pyclass(module = "bee_fec._native")]
pub struct Channel {
    channel: bee_model::Channel,
    frame_bits: usize,
}

#[pymethods]
impl Channel {
    #[new]
    fn new(design: &Design, ebn0_db: f64, seed: u64) -> Self {
        Self { channel: bee_model::Channel::new(&design.0, ebn0_db, seed), frame_bits: design.0.frame_bits() }
    }

    fn transmit<'py>(
        &mut self,
        py: Python<'py>,
        bits: PyReadonlyArray1<'_, bool>,
    ) -> PyResult<Array<'py, f64>> {
        let bits = bits.as_slice()?;
        let mut llrs = Vec::with_capacity(bits.len());
        each_frame(py, bits, self.frame_bits, |frame| {
            llrs.extend(self.channel.transmit(frame));
            Ok(())
        })?;
        Ok(llrs.into_pyarray(py))
    }
}

#[derive(FromPyObject)]
enum Llrs<'py> {
    Single(PyReadonlyArray1<'py, f32>),
    Double(PyReadonlyArray1<'py, f64>),
}

#[pyclass(module = "bee_fec._native")]
pub struct Decoder {
    /// Never locked: Python lends it to one thread at a time.
    decoder: Mutex<bee_model::Decoder>,
    /// The stretches of a decoded frame that are handed out, in their order.
    kept: Vec<Range<usize>>,
    /// Present if streams are terminated.
    trimmer: Option<Trimmer>,
}

#[pymethods]
impl Decoder {
    #[new]
    fn new(design: &Design, codeword: bool, terminated: bool) -> PyResult<Self> {
        let all = Vec::from_iter(0..design.0.frame_bits());
        let places = if codeword { all } else { design.0.information(&all) };
        let kept =
            places.chunk_by(|place, next| place + 1 == *next).map(|run| run[0]..run[0] + run.len()).collect();
        Ok(Self {
            decoder: bee_model::Decoder::new(&design.0).map_err(raise)?.into(),
            kept,
            trimmer: terminated.then(|| Trimmer::new(&design.0)),
        })
    }

    /// The bits and the flags of the frames that leave: of all, if the stream `ends`.
    fn push<'py>(
        &mut self,
        py: Python<'py>,
        llrs: Llrs<'_>,
        ends: bool,
    ) -> PyResult<(Array<'py, bool>, Array<'py, bool>)> {
        let (bits, flags) = match llrs {
            Llrs::Single(llrs) => self.decode(py, llrs.as_slice()?, ends)?,
            Llrs::Double(llrs) => self.decode(py, llrs.as_slice()?, ends)?,
        };
        Ok((bits.into_pyarray(py), flags.into_pyarray(py)))
    }
}

impl Decoder {
    fn decode<T>(&mut self, py: Python<'_>, llrs: &[T], ends: bool) -> PyResult<(Vec<bool>, Vec<bool>)>
    where
        T: Copy + Into<f64> + PartialOrd + Sync,
    {
        let decoder = self.decoder.get_mut().unwrap_or_else(PoisonError::into_inner);
        let (size, mut start) = (decoder.design().frame_bits(), 0);
        let (mut bits, mut flags) = (Vec::with_capacity(llrs.len()), Vec::new());
        let mut keep = |frame: Decoded| {
            self.kept.iter().for_each(|run| bits.extend_from_slice(&frame.bits[run.clone()]));
            flags.push(frame.parity_ok);
        };
        let mut trim = |frames: Vec<Decoded>| match &mut self.trimmer {
            Some(trimmer) => frames.into_iter().flat_map(|frame| trimmer.push(frame)).collect(),
            None => frames,
        };
        // A stream that goes on must not take half of a bad array.
        if !ends {
            ensure_numbers(llrs, 0).map_err(raise)?;
        }
        each_frame(py, llrs, size, |frame| {
            ensure_numbers(frame, start)?;
            start += size;
            trim(decoder.push_all(frame)?).into_iter().for_each(&mut keep);
            Ok(())
        })?;
        if ends {
            py.detach(|| trim(decoder.finish())).into_iter().for_each(&mut keep);
            let spent = self
                .trimmer
                .as_mut()
                .map(|trimmer| std::mem::replace(trimmer, Trimmer::new(decoder.design())));
            spent.into_iter().flat_map(|trimmer| trimmer.finish().0).for_each(keep);
        }
        Ok((bits, flags))
    }
}

/// Refuses NaN among LLRs, of which the first has the index `start`.
fn ensure_numbers<T: PartialOrd>(llrs: &[T], start: usize) -> anyhow::Result<()> {
    let is_nan = |llr: &T| llr.partial_cmp(llr).is_none();
    // With no early exit, the search is vectorised.
    if llrs.iter().fold(false, |found, llr| found | is_nan(llr)) {
        bail!(
            "LLR {} is NaN, counting in row order",
            start + llrs.iter().take_while(|llr| !is_nan(llr)).count()
        );
    }
    Ok(())
}
