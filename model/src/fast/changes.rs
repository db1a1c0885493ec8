//! The bits that a pass changes.
//!
//! How many change in a word is as good as random. So they are not found by loops that a
//! processor would mispredict, but by lists to which every step writes, and which only some lengthen.

use super::mask::Mask;

/// Lists the indexes below `count` that pass `test`.
#[inline(always)]
pub(super) fn select(list: &mut [u16], count: usize, test: impl Fn(usize) -> bool) -> &[u16] {
    let mut length = 0;
    for index in 0..count {
        list[length] = index as u16;
        length += usize::from(test(index));
    }
    &list[..length]
}

/// The changed bits of a limb, its word, and its first position there.
#[derive(Clone, Copy, Default)]
struct Limb {
    bits: u64,
    word: u16,
    first: u16,
}

/// The differences between two versions of a sheet.
pub(super) struct Changes {
    words: Vec<u16>,
    limbs: Vec<Limb>,
    length: usize,
}

impl Changes {
    pub fn new(words: usize, limbs: usize) -> Self {
        Self { words: vec![0; words], limbs: vec![Limb::default(); words * limbs], length: 0 }
    }

    /// Notes where `new` differs from `old`, among the `writable` positions.
    #[inline(always)]
    pub fn find<const L: usize>(&mut self, old: &[Mask<L>], new: &[Mask<L>], writable: Mask<L>) {
        let (old, limbs, mut length) = (&old[..new.len()], &mut self.limbs[..], 0);
        for &word in select(&mut self.words, new.len(), |i| !(old[i] ^ new[i]).is_empty()) {
            let (old, new) = (&old[usize::from(word)], &new[usize::from(word)]);
            for limb in 0..L {
                let bits = (old.0[limb] ^ new.0[limb]) & writable.0[limb];
                limbs[length] = Limb { bits, word, first: 64 * limb as u16 };
                length += usize::from(bits != 0);
            }
        }
        self.length = length;
    }

    /// Notes the same, and makes the changes in `old`.
    #[inline(always)]
    pub fn write<const L: usize>(&mut self, old: &mut [Mask<L>], new: &[Mask<L>], writable: Mask<L>) {
        self.find(old, new, writable);
        for limb in &self.limbs[..self.length] {
            old[usize::from(limb.word)].0[usize::from(limb.first) / 64 % L] ^= limb.bits;
        }
    }

    /// Gives `visit` the word and the position of each difference noted.
    #[inline(always)]
    pub fn drain(&mut self, mut visit: impl FnMut(usize, usize)) {
        let mut limbs = &mut self.limbs[..std::mem::take(&mut self.length)];
        while !limbs.is_empty() {
            let mut length = 0;
            for index in 0..limbs.len() {
                let Limb { bits, word, first } = limbs[index];
                visit(word.into(), usize::from(first) + bits.trailing_zeros() as usize);
                let bits = bits & (bits - 1);
                limbs[length] = Limb { bits, word, first };
                length += usize::from(bits != 0);
            }
            limbs = &mut limbs[..length];
        }
    }
}
