//! The Verilog that is synthesised: the decoder bare or in its pin harness, or the self-test on a board.

use super::TOP;
use crate::Kind;
use crate::template::fill;
use anyhow::{Result, ensure};
use bee_formats::names::Choice;
use bee_hw::{Core, Port, Storage, Timing};
use bee_model::Design;

/// The speed of the self-test's serial port.
pub const BAUD: u32 = 115_200;

/// The core's module within the top one.
const CORE: &str = "bee_core";

/// What the self-test needs to know of a board.
pub struct Board {
    /// The top module, with the clock and the reset.
    pub wrapper: &'static str,
    /// Its constraints.
    pub pins: &'static str,
    pub oscillator_mhz: f64,
    /// The most that the wrapper's PLL multiplies by, and what it does unless told.
    pub most_multiplier: u32,
    pub usual_multiplier: u32,
    /// The LLRs a clock that the device has room to draw.
    pub most_samplers: usize,
}

/// The revisions of the ULX3S, by where the ESP32's GPIO0 is wired.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Revision {
    /// From v1.7 to v3.1.4.
    Earlier,
    /// v3.1.6 and v3.1.7.
    Later,
}

impl Choice for Revision {
    const ALL: &'static [(Self, &'static [&'static str], &'static str)] = &[
        (
            Self::Earlier,
            &[
                "3.0", "1.7", "2.0", "2.0.3", "2.0.5", "2.1", "2.1.2", "3.0.3", "3.0.6", "3.0.7", "3.0.8",
                "3.1.4",
            ],
            "From v1.7 to v3.1.4",
        ),
        (Self::Later, &["3.1.6", "3.1.7"], "v3.1.6 and v3.1.7"),
    ];
}

impl Board {
    /// Its constraints. A later ULX3S has the two sites of `wifi_gpio0` the other way round.
    pub fn pins(&self, revision: Option<Revision>) -> String {
        let [earlier, later] = ["SITE \"L2\"", "SITE \"F1\""];
        match revision {
            None | Some(Revision::Earlier) => self.pins.into(),
            Some(Revision::Later) => {
                Vec::from_iter(self.pins.split(earlier).map(|part| part.replace(later, earlier))).join(later)
            }
        }
    }
}

pub struct Top {
    pub verilog: String,
    pub storage: Storage,
    pub mhz: Option<f64>,
}

impl Top {
    /// A core between two chains of flip-flops.
    pub fn harness(core: &Core, kind: Kind, mhz: Option<f64>) -> Result<Self> {
        let (mut inputs, mut outputs) = (0, 0);
        let instance = instance(core, kind, |port| {
            let (bus, used) =
                if port.is_input { ("stimulus", &mut inputs) } else { ("response", &mut outputs) };
            *used += port.width;
            format!("{bus}[{}:{}]", *used - 1, *used - port.width)
        });
        let values: [(&str, &dyn ToString); _] =
            [("INPUT_BITS", &inputs), ("OUTPUT_BITS", &outputs), ("INSTANCE", &instance)];
        Self::around(core, &fill(include_str!("../../fpga/harness.v"), &values), mhz)
    }

    /// A core with its ports as they are.
    pub fn bare(core: &Core, kind: Kind, mhz: Option<f64>) -> Result<Self> {
        let declare = |Port { name, width, is_input, .. }| {
            let range = if width > 1 { format!("[{}:0] ", width - 1) } else { String::new() };
            format!("  {} wire {range}{name}", if is_input { "input" } else { "output" })
        };
        let ports = Vec::from_iter(core.ports().into_iter().map(declare)).join(",\n");
        let instance = instance(core, kind, |port| port.name.clone());
        Self::around(core, &format!("module {TOP} (\n{ports}\n);\n{instance}\nendmodule\n"), mhz)
    }

    fn around(core: &Core, top: &str, mhz: Option<f64>) -> Result<Self> {
        Ok(Self { verilog: format!("{}\n{top}", core.verilog(CORE)?), storage: core.storage(), mhz })
    }

    pub fn self_test(design: &Design, board: &Board, mhz: Option<f64>) -> Result<Self> {
        let mhz = mhz.unwrap_or(f64::from(board.usual_multiplier) * board.oscillator_mhz);
        let clocks = (1..=board.most_multiplier).map(|times| f64::from(times) * board.oscillator_mhz);
        let listed = Vec::from_iter(clocks.clone().map(|clock| clock.to_string())).join(", ");
        ensure!(
            clocks.into_iter().any(|clock| clock == mhz),
            "--freq: this board's self-test runs at {listed} MHz"
        );

        // Twice what a decoder that runs every iteration needs, because frames stop early.
        let timing = Timing::of(design);
        let needed = (2 * design.spec().engines * design.frame_bits()).div_ceil(timing.passes * timing.beats);
        let clocks_a_bit = (mhz * 1e6 / f64::from(BAUD)).round() as usize;
        let core = Core::self_test(design, needed.min(board.most_samplers), clocks_a_bit)?;
        let (multiplier, tester) = (mhz / board.oscillator_mhz, core.verilog("bee_self_test")?);
        let verilog = format!("{tester}\n`define BEE_MULTIPLIER {multiplier}\n{}", board.wrapper);
        Ok(Self { verilog, storage: core.storage(), mhz: Some(mhz) })
    }
}

/// An instance of a core, named after its kind, with each port but the clock on its `wire`.
fn instance(core: &Core, kind: Kind, mut wire: impl FnMut(&Port) -> String) -> String {
    let join = |port: Port| {
        format!("    .{}({})", port.name, if port.name == "clk" { "clk".into() } else { wire(&port) })
    };
    format!(
        "  {CORE} u_{} (\n{}\n  );",
        kind.name(),
        Vec::from_iter(core.ports().into_iter().map(join)).join(",\n")
    )
}
