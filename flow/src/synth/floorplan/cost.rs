//! What a unit costs where it is: its wires with their tolls, and the delay of its urgent connections.

use super::demand::Tolls;
use super::timing::{self, Timing};
use super::wires::Wire;
use super::{Spot, distance};

/// The tiles of wire that a unit of urgency is worth.
const HASTE: f32 = 15.0;
/// A connection is urgent if it would cost more than a tile of wire after growing by so many tiles.
pub const FORESIGHT: usize = 8;
/// How firmly a branch of a large tree holds its ends, since such a tree finds new branches as its units move.
const FIRMNESS: f32 = 0.6;

/// Something between a unit and another.
#[derive(Clone, Copy, Default)]
pub struct Tie {
    pub other: u32,
    weight: f32,
}

/// The ties of every unit, one unit after another.
struct Ties {
    firsts: Vec<u32>,
    ties: Vec<Tie>,
}

impl Ties {
    fn new(units: usize, pairs: &[([u32; 2], f32)]) -> Self {
        let mut firsts = vec![0; units + 1];
        pairs.iter().flat_map(|(ends, _)| ends).for_each(|&unit| firsts[unit as usize] += 1);
        (0..units).for_each(|unit| firsts[unit + 1] += firsts[unit]);
        let mut ties = vec![Tie::default(); 2 * pairs.len()];
        for &([a, b], weight) in pairs {
            for (unit, other) in [(a, b), (b, a)] {
                firsts[unit as usize] -= 1;
                ties[firsts[unit as usize] as usize] = Tie { other, weight };
            }
        }
        Self { firsts, ties }
    }

    fn of(&self, unit: u32) -> &[Tie] {
        &self.ties[self.firsts[unit as usize] as usize..self.firsts[unit as usize + 1] as usize]
    }
}

pub struct Cost<'a> {
    tolls: &'a Tolls,
    wires: Ties,
    urgent: Ties,
    /// The cost of a connection of each length, at an urgency of 1.
    lateness: Vec<f32>,
}

impl<'a> Cost<'a> {
    pub fn new(spots: &[Spot], wires: &[Wire], tolls: &'a Tolls, timing: &Timing) -> Self {
        let lateness = |tiles| HASTE * (timing::delay(tiles) / timing::SPREAD).min(40.0).exp();
        let lateness = Vec::from_iter((0..=distance([0; 2], [u8::MAX; 2]) + FORESIGHT).map(lateness));
        let wires =
            wires.iter().map(|wire| (wire.ends, FIRMNESS + (1.0 - FIRMNESS) * 2.0 / wire.pins as f32));
        let matters = |&([a, b], urgency): &([u32; 2], f32)| {
            a != b && urgency * lateness[distance(spots[a as usize], spots[b as usize]) + FORESIGHT] > 1.0
        };
        let urgent = Ties::new(spots.len(), &Vec::from_iter(timing.connections().filter(matters)));
        Self { tolls, wires: Ties::new(spots.len(), &Vec::from_iter(wires)), urgent, lateness }
    }

    pub fn neighbours(&self, unit: u32) -> &[Tie] {
        self.wires.of(unit)
    }

    /// How much the cost grows if one unit moves to a spot.
    pub fn of_move(&self, spots: &[Spot], unit: u32, to: Spot) -> f32 {
        let (from, mut growth) = (spots[unit as usize], 0.0);
        for tie in self.wires.of(unit) {
            let other = spots[tie.other as usize];
            growth += tie.weight * (self.tolls.cost(to, other) - self.tolls.cost(from, other));
        }
        for tie in self.urgent.of(unit) {
            let other = spots[tie.other as usize];
            growth +=
                tie.weight * (self.lateness[distance(to, other)] - self.lateness[distance(from, other)]);
        }
        growth
    }
}
