//! Counting the ones of a bus.

use super::{Count, PulseDelay};
use crate::hdl::*;

/// The number of ones in a bus.
#[derive(LogicBlock)]
pub(crate) struct Ones {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The bus counts.
    pub valid: Wire<In>,
    /// The bus.
    pub bits: Bus<In>,
    /// Its ones, or zero.
    pub count: Bus<Out>,
    held: Register,
    tree: Count,
    planes: Join,
    valid_later: PulseDelay,
    about: About,
}

impl Ones {
    pub fn new(bits: usize) -> Self {
        let (planes, latency) = (bits_for(bits + 1), 1 + Count::pipeline_latency(bits));
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            valid: Wire::default(),
            bits: Bus::new(bits),
            count: Bus::new(planes),
            held: Register::new(bits),
            tree: Count::pipelined(bits, planes),
            planes: Wiring::join(planes, 1),
            valid_later: PulseDelay::new(latency),
            about: About::new(
                &format!("ones_{bits}"),
                format!("Counts the ones of {bits} bits. Latency {latency}."),
            ),
        }
    }
}

impl Logic for Ones {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, held, tree, valid_later);
        self.held.d.next = self.bits.val();
        self.tree.ones.next = self.held.q.val();
        for k in 0..self.planes.x.len() {
            self.planes.x[k].next = self.tree.counts[k].val();
        }
        self.valid_later.reset.next = self.reset.val();
        self.valid_later.d.next = self.valid.val();
        self.count.next = self.planes.y.val() & self.valid_later.q.val();
    }
}
