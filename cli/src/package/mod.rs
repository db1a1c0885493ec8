//! The files that go with a core.

mod datasheet;
mod polynomials;
mod ports;
pub mod released;
mod sources;
mod vectors;

pub use vectors::Vectors;

use crate::files::Folder;
use crate::rtl::{Pace, Subject};
use anyhow::Result;
use bee_formats::design;
use bee_hw::Port;

/// A core under a name that is known to be a Verilog identifier.
pub struct Package<'a> {
    pub subject: &'a Subject,
    pub name: &'a str,
    pub ports: Vec<Port>,
    pub pace: Pace,
}

impl Package<'_> {
    /// Writes every file but the vectors, which hold `frames` frames.
    pub fn write(&self, folder: &mut Folder, verilog: &str, frames: usize) -> Result<()> {
        let files = [
            (".v", self.header() + verilog),
            ("_tb.v", self.testbench(frames)),
            (".md", self.datasheet()),
            (".json", format!("{:#}\n", design::to_json(&self.subject.design))),
            (".f", format!("{}.v\n", self.name)),
            (".core", self.fusesoc_core()),
            (".veo", self.template(false)),
            ("_prefixed.veo", self.template(true)),
        ];
        files.iter().try_for_each(|(ending, text)| folder.write(&format!("{}{ending}", self.name), text))
    }

    /// The flags of a command that makes the same core, however this one was asked for.
    fn flags(&self) -> Vec<String> {
        let design = &self.subject.design;
        let mut flags = vec![format!("--core {}", self.subject.role()), format!("--name {}", self.name)];
        let mut keys = design::keys(design.spec());
        // A file that lacks this key means false, and a command that lacks the flag does not.
        if design.spec().structure.keys().contains(&"early_start") {
            keys.insert("early_start".into(), design.spec().early_start.into());
        }
        for (key, value) in keys {
            let value = value.to_string().replace(['"', '[', ']'], "");
            flags.push(format!("--{} {value}", key.replace('_', "-")));
        }
        if design.weight_rows() > 0 {
            flags.push(format!("--weights {}.json", self.name));
        }
        flags
    }

    /// That command, as the lines of a shell script.
    fn command(&self) -> Vec<String> {
        let mut lines = vec!["bee generate --out .".to_owned()];
        for flags in self.flags().chunks(5) {
            lines.last_mut().expect("there is a first line").push_str(" \\");
            lines.push(format!("  {}", flags.join(" ")));
        }
        lines
    }
}
