//! What a waveform of a [`Core`] shows by default.

use crate::hdl::netlist::Module;
use crate::{Core, Scope};

/// The instances that [`Core::pipeline`] shows.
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

impl Core {
    /// The controller and the stages of one word decoder, without the buses that carry whole
    /// words of a long code. In an encoder, the top module.
    pub fn pipeline(&self) -> Scope {
        let mut paths: Vec<String> =
            PIPELINE.iter().filter_map(|name| first_instance(&self.netlist.top, name)).collect();
        if paths.is_empty() {
            paths.push(String::new());
        }
        let mut scope = Scope::new(paths, 0);
        scope.widest = 64;
        scope
    }
}

/// The path from `module` to the first instance called `name`.
fn first_instance(module: &Module, name: &str) -> Option<String> {
    module.instances().iter().find_map(|child| match child.instance == name {
        true => Some(child.instance.clone()),
        false => Some(format!("{}.{}", child.instance, first_instance(child, name)?)),
    })
}
