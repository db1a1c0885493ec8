//! The check that follows each piece of payload: CRC-32/BZIP2.

use ::crc::{CRC_32_BZIP2, Crc, Table};

/// The bits of a CRC.
pub const BITS: usize = 32;
/// The generator, without its highest term. The register starts as all ones, takes the first bit as
/// the highest, and is sent inverted, its highest bit first.
pub const POLYNOMIAL: u32 = CRC_32_BZIP2.poly;

static CRC: Crc<u32, Table<16>> = Crc::<u32, Table<16>>::new(&CRC_32_BZIP2);

/// The CRC of a piece, in the order sent. A piece is a whole number of bytes.
pub fn of(piece: &[bool]) -> [bool; BITS] {
    let (bytes, rest) = piece.as_chunks::<8>();
    assert!(rest.is_empty(), "a piece is whole bytes");
    // The product gathers the lowest bit of each of eight bytes.
    let pack = |bits: &[bool; 8]| {
        (u64::from_le_bytes(bits.map(u8::from)).wrapping_mul(0x8040_2010_0804_0201) >> 56) as u8
    };
    let sum = CRC.checksum(&bytes.iter().map(pack).collect::<Vec<u8>>());
    std::array::from_fn(|bit| sum >> (BITS - 1 - bit) & 1 == 1)
}
