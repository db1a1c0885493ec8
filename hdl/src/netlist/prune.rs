//! Leaves out of a netlist what its design does not need.

use super::{Driver, Expr, Module, Net, Netlist, Node, Role};
use crate::Value;

/// With `drops_inputs`, also the inputs that nothing reads.
pub(super) fn drop_unused(netlist: &mut Netlist, drops_inputs: bool) {
    let live = live_nets(netlist, drops_inputs);
    keep(&mut netlist.top, &netlist.nets, &live);
}

/// Writes each constant net's value in place of the net, until no more appear. A register or
/// a RAM that only ever takes one value counts as that value.
pub(super) fn fold_constants(netlist: &mut Netlist) {
    let mut constants: Vec<Option<Expr>> = vec![None; netlist.nets.len()];
    let mut found = true;
    while std::mem::take(&mut found) {
        for (id, net) in netlist.nets.iter_mut().enumerate() {
            if constants[id].is_some() {
                continue;
            }
            for input in net.driver.inputs() {
                let mut stale = false;
                input.reads(&mut |read| stale |= constants[read].is_some());
                if stale {
                    *input = substitute(input, &constants);
                }
            }
            let value = match &net.driver {
                Driver::Logic(d) | Driver::Register { d, .. } => d.constant().map(|_| d.clone()),
                Driver::Ram(memory) => memory.d.constant().map(|_| memory.d.clone()),
                Driver::Rom { table, .. } if table.legend.is_shown => None,
                Driver::Rom { address, table, column } => {
                    let table = &table.columns[*column].entries;
                    let entry =
                        address.constant().map(|address| table.get(address.index()).copied().unwrap_or(0));
                    let flat = table.iter().all(|&entry| entry == table[0]);
                    let whole = table[0] == 0 || table.len() == 1 << address.width;
                    entry
                        .or((flat && whole).then_some(table[0]))
                        .map(|entry| Value::new(entry.into(), net.width).into())
                }
                Driver::Outside | Driver::Instance(_) => None,
            };
            if let Some(value) = value {
                net.driver = Driver::Logic(value.clone());
                constants[id] = Some(value);
                found = true;
            }
        }
    }
}

fn substitute(expr: &Expr, constants: &[Option<Expr>]) -> Expr {
    match expr.node {
        Node::Net(id, low) => {
            constants[id].as_ref().map_or(expr.clone(), |value| value.slice(low, expr.width))
        }
        _ => expr.rebuild(|operand| substitute(operand, constants)),
    }
}

/// The ports of the top module, and all that they depend on.
pub(super) fn live_nets(netlist: &Netlist, only_outputs: bool) -> Vec<bool> {
    let mut live = vec![false; netlist.nets.len()];
    let ports = netlist.ports().filter(|(_, net)| !only_outputs || net.role == Role::Output);
    let mut waiting: Vec<_> = ports.map(|(id, _)| id).collect();
    while let Some(id) = waiting.pop() {
        if std::mem::replace(&mut live[id], true) {
            continue;
        }
        let net = &netlist.nets[id];
        if matches!(net.driver, Driver::Outside) {
            assert!(
                net.role == Role::Input && netlist.top.nets.contains(&id),
                "{} is not driven",
                path(netlist, id)
            );
            continue;
        }
        if let Driver::Instance(inputs) = &net.driver {
            waiting.extend(inputs);
        }
        net.driver.sources().iter().for_each(|input| input.reads(&mut |read| waiting.push(read)));
    }
    live
}

fn path(netlist: &Netlist, id: usize) -> String {
    fn find(module: &Module, id: usize) -> Option<String> {
        let below = module
            .nets
            .contains(&id)
            .then(String::new)
            .or_else(|| module.children.iter().find_map(|child| find(child, id)))?;
        Some(format!("{}.{below}", module.instance))
    }
    find(&netlist.top, id).unwrap_or_default() + &netlist.nets[id].name
}

fn keep(module: &mut Module, nets: &[Net], live: &[bool]) {
    if module.shared.is_some() {
        return;
    }
    module.children.retain(|child| child.nets.iter().any(|&id| live[id]));
    module.children.iter_mut().for_each(|child| keep(child, nets, live));
    // A template has all its ports, even one whose constant value has been folded in.
    let ports = module.template.as_ref().map_or(&[][..], |template| &template.ports);
    module.nets.retain(|&id| live[id] || nets[id].role == Role::Input && ports.contains(&nets[id].name));
}
