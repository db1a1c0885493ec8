//! Walks a tree of rust-hdl blocks, and gives each signal a net and a driver.

use super::kernel::{Kernel, Symbol, Term};
use super::lower::{Placed, lower};
use super::names::Names;
use super::need::Promise;
use super::{Driver, Expr, Field, Label, Module, Net, NetId, Netlist, Role};
use crate::bus::{MASK, NUMBER};
use crate::shared::DEFINITION;
use crate::{Primitive, Value};
use rust_hdl_core::atom::{Atom, AtomKind};
use rust_hdl_core::prelude::{Block, Probe, VCDValue, Verilog};
use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

/// A block whose fields are being visited.
#[derive(Default)]
struct Instance {
    module: Module,
    names: Names,
    symbols: HashMap<String, Symbol>,
    /// The lengths of its `Vec` fields.
    lengths: HashMap<String, usize>,
    /// Its own signals, under their field names.
    signals: Vec<(String, NetId)>,
    /// Its primitives, which wait for their inputs to be known.
    primitives: Vec<Placed>,
    /// The doc comments around what is being visited: the block's, a field's, a bundle's field's.
    docs: Vec<Arc<Field>>,
}

impl Instance {
    fn field(&self) -> Arc<Field> {
        self.docs.last().cloned().unwrap_or_default()
    }

    fn note_field(&mut self, name: &str) {
        if let Some((vector, index)) = name.rsplit_once('$') {
            self.lengths.insert(vector.into(), index.parse::<usize>().map_or(0, |index| index + 1));
        }
    }
}

#[derive(Default)]
struct Elaborator {
    nets: Vec<Net>,
    /// The blocks being visited, under an empty one that receives the top module.
    scopes: Vec<Instance>,
    faults: BTreeSet<String>,
    promises: Vec<Promise>,
    definitions: Vec<Definition>,
    /// The block whose visit ended last.
    last: Instance,
}

/// A netlist before anything is folded or dropped.
pub(super) struct Elaborated {
    pub netlist: Netlist,
    pub promises: Vec<Promise>,
    /// Each shared block, and for each of its instances a net for each of its ports.
    pub shared: Vec<(Elaborated, Vec<Vec<NetId>>)>,
}

/// A shared block, and what its parents need to reach its ports.
struct Definition {
    origin: usize,
    block: Elaborated,
    top: Instance,
    instances: Vec<Vec<NetId>>,
}

pub(super) fn elaborate(block: &dyn Block) -> Elaborated {
    walk(block, "top").0
}

fn walk(block: &dyn Block, name: &str) -> (Elaborated, Instance) {
    let mut elaborator = Elaborator { scopes: vec![Instance::default()], ..Elaborator::default() };
    block.accept(name, &mut elaborator);
    assert!(elaborator.faults.is_empty(), "{}", Vec::from_iter(elaborator.faults).join("\n"));
    // Nothing could set the parameters of a top module, so it is written out as its netlist.
    let top = Module { template: None, ..elaborator.scope().module.children.remove(0) };
    let Elaborator { nets, promises, definitions, last, .. } = elaborator;
    let shared = definitions.into_iter().map(|definition| (definition.block, definition.instances)).collect();
    (Elaborated { netlist: Netlist { top, nets }, promises, shared }, last)
}

impl Probe for Elaborator {
    fn visit_start_scope(&mut self, name: &str, _: &dyn Block) {
        self.scope().note_field(name);
        self.scopes.push(Instance::default());
    }

    fn visit_start_namespace(&mut self, doc: &str, _: &dyn Block) {
        let scope = self.scope();
        if scope.docs.is_empty() {
            scope.module.doc = doc.into();
        }
        let bundle = (scope.docs.len() > 1).then(|| scope.field());
        scope.docs.push(Arc::new(Field { doc: doc.into(), bundle }));
    }

    fn visit_end_namespace(&mut self, _: &str, _: &dyn Block) {
        self.scope().docs.pop();
    }

    fn visit_atom(&mut self, name: &str, atom: &dyn Atom) {
        let (id, width, kind) = (self.nets.len(), atom.bits(), atom.descriptor().name);
        let scope = self.scope();
        let (field, is_bool) = (scope.field(), kind != NUMBER && kind != MASK);
        scope.note_field(name);
        let role = match atom.kind() {
            AtomKind::InputParameter => Role::Input,
            AtomKind::OutputParameter => Role::Output,
            AtomKind::Constant => {
                let label = Label { name: name.into(), doc: field.doc.clone(), is_mask: kind == MASK };
                let expr = if is_bool { constant(atom).into() } else { Expr::named(constant(atom), label) };
                let term = Term { expr, is_bool };
                scope.symbols.insert(name.into(), Symbol { term, target: None });
                return;
            }
            _ => Role::Inner,
        };
        let term = Term { expr: Expr::net(id, width), is_bool };
        scope.symbols.insert(name.into(), Symbol { term, target: (role != Role::Input).then_some(id) });
        scope.signals.push((name.into(), id));
        scope.module.nets.push(id);
        let has_own_meaning = !field.doc.is_empty() && !name.contains('$');
        let name = scope.names.unique(name);
        self.nets.push(Net {
            name,
            width,
            role,
            driver: Driver::Outside,
            field,
            has_own_meaning,
            legend: None,
        });
    }

