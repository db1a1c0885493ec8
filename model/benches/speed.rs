//! The speed of the fast path, as ratios within one run. `make bench` runs it.
//!
//! Arguments choose among the parts `decoders`, `float`, `threads` and `words`; with none, all run.

use bee_model::fast::{Simulator, WordDecoder};
use bee_model::runs::{Limits, Point, Shard, Source, simulate};
use bee_model::{Channel, Code, Design, Encoder, Method, Spec, golden};
use cpu_time::{ProcessTime, ThreadTime};
use rand::seq::index::sample;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::hint::black_box;

/// The processor time that each figure is measured over.
const SECONDS: f64 = 1.0;

fn design(preset: &str, decoder: Method) -> Design {
    let mut spec = Spec::preset(preset).expect("a preset");
    spec.decoder = decoder;
    Design::resolve(spec).expect("a valid design")
}

/// How often `work` runs in a second of processor time.
fn rate(mut work: impl FnMut()) -> f64 {
    let (started, mut count) = (ThreadTime::now(), 0.0);
    while started.elapsed().as_secs_f64() < SECONDS {
        work();
        count += 1.0;
    }
    count / started.elapsed().as_secs_f64()
}

/// Frames a second through source, encoder, channel and decoder.
fn fast_rate(design: &Design, ebn0_db: f64) -> f64 {
    let batch = 256 * (design.weave().delay() / 4).clamp(1, 32);
    let (mut simulator, mut seeds) = (Simulator::new(design, ebn0_db).expect("fixed point"), 1..);
    let batches = rate(|| {
        simulator.start(seeds.next().unwrap_or_default());
        black_box(std::iter::repeat_with(|| simulator.send()).flatten().take(batch).sum::<u64>());
    });
    batches * batch as f64
}

/// The same for the plain encoder, the real channel and the golden decoder.
fn golden_rate(design: &Design, ebn0_db: f64) -> f64 {
    let (mut random, mut encoder) = (Xoshiro256PlusPlus::seed_from_u64(1), Encoder::new(design));
    let (mut channel, mut decoder) =
        (Channel::new(design, ebn0_db, 1), golden::Decoder::new(design).expect("a golden decoder"));
    let mut send = || {
        let information: Vec<bool> = (0..design.information_bits()).map(|_| random.random()).collect();
        black_box(decoder.push(&channel.transmit(&encoder.encode(&information))))
    };
    while send().is_none() {}
    rate(|| drop(send()))
}

fn decoders() {
    println!("Mb/s of code bits on one core, with source, encoder and channel");
    println!("{:12} {:8} {:>6} {:>8} {:>8} {:>7}", "preset", "decoder", "Eb/N0", "fast", "golden", "ratio");
    for (preset, decoder, ebn0_db) in [
        ("pc-c1", Method::Ibdd, 5.0),
        ("pc-c1", Method::IbddCr, 4.7),
        ("pc-c1", Method::Bee, 4.4),
        ("pc-c1", Method::Graded, 4.0),
        ("pc-c2", Method::Bee, 4.05),
        ("pc-c3", Method::Bee, 4.7),
        ("scc-c2", Method::Ibdd, 4.5),
        ("scc-c2", Method::Bee, 4.0),
        ("scc-c2", Method::Graded, 3.8),
        ("pc-fast", Method::Graded, 4.05),
        ("scc-fast", Method::Graded, 3.85),
        ("ofec", Method::Graded, 3.86),
        ("ofec-lite", Method::Graded, 3.86),
        ("ofec-strong", Method::Graded, 3.7),
    ] {
        let design = design(preset, decoder);
        let [fast, golden] = [fast_rate, golden_rate]
            .map(|frames| frames(&design, ebn0_db) * design.frame_bits() as f64 / 1e6);
        println!("{preset:12} {decoder:8} {ebn0_db:6.2} {fast:8.0} {golden:8.2} {:7.0}", fast / golden);
    }
}

/// Runs in floating point beside runs in fixed point, by the processor time of the whole process.
fn float() {
    for (preset, decoder, ebn0_db, frames) in [
        ("pc-c1", Method::Bee, 4.4, 300),
        ("pc-c1", Method::Graded, 4.0, 200),
        ("scc-c2", Method::Bee, 4.0, 500),
    ] {
        let [fixed, float] = [(false, 10 * frames), (true, frames)].map(|(float, max_frames)| {
            let mut spec = design(preset, decoder).spec().clone();
            spec.float = float;
            let design = Design::resolve(spec).expect("a valid design");
            let (mut point, started) =
                (Point::new(ebn0_db, Source { seed: 1, shard: Shard::WHOLE }), ProcessTime::now());
            simulate(&design, &mut point, Limits { min_frame_errors: u64::MAX, max_frames }, 1, &mut |_| {
                true
            });
            started.elapsed().as_secs_f64() / max_frames as f64
        });
        println!(
            "{preset} {decoder} at {ebn0_db} dB: floating point takes {:.1} times as long",
            float / fixed
        );
    }
}

/// This part is timed by the wall clock, so it needs two idle cores.
fn threads() {
    let design = design("pc-c1", Method::Bee);
    let limits = Limits { min_frame_errors: u64::MAX, max_frames: 10_000 };
    let speed = |threads| {
        let mut point = Point::new(4.4, Source { seed: 1, shard: Shard::WHOLE });
        simulate(&design, &mut point, limits, threads, &mut |_| true);
        point.counts.frames as f64 * design.frame_bits() as f64 / point.seconds / 1e6
    };
    let [one, two] = (0..3).fold([0.0f64; 2], |[one, two], _| [one.max(speed(1)), two.max(speed(2))]);
    println!(
        "pc-c1 bee at 4.4 dB, best of 3: {one:.0} Mb/s on one thread, {two:.0} on two, ratio {:.2}",
        two / one
    );
}

/// Prints n, k, t and words a second, for `words.py` to set beside bchlib's.
fn words() {
    const WORDS: usize = 4096;
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    // These are shortened to whole bytes of information, as bchlib needs.
    for [n, k, t] in [[248, 232, 2], [248, 224, 3], [507, 480, 3], [1016, 976, 4]] {
        let code = Code::new(n, k, t).expect("a valid code");
        let damaged = |_| {
            let mut bits = code.encode(&(0..k).map(|_| random.random()).collect::<Vec<_>>());
            sample(&mut random, n, t).into_iter().for_each(|position| bits[position] ^= true);
            let mut word = [0u64; 16];
            bits.iter().enumerate().for_each(|(j, &bit)| word[j / 64] |= u64::from(bit) << (j % 64));
            word
        };
        let (words, decoder): (Vec<_>, _) = ((0..WORDS).map(damaged).collect(), WordDecoder::new(&code));
        let batches = rate(|| {
            for mut word in words.iter().copied() {
                assert_eq!(decoder.correct(black_box(&mut word)), Some(t));
            }
        });
        println!("{n} {k} {t} {:.0}", batches * WORDS as f64);
    }
}

fn main() {
    let chosen: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    for (name, part) in
        [("decoders", decoders as fn()), ("float", float), ("threads", threads), ("words", words)]
    {
        if chosen.is_empty() || chosen.iter().any(|choice| choice == name) {
            part();
        }
    }
}
