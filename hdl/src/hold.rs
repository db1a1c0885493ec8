//! The primitive that says when a pipeline's results are wanted.

use super::shape::each;
use super::*;
use rust_hdl_core::prelude::Verilog;

/// Wires, and a promise about them: a value is looked at only so many clocks after `wanted` was high.
///
/// The netlist finds the registers and memories that serve nothing else, and has each of them hold
/// still unless its part of a wanted result is coming. At other times `q` is stale.
#[derive(LogicBlock)]
pub struct Hold<S: Shape = Vec<usize>> {
    /// A result will be looked at.
    pub wanted: Wire<In>,
    /// The results.
    pub d: Buses<S, In>,
    /// The same, where they are wanted.
    pub q: Buses<S, Out>,
    _after: Option<Vec<usize>>,
}

impl<S: Shape> Hold<S> {
    /// For results of these `widths`, all looked at so many clocks `after` `wanted`. Unless it
    /// `holds`, it is only wires.
    pub fn of(holds: bool, widths: S, after: usize) -> Self {
        Self::staggered(holds, &widths, vec![after; widths.widths().len()])
    }

    /// The same for results that each have a time of their own, in the order of the fields.
    pub fn staggered(holds: bool, widths: &S, after: Vec<usize>) -> Self {
        assert_eq!(after.len(), widths.widths().len(), "each result has a time");
        Self { wanted: Wire::default(), d: widths.buses(), q: widths.buses(), _after: holds.then_some(after) }
    }
}

impl<S: Shape> Logic for Hold<S> {
    fn update(&mut self) {
        for (q, d) in each::<S, _>(&mut self.q).into_iter().zip(each::<S, _>(&mut self.d)) {
            q.next = d.val();
        }
    }

    fn hdl(&self) -> Verilog {
        Primitive::Hold { after: self._after.clone() }.hdl()
    }
}
