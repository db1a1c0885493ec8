//! Counting round.

use crate::hdl::*;

/// Counts from zero to one less than its period, and starts again.
#[derive(LogicBlock)]
pub(crate) struct Counter {
    /// The clock.
    pub clock: ClockIn,
    /// Back to zero, whatever `advance` says.
    pub clear: Wire<In>,
    /// Count on by one.
    pub advance: Wire<In>,
    /// The count.
    pub value: Bus<Out>,
    /// The next advance goes back to zero.
    pub last: Wire<Out>,
    count: Register,
    at_top: Flop,
    top: Constant,
    below_top: Constant,
    about: About,
}

impl Counter {
    pub fn new(period: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            clear: Wire::default(),
            advance: Wire::default(),
            value: Bus::new(bits_for(period)),
            last: Wire::default(),
            count: Register::new(bits_for(period)),
            at_top: Flop::default(),
            top: Constant::of(period - 1),
            below_top: Constant::of(period.saturating_sub(2)),
            about: About::new(&format!("counter_{period}"), format!("Counts modulo {period}.")),
        }
    }
}

impl Logic for Counter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, count, at_top);
        if self.top.val() == 0 {
            self.count.d.next = 0.into();
            self.at_top.d.next = true;
        } else if self.clear.val() || (self.advance.val() && self.at_top.q.val()) {
            self.count.d.next = 0.into();
            self.at_top.d.next = false;
        } else if self.advance.val() {
            self.count.d.next = (self.count.q.val() + 1) & LOW_BITS;
            self.at_top.d.next = self.count.q.val() == self.below_top.val();
        }
        self.value.next = self.count.q.val();
        self.last.next = self.at_top.q.val();
    }
}
