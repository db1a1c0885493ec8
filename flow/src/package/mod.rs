//! A core's folder: its Verilog, and the files that go with it.

mod datasheet;
mod sources;
mod vectors;

pub use vectors::write_vectors;

use crate::sim::{Pace, Stimulus};
use crate::{Progress, Subject};
use anyhow::Result;
use bee_formats::design;
use bee_formats::files::Folder;
use bee_formats::names::Choice;
use bee_hw::{Port, RamShape};
use std::path::Path;
use vectors::Vectors;

/// The line that each file carries.
const LICENCE: &str = concat!("SPDX-License-Identifier: ", env!("CARGO_PKG_LICENSE"));

/// How a core's folder is written.
#[derive(Clone, Debug, Default)]
pub struct Packaging {
    /// The top module, and the start of every other name, unless it is the subject's default.
    pub name: Option<String>,
    /// The frames of the testbench.
    pub stimulus: Stimulus,
    /// Whether files are replaced that bee did not write, or that have been edited.
    pub force: bool,
}

/// The text of a core's `NAME.v`, under its default name unless one is given.
pub fn verilog(subject: &dyn Subject, name: Option<String>) -> Result<String> {
    let (name, core) = (name.unwrap_or_else(|| subject.default_name()), subject.core()?);
    let verilog = core.verilog(&name)?;
    Ok(licensed(
        "//",
        Package { subject, name: &name, ports: core.ports(), rams: core.rams() }.header() + &verilog,
    ))
}

/// Writes a core's files in `folder`, all or none, and returns their names.
pub fn generate(
    subject: &dyn Subject,
    folder: &Path,
    packaging: &Packaging,
    progress: &dyn Progress,
) -> Result<Vec<String>> {
    let name = packaging.name.clone().unwrap_or_else(|| subject.default_name());
    let core = subject.core()?;
    let verilog = core.verilog(&name)?;
    let vectors = Vectors::new(subject, &packaging.stimulus, format!("{name}_"), false)?;
    let package = Package { subject, name: &name, ports: core.ports(), rams: core.rams() };
    let pace = Pace::measure(subject, &core)?;

    let mut folder = Folder::open(folder, &name, subject.variant().kind.name(), packaging.force)?;
    let mut saved = design::to_json(subject.design());
    // The file that the design was read from stays as it is, also if it has no licence line.
    let read =
        folder.input(&format!("{name}.json")).filter(|text| text.parse().ok().as_ref() == Some(&saved));
    saved["license"] = LICENCE.into();
    let files = [
        (".v", licensed("//", package.header() + &verilog)),
        ("_tb.v", licensed("//", package.testbench(vectors.frames(), pace))),
        ("_assertions.sv", licensed("//", package.assertions())),
        (".md", format!("{}\n{LICENCE}\n", package.datasheet(pace))),
        (".json", read.unwrap_or_else(|| format!("{saved:#}\n"))),
        (".f", licensed("//", format!("{name}.v\n"))),
        (".core", package.fusesoc_core()),
        (
            ".sdc",
            licensed("#", package.constraints("In a larger design, its clock's constraints cover the core.")),
        ),
        (
            ".xdc",
            licensed("#", package.constraints("In Vivado, read it with `read_xdc -mode out_of_context`.")),
        ),
        (".veo", licensed("//", package.template(false))),
        ("_prefixed.veo", licensed("//", package.template(true))),
    ];
    files.iter().try_for_each(|(ending, text)| folder.write(&format!("{name}{ending}"), text))?;
    vectors.write(&mut folder, progress)?;
    folder.commit()
}

fn licensed(comment: &str, text: String) -> String {
    format!("{comment} {LICENCE}\n{text}")
}

/// A core under a name that is known to be a Verilog identifier.
struct Package<'a> {
    subject: &'a dyn Subject,
    name: &'a str,
    ports: Vec<Port>,
    rams: Vec<RamShape>,
}

impl Package<'_> {
    /// The flags of a command that makes the same core, however this one was asked for.
    fn flags(&self) -> Vec<String> {
        let design = self.subject.design();
        let mut flags = self.subject.variant().flags();
        flags.push(format!("--name {}", self.name));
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

    /// What a port means, for the header, the templates and the datasheet.
    fn meaning(&self, port: &Port) -> String {
        let interface = self.subject.interface();
        let (unit, [input, output]) =
            (interface.unit, [interface.input, interface.output].map(|port| port.beats()));
        self.subject.meaning(&port.name).unwrap_or_else(|| match port.name.as_str() {
            "clk" => "the only clock".into(),
            "rst" => "synchronous, active high; one clock is enough".into(),
            "s_axis_tvalid" | "m_axis_tvalid" => "a beat is offered".into(),
            "s_axis_tready" | "m_axis_tready" => "an offered beat is taken".into(),
            "s_axis_tlast" => format!("on the last of a {unit}'s {input} beats"),
            "m_axis_tlast" => format!("on the last of a {unit}'s {output} beats"),
            "framing_error" => format!("the last {unit} to come in had a wrong tlast"),
            _ if port.is_input => "a setting".into(),
            _ => "a status output, which may be left open".into(),
        })
    }
}
