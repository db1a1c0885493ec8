//! The cells that must stay together in a tile: a LUT and the flip-flop that it feeds, a LUT RAM, or
//! up to eight links of a carry chain.

use super::Obstacle;
use super::packed::{Cell, Kind};
use std::collections::{BTreeMap, HashMap};

/// The LUTs of a tile, and as many flip-flops. Each two of both are a slice.
pub const SLOTS: usize = 8;
/// The slot of a LUT RAM's write port, which comes after its four bits.
const WRITE_PORT: usize = 4;
/// The parameters in which a LUT RAM and the flip-flops of its tile would have to agree.
const POLARITIES: [&str; 4] = ["CLKMUX", "LSRMUX", "WCKMUX", "WREMUX"];

/// A cell of a unit.
#[derive(Clone, Copy)]
pub struct Part {
    pub cell: usize,
    pub kind: Kind,
    /// Counted from the unit's first.
    pub slot: usize,
    /// A number for a flip-flop's enable, which all those of a slice share.
    pub enable: u32,
}

#[derive(Default)]
pub struct Unit {
    pub parts: Vec<Part>,
    pub luts: u8,
    pub flops: u8,
    /// A number for its clock and reset, which all the flip-flops of a tile share.
    pub control: Option<u32>,
    /// It must start at the first slot of its tile.
    pub is_rigid: bool,
    /// Which tile of a carry chain it is, and of how many. They follow each other in the list, and along a row.
    pub link: (usize, usize),
}

/// The units, block RAMs first. The first two obstacles need a Yosys script other than bee's.
pub fn of(cells: &[(String, Cell)]) -> Result<Vec<Unit>, Obstacle> {
    let any = |test: &dyn Fn(&Cell) -> bool| cells.iter().any(|(_, cell)| test(cell));
    let inverts = |cell: &Cell| POLARITIES.iter().any(|name| cell.parameter(name) == Some("INV"));
    if any(&|cell| cell.net("OFX").is_some()) {
        Err("LUTs are joined into wider ones")
    } else if any(&inverts) && any(&|cell| cell.kind() == Kind::LutRam) {
        Err("there are LUT RAMs, and a clock, a reset or a write enable is inverted")
    } else {
        gather(cells).ok_or("this nextpnr packs cells in a way that bee does not know")
    }
}

fn gather(cells: &[(String, Cell)]) -> Option<Vec<Unit>> {
    let cell = |number: usize| &cells[number].1;
    let of_kind = |kind: Kind| (0..cells.len()).filter(move |&number| cell(number).kind() == kind);
    let by_net = |kind: Kind, port: &str| -> HashMap<u64, usize> {
        of_kind(kind).filter_map(|number| Some((cell(number).net(port)?, number))).collect()
    };

    let mut builder = Builder { cells, fed: by_net(Kind::Flop, "DI"), ..Builder::default() };
    of_kind(Kind::BlockRam).for_each(|ram| builder.add([(ram, 0)], (0, 1)));
    let next_link = by_net(Kind::Carry, "FCI");
    for first in of_kind(Kind::Carry).filter(|&link| cell(link).net("FCI").is_none()) {
        let chain =
            std::iter::successors(Some(first), |&link| next_link.get(&cell(link).net("FCO")?).copied());
        let chain = Vec::from_iter(chain);
        for (tile, links) in chain.chunks(SLOTS).enumerate() {
            builder.add(links.iter().copied().zip(0..), (tile, chain.len().div_ceil(SLOTS)));
        }
    }
    let (bits, mut blocked) = (by_net(Kind::LutRam, "WD"), of_kind(Kind::Blocked));
    for port in of_kind(Kind::WritePort) {
        let bit = |bit: usize| bits.get(&cell(port).net(&format!("WDO{bit}"))?).copied();
        let luts = [bit(0)?, bit(1)?, bit(2)?, bit(3)?, blocked.next()?, blocked.next()?];
        builder.add(luts.into_iter().zip(0..).chain([(port, WRITE_PORT)]), (0, 1));
    }
    of_kind(Kind::Lut).for_each(|lut| builder.add([(lut, 0)], (0, 1)));
    of_kind(Kind::Flop)
        .filter(|&flop| cell(flop).net("DI").is_none())
        .for_each(|flop| builder.add([(flop, 0)], (0, 1)));

    let placed: usize = builder.units.iter().map(|unit| unit.parts.len()).sum();
    (placed + of_kind(Kind::Other).count() == cells.len()).then_some(builder.units)
}

/// Some nets and parameters of a flip-flop.
type Setting<'a> = (Vec<Option<u64>>, Vec<Option<&'a str>>);

#[derive(Default)]
struct Builder<'a> {
    cells: &'a [(String, Cell)],
    /// The flip-flop that each LUT's output reaches without routing.
    fed: HashMap<u64, usize>,
    settings: BTreeMap<Setting<'a>, u32>,
    units: Vec<Unit>,
}

impl<'a> Builder<'a> {
    /// A unit of these cells in these slots, and of the flip-flops that they feed.
    fn add(&mut self, cells: impl IntoIterator<Item = (usize, usize)>, link: (usize, usize)) {
        let mut unit = Unit { link, ..Unit::default() };
        for (first, slot) in cells {
            let fed = self.cells[first].1.net("F").and_then(|net| self.fed.get(&net).copied());
            for number in [first].into_iter().chain(fed) {
                let cell = &self.cells[number].1;
                let mut part = Part { cell: number, kind: cell.kind(), slot, enable: 0 };
                match part.kind {
                    Kind::Flop => {
                        unit.flops += 1;
                        part.enable = self.number(cell, &["CE"], &["CEMUX", "GSR"]);
                        let is_async = cell.parameter("SRMODE") == Some("ASYNC");
                        let control = self.number(cell, &["CLK", "LSR"], &["CLKMUX", "LSRMUX"]);
                        unit.control = Some(2 * control + u32::from(is_async));
                    }
                    Kind::WritePort | Kind::BlockRam => {}
                    _ => unit.luts += 1,
                }
                unit.is_rigid |= matches!(part.kind, Kind::Carry | Kind::LutRam);
                unit.parts.push(part);
            }
        }
        self.units.push(unit);
    }

    /// The same number for all flip-flops that agree in these ports and parameters.
    fn number(&mut self, cell: &'a Cell, ports: &[&str], parameters: &[&str]) -> u32 {
        let nets = ports.iter().map(|port| cell.net(port)).collect();
        let fresh = self.settings.len() as u32;
        *self
            .settings
            .entry((nets, parameters.iter().map(|name| cell.parameter(name)).collect()))
            .or_insert(fresh)
    }
}
