//! The self-test's channel.

use super::protocol::WORD_BITS;
use super::sampler::Sampler;
use crate::family::Beats;
use crate::hdl::*;
use crate::parts::{Counter, PulseDelay};
use crate::stream::Stream;

/// Turns a beat of code bits into a beat of LLRs, one for each sampler in a clock. The quantiser
/// is symmetric, so the LLR of a one is the complement of the LLR of a zero.
#[derive(LogicBlock)]
pub(super) struct NoisyChannel {
    /// The clock.
    pub clock: ClockIn,
    /// Seeds the noise from `operand`.
    pub reset: Wire<In>,
    /// Stores `operand` in the table of chances.
    pub write: Wire<In>,
    /// The entry that it goes to.
    pub address: Bus<In>,
    /// An entry of the table, or the seed.
    pub operand: Bus<In>,
    /// The code bits sent.
    pub bits: Stream<In, Out>,
    /// The LLRs received.
    pub llrs: Stream<Out, In>,
    samplers: Vec<Sampler>,
    /// The samplers have run long enough to give LLRs.
    primed: PulseDelay,
    steps: Wire<Local>,
    chunks: Counter,
    chunk: Split,
    sent: Bus<Local>,
    received: Join,
    /// The LLRs drawn so far, which enter at the top.
    beat: Register,
    full: Flop,
    is_last: Flop,
    entering_at: Constant,
    leaving: Constant,
    about: About,
}

impl NoisyChannel {
    pub fn new(beats: Beats, samplers: usize) -> Self {
        let (width, llr_bits) = (beats.code_width(), beats.llr_bits);
        let (chunks, chunk_bits) = (width.div_ceil(samplers), samplers * llr_bits);
        let chunk = |chunk: usize, bit: usize| match chunk * samplers + bit {
            position if position < width => Source::Bit(0, position),
            _ => Source::Level(false),
        };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            write: Wire::default(),
            address: Bus::new(llr_bits),
            operand: Bus::new(WORD_BITS),
            bits: Stream::new(width),
            llrs: Stream::new(llr_bits * width),
            samplers: several(samplers, |index| Sampler::new(llr_bits, index)),
            primed: PulseDelay::new(Sampler::LATENCY),
            steps: Wire::default(),
            chunks: Counter::new(chunks),
            chunk: Wiring::new(&[width], vec![samplers; chunks], chunk),
            sent: Bus::new(samplers),
            received: Wiring::join(samplers, llr_bits),
            beat: Register::new(chunks * chunk_bits),
            full: Flop::default(),
            is_last: Flop::default(),
            entering_at: Constant::of((chunks - 1) * chunk_bits),
            leaving: Constant::of(chunk_bits),
            about: About::new("channel", format!("A quantised Gaussian channel, {samplers} bits a clock.")),
        }
    }
}

impl Logic for NoisyChannel {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, primed, chunks);
        dff_setup!(self, clock, beat, full, is_last);
        self.primed.reset.next = self.reset.val();
        self.primed.d.next = true;
        self.steps.next = self.primed.q.val() && self.bits.tvalid.val() && !self.full.q.val();
        self.chunks.clear.next = self.reset.val();
        self.chunks.advance.next = self.steps.val();
        self.bits.tready.next = self.steps.val() && self.chunks.last.val();

        self.chunk.x.next = self.bits.tdata.val();
        for i in 0..self.chunk.y.len() {
            if i == 0 || self.chunks.value.val() == i {
                self.sent.next = self.chunk.y[i].val();
            }
        }
        for i in 0..self.samplers.len() {
            self.samplers[i].clock.next = self.clock.val();
            self.samplers[i].reset.next = self.reset.val();
            self.samplers[i].write.next = self.write.val();
            self.samplers[i].address.next = self.address.val();
            self.samplers[i].operand.next = self.operand.val();
            self.samplers[i].advance.next = self.steps.val() || !self.primed.q.val();
            self.received.x[i].next = self.samplers[i].llr.val() ^ self.sent.val().get_bit(i);
        }
        if self.steps.val() {
            self.beat.d.next =
                (self.beat.q.val() >> self.leaving.val()) | (self.received.y.val() << self.entering_at.val());
            self.is_last.d.next = self.bits.tlast.val();
        }
        self.full.d.next =
            !self.reset.val() && (self.bits.tready.val() || (self.full.q.val() && !self.llrs.tready.val()));
        self.llrs.tdata.next = self.beat.q.val() & LOW_BITS;
        self.llrs.tvalid.next = self.full.q.val();
        self.llrs.tlast.next = self.is_last.q.val();
    }
}
