//! The netlist against rust-hdl's own evaluation of the same blocks.

use crate::hdl::*;
use crate::product::ProductDecoder;
use crate::staircase::StaircaseDecoder;
use crate::{Beat, Bench, Core, Stalls};
use bee_model::{Algorithm, Design, Parameters, Structure};
use num_bigint::BigUint;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rust_hdl_core::prelude::simulate;

fn number(words: &[u64]) -> BigUint {
    words.iter().rev().fold(BigUint::ZERO, |number, &word| number << 64 | BigUint::from(word))
}

/// Gives a block's `update` functions the inputs that a bench gives its netlist, and compares
/// the outputs on every clock until a frame has come out.
macro_rules! compare {
    ($design:expr, $block:ident $(, $more_input:ident)?) => {{
        let (design, mut random) = ($design, Xoshiro256PlusPlus::seed_from_u64(1));
        let mut bench = Bench::new(&Core::of(&$block), 1);
        let codes: Vec<i8> = (0..design.frame_bits()).map(|_| random.random_range(-1..4)).collect();
        let mut beats = Beat::frame(&codes, design.parameters().lanes * design.side(), 3);
        beats.last_mut().unwrap().user = true;
        bench.stalls = Stalls { source: 0.2, sink: 0.2 };
        bench.reset();
        bench.send(beats);
        let (mut messages, mut done) = (0, false);
        while !done {
            let port = |name: &str| number(bench.simulator().get(bench.simulator().pin(name).unwrap()));
            let level = |name: &str| port(name).bit(0);
            $block.clk.next = false.into();
            $block.rst.next = level("rst");
            $block.s_axis.tdata.next = Value::new(port("s_axis_tdata"), $block.s_axis.tdata.width());
            $block.s_axis.tvalid.next = level("s_axis_tvalid");
            $block.s_axis.tlast.next = level("s_axis_tlast");
            $block.m_axis.tready.next = level("m_axis_tready");
            $($block.$more_input.next = level(stringify!($more_input));)?
            assert!(simulate(&mut $block, 200), "the logic settles");
            if !level("rst") {
                let flags =
                    [$block.s_axis.tready.val(), $block.m_axis.tvalid.val(), $block.m_axis_tuser.val()];
                assert_eq!(flags, ["s_axis_tready", "m_axis_tvalid", "m_axis_tuser"].map(level));
                let buses = [&$block.m_axis.tdata, &$block.trace.bits, &$block.trace.grade]
                    .map(|bus| bus.val().number);
                assert_eq!(
                    buses,
                    ["m_axis_tdata", "trace_bits", "trace_grade"].map(port),
                    "clock {}",
                    bench.cycles()
                );
                messages += port("trace_grade").count_ones();
            }
            $block.clk.next = true.into();
            assert!(simulate(&mut $block, 200), "the logic settles");
            done = bench.clock().gave.is_some_and(|beat| beat.last);
        }
        assert!(messages > 0);
    }};
}

fn tiny(structure: Structure, code: [usize; 3], decoder: Algorithm) -> Design {
    let mut parameters = Parameters::default();
    (parameters.structure, parameters.code, parameters.decoder) = (structure, code, decoder);
    (parameters.iterations, parameters.tail, parameters.window, parameters.llr_bits) = (1, 0, 3, 3);
    Design::new(parameters).unwrap()
}

#[test]
fn rust_hdl_agrees_on_a_product_core() {
    let design = tiny(Structure::Product, [16, 5, 2], Algorithm::Graded);
    let mut block = ProductDecoder::new(&design);
    compare!(&design, block);
}

#[test]
fn rust_hdl_agrees_on_a_staircase_core() {
    let design = tiny(Structure::Staircase, [24, 13, 2], Algorithm::Bee);
    let mut block = StaircaseDecoder::new(&design);
    compare!(&design, block, s_axis_tuser);
}

#[derive(Default, LogicBlock)]
struct Latch {
    pub open: Wire<In>,
    pub q: Wire<Out>,
}

impl Logic for Latch {
    #[hdl_gen]
    fn update(&mut self) {
        if self.open.val() {
            self.q.next = true;
        }
    }
}

#[test]
#[should_panic(expected = "q would be a latch")]
fn a_latch_is_refused() {
    Core::of(&Latch::default());
}
