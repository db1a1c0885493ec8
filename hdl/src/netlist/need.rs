//! When each net's value matters, traced back from the outputs and from what each `Hold` promises.

use super::{Driver, Expr, NetId, Netlist, Role};
use std::collections::{BTreeSet, HashMap};

/// A need of more cases than this counts as constant.
const MOST_CASES: usize = 24;
/// A promise narrows a need of up to so many cases, and replaces any other.
const MOST_NARROWED: usize = 2;

/// What a `Hold` says: each result `q`, a copy of `d`, is looked at only `after` clocks after `wanted`.
pub(super) struct Promise {
    pub wanted: NetId,
    pub results: Vec<Promised>,
}

#[derive(Clone, Copy)]
pub(super) struct Promised {
    pub d: NetId,
    pub q: NetId,
    pub after: usize,
}

/// The `wanted` of a promise was high so many clocks `ago`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Flag {
    pub promise: usize,
    pub ago: usize,
}

/// The clocks in which a value matters: those in which all the flags of any one case are up.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Need(BTreeSet<BTreeSet<Flag>>);

impl Need {
    fn always() -> Self {
        Self([BTreeSet::new()].into())
    }

    pub fn cases(&self) -> &BTreeSet<BTreeSet<Flag>> {
        &self.0
    }

    /// Whether it depends on the flags at all.
    pub fn varies(&self) -> bool {
        self.0.first().is_some_and(|case| !case.is_empty())
    }

    /// The need for whatever gives the value so many `clocks` later. A flag that has not yet been
    /// raised by then is taken to be up.
    pub fn earlier(&self, clocks: usize) -> Self {
        let then = |flag: &Flag| Some(Flag { ago: flag.ago.checked_sub(clocks)?, ..*flag });
        let mut need = Self::default();
        self.0.iter().for_each(|case| _ = need.add(&case.iter().filter_map(then).collect()));
        need
    }

    /// The clocks of this need in which `flag` is up too, or more.
    fn narrowed(&self, flag: Flag) -> Self {
        let cases = if self.0.len() > MOST_NARROWED { Self::always() } else { self.clone() };
        Self(cases.0.into_iter().map(|case| case.into_iter().chain([flag]).collect()).collect())
    }

    /// Takes in a case, and says whether that adds any clock.
    fn add(&mut self, case: &BTreeSet<Flag>) -> bool {
        if self.0.iter().any(|known| known.is_subset(case)) {
            return false;
        }
        self.0.retain(|known| !case.is_subset(known));
        self.0.insert(case.clone());
        if self.0.len() > MOST_CASES {
            *self = Self::always();
        }
        true
    }
}

/// The need for the read port and for the write port of a RAM, given that for its output. A port
/// that sometimes rests keeps its last word, and a word may wait for any time, unless the RAM is a
/// delay line.
pub(super) fn of_ports(memory: &super::Memory, output: &Need) -> [Need; 2] {
    let always_reads = memory.read.constant().is_some();
    [Some(1), memory.delay].map(|clocks| {
        clocks.filter(|_| always_reads).map_or_else(Need::always, |clocks| output.earlier(clocks))
    })
}

/// The need for each net.
pub(super) fn trace(netlist: &Netlist, promises: &[Promise]) -> Vec<Need> {
    let results = promises.iter().enumerate();
    let promised: HashMap<NetId, (usize, Promised)> = results
        .flat_map(|(index, promise)| promise.results.iter().map(move |&one| (one.q, (index, one))))
        .collect();
    let mut needs = vec![Need::default(); netlist.nets.len()];
    let outputs = netlist.ports().filter(|(_, net)| net.role == Role::Output);
    let mut waiting: BTreeSet<NetId> = outputs.map(|(id, _)| id).collect();
    waiting.iter().for_each(|&id| needs[id] = Need::always());
    while let Some(id) = waiting.pop_last() {
        let own = needs[id].clone();
        let mut raise = |source: NetId, need: &Need| {
            for case in &need.0 {
                waiting.extend(needs[source].add(case).then_some(source));
            }
        };
        if let Some(&(promise, Promised { d, after, .. })) = promised.get(&id) {
            raise(d, &own.narrowed(Flag { promise, ago: after }));
            let is_narrowed = own.0.len() <= MOST_NARROWED;
            raise(promises[promise].wanted, &if is_narrowed { own.earlier(after) } else { Need::always() });
            continue;
        }
        let mut read = |source: &Expr, need: &Need| source.reads(&mut |source| raise(source, need));
        match &netlist.nets[id].driver {
            Driver::Outside => {}
            Driver::Instance(inputs) => {
                inputs.iter().for_each(|&input| read(&Expr::net(input, 1), &Need::always()))
            }
            Driver::Logic(value) | Driver::Rom { address: value, .. } => read(value, &own),
            Driver::Register { d, .. } => read(d, &own.earlier(1)),
            Driver::Ram(memory) => {
                let [reads, writes] = of_ports(memory, &own);
                [&memory.read, &memory.read_address].into_iter().for_each(|source| read(source, &reads));
                [&memory.write, &memory.write_address, &memory.d]
                    .into_iter()
                    .for_each(|source| read(source, &writes));
            }
        }
    }
    needs
}
