//! The cores of a staircase code.

use super::Family;
use crate::encoder::StaircaseEncoder;
use crate::staircase::StaircaseDecoder;
use crate::stream::{Nested, stream_core};
use crate::timing::Timing;
use bee_model::Design;

stream_core!(StaircaseDecoder, takes s_axis_tuser, gives m_axis_tuser, adds counts);
stream_core!(StaircaseEncoder, takes s_axis_tuser, gives m_axis_tuser);

pub(super) struct Staircase;

impl Family for Staircase {
    fn decoder(&self, design: &Design, counts: bool) -> Nested {
        Nested::new(StaircaseDecoder::new(design, counts))
    }

    fn encoder(&self, design: &Design) -> Nested {
        Nested::new(StaircaseEncoder::new(design))
    }

    fn timing(&self, design: &Design) -> Timing {
        StaircaseDecoder::timing(design)
    }
}
