//! The fast path against the golden decoder, the plain encoder and the real channel.

use super::kernels::SIGN;
use super::lattice::blank_frame;
use super::mask::{Mask, unpack};
use super::noise::{Noise, received};
use super::source::Source;
use super::table::Table;
use super::*;
use crate::golden::{self, Decoded, Syndrome, bounded_distance};
use crate::{Algorithm, Channel, Code, Encoder, Modulation, Parameters, Structure, WeightRow, Weights};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

const ALGORITHMS: [Algorithm; 4] = [Algorithm::Ibdd, Algorithm::IbddCr, Algorithm::Bee, Algorithm::Graded];

fn random_code(random: &mut Random, longest: usize) -> [usize; 3] {
    let (t, degree, extension) =
        (random.random_range(2..=4), random.random_range(5..=10), random.random_range(0..2));
    let (parity, full) = (degree * t + extension, longest.min((1 << degree) - 1 + extension));
    let n = if random.random() { full } else { random.random_range(parity + 1..=full) };
    [n, n - parity, t]
}

/// A table with weights of every size, from zero to past saturation.
fn random_table(random: &mut Random, design: &Design) -> Weights {
    let scale = *[0.3, 1.0, 1.0, 3.0, 40.0].choose(random).unwrap();
    let mut size = |most: f64| scale * random.random_range(0.0..most);
    let row = |_| {
        let mut limits = [size(4.0), size(10.0), size(20.0)];
        limits.sort_by(f64::total_cmp);
        let (agree, disagree) = ([(); 3].map(|()| size(4.0)), [(); 3].map(|()| size(14.0)));
        WeightRow { agree, disagree, fail: -size(0.8), limits }
    };
    Weights::new((0..design.weight_rows()).map(row).collect())
}

fn random_design(random: &mut Random) -> Design {
    loop {
        let llr_bits = random.random_range(3..=8);
        let parameters = Parameters {
            structure: *Structure::ALL.choose(random).unwrap(),
            code: random_code(random, 72),
            decoder: *ALGORITHMS.choose(random).unwrap(),
            iterations: random.random_range(1..=4),
            tail: random.random_range(0..=2),
            window: random.random_range(3..=5),
            llr_bits,
            llr_step: random.random_range(8.0..40.0) / f64::from(1 << llr_bits),
            early_stop: random.random_bool(0.7),
            test_bits: random.random_range(2..=4),
            ..Parameters::default()
        };
        if let Ok(design) = Design::unweighted(parameters.clone()) {
            return Design::with_weights(parameters, random_table(random, &design)).unwrap();
        }
    }
}

/// A stream of noisy frames, in which a word has about `load` times the errors that it corrects.
fn noisy_stream(random: &mut Random, design: &Design, frames: usize, load: f64) -> Vec<Vec<f64>> {
    let error_rate = load * design.code().t() as f64 / design.code().n() as f64;
    let distance = (1..).map(|i| f64::from(i) / 50.0).find(|z| crate::channel::normal_below(-z) < error_rate);
    let ebn0_db = 10.0 * (distance.unwrap().powi(2) / (2.0 * design.rate())).log10();
    let (mut encoder, mut channel) = (Encoder::new(design), Channel::new(design, ebn0_db, random.random()));
    let frame = |_| {
        let information: Vec<bool> = (0..design.information_bits()).map(|_| random.random()).collect();
        let llrs = channel.transmit(&encoder.encode(&information));
        // Now and then every LLR ties, at the least size or the greatest.
        match random.random_range(0..16) {
            0 => llrs.iter().map(|llr| 1e-9f64.copysign(*llr)).collect(),
            1 => llrs.iter().map(|llr| f64::INFINITY.copysign(*llr)).collect(),
            _ => llrs,
        }
    };
    (0..frames).map(frame).collect()
}

