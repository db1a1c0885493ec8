//! From the words of a block row to the words that cross them.

use crate::hdl::*;
use crate::parts::Delay;

#[derive(Shape)]
struct AddressBits {
    at_zero: usize,
    at_one: usize,
}

/// Gives word r, at position j, what word r XOR j brought there. Words come in unbroken bursts.
///
/// Each position has a RAM of one burst. A burst is written into the places that the one before has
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
    /// What the word of the same number gets there, a burst later.
    pub q: Vec<Bus<Out>>,
    /// This burst is written at r XOR j.
    twisted: Flop,
    writing: Flop,
    /// The address bits where j has a zero, and where it has a one.
    write_at_zero: Register,
    write_at_one: Register,
    read_at_zero: Delay,
    read_at_one: Delay,
    write_address: Wiring<AddressBits>,
    read_address: Wiring<AddressBits>,
    banks: Vec<Ram>,
    /// Word 0 wants the last position of the last word in the clock that writes it, so that goes round the RAM.
    bypass: Register,
    bypasses: Delay,
    about: About,
}

impl Crossing {
    /// For bursts of so many `words`, and as many positions. That is also the latency.
    pub fn new(words: usize, width: usize) -> Self {
        let bits = bits_for(words);
        let addresses = || {
            let source = |j: usize, bit: usize| Source::Bit(j >> bit & 1, bit);
            Wiring::new(AddressBits { at_zero: bits, at_one: bits }, vec![bits; words], source)
        };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            valid: Wire::default(),
            word: Bus::new(bits),
            d: buses(words, width),
            q: buses(words, width),
            twisted: Flop::default(),
            writing: Flop::default(),
            write_at_zero: Register::new(bits),
            write_at_one: Register::new(bits),
            read_at_zero: Delay::new(bits, words - 1),
            read_at_one: Delay::new(bits, words - 1),
            write_address: addresses(),
            read_address: addresses(),
            banks: several(words, |_| Ram::new(width, words)),
            bypass: Register::new(width),
            bypasses: Delay::new(1, 1),
            about: About::new(
                "crossing",
                format!("Position j of word r goes to word r XOR j. Latency {words}."),
            ),
        }
    }
}

impl Logic for Crossing {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self,
            clock,
            writing,
            write_at_zero,
            write_at_one,
            read_at_zero,
            read_at_one,
            bypass,
            bypasses
        );
        dff_setup!(self, clock, twisted);
        if self.reset.val() {
            self.twisted.d.next = false;
        } else if self.valid.val() && self.word.val().all() {
            self.twisted.d.next = !self.twisted.q.val();
        }
        self.writing.d.next = self.valid.val();
        self.write_at_zero.d.next = self.word.val();
        self.write_at_one.d.next = self.word.val() ^ self.twisted.q.val();
        self.read_at_zero.d.next = self.write_at_zero.q.val();
        self.read_at_one.d.next = !self.write_at_one.q.val();
        self.write_address.x.at_zero.next = self.write_at_zero.q.val();
        self.write_address.x.at_one.next = self.write_at_one.q.val();
        self.read_address.x.at_zero.next = self.read_at_zero.q.val();
        self.read_address.x.at_one.next = self.read_at_one.q.val();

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
        self.bypasses.d.next = self.write_at_zero.q.val().all().into();
        if self.bypasses.q.val().any() {
            self.q[self.banks.len() - 1].next = self.bypass.q.val();
        }
    }
}
