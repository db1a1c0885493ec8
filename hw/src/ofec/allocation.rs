//! Which word decoder serves which stage, and when.

use super::{HALF, WORDS};
use bee_model::{Design, Schedule};

/// How the stages share the lanes. In the alternating schedule, a stage is a half-stage.
///
/// In a *row time*, every stage decodes one block row. It has `slots` bursts, and in each a lane serves
/// one stage. The soft lanes come first. After the last plain stage come the *checks*, which only test
/// words and deliver them: one in a chain, and otherwise one for each parity of block row.
#[derive(Clone, Copy)]
pub(crate) struct Allocation {
    pub alternates: bool,
    pub slots: usize,
    /// The words that a lane takes in a clock. Its decoder i has words 8 i to 8 i + 7, if there are two.
    pub words: usize,
    pub soft_lanes: usize,
    pub lanes: usize,
    pub soft_stages: usize,
    /// The first stage that checks.
    pub check: usize,
    /// The last, which delivers.
    pub last: usize,
    /// The block rows that come in for each row time.
    pub rows: usize,
}

impl Allocation {
    pub fn of(design: &Design) -> Self {
        let decoders = design.spec().lanes;
        let (alternates, rows) = match design.spec().schedule {
            Schedule::Chain => (false, 1),
            Schedule::Alternating => (true, 2),
        };
        let (served, soft_stages) = (rows * design.spec().iterations, rows * design.soft_iterations());
        let (slots, soft_lanes) = (served.div_ceil(decoders), decoders.min(soft_stages));
        let check = design.weave().steps().len();
        let lanes = soft_lanes + (check + rows - soft_stages).div_ceil(slots);
        let (words, last) = ((decoders / served).max(1), check + rows - 1);
        Self { alternates, slots, words, soft_lanes, lanes, soft_stages, check, last, rows }
    }

    /// The word decoders, soft and plain.
    pub fn decoders(self) -> usize {
        self.lanes * self.words
    }

    /// The clocks of a burst.
    pub fn burst(self) -> usize {
        WORDS / self.words
    }

    /// The row times of a frame.
    pub fn times_a_frame(self) -> usize {
        2 / self.rows
    }

    /// The words that come in, and are delivered, in one clock of a burst.
    pub fn backs(self) -> usize {
        self.rows * self.words
    }

    /// The lines of 128 values in a beat: the fewest that keep up with the lanes.
    pub fn beat_lines(self) -> usize {
        if self.slots == 1 { self.backs() } else { 1 }
    }

    /// The values in a beat.
    pub fn beat_values(self) -> usize {
        self.beat_lines() * HALF
    }

    /// The lane and the slot of a stage. Stages are dealt round the lanes of their kind.
    pub fn place(self, stage: usize) -> (usize, usize) {
        let plain_lanes = self.lanes - self.soft_lanes;
        match stage.checked_sub(self.soft_stages) {
            None => (stage % self.soft_lanes, stage / self.soft_lanes),
            Some(plain) => (self.soft_lanes + plain % plain_lanes, plain / plain_lanes),
        }
    }

    pub fn lane(self, stage: usize) -> usize {
        self.place(stage).0
    }

    pub fn slot(self, stage: usize) -> usize {
        self.place(stage).1
    }

    /// The stages of a lane, slot by slot.
    pub fn stages(self, lane: usize) -> Vec<usize> {
        (0..=self.last).filter(|&stage| self.lane(stage) == lane).collect()
    }

    /// What a table calls a stage.
    pub fn name(self, stage: usize) -> String {
        match (stage.checked_sub(self.check), self.alternates) {
            (None, false) => format!("stage {stage}"),
            (None, true) => format!("half-stage {stage}"),
            (Some(_), false) => "the check".into(),
            (Some(parity), true) => format!("the check of {} rows", ["even", "odd"][parity]),
        }
    }
}