    fn visit_end_scope(&mut self, name: &str, block: &dyn Block) {
        let mut scope = self.scopes.pop().expect("scopes nest");
        self.expose_ports(name, &scope);
        match block.hdl() {
            Verilog::Combinatorial(body) => {
                let (assignments, cut_targets) = Kernel::run(&body, &scope.symbols, &scope.lengths);
                let block = scope.module.name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
                self.faults.extend(
                    cut_targets
                        .iter()
                        .map(|target| format!("{block}: {target} drops bits, and does not say `& LOW_BITS`")),
                );
                for (id, value) in assignments {
                    let net = &mut self.nets[id];
                    net.driver = Driver::Logic(
                        value.unwrap_or_else(|| panic!("{name}: {} would be a latch", net.name)),
                    );
                }
                for primitive in std::mem::take(&mut scope.primitives) {
                    self.promises.extend(primitive.promise());
                    lower(primitive, &mut self.nets);
                }
                self.place(name, std::mem::take(&mut scope.module));
                self.last = scope;
            }
            Verilog::Custom(text) => match serde_json::from_str(&text).expect("a primitive describes itself")
            {
                Primitive::Shared { origin } => self.instantiate(name, origin, block),
                primitive => self.adopt(name, primitive, scope.signals),
            },
            _ => panic!("{name} is neither a #[hdl_gen] block nor a primitive"),
        }
    }
}

impl Elaborator {
    fn scope(&mut self) -> &mut Instance {
        self.scopes.last_mut().expect("scopes nest")
    }

    fn place(&mut self, name: &str, module: Module) {
        let parent = self.scope();
        let (instance, field) = (parent.names.unique(&format!("u_{name}")), parent.field());
        parent.module.children.push(Module { instance, field, ..module });
    }

    /// Adds the ports of one copy of a shared block. The first copy has the block elaborated.
    fn instantiate(&mut self, name: &str, origin: usize, copy: &dyn Block) {
        let known = self.definitions.iter().position(|definition| definition.origin == origin);
        let index = known.unwrap_or_else(|| {
            let (block, top) = walk(copy, DEFINITION);
            self.definitions.push(Definition { origin, block, top, instances: Vec::new() });
            self.definitions.len() - 1
        });
        let Definition { block, top, instances, .. } = &mut self.definitions[index];
        let mut scope = Instance { lengths: top.lengths.clone(), ..Instance::default() };
        let ports = top.signals.iter().filter(|(_, id)| block.netlist.nets[*id].role != Role::Inner);
        for (port, inner) in ports {
            let (id, net) = (self.nets.len(), &block.netlist.nets[*inner]);
            let term = Term { expr: Expr::net(id, net.width), is_bool: top.symbols[port].term.is_bool };
            scope.symbols.insert(port.clone(), Symbol { term, target: None });
            scope.signals.push((port.clone(), id));
            self.nets.push(Net { driver: Driver::Outside, legend: None, ..net.clone() });
        }
        let nets: Vec<NetId> = scope.signals.iter().map(|&(_, id)| id).collect();
        let (inputs, outputs): (Vec<NetId>, Vec<NetId>) =
            nets.iter().partition(|&&id| self.nets[id].role == Role::Input);
        outputs.into_iter().for_each(|id| self.nets[id].driver = Driver::Instance(inputs.clone()));
        instances.push(nets.clone());
        let module = Module { name: block.netlist.top.name.clone(), nets, ..Module::default() };
        self.expose_ports(name, &scope);
        self.place(name, module);
    }

    /// Lets the parent drive a child's inputs and read its outputs.
    fn expose_ports(&mut self, child_name: &str, child: &Instance) {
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
        let output_names: Vec<&str> = match &primitive {
            Primitive::About { name, text, template } => {
                let module = &mut self.scope().module;
                (module.name, module.about, module.template) = (name.clone(), text.clone(), template.clone());
                return;
            }
            Primitive::Table { columns, .. } => columns.iter().map(|column| column.name.as_str()).collect(),
            _ => Vec::new(),
        };
        let (outputs, inputs): (Vec<_>, Vec<_>) =
            ports.iter().map(|&(_, id)| id).partition(|&id| self.nets[id].role == Role::Output);
        for (port, id) in &ports {
            // `y`, `y$3`, `y$success` or `y$flips$3`.
            let member = port.split_once('$').map(|(_, member)| member);
            let index = member.and_then(|member| member.parse::<usize>().ok());
            let given = match index {
                Some(index) => output_names.get(index).copied().filter(|_| outputs.contains(id)),
                None => member,
            };
            let wanted = match (outputs.contains(id), &primitive, given) {
                (true, _, Some(given)) | (false, Primitive::Wiring { .. }, Some(given)) => {
                    format!("{name}_{given}")
                }
                (true, _, None) => {
                    index.filter(|_| outputs.len() > 1).map_or(name.into(), |i| format!("{name}_{i}"))
                }
                (false, Primitive::Wiring { .. } | Primitive::LinearMap { .. }, None) => index
                    .filter(|_| inputs.len() > 1)
                    .map_or(format!("{name}_in"), |i| format!("{name}_in_{i}")),
                (false, ..) => format!("{name}_{port}"),
            };
            let scope = self.scope();
            scope.module.nets.push(*id);
            let (name, field) = (scope.names.unique(&wanted), scope.field());
            let net = &mut self.nets[*id];
            (net.name, net.field, net.has_own_meaning) =
                (name, field, given.is_some() && net.role == Role::Output);
            net.role = Role::Inner;
        }
        self.scope().primitives.push(Placed { name: name.into(), primitive, inputs, outputs });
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
