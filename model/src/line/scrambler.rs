//! The scrambler, which starts afresh in each super-frame.

/// Each bit of the sequence is the sum of those so many places before it. The first 16 are ones.
pub const TAPS: [usize; 4] = [1, 3, 12, 16];

/// The first `length` bits that are added to a super-frame.
pub fn sequence(length: usize) -> Vec<bool> {
    recurrence(vec![true; TAPS[3]], TAPS, length)
}

/// Continues `bits` to a `length`, each new one being the sum of those that lie `taps` before it.
pub(super) fn recurrence(mut bits: Vec<bool>, taps: [usize; 4], length: usize) -> Vec<bool> {
    for n in bits.len()..length {
        bits.push(taps.iter().fold(false, |sum, tap| sum ^ bits[n - tap]));
    }
    bits.truncate(length);
    bits
}
