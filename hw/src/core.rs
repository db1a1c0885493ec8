//! A core, ready to simulate or to write out.

use crate::board::SelfTest;
use crate::family::family;
use crate::hdl::netlist::{Netlist, RamShape, Role};
use crate::hdl::verilog;
use crate::line::{LineFraming, Receiver, Transmitter};
use crate::options::{DecoderOptions, WithOptions};
use bee_model::line::Demapper;
use bee_model::{Design, DesignError, Method};

/// The bits that a core may decode each clock, over all its lanes and engines.
const MOST_BITS_A_CLOCK: usize = 1 << 16;

/// A port of a core's top module.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Port {
    /// Its name in the Verilog.
    pub name: String,
    /// Its bits.
    pub width: usize,
    /// Whether the core reads it.
    pub is_input: bool,
}

/// The state that a core holds, before synthesis removes any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Storage {
    /// In flip-flops.
    pub register_bits: usize,
    /// In memories.
    pub ram_bits: usize,
}

/// An elaborated core.
pub struct Core {
    pub(crate) netlist: Netlist,
}

impl AsRef<Netlist> for Core {
    fn as_ref(&self) -> &Netlist {
        &self.netlist
    }
}

impl Core {
    /// The decoder of a design. Floating point and the software baselines have none.
    pub fn decoder(design: &Design) -> Result<Self, DesignError> {
        check_buildable(design)?;
        Ok(Self::of(&*family(design).whole_decoder(design)))
    }

    /// The encoder of a design. Only the structure, the code and the lanes matter.
    ///
    /// With `(rows, columns)` the design's [`information_shape`](Design::information_shape):
    /// - A frame or block goes in as `ceil(rows / lanes)` beats. Bit j of lane l's row is
    ///   `s_axis_tdata[l * columns + j]`. Spare lanes of the last beat, and padding, are ignored.
    /// - It comes out as `ceil(side / lanes)` beats, one a clock, two clocks later. Bit j of lane
    ///   l's row is `m_axis_tdata[l * side + j]`. Spare lanes and padding are zero.
    /// - A frame ends at `tlast` or at its last beat, whichever comes first. One that is cut short
    ///   is filled with zeros, so every frame that leaves is whole. `framing_error` says that the
    ///   last frame to end had a wrong `tlast`.
    /// - Only the encoder of a stream has `s_axis_tuser` and `m_axis_tuser`. With `tlast`, they mark
    ///   the last block or frame of a stream, and the next one starts a new stream.
    ///
    /// An oFEC encoder has the beats of its decoder: 128, 256 or 512 successive bits of u or of y. The top
    /// 32 bits of a frame's last beat of u are ignored, and each beat of y comes three clocks later.
    pub fn encoder(design: &Design) -> Result<Self, DesignError> {
        Ok(Self::of(&family(design).encoder(design)))
    }

    /// The transmitter of a design's line, from payload to data symbols. [`LineFraming`] gives its beats.
    pub fn transmitter(design: &Design) -> Result<Self, DesignError> {
        Ok(Self::of(&Transmitter::new(design, LineFraming::of(design)?)))
    }

    /// Its receiver, from samples of those symbols to payload.
    pub fn receiver(design: &Design) -> Result<Self, DesignError> {
        check_buildable(design)?;
        Ok(Self::of(&Receiver::new(design, LineFraming::of(design)?, &Demapper::new(design)?)))
    }

    /// The decoder of a design with these `options`. It has no trace port.
    pub fn decoder_with(design: &Design, options: DecoderOptions) -> Result<Self, DesignError> {
        check_buildable(design)?;
        let is_unwanted = |port: &str| match port {
            "s_axis_tuser" => !design.weave().is_stream(),
            _ => (port.contains("count") || port == "settled") && !options.counters,
        };
        Ok(Self { netlist: Netlist::without(&WithOptions::new(design, options), is_unwanted) })
    }

    /// The decoder of a design without its trace ports, or the logic that only they need.
    pub fn untraced_decoder(design: &Design) -> Result<Self, DesignError> {
        check_buildable(design)?;
        let decoder = family(design).whole_decoder(design);
        Ok(Self { netlist: Netlist::without(&*decoder, |port| port.starts_with("trace_")) })
    }

    /// An error-rate tester around the decoder, on the pins `clk`, `rst`, `rx` and `tx`. Its
    /// channel draws `samplers` LLRs a clock, and its serial port takes `clocks_a_bit` clocks for
    /// each bit. [`Tally`](crate::Tally) speaks its protocol.
    pub fn self_test(design: &Design, samplers: usize, clocks_a_bit: usize) -> Result<Self, DesignError> {
        check_buildable(design)?;
        if samplers == 0 {
            return Err(DesignError::new("samplers", "the channel needs one", 1));
        }
        if clocks_a_bit < 4 {
            return Err(DesignError::new("clocks_a_bit", "the receiver must find the middle of a bit", 4));
        }
        Ok(Self::of(&SelfTest::new(design, samplers, clocks_a_bit)))
    }

    pub(crate) fn of(block: &dyn rust_hdl_core::prelude::Block) -> Self {
        Self { netlist: Netlist::of(block) }
    }

    /// The ports, in the order of the Verilog.
    pub fn ports(&self) -> Vec<Port> {
        let ports = self.netlist.ports();
        ports
            .map(|(_, net)| Port {
                name: net.name.clone(),
                width: net.width,
                is_input: net.role == Role::Input,
            })
            .collect()
    }

    /// The state that it holds.
    pub fn storage(&self) -> Storage {
        let ram_bits = self.rams().iter().map(|ram| ram.count * ram.width * ram.depth).sum();
        Storage { register_bits: self.netlist.register_bits(), ram_bits }
    }

    /// Each size of RAM that it holds. In the Verilog they are all instances of the module `NAME__ram`.
    pub fn rams(&self) -> Vec<RamShape> {
        self.netlist.rams()
    }

    /// Self-contained Verilog-2005, the same bytes on every run. The top module is `name`, and
    /// the name of every other starts with it.
    pub fn verilog(&self, name: &str) -> Result<String, DesignError> {
        verilog::emit(&self.netlist, name).map_err(|bad| DesignError::new("name", bad.reason, bad.nearest))
    }
}

pub(crate) fn check_buildable(design: &Design) -> Result<(), DesignError> {
    let spec = design.spec();
    if !spec.decoder.has_hardware() {
        let reason = format!("{} is a software baseline, with no core", spec.decoder);
        return Err(DesignError::new("decoder", reason, Method::Bee));
    }
    if spec.float {
        return Err(DesignError::new("float", "a core computes in fixed point", false));
    }
    let (lanes, counted) = family(design).word_decoders(design);
    let each = lanes * design.code().n();
    if spec.engines * each > MOST_BITS_A_CLOCK {
        let reason = format!(
            "n x {counted} x engines is {}, and a core can have at most {MOST_BITS_A_CLOCK}",
            spec.engines * each
        );
        return Err(DesignError::new("engines", reason, MOST_BITS_A_CLOCK / each));
    }
    Ok(())
}
