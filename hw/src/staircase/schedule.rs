//! The controller of the staircase decoder.
//!
//! A pair of blocks may be decoded as soon as its two neighbours have had their turns. Any order
//! that keeps this rule gives the bits of a plain sweep from oldest to newest. So sweeps follow
//! one another closely, within a round and from one round to the next, and pairs that share no
//! block fill the pipeline while each other's results are on the way.

use super::dispatcher::Dispatcher;
use super::pair::{CONTENDED, Pair};
use super::sweep::Sweep;
use super::window::Window;
use crate::hdl::*;

/// Pairs of blocks slide from the newest position to the oldest, and rounds travel the other way.
/// Requester p is position p, and the one after them the delivering pass.
#[derive(LogicBlock)]
pub(super) struct WindowSchedule {
    /// The clock.
    pub clock: ClockIn,
    /// Drops every block.
    pub reset: Wire<In>,
    /// There is a slot for another block.
    pub room: Wire<Out>,
    /// A block has been stored.
    pub loaded: Wire<In>,
    /// The stream has ended.
    pub ended: Wire<In>,
    /// The outlet can take a block.
    pub outlet_free: Wire<In>,
    /// The delivering pass has reached the outlet.
    pub delivered: Wire<In>,
    /// For each side: a beat is announced.
    pub valid: Vec<Wire<Out>>,
    /// For each side: its number.
    pub beat: Vec<Bus<Out>>,
    /// For each side: the order of its pass.
    pub order: Vec<Bus<Out>>,
    window: Window,
    /// The pair of blocks at each position but the newest, and the round of each but the oldest.
    sheets: Vec<Register>,
    rounds: Vec<Register>,
    pairs: Vec<Pair>,
    odd: Join,
    neighbours: Split,
    readiness: Wiring,
    dispatchers: Vec<Dispatcher>,
    starts: Bus<Local>,
    dones: Bus<Local>,
    /// The contended transposers that the plain side has claimed, and that the soft one has left.
    claimed: Register,
    yielded: Register,
    /// The sides read each other's transposers.
    contends: Switch,
    /// What the delivering pass reads of the contended transposers.
    delivery_needs: Constant,
    plain_side: Constant,
    delivery: Constant,
    about: About,
}

impl WindowSchedule {
    pub fn new(sweep: Sweep) -> Self {
        let (pairs, sides) = (sweep.pairs, sweep.sides());
        let neighbour =
            |pair: usize, which: usize| [pair.saturating_sub(1), pair + 1, pair + 2][which].min(pairs - 1);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            room: Wire::default(),
            loaded: Wire::default(),
            ended: Wire::default(),
            outlet_free: Wire::default(),
            delivered: Wire::default(),
            valid: several(sides, |_| Wire::default()),
            beat: buses(sides, sweep.layout.beat_bits),
            order: buses(sides, sweep.order().bits()),
            window: Window::new(sweep),
            sheets: several(pairs - 1, |_| Register::new(sweep.sheet().bits())),
            rounds: several(pairs - 1, |_| Register::new(sweep.round().bits())),
            pairs: several(pairs, |position| Pair::new(sweep, position)),
            odd: Wiring::join(pairs, 1),
            neighbours: Wiring::new(&[pairs], vec![3; pairs], |pair, which| {
                Source::Bit(0, neighbour(pair, which))
            }),
            readiness: Wiring::new(vec![sides; pairs + 1], vec![pairs + 1; sides], |side, requester| {
                Source::Bit(requester, side)
            }),
            dispatchers: several(sides, |side| Dispatcher::new(sweep, side, pairs + 1)),
            starts: Bus::new(pairs + 1),
            dones: Bus::new(pairs + 1),
            claimed: Register::new(CONTENDED),
            yielded: Register::new(CONTENDED),
            contends: Switch::new(sweep.has_soft() && sweep.has_tail()),
            delivery_needs: Constant::of(0b010),
            plain_side: Constant::of(1 << sweep.plain_side()),
            delivery: Constant::of(pairs),
            about: About::new("schedule", "Sweeps each window, then checks and delivers its oldest block."),
        }
    }
}

