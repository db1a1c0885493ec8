//! A few positions of a word, packed so that they can be used without a branch.

/// The place of a flip that is not made. It lies past the end of every word.
pub(super) const NOWHERE: u16 = 0x7FF;
/// Marks a place that makes decoding fail. As a cost, it is above every limit.
pub(super) const FAILURE: u16 = 0x8000;
/// A one in each place.
const EACH: u64 = 0x0001_0001_0001_0001;

/// Up to four positions to flip, in 16 bits each, or a failure that flips nothing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flips(u64);

impl Flips {
    pub(super) const NONE: Self = Self(NOWHERE as u64 * EACH);
    pub(super) const FAILED: Self = Self(Self::NONE.0 | FAILURE as u64);

    /// Whether decoding found a codeword.
    #[inline(always)]
    pub fn found(self) -> bool {
        self.penalty() == 0
    }

    /// The positions to flip.
    pub fn positions(self) -> impl Iterator<Item = usize> {
        self.places().into_iter().filter(|&place| place < NOWHERE).map(usize::from)
    }

    #[inline(always)]
    pub(super) fn new([a, b, c, d]: [u16; 4]) -> Self {
        Self(u64::from(a) | u64::from(b) << 16 | u64::from(c) << 32 | u64::from(d) << 48)
    }

    #[inline(always)]
    pub(super) fn places(self) -> [u16; 4] {
        [self.0 as u16, (self.0 >> 16) as u16, (self.0 >> 32) as u16, (self.0 >> 48) as u16]
    }

    /// These flips, with `position` in a place that was free.
    #[inline(always)]
    pub(super) fn filling(self, place: usize, position: u16) -> Self {
        Self(self.0 ^ u64::from(position ^ NOWHERE) << (16 * place))
    }

    /// Whether no place is marked as a [`FAILURE`].
    #[inline(always)]
    pub(super) fn all_valid(self) -> bool {
        self.0 & (u64::from(FAILURE) * EACH) == 0
    }

    /// What a failure adds to a cost, and zero for a success.
    #[inline(always)]
    pub(super) fn penalty(self) -> u32 {
        u32::from(self.0 as u16 & FAILURE)
    }

    /// One bit for each place that does not hold `position`.
    #[inline(always)]
    fn others(self, position: u16) -> u64 {
        (((self.0 ^ (u64::from(position) * EACH)) & Self::NONE.0) + Self::NONE.0) & (Self::NONE.0 + EACH)
    }

    #[inline(always)]
    pub(super) fn contains(self, position: u16) -> bool {
        self.others(position) != Self::NONE.0 + EACH
    }

    /// The number of flips at neither of two positions.
    #[inline(always)]
    pub(super) fn count_outside(self, [one, other]: [u16; 2]) -> u32 {
        (self.others(one) & self.others(other) & self.others(NOWHERE)).count_ones()
    }
}
