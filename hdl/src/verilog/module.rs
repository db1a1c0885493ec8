//! Prints one module, in the order of its block's fields. Only registers and memories are in
//! `always` blocks, and all of those are clocked, so there can be no latch.

use super::declarations::declare;
use super::expression::Printer;
use super::process::Action;
use super::table;
use super::text::{COLUMNS, Row, annotated, code, comment, list, range, select};
use crate::Legend;
use crate::netlist::{Contents, Driver, Expr, Memory, Module, NetId, Netlist, Role};
use std::collections::HashMap;
use std::sync::Arc;

/// The modules that a module instantiates.
pub(super) struct Parts<'a> {
    /// The name of each child's module.
    pub children: Vec<String>,
    /// For each net that a table drives: the table's module, and the table that it was written for.
    pub tables: HashMap<NetId, (String, &'a Contents)>,
    /// The module of the RAMs, if it has any.
    pub ram: String,
    /// Nothing instantiates the module itself.
    pub is_top: bool,
}

/// The text between a module's name and `endmodule`.
pub(super) fn body(netlist: &Netlist, module: &Module, parts: &Parts) -> String {
    let nets = &netlist.nets;
    let is_reset = |&&id: &&NetId| nets[id].width == 1 && ["reset", "rst"].contains(&nets[id].name.as_str());
    let reset = module.nets.iter().find(is_reset).map(|&id| Expr::net(id, 1));
    let mut writer =
        Writer { netlist, printer: Printer::default(), text: String::new(), is_open: false, process: None };
    let declarations = declare(netlist, module, parts.is_top, &mut writer.printer);

    // Net numbers rise with the fields, an instance's too. The outputs come last.
    let own =
        module.nets.iter().filter(|id| nets[**id].role != Role::Input && !declarations.joined.contains(id));
    let mut items: Vec<_> = own.map(|&id| (nets[id].role == Role::Output, id, None)).collect();
    items.extend(module.children.iter().enumerate().map(|(i, child)| (false, child.nets[0], Some(i))));
    items.sort();
    let mut table_before = None;
    for (_, id, child) in items {
        if let Some(i) = child {
            let is_first = i == 0 || !Arc::ptr_eq(&module.children[i - 1].field, &module.children[i].field);
            writer.instance(&module.children[i], &parts.children[i], is_first);
            continue;
        }
        match (&nets[id].driver, &nets[id].legend) {
            (Driver::Register { clock, d }, _) => writer.register(clock, Action::of(id, d, reset.as_ref())),
            (Driver::Logic(value), Some(legend)) => writer.linear_map(id, value, legend),
            (Driver::Logic(value), None) => {
                let text = writer.printer.assign(&writer.printer.name(id), value);
                writer.statement(text, false);
            }
            (Driver::Rom { address, table, .. }, _) => {
                if table_before.replace(Arc::as_ptr(table)) != Some(Arc::as_ptr(table)) {
                    writer.table(module, address, table, &parts.tables[&id]);
                }
            }
            (Driver::Ram(memory), _) => writer.ram(id, memory, &parts.ram),
            (Driver::Outside | Driver::Instance(_), _) => {}
        }
    }
    writer.close_process();
    let unread = writer.printer.sink_unread();
    if !unread.is_empty() {
        writer.statement(comment(2, "Bits that this design has no use for.") + &unread, true);
    }

    // One sentence says no more than the line above the module.
    let explanation = if module.doc.contains(". ") { comment(2, &module.doc) } else { String::new() };
    let wires = declarations.inner + &annotated(&writer.printer.spare_wires);
    let sections = [explanation, annotated(&writer.printer.localparams()), wires, writer.text];
    let sections: Vec<String> = sections.into_iter().filter(|section| !section.is_empty()).collect();
    format!("(\n{});\n{}", declarations.ports, sections.join("\n"))
}

struct Writer<'a> {
    netlist: &'a Netlist,
    printer: Printer,
    text: String,
    /// Whether the text ends in a paragraph that a short statement may join.
    is_open: bool,
    /// The clock and the action of an `always` block that further registers may join.
    process: Option<(&'a Expr, Action)>,
}

impl<'a> Writer<'a> {
    /// Adds finished lines. Those that stand `apart` are a paragraph of their own.
    fn statement(&mut self, lines: String, apart: bool) {
        let drivers = std::mem::take(&mut self.printer.spare_drivers);
        self.close_process();
        if !self.text.is_empty() && (apart || !self.is_open) {
            self.text.push('\n');
        }
        self.text += &(drivers + &lines);
        self.is_open = !apart;
    }

    fn register(&mut self, clock: &'a Expr, action: Action) {
        match &mut self.process {
            Some((open_clock, open)) if *open_clock == clock && open.is_like(&action) => open.merge(action),
            _ => {
                self.close_process();
                self.process = Some((clock, action));
            }
        }
    }

