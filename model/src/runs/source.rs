//! Which random frames a run draws.

use std::fmt;
use std::str::FromStr;

const MOST_SHARDS: u64 = 1_000_000;

/// One of N disjoint shares of a run's frames, written I/N. Shards may be numbered from 0 or
/// from 1: 0/N and N/N are the same one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    /// From 1 to `count`.
    number: u64,
    count: u64,
}

impl Shard {
    /// Every frame.
    pub const WHOLE: Self = Self { number: 1, count: 1 };
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parse =
            |(number, count): (&str, &str)| Some((number.trim().parse().ok()?, count.trim().parse().ok()?));
        match text.split_once('/').and_then(parse) {
            None => Err("a shard is written I/N, such as 2/8".into()),
            Some((_, count)) if !(1..=MOST_SHARDS).contains(&count) => {
                Err(format!("N must be from 1 to {MOST_SHARDS}"))
            }
            Some((number, count)) if number > count => Err(format!("there is no shard {number} of {count}")),
            Some((0, count)) => Ok(Self { number: count, count }),
            Some((number, count)) => Ok(Self { number, count }),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.number, self.count)
    }
}

/// A seed, and a shard of the frames that it gives. Written SEED:I/N.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Source {
    /// The run's seed.
    pub seed: u64,
    /// Its share of that seed's frames.
    pub shard: Shard,
}

impl Source {
    /// Whether the two draw some of the same frames.
    pub fn overlaps(self, other: Self) -> bool {
        let (mut divisor, mut rest) = (self.shard.count, other.shard.count);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        self.seed == other.seed && self.shard.number % divisor == other.shard.number % divisor
    }

    /// Adds `theirs` to `ours`, unless one of each overlap.
    pub(super) fn join(ours: &mut Vec<Self>, theirs: &[Self]) -> Result<(), [Self; 2]> {
        for &one in &*ours {
            if let Some(&other) = theirs.iter().find(|other| other.overlaps(one)) {
                return Err([one, other]);
            }
        }
        ours.extend(theirs);
        Ok(())
    }

    /// The seed of this shard's trial number `trial`. It depends on nothing else, so any thread
    /// or machine may run the trial.
    pub(crate) fn trial_seed(self, ebn0_db: f64, trial: u64) -> u64 {
        let place = trial.wrapping_mul(self.shard.count).wrapping_add(self.shard.number - 1);
        [self.seed, ebn0_db.to_bits(), place].into_iter().fold(0, |state, word| scramble(state ^ word))
    }
}

/// One step of SplitMix64: a bijection in which every bit depends on every other.
fn scramble(word: u64) -> u64 {
    let word = word.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let word = (word ^ (word >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let word = (word ^ (word >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    word ^ (word >> 31)
}

impl FromStr for Source {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let malformed = || format!("{text:?} is not SEED:I/N");
        let (seed, shard) = text.split_once(':').ok_or_else(malformed)?;
        Ok(Self { seed: seed.parse().map_err(|_| malformed())?, shard: shard.parse()? })
    }
}

impl fmt::Display for Source {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.seed, self.shard)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashSet;

    #[test]
    fn sources_overlap_exactly_when_they_share_a_trial() {
        let shards = (1..=6).flat_map(|count| (0..=count).map(move |number| format!("{number}/{count}")));
        let sources: Vec<Source> =
            shards.flat_map(|shard| [1, 2].map(|seed| format!("{seed}:{shard}").parse().unwrap())).collect();
        let seeds =
            |source: Source| (0..40).map(|trial| source.trial_seed(4.0, trial)).collect::<HashSet<_>>();
        for &one in &sources {
            for &other in &sources {
                assert_eq!(one.overlaps(other), !seeds(one).is_disjoint(&seeds(other)), "{one} and {other}");
            }
        }
    }

    #[test]
    fn impossible_shards_are_refused() {
        for text in ["", "3", "3/2", "0/0", "-1/2", "a/b", "1/2/3", "1/99999999"] {
            assert!(text.parse::<Shard>().is_err(), "{text}");
        }
    }
}
