//! What a netlist is compiled to: operations on an array of 64-bit words.

use super::engine::Engine;
use std::ops::{Not, Range};
use std::sync::Arc;

/// The index of a word. Word 0 is always zero.
pub(super) type Word = u32;

/// Where one bit of a signal lies, and whether it is inverted there. Wires and inverters only
/// rearrange these, and so cost nothing at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bit(u32);

impl Bit {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(1);

    pub fn new(word: Word, place: usize) -> Self {
        assert!(word < 1 << 25, "a program has at most 2^25 words");
        Self(word << 7 | (place as u32 % 64) << 1)
    }

    pub fn word(self) -> Word {
        self.0 >> 7
    }

    pub fn place(self) -> usize {
        (self.0 as usize >> 1) % 64
    }

    pub fn is_inverted(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn inverted_if(self, invert: bool) -> Self {
        Self(self.0 ^ u32::from(invert))
    }

    pub fn is_constant(self) -> bool {
        self.word() == 0
    }

    pub fn read(self, words: &[u64]) -> u64 {
        (words[self.word() as usize] >> self.place() ^ u64::from(self.0)) & 1
    }
}

impl Not for Bit {
    type Output = Self;

    fn not(self) -> Self {
        self.inverted_if(true)
    }
}

/// What an [`Operation`] gives, from the words at `a`, `b` and `c`. A test gives all ones or all zeros.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Kind {
    Copy,
    And,
    /// `a & !b`.
    AndNot,
    Or,
    Xor,
    /// Bit by bit: `b` where `a` has a one, and otherwise `c`.
    Select,
    /// `b` if bit `shift` of `a` is one, and otherwise `c`.
    Mux,
    /// `a`, rotated left by `shift`.
    Rotate,
    /// That where the mask `c` has a one, and otherwise `b`.
    Insert,
    /// Tests under the mask `c`: whether `a` and `b` differ, whether `a` is less, and its parity.
    Differs,
    Less,
    Parity,
    Add,
    Sub,
    /// The entry of [`Program::tables`] at `b + (word a >> shift & c)`. `b` and `c` are numbers.
    Lookup,
    /// `b`, XOR the bits that pattern number `c` picks out of the words from `a` on.
    Permute,
    /// Call number `c`.
    Call,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Operation {
    pub to: Word,
    pub a: u32,
    pub b: u32,
    pub c: u32,
    pub shift: u8,
}

/// For each bit of a result: a byte of a window of words, and a mask of one bit of it or of none.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(C, align(64))]
pub(super) struct Pattern {
    pub bytes: [u8; 64],
    pub masks: [u8; 64],
}

/// A RAM, with the words that hold its inputs. Those of the addresses have no other bits.
pub(super) struct RamPorts {
    pub depth: usize,
    pub write: Bit,
    pub write_address: Word,
    pub d: Vec<Word>,
    pub read: Bit,
    pub read_address: Word,
    pub q: Word,
}

/// A port. Its words are neighbours, and their spare bits are zero.
pub(super) struct Port {
    pub name: String,
    pub first: Word,
    pub width: usize,
    pub is_input: bool,
    /// For an output: the inputs that reach it within a clock, as indexes of the ports.
    pub follows: Vec<usize>,
}

/// Words to copy between a program and an instance in it, each as `(to, from)`.
pub(super) type Copies = Vec<(Word, Word)>;

/// Fetches outputs of an instance: with no `inputs` those that follow from its state, and otherwise
/// one that follows from these.
pub(super) struct Call {
    pub instance: usize,
    pub inputs: Copies,
    pub outputs: Copies,
}

#[derive(Default)]
pub(super) struct Program {
    pub engine: Engine,
    /// Constants, and zeros for all else.
    pub initial: Vec<u64>,
    pub tables: Vec<u64>,
    pub patterns: Vec<Pattern>,
    /// The words of the registers and of the RAMs' outputs, and those of them that hold one bit in
    /// every place.
    pub state: Range<usize>,
    pub flags: Vec<Word>,
    /// Delay lines of so many words a stage lie end to end, so one move advances them all.
    pub lines: Vec<(Range<usize>, usize)>,
    pub rams: Vec<RamPorts>,
    pub calls: Vec<Call>,
    pub ports: Vec<Port>,
    /// The bits of each net that is in use.
    pub nets: Vec<Option<Arc<[Bit]>>>,
}

/// The ones in word `index` of a value of `width` bits.
pub(super) fn word_mask(width: usize, index: usize) -> u64 {
    u64::MAX >> (64 - (width - 64 * index).min(64))
}