    fn close_process(&mut self) {
        if let Some((clock, action)) = self.process.take() {
            let block = action.block(clock, &mut self.printer);
            let apart = block.ends_with("end\n");
            self.statement(block, apart);
        }
    }

    fn linear_map(&mut self, id: NetId, value: &Expr, legend: &Legend) {
        let name = self.printer.name(id);
        let targets = format!("{name}[{}]", value.width - 1).len();
        let row = |bit: usize| {
            let (target, parity) =
                (select(&name, value.width, bit, 1), self.printer.parity(&value.slice(bit, 1)));
            let doc = legend.rows.get(bit).cloned().unwrap_or_default();
            Row { code: format!("assign {target:targets$} = {parity};"), doc, ..Row::default() }
        };
        let rows: Vec<Row> = (0..value.width).map(row).collect();
        self.statement(comment(2, &legend.about) + &annotated(&rows), true);
    }

    fn table(
        &mut self,
        module: &Module,
        address: &Expr,
        own: &Arc<Contents>,
        (name, shared): &(String, &Contents),
    ) {
        let mut connections = vec![format!(".address({})", self.printer.print(address))];
        let mut lines = String::new();
        for (i, output) in table::outputs(shared).iter().enumerate() {
            let is_column = |&&id: &&NetId| matches!(&self.netlist.nets[id].driver, Driver::Rom { table, column, .. } if Arc::ptr_eq(table, own) && *column == i);
            let wire =
                module.nets.iter().find(is_column).map(|&id| self.printer.name(id)).unwrap_or_else(|| {
                    let wire = self.printer.names.unique(&format!("{}_{output}_unused", own.name));
                    lines += &code(1, &format!("wire {}{wire};", range(own.columns[i].width)));
                    wire
                });
            connections.push(format!(".{output}({wire})"));
        }
        let instance = self.printer.names.unique(&format!("u_{}", own.name));
        let lines =
            comment(2, &own.legend.about) + &lines + &brief(&format!("{name} {instance}"), &connections);
        self.statement(lines, true);
    }

    fn ram(&mut self, id: NetId, memory: &Memory, module_name: &str) {
        let Memory { depth, in_block, clock, write, write_address, d, read, read_address, .. } = memory;
        let (q, width) = (self.printer.name(id), self.netlist.nets[id].width);
        let ports = ["clock", "write", "write_address", "d", "read", "read_address"];
        let inputs = ports.iter().zip([clock, write, write_address, d, read, read_address]);
        let mut connections: Vec<_> =
            inputs.map(|(port, value)| format!(".{port}({})", self.printer.print(value))).collect();
        connections.push(format!(".q({q})"));
        let (place, instance) =
            (if *in_block { ", .IN_BLOCK(1)" } else { "" }, self.printer.names.unique(&format!("u_{q}")));
        let opening = format!("{module_name} #(.WIDTH({width}), .DEPTH({depth}){place}) {instance}");
        self.statement(list(&opening, &connections), true);
    }

    fn instance(&mut self, child: &Module, module_name: &str, is_first: bool) {
        let mut lines = if is_first { comment(2, &child.field.doc) } else { String::new() };
        let mut connections = Vec::new();
        for &id in &child.nets {
            let net = &self.netlist.nets[id];
            let value = match (net.role, &net.driver) {
                (Role::Input, Driver::Logic(value)) if self.printer.knows(id) => {
                    lines += &self.printer.assign(&self.printer.name(id), value);
                    self.printer.print(&Expr::net(id, net.width))
                }
                (Role::Input, Driver::Logic(value)) => self.printer.print(value),
                (Role::Output, _) => self.printer.name(id),
                _ => continue,
            };
            connections.push(format!(".{}({value})", net.name));
        }
        let Some(template) = &child.template else {
            return self
                .statement(lines + &list(&format!("{module_name} {}", child.instance), &connections), true);
        };
        let values: Vec<String> =
            template.parameters.iter().map(|(name, value)| format!(".{name}({value})")).collect();
        let opening = format!("{module_name} #({}) {}", values.join(", "), child.instance);
        lines += &brief(&opening, &connections);
        let apart = lines.lines().count() > 1;
        self.statement(lines, apart);
    }
}

/// An instance with few ports, in as few lines as it fits.
fn brief(opening: &str, connections: &[String]) -> String {
    let all = connections.join(", ");
    if opening.len() + all.len() + 6 <= COLUMNS {
        format!("  {opening} ({all});\n")
    } else if all.len() + 4 <= COLUMNS {
        list(opening, &[all])
    } else {
        list(opening, connections)
    }
}
