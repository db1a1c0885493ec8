//! Makes the words of a program, and brings scattered bits together in one.

use super::program::{Bit, Kind, Operation, Pattern, Program, Word};
use super::schedule::Step;
use std::collections::HashMap;

/// A [`Kind::Permute`] takes about as long as so many [`Kind::Insert`]s.
const PERMUTE_COST: usize = 2;

/// A word, and whether it holds the inverse of what is wanted.
pub(super) type Literal = (Word, bool);

/// A bit, and the place in a word at which it is wanted.
pub(super) type Placed = (usize, Bit);

/// A program that is being written. No operation, constant or table is in it twice.
#[derive(Default)]
pub(super) struct Words {
    pub program: Program,
    pub steps: Vec<Step>,
    /// For each word: the step that computes it.
    pub sources: Vec<Option<usize>>,
    /// For each word: it is a *flag*, which has one bit in every place.
    is_flag: Vec<bool>,
    results: HashMap<(Kind, Operation), Word>,
    constants: HashMap<u64, Word>,
    tables: HashMap<Vec<u64>, u32>,
    patterns: HashMap<Pattern, u32>,
}

impl Words {
    pub fn new(program: Program) -> Self {
        let mut words = Self { program, ..Self::default() };
        words.constant(0);
        words
    }

    /// The first of `count` new words.
    pub fn allocate(&mut self, count: usize, is_flag: bool) -> Word {
        let (first, end) = (self.sources.len(), self.sources.len() + count);
        self.program.initial.resize(end, 0);
        self.sources.resize(end, None);
        self.is_flag.resize(end, is_flag);
        first as Word
    }

    pub fn is_flag(&self, word: Word) -> bool {
        self.is_flag[word as usize]
    }

    /// Bit `place` of a literal.
    pub fn bit(&self, (word, is_inverted): Literal, place: usize) -> Bit {
        Bit::new(word, if self.is_flag(word) { 0 } else { place }).inverted_if(is_inverted)
    }

    /// The low `width` bits of the words from `first` on.
    pub fn bits(&self, first: Word, width: usize) -> Vec<Bit> {
        (0..width).map(|bit| self.bit((first + bit as Word / 64, false), bit)).collect()
    }

    pub fn constant(&mut self, value: u64) -> Word {
        if let Some(&word) = self.constants.get(&value) {
            return word;
        }
        let word = self.allocate(1, value == 0 || value == u64::MAX);
        self.program.initial[word as usize] = value;
        self.constants.insert(value, word);
        word
    }

    /// Adds a step, which reads the words `reads` and writes the words `writes`.
    pub fn step(&mut self, kind: Kind, operation: Operation, reads: &[Word], writes: &[Word]) {
        let mut after: Vec<usize> = reads.iter().filter_map(|&word| self.sources[word as usize]).collect();
        after.sort_unstable();
        after.dedup();
        writes.iter().for_each(|&word| self.sources[word as usize] = Some(self.steps.len()));
        self.steps.push(Step { kind, operation, after });
    }

    /// The result of an operation on words.
    pub fn apply(&mut self, kind: Kind, operands: [Word; 3], shift: usize) -> Word {
        self.result(kind, operands, shift, &operands)
    }

    fn result(&mut self, kind: Kind, [a, b, c]: [u32; 3], shift: usize, reads: &[Word]) -> Word {
        let operation = Operation { to: 0, a, b, c, shift: (shift % 64) as u8 };
        if let Some(&word) = self.results.get(&(kind, operation)) {
            return word;
        }
        let are_flags = |words: &[Word]| words.iter().all(|&word| self.is_flag(word));
        let is_flag = match kind {
            Kind::Copy | Kind::And | Kind::AndNot | Kind::Or | Kind::Xor | Kind::Select => are_flags(reads),
            Kind::Mux => are_flags(&[b, c]),
            Kind::Differs | Kind::Less | Kind::Parity => true,
            Kind::Rotate
            | Kind::Insert
            | Kind::Add
            | Kind::Sub
            | Kind::Lookup
            | Kind::Permute
            | Kind::Call => false,
        };
        let to = self.allocate(1, is_flag);
        self.results.insert((kind, operation), to);
        self.step(kind, Operation { to, ..operation }, reads, &[to]);
        to
    }

