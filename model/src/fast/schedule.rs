//! The order of the passes: rows and columns of a frame, or a sliding window.

use super::kernels::{Bytes, Kernels, PADDING};
use super::lattice::{Crossing, Lattice};
use super::mask::Mask;
use super::pass::Passes;
use crate::{Design, Structure};

/// A decoded frame or block, as in [`Decoded`](crate::golden::Decoded).
pub(super) struct Output<const L: usize> {
    pub rows: Vec<Mask<L>>,
    pub parity_ok: bool,
    pub half_iterations: usize,
}

/// The decoder of either structure.
///
/// A product frame has a sheet of rows and one of columns. Staircase sheet b holds the columns
/// of block b - 1 and the rows of block b, in a ring with one more sheet than the window has blocks.
pub(super) struct Schedule<K, const L: usize> {
    pub passes: Passes<K, L>,
    structure: Structure,
    iterations: usize,
    early_stop: bool,
    window: usize,
    /// The numbers of the oldest block in the window, and of the next to come. Block 0 is known.
    oldest: usize,
    next: usize,
    pub output: Output<L>,
}

impl<K: Kernels, const L: usize> Schedule<K, L> {
    pub fn new(kernels: K, design: &Design) -> Self {
        let parameters = design.parameters();
        let sheets = if parameters.structure == Structure::Product { 2 } else { parameters.window + 1 };
        let mut schedule = Self {
            passes: Passes::new(kernels, design, sheets),
            structure: parameters.structure,
            iterations: design.total_iterations(),
            early_stop: parameters.early_stop,
            window: parameters.window,
            oldest: 0,
            next: 0,
            output: Output { rows: vec![Mask::EMPTY; design.side()], parity_ok: true, half_iterations: 0 },
        };
        schedule.restart();
        schedule
    }

    /// Drops the blocks in the window, and starts a new stream.
    pub fn restart(&mut self) {
        (self.oldest, self.next) = (0, 1);
        if self.structure == Structure::Staircase {
            let (first, lattice) = (self.sheet(1), &mut self.passes.lattice);
            lattice.clear(0);
            lattice.clear(first);
            let surest = self.passes.surest;
            for word in &mut lattice.channel[first..][..lattice.side] {
                word.fill(PADDING);
                word[..lattice.side].fill(surest);
            }
        }
    }

    /// Takes a frame or block. A frame comes straight back; a block, when it leaves the window.
    pub fn push(&mut self, frame: &[Bytes<L>]) -> Option<&Output<L>> {
        let kernels = self.passes.kernels;
        if self.structure == Structure::Product {
            self.decode_frame(frame);
            return Some(&self.output);
        }
        let (rows, columns) = (self.sheet(self.next), self.sheet(self.next + 1));
        let lattice = &mut self.passes.lattice;
        lattice.receive_rows(rows, lattice.side, frame);
        lattice.complete(kernels, rows);
        lattice.clear(columns);
        lattice.receive_columns(kernels, columns, frame);
        self.next += 1;
        (self.next - self.oldest == self.window && self.slide()).then_some(&self.output)
    }

    /// The next block left in the window at the end of a stream. After the last, a new stream starts.
    pub fn drain(&mut self) -> Option<&Output<L>> {
        while self.structure == Structure::Staircase && self.oldest < self.next {
            if self.slide() {
                return Some(&self.output);
            }
        }
        self.restart();
        None
    }

    fn decode_frame(&mut self, frame: &[Bytes<L>]) {
        let (kernels, lattice) = (self.passes.kernels, &mut self.passes.lattice);
        let (sheets, n) = ([0, lattice.stride], lattice.side);
        lattice.receive_rows(sheets[0], 0, frame);
        lattice.receive_columns(kernels, sheets[1], frame);
        for first in sheets {
            lattice.clear(first);
            lattice.complete(kernels, first);
        }
        let stop = (0..2 * self.iterations).find(|&half| {
            let (own, other) = (sheets[half % 2], sheets[1 - half % 2]);
            let writable = Mask::leading(n);
            self.passes.run(Crossing { own, before: other, after: other, split: 0, writable }, half);
            self.early_stop && half > 0 && self.settled(half, own)
        });
        let lattice = &self.passes.lattice;
        let bits = if stop.is_some_and(|half| self.passes.keeps_messages(half)) {
            &lattice.said
        } else {
            &lattice.stored
        };
        for ((row, &bits), &received) in self.output.rows.iter_mut().zip(bits).zip(&lattice.received) {
            *row = received ^ bits;
        }
        self.output.parity_ok = stop.is_some() || sheets.iter().all(|&first| lattice.checks(first));
        self.output.half_iterations = stop.map_or(2 * self.iterations, |half| half + 1);
    }

    /// Whether half-iteration `half`, on the sheet at `own`, and the one before succeeded
    /// everywhere with the same bits. After a plain one, that is so if nothing was corrected.
    fn settled(&self, half: usize, own: usize) -> bool {
        let Lattice { grades, said, heard, side, .. } = &self.passes.lattice;
        !grades.contains(&0)
            && match self.passes.keeps_messages(half) {
                true => said[..*side].iter().zip(heard).all(|(&said, &heard)| (said ^ heard).is_empty()),
                false => grades[own..][..*side].iter().all(|&grade| grade == 1),
            }
    }

    /// The first word of a staircase sheet.
    fn sheet(&self, number: usize) -> usize {
        number % (self.window + 1) * self.passes.lattice.stride
    }

    /// Runs every iteration on the window, and says whether the block that then leaves was sent.
    fn slide(&mut self) -> bool {
        let side = self.passes.lattice.side;
        for iteration in 0..self.iterations {
            for (pair, number) in (self.oldest + 1..self.next).enumerate() {
                let [before, own, after] = [number - 1, number, number + 1].map(|number| self.sheet(number));
                let writable = Mask::leading(2 * side) ^ Mask::leading(if number == 1 { side } else { 0 });
                let crossing = Crossing { own, before, after, split: side, writable };
                self.passes.run(crossing, iteration * (self.window - 1) + pair);
            }
        }
        let (first, lattice) = (self.sheet(self.oldest), &self.passes.lattice);
        for (row, own) in self.output.rows.iter_mut().zip(first..) {
            *row = (lattice.received[own] ^ lattice.stored[own]).skip(side);
        }
        self.output.parity_ok = lattice.checks(first);
        self.oldest += 1;
        self.oldest > 1
    }
}
