//! Runs an oFEC decoder core beside a golden decoder for each of its streams.

use bee_hw::{Beat, Bench, Core, Framing, Stalls, TracedWord};
use bee_model::golden::{Decoder, Message, Pass};
use bee_model::{Channel, Design, Encoder, Method, Schedule, Spec};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::collections::{HashMap, VecDeque};

pub const BUSY: Stalls = Stalls { source: 0.3, sink: 0.4 };
/// Far more clocks than any of these cores takes to drain.
const PATIENCE: usize = 50_000;

pub type Llrs = Vec<f64>;

/// The `ofec-lite` preset with two soft stages, one plain stage and two test bits, and then changed.
pub fn small(change: impl FnOnce(&mut Spec)) -> Design {
    let mut spec = Spec::preset("ofec-lite").unwrap();
    (spec.iterations, spec.tail, spec.test_bits) = (2, 1, 2);
    change(&mut spec);
    Design::resolve(spec).unwrap()
}

/// The same in the alternating schedule, with four soft half-stages on so many `lanes`.
pub fn alternating(lanes: usize, change: impl FnOnce(&mut Spec)) -> Design {
    small(|spec| {
        (spec.schedule, spec.lanes) = (Schedule::Alternating, lanes);
        change(spec);
    })
}

/// The least cores of each schedule and width.
pub fn least(tail: usize) -> [Design; 4] {
    let cut = |spec: &mut Spec| (spec.decoder, spec.iterations, spec.tail) = (Method::IbddCr, 1, tail);
    [small(cut), alternating(1, cut), alternating(2, cut), alternating(4, cut)]
}

/// The values in a beat.
pub fn beat(design: &Design) -> usize {
    128 * Framing::of(design).unwrap().beat_rows
}

/// A stream of random data from its start, as runs of so many frames at an Eb/N0.
pub fn noisy(design: &Design, runs: &[(usize, f64)], seed: u64) -> Vec<Llrs> {
    let (mut random, mut encoder) = (Xoshiro256PlusPlus::seed_from_u64(seed), Encoder::new(design));
    let frame = |ebn0: f64| {
        let information: Vec<bool> = (0..design.information_bits()).map(|_| random.random()).collect();
        Channel::new(design, ebn0, random.random()).transmit(&encoder.encode(&information))
    };
    runs.iter().flat_map(|&(frames, ebn0)| vec![ebn0; frames]).map(frame).collect()
}

pub fn bit_beats(design: &Design, bits: &[bool]) -> Vec<Beat> {
    Beat::frame(&Vec::from_iter(bits.iter().map(|&bit| i8::from(bit))), beat(design), 1)
}

/// What the golden decoder met, so that a test can tell that its frames were hard enough.
#[derive(Debug, Default)]
pub struct Met {
    pub failures: usize,
    pub later_wins: usize,
    pub ties: usize,
    /// The words that an erasure trial mended, and those for which it found nothing.
    pub erasures: [usize; 2],
    /// The opening words that were decoded.
    pub opening_words: usize,
    /// For each frame: whether it passed its checks.
    pub verdicts: Vec<bool>,
}

pub struct Run<'a> {
    design: &'a Design,
    pub bench: Bench,
    beats: Vec<VecDeque<Beat>>,
    /// By stream, frame, stage and word.
    messages: HashMap<(usize, u16, usize, usize), VecDeque<Message>>,
    /// The clock in which each frame of the first stream left.
    pub left_at: Vec<u64>,
    pub met: Met,
}

impl<'a> Run<'a> {
    pub fn new(design: &'a Design, stalls: Stalls) -> Self {
        let mut bench = Bench::new(&Core::decoder(design).unwrap(), 1);
        bench.stalls = stalls;
        bench.reset();
        let (beats, (messages, left_at, met)) = (vec![VecDeque::new(); bench.streams()], Default::default());
        Self { design, bench, beats, messages, left_at, met }
    }

