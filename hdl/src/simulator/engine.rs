//! How a program is run on this processor.

/// The most words that a pattern picks from.
pub(super) const WIDEST_WINDOW: usize = 16;

/// As machine code, with these vector instructions to gather scattered bits, or else by a loop over
/// its operations, in which such bits move by rotations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Engine {
    #[default]
    Loops,
    Avx2,
    Avx512,
}

impl Engine {
    /// Those that work here, the best last.
    pub fn available() -> Vec<Self> {
        [Self::Loops, Self::Avx2, Self::Avx512].into_iter().filter(|engine| engine.is_supported()).collect()
    }

    #[cfg(target_arch = "x86_64")]
    pub(super) fn is_supported(self) -> bool {
        use std::arch::is_x86_feature_detected as has;
        match self {
            Self::Loops => true,
            Self::Avx2 => has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt"),
            Self::Avx512 => Self::Avx2.is_supported() && has!("avx512bw") && has!("avx512vbmi"),
        }
    }

    #[cfg(not(target_arch = "x86_64"))]
    pub(super) fn is_supported(self) -> bool {
        self == Self::Loops
    }

    /// The words that one pattern picks from.
    pub(super) fn window(self) -> Option<usize> {
        match self {
            Self::Loops => None,
            Self::Avx2 => Some(2),
            Self::Avx512 => Some(WIDEST_WINDOW),
        }
    }
}
