//! The two number systems of the golden decoder.

use crate::{Design, WeightRow};
use std::iter::Sum;
use std::ops::{Add, Neg};

/// Stands in for an infinite real LLR, so that sums stay finite.
pub(crate) const CERTAIN: f64 = 1e9;

/// An LLR as a hard decision and its reliability.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Soft<T> {
    pub bit: bool,
    pub reliability: T,
}

/// The hard decisions of a word.
pub(crate) fn hard<T>(word: &[Soft<T>]) -> Vec<bool> {
    word.iter().map(|soft| soft.bit).collect()
}

/// A number that LLRs, weights and scores are held in.
pub(crate) trait Number:
    Copy + Default + PartialOrd + Add<Output = Self> + Neg<Output = Self> + Sum + Into<f64> + Send
{
    /// A channel LLR.
    fn receive(design: &Design, llr: f64) -> Soft<Self>;
    /// The design's weights.
    fn table(design: &Design) -> Vec<WeightRow<Self>>;
    /// Where a combined reliability saturates.
    fn ceiling(design: &Design) -> Self;
}

/// Fixed point, in half steps: LLRs are odd and weights even, so no sum is zero.
impl Number for i32 {
    fn receive(design: &Design, llr: f64) -> Soft<Self> {
        let half_steps = 2 * i32::from(design.quantise(llr)) + 1;
        Soft { bit: half_steps < 0, reliability: half_steps.abs() }
    }

    fn table(design: &Design) -> Vec<WeightRow<Self>> {
        design.weight_steps().iter().map(|row| row.map(|steps| 2 * steps)).collect()
    }

    fn ceiling(design: &Design) -> Self {
        (2 << design.reliability_bits()) - 1
    }
}

/// Floating point, in LLR units.
impl Number for f64 {
    fn receive(_: &Design, llr: f64) -> Soft<Self> {
        Soft { bit: llr < 0.0, reliability: llr.abs().min(CERTAIN) }
    }

    fn table(design: &Design) -> Vec<WeightRow<Self>> {
        design.weights().rows.clone()
    }

    fn ceiling(_: &Design) -> Self {
        f64::INFINITY
    }
}
