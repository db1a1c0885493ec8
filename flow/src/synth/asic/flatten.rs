//! The cells of every instance of every module, with one numbering of their nets.

use crate::synth::TOP;
use crate::synth::json::{Bit, Cell, Hierarchy, Module};

/// Nets 0 and 1 are the constants, and Yosys numbers the others from here.
pub const FIRST_NET: usize = 2;

/// An instance of a module.
pub struct Scope<'a> {
    /// The instances around it and its own name, each with a dot after it.
    pub path: String,
    pub module: &'a str,
    /// The scope around it. The top module is its own.
    pub parent: usize,
    /// What is added to the number of each of its nets.
    base: usize,
}

/// Where a cell is.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub scope: usize,
    pub name: &'a str,
}

#[derive(Default)]
pub struct Flat<'a> {
    /// Each before those within it.
    pub scopes: Vec<Scope<'a>>,
    pub cells: Vec<(Place<'a>, &'a Cell)>,
    /// For each net, one with a lower number that a port joins it to, or else itself.
    joined: Vec<usize>,
}

impl<'a> Flat<'a> {
    pub fn new(hierarchy: &'a Hierarchy) -> Self {
        let mut flat = Self::default();
        flat.add(hierarchy, (TOP, hierarchy.top()), String::new(), 0);
        flat
    }

    /// One more than the highest net.
    pub fn net_count(&self) -> usize {
        self.joined.len()
    }

    /// The nets of some bits of a scope.
    pub fn nets(&self, scope: usize, bits: &[Bit]) -> Vec<usize> {
        bits.iter().map(|bit| self.net(scope, bit)).collect()
    }

    fn net(&self, scope: usize, bit: &Bit) -> usize {
        let mut net = match bit {
            Bit::Net(net) => self.scopes[scope].base + *net as usize,
            Bit::Constant(level) => usize::from(*level == '1'),
        };
        while self.joined[net] != net {
            net = self.joined[net];
        }
        net
    }

    /// Returns the number of the new scope.
    fn add(
        &mut self,
        hierarchy: &'a Hierarchy,
        (kind, module): (&'a str, &'a Module),
        path: String,
        parent: usize,
    ) -> usize {
        let (scope, base) = (self.scopes.len(), self.joined.len());
        let wires = module.cells.values().flat_map(|cell| cell.connections.values());
        let wires = wires.chain(module.ports.values().map(|port| &port.bits));
        let count = wires.flatten().filter_map(Bit::net).fold(1, u64::max) as usize + 1;
        self.joined.extend(base..base + count);
        self.scopes.push(Scope { path: path.clone(), module: kind, parent, base });
        for (name, cell) in &module.cells {
            let Some(inner) = hierarchy.module(&cell.kind) else {
                self.cells.push((Place { scope, name }, cell));
                continue;
            };
            let child = self.add(hierarchy, (&cell.kind, inner), format!("{path}{name}."), scope);
            for (port, outside) in &cell.connections {
                for (outer, inner) in
                    outside.iter().zip(inner.ports.get(port).map_or(&[][..], |port| &port.bits))
                {
                    let (outer, inner) = (self.net(scope, outer), self.net(child, inner));
                    if outer.max(inner) >= FIRST_NET {
                        self.joined[outer.max(inner)] = outer.min(inner);
                    }
                }
            }
        }
        scope
    }
}
