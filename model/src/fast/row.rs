//! The weights of one pass, as bytes.

use super::kernels::Moves;
use super::lattice::SILENT;
use crate::{GRADES, WeightRow};
use std::ops::Range;

/// A row of the table in steps, indexed by grade: failure, the successes, then [`SILENT`].
#[derive(Clone, Copy, Default)]
pub(super) struct Row {
    agree: [u8; 8],
    fail: [u8; 8],
    disagree: [u8; 8],
    /// In half steps.
    limits: [u32; GRADES],
}

impl Row {
    pub fn new(steps: &WeightRow<i32>) -> Self {
        let mut row = Self { limits: steps.limits.map(|limit| 2 * limit as u32), ..Self::default() };
        (row.fail[0], row.disagree[0]) = (-steps.fail as u8, -steps.fail as u8);
        row.agree[1..=GRADES].copy_from_slice(&steps.agree.map(|weight| weight as u8));
        row.disagree[1..=GRADES].copy_from_slice(&steps.disagree.map(|weight| weight as u8));
        row
    }

    /// Sets the moves from position `start` on, for messages of these grades.
    pub fn spread<const L: usize>(&self, moves: &mut Moves<L>, start: usize, grades: &[u8]) {
        for (j, grade) in (start..64 * L).zip(grades.iter().map(|&grade| usize::from(grade) % 8)) {
            moves.agree[j] = self.agree[grade];
            moves.fail[j] = self.fail[grade];
            moves.disagree[j] = self.disagree[grade];
        }
    }

    /// Sets the moves at some `positions` that hear one grade.
    pub fn fill<const L: usize>(&self, moves: &mut Moves<L>, positions: Range<usize>, grade: usize) {
        moves.agree[positions.clone()].fill(self.agree[grade]);
        moves.fail[positions.clone()].fill(self.fail[grade]);
        moves.disagree[positions].fill(self.disagree[grade]);
    }

    /// The grade that a cost earns.
    #[inline(always)]
    pub fn grade(&self, cost: u32) -> u8 {
        (self.limits.iter().map(|&limit| u8::from(cost > limit)).sum::<u8>() + 1) % SILENT
    }
}
