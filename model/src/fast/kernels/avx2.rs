//! The kernels in AVX2, 32 positions at a time.
//!
//! Every `unsafe` block here is sound for one of two reasons: an [`Avx2`] exists only on a
//! processor with these instructions, and a load or store stays inside what is borrowed.

use super::{Bytes, Flips, Kernels, Mask, Moves, Reliabilities, SIGN, TILE};
use std::arch::x86_64::*;

/// Proof that the processor has AVX2, and the bit instructions that came with it.
#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<Self> {
        let found = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt");
        found.then_some(Self(()))
    }

    #[inline(always)]
    fn load(self, bytes: &[u8], vector: usize) -> __m256i {
        // SAFETY: the slice has 32 bytes.
        unsafe { _mm256_loadu_si256(bytes[32 * vector..][..32].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8], vector: usize, value: __m256i) {
        // SAFETY: the slice has 32 bytes.
        unsafe { _mm256_storeu_si256(bytes[32 * vector..][..32].as_mut_ptr().cast(), value) }
    }

    /// Sets 32 positions of a mask to the top bits of `flags`.
    #[inline(always)]
    fn mark<const L: usize>(self, mask: &mut Mask<L>, vector: usize, flags: __m256i) {
        assert!(vector < 2 * L);
        // SAFETY: `self` proves AVX2, and the half limb is inside the mask.
        unsafe { mask.0.as_mut_ptr().cast::<i32>().add(vector).write(_mm256_movemask_epi8(flags)) }
    }

    /// All ones in each byte whose position is set, for 32 positions of a mask.
    #[inline(always)]
    fn spread<const L: usize>(self, mask: &Mask<L>, vector: usize) -> __m256i {
        assert!(vector < 2 * L);
        // SAFETY: `self` proves AVX2, and the half limb is inside the mask.
        unsafe {
            let bits = _mm256_set1_epi32(mask.0.as_ptr().cast::<i32>().add(vector).read());
            let own_bit = _mm256_set1_epi64x(0x8040_2010_0804_0201_u64.cast_signed());
            _mm256_cmpeq_epi8(
                _mm256_and_si256(_mm256_shuffle_epi8(bits, self.load(GROUPS, 0)), own_bit),
                own_bit,
            )
        }
    }

    /// Draws the least keys out of lists that are sorted in each lane, and gives their positions.
    #[inline(always)]
    fn draw<const P: usize>(self, mut sorted: [__m256i; P]) -> [u16; P] {
        let mut positions = [0; P];
        // SAFETY: `self` proves AVX2.
        unsafe {
            for keys in sorted {
                self.insert(&mut sorted, _mm256_permute2x128_si256::<1>(keys, keys));
            }
            for position in &mut positions {
                let least = _mm_minpos_epu16(_mm256_castsi256_si128(sorted[0]));
                let [group, _, lane, _] = _mm_cvtsi128_si32(least).to_le_bytes();
                *position = 8 * u16::from(group) + u16::from(lane);
                let lanes = _mm_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7);
                let drawn = _mm_cmpeq_epi16(lanes, _mm_shuffle_epi8(least, _mm_set1_epi16(0x0302)));
                for rank in 1..P {
                    sorted[rank - 1] =
                        _mm256_blendv_epi8(sorted[rank - 1], sorted[rank], _mm256_zextsi128_si256(drawn));
                }
            }
        }
        positions
    }

    /// Puts `key` into a list that is sorted in each 16-bit lane, and drops the greatest.
    #[inline(always)]
    fn insert<const P: usize>(self, sorted: &mut [__m256i; P], mut key: __m256i) {
        for held in sorted {
            // SAFETY: `self` proves AVX2.
            (*held, key) = unsafe { (_mm256_min_epu16(*held, key), _mm256_max_epu16(*held, key)) };
        }
    }
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn with_features<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// For each byte of a vector, the number of its group of eight.
const GROUPS: &[u8] = [[0; 8], [1; 8], [2; 8], [3; 8]].as_flattened();

