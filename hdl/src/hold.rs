//! The primitive that says when a pipeline's results are wanted.

use super::*;
use rust_hdl_core::prelude::Verilog;

/// Wires, and a promise about them: a value is looked at only so many clocks after `wanted` was high.
///
/// The netlist finds the registers and memories that serve nothing else, and has each of them hold
/// still unless its part of a wanted result is coming. At other times `q` is stale.
#[derive(LogicBlock)]
pub struct Hold {
    /// A result will be looked at.
    pub wanted: Wire<In>,
    /// The results.
    pub d: Vec<Bus<In>>,
    /// The same, where they are wanted.
    pub q: Vec<Bus<Out>>,
    _after: Option<Vec<usize>>,
}

impl Hold {
    /// For `results`, each a width and its clocks after `wanted`. Unless it `holds`, it is only wires.
    pub fn new(holds: bool, results: &[(usize, usize)]) -> Self {
        Self {
            wanted: Wire::default(),
            d: results.iter().map(|&(width, _)| Bus::new(width)).collect(),
            q: results.iter().map(|&(width, _)| Bus::new(width)).collect(),
            _after: holds.then(|| results.iter().map(|&(_, after)| after).collect()),
        }
    }
}

impl Logic for Hold {
    fn update(&mut self) {
        self.q.iter_mut().zip(&self.d).for_each(|(q, d)| q.next = d.val());
    }

    fn hdl(&self) -> Verilog {
        Primitive::Hold { results: self.d.len(), after: self._after.clone() }.hdl()
    }
}
