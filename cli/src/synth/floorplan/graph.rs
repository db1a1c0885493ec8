//! A netlist as the placer sees it: sizes, and the wires between them.

use super::super::json::{Direction, Module};
use super::Point;
use std::collections::BTreeMap;

/// A net with more cells than this is a clock or a reset, which goes everywhere anyway.
const WIDEST: usize = 1000;
/// A block RAM's outputs are slow, so the wires from them count for more.
const FROM_RAM: f32 = 1.5;

pub struct Net {
    pub cells: Vec<u32>,
    pub weight: f32,
}

impl Net {
    /// A wire through k scattered points grows as the root of k.
    pub fn new(cells: Vec<u32>, importance: f32) -> Self {
        Self { weight: importance * (2.0 / cells.len() as f32).sqrt(), cells }
    }
}

pub struct Graph {
    /// The LUTs and flip-flops of each cell. The first `rams` cells are the block RAMs.
    pub sizes: Vec<[f32; 2]>,
    pub rams: usize,
    pub nets: Vec<Net>,
}

impl Graph {
    /// The graph, and the names of its block RAMs.
    pub fn of(top: &Module, ram: &str, size: impl Fn(&str) -> [f32; 2]) -> (Self, Vec<String>) {
        let (rams, logic): (Vec<_>, Vec<_>) = top.cells.iter().partition(|(_, cell)| cell.kind == ram);
        let (mut sizes, mut nets) = (Vec::new(), BTreeMap::<u64, (Vec<u32>, bool)>::new());
        for (number, (_, cell)) in (0..).zip(rams.iter().chain(&logic)) {
            sizes.push(size(&cell.kind));
            let inputs = cell.nets(Direction::Input).map(|net| (net, false));
            for (net, from_ram) in
                inputs.chain(cell.nets(Direction::Output).map(|net| (net, cell.kind == ram)))
            {
                let (cells, is_slow) = nets.entry(net).or_default();
                *is_slow |= from_ram;
                if cells.last() != Some(&number) {
                    cells.push(number);
                }
            }
        }
        let nets = nets.into_values().filter(|(cells, _)| (2..=WIDEST).contains(&cells.len()));
        let nets =
            nets.map(|(cells, is_slow)| Net::new(cells, if is_slow { FROM_RAM } else { 1.0 })).collect();
        (Self { sizes, rams: rams.len(), nets }, rams.into_iter().map(|(name, _)| name.clone()).collect())
    }

    /// The sum of the weights of each cell's nets.
    pub fn degrees(&self) -> Vec<f32> {
        let mut degrees = vec![0.0; self.sizes.len()];
        for net in &self.nets {
            net.cells.iter().for_each(|&cell| degrees[cell as usize] += net.weight);
        }
        degrees
    }

    /// Adds the wires' pull on each cell to `forces`, and returns their length. A net's length is
    /// that from its cells to their middle, along each axis, rounded off within `blur` tiles.
    /// Each axis counts at its price.
    pub fn pull(&self, places: &[Point], blur: f32, prices: [f32; 2], forces: &mut [Point]) -> f32 {
        let (mut length, mut slopes) = (0.0, Vec::new());
        for Net { cells, weight } in &self.nets {
            let share = 1.0 / cells.len() as f32;
            for (axis, weight) in prices.map(|price| weight * price).into_iter().enumerate() {
                let middle = share * cells.iter().map(|&cell| places[cell as usize][axis]).sum::<f32>();
                let mut mean = 0.0;
                slopes.clear();
                for &cell in cells {
                    let offset = places[cell as usize][axis] - middle;
                    let slope = offset / (offset.abs() + blur);
                    length += f64::from(weight * offset.abs());
                    mean += share * slope;
                    slopes.push(slope);
                }
                for (&cell, slope) in cells.iter().zip(&slopes) {
                    forces[cell as usize][axis] -= weight * (slope - mean);
                }
            }
        }
        length as f32
    }
}
