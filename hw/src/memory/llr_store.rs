//! Takes frames from the stream port, and keeps their LLRs by rows and by columns.

use super::strips::{Loan, Strips};
use super::{Holding, LlrBank, Transposer};
use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::Counter;
use crate::stream::{Framer, Stream};

/// How a store keeps its frames.
#[derive(Clone, Copy)]
pub(crate) struct StoreLayout<'a> {
    pub slots: usize,
    /// The banks, each of which has a read port.
    pub banks: &'a [Holding],
    /// LLRs stay in two's complement, for a reader that can convert them at no cost. Otherwise
    /// they become sign and magnitude.
    pub raw: bool,
    /// The pages of the transposer that another user has, if there is one.
    pub lent_pages: usize,
}

/// Fills its slots in turn. Plane 0 of an LLR is its sign, and the others follow from the lowest.
#[derive(LogicBlock)]
pub(crate) struct LlrStore {
    /// The clock.
    pub clock: ClockIn,
    /// Drops the frame that is coming in, and goes back to slot 0.
    pub reset: Wire<In>,
    /// The frames' LLRs.
    pub llrs: Stream<In, Out>,
    /// With `tlast`: the stream ends here.
    pub ends_stream: Wire<In>,
    /// `slot` may be filled.
    pub room: Wire<In>,
    /// The slot that is being filled, or is next.
    pub slot: Bus<Out>,
    /// `slot` now holds all the rows of a frame. A frame that was cut short is dropped.
    pub rows_loaded: Wire<Out>,
    /// The frame's last beat has come, and its columns are still on their way.
    pub finishing: Wire<Out>,
    /// `slot` now holds the whole frame.
    pub loaded: Wire<Out>,
    /// The stream has ended, and all of it is stored.
    pub ended: Wire<Out>,
    /// For each bank: the address to read.
    pub addresses: Vec<Bus<In>>,
    /// For each bank: the bit planes there.
    pub planes: Vec<Bus<Out>>,
    /// The transposer's other user, if it has one.
    pub loan: Vec<Loan<In, Out>>,
    framer: Framer,
    incoming: Gather,
    /// Each LLR's sign beside its other bits, if they are to become its magnitude.
    signs: Gather,
    held: Register,
    row: Flop,
    row_address: Register,
    closed: Flop,
    whole: Flop,
    ends: Flop,
    strips: Vec<Strips>,
    finished: Wire<Local>,
    slots: Counter,
    banks: Vec<LlrBank>,
    holds_idle: Switch,
    beat_bits: Constant,
    about: About,
}

impl LlrStore {
    /// About how many clocks the port is busy with a frame. Rows and columns may take turns at
    /// `one_port` of a RAM.
    pub fn intake(layout: Layout, one_port: bool) -> usize {
        (layout.planes * layout.beats) << usize::from(one_port)
    }

    /// About how many more clocks pass before it takes the next.
    pub fn finish(layout: Layout) -> usize {
        if layout.planes > 1 { layout.beats + Transposer::read_latency(layout) } else { 0 }
    }

    pub fn new(layout: Layout, store: StoreLayout) -> Self {
        let (Layout { planes, width, llr_bits, .. }, StoreLayout { slots, raw, lent_pages, .. }) =
            (layout, store);
        let banks: Vec<_> = store.banks.iter().map(|&holding| LlrBank::new(layout, slots, holding)).collect();
        let one_port = store.banks.iter().any(|holding| matches!(holding, Holding::Both));
        let llr_bit = |plane: usize, j: usize| j * llr_bits + (plane + llr_bits - 1) % llr_bits;
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            llrs: Stream::new(llr_bits * width),
            ends_stream: Wire::default(),
            room: Wire::default(),
            slot: Bus::new(bits_for(slots)),
            rows_loaded: Wire::default(),
            finishing: Wire::default(),
            loaded: Wire::default(),
            ended: Wire::default(),
            addresses: banks.iter().map(|bank| Bus::new(bank.address.width())).collect(),
            planes: banks.iter().map(|bank| Bus::new(bank.planes.width())).collect(),
            loan: optional(lent_pages > 0, || Loan::new(layout, lent_pages)),
            framer: Framer::new(layout.stream_beats),
            incoming: Wiring::gather(llr_bits * width, planes * width, |bit| {
                Some(llr_bit(bit / width, bit % width))
            }),
            signs: Wiring::gather(llr_bits * width, planes * width, |bit| {
                (!raw && bit >= width).then(|| llr_bit(0, bit % width))
            }),
            held: Register::new(planes * width),
            row: Flop::default(),
            row_address: Register::new(layout.address_bits(slots)),
            closed: Flop::default(),
            whole: Flop::default(),
            ends: Flop::default(),
            strips: optional(planes > 1, || Strips::new(layout, one_port, lent_pages)),
            finished: Wire::default(),
            slots: Counter::new(slots),
            banks,
            holds_idle: Switch::new(layout.holds_idle),
            beat_bits: Constant::of(layout.beat_bits),
            about: About::new(
                "llr_store",
                format!("Loads {slots} slots in turn with {planes} bit plane(s) of channel LLRs."),
            ),
        }
    }
}

