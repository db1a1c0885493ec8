//! Random designs and hard streams, on which tests hold other decoders equal to the golden one.

use crate::dropout::Dropouts;
use crate::stream::{Decoded, Stream};
use crate::{Channel, Code, Construction, Design, Encoder, Method, Schedule, Spec, WeightRow, Weights};
use rand::Rng;
use rand::seq::IndexedRandom;
use rand_xoshiro::Xoshiro256PlusPlus as Random;

pub const METHODS: [Method; 4] = [Method::Ibdd, Method::IbddCr, Method::Bee, Method::Graded];

pub fn random_code(random: &mut Random, longest: usize) -> [usize; 3] {
    let (t, degree, extension) =
        (random.random_range(1..=4), random.random_range(5..=10), random.random_range(0..2));
    let (parity, full) = (degree * t + extension, longest.min((1 << degree) - 1 + extension));
    let n = if random.random() { full } else { random.random_range(parity + 1..=full) };
    if Code::new(n, n - parity, t).is_ok() { [n, n - parity, t] } else { random_code(random, longest) }
}

/// A table with weights of every size, from zero to past saturation.
pub fn random_table(random: &mut Random, design: &Design) -> Weights {
    let scale = *[0.3, 1.0, 1.0, 3.0, 40.0].choose(random).unwrap();
    let mut size = |most: f64| scale * random.random_range(0.0..most);
    let row = |_| {
        let mut limits = [size(4.0), size(10.0), size(20.0)];
        limits.sort_by(f64::total_cmp);
        let (agree, disagree) = ([(); 3].map(|()| size(4.0)), [(); 3].map(|()| size(14.0)));
        WeightRow { agree, disagree, fail: -size(0.8), limits }
    };
    let mut weights = Weights::new((0..design.weight_rows()).map(row).collect());
    design.weave().share_limits(&mut weights);
    weights
}

/// A small product or staircase design.
pub fn random_design(random: &mut Random, float: bool) -> Design {
    loop {
        let structure = *[Construction::Product, Construction::Staircase].choose(random).unwrap();
        let spec = Spec { structure, code: random_code(random, 72), float, ..random_spec(random) };
        if let Ok(design) = Design::unweighted(spec.clone()) {
            return Design::resolve_with(spec, random_table(random, &design)).unwrap();
        }
    }
}

fn random_spec(random: &mut Random) -> Spec {
    let llr_bits = random.random_range(3..=8);
    Spec {
        decoder: *METHODS.choose(random).unwrap(),
        iterations: random.random_range(1..=4),
        tail: random.random_range(0..=2),
        window: random.random_range(3..=5),
        llr_bits,
        llr_step: Some(random.random_range(8.0..40.0) / f64::from(1 << llr_bits)),
        early_stop: random.random_bool(0.7),
        early_start: random.random(),
        erasure_stage: random.random(),
        test_bits: *[2, 2, 3, 3, 4, 4, 5, 6].choose(random).unwrap(),
        ..Spec::default()
    }
}

/// oFEC designs of every decoder in both schedules, each with a stream from its start, one that is joined late and
/// has an outage, and a short one.
pub fn ofec_cases(random: &mut Random, float: bool) -> Vec<(Design, Vec<Vec<Vec<f64>>>)> {
    let shapes = [(2, 1, 26), (3, 2, 7), (2, 0, 15), (1, 2, 33)];
    let case = |index: usize| {
        let ((iterations, tail, spacing), decoder) = (shapes[(index + index / 4) % 4], METHODS[index % 4]);
        let structure = Construction::Ofec;
        let (schedule, spacing) =
            if index < 8 { (Schedule::Chain, spacing) } else { (Schedule::Alternating, 26) };
        let spec = Spec {
            structure,
            schedule,
            erasure_stage: !index.is_multiple_of(3),
            test_patterns: (0..4).map(|_| random.random_range(2..=12)).collect(),
            decoder,
            iterations,
            tail,
            spacing,
            float,
            test_bits: if index < 8 { 3 } else { 6 - index / 12 },
            ..random_spec(random)
        };
        let mut design = Design::resolve(spec.clone()).unwrap();
        if index % 8 >= 4 {
            design = Design::resolve_with(spec, random_table(random, &design)).unwrap();
        }
        let mut joined = noisy_stream(random, &design, 44, 1.5).split_off(13);
        joined[22..24].iter_mut().flatten().for_each(|llr| *llr = random.random_range(-4.0..4.0));
        let streams =
            vec![noisy_stream(random, &design, 24, 0.6), joined, noisy_stream(random, &design, 3, 0.2)];
        (design, streams)
    };
    (0..16).map(case).collect()
}

/// Decodes streams one after another, and lists what each call gave. Dropouts are flagged, as the public decoders do.
pub fn decode(design: &Design, decoder: &mut dyn Stream, streams: &[Vec<Vec<f64>>]) -> Vec<Option<Decoded>> {
    let (mut decoded, mut dropouts) = (Vec::new(), Dropouts::default());
    for stream in streams {
        stream.iter().for_each(|llrs| dropouts.enter(design, llrs));
        decoded.extend(stream.iter().map(|llrs| decoder.push(llrs)));
        decoded.extend(decoder.finish().into_iter().map(Some));
    }
    decoded.into_iter().map(|frame| frame.map(|frame| dropouts.leave(frame))).collect()
}

/// A stream of noisy frames, in which a word has about `load` times the errors that it corrects.
pub fn noisy_stream(random: &mut Random, design: &Design, frames: usize, load: f64) -> Vec<Vec<f64>> {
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
