//! A rough placement by descent. Wires pull the cells into a knot. Then a growing force spreads the
//! logic, and draws each block RAM to a site of its own.

use super::crowd::Crowd;
use super::demand::Map;
use super::graph::Graph;
use super::springs::Springs;
use super::{Die, Point, Spot, wires};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// Blanks of this size bring the die up to a share of its cells, so that a small core stays compact.
const BLANK: f32 = 6.0;
const FILL: f32 = 0.8;
/// LUTs swell where a tile has more tiles of track than this, within `NEARBY` tiles, up to a multiple of their size.
const CROWDED: f32 = 92.0;
const NEARBY: usize = 4;
const SWOLLEN: f32 = 3.0;
/// Annealing thins a small crowd of wires, but not one that reaches this many tiles each way, and there the router stalls.
const REGION: usize = 8;

/// The steps of the descent, and how much of each carries on into the next.
const STEPS: usize = 800;
const MOMENTUM: f32 = 0.97;
/// The strength of the spreading force, and the tiles within which a wire's pull fades, first and last.
const STRENGTH: [f32; 2] = [0.001, 2.0];
const BLUR: [f32; 2] = [4.0, 0.7];
/// The charge of a block RAM, for each of its wires.
const RAM_CHARGE: f32 = 0.6;

pub struct Sketch {
    /// Where each unit would like to be. Each block RAM has a site, but a tile may be wanted by too many.
    pub spots: Vec<Spot>,
    pub cost: f32,
}

pub struct Rough<'a> {
    graph: &'a Graph,
    springs: Springs<'a>,
    sites: Vec<Point>,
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

impl<'a> Rough<'a> {
    pub fn new(die: &'a Die, graph: &'a Graph, slant: f32, seed: u64) -> Self {
        let (mut random, tiles) =
            (Xoshiro256PlusPlus::seed_from_u64(seed), die.tiles.map(|side| side as f32));
        let sites =
            Vec::from_iter(die.ram_sites().iter().map(|&([x, y], _)| [f32::from(x), f32::from(y) + 0.5]));
        let springs = Springs::of(graph, slant);
        let mut degrees = springs.degrees(graph.units.len());
        let sizes = Vec::from_iter(graph.units.iter().map(|unit| [unit.luts, unit.flops].map(f32::from)));
        let mut charges: Vec<f32> = sizes.iter().map(|size| size[0] + size[1]).collect();
        charges
            .iter_mut()
            .zip(&degrees)
            .take(graph.rams)
            .for_each(|(charge, degree)| *charge = degree * RAM_CHARGE);
        let mut anywhere =
            |reach: f32| tiles.map(|side| side * (0.5 + reach * random.random_range(-0.5..0.5)));
        let mut places: Vec<Point> = sizes.iter().map(|_| anywhere(0.5)).collect();
        let kinds = [0, 1].map(|kind| {
            let sizes = sizes.iter().map(|size| size[kind]).enumerate();
            let mut cells: Vec<_> = sizes.filter(|&(_, size)| size > 0.0).collect();
            let used: f32 = cells.iter().map(|&(_, size)| size).sum();
            for _ in 0..((FILL * die.slots() as f32 - used) / BLANK) as usize {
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
            springs,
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

    pub fn run(mut self) -> Sketch {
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
            self.step(strength, blur);
        }
        self.seats.truncate(self.graph.rams);
        self.places.iter_mut().zip(&self.seats).for_each(|(place, &seat)| *place = self.sites[seat]);
        let (spots, demand) = self.demand();
        Sketch { spots, cost: demand.burden(NEARBY) * demand.peak(REGION) }
    }

    fn demand(&self) -> (Vec<Spot>, Map) {
        let spot =
            |place: &Point| [0, 1].map(|axis| (place[axis] as usize).min(self.die.tiles[axis] - 1) as u8);
        let spots = Vec::from_iter(self.places[..self.graph.units.len()].iter().map(spot));
        let demand = Map::of_wires(self.die.tiles, &wires::trees(self.graph, &spots), &spots);
        (spots, demand)
    }

    /// Makes LUTs take more room where the wires are crowded, and less again where they are not.
    fn swell(&mut self) {
        let (graph, die) = (self.graph, self.die);
        let (spots, demand) = self.demand();
        let first_blank = self.kinds[0].partition_point(|&(cell, _)| cell < graph.units.len());
        let (luts, blanks) = self.kinds[0].split_at_mut(first_blank);
        let (mut used, mut added) = (0.0, 0.0);
        for (cell, size) in luts.iter_mut() {
            let least = f32::from(graph.units[*cell].luts);
            let crowding = demand.near(spots[*cell], NEARBY).iter().sum::<f32>() / CROWDED;
            // Rounding can leave an empty region's demand below zero.
            *size = (*size * crowding.max(0.0).sqrt()).clamp(least, SWOLLEN * least);
            (used, added) = (used + least, added + *size - least);
        }
        let room = (FILL * die.slots() as f32 - used).max(0.0);
        let granted = added.min(room);
        for (cell, size) in luts.iter_mut().filter(|_| added > 0.0) {
            let least = f32::from(graph.units[*cell].luts);
            *size = least + (*size - least) * granted / added;
            self.charges[*cell] = *size + f32::from(graph.units[*cell].flops);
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
    fn step(&mut self, strength: f32, blur: f32) {
        let mut forces = vec![[0.0; 2]; self.places.len()];
        self.springs.pull(&self.places, blur, &mut forces);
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
