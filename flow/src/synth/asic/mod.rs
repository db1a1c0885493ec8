//! A core on a library of standard cells, before layout: its clock from OpenSTA, and its energy from
//! a simulation of its netlist.

mod cell;
mod circuit;
mod distinct;
mod energy;
mod flatten;
mod function;
mod gates;
mod liberty;
mod library;
mod sram;
mod summary;
mod switching;
mod table;
mod timing;
mod units;

pub use library::Library;
pub use summary::Summary;

use super::Flow;
use super::json::Hierarchy;
use super::netlist::{Netlist, block_path};
use crate::progress::{Progress, Task};
use crate::{Failure, Subject, sim};
use anyhow::{Context, Result, ensure};
use bee_formats::files;
use bee_hw::{Core, Simulator};
use circuit::{Circuit, Terminal};
use energy::Energy;
use flatten::Place;
use std::collections::BTreeMap;
use std::process::{Command, Stdio};
use summary::Measurement;
use switching::GateSimulator;
use timing::{TRIAL_PERIOD, TimedNetlist};

/// What this part of the flow leaves in its folder.
pub const RESULTS: [&str; 5] = ["netlist.v", "timed.v", "timing.tcl", "top.sdc", "sta.log"];

/// Switching is counted over the frames that hold so many information bits, within these limits, unless
/// fewer hold the most.
const COUNTED_BITS: usize = 100_000;
const COUNTED_FRAMES: [usize; 2] = [6, 48];
const MOST_COUNTED_BITS: usize = 1_000_000;

/// Fails, before any work is spent, unless OpenSTA runs.
pub fn find_timer() -> Result<()> {
    let ran = Command::new("sta").arg("-version").stdin(Stdio::null()).output();
    let missing = "OpenSTA's program sta is not installed, or does not run: Debian's package is opensta";
    ensure!(ran.is_ok_and(|output| output.status.success()), Failure(missing.into()));
    Ok(())
}

/// A mapped core.
pub struct Chip<'a> {
    library: &'a Library,
    circuit: Circuit<'a>,
    netlist: &'a Netlist,
}

impl<'a> Chip<'a> {
    pub fn new(mapped: &'a Hierarchy, library: &'a Library, netlist: &'a Netlist) -> Result<Self> {
        let circuit =
            Circuit::new(mapped, library).context(Failure("cannot use the mapped netlist".into()))?;
        Ok(Self { library, circuit, netlist })
    }

    /// The register or memory that a cell is, or that it feeds.
    fn owner(&self, Place { scope, name }: Place) -> String {
        let scope = &self.circuit.scopes[scope];
        format!("{}{}", scope.path, self.netlist.module(scope.module).owner(name))
    }

    /// Times it, and leaves its constraints at `mhz`, or else at the clock that it reaches.
    pub fn time(&self, flow: &Flow, mhz: Option<f64>, information_bits: usize) -> Result<Summary> {
        let (timed, units) = (TimedNetlist::new(&self.circuit), self.library.units);
        let write = |name: &str, text: String| files::write(&flow.folder.join(name), text);
        let constrain = |period| write("top.sdc", timing::constraints(&self.circuit, period, units));
        write("timed.v", timed.verilog())?;
        write("timing.tcl", timed.script(units))?;
        let period = mhz.map_or(TRIAL_PERIOD, |mhz| 1e-6 / mhz);
        constrain(period)?;
        flow.run(
            "Timing",
            Command::new("sta").args(["-no_splash", "-no_init", "-exit", "timing.tcl"]),
            "sta.log",
        )?;
        let path = flow.read("sta.log", |log| {
            timed.slowest(&String::from_utf8_lossy(log), period, units, |place| self.owner(place))
        })?;
        let period = if mhz.is_some() { period } else { path.seconds };
        constrain(period)?;
        let mut macros = (!self.library.srams.is_empty()).then(BTreeMap::new);
        for tiling in self.circuit.memories.iter().filter_map(|memory| memory.tiling) {
            *macros.get_or_insert_default().entry(tiling.sram.name.clone()).or_default() += tiling.count;
        }
        Ok(Summary {
            libraries: self.library.names.clone(),
            volts: units.supply,
            path,
            period,
            constraints: flow.folder.join("top.sdc"),
            area: self.netlist.total(),
            macros,
            information_bits,
            measurement: None,
        })
    }

