//! Reading single positions out of bit planes.

use super::Format;
use super::position::{GROUP, Position, by_offset};
use crate::hdl::*;
use crate::parts::{AndOr, Delay};

/// For each flip, that position's bit of every plane, or zeros if the flip is not valid.
#[derive(LogicBlock)]
pub(crate) struct Lookup {
    pub clock: ClockIn,
    pub flips: Vec<Bus<In>>,
    /// One clock after the flips.
    pub planes: Bus<In>,
    pub values: Vec<Bus<Out>>,
    offset: Wiring,
    positions: Vec<Position>,
    in_each_group: Vec<AndOr>,
    candidates: Vec<Register>,
    candidate: Vec<Wiring>,
    group: Vec<Delay>,
    in_its_group: Vec<AndOr>,
    found: Vec<Register>,
    about: About,
}

impl Lookup {
    pub const LATENCY: usize = 3;

    pub fn new(format: Format, planes: usize, flips: usize) -> Self {
        let groups = format.n.div_ceil(GROUP);
        Self {
            clock: ClockIn::default(),
            flips: buses(flips, format.flip_bits()),
            planes: Bus::new(planes * format.n),
            values: buses(flips, planes),
            offset: by_offset(format.n, planes),
            positions: several(flips, |_| Position::new(format)),
            in_each_group: several(flips, |_| AndOr::new(GROUP, planes * groups)),
            candidates: several(flips, |_| Register::new(planes * groups)),
            candidate: several(flips, |_| Wiring::split(groups, planes)),
            group: several(flips, |_| Delay::new(groups, 1)),
            in_its_group: several(flips, |_| AndOr::new(groups, planes)),
            found: several(flips, |_| Register::new(planes)),
            about: About::new(
                "lookup",
                format!("Reads {flips} positions out of {planes} bit planes. Latency {}.", Self::LATENCY),
            ),
        }
    }
}

impl Logic for Lookup {
    #[hdl_gen]
    fn update(&mut self) {
        self.offset.x[0].next = self.planes.val();
        for f in 0..self.flips.len() {
            self.positions[f].clock.next = self.clock.val();
            self.positions[f].flip.next = self.flips[f].val();

            self.in_each_group[f].select.next = self.positions[f].offset.val();
            for i in 0..self.offset.y.len() {
                self.in_each_group[f].choices[i].next = self.offset.y[i].val();
            }
            self.candidates[f].clock.next = self.clock.val();
            self.candidates[f].d.next = self.in_each_group[f].q.val();
            self.group[f].clock.next = self.clock.val();
            self.group[f].d.next = self.positions[f].group.val();

            self.candidate[f].x[0].next = self.candidates[f].q.val();
            self.in_its_group[f].select.next = self.group[f].q.val();
            for i in 0..self.candidate[0].y.len() {
                self.in_its_group[f].choices[i].next = self.candidate[f].y[i].val();
            }
            self.found[f].clock.next = self.clock.val();
            self.found[f].d.next = self.in_its_group[f].q.val();
            self.values[f].next = self.found[f].q.val();
        }
    }
}
