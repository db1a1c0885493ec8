//! The AXI4-Stream side of a core.

mod fifo;
mod framer;
mod outlet;

pub(crate) use fifo::Fifo;
pub(crate) use framer::Framer;
pub(crate) use outlet::Outlet;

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
    /// The messages that leave the word decoders, with a field for each engine. All zeros
    /// unless `valid`.
    Trace<D> {
        /// Messages are shown.
        valid: Bus<D>,
        /// The frame's number since reset, or the number in its stream of the window's oldest block.
        frame: Bus<D>,
        /// The step: the half-iteration, or `iteration * (window - 1) + place in the window`.
        pass: Bus<D>,
        /// Lane l shows word `beat * lanes + l`.
        beat: Bus<D>,
        /// A word for each lane.
        bits: Bus<D>,
        /// A grade for each lane: 0 for a failure.
        grade: Bus<D>,
    }
}

/// The widths of one engine's fields of a [`Trace`], in order.
pub(crate) fn trace_fields(design: &Design) -> [usize; 6] {
    let Trace::<Out> { valid, frame, pass, beat, bits, grade } = Trace::new(design, 1);
    [valid, frame, pass, beat, bits, grade].map(|field| field.width())
}

/// From each engine's packed [`trace_fields`] to the six ports of a [`Trace`].
pub(crate) fn trace_ports(design: &Design, engines: usize) -> Wiring {
    let fields = trace_fields(design);
    let start = |field: usize| fields[..field].iter().sum::<usize>();
    Wiring::new(&vec![start(fields.len()); engines], &fields.map(|width| engines * width), |field, bit| {
        Source::Bit(bit / fields[field], start(field) + bit % fields[field])
    })
    .named(&["valid", "frame", "pass", "beat", "bits", "grade"])
}

impl<D: Direction> Trace<D> {
    pub fn new(design: &Design, engines: usize) -> Self {
        let (format, layout) = (Format::of(design), Layout::of(design));
        Self {
            valid: Bus::new(engines),
            frame: Bus::new(engines * FRAME_BITS),
            pass: Bus::new(engines * PASS_BITS),
            beat: Bus::new(engines * layout.beat_bits),
            bits: Bus::new(engines * layout.lanes * format.n),
            grade: Bus::new(engines * layout.lanes * format.grade_bits),
        }
    }
}
