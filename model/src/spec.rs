//! What a user chooses, before it is checked.

use crate::error::check_range;
use crate::line::Line;
use crate::patterns::{MOST_PATTERNS, MOST_TEST_BITS};
use crate::{Code, Construction, DesignError, Field, Method, Modulation, Schedule, Weave, shipped};
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

const STEPS: RangeInclusive<f64> = 0.001..=100.0;
/// The block rows between oFEC stages at which each hears exactly the one before it.
pub(crate) const SPACING: usize = 26;
pub(crate) const MOST_ITERATIONS: usize = 64;

/// A user's choices, with the names and defaults of the `bee` command's flags.
/// [`Design::resolve`](crate::Design::resolve) checks and resolves them.
///
/// ```
/// use bee_model::{Design, Modulation, Spec};
///
/// let mut spec = Spec::preset("pc-c2").unwrap();
/// spec.modulation = Modulation::Qam256;
/// assert_eq!(Design::resolve(spec)?.llr_step(), 0.6);
/// # Ok::<(), bee_model::DesignError>(())
/// ```
///
/// A key that is newer than the format of design files is written only when it is in use, and its
/// absence means what designs meant before it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Spec {
    /// How component words are woven together.
    pub structure: Construction,
    /// The component code: n, k and t.
    pub code: [usize; 3],
    /// The decoding algorithm.
    pub decoder: Method,
    /// Soft-aided iterations: in oFEC, stages or pairs of half-stages. Hard decoders run `iterations + tail` plain ones.
    pub iterations: usize,
    /// Closing plain iterations.
    pub tail: usize,
    /// Blocks in a staircase decoder's window.
    pub window: usize,
    /// Bits in a quantised LLR.
    pub llr_bits: usize,
    /// The quantiser's step. Without one, it follows from the preset and the modulation.
    pub llr_step: Option<f64>,
    /// Decode real LLRs, without quantising. Software only.
    pub float: bool,
    /// Stop a product frame once two successive half-iterations agree.
    pub early_stop: bool,
    /// The least reliable bits whose flips `graded` and `chase-pyndiah` try.
    pub test_bits: usize,
    /// The line around an oFEC code. [`Spec::set_line`] gives the modulation that goes with it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub line: Option<Line>,
    /// The constellation.
    pub modulation: Modulation,
    /// Words that a core decodes each clock. For oFEC: its soft word decoders.
    pub lanes: usize,
    /// Product frames, or oFEC streams, that a core decodes side by side.
    pub engines: usize,
    /// The block rows between the soft stages of an oFEC decoder.
    #[serde(default = "usual_spacing", skip_serializing_if = "is_usual_spacing")]
    pub spacing: usize,
    /// The field's primitive polynomial, if it is not the usual one. Bit i is the coefficient of x^i.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub polynomial: Option<u32>,
    /// Sweep a staircase's window from its first block on, and not only once it is full.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub early_start: bool,
    /// A core's pipeline stages hold still while they have no work. It changes no decoded bit.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub hold_idle: bool,
    /// The order in which an oFEC decoder takes its words.
    #[serde(default = "chain", skip_serializing_if = "is_chain")]
    pub schedule: Schedule,
    /// Add two passes that erase the bits of stall patterns to the tail of a product code or of oFEC.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub erasure_stage: bool,
    /// For each soft half-stage of `graded` in the alternating schedule, the most patterns of the right
    /// parity that it tries. The last number serves those that follow. With none, each tries all.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub test_patterns: Vec<usize>,
    /// The preset has few LLR bits, and so a step that is a third larger.
    #[serde(skip)]
    pub(crate) coarse: bool,
}

fn chain() -> Schedule {
    Schedule::Chain
}

fn is_chain(schedule: &Schedule) -> bool {
    *schedule == Schedule::Chain
}

fn usual_spacing() -> usize {
    SPACING
}

fn is_usual_spacing(spacing: &usize) -> bool {
    *spacing == SPACING
}

/// The presets of the paper's decoders: name, structure and code.
const BEE_PRESETS: &[(&str, Construction, [usize; 3])] = &[
    ("pc-c1", Construction::Product, [256, 239, 2]),
    ("pc-c2", Construction::Product, [255, 231, 3]),
    ("pc-c3", Construction::Product, [511, 484, 3]),
    ("scc-c1", Construction::Staircase, [256, 239, 2]),
    ("scc-c2", Construction::Staircase, [254, 230, 3]),
    ("scc-c3", Construction::Staircase, [510, 483, 3]),
    ("pc-small", Construction::Product, [32, 21, 2]),
    ("scc-small", Construction::Staircase, [64, 51, 2]),
];

/// The presets of `graded` on the (256,239,2) code with few passes: name, structure, iterations,
/// tail, window, test bits and LLR bits.
const GRADED_PRESETS: &[(&str, Construction, [usize; 5])] = &[
    ("pc-fast", Construction::Product, [3, 1, 7, 4, 4]),
    ("scc-fast", Construction::Staircase, [1, 0, 9, 4, 4]),
    ("ofec", Construction::Ofec, [6, 1, 7, 6, 4]),
    ("ofec-lite", Construction::Ofec, [4, 2, 7, 4, 4]),
    ("ofec-strong", Construction::Ofec, [8, 2, 7, 6, 4]),
];

/// The test patterns of each half-stage of `ofec`. Those at either end gain least from more.
const OFEC_PATTERNS: [usize; 12] = [8, 16, 16, 16, 16, 16, 16, 16, 8, 8, 8, 8];

