//! The comparison that early stop needs.

use super::position::{GROUP, by_offset};
use crate::hdl::*;
use crate::parts::AndOr;

/// Whether two words differ: early stop asks it of a message and the bits that it answers.
#[derive(LogicBlock)]
pub(crate) struct Difference {
    pub clock: ClockIn,
    pub a: Bus<In>,
    pub b: Bus<In>,
    pub differs: Wire<Out>,
    offset: Wiring,
    in_each_group: AndOr,
    groups: Register,
    answer: Flop,
    every_offset: Constant,
    about: About,
}

impl Difference {
    pub const LATENCY: usize = 2;

    pub fn new(n: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            a: Bus::new(n),
            b: Bus::new(n),
            differs: Wire::default(),
            offset: by_offset(n, 1),
            in_each_group: AndOr::new(GROUP, n.div_ceil(GROUP)),
            groups: Register::new(n.div_ceil(GROUP)),
            answer: Flop::default(),
            every_offset: Constant::mask(GROUP, |_| true),
            about: About::new("difference", format!("Whether two words differ. Latency {}.", Self::LATENCY)),
        }
    }
}

impl Logic for Difference {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, groups, answer);
        self.offset.x[0].next = self.a.val() ^ self.b.val();
        self.in_each_group.select.next = self.every_offset.val();
        for i in 0..self.offset.y.len() {
            self.in_each_group.choices[i].next = self.offset.y[i].val();
        }
        self.groups.d.next = self.in_each_group.q.val();
        self.answer.d.next = self.groups.q.val().any();
        self.differs.next = self.answer.q.val();
    }
}
