//! Counting events.

use super::COUNT_BITS;
use crate::hdl::*;

/// A count that is read and cleared while it runs. Every event falls in exactly one period.
#[derive(LogicBlock)]
pub(super) struct EventCounter {
    /// The clock.
    pub clock: ClockIn,
    /// Clears the count and its copy.
    pub reset: Wire<In>,
    /// The events of this clock.
    pub events: Bus<In>,
    /// Copies the count to `q`.
    pub read: Wire<In>,
    /// Starts again, from the events that the count does not yet hold.
    pub clear: Wire<In>,
    /// The copy.
    pub q: Bus<Out>,
    latest: Register,
    count: Register,
    copy: Register,
    about: About,
}

impl EventCounter {
    /// `events` has this `width`.
    pub fn new(width: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            events: Bus::new(width),
            read: Wire::default(),
            clear: Wire::default(),
            q: Bus::new(COUNT_BITS),
            latest: Register::new(width),
            count: Register::new(COUNT_BITS),
            copy: Register::new(COUNT_BITS),
            about: About::new("event_counter", "A count, and the copy of it that was last read."),
        }
    }
}

impl Logic for EventCounter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, latest, count, copy);
        self.latest.d.next = self.events.val();
        self.count.d.next = ((self.count.q.val() & !self.clear.val()) + self.latest.q.val()) & LOW_BITS;
        if self.read.val() {
            self.copy.d.next = self.count.q.val();
        }
        if self.reset.val() {
            self.latest.d.next = 0.into();
            self.count.d.next = 0.into();
            self.copy.d.next = 0.into();
        }
        self.q.next = self.copy.q.val();
    }
}
