//! Runs a core beside the golden decoder.

use bee_hw::{Beat, Bench, Core, Stalls, TracedWord};
use bee_model::Construction;
use bee_model::golden::{Decoded, Decoder, Message, Pass};
use bee_model::{Channel, Design, Encoder, Method, Spec, WeightRow, Weights};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::collections::{BTreeSet, HashMap, VecDeque};

pub type Llrs = Vec<f64>;

pub const BUSY: Stalls = Stalls { source: 0.3, sink: 0.4 };
pub const DECODERS: [Method; 4] = [Method::Ibdd, Method::IbddCr, Method::Bee, Method::Graded];

pub fn design(preset: &str, change: impl FnOnce(&mut Spec)) -> Design {
    let mut spec = Spec::preset(preset).unwrap();
    change(&mut spec);
    Design::resolve(spec).unwrap()
}

/// One stream of random data, with a frame or block at each Eb/N0.
pub fn noisy(design: &Design, ebn0s: &[f64], seed: u64) -> Vec<Llrs> {
    let (mut random, mut encoder) = (Xoshiro256PlusPlus::seed_from_u64(seed), Encoder::new(design));
    let frame = |&ebn0: &f64| {
        let information: Vec<bool> = (0..design.information_bits()).map(|_| random.random()).collect();
        Channel::new(design, ebn0, random.random()).transmit(&encoder.encode(&information))
    };
    ebn0s.iter().map(frame).collect()
}

/// A stream from hopeless to clean, with saturated LLRs and with LLRs all of one size.
pub fn varied(design: &Design, seed: u64) -> Vec<Llrs> {
    let mut frames = noisy(design, &[6.5, 4.5, 1.0, 2.5, 3.0, 3.5, 4.0, 5.0, 3.0, 3.5, 8.0, 5.5], seed);
    frames[1].iter_mut().for_each(|llr| *llr *= 1e3);
    frames[4..8].iter_mut().flatten().for_each(|llr| *llr = 0.3f64.copysign(*llr));
    frames
}

/// What the golden decoder met, so that a test can tell that its frames were hard enough.
#[derive(Debug, Default)]
pub struct Coverage {
    pub failures: usize,
    pub later_wins: usize,
    pub ties: usize,
    /// The words that an erasure stage mended.
    pub erasures: usize,
    pub good_frames: usize,
    pub bad_frames: usize,
    /// The clocks in which the plain decoders' own trace ports showed messages.
    pub plain_beats: usize,
    /// The half-iterations that product frames ran.
    pub stops: BTreeSet<usize>,
}

pub struct Run<'a> {
    design: &'a Design,
    pub bench: Bench,
    frames_sent: usize,
    frames: VecDeque<Decoded>,
    messages: HashMap<(u16, usize, usize), VecDeque<Message>>,
    received: Vec<bool>,
    /// The clock in which each frame's last beat left.
    pub delivered_at: Vec<u64>,
    pub coverage: Coverage,
}

impl<'a> Run<'a> {
    pub fn new(design: &'a Design, stalls: Stalls) -> Self {
        let mut bench = Bench::new(&Core::decoder(design).unwrap(), 1);
        bench.stalls = stalls;
        bench.reset();
        let (frames, messages, received, delivered_at, coverage) = Default::default();
        Self { design, bench, frames_sent: 0, frames, messages, received, delivered_at, coverage }
    }

    pub fn beats(&self, llrs: &[f64]) -> Vec<Beat> {
        let codes: Vec<i8> = llrs.iter().map(|&llr| self.design.quantise(llr)).collect();
        let spec = self.design.spec();
        Beat::frame(&codes, spec.lanes * self.design.side(), spec.llr_bits)
    }

    /// Sends a whole stream, and expects its results.
    pub fn send(&mut self, stream: &[Llrs]) {
        let mut beats: Vec<Beat> = stream.iter().flat_map(|llrs| self.beats(llrs)).collect();
        beats.last_mut().unwrap().user = true;
        self.bench.send(beats);
        self.expect(stream);
    }

    pub fn expect(&mut self, stream: &[Llrs]) {
        let mut golden = Decoder::new(self.design).unwrap();
        for llrs in stream {
            let decoded = golden.push_traced(llrs, &mut |pass| self.expect_pass(pass));
            self.frames.extend(decoded);
            self.frames_sent += 1;
        }
        let rest = golden.finish_traced(&mut |pass| self.expect_pass(pass));
        self.frames.extend(rest);
    }

    fn expect_pass(&mut self, pass: Pass) {
        let frame = match self.design.spec().structure {
            Construction::Product | Construction::Ofec => self.frames_sent,
            Construction::Staircase => {
                pass.sheet.saturating_sub(self.design.weave().steps()[pass.step].position)
            }
        };
        for (index, word) in pass.words.into_iter().enumerate() {
            let best = &word.attempts[word.winner];
            self.coverage.failures += usize::from(word.message.grade == 0);
            self.coverage.erasures +=
                usize::from(self.design.weave().steps()[pass.step].erases && word.winner > 0);
            self.coverage.later_wins += usize::from(word.winner > 0);
            self.coverage.ties += word
                .attempts
                .iter()
                .filter(|other| other.score == best.score && other.flips != best.flips)
                .count();
            self.messages.entry((frame as u16, pass.step, index)).or_default().push_back(word.message);
        }
    }

