//! The self-test's data.

use crate::hdl::*;
use rand::{RngCore, SeedableRng};
use rand_xoshiro::SplitMix64;

/// Interleaved copies of PRBS31 (x^31 + x^28 + 1), each of which gives 28 bits a step.
#[derive(LogicBlock)]
pub(super) struct Prbs {
    /// The clock.
    pub clock: ClockIn,
    /// Goes back to the first bits.
    pub reset: Wire<In>,
    /// Moves on to the next bits.
    pub advance: Wire<In>,
    /// The bits of this step.
    pub bits: Bus<Out>,
    state: Register,
    first: Constant,
    step: Constant,
    kept: Constant,
    about: About,
}

impl Prbs {
    pub fn new(width: usize) -> Self {
        let (copies, mut random) = (width.div_ceil(28), SplitMix64::seed_from_u64(0));
        let first = several(31 * copies, |_| random.next_u64() & 1 == 1);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            advance: Wire::default(),
            bits: Bus::new(width),
            state: Register::new(first.len()),
            first: Constant::mask(first.len(), |bit| first[bit]),
            step: Constant::of(28 * copies),
            kept: Constant::of(3 * copies),
            about: About::new("prbs", format!("{width} bits of interleaved PRBS31 a step.")),
        }
    }
}

impl Logic for Prbs {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, state);
        if self.reset.val() {
            self.state.d.next = self.first.val();
        } else if self.advance.val() {
            self.state.d.next = ((self.state.q.val() >> self.step.val())
                | ((self.state.q.val() ^ (self.state.q.val() >> self.kept.val())) << self.kept.val()))
                & LOW_BITS;
        }
        self.bits.next = self.state.q.val() & LOW_BITS;
    }
}
