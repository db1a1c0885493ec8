//! Simulated annealing, from a legal placement to a good one.

use super::cost::{Cost, FORESIGHT};
use super::demand::{Map, Tolls};
use super::graph::Graph;
use super::tiles::{Tiles, seat};
use super::timing::Timing;
use super::units::SLOTS;
use super::{Spot, distance, wires};
use crate::progress::{Progress, Task};
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// A round finds the trees, tolls and urgencies afresh, and then tries so many moves of each unit.
const ROUNDS: u64 = 300;
const SWEEPS: usize = 8;
/// The first temperature and the last, in tiles of wire.
const TEMPERATURES: [f32; 2] = [8.0, 0.5];
/// Block RAMs move, by up to so many tiles, only while it is warm enough for their logic to follow.
const RAMS_SETTLE: f32 = 2.0;
const RAM_REACH: usize = 14;
/// The most that the units which make room for another are expected to gain by it.
const HOPE: f32 = 4.0;

pub struct Annealer<'a> {
    tiles: Tiles<'a>,
    random: Xoshiro256PlusPlus,
    /// The move on trial: each unit, and where it comes from and goes.
    moves: Vec<(u32, Spot, Spot)>,
    /// Who would be in the two tiles after it.
    guests: [Vec<u32>; 2],
}

impl<'a> Annealer<'a> {
    pub fn new(tiles: Tiles<'a>, seed: u64) -> Self {
        Self {
            tiles,
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
            moves: Vec::new(),
            guests: Default::default(),
        }
    }

