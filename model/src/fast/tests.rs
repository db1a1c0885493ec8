//! The fast path against the golden decoder, the plain encoder and the real channel.

use super::kernels::SIGN;
use super::lattice::blank_frame;
use super::mask::{Mask, unpack};
use super::noise::{Noise, received};
use super::source::Transmitter;
use super::table::Table;
use super::*;
use crate::golden::{self, Decoded, Syndrome, bounded_distance};
use crate::test_cases::{METHODS, decode, noisy_stream, ofec_cases, random_code, random_design};
use crate::{Channel, Code, Construction, Encoder, Method, Modulation, Spec};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

/// Decodes the streams by every path, and returns what all of them gave.
fn decode_alike(design: &Design, streams: &[Vec<Vec<f64>>]) -> Vec<Decoded> {
    let decode = |decoder: &mut dyn Stream| decode(design, decoder, streams);
    let expected = decode(&mut golden::Decoder::new(design).unwrap());
    for instructions in [Instructions::Native, Instructions::Narrow, Instructions::Portable] {
        let found = decode(&mut *build(stream::Streaming, design, instructions).unwrap());
        assert!(found == expected, "{instructions:?} differs on {:?}", design.spec());
    }
    expected.into_iter().flatten().collect()
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::with_cases(600) })]

    #[test]
    fn any_design_decodes_as_the_golden_decoder_does(seed: u64, load in 0.2..2.5, frames in (0..8usize, 1..4usize)) {
        let random = &mut Random::seed_from_u64(seed);
        let design = random_design(random, false);
        decode_alike(&design, &[frames.0, frames.1].map(|frames| noisy_stream(random, &design, frames, load)));
    }
}

#[test]
fn long_words_decode_alike_on_both_sides_of_the_waterfall() {
    let random = &mut Random::seed_from_u64(2);
    let (product, staircase) = (Construction::Product, Construction::Staircase);
    let codes = [
        (product, [256, 239, 2]),
        (product, [300, 273, 3]),
        (staircase, [254, 230, 3]),
        (staircase, [512, 475, 4]),
        (staircase, [1024, 1003, 2]),
    ];
    for (structure, code) in codes {
        let (iterations, frames) = if structure == product { (4, 1) } else { (1, 2) };
        let outcomes = METHODS.map(|decoder| {
            let spec = Spec { structure, code, decoder, iterations, tail: 1, window: 3, ..Spec::default() };
            let design = Design::resolve(spec).unwrap();
            let streams =
                [(frames, 0.2), (1, 2.6)].map(|(frames, load)| noisy_stream(random, &design, frames, load));
            decode_alike(&design, &streams)
        });
        let seen = |parity_ok| outcomes.iter().flatten().any(|decoded| decoded.parity_ok == parity_ok);
        assert!(seen(true) && seen(false), "{code:?}");
    }
}

#[test]
fn ofec_decodes_alike_from_its_start_after_a_late_join_and_through_an_outage() {
    let (mut whole, mut broken) = (0, 0);
    for (design, streams) in ofec_cases(&mut Random::seed_from_u64(6), false) {
        for frame in decode_alike(&design, &streams) {
            *if frame.parity_ok { &mut whole } else { &mut broken } += 1;
        }
    }
    assert!(whole > 20 && broken > 100, "{whole} and {broken}");
}

#[test]
fn the_erasure_stage_clears_stall_patterns_alike() {
    let random = &mut Random::seed_from_u64(7);
    for (preset, frames, sheets) in
        [("pc-fast", 1, [0, 1]), ("ofec", 45, [40, 51]), ("ofec-lite", 45, [40, 51])]
    {
        let tail = if preset == "ofec-lite" { 2 } else { 1 };
        let spec = Spec { iterations: 1, tail, test_bits: 2, ..Spec::preset(preset).unwrap() };
        let [plain, erasing] = [false, true]
            .map(|erasure_stage| Design::resolve(Spec { erasure_stage, ..spec.clone() }).unwrap());
        let (weave, mut encoder) = (plain.weave(), Encoder::new(&plain));
        let mut data = || (0..plain.information_bits()).map(|_| random.random()).collect::<Vec<bool>>();
        let sent: Vec<Vec<bool>> = (0..frames).map(|_| encoder.encode(&data())).collect();
        let segment =
            (0..weave.segments()).find(|&at| weave.crossing_sheet(sheets[0], at) == Some(sheets[1])).unwrap();
        // Seven words each way are more than can be erased.
        for (rows, columns, clears) in [(3, 3, true), (4, 4, true), (3, 7, true), (7, 7, false)] {
            let mut llrs: Vec<Vec<f64>> = sent
                .iter()
                .map(|bits| bits.iter().map(|&bit| if bit { -99.0 } else { 99.0 }).collect())
                .collect();
            for (word, other) in
                (0..rows).flat_map(|word| (0..columns).map(move |other| (2 * word, other + 5)))
            {
                let (frame, index) =
                    weave.locate([sheets[0], word, weave.crossed_at(word, segment, other)]).unwrap();
                llrs[frame][index] *= -1.0;
            }
            let streams = [llrs];
            let is_clean = |decoded: Vec<Decoded>| decoded.iter().map(|frame| &frame.bits).eq(&sent);
            let in_floats = decode(&erasing, &mut *crate::software::decoder(&erasing), &streams)
                .into_iter()
                .flatten()
                .collect();
            let found = [decode_alike(&erasing, &streams), in_floats].map(is_clean);
            assert_eq!(found, [clears; 2], "{preset}: {rows} x {columns}");
            assert!(rows != 3 || columns != 3 || !is_clean(decode_alike(&plain, &streams)), "{preset}");
        }
    }
}

