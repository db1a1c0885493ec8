//! Any decoder, with information bits alone on its output.

use crate::family::{AnyCore, Beats, Framing};
use crate::hdl::*;
use crate::stream::{InformationPacker, Streams};
use bee_model::Design;

/// The outputs that have a field for each stream.
#[derive(Shape)]
struct Outputs {
    ready: Vec<usize>,
    bits: Vec<usize>,
    valid: Vec<usize>,
    last: Vec<usize>,
    flag: Vec<usize>,
    framing_error: Vec<usize>,
}

/// The same, as ports.
#[derive(Shape)]
struct Ports {
    ready: usize,
    bits: usize,
    valid: usize,
    last: usize,
    flag: usize,
    framing_error: usize,
}

/// A decoder and a packer for each stream.
#[derive(LogicBlock)]
pub(crate) struct InformationOnly {
    /// The only clock.
    pub clk: ClockIn,
    /// Synchronous, active high.
    pub rst: Wire<In>,
    /// LLRs.
    pub s_axis: Streams<In, Out>,
    /// Decoded information bits, in the beats that the encoder takes.
    pub m_axis: Streams<Out, In>,
    /// The last frame to come in had a wrong `tlast`.
    pub framing_error: Bus<Out>,
    llrs: Split,
    decoder: Vec<Shared<AnyCore>>,
    packer: Vec<InformationPacker>,
    outputs: Wiring<Outputs, Ports>,
    about: About,
}

impl InformationOnly {
    pub fn new(design: &Design) -> Self {
        let (beats, streams) = (Beats::of(design), Framing::of(design).map_or(1, |framing| framing.streams));
        let [input, output] =
            [beats.llr_width(), beats.information_width()].map(|bits| bits.next_multiple_of(8));
        let each = |bits: usize| vec![bits; streams];
        let outputs = Outputs {
            ready: each(1),
            bits: each(output),
            valid: each(1),
            last: each(1),
            flag: each(1),
            framing_error: each(1),
        };
        let [ready, valid, last, flag, framing_error] = [streams; 5];
        let ports = Ports { ready, bits: streams * output, valid, last, flag, framing_error };
        let own = design.clone();
        let widths = ports.widths();
        Self {
            clk: ClockIn::default(),
            rst: Wire::default(),
            s_axis: Streams::new(streams, input),
            m_axis: Streams::new(streams, output),
            framing_error: Bus::new(streams),
            llrs: Wiring::split(streams, input),
            decoder: copies(streams, move || AnyCore::decoder(&own)),
            packer: several(streams, |_| InformationPacker::new(design)),
            outputs: Wiring::new(outputs, ports, |port, bit| {
                let field = widths[port] / streams;
                Source::Bit(port * streams + bit / field, bit % field)
            }),
            about: About::new("information_only", "A decoder that gives information bits alone."),
        }
    }
}

impl Logic for InformationOnly {
    #[hdl_gen]
    fn update(&mut self) {
        self.llrs.x.next = self.s_axis.tdata.val();
        for e in 0..self.decoder.len() {
            self.decoder[e].clock.next = self.clk.val();
            self.decoder[e].reset.next = self.rst.val();
            self.decoder[e].takes.tdata.next = self.llrs.y[e].val() & LOW_BITS;
            self.decoder[e].takes.tvalid.next = self.s_axis.tvalid.val().get_bit(e);
            self.decoder[e].takes.tlast.next = self.s_axis.tlast.val().get_bit(e);
            self.decoder[e].ends_stream.next = self.s_axis.tuser.val().get_bit(e);
            self.decoder[e].gives.tready.next = self.packer[e].takes.tready.val();

            self.packer[e].clock.next = self.clk.val();
            self.packer[e].reset.next = self.rst.val();
            self.packer[e].takes.tdata.next = self.decoder[e].gives.tdata.val();
            self.packer[e].takes.tvalid.next = self.decoder[e].gives.tvalid.val();
            self.packer[e].takes.tlast.next = self.decoder[e].gives.tlast.val();
            self.packer[e].flag_in.next = self.decoder[e].flag.val();
            self.packer[e].gives.tready.next = self.m_axis.tready.val().get_bit(e);

            self.outputs.x.ready[e].next = self.decoder[e].takes.tready.val().into();
            self.outputs.x.bits[e].next = self.packer[e].gives.tdata.val();
            self.outputs.x.valid[e].next = self.packer[e].gives.tvalid.val().into();
            self.outputs.x.last[e].next = self.packer[e].gives.tlast.val().into();
            self.outputs.x.flag[e].next = self.packer[e].flag.val().into();
            self.outputs.x.framing_error[e].next = self.decoder[e].framing_error.val().into();
        }
        self.s_axis.tready.next = self.outputs.y.ready.val();
        self.m_axis.tdata.next = self.outputs.y.bits.val();
        self.m_axis.tvalid.next = self.outputs.y.valid.val();
        self.m_axis.tlast.next = self.outputs.y.last.val();
        self.m_axis.tuser.next = self.outputs.y.flag.val();
        self.framing_error.next = self.outputs.y.framing_error.val();
    }
}
