//! A rough placement by descent. Wires pull the cells into a knot. Then a growing force spreads the
//! logic, and draws each block RAM to a site of its own.

use super::crowd::Crowd;
use super::demand::Map;
use super::graph::Graph;
use super::{Die, Point};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// Blanks of this size bring the die up to a share of its cells, so that logic packs as tightly as in nextpnr.
const BLANK: f32 = 6.0;
const FILL: f32 = 0.7;

/// The steps of the descent, and how much of each carries on into the next.
const STEPS: usize = 800;
const MOMENTUM: f32 = 0.97;
/// The strength of the spreading force, and the tiles within which a wire's pull fades, first and last.
const STRENGTH: [f32; 2] = [0.001, 2.0];
const BLUR: [f32; 2] = [4.0, 0.7];
/// The charge of a block RAM, for each of its wires.
const RAM_CHARGE: f32 = 0.6;

/// The tiles of wire in a tile beyond which nextpnr's routers were seen to stall on an ECP5.
pub const CROWDED: f32 = 92.0;
/// The most that a LUT swells.
const SWOLLEN: f32 = 3.0;

/// A site for each block RAM, and the length of the wires with them there.
pub struct Plan {
    pub sites: Vec<usize>,
    pub wire: f32,
    /// The tiles of wire in the most crowded tile.
    pub peak: f32,
    /// The LUTs of each tile that should stay empty.
    pub gaps: Map,
}

pub struct Placer<'a> {
    graph: &'a Graph,
    sites: &'a [Point],
    die: &'a Die,
    crowd: Crowd,
    /// The cells that take LUTs, and those that take flip-flops, each with how many. Blanks come after the graph's.
    kinds: [Vec<(usize, f32)>; 2],
    places: Vec<Point>,
    speeds: Vec<Point>,
    degrees: Vec<f32>,
    /// How strongly each cell feels the spreading force.
    charges: Vec<f32>,
    /// The site of each block RAM, and then the free sites.
    seats: Vec<usize>,
}

impl<'a> Placer<'a> {
    pub fn new(die: &'a Die, graph: &'a Graph, sites: &'a [Point], seed: u64) -> Self {
        let (mut random, tiles) =
            (Xoshiro256PlusPlus::seed_from_u64(seed), die.tiles.map(|side| side as f32));
        let mut degrees = graph.degrees();
        let mut charges: Vec<f32> = graph.sizes.iter().map(|size| size[0] + size[1]).collect();
        charges
            .iter_mut()
            .zip(&degrees)
            .take(graph.rams)
            .for_each(|(charge, degree)| *charge = degree * RAM_CHARGE);
        let mut anywhere =
            |reach: f32| tiles.map(|side| side * (0.5 + reach * random.random_range(-0.5..0.5)));
        let mut places: Vec<Point> = graph.sizes.iter().map(|_| anywhere(0.5)).collect();
        let kinds = [0, 1].map(|kind| {
            let sizes = graph.sizes.iter().map(|size| size[kind]).enumerate();
            let mut cells: Vec<_> = sizes.filter(|&(_, size)| size > 0.0).collect();
            let used: f32 = cells.iter().map(|&(_, size)| size).sum();
            for _ in 0..((FILL * die.cells_a_tile * tiles[0] * tiles[1] - used) / BLANK) as usize {
                cells.push((places.len(), BLANK));
                places.push(anywhere(1.0));
            }
            cells
        });
        degrees.resize(places.len(), 0.0);
        charges.resize(places.len(), BLANK);
        let (speeds, seats) = (vec![[0.0; 2]; places.len()], (0..sites.len()).collect());
        Self {
            graph,
            sites,
            die,
            crowd: Crowd::new(die.tiles),
            kinds,
            places,
            speeds,
            degrees,
            charges,
            seats,
        }
    }

