//! Finishes a netlist, and fits each shared block in it to what its instances need.

use super::elaborate::Elaborated;
use super::{Driver, Expr, Module, Net, NetId, Netlist, Role, hold, prune, tidy};
use std::collections::HashSet;
use std::sync::Arc;

/// With `is_inner`, inputs that nothing reads are no ports any more.
pub(super) fn finish(Elaborated { mut netlist, promises, shared }: Elaborated, is_inner: bool) -> Netlist {
    prune::fold_constants(&mut netlist);
    hold::hold(&mut netlist, &promises);
    for (block, instances) in shared {
        fit(&mut netlist, block, instances);
    }
    prune::drop_unused(&mut netlist, is_inner);
    tidy::tidy(&mut netlist.top, &mut netlist.nets);
    netlist
}

/// Each instance is given as its nets, one for each port of `block`.
fn fit(netlist: &mut Netlist, mut block: Elaborated, mut instances: Vec<Vec<NetId>>) {
    let live = prune::live_nets(netlist, false);
    instances.retain(|ports| ports.iter().any(|&id| live[id]));
    let ports: Vec<NetId> = block.netlist.ports().map(|(id, _)| id).collect();
    for (index, &port) in ports.iter().enumerate() {
        let (net, mut outside) = (&mut block.netlist.nets[port], instances.iter().map(|ports| ports[index]));
        if net.role == Role::Output {
            net.role = if outside.any(|id| live[id]) { Role::Output } else { Role::Inner };
        } else if let Some(value) = one_constant(outside.map(|id| &netlist.nets[id])) {
            (net.role, net.driver) = (Role::Inner, Driver::Logic(value.clone()));
        }
    }
    let block = Arc::new(finish(block, true));
    let kept: HashSet<NetId> = block.ports().map(|(id, _)| id).collect();
    for nets in instances {
        let own: Vec<NetId> =
            nets.iter().zip(&ports).filter(|(_, port)| kept.contains(port)).map(|(&id, _)| id).collect();
        for &id in own.iter() {
            if let Driver::Instance(inputs) = &mut netlist.nets[id].driver {
                inputs.retain(|input| own.contains(input));
            }
        }
        let module = find(&mut netlist.top, nets[0]).expect("an instance is in some module");
        (module.nets, module.shared) = (own, Some(block.clone()));
    }
}

fn one_constant<'a>(nets: impl Iterator<Item = &'a Net>) -> Option<&'a Expr> {
    let mut values = nets.map(|net| match &net.driver {
        Driver::Logic(value) => value.constant().map(|_| value),
        _ => None,
    });
    let first = values.next()??;
    values.all(|value| value == Some(first)).then_some(first)
}

/// The module whose first net is `first`.
fn find(module: &mut Module, first: NetId) -> Option<&mut Module> {
    if module.nets.first() == Some(&first) {
        return Some(module);
    }
    module.children.iter_mut().find_map(|child| find(child, first))
}
