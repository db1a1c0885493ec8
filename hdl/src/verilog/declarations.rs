//! Names what a module holds, and prints its ports, wires and registers with their comments.

use super::expression::Printer;
use super::interfaces::attributes;
use super::text::{Row, annotated, comment, range};
use crate::netlist::{Driver, Expr, Field, Module, Net, NetId, Netlist, Node, Role};
use std::collections::HashSet;
use std::sync::Arc;

/// The most names in one declaration.
const MOST_NAMES: usize = 64;

/// One name to declare.
struct Entry<'a> {
    kind: &'static str,
    name: String,
    net: &'a Net,
    /// The field that it belongs to, and whether that field's comment is about it.
    field: &'a Arc<Field>,
    is_commented: bool,
}

pub(super) struct Declarations {
    pub ports: String,
    pub inner: String,
    /// The nets that an instance's output drives with no statement.
    pub joined: HashSet<NetId>,
}

pub(super) fn declare(
    netlist: &Netlist,
    module: &Module,
    is_top: bool,
    printer: &mut Printer,
) -> Declarations {
    let nets = &netlist.nets;
    let (mut ports, mut inner) = (Vec::new(), Vec::new());
    for &id in &module.nets {
        let net = &nets[id];
        let name = printer.declare(id, &net.name, net.width, net.role == Role::Output);
        let (list, kind) = match (net.role, &net.driver) {
            (Role::Input, _) => (&mut ports, "input  wire"),
            (Role::Output, _) => (&mut ports, "output wire"),
            (_, Driver::Register { .. }) => (&mut inner, "reg "),
            _ => (&mut inner, "wire"),
        };
        list.push(Entry { kind, name, net, field: &net.field, is_commented: true });
    }
    for child in &module.children {
        printer.names.unique(&child.instance);
    }

    let (mut read, mut joined) = (HashSet::new(), HashSet::new());
    for id in module.driven(nets) {
        for input in nets[id].driver.sources() {
            input.reads(&mut |id| read.extend([id]));
            printer.declare_constants(input);
        }
        if let Driver::Logic(Expr { node: Node::Net(source, 0), width }) = nets[id].driver
            && nets[id].role != Role::Input
            && (nets[source].role, nets[source].width) == (Role::Output, width)
            && printer.join(source, id)
        {
            joined.insert(id);
        }
    }
    for child in &module.children {
        for &id in &child.nets {
            let net = &nets[id];
            if (net.role == Role::Output || read.contains(&id)) && !printer.knows(id) {
                let name = printer.declare(id, &format!("{}_{}", child.stem(), net.name), net.width, false);
                inner.push(Entry { kind: "wire", name, net, field: &child.field, is_commented: false });
            }
        }
    }

    let mut ports = rows(&ports, ",", |port| if is_top { attributes(netlist, port) } else { String::new() });
    ports.last_mut().map(|row| row.code.pop());
    Declarations { ports: annotated(&ports), inner: annotated(&rows(&inner, ";", |_| String::new())), joined }
}

/// A row for each run of like names from one field. A comment stands once, at its field's first name.
fn rows(entries: &[Entry], end: &str, attributes: impl Fn(&str) -> String) -> Vec<Row> {
    let column = entries.iter().map(|entry| range(entry.net.width).len()).max().unwrap_or(0);
    let alike = |a: &Entry, b: &Entry| {
        Arc::ptr_eq(a.field, b.field) && (a.kind, a.net.width) == (b.kind, b.net.width)
    };
    let mut seen = HashSet::new();
    let mut first_doc =
        |field: &Arc<Field>| if seen.insert(Arc::as_ptr(field)) { field.doc.clone() } else { String::new() };
    let row = |run: &[Entry]| {
        let Entry { kind, name, net, field, is_commented } = &run[0];
        let names: Vec<&str> = run.iter().map(|entry| entry.name.as_str()).collect();
        let heading = field.bundle.as_ref().map_or(String::new(), |bundle| comment(2, &first_doc(bundle)));
        Row {
            above: heading + &attributes(name),
            code: format!("{kind} {:column$}{}{end}", range(net.width), names.join(", ")),
            doc: if *is_commented { first_doc(field) } else { String::new() },
        }
    };
    entries.chunk_by(alike).flat_map(|run| run.chunks(MOST_NAMES)).map(row).collect()
}
