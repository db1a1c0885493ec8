//! The structures that have cores. Each is described once, in a file of this folder.

mod any;
mod beats;
mod ofec;
mod product;
mod staircase;

pub(crate) use any::AnyCore;
pub(crate) use beats::Beats;

use crate::layout::Layout;
use crate::monitor::{Corrections, Counts};
use crate::ofec::OfecErrors;
use crate::stream::Nested;
use crate::timing::Timing;
use bee_model::{Construction, Design, DesignError};
use rust_hdl_core::prelude::Block;

/// All that the rest of this crate knows of a structure's cores. The defaults are those of a core
/// whose lanes each take a row of a square frame.
pub(crate) trait Family {
    /// The decoder of one stream, with ports for a link's counters if it `counts`.
    fn decoder(&self, design: &Design, counts: bool) -> Nested;

    /// The widths of those ports.
    fn counts(&self, design: &Design) -> Counts {
        Corrections::counts(Layout::of(design), design.spec().engines)
    }

    /// The encoder.
    fn encoder(&self, design: &Design) -> Nested;

    /// The decoder's timing.
    fn timing(&self, design: &Design) -> Timing;

    /// The decoder of all the streams.
    fn whole_decoder(&self, design: &Design) -> Box<dyn Block> {
        Box::new(self.decoder(design, false))
    }

    /// How frames cross the ports.
    fn framing(&self, design: &Design) -> Framing {
        Framing { streams: 1, beat_rows: design.spec().lanes, information: design.information_shape() }
    }

    /// How messages lie on the trace ports.
    fn tracing(&self, design: &Design) -> Tracing {
        let Layout { lanes, beat_bits, .. } = Layout::of(design);
        Tracing { has_plain_port: true, lanes, beat_bits, channels_a_stream: usize::MAX }
    }

    /// The word decoders by which an engine's size is judged, and what they are called.
    fn word_decoders(&self, design: &Design) -> (usize, &'static str) {
        (design.spec().lanes, "lanes")
    }

    /// What finds the self-test's wrong bits, where information is not sent row by row.
    fn error_finder(&self, _: &Design) -> Option<OfecErrors> {
        None
    }

    /// The frames at the start of a stream that the self-test does not count.
    fn warm_up(&self, _: &Design) -> usize {
        0
    }
}

/// The family of `design`.
pub(crate) fn family(design: &Design) -> &'static dyn Family {
    match design.spec().structure {
        Construction::Product => &product::Product,
        Construction::Staircase => &staircase::Staircase,
        Construction::Ofec => &ofec::Ofec,
    }
}

/// How messages lie on a decoder's trace ports.
pub(crate) struct Tracing {
    /// The plain decoders have a port of their own, `trace_plain`.
    pub has_plain_port: bool,
    /// The words that a channel shows in a clock.
    pub lanes: usize,
    /// The width of a channel's `beat`.
    pub beat_bits: usize,
    pub channels_a_stream: usize,
}

/// How frames cross the stream ports of a design's cores.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Framing {
    /// The independent streams of the decoder. Each has its own field of `tdata`, and its own bit of
    /// every other signal, the first in the low bits. An encoder has one.
    pub streams: usize,
    /// The rows in a beat.
    pub beat_rows: usize,
    /// The rows in which an encoder takes a frame's information, and the bits of each. If that is
    /// more than the frame has, the last row ends in padding.
    pub information: (usize, usize),
}

impl Framing {
    /// The framing of `design`.
    pub fn of(design: &Design) -> Result<Self, DesignError> {
        Ok(family(design).framing(design))
    }
}

impl Timing {
    /// The timing of the decoder core of `design`.
    pub fn of(design: &Design) -> Self {
        family(design).timing(design)
    }
}
