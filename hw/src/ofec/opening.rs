//! Telling the start of a stream from a place where it was joined.

use super::rota::Rota;
use super::{HALF, plane};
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
    /// `channel` is the back of an opening word.
    pub counts: Wire<In>,
    /// Its {sign, magnitude} values.
    pub channel: Bus<In>,
    /// Enough were codewords.
    pub trusted: Wire<Out>,
    signs: Wiring,
    back: Register,
    syndrome: Syndrome,
    counts_later: PulseDelay,
    is_proof: Flop,
    /// A one is shifted in for each codeword.
    proofs: Register,
    front_bits: Constant,
    about: About,
}

impl Opening {
    pub fn new(rota: &Rota) -> Self {
        Self {
            clock: ClockIn::default(),
            restart: Wire::default(),
            counts: Wire::default(),
            channel: Bus::new(HALF * rota.value_bits),
            trusted: Wire::default(),
            signs: plane(rota.value_bits, rota.value_bits - 1),
            back: Register::new(HALF),
            syndrome: Syndrome::new(Format::of(rota.design)),
            counts_later: PulseDelay::new(1 + Syndrome::LATENCY),
            is_proof: Flop::default(),
            proofs: Register::new(Weave::PROOFS_OF_START),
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
        clock!(self, clock, back, syndrome, counts_later, is_proof);
        dff_setup!(self, clock, proofs);
        self.signs.x[0].next = self.channel.val();
        self.back.d.next = self.signs.y[0].val();
        self.syndrome.word.next = self.back.q.val() << self.front_bits.val();
        self.counts_later.reset.next = self.restart.val();
        self.counts_later.d.next = self.counts.val();
        self.is_proof.d.next = self.counts_later.q.val() && !self.syndrome.syndrome.val().any();
        if self.restart.val() {
            self.is_proof.d.next = false;
            self.proofs.d.next = 0.into();
        } else if self.is_proof.q.val() {
            self.proofs.d.next = ((self.proofs.q.val() << 1) | true.into()) & LOW_BITS;
        }
        self.trusted.next = self.proofs.q.val().all();
    }
}