    /// Runs noisy frames through the netlist, beside the `core` that it must equal. They come one in
    /// each `period` of clocks, so the clocks that early stop leaves idle count. It counts from when the core is full.
    pub fn measure(
        &self,
        subject: &dyn Subject,
        core: &Core,
        ebn0_db: f64,
        period: f64,
        progress: &dyn Progress,
    ) -> Result<Measurement> {
        log::info!("Simulating the netlist at {ebn0_db} dB, for its switching");
        let bits = subject.interface().information_bits;
        let frames = (COUNTED_BITS / bits)
            .clamp(COUNTED_FRAMES[0], COUNTED_FRAMES[1])
            .min(MOST_COUNTED_BITS.div_ceil(bits));
        let mut task = Task::start(progress, "clocks", None);
        let (mut gates, mut counts, mut counted) = (GateSimulator::new(&self.circuit), false, 0u64);
        let clocks_each = sim::watch_at(subject, core, ebn0_db, (frames, period), |rtl, is_timed| {
            if is_timed && !counts {
                gates.start_counting();
            }
            (counts, counted) = (is_timed, counted + u64::from(is_timed));
            task.advance();
            self.follow(&mut gates, rtl)
        })?;
        let (activity, mut blocks) = (gates.activity(), BTreeMap::<_, Energy>::new());
        let energies = Energy::of_each(&self.circuit, &activity, self.library.units);
        let cells = self.circuit.instances.iter().map(|instance| instance.place).zip(energies);
        let memories = || self.circuit.memories.iter().zip(&activity.accesses);
        let macros =
            memories().map(|(memory, &accesses)| (memory.place, Energy::of_memory(memory, accesses)));
        for (place, energy) in cells.chain(macros) {
            let path = block_path(&self.owner(place));
            (0..=path.len()).for_each(|depth| *blocks.entry(path[..depth].to_vec()).or_default() += energy);
        }
        let moved =
            |kind: usize| memories().map(|(memory, accesses)| memory.width as f64 * accesses[kind]).sum();
        Ok(Measurement {
            ebn0_db,
            frames: (counted as f64 / clocks_each).round() as u64,
            clocks_a_bit: clocks_each / subject.interface().information_bits as f64,
            blocks,
            bits_moved: [0, 1].map(moved),
        })
    }

    /// Runs the clock that the `rtl` has just run, and checks the handshakes and any beat given.
    fn follow(&self, gates: &mut GateSimulator, rtl: &Simulator) -> Result<()> {
        let levels = |port: &Terminal| {
            let words = rtl.pin(port.name).map_or(&[][..], |pin| rtl.get(pin));
            (0..port.nets.len())
                .map(move |bit| words.get(bit / 64).is_some_and(|word| word >> (bit % 64) & 1 == 1))
        };
        let ports = || self.circuit.ports.iter().filter(|port| port.name != "clk");
        gates.tick();
        for port in ports().filter(|port| port.is_input) {
            port.nets.iter().zip(levels(port)).for_each(|(&net, level)| gates.set(net, level));
        }
        gates.settle();
        let is_high = |name: &str| ports().any(|port| port.name == name && levels(port).all(|level| level));
        let (resets, gives) = (is_high("rst"), is_high("m_axis_tvalid"));
        for port in ports().filter(|port| !port.is_input && !resets) {
            let matters = ["s_axis_tready", "m_axis_tvalid"].contains(&port.name)
                || gives && port.name.starts_with("m_axis");
            let agrees = || port.nets.iter().map(|&net| gates.get(net)).eq(levels(port));
            ensure!(
                !matters || agrees(),
                Failure(format!("the mapped netlist differs from the core at {}", port.name))
            );
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests;
