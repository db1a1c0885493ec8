//! Prints a netlist as Verilog-2005: one module for each distinct block.

mod expression;
mod module;

use crate::hdl::netlist::{Module, Netlist, is_keyword};
use std::collections::HashMap;

/// Well inside the 127 characters past which Verilator renames a module.
const LONGEST_NAME: usize = 64;

/// Why a top module cannot have a name, and the nearest name that it can have.
pub(crate) struct BadName {
    pub reason: String,
    pub nearest: String,
}

/// The modules of `netlist`, the top one last and called `name`.
pub(crate) fn emit(netlist: &Netlist, name: &str) -> Result<String, BadName> {
    check_name(netlist, name)?;
    let mut library =
        Library { netlist, prefix: name, by_body: HashMap::new(), uses: HashMap::new(), text: String::new() };
    let body = library.body(&netlist.top);
    library.add(&netlist.top, name, &body);
    Ok(format!("`timescale 1ns / 1ps\n`default_nettype none\n{}\n`default_nettype wire\n", library.text))
}

/// The modules written so far.
struct Library<'a> {
    netlist: &'a Netlist,
    prefix: &'a str,
    /// The name of the module that each block name and body was first written as.
    by_body: HashMap<(&'a str, String), String>,
    /// How many different modules each block has given.
    uses: HashMap<&'a str, usize>,
    text: String,
}

impl<'a> Library<'a> {
    fn body(&mut self, module: &'a Module) -> String {
        let children: Vec<String> = module.children.iter().map(|child| self.define(child)).collect();
        module::body(self.netlist, module, &children)
    }

    /// Writes a module unless an identical one is there, and returns its name. The double
    /// underscore keeps the modules of cores `a` and `a_b` apart.
    fn define(&mut self, module: &'a Module) -> String {
        let key = (module.name.as_str(), self.body(module));
        if let Some(name) = self.by_body.get(&key) {
            return name.clone();
        }
        let count = *self.uses.entry(&module.name).and_modify(|count| *count += 1).or_insert(1);
        let suffix = if count > 1 { format!("_{count}") } else { String::new() };
        let name = format!("{}__{}{suffix}", self.prefix, module.name);
        self.add(module, &name, &key.1);
        self.by_body.insert(key, name.clone());
        name
    }

    fn add(&mut self, module: &Module, name: &str, body: &str) {
        let comment = module::wrap(&format!("// {}", module.about), "// ");
        self.text += &format!("\n{comment}\nmodule {name} {body}endmodule\n");
    }
}

fn check_name(netlist: &Netlist, name: &str) -> Result<(), BadName> {
    let legal = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let taken =
        |name: &str| is_keyword(name) || netlist.top.nets.iter().any(|&id| netlist.nets[id].name == name);
    let reason =
        if name.is_empty() || !name.chars().all(legal) || name.starts_with(|c: char| c.is_ascii_digit()) {
            "is no Verilog identifier: use ASCII letters, digits and underscores, and no digit first".into()
        } else if taken(name) {
            "is a reserved word of Verilog, or a signal of the core".into()
        } else if name.len() > LONGEST_NAME {
            format!("is longer than {LONGEST_NAME} characters")
        } else {
            return Ok(());
        };
    let mut nearest: String = name.chars().map(|c| if legal(c) { c } else { '_' }).collect();
    if taken(&nearest) || !nearest.starts_with(|c: char| c.is_ascii_alphabetic()) {
        nearest = format!("bee_{}", if nearest.is_empty() { "core" } else { &nearest });
    }
    nearest.truncate(LONGEST_NAME);
    Err(BadName { reason: format!("{name:?} {reason}"), nearest })
}
