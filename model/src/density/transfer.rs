//! What bounded-distance decoding does to one bit of a word.

use crate::Code;

/// The chances that a bit leaves a word correct or in error, or that the word fails.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Fate {
    pub correct: f64,
    pub error: f64,
    pub failure: f64,
}

impl Fate {
    fn add(&mut self, other: Self, share: f64) {
        self.correct += share * other.correct;
        self.error += share * other.error;
        self.failure += share * other.failure;
    }
}

/// The fate of a bit that enters wrong (the paper's P) or right (Q), for each number of errors
/// among the other bits.
pub(super) struct Transfer {
    wrong: Vec<Fate>,
    right: Vec<Fate>,
    t: usize,
}

impl Transfer {
    pub fn new(code: &Code) -> Self {
        let others = 0..code.n();
        Self {
            wrong: others.clone().map(|others| fate(code, others + 1, true)).collect(),
            right: others.map(|others| fate(code, others, false)).collect(),
            t: code.t(),
        }
    }

    /// The fates of a wrong bit and of a right one, when each other bit is wrong at this rate.
    pub fn average(&self, error_rate: f64) -> (Fate, Fate) {
        // The limits keep the first terms of the sums from underflowing.
        let rate = error_rate.clamp(1e-30, 0.45);
        let others = self.wrong.len() - 1;
        let (mut wrong, mut right) = (Fate::default(), Fate::default());
        let mut chance = libm::pow(1.0 - rate, others as f64);
        for errors in 0..=others {
            wrong.add(self.wrong[errors], chance);
            right.add(self.right[errors], chance);
            if errors > 2 * self.t + (rate * others as f64) as usize && chance < 1e-12 {
                break;
            }
            chance *= (others - errors) as f64 / (errors + 1) as f64 * rate / (1.0 - rate);
        }
        (wrong, right)
    }
}

/// The fate of one bit of a word with `errors` errors, taking the code's weights to be binomial.
fn fate(code: &Code, errors: usize, is_wrong: bool) -> Fate {
    let (n, t) = (code.n(), code.t());
    if errors <= t {
        return Fate { correct: 1.0, ..Fate::default() };
    }
    let density = 1.0 / (1u64 << (code.field().degree() * t)) as f64;
    let mut fate = Fate::default();
    for mended in 0..=t {
        for broken in 0..=(t - mended).min(n - errors) {
            let weight = errors + broken - mended;
            if weight <= 2 * t || (code.extended() && weight % 2 == 1) {
                continue;
            }
            // This is A_h C(h, a) C(n - h, b) / C(n, w), with the large binomials cancelled.
            let chance = density * choose(errors, mended) * choose(n - errors, broken);
            let leaves_wrong = if is_wrong {
                1.0 - mended as f64 / errors as f64
            } else {
                broken as f64 / (n - errors) as f64
            };
            fate.error += chance * leaves_wrong;
            fate.correct += chance * (1.0 - leaves_wrong);
        }
    }
    Fate { failure: 1.0 - fate.correct - fate.error, ..fate }
}

fn choose(from: usize, count: usize) -> f64 {
    (0..count).map(|i| (from - i) as f64 / (i + 1) as f64).product()
}
