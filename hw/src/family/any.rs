//! The decoder or the encoder of any structure, as a part of a larger core.

use super::{Beats, family};
use crate::hdl::*;
use crate::monitor::Counts;
use crate::stream::{Nested, Stream};
use bee_model::Design;

/// A trace port is left open, so the netlist drops what only it needs.
#[derive(LogicBlock)]
pub(crate) struct AnyCore {
    /// The clock.
    pub clock: ClockIn,
    /// Drops every frame that it holds.
    pub reset: Wire<In>,
    /// LLRs or information bits, without padding.
    pub takes: Stream<In, Out>,
    /// With `tlast`: the last frame of a stream. A product core ignores it.
    pub ends_stream: Wire<In>,
    /// Code bits, without padding.
    pub gives: Stream<Out, In>,
    /// With `tlast`: a decoder's frame fails its checks, or an encoder's stream ends.
    pub flag: Wire<Out>,
    /// A frame had a wrong `tlast`.
    pub framing_error: Wire<Out>,
    /// In a decoder that counts.
    pub counts: Buses<Vec<Counts>, Out>,
    core: Nested,
    is_stream: Switch,
    has_flag: Switch,
    about: About,
}

impl AnyCore {
    /// The decoder of one stream of a design.
    pub fn decoder(design: &Design) -> Self {
        Self::counting_decoder(design, false)
    }

    /// The same, which also gives its [`Counts`] if it `counts`.
    pub fn counting_decoder(design: &Design, counts: bool) -> Self {
        let about = About::new("untraced", "The decoder, with its trace port open.");
        Self::new(design, family(design).decoder(design, counts), Beats::of(design).llr_width(), true, about)
    }

    /// Its encoder.
    pub fn encoder(design: &Design) -> Self {
        let (width, about) = (Beats::of(design).information_width(), About::new("unpadded", "The encoder."));
        Self::new(design, family(design).encoder(design), width, design.weave().is_stream(), about)
    }

    fn new(design: &Design, core: Nested, width: usize, has_flag: bool, about: About) -> Self {
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            takes: Stream::new(width),
            ends_stream: Wire::default(),
            gives: Stream::new(Beats::of(design).code_width()),
            flag: Wire::default(),
            framing_error: Wire::default(),
            counts: Vec::from_iter(core.counts.iter().map(Counts::of_ports)).buses(),
            core,
            is_stream: Switch::new(design.weave().is_stream()),
            has_flag: Switch::new(has_flag),
            about,
        }
    }
}

impl Logic for AnyCore {
    #[hdl_gen]
    fn update(&mut self) {
        self.core.clk.next = self.clock.val();
        self.core.rst.next = self.reset.val();
        self.core.s_axis.tdata.next = self.takes.tdata.val();
        self.core.s_axis.tvalid.next = self.takes.tvalid.val();
        self.core.s_axis.tlast.next = self.takes.tlast.val();
        self.core.m_axis.tready.next = self.gives.tready.val();
        self.takes.tready.next = self.core.s_axis.tready.val();
        self.gives.tdata.next = self.core.m_axis.tdata.val() & LOW_BITS;
        self.gives.tvalid.next = self.core.m_axis.tvalid.val();
        self.gives.tlast.next = self.core.m_axis.tlast.val();
        self.framing_error.next = self.core.framing_error.val();
        for only in 0..self.counts.len() {
            self.counts[only].corrected_bits.next = self.core.counts[only].corrected_bits.val();
            self.counts[only].uncorrected_words.next = self.core.counts[only].uncorrected_words.val();
        }
        if self.is_stream.val() {
            self.core.s_axis_tuser.next = self.ends_stream.val();
        }
        self.flag.next = false;
        if self.has_flag.val() {
            self.flag.next = self.core.m_axis_tuser.val();
        }
    }
}