    /// The entry at `address`, or zero past the table's end.
    pub fn look_up(&mut self, mut entries: Vec<u64>, address: &[Bit]) -> Word {
        entries.resize(1 << address.len(), 0);
        let (tables, mask) = (&mut self.program.tables, entries.len() as u32 - 1);
        let start = *self.tables.entry(entries).or_insert_with_key(|entries| {
            tables.extend(entries);
            (tables.len() - entries.len()) as u32
        });
        let shift =
            self.offset(address.iter().copied().enumerate()).filter(|shift| shift + address.len() <= 64);
        let word = self.word(address, shift.unwrap_or(0));
        self.result(Kind::Lookup, [word, start, mask], shift.unwrap_or(0), &[word])
    }

    /// How far above their places these bits lie, if they lie in order in one word that is no flag.
    pub fn offset(&self, bits: impl Iterator<Item = Placed>) -> Option<usize> {
        let mut keys = bits.map(|(place, bit)| (bit.word(), (64 + bit.place() - place) % 64));
        let first = keys.next().filter(|&(word, _)| !self.is_flag(word))?;
        keys.all(|key| key == first).then_some(first.1)
    }

    /// A word that holds `bits` from place `offset` up, and anything elsewhere.
    pub fn word(&mut self, bits: &[Bit], offset: usize) -> Word {
        let literal = self.gather((offset..).zip(bits.iter().copied()).collect());
        self.upright(literal)
    }

    /// A word that holds the number `bits`, and zeros above it.
    pub fn number(&mut self, bits: &[Bit]) -> Word {
        self.word(&[bits, &[Bit::ZERO; 64][bits.len()..]].concat(), 0)
    }

    /// The word that a literal stands for.
    pub fn upright(&mut self, (word, is_inverted): Literal) -> Word {
        match is_inverted {
            true => {
                let ones = self.constant(u64::MAX);
                self.apply(Kind::Xor, [word, ones, 0], 0)
            }
            false => word,
        }
    }

    /// `bit`, as a bit of a flag.
    pub fn spread(&mut self, bit: Bit) -> Bit {
        if self.is_flag(bit.word()) {
            return bit;
        }
        let mask = self.constant(1 << bit.place());
        Bit::new(self.apply(Kind::Differs, [bit.word(), 0, mask], 0), 0).inverted_if(bit.is_inverted())
    }

