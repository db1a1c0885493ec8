//! The cores of oFEC.

use super::{Family, Framing, Tracing};
use crate::hdl::bits_for;
use crate::hdl::netlist::Netlist;
use crate::ofec::{OfecDecoder, OfecEncoder, OfecEngines, OfecErrors, Seating};
use crate::stream::{Nested, stream_core};
use crate::timing::Timing;
use bee_model::Design;

/// A stream opens with weak frames. As in `bee ber`, it is counted once their errors have had so many
/// times the decoder's memory to die out.
const WARM_UP_MEMORIES: usize = 3;

stream_core!(OfecDecoder, takes s_axis_tuser, gives m_axis_tuser);
stream_core!(OfecEncoder, takes s_axis_tuser, gives m_axis_tuser);

pub(super) struct Ofec;

impl Family for Ofec {
    fn decoder(&self, design: &Design) -> Nested {
        Nested::new(OfecDecoder::new(design))
    }

    fn encoder(&self, design: &Design) -> Nested {
        Nested::new(OfecEncoder::new(design))
    }

    fn timing(&self, design: &Design) -> Timing {
        OfecDecoder::timing(design)
    }

    fn whole_decoder(&self, design: &Design) -> Netlist {
        match design.spec().engines {
            1 => Netlist::of(&self.decoder(design)),
            _ => Netlist::of(&OfecEngines::new(design)),
        }
    }

    fn framing(&self, design: &Design) -> Framing {
        Framing {
            streams: design.spec().engines,
            beat_rows: 1,
            information: OfecEncoder::information_shape(design),
        }
    }

    fn tracing(&self, design: &Design) -> Tracing {
        let (beat_bits, channels_a_stream) =
            (bits_for(design.weave().frame_shape().0), Seating::of(design).lanes);
        Tracing { ports: &["trace"], lanes: 1, beat_bits, channels_a_stream }
    }

    fn word_decoders(&self, design: &Design) -> (usize, &'static str) {
        (Seating::of(design).lanes, "soft and plain word decoders")
    }

    fn error_finder(&self, _: &Design) -> Option<OfecErrors> {
        Some(OfecErrors::new())
    }

    fn warm_up(&self, design: &Design) -> usize {
        WARM_UP_MEMORIES * design.weave().memory()
    }
}
