//! How a frame crosses the ports of a design's cores.

use super::Framing;
use bee_model::Design;

#[derive(Clone, Copy)]
pub(crate) struct Beats {
    /// The rows of a frame in each beat, and the code bits of each.
    pub rows: usize,
    pub row_bits: usize,
    /// The beats of a frame of code bits or of LLRs.
    pub count: usize,
    /// The rows of a frame that hold information, and the information bits of each.
    pub information: (usize, usize),
    pub llr_bits: usize,
}

impl Beats {
    pub fn of(design: &Design) -> Self {
        let (spec, (lines, row_bits)) = (design.spec(), design.weave().frame_shape());
        let Framing { beat_rows: rows, information, .. } =
            Framing::of(design).expect("the design has a core");
        Self { rows, row_bits, count: lines.div_ceil(rows), information, llr_bits: spec.llr_bits }
    }

    /// The code bits in a beat.
    pub fn code_width(self) -> usize {
        self.rows * self.row_bits
    }

    /// The bits in a beat of LLRs.
    pub fn llr_width(self) -> usize {
        self.code_width() * self.llr_bits
    }

    /// The bits in a beat of information.
    pub fn information_width(self) -> usize {
        self.rows * self.information.1
    }

    /// The beats in which this row of a beat carries information.
    pub fn with_information(self, row: usize) -> usize {
        self.information.0.saturating_sub(row).div_ceil(self.rows)
    }
}
