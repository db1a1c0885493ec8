//! Gives each register and each RAM's output its words.

use super::program::Word;
use super::words::Words;
use crate::netlist::{Driver, Expr, Net, NetId, Node};
use std::collections::{BTreeMap, HashMap, HashSet};

pub(super) struct Registers {
    /// The first word of each.
    pub places: HashMap<NetId, Word>,
    /// The registers that are no later stage of a delay line.
    pub loaded: Vec<NetId>,
    /// The first word that is a RAM's output. The registers lie below it.
    pub first_of_rams: Word,
}

impl Registers {
    /// Lays out those among the nets `live`. Registers that only copy one another are a delay line.
    pub fn lay_out(nets: &[Net], live: &[NetId], words: &mut Words) -> Self {
        let inputs = live.iter().filter_map(|&id| match &nets[id].driver {
            Driver::Register { d, .. } => Some((id, copied_register(nets, d))),
            _ => None,
        });
        let inputs: Vec<_> = inputs.collect();
        let next: HashMap<NetId, NetId> = inputs.iter().filter_map(|&(id, from)| Some((from?, id))).collect();
        let later: HashSet<NetId> = next.values().copied().collect();
        let line =
            |first: NetId| Vec::from_iter(std::iter::successors(Some(first), |id| next.get(id).copied()));
        let mut lines: Vec<_> =
            inputs.iter().filter(|(id, _)| !later.contains(id)).map(|&(id, _)| line(id)).collect();
        // A ring of registers has no first stage.
        let in_lines: HashSet<NetId> = lines.iter().flatten().copied().collect();
        lines.extend(inputs.iter().filter(|(id, _)| !in_lines.contains(id)).map(|&(id, _)| vec![id]));

        let mut by_stage = BTreeMap::<Option<usize>, Vec<&[NetId]>>::new();
        for line in &lines {
            by_stage
                .entry((line.len() > 1).then(|| nets[line[0]].width.div_ceil(64)))
                .or_default()
                .push(line);
        }
        let (mut places, start) = (HashMap::new(), words.sources.len());
        for (stage, lines) in by_stage {
            let first = words.sources.len();
            for &id in lines.into_iter().flatten() {
                let is_flag = nets[id].width == 1;
                let word = words.allocate(nets[id].width.div_ceil(64), is_flag);
                words.program.flags.extend(is_flag.then_some(word));
                places.insert(id, word);
            }
            words.program.lines.extend(stage.map(|stage| (first..words.sources.len(), stage)));
        }
        let first_of_rams = words.sources.len() as Word;
        for &id in live.iter().filter(|&&id| matches!(nets[id].driver, Driver::Ram(_))) {
            places.insert(id, words.allocate(nets[id].width.div_ceil(64), false));
        }
        words.program.state = start..words.sources.len();
        Self { places, loaded: lines.iter().map(|line| line[0]).collect(), first_of_rams }
    }
}

/// The register that `value` is the whole of, by whatever wires.
fn copied_register<'a>(nets: &'a [Net], mut value: &'a Expr) -> Option<NetId> {
    for _ in nets {
        let Node::Net(id, 0) = value.node else { return None };
        match &nets[id].driver {
            _ if nets[id].width != value.width => return None,
            Driver::Register { .. } => return Some(id),
            Driver::Logic(source) => value = source,
            _ => return None,
        }
    }
    None
}
