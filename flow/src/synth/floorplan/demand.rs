//! How much wire each part of the die must carry, and what that makes a wire cost there.
//!
//! As in Spindler and Johannes's RUDY, a wire's length is spread evenly over the box around it.
//! Tracks across the die and tracks down it are counted apart.

use super::Spot;
use super::wires::Wire;

/// A tile of track costs twice as much where this many want the same tile and direction.
const BUSY: f32 = 45.0;
/// The toll grows as this power of the demand, up to a limit.
const STEEPNESS: i32 = 4;
const DEAREST: f32 = 30.0;
/// The share of a toll that a tile's own demand sets. With that of its surroundings alone, wires gather in stripes.
const OWN_SHARE: f32 = 0.3;
/// How far a toll moves in one round.
const PACE: f32 = 0.1;
/// How much worse a crowd across the die is than one down it. The router has stalled on a region
/// with 56 tiles of track across in each tile, and got through one with 58 down.
const ACROSS: f32 = 1.15;

fn toll(demand: f32) -> f32 {
    (demand / BUSY).powi(STEEPNESS)
}

/// A pair of numbers for each tile, across and down, summed from the corner of the die.
pub struct Map {
    tiles: [usize; 2],
    sums: Vec<[f32; 2]>,
}

/// The tiles of track that a wire takes along one axis. It wastes some at its ends, and even within a tile.
fn track(tiles: u8) -> f32 {
    if tiles == 0 { 0.3 } else { f32::from(tiles) + 1.0 }
}

/// The tiles from the first corner up to the second.
type Patch = [[usize; 2]; 2];

fn around(a: Spot, b: Spot) -> Patch {
    [
        [0, 1].map(|axis| usize::from(a[axis].min(b[axis]))),
        [0, 1].map(|axis| usize::from(a[axis].max(b[axis])) + 1),
    ]
}

impl Map {
    fn new(tiles: [usize; 2], value: impl Fn(Spot) -> [f32; 2]) -> Self {
        let mut sums = vec![[0.0; 2]; (tiles[0] + 1) * (tiles[1] + 1)];
        for y in 0..tiles[1] {
            let mut row = [0.0; 2];
            for x in 0..tiles[0] {
                let (value, above) = (value([x as u8, y as u8]), y * (tiles[0] + 1) + x + 1);
                row = [0, 1].map(|axis| row[axis] + value[axis]);
                sums[above + tiles[0] + 1] = [0, 1].map(|axis| sums[above][axis] + row[axis]);
            }
        }
        Self { tiles, sums }
    }

    /// The tiles of track that these wires want in each tile.
    pub fn of_wires(tiles: [usize; 2], wires: &[Wire], spots: &[Spot]) -> Self {
        // A step up and down at the corners of each box sums to a level within it.
        let mut steps = vec![[0.0; 2]; (tiles[0] + 1) * (tiles[1] + 1)];
        for wire in wires {
            let [a, b] = wire.ends.map(|unit| spots[unit as usize]);
            let [[left, top], [right, bottom]] = around(a, b);
            let share = 1.0 / ((right - left) * (bottom - top)) as f32;
            for (x, y, sign) in
                [(left, top, share), (right, top, -share), (left, bottom, -share), (right, bottom, share)]
            {
                (0..2).for_each(|axis| {
                    steps[y * (tiles[0] + 1) + x][axis] += sign * track(a[axis].abs_diff(b[axis]))
                });
            }
        }
        let levels = Self::new(tiles, |[x, y]| steps[usize::from(y) * (tiles[0] + 1) + usize::from(x)]);
        Self::new(tiles, |[x, y]| levels.sum(usize::from(x) + 1, usize::from(y) + 1))
    }

    fn sum(&self, x: usize, y: usize) -> [f32; 2] {
        self.sums[y * (self.tiles[0] + 1) + x]
    }

    fn mean(&self, [[left, top], [right, bottom]]: Patch) -> [f32; 2] {
        let [a, b, c, d] =
            [self.sum(right, bottom), self.sum(left, bottom), self.sum(right, top), self.sum(left, top)];
        let share = 1.0 / ((right - left) * (bottom - top)) as i32 as f32;
        [(a[0] - b[0] - c[0] + d[0]) * share, (a[1] - b[1] - c[1] + d[1]) * share]
    }

    /// The mean within `reach` tiles.
    pub fn near(&self, spot: Spot, reach: usize) -> [f32; 2] {
        let spot = spot.map(usize::from);
        self.mean([
            spot.map(|at| at.saturating_sub(reach)),
            [0, 1].map(|axis| self.tiles[axis].min(spot[axis] + reach + 1)),
        ])
    }

    /// The mean within `reach` tiles of each tile.
    fn levels(&self, reach: usize) -> impl Iterator<Item = [f32; 2]> {
        let spots = (0..self.tiles[0]).flat_map(|x| (0..self.tiles[1]).map(move |y| [x as u8, y as u8]));
        spots.map(move |spot| self.near(spot, reach))
    }

    /// All the track, each tile of it at the toll that it found.
    pub fn burden(&self, reach: usize) -> f32 {
        self.levels(reach)
            .flatten()
            .map(|demand| demand * (1.0 + toll(demand) / (STEEPNESS + 1) as f32))
            .sum()
    }

    /// The worst crowd.
    pub fn peak(&self, reach: usize) -> f32 {
        self.levels(reach).map(|[across, down]| down.max(ACROSS * across)).fold(0.0, f32::max)
    }
}

/// What a tile of track costs beyond its length.
pub struct Tolls(Map);

impl Tolls {
    pub fn none(tiles: [usize; 2]) -> Self {
        Self(Map::new(tiles, |_| [0.0; 2]))
    }

    /// Moves each toll a little towards what the `demand` calls for. At once, the crowd would only move next door.
    pub fn follow(&mut self, demand: &Map) {
        let blurred = Map::new(demand.tiles, |spot| demand.near(spot, 1));
        self.0 = Map::new(demand.tiles, |spot| {
            let (old, own, around) = (self.0.near(spot, 0), demand.near(spot, 0), blurred.near(spot, 1));
            let felt = [0, 1].map(|axis| around[axis] + OWN_SHARE * (own[axis] - around[axis]));
            [0, 1].map(|axis| old[axis] + PACE * (toll(felt[axis]).min(DEAREST) - old[axis]))
        });
    }

    /// The cost of a wire between two spots.
    pub fn cost(&self, a: Spot, b: Spot) -> f32 {
        let [across, down] = self.0.mean(around(a, b));
        (1.0 + across) * track(a[0].abs_diff(b[0])) + (1.0 + down) * track(a[1].abs_diff(b[1]))
    }
}
