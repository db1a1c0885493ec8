//! The netlist and its simulator against rust-hdl's own evaluation of the same blocks.

use crate::encoder::{ProductEncoder, StaircaseEncoder};
use crate::family::Beats;
use crate::hdl::*;
use crate::ofec::{OfecDecoder, OfecEncoder};
use crate::product::ProductDecoder;
use crate::staircase::StaircaseDecoder;
use crate::{Beat, Bench, Core, Simulator, Stalls};
use bee_model::{Construction, Design, Method, Spec};
use bitvec::prelude::*;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rust_hdl_core::prelude::{Atom, AtomKind, Block, Probe, VCDValue, simulate};

const METHODS: [Method; 4] = [Method::Ibdd, Method::IbddCr, Method::Bee, Method::Graded];

fn port(simulator: &Simulator, name: &str, width: usize) -> Value {
    let bits = simulator.get(simulator.pin(name).unwrap()).view_bits::<Lsb0>();
    Value::from_fn(width, |bit| bits[bit])
}

/// The top module of a core.
trait Top: Block {
    /// Takes the inputs that `simulator` has, with this level of the clock.
    fn follow(&mut self, simulator: &Simulator, clock: bool);
}

macro_rules! top {
    ($block:ty $(, $more_input:ident)?) => {
        impl Top for $block {
            fn follow(&mut self, simulator: &Simulator, clock: bool) {
                let level = |name: &str| port(simulator, name, 1).any();
                self.clk.next = clock.into();
                self.rst.next = level("rst");
                self.s_axis.tdata.next = port(simulator, "s_axis_tdata", self.s_axis.tdata.width());
                self.s_axis.tvalid.next = level("s_axis_tvalid");
                self.s_axis.tlast.next = level("s_axis_tlast");
                self.m_axis.tready.next = level("m_axis_tready");
                $(self.$more_input.next = level(stringify!($more_input));)?
                assert!(simulate(self, 400), "the logic settles");
            }
        }
    };
}

top!(ProductDecoder);
top!(StaircaseDecoder, s_axis_tuser);
top!(OfecDecoder, s_axis_tuser);
top!(OfecEncoder, s_axis_tuser);
top!(ProductEncoder);
top!(StaircaseEncoder, s_axis_tuser);

/// Compares each output of a top module with the simulator's.
struct Outputs<'a> {
    bench: &'a Bench,
    depth: usize,
    compared: usize,
}

impl Probe for Outputs<'_> {
    fn visit_start_scope(&mut self, _: &str, _: &dyn Block) {
        self.depth += 1;
    }

    fn visit_end_scope(&mut self, _: &str, _: &dyn Block) {
        self.depth -= 1;
    }

    fn visit_atom(&mut self, name: &str, atom: &dyn Atom) {
        if self.depth == 1 && atom.kind() == AtomKind::OutputParameter {
            let ours = port(self.bench.simulator(), &name.replace('$', "_"), atom.bits());
            let ours: Vec<vcd::Value> = ours.to_bits().iter().by_vals().rev().map(Into::into).collect();
            let theirs = match atom.vcd() {
                VCDValue::Single(bit) => vec![bit],
                VCDValue::Vector(bits) => bits,
                other => panic!("{name} is {other:?}"),
            };
            assert_eq!(theirs, ours, "{name} in clock {}", self.bench.cycles());
            self.compared += 1;
        }
    }
}

/// Gives a block's `update` functions the inputs that a bench gives its netlist, and compares every
/// output on every clock until a frame has come out. Returns the ones that the port `watched` showed.
fn compare(block: &mut dyn Top, mut beats: Vec<Beat>, watched: &str) -> usize {
    let mut bench = Bench::new(&Core::of(block), 1);
    beats.last_mut().unwrap().user = true;
    bench.stalls = Stalls { source: 0.2, sink: 0.2 };
    bench.reset();
    bench.send(beats);
    let (mut ones, mut done) = (0, false);
    while !done {
        block.follow(bench.simulator(), false);
        if bench.cycles() > 1 {
            let mut outputs = Outputs { bench: &bench, depth: 0, compared: 0 };
            block.accept("top", &mut outputs);
            assert!(outputs.compared >= 5);
            ones += bench
                .simulator()
                .get(bench.simulator().pin(watched).unwrap())
                .view_bits::<Lsb0>()
                .count_ones();
        }
        block.follow(bench.simulator(), true);
        done = bench.clock().gave.is_some_and(|beat| beat.last);
        assert!(bench.cycles() < 20_000, "a frame comes out");
    }
    ones
}

