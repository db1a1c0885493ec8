//! The devices, and whether a design fits one.

use super::area::Area;
use super::board::Board;
use super::floorplan::Die;
use super::json::Cell;
use super::version::{Need, Version};
use anyhow::{Result, bail};
use bee_formats::names::Choice;
use bee_hw::Storage;
use bee_model::Design;

/// What a core is synthesised for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Target {
    /// The LFE5U-85F of the ULX3S.
    #[default]
    Ecp5,
    /// The iCE40-HX8K of its breakout board.
    Ice40,
    /// AMD's UltraScale+ family.
    Xilinx,
    /// Generic CMOS gates.
    Gates,
    /// A library of standard cells.
    Asic,
}

impl Choice for Target {
    const ALL: &'static [(Self, &'static [&'static str], &'static str)] = &[
        (Self::Ecp5, &[ECP5.name], "The LFE5U-85F of the ULX3S"),
        (Self::Ice40, &[ICE40.name], "The iCE40-HX8K of its breakout board"),
        (Self::Xilinx, &["xilinx"], "AMD's UltraScale+ family: synthesis only"),
        (Self::Gates, &["gates"], "Generic CMOS gates, for an ASIC estimate: synthesis only"),
        (Self::Asic, &["asic"], "The standard cells of --liberty: area, clock and energy before layout"),
    ];
}

impl Target {
    /// Its section of the Yosys script.
    pub(super) fn section(self) -> &'static str {
        self.device().map_or(self.name(), |device| device.family)
    }

    /// What a cell costs, if the target has it without a library.
    pub(super) fn cost(self, cell: &Cell) -> Option<Area> {
        let kind = &cell.kind;
        match self {
            Self::Ecp5 => Area::on_ecp5(kind),
            Self::Ice40 => Area::on_ice40(kind),
            Self::Xilinx => Area::on_ultrascale(kind),
            Self::Gates => Area::in_gates(kind, cell.ram_bits()),
            Self::Asic => None,
        }
    }

    pub(super) fn device(self) -> Option<&'static Device> {
        match self {
            Self::Ecp5 => Some(&ECP5),
            Self::Ice40 => Some(&ICE40),
            Self::Xilinx | Self::Gates | Self::Asic => None,
        }
    }
}

/// An FPGA on its board.
pub struct Device {
    pub name: &'static str,
    /// Its section of the Yosys script, and the end of nextpnr's name.
    pub family: &'static str,
    /// For nextpnr: the part, its placer where there is no floorplan, and the flag that takes the routed design's file.
    pub part: &'static [&'static str],
    pub placer: &'static [&'static str],
    pub output: &'static str,
    /// The oldest nextpnr that takes them.
    pub router: Need,
    /// The flag that takes the board's constraints, and the name of their file.
    pub pins: [&'static str; 2],
    pub packer: &'static str,
    pub bitstream: &'static str,
    pub default_mhz: f64,
    pub board: Board,
    /// Its geometry, if it gets a floorplan.
    pub die: Option<Die>,
    /// Its LUT4s, and as many flip-flops.
    cells: u64,
    brams: u64,
    /// In block RAM and LUT RAM together.
    ram_bits: u64,
}

const ECP5: Device = Device {
    name: "ecp5-85f",
    family: "ecp5",
    part: &["--85k", "--package", "CABGA381"],
    // On a full-size decoder, the static placer needs a third less wire than the default one.
    placer: &["--placer", "static"],
    output: "--textcfg",
    router: Need { least: Version(0, 7), reason: "for --placer static", sign: Some("static") },
    pins: ["--lpf", "pins.lpf"],
    packer: "ecppack",
    bitstream: "top.bit",
    default_mhz: 100.0,
    board: Board {
        wrapper: include_str!("../../fpga/ulx3s.v"),
        pins: include_str!("../../fpga/ulx3s.lpf"),
        oscillator_mhz: 25.0,
        most_multiplier: 8,
        usual_multiplier: 2,
        most_samplers: 32,
    },
    die: Some(Die {
        tiles: [127, 96],
        bare_rows: &[10, 22, 34, 46, 58, 70, 82],
        ram_rows: &[22, 46, 70, 82],
        ram_groups: &[4, 13, 22, 31, 40, 49, 58, 69, 78, 87, 96, 105, 114],
    }),
    cells: 83_640,
    brams: 208,
    ram_bits: 208 * 18 * 1024 + 83_640 / 8 * 64,
};

