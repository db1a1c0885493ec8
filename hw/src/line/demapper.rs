//! From samples to LLR codes, as [`bee_model::line::Demapper`] defines them.

use super::LineFraming;
use crate::hdl::*;
use bee_model::line::{self, GAIN_BITS, SAMPLE_BITS};

const LATENCY: usize = 3;
/// The partial products in each of the two sums that the first clock makes.
const TERMS: usize = SAMPLE_BITS / 2;

/// The LLR codes of one axis.
#[derive(Shape)]
struct Codes {
    sign: usize,
    inner: usize,
}

/// One axis. A sample x stands for x + 1/2, so its size is twice x or twice its complement, plus one.
#[derive(LogicBlock)]
struct Axis {
    /// The clock.
    pub clock: ClockIn,
    /// The pipeline moves.
    pub advance: Wire<In>,
    /// The sample.
    pub sample: Bus<In>,
    /// What it is multiplied by.
    pub gain: Bus<In>,
    /// The LLR of the sign and, for 16-QAM, that of the inner bit.
    pub codes: Buses<Codes, Out>,
    /// The sample's size, in halves.
    halves: Bus<Local>,
    high_halves: Bus<Local>,
    /// The running sums of the partial products of its low bits, and of its high bits.
    low: Vec<Bus<Local>>,
    high: Vec<Bus<Local>>,
    low_sum: Register,
    high_sum: Register,
    negative: Flop,
    product: Bus<Local>,
    size: Register,
    is_negative: Flop,
    /// The size, held to the largest code.
    held: Bus<Local>,
    sign: Register,
    inner: Register,
    top: Constant,
    terms: Constant,
    shift: Constant,
    largest: Constant,
    /// The size between inner and outer levels, and those beyond which the inner bit's code saturates.
    boundary: Constant,
    surely_outer: Constant,
    surely_inner: Constant,
    about: About,
}

impl Axis {
    fn new(rule: &line::Demapper, llr_bits: usize) -> Self {
        let (shift, boundary, largest) =
            (rule.shift() as usize, rule.boundary() as usize, (1 << (llr_bits - 1)) - 1);
        let sum_bits = GAIN_BITS + TERMS;
        Self {
            clock: ClockIn::default(),
            advance: Wire::default(),
            sample: Bus::new(SAMPLE_BITS),
            gain: Bus::new(GAIN_BITS),
            codes: Codes { sign: llr_bits, inner: llr_bits }.buses(),
            halves: Bus::new(SAMPLE_BITS),
            high_halves: Bus::new(TERMS),
            low: buses(TERMS, sum_bits),
            high: buses(TERMS, sum_bits),
            low_sum: Register::new(sum_bits),
            high_sum: Register::new(sum_bits),
            negative: Flop::default(),
            product: Bus::new(SAMPLE_BITS + GAIN_BITS),
            size: Register::new((SAMPLE_BITS + GAIN_BITS).saturating_sub(shift).max(llr_bits)),
            is_negative: Flop::default(),
            held: Bus::new(llr_bits),
            sign: Register::new(llr_bits),
            inner: Register::new(llr_bits),
            top: Constant::of(SAMPLE_BITS - 1),
            terms: Constant::of(TERMS),
            shift: Constant::of(shift),
            largest: Constant::of(largest),
            boundary: Constant::of(boundary),
            surely_outer: Constant::of(boundary + largest),
            surely_inner: Constant::of(boundary.saturating_sub(largest + 1)),
            about: About::new("demapper_axis", format!("The LLRs of one sample. Latency {LATENCY}.")),
        }
    }
}

