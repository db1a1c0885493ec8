//! The least logic that lets a decoder be placed, routed and timed on its own.

use crate::family::{AnyCore, Beats, Framing};
use crate::hdl::*;
use bee_model::Design;

/// What the chain of stimulus drives.
#[derive(Shape)]
struct Inputs {
    reset: usize,
    streams: Vec<StreamInputs>,
}

/// The inputs of one stream's decoder.
#[derive(Shape)]
struct StreamInputs {
    valid: usize,
    last: usize,
    ends_stream: usize,
    ready: usize,
    llrs: usize,
}

/// Its outputs.
#[derive(Shape)]
struct StreamOutputs {
    ready: usize,
    valid: usize,
    last: usize,
    flag: usize,
    framing_error: usize,
    bits: usize,
}

/// Every input of the decoder comes from a flip-flop, and every output goes to one. Synthesis can
/// assume nothing of the inputs and must keep all the outputs, so the whole decoder stays.
#[derive(LogicBlock)]
pub(crate) struct Harness {
    /// The one clock.
    pub clk: ClockIn,
    /// Feeds the chain that drives the inputs.
    pub rx: Wire<In>,
    /// The end of the chain that takes in the outputs.
    pub tx: Wire<Out>,
    /// Each bit XORs in its neighbour. A plain shift would merge with the decoder's own registers.
    stimulus: Register,
    input: Split<Inputs>,
    /// One for each independent stream.
    decoder: Vec<Shared<AnyCore>>,
    response: Join<Vec<StreamOutputs>>,
    captured: Register,
    signature: Register,
    about: About,
}

impl Harness {
    pub fn new(design: &Design) -> Self {
        let beats = Beats::of(design);
        let streams = Framing::of(design).expect("the design has a core").streams;
        let input = |_| StreamInputs { valid: 1, last: 1, ends_stream: 1, ready: 1, llrs: beats.llr_width() };
        let output = |_| StreamOutputs {
            ready: 1,
            valid: 1,
            last: 1,
            flag: 1,
            framing_error: 1,
            bits: beats.code_width(),
        };
        let (inputs, outputs) =
            (Inputs { reset: 1, streams: several(streams, input) }, several(streams, output));
        let output_bits = outputs.bits();
        Self {
            clk: ClockIn::default(),
            rx: Wire::default(),
            tx: Wire::default(),
            stimulus: Register::new(inputs.bits()),
            input: Wiring::unpack(inputs),
            decoder: copies(streams, {
                let design = design.clone();
                move || AnyCore::decoder(&design)
            }),
            response: Wiring::pack(outputs),
            captured: Register::new(output_bits),
            signature: Register::new(output_bits),
            about: About::new(
                "harness",
                "A decoder between two chains of registers, for timing on three pins.",
            ),
        }
    }
}

impl Logic for Harness {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clk, stimulus, captured, signature);
        self.stimulus.d.next =
            (self.stimulus.q.val() ^ ((self.stimulus.q.val() << 1) | self.rx.val().into())) & LOW_BITS;
        self.input.x.next = self.stimulus.q.val();
        for e in 0..self.decoder.len() {
            self.decoder[e].clock.next = self.clk.val();
            self.decoder[e].reset.next = self.input.y.reset.val().any();
            self.decoder[e].takes.tvalid.next = self.input.y.streams[e].valid.val().any();
            self.decoder[e].takes.tlast.next = self.input.y.streams[e].last.val().any();
            self.decoder[e].ends_stream.next = self.input.y.streams[e].ends_stream.val().any();
            self.decoder[e].gives.tready.next = self.input.y.streams[e].ready.val().any();
            self.decoder[e].takes.tdata.next = self.input.y.streams[e].llrs.val();

            self.response.x[e].ready.next = self.decoder[e].takes.tready.val().into();
            self.response.x[e].valid.next = self.decoder[e].gives.tvalid.val().into();
            self.response.x[e].last.next = self.decoder[e].gives.tlast.val().into();
            self.response.x[e].flag.next = self.decoder[e].flag.val().into();
            self.response.x[e].framing_error.next = self.decoder[e].framing_error.val().into();
            self.response.x[e].bits.next = self.decoder[e].gives.tdata.val();
        }
        self.captured.d.next = self.response.y.val();
        self.signature.d.next = (self.signature.q.val() >> 1) ^ self.captured.q.val();
        self.tx.next = self.signature.q.val().get_bit(0);
    }
}
