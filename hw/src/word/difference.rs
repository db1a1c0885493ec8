//! The comparison that early stop needs.

use crate::hdl::*;
use crate::parts::AndOr;

/// The neighbouring bits that are compared in the first clock.
const GROUP: usize = 16;

/// Whether two words differ: early stop asks it of a message and the bits that it answers.
#[derive(LogicBlock)]
pub(crate) struct Difference {
    /// The clock.
    pub clock: ClockIn,
    /// One word.
    pub a: Bus<In>,
    /// The other.
    pub b: Bus<In>,
    /// They differ in some bit.
    pub differs: Wire<Out>,
    offset: Split,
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
            offset: Wiring::new(n, &[n.div_ceil(GROUP); GROUP], |offset, group| {
                match group * GROUP + offset {
                    position if position < n => Source::Bit(0, position),
                    _ => Source::Level(false),
                }
            }),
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
        self.offset.x.next = self.a.val() ^ self.b.val();
        self.in_each_group.select.next = self.every_offset.val();
        for i in 0..self.offset.y.len() {
            self.in_each_group.choices[i].next = self.offset.y[i].val();
        }
        self.groups.d.next = self.in_each_group.q.val();
        self.answer.d.next = self.groups.q.val().any();
        self.differs.next = self.answer.q.val();
    }
}