#[test]
fn tables_decode_as_berlekamp_massey_does() {
    let random = &mut Random::seed_from_u64(3);
    for _ in 0..60 {
        let [n, k, t] = random_code(random, 1024);
        let code = Code::new(n, k, t).unwrap();
        let table = Table::new(&code);
        for trial in 0..1500 {
            let (mut word, mut syndrome) = (vec![false; n], 0);
            for position in (0..trial % 8).map(|_| random.random_range(0..n)) {
                word[position] ^= true;
                syndrome ^= table.columns[position];
            }
            let flips = table.decode(syndrome);
            let mut made: Vec<_> = flips.positions().collect();
            made.sort_unstable();
            let expected = bounded_distance(&code, &Syndrome::of(&code, &word));
            assert_eq!(flips.found().then_some(made), expected, "({n},{k},{t})");
        }
    }
}

#[test]
fn the_source_encodes_random_data_as_the_plain_encoder_does() {
    let random = &mut Random::seed_from_u64(4);
    for name in ["pc-c1", "pc-c2", "scc-c1", "scc-c2", "pc-small", "scc-small", "ofec"] {
        let design = Design::unweighted(Spec::preset(name).unwrap()).unwrap();
        let (mut source, mut encoder) = (Transmitter::<4>::new(&design), Encoder::new(&design));
        let mut rows = vec![Mask::EMPTY; design.weave().lines];
        for _ in 0..3 + 3 * design.weave().weak_frames().0 {
            source.draw(random, &mut rows);
            let information = design.information(&unpack(design.weave(), &rows));
            assert!(unpack(design.weave(), &rows) == encoder.encode(&information), "{name}");
            let ones = information.iter().filter(|&&bit| bit).count();
            assert_eq!(source.errors(&rows, &vec![Mask::EMPTY; rows.len()]), ones as u64);
            assert!((0.4..0.6).contains(&(ones as f64 / information.len() as f64)), "{name}");
        }
    }
}

#[test]
fn drawn_llrs_are_distributed_as_quantised_real_ones() {
    let random = &mut Random::seed_from_u64(5);
    let cases = Modulation::ALL
        .iter()
        .flat_map(|&modulation| [(modulation, Method::Bee), (modulation, Method::Ibdd)]);
    for (modulation, decoder) in cases {
        let spec = Spec { modulation, decoder, ..Spec::preset("pc-c2").unwrap() };
        let (design, ebn0_db) =
            (Design::unweighted(spec).unwrap(), 3.5 * modulation.bits_per_dimension() as f64);
        let (mut noise, mut channel) = (Noise::new(&design, ebn0_db), Channel::new(&design, ebn0_db, 1));
        let (mut source, side) = (Transmitter::<4>::new(&design), design.side());
        let (mut rows, mut frame) = (vec![Mask::EMPTY; side], blank_frame(side));
        let seen = if decoder == Method::Ibdd { SIGN } else { u8::MAX };
        // For each sent bit and received byte: how often it was drawn, and how often it was real.
        let mut counts = [[[0.0f64; 2]; 256]; 2];
        for _ in 0..8 {
            source.draw(random, &mut rows);
            noise.transmit(random, &rows, side, &mut frame);
            let bits = unpack(design.weave(), &rows);
            for (place, (llr, bit)) in channel.transmit(&bits).into_iter().zip(bits).enumerate() {
                let bytes = [frame[place / side][place % side], received(design.quantise(llr))];
                (0..2).for_each(|way| counts[usize::from(bit)][usize::from(bytes[way] & seen)][way] += 1.0);
            }
        }
        for &[drawn, real] in counts.as_flattened() {
            assert!(
                (drawn - real).abs() <= 4.5 * (drawn + real).sqrt(),
                "{modulation}: {drawn} against {real}"
            );
        }
    }
}
