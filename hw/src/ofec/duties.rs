//! What a lane is to do with each word.

use super::ROW_BITS;
use super::link::Link;
use super::rota::Rota;
use crate::hdl::*;
use crate::parts::{Delay, PulseDelay};

bundle! {
    /// Where a stream stands; see `RowClock`.
    Progress<D> {
        /// The row time, modulo 2^17.
        time: Bus<D>,
        /// The row time, which stops counting once every stage is past the opening rows.
        since_start: Bus<D>,
        /// The row times begun since the first stage passed the last row.
        since_end: Bus<D>,
        /// The stream was seen from its start, so its opening words have a front of zeros.
        trusted: Wire<D>,
    }
}

impl Progress<In> {
    pub fn new(rota: &Rota) -> Self {
        Self {
            time: Bus::new(ROW_BITS),
            since_start: Bus::new(rota.count_bits),
            since_end: Bus::new(rota.count_bits),
            trusted: Wire::default(),
        }
    }
}

/// Every slot of every row time runs, but a stage decodes only words that exist, and whose front
/// it knows. Outputs other than `promises` come when the word's messages are heard.
#[derive(LogicBlock)]
pub(super) struct Duties {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// {row time, slot, word, valid}.
    pub turn: Bus<In>,
    /// Where the stream stands in that turn.
    pub progress: Progress<In>,
    /// The check has begun a block row, two clocks ago.
    pub promises: Wire<Out>,
    /// The word is decoded. Otherwise it passes unchanged.
    pub decodes: Wire<Out>,
    /// The word is checked and delivered.
    pub delivers: Wire<Out>,
    /// It is an opening word of the first stage, which may show that the stream starts here.
    pub proves: Wire<Out>,
    /// It is an opening word.
    pub opening: Wire<Out>,
    /// Its stage is the first.
    pub first: Wire<Out>,
    /// Its stage.
    pub stage: Bus<Out>,
    /// Its block row, modulo 2^17.
    pub row: Bus<Out>,
    field: Wiring,
    roles: Table,
    /// The word exists: its block row lies within the stream.
    exists: Flop,
    is_opening: Flop,
    is_word_zero: Flop,
    corrects: Flop,
    knows_front: Flop,
    checks: Flop,
    is_first: Flop,
    promise: PulseDelay,
    decodes_later: PulseDelay,
    delivers_later: PulseDelay,
    proves_later: PulseDelay,
    opening_later: Delay,
    first_later: Delay,
    stage_later: Delay,
    row_later: Delay,
    about: About,
}

impl Duties {
    pub fn new(rota: &Rota, lane: usize) -> Self {
        let (seating, stages, opening) =
            (rota.seating, rota.seating.stages(lane), rota.design.weave().opening());
        let column = |entry: &dyn Fn(usize) -> usize| {
            let entries: Vec<i64> = stages.iter().map(|&stage| entry(stage) as i64).collect();
            move |slot: usize| entries.get(slot).copied().unwrap_or(0)
        };
        let name = |slot: usize| stages.get(slot).map_or("spare".into(), |&stage| rota.name(stage));
        let (stage_bits, rest) = (bits_for(seating.check + 1), Link::LATENCY - 1);
        let about =
            "Each slot's stage, the row times at which it starts and is past the opening, and what it does.";
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            turn: Bus::new(rota.turn_bits()),
            progress: Progress::new(rota),
            promises: Wire::default(),
            decodes: Wire::default(),
            delivers: Wire::default(),
            proves: Wire::default(),
            opening: Wire::default(),
            first: Wire::default(),
            stage: Bus::new(stage_bits),
            row: Bus::new(ROW_BITS),
            field: rota.unpack_turn(),
            roles: Table::new(about, several(seating.slots, name))
                .column("stage", stage_bits, column(&|stage| stage))
                .column("behind", rota.count_bits, column(&|stage| rota.behind[stage]))
                .column("open", rota.count_bits, column(&|stage| rota.behind[stage] + opening))
                .column("corrects", 1, column(&|stage| (stage < seating.check).into()))
                .column("trusts", 1, column(&|stage| (stage >= seating.soft_stages.max(1)).into()))
                .column("checks", 1, column(&|stage| (stage == seating.check).into()))
                .column("first", 1, column(&|stage| (stage == 0).into())),
            exists: Flop::default(),
            is_opening: Flop::default(),
            is_word_zero: Flop::default(),
            corrects: Flop::default(),
            knows_front: Flop::default(),
            checks: Flop::default(),
            is_first: Flop::default(),
            promise: PulseDelay::new(1),
            decodes_later: PulseDelay::new(rest),
            delivers_later: PulseDelay::new(rest),
            proves_later: PulseDelay::new(rest),
            opening_later: Delay::new(1, rest),
            first_later: Delay::new(1, rest),
            stage_later: Delay::new(stage_bits, Link::LATENCY),
            row_later: Delay::new(ROW_BITS, Link::LATENCY),
            about: About::new(
                "duties",
                format!("Says what to do with each word. Latency {}.", Link::LATENCY),
            ),
        }
    }
}

impl Logic for Duties {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, exists, is_opening, is_word_zero, corrects, knows_front, checks, is_first);
        clock!(self, clock, promise, decodes_later, delivers_later, proves_later);
        clock!(self, clock, opening_later, first_later, stage_later, row_later);
        self.promise.reset.next = self.reset.val();
        self.decodes_later.reset.next = self.reset.val();
        self.delivers_later.reset.next = self.reset.val();
        self.proves_later.reset.next = self.reset.val();

        self.field.x[0].next = self.turn.val();
        self.roles.address.next = self.field.y[2].val();
        self.exists.d.next = !self.reset.val()
            && self.field.y[0].val().any()
            && self.progress.since_start.val() >= self.roles.q[1].val()
            && self.progress.since_end.val() <= self.roles.q[1].val();
        self.is_opening.d.next = self.progress.since_start.val() < self.roles.q[2].val();
        self.is_word_zero.d.next = !self.field.y[1].val().any();
        self.corrects.d.next = self.roles.q[3].val().any();
        self.knows_front.d.next = self.roles.q[4].val().any() && self.progress.trusted.val();
        self.checks.d.next = self.roles.q[5].val().any();
        self.is_first.d.next = self.roles.q[6].val().any();
        self.stage_later.d.next = self.roles.q[0].val();
        self.row_later.d.next = (self.progress.time.val() - self.roles.q[1].val()) & LOW_BITS;

        self.decodes_later.d.next = self.exists.q.val()
            && self.corrects.q.val()
            && (!self.is_opening.q.val() || self.knows_front.q.val());
        self.delivers_later.d.next = self.exists.q.val() && self.checks.q.val();
        self.promise.d.next = self.delivers_later.d.val() && self.is_word_zero.q.val();
        self.proves_later.d.next = self.exists.q.val() && self.is_first.q.val() && self.is_opening.q.val();
        self.opening_later.d.next = self.is_opening.q.val().into();
        self.first_later.d.next = self.is_first.q.val().into();

        self.promises.next = self.promise.q.val();
        self.decodes.next = self.decodes_later.q.val();
        self.delivers.next = self.delivers_later.q.val();
        self.proves.next = self.proves_later.q.val();
        self.opening.next = self.opening_later.q.val().any();
        self.first.next = self.first_later.q.val().any();
        self.stage.next = self.stage_later.q.val();
        self.row.next = self.row_later.q.val();
    }
}
