//! The weights of one pass, as bytes.

use super::kernels::{Bytes, Moves};
use super::lattice::SILENT;
use crate::{GRADES, WeightRow};
use std::ops::Range;

/// A row of the table in steps, indexed by grade: failure, then the successes. [`SILENT`] moves nothing.
#[derive(Clone, Copy, Default)]
pub(super) struct Row {
    agree: [u8; GRADES + 1],
    fail: [u8; GRADES + 1],
    disagree: [u8; GRADES + 1],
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

    /// Sets the moves at some `positions`, for messages of these grades. Comparing, unlike looking
    /// up, lets a compiler use vectors.
    #[inline(always)]
    pub fn spread<const L: usize>(&self, moves: &mut Moves<L>, positions: Range<usize>, grades: &Bytes<L>) {
        for (moves, weights) in [
            (&mut moves.agree, self.agree),
            (&mut moves.fail, self.fail),
            (&mut moves.disagree, self.disagree),
        ] {
            for (weight, &grade) in moves[positions.clone()].iter_mut().zip(&grades[positions.clone()]) {
                *weight = (0..SILENT).fold(0, |found, each| {
                    found | weights[usize::from(each)] & u8::from(grade == each).wrapping_neg()
                });
            }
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
