//! The part of a netlist that must be timed. A path that lies within a kept module, with all its loads,
//! is the same in every copy of that module, so it is timed in the first alone.

use super::circuit::{Circuit, Instance};
use super::flatten::FIRST_NET;
use std::collections::HashSet;

/// The first and the last of some scopes. Whatever scope holds those two holds all of them.
#[derive(Clone, Copy)]
struct Span(usize, usize);

impl Span {
    const NONE: Self = Self(usize::MAX, 0);

    fn and(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.max(other.1))
    }
}

/// For each instance, whether it is on such a path or loads one. For each net, whether it is on one.
pub fn paths(circuit: &Circuit) -> (Vec<bool>, Vec<bool>) {
    let spans = spans(circuit);
    let mut seen = HashSet::new();
    let is_first = Vec::from_iter(circuit.scopes.iter().map(|scope| seen.insert(scope.module)));
    let is_new = |&net: &usize| {
        let Span(first, mut around) = spans[net];
        while around > first {
            around = circuit.scopes[around].parent;
        }
        is_first[around]
    };

    let (registers, gates) = split(circuit);
    let ends = registers.iter().flat_map(|register| inputs(register));
    let ends = ends.chain(circuit.memories.iter().flat_map(|memory| memory.inputs()));
    let ends = ends.chain(circuit.ports.iter().flat_map(|port| port.nets.iter().copied()));
    let mut nets = vec![false; circuit.nets];
    ends.filter(is_new).for_each(|net| nets[net] = true);
    for gate in gates.iter().rev() {
        if gate.outputs.iter().any(|&net| nets[net]) {
            inputs(gate).for_each(|net| nets[net] = true);
        }
    }
    let touches = |instance: &Instance| {
        inputs(instance).chain(instance.outputs.iter().copied()).any(|net| net >= FIRST_NET && nets[net])
    };
    (circuit.instances.iter().map(touches).collect(), nets)
}

/// For each net, the scopes of all that drives or loads it, or any net on a path to it. A constant may have
/// come in through a port, so it belongs to the top module.
fn spans(circuit: &Circuit) -> Vec<Span> {
    let mut spans = vec![Span::NONE; circuit.nets];
    let mut touch = |scope: usize, net: usize| spans[net] = spans[net].and(Span(scope, scope));
    for instance in &circuit.instances {
        let nets = inputs(instance).chain(instance.outputs.iter().copied());
        nets.for_each(|net| touch(instance.place.scope, net));
    }
    for memory in &circuit.memories {
        memory.inputs().chain(memory.outputs()).for_each(|net| touch(memory.place.scope, net));
    }
    let ports = circuit.ports.iter().flat_map(|port| port.nets.iter().copied());
    ports.chain(0..FIRST_NET).for_each(|net| touch(0, net));
    for gate in split(circuit).1 {
        let before = inputs(gate).fold(Span::NONE, |span, net| span.and(spans[net]));
        gate.outputs.iter().for_each(|&net| spans[net] = spans[net].and(before));
    }
    spans
}

/// The flip-flops, and the gates.
fn split<'a>(circuit: &'a Circuit) -> (&'a [Instance<'a>], &'a [Instance<'a>]) {
    circuit.instances.split_at(circuit.instances.partition_point(|instance| instance.cell.register.is_some()))
}

/// The nets on a cell's inputs. The clock is ideal, and no part of a path.
fn inputs<'a>(Instance { cell, variables, .. }: &'a Instance) -> impl Iterator<Item = usize> + 'a {
    let clock = cell.register.map(|(pin, _)| pin);
    (0..cell.inputs.len()).filter(move |&pin| Some(pin) != clock).map(|pin| variables[pin])
}
