//! The two ends of the window: the blocks that come in, and those that are delivered.

use super::sweep::{CROSSING, KEPT, Order, Reading, Round, Sheet, Sweep};
use crate::hdl::*;
use crate::memory::Gauge;
use crate::parts::Counter;
use crate::stream::FRAME_BITS;

/// Opens a round for each block that is loaded and, once the stream has ended, further rounds
/// until every block has left. After its round, the oldest block is checked and delivered.
///
/// The oldest position may be some rounds ahead of the newest, so each end counts the blocks
/// for itself.
#[derive(LogicBlock)]
pub(super) struct Window {
    /// The clock.
    pub clock: ClockIn,
    /// Drops every block.
    pub reset: Wire<In>,
    /// There is a slot for another block.
    pub room: Wire<Out>,
    /// A block has been stored.
    pub loaded: Wire<In>,
    /// The stream has ended.
    pub ended: Wire<In>,
    /// The pair of blocks at the newest position.
    pub newest_sheet: Bus<Out>,
    /// That position has finished a round.
    pub newest_ends: Wire<In>,
    /// The pair of blocks at the oldest position.
    pub oldest_sheet: Bus<In>,
    /// That position has finished a round.
    pub oldest_ends: Wire<In>,
    /// The round that it is in, or is next.
    pub round: Bus<Out>,
    /// That round may begin.
    pub may_open: Wire<Out>,
    /// Every position has had as many turns as the others.
    pub level: Wire<In>,
    /// The outlet can take a block.
    pub outlet_free: Wire<In>,
    /// The delivering pass can run.
    pub ready: Wire<Out>,
    /// What the datapath is to do in it.
    pub order: Bus<Out>,
    /// It starts in the next clock.
    pub start: Wire<In>,
    /// It has reached the outlet.
    pub delivered: Wire<In>,
    /// The blocks that are stored, and those whose round each end has yet to finish.
    held: Gauge,
    new_to_oldest: Gauge,
    new_to_newest: Gauge,
    draining: Flop,
    /// The next pair is the first of its stream.
    opening: Flop,
    slots: Counter,
    newest: Join<Sheet>,
    oldest: Split<Sheet>,
    odd_round: Flop,
    number: Register,
    this_round: Join<Round>,
    /// The oldest position had a pair in the round before, and that pair opened the stream.
    had_pair: Flop,
    had_opening: Flop,
    delivery_due: Flop,
    delivery_waits: Flop,
    is_ready: Flop,
    /// The block to deliver is the first of its stream, or the last.
    delivers_first: Flop,
    delivers_last: Flop,
    older_reading: Join<Reading>,
    newer_reading: Join<Reading>,
    ordered: Join<Order>,
    from_kept: Constant,
    from_plain: Constant,
    early_start: Switch,
    about: About,
}

impl Window {
    pub fn new(sweep: Sweep) -> Self {
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            room: Wire::default(),
            loaded: Wire::default(),
            ended: Wire::default(),
            newest_sheet: Bus::new(sweep.sheet().bits()),
            newest_ends: Wire::default(),
            oldest_sheet: Bus::new(sweep.sheet().bits()),
            oldest_ends: Wire::default(),
            round: Bus::new(sweep.round().bits()),
            may_open: Wire::default(),
            level: Wire::default(),
            outlet_free: Wire::default(),
            ready: Wire::default(),
            order: Bus::new(sweep.order().bits()),
            start: Wire::default(),
            delivered: Wire::default(),
            held: Gauge::new(sweep.slots()),
            new_to_oldest: Gauge::new(sweep.slots()),
            new_to_newest: Gauge::new(sweep.slots()),
            draining: Flop::default(),
            opening: Flop::default(),
            slots: Counter::new(sweep.slots()),
            newest: Wiring::pack(sweep.sheet()),
            oldest: Wiring::unpack(sweep.sheet()),
            odd_round: Flop::default(),
            number: Register::new(FRAME_BITS),
            this_round: Wiring::pack(sweep.round()),
            had_pair: Flop::default(),
            had_opening: Flop::default(),
            delivery_due: Flop::default(),
            delivery_waits: Flop::default(),
            is_ready: Flop::default(),
            delivers_first: Flop::default(),
            delivers_last: Flop::default(),
            older_reading: Wiring::pack(sweep.reading()),
            newer_reading: Wiring::pack(sweep.reading()),
            ordered: Wiring::pack(sweep.order()),
            from_kept: Constant::of(1 << KEPT),
            from_plain: Constant::of(1 << (CROSSING + sweep.plain_side())),
            early_start: Switch::new(sweep.early_start),
            about: About::new(
                "window",
                format!(
                    "Slides a window of {} blocks along a stream, and drains it at the end.",
                    sweep.pairs + 1
                ),
            ),
        }
    }
}

