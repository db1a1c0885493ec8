//! The CRC of the pieces of payload.

use crate::hdl::*;
use bee_model::line::crc::{BITS, POLYNOMIAL};
use std::iter::successors;

/// A stage that holds a beat of payload, and gives the CRC of its piece up to the end of that beat.
/// The beat's own share is worked out on the way in, so the loop holds only 32 bits.
#[derive(LogicBlock)]
pub(super) struct Crc {
    /// The clock.
    pub clock: ClockIn,
    /// Empties the stage. The next beat starts a piece.
    pub reset: Wire<In>,
    /// Any beat that it holds leaves, and any that is offered comes in.
    pub advance: Wire<In>,
    /// There is a beat on `d`.
    pub offer: Wire<In>,
    /// The payload, the first bit lowest.
    pub d: Bus<In>,
    /// It holds a beat.
    pub valid: Wire<Out>,
    /// That beat.
    pub q: Bus<Out>,
    /// That beat ends its piece.
    pub ends_piece: Wire<In>,
    /// The CRC, the first bit to be sent lowest.
    pub crc: Bus<Out>,
    holding: Flop,
    beat: Register,
    of_beat: LinearMap,
    share: Register,
    /// The remainder before that beat, and what is left of it afterwards.
    remainder: Register,
    carried: LinearMap,
    ones: Constant,
    about: About,
}

impl Crc {
    pub fn new(width: usize) -> Self {
        let step = |&remainder: &u64| {
            Some((remainder >> 1) ^ ((remainder & 1) * u64::from(POLYNOMIAL.reverse_bits())))
        };
        // What a one in the lowest place becomes after each number of steps.
        let powers = Vec::from_iter(successors(Some(1), step).take(width + 1));
        let column = |bit: usize| powers[width - bit];
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            advance: Wire::default(),
            offer: Wire::default(),
            d: Bus::new(width),
            valid: Wire::default(),
            q: Bus::new(width),
            ends_piece: Wire::default(),
            crc: Bus::new(BITS),
            holding: Flop::default(),
            beat: Register::new(width),
            of_beat: LinearMap::new(width, BITS, column).says("The remainder of a beat alone."),
            share: Register::new(BITS),
            remainder: Register::new(BITS),
            carried: LinearMap::new(BITS, BITS, column).says("A remainder, a beat of zeros later."),
            ones: Constant::mask(BITS, |_| true),
            about: About::new("crc", format!("CRC-32/BZIP2, {width} bits a clock. Latency 1.")),
        }
    }
}

impl Logic for Crc {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, holding, beat, share, remainder);
        self.of_beat.x.next = self.d.val();
        self.carried.x.next = self.remainder.q.val();
        self.crc.next = !(self.carried.y.val() ^ self.share.q.val());
        if self.advance.val() {
            self.holding.d.next = self.offer.val();
            self.beat.d.next = self.d.val();
            self.share.d.next = self.of_beat.y.val();
        }
        if self.reset.val() || (self.advance.val() && self.holding.q.val() && self.ends_piece.val()) {
            self.remainder.d.next = self.ones.val();
        } else if self.advance.val() && self.holding.q.val() {
            self.remainder.d.next = !self.crc.val();
        }
        if self.reset.val() {
            self.holding.d.next = false;
        }
        self.valid.next = self.holding.q.val();
        self.q.next = self.beat.q.val();
    }
}