    /// `prices` are those of a tile of wire across the die, and down it.
    pub fn run(mut self, prices: [f32; 2]) -> Plan {
        for step in 0..STEPS {
            let progress = step as f32 / STEPS as f32;
            let [strength, blur] =
                [STRENGTH, BLUR].map(|[first, last]| first * (last / first).powf(progress));
            if step % 4 == 0 {
                self.reseat();
            }
            if step % 16 == 0 && (0.5..0.95).contains(&progress) {
                self.swell();
            }
            self.step(strength, blur, prices);
        }
        self.seats.truncate(self.graph.rams);
        self.places.iter_mut().zip(&self.seats).for_each(|(place, &seat)| *place = self.sites[seat]);
        let wire = self.graph.pull(&self.places, 1.0, [1.0; 2], &mut self.speeds);
        let mut gaps = Map::new(self.die.tiles);
        for &(cell, size) in self.kinds[0].iter().take_while(|&&(cell, _)| cell < self.graph.sizes.len()) {
            gaps.spread(self.places[cell], self.places[cell], size - self.graph.sizes[cell][0]);
        }
        let peak = Map::of_wires(self.die.tiles, self.graph, &self.places).peak();
        Plan { sites: self.seats, wire, peak, gaps: gaps.smoothed() }
    }

    /// Makes LUTs take more room where the wires are crowded, and less again where they are not.
    fn swell(&mut self) {
        let (graph, die) = (self.graph, self.die);
        let demand = Map::of_wires(die.tiles, graph, &self.places);
        let first_blank = self.kinds[0].partition_point(|&(cell, _)| cell < graph.sizes.len());
        let (luts, blanks) = self.kinds[0].split_at_mut(first_blank);
        let (mut used, mut added) = (0.0, 0.0);
        for (cell, size) in luts.iter_mut() {
            let least = graph.sizes[*cell][0];
            *size = (*size * (demand.at(self.places[*cell]) / CROWDED).sqrt()).clamp(least, SWOLLEN * least);
            (used, added) = (used + least, added + *size - least);
        }
        let room = (FILL * die.cells_a_tile * (die.tiles[0] * die.tiles[1]) as f32 - used).max(0.0);
        let granted = added.min(room);
        for (cell, size) in luts.iter_mut().filter(|_| added > 0.0) {
            let least = graph.sizes[*cell][0];
            *size = least + (*size - least) * granted / added;
            self.charges[*cell] = *size;
        }
        let blank = (room - granted) / blanks.len().max(1) as f32;
        for (cell, size) in blanks {
            (*size, self.charges[*cell]) = (blank, blank);
        }
    }

    /// Swaps the sites of block RAMs while that brings them nearer.
    fn reseat(&mut self) {
        let Self { seats, places, sites, charges, graph, .. } = self;
        let cost = |holder: usize, seat: usize| match holder < graph.rams {
            true => {
                charges[holder]
                    * (0..2).map(|axis| (places[holder][axis] - sites[seat][axis]).powi(2)).sum::<f32>()
            }
            false => 0.0,
        };
        for _ in 0..2 {
            for (a, b) in (0..graph.rams).flat_map(|a| (a + 1..sites.len()).map(move |b| (a, b))) {
                if cost(a, seats[b]) + cost(b, seats[a]) < cost(a, seats[a]) + cost(b, seats[b]) {
                    seats.swap(a, b);
                }
            }
        }
    }

    /// Moves every cell once, with the spreading force at this `strength`.
    fn step(&mut self, strength: f32, blur: f32, prices: [f32; 2]) {
        let mut forces = vec![[0.0; 2]; self.places.len()];
        self.graph.pull(&self.places, blur, prices, &mut forces);
        self.kinds.iter().for_each(|cells| self.crowd.push(cells, &self.places, strength, &mut forces));
        for (ram, &seat) in self.seats[..self.graph.rams].iter().enumerate() {
            for (axis, force) in forces[ram].iter_mut().enumerate() {
                *force += strength * self.charges[ram] * (self.sites[seat][axis] - self.places[ram][axis]);
            }
        }
        for (cell, force) in forces.into_iter().enumerate() {
            // A step is the force over the stiffness of what holds the cell.
            let stiffness = self.degrees[cell] / blur + 4.0 * strength * self.charges[cell] + 0.01;
            for (axis, force) in force.into_iter().enumerate() {
                let (place, speed) = (&mut self.places[cell][axis], &mut self.speeds[cell][axis]);
                *speed = MOMENTUM * *speed + force / stiffness;
                let moved = (*place + *speed).clamp(0.0, self.die.tiles[axis] as f32);
                (*speed, *place) = (moved - *place, moved);
            }
        }
    }
}
