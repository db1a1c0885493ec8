//! The least logic that lets a decoder be placed, routed and timed on its own.

use super::beats::Beats;
use super::decoder::AnyDecoder;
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
    decoder: AnyDecoder,
    output: Wiring,
    captured: Register,
    signature: Register,
    about: About,
}

impl Harness {
    pub fn new(design: &Design) -> Self {
        let beats = Beats::of(design);
        let (inputs, outputs) = ([1, 1, 1, 1, 1, beats.llr_width()], [1, 1, 1, 1, 1, beats.code_width()]);
        Self {
            clk: ClockIn::default(),
            rx: Wire::default(),
            tx: Wire::default(),
            stimulus: Register::new(inputs.iter().sum()),
            input: Wiring::unpack(&inputs),
            decoder: AnyDecoder::new(design),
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
        clock!(self, clk, stimulus, decoder, captured, signature);
        self.stimulus.d.next =
            (self.stimulus.q.val() ^ ((self.stimulus.q.val() << 1) | self.rx.val().into())) & LOW_BITS;
        self.input.x[0].next = self.stimulus.q.val();
        self.decoder.reset.next = self.input.y[0].val().any();
        self.decoder.llrs.tvalid.next = self.input.y[1].val().any();
        self.decoder.llrs.tlast.next = self.input.y[2].val().any();
        self.decoder.ends_stream.next = self.input.y[3].val().any();
        self.decoder.bits.tready.next = self.input.y[4].val().any();
        self.decoder.llrs.tdata.next = self.input.y[5].val();

        self.output.x[0].next = self.decoder.llrs.tready.val().into();
        self.output.x[1].next = self.decoder.bits.tvalid.val().into();
        self.output.x[2].next = self.decoder.bits.tlast.val().into();
        self.output.x[3].next = self.decoder.fails.val().into();
        self.output.x[4].next = self.decoder.framing_error.val().into();
        self.output.x[5].next = self.decoder.bits.tdata.val();
        self.captured.d.next = self.output.y[0].val();
        self.signature.d.next = (self.signature.q.val() >> 1) ^ self.captured.q.val();
        self.tx.next = self.signature.q.val().get_bit(0);
    }
}
