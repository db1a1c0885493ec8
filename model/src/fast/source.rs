//! Random frames and blocks, encoded on packed bits.

use super::kernels::TILE;
use super::mask::{LinearMap, Mask};
use super::twist::cross_bits;
use crate::{Design, Weave};
use rand::RngCore;

/// Random information, and its parity.
pub(super) struct Transmitter<const L: usize> {
    pub weave: Weave,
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
    /// In a twisted weave: the parity of a word's front, the fronts of the sheets to come, and the next sheet.
    front_map: LinearMap,
    fronts: Vec<[u128; TILE]>,
    sheet: usize,
}

impl<const L: usize> Transmitter<L> {
    pub fn new(design: &Design) -> Self {
        let (code, shape, weave) = (design.code(), design.information_shape(), design.weave());
        let parity = |position: usize| {
            let word = code.encode(&(0..code.k()).map(|j| j == position).collect::<Vec<_>>());
            word[code.k()..].iter().rev().fold(0, |bits, &bit| bits << 1 | u64::from(bit))
        };
        let parities: Vec<u64> = (0..code.k()).map(parity).collect();
        Self {
            weave: weave.clone(),
            shape,
            row_map: LinearMap::new(&parities[code.k() - shape.1..]),
            front_map: LinearMap::new(&parities[..weave.front()]),
            fronts: vec![[0; TILE]; (weave.opening + weave.sheets_a_frame).next_power_of_two()],
            sheet: 0,
            parities,
            sums: vec![0; shape.0],
            planes: vec![Mask::EMPTY; code.n() - code.k()],
        }
    }

    /// Starts a stream: all before it is zero.
    pub fn restart(&mut self) {
        self.planes.fill(Mask::EMPTY);
        self.fronts.fill([0; TILE]);
        self.sheet = 0;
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
        if self.weave.twisted {
            self.add_fronts();
        } else if self.weave.front() > 0 {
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
        if self.weave.twisted {
            return self.keep_fronts(rows);
        }
        for (bit, plane) in self.planes.iter_mut().enumerate() {
            *plane = rows.iter().zip(&self.parities).fold(Mask::EMPTY, |sum, (&row, parity)| {
                sum ^ (row & Mask([(parity >> bit & 1).wrapping_neg(); L]))
            });
        }
        parity_rows.iter_mut().zip(&self.planes).for_each(|(row, &plane)| *row = plane);
    }

    /// Starts the parity of the next frame's words with that of their fronts.
    fn add_fronts(&mut self) {
        for (sheet, sums) in (self.sheet..).zip(self.sums.chunks_mut(TILE)) {
            let slot = sheet % self.fronts.len();
            for (sum, front) in sums.iter_mut().zip(std::mem::take(&mut self.fronts[slot])) {
                *sum = self.front_map.image(&[front as u64, (front >> 64) as u64]);
            }
        }
    }

    /// Hands each segment of a frame's lines to the sheet whose front it lies in.
    fn keep_fronts(&mut self, lines: &[Mask<L>]) {
        let (backs, slots) = (self.weave.front() / TILE, self.fronts.len());
        for lines in lines.chunks(TILE) {
            let mut tile =
                std::array::from_fn(|i| u128::from(lines[i].0[1]) << 64 | u128::from(lines[i].0[0]));
            cross_bits(&mut tile);
            for segment in 0..backs {
                let Some(later) = self.weave.crossing_sheet(self.sheet, backs + segment) else { continue };
                for (front, bits) in self.fronts[later % slots].iter_mut().zip(tile) {
                    *front |= bits & 0xFFFF << (TILE * segment);
                }
            }
            self.sheet += 1;
        }
    }

    /// The information bits in which two frames or blocks differ.
    #[inline(always)]
    pub fn errors(&self, sent: &[Mask<L>], decoded: &[Mask<L>]) -> u64 {
        let information = Mask::leading(self.shape.1);
        let rows = sent[..self.shape.0].iter().zip(decoded);
        rows.map(|(&sent, &decoded)| u64::from(((sent ^ decoded) & information).count())).sum()
    }
}
