//! From flips to bits of a word.

use super::Format;
use crate::hdl::*;

/// Positions are decoded in two parts: which group of this many, and which one in the group.
pub(crate) const GROUP: usize = 16;

/// A flip as two one-hot codes, a clock later. One that is not valid selects no group.
#[derive(LogicBlock)]
pub(crate) struct Position {
    pub clock: ClockIn,
    pub flip: Bus<In>,
    pub offset: Bus<Out>,
    pub group: Bus<Out>,
    /// The offset, then the rest.
    field: Wiring,
    offset_is: Wiring,
    group_is: Wiring,
    offsets: Register,
    groups: Register,
    valid_bit: Constant,
    about: About,
}

impl Position {
    pub fn new(format: Format) -> Self {
        let (groups, offset_bits) = (format.n.div_ceil(GROUP), bits_for(GROUP));
        Self {
            clock: ClockIn::default(),
            flip: Bus::new(format.flip_bits()),
            offset: Bus::new(GROUP),
            group: Bus::new(groups),
            field: Wiring::unpack(&[offset_bits, format.flip_bits() - offset_bits]),
            offset_is: Wiring::join(GROUP, 1),
            group_is: Wiring::join(groups, 1),
            offsets: Register::new(GROUP),
            groups: Register::new(groups),
            valid_bit: Constant::of(1 << (format.position_bits - offset_bits)),
            about: About::new(
                "position",
                "A position as one-hot codes of its group and its offset there. Latency 1.",
            ),
        }
    }
}

impl Logic for Position {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, offsets, groups);
        self.field.x[0].next = self.flip.val();
        for i in 0..self.offset_is.x.len() {
            self.offset_is.x[i].next = (self.field.y[0].val() == i).into();
        }
        for i in 0..self.group_is.x.len() {
            self.group_is.x[i].next = (self.field.y[1].val() == self.valid_bit.val() + i).into();
        }
        self.offsets.d.next = self.offset_is.y[0].val();
        self.groups.d.next = self.group_is.y[0].val();
        self.offset.next = self.offsets.q.val();
        self.group.next = self.groups.q.val();
    }
}

/// An outcome as n bits with a one at each flip, a clock later.
#[derive(LogicBlock)]
pub(crate) struct Mask {
    pub clock: ClockIn,
    pub outcome: Bus<In>,
    pub mask: Bus<Out>,
    flip: Wiring,
    positions: Vec<Position>,
    offsets: Vec<Wiring>,
    groups: Vec<Wiring>,
    masks: Vec<Bus<Local>>,
    about: About,
}

impl Mask {
    pub fn new(format: Format, flips: usize) -> Self {
        let (n, groups) = (format.n, format.n.div_ceil(GROUP));
        Self {
            clock: ClockIn::default(),
            outcome: Bus::new(format.outcome_bits(flips)),
            mask: Bus::new(n),
            flip: format.unpack_outcome(flips),
            positions: several(flips, |_| Position::new(format)),
            offsets: several(flips, |_| Wiring::repeat(groups, GROUP)),
            groups: several(flips, |_| Wiring::spread(groups, GROUP)),
            masks: buses(flips + 1, n),
            about: About::new("mask", "A one at each position that an outcome flips. Latency 1."),
        }
    }
}

impl Logic for Mask {
    #[hdl_gen]
    fn update(&mut self) {
        self.flip.x[0].next = self.outcome.val();
        self.masks[0].next = 0.into();
        for i in 0..self.positions.len() {
            self.positions[i].clock.next = self.clock.val();
            self.positions[i].flip.next = self.flip.y[i + 1].val();
            self.offsets[i].x[0].next = self.positions[i].offset.val();
            self.groups[i].x[0].next = self.positions[i].group.val();
            self.masks[i + 1].next =
                self.masks[i].val() | (self.offsets[i].y[0].val() & self.groups[i].y[0].val());
        }
        self.mask.next = self.masks[self.positions.len()].val();
    }
}

/// Sorts `planes` planes of n bits by offset: output i holds bit i of every group, with all
/// the planes of a group together.
pub(crate) fn by_offset(n: usize, planes: usize) -> Wiring {
    Wiring::new(&[planes * n], &[planes * n.div_ceil(GROUP); GROUP], |offset, bit| {
        match bit / planes * GROUP + offset {
            position if position < n => Source::Bit(0, bit % planes * n + position),
            _ => Source::Level(false),
        }
    })
}
