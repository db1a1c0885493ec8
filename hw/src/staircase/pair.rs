//! One position in the window, and the pair of blocks that is there.

use super::sweep::{CROSSING, FRESH, KEPT, OLDEST_PAGE, Order, Reading, Round, Sheet, Sweep, Writing};
use crate::hdl::*;

/// The transposers that both sides may want to read: the newer half's two, and the plain side's
/// of the older half.
pub(super) const CONTENDED: usize = 3;

/// A bit for each of those.
#[derive(Shape)]
struct Contended {
    newer_soft: usize,
    newer_plain: usize,
    older_plain: usize,
}

/// Takes its turns, one for each iteration of each round, and says where their words lie.
///
/// A turn comes when the older neighbour has had one more, and the newer neighbour as many. In a
/// round's first, the pair after that must have had as many too: it holds the next pair of the
/// stream, which has slid on. A turn with nothing to decode is skipped.
#[derive(LogicBlock)]
pub(super) struct Pair {
    /// The clock.
    pub clock: ClockIn,
    /// Back to the first turn.
    pub reset: Wire<In>,
    /// The pair of blocks that is here.
    pub sheet: Bus<In>,
    /// The pair at the next newer position.
    pub next_sheet: Bus<In>,
    /// The round that the next turn belongs to.
    pub round: Bus<In>,
    /// Which have had an odd number of turns: the older neighbour, the newer, and the one after that.
    pub neighbours: Bus<In>,
    /// At the oldest position: a new round may begin.
    pub may_open: Wire<In>,
    /// It has had an odd number of turns.
    pub odd: Wire<Out>,
    /// A bit for each side: the turn is to be taken there.
    pub ready: Bus<Out>,
    /// The transposers that the pass reads, of those that both sides may want.
    pub needs: Bus<Out>,
    /// What the datapath is to do.
    pub order: Bus<Out>,
    /// The pass starts in the next clock.
    pub start: Wire<In>,
    /// A pass that needs its results may be got ready.
    pub done: Wire<In>,
    /// The turn is over.
    pub turn_ends: Wire<Out>,
    /// So is the round, and the pair slides on.
    pub round_ends: Wire<Out>,
    /// The pair, as it slides on.
    pub slid_sheet: Bus<Out>,
    here: Split<Sheet>,
    following: Split<Sheet>,
    this_round: Split<Round>,
    slid: Join<Sheet>,
    is_odd: Flop,
    is_first: Flop,
    steps: Register,
    is_busy: Flop,
    is_skipping: Flop,
    is_ready: Register,
    has_turn: Wire<Local>,
    decodes: Wire<Local>,
    is_last: Wire<Local>,
    is_soft: Wire<Local>,
    /// The pass hears crossing messages, and reads nothing where there are none.
    listens: Wire<Local>,
    /// The oldest position's page in this round, and in the round before.
    this_page: Bus<Local>,
    former_page: Bus<Local>,
    older_reading: Join<Reading>,
    newer_reading: Join<Reading>,
    older_writing: Join<Writing>,
    newer_writing: Join<Writing>,
    needed: Join<Contended>,
    held_needs: Register,
    ordered: Join<Order>,
    position: Constant,
    newest_position: Constant,
    pairs: Constant,
    last_step: Constant,
    /// The first plain step.
    soft_steps: Constant,
    /// The first step that follows a plain iteration.
    steps_after_soft: Constant,
    plain_side: Constant,
    from_kept: Constant,
    from_fresh: Constant,
    from_soft: Constant,
    from_plain: Constant,
    /// The transposer that a round's last iteration writes.
    from_last: Constant,
    /// The page of kept words that holds the window's oldest block.
    oldest_page: Constant,
    hears: Switch,
    about: About,
}

