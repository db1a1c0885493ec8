//! The multiplexer of wide buses.

use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::{AndOr, Delay};

/// One of several buses, a clock later.
///
/// Where there are more than two, each passes a register whose synchronous reset blanks it, and
/// the registers are ORed. Four buses then take one LUT4 for each bit, where a multiplexer takes
/// two or three. That spends flip-flops, which a short code's small device cannot spare.
#[derive(LogicBlock)]
pub(crate) struct Selector {
    /// The clock.
    pub clock: ClockIn,
    /// A bit for each choice, one clock before the choices. At most one is set.
    pub select: Bus<In>,
    /// The buses to choose from.
    pub choices: Vec<Bus<In>>,
    /// The chosen bus, or zero.
    pub q: Bus<Out>,
    /// The choices that are not selected.
    blanks: Register,
    gates: Vec<Register>,
    merge: AndOr,
    merged: Delay,
    every_choice: Constant,
    about: About,
}

impl Selector {
    pub fn new(layout: Layout, count: usize, width: usize) -> Self {
        let gated = count > 2 && !layout.is_short();
        Self {
            clock: ClockIn::default(),
            select: Bus::new(count),
            choices: buses(count, width),
            q: Bus::new(width),
            blanks: Register::new(count),
            gates: several(if gated { count } else { 0 }, |_| Register::new(width)),
            merge: AndOr::new(count, width),
            merged: Delay::new(width, usize::from(!gated)),
            every_choice: Constant::mask(count, |_| true),
            about: About::new(&format!("selector_{count}x{width}"), "One of several buses. Latency 1."),
        }
    }
}

impl Logic for Selector {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, blanks, merged);
        self.blanks.d.next = !self.select.val();
        self.merge.select.next = !self.blanks.q.val();
        for i in 0..self.choices.len() {
            self.merge.choices[i].next = self.choices[i].val();
        }
        for i in 0..self.gates.len() {
            self.gates[i].clock.next = self.clock.val();
            if self.blanks.q.val().get_bit(i) {
                self.gates[i].d.next = 0.into();
            } else {
                self.gates[i].d.next = self.choices[i].val();
            }
            self.merge.select.next = self.every_choice.val();
            self.merge.choices[i].next = self.gates[i].q.val();
        }
        self.merged.d.next = self.merge.q.val();
        self.q.next = self.merged.q.val();
    }
}
