//! The least logic that lets a decoder be placed, routed and timed on its own.

use super::beats::Beats;
use super::decoder::AnyDecoder;
use crate::Framing;
use crate::hdl::*;
use bee_model::Design;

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
    input: Wiring,
    /// One for each independent stream.
    decoder: Vec<AnyDecoder>,
    output: Wiring,
    captured: Register,
    signature: Register,
    about: About,
}

impl Harness {
    pub fn new(design: &Design) -> Self {
        let beats = Beats::of(design);
        let streams = Framing::of(design).expect("the design has a core").streams;
        let inputs = [vec![1], [1, 1, 1, 1, beats.llr_width()].repeat(streams)].concat();
        let outputs = [1, 1, 1, 1, 1, beats.code_width()].repeat(streams);
        Self {
            clk: ClockIn::default(),
            rx: Wire::default(),
            tx: Wire::default(),
            stimulus: Register::new(inputs.iter().sum()),
            input: Wiring::unpack(&inputs),
            decoder: several(streams, |_| AnyDecoder::new(design)),
            output: Wiring::pack(&outputs),
            captured: Register::new(outputs.iter().sum()),
            signature: Register::new(outputs.iter().sum()),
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
        self.input.x[0].next = self.stimulus.q.val();
        for e in 0..self.decoder.len() {
            self.decoder[e].clock.next = self.clk.val();
            self.decoder[e].reset.next = self.input.y[0].val().any();
            self.decoder[e].llrs.tvalid.next = self.input.y[5 * e + 1].val().any();
            self.decoder[e].llrs.tlast.next = self.input.y[5 * e + 2].val().any();
            self.decoder[e].ends_stream.next = self.input.y[5 * e + 3].val().any();
            self.decoder[e].bits.tready.next = self.input.y[5 * e + 4].val().any();
            self.decoder[e].llrs.tdata.next = self.input.y[5 * e + 5].val();

            self.output.x[6 * e].next = self.decoder[e].llrs.tready.val().into();
            self.output.x[6 * e + 1].next = self.decoder[e].bits.tvalid.val().into();
            self.output.x[6 * e + 2].next = self.decoder[e].bits.tlast.val().into();
            self.output.x[6 * e + 3].next = self.decoder[e].fails.val().into();
            self.output.x[6 * e + 4].next = self.decoder[e].framing_error.val().into();
            self.output.x[6 * e + 5].next = self.decoder[e].bits.tdata.val();
        }
        self.captured.d.next = self.output.y[0].val();
        self.signature.d.next = (self.signature.q.val() >> 1) ^ self.captured.q.val();
        self.tx.next = self.signature.q.val().get_bit(0);
    }
}
