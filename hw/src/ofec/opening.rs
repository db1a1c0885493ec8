//! Telling the start of a stream from a place where it was joined.

use super::HALF;
use super::schedule::Schedule;
use crate::hdl::*;
use crate::parts::PulseDelay;
use crate::word::{Format, Syndrome};
use bee_model::Weave;

/// Counts the opening words whose hard decisions, behind a front of zeros, are a codeword. In a
/// stream that was joined, each is one only by a chance of 1 in 2^17.
#[derive(LogicBlock)]
pub(super) struct Opening {
    /// The clock.
    pub clock: ClockIn,
    /// A new stream follows.
    pub restart: Wire<In>,
    /// `backs` are of opening words.
    pub counts: Wire<In>,
    /// The planes of each one's magnitudes, and then its signs.
    pub backs: Vec<Bus<In>>,
    /// Enough were codewords.
    pub trusted: Wire<Out>,
    signs: Vec<Register>,
    syndromes: Vec<Syndrome>,
    counts_later: PulseDelay,
    is_proof: Vec<Flop>,
    /// A one is shifted in for each codeword.
    proofs: Register,
    so_far: Vec<Bus<Local>>,
    sign_plane: Constant,
    front_bits: Constant,
    about: About,
}

impl Opening {
    pub fn new(schedule: &Schedule) -> Self {
        let backs = schedule.allocation.backs();
        Self {
            clock: ClockIn::default(),
            restart: Wire::default(),
            counts: Wire::default(),
            backs: buses(backs, HALF * schedule.value_bits),
            trusted: Wire::default(),
            signs: several(backs, |_| Register::new(HALF)),
            syndromes: several(backs, |_| Syndrome::new(Format::of(&schedule.design))),
            counts_later: PulseDelay::new(1 + Syndrome::LATENCY),
            is_proof: several(backs, |_| Flop::default()),
            proofs: Register::new(Weave::PROOFS_OF_START),
            so_far: buses(backs + 1, Weave::PROOFS_OF_START),
            sign_plane: Constant::of(HALF * (schedule.value_bits - 1)),
            front_bits: Constant::of(HALF),
            about: About::new(
                "opening",
                format!(
                    "Trusts a stream's start once {} opening words came as codewords.",
                    Weave::PROOFS_OF_START
                ),
            ),
        }
    }
}

impl Logic for Opening {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, counts_later, proofs);
        self.counts_later.reset.next = self.restart.val();
        self.counts_later.d.next = self.counts.val();
        self.so_far[0].next = self.proofs.q.val();
        for i in 0..self.backs.len() {
            self.signs[i].clock.next = self.clock.val();
            self.signs[i].d.next = self.backs[i].val() >> self.sign_plane.val();
            self.syndromes[i].clock.next = self.clock.val();
            self.syndromes[i].word.next = self.signs[i].q.val() << self.front_bits.val();
            self.is_proof[i].clock.next = self.clock.val();
            self.is_proof[i].d.next =
                self.counts_later.q.val() && !self.syndromes[i].syndrome.val().any() && !self.restart.val();
            self.so_far[i + 1].next = self.so_far[i].val();
            if self.is_proof[i].q.val() {
                self.so_far[i + 1].next = ((self.so_far[i].val() << 1) | true.into()) & LOW_BITS;
            }
        }
        self.proofs.d.next = self.so_far[self.backs.len()].val() & !self.restart.val();
        self.trusted.next = self.proofs.q.val().all();
    }
}
