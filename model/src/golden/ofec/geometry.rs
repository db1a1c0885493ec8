//! Where the bits of an oFEC word lie.
//!
//! V(R, C, r, c) is the bit at row r and column c of block C in block row R. Each (R, r) has a word W.

/// The block rows whose words have a front of zeros, if the stream starts with them.
pub(super) const OPENING: usize = 20;

/// A bit of the stream: its frame, and its index in that frame's y.
pub(super) type Bit = (usize, usize);

/// V(`row`, `block`, `r`, `c`).
fn v(row: usize, block: usize, r: usize, c: usize) -> Bit {
    (row / 2, row % 2 * 256 + 512 * block + 16 * r + c)
}

/// W(`k`) of word `r` in a block `row`. The front of an opening word is no bit of the stream.
pub(super) fn w(row: usize, r: usize, k: usize) -> Option<Bit> {
    match k {
        128.. => Some(v(row, (k - 128) / 16, r, (k % 16) ^ r)),
        _ => Some(v(other_row(row, k)?, k / 16, (k % 16) ^ r, r)),
    }
}

/// The block row of the other word that holds W(`k`). It is word `r ^ (k % 16)` there, at `k ^ 128`.
/// Two opening words never cross.
pub(super) fn other_row(row: usize, k: usize) -> Option<usize> {
    match k {
        128.. => Some((row + OPENING - 2 * ((k - 128) / 16)) ^ 1).filter(|&later| later >= OPENING),
        _ => (row >= OPENING).then(|| (row ^ 1) - OPENING + 2 * (k / 16)),
    }
}