impl Logic for Axis {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, low_sum, high_sum, negative, size, is_negative, sign, inner);
        self.halves.next =
            (((self.sample.val() ^ self.sample.val().get_bit(self.top.val().index())) << 1) + 1) & LOW_BITS;
        self.high_halves.next = (self.halves.val() >> self.terms.val()) & LOW_BITS;
        self.low[0].next = self.gain.val();
        self.high[0].next = self.gain.val() & self.high_halves.val().get_bit(0);
        for i in 1..self.low.len() {
            self.low[i].next =
                (self.low[i - 1].val() + ((self.gain.val() & self.halves.val().get_bit(i)) << i)) & LOW_BITS;
            self.high[i].next = (self.high[i - 1].val()
                + ((self.gain.val() & self.high_halves.val().get_bit(i)) << i))
                & LOW_BITS;
        }
        // A negative product rounds away from zero, and its complement is one less.
        self.product.next = ((self.high_sum.q.val() << self.terms.val()) + self.low_sum.q.val()
            - self.negative.q.val())
            & LOW_BITS;
        self.held.next = self.size.q.val() & LOW_BITS;
        if self.size.q.val() > self.largest.val() {
            self.held.next = self.largest.val();
        }
        if self.advance.val() {
            self.low_sum.d.next = self.low[self.low.len() - 1].val();
            self.high_sum.d.next = self.high[self.high.len() - 1].val();
            self.negative.d.next = self.sample.val().get_bit(self.top.val().index()) && self.gain.val().any();

            self.size.d.next = (self.product.val() >> self.shift.val()) & LOW_BITS;
            self.is_negative.d.next = self.negative.q.val();

            self.sign.d.next = self.held.val() ^ !self.is_negative.q.val();
            self.inner.d.next = (self.size.q.val() - self.boundary.val()) & LOW_BITS;
            if self.size.q.val() > self.surely_outer.val() {
                self.inner.d.next = self.largest.val();
            } else if self.size.q.val() < self.surely_inner.val() {
                self.inner.d.next = (self.largest.val() + 1) & LOW_BITS;
            }
        }
        self.codes.sign.next = self.sign.q.val();
        self.codes.inner.next = self.inner.q.val();
    }
}

/// All the axes of a beat.
#[derive(LogicBlock)]
pub(super) struct Demapper {
    /// The clock.
    pub clock: ClockIn,
    /// Empties the pipeline.
    pub reset: Wire<In>,
    /// The pipeline moves.
    pub advance: Wire<In>,
    /// There is a beat on `samples`.
    pub offer: Wire<In>,
    /// XI, XQ, YI and YQ of each symbol.
    pub samples: Bus<In>,
    /// What they are multiplied by.
    pub gain: Bus<In>,
    /// The LLRs of their bits, in the order of TP6.
    pub llrs: Bus<Out>,
    /// There is a beat on `llrs`.
    pub valid: Wire<Out>,
    sample: Split,
    axes: Vec<Axis>,
    ordered: Join<Vec<Codes>>,
    filled: Register,
    last_stage: Constant,
    about: About,
}

impl Demapper {
    pub fn new(framing: LineFraming, rule: &line::Demapper, llr_bits: usize) -> Self {
        let (line, axes) = (framing.line, 4 * framing.symbols);
        // The inputs are numbered in the order of their fields: each axis's sign, and then its inner bit.
        let mut inputs = vec![0; framing.code_bits()];
        for axis in 0..axes {
            let ((sign, inner), first) = (line.label(axis % 4), axis / 4 * line.symbol_bits());
            inputs[first + sign] = 2 * axis;
            inner.into_iter().for_each(|inner| inputs[first + inner] = 2 * axis + 1);
        }
        let codes = several(axes, |_| Codes { sign: llr_bits, inner: llr_bits });
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            advance: Wire::default(),
            offer: Wire::default(),
            samples: Bus::new(axes * SAMPLE_BITS),
            gain: Bus::new(GAIN_BITS),
            llrs: Bus::new(inputs.len() * llr_bits),
            valid: Wire::default(),
            sample: Wiring::split(axes, SAMPLE_BITS),
            axes: several(axes, |_| Axis::new(rule, llr_bits)),
            ordered: Wiring::new(codes, inputs.len() * llr_bits, |_, bit| {
                Source::Bit(inputs[bit / llr_bits], bit % llr_bits)
            }),
            filled: Register::new(LATENCY),
            last_stage: Constant::of(LATENCY - 1),
            about: About::new(
                "demapper",
                format!("The LLRs of {} symbols of {line}. Latency {LATENCY}.", framing.symbols),
            ),
        }
    }
}

impl Logic for Demapper {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, filled);
        self.sample.x.next = self.samples.val();
        for i in 0..self.axes.len() {
            self.axes[i].clock.next = self.clock.val();
            self.axes[i].advance.next = self.advance.val();
            self.axes[i].sample.next = self.sample.y[i].val();
            self.axes[i].gain.next = self.gain.val();
            self.ordered.x[i].sign.next = self.axes[i].codes.sign.val();
            self.ordered.x[i].inner.next = self.axes[i].codes.inner.val();
        }
        if self.reset.val() {
            self.filled.d.next = 0.into();
        } else if self.advance.val() {
            self.filled.d.next = ((self.filled.q.val() << 1) | self.offer.val().into()) & LOW_BITS;
        }
        self.llrs.next = self.ordered.y.val();
        self.valid.next = self.filled.q.val().get_bit(self.last_stage.val().index());
    }
}
