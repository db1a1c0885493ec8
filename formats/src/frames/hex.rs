//! The beats of a port, as `bee generate` and `bee vectors` write them for `$readmemh`.

use super::{Numbers, Shape, ValueKind};
use crate::files::Bytes;
use anyhow::{Context, Result, bail, ensure};
use std::io::{BufRead, Read};

/// What the first line of such a file starts with.
pub const HEADING: &[u8] = b"// bee vectors";
const MOST_LINE_BYTES: u64 = 1 << 20;
const MOST_LANES: usize = 16;

/// The values of beats, unsigned and without their padding. The lanes are known from a frame's beats.
pub struct Hex {
    source: Bytes,
    shape: Shape,
    line: u64,
    values: std::vec::IntoIter<f64>,
    /// Whether `tuser` has ended a stream of LLRs.
    has_ended: bool,
}

struct HexLine {
    is_last: bool,
    user: bool,
    /// Those of `tdata`, from the lowest.
    digits: Vec<u8>,
}

impl Hex {
    pub fn new(source: Bytes, shape: Shape) -> Self {
        Self { source, shape, line: 0, values: Vec::new().into_iter(), has_ended: false }
    }

    fn next_line(&mut self) -> Result<Option<HexLine>> {
        loop {
            let mut bytes = Vec::new();
            if self.source.by_ref().take(MOST_LINE_BYTES).read_until(b'\n', &mut bytes)? == 0 {
                return Ok(None);
            }
            self.line += 1;
            let text = String::from_utf8_lossy(&bytes);
            let text = text.split("//").next().unwrap_or_default().trim();
            ensure!(
                text.matches('_').count() <= 1,
                "a beat has two fields, so this looks like a file of messages"
            );
            let digit = |c: char| {
                c.to_digit(16)
                    .map(|digit| digit as u8)
                    .with_context(|| format!("{c:?} is no hexadecimal digit"))
            };
            let mut digits: Vec<u8> =
                text.chars().rev().filter(|&c| c != '_').map(digit).collect::<Result<_>>()?;
            let Some(flags) = digits.pop() else { continue };
            ensure!(flags < 4, "a beat starts with a digit from 0 to 3, for its tuser and tlast");
            return Ok(Some(HexLine { is_last: flags & 1 == 1, user: flags & 2 == 2, digits }));
        }
    }

    /// The values of the beats up to the next `tlast`, or none at the end.
    fn frame(&mut self) -> Result<Vec<f64>> {
        let Shape { kind, rows, columns, value_bits, contents, unit } = self.shape;
        let mut lines: Vec<HexLine> = Vec::new();
        while !lines.last().is_some_and(|line| line.is_last) {
            ensure!(lines.len() < rows, "tlast is missing: a {unit} of this design has at most {rows} beats");
            let Some(line) = self.next_line()? else {
                ensure!(lines.is_empty(), "the file is cut off before a {unit}'s tlast");
                return Ok(Vec::new());
            };
            ensure!(
                !self.has_ended,
                "tuser has ended the stream, and another follows; give each its own file"
            );
            let (first, found) = (lines.first().unwrap_or(&line).digits.len(), line.digits.len());
            ensure!(first == found, "this beat has {found} digits of tdata, and those above it {first}");
            self.has_ended = kind == ValueKind::Llrs && line.is_last && line.user;
            lines.push(line);
        }
        let (beats, width) = (lines.len(), 4 * lines[0].digits.len());
        let rows_of = (1..=MOST_LANES).filter(|lanes| lanes.is_power_of_two()).map(|lanes| lanes * columns);
        // oFEC's information fills each beat, whatever its rows.
        let mut sizes = rows_of.chain((kind == ValueKind::Bits && width > 0).then_some(width));
        let fits = |size: &usize| {
            (rows * columns).div_ceil(*size) == beats && (size * value_bits).next_multiple_of(8) == width
        };
        let Some(size) = sizes.find(fits) else {
            bail!(
                "{beats} beats of {width} bits are not the {rows} x {columns} {value_bits}-bit {contents} of this design; \
                 give the design that they were made for, as with --config"
            );
        };
        let value = |index: usize| {
            let (digits, at) = (&lines[index / size].digits, index % size * value_bits);
            (at..at + value_bits)
                .rev()
                .fold(0.0, |value, bit| 2.0 * value + f64::from(digits[bit / 4] >> (bit % 4) & 1))
        };
        Ok((0..rows * columns).map(value).collect())
    }
}

impl Numbers for Hex {
    fn next(&mut self) -> Result<Option<f64>> {
        if self.values.len() == 0 {
            self.values = self.frame()?.into_iter();
        }
        Ok(self.values.next())
    }

    fn place(&self) -> String {
        format!("line {}", self.line)
    }
}
