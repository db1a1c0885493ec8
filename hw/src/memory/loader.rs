//! Takes a frame from the stream port, and stores its LLRs by rows and by columns.
//!
//! Transposing all the planes at once would take more logic than half the decoder. So they take
//! turns in a transposer of one plane, while the decoder works on the frames before.

use super::llr_store::{LlrStore, PlaneWrite};
use super::serialiser::Serialiser;
use super::transposer::Transposer;
use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::{Counter, PulseDelay};
use crate::stream::{Framer, Stream};

/// Fills the slots in turn. Page `{slot, 0}` gets the rows, and `{slot, 1}` the columns.
#[derive(LogicBlock)]
pub(crate) struct Loader {
    pub clock: ClockIn,
    pub reset: Wire<In>,
    pub llrs: Stream<In, Out>,
    /// With `tlast`: the stream ends here.
    pub ends_stream: Wire<In>,
    /// `slot` may be filled.
    pub room: Wire<In>,
    pub slot: Bus<Out>,
    pub store: PlaneWrite<Out>,
    /// `slot` now holds a whole frame. A frame that was cut short is dropped.
    pub loaded: Wire<Out>,
    pub ended: Wire<Out>,
    framer: Framer,
    serialiser: Serialiser,
    closed: Flop,
    whole: Flop,
    ends: Flop,
    rows_stored: PulseDelay,
    transposer: Transposer,
    draining: Flop,
    column_beats: Counter,
    column_planes: Counter,
    column_valid: PulseDelay,
    /// The same counts, as the columns come out.
    column_beat: Counter,
    column_plane: Counter,
    columns_stored: PulseDelay,
    finished: Flop,
    slots: Counter,
    enable: Flop,
    is_column: Flop,
    plane: Register,
    beat: Register,
    bits: Register,
    transposes: Switch,
    about: About,
}

impl Loader {
    /// Roughly how many passes would fit in the time that loading takes.
    pub fn passes(layout: Layout) -> usize {
        if layout.planes > 1 { 2 * layout.planes } else { 1 }
    }

    pub fn new(layout: Layout, slots: usize) -> Self {
        let Layout { planes, width, beat_bits, .. } = layout;
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            llrs: Stream::new(layout.llr_bits * width),
            ends_stream: Wire::default(),
            room: Wire::default(),
            slot: Bus::new(bits_for(slots)),
            store: PlaneWrite::new(layout, 2 * slots),
            loaded: Wire::default(),
            ended: Wire::default(),
            framer: Framer::new(layout.stream_beats),
            serialiser: Serialiser::new(layout),
            closed: Flop::default(),
            whole: Flop::default(),
            ends: Flop::default(),
            rows_stored: PulseDelay::new(
                planes + Transposer::write_latency(layout).max(LlrStore::WRITE_LATENCY),
            ),
            transposer: Transposer::new(layout, planes),
            draining: Flop::default(),
            column_beats: Counter::new(layout.beats),
            column_planes: Counter::new(planes),
            column_valid: PulseDelay::new(Transposer::read_latency(layout)),
            column_beat: Counter::new(layout.beats),
            column_plane: Counter::new(planes),
            columns_stored: PulseDelay::new(LlrStore::WRITE_LATENCY),
            finished: Flop::default(),
            slots: Counter::new(slots),
            enable: Flop::default(),
            is_column: Flop::default(),
            plane: Register::new(bits_for(planes)),
            beat: Register::new(beat_bits),
            bits: Register::new(width),
            transposes: Switch::new(planes > 1),
            about: About::new(
                "loader",
                "Stores each frame's LLRs, a bit plane at a time: by rows, then by columns if it has magnitudes.",
            ),
        }
    }
}