/// Decodes the streams by every path, and returns what all of them gave.
fn decode_alike(design: &Design, streams: &[Vec<Vec<f64>>]) -> Vec<Decoded> {
    let decode = |decoder: &mut dyn Stream| {
        let mut decoded = Vec::new();
        for stream in streams {
            decoded.extend(stream.iter().map(|llrs| decoder.push(llrs)));
            decoded.extend(decoder.finish().into_iter().map(Some));
        }
        decoded
    };
    let expected = decode(&mut golden::Decoder::new(design).unwrap());
    for instructions in [Instructions::Native, Instructions::Portable] {
        let found = decode(&mut *build(stream::Streaming, design, instructions).unwrap());
        assert!(found == expected, "{instructions:?} differs on {:?}", design.parameters());
    }
    expected.into_iter().flatten().collect()
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::with_cases(600) })]

    #[test]
    fn any_design_decodes_as_the_golden_decoder_does(seed: u64, load in 0.2..2.5, frames in (0..8usize, 1..4usize)) {
        let random = &mut Random::seed_from_u64(seed);
        let design = random_design(random);
        decode_alike(&design, &[frames.0, frames.1].map(|frames| noisy_stream(random, &design, frames, load)));
    }
}

#[test]
fn long_words_decode_alike_on_both_sides_of_the_waterfall() {
    let random = &mut Random::seed_from_u64(2);
    let (product, staircase) = (Structure::Product, Structure::Staircase);
    let codes = [
        (product, [256, 239, 2]),
        (product, [300, 273, 3]),
        (staircase, [254, 230, 3]),
        (staircase, [512, 475, 4]),
        (staircase, [1024, 1003, 2]),
    ];
    for (structure, code) in codes {
        let (iterations, frames) = if structure == product { (4, 1) } else { (1, 2) };
        let outcomes = ALGORITHMS.map(|decoder| {
            let parameters = Parameters {
                structure,
                code,
                decoder,
                iterations,
                tail: 1,
                window: 3,
                ..Parameters::default()
            };
            let design = Design::new(parameters).unwrap();
            let streams =
                [(frames, 0.2), (1, 2.6)].map(|(frames, load)| noisy_stream(random, &design, frames, load));
            decode_alike(&design, &streams)
        });
        let seen = |parity_ok| outcomes.iter().flatten().any(|decoded| decoded.parity_ok == parity_ok);
        assert!(seen(true) && seen(false), "{code:?}");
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
    for name in ["pc-c1", "pc-c2", "scc-c1", "scc-c2", "pc-small", "scc-small"] {
        let design = Design::unweighted(Parameters::preset(name).unwrap()).unwrap();
        let (mut source, mut encoder) = (Source::<4>::new(&design), Encoder::new(&design));
        let mut rows = vec![Mask::EMPTY; design.side()];
        for _ in 0..3 {
            source.draw(random, &mut rows);
            let information = design.information(&unpack(&rows));
            assert!(unpack(&rows) == encoder.encode(&information), "{name}");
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
        .flat_map(|&modulation| [(modulation, Algorithm::Bee), (modulation, Algorithm::Ibdd)]);
    for (modulation, decoder) in cases {
        let parameters = Parameters { modulation, decoder, ..Parameters::preset("pc-c2").unwrap() };
        let (design, ebn0_db) =
            (Design::unweighted(parameters).unwrap(), 3.5 * modulation.bits_per_dimension() as f64);
        let (mut noise, mut channel) = (Noise::new(&design, ebn0_db), Channel::new(&design, ebn0_db, 1));
        let (mut source, side) = (Source::<4>::new(&design), design.side());
        let (mut rows, mut frame) = (vec![Mask::EMPTY; side], blank_frame(side));
        let seen = if decoder == Algorithm::Ibdd { SIGN } else { u8::MAX };
        // For each sent bit and received byte: how often it was drawn, and how often it was real.
        let mut counts = [[[0.0f64; 2]; 256]; 2];
        for _ in 0..8 {
            source.draw(random, &mut rows);
            noise.transmit(random, &rows, &mut frame);
            let bits = unpack(&rows);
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
