//! Where a delay line writes each word, and where it reads one.

use super::delay_line::DelayLine;
use super::schedule::{Origin, Schedule};
use super::turn::Turn;
use crate::hdl::*;
use crate::parts::PulseDelay;

/// What a lane reads from a delay line.
pub(super) struct Reads {
    /// For each slot that a turn can name, at even and then at odd row times.
    pub origins: Vec<Option<Origin>>,
    pub labels: Vec<String>,
    /// The clock of a row time in which the first slot's first word is asked for.
    pub asked_at: usize,
}

/// A delay line whose words are read in the order of writing, a fixed number of row times later.
#[derive(Clone, Copy)]
pub(super) struct Queue {
    /// The words by which writing starts ahead of reading, and the most that it holds.
    pub lead: usize,
    pub depth: usize,
    /// Each word could be read a row time sooner.
    pub has_slack: bool,
}

impl Reads {
    /// Those of the stages of a `lane`, whose turn to read comes so many clocks `after` the lane's own.
    /// `origin(stage, parity)` is what one reads here at a row time of that parity. If none ever does,
    /// there is no line.
    pub fn new(
        schedule: &Schedule,
        (lane, after): (usize, usize),
        origin: impl Fn(usize, usize) -> Option<Origin>,
    ) -> Option<Self> {
        let (allocation, stages) = (schedule.allocation, schedule.slots(lane));
        let turns = several(2 * stages.len(), |row| (stages[row % stages.len()], row / stages.len()));
        let origins: Vec<_> = turns.iter().map(|&(stage, parity)| origin(stage?, parity)).collect();
        origins.iter().flatten().next()?;
        let label = |(&(stage, parity), origin): (&(Option<usize>, usize), &Option<Origin>)| {
            let reader = stage.map_or("spare".into(), |stage| allocation.name(stage));
            let source = origin.map_or("nothing here".into(), |origin| allocation.name(origin.stage));
            format!("{reader}, {} row times: reads {source}", ["even", "odd"][parity])
        };
        let labels = turns.iter().zip(&origins).map(label).collect();
        Some(Self { origins, labels, asked_at: schedule.skew[lane] + after })
    }

    /// The line as a queue, if each slot always reads the same, and in the order of writing.
    pub fn queue(&self, schedule: &Schedule) -> Option<Queue> {
        let (even, odd) = self.origins.split_at(self.origins.len() / 2);
        let slots = even[..schedule.allocation.slots].iter().enumerate();
        let reads: Vec<(usize, Origin)> = slots.filter_map(|(slot, &origin)| Some((slot, origin?))).collect();
        let follows =
            |pair: &[(usize, Origin)]| pair[0].1.age == pair[1].1.age && pair[0].1.stage < pair[1].1.stage;
        if even != odd || !reads.windows(2).all(follows) {
            return None;
        }
        let (burst, age) = (schedule.allocation.burst(), reads[0].1.age);
        // The clocks of a row time in which a slot's first word is read, and from which the RAM holds it.
        let times = reads.iter().map(|&(slot, origin)| {
            (self.asked_at + slot * burst + DelayLine::READS_AT, origin.sent_at + DelayLine::WRITE_LATENCY)
        });
        // The clocks in which a row time's words may be written before the same row time's are read.
        let overlap = times.clone().map(|(read, held)| (read + 2).saturating_sub(held)).fold(0, usize::max);
        let words = reads.len() * burst;
        Some(Queue {
            lead: age * words,
            depth: age * words + overlap.min(overlap.div_ceil(schedule.period) * words),
            has_slack: age > 0 && { times }.all(|(read, held)| (age - 1) * schedule.period + read >= held),
        })
    }

    /// The writer's slots that are read.
    pub fn pages(&self, schedule: &Schedule) -> Vec<usize> {
        let allocation = schedule.allocation;
        let is_read = |&slot: &usize| self.origins.iter().flatten().any(|o| allocation.slot(o.stage) == slot);
        (0..allocation.slots).filter(is_read).collect()
    }
}

/// A RAM's side of a delay line, and what it is told of each turn.
#[derive(Shape)]
pub(super) struct Access {
    /// The writer's word is kept.
    pub keeps: usize,
    /// It is written, a clock after its turn.
    pub write: usize,
    /// Where it is written.
    pub write_address: usize,
    /// The reader's turn hears this line.
    pub hears: usize,
    /// Where it reads, two clocks after its turn.
    pub read_address: usize,
}