impl Logic for Loader {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self,
            clock,
            framer,
            serialiser,
            rows_stored,
            transposer,
            column_beats,
            column_planes,
            column_valid
        );
        clock!(
            self,
            clock,
            column_beat,
            column_plane,
            columns_stored,
            finished,
            slots,
            enable,
            is_column,
            plane,
            beat,
            bits
        );
        dff_setup!(self, clock, closed, whole, ends, draining);
        self.framer.reset.next = self.reset.val();
        self.serialiser.reset.next = self.reset.val();
        self.rows_stored.reset.next = self.reset.val();
        self.column_beats.clear.next = self.reset.val();
        self.column_planes.clear.next = self.reset.val();
        self.column_beat.clear.next = self.reset.val();
        self.column_plane.clear.next = self.reset.val();
        self.column_valid.reset.next = self.reset.val();
        self.columns_stored.reset.next = self.reset.val();
        self.slots.clear.next = self.reset.val();

        // The rows come in.
        self.llrs.tready.next = self.room.val() && !self.closed.q.val() && self.serialiser.free.val();
        self.framer.take.next = self.llrs.tvalid.val() && self.llrs.tready.val();
        self.framer.tlast.next = self.llrs.tlast.val();
        self.serialiser.take.next = self.llrs.tvalid.val() && self.llrs.tready.val();
        self.serialiser.llrs.next = self.llrs.tdata.val();
        self.serialiser.beat.next = self.framer.beat.val();
        self.rows_stored.d.next = self.framer.closes.val();
        if self.framer.closes.val() {
            self.closed.d.next = true;
            self.whole.d.next = self.framer.completes.val();
            self.ends.d.next = self.llrs.tlast.val() && self.ends_stream.val();
        }

        // The columns go out.
        self.column_beats.advance.next = self.draining.q.val();
        self.column_planes.advance.next = self.draining.q.val() && self.column_beats.last.val();
        self.draining.d.next = self.transposes.val()
            && !self.reset.val()
            && ((self.rows_stored.q.val() && self.whole.q.val())
                || (self.draining.q.val()
                    && !(self.column_beats.last.val() && self.column_planes.last.val())));
        self.transposer.read_page.next = self.column_planes.value.val();
        self.transposer.read_beat.next = self.column_beats.value.val();
        self.column_valid.d.next = self.draining.q.val();
        self.column_beat.advance.next = self.column_valid.q.val();
        self.column_plane.advance.next = self.column_valid.q.val() && self.column_beat.last.val();
        self.columns_stored.d.next = self.transposes.val()
            && self.column_valid.q.val()
            && self.column_beat.last.val()
            && self.column_plane.last.val();

        // Both share one bus to the stores.
        self.is_column.d.next = self.transposes.val() && self.column_valid.q.val();
        self.enable.d.next = self.serialiser.valid.val();
        self.plane.d.next = self.serialiser.plane.val();
        self.beat.d.next = self.serialiser.held_beat.val();
        self.bits.d.next = self.serialiser.bits.val();
        if self.transposes.val() && self.column_valid.q.val() {
            self.enable.d.next = true;
            self.plane.d.next = self.column_plane.value.val();
            self.beat.d.next = self.column_beat.value.val();
            self.bits.d.next = self.transposer.columns.val();
        }
        self.store.enable.next = self.enable.q.val();
        self.store.page.next = (self.slots.value.val() << 1) | self.is_column.q.val().into();
        self.store.plane.next = self.plane.q.val();
        self.store.beat.next = self.beat.q.val();
        self.store.bits.next = self.bits.q.val();
        self.transposer.write.next = self.enable.q.val() && !self.is_column.q.val();
        self.transposer.write_page.next = self.plane.q.val();
        self.transposer.write_beat.next = self.beat.q.val();
        self.transposer.rows.next = self.bits.q.val();

        self.finished.d.next = !self.reset.val()
            && (self.columns_stored.q.val()
                || (self.rows_stored.q.val() && !(self.transposes.val() && self.whole.q.val())));
        if self.reset.val() || self.finished.q.val() {
            self.closed.d.next = false;
        }
        self.loaded.next = self.finished.q.val() && self.whole.q.val();
        self.ended.next = self.finished.q.val() && self.ends.q.val();
        self.slots.advance.next = self.loaded.val();
        self.slot.next = self.slots.value.val();
    }
}
