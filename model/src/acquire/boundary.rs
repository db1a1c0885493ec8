//! Finds where frames start, from the parity checks.
//!
//! Each start is scored by the log-likelihood ratio of its words' syndromes: that they are those of
//! codewords with at most two errors, at unreliable bits, against that they are random. Even at a
//! decoder's threshold, several words in a hundred have so few.

use crate::{Code, Design};
use std::collections::{BTreeMap, HashMap};

/// The score that chance gives any start about once in 160,000 captures, apart from their number.
const CONVINCING: f64 = 12.0;
/// The search ends once one start leads all others by this.
const LEAD: f64 = 25.0;
/// With fewer words than this, finding no start says nothing.
const FEWEST_WORDS: usize = 60;
/// The chance that a word keeps to its LLRs at all, and the largest LLR that is believed.
const TRUST: f64 = 0.9;
const SUREST: f64 = 9.0;

/// Where the first whole frame of a capture starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    /// After so many values.
    At(usize),
    /// The capture is too short to tell, or fits everywhere, as all-zero data does.
    Unknown,
    /// No start fits: the values are not of this code, or are too noisy to decode.
    Nowhere,
}

/// Searches every start in `llrs`, which `factor` makes roughly true.
pub(super) fn search(design: &Design, llrs: &[f64], factor: f64) -> Boundary {
    let (size, code, layout) = (design.frame_bits(), design.code(), Layout::of(design));
    let Some(spare) = llrs.len().checked_sub(layout.span) else { return Boundary::Unknown };
    let starts = size.min(spare + 1);
    let frames = (spare + 1 - starts) / size + 1;
    let masks: Vec<u64> = llrs.iter().map(|llr| if llr * factor < 0.0 { u64::MAX } else { 0 }).collect();
    let odds: Vec<f64> = llrs.iter().map(|llr| (-(llr * factor).abs().min(SUREST)).exp()).collect();
    let (errors, enough) = (Errors::of(code, &odds), (starts as f64).ln() + CONVINCING);
    let mut scores: Vec<(usize, f64)> = Vec::new();
    let fits_everywhere = |scores: &[(usize, f64)]| {
        starts > 1 && scores.iter().filter(|(_, score)| *score > enough).count() > starts / 2
    };
    for frame in (0..frames).map(|frame| frame * size) {
        // Where every start has lost, the signal may be yet to come.
        if scores.is_empty() {
            scores.extend((0..starts).map(|start| (start, 0.0)));
        }
        let syndromes =
            Vec::from_iter(layout.shapes.iter().map(|shape| shape.syndromes(&masks[frame..], starts)));
        for words in layout.words.chunks(64) {
            for word in words {
                let [front, back] =
                    word.halves.map(|(shape, first)| &syndromes[shape][first - layout.shapes[shape].least..]);
                for (start, score) in &mut scores {
                    let odds = |position: usize| odds[frame + *start + word.places[position]];
                    *score += errors.score(front[*start] ^ back[*start], odds);
                }
            }
            // Starts that share the true one's rows score by those alone, so the bar must be low.
            let best = scores.iter().map(|&(_, score)| score).fold(0.0, f64::max);
            scores.retain(|&(_, score)| score > best / 5.0 - LEAD);
        }
        scores.sort_by(|one, other| other.1.total_cmp(&one.1));
        match scores[..] {
            [] => {}
            _ if fits_everywhere(&scores) => {}
            [(start, best), ref rest @ ..] => {
                let leads = rest.first().is_none_or(|&(_, second)| best > second + LEAD);
                if best > enough && (leads || frame == (frames - 1) * size) {
                    return Boundary::At(start);
                }
            }
        }
    }
    if fits_everywhere(&scores) || frames * layout.words.len() < FEWEST_WORDS {
        Boundary::Unknown
    } else {
        Boundary::Nowhere
    }
}

/// The words that end in one frame, as places in the `span` of values that they reach.
struct Layout {
    span: usize,
    words: Vec<Word>,
    shapes: Vec<Shape>,
}

struct Word {
    places: Vec<usize>,
    /// The shape of each half, and its first place.
    halves: [(usize, usize); 2],
}

/// Half words that differ only by a shift, as all rows do. One sliding sum gives all their syndromes.
struct Shape {
    /// Each place, counted from the first, and what a one there adds to the syndrome.
    taps: Vec<(usize, u64)>,
    /// The range of their first places.
    least: usize,
    most: usize,
}

