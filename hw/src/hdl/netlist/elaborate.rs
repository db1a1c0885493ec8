//! Walks a tree of rust-hdl blocks, and gives each signal a net and a driver.

use super::kernel::{Kernel, Symbol, Term};
use super::names::Names;
use super::{Driver, Expr, Memory, Module, Net, NetId, Netlist, Node, Operator, Role};
use crate::hdl::{Piece, Primitive, Source, Value};
use rust_hdl_core::atom::{Atom, AtomKind};
use rust_hdl_core::prelude::{Block, Probe, VCDValue, Verilog};
use std::collections::HashMap;

/// A block whose fields are being visited.
#[derive(Default)]
struct Scope {
    module: Module,
    names: Names,
    symbols: HashMap<String, Symbol>,
    /// The lengths of its `Vec` fields.
    lengths: HashMap<String, usize>,
    /// Its own signals, under their field names.
    signals: Vec<(String, NetId)>,
    /// Its primitives, which wait for their inputs to be known.
    primitives: Vec<(Primitive, HashMap<String, NetId>)>,
}

impl Scope {
    fn note_field(&mut self, name: &str) {
        if let Some((vector, index)) = name.rsplit_once('$') {
            self.lengths.insert(vector.into(), index.parse::<usize>().map_or(0, |index| index + 1));
        }
    }
}

struct Elaborator {
    nets: Vec<Net>,
    /// The blocks being visited, under an empty one that receives the top module.
    scopes: Vec<Scope>,
}

pub(super) fn elaborate(block: &dyn Block) -> Netlist {
    let mut elaborator = Elaborator { nets: Vec::new(), scopes: vec![Scope::default()] };
    block.accept("top", &mut elaborator);
    Netlist { top: elaborator.scope().module.children.remove(0), nets: elaborator.nets }
}

impl Probe for Elaborator {
    fn visit_start_scope(&mut self, name: &str, _: &dyn Block) {
        self.scope().note_field(name);
        self.scopes.push(Scope::default());
    }

    fn visit_atom(&mut self, name: &str, atom: &dyn Atom) {
        let (id, width, is_bool) = (self.nets.len(), atom.bits(), atom.descriptor().name != "Bus");
        let scope = self.scope();
        scope.note_field(name);
        let role = match atom.kind() {
            AtomKind::InputParameter => Role::Input,
            AtomKind::OutputParameter => Role::Output,
            AtomKind::Constant => {
                let term = Term { expr: constant(atom).into(), is_bool };
                scope.symbols.insert(name.into(), Symbol { term, target: None });
                return;
            }
            _ => Role::Inner,
        };
        let term = Term { expr: Expr::net(id, width), is_bool };
        scope.symbols.insert(name.into(), Symbol { term, target: (role != Role::Input).then_some(id) });
        scope.signals.push((name.into(), id));
        scope.module.nets.push(id);
        let name = scope.names.unique(name);
        self.nets.push(Net { name, width, role, driver: Driver::Outside });
    }

    fn visit_end_scope(&mut self, name: &str, block: &dyn Block) {
        let mut scope = self.scopes.pop().expect("scopes nest");
        self.expose_ports(name, &scope);
        match block.hdl() {
            Verilog::Combinatorial(body) => {
                for (id, value) in Kernel::run(&scope.module.name, &body, &scope.symbols, &scope.lengths) {
                    let net = &mut self.nets[id];
                    net.driver = Driver::Logic(
                        value.unwrap_or_else(|| panic!("{name}: {} would be a latch", net.name)),
                    );
                }
                for (primitive, ports) in &scope.primitives {
                    self.build(primitive, ports);
                }
                let parent = self.scope();
                scope.module.instance = parent.names.unique(&format!("u_{name}"));
                parent.module.children.push(scope.module);
            }
            Verilog::Custom(text) => {
                self.adopt(
                    name,
                    serde_json::from_str(&text).expect("a primitive describes itself"),
                    scope.signals,
                );
            }
            _ => panic!("{name} is neither a #[hdl_gen] block nor a primitive"),
        }
    }
}

impl Elaborator {
    fn scope(&mut self) -> &mut Scope {
        self.scopes.last_mut().expect("scopes nest")
    }

