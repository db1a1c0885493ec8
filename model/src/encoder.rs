//! Systematic encoding of product frames and staircase blocks.

use crate::{Design, Structure};

/// Encodes a stream of frames or blocks.
#[derive(Clone, Debug)]
pub struct Encoder<'a> {
    design: &'a Design,
    /// The last staircase block, all zero at the start of a stream.
    previous: Vec<bool>,
}

impl<'a> Encoder<'a> {
    /// An encoder at the start of a stream.
    pub fn new(design: &'a Design) -> Self {
        Self { design, previous: vec![false; design.frame_bits()] }
    }

    /// The next frame or block, row by row.
    ///
    /// # Panics
    /// If `information` does not hold [`Design::information_bits`] bits.
    pub fn encode(&mut self, information: &[bool]) -> Vec<bool> {
        assert_eq!(information.len(), self.design.information_bits(), "one frame of information");
        let (code, side) = (self.design.code(), self.design.side());
        let rows = information.chunks(self.design.information_shape().1);
        match self.design.parameters().structure {
            Structure::Product => {
                let top: Vec<bool> = rows.flat_map(|row| code.encode(row)).collect();
                let columns: Vec<_> = (0..side).map(|j| code.encode(&column(&top, side, j))).collect();
                (0..side).flat_map(|i| columns.iter().map(move |column| column[i])).collect()
            }
            Structure::Staircase => {
                let encode_row = |(i, row): (usize, &[bool])| {
                    code.encode(&[&column(&self.previous, side, i), row].concat()).split_off(side)
                };
                self.previous = rows.enumerate().flat_map(encode_row).collect();
                self.previous.clone()
            }
        }
    }

    /// The blocks of zero information that end a staircase stream, so that its last
    /// information block leaves a full window. A product code needs none.
    pub fn terminate(mut self) -> Vec<Vec<bool>> {
        let parameters = self.design.parameters();
        let blocks = match parameters.structure {
            Structure::Product => 0,
            Structure::Staircase => parameters.window - 1,
        };
        let zeros = vec![false; self.design.information_bits()];
        (0..blocks).map(|_| self.encode(&zeros)).collect()
    }
}

/// Column `j` of a matrix that is stored row by row.
pub(crate) fn column<T: Copy>(matrix: &[T], width: usize, j: usize) -> Vec<T> {
    matrix[j..].iter().step_by(width).copied().collect()
}
