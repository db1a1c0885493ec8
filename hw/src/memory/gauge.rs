//! Counting what waits.

use crate::hdl::*;

/// Counts things that come and go, as a thermometer code, so that no comparison is needed.
#[derive(LogicBlock)]
pub(crate) struct Gauge {
    /// The clock.
    pub clock: ClockIn,
    /// Back to none.
    pub reset: Wire<In>,
    /// One comes. Never while `full`, unless one goes.
    pub up: Wire<In>,
    /// One goes. With none there, nothing happens.
    pub down: Wire<In>,
    /// There is at least one.
    pub any: Wire<Out>,
    /// There is no room for another.
    pub full: Wire<Out>,
    /// Bit i: there are more than i.
    level: Register,
    top_bit: Constant,
    about: About,
}

impl Gauge {
    pub fn new(most: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            up: Wire::default(),
            down: Wire::default(),
            any: Wire::default(),
            full: Wire::default(),
            level: Register::new(most),
            top_bit: Constant::of(most - 1),
            about: About::new(
                &format!("gauge_{most}"),
                format!("Counts up to {most} things that come and go."),
            ),
        }
    }
}

impl Logic for Gauge {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, level);
        if self.reset.val() {
            self.level.d.next = 0.into();
        } else if self.up.val() && !self.down.val() {
            self.level.d.next = ((self.level.q.val() << 1) | 1.into()) & LOW_BITS;
        } else if self.down.val() && !self.up.val() {
            self.level.d.next = self.level.q.val() >> 1;
        }
        self.any.next = self.level.q.val().get_bit(0);
        self.full.next = self.level.q.val().get_bit(self.top_bit.val().index());
    }
}
