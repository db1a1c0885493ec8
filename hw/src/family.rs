//! The kinds of core, and how frames cross the ports of each.

use crate::ofec::OfecEncoder;
use bee_model::{Construction, Design, DesignError};

/// The structures that have cores. Each has a folder of its own.
#[derive(Clone, Copy)]
pub(crate) enum Family {
    Product,
    Staircase,
    Ofec,
}

impl Family {
    pub fn find(design: &Design) -> Result<Self, DesignError> {
        match design.spec().structure {
            Construction::Product => Ok(Self::Product),
            Construction::Staircase => Ok(Self::Staircase),
            Construction::Ofec => Ok(Self::Ofec),
        }
    }

    /// The family of a design that is known to have a core.
    pub fn of(design: &Design) -> Self {
        Self::find(design).expect("the design has a core")
    }
}

/// How frames cross the stream ports of a design's cores.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Framing {
    /// The independent streams of the decoder. Each has its own field of `tdata`, and its own bit of
    /// every other signal, the first in the low bits. An encoder has one.
    pub streams: usize,
    /// The rows in a beat.
    pub beat_rows: usize,
    /// The rows in which an encoder takes a frame's information, and the bits of each. If that is
    /// more than the frame has, the last row ends in padding.
    pub information: (usize, usize),
}

impl Framing {
    /// The framing of `design`, if its structure has cores.
    pub fn of(design: &Design) -> Result<Self, DesignError> {
        let spec = design.spec();
        Ok(match Family::find(design)? {
            Family::Product | Family::Staircase => {
                Self { streams: 1, beat_rows: spec.lanes, information: design.information_shape() }
            }
            Family::Ofec => Self {
                streams: spec.engines,
                beat_rows: 1,
                information: OfecEncoder::information_shape(design),
            },
        })
    }
}
