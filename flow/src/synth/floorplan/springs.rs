//! Nets as springs that pull their units together.

use super::Point;
use super::graph::Graph;
use super::packed::Kind;

/// A net with more units than this is a reset or the like, which goes everywhere anyway.
const WIDEST: usize = 1000;
/// A block RAM's outputs are slow, so the wires from them count for more.
const FROM_RAM: f32 = 1.5;

pub struct Springs<'a> {
    /// The units of each net, and its weight.
    nets: Vec<(&'a [u32], f32)>,
    /// The price of wire across the die, and down it.
    prices: [f32; 2],
}

impl<'a> Springs<'a> {
    /// Wire across the die costs `slant` times as much as wire down it.
    pub fn of(graph: &'a Graph, slant: f32) -> Self {
        let nets = graph.nets.iter().filter(|net| (2..=WIDEST).contains(&net.units.len()));
        let importance = |source| if source == Kind::BlockRam { FROM_RAM } else { 1.0 };
        // A wire through k scattered points grows as the root of k.
        let nets =
            nets.map(|net| (&net.units[..], importance(net.source) * (2.0 / net.units.len() as f32).sqrt()));
        Self { nets: nets.collect(), prices: [slant.sqrt(), slant.sqrt().recip()] }
    }

    /// The sum of the weights of each unit's nets.
    pub fn degrees(&self, units: usize) -> Vec<f32> {
        let mut degrees = vec![0.0; units];
        for (ends, weight) in &self.nets {
            ends.iter().for_each(|&unit| degrees[unit as usize] += weight);
        }
        degrees
    }

    /// Adds the pull on each unit to `forces`. A net's length is that from its units to their middle,
    /// along each axis, rounded off within `blur` tiles.
    pub fn pull(&self, places: &[Point], blur: f32, forces: &mut [Point]) {
        let mut slopes = Vec::new();
        for &(units, weight) in &self.nets {
            let share = 1.0 / units.len() as f32;
            for (axis, weight) in self.prices.map(|price| weight * price).into_iter().enumerate() {
                let middle = share * units.iter().map(|&unit| places[unit as usize][axis]).sum::<f32>();
                let offsets = units.iter().map(|&unit| places[unit as usize][axis] - middle);
                slopes.clear();
                slopes.extend(offsets.map(|offset| offset / (offset.abs() + blur)));
                let mean = share * slopes.iter().sum::<f32>();
                for (&unit, slope) in units.iter().zip(&slopes) {
                    forces[unit as usize][axis] -= weight * (slope - mean);
                }
            }
        }
    }
}
