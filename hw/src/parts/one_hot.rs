//! From a number to one line of many.

use crate::hdl::*;

/// Raises the line that a number names.
#[derive(LogicBlock)]
pub(crate) struct OneHot {
    /// Which line.
    pub number: Bus<In>,
    /// Without this, no line is raised.
    pub enable: Wire<In>,
    /// Line i is bit i.
    pub lines: Bus<Out>,
    /// The lines that the number's lowest bits allow.
    allowed: Vec<Bus<Local>>,
    all_lines: Constant,
    /// The lines whose number has a zero in this bit.
    zero_in_bit: Vec<Constant>,
    about: About,
}

impl OneHot {
    pub fn new(bits: usize) -> Self {
        let lines = 1 << bits;
        Self {
            number: Bus::new(bits),
            enable: Wire::default(),
            lines: Bus::new(lines),
            allowed: buses(bits + 1, lines),
            all_lines: Constant::mask(lines, |_| true),
            zero_in_bit: several(bits, |bit| Constant::mask(lines, |line| line >> bit & 1 == 0)),
            about: About::new(&format!("one_hot_{lines}"), format!("Raises one of {lines} lines.")),
        }
    }
}

impl Logic for OneHot {
    #[hdl_gen]
    fn update(&mut self) {
        self.allowed[0].next = self.all_lines.val() & self.enable.val();
        for k in 0..self.zero_in_bit.len() {
            self.allowed[k + 1].next =
                self.allowed[k].val() & (self.zero_in_bit[k].val() ^ self.number.val().get_bit(k));
        }
        self.lines.next = self.allowed[self.zero_in_bit.len()].val();
    }
}
