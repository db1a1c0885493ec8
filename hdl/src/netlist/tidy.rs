//! Takes out what a person would not write: modules that only hold wires and templates, and nets
//! that only rename another.

use super::{Driver, Expr, Module, Names, Net, NetId, Node, Role};
use std::collections::HashMap;

pub(super) fn tidy(module: &mut Module, nets: &mut [Net]) {
    if module.template.is_some() {
        return;
    }
    module.children.iter_mut().for_each(|child| tidy(child, nets));
    let (hollow, children) =
        std::mem::take(&mut module.children).into_iter().partition(|child| is_hollow(child, nets));
    module.children = children;
    dissolve(module, hollow, nets);
    drop_copies(module, nets);
}

fn is_hollow(module: &Module, nets: &[Net]) -> bool {
    let only_moves_bits = |id: NetId| matches!(&nets[id].driver, Driver::Logic(value) if value.is_wiring());
    module.template.is_none()
        && module.children.iter().all(|child| child.template.is_some())
        && module.driven(nets).all(only_moves_bits)
}

/// Moves the nets and the instances of `children` into their parent.
fn dissolve(parent: &mut Module, children: Vec<Module>, nets: &mut [Net]) {
    if children.is_empty() {
        return;
    }
    let mut names = Names::default();
    for &id in &parent.nets {
        names.unique(&nets[id].name);
    }
    for child in &parent.children {
        names.unique(&child.instance);
    }
    for child in children {
        for &id in &child.nets {
            let net = &mut nets[id];
            net.name = names.unique(&format!("{}_{}", child.stem(), net.name));
            (net.role, net.field, net.has_own_meaning) = (Role::Inner, child.field.clone(), false);
        }
        parent.nets.extend(&child.nets);
        let is_alone = child.children.len() == 1;
        for inner in child.children {
            let wanted = if is_alone {
                child.instance.clone()
            } else {
                format!("{}_{}", child.instance, inner.stem())
            };
            parent.children.push(Module {
                instance: names.unique(&wanted),
                field: child.field.clone(),
                ..inner
            });
        }
    }
    parent.children.sort_by_key(|child| child.nets[0]);
    parent.nets.sort_unstable();
}

/// Has the readers of each inner net that is the whole of another read that one.
fn drop_copies(module: &mut Module, nets: &mut [Net]) {
    let original =
        |&id: &NetId| match nets[id] {
            Net {
                driver: Driver::Logic(Expr { node: Node::Net(source, 0), .. }), role: Role::Inner, ..
            } if !nets[id].has_own_meaning && nets[source].width == nets[id].width => Some((id, source)),
            _ => None,
        };
    let copies: HashMap<NetId, NetId> = module.nets.iter().filter_map(original).collect();
    if copies.is_empty() {
        return;
    }
    module.nets.retain(|id| !copies.contains_key(id));
    for id in module.driven(nets).collect::<Vec<_>>() {
        for input in nets[id].driver.inputs() {
            input.redirect(&|mut id| {
                for _ in 0..=copies.len() {
                    let Some(&source) = copies.get(&id) else { return id };
                    id = source;
                }
                panic!("{} has a loop of wires", module.name)
            });
        }
    }
}
