//! The controller of the staircase decoder.
//!
//! A pair of blocks may be decoded as soon as its two neighbours have had their turns. Any order
//! that keeps this rule gives the bits of a plain sweep from oldest to newest, and pairs that
//! share no block fill the pipeline while each other's results are on the way.

use super::pair::Pair;
use super::window::Window;
use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::{AndOr, Delay, Issuer, PulseDelay};
use crate::stream::FRAME_BITS;
use bee_model::{Algorithm, Design};

bundle! {
    /// Where one half of a pass's words comes from, and goes to; see `WordMemory`.
    Half<D> {
        slot: Bus<D>,
        fresh: Wire<D>,
        kept: Wire<D>,
        zero: Wire<D>,
        certain: Wire<D>,
        keep: Wire<D>,
    }
}

/// Announces one beat a clock. Requester 0 is the delivering pass, and requester p + 1 is pair p.
#[derive(LogicBlock)]
pub(super) struct Schedule {
    pub clock: ClockIn,
    pub reset: Wire<In>,
    pub loaded: Wire<In>,
    pub ended: Wire<In>,
    pub room: Wire<Out>,
    pub outlet_free: Wire<In>,
    /// The delivering pass has reached the outlet.
    pub delivered: Wire<In>,
    pub valid: Wire<Out>,
    pub beat: Bus<Out>,
    pub delivers: Wire<Out>,
    pub step: Bus<Out>,
    pub oldest: Bus<Out>,
    pub is_soft: Wire<Out>,
    /// The older block's half, then the newer's.
    pub halves: Vec<Half<Out>>,
    window: Window,
    pairs: Vec<Pair>,
    odd: Wiring,
    activity: Wiring,
    readiness: Wiring,
    /// A bit for each requester: it is in its first iteration.
    firsts: Wiring,
    sweeping: Flop,
    swept: Wire<Local>,
    delivery_due: Flop,
    delivery_running: Flop,
    issuer: Issuer,
    /// The pipeline never stalls, so the end of a pass is known ahead of time.
    done: PulseDelay,
    done_owner: Delay,
    owner_step: AndOr,
    owner_slots: Vec<AndOr>,
    /// The pairs that there were when the owner's newer block was last decoded.
    pairs_then: Bus<Local>,
    announcing: Flop,
    announced_beat: Register,
    announced_owner: Register,
    announced_step: Register,
    announced_oldest: Register,
    announced_slots: Vec<Register>,
    starts_at_zero: Flop,
    newer_is_fresh: Flop,
    newer_was_newest: Flop,
    keeps_older: Flop,
    keeps_newer: Flop,
    graded: Switch,
    soft_steps: Constant,
    delivering_step: Constant,
    about: About,
}

impl Schedule {
    /// Clocks from a pair's `done` until the issuer runs a pass that waited for it.
    const LATENCY: usize = 3;

