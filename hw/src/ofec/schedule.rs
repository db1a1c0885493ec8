//! When each stage runs, and whom it hears.

use super::allocation::Allocation;
use super::delay_line::DelayLine;
use super::link::Link;
use super::turn::Turn;
use super::{HALF, WORDS};
use crate::hdl::*;
use crate::word::{Format, PlainDecoder, Plan, Step};
use bee_model::Design;

/// What a lane sends of half of each word of a clock.
#[derive(Shape)]
pub(super) struct Message {
    /// The turn of the words.
    pub turn: usize,
    /// The planes of each one's 128 bits or channel values.
    pub values: Vec<usize>,
    /// What each says of all its bits: its grade or, after a plain stage, whether it is suspect.
    pub grades: Vec<usize>,
}

/// What a stage hears in one segment.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Origin {
    /// The stage that sent it, and so many row times before.
    pub stage: usize,
    pub age: usize,
    /// The lane that sent it. The ingress counts as one more.
    pub source: usize,
    /// The clock of that row time in which its first word was sent.
    pub sent_at: usize,
}

/// The plan of a core, from which all its tables and sizes follow.
#[derive(Clone)]
pub(super) struct Schedule {
    pub design: Design,
    pub allocation: Allocation,
    /// The row times by which each stage follows the first.
    pub behind: Vec<usize>,
    /// The clocks by which each lane's row times follow the first lane's. A chain's lanes are in step.
    /// Otherwise each starts as the one before it sends, so that no message waits for a pipeline.
    pub skew: Vec<usize>,
    /// The clocks that each lane's word decoders take.
    pub word_latency: Vec<usize>,
    /// The clocks of a row time.
    pub period: usize,
    /// The bits kept of an LLR: any magnitude, under the sign.
    pub value_bits: usize,
    pub grade_bits: usize,
    pub holds_idle: bool,
}

impl Schedule {
    pub fn of(design: &Design) -> Self {
        let allocation = Allocation::of(design);
        let mut schedule = Self {
            design: design.clone(),
            allocation,
            behind: Vec::new(),
            skew: vec![0; allocation.lanes],
            word_latency: Vec::new(),
            period: allocation.slots * allocation.burst(),
            value_bits: if allocation.soft_stages > 0 { design.spec().llr_bits } else { 1 },
            grade_bits: Format::of(design).grade_bits,
            holds_idle: design.spec().hold_idle,
        };
        schedule.word_latency = several(allocation.lanes, |lane| match schedule.is_soft(lane) {
            true => Plan::of_steps(design, &schedule.soft_steps(lane)).latency,
            false => PlainDecoder::latency_with(design, schedule.erases(lane)),
        });
        if allocation.alternates {
            schedule.time_half_stages()
        } else {
            schedule.time_chain()
        }
        schedule
    }

    /// The design fixes how far apart a chain's stages run. A row time gets idle clocks if the last
    /// slot's messages would otherwise miss the first slot that hears them.
    fn time_chain(&mut self) {
        let weave = self.design.weave();
        self.behind = weave.steps().iter().map(|step| step.sheet.unsigned_abs()).collect();
        self.behind.push(self.behind[self.allocation.check - 1] + weave.opening() + 1 + weave.lag());
        self.period = self.period.max((self.turnaround() + self.period - WORDS).div_ceil(weave.lag()));
    }

    /// A half-stage follows the one before by the reach of a word. Where the stages come round to an
    /// earlier lane, it also waits for the row times that the lanes between take.
    fn time_half_stages(&mut self) {
        for lane in 1..self.allocation.lanes {
            self.skew[lane] = self.skew[lane - 1] + self.sent_after(lane - 1);
        }
        self.behind.push(0);
        for stage in 1..=self.allocation.last {
            let wait = self.sent_at(stage - 1).saturating_sub(self.turn_at(stage)).div_ceil(self.period);
            self.behind.push(self.behind[stage - 1] + self.opening() + wait);
        }
    }

    pub fn is_soft(&self, lane: usize) -> bool {
        lane < self.allocation.soft_lanes
    }

    /// A lane's stage in each slot that a turn can name. One past the last never comes, and repeats the
    /// last, so that a table of a single slot is constant.
    pub fn slots(&self, lane: usize) -> Vec<Option<usize>> {
        let (stages, last) = (self.allocation.stages(lane), self.allocation.slots - 1);
        several(1 << self.turn().slot, |slot| stages.get(slot.min(last)).copied())
    }

    /// Whether a stage belongs to the erasure stage.
    pub fn stage_erases(&self, stage: usize) -> bool {
        self.design.weave().steps().get(stage).is_some_and(|step| step.erases)
    }

    /// Whether a lane serves such a stage.
    pub fn erases(&self, lane: usize) -> bool {
        self.allocation.stages(lane).into_iter().any(|stage| self.stage_erases(stage))
    }

    /// The steps of a soft lane's word decoder: one for each slot, and one for a word that is not decoded.
    pub fn soft_steps(&self, lane: usize) -> Vec<Step> {
        let all = Step::all(&self.design);
        self.allocation.stages(lane).into_iter().map(|stage| all[stage]).chain([Step::idle()]).collect()
    }