impl Spec {
    /// The names of the presets.
    pub fn presets() -> impl Iterator<Item = &'static str> {
        BEE_PRESETS.iter().map(|preset| preset.0).chain(GRADED_PRESETS.iter().map(|preset| preset.0))
    }

    /// The preset of that name.
    pub fn preset(name: &str) -> Option<Self> {
        let Some(&(_, structure, sizes)) = GRADED_PRESETS.iter().find(|preset| preset.0 == name) else {
            let &(_, structure, code) = BEE_PRESETS.iter().find(|preset| preset.0 == name)?;
            return Some(Self { structure, code, ..Self::default() });
        };
        let ([iterations, tail, window, test_bits, llr_bits], decoder) = (sizes, Method::Graded);
        let coarse = llr_bits < Self::default().llr_bits;
        let mut spec = Self {
            structure,
            decoder,
            iterations,
            tail,
            window,
            test_bits,
            llr_bits,
            coarse,
            ..Self::default()
        };
        if name == "ofec" {
            (spec.schedule, spec.erasure_stage) = (Schedule::Alternating, true);
            spec.test_patterns = OFEC_PATTERNS.into();
        }
        Some(spec)
    }

    /// The preset `ofec` on a line.
    pub fn of_line(line: Line) -> Self {
        let mut spec = Self::preset("ofec").expect("a preset of that name exists");
        spec.set_line(line);
        spec
    }

    /// Chooses a line, and with it the modulation.
    pub fn set_line(&mut self, line: Line) {
        (self.line, self.modulation) = (Some(line), line.modulation());
    }

    pub(crate) fn step(&self) -> f64 {
        let scale = if self.coarse { 4.0 / 3.0 } else { 1.0 };
        // A shipped table is in whole steps of the quantiser that it was tuned with.
        let modulation = if shipped::has_table(self) { Modulation::Bpsk } else { self.modulation };
        self.llr_step.unwrap_or_else(|| (modulation.default_llr_step() * scale * 100.0).round() / 100.0)
    }

    /// The iterations that use a table of weights.
    pub(crate) fn soft_iterations(&self) -> usize {
        if self.decoder.recipe(false, self.test_bits).weighs() { self.iterations } else { 0 }
    }

    /// The iterations that read the channel's reliabilities, by a table or by soft messages.
    pub(crate) fn iterations_on_llrs(&self) -> usize {
        if self.decoder.sends_llrs() { self.iterations } else { self.soft_iterations() }
    }

    /// Checks that the decoder suits the structure, and what is the same for every structure.
    pub(crate) fn check(&self) -> Result<(), DesignError> {
        self.line.map_or(Ok(()), |line| line.check(self))?;
        self.decoder.check_structure(self.structure)?;
        check_range("iterations", self.iterations, 1..=MOST_ITERATIONS)?;
        check_range("tail", self.tail, 0..=64)?;
        check_range("window", self.window, 3..=12)?;
        check_range("spacing", self.spacing, 5..=64)?;
        check_range("llr_bits", self.llr_bits, 3..=8)?;
        check_range("test_bits", self.test_bits, 2..=MOST_TEST_BITS)?;
        self.test_patterns
            .iter()
            .try_for_each(|&count| check_range("test_patterns", count, 2..=MOST_PATTERNS))?;
        let (step, (least, most)) = (self.step(), STEPS.into_inner());
        if !STEPS.contains(&step) {
            let reason = format!("{step} is outside {least} to {most}");
            return Err(DesignError::new("llr_step", reason, step.max(least).min(most)));
        }
        Ok(())
    }

    /// Fills in the step, and drops the newer choices that change nothing, so that the same
    /// design is always written the same way.
    pub(crate) fn settle(&mut self, code: &Code, weave: &Weave) {
        (self.llr_step, self.coarse) = (Some(self.step()), false);
        self.polynomial.take_if(|_| Field::new(code.field().degree()).as_ref() == Some(code.field()));
        self.early_start &= weave.keys.contains(&"early_start");
        if !weave.keys.contains(&"spacing") {
            self.spacing = SPACING;
        }
        self.schedule = weave.schedule.unwrap_or(Schedule::Chain);
        self.erasure_stage &= weave.keys.contains(&"erasure_stage");
        let (all, last) = (1 << (self.test_bits - 1), self.test_patterns.last().copied());
        self.test_patterns.resize(2 * self.iterations, last.unwrap_or(all));
        self.test_patterns.iter_mut().for_each(|count| *count = all.min(*count));
        let applies = self.schedule == Schedule::Alternating && self.decoder.grades();
        if !applies || self.test_patterns.iter().all(|&count| count == all) {
            self.test_patterns.clear();
        }
    }
}

impl Default for Spec {
    /// The preset `pc-c1`.
    fn default() -> Self {
        let (_, structure, code) = BEE_PRESETS[0];
        Self {
            structure,
            code,
            decoder: Method::Bee,
            iterations: 10,
            tail: 2,
            window: 7,
            llr_bits: 5,
            llr_step: None,
            float: false,
            early_stop: true,
            test_bits: 2,
            line: None,
            modulation: Modulation::Bpsk,
            lanes: 1,
            engines: 1,
            spacing: SPACING,
            polynomial: None,
            early_start: true,
            hold_idle: false,
            schedule: Schedule::Chain,
            erasure_stage: false,
            test_patterns: Vec::new(),
            coarse: false,
        }
    }
}
