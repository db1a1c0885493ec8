//! An estimate of each path's delay, and from that, how much each connection matters to the clock.
//!
//! The delays are in nanoseconds at speed grade 8, fitted to nextpnr's for routed decoders. The other
//! grades are slower throughout, and want the same placement.

use super::graph::Graph;
use super::packed::{Cell, Kind};
use super::{Spot, distance};

const FROM_FLOP: f32 = 0.4;
const FROM_BLOCK_RAM: f32 = 4.3;
const THROUGH_LUT: f32 = 0.18;
const INTO_CARRY: f32 = 0.35;
const ALONG_CARRY: f32 = 0.03;
const SETUP: f32 = 0.3;

/// A path matters e times as much as one that is quicker by this.
pub const SPREAD: f32 = 0.6;
/// The share of the paths' ends that weigh more than 1, and the logarithm of the most that one may weigh.
const LATE: f32 = 0.01;
const HEAVIEST: f32 = 4.0;
/// How far an urgency moves in one update. At once, two paths would take turns to be the slowest.
const PACE: f32 = 0.3;

/// The delay of a wire of so many tiles. Long wires are quicker by the tile.
pub fn delay(tiles: usize) -> f32 {
    0.42 + 0.065 * tiles as f32 + 0.05 * tiles.min(6) as f32
}

/// From a net into a cell, and to the net that the cell drives or else to its clock edge.
struct Arc {
    from: usize,
    to: Option<usize>,
    /// The units at the ends of the wire, unless it needs no routing.
    ends: Option<[u32; 2]>,
    inside: f32,
}

pub struct Timing {
    /// When each net changes, if no arc leads to it.
    starts: Vec<f32>,
    /// Each after all that lead to it.
    arcs: Vec<Arc>,
    /// What each arc would weigh if its wire took no time.
    urgencies: Vec<f32>,
}

impl Timing {
    pub fn new(graph: &Graph, cells: &[(String, Cell)]) -> Self {
        let mut arcs = Vec::new();
        for (number, unit) in (0..).zip(&graph.units) {
            for part in &unit.parts {
                let cell = &cells[part.cell].1;
                for (input, net) in cell.inputs() {
                    let Some(&from) = graph.numbers.get(&net) else { continue };
                    let is_direct =
                        matches!(input, "DI" | "FCI") || graph.nets[from].source == Kind::WritePort;
                    let ends = (!is_direct).then_some([graph.nets[from].units[0], number]);
                    let is_lut = matches!(part.kind, Kind::Lut | Kind::Carry | Kind::LutRam);
                    if !is_lut || input.starts_with('W') {
                        let inside = if matches!(input, "DI" | "M") { 0.0 } else { SETUP };
                        arcs.push(Arc { from, to: None, ends, inside });
                        continue;
                    }
                    for (output, net) in cell.outputs() {
                        let inside = match (input, output) {
                            ("FCI", "FCO") => ALONG_CARRY,
                            ("FCI", _) | (_, "FCO") => INTO_CARRY,
                            _ => THROUGH_LUT,
                        };
                        arcs.push(Arc { from, to: Some(graph.numbers[&net]), ends, inside });
                    }
                }
            }
        }
        let start = |source| match source {
            Kind::Flop => FROM_FLOP,
            Kind::BlockRam => FROM_BLOCK_RAM,
            // A constant never changes.
            _ => -100.0,
        };
        let arcs = in_order(arcs, graph.nets.len());
        Self {
            starts: graph.nets.iter().map(|net| start(net.source)).collect(),
            urgencies: vec![0.0; arcs.len()],
            arcs,
        }
    }

    /// Times the paths with the units at `spots`.
    ///
    /// Each end of a path gets a weight that grows with its lateness, and that flows back along the
    /// latest arcs.
    pub fn update(&mut self, spots: &[Spot]) {
        let wire =
            |arc: &Arc| arc.ends.map_or(0.0, |[a, b]| delay(distance(spots[a as usize], spots[b as usize])));
        let (mut times, mut ends) = (self.starts.clone(), Vec::new());
        for arc in &self.arcs {
            let time = times[arc.from] + wire(arc) + arc.inside;
            match arc.to {
                Some(to) => times[to] = times[to].max(time),
                None => ends.push(time),
            }
        }
        let rank = (ends.len() as f32 * LATE) as usize;
        let late =
            if ends.is_empty() { 0.0 } else { *ends.select_nth_unstable_by(rank, |a, b| b.total_cmp(a)).1 };

        let share = |arc: &Arc| {
            let lateness = times[arc.from] + wire(arc) + arc.inside - arc.to.map_or(late, |to| times[to]);
            (lateness / SPREAD).clamp(-30.0, HEAVIEST).exp()
        };
        let (mut totals, mut flows) = (vec![0.0; times.len()], vec![0.0; times.len()]);
        self.arcs.iter().for_each(|arc| arc.to.into_iter().for_each(|to| totals[to] += share(arc)));
        for (arc, urgency) in self.arcs.iter().zip(&mut self.urgencies).rev() {
            let flow = share(arc) * arc.to.map_or(1.0, |to| flows[to] / totals[to]);
            flows[arc.from] += flow;
            *urgency += PACE * (flow * (-wire(arc) / SPREAD).exp() - *urgency);
        }
    }

    /// The ends of each routed connection, and its urgency.
    pub fn connections(&self) -> impl Iterator<Item = ([u32; 2], f32)> {
        self.arcs.iter().zip(&self.urgencies).filter_map(|(arc, &urgency)| Some((arc.ends?, urgency)))
    }
}

/// Sorts arcs by the logic before them, and drops any that a loop of logic leads to.
fn in_order(arcs: Vec<Arc>, nets: usize) -> Vec<Arc> {
    let (mut awaited, mut leaving) = (vec![0; nets], Vec::from_iter((0..nets).map(|_| Vec::new())));
    for arc in arcs {
        arc.to.into_iter().for_each(|to| awaited[to] += 1);
        leaving[arc.from].push(arc);
    }
    let (mut ready, mut sorted) = (Vec::from_iter((0..nets).filter(|&net| awaited[net] == 0)), Vec::new());
    while let Some(net) = ready.pop() {
        for arc in std::mem::take(&mut leaving[net]) {
            if let Some(to) = arc.to {
                awaited[to] -= 1;
                ready.extend((awaited[to] == 0).then_some(to));
            }
            sorted.push(arc);
        }
    }
    sorted
}