    /// A pass follows one whose results it needs after `turnaround` idle clocks.
    pub fn new(design: &Design, turnaround: usize) -> Self {
        let wait = turnaround + 1 - Self::LATENCY;
        let (layout, blocks, iterations) =
            (Layout::of(design), design.parameters().window, design.total_iterations());
        let (pairs, slot_bits) = (blocks - 1, bits_for(blocks + 1));
        let step_bits = bits_for(iterations * pairs + 1);
        let half = |_| Half {
            slot: Bus::new(slot_bits),
            fresh: Wire::default(),
            kept: Wire::default(),
            zero: Wire::default(),
            certain: Wire::default(),
            keep: Wire::default(),
        };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            loaded: Wire::default(),
            ended: Wire::default(),
            room: Wire::default(),
            outlet_free: Wire::default(),
            delivered: Wire::default(),
            valid: Wire::default(),
            beat: Bus::new(layout.beat_bits),
            delivers: Wire::default(),
            step: Bus::new(step_bits),
            oldest: Bus::new(FRAME_BITS),
            is_soft: Wire::default(),
            halves: several(2, half),
            window: Window::new(blocks),
            pairs: several(pairs, |pair| Pair::new(pair, pairs, iterations)),
            odd: Wiring::join(pairs, 1),
            activity: Wiring::join(pairs, 1),
            readiness: Wiring::join(blocks, 1),
            firsts: Wiring::join(blocks, 1),
            sweeping: Flop::default(),
            swept: Wire::default(),
            delivery_due: Flop::default(),
            delivery_running: Flop::default(),
            issuer: Issuer::new(blocks, layout.beats),
            done: PulseDelay::new(wait),
            done_owner: Delay::new(blocks, wait),
            owner_step: AndOr::new(blocks, step_bits),
            owner_slots: several(2, |_| AndOr::new(blocks, slot_bits)),
            pairs_then: Bus::new(pairs),
            announcing: Flop::default(),
            announced_beat: Register::new(layout.beat_bits),
            announced_owner: Register::new(blocks),
            announced_step: Register::new(step_bits),
            announced_oldest: Register::new(FRAME_BITS),
            announced_slots: several(2, |_| Register::new(slot_bits)),
            starts_at_zero: Flop::default(),
            newer_is_fresh: Flop::default(),
            newer_was_newest: Flop::default(),
            keeps_older: Flop::default(),
            keeps_newer: Flop::default(),
            graded: Switch::new(design.parameters().decoder == Algorithm::Graded),
            soft_steps: Constant::of(design.weight_rows()),
            delivering_step: Constant::of(iterations * pairs),
            about: About::new("schedule", "Sweeps each window, then checks and delivers its oldest block."),
        }
    }
}

