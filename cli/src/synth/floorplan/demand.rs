//! How much wire each part of the die must carry, by Spindler and Johannes's RUDY: a net's length is
//! spread evenly over the box around it.

use super::Point;
use super::graph::Graph;

/// The router goes round what is crowded for fewer tiles than this.
const REACH: usize = 4;

/// A number for each tile.
pub struct Map {
    tiles: [usize; 2],
    values: Vec<f32>,
}

impl Map {
    pub fn new(tiles: [usize; 2]) -> Self {
        Self { tiles, values: vec![0.0; tiles[0] * tiles[1]] }
    }

    fn tile(&self, place: Point) -> [usize; 2] {
        [0, 1].map(|axis| (place[axis] as usize).min(self.tiles[axis] - 1))
    }

    pub fn at(&self, place: Point) -> f32 {
        let [x, y] = self.tile(place);
        self.values[y * self.tiles[0] + x]
    }

    pub fn peak(&self) -> f32 {
        self.values.iter().copied().fold(0.0, f32::max)
    }

    /// Spreads an amount over the tiles from `low` to `high`.
    pub fn spread(&mut self, low: Point, high: Point, amount: f32) {
        let ([left, top], [right, bottom]) = (self.tile(low), self.tile(high));
        let share = amount / ((right - left + 1) * (bottom - top + 1)) as f32;
        for row in self.values.chunks_mut(self.tiles[0]).take(bottom + 1).skip(top) {
            row[left..=right].iter_mut().for_each(|value| *value += share);
        }
    }

    /// Each tile's mean with those around it.
    pub fn smoothed(&self) -> Self {
        let mut smooth = Self::new(self.tiles);
        for (index, &value) in self.values.iter().enumerate() {
            let tile = [index % self.tiles[0], index / self.tiles[0]];
            smooth.spread(
                tile.map(|at| at.saturating_sub(REACH) as f32),
                tile.map(|at| (at + REACH) as f32),
                value,
            );
        }
        smooth
    }

    /// The tiles of wire in each tile.
    pub fn of_wires(tiles: [usize; 2], graph: &Graph, places: &[Point]) -> Self {
        let mut map = Self::new(tiles);
        for net in &graph.nets {
            let ends = || net.cells.iter().map(|&cell| places[cell as usize]);
            let low = [0, 1].map(|axis| ends().map(|end| end[axis]).fold(f32::MAX, f32::min));
            let high = [0, 1].map(|axis| ends().map(|end| end[axis]).fold(0.0, f32::max));
            let (width, height, pins) = (high[0] - low[0], high[1] - low[1], net.cells.len() as f32);
            // A tree through many points is longer than its box, and each branch wastes part of a wire.
            let length = (width + height).max(0.76 * (pins * width * height).sqrt() + 0.4 * (width + height));
            map.spread(low, high, length + length.min(pins - 1.0));
        }
        map.smoothed()
    }
}