    pub fn llr_beats(&self, frames: &[Llrs]) -> Vec<Beat> {
        let frame = |llrs: &Llrs| {
            let codes: Vec<i8> = llrs.iter().map(|&llr| self.design.quantise(llr)).collect();
            Beat::frame(&codes, beat(self.design), self.design.spec().llr_bits)
        };
        frames.iter().flat_map(frame).collect()
    }

    /// Sends frames as one whole stream, and expects their results.
    pub fn send(&mut self, stream: usize, frames: &[Llrs]) {
        let mut beats = self.llr_beats(frames);
        beats.last_mut().unwrap().user = true;
        self.bench.send_on(stream, beats);
        self.expect(stream, frames);
    }

    pub fn expect(&mut self, stream: usize, frames: &[Llrs]) {
        let (mut golden, mut passes) = (Decoder::new(self.design).unwrap(), Vec::new());
        let mut decoded: Vec<_> = frames
            .iter()
            .filter_map(|llrs| golden.push_traced(llrs, &mut |pass| passes.push(pass)))
            .collect();
        decoded.extend(golden.finish_traced(&mut |pass| passes.push(pass)));
        for frame in decoded {
            self.beats[stream].extend(bit_beats(self.design, &frame.bits));
            self.beats[stream].back_mut().unwrap().user = !frame.parity_ok;
            self.met.verdicts.push(frame.parity_ok);
        }
        for Pass { step, sheet, words, .. } in passes {
            for (index, word) in (sheet % 2 * 16..).zip(words) {
                let best = &word.attempts[word.winner];
                let tied = word
                    .attempts
                    .iter()
                    .filter(|other| other.score == best.score && other.flips != best.flips);
                self.met.ties += tied.count();
                self.met.failures += usize::from(word.message.grade == 0);
                if self.design.weave().steps()[step].erases && word.attempts.len() > 1 {
                    self.met.erasures[1 - word.winner] += 1;
                }
                self.met.later_wins += usize::from(word.winner > 0);
                self.met.opening_words += usize::from(sheet < 20);
                self.messages
                    .entry((stream, (sheet / 2) as u16, step, index))
                    .or_default()
                    .push_back(word.message);
            }
        }
    }

    /// Resets the core, and forgets all that was expected.
    pub fn reset(&mut self) {
        self.bench.reset();
        self.beats.fill_with(VecDeque::new);
        self.messages.clear();
    }

    pub fn framing_error(&self) -> bool {
        self.bench.simulator().get(self.bench.simulator().pin("framing_error").unwrap())[0] == 1
    }

    /// Runs one clock, checks all that the core shows in it, and says whether a beat left.
    pub fn clock(&mut self) -> bool {
        let (spec, transfers) = (self.design.spec(), self.bench.clock_streams());
        let simulator = self.bench.simulator();
        for word in TracedWord::read(self.design, |port| simulator.get(simulator.pin(port).unwrap())) {
            let place = (word.stream, word.frame, word.pass, word.word);
            let owed = self.messages.get_mut(&place).and_then(VecDeque::pop_front);
            let same = owed.is_some_and(|owed| (owed.bits, owed.grade) == (word.bits, word.grade));
            assert!(same, "(stream, frame, stage, word) {place:?} of {spec:?}");
        }
        for (owed, beat) in self.beats.iter_mut().zip(&transfers).filter(|(_, moved)| moved.gave.is_some()) {
            assert_eq!(beat.gave, owed.pop_front(), "with {} beats to go, of {spec:?}", owed.len());
        }
        self.left_at.extend(transfers[0].gave.as_ref().filter(|beat| beat.last).map(|_| self.bench.cycles()));
        transfers.iter().any(|moved| moved.gave.is_some())
    }

    /// Runs until all that is expected has come, and a while longer.
    pub fn finish(&mut self) {
        while self.beats.iter().any(|owed| !owed.is_empty()) {
            assert!((0..PATIENCE).any(|_| self.clock()), "the core hangs: {:?}", self.design.spec());
        }
        assert!(!(0..100).any(|_| self.clock()));
        assert!(self.messages.values().all(VecDeque::is_empty), "every message was shown");
    }
}