impl Access {
    pub fn of(depth: usize) -> Self {
        Self { keeps: 1, write: 1, write_address: bits_for(depth), hears: 1, read_address: bits_for(depth) }
    }
}

/// A table of the writer's slots, with a column that says which are kept.
pub(super) fn kept(schedule: &Schedule, pages: &[usize]) -> Table {
    let (rows, last) = (1 << schedule.turn().slot, schedule.allocation.slots - 1);
    Table::new("The slots that are kept.", several(rows, |slot| format!("slot {slot}"))).column(
        "kept",
        1,
        |slot| pages.contains(&slot.min(last)).into(),
    )
}

/// A table of the reader's slots, which says whether they read a queue.
pub(super) fn heard(schedule: &Schedule, reads: &Reads) -> Table {
    Table::new("The slots that read.", several(1 << schedule.turn().slot, |slot| format!("slot {slot}")))
        .column("heard", 1, |slot| reads.origins[slot].is_some().into())
}

/// For a queue: a ring that is just as long as it takes.
#[derive(LogicBlock)]
pub(super) struct InOrder {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The writer's turn: {row time, slot, word, valid}.
    pub write_turn: Bus<In>,
    /// The reader's.
    pub read_turn: Bus<In>,
    /// What to do for them.
    pub access: Buses<Access, Out>,
    writer: Split<Turn>,
    kept: Table<usize>,
    writing: Flop,
    head: Register,
    reader: Split<Turn>,
    heard: Table<usize>,
    reading: PulseDelay,
    tail: Register,
    /// How far writing starts ahead of reading.
    lead: Constant,
    last_address: Constant,
    about: About,
}

impl InOrder {
    pub fn new(schedule: &Schedule, reads: &Reads, Queue { lead, depth, .. }: Queue) -> Self {
        let turn = schedule.turn();
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            write_turn: Bus::new(turn.bits()),
            read_turn: Bus::new(turn.bits()),
            access: Access::of(depth).buses(),
            writer: Wiring::unpack(turn),
            kept: kept(schedule, &reads.pages(schedule)).with_fields(),
            writing: Flop::default(),
            head: Register::new(bits_for(depth)),
            reader: Wiring::unpack(turn),
            heard: heard(schedule, reads).with_fields(),
            reading: PulseDelay::new(DelayLine::READS_AT),
            tail: Register::new(bits_for(depth)),
            lead: Constant::of(lead % depth),
            last_address: Constant::of(depth - 1),
            about: About::new("in_order", format!("Reads a ring of {depth} words {lead} behind its writer.")),
        }
    }
}

impl Logic for InOrder {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, writing, reading);
        dff_setup!(self, clock, head, tail);
        self.writer.x.next = self.write_turn.val();
        self.kept.address.next = self.writer.y.slot.val();
        self.access.keeps.next = self.writer.y.valid.val() & self.kept.q.val();
        self.writing.d.next = self.access.keeps.val().any() && !self.reset.val();
        if self.reset.val() {
            self.head.d.next = self.lead.val();
        } else if self.writing.q.val() && self.head.q.val() == self.last_address.val() {
            self.head.d.next = 0.into();
        } else if self.writing.q.val() {
            self.head.d.next = (self.head.q.val() + 1) & LOW_BITS;
        }
        self.access.write.next = self.writing.q.val().into();
        self.access.write_address.next = self.head.q.val();

        self.reader.x.next = self.read_turn.val();
        self.heard.address.next = self.reader.y.slot.val();
        self.access.hears.next = self.heard.q.val();
        self.reading.reset.next = self.reset.val();
        self.reading.d.next = self.reader.y.valid.val().any() && self.heard.q.val().any();
        if self.reset.val() || (self.reading.q.val() && self.tail.q.val() == self.last_address.val()) {
            self.tail.d.next = 0.into();
        } else if self.reading.q.val() {
            self.tail.d.next = (self.tail.q.val() + 1) & LOW_BITS;
        }
        self.access.read_address.next = self.tail.q.val();
    }
}

#[derive(Clone, Copy, Shape)]
struct Place {
    word: usize,
    row: usize,
    page: usize,
}

#[derive(Default, Shape)]
struct Kept {
    kept: usize,
    page: usize,
}

#[derive(Default, Shape)]
struct Heard {
    heard: usize,
    page: usize,
    age: usize,
}

