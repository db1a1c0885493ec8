//! Picking any 64 bits out of a few neighbouring words, with vector instructions.

/// The vector instructions that a program uses. Without any, scattered bits move by rotations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Vectors(Set);

/// Only [`Vectors::available`] names one other than `None`, so its instructions are safe to run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Set {
    #[default]
    None,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// The most words that a pattern picks from.
pub(super) const WIDEST_WINDOW: usize = 16;

impl Vectors {
    /// Those that this processor has, the best last.
    pub fn available() -> Vec<Self> {
        #[cfg(target_arch = "x86_64")]
        let sets = {
            use std::arch::is_x86_feature_detected as has;
            let avx2 = has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt");
            [
                (Set::None, true),
                (Set::Avx2, avx2),
                (Set::Avx512, avx2 && has!("avx512bw") && has!("avx512vbmi")),
            ]
        };
        #[cfg(not(target_arch = "x86_64"))]
        let sets = [(Set::None, true)];
        sets.into_iter().filter_map(|(set, is_there)| is_there.then_some(Self(set))).collect()
    }

    pub(super) fn set(self) -> Set {
        self.0
    }

    /// The words that one pattern picks from.
    pub(super) fn window(self) -> Option<usize> {
        match self.0 {
            Set::None => None,
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 => Some(2),
            #[cfg(target_arch = "x86_64")]
            Set::Avx512 => Some(WIDEST_WINDOW),
        }
    }
}

/// For each bit of a result: a byte of the window, and a mask of one bit of it or of none.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(align(64))]
pub(super) struct Pattern {
    pub bytes: [u8; 64],
    pub masks: [u8; 64],
}

#[cfg(target_arch = "x86_64")]
pub(super) mod x86 {
    use super::{Pattern, WIDEST_WINDOW};
    use std::arch::x86_64::*;
    use std::mem::transmute;

    #[inline]
    #[target_feature(enable = "avx2")]
    pub fn permute_avx2(words: &[u64], pattern: &Pattern) -> u64 {
        let window = _mm256_broadcastsi128_si256(_mm_set_epi64x(words[1] as i64, words[0] as i64));
        // SAFETY: any 64 bytes are two vectors of integers.
        let [bytes, masks] =
            unsafe { transmute::<[[u8; 64]; 2], [[__m256i; 2]; 2]>([pattern.bytes, pattern.masks]) };
        let zeros = |half: usize| {
            let picked = _mm256_and_si256(_mm256_shuffle_epi8(window, bytes[half]), masks[half]);
            u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(picked, _mm256_setzero_si256())) as u32)
        };
        !(zeros(0) | zeros(1) << 32)
    }

    #[inline]
    #[target_feature(enable = "avx512bw,avx512vbmi")]
    pub fn permute_avx512(words: &[u64], pattern: &Pattern) -> u64 {
        let window: [u64; WIDEST_WINDOW] = *words.first_chunk().expect("a program ends in a spare window");
        // SAFETY: any 128 bytes are two vectors of integers.
        let ([low, high], [bytes, masks]) = unsafe {
            (
                transmute::<[u64; WIDEST_WINDOW], [__m512i; 2]>(window),
                transmute::<[[u8; 64]; 2], [__m512i; 2]>([pattern.bytes, pattern.masks]),
            )
        };
        _mm512_test_epi8_mask(_mm512_permutex2var_epi8(low, bytes, high), masks)
    }
}