impl Logic for LlrStore {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, framer, held, row, row_address, slots);
        dff_setup!(self, clock, closed, whole, ends);
        self.framer.reset.next = self.reset.val();
        self.slots.clear.next = self.reset.val();

        self.llrs.tready.next = self.room.val() && !self.closed.q.val();
        for only in 0..self.strips.len() {
            self.llrs.tready.next =
                self.room.val() && !self.closed.q.val() && self.strips[only].accepts.val();
        }
        self.framer.take.next = self.llrs.tvalid.val() && self.llrs.tready.val();
        self.framer.tlast.next = self.llrs.tlast.val();
        // Code v stands for v + 1/2 steps, so the magnitude of a negative one is its complement.
        self.incoming.x.next = self.llrs.tdata.val();
        self.signs.x.next = self.llrs.tdata.val();
        self.held.d.next = self.incoming.y.val() ^ self.signs.y.val();
        self.row.d.next = self.llrs.tvalid.val() && self.llrs.tready.val() && !self.reset.val();
        self.row_address.d.next = (self.slots.value.val() << self.beat_bits.val()) | self.framer.beat.val();
        if self.framer.closes.val() {
            self.closed.d.next = true;
            self.whole.d.next = self.framer.completes.val();
            self.ends.d.next = self.llrs.tlast.val() && self.ends_stream.val();
        }
        if self.reset.val() || self.finished.val() {
            self.closed.d.next = false;
        }
        self.finished.next = self.closed.q.val();

        if self.holds_idle.val() && !(self.llrs.tvalid.val() && self.llrs.tready.val()) {
            self.held.d.next = self.held.q.val();
        }

        for b in 0..self.banks.len() {
            self.banks[b].clock.next = self.clock.val();
            self.banks[b].row.next = self.row.q.val();
            self.banks[b].row_address.next = self.row_address.q.val();
            self.banks[b].row_planes.next = self.held.q.val();
            self.banks[b].column.next = 0.into();
            self.banks[b].column_address.next = 0.into();
            self.banks[b].column_bits.next = 0.into();
            self.banks[b].address.next = self.addresses[b].val();
            self.planes[b].next = self.banks[b].planes.val();
        }
        for only in 0..self.strips.len() {
            self.strips[only].clock.next = self.clock.val();
            self.strips[only].reset.next = self.reset.val();
            self.strips[only].offered.next =
                self.llrs.tvalid.val() && self.room.val() && !self.closed.q.val();
            self.strips[only].planes.next = self.held.q.val();
            self.strips[only].closed.next = self.closed.q.val();
            self.finished.next = self.strips[only].finished.val();
            if !self.strips[only].between_beats.val() {
                self.held.d.next = self.held.q.val();
            }
            for b in 0..self.banks.len() {
                self.banks[b].column.next = self.strips[only].column.val();
                self.banks[b].column_address.next =
                    (self.slots.value.val() << self.beat_bits.val()) | self.strips[only].column_beat.val();
                self.banks[b].column_bits.next = self.strips[only].column_bits.val();
            }
        }
        for only in 0..self.loan.len() {
            self.strips[0].loan[only].write.next = self.loan[only].write.val();
            self.strips[0].loan[only].write_address.next = self.loan[only].write_address.val();
            self.strips[0].loan[only].rows.next = self.loan[only].rows.val();
            self.strips[0].loan[only].claim.next = self.loan[only].claim.val();
            self.strips[0].loan[only].read.next = self.loan[only].read.val();
            self.strips[0].loan[only].read_address.next = self.loan[only].read_address.val();
            self.loan[only].yielded.next = self.strips[0].loan[only].yielded.val();
            self.loan[only].busy.next = self.strips[0].loan[only].busy.val();
            self.loan[only].columns.next = self.strips[0].loan[only].columns.val();
        }

        self.rows_loaded.next = self.row.q.val() && self.closed.q.val() && self.whole.q.val();
        self.finishing.next = self.closed.q.val();
        self.loaded.next = self.finished.val() && self.whole.q.val();
        self.ended.next = self.finished.val() && self.ends.q.val();
        self.slots.advance.next = self.loaded.val();
        self.slot.next = self.slots.value.val();
    }
}
