//! Simulators and waveforms of a [`Core`].

use crate::hdl::netlist::Module;
use crate::{Core, Scope, Simulator, Waveform};
use std::io::{self, Write};

/// The instances that [`Scope::pipeline`] shows.
const PIPELINE: [&str; 8] = [
    "u_schedule",
    "u_words_0",
    "u_word_decoder",
    "u_syndrome",
    "u_first_attempt",
    "u_least_reliable",
    "u_score",
    "u_cheapest",
];

impl Simulator {
    /// A simulator of `core` at power-up, before any reset.
    pub fn new(core: &Core) -> Self {
        Self::of(&core.netlist)
    }
}

impl<W: Write> Waveform<W> {
    /// Writes the header, with the top module called `name`. A path that names no instance is
    /// an error of kind `InvalidInput` that lists the instances there are.
    pub fn new(sink: W, core: &Core, name: &str, scope: &Scope) -> io::Result<Self> {
        Self::of(sink, &core.netlist, name, scope)
    }
}

impl Scope {
    /// The controller and the stages of one word decoder, without the buses that carry whole
    /// words of a long code. In an encoder, the top module.
    pub fn pipeline(core: &Core) -> Self {
        let mut paths: Vec<String> =
            PIPELINE.iter().filter_map(|name| first_instance(&core.netlist.top, name)).collect();
        if paths.is_empty() {
            paths.push(String::new());
        }
        Self { paths, depth: 0, widest: 64 }
    }
}

/// The path from `module` to the first instance called `name`.
fn first_instance(module: &Module, name: &str) -> Option<String> {
    module.children.iter().find_map(|child| match child.instance == name {
        true => Some(child.instance.clone()),
        false => Some(format!("{}.{}", child.instance, first_instance(child, name)?)),
    })
}
