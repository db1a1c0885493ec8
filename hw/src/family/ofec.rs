//! The cores of oFEC.

use super::{Family, Framing, Tracing};
use crate::hdl::bits_for;
use crate::monitor::Counts;
use crate::ofec::{Allocation, OfecDecoder, OfecEncoder, OfecEngines, OfecErrors};
use crate::stream::{Nested, stream_core};
use crate::timing::Timing;
use bee_model::Design;
use rust_hdl_core::prelude::Block;

/// A stream opens with weak frames. As in `bee ber`, it is counted once their errors have had so many
/// times the decoder's memory to die out.
const WARM_UP_MEMORIES: usize = 3;

stream_core!(OfecDecoder, takes s_axis_tuser, gives m_axis_tuser, adds counts);
stream_core!(OfecEncoder, takes s_axis_tuser, gives m_axis_tuser);

pub(super) struct Ofec;

impl Family for Ofec {
    fn decoder(&self, design: &Design, counts: bool) -> Nested {
        Nested::new(OfecDecoder::new(design, counts))
    }

    fn counts(&self, design: &Design) -> Counts {
        OfecDecoder::counts(design)
    }

    fn encoder(&self, design: &Design) -> Nested {
        Nested::new(OfecEncoder::new(design))
    }

    fn timing(&self, design: &Design) -> Timing {
        OfecDecoder::timing(design)
    }

    fn whole_decoder(&self, design: &Design) -> Box<dyn Block> {
        match design.spec().engines {
            1 => Box::new(self.decoder(design, false)),
            _ => Box::new(OfecEngines::new(design)),
        }
    }

    fn framing(&self, design: &Design) -> Framing {
        Framing {
            streams: design.spec().engines,
            beat_rows: Allocation::of(design).beat_lines(),
            information: OfecEncoder::information_shape(design),
        }
    }

    fn tracing(&self, design: &Design) -> Tracing {
        let (beat_bits, channels_a_stream) =
            (bits_for(design.weave().frame_shape().0), Allocation::of(design).decoders());
        Tracing { has_plain_port: false, lanes: 1, beat_bits, channels_a_stream }
    }

    fn word_decoders(&self, design: &Design) -> (usize, &'static str) {
        (Allocation::of(design).decoders(), "soft and plain word decoders")
    }

    fn error_finder(&self, design: &Design) -> Option<OfecErrors> {
        Some(OfecErrors::new(Allocation::of(design).beat_lines()))
    }

    fn warm_up(&self, design: &Design) -> usize {
        WARM_UP_MEMORIES * design.weave().memory()
    }
}
