//! The fields of a port's value, which is 64-bit words, the lowest first.

/// The `width` bits from bit `low` up: from 1 to 64. Those past the last word are zero.
pub fn field(words: &[u64], low: usize, width: usize) -> u64 {
    let word = |index: usize| u128::from(words.get(index).copied().unwrap_or(0));
    ((word(low / 64 + 1) << 64 | word(low / 64)) >> (low % 64)) as u64 & u64::MAX >> (64 - width)
}

/// Any number of such bits, one by one.
pub fn unpack(words: &[u64], low: usize, count: usize) -> Vec<bool> {
    let mut bits = vec![false; count.next_multiple_of(64)];
    for (index, bits) in bits.chunks_exact_mut(64).enumerate() {
        let word = field(words, low + 64 * index, 64);
        bits.iter_mut().enumerate().for_each(|(place, bit)| *bit = word >> place & 1 == 1);
    }
    bits.truncate(count);
    bits
}

/// `values` side by side, each in `width` bits of two's complement: from 1 to 64.
pub fn pack(values: &[i8], width: usize) -> Vec<u64> {
    let (mut words, mut pending, mut filled) =
        (Vec::with_capacity((values.len() * width).div_ceil(64)), 0u128, 0);
    for &value in values {
        pending |= u128::from(value as u64 & u64::MAX >> (64 - width)) << filled;
        filled += width;
        if filled >= 64 {
            words.push(pending as u64);
            (pending, filled) = (pending >> 64, filled - 64);
        }
    }
    words.extend((filled > 0).then_some(pending as u64));
    words
}
