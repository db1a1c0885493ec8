//! Nets as wires between two units each.

use super::graph::Graph;
use super::{Spot, distance};

/// A branch of a net's tree.
pub struct Wire {
    pub ends: [u32; 2],
    /// The units of its net.
    pub pins: usize,
}

/// The shortest tree of every net, by Prim's method.
pub fn trees(graph: &Graph, spots: &[Spot]) -> Vec<Wire> {
    let mut wires = Vec::new();
    // Each unit that the tree has yet to reach: its spot, and how far the nearest in the tree is, and which.
    let mut waiting: Vec<(u32, Spot, usize, u32)> = Vec::new();
    for net in &graph.nets {
        let mut newest = net.units[0];
        waiting.extend(net.units[1..].iter().map(|&unit| (unit, spots[unit as usize], usize::MAX, newest)));
        while !waiting.is_empty() {
            let (from, mut nearest) = (spots[newest as usize], (usize::MAX, 0));
            for (index, (_, spot, far, parent)) in waiting.iter_mut().enumerate() {
                if distance(from, *spot) < *far {
                    (*far, *parent) = (distance(from, *spot), newest);
                }
                if *far < nearest.0 {
                    nearest = (*far, index);
                }
            }
            let (unit, .., parent) = waiting.swap_remove(nearest.1);
            wires.push(Wire { ends: [parent, unit], pins: net.units.len() });
            newest = unit;
        }
    }
    wires
}
