//! Each block against its twin in the golden decoder, on words that the golden decoder traced.

mod blocks;
mod decoders;
mod hard;

use super::{Format, Step};
use crate::{Core, Simulator};
use bee_model::golden::{self, Message, Pass, WordTrace};
use bee_model::{Channel, Design, Encoder, Method, Spec};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rust_hdl_core::prelude::Block;

/// A value on a bus, the lowest bit first.
type Bits = Vec<bool>;

fn bits(number: usize, width: usize) -> Bits {
    (0..width).map(|k| number >> k & 1 == 1).collect()
}

fn number(bits: &[bool]) -> usize {
    bits.iter().rev().fold(0, |number, &bit| number << 1 | usize::from(bit))
}

/// Numbers as so many bit planes.
fn planes(numbers: &[usize], count: usize) -> Bits {
    (0..count).flat_map(|k| numbers.iter().map(move |number| number >> k & 1 == 1)).collect()
}

/// The reverse of [`planes`], for n numbers.
fn numbers(planes: &[bool], n: usize) -> Vec<usize> {
    (0..n).map(|j| number(&planes.iter().skip(j).step_by(n).copied().collect::<Bits>())).collect()
}

/// A block that takes one case a clock.
struct Pipe {
    core: Core,
    cases: usize,
    /// Each input's name, the clock in which it gets the first case, and its value for each.
    inputs: Vec<(String, usize, Vec<Bits>)>,
}

impl Pipe {
    /// The clocks of reset before the first word.
    const START: usize = 3;

    fn new(block: &dyn Block, cases: usize) -> Self {
        Self { core: Core::of(block), cases, inputs: Vec::new() }
    }

    /// Drives an input so many clocks `after` the word.
    fn input(mut self, name: &str, after: isize, value: impl Fn(usize) -> Bits) -> Self {
        let start = Self::START.strict_add_signed(after);
        self.inputs.push((name.into(), start, (0..self.cases).map(value).collect()));
        self
    }

    fn steps(self, words: &[Word]) -> Self {
        self.input("step", -1, |case| bits(words[case].step, 16))
    }

    /// For each case, what the outputs show so many clocks `after` the word.
    fn outputs(&self, names: &[impl AsRef<str>], after: usize) -> Vec<Vec<Bits>> {
        let (mut simulator, ports) = (Simulator::new(&self.core), self.core.ports());
        let mut seen = Vec::new();
        for clock in 0..Self::START + after + self.cases {
            if let Some(reset) = simulator.pin("reset") {
                simulator.set(reset, &[u64::from(clock == 0)]);
            }
            for (name, start, values) in &self.inputs {
                if let Some(value) = clock.checked_sub(*start).and_then(|case| values.get(case)) {
                    let words: Vec<u64> = value.chunks(64).map(|word| number(word) as u64).collect();
                    simulator.set(simulator.pin(name).expect(name), &words);
                }
            }
            simulator.settle();
            let read = |name: &str| -> Bits {
                let words = simulator.get(simulator.pin(name).expect(name));
                let width = ports.iter().find(|port| port.name == name).unwrap().width;
                (0..width).map(|bit| words[bit / 64] >> (bit % 64) & 1 == 1).collect()
            };
            seen.push(names.iter().map(|name| read(name.as_ref())).collect());
            simulator.tick();
        }
        seen.split_off(Self::START + after)
    }
}

fn listed(name: &str, count: usize) -> Vec<String> {
    (0..count).map(|i| format!("{name}_{i}")).collect()
}

/// An outcome with room for `room` flips.
fn outcome(format: Format, flips: Option<&[usize]>, room: usize) -> Bits {
    let flip = |&position: &usize| {
        bits(1 << format.locator_bits | usize::from(format.code.locator(position)), format.flip_bits())
    };
    let mut outcome = vec![flips.is_some()];
    outcome.extend(flips.unwrap_or_default().iter().flat_map(flip));
    outcome.resize(format.outcome_bits(room), false);
    outcome
}

/// The positions that an outcome flips, in rising order.
fn flips(format: Format, outcome: &[bool]) -> Option<Vec<usize>> {
    let positions = format.positions();
    let valid = outcome[1..].chunks(format.flip_bits()).filter(|flip| flip[format.locator_bits]);
    let mut flips: Vec<usize> =
        valid.map(|flip| positions[number(&flip[..format.locator_bits])].unwrap()).collect();
    flips.sort();
    assert!(outcome[0] || flips.is_empty(), "a failure flips nothing");
    outcome[0].then_some(flips)
}

