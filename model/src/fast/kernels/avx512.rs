//! The busiest kernels in AVX-512, 64 positions at a time, for words of up to 256 bits.
//!
//! Every `unsafe` block here is sound for one of two reasons: an [`Avx512`] exists only on a
//! processor with these instructions, and a load or store stays inside what is borrowed.

use super::{Avx2, Bytes, Flips, Kernels, Mask, Moves, Reliabilities, Search, Table, word};
use std::arch::x86_64::*;

/// The vectors of a word, and the greatest magnitude that leaves room in a byte for their numbers.
const VECTORS: usize = 4;
const HIGHEST_KEYED: u8 = 62;
/// With no more magnitudes than this, ties are so many that it is quicker to gather than to draw.
const HIGHEST_GATHERED: u8 = 15;
/// Each position of a word.
static POSITIONS: [u8; 256] = {
    let (mut positions, mut position) = ([0; 256], 0);
    while position < 256 {
        positions[position] = position as u8;
        position += 1;
    }
    positions
};

/// Proof that the processor has AVX-512 for bytes, with their permutes and GFNI.
#[derive(Clone, Copy)]
pub(crate) struct Avx512(Avx2);

impl Avx512 {
    pub fn detect() -> Option<Self> {
        let found = is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vbmi")
            && is_x86_feature_detected!("avx512vbmi2")
            && is_x86_feature_detected!("gfni");
        Avx2::detect().filter(|_| found).map(Self)
    }

    #[inline(always)]
    pub(super) fn load(self, bytes: &[u8], vector: usize) -> __m512i {
        // SAFETY: the slice has 64 bytes.
        unsafe { _mm512_loadu_si512(bytes[64 * vector..][..64].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8], vector: usize, value: __m512i) {
        // SAFETY: the slice has 64 bytes.
        unsafe { _mm512_storeu_si512(bytes[64 * vector..][..64].as_mut_ptr().cast(), value) }
    }

    /// The entries of a table of 256 bytes.
    #[inline(always)]
    pub(super) fn look_up(self, table: &[u8], indexes: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe {
            let low = _mm512_permutex2var_epi8(self.load(table, 0), indexes, self.load(table, 1));
            let high = _mm512_permutex2var_epi8(self.load(table, 2), indexes, self.load(table, 3));
            _mm512_mask_mov_epi8(low, _mm512_movepi8_mask(indexes), high)
        }
    }

    /// Gathers the positions of each magnitude in turn, until there are enough.
    #[inline(always)]
    fn gather<const P: usize>(self, sizes: [__m512i; VECTORS]) -> [u16; P] {
        let (mut positions, mut count, mut size) = ([0u8; 16], 0, 0);
        while count < P {
            for (vector, &sizes) in sizes.iter().enumerate() {
                // SAFETY: `self` proves AVX-512.
                unsafe {
                    let lanes = _mm512_cmpeq_epi8_mask(sizes, _mm512_set1_epi8(size));
                    let gathered = _mm512_maskz_compress_epi8(lanes, self.load(&POSITIONS, vector));
                    // Only the first few count, and a short store is quicker to read back.
                    let first = _mm_cvtsi128_si64(_mm512_castsi512_si128(gathered));
                    positions[count..][..8].copy_from_slice(&first.to_le_bytes());
                    count = P.min(count + lanes.count_ones() as usize);
                }
            }
            size += 1;
        }
        let mut least = [0; P];
        least.iter_mut().zip(positions).for_each(|(least, position)| *least = position.into());
        least
    }

    /// Draws the least keys, and gives their positions. Among equal keys the lowest lane wins.
    #[inline(always)]
    fn draw<const P: usize>(self, mut keys: [__m512i; VECTORS]) -> [u16; P] {
        let mut positions = [0; P];
        // SAFETY: `self` proves AVX-512.
        unsafe {
            for (low, high) in [(0, 1), (2, 3), (0, 2), (1, 3), (1, 2)] {
                (keys[low], keys[high]) =
                    (_mm512_min_epu8(keys[low], keys[high]), _mm512_max_epu8(keys[low], keys[high]));
            }
            for position in &mut positions {
                let half =
                    _mm256_min_epu8(_mm512_castsi512_si256(keys[0]), _mm512_extracti64x4_epi64::<1>(keys[0]));
                let quarter = _mm_min_epu8(_mm256_castsi256_si128(half), _mm256_extracti128_si256::<1>(half));
                let least = _mm_minpos_epu16(_mm_min_epu8(quarter, _mm_srli_epi16::<8>(quarter)));
                let lanes = _mm512_cmpeq_epi8_mask(keys[0], _mm512_broadcastb_epi8(least));
                *position =
                    64 * (_mm_cvtsi128_si32(least) as u16 % VECTORS as u16) + lanes.trailing_zeros() as u16;
                for rank in 0..VECTORS {
                    let next = if rank + 1 < VECTORS { keys[rank + 1] } else { _mm512_set1_epi8(-1) };
                    keys[rank] = _mm512_mask_mov_epi8(keys[rank], lanes & lanes.wrapping_neg(), next);
                }
            }
        }
        positions
    }
}

#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,avx512vbmi2,gfni,bmi1,bmi2,popcnt")]
fn with_features<R>(work: impl FnOnce() -> R) -> R {
    work()
}

impl Kernels for Avx512 {
    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        // SAFETY: `self` proves the features.
        unsafe { with_features(work) }
    }

