//! The encoder's memory of the frames that it has sent.

use super::{BEAT_BITS, BEATS, HALF, SEGMENTS, WORDS};
use crate::hdl::*;

/// The frames kept: more than the ten over which a front reaches back.
const FRAMES: usize = 16;
/// The beats by which a read runs ahead: the RAM's, and the register's after it.
const LEAD: usize = 2;

/// Beside each beat of a frame, gives the same words' segment in the fronts of the next frame.
/// Position j of word r comes from word r XOR j. So positions 0 to 7 come from one earlier beat and
/// 8 to 15 from its neighbour, and each half has a RAM.
#[derive(LogicBlock)]
pub(super) struct History {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The beat is sent.
    pub advance: Wire<In>,
    /// Its eight segments.
    pub sent: Bus<In>,
    /// Its number in its frame.
    pub beat: Bus<Out>,
    /// The eight segments of the fronts.
    pub fronts: Bus<Out>,
    /// {frame, beat}, of the beat that is sent and of the one that is read for.
    position: Register,
    ahead: Register,
    field: Wiring,
    places: Vec<Wiring>,
    half: Wiring,
    banks: Vec<Ram>,
    crossed: Wiring,
    fetched: Register,
    lead: Constant,
    /// How far round the memory segment 0 of the next frame lies. Each further one lies a frame later.
    onward: Constant,
    about: About,
}

impl History {
    /// A front starts so many `frames` back.
    pub fn new(frames: usize) -> Self {
        let (fields, side) = ([1, 1, bits_for(SEGMENTS), bits_for(FRAMES)], WORDS / 2);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            advance: Wire::default(),
            sent: Bus::new(HALF),
            beat: Bus::new(BEAT_BITS),
            fronts: Bus::new(HALF),
            position: Register::new(bits_for(FRAMES * BEATS)),
            ahead: Register::new(bits_for(FRAMES * BEATS)),
            field: Wiring::unpack(&fields).named(&["lower", "odd", "segment", "frame"]),
            places: several(2, |_| Wiring::pack(&fields)),
            half: Wiring::new(&[HALF], &[HALF / 2; 2], |half, bit| {
                Source::Bit(0, bit / side * WORDS + half * side + bit % side)
            }),
            banks: several(2, |_| Ram::new(HALF / 2, FRAMES * BEATS)),
            crossed: Wiring::new(&[HALF / 2; 2], &[HALF], |_, bit| {
                let (word, j) = (bit / WORDS, bit % WORDS);
                Source::Bit(j / side, (word ^ (j % side)) * side + j % side)
            }),
            fetched: Register::new(HALF),
            lead: Constant::of(LEAD),
            onward: Constant::of(FRAMES + 1 - frames),
            about: About::new(
                "history",
                "Keeps the frames sent, and gives the fronts of the next frame's words.",
            ),
        }
    }
}

impl Logic for History {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, position, ahead, fetched);
        self.field.x[0].next = self.ahead.q.val();
        self.half.x[0].next = self.sent.val();
        for h in 0..2 {
            self.places[h].x[0].next = self.field.y[0].val() ^ (h == 1);
            self.places[h].x[1].next = !self.field.y[1].val();
            self.places[h].x[2].next = self.field.y[2].val();
            self.places[h].x[3].next =
                (self.field.y[3].val() + self.field.y[2].val() + self.onward.val()) & LOW_BITS;
            self.banks[h].clock.next = self.clock.val();
            self.banks[h].write.next = self.advance.val();
            self.banks[h].write_address.next = self.position.q.val();
            self.banks[h].d.next = self.half.y[h].val();
            self.banks[h].read.next = self.advance.val();
            self.banks[h].read_address.next = self.places[h].y[0].val();
            self.crossed.x[h].next = self.banks[h].q.val();
        }
        if self.advance.val() {
            self.position.d.next = (self.position.q.val() + 1) & LOW_BITS;
            self.ahead.d.next = (self.ahead.q.val() + 1) & LOW_BITS;
            self.fetched.d.next = self.crossed.y[0].val();
        }
        if self.reset.val() {
            self.position.d.next = 0.into();
            self.ahead.d.next = self.lead.val();
        }
        self.beat.next = self.position.q.val() & LOW_BITS;
        self.fronts.next = self.fetched.q.val();
    }
}