    /// Lets the parent drive a child's inputs and read its outputs.
    fn expose_ports(&mut self, child_name: &str, child: &Scope) {
        let lengths =
            child.lengths.iter().map(|(vector, &length)| (format!("{child_name}${vector}"), length));
        self.scope().lengths.extend(lengths);
        for (port, id) in &child.signals {
            let role = self.nets[*id].role;
            if role != Role::Inner {
                let symbol = Symbol {
                    term: child.symbols[port].term.clone(),
                    target: (role == Role::Input).then_some(*id),
                };
                self.scope().symbols.insert(format!("{child_name}${port}"), symbol);
            }
        }
    }

    /// Moves a primitive's nets into its parent. A lone output takes the primitive's name.
    fn adopt(&mut self, name: &str, primitive: Primitive, ports: Vec<(String, NetId)>) {
        if let Primitive::About { name, text } = primitive {
            (self.scope().module.name, self.scope().module.about) = (name, text);
            return;
        }
        let outputs = ports.iter().filter(|(_, id)| self.nets[*id].role == Role::Output).count();
        for (port, id) in &ports {
            let wanted = match (self.nets[*id].role, port.split_once('$')) {
                (Role::Output, _) if outputs == 1 => name.to_string(),
                (Role::Output, Some((_, index))) => format!("{name}_{index}"),
                _ => format!("{name}_{port}"),
            };
            self.nets[*id].name = self.scope().names.unique(&wanted);
            self.nets[*id].role = Role::Inner;
            self.scope().module.nets.push(*id);
        }
        self.scope().primitives.push((primitive, ports.into_iter().collect()));
    }

    /// Drives a primitive's outputs.
    fn build(&mut self, primitive: &Primitive, ports: &HashMap<String, NetId>) {
        let net = |port: &str| Expr::net(ports[port], self.nets[ports[port]].width);
        // What drives an input, written in place; `named` does that only for a plain net.
        let input = |port: &str| match &self.nets[ports[port]].driver {
            Driver::Logic(expr) => expr.clone(),
            _ => net(port),
        };
        let named = |port: &str| {
            Some(input(port)).filter(|expr| matches!(expr.node, Node::Net(..))).unwrap_or(net(port))
        };
        let drivers = match primitive {
            Primitive::About { .. } => Vec::new(),
            Primitive::Register => {
                vec![("q".into(), Driver::Register { clock: named("clock"), d: input("d") })]
            }
            Primitive::Table { columns, .. } => {
                let port = |i: usize| if ports.contains_key("q") { "q".into() } else { format!("q${i}") };
                let rom =
                    |i: usize| Driver::Rom { address: input("address"), table: columns[i].entries.clone() };
                (0..columns.len()).map(|i| (port(i), rom(i))).collect()
            }
            &Primitive::Ram { depth, in_block } => {
                let [clock, write, write_address, d, read, read_address] =
                    ["clock", "write", "write_address", "d", "read", "read_address"].map(named);
                vec![(
                    "q".into(),
                    Driver::Ram(Box::new(Memory {
                        depth,
                        in_block,
                        clock,
                        write,
                        write_address,
                        d,
                        read,
                        read_address,
                    })),
                )]
            }
            Primitive::LinearMap { columns, .. } => {
                let parity = |bit: usize| {
                    let row = Value::from_fn(columns.len(), |i| columns[i] >> bit & 1 == 1);
                    Expr::binary(Operator::And, named("x"), row.into()).reduce(Operator::Xor)
                };
                vec![("y".into(), Driver::Logic(Expr::concat((0..net("y").width).map(parity))))]
            }
            Primitive::Wiring { outputs, .. } => {
                let part = |piece: &Piece| match piece.first {
                    Source::Level(level) => Expr::level(level, piece.width),
                    Source::Bit(x, bit) if piece.rising => named(&format!("x${x}")).slice(bit, piece.width),
                    Source::Bit(x, bit) => named(&format!("x${x}")).slice(bit, 1).repeat(piece.width),
                };
                let output = |(y, pieces): (usize, &Vec<Piece>)| {
                    (format!("y${y}"), Driver::Logic(Expr::concat(pieces.iter().map(part))))
                };
                outputs.iter().enumerate().map(output).collect::<Vec<(String, _)>>()
            }
        };
        for (port, driver) in drivers {
            self.nets[ports[&port]].driver = driver;
        }
    }
}

fn constant(atom: &dyn Atom) -> Value {
    let bits = match atom.vcd() {
        VCDValue::Vector(bits) => bits,
        VCDValue::Single(bit) => vec![bit],
        other => panic!("unsupported constant {other:?}"),
    };
    Value::from_fn(bits.len(), |i| bits[bits.len() - 1 - i] == vcd::Value::V1)
}
