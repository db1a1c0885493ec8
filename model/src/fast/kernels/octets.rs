//! The (256,239,2) code in the field that GFNI multiplies in, so that 32 trials take one vector.
//!
//! The locators of two errors are S1 u and S1 (u + 1), where u^2 + u = S3 / S1^3 + 1. A locator of
//! zero is the extension bit. Every `unsafe` block here is sound for the reasons of [`Avx512`].

use super::{Avx512, Flips, Mask, NOWHERE, Reliabilities};
use crate::{Code, Field};
use std::arch::x86_64::*;
use std::array::from_fn;

/// A rank holds a cost above a pattern of so many bits.
const PATTERN_BITS: u32 = 6;
/// The matrix that changes nothing.
const IDENTITY: i64 = 0x0102_0408_1020_4080;

/// The constants of one code. A matrix is a linear map of bytes, as GFNI takes it.
pub(crate) struct Octets {
    /// From the code's field to GFNI's, and back.
    into: i64,
    back: i64,
    /// From u^2 + u to the even u. It gives an odd number if there is none.
    solver: i64,
    /// The position of each locator.
    positions: [u8; 256],
    /// What the first byte of a word adds to S1 and to S3, and the factors for each other byte.
    first_byte: [i64; 2],
    factors: [u8; 64],
    /// For a word of each parity, the patterns that make it even.
    patterns: [[u16; 32]; 2],
}

/// A product in GFNI's field, whose polynomial is 0x11b.
fn times(one: u8, other: u8) -> u8 {
    let step = |sum: u8, bit: u8| sum << 1 ^ (0x1b * (sum >> 7)) ^ (one * (other >> bit & 1));
    (0..8).rev().fold(0, step)
}

/// The matrix of the map that takes bit k to `image(k)`.
fn matrix(image: impl Fn(usize) -> u8) -> i64 {
    i64::from_be_bytes(from_fn(|i| (0..8).fold(0, |row, k| row | (image(k) >> i & 1) << k)))
}

/// The image in GFNI's field of each element of another.
fn isomorphism(field: &Field) -> [u8; 256] {
    let images = |alpha: u8| -> [u8; 256] {
        let term = |x: usize, sum: u8, bit: usize| times(sum, alpha) ^ (x >> bit & 1) as u8;
        from_fn(|x| (0..8).rev().fold(0, |sum, bit| term(x, sum, bit)))
    };
    let is_root = |images: &[u8; 256]| images[usize::from(field.alpha(8))] == times(images[128], images[2]);
    (2..=u8::MAX).map(images).find(is_root).expect("fields of one size are isomorphic")
}

impl Octets {
    /// Those of a code with these `columns`, if it is the extended one of 256 bits that corrects two.
    pub fn new(code: &Code, columns: &[u64]) -> Option<Self> {
        if [code.n(), code.k(), code.t()] != [256, 239, 2] {
            return None;
        }
        let (field, images) = (code.field(), isomorphism(code.field()));
        let source = |image: u8| images.iter().position(|&each| each == image).unwrap_or(0) as u8;
        let part = |position: usize, part: usize| images[usize::from(columns[position].to_le_bytes()[part])];
        let root = |value: u8| (0..=u8::MAX).step_by(2).find(|&u| times(u, u) ^ u == value);
        let rootless = (0..=u8::MAX).find(|&value| root(value).is_none())?;
        let factor =
            |at: usize| images[usize::from(field.alpha((255 - 8 * (at % 32)) * (1 + 2 * (at / 32)) % 255))];
        Some(Self {
            into: matrix(|k| images[1 << k]),
            back: matrix(|k| source(1 << k)),
            solver: matrix(|k| root(1 << k).or(root(1 << k ^ rootless).map(|u| u | 1)).unwrap_or(0)),
            positions: from_fn(|locator| {
                (0..256).find(|&j| usize::from(part(j, 0)) == locator).unwrap_or(0) as u8
            }),
            first_byte: [0, 1].map(|which| matrix(|k| part(k, which))),
            factors: from_fn(factor),
            patterns: [0, 1].map(|odd| from_fn(|u| ((2 * u as u32) | ((u.count_ones() + odd) % 2)) as u16)),
        })
    }

    /// The packed syndrome of a word.
    #[inline(always)]
    pub(super) fn syndrome<const L: usize>(&self, cpu: Avx512, word: Mask<L>) -> u64 {
        let ([s1, s3], limb) = (self.first_byte, |index: usize| word.0[index % L].cast_signed());
        // SAFETY: `cpu` proves the instructions.
        unsafe {
            let cyclic = _mm256_setr_epi64x(limb(0), limb(1), limb(2), limb(3) & i64::MAX);
            let matrices = _mm512_setr_epi64(s1, s1, s1, s1, s3, s3, s3, s3);
            let terms = _mm512_gf2p8affine_epi64_epi8::<0>(_mm512_broadcast_i64x4(cyclic), matrices);
            let terms = _mm512_gf2p8mul_epi8(terms, cpu.load(&self.factors, 0));
            // Words of S1 and S3, folded in halves.
            let (s1, s3) = (_mm512_castsi512_si256(terms), _mm512_extracti64x4_epi64::<1>(terms));
            let sums = _mm256_xor_si256(_mm256_unpacklo_epi8(s1, s3), _mm256_unpackhi_epi8(s1, s3));
            let sums = _mm_xor_si128(_mm256_castsi256_si128(sums), _mm256_extracti128_si256::<1>(sums));
            let sums = _mm_xor_si128(sums, _mm_unpackhi_epi64(sums, sums));
            let sums = _mm_gf2p8affine_epi64_epi8::<0>(sums, _mm_set1_epi64x(self.back));
            let sums = _mm_cvtsi128_si64(sums).cast_unsigned();
            let sums = sums ^ sums >> 32;
            let odd = word.0.iter().fold(0, |sum, limb| sum ^ limb).count_ones() & 1;
            (sums ^ sums >> 16) & 0xFFFF | u64::from(odd) << 16
        }
    }