    /// Resets the core, and forgets all that was expected.
    pub fn reset(&mut self) {
        self.bench.reset();
        assert!(!self.level("m_axis_tvalid") && !self.level("s_axis_tready"), "nothing moves in a reset");
        (self.frames_sent, self.frames, self.messages, self.received) = Default::default();
    }

    pub fn level(&self, port: &str) -> bool {
        self.bench.simulator().get(self.bench.simulator().pin(port).unwrap())[0] != 0
    }

    /// Runs one clock, and checks all that the core shows in it.
    pub fn clock(&mut self) {
        let (design, gave) = (self.design, self.bench.clock().gave);
        self.coverage.plain_beats += usize::from(self.level("trace_plain_valid"));
        let simulator = self.bench.simulator();
        for word in TracedWord::read(design, |port| simulator.get(simulator.pin(port).unwrap())) {
            let place = (word.frame, word.pass, word.word);
            let expected = self.messages.get_mut(&place).and_then(VecDeque::pop_front);
            let expected = expected.map(|message| (message.bits, message.grade));
            assert!(
                Some((word.bits, word.grade)) == expected,
                "(frame, pass, word) {place:?} of {:?}",
                design.spec()
            );
        }
        let Some(beat) = gave else { return };
        let mut bits = beat.bits(64 * beat.data.len());
        let padding = bits
            .split_off((design.spec().lanes * design.side()).min(design.frame_bits() - self.received.len()));
        assert!(!padding.contains(&true), "padding is zero");
        self.received.extend(bits);
        assert_eq!(beat.last, self.received.len() == design.frame_bits());
        assert!(beat.last || !beat.user);
        if beat.last {
            let expected = self.frames.pop_front().expect("no frame is invented");
            let which = (self.delivered_at.len(), design.spec());
            assert!(std::mem::take(&mut self.received) == expected.bits, "bits of frame {which:?}");
            assert_eq!(beat.user, !expected.parity_ok, "flag of frame {which:?}");
            *(if beat.user { &mut self.coverage.bad_frames } else { &mut self.coverage.good_frames }) += 1;
            self.coverage.stops.insert(expected.half_iterations);
            self.delivered_at.push(self.bench.cycles());
        }
    }

    /// Runs until all that is expected has come, and a while longer.
    pub fn finish(&mut self) {
        let timing = bee_hw::Timing::of(self.design);
        let patience = (timing.frames_held + 2) * (timing.passes + 50) * (timing.beats + timing.turnaround);
        while !self.frames.is_empty() {
            let left = self.frames.len();
            let delivers = (0..patience).any(|_| {
                self.clock();
                self.frames.len() < left
            });
            assert!(delivers, "the core hangs with {left} frames to go: {:?}", self.design.spec());
        }
        (0..2 * timing.turnaround).for_each(|_| self.clock());
        assert!(self.messages.values().all(VecDeque::is_empty), "every message was shown");
        assert_eq!(self.bench.queued(), 0);
    }
}

/// Checks a design on a varied stream, and on one of equal LLRs.
pub fn check(design: &Design) -> Coverage {
    let mut run = Run::new(design, BUSY);
    run.send(&varied(design, 7));
    run.send(&[vec![-1.0; design.frame_bits()]]);
    run.finish();
    run.coverage
}

/// The same design with weights drawn at random.
pub fn with_random_weights(design: &Design, random: &mut impl Rng) -> Design {
    let row = |_| {
        let mut sizes = |most: f64| [(); 3].map(|()| random.random_range(0.0..most));
        let (agree, disagree, mut limits, fail) = (sizes(5.0), sizes(26.0), sizes(30.0), -sizes(2.0)[0]);
        limits.sort_by(f64::total_cmp);
        WeightRow { agree, disagree, fail, limits }
    };
    let weights = Weights::new((0..design.weight_rows()).map(row).collect());
    Design::resolve_with(design.spec().clone(), weights).unwrap()
}

/// Resets a busy core at moments `apart` clocks apart, and checks a frame after each. A sweep in
/// odd steps meets every phase of the passes.
pub fn check_resets(design: &Design, apart: usize) {
    let (stream, mut run) = (noisy(design, &[3.0, 4.0, 5.0], 1), Run::new(design, BUSY));
    run.send(&stream);
    run.finish();
    for moment in (0..run.bench.cycles()).step_by(apart) {
        run.send(&stream);
        (0..moment).for_each(|_| run.clock());
        run.reset();
        run.send(&stream[..1]);
        run.finish();
    }
}

/// Fills a core whose sink has stopped, and checks all that comes once it starts again.
pub fn check_stopped_sink(design: &Design) {
    let mut run = Run::new(design, Stalls { source: 0.0, sink: 1.0 });
    run.send(&varied(design, 5));
    (0..10_000).for_each(|_| run.clock());
    assert!(run.bench.queued() > 0 && !run.level("s_axis_tready"), "the core is full");
    run.bench.stalls.sink = 0.9;
    run.finish();
}
