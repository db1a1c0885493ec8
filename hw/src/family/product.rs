//! The cores of a product code.

use super::Family;
use crate::encoder::ProductEncoder;
use crate::product::ProductDecoder;
use crate::stream::{Nested, stream_core};
use crate::timing::Timing;
use bee_model::Design;

stream_core!(ProductDecoder, gives m_axis_tuser, adds counts);
stream_core!(ProductEncoder);

pub(super) struct Product;

impl Family for Product {
    fn decoder(&self, design: &Design, counts: bool) -> Nested {
        Nested::new(ProductDecoder::new(design, counts))
    }

    fn encoder(&self, design: &Design) -> Nested {
        Nested::new(ProductEncoder::new(design))
    }

    fn timing(&self, design: &Design) -> Timing {
        ProductDecoder::timing(design)
    }
}
