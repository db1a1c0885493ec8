//! Which word decoder serves which stage when, and whom each stage hears.

use super::{BEAT_BITS, HALF, WORD_BITS, WORDS};
use crate::hdl::{Bus, Wiring, bits_for};
use crate::stream::{FRAME_BITS, PASS_BITS, Trace};
use crate::word::{Format, PlainDecoder, Plan};
use bee_model::Design;
use rust_hdl_core::direction::Direction;

/// How the stages share the word decoders, or lanes. A row time has `slots` bursts of 16 clocks,
/// and in each a lane decodes one block row for one stage. The soft lanes come first. After the
/// last plain stage comes the check, which only tests words and delivers them.
#[derive(Clone, Copy)]
pub(crate) struct Seating {
    pub slots: usize,
    pub soft_lanes: usize,
    pub lanes: usize,
    pub soft_stages: usize,
    /// The stage that checks.
    pub check: usize,
}

impl Seating {
    pub fn of(design: &Design) -> Self {
        let (spec, soft_stages, check) = (design.spec(), design.soft_iterations(), design.total_iterations());
        let (slots, soft_lanes) = (spec.iterations.div_ceil(spec.lanes), spec.lanes.min(soft_stages));
        let lanes = soft_lanes + (check + 1 - soft_stages).div_ceil(slots);
        Self { slots, soft_lanes, lanes, soft_stages, check }
    }

    /// The lane and the slot of a stage. Stages are dealt round the lanes of their kind.
    pub fn seat(self, stage: usize) -> (usize, usize) {
        let plain_lanes = self.lanes - self.soft_lanes;
        match stage.checked_sub(self.soft_stages) {
            None => (stage % self.soft_lanes, stage / self.soft_lanes),
            Some(plain) => (self.soft_lanes + plain % plain_lanes, plain / plain_lanes),
        }
    }

    /// The stages of a lane, slot by slot.
    pub fn stages(self, lane: usize) -> Vec<usize> {
        (0..=self.check).filter(|&stage| self.seat(stage).0 == lane).collect()
    }
}

/// What a stage hears in one segment: what another `stage` sent `age` row times before.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub stage: usize,
    pub age: usize,
}

/// The plan of a core, from which all its tables and sizes follow.
pub(super) struct Rota<'a> {
    pub design: &'a Design,
    pub seating: Seating,
    /// The block rows by which each stage, and the check, follows the first.
    pub behind: Vec<usize>,
    pub slot_bits: usize,
    /// The low bits of the row time that address memories.
    pub time_bits: usize,
    /// The bits of a count of row times since a stream's start or end.
    pub count_bits: usize,
    /// The bits kept of an LLR: any magnitude, under the sign.
    pub value_bits: usize,
    pub grade_bits: usize,
}

impl<'a> Rota<'a> {
    pub fn of(design: &'a Design) -> Self {
        let (weave, seating) = (design.weave(), Seating::of(design));
        let mut behind: Vec<usize> = weave.steps().iter().map(|step| step.sheet.unsigned_abs()).collect();
        let settled = weave.opening() + 1 + weave.lag();
        behind.push(behind[seating.check - 1] + settled);
        Self {
            design,
            seating,
            slot_bits: bits_for(seating.slots),
            time_bits: bits_for(settled.max(design.spec().spacing + weave.lag())),
            count_bits: bits_for(behind[seating.check] + weave.opening() + 1),
            value_bits: if seating.soft_stages > 0 { design.spec().llr_bits } else { 1 },
            grade_bits: Format::of(design).grade_bits,
            behind,
        }
    }

    /// How many block rows before the one that `stage` decodes at a row time of this `parity` lie
    /// the words that cross `segment`. It is negative in the back.
    pub fn reach(&self, stage: usize, parity: usize, segment: usize) -> isize {
        let weave = self.design.weave();
        let row = weave.opening() + (parity + self.behind[stage]) % 2;
        let [other, ..] = weave.crossing([row, 0, segment * WORDS]).expect("the row is past the opening");
        row as isize - other as isize
    }

    /// The newest message about a segment that is old enough, if there is one.
    pub fn origin(&self, stage: usize, parity: usize, segment: usize) -> Option<Origin> {
        let since_first = self.behind[stage].checked_add_signed(self.reach(stage, parity, segment))?;
        (0..self.seating.soft_stages.max(stage + 1)).rev().find_map(|other| {
            let age = since_first.checked_sub(self.behind[other])?;
            (age >= self.design.weave().lag()).then_some(Origin { stage: other, age })
        })
    }

    /// The clocks that a lane's word decoder takes.
    pub fn word_latency(&self, lane: usize) -> usize {
        match lane < self.seating.soft_lanes {
            true => Plan::of(self.design).latency,
            false => PlainDecoder::latency(self.design),
        }
    }

    /// A turn says which word a clock is for: `{row time, slot, word, valid}`.
    pub fn turn_fields(&self) -> [usize; 4] {
        [1, WORD_BITS, self.slot_bits, self.time_bits]
    }

    pub fn turn_bits(&self) -> usize {
        self.turn_fields().iter().sum()
    }

    pub fn unpack_turn(&self) -> Wiring {
        Wiring::unpack(&self.turn_fields()).named(&["valid", "word", "slot", "time"])
    }

    /// A post is what a lane sends of a word: `{grade, bits, turn}`.
    pub fn post_fields(&self) -> [usize; 3] {
        [self.turn_bits(), 2 * HALF, self.grade_bits]
    }

    pub fn post_bits(&self) -> usize {
        self.post_fields().iter().sum()
    }

    /// What a table calls a stage.
    pub fn name(&self, stage: usize) -> String {
        if stage == self.seating.check { "the check".into() } else { format!("stage {stage}") }
    }

    /// The widths of one channel of the trace port, in the order of its fields.
    pub fn trace_fields(&self) -> [usize; 6] {
        [1, FRAME_BITS, PASS_BITS, BEAT_BITS, 2 * HALF, self.grade_bits]
    }

    /// A trace port of so many channels.
    pub fn trace<D: Direction>(&self, channels: usize) -> Trace<D> {
        let [valid, frame, pass, beat, bits, grade] =
            self.trace_fields().map(|bits| Bus::new(channels * bits));
        Trace::<D> { valid, frame, pass, beat, bits, grade }
    }
}
