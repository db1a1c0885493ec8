//! The parity of words that come a segment at a time.

use super::WORDS;
use crate::hdl::*;
use bee_model::Code;

/// The parity bits of a word: 16 of the BCH code, in the order sent, and then the extension bit.
pub(super) const PARITY_BITS: usize = WORDS + 1;

/// Serves the words of a frame that have the same place in their beats, in turn. Each has a state: the BCH parity that it would have if it ended here,
/// under the XOR of its bits so far. A segment is as long as that parity, so the next state is one
/// fixed map of their XOR, as in a CRC.
#[derive(LogicBlock)]
pub(super) struct Remainder {
    /// The clock.
    pub clock: ClockIn,
    /// The next word's turn comes.
    pub advance: Wire<In>,
    /// This word goes on from `start`, and not from its own state.
    pub restarts: Wire<In>,
    /// That state.
    pub start: Bus<In>,
    /// The word's next 16 bits.
    pub segment: Bus<In>,
    /// They are its last 15 information bits, and a zero.
    pub closes: Wire<In>,
    /// The word's state before this segment.
    pub state: Bus<Out>,
    /// Its state after it, or its parity bits if the segment closes it.
    pub following: Bus<Out>,
    before: Bus<Local>,
    is_odd: Wire<Local>,
    shifted: LinearMap,
    closed: LinearMap,
    ring: Vec<Register>,
    extension_bit: Constant,
    about: About,
}

impl Remainder {
    /// For so many `words`.
    pub fn new(code: &Code, words: usize) -> Self {
        let bch_parity = |from_end: usize| {
            let word = code.encode(&several(code.k(), |position| position + from_end == code.k()));
            word[code.k()..][..WORDS].iter().rev().fold(0, |bits, &bit| bits << 1 | u64::from(bit))
        };
        let closing = |j: usize| {
            let parity = if j + 1 < WORDS { bch_parity(WORDS - 1 - j) } else { 1 };
            u64::from(parity.count_ones() % 2) << WORDS | parity
        };
        Self {
            clock: ClockIn::default(),
            advance: Wire::default(),
            restarts: Wire::default(),
            start: Bus::new(PARITY_BITS),
            segment: Bus::new(WORDS),
            closes: Wire::default(),
            state: Bus::new(PARITY_BITS),
            following: Bus::new(PARITY_BITS),
            before: Bus::new(PARITY_BITS),
            is_odd: Wire::default(),
            shifted: LinearMap::new(WORDS, WORDS, |j| bch_parity(WORDS - j))
                .says("The input times x^16, modulo the generator. Bit 0 is the highest power."),
            closed: LinearMap::new(WORDS, PARITY_BITS, closing)
                .says("The input times x^15, modulo the generator, under the XOR of that result."),
            ring: several(words, |_| Register::new(PARITY_BITS)),
            extension_bit: Constant::of(1 << WORDS),
            about: About::new(
                "remainder",
                format!("Divides {words} word(s) in turn by the generator, 16 bits a clock."),
            ),
        }
    }
}

impl Logic for Remainder {
    #[hdl_gen]
    fn update(&mut self) {
        self.state.next = self.ring[self.ring.len() - 1].q.val();
        if self.restarts.val() {
            self.before.next = self.start.val();
        } else {
            self.before.next = self.state.val();
        }
        self.is_odd.next = (self.before.val() & self.extension_bit.val()).any() != self.segment.val().xor();
        self.shifted.x.next = (self.before.val() ^ self.segment.val()) & LOW_BITS;
        self.closed.x.next = self.shifted.x.val();
        if self.closes.val() {
            self.following.next = self.closed.y.val() ^ (self.extension_bit.val() & self.is_odd.val());
        } else {
            self.following.next = self.shifted.y.val() | (self.extension_bit.val() & self.is_odd.val());
        }

        for i in 0..self.ring.len() {
            self.ring[i].clock.next = self.clock.val();
            self.ring[i].d.next = self.ring[i].q.val();
        }
        if self.advance.val() {
            self.ring[0].d.next = self.following.val();
            for i in 1..self.ring.len() {
                self.ring[i].d.next = self.ring[i - 1].q.val();
            }
        }
    }
}