/// About the least code of each structure that corrects `t` errors, with the fewest passes.
fn tiny(structure: Construction, decoder: Method, t: usize) -> Design {
    let mut spec = Spec::default();
    let codes = match structure {
        Construction::Product => [[10, 4, 1], [14, 3, 2], [17, 2, 3], [23, 2, 4]],
        Construction::Staircase => [[14, 8, 1], [24, 13, 2], [38, 20, 3], [50, 26, 4]],
        other => panic!("{other} has no choice of codes"),
    };
    (spec.structure, spec.code, spec.decoder) = (structure, codes[t - 1], decoder);
    (spec.iterations, spec.tail, spec.window, spec.llr_bits) = (1, 0, 3, 3);
    Design::resolve(spec).unwrap()
}

/// The all-zero frame, with about as many errors in a word as the code corrects.
fn compare_decoder(block: &mut dyn Top, design: &Design) {
    let (mut random, code) = (Xoshiro256PlusPlus::seed_from_u64(1), design.code());
    let llr = |_| match random.random_ratio(code.t() as u32, code.n() as u32) {
        true => random.random_range(-2..0),
        false => random.random_range(0..4),
    };
    let llrs: Vec<i8> = (0..design.frame_bits()).map(llr).collect();
    let successes = compare(block, Beat::frame(&llrs, design.side(), 3), "trace_grade");
    assert!(successes > 0, "{:?}", design.spec());
}

fn compare_product(decoder: Method, t: usize) {
    let design = tiny(Construction::Product, decoder, t);
    compare_decoder(&mut ProductDecoder::new(&design, false), &design);
}

fn compare_staircase(decoder: Method, t: usize) {
    let design = tiny(Construction::Staircase, decoder, t);
    compare_decoder(&mut StaircaseDecoder::new(&design, false), &design);
}

/// Eleven frames of zeros, the last of which is past the opening, with about one error in a word.
fn compare_ofec((preset, lanes): (&str, usize), decoder: Method, tail: usize) {
    let mut spec = Spec::preset(preset).unwrap();
    spec.lanes = lanes;
    (spec.decoder, spec.iterations, spec.tail, spec.test_bits, spec.llr_bits) = (decoder, 1, tail, 2, 3);
    let (design, mut random) = (Design::resolve(spec).unwrap(), Xoshiro256PlusPlus::seed_from_u64(1));
    let mut llr = || if random.random_ratio(1, 200) { -1 } else { random.random_range(0..4) };
    let values = Beats::of(&design).code_width();
    let frame = |_| Beat::frame(&several(design.frame_bits(), |_| llr()), values, 3);
    assert!(compare(&mut OfecDecoder::new(&design, false), several(11, frame).concat(), "trace_grade") > 0);
}

#[test]
fn rust_hdl_agrees_on_the_ofec_cores() {
    compare_ofec(("ofec-lite", 1), Method::Ibdd, 0);
    for bits in [111.0, 444.0] {
        let mut spec = Spec::preset("ofec").unwrap();
        spec.set_bits_per_clock(bits).unwrap();
        let design = Design::resolve(spec).unwrap();
        let bits = several(design.information_bits(), |i| i8::from(i % 7 < 3));
        let beats = Beat::frame(&bits, Beats::of(&design).code_width(), 1);
        assert!(compare(&mut OfecEncoder::new(&design), beats, "m_axis_tdata") > 0);
    }
}

#[test]
#[ignore = "long"]
fn rust_hdl_agrees_on_every_ofec_decoder() {
    METHODS
        .into_iter()
        .zip([1, 0, 0, 0])
        .for_each(|(decoder, tail)| compare_ofec(("ofec-lite", 1), decoder, tail));
    compare_ofec(("ofec", 1), Method::Graded, 0);
    compare_ofec(("ofec", 4), Method::Ibdd, 0);
}

#[test]
fn rust_hdl_agrees_on_every_product_decoder_and_every_t() {
    METHODS.into_iter().zip([4, 3, 2, 1]).for_each(|(decoder, t)| compare_product(decoder, t));
}

#[test]
fn rust_hdl_agrees_on_every_staircase_decoder() {
    METHODS.into_iter().zip([3, 1, 2, 1]).for_each(|(decoder, t)| compare_staircase(decoder, t));
}

#[test]
fn rust_hdl_agrees_on_the_encoders() {
    let check = |block: &mut dyn Top, design: &Design| {
        let bits: Vec<i8> = (0..design.information_bits()).map(|i| i8::from(i % 4 != 1)).collect();
        assert!(compare(block, Beat::frame(&bits, design.information_shape().1, 1), "m_axis_tdata") > 0);
    };
    for t in 1..=4 {
        let [product, staircase] = [Construction::Product, Construction::Staircase]
            .map(|structure| tiny(structure, Method::Ibdd, t));
        check(&mut ProductEncoder::new(&product), &product);
        check(&mut StaircaseEncoder::new(&staircase), &staircase);
    }
}

#[test]
#[ignore = "long"]
fn rust_hdl_agrees_on_every_decoder_with_every_t() {
    for (decoder, t) in METHODS.into_iter().flat_map(|decoder| (1..=4).map(move |t| (decoder, t))) {
        compare_product(decoder, t);
        compare_staircase(decoder, t);
    }
}