    pub fn run(mut self, graph: &Graph, mut timing: Timing, progress: &dyn Progress) -> Tiles<'a> {
        let (die, [first, last]) = (self.tiles.die, TEMPERATURES);
        let mut tolls = Tolls::none(die.tiles);
        let sites = Vec::from_iter(die.ram_sites().into_iter().map(|(spot, _)| spot));
        let mut task = Task::start(progress, "rounds of annealing", Some(ROUNDS));
        for round in 0..ROUNDS {
            task.reach(round, "");
            let temperature = first * (last / first).powf(round as f32 / ROUNDS as f32);
            let wires = wires::trees(graph, &self.tiles.spots);
            tolls.follow(&Map::of_wires(die.tiles, &wires, &self.tiles.spots));
            timing.update(&self.tiles.spots);
            let cost = Cost::new(&self.tiles.spots, &wires, &tolls, &timing);
            for ram in (0..graph.rams as u32).filter(|_| temperature > RAMS_SETTLE) {
                self.step_ram(&cost, ram, &sites, temperature);
            }
            for unit in (0..SWEEPS).flat_map(|_| graph.rams as u32..graph.units.len() as u32) {
                self.step(&cost, unit, temperature);
            }
        }
        self.tiles
    }

    /// A tile for a unit to try: mostly near where it is, and sometimes beside a unit that it has a wire to.
    fn aim(&mut self, cost: &Cost, unit: u32, temperature: f32) -> Option<Spot> {
        let from = self.tiles.spots[unit as usize];
        let neighbour =
            self.random.random_ratio(1, 4).then(|| cost.neighbours(unit).choose(&mut self.random));
        let (centre, reach) = match neighbour.flatten() {
            Some(tie) => (self.tiles.spots[tie.other as usize], 1),
            None => (from, (1.5 + 0.7 * temperature) as i32),
        };
        let to =
            self.tiles.die.logic_at(centre, [(); 2].map(|()| self.random.random_range(-reach..=reach)))?;
        // A longer jump could stretch a path that the cost does not watch, too late to mend it.
        let longest = (FORESIGHT as f32 * (temperature / TEMPERATURES[1]).sqrt()) as usize;
        (1..=longest).contains(&distance(from, to)).then_some(to)
    }

    /// The most that a move may add to the cost.
    fn allowance(&mut self, temperature: f32) -> f32 {
        -temperature * self.random.random::<f32>().ln()
    }

    /// Tries a block RAM on a site nearby, whose own RAM, if it has one, takes its place.
    fn step_ram(&mut self, cost: &Cost, ram: u32, sites: &[Spot], temperature: f32) {
        let from = self.tiles.spots[ram as usize];
        let nearby = sites.iter().filter(|&&site| (1..=RAM_REACH).contains(&distance(from, site)));
        let Some(&to) = nearby.choose(&mut self.random) else { return };
        let other = self.tiles.spots[..self.tiles.rams].iter().position(|&spot| spot == to);
        self.moves.clear();
        self.moves.push((ram, from, to));
        self.moves.extend(other.map(|other| (other as u32, to, from)));
        if self.make(cost, 0) >= self.allowance(temperature) {
            self.undo();
        }
    }

    fn step(&mut self, cost: &Cost, unit: u32, temperature: f32) {
        let Some(to) = self.aim(cost, unit, temperature) else { return };
        let allowed = self.allowance(temperature);
        let (own, spots) = (&self.tiles.units[unit as usize], [self.tiles.spots[unit as usize], to]);
        self.moves.clear();
        match own.link {
            (0, 1) if !self.random.random_ratio(1, if own.is_rigid { 2 } else { 32 }) => {
                self.swap_units(cost, unit, spots, allowed)
            }
            (0, run) => self.swap_tiles(cost, spots, run, allowed),
            // A carry chain moves with its first tile.
            _ => {}
        }
    }

    /// Swaps all that is in two runs of tiles. That is always legal, unless it cuts a carry chain.
    fn swap_tiles(&mut self, cost: &Cost, firsts: [Spot; 2], run: usize, allowed: f32) {
        let Tiles { die, units, .. } = self.tiles;
        let pair = |link: usize| {
            Some([die.logic_at(firsts[0], [link as i32, 0])?, die.logic_at(firsts[1], [link as i32, 0])?])
        };
        for link in 0..run {
            let Some([a, b]) = pair(link) else { return };
            let has_chain = |spot| self.tiles.at(spot).iter().any(|&guest| units[guest as usize].link.1 > 1);
            if has_chain(b) || run == 1 && has_chain(a) {
                return;
            }
            for (from, to) in [(a, b), (b, a)] {
                self.moves.extend(self.tiles.at(from).iter().map(|&guest| (guest, from, to)));
            }
        }
        if self.make(cost, 0) >= allowed {
            return self.undo();
        }
        for [a, b] in (0..run).filter_map(pair) {
            let guests = std::mem::take(self.tiles.at_mut(a));
            *self.tiles.at_mut(a) = std::mem::replace(self.tiles.at_mut(b), guests);
        }
    }

    /// Moves a unit, and sends back as many others as make room for it.
    fn swap_units(&mut self, cost: &Cost, unit: u32, [from, to]: [Spot; 2], allowed: f32) {
        self.moves.push((unit, from, to));
        let mut growth = self.make(cost, 0);
        // What this unit loses, the others seldom win back.
        if growth > allowed + HOPE {
            return self.undo();
        }
        let (units, there) = (self.tiles.units, self.tiles.at(to));
        let size = |guest: u32| [units[guest as usize].luts, units[guest as usize].flops];
        let mut load = there
            .iter()
            .fold(size(unit), |load, &guest| [load[0] + size(guest)[0], load[1] + size(guest)[1]]);
        let first = self.random.random_range(0..there.len().max(1));
        let mut is_eager = self.random.random_ratio(1, 4);
        for &guest in there[first..].iter().chain(&there[..first]) {
            let helps = (0..2).any(|kind| size(guest)[kind] > 0 && load[kind] > SLOTS as u8);
            if (helps || is_eager && size(guest) == size(unit)) && !units[guest as usize].is_rigid {
                (load, is_eager) = ([0, 1].map(|kind| load[kind] - size(guest)[kind]), false);
                self.moves.push((guest, to, from));
            }
        }
        growth += self.make(cost, 1);
        if growth >= allowed {
            return self.undo();
        }
        for (guests, spot) in self.guests.iter_mut().zip([from, to]) {
            guests.clear();
            guests.extend(
                self.tiles.at(spot).iter().filter(|&&guest| self.tiles.spots[guest as usize] == spot),
            );
            guests.extend(self.moves.iter().filter(|&&(.., to)| to == spot).map(|&(guest, ..)| guest));
        }
        if self.guests.iter().any(|guests| seat(units, guests).is_none()) {
            return self.undo();
        }
        for (guests, spot) in self.guests.iter_mut().zip([from, to]) {
            std::mem::swap(self.tiles.at_mut(spot), guests);
        }
    }

    /// Makes the moves from the `first` on, and returns how much the cost grew.
    fn make(&mut self, cost: &Cost, first: usize) -> f32 {
        let mut growth = 0.0;
        for &(unit, _, to) in &self.moves[first..] {
            growth += cost.of_move(&self.tiles.spots, unit, to);
            self.tiles.spots[unit as usize] = to;
        }
        growth
    }

    fn undo(&mut self) {
        self.moves.iter().for_each(|&(unit, from, _)| self.tiles.spots[unit as usize] = from);
    }
}
