//! The AXI4-Stream side of a core.

mod dropout;
mod fifo;
mod framer;
mod nested;
mod outlet;
mod packer;

pub(crate) use dropout::{Dropout, LlrBeats};
pub(crate) use fifo::Fifo;
pub(crate) use framer::Framer;
pub(crate) use nested::{CorePorts, Nested, StreamCore, stream_core};
pub(crate) use outlet::Outlet;
pub(crate) use packer::InformationPacker;

use crate::hdl::*;
use crate::layout::Layout;
use crate::word::Format;
use bee_model::Design;
use rust_hdl_core::direction::Direction;

/// The width of a frame's number on the trace port.
pub(crate) const FRAME_BITS: usize = 16;
/// The width of a pass's number there.
pub(crate) const PASS_BITS: usize = 16;

bundle! {
    /// A stream port, without `tuser`: `Stream<In, Out>` receives, and `Stream<Out, In>` sends.
    Stream<Forward, Back> {
        /// A beat of data.
        tdata: Bus<Forward>,
        /// The source offers a beat.
        tvalid: Wire<Forward>,
        /// The sink takes a beat that is on offer.
        tready: Wire<Back>,
        /// The beat is the last of its frame or block.
        tlast: Wire<Forward>,
    }
}

impl<Forward: Direction + Default, Back: Direction + Default> Stream<Forward, Back> {
    pub fn new(width: usize) -> Self {
        Self {
            tdata: Bus::new(width),
            tvalid: Wire::default(),
            tready: Wire::default(),
            tlast: Wire::default(),
        }
    }

    /// A port of a core, padded to whole bytes.
    pub fn padded(width: usize) -> Self {
        Self::new(width.next_multiple_of(8))
    }
}

bundle! {
    /// Stream ports side by side, the first in the low bits of every signal.
    Streams<Forward, Back> {
        /// A beat of each stream.
        tdata: Bus<Forward>,
        /// Bit e: stream e offers a beat.
        tvalid: Bus<Forward>,
        /// Bit e: an offered beat of stream e is taken.
        tready: Bus<Back>,
        /// Bit e: the beat is the last of a frame.
        tlast: Bus<Forward>,
        /// Bit e, with `tlast`: on the input, the stream ends; on the output, the frame fails its checks.
        tuser: Bus<Forward>,
    }
}

impl<Forward: Direction, Back: Direction> Streams<Forward, Back> {
    pub fn new(streams: usize, width: usize) -> Self {
        let [tvalid, tlast, tuser] = [streams; 3].map(Bus::new);
        Self { tdata: Bus::new(streams * width), tvalid, tready: Bus::new(streams), tlast, tuser }
    }
}

/// A beat on its way to an output port.
#[derive(Clone, Copy, Shape)]
pub(crate) struct Beat {
    pub data: usize,
    pub last: usize,
    pub user: usize,
}

impl Beat {
    pub fn of(bits: usize) -> Self {
        Self { data: bits, last: 1, user: 1 }
    }
}

/// The widths of a trace port, or of one of its channels.
#[derive(Clone, Copy, Shape)]
pub(crate) struct TraceFields {
    /// Messages are shown.
    pub valid: usize,
    /// The frame's number since reset, or the number in its stream of the window's oldest block.
    pub frame: usize,
    /// The step: the half-iteration, or `iteration * (window - 1) + place in the window`.
    pub pass: usize,
    /// Lane l shows word `beat * lanes + l`.
    pub beat: usize,
    /// A word for each lane.
    pub bits: usize,
    /// A grade for each lane: 0 for a failure.
    pub grade: usize,
}

/// The messages that leave the word decoders, with a field for each channel. All zeros unless `valid`.
pub(crate) type Trace<D> = TraceFieldsOf<Bus<D>>;

impl TraceFields {
    /// The channel of one engine of a product or staircase core.
    pub fn of(design: &Design) -> Self {
        let (Format { n, grade_bits, .. }, Layout { lanes, beat_bits, .. }) =
            (Format::of(design), Layout::of(design));
        Self {
            valid: 1,
            frame: FRAME_BITS,
            pass: PASS_BITS,
            beat: beat_bits,
            bits: lanes * n,
            grade: lanes * grade_bits,
        }
    }

    /// A port of so many such `channels`.
    pub fn times(self, channels: usize) -> Self {
        let Self { valid, frame, pass, beat, bits, grade } = self;
        let [valid, frame, pass, beat, bits, grade] =
            [valid, frame, pass, beat, bits, grade].map(|width| channels * width);
        Self { valid, frame, pass, beat, bits, grade }
    }

    /// From each channel's fields, packed, to those of the port.
    pub fn ports(self, channels: usize) -> Wiring<Vec<usize>, Self> {
        let fields = self.widths();
        let start = |field: usize| fields[..field].iter().sum::<usize>();
        Wiring::new(vec![Shape::bits(&self); channels], self.times(channels), |field, bit| {
            Source::Bit(bit / fields[field], start(field) + bit % fields[field])
        })
    }
}