const ICE40: Device = Device {
    name: "ice40-hx8k",
    family: "ice40",
    part: &["--hx8k", "--package", "ct256"],
    placer: &[],
    output: "--asc",
    router: Need { least: Version(0, 1), reason: "for its --report", sign: Some("--report") },
    pins: ["--pcf", "pins.pcf"],
    packer: "icepack",
    bitstream: "top.bin",
    default_mhz: 50.0,
    board: Board {
        wrapper: include_str!("../../fpga/hx8k_breakout.v"),
        pins: include_str!("../../fpga/hx8k_breakout.pcf"),
        oscillator_mhz: 12.0,
        most_multiplier: 1,
        usual_multiplier: 1,
        most_samplers: 1,
    },
    die: None,
    cells: 7_680,
    brams: 32,
    ram_bits: 32 * 4 * 1024,
};

impl Device {
    /// Refuses, before synthesis, what is far too large. Synthesis removes constant and repeated
    /// bits, so only twice the device's size is taken as certain.
    pub fn check_storage(&self, design: &Design, storage: Storage) -> Result<()> {
        let needs = [
            ("register bits", storage.register_bits as u64, self.cells),
            ("bits of RAM", storage.ram_bits as u64, self.ram_bits),
        ];
        self.refuse(design, needs.into_iter().filter(|&(_, needed, held)| needed > 2 * held))
    }

    pub fn check_area(&self, design: &Design, area: Area) -> Result<()> {
        let needs = [
            ("LUT4s", area.luts, self.cells),
            ("flip-flops", area.ffs, self.cells),
            ("block RAMs", area.brams, self.brams),
        ];
        self.refuse(design, needs)
    }

    /// Fails if any of the resources, each with the number needed and the number held, runs out.
    pub fn refuse<'a>(
        &self,
        design: &Design,
        needs: impl IntoIterator<Item = (&'a str, u64, u64)>,
    ) -> Result<()> {
        let lacking: Vec<String> = (needs.into_iter().filter(|&(_, needed, held)| needed > held))
            .map(|(what, needed, held)| format!("{needed} {what} (it has {held})"))
            .collect();
        if lacking.is_empty() {
            return Ok(());
        }
        bail!(
            "the design does not fit the {}: it needs {}. Try {}",
            self.name,
            lacking.join(" and "),
            self.remedies(design).join(", or ")
        )
    }

    /// What would make a design smaller, the cheapest in coding gain first.
    fn remedies(&self, design: &Design) -> Vec<String> {
        let (spec, soft) = (design.spec(), design.recipe().combines);
        let has_window = spec.structure.keys().contains(&"window") && spec.window > 3;
        let remedies = [
            (spec.engines > 1, format!("fewer --engines than {}", spec.engines)),
            (spec.lanes > 1, format!("fewer --lanes than {}", spec.lanes)),
            (self.cells < ECP5.cells, format!("--target {}", ECP5.name)),
            (soft && spec.llr_bits > 3, format!("fewer --llr-bits than {}", spec.llr_bits)),
            (has_window, format!("a smaller --window than {}", spec.window)),
            (soft, "--decoder ibdd, which stores no LLRs".into()),
            (true, format!("a shorter --code than n = {}", design.code().n())),
        ];
        remedies.into_iter().filter_map(|(applies, remedy)| applies.then_some(remedy)).collect()
    }
}
