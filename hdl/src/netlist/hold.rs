//! Gives each register and memory port an enable, so that it holds still while its value is not needed.
//!
//! Every `wanted` goes up to the top module, which delays it and makes the enables. They come down
//! again on a port `awake` of each module that has a use for them.

use super::need::{self, Flag, Need, Promise};
use super::{Driver, Expr, Field, Module, Names, Net, NetId, Netlist, Operator, Role};
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

/// An enable is worth its logic and its clock gate if it holds so many bits for each of its cases.
const BITS_A_CASE: usize = 12;

pub(super) fn hold(netlist: &mut Netlist, promises: &[Promise]) {
    if promises.is_empty() {
        return;
    }
    let enables = enables(netlist, &need::trace(netlist, promises));
    let Netlist { nets, top } = netlist;
    let used = lower_enables(top, nets, &enables, Role::Inner);
    let Some(&awake) = top.nets.last().filter(|_| !used.is_empty()) else { return };

    let mut longest = BTreeMap::<usize, usize>::new();
    for flag in used.iter().flat_map(|need| need.cases()).flatten() {
        longest.entry(flag.promise).and_modify(|ago| *ago = flag.ago.max(*ago)).or_insert(flag.ago);
    }
    let is_clock = |&&id: &&NetId| ["clk", "clock"].contains(&nets[id].name.as_str());
    let clock = Expr::net(*top.nets.iter().find(is_clock).expect("a top module has a clock"), 1);
    let mut histories = HashMap::new();
    for (promise, clocks) in longest {
        let now = raise(top, nets, promises[promise].wanted).expect("a promise is in some module");
        let line = Expr::net(nets.len(), clocks);
        let history = Expr::concat([now, line]);
        if clocks > 0 {
            let driver = Driver::Register { clock: clock.clone(), d: history.slice(0, clocks) };
            let doc = "Whether a pipeline's result was wanted 1, 2, .. clocks ago.";
            add(top, nets, (&format!("was_wanted_{promise}"), doc), (Role::Inner, clocks), driver);
        }
        histories.insert(promise, history);
    }
    let flag = |flag: &Flag| histories[&flag.promise].slice(flag.ago, 1);
    let enable = |need: &&Need| {
        let cases = need.cases().iter().map(|case| Expr::concat(case.iter().map(flag)).reduce(Operator::And));
        Expr::concat(cases).reduce(Operator::Or)
    };
    nets[awake].driver = Driver::Logic(Expr::concat(used.iter().map(enable)));
}

/// When a register must load, or when a RAM must read and when it must write, where it pays to know.
fn enables(netlist: &Netlist, needs: &[Need]) -> Vec<Vec<Option<Need>>> {
    let of_net = |(net, need): (&Net, &Need)| match &net.driver {
        Driver::Register { .. } => vec![need.earlier(1)],
        Driver::Ram(memory) => need::of_ports(memory, need).into(),
        _ => Vec::new(),
    };
    let all: Vec<Vec<Need>> = netlist.nets.iter().zip(needs).map(of_net).collect();
    let mut bits = HashMap::<&Need, usize>::new();
    for (net, needs) in netlist.nets.iter().zip(&all) {
        needs.iter().for_each(|need| *bits.entry(need).or_default() += net.width);
    }
    let pays = |need: &Need| need.varies() && bits[need] >= BITS_A_CASE * need.cases().len();
    all.iter().map(|needs| needs.iter().map(|need| pays(need).then(|| need.clone())).collect()).collect()
}

/// Has a module and all below it obey their enables, and returns those that it takes. If there are
/// any, the module's last net is then `awake`, which has a bit for each, and no driver yet.
fn lower_enables<'a>(
    module: &mut Module,
    nets: &mut Vec<Net>,
    enables: &'a [Vec<Option<Need>>],
    role: Role,
) -> Vec<&'a Need> {
    let below = module.children.iter_mut().map(|child| lower_enables(child, nets, enables, Role::Input));
    let (below, own): (Vec<_>, _) = (below.collect(), module.nets.clone());
    let mut used: Vec<&Need> = Vec::new();
    for need in own.iter().flat_map(|&id| enables[id].iter().flatten()).chain(below.iter().flatten().copied())
    {
        used.extend((!used.contains(&need)).then_some(need));
    }
    if used.is_empty() {
        return used;
    }
    let about = ("awake", "A bit for each stage: it has work in this clock, and otherwise it holds still.");
    let awake = add(module, nets, about, (role, used.len()), Driver::Outside);
    let bit = |need: &Need| awake.slice(used.iter().position(|&known| known == need).unwrap_or(0), 1);
    for (child, needs) in module.children.iter().zip(&below).filter(|(_, needs)| !needs.is_empty()) {
        let port = child.nets[child.nets.len() - 1];
        nets[port].driver = Driver::Logic(Expr::concat(needs.iter().copied().map(bit)));
    }
    for id in own {
        let held = Expr::net(id, nets[id].width);
        match (&mut nets[id].driver, &enables[id][..]) {
            (Driver::Register { d, .. }, [Some(need)]) => *d = Expr::mux(bit(need), d.clone(), held),
            (Driver::Ram(memory), needs) => {
                for (port, need) in [&mut memory.read, &mut memory.write].into_iter().zip(needs) {
                    *port = need
                        .iter()
                        .fold(port.clone(), |port, need| Expr::binary(Operator::And, port, bit(need)));
                }
            }
            _ => {}
        }
    }
    used
}

/// The net `wanted` as this module can read it, if it is the module's own or lies below.
fn raise(module: &mut Module, nets: &mut Vec<Net>, wanted: NetId) -> Option<Expr> {
    if module.nets.contains(&wanted) {
        return Some(Expr::net(wanted, 1));
    }
    module.children.iter_mut().find_map(|child| {
        let driver = Driver::Logic(raise(child, nets, wanted)?);
        Some(add(
            child,
            nets,
            ("wanted", "A result of a pipeline here will be wanted."),
            (Role::Output, 1),
            driver,
        ))
    })
}

/// Gives a module a new net. A template knows nothing of it, so the module is written from its netlist.
fn add(
    module: &mut Module,
    nets: &mut Vec<Net>,
    (name, doc): (&str, &str),
    (role, width): (Role, usize),
    driver: Driver,
) -> Expr {
    for (parameter, value) in module.template.take().map(|template| template.parameters).unwrap_or_default() {
        module.about = module.about.replace(&parameter, &value.to_string());
    }
    let mut names = Names::default();
    module.nets.iter().for_each(|&id| _ = names.unique(&nets[id].name));
    let field = Arc::new(Field { doc: doc.into(), bundle: None });
    module.nets.push(nets.len());
    nets.push(Net {
        name: names.unique(name),
        width,
        role,
        driver,
        field,
        has_own_meaning: true,
        legend: None,
    });
    Expr::net(nets.len() - 1, width)
}
