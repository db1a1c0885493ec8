//! The shape of a set of bits, wherever it lies.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::cmp::Reverse;
use std::fmt;

/// The most words and bits of a pattern that a run left. A larger one is a failure of the waterfall.
const MOST_WORDS: usize = 16;
const MOST_BITS: usize = 36;
/// The steps of the walk among regular patterns, and those from one look to the next.
const WALK_STEPS: usize = 20_000;
const WALK_STRIDE: usize = 20;

/// A bit, as the numbers of its two words, the lower first.
pub(super) type Joint = [usize; 2];

/// A connected set of bits, as a graph: its words, and which two share a bit. Patterns are equal
/// if one is the other with its words renumbered.
///
/// It is displayed as a grid whose rows and columns are words, such as `xx./xxx/.xx`.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// For each word, the set of those with which it shares a bit. Each but the first shares one
    /// with an earlier word, and with as many of them as can be.
    neighbours: Vec<u32>,
}

impl Pattern {
    /// The pattern of some connected bits, unless there are too many.
    pub(super) fn of(bits: &[Joint]) -> Option<Self> {
        Self::within(bits, MOST_WORDS, MOST_BITS)
    }

    fn within(bits: &[Joint], most_words: usize, most_bits: usize) -> Option<Self> {
        let mut rest: Vec<usize> = bits.iter().flatten().copied().collect();
        rest.sort_unstable();
        rest.dedup();
        if bits.is_empty() || bits.len() > most_bits || rest.len() > most_words {
            return None;
        }
        let among = |word: usize, others: &[usize]| {
            let shares = |other: usize| bits.contains(&[word.min(other), word.max(other)]);
            others.iter().rev().fold(0u32, |set, &other| set << 1 | u32::from(shares(other)))
        };
        let mut order = Vec::new();
        while let Some(at) = (0..rest.len())
            .min_by_key(|&at| Reverse([&order, &rest].map(|others| among(rest[at], others).count_ones())))
        {
            order.push(rest.remove(at));
        }
        Some(Self { neighbours: order.iter().map(|&word| among(word, &order)).collect() })
    }

    /// The pattern of the crossings of so many `rows` and `columns` that are `wrong`.
    pub(super) fn grid(rows: usize, columns: usize, wrong: impl Fn(usize, usize) -> bool) -> Self {
        let crossings = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
        let bits =
            crossings.filter(|&(row, column)| wrong(row, column)).map(|(row, column)| [row, rows + column]);
        Self::within(&bits.collect::<Vec<_>>(), u32::BITS as usize, usize::MAX).expect("t is at most 4")
    }

    /// The commonest kinds of square, at most `kinds` of them, with so many `errors` in each word of a
    /// `side`. They are met on a random walk that trades the corners of rectangles.
    pub(super) fn regular(side: usize, errors: usize, kinds: usize) -> Vec<Self> {
        let band = |row: usize| (0..side).map(|column| (side + column - row) % side < errors).collect();
        let mut wrong: Vec<Vec<bool>> = (0..side).map(band).collect();
        let (mut random, mut found) = (Xoshiro256PlusPlus::seed_from_u64(0), Vec::new());
        for step in 0..WALK_STEPS {
            let [top, bottom, left, right] = [(); 4].map(|()| random.random_range(0..side));
            if wrong[top][left] && wrong[bottom][right] && !wrong[top][right] && !wrong[bottom][left] {
                for (row, column) in [(top, left), (top, right), (bottom, left), (bottom, right)] {
                    wrong[row][column] ^= true;
                }
            }
            if step % WALK_STRIDE == 0 && found.len() < kinds {
                let pattern = Self::grid(side, side, |row, column| wrong[row][column]);
                let is_connected = (1..pattern.words()).all(|word| pattern.earlier(word).next().is_some());
                if is_connected && !found.contains(&pattern) {
                    found.push(pattern);
                }
            }
        }
        found
    }

    /// Its bits.
    pub fn bits(&self) -> usize {
        self.neighbours.iter().map(|set| set.count_ones() as usize).sum::<usize>() / 2
    }

    /// The words that hold them.
    pub fn words(&self) -> usize {
        self.neighbours.len()
    }

