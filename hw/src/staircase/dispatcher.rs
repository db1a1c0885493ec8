//! Running the passes of one side.

use super::pair::CONTENDED;
use super::sweep::Sweep;
use crate::hdl::*;
use crate::parts::{AndOr, Delay, Issuer, PulseDelay};

/// Announces one beat a clock, for the requesters in turn.
#[derive(LogicBlock)]
pub(super) struct Dispatcher {
    /// The clock.
    pub clock: ClockIn,
    /// Forgets the passes under way.
    pub reset: Wire<In>,
    /// A bit for each requester whose pass is due.
    pub ready: Bus<In>,
    /// The contended transposers that each would read.
    pub needs: Vec<Bus<In>>,
    /// What the datapath is to do for each.
    pub orders: Vec<Bus<In>>,
    /// The contended transposers that no new pass may read.
    pub barred: Bus<In>,
    /// Those that the running pass reads.
    pub in_use: Bus<Out>,
    /// Those, and the ones that the due passes would read.
    pub wanted: Bus<Out>,
    /// The requester whose pass starts in the next clock.
    pub start: Bus<Out>,
    /// The requester whose results a pass that is got ready now will see.
    pub done: Bus<Out>,
    /// A beat is announced.
    pub valid: Wire<Out>,
    /// Its number.
    pub beat: Bus<Out>,
    /// The order of its pass.
    pub order: Bus<Out>,
    allowed: Join,
    issuer: Issuer,
    running_needs: AndOr,
    due_needs: AndOr,
    owner_order: AndOr,
    announcing: Flop,
    announced_beat: Register,
    announced_order: Register,
    /// The pipeline never stalls, so the end of a pass is known ahead of time.
    ending: PulseDelay,
    ending_owner: Delay,
    about: About,
}

impl Dispatcher {
    /// Clocks from `done` until the issuer runs a pass that waited for it.
    const LATENCY: usize = 4;

    pub fn new(sweep: Sweep, side: usize, requesters: usize) -> Self {
        let (order_bits, wait) = (sweep.order().bits(), sweep.turnaround(side) + 1 - Self::LATENCY);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            ready: Bus::new(requesters),
            needs: buses(requesters, CONTENDED),
            orders: buses(requesters, order_bits),
            barred: Bus::new(CONTENDED),
            in_use: Bus::new(CONTENDED),
            wanted: Bus::new(CONTENDED),
            start: Bus::new(requesters),
            done: Bus::new(requesters),
            valid: Wire::default(),
            beat: Bus::new(sweep.layout.beat_bits),
            order: Bus::new(order_bits),
            allowed: Wiring::join(requesters, 1),
            issuer: Issuer::new(requesters, sweep.layout.beats),
            running_needs: AndOr::new(requesters, CONTENDED),
            due_needs: AndOr::new(requesters, CONTENDED),
            owner_order: AndOr::new(requesters, order_bits),
            announcing: Flop::default(),
            announced_beat: Register::new(sweep.layout.beat_bits),
            announced_order: Register::new(order_bits),
            ending: PulseDelay::new(wait),
            ending_owner: Delay::new(requesters, wait),
            about: About::new("dispatcher", "Runs the passes of one side's word decoders."),
        }
    }
}

impl Logic for Dispatcher {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, issuer, announcing, announced_beat, announced_order, ending, ending_owner);
        for r in 0..self.orders.len() {
            self.allowed.x[r].next = (!(self.needs[r].val() & self.barred.val()).any()).into();
            self.running_needs.choices[r].next = self.needs[r].val();
            self.due_needs.choices[r].next = self.needs[r].val();
            self.owner_order.choices[r].next = self.orders[r].val();
        }
        self.issuer.reset.next = self.reset.val();
        self.issuer.ready.next = self.ready.val() & self.allowed.y.val();
        self.start.next = self.issuer.start.val();
        self.running_needs.select.next = self.issuer.owner.val();
        self.due_needs.select.next = self.ready.val();
        self.in_use.next = self.running_needs.q.val() & self.issuer.valid.val();
        self.wanted.next = self.in_use.val() | self.due_needs.q.val();

        self.owner_order.select.next = self.issuer.owner.val();
        self.announcing.d.next = self.issuer.valid.val() && !self.reset.val();
        self.announced_beat.d.next = self.issuer.beat.val();
        self.announced_order.d.next = self.owner_order.q.val();
        self.valid.next = self.announcing.q.val();
        self.beat.next = self.announced_beat.q.val();
        self.order.next = self.announced_order.q.val();

        self.ending.reset.next = self.reset.val();
        self.ending.d.next = self.issuer.last.val();
        self.ending_owner.d.next = self.issuer.owner.val();
        self.done.next = self.ending_owner.q.val() & self.ending.q.val();
    }
}
