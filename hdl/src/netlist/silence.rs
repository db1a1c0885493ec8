//! A netlist that is good for a few of its outputs only, and far quicker to run.

use super::{Driver, Expr, Module, Net, NetId, Netlist, Role, prune};
use std::collections::HashMap;
use std::sync::Arc;

impl Netlist {
    /// A copy in which the blocks named `silenced` give zeros, and so does all that no `wanted` output needs.
    pub fn silenced(&self, silenced: &[&str], wanted: &dyn Fn(&str) -> bool) -> Self {
        let mut netlist = self.clone();
        silence(&mut netlist.top, &mut netlist.nets, silenced);
        let unwanted = netlist.ports().filter(|(_, net)| net.role == Role::Output && !wanted(&net.name));
        for id in Vec::from_iter(unwanted.map(|(id, _)| id)) {
            // Another net may read the output, so that takes its driver along.
            let twin = netlist.nets.len();
            netlist.nets.push(Net { role: Role::Output, ..netlist.nets[id].clone() });
            zero(&mut netlist.nets[twin]);
            netlist.nets[id].role = Role::Inner;
            let place = netlist.top.nets.iter().position(|&port| port == id).expect("a port is the top's");
            netlist.top.nets.insert(place, twin);
        }
        prune::fold_constants(&mut netlist);
        let live = prune::live_nets(&netlist, false);

        // Each shared block is wanted for the outputs that any of its instances is.
        let mut blocks = HashMap::<*const Self, Vec<&str>>::new();
        for module in netlist.top.all() {
            let is_wanted = |&&id: &&NetId| live[id] && netlist.nets[id].role == Role::Output;
            let outputs =
                module.nets.iter().filter(is_wanted).map(|&id| self.nets.get(id).map_or("", |net| &net.name));
            module
                .shared
                .iter()
                .for_each(|shared| blocks.entry(Arc::as_ptr(shared)).or_default().extend(outputs.clone()));
        }
        let mut copies = HashMap::new();
        replace_shared(&mut netlist.top, &mut |shared| {
            let outputs = &blocks[&Arc::as_ptr(shared)];
            let copy = || Arc::new(shared.silenced(silenced, &|name| outputs.contains(&name)));
            copies.entry(Arc::as_ptr(shared)).or_insert_with(copy).clone()
        });
        prune::drop_unused(&mut netlist, false);
        netlist
    }
}

fn zero(net: &mut Net) {
    net.driver = Driver::Logic(Expr::level(false, net.width));
}

fn silence(module: &mut Module, nets: &mut [Net], silenced: &[&str]) {
    if silenced.contains(&module.name.as_str()) {
        module.nets.iter().for_each(|&id| zero(&mut nets[id]));
        module.shared = None;
    }
    module.children.iter_mut().for_each(|child| silence(child, nets, silenced));
}

fn replace_shared(module: &mut Module, copy: &mut dyn FnMut(&Arc<Netlist>) -> Arc<Netlist>) {
    module.shared = module.shared.as_ref().map(&mut *copy);
    module.children.iter_mut().for_each(|child| replace_shared(child, copy));
}