    #[inline(always)]
    fn take_signs<const L: usize>(self, llrs: &mut Bytes<L>) -> Mask<L> {
        self.0.take_signs(llrs)
    }

    #[inline(always)]
    fn below<const L: usize>(self, magnitudes: &Bytes<L>, steps: &Bytes<L>, mask: &mut Mask<L>) {
        for (vector, limb) in mask.0.iter_mut().enumerate() {
            // SAFETY: `self` proves AVX-512.
            *limb =
                unsafe { _mm512_cmplt_epu8_mask(self.load(magnitudes, vector), self.load(steps, vector)) };
        }
    }

    #[inline(always)]
    fn flip<const L: usize, const N: usize>(self, word: &mut Mask<L>, flips: Flips) {
        self.0.flip::<L, N>(word, flips);
    }

    /// A key is a magnitude above the number of its vector, and its lane is its place in the vector.
    #[inline(always)]
    fn weigh<const L: usize, const P: usize>(
        self,
        channel: &Bytes<L>,
        against: &Mask<L>,
        moves: &Moves<L>,
        ceiling: u8,
        combined: &mut Reliabilities,
    ) -> [u16; P] {
        if L != VECTORS || ceiling > HIGHEST_KEYED {
            return self.0.weigh(channel, against, moves, ceiling, combined);
        }
        // SAFETY: `self` proves AVX-512.
        unsafe {
            let one = _mm512_set1_epi8(1);
            let (mut keys, mut sizes) = ([one; VECTORS], [one; VECTORS]);
            for (vector, (key, &disagrees)) in keys.iter_mut().zip(&against.0).enumerate() {
                let magnitude = self.load(channel, vector);
                let raised =
                    _mm512_mask_adds_epu8(magnitude, !disagrees, magnitude, self.load(&moves.agree, vector));
                let down = _mm512_mask_mov_epi8(
                    self.load(&moves.fail, vector),
                    disagrees,
                    self.load(&moves.disagree, vector),
                );

                let overturned = _mm512_subs_epu8(down, _mm512_add_epi8(magnitude, one));
                let size = _mm512_or_si512(_mm512_subs_epu8(raised, down), overturned);
                let size = _mm512_min_epu8(size, _mm512_set1_epi8(ceiling as i8));
                sizes[vector] = size;
                let twice = _mm512_add_epi8(size, size);
                self.store(&mut combined.0, vector, _mm512_add_epi8(twice, one));
                *key = _mm512_add_epi8(_mm512_add_epi8(twice, twice), _mm512_set1_epi8(vector as i8));
            }
            if P > 2 && ceiling <= HIGHEST_GATHERED { self.gather(sizes) } else { self.draw(keys) }
        }
    }

    #[inline(always)]
    fn cheapest<const N: usize, const P: usize>(
        self,
        table: &Table,
        syndrome: u64,
        tested: [u16; P],
        search: Search,
        reliabilities: &Reliabilities,
    ) -> (u32, Flips, u32) {
        // With that ceiling, a cost and a pattern fit 16 bits.
        match table.octets.as_ref().filter(|_| N == 2 && P > 2 && search.ceiling <= HIGHEST_KEYED) {
            Some(octets) => {
                octets.cheapest(self, (syndrome, &table.columns), (tested, search.pairs), reliabilities)
            }
            None => word::cheapest::<N, P>(table, syndrome, tested, search, reliabilities),
        }
    }

    #[inline(always)]
    fn add_syndromes<const L: usize>(
        self,
        table: &Table,
        [one, other]: [&[Mask<L>]; 2],
        syndromes: &mut [u64],
    ) -> bool {
        let Some(octets) = &table.octets else { return false };
        for ((syndrome, &one), &other) in syndromes.iter_mut().zip(one).zip(other) {
            *syndrome ^= octets.syndrome(self, one ^ other);
        }
        true
    }

    #[inline(always)]
    fn twist<const L: usize>(self, bytes: &Bytes<L>, by: usize, twisted: &mut Bytes<L>) {
        // SAFETY: `self` proves AVX-512.
        unsafe {
            let straight =
                _mm512_broadcast_i32x4(_mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15));
            let order = _mm512_xor_si512(straight, _mm512_set1_epi8(by as i8));
            for vector in 0..L {
                self.store(twisted, vector, _mm512_shuffle_epi8(self.load(bytes, vector), order));
            }
        }
    }

    #[inline(always)]
    fn transpose<const L: usize>(self, rows: &[Bytes<L>], columns: &mut [Bytes<L>]) {
        self.0.transpose(rows, columns);
    }
}
