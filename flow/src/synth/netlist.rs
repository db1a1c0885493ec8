//! Traces the cells of a netlist back to the blocks that they came from.
//!
//! Flip-flops and memories keep their names. Logic has none left, so each cell of it goes to
//! the nearest register or memory that it feeds.

use super::TOP;
use super::area::Area;
use super::json::{Cell, Direction, Hierarchy, Module};
use anyhow::{Result, ensure};
use std::collections::{BTreeMap, HashMap, VecDeque};

/// The pin harness samples the core's outputs here, so the logic before it is the core's.
const CAPTURE: &str = "captured";

/// What a cell costs, if the target has it.
pub type Cost<'a> = &'a dyn Fn(&Cell) -> Option<Area>;

/// What one module holds, with all the instances in it.
#[derive(Default)]
pub struct Netlist {
    /// For each of its own cells: the register, memory or instance that it is or that it feeds.
    owners: BTreeMap<String, String>,
    /// The area of each block with all that is in it, by its path. The whole module's is empty.
    pub blocks: BTreeMap<Vec<String>, Area>,
    /// How many cells there are of each kind.
    pub cells: BTreeMap<String, u64>,
    /// In the top module: each of the others, by name.
    modules: BTreeMap<String, Self>,
}

impl Netlist {
    /// Every cell must have a `cost`. The block around all but the harness is called `core`.
    pub fn new(hierarchy: &Hierarchy, core: &str, cost: Cost) -> Result<Self> {
        let mut modules = BTreeMap::new();
        let top = Self::of(hierarchy, hierarchy.top(), core, cost, &mut modules)?;
        Ok(Self { modules, ..top })
    }

    fn of(
        hierarchy: &Hierarchy,
        module: &Module,
        core: &str,
        cost: Cost,
        known: &mut BTreeMap<String, Self>,
    ) -> Result<Self> {
        let cells = Vec::from_iter(&module.cells);
        let (mut netlist, mut unknown) = (Self::default(), BTreeMap::<&str, u64>::new());
        netlist.add(&[], Area::default());
        let mut areas = Vec::new();
        for (name, cell) in &cells {
            let Some(inner) = hierarchy.module(&cell.kind) else {
                *netlist.cells.entry(cell.kind.clone()).or_default() += 1;
                let area = cost(cell);
                area.is_none().then(|| *unknown.entry(&cell.kind).or_default() += 1);
                areas.push(area);
                continue;
            };
            if !known.contains_key(&cell.kind) {
                let surveyed = Self::of(hierarchy, inner, core, cost, known)?;
                known.insert(cell.kind.clone(), surveyed);
            }
            netlist.add_instance(&block_path(name), &known[&cell.kind]);
            areas.push(None);
        }
        ensure!(
            unknown.is_empty(),
            "it has cells of unknown area on this target, so no total would be right: {}",
            Vec::from_iter(unknown.iter().map(|(kind, count)| format!("{count} of {kind}"))).join(", ")
        );

        for (((name, _), area), owner) in cells.iter().zip(&areas).zip(owners(&cells, &areas)) {
            let Some(area) = *area else { continue };
            let path = if owner == CAPTURE && area.ffs == 0 { vec![core.into()] } else { block_path(&owner) };
            netlist.add(&path, area);
            netlist.owners.insert((*name).clone(), owner);
        }
        Ok(netlist)
    }

    /// Counts an area for a block, and for each around it.
    fn add(&mut self, path: &[String], area: Area) {
        (0..=path.len()).for_each(|depth| *self.blocks.entry(path[..depth].to_vec()).or_default() += area);
    }

    fn add_instance(&mut self, path: &[String], inner: &Self) {
        self.add(path, inner.total());
        for (below, &area) in inner.blocks.iter().skip(1) {
            *self.blocks.entry([path, below].concat()).or_default() += area;
        }
        inner.cells.iter().for_each(|(kind, count)| *self.cells.entry(kind.clone()).or_default() += count);
    }

    /// That of the module of this name.
    pub fn module(&self, name: &str) -> &Self {
        if name == TOP { self } else { &self.modules[name] }
    }

    pub fn total(&self) -> Area {
        self.blocks[&Vec::new()]
    }

    /// The register or memory behind a cell of nextpnr, which adds to the ends of names.
    pub fn owner(&self, cell: &str) -> String {
        let stems = cell.char_indices().rev().map(|(at, last)| &cell[..at + last.len_utf8()]);
        stems.into_iter().find_map(|stem| self.owners.get(stem)).map_or(cell, String::as_str).into()
    }
}

/// The register, memory or instance that each cell is, or else the nearest that it feeds. An instance
/// has no area of its own.
fn owners(cells: &[(&String, &Cell)], areas: &[Option<Area>]) -> Vec<String> {
    let drivers: HashMap<u64, usize> = (cells.iter().enumerate())
        .flat_map(|(index, (_, cell))| cell.nets(Direction::Output).map(move |net| (net, index)))
        .collect();
    let own =
        |((name, cell), area): (&(&String, &Cell), &Option<Area>)| match (area, name.rsplit_once(".words")) {
            (None, _) => Some((*name).clone()),
            (Some(area), _) if area.ffs > 0 => cell.register(name),
            (_, Some((memory, _))) if !name.starts_with('$') => Some(memory.rsplit_once('.')?.0.into()),
            _ => None,
        };
    let mut owners = Vec::from_iter(cells.iter().zip(areas).map(own));
    let mut waiting = VecDeque::from_iter((0..cells.len()).filter(|&index| owners[index].is_some()));
    while let Some(index) = waiting.pop_front() {
        for &driver in cells[index].1.nets(Direction::Input).filter_map(|net| drivers.get(&net)) {
            if owners[driver].is_none() {
                owners[driver] = owners[index].clone();
                waiting.push_back(driver);
            }
        }
    }
    owners.into_iter().map(Option::unwrap_or_default).collect()
}

/// The blocks around a signal, the outermost first. Numbered instances count as one block, and
/// the levels that only wrap a core are left out.
pub fn block_path(signal: &str) -> Vec<String> {
    let instances = signal.split('.').filter_map(|part| part.strip_prefix("u_"));
    instances
        .map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_'))
        .filter(|name| *name != "core")
        .map(String::from)
        .collect()
}