impl Layout {
    fn of(design: &Design) -> Self {
        let (weave, code, size) = (design.weave(), design.code(), design.frame_bits());
        // The first frame whose words are whole.
        let frame = weave.opening / weave.sheets_a_frame;
        let (mut shapes, mut numbers) = (Vec::<Shape>::new(), BTreeMap::new());
        let mut word = |sheet: usize, word: usize| {
            let place =
                |position| weave.locate([sheet, word, position]).map(|(frame, index)| frame * size + index);
            let places: Vec<usize> =
                (0..code.n()).map(place).collect::<Option<_>>().expect("the word is whole");
            let halves = [0..code.n() / 2, code.n() / 2..code.n()].map(|half| {
                let first = *places[half.clone()].iter().min().expect("a half has bits");
                let taps: Vec<_> =
                    half.map(|position| (places[position] - first, column(code, position))).collect();
                let number = *numbers.entry(taps.clone()).or_insert_with(|| {
                    shapes.push(Shape { taps, least: first, most: first });
                    shapes.len() - 1
                });
                let shape = &mut shapes[number];
                (shape.least, shape.most) = (shape.least.min(first), shape.most.max(first));
                (number, first)
            });
            Word { places, halves }
        };
        // The sheets take turns, so that a product frame's rows and columns are heard together.
        let order = (0..weave.words).flat_map(|number| weave.sheets(frame).map(move |sheet| (sheet, number)));
        let words = order.map(|(sheet, number)| word(sheet, number)).collect();
        Self { span: (frame + 1) * size, words, shapes }
    }
}

impl Shape {
    /// The syndrome at each first place from the least, for so many `starts`. A mask is all ones for a one.
    fn syndromes(&self, masks: &[u64], starts: usize) -> Vec<u64> {
        const CACHED: usize = 1024;
        let mut sums = vec![0; self.most - self.least + starts];
        for (sums, first) in sums.chunks_mut(CACHED).zip((self.least..).step_by(CACHED)) {
            for &(place, column) in &self.taps {
                sums.iter_mut().zip(&masks[first + place..]).for_each(|(sum, mask)| *sum ^= mask & column);
            }
        }
        sums
    }
}

/// What a one at `position` adds to the syndrome, with the parity of an extended word in the top bit.
fn column(code: &Code, position: usize) -> u64 {
    let odd = code.column(position).iter().fold(0, |packed, &element| packed << 12 | u64::from(element));
    odd | u64::from(code.extended()) << 63
}

/// The patterns of at most two errors that the code corrects.
struct Errors {
    patterns: HashMap<u64, [Option<usize>; 2]>,
    /// A bit for each hash of those syndromes, since most words have none of them.
    filter: Vec<u64>,
    /// The likelihood ratio of a word with another syndrome, and its logarithm.
    miss: (f64, f64),
    /// What a codeword adds to that ratio.
    clean: f64,
}

impl Errors {
    const FILTER_BITS: u32 = 23;

    /// `odds` holds each value's odds of being wrong.
    fn of(code: &Code, odds: &[f64]) -> Self {
        let mut patterns = HashMap::from([(0, [None; 2])]);
        for one in 0..code.n() {
            patterns.insert(column(code, one), [Some(one), None]);
            let others = (0..one).filter(|_| code.t() > 1);
            patterns.extend(
                others.map(|other| (column(code, one) ^ column(code, other), [Some(one), Some(other)])),
            );
        }
        let mut filter = vec![0; 1 << (Self::FILTER_BITS - 6)];
        patterns
            .keys()
            .map(|&syndrome| Self::hash(syndrome))
            .for_each(|hash| filter[hash / 64] |= 1 << (hash % 64));
        // These make the ratio of a random word average 1, so that chance cannot build up a score.
        let (n, mean) = (code.n() as f64, odds.iter().sum::<f64>() / odds.len() as f64);
        let no_error = TRUST * (1.0 + mean).powf(-n);
        let pairs = if code.t() > 1 { n * (n - 1.0) / 2.0 } else { 0.0 };
        let miss = 1.0 - no_error * (1.0 + n * mean + pairs * mean * mean);
        Self {
            patterns,
            filter,
            miss: (miss, miss.ln()),
            clean: no_error * ((code.n() - code.k()) as f64).exp2(),
        }
    }

    fn hash(syndrome: u64) -> usize {
        (syndrome.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - Self::FILTER_BITS)) as usize
    }

    /// The log-likelihood ratio of a word, given the odds that each position is wrong.
    #[inline]
    fn score(&self, syndrome: u64, odds: impl Fn(usize) -> f64) -> f64 {
        let hash = Self::hash(syndrome);
        let pattern =
            (self.filter[hash / 64] >> (hash % 64) & 1 == 1).then(|| self.patterns.get(&syndrome)).flatten();
        pattern.map_or(self.miss.1, |pattern| {
            (self.miss.0
                + self.clean * pattern.iter().flatten().map(|&position| odds(position)).product::<f64>())
            .ln()
        })
    }
}
