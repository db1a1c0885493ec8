//! Operations that are ready to run.

use super::engine::Engine;
use super::native::Function;
use super::program::{Copies, Kind, Operation, Program};
use super::schedule::{self, Step};
use crate::netlist::NetId;
use std::io;
use std::sync::Arc;

/// Operations in an order in which they may run.
pub(super) type Sequence = Vec<Run>;

pub(super) enum Run {
    /// Like operations, for one tight loop.
    Loop(Kind, Vec<Operation>),
    Native(Function),
}

/// The `chosen` steps, whose numbers rise. The others that they read have run by then.
pub(super) fn sequence(program: &Program, steps: &[Step], chosen: &[usize]) -> io::Result<Sequence> {
    if program.engine == Engine::Loops {
        return Ok(schedule::by_kind(steps, chosen)
            .into_iter()
            .map(|(kind, run)| Run::Loop(kind, run))
            .collect());
    }
    let operations: Vec<_> = chosen.iter().map(|&step| (steps[step].kind, steps[step].operation)).collect();
    let run = |run: &[(Kind, Operation)]| match run[0].0 {
        Kind::Call => Ok(Run::Loop(Kind::Call, run.iter().map(|&(_, call)| call).collect())),
        _ => Function::new(program, run).map(Run::Native),
    };
    operations.chunk_by(|a, b| (a.0 == Kind::Call) == (b.0 == Kind::Call)).map(run).collect()
}

/// A netlist, compiled.
pub(super) struct Compiled {
    pub program: Program,
    /// What follows from the state alone, what leads from inputs to outputs, and the rest.
    pub from_state: Sequence,
    pub through: Sequence,
    pub from_inputs: Sequence,
    /// At a clock edge, the registers that are no later stage of a delay line take their next values.
    pub loads: Sequence,
    pub instances: Vec<Instance>,
}

/// A shared block, which has a program of its own, and words of its own for each instance.
pub(super) struct Instance {
    /// Its first net, by which a waveform knows it.
    pub key: NetId,
    pub block: Arc<Compiled>,
    pub inputs: Copies,
}
