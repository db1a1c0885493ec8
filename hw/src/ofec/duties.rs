//! What a lane is to do with each word.

use super::ROW_BITS;
use super::row_timer::Progress;
use super::schedule::Schedule;
use super::turn::Turn;
use crate::hdl::*;
use crate::parts::{Delay, PulseDelay};

#[derive(Default, Shape)]
struct Role {
    stage: usize,
    behind: usize,
    open: usize,
    rows_behind: usize,
    corrects: usize,
    erases: usize,
    trusts: usize,
    first: usize,
}

/// Every slot of every row time runs, but a stage decodes only words that exist, and whose front
/// it knows. The outputs come when the word's messages are heard.
#[derive(LogicBlock)]
pub(super) struct Duties {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// {row time, slot, word, valid}.
    pub turn: Bus<In>,
    /// Where the stream stands in that turn.
    pub progress: Buses<Progress, In>,
    /// The stream was seen from its start.
    pub trusted: Wire<In>,
    /// The word's block row lies within the stream.
    pub exists: Wire<Out>,
    /// The word is decoded. Otherwise it passes unchanged.
    pub decodes: Wire<Out>,
    /// Its stage erases.
    pub erases: Wire<Out>,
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
    field: Split<Turn>,
    role: Table<Role>,
    is_present: Flop,
    is_opening: Flop,
    corrects: Flop,
    knows_front: Flop,
    is_first: Flop,
    exists_later: Delay,
    decodes_later: PulseDelay,
    erases_later: Delay,
    proves_later: PulseDelay,
    opening_later: Delay,
    first_later: Delay,
    stage_later: Delay,
    row_later: Delay,
    about: About,
}

impl Duties {
    pub fn new(schedule: &Schedule, lane: usize) -> Self {
        let (allocation, stages, behind) = (schedule.allocation, schedule.slots(lane), &schedule.behind);
        let column = |entry: &dyn Fn(usize) -> usize| {
            let entries: Vec<i64> = stages.iter().map(|stage| stage.map_or(0, entry) as i64).collect();
            move |slot: usize| entries[slot]
        };
        let names = stages.iter().map(|stage| stage.map_or("spare".into(), |stage| allocation.name(stage)));
        let (stage_bits, count_bits) = (bits_for(allocation.last + 1), schedule.count_bits());
        let (latency, rows) = (schedule.heard_after(), allocation.rows);
        let about =
            "Each slot's stage, the row times at which it starts and is past the opening, and what it does.";
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            turn: Bus::new(schedule.turn().bits()),
            progress: Progress::of(schedule).buses(),
            trusted: Wire::default(),
            exists: Wire::default(),
            decodes: Wire::default(),
            erases: Wire::default(),
            proves: Wire::default(),
            opening: Wire::default(),
            first: Wire::default(),
            stage: Bus::new(stage_bits),
            row: Bus::new(ROW_BITS),
            field: Wiring::unpack(schedule.turn()),
            role: Table::new(about, names.collect())
                .column("stage", stage_bits, column(&|stage| stage))
                .column("behind", count_bits, column(&|stage| behind[stage]))
                .column("open", count_bits, column(&|stage| behind[stage] + schedule.opening()))
                .column("rows_behind", count_bits + 1, column(&|stage| rows * behind[stage] - stage % rows))
                .column("corrects", 1, column(&|stage| (stage < allocation.check).into()))
                .column("erases", 1, column(&|stage| schedule.stage_erases(stage).into()))
                .column("trusts", 1, column(&|stage| (stage >= allocation.soft_stages.max(rows)).into()))
                .column("first", 1, column(&|stage| (stage == 0).into()))
                .with_fields(),
            is_present: Flop::default(),
            is_opening: Flop::default(),
            corrects: Flop::default(),
            knows_front: Flop::default(),
            is_first: Flop::default(),
            exists_later: Delay::new(1, latency - 1),
            decodes_later: PulseDelay::new(latency - 1),
            erases_later: Delay::new(1, latency),
            proves_later: PulseDelay::new(latency - 1),
            opening_later: Delay::new(1, latency - 1),
            first_later: Delay::new(1, latency - 1),
            stage_later: Delay::new(stage_bits, latency),
            row_later: Delay::new(ROW_BITS, latency),
            about: About::new("duties", format!("Says what to do with each word. Latency {latency}.")),
        }
    }
}

impl Logic for Duties {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, is_present, is_opening, corrects, knows_front, is_first);
        clock!(self, clock, exists_later, decodes_later, erases_later, proves_later);
        clock!(self, clock, opening_later, first_later, stage_later, row_later);
        self.decodes_later.reset.next = self.reset.val();
        self.proves_later.reset.next = self.reset.val();

        self.field.x.next = self.turn.val();
        self.role.address.next = self.field.y.slot.val();
        self.is_present.d.next = !self.reset.val()
            && self.field.y.valid.val().any()
            && self.progress.since_start.val() >= self.role.q.behind.val()
            && self.progress.since_end.val() <= self.role.q.behind.val();
        self.is_opening.d.next = self.progress.since_start.val() < self.role.q.open.val();
        self.corrects.d.next = self.role.q.corrects.val().any();
        self.knows_front.d.next = self.role.q.trusts.val().any() && self.trusted.val();
        self.is_first.d.next = self.role.q.first.val().any();
        self.erases_later.d.next = self.role.q.erases.val();
        self.stage_later.d.next = self.role.q.stage.val();
        self.row_later.d.next = (self.progress.row.val() - self.role.q.rows_behind.val()) & LOW_BITS;

        self.exists_later.d.next = self.is_present.q.val().into();
        self.decodes_later.d.next = self.is_present.q.val()
            && self.corrects.q.val()
            && (!self.is_opening.q.val() || self.knows_front.q.val());
        self.proves_later.d.next =
            self.is_present.q.val() && self.is_first.q.val() && self.is_opening.q.val();
        self.opening_later.d.next = self.is_opening.q.val().into();
        self.first_later.d.next = self.is_first.q.val().into();

        self.exists.next = self.exists_later.q.val().any();
        self.decodes.next = self.decodes_later.q.val();
        self.erases.next = self.erases_later.q.val().any();
        self.proves.next = self.proves_later.q.val();
        self.opening.next = self.opening_later.q.val().any();
        self.first.next = self.first_later.q.val().any();
        self.stage.next = self.stage_later.q.val();
        self.row.next = self.row_later.q.val();
    }
}