/// For a chain, where the age of what is heard changes from turn to turn. Each slot that is heard has a
/// page, which is a ring of the last few row times.
#[derive(LogicBlock)]
pub(super) struct ByRowTime {
    /// The clock.
    pub clock: ClockIn,
    /// The writer's turn: {row time, slot, word, valid}.
    pub write_turn: Bus<In>,
    /// The reader's.
    pub read_turn: Bus<In>,
    /// What to do for them.
    pub access: Buses<Access, Out>,
    writer: Split<Turn>,
    pages: Table<Kept>,
    write_place: Join<Place>,
    writing: Flop,
    write_address: Register,
    reader: Split<Turn>,
    origins: Table<Heard>,
    word: Register,
    time: Register,
    age: Register,
    page: Register,
    read_place: Join<Place>,
    read_address: Register,
    slot_bits: Constant,
    about: About,
}

impl ByRowTime {
    /// The block, and the words that it addresses.
    pub fn new(schedule: &Schedule, reads: &Reads) -> (Self, usize) {
        let (turn, pages, origins) = (schedule.turn(), reads.pages(schedule), &reads.origins);
        let page = |slot: usize| pages.iter().position(|&other| other == slot).unwrap_or(0) as i64;
        let oldest = origins.iter().flatten().map(|origin| origin.age).fold(0, usize::max);
        let place = Place { word: turn.word, row: bits_for(oldest + 1), page: bits_for(pages.len()) };
        let depth = pages.len() << (place.row + place.word);
        let slot_of = |origin: Origin| schedule.allocation.slot(origin.stage);
        let block = Self {
            clock: ClockIn::default(),
            write_turn: Bus::new(turn.bits()),
            read_turn: Bus::new(turn.bits()),
            access: Access::of(depth).buses(),
            writer: Wiring::unpack(turn),
            pages: kept(schedule, &pages).column("page", place.page, page).with_fields(),
            write_place: Wiring::pack(place),
            writing: Flop::default(),
            write_address: Register::new(bits_for(depth)),
            reader: Wiring::unpack(turn),
            origins: Table::new("What each turn reads, and its age in row times.", reads.labels.clone())
                .column("heard", 1, |row| origins[row].is_some().into())
                .column("page", place.page, |row| origins[row].map(slot_of).map_or(0, page))
                .column("age", place.row, |row| origins[row].map_or(0, |origin| origin.age as i64))
                .with_fields(),
            word: Register::new(place.word),
            time: Register::new(place.row),
            age: Register::new(place.row),
            page: Register::new(place.page),
            read_place: Wiring::pack(place),
            read_address: Register::new(bits_for(depth)),
            slot_bits: Constant::of(turn.slot),
            about: About::new("by_row_time", "Addresses a ring of row times for each slot that is heard."),
        };
        (block, depth)
    }
}

impl Logic for ByRowTime {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, writing, write_address, word, time, age, page, read_address);
        self.writer.x.next = self.write_turn.val();
        self.pages.address.next = self.writer.y.slot.val();
        self.write_place.x.word.next = self.writer.y.word.val();
        self.write_place.x.row.next = self.writer.y.time.val() & LOW_BITS;
        self.write_place.x.page.next = self.pages.q.page.val();
        self.access.keeps.next = self.writer.y.valid.val() & self.pages.q.kept.val();
        self.writing.d.next = self.access.keeps.val().any();
        self.write_address.d.next = self.write_place.y.val() & LOW_BITS;
        self.access.write.next = self.writing.q.val().into();
        self.access.write_address.next = self.write_address.q.val();

        self.reader.x.next = self.read_turn.val();
        self.origins.address.next =
            ((self.reader.y.time.val() << self.slot_bits.val()) | self.reader.y.slot.val()) & LOW_BITS;
        self.access.hears.next = self.origins.q.heard.val();
        self.word.d.next = self.reader.y.word.val();
        self.time.d.next = self.reader.y.time.val() & LOW_BITS;
        self.page.d.next = self.origins.q.page.val();
        self.age.d.next = self.origins.q.age.val();
        self.read_place.x.word.next = self.word.q.val();
        self.read_place.x.row.next = (self.time.q.val() - self.age.q.val()) & LOW_BITS;
        self.read_place.x.page.next = self.page.q.val();
        self.read_address.d.next = self.read_place.y.val() & LOW_BITS;
        self.access.read_address.next = self.read_address.q.val();
    }
}