    /// A word that holds each bit in its place, counted modulo 64, and anything elsewhere.
    pub fn gather(&mut self, bits: Vec<Placed>) -> Literal {
        let mask_of = |test: fn(Bit) -> bool| {
            bits.iter().filter(|(_, bit)| test(*bit)).fold(0u64, |mask, (place, _)| mask | 1 << (place % 64))
        };
        let (fixed, inverted) = (mask_of(Bit::is_constant), mask_of(Bit::is_inverted));
        let bits: Vec<Placed> = bits.iter().copied().filter(|(_, bit)| !bit.is_constant()).collect();
        if bits.is_empty() {
            return (
                self.constant(if inverted != 0 && inverted == fixed { u64::MAX } else { inverted }),
                false,
            );
        }
        // A bit that fills a run of places is spread over a flag first.
        let repeats = |bit: Bit| bits.windows(3).any(|run| run.iter().all(|&(_, other)| other == bit));
        let mut repeated: Vec<Bit> =
            bits.windows(2).filter(|two| two[0].1 == two[1].1).map(|two| two[0].1).collect();
        repeated.dedup();
        repeated.retain(|&bit| !self.is_flag(bit.word()) && repeats(bit));

        // Each is a word or a repeated bit, a rotation, and the places that those serve.
        let mut moves: Vec<(Bit, Option<usize>, u64)> = Vec::new();
        for &(place, bit) in &bits {
            let key = match repeated.contains(&bit) || self.is_flag(bit.word()) {
                true => (Bit::new(bit.word(), bit.place()), None),
                false => (Bit::new(bit.word(), 0), Some((64 + place - bit.place()) % 64)),
            };
            match moves.iter_mut().find(|known| (known.0, known.1) == key) {
                Some(known) => known.2 |= 1 << (place % 64),
                None => moves.push((key.0, key.1, 1 << (place % 64))),
            }
        }
        moves.sort_by_key(|&(_, rotation, _)| rotation.unwrap_or(0) != 0);
        let is_in_place = fixed == 0 && moves[0].1.unwrap_or(0) == 0;
        let cost = moves.len() + repeated.len() - usize::from(is_in_place);
        if let Some(windows) = self.windows(&bits).filter(|windows| PERMUTE_COST * windows.len() < cost) {
            return (self.permute(&bits, &windows, inverted), false);
        }

        let varying = moves.iter().fold(0, |mask, known| mask | known.2);
        let is_inverted = inverted & varying == varying;
        let wrong = if is_inverted { !inverted } else { inverted };
        let mut word = (fixed != 0).then(|| self.constant(wrong & fixed));
        for (bit, rotation, mask) in moves {
            let from = if rotation.is_some() { bit.word() } else { self.spread(bit).word() };
            word = Some(match (word, rotation.unwrap_or(0)) {
                (None, 0) => from,
                (None, rotation) => self.apply(Kind::Rotate, [from, 0, 0], rotation),
                (Some(rest), rotation) => {
                    let mask = self.constant(mask);
                    match rotation {
                        0 => self.apply(Kind::Select, [mask, from, rest], 0),
                        _ => self.apply(Kind::Insert, [from, rest, mask], rotation),
                    }
                }
            });
        }
        let word = word.expect("some bit varies");
        match wrong & varying {
            0 => (word, is_inverted),
            flips => {
                let flips = self.constant(flips);
                (self.apply(Kind::Xor, [word, flips, 0], 0), false)
            }
        }
    }

    /// The fewest windows that hold these bits, each as its first word. A window ends at a word that
    /// is wanted, since reading those that follow would wait for them to be written.
    fn windows(&self, bits: &[Placed]) -> Option<Vec<Word>> {
        let size = self.program.engine.window()? as Word;
        let mut words: Vec<Word> = bits.iter().map(|(_, bit)| bit.word()).collect();
        words.sort_unstable();
        let mut windows: Vec<Word> = Vec::new();
        for word in words.into_iter().rev() {
            if windows.last().is_none_or(|&first| word < first) {
                windows.push((word + 1).saturating_sub(size));
            }
        }
        Some(windows)
    }

    fn permute(&mut self, bits: &[Placed], windows: &[Word], inverted: u64) -> Word {
        let (mut word, mut end) = (self.constant(inverted), Word::MAX);
        for &first in windows {
            let (mut pattern, mut reads) = (Pattern { bytes: [0; 64], masks: [0; 64] }, vec![word]);
            for &(place, bit) in bits.iter().filter(|(_, bit)| (first..end).contains(&bit.word())) {
                pattern.bytes[place % 64] = (8 * (bit.word() - first) as usize + bit.place() / 8) as u8;
                pattern.masks[place % 64] = 1 << (bit.place() % 8);
                reads.push(bit.word());
            }
            let patterns = &mut self.program.patterns;
            let number = *self.patterns.entry(pattern).or_insert_with(|| {
                patterns.push(pattern);
                patterns.len() as u32 - 1
            });
            (word, end) = (self.result(Kind::Permute, [first, word, number], 0, &reads), first);
        }
        word
    }
}