    /// The words before `word` with which it shares a bit.
    pub(super) fn earlier(&self, word: usize) -> impl Iterator<Item = usize> + Clone {
        (0..word).filter(move |&other| self.shares(word, other))
    }

    /// A number that seldom serves two patterns.
    pub(super) fn key(&self) -> u64 {
        self.neighbours.iter().fold(0, |key: u64, &set| key.wrapping_mul(65_537).wrapping_add(set.into()))
    }

    /// The renumberings of its words that change nothing: for each word in turn, the words that it
    /// can become while those before it stay.
    pub(super) fn symmetries(&self) -> f64 {
        let choices = |word: usize| {
            let possible = |&image: &usize| self.extends(self, &mut (0..word).collect(), image);
            (word..self.words()).filter(possible).count() as f64
        };
        (0..self.words()).map(choices).product()
    }

    fn shares(&self, word: usize, other: usize) -> bool {
        self.neighbours[word] >> other & 1 == 1
    }

    /// Whether this pattern can be renumbered into `other`, with its first words as `images` and
    /// the next as `image`.
    fn extends(&self, other: &Self, images: &mut Vec<usize>, image: usize) -> bool {
        let word = images.len();
        let agrees = |(earlier, &theirs): (usize, &usize)| {
            theirs != image && self.shares(word, earlier) == other.shares(image, theirs)
        };
        if self.neighbours[word].count_ones() != other.neighbours[image].count_ones()
            || !images.iter().enumerate().all(agrees)
        {
            return false;
        }
        images.push(image);
        let found =
            word + 1 == self.words() || (0..self.words()).any(|next| self.extends(other, images, next));
        images.pop();
        found
    }

    fn degrees(&self) -> Vec<u32> {
        let mut degrees: Vec<u32> = self.neighbours.iter().map(|set| set.count_ones()).collect();
        degrees.sort_unstable();
        degrees
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.degrees() == other.degrees()
            && (0..self.words()).any(|image| self.extends(other, &mut Vec::new(), image))
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut sides = [Vec::new(), Vec::new()];
        for word in 0..self.words() {
            sides[usize::from(self.earlier(word).any(|other| sides[0].contains(&other)))].push(word);
        }
        sides.sort_by_key(Vec::len);
        let mark = |row: usize, column: usize| if self.shares(row, column) { 'x' } else { '.' };
        let row = |&row: &usize| sides[1].iter().map(|&column| mark(row, column)).collect::<String>();
        formatter.write_str(&sides[0].iter().map(row).collect::<Vec<_>>().join("/"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawn(text: &str) -> Pattern {
        let rows: Vec<&[u8]> = text.split('/').map(str::as_bytes).collect();
        Pattern::grid(rows.len(), rows[0].len(), |row, column| rows[row][column] == b'x')
    }

    #[test]
    fn symmetries_are_counted() {
        for (text, symmetries) in [
            ("x", 2),
            ("xxx/xxx/xxx", 72),
            ("xxxx/xxxx/xxxx", 144),
            ("xx./x.x/.xx", 12),
            ("xx/x.", 2),
            ("xxxxxxxxx", 362_880),
        ] {
            assert_eq!(drawn(text).symmetries(), f64::from(symmetries), "{text}");
        }
    }

    #[test]
    fn the_walk_finds_every_connected_square_of_six_words_with_three_errors_each() {
        // Of the 297,200 such matrices, 200 are two squares of three. Symmetries count a transpose too.
        let copies = |kind: &Pattern| 2.0 * 720.0 * 720.0 / kind.symmetries();
        assert_eq!(Pattern::regular(6, 3, 9).iter().map(copies).sum::<f64>(), 297_000.0);
    }

    #[test]
    fn patterns_are_equal_up_to_the_order_of_their_words() {
        let pattern = drawn("xxx./x..x/x...");
        assert_eq!(pattern, drawn("xxx/x../x../.x."));
        assert_eq!(pattern, drawn(&pattern.to_string()));
        // These have the same numbers of errors in their words.
        assert_ne!(drawn("xxx./..xx/...x"), drawn("xxx./.x.x/..x."));
    }
}