impl Logic for Schedule {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self,
            clock,
            window,
            issuer,
            announcing,
            announced_beat,
            announced_owner,
            announced_step,
            announced_oldest
        );
        clock!(
            self,
            clock,
            done,
            done_owner,
            starts_at_zero,
            newer_is_fresh,
            newer_was_newest,
            keeps_older,
            keeps_newer
        );
        dff_setup!(self, clock, sweeping, delivery_due, delivery_running);
        self.window.reset.next = self.reset.val();
        self.window.loaded.next = self.loaded.val();
        self.window.ended.next = self.ended.val();
        self.room.next = self.window.room.val();

        // The older neighbour must be an iteration ahead, and the newer one level.
        for p in 0..self.pairs.len() {
            self.pairs[p].clock.next = self.clock.val();
            self.pairs[p].reset.next = self.reset.val();
            self.pairs[p].opened.next = self.window.opened.val();
            self.pairs[p].present.next = self.window.pairs.val().get_bit(p);
            self.pairs[p].has_turn.next = (p == 0
                || (self.odd.y[0].val() << 1).get_bit(p) != self.pairs[p].odd.val())
                && (!self.window.pairs.val().get_bit(p + 1)
                    || self.odd.y[0].val().get_bit(p + 1) == self.pairs[p].odd.val());
            self.pairs[p].start.next = self.issuer.start.val().get_bit(p + 1);
            self.pairs[p].done.next = self.done.q.val() && self.done_owner.q.val().get_bit(p + 1);
            self.odd.x[p].next = self.pairs[p].odd.val().into();
            self.activity.x[p].next = self.pairs[p].active.val().into();
            self.readiness.x[p + 1].next = self.pairs[p].ready.val().into();
            self.firsts.x[p + 1].next = self.pairs[p].first.val().into();
            self.owner_step.choices[p + 1].next = self.pairs[p].step.val();
        }

        // The zero block leaves without being delivered.
        self.swept.next = self.sweeping.q.val() && !self.activity.y[0].val().any();
        self.sweeping.d.next = self.window.opened.val() || (self.sweeping.q.val() && !self.swept.val());
        if self.swept.val() && !self.window.at_zero.val() {
            self.delivery_due.d.next = true;
        }
        if self.issuer.start.val().get_bit(0) {
            self.delivery_due.d.next = false;
            self.delivery_running.d.next = true;
        }
        if self.delivered.val() {
            self.delivery_running.d.next = false;
        }
        if self.reset.val() {
            self.sweeping.d.next = false;
            self.delivery_due.d.next = false;
            self.delivery_running.d.next = false;
        }
        self.window.retire.next = (self.swept.val() && self.window.at_zero.val())
            || (self.issuer.last.val() && self.issuer.owner.val().get_bit(0));
        self.readiness.x[0].next =
            (self.delivery_due.q.val() && !self.delivery_running.q.val() && self.outlet_free.val()).into();
        self.firsts.x[0].next = false.into();
        self.owner_step.choices[0].next = self.delivering_step.val();

        self.issuer.reset.next = self.reset.val();
        self.issuer.ready.next = self.readiness.y[0].val();
        self.done.reset.next = self.reset.val();
        self.done.d.next = self.issuer.last.val();
        self.done_owner.d.next = self.issuer.owner.val();
        self.owner_step.select.next = self.issuer.owner.val();
        self.announcing.d.next = self.issuer.valid.val() && !self.reset.val();
        self.announced_beat.d.next = self.issuer.beat.val();
        self.announced_owner.d.next = self.issuer.owner.val();
        self.announced_step.d.next = self.owner_step.q.val();
        self.announced_oldest.d.next = self.window.oldest.val();
        for h in 0..2 {
            self.owner_slots[h].select.next = self.issuer.owner.val();
            for r in 0..self.firsts.x.len() {
                self.owner_slots[h].choices[r].next = self.window.slots[r + h].val();
            }
            self.announced_slots[h].clock.next = self.clock.val();
            self.announced_slots[h].d.next = self.owner_slots[h].q.val();
            self.halves[h].slot.next = self.announced_slots[h].q.val();
        }

        // A block at either end of the window has only one pair, so nothing transposes it
        // between two visits: its words are kept as they are. Pair 1 keeps the next window's oldest.
        self.pairs_then.next = self.window.pairs.val();
        if (self.issuer.owner.val() & self.firsts.y[0].val()).any() {
            self.pairs_then.next = self.window.pairs_before.val() >> 1;
        }
        self.starts_at_zero.d.next = (self.issuer.owner.val().get_bit(0) && self.window.after_zero.val())
            || (self.issuer.owner.val().get_bit(1) && self.window.at_zero.val());
        self.newer_is_fresh.d.next = (self.issuer.owner.val() & self.firsts.y[0].val()).any()
            && !(self.issuer.owner.val() & self.window.pairs_before.val()).any();
        self.newer_was_newest.d.next = !(self.issuer.owner.val() & self.pairs_then.val()).any();
        self.keeps_older.d.next = self.issuer.owner.val().get_bit(1)
            || (self.issuer.owner.val().get_bit(2) && self.pairs[1].last.val());
        self.keeps_newer.d.next =
            !(self.issuer.owner.val() & self.window.pairs.val()).any() && !self.issuer.owner.val().get_bit(0);

        self.valid.next = self.announcing.q.val();
        self.beat.next = self.announced_beat.q.val();
        self.delivers.next = self.announced_owner.q.val().get_bit(0);
        self.step.next = self.announced_step.q.val();
        self.oldest.next = self.announced_oldest.q.val();
        self.is_soft.next = self.announced_step.q.val() < self.soft_steps.val();
        self.halves[0].fresh.next = false;
        self.halves[0].kept.next =
            self.announced_owner.q.val().get_bit(1) && !(self.graded.val() && self.is_soft.val());
        self.halves[0].zero.next = self.starts_at_zero.q.val();
        self.halves[0].certain.next = self.starts_at_zero.q.val() || self.announced_owner.q.val().get_bit(0);
        self.halves[0].keep.next = self.keeps_older.q.val();
        self.halves[1].fresh.next = self.newer_is_fresh.q.val();
        self.halves[1].kept.next = self.newer_was_newest.q.val();
        self.halves[1].zero.next = false;
        self.halves[1].certain.next = self.announced_owner.q.val().get_bit(0);
        self.halves[1].keep.next = self.keeps_newer.q.val();
    }
}