impl Kernels for Avx2 {
    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        // SAFETY: `self` proves the features.
        unsafe { with_features(work) }
    }

    #[inline(always)]
    fn take_signs<const L: usize>(self, llrs: &mut Bytes<L>) -> Mask<L> {
        let mut signs = Mask::EMPTY;
        for vector in 0..2 * L {
            let both = self.load(llrs, vector);
            self.mark(&mut signs, vector, both);
            // SAFETY: `self` proves AVX2.
            self.store(llrs, vector, unsafe { _mm256_andnot_si256(_mm256_set1_epi8(SIGN as i8), both) });
        }
        signs
    }

    #[inline(always)]
    fn below<const L: usize>(self, magnitudes: &Bytes<L>, steps: &Bytes<L>, mask: &mut Mask<L>) {
        for vector in 0..2 * L {
            // SAFETY: `self` proves AVX2.
            let difference = unsafe {
                let steps = _mm256_min_epu8(self.load(steps, vector), _mm256_set1_epi8(SIGN as i8));
                _mm256_sub_epi8(self.load(magnitudes, vector), steps)
            };
            self.mark(mask, vector, difference);
        }
    }

    #[inline(always)]
    fn flip<const L: usize, const N: usize>(self, word: &mut Mask<L>, flips: Flips) {
        for (first, limbs) in (0..).step_by(256).zip(word.0.as_chunks_mut::<4>().0) {
            // SAFETY: `self` proves AVX2, and four limbs are 32 bytes.
            unsafe {
                let starts = _mm256_setr_epi64x(first, first + 64, first + 128, first + 192);
                let mut bits = _mm256_loadu_si256(limbs.as_ptr().cast());
                for &place in &flips.places()[..N] {
                    // A shift by a negative count, or by more than 63, gives zero.
                    let shifts = _mm256_sub_epi64(_mm256_set1_epi64x(place.into()), starts);
                    bits = _mm256_xor_si256(bits, _mm256_sllv_epi64(_mm256_set1_epi64x(1), shifts));
                }
                _mm256_storeu_si256(limbs.as_mut_ptr().cast(), bits);
            }
        }
    }

    /// A key is a magnitude above the number of its group of eight positions, and its lane is
    /// its place in the group. Each lane keeps its least keys.
    #[inline(always)]
    fn weigh<const L: usize, const P: usize>(
        self,
        channel: &Bytes<L>,
        against: &Mask<L>,
        moves: &Moves<L>,
        ceiling: u8,
        combined: &mut Reliabilities,
    ) -> [u16; P] {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let (mut sorted, one) = ([_mm256_set1_epi8(-1); P], _mm256_set1_epi8(1));
            for vector in 0..2 * L {
                let disagrees = self.spread(against, vector);
                let up = _mm256_andnot_si256(disagrees, self.load(&moves.agree, vector));
                let disagree = _mm256_and_si256(disagrees, self.load(&moves.disagree, vector));
                let down = _mm256_or_si256(disagree, self.load(&moves.fail, vector));

                let magnitude = self.load(channel, vector);
                let kept = _mm256_subs_epu8(_mm256_adds_epu8(magnitude, up), down);
                let overturned = _mm256_subs_epu8(down, _mm256_add_epi8(magnitude, one));
                let size =
                    _mm256_min_epu8(_mm256_or_si256(kept, overturned), _mm256_set1_epi8(ceiling as i8));
                self.store(&mut combined.0, vector, _mm256_add_epi8(_mm256_add_epi8(size, size), one));

                let groups = _mm256_add_epi8(self.load(GROUPS, 0), _mm256_set1_epi8(4 * vector as i8));
                self.insert(&mut sorted, _mm256_unpacklo_epi8(groups, size));
                self.insert(&mut sorted, _mm256_unpackhi_epi8(groups, size));
            }
            self.draw(sorted)
        }
    }

    #[inline(always)]
    fn twist<const L: usize>(self, bytes: &Bytes<L>, by: usize, twisted: &mut Bytes<L>) {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let straight = _mm256_broadcastsi128_si256(_mm_setr_epi8(
                0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
            ));
            let order = _mm256_xor_si256(straight, _mm256_set1_epi8(by as i8));
            for vector in 0..2 * L {
                self.store(twisted, vector, _mm256_shuffle_epi8(self.load(bytes, vector), order));
            }
        }
    }

    #[inline(always)]
    fn transpose<const L: usize>(self, rows: &[Bytes<L>], columns: &mut [Bytes<L>]) {
        for (across, columns) in columns.as_chunks_mut::<TILE>().0.iter_mut().enumerate() {
            for (down, rows) in rows.as_chunks::<TILE>().0.iter().enumerate() {
                // SAFETY: `self` proves AVX2, and each slice has 16 bytes.
                unsafe {
                    let mut tile = [_mm_setzero_si128(); TILE];
                    for (line, row) in tile.iter_mut().zip(rows) {
                        *line = _mm_loadu_si128(row[across * TILE..][..TILE].as_ptr().cast());
                    }
                    // Each perfect shuffle moves one bit of the row number into the column number.
                    for _ in 0..TILE.ilog2() {
                        let before = tile;
                        for i in 0..TILE / 2 {
                            tile[2 * i] = _mm_unpacklo_epi8(before[i], before[i + TILE / 2]);
                            tile[2 * i + 1] = _mm_unpackhi_epi8(before[i], before[i + TILE / 2]);
                        }
                    }
                    for (line, column) in tile.into_iter().zip(&mut *columns) {
                        _mm_storeu_si128(column[down * TILE..][..TILE].as_mut_ptr().cast(), line);
                    }
                }
            }
        }
    }
}
