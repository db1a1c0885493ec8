//! From the word decoders, which never stall, to a port that may.

use super::{Fifo, Stream};
use crate::hdl::*;
use crate::layout::Layout;

/// A beat, as it waits.
#[derive(Shape)]
struct Entry {
    tdata: usize,
    tlast: usize,
    tuser: usize,
}

/// Holds one decoded frame. A delivering pass may start only while it is `free`.
#[derive(LogicBlock)]
pub(crate) struct Outlet {
    /// The clock.
    pub clock: ClockIn,
    /// Drops the frame.
    pub reset: Wire<In>,
    /// A beat of a delivering pass is here.
    pub valid: Wire<In>,
    /// The beat's number.
    pub beat: Bus<In>,
    /// A row for each lane.
    pub rows: Bus<In>,
    /// The lanes that hold rows of the frame.
    pub in_use: Bus<In>,
    /// The frame has failed a parity check so far.
    pub failing: Wire<In>,
    /// There is room for a whole frame.
    pub free: Wire<Out>,
    /// The decoded bits.
    pub bits: Stream<Out, In>,
    /// With `tlast`: the frame fails its parity checks.
    pub tuser: Wire<Out>,
    is_last: Wire<Local>,
    lane_masks: Gather,
    entry: Join<Entry>,
    pushing: Flop,
    pushed: Register,
    hold: Hold<usize>,
    fifo: Fifo,
    field: Split<Entry>,
    is_free: Flop,
    /// The last beat of a frame on the port.
    last_beat: Constant,
    about: About,
}

impl Outlet {
    pub fn new(layout: Layout) -> Self {
        let Layout { side, lanes, width, .. } = layout;
        let entry = || Entry { tdata: width, tlast: 1, tuser: 1 };
        // Only the last beat can have spare lanes: those past the end of the frame.
        let always_used = (side - 1) % lanes + 1;
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            valid: Wire::default(),
            beat: Bus::new(layout.beat_bits),
            rows: Bus::new(width),
            in_use: Bus::new(lanes),
            failing: Wire::default(),
            free: Wire::default(),
            bits: Stream::new(width),
            tuser: Wire::default(),
            is_last: Wire::default(),
            lane_masks: Wiring::new(&[lanes], &[width], |_, bit| {
                if bit / side < always_used { Source::Level(true) } else { Source::Bit(0, bit / side) }
            }),
            entry: Wiring::pack(entry()),
            pushing: Flop::default(),
            pushed: Register::new(width + 2),
            hold: Hold::of(layout.holds_idle, width + 2, 1),
            fifo: Fifo::new(width + 2, layout.stream_beats),
            field: Wiring::unpack(entry()),
            is_free: Flop::default(),
            last_beat: Constant::of(layout.stream_beats - 1),
            about: About::new("outlet", "Buffers one decoded frame for the output port."),
        }
    }
}

impl Logic for Outlet {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, pushing, pushed, fifo, is_free);
        self.is_last.next = self.beat.val() == self.last_beat.val();
        self.lane_masks.x.next = self.in_use.val();
        self.entry.x.tdata.next = self.rows.val() & self.lane_masks.y.val();
        self.entry.x.tlast.next = self.is_last.val().into();
        self.entry.x.tuser.next = (self.is_last.val() && self.failing.val()).into();
        self.pushed.d.next = self.entry.y.val();
        self.pushing.d.next = !self.reset.val() && self.valid.val() && self.in_use.val().get_bit(0);

        self.fifo.reset.next = self.reset.val();
        self.fifo.push.next = self.pushing.q.val();
        self.hold.wanted.next = self.valid.val();
        self.hold.d.next = self.pushed.q.val();
        self.fifo.d.next = self.hold.q.val();
        self.fifo.ready.next = self.bits.tready.val();
        self.is_free.d.next = self.fifo.empty.val();
        self.free.next = self.is_free.q.val();

        self.field.x.next = self.fifo.q.val();
        self.bits.tvalid.next = self.fifo.valid.val();
        self.bits.tdata.next = self.field.y.tdata.val();
        self.bits.tlast.next = self.field.y.tlast.val().any();
        self.tuser.next = self.field.y.tuser.val().any();
    }
}