impl Logic for Window {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, held, new_to_oldest, new_to_newest, slots);
        dff_setup!(self, clock, draining, opening, odd_round, number, had_pair, had_opening);
        dff_setup!(self, clock, delivery_due, delivery_waits, is_ready, delivers_first, delivers_last);
        self.held.reset.next = self.reset.val();
        self.held.up.next = self.loaded.val();
        self.held.down.next = self.delivered.val();
        self.room.next = !self.held.full.val() && !self.draining.q.val();
        if self.reset.val() {
            self.draining.d.next = false;
        } else if self.ended.val() {
            self.draining.d.next = true;
        } else if !self.held.any.val() && self.level.val() {
            self.draining.d.next = false;
        }

        // The newest end.
        self.new_to_newest.reset.next = self.reset.val();
        self.new_to_newest.up.next = self.loaded.val();
        self.new_to_newest.down.next = self.newest_ends.val();
        self.slots.clear.next = self.reset.val();
        self.slots.advance.next = self.newest_ends.val() && self.new_to_newest.any.val();
        if self.reset.val() {
            self.opening.d.next = true;
        } else if self.newest_ends.val() {
            self.opening.d.next = !self.new_to_newest.any.val();
        }
        self.newest.x.present.next = self.new_to_newest.any.val().into();
        self.newest.x.opens.next = self.opening.q.val().into();
        self.newest.x.visited.next = 0.into();
        self.newest.x.slot.next = self.slots.value.val();
        self.newest_sheet.next = self.newest.y.val();

        // The oldest end. Without an early start, a round decodes only once the window is full.
        self.oldest.x.next = self.oldest_sheet.val();
        self.new_to_oldest.reset.next = self.reset.val();
        self.new_to_oldest.up.next = self.loaded.val();
        self.new_to_oldest.down.next = self.oldest_ends.val();
        self.may_open.next = !self.delivery_due.q.val()
            && (self.new_to_oldest.any.val() || (self.draining.q.val() && self.held.any.val()));
        self.this_round.x.decodes.next = (self.early_start.val() || self.oldest.y.present.val().any()).into();
        self.this_round.x.odd.next = self.odd_round.q.val().into();
        self.this_round.x.oldest.next = self.number.q.val();
        self.round.next = self.this_round.y.val();
        if self.reset.val() {
            self.odd_round.d.next = false;
            self.number.d.next = 0.into();
            self.had_pair.d.next = false;
        } else if self.oldest_ends.val() {
            self.odd_round.d.next = !self.odd_round.q.val();
            self.number.d.next = ((self.number.q.val() + 1) & self.oldest.y.present.val().any()) & LOW_BITS;
            self.had_pair.d.next = self.oldest.y.present.val().any();
            self.had_opening.d.next = self.oldest.y.opens.val().any();
            self.delivers_first.d.next = self.had_opening.q.val();
            self.delivers_last.d.next = !self.oldest.y.present.val().any();
        }

        // The zero block, which comes before the first pair's newer one, is not delivered.
        if self.reset.val() {
            self.delivery_due.d.next = false;
            self.delivery_waits.d.next = false;
            self.is_ready.d.next = false;
        } else if self.oldest_ends.val() {
            self.delivery_due.d.next = self.had_pair.q.val();
            self.delivery_waits.d.next = self.had_pair.q.val();
        } else if self.delivered.val() {
            self.delivery_due.d.next = false;
        } else if self.start.val() {
            self.is_ready.d.next = false;
        } else if self.delivery_waits.q.val() && self.outlet_free.val() {
            self.delivery_waits.d.next = false;
            self.is_ready.d.next = true;
        }
        self.ready.next = self.is_ready.q.val();

        // Its words are the columns of the block delivered before, then its own rows.
        self.older_reading.x.source.next = self.from_kept.val() & !self.delivers_first.q.val();
        self.older_reading.x.page.next = self.odd_round.q.val().into();
        if self.delivers_last.q.val() {
            self.newer_reading.x.source.next = self.from_kept.val();
        } else {
            self.newer_reading.x.source.next = self.from_plain.val();
        }
        self.newer_reading.x.page.next = 0.into();
        self.ordered.x.writing[0].next = 0.into();
        self.ordered.x.writing[1].next = 0.into();
        self.ordered.x.step.next = 0.into();
        self.ordered.x.oldest.next = 0.into();
        self.ordered.x.opens.next = 0.into();
        self.ordered.x.slot.next = 0.into();
        self.ordered.x.reading[0].next = self.older_reading.y.val();
        self.ordered.x.reading[1].next = self.newer_reading.y.val();
        self.ordered.x.delivers.next = 1.into();
        self.order.next = self.ordered.y.val();
    }
}
