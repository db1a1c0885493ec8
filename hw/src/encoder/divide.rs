//! Polynomial division down every column at once.

use crate::hdl::*;

/// One step of a feedback shift register for each column. Plane j of a remainder holds the
/// coefficients of x^j.
#[derive(LogicBlock)]
pub(super) struct Divide {
    /// The remainders: a bit for each column, in a plane for each power of x.
    pub remainder: Vec<Bus<In>>,
    /// The columns from which the divisor is taken.
    pub feedback: Bus<In>,
    /// The new coefficients of x^0.
    pub entering: Bus<In>,
    /// The remainders after the step.
    pub shifted: Vec<Bus<Out>>,
    divisor: Constant,
    about: About,
}

impl Divide {
    pub fn new(columns: usize, divisor: u64) -> Self {
        let degree = divisor.ilog2() as usize;
        Self {
            remainder: buses(degree, columns),
            feedback: Bus::new(columns),
            entering: Bus::new(columns),
            shifted: buses(degree, columns),
            divisor: Constant::mask(degree, |power| divisor >> power & 1 == 1),
            about: About::new(
                "divide",
                format!("One step of division by the polynomial {divisor:#x}, in {columns} columns."),
            ),
        }
    }
}

impl Logic for Divide {
    #[hdl_gen]
    fn update(&mut self) {
        self.shifted[0].next = self.entering.val() ^ self.feedback.val();
        for j in 1..self.shifted.len() {
            self.shifted[j].next = self.remainder[j - 1].val();
            if self.divisor.val().get_bit(j) {
                self.shifted[j].next = self.remainder[j - 1].val() ^ self.feedback.val();
            }
        }
    }
}
