//! Random frames and blocks, encoded on packed bits.

use super::mask::{LinearMap, Mask};
use crate::{Design, Structure};
use rand::RngCore;

/// Random information, and its parity.
pub(super) struct Source<const L: usize> {
    structure: Structure,
    /// The leading rows and columns that hold information.
    shape: (usize, usize),
    /// The parity bits that a one at each information position of a word gives.
    parities: Vec<u64>,
    /// Those of the information in a row.
    row_map: LinearMap,
    /// The parity bits of each row.
    sums: Vec<u64>,
    /// The parity of the columns of the last frame or block: a row for each parity bit.
    planes: Vec<Mask<L>>,
}

impl<const L: usize> Source<L> {
    pub fn new(design: &Design) -> Self {
        let (code, shape) = (design.code(), design.information_shape());
        let parity = |position: usize| {
            let word = code.encode(&(0..code.k()).map(|j| j == position).collect::<Vec<_>>());
            word[code.k()..].iter().rev().fold(0, |bits, &bit| bits << 1 | u64::from(bit))
        };
        let parities: Vec<u64> = (0..code.k()).map(parity).collect();
        Self {
            structure: design.parameters().structure,
            shape,
            row_map: LinearMap::new(&parities[code.k() - shape.1..]),
            parities,
            sums: vec![0; shape.0],
            planes: vec![Mask::EMPTY; code.n() - code.k()],
        }
    }

    /// Starts a staircase stream: the block before the first is zero.
    pub fn restart(&mut self) {
        self.planes.fill(Mask::EMPTY);
    }

    /// Fills `rows` with the next frame or block.
    #[inline(always)]
    pub fn draw(&mut self, random: &mut impl RngCore, rows: &mut [Mask<L>]) {
        let (rows, parity_rows) = rows.split_at_mut(self.shape.0);
        let (width, information) = (self.shape.1, Mask::leading(self.shape.1));
        for row in &mut *rows {
            *row =
                Mask::from_limbs(|limb| if 64 * limb < width { random.next_u64() } else { 0 }) & information;
        }
        self.sums.fill(0);
        if self.structure == Structure::Staircase {
            for (bit, plane) in self.planes.iter().enumerate() {
                self.sums.iter_mut().enumerate().for_each(|(i, sum)| *sum |= u64::from(plane.get(i)) << bit);
            }
        }
        self.row_map.add(rows, &mut self.sums);
        for (row, &sum) in rows.iter_mut().zip(&self.sums) {
            let parity = u128::from(sum) << (width % 64);
            row.0[width / 64] |= parity as u64;
            row.0[(width / 64 + 1) % L] |= (parity >> 64) as u64;
        }
        for (bit, plane) in self.planes.iter_mut().enumerate() {
            *plane = rows.iter().zip(&self.parities).fold(Mask::EMPTY, |sum, (&row, parity)| {
                sum ^ (row & Mask([(parity >> bit & 1).wrapping_neg(); L]))
            });
        }
        parity_rows.iter_mut().zip(&self.planes).for_each(|(row, &plane)| *row = plane);
    }

    /// The information bits in which two frames or blocks differ.
    #[inline(always)]
    pub fn errors(&self, sent: &[Mask<L>], decoded: &[Mask<L>]) -> u64 {
        let information = Mask::leading(self.shape.1);
        let rows = sent[..self.shape.0].iter().zip(decoded);
        rows.map(|(&sent, &decoded)| u64::from(((sent ^ decoded) & information).count())).sum()
    }
}
