//! Which blocks are in the window, and where they are stored.

use crate::hdl::*;
use crate::stream::FRAME_BITS;

/// Opens a window when it is full or its stream has ended, and slides it on `retire`.
///
/// There is one more slot than the window has blocks. It holds the LLRs of the block being
/// loaded, and the bits of the block last delivered. The zero block that starts a stream takes
/// a slot, but is never read from it.
#[derive(LogicBlock)]
pub(super) struct Window {
    pub clock: ClockIn,
    pub reset: Wire<In>,
    pub loaded: Wire<In>,
    pub ended: Wire<In>,
    pub room: Wire<Out>,
    /// The oldest block leaves.
    pub retire: Wire<In>,
    /// A window has just opened.
    pub opened: Wire<Out>,
    /// A bit for each pair of blocks that the window has, and that the window before it had.
    pub pairs: Bus<Out>,
    pub pairs_before: Bus<Out>,
    /// The slot of the block last delivered, then those of the window, the oldest first.
    pub slots: Vec<Bus<Out>>,
    /// The oldest block's number in its stream.
    pub oldest: Bus<Out>,
    /// The oldest block, or the one before it, is the zero block.
    pub at_zero: Wire<Out>,
    pub after_zero: Wire<Out>,
    /// A one for each block held beyond the oldest.
    held: Register,
    draining: Flop,
    open: Flop,
    opening: Flop,
    present: Register,
    previous: Register,
    places: Vec<Register>,
    first_places: Vec<Constant>,
    number: Register,
    is_zero: Flop,
    was_zero: Flop,
    all_pairs: Constant,
    about: About,
}

impl Window {
    pub fn new(blocks: usize) -> Self {
        let (slots, pairs) = (blocks + 1, blocks - 1);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            loaded: Wire::default(),
            ended: Wire::default(),
            room: Wire::default(),
            retire: Wire::default(),
            opened: Wire::default(),
            pairs: Bus::new(pairs),
            pairs_before: Bus::new(pairs),
            slots: buses(slots, bits_for(slots)),
            oldest: Bus::new(FRAME_BITS),
            at_zero: Wire::default(),
            after_zero: Wire::default(),
            held: Register::new(blocks),
            draining: Flop::default(),
            open: Flop::default(),
            opening: Flop::default(),
            present: Register::new(pairs),
            previous: Register::new(pairs),
            places: several(slots, |_| Register::new(bits_for(slots))),
            // The first block to be loaded goes to slot 0, and comes after the zero block.
            first_places: several(slots, |place| Constant::of((place + slots - 2) % slots)),
            number: Register::new(FRAME_BITS),
            is_zero: Flop::default(),
            was_zero: Flop::default(),
            all_pairs: Constant::mask(pairs, |_| true),
            about: About::new(
                "window",
                format!("Slides a window of {blocks} blocks along a stream, and drains it at the end."),
            ),
        }
    }
}

impl Logic for Window {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, held, draining, open, opening, present, previous, number, is_zero, was_zero);
        self.room.next = !self.held.q.val().all() && !self.draining.q.val();
        if self.loaded.val() && !self.retire.val() {
            self.held.d.next = (self.held.q.val() << 1) | 1.into();
        } else if self.retire.val() && !self.loaded.val() {
            self.held.d.next = self.held.q.val() >> 1;
        }
        if self.ended.val() {
            self.draining.d.next = true;
        }

        self.opening.d.next = false;
        if !self.open.q.val() && (self.draining.q.val() || self.held.q.val() >= self.all_pairs.val()) {
            self.open.d.next = true;
            self.opening.d.next = true;
            self.present.d.next = self.held.q.val();
            self.previous.d.next = self.present.q.val();
        }
        if self.retire.val() {
            self.open.d.next = false;
            self.number.d.next = self.number.q.val() + 1;
            self.is_zero.d.next = false;
            self.was_zero.d.next = self.is_zero.q.val();
        }
        // The last block of a stream leaves its slot to the zero block of the next.
        if self.reset.val() || (self.retire.val() && !self.present.q.val().any()) {
            self.draining.d.next = false;
            self.number.d.next = 0.into();
            self.is_zero.d.next = true;
        }
        if self.reset.val() {
            self.held.d.next = 0.into();
            self.open.d.next = false;
            self.opening.d.next = false;
            self.present.d.next = 0.into();
        }

        for i in 0..self.places.len() {
            self.places[i].clock.next = self.clock.val();
            self.places[i].d.next = self.places[i].q.val();
            self.slots[i].next = self.places[i].q.val();
        }
        if self.retire.val() && self.present.q.val().any() {
            for i in 1..self.places.len() {
                self.places[i - 1].d.next = self.places[i].q.val();
            }
            self.places[self.slots.len() - 1].d.next = self.places[0].q.val();
        }
        if self.reset.val() {
            for i in 0..self.places.len() {
                self.places[i].d.next = self.first_places[i].val();
            }
        }

        self.opened.next = self.opening.q.val();
        self.pairs.next = self.present.q.val();
        self.pairs_before.next = self.previous.q.val();
        self.oldest.next = self.number.q.val();
        self.at_zero.next = self.is_zero.q.val();
        self.after_zero.next = self.was_zero.q.val();
    }
}
