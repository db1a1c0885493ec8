//! Which units share a tile, by the ECP5's rules.

use super::packed::Kind;
use super::units::{SLOTS, Unit};
use super::{Die, Spot};
use std::cmp::Reverse;
use std::collections::HashMap;

/// The first slot of each of these units in one tile, or `None` if they cannot share it.
pub fn seat(units: &[Unit], guests: &[u32]) -> Option<[usize; 2 * SLOTS]> {
    let (mut luts, mut flops, mut enables) = ([false; SLOTS], [false; SLOTS], [None; SLOTS / 2]);
    let (mut slots, mut control) = ([0; 2 * SLOTS], None);
    // Those with the least choice go first.
    let turn = |unit: &Unit| match (unit.is_rigid, unit.luts, unit.flops) {
        (true, ..) => 0,
        (_, 1, 1) => 1,
        (_, 0, _) => 2,
        _ => 3,
    };
    for now in 0..4 {
        for (index, unit) in guests
            .iter()
            .map(|&guest| &units[guest as usize])
            .enumerate()
            .filter(|(_, unit)| turn(unit) == now)
        {
            if unit.control.is_some_and(|own| *control.get_or_insert(own) != own) {
                return None;
            }
            let is_free = |&first: &usize| {
                unit.parts.iter().all(|part| match (part.kind, first + part.slot) {
                    (Kind::Flop, slot) => {
                        !flops[slot] && enables[slot / 2].is_none_or(|other| other == part.enable)
                    }
                    (_, slot) => !luts[slot],
                })
            };
            let first = (0..if unit.is_rigid { 1 } else { SLOTS }).find(is_free)?;
            for part in &unit.parts {
                match (part.kind, first + part.slot) {
                    (Kind::Flop, slot) => (flops[slot], enables[slot / 2]) = (true, Some(part.enable)),
                    (_, slot) => luts[slot] = true,
                }
            }
            *slots.get_mut(index)? = first;
        }
    }
    Some(slots)
}

/// A legal placement.
pub struct Tiles<'a> {
    pub die: &'a Die,
    pub units: &'a [Unit],
    pub rams: usize,
    pub spots: Vec<Spot>,
    /// The units in each tile, but for the block RAMs.
    guests: Vec<Vec<u32>>,
}

impl<'a> Tiles<'a> {
    /// Puts each unit after the block RAMs into the nearest tile to its `wishes` that has room, if all find one.
    pub fn fill(die: &'a Die, units: &'a [Unit], rams: usize, wishes: Vec<Spot>) -> Option<Self> {
        let mut tiles =
            Self { die, units, rams, spots: wishes, guests: vec![Vec::new(); die.tiles[0] * die.tiles[1]] };
        let mut sharers = HashMap::new();
        units.iter().for_each(|unit| *sharers.entry(unit.control).or_insert(0) += 1);
        let mut order = Vec::from_iter((rams..units.len()).filter(|&unit| units[unit].link.0 == 0));
        // A flip-flop with a rare reset needs a tile without any other.
        order.sort_by_key(|&number| {
            let unit = &units[number];
            (
                Reverse((unit.link.1, unit.is_rigid, unit.flops > 0)),
                sharers[&unit.control],
                Reverse(unit.luts),
                (number as u32).reverse_bits(),
            )
        });
        let [width, height] = die.tiles.map(|side| side as i32);
        let mut offsets =
            Vec::from_iter((-width..width).flat_map(|x| (-height..height).map(move |y| [x, y])));
        offsets.sort_by_key(|[x, y]| x * x + y * y);
        for first in order {
            let (wish, links) = (tiles.spots[first], 0..units[first].link.1);
            let spot = |[x, y]: [i32; 2], link: usize| die.logic_at(wish, [x + link as i32, y]);
            let has_room = |offset: &&[i32; 2]| {
                links.clone().all(|link| {
                    spot(**offset, link).is_some_and(|spot| {
                        seat(units, &[tiles.at(spot), &[(first + link) as u32]].concat()).is_some()
                    })
                })
            };
            let offset = *offsets.iter().find(has_room)?;
            for link in links {
                let spot = spot(offset, link)?;
                tiles.spots[first + link] = spot;
                tiles.at_mut(spot).push((first + link) as u32);
            }
        }
        Some(tiles)
    }

    pub fn at(&self, [x, y]: Spot) -> &[u32] {
        &self.guests[usize::from(y) * self.die.tiles[0] + usize::from(x)]
    }

    pub fn at_mut(&mut self, [x, y]: Spot) -> &mut Vec<u32> {
        &mut self.guests[usize::from(y) * self.die.tiles[0] + usize::from(x)]
    }

    /// Each cell, and nextpnr's name for its site.
    pub fn sites(&self) -> Option<Vec<(usize, String)>> {
        let (mut sites, names) = (Vec::new(), HashMap::<_, _>::from_iter(self.die.ram_sites()));
        for (ram, spot) in self.units.iter().zip(&self.spots).take(self.rams) {
            sites.push((ram.parts[0].cell, names.get(spot)?.clone()));
        }
        for guests in &self.guests {
            for (&guest, first) in guests.iter().zip(seat(self.units, guests)?) {
                let [x, y] = self.spots[guest as usize];
                for part in &self.units[guest as usize].parts {
                    let (slice, half) =
                        (["A", "B", "C", "D"][(first + part.slot) / 2], (first + part.slot) % 2);
                    let within = match part.kind {
                        Kind::Flop => format!("FF{half}"),
                        Kind::WritePort => "RAMW".into(),
                        _ => format!("K{half}"),
                    };
                    sites.push((part.cell, format!("X{x}/Y{y}/SLICE{slice}.{within}")));
                }
            }
        }
        Some(sites)
    }
}