    /// The row times of a stream's opening, which is as far as a word reaches.
    pub fn opening(&self) -> usize {
        self.design.weave().opening() / self.allocation.rows
    }

    /// The row times by which the stage that delivers follows the first.
    pub fn depth(&self) -> usize {
        self.behind[self.allocation.last]
    }

    /// The bits of a count of row times since a stream's start or end.
    pub fn count_bits(&self) -> usize {
        bits_for(self.depth() + self.opening() + 1)
    }

    /// The clocks from a turn until its word's messages are heard.
    pub fn heard_after(&self) -> usize {
        Link::latency(self.allocation)
    }

    /// The clocks from a turn until a lane sends its word.
    pub fn sent_after(&self, lane: usize) -> usize {
        self.heard_after() + 1 + self.word_latency[lane]
    }

    /// The clock of a row time in which a stage's first word has its turn.
    pub fn turn_at(&self, stage: usize) -> usize {
        let (lane, slot) = self.allocation.place(stage);
        self.skew[lane] + slot * self.allocation.burst()
    }

    /// The clock in which that word is sent.
    pub fn sent_at(&self, stage: usize) -> usize {
        self.turn_at(stage) + self.sent_after(self.allocation.lane(stage))
    }

    /// The frames that can start in so many clocks.
    pub fn frames_in(&self, clocks: usize) -> usize {
        clocks.div_ceil(self.period * self.allocation.times_a_frame())
    }

    /// The most frames that a stage has sent and the last has not.
    pub fn frames_after(&self, stage: usize) -> usize {
        let clocks = self.sent_at(self.allocation.last).saturating_sub(self.sent_at(stage));
        (self.depth() - self.behind[stage]).div_ceil(self.allocation.times_a_frame())
            + self.frames_in(clocks)
            + 1
    }

    /// The clocks from reading a word's messages until its own can be read, in the slowest lane.
    pub fn turnaround(&self) -> usize {
        let slowest = (0..self.allocation.lanes).map(|lane| self.sent_after(lane)).fold(0, usize::max);
        slowest + DelayLine::WRITE_LATENCY - DelayLine::READS_AT
    }

    /// How many row times before the words that `stage` decodes at a row time of this `parity` it
    /// would decode those that cross `segment`. It is negative in the back.
    pub fn reach(&self, stage: usize, parity: usize, segment: usize) -> isize {
        let (weave, rows) = (self.design.weave(), self.allocation.rows);
        let row = weave.opening()
            + if self.allocation.alternates { stage } else { parity + self.behind[stage] } % 2;
        let [other, ..] = weave.crossing([row, 0, segment * WORDS]).expect("the row is past the opening");
        (row / rows) as isize - (other / rows) as isize
    }

    /// The newest message about a segment that is old enough, if there is one.
    pub fn origin(&self, stage: usize, parity: usize, segment: usize) -> Option<Origin> {
        let since_first = self.behind[stage].checked_add_signed(self.reach(stage, parity, segment))?;
        let senders =
            if self.allocation.alternates { stage } else { self.allocation.soft_stages.max(stage + 1) };
        (0..senders).rev().find_map(|other| {
            let age = since_first.checked_sub(self.behind[other])?;
            (age >= self.design.weave().lag()).then(|| self.message_of(other, age))
        })
    }

    /// The message that a stage sent `age` row times ago.
    pub fn message_of(&self, stage: usize, age: usize) -> Origin {
        Origin { stage, age, source: self.allocation.lane(stage), sent_at: self.sent_at(stage) }
    }

    /// The channel values that it had then.
    pub fn channel_of(&self, stage: usize, age: usize) -> Origin {
        Origin { sent_at: self.turn_at(stage) + self.heard_after(), ..self.message_of(stage, age) }
    }

    /// The channel values of the odd block row that came from the ingress beside the first half-stage's.
    pub fn odd_row(&self, age: usize) -> Origin {
        Origin { source: self.allocation.lanes, ..self.channel_of(0, age) }
    }

    /// The fields of a turn. Only a chain's memories are addressed by the row time.
    pub fn turn(&self) -> Turn {
        let (weave, allocation) = (self.design.weave(), self.allocation);
        let oldest = (weave.opening() + 1).max(self.design.spec().spacing) + weave.lag();
        Turn {
            valid: 1,
            word: bits_for(allocation.burst()),
            slot: bits_for(allocation.slots),
            time: if allocation.alternates { 1 } else { bits_for(oldest) },
        }
    }

    /// The fields of the message that a lane sends.
    pub fn message(&self) -> Message {
        let each = |bits: usize| vec![bits; self.allocation.words];
        Message { turn: self.turn().bits(), values: each(HALF), grades: each(self.grade_bits) }
    }

    /// The fields in which it passes channel values on.
    pub fn channel(&self) -> Message {
        let values = vec![self.value_bits * HALF; self.allocation.words];
        Message { values, grades: Vec::new(), ..self.message() }
    }
}