fn syndrome_bits(format: Format, syndrome: &golden::Syndrome) -> Bits {
    let odd = syndrome.odd.iter().flat_map(|&term| bits(term.into(), format.locator_bits));
    odd.chain([syndrome.parity]).collect()
}

/// What a word decoder was given, and what the golden one made of it.
#[derive(Clone)]
struct Word {
    step: usize,
    sign: Bits,
    magnitude: Vec<usize>,
    /// The crossing messages of a product code.
    bits: Bits,
    grades: Vec<usize>,
    trace: WordTrace,
}

impl Word {
    fn is_soft(&self, design: &Design) -> bool {
        Step::all(design)[self.step].soft.is_some()
    }
}

/// A product design of two soft iterations and a plain one, with any `change`.
fn design(code: [usize; 3], decoder: Method, change: impl FnOnce(&mut Spec)) -> Design {
    let mut spec = Spec::preset("pc-small").unwrap();
    (spec.code, spec.decoder, spec.iterations, spec.tail, spec.early_stop) = (code, decoder, 2, 1, false);
    change(&mut spec);
    Design::resolve(spec).unwrap()
}

/// The words of a frame or block at each Eb/N0, of which some fail and some succeed.
fn words(design: &Design, ebn0_db: &[f64]) -> Vec<Word> {
    let (weave, n) = (design.weave(), design.code().n());
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let (mut encoder, mut decoder) = (Encoder::new(design), golden::Decoder::new(design).unwrap());
    let (mut frames, mut passes) = (Vec::new(), Vec::<(usize, Pass)>::new());
    for (frame, &ebn0_db) in ebn0_db.iter().enumerate() {
        let information: Bits = (0..design.information_bits()).map(|_| random.random()).collect();
        let llrs = Channel::new(design, ebn0_db, frame as u64).transmit(&encoder.encode(&information));
        decoder.push_traced(&llrs, &mut |pass| passes.push((frame, pass)));
        frames.push(llrs);
    }
    let mut words = Vec::new();
    for (index, (frame, pass)) in passes.iter().enumerate() {
        for (i, trace) in pass.words.iter().enumerate() {
            let sheet = if weave.is_stream() { pass.sheet } else { 2 * frame + pass.step % 2 };
            let llr = |j| weave.locate([sheet, i, j]).map_or(f64::INFINITY, |(frame, at)| frames[frame][at]);
            let codes: Vec<i8> = (0..n).map(|j| design.quantise(llr(j))).collect();
            let crossing: Vec<Option<&Message>> = (0..n)
                .map(|j| (pass.step > 0 && !weave.is_stream()).then(|| &passes[index - 1].1.words[j].message))
                .collect();
            let crossing_bits = crossing.iter().map(|message| message.is_some_and(|message| message.bits[i]));
            words.push(Word {
                step: pass.step,
                sign: codes.iter().map(|&code| code < 0).collect(),
                magnitude: codes.iter().map(|&code| code.max(!code) as usize).collect(),
                bits: if design.recipe().combines { crossing_bits.collect() } else { trace.input.clone() },
                grades: crossing
                    .iter()
                    .map(|message| message.map_or(0, |message| message.grade.into()))
                    .collect(),
                trace: trace.clone(),
            });
        }
    }
    let failures = words.iter().filter(|word| word.trace.message.grade == 0).count();
    assert!(failures > 0 && failures < words.len(), "{:?}: {failures} words fail", design.spec().code);
    words
}

/// Drives the ports that a combiner and a word decoder share.
fn fed(block: &dyn Block, format: Format, words: &[Word], magnitude_at: usize) -> Pipe {
    Pipe::new(block, words.len())
        .steps(words)
        .input("sign", magnitude_at as isize, |case| words[case].sign.clone())
        .input("magnitude", magnitude_at as isize, |case| {
            planes(&words[case].magnitude, format.magnitude_bits)
        })
        .input("bits", 0, |case| words[case].bits.clone())
        .input("grades", 0, |case| planes(&words[case].grades, format.grade_bits))
        .input("heard", 0, |_| vec![true; format.n])
}