    /// As [`cheapest`](crate::fast::word::cheapest). Lane u holds pattern 2u or 2u + 1, and `lanes` those tried.
    #[inline(always)]
    pub(super) fn cheapest<const P: usize>(
        &self,
        cpu: Avx512,
        (syndrome, columns): (u64, &[u64]),
        (tested, lanes): ([u16; P], u32),
        reliabilities: &Reliabilities,
    ) -> (u32, Flips, u32) {
        let odd = (syndrome >> 16) as usize & 1;
        // SAFETY: `cpu` proves the instructions, and the patterns and positions fill a vector each.
        unsafe {
            let mut ranks = _mm512_loadu_si512(self.patterns[odd].as_ptr().cast());
            let mut syndromes = _mm512_set1_epi16(syndrome as i16);
            for (i, &position) in tested.iter().enumerate() {
                let flipping = match i {
                    0 => 0x9669_6996 ^ (odd as u32).wrapping_neg(),
                    _ => [0xAAAA_AAAA, 0xCCCC_CCCC, 0xF0F0_F0F0, 0xFF00_FF00, 0xFFFF_0000][i - 1],
                };
                let column = _mm512_maskz_set1_epi16(flipping, columns[usize::from(position)] as i16);
                let cost = _mm512_set1_epi16((reliabilities.at(position) << PATTERN_BITS) as i16);
                syndromes = _mm512_xor_si512(syndromes, column);
                ranks = _mm512_mask_add_epi16(ranks, flipping, ranks, cost);
            }
            let (locators, solved) = self.solve(syndromes);
            let positions = cpu.look_up(&self.positions, locators);
            let costs = cpu.look_up(&reliabilities.0, positions);
            let costs = _mm512_maddubs_epi16(costs, _mm512_set1_epi8(1 << PATTERN_BITS));
            ranks = _mm512_mask_add_epi16(ranks, solved, ranks, costs);

            let undone = _mm512_cmpeq_epi8_mask(positions, _mm512_set1_epi8(tested[0] as i8)) & 0b11 != 0;
            let twice = _mm512_set1_epi16((reliabilities.at(tested[0]) << (PATTERN_BITS + 1)) as i16);
            ranks = _mm512_mask_sub_epi16(ranks, solved & u32::from(undone) & odd as u32, ranks, twice);
            let found = solved | _mm512_testn_epi16_mask(syndromes, syndromes);
            ranks = _mm512_mask_mov_epi16(_mm512_set1_epi16(-1), found & lanes, ranks);

            let half = _mm256_min_epu16(_mm512_castsi512_si256(ranks), _mm512_extracti64x4_epi64::<1>(ranks));
            let quarter = _mm_min_epu16(_mm256_castsi256_si128(half), _mm256_extracti128_si256::<1>(half));
            let best = u32::from(_mm_cvtsi128_si32(_mm_minpos_epu16(quarter)) as u16);
            let mut pairs = [[0u8; 2]; 32];
            _mm512_storeu_si512(pairs.as_mut_ptr().cast(), positions);
            let (pattern, [one, other]) =
                (best % (1 << PATTERN_BITS), pairs[best as usize / 2 % 32].map(u16::from));
            let flips = Flips::new([one, other, NOWHERE, NOWHERE]);
            let flips = std::hint::select_unpredictable(solved >> (pattern / 2) & 1 == 1, flips, Flips::NONE);
            (pattern, flips, if found & lanes == 0 { u32::MAX } else { best >> PATTERN_BITS })
        }
    }

    /// The two locators of each S1 and S3, and the lanes that have two.
    ///
    /// # Safety
    /// The processor must be one of [`Avx512`].
    #[inline(always)]
    unsafe fn solve(&self, syndromes: __m512i) -> (__m512i, u32) {
        // SAFETY: the caller's.
        unsafe {
            let mapped = _mm512_gf2p8affine_epi64_epi8::<0>(syndromes, _mm512_set1_epi64(self.into));
            let swapped = _mm512_shldi_epi16::<8>(mapped, mapped);
            let s1 = _mm512_mask_mov_epi8(mapped, 0xAAAA_AAAA_AAAA_AAAA, swapped);
            let s3 = _mm512_mask_mov_epi8(swapped, 0xAAAA_AAAA_AAAA_AAAA, mapped);
            let inverse = _mm512_gf2p8affineinv_epi64_epi8::<0>(s1, _mm512_set1_epi64(IDENTITY));
            let ratio = _mm512_gf2p8mul_epi8(
                _mm512_gf2p8mul_epi8(inverse, inverse),
                _mm512_gf2p8mul_epi8(inverse, s3),
            );
            let one = _mm512_set1_epi8(1);
            let u = _mm512_gf2p8affine_epi64_epi8::<0>(
                _mm512_xor_si512(ratio, one),
                _mm512_set1_epi64(self.solver),
            );
            let solved = _mm512_mask_testn_epi16_mask(_mm512_test_epi16_mask(s1, s1), u, one);
            (_mm512_gf2p8mul_epi8(s1, _mm512_xor_si512(u, _mm512_set1_epi16(1))), solved)
        }
    }
}
