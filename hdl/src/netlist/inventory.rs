//! The state that a netlist holds.

use super::{Driver, Net, Netlist};
use std::collections::BTreeMap;

/// The RAMs of one size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RamShape {
    /// The bits of a word.
    pub width: usize,
    /// The words.
    pub depth: usize,
    /// How many such RAMs there are.
    pub count: usize,
}

impl Netlist {
    /// Each size of RAM, the narrowest first.
    pub fn rams(&self) -> Vec<RamShape> {
        let mut counts = BTreeMap::<(usize, usize), usize>::new();
        self.visit_nets(&mut |net| {
            if let Driver::Ram(memory) = &net.driver {
                *counts.entry((net.width, memory.depth)).or_default() += 1;
            }
        });
        counts.into_iter().map(|((width, depth), count)| RamShape { width, depth, count }).collect()
    }

    /// Its flip-flops.
    pub fn register_bits(&self) -> usize {
        let mut bits = 0;
        self.visit_nets(&mut |net| {
            bits += if matches!(net.driver, Driver::Register { .. }) { net.width } else { 0 }
        });
        bits
    }

    /// Shows `visit` every net in use, those of a shared block once for each instance.
    fn visit_nets(&self, visit: &mut dyn FnMut(&Net)) {
        for module in self.top.all() {
            module.nets.iter().for_each(|&id| visit(&self.nets[id]));
            module.shared.iter().for_each(|shared| shared.visit_nets(visit));
        }
    }
}
