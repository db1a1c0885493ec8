//! Numbers from binary files that have no header.

use super::Numbers;
use crate::files::Bytes;
use anyhow::{Result, bail};
use std::io::{BufRead, ErrorKind, Read};

/// How one number is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Element {
    pub class: Class,
    /// 1, 2, 4 or 8.
    pub bytes: usize,
    pub big_endian: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Float,
    Signed,
    Unsigned,
}

impl Element {
    pub const F32: Self = Self { class: Class::Float, bytes: 4, big_endian: false };
    pub const F64: Self = Self { bytes: 8, ..Self::F32 };
    pub const U8: Self = Self { class: Class::Unsigned, bytes: 1, big_endian: false };
    pub const I8: Self = Self { class: Class::Signed, ..Self::U8 };
    pub const I16: Self = Self { bytes: 2, ..Self::I8 };

    /// The numbers in these bytes, in single precision.
    pub fn singles(self, mut bytes: &[u8]) -> Result<Vec<f32>> {
        match self {
            Self::F32 => Ok(bytes.as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes)).collect()),
            Self::F64 => {
                Ok(bytes.as_chunks().0.iter().map(|&bytes| f64::from_le_bytes(bytes) as f32).collect())
            }
            _ => (0..bytes.len() / self.bytes).map(|_| Ok(self.read(&mut bytes)? as f32)).collect(),
        }
    }

    /// The next number, which must be there in full.
    pub fn read(self, source: &mut impl Read) -> Result<f64> {
        let mut bytes = [0; 8];
        match source.read_exact(&mut bytes[..self.bytes]) {
            Err(error) if error.kind() == ErrorKind::UnexpectedEof => bail!("the file is cut off"),
            read => read?,
        }
        let spare = 64 - 8 * self.bytes;
        let bits =
            if self.big_endian { u64::from_be_bytes(bytes) >> spare } else { u64::from_le_bytes(bytes) };
        Ok(match (self.class, self.bytes) {
            (Class::Unsigned, _) => bits as f64,
            (Class::Signed, _) => ((bits << spare).cast_signed() >> spare) as f64,
            (Class::Float, 2) => half(bits),
            (Class::Float, 4) => f32::from_bits(bits as u32).into(),
            (Class::Float, _) => f64::from_bits(bits),
        })
    }
}

/// IEEE 754 half precision.
fn half(bits: u64) -> f64 {
    let fraction = (bits & 0x3FF) as f64;
    let size = match (bits >> 10 & 0x1F) as i32 {
        0 => fraction * 2f64.powi(-24),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        exponent => (1024.0 + fraction) * 2f64.powi(exponent - 25),
    };
    if bits >> 15 == 1 { -size } else { size }
}

/// Elements, one after another.
pub struct Raw {
    source: Bytes,
    element: Element,
    started: u64,
}

impl Raw {
    pub fn new(source: Bytes, element: Element) -> Self {
        Self { source, element, started: 0 }
    }
}

impl Numbers for Raw {
    fn next(&mut self) -> Result<Option<f64>> {
        if self.source.fill_buf()?.is_empty() {
            return Ok(None);
        }
        self.started += 1;
        self.element.read(&mut self.source).map(Some)
    }

    fn place(&self) -> String {
        format!(
            "value {} at byte {}",
            self.started,
            self.started.saturating_sub(1) * self.element.bytes as u64
        )
    }

    fn remark(&self) -> String {
        let advice = "; it was read as little-endian 32-bit floats, and doubles need --input-format f64";
        if self.element == Element::F32 { advice.into() } else { String::new() }
    }
}

/// Bits, eight to a byte from the highest down, with zeros to fill the last byte.
pub struct Packed {
    source: Bytes,
    frame_bits: u64,
    bits: u64,
    /// What is left of the present byte, at its top.
    byte: u8,
}

impl Packed {
    pub fn new(source: Bytes, frame_bits: usize) -> Self {
        Self { source, frame_bits: frame_bits as u64, bits: 0, byte: 0 }
    }
}

impl Numbers for Packed {
    fn next(&mut self) -> Result<Option<f64>> {
        if self.bits.is_multiple_of(8) {
            let Some(&byte) = self.source.fill_buf()?.first() else { return Ok(None) };
            self.source.consume(1);
            self.byte = byte;
        } else if self.byte == 0
            && self.bits.is_multiple_of(self.frame_bits)
            && self.source.fill_buf()?.is_empty()
        {
            return Ok(None);
        }
        let bit = self.byte >> 7;
        (self.byte, self.bits) = (self.byte << 1, self.bits + 1);
        Ok(Some(bit.into()))
    }

    fn place(&self) -> String {
        format!("byte {}", self.bits.saturating_sub(1) / 8)
    }

    fn remark(&self) -> String {
        "; packed bits run on from one frame to the next, and only the last byte is padded, with zeros".into()
    }
}
