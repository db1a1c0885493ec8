//! The encoder cores against the model's encoder.

use bee_hw::{Beat, Bench, Core, Stalls};
use bee_model::{Construction, Design, Encoder, Method, Spec};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const BUSY: Stalls = Stalls { source: 0.3, sink: 0.4 };

fn design(structure: Construction, code: [usize; 3], lanes: usize) -> Design {
    let mut p = Spec::default();
    (p.structure, p.code, p.lanes, p.decoder) = (structure, code, lanes, Method::Ibdd);
    Design::resolve(p).unwrap()
}

fn small_designs() -> impl Iterator<Item = Design> {
    let codes = [(Construction::Product, [32, 21, 2]), (Construction::Staircase, [62, 49, 2])];
    codes.into_iter().flat_map(|(structure, code)| [1, 4].map(|lanes| design(structure, code, lanes)))
}

fn beats(bits: &[bool], per_beat: usize) -> Vec<Beat> {
    Beat::frame(&bits.iter().map(|&bit| i8::from(bit)).collect::<Vec<_>>(), per_beat, 1)
}

struct Run<'a> {
    design: &'a Design,
    bench: Bench,
    model: Encoder,
    expected: Vec<Beat>,
    random: Xoshiro256PlusPlus,
}

impl<'a> Run<'a> {
    fn new(design: &'a Design, stalls: Stalls) -> Self {
        let mut bench = Bench::new(&Core::encoder(design).unwrap(), 1);
        bench.stalls = stalls;
        bench.reset();
        let random = Xoshiro256PlusPlus::seed_from_u64(2);
        Self { design, bench, model: Encoder::new(design), expected: Vec::new(), random }
    }

    /// Sends a frame with noise in its spare lanes, cut to at most `length` beats.
    fn send(&mut self, length: usize, last: bool, user: bool) {
        let (design, lanes) = (self.design, self.design.spec().lanes);
        let per_beat = lanes * design.information_shape().1;
        let count = length.min(design.information_bits().div_ceil(per_beat));
        let mut information: Vec<bool> = (0..count * per_beat).map(|_| self.random.random()).collect();
        let mut sent = beats(&information, per_beat);
        sent.iter_mut().for_each(|beat| beat.user = self.random.random());
        (sent[count - 1].last, sent[count - 1].user) = (last, user);
        self.bench.send(sent);

        information.resize(design.information_bits(), false);
        self.expected.extend(beats(&self.model.encode(&information), lanes * design.side()));
        if last && user && design.spec().structure == Construction::Staircase {
            self.expected.last_mut().unwrap().user = true;
            self.model = Encoder::new(design);
        }
    }

    /// Checks all that is expected, and returns the clocks that it took.
    fn finish(&mut self) -> usize {
        let (mut given, mut clocks) = (Vec::new(), 0);
        for clock in 1..10 * self.expected.len() + 50 {
            if let Some(beat) = self.bench.clock().gave {
                given.push(beat);
                clocks = clock;
            }
        }
        assert!(given == std::mem::take(&mut self.expected), "{:?}", self.design.spec());
        clocks
    }

    fn framing_error(&self) -> bool {
        self.bench.simulator().get(self.bench.simulator().pin("framing_error").unwrap())[0] == 1
    }
}

#[test]
fn the_presets_give_a_beat_every_clock() {
    for preset in ["pc-c1", "pc-c3", "scc-c2", "scc-c3"] {
        let Spec { structure, code, .. } = Spec::preset(preset).unwrap();
        let design = design(structure, code, 1);
        let mut run = Run::new(&design, Stalls::default());
        (0..3).for_each(|_| run.send(usize::MAX, true, false));
        assert_eq!(run.finish(), 3 * design.side() + 2, "{preset}");
    }
}

#[test]
fn random_designs_equal_the_model() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    for case in 0..60 {
        let (t, v, extension) = (2 + case % 3, random.random_range(8..=10), random.random_range(0..2));
        let (checks, columns) = (v * t + extension, random.random_range(1..30));
        let (structure, n) = match case % 2 {
            0 => (Construction::Product, checks + columns),
            _ => (Construction::Staircase, 2 * (checks + columns)),
        };
        let design = design(structure, [n, n - checks, t], 1 << (case % 5));
        let mut run = Run::new(&design, BUSY);
        [false, false, true, true, false, false]
            .into_iter()
            .for_each(|ends| run.send(usize::MAX, true, ends));
        run.finish();
        assert!(!run.framing_error());
    }
}

#[test]
fn a_wrong_tlast_is_flagged_and_the_next_frame_is_right() {
    for design in small_designs() {
        let mut run = Run::new(&design, BUSY);
        for (length, last, user) in [(1, true, false), (usize::MAX, false, true), (3, true, true)] {
            run.send(length, last, user);
            run.finish();
            assert!(run.framing_error());
            run.send(usize::MAX, true, false);
            run.finish();
            assert!(!run.framing_error());
        }
    }
}

#[test]
fn a_reset_at_any_moment_starts_a_new_stream() {
    for design in small_designs() {
        let mut run = Run::new(&design, BUSY);
        for clocks in 0..80 {
            (0..2).for_each(|_| run.send(usize::MAX, true, false));
            (0..clocks).for_each(|_| drop(run.bench.clock()));
            run.bench.reset();
            (run.model, run.expected) = (Encoder::new(&design), Vec::new());
            (0..2).for_each(|_| run.send(usize::MAX, true, false));
            run.finish();
        }
    }
}
