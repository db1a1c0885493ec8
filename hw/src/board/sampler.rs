//! Draws quantised LLRs straight from their distribution, so no tail is cut off.

use super::protocol::WORD_BITS;
use crate::hdl::*;
use rand::{RngCore, SeedableRng};
use rand_xoshiro::SplitMix64;

/// A random number's fraction and the code that it draws, or an entry's threshold and its alias.
#[derive(Shape)]
struct Draw {
    fraction: usize,
    code: usize,
}

/// Blackman and Vigna's generator xoshiro128+, and a look-up in an alias table.
#[derive(LogicBlock)]
pub(super) struct Sampler {
    /// The clock.
    pub clock: ClockIn,
    /// Seeds the generator from `operand`.
    pub reset: Wire<In>,
    /// Stores `operand` in the table.
    pub write: Wire<In>,
    /// The entry that it goes to.
    pub address: Bus<In>,
    /// An entry of the table, or the seed.
    pub operand: Bus<In>,
    /// Draws the next LLR.
    pub advance: Wire<In>,
    /// The LLR of a sent zero. The first comes `LATENCY` advances after a reset.
    pub llr: Bus<Out>,
    state: Vec<Register>,
    first: Vec<Constant>,
    to_rotate: Bus<Local>,
    random: Register,
    table: Ram,
    fetched: Register,
    entry: Split<Draw>,
    number: Split<Draw>,
    sample: Register,
    fraction_bits: Constant,
    about: About,
}

impl Sampler {
    pub const LATENCY: usize = 3;

    /// Samplers of different `index` run different streams from one seed.
    pub fn new(llr_bits: usize, index: usize) -> Self {
        let draw = || Draw { fraction: WORD_BITS - llr_bits, code: llr_bits };
        let mut random = SplitMix64::seed_from_u64(1 + index as u64);
        let first = [(); 4].map(|()| random.next_u64());
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            write: Wire::default(),
            address: Bus::new(llr_bits),
            operand: Bus::new(WORD_BITS),
            advance: Wire::default(),
            llr: Bus::new(llr_bits),
            state: several(4, |_| Register::new(WORD_BITS)),
            first: first.map(|word| Constant::mask(WORD_BITS, |bit| word >> bit & 1 == 1)).into(),
            to_rotate: Bus::new(WORD_BITS),
            random: Register::new(WORD_BITS),
            table: Ram::new(WORD_BITS, 1 << llr_bits),
            fetched: Register::new(WORD_BITS),
            entry: Wiring::unpack(draw()),
            number: Wiring::unpack(draw()),
            sample: Register::new(llr_bits),
            fraction_bits: Constant::of(draw().fraction),
            about: About::new("sampler", format!("One random LLR a step. Latency {}.", Self::LATENCY)),
        }
    }
}

impl Logic for Sampler {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, table);
        dff_setup!(self, clock, random, fetched, sample);
        for i in 0..4 {
            self.state[i].clock.next = self.clock.val();
            self.state[i].d.next = self.state[i].q.val();
        }
        self.table.write.next = self.write.val();
        self.table.write_address.next = self.address.val();
        self.table.d.next = self.operand.val();
        self.table.read.next = self.advance.val();
        self.table.read_address.next = self.random.q.val() >> self.fraction_bits.val();
        self.entry.x.next = self.table.q.val();
        self.number.x.next = self.fetched.q.val();
        self.to_rotate.next = self.state[1].q.val() ^ self.state[3].q.val();

        if self.advance.val() {
            self.state[0].d.next = self.state[0].q.val() ^ self.to_rotate.val();
            self.state[1].d.next = self.state[0].q.val() ^ self.state[1].q.val() ^ self.state[2].q.val();
            self.state[2].d.next =
                (self.state[0].q.val() ^ self.state[2].q.val() ^ (self.state[1].q.val() << 9)) & LOW_BITS;
            self.state[3].d.next = ((self.to_rotate.val() << 11) | (self.to_rotate.val() >> 21)) & LOW_BITS;
            self.random.d.next = (self.state[0].q.val() + self.state[3].q.val()) & LOW_BITS;
            self.fetched.d.next = self.random.q.val();
            self.sample.d.next = self.entry.y.code.val();
            if self.number.y.fraction.val() < self.entry.y.fraction.val() {
                self.sample.d.next = self.number.y.code.val();
            }
        }
        if self.reset.val() {
            for i in 0..3 {
                self.state[i].d.next = self.first[i].val();
            }
            self.state[3].d.next = self.first[3].val() ^ self.operand.val();
        }
        self.llr.next = self.sample.q.val();
    }
}
