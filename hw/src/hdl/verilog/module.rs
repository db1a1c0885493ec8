//! Prints one module. All logic is continuous assignment, so there can be no latch.

use super::expression::Printer;
use crate::hdl::netlist::{Driver, Expr, Memory, Module, Names, NetId, Netlist, Role};
use std::collections::HashSet;

const COLUMNS: usize = 110;

/// The text between a module's name and `endmodule`. `children` names its instances' modules.
pub(super) fn body(netlist: &Netlist, module: &Module, children: &[String]) -> String {
    let mut writer =
        Writer { netlist, printer: Printer::default(), names: Names::default(), declarations: Vec::new() };
    let ports = writer.declare(module);
    let mut sections = vec![Vec::new()];
    for &id in module.nets.iter().filter(|&&id| netlist.nets[id].role != Role::Input) {
        match writer.drive(id) {
            lines if lines.len() == 1 => sections[0].extend(lines),
            lines => sections.push(lines),
        }
    }
    sections.extend(module.children.iter().zip(children).map(|(child, name)| writer.instance(child, name)));
    let unread = writer.printer.unread();
    if !unread.is_empty() {
        sections.push(vec![format!(
            "wire {} = &{{1'b0, {}}};",
            writer.names.unique("unused"),
            unread.join(", ")
        )]);
    }
    sections.insert(0, writer.declarations);

    let section =
        |lines: &Vec<String>| lines.iter().map(|line| wrap(&format!("  {line}"), "      ") + "\n").collect();
    let sections: Vec<String> = sections.iter().filter(|lines| !lines.is_empty()).map(section).collect();
    format!("(\n{}\n);\n{}", ports.join(",\n"), sections.join("\n"))
}

/// Breaks a long line at spaces, and starts each further line with `indent`.
pub(super) fn wrap(line: &str, indent: &str) -> String {
    let (mut text, mut column) = (String::new(), 0);
    for (i, word) in line.split(' ').enumerate() {
        if column > indent.len() && column + word.len() >= COLUMNS {
            text += &format!("\n{indent}");
            column = indent.len();
        } else if i > 0 {
            text.push(' ');
            column += 1;
        }
        text += word;
        column += word.len();
    }
    text
}

struct Writer<'a> {
    netlist: &'a Netlist,
    printer: Printer,
    names: Names,
    declarations: Vec<String>,
}

