//! Prints a netlist as Verilog-2005: one module for each distinct block, and one for each table.

mod declarations;
mod expression;
mod interfaces;
mod module;
mod process;
mod table;
mod text;

use crate::Template;
use crate::netlist::{Contents, Driver, Module, Netlist, is_keyword};
use module::Parts;
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

/// Well inside the 127 characters past which Verilator renames a module.
const LONGEST_NAME: usize = 64;

/// Why a top module cannot have a name, and the nearest name that it can have.
pub struct BadName {
    /// What is wrong with the name.
    pub reason: String,
    /// A name that would do.
    pub nearest: String,
}

const ABOUT_RAM: &str = "Every RAM is an instance of this module, which a macro can replace. It has a write port and a \
    registered read port. What it gives for the address that is being written is never used, and nor is what it \
    holds at power-up.";

/// The width and the entries of a column of a table.
type Entries<'a> = (usize, &'a [u64]);

/// The modules of `netlist`, the top one last and called `name`.
pub fn emit(netlist: &Netlist, name: &str) -> Result<String, BadName> {
    check_name(netlist, name)?;
    let mut library = Library {
        prefix: name,
        by_body: HashMap::new(),
        shared: HashMap::new(),
        tables: HashMap::new(),
        taken: HashSet::new(),
        text: String::new(),
    };
    let body = library.body(netlist, &netlist.top, true);
    library.add(&netlist.top.about, name, &body);
    Ok(format!("`timescale 1ns / 1ps\n`default_nettype none\n{}\n`default_nettype wire\n", library.text))
}

/// The modules written so far.
struct Library<'a> {
    prefix: &'a str,
    /// The name of the module that each block name and body was first written as.
    by_body: HashMap<(&'a str, String), String>,
    /// The module of each shared block.
    shared: HashMap<*const Netlist, String>,
    /// The module of each table, by the widths and entries of its columns, and its first reader's table.
    tables: HashMap<Vec<Entries<'a>>, (String, &'a Contents)>,
    taken: HashSet<String>,
    text: String,
}

impl<'a> Library<'a> {
    fn body(&mut self, netlist: &'a Netlist, module: &'a Module, is_top: bool) -> String {
        let children = module.children.iter().map(|child| self.define(netlist, child)).collect();
        let nets = &netlist.nets;
        let has_ram = module.nets.iter().any(|&id| matches!(nets[id].driver, Driver::Ram(_)));
        let ram = if has_ram { self.define_ram() } else { String::new() };
        let tables = module.nets.iter().filter_map(|&id| match &nets[id].driver {
            Driver::Rom { table, .. } => Some((id, self.define_table(table, &module.name))),
            _ => None,
        });
        let parts = Parts { children, tables: tables.collect(), ram, is_top };
        module::body(netlist, module, &parts)
    }

    /// Writes a module unless an identical one is there, and returns its name.
    fn define(&mut self, netlist: &'a Netlist, module: &'a Module) -> String {
        if let Some(block) = &module.shared {
            let known = self.shared.get(&Arc::as_ptr(block)).cloned();
            let name = known.unwrap_or_else(|| self.define(block, &block.top));
            self.shared.insert(Arc::as_ptr(block), name.clone());
            return name;
        }
        let body = match &module.template {
            Some(Template { text, .. }) if text.contains("RAM_MODULE") => {
                text.replace("RAM_MODULE", &self.define_ram())
            }
            Some(Template { text, .. }) => text.clone(),
            None => self.body(netlist, module, false),
        };
        self.define_text(&module.name, &module.about, body)
    }

    fn define_ram(&mut self) -> String {
        self.define_text("ram", ABOUT_RAM, include_str!("ram.v").into())
    }

    fn define_text(&mut self, block: &'a str, about: &str, body: String) -> String {
        let key = (block, body);
        if let Some(name) = self.by_body.get(&key) {
            return name.clone();
        }
        let name = self.free_name(block);
        self.add(about, &name, &key.1);
        self.by_body.insert(key, name.clone());
        name
    }

    fn define_table(&mut self, table: &'a Contents, reader: &str) -> (String, &'a Contents) {
        let key: Vec<_> = table.columns.iter().map(|column| (column.width, &column.entries[..])).collect();
        if let Some(known) = self.tables.get(&key) {
            return known.clone();
        }
        let stem = table.name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        let stem = stem.trim_end_matches("tables").trim_end_matches("table").trim_end_matches('_');
        let name = self.free_name(&format!("{}_table", if stem.is_empty() { reader } else { stem }));
        self.add(&table.legend.about, &name, &table::body(table));
        self.tables.insert(key, (name.clone(), table));
        (name, table)
    }

    /// The double underscore keeps the modules of cores `a` and `a_b` apart.
    fn free_name(&mut self, block: &str) -> String {
        let plain = format!("{}__{block}", self.prefix);
        let mut names = std::iter::once(plain.clone()).chain((2..).map(|count| format!("{plain}_{count}")));
        names.find(|name| self.taken.insert(name.clone())).expect("the names never run out")
    }

    fn add(&mut self, about: &str, name: &str, body: &str) {
        self.text += &format!("\n{}module {name} {body}endmodule\n", text::comment(0, about));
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
