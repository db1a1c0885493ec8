//! The encoder's memory of the frames that it has sent.

use super::{BEATS, HALF, SEGMENTS, WORDS};
use crate::hdl::*;

/// The frames kept: more than the ten over which a front reaches back.
const FRAMES: usize = 16;
/// The beats by which a read runs ahead: the RAM's, and the register's after it.
const LEAD: usize = 2;

#[derive(Clone, Copy, Shape)]
struct Place {
    beat: usize,
    frame: usize,
}

/// Beside each beat of a frame, gives the same words' segment in the fronts of the next frame.
/// Position j of word r comes from word r XOR j. So positions 0 to 7 come from one earlier line and
/// 8 to 15 from its neighbour, and each half has a RAM.
#[derive(LogicBlock)]
pub(super) struct History {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The beat is sent.
    pub advance: Wire<In>,
    /// Its segments: eight in each line.
    pub sent: Bus<In>,
    /// Its number in its frame.
    pub beat: Bus<Out>,
    /// The same words' segments in the fronts.
    pub fronts: Bus<Out>,
    /// {frame, beat}, of the beat that is sent and of the one that is read for.
    position: Register,
    ahead: Register,
    field: Split<Place>,
    places: Vec<Join<Place>>,
    half: Split,
    banks: Vec<Ram>,
    crossed: Join,
    fetched: Register,
    lead: Constant,
    /// For each RAM, how the beat that it reads differs from the one that it reads for.
    other_beat: Vec<Constant>,
    /// The low bits of a beat's number, which count within a block column.
    row_bits: Constant,
    /// How far round the memory segment 0 of the next frame lies. Each further one lies a frame later.
    onward: Constant,
    about: About,
}

impl History {
    /// For beats of so many `lines`. A front starts so many `frames` back.
    pub fn new(lines: usize, frames: usize) -> Self {
        let (beats, width, side) = (BEATS / lines, lines * HALF, WORDS / 2);
        let place = Place { beat: bits_for(beats), frame: bits_for(FRAMES) };
        // A line's number ends in {odd block row, lower rows}. Its fronts lie in the other block row.
        let other_line = |half: usize| 0b10 ^ half;
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            advance: Wire::default(),
            sent: Bus::new(width),
            beat: Bus::new(place.beat),
            fronts: Bus::new(width),
            position: Register::new(place.bits()),
            ahead: Register::new(place.bits()),
            field: Wiring::unpack(place),
            places: several(2, |_| Wiring::pack(place)),
            half: Wiring::new(width, vec![width / 2; 2], |half, bit| {
                Source::Bit(0, bit / side * WORDS + half * side + bit % side)
            }),
            banks: several(2, |_| Ram::new(width / 2, FRAMES * beats)),
            crossed: Wiring::new(vec![width / 2; 2], width, |_, bit| {
                let (word, j) = (bit / WORDS, bit % WORDS);
                let other = word ^ (other_line(j / side) % lines * SEGMENTS) ^ (j % side);
                Source::Bit(j / side, other * side + j % side)
            }),
            fetched: Register::new(width),
            lead: Constant::of(LEAD),
            other_beat: several(2, |half| Constant::of(other_line(half) / lines)),
            row_bits: Constant::of(place.beat - bits_for(SEGMENTS)),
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
        self.field.x.next = self.ahead.q.val();
        self.half.x.next = self.sent.val();
        for h in 0..2 {
            self.places[h].x.beat.next = self.field.y.beat.val() ^ self.other_beat[h].val();
            self.places[h].x.frame.next = (self.field.y.frame.val()
                + (self.field.y.beat.val() >> self.row_bits.val())
                + self.onward.val())
                & LOW_BITS;
            self.banks[h].clock.next = self.clock.val();
            self.banks[h].write.next = self.advance.val();
            self.banks[h].write_address.next = self.position.q.val();
            self.banks[h].d.next = self.half.y[h].val();
            self.banks[h].read.next = self.advance.val();
            self.banks[h].read_address.next = self.places[h].y.val();
            self.crossed.x[h].next = self.banks[h].q.val();
        }
        if self.advance.val() {
            self.position.d.next = (self.position.q.val() + 1) & LOW_BITS;
            self.ahead.d.next = (self.ahead.q.val() + 1) & LOW_BITS;
            self.fetched.d.next = self.crossed.y.val();
        }
        if self.reset.val() {
            self.position.d.next = 0.into();
            self.ahead.d.next = self.lead.val();
        }
        self.beat.next = self.position.q.val() & LOW_BITS;
        self.fronts.next = self.fetched.q.val();
    }
}
