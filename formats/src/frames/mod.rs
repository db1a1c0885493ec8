//! Streams of frames or blocks, as bits or LLRs, in the formats that engineers' tools save.
//! Memory does not grow with the length of a stream.

mod capture;
mod cells;
mod convention;
mod dialect;
mod format;
mod hex;
mod lexer;
mod llrs;
mod npy;
mod raw;
mod reader;
mod soft;
mod text;
mod writer;

pub use capture::{CaptureOptions, CaptureReader};
pub use format::{Decimal, Format, ReadOptions};
pub use llrs::{Adjustments, LlrOptions, LlrReader};
pub use reader::BitReader;
pub use soft::{Form, SoftOptions};
pub use writer::Writer;

use bee_model::Design;
use bee_model::line::{Line, ROW_BITS};

const COMPLEX_ADVICE: &str = "If these are symbols, `bee receive` takes them. If their real and imaginary parts are values in turn, save np.stack([x.real, x.imag], axis=-1)";

/// What a stream's numbers are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ValueKind {
    Bits,
    Llrs,
    Symbols,
}

/// The numbers of one frame or block.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    kind: ValueKind,
    rows: usize,
    columns: usize,
    /// The bits of a number on a port.
    value_bits: usize,
    /// What messages call the numbers, and a set of them.
    contents: &'static str,
    unit: &'static str,
}

impl Shape {
    /// A line's symbols, each of which counts as a frame.
    pub const SYMBOLS: Self = Self {
        kind: ValueKind::Symbols,
        rows: 1,
        columns: 4,
        value_bits: 8,
        contents: "values",
        unit: "symbol",
    };

    /// The payload of a line's super-frame, in the rows of its FlexO frame.
    pub fn payload(line: Line) -> Self {
        let (rows, columns) = (line.payload_bits() / ROW_BITS, ROW_BITS);
        Self {
            kind: ValueKind::Bits,
            rows,
            columns,
            value_bits: 1,
            contents: "payload bits",
            unit: "super-frame",
        }
    }

    /// A design's information bits.
    pub fn information(design: &Design) -> Self {
        let (rows, columns) = design.information_shape();
        Self { rows, columns, contents: "information bits", ..Self::code_bits(design) }
    }

    /// All its code bits.
    pub fn code_bits(design: &Design) -> Self {
        let (rows, columns) = design.weave().frame_shape();
        Self {
            kind: ValueKind::Bits,
            rows,
            columns,
            value_bits: 1,
            contents: "code bits",
            unit: design.weave().unit(),
        }
    }

    /// Their LLRs.
    pub fn llrs(design: &Design) -> Self {
        Self {
            kind: ValueKind::Llrs,
            value_bits: design.spec().llr_bits,
            contents: "LLRs",
            ..Self::code_bits(design)
        }
    }

    fn size(self) -> usize {
        self.rows * self.columns
    }
}

/// The numbers of a file, in row order.
trait Numbers {
    /// The next number, or `None` at the end.
    fn next(&mut self) -> anyhow::Result<Option<f64>>;

    /// Where the last number or error stands.
    fn place(&self) -> String;

    /// What may explain an unexpected number or count, starting with "; ".
    fn remark(&self) -> String {
        String::new()
    }

    /// Fails, and moves to its place, if a value may be missing before the end of the file.
    fn ensure_no_gap(&mut self) -> anyhow::Result<()> {
        Ok(())
    }

    /// The numbers on each line, if the file has lines and all so far are equally long.
    fn even_width(&self) -> Option<usize> {
        None
    }
}

#[cfg(test)]
mod tests;