impl Writer<'_> {
    /// Names the module's nets and the ports of its children that need a wire, and returns the
    /// port list.
    fn declare(&mut self, module: &Module) -> Vec<String> {
        let mut ports = Vec::new();
        for &id in &module.nets {
            let net = &self.netlist.nets[id];
            let name = self.names.unique(&net.name);
            self.printer.declare(id, &name, net.width, net.role == Role::Output);
            let sized = range(net.width) + &name;
            match (net.role, &net.driver) {
                (Role::Input, _) => ports.push(format!("  input  wire {sized}")),
                (Role::Output, _) => ports.push(format!("  output wire {sized}")),
                (_, Driver::Register { .. } | Driver::Ram(_)) => {
                    self.declarations.push(format!("reg  {sized};"))
                }
                _ => self.declarations.push(format!("wire {sized};")),
            }
        }
        let (nets, mut read) = (&self.netlist.nets, HashSet::new());
        let child_inputs =
            module.children.iter().flat_map(|child| &child.nets).filter(|&&id| nets[id].role == Role::Input);
        for &id in module.nets.iter().chain(child_inputs) {
            nets[id]
                .driver
                .clone()
                .inputs()
                .iter()
                .for_each(|input| input.reads(&mut |id| read.extend([id])));
        }
        for child in &module.children {
            for &id in child.nets.iter().filter(|&id| nets[*id].role == Role::Output || read.contains(id)) {
                let net = &self.netlist.nets[id];
                let name =
                    self.names.unique(&format!("{}_{}", child.instance.trim_start_matches("u_"), net.name));
                self.printer.declare(id, &name, net.width, false);
                self.declarations.push(format!("wire {}{name};", range(net.width)));
            }
        }
        ports
    }

    fn drive(&mut self, id: NetId) -> Vec<String> {
        let (net, name) = (&self.netlist.nets[id], self.printer.name(id));
        match &net.driver {
            Driver::Outside => Vec::new(),
            Driver::Logic(value) => vec![format!("assign {name} = {};", self.printer.print(value))],
            Driver::Register { clock, d } => {
                vec![format!(
                    "always @(posedge {}) {name} <= {};",
                    self.printer.print(clock),
                    self.printer.print(d)
                )]
            }
            Driver::Rom { address, table } => self.rom(&name, net.width, address, table),
            Driver::Ram(memory) => self.ram(&name, net.width, memory),
        }
    }

    fn rom(&mut self, name: &str, width: usize, address: &Expr, table: &[u64]) -> Vec<String> {
        let [function, entry] =
            [format!("{name}_at"), format!("{name}_entry")].map(|wanted| self.names.unique(&wanted));
        let case = |(at, value): (usize, &u64)| {
            format!("    {}'d{at}: {function} = {width}'h{value:x};", address.width)
        };
        let mut lines = vec![
            format!("function {}{function}(input {}{entry});", range(width), range(address.width)),
            format!("  case ({entry})"),
        ];
        lines.extend(table.iter().enumerate().filter(|(_, value)| **value != 0).map(case));
        lines.extend([
            format!("    default: {function} = {width}'h0;"),
            "  endcase".into(),
            "endfunction".into(),
        ]);
        lines.push(format!("assign {name} = {function}({});", self.printer.print(address)));
        lines
    }

    fn ram(&mut self, name: &str, width: usize, memory: &Memory) -> Vec<String> {
        let words = self.names.unique(&format!("{name}_words"));
        let mut when = |enable: &Expr| match enable.constant() {
            Some(value) if value.any() => String::new(),
            _ => format!("if ({}) ", self.printer.print(enable)),
        };
        let (write, read) = (when(&memory.write), when(&memory.read));
        let [clock, write_address, d, read_address] =
            [&memory.clock, &memory.write_address, &memory.d, &memory.read_address]
                .map(|expr| self.printer.print(expr));
        let style = if memory.in_block { ", ram_style = \"block\"" } else { "" };
        vec![
            format!("(* no_rw_check{style} *) reg {}{words} [0:{}];", range(width), memory.depth - 1),
            format!("always @(posedge {clock}) {write}{words}[{write_address}] <= {d};"),
            format!("always @(posedge {clock}) {read}{name} <= {words}[{read_address}];"),
        ]
    }

    fn instance(&mut self, child: &Module, module_name: &str) -> Vec<String> {
        let mut lines = vec![format!("{module_name} {} (", child.instance)];
        for &id in &child.nets {
            let net = &self.netlist.nets[id];
            match (net.role, &net.driver) {
                (Role::Input, Driver::Logic(value)) if self.printer.knows(id) => {
                    lines.insert(
                        0,
                        format!("assign {} = {};", self.printer.name(id), self.printer.print(value)),
                    );
                    lines.push(format!(
                        "  .{}({}),",
                        net.name,
                        self.printer.print(&Expr::net(id, net.width))
                    ));
                }
                (Role::Input, Driver::Logic(value)) => {
                    lines.push(format!("  .{}({}),", net.name, self.printer.print(value)))
                }
                (Role::Output, _) => lines.push(format!("  .{}({}),", net.name, self.printer.name(id))),
                _ => {}
            }
        }
        lines.last_mut().map(String::pop);
        lines.push(");".into());
        lines
    }
}

fn range(width: usize) -> String {
    if width == 1 { String::new() } else { format!("[{}:0] ", width - 1) }
}