impl Pair {
    pub fn new(sweep: Sweep, position: usize) -> Self {
        let Sweep { pairs, steps, soft_steps, .. } = sweep;
        let crossing = |side: usize| Constant::of(1 << (CROSSING + side));
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            sheet: Bus::new(sweep.sheet().bits()),
            next_sheet: Bus::new(sweep.sheet().bits()),
            round: Bus::new(sweep.round().bits()),
            neighbours: Bus::new(3),
            may_open: Wire::default(),
            odd: Wire::default(),
            ready: Bus::new(sweep.sides()),
            needs: Bus::new(CONTENDED),
            order: Bus::new(sweep.order().bits()),
            start: Wire::default(),
            done: Wire::default(),
            turn_ends: Wire::default(),
            round_ends: Wire::default(),
            slid_sheet: Bus::new(sweep.sheet().bits()),
            here: Wiring::unpack(sweep.sheet()),
            following: Wiring::unpack(sweep.sheet()),
            this_round: Wiring::unpack(sweep.round()),
            slid: Wiring::pack(sweep.sheet()),
            is_odd: Flop::default(),
            is_first: Flop::default(),
            steps: Register::new(sweep.step_bits()),
            is_busy: Flop::default(),
            is_skipping: Flop::default(),
            is_ready: Register::new(sweep.sides()),
            has_turn: Wire::default(),
            decodes: Wire::default(),
            is_last: Wire::default(),
            is_soft: Wire::default(),
            listens: Wire::default(),
            this_page: Bus::new(sweep.page_bits()),
            former_page: Bus::new(sweep.page_bits()),
            older_reading: Wiring::pack(sweep.reading()),
            newer_reading: Wiring::pack(sweep.reading()),
            older_writing: Wiring::pack(sweep.writing()),
            newer_writing: Wiring::pack(sweep.writing()),
            needed: Wiring::pack(Contended { newer_soft: 1, newer_plain: 1, older_plain: 1 }),
            held_needs: Register::new(CONTENDED),
            ordered: Wiring::pack(sweep.order()),
            position: Constant::of(position),
            newest_position: Constant::of(pairs - 1),
            pairs: Constant::of(pairs),
            last_step: Constant::of(steps - pairs + position),
            soft_steps: Constant::of(soft_steps),
            steps_after_soft: Constant::of(soft_steps + pairs),
            plain_side: Constant::of(1 << sweep.plain_side()),
            from_kept: Constant::of(1 << KEPT),
            from_fresh: Constant::of(1 << FRESH),
            from_soft: crossing(0),
            from_plain: crossing(sweep.plain_side()),
            from_last: crossing(sweep.last_side()),
            oldest_page: Constant::of(OLDEST_PAGE),
            hears: Switch::new(sweep.hears),
            about: About::new(
                &format!("pair_{position}"),
                format!(
                    "Takes the pair of blocks at position {position} through {} iteration(s).",
                    steps / pairs
                ),
            ),
        }
    }
}

