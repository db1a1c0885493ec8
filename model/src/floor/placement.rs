//! Laying a pattern into a weave at random, and counting the ways to do so.

use super::Pattern;
use super::pattern::Joint;
use crate::Weave;
use rand::Rng;

/// Patterns are laid out around this frame, far from a stream's opening, and then moved.
const ANCHOR: usize = 1 << 12;

/// A pattern in its place.
pub(super) struct Placement {
    /// Its bits, in order.
    pub bits: Vec<Joint>,
    /// The choices that were open at each step, multiplied, over the pattern's symmetries. Its mean
    /// is the pattern's copies in each frame (Knuth's estimate of the size of a tree).
    pub copies: f64,
}

/// Draws the placements of one pattern.
pub(super) struct Placer<'a> {
    weave: &'a Weave,
    pattern: &'a Pattern,
    symmetries: f64,
    /// The line and column of each bit of a frame, in the order sent.
    places: Vec<(usize, usize)>,
}

impl<'a> Placer<'a> {
    pub fn new(weave: &'a Weave, pattern: &'a Pattern) -> Self {
        let mut places = vec![(0, 0); weave.lines * weave.width];
        for (line, column) in
            (0..weave.lines).flat_map(|line| (0..weave.width).map(move |column| (line, column)))
        {
            places[weave.sent_index(line, column)] = (line, column);
        }
        Self { weave, pattern, symmetries: pattern.symmetries(), places }
    }

    /// Chooses one word after another among those that cross all that they must, and moves the
    /// result so that its first bit lies in `frame`. There is none if the choices run out.
    pub fn draw(&self, random: &mut impl Rng, frame: usize) -> Option<Placement> {
        let (weave, size) = (self.weave, self.weave.words);
        let crossing =
            |sheet: usize| (0..weave.segments()).filter_map(move |part| weave.crossing_sheet(sheet, part));
        let (mut words, mut bits, mut ways) = (Vec::<usize>::new(), Vec::new(), 1.0);
        for next in 0..self.pattern.words() {
            let mut crossed = self.pattern.earlier(next).map(|earlier| words[earlier] / size);
            let mut sheets: Vec<usize> = crossed
                .next()
                .map_or_else(|| weave.sheets(ANCHOR).collect(), |first| crossing(first).collect());
            crossed.for_each(|other| sheets.retain(|&sheet| crossing(other).any(|theirs| theirs == sheet)));
            let all = sheets.len() * size;
            let free = all - words.iter().filter(|&word| sheets.contains(&(word / size))).count();
            if free == 0 {
                return None;
            }
            let any = |at: usize| sheets[at / size] * size + at % size;
            let word = std::iter::repeat_with(|| any(random.random_range(0..all)))
                .find(|word| !words.contains(word))?;
            bits.extend(
                self.pattern
                    .earlier(next)
                    .map(|earlier| [word.min(words[earlier]), word.max(words[earlier])]),
            );
            words.push(word);
            ways *= free as f64;
        }
        let (first, frame_words) =
            (bits.iter().map(|&bit| self.locate(bit).0).min()?, weave.sheets_a_frame * size);
        bits.iter_mut().flatten().for_each(|word| *word = *word + frame * frame_words - first * frame_words);
        bits.sort_unstable();
        Some(Placement { bits, copies: ways / self.symmetries })
    }

    /// The frame, line and column of a bit.
    pub fn locate(&self, bit: Joint) -> (usize, (usize, usize)) {
        let (weave, size) = (self.weave, self.weave.words);
        let [(sheet, word), (other_sheet, other)] = bit.map(|word| (word / size, word % size));
        let place = || {
            let part =
                (0..weave.segments()).find(|&part| weave.crossing_sheet(sheet, part) == Some(other_sheet))?;
            let offset = (0..size).find(|&offset| weave.within_segment(word, offset).0 == other)?;
            weave.locate([sheet, word, part * size + offset])
        };
        let (frame, index) = place().expect("the words of crossing sheets all cross");
        (frame, self.places[index])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::floor::remnant::joint;
    use crate::{Design, Spec};
    use rand::SeedableRng;

    fn choose(n: u32, k: u32) -> f64 {
        (0..k).map(|i| f64::from(n - i) / f64::from(i + 1)).product()
    }

    /// The 3 x 3 squares of each oFEC frame: three words of even sheets, the first in this frame, and
    /// three that cross them all.
    fn ofec_squares(weave: &Weave) -> f64 {
        let crossing =
            |sheet: usize| Vec::from_iter((0..16).filter_map(|part| weave.crossing_sheet(sheet, part)));
        let mut squares = 0.0;
        for second in (100..140).step_by(2) {
            for third in (second..140).step_by(2) {
                let common =
                    |sheet: &&usize| crossing(second).contains(sheet) && crossing(third).contains(sheet);
                let sheets = crossing(100).iter().filter(common).count() as u32;
                let triples = match (second == 100, third == second) {
                    (true, true) => choose(16, 3),
                    (false, false) => 16f64.powi(3),
                    _ => 16.0 * choose(16, 2),
                };
                squares += if sheets > 0 { triples * choose(16 * sheets, 3) } else { 0.0 };
            }
        }
        squares
    }

    #[test]
    fn squares_lie_on_real_crossings_and_are_counted_rightly() {
        let square = Pattern::grid(3, 3, |_, _| true);
        let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        for preset in ["pc-small", "scc-small", "ofec"] {
            let design = Design::unweighted(Spec::preset(preset).unwrap()).unwrap();
            let (weave, mut copies) = (design.weave(), 0.0);
            let placer = Placer::new(weave, &square);
            for placement in (0..4000).filter_map(|_| placer.draw(&mut random, 50)) {
                copies += placement.copies / 4000.0;
                for bit in placement.bits {
                    let (frame, (line, column)) = placer.locate(bit);
                    assert!(frame >= 50 && joint(weave, frame, line, column) == Some(bit));
                }
            }
            let exact = match preset {
                "pc-small" => choose(32, 3).powi(2),
                // Three words of one sheet, and three of the two beside it, at least one of them in the later.
                "scc-small" => choose(32, 3) * (choose(64, 3) - choose(32, 3)),
                _ => ofec_squares(weave),
            };
            assert!((copies / exact - 1.0).abs() < 0.08, "{copies:e} against {exact:e} in {preset}");
        }
    }
}
