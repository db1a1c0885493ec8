//! From the words of a block row to the words that cross them.

use super::{WORD_BITS, WORDS};
use crate::hdl::*;
use crate::parts::Delay;

/// Gives word r, at position j, what word r XOR j brought there. Words come in unbroken bursts of 16.
///
/// Each position has a RAM of 16 words. A burst is written into the places that the one before has
/// just left: bursts take turns to be written at r and read at r XOR j, and the other way round.
#[derive(LogicBlock)]
pub(super) struct Crossing {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// A word comes in the next clock.
    pub valid: Wire<In>,
    /// Its number.
    pub word: Bus<In>,
    /// What a word brings at each position.
    pub d: Vec<Bus<In>>,
    /// What the word of the same number gets there, 16 clocks later.
    pub q: Vec<Bus<Out>>,
    /// This burst is written at r XOR j.
    twisted: Flop,
    writing: Flop,
    /// The address bits where j has a zero, and where it has a one.
    write_bits: Vec<Register>,
    read_bits: Vec<Delay>,
    write_address: Wiring,
    read_address: Wiring,
    banks: Vec<Ram>,
    /// Word 0 wants the last position of word 15 in the clock that writes it, so that goes round the RAM.
    bypass: Register,
    bypasses: Delay,
    about: About,
}

impl Crossing {
    pub const LATENCY: usize = WORDS;

    pub fn new(width: usize) -> Self {
        let addresses =
            || Wiring::new(&[WORD_BITS; 2], &[WORD_BITS; WORDS], |j, bit| Source::Bit(j >> bit & 1, bit));
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            valid: Wire::default(),
            word: Bus::new(WORD_BITS),
            d: buses(WORDS, width),
            q: buses(WORDS, width),
            twisted: Flop::default(),
            writing: Flop::default(),
            write_bits: several(2, |_| Register::new(WORD_BITS)),
            read_bits: several(2, |_| Delay::new(WORD_BITS, Self::LATENCY - 1)),
            write_address: addresses(),
            read_address: addresses(),
            banks: several(WORDS, |_| Ram::new(width, WORDS)),
            bypass: Register::new(width),
            bypasses: Delay::new(1, 1),
            about: About::new(
                "crossing",
                format!("Position j of word r goes to word r XOR j. Latency {}.", Self::LATENCY),
            ),
        }
    }
}

impl Logic for Crossing {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, writing, bypass, bypasses);
        dff_setup!(self, clock, twisted);
        if self.reset.val() {
            self.twisted.d.next = false;
        } else if self.valid.val() && self.word.val().all() {
            self.twisted.d.next = !self.twisted.q.val();
        }
        self.writing.d.next = self.valid.val();
        self.write_bits[0].d.next = self.word.val();
        self.write_bits[1].d.next = self.word.val() ^ self.twisted.q.val();
        self.read_bits[0].d.next = self.write_bits[0].q.val();
        self.read_bits[1].d.next = !self.write_bits[1].q.val();
        for i in 0..2 {
            self.write_bits[i].clock.next = self.clock.val();
            self.read_bits[i].clock.next = self.clock.val();
            self.write_address.x[i].next = self.write_bits[i].q.val();
            self.read_address.x[i].next = self.read_bits[i].q.val();
        }

        for j in 0..self.banks.len() {
            self.banks[j].clock.next = self.clock.val();
            self.banks[j].write.next = self.writing.q.val();
            self.banks[j].write_address.next = self.write_address.y[j].val();
            self.banks[j].d.next = self.d[j].val();
            self.banks[j].read.next = true;
            self.banks[j].read_address.next = self.read_address.y[j].val();
            self.q[j].next = self.banks[j].q.val();
        }
        self.bypass.d.next = self.d[self.banks.len() - 1].val();
        self.bypasses.d.next = self.write_bits[0].q.val().all().into();
        if self.bypasses.q.val().any() {
            self.q[self.banks.len() - 1].next = self.bypass.q.val();
        }
    }
}