impl Logic for Pair {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, is_skipping, held_needs);
        dff_setup!(self, clock, is_odd, is_first, steps, is_busy, is_ready);
        self.here.x.next = self.sheet.val();
        self.following.x.next = self.next_sheet.val();
        self.this_round.x.next = self.round.val();
        self.decodes.next = self.here.y.present.val().any() && self.this_round.y.decodes.val().any();
        self.is_last.next = self.steps.q.val() == self.last_step.val();
        self.is_soft.next = self.steps.q.val() < self.soft_steps.val();
        self.listens.next = self.hears.val() && self.is_soft.val();

        self.has_turn.next = !self.is_busy.q.val()
            && ((self.position.val() == 0 && (!self.is_first.q.val() || self.may_open.val()))
                || (self.position.val() != 0 && self.neighbours.val().get_bit(0) != self.is_odd.q.val()))
            && self.neighbours.val().get_bit(1) == self.is_odd.q.val()
            && (!self.is_first.q.val() || self.neighbours.val().get_bit(2) == self.is_odd.q.val());
        self.is_skipping.d.next = self.has_turn.val() && !self.decodes.val() && !self.reset.val();
        self.turn_ends.next = self.done.val() || self.is_skipping.q.val();
        self.round_ends.next = self.turn_ends.val() && self.is_last.val();
        if self.reset.val() {
            self.is_busy.d.next = false;
            self.is_ready.d.next = 0.into();
            self.is_odd.d.next = false;
            self.is_first.d.next = true;
            self.steps.d.next = self.position.val();
        } else if self.turn_ends.val() {
            self.is_busy.d.next = false;
            self.is_odd.d.next = !self.is_odd.q.val();
            self.is_first.d.next = self.is_last.val();
            if self.is_last.val() {
                self.steps.d.next = self.position.val();
            } else {
                self.steps.d.next = (self.steps.q.val() + self.pairs.val()) & LOW_BITS;
            }
        } else if self.start.val() {
            self.is_ready.d.next = 0.into();
        } else if self.has_turn.val() {
            self.is_busy.d.next = true;
            if self.is_soft.val() {
                self.is_ready.d.next = self.decodes.val().into();
            } else {
                self.is_ready.d.next = self.plain_side.val() & self.decodes.val();
            }
        }
        self.odd.next = self.is_odd.q.val();
        self.ready.next = self.is_ready.q.val();
        self.slid.x.present.next = self.here.y.present.val();
        self.slid.x.opens.next = self.here.y.opens.val();
        self.slid.x.visited.next = self.decodes.val().into();
        self.slid.x.slot.next = self.here.y.slot.val();
        self.slid_sheet.next = self.slid.y.val();

        // The older half. The oldest pair hears the last messages of the pair that has left while it
        // sends its own, so that position has two pages: its own, and the one that the newest has no use for.
        self.this_page.next = self.newest_position.val() & self.this_round.y.odd.val().any();
        self.former_page.next = self.newest_position.val() & !self.this_round.y.odd.val().any();
        if self.position.val() == 0 && self.listens.val() {
            self.older_reading.x.source.next = self.from_last.val();
            self.older_reading.x.page.next = self.former_page.val();
        } else if self.position.val() == 0 {
            self.older_reading.x.source.next = self.from_kept.val();
            self.older_reading.x.page.next = self.oldest_page.val();
        } else {
            self.older_reading.x.source.next = self.from_plain.val();
            if self.is_soft.val() {
                self.older_reading.x.source.next = self.from_soft.val();
            }
            self.older_reading.x.page.next = (self.position.val() - 1) & LOW_BITS;
            if self.position.val() == 1 {
                self.older_reading.x.page.next = self.this_page.val();
            }
        }
        if self.here.y.opens.val().any() {
            self.older_reading.x.source.next = 0.into();
        }
        self.older_writing.x.sends.next = (self.position.val() != self.newest_position.val()).into();
        self.older_writing.x.page.next = self.position.val();
        self.older_writing.x.keeps.next =
            (self.position.val() == 0 || (self.position.val() == 1 && self.is_last.val())).into();
        self.older_writing.x.kept_page.next = self.oldest_page.val();
        if self.position.val() == 0 {
            self.older_writing.x.page.next = self.this_page.val();
            // The block leaves, and is kept to check the next one by.
            if self.is_last.val() {
                self.older_writing.x.kept_page.next = self.this_round.y.odd.val();
            }
        }

        // The newer half. In the round before, the next pair lay one position further on.
        self.newer_reading.x.page.next = 0.into();
        if self.is_first.q.val() && self.following.y.visited.val().any() {
            self.newer_reading.x.source.next = self.from_last.val();
            self.newer_reading.x.page.next = (self.position.val() + 2) & LOW_BITS;
        } else if !self.is_first.q.val() && self.following.y.present.val().any() {
            self.newer_reading.x.source.next = self.from_plain.val();
            if self.steps.q.val() < self.steps_after_soft.val() {
                self.newer_reading.x.source.next = self.from_soft.val();
            }
            self.newer_reading.x.page.next = (self.position.val() + 1) & LOW_BITS;
        } else if self.listens.val() {
            self.newer_reading.x.source.next = 0.into();
        } else if self.is_first.q.val() && !self.here.y.visited.val().any() {
            self.newer_reading.x.source.next = self.from_fresh.val();
        } else {
            self.newer_reading.x.source.next = self.from_kept.val();
        }
        self.newer_writing.x.sends.next = 1.into();
        self.newer_writing.x.page.next = self.position.val();
        self.newer_writing.x.keeps.next = !self.following.y.present.val();
        self.newer_writing.x.kept_page.next = 0.into();

        self.needed.x.newer_soft.next =
            (self.newer_reading.x.source.val() & self.from_soft.val()).any().into();
        self.needed.x.newer_plain.next =
            (self.newer_reading.x.source.val() & self.from_plain.val()).any().into();
        self.needed.x.older_plain.next =
            (self.older_reading.x.source.val() & self.from_plain.val()).any().into();
        self.held_needs.d.next = self.needed.y.val();
        self.needs.next = self.held_needs.q.val();
        self.ordered.x.reading[0].next = self.older_reading.y.val();
        self.ordered.x.reading[1].next = self.newer_reading.y.val();
        self.ordered.x.writing[0].next = self.older_writing.y.val();
        self.ordered.x.writing[1].next = self.newer_writing.y.val();
        self.ordered.x.delivers.next = 0.into();
        self.ordered.x.step.next = self.steps.q.val();
        self.ordered.x.oldest.next = self.this_round.y.oldest.val();
        self.ordered.x.opens.next = self.here.y.opens.val();
        self.ordered.x.slot.next = self.here.y.slot.val();
        self.order.next = self.ordered.y.val();
    }
}