impl Logic for WindowSchedule {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, window, claimed, yielded);
        self.window.reset.next = self.reset.val();
        self.window.loaded.next = self.loaded.val();
        self.window.ended.next = self.ended.val();
        self.window.outlet_free.next = self.outlet_free.val();
        self.window.delivered.next = self.delivered.val();
        self.window.newest_ends.next = self.pairs[self.sheets.len()].round_ends.val();
        self.window.oldest_ends.next = self.pairs[0].round_ends.val();
        self.window.oldest_sheet.next = self.sheets[0].q.val();
        self.window.level.next = self.odd.y.val().all() || !self.odd.y.val().any();
        self.window.start.next = self.starts.val().get_bit(self.delivery.val().index());
        self.room.next = self.window.room.val();

        self.neighbours.x.next = self.odd.y.val();
        for p in 0..self.pairs.len() {
            self.pairs[p].clock.next = self.clock.val();
            self.pairs[p].reset.next = self.reset.val();
            self.pairs[p].neighbours.next = self.neighbours.y[p].val();
            self.pairs[p].may_open.next = self.window.may_open.val();
            self.pairs[p].start.next = self.starts.val().get_bit(p);
            self.pairs[p].done.next = self.dones.val().get_bit(p);
            self.odd.x[p].next = self.pairs[p].odd.val().into();
            self.readiness.x[p].next = self.pairs[p].ready.val();
        }
        self.readiness.x[self.pairs.len()].next = self.plain_side.val() & self.window.ready.val();
        self.pairs[0].round.next = self.window.round.val();
        self.pairs[self.sheets.len()].sheet.next = self.window.newest_sheet.val();
        self.pairs[self.sheets.len()].next_sheet.next = 0.into();
        for p in 0..self.sheets.len() {
            self.sheets[p].clock.next = self.clock.val();
            self.sheets[p].d.next = self.sheets[p].q.val();
            if self.reset.val() {
                self.sheets[p].d.next = 0.into();
            } else if self.pairs[p + 1].round_ends.val() {
                self.sheets[p].d.next = self.pairs[p + 1].slid_sheet.val();
            }
            self.pairs[p].sheet.next = self.sheets[p].q.val();
            self.pairs[p].next_sheet.next = self.pairs[p + 1].sheet.val();

            self.rounds[p].clock.next = self.clock.val();
            self.rounds[p].d.next = self.rounds[p].q.val();
            if self.pairs[p].turn_ends.val() {
                self.rounds[p].d.next = self.pairs[p].round.val();
            }
            self.pairs[p + 1].round.next = self.rounds[p].q.val();
        }

        for s in 0..self.dispatchers.len() {
            self.dispatchers[s].clock.next = self.clock.val();
            self.dispatchers[s].reset.next = self.reset.val();
            self.dispatchers[s].ready.next = self.readiness.y[s].val();
            for p in 0..self.pairs.len() {
                self.dispatchers[s].needs[p].next = self.pairs[p].needs.val();
                self.dispatchers[s].orders[p].next = self.pairs[p].order.val();
            }
            self.dispatchers[s].needs[self.pairs.len()].next = self.delivery_needs.val();
            self.dispatchers[s].orders[self.pairs.len()].next = self.window.order.val();
            self.dispatchers[s].barred.next = 0.into();
            self.valid[s].next = self.dispatchers[s].valid.val();
            self.beat[s].next = self.dispatchers[s].beat.val();
            self.order[s].next = self.dispatchers[s].order.val();
        }
        self.starts.next =
            self.dispatchers[0].start.val() | self.dispatchers[self.valid.len() - 1].start.val();
        self.dones.next = self.dispatchers[0].done.val() | self.dispatchers[self.valid.len() - 1].done.val();

        // The plain side goes first, since the next round waits for it.
        self.claimed.d.next = self.dispatchers[self.valid.len() - 1].wanted.val() & !self.reset.val();
        self.yielded.d.next = self.claimed.q.val() & !self.dispatchers[0].in_use.val();
        if self.contends.val() {
            self.dispatchers[0].barred.next = self.claimed.q.val();
            self.dispatchers[self.valid.len() - 1].barred.next =
                !(self.claimed.q.val() & self.yielded.q.val());
        }
    }
}
