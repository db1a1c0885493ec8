//! A long delay of many bits, in either kind of RAM.

use super::WideDelay;
use crate::hdl::*;

/// Many bits, many clocks later. A block RAM holds any delay but few bits, so a design that is short
/// of them may spend LUTs instead, on a row of shallow rings.
#[derive(LogicBlock)]
pub(crate) struct LongDelay {
    /// The clock.
    pub clock: ClockIn,
    /// Spoils the words on their way.
    pub reset: Wire<In>,
    /// What goes in.
    pub d: Bus<In>,
    /// The same, later.
    pub q: Bus<Out>,
    stages: Vec<WideDelay>,
    about: About,
}

impl LongDelay {
    /// The longest delay that [`WideDelay::nearby`] keeps out of block RAM.
    const STAGE: usize = 18;

    pub fn new(width: usize, clocks: usize, in_luts: bool) -> Self {
        let stage = |i: usize| WideDelay::nearby(width, Self::STAGE.min(clocks - i * Self::STAGE));
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            d: Bus::new(width),
            q: Bus::new(width),
            stages: match in_luts {
                true => several(clocks.div_ceil(Self::STAGE).max(1), stage),
                false => vec![WideDelay::new(width, clocks)],
            },
            about: About::new("long_delay", format!("A delay line for many bits. Latency {clocks}.")),
        }
    }
}

impl Logic for LongDelay {
    #[hdl_gen]
    fn update(&mut self) {
        self.stages[0].d.next = self.d.val();
        for i in 1..self.stages.len() {
            self.stages[i].d.next = self.stages[i - 1].q.val();
        }
        for i in 0..self.stages.len() {
            self.stages[i].clock.next = self.clock.val();
            self.stages[i].reset.next = self.reset.val();
        }
        self.q.next = self.stages[self.stages.len() - 1].q.val();
    }
}
