//! A core as a block of a user's own rust-hdl design.

use crate::{Core, Pin, Simulator};
use bee_model::DesignError;
use bitvec::prelude::*;
use rust_hdl_core::prelude::*;
use std::hash::{DefaultHasher, Hash, Hasher};

/// The one-bit inputs and outputs, in the order in which [`CoreBlock::update`] handles them.
const FLAGS_IN: [&str; 5] = ["rst", "s_axis_tvalid", "s_axis_tlast", "s_axis_tuser", "m_axis_tready"];
const FLAGS_OUT: [&str; 5] =
    ["s_axis_tready", "m_axis_tvalid", "m_axis_tlast", "m_axis_tuser", "framing_error"];

/// A decoder or an encoder with stock rust-hdl signals. It runs under rust-hdl's `Simulation`, and
/// `generate_verilog` writes the whole core out with the design that holds it.
///
/// `IN` and `OUT` are the widths of `s_axis_tdata` and `m_axis_tdata`. A [`Simulator`] does the
/// work, so the outputs are noise until a clock of `rst`. The trace port is left open.
///
/// ```
/// use bee_hw::{Core, CoreBlock};
/// use bee_model::{Design, Spec};
/// use rust_hdl_core::prelude::*;
///
/// let design = Design::resolve(Spec::preset("pc-small").unwrap())?;
/// let mut block = CoreBlock::<24, 32>::new(&Core::encoder(&design)?, "tx_fec")?;
/// block.connect_all();
/// assert!(generate_verilog(&block).contains("module tx_fec "));
/// # Ok::<(), bee_model::DesignError>(())
/// ```
#[derive(LogicBlock)]
pub struct CoreBlock<const IN: usize, const OUT: usize> {
    /// The only clock.
    pub clk: Signal<In, Clock>,
    /// Synchronous, active high. One clock is enough.
    pub rst: Signal<In, Bit>,
    /// A beat of LLRs or, for an encoder, of information bits.
    pub s_axis_tdata: Signal<In, Bits<IN>>,
    /// A beat is offered.
    pub s_axis_tvalid: Signal<In, Bit>,
    /// An offered beat is taken.
    pub s_axis_tready: Signal<Out, Bit>,
    /// The beat is the last of its frame or block.
    pub s_axis_tlast: Signal<In, Bit>,
    /// With `s_axis_tlast`: the stream ends. A product core ignores it.
    pub s_axis_tuser: Signal<In, Bit>,
    /// A beat of code bits.
    pub m_axis_tdata: Signal<Out, Bits<OUT>>,
    /// A beat is offered.
    pub m_axis_tvalid: Signal<Out, Bit>,
    /// An offered beat is taken.
    pub m_axis_tready: Signal<In, Bit>,
    /// The beat is the last of its frame or block.
    pub m_axis_tlast: Signal<Out, Bit>,
    /// With `m_axis_tlast`: a decoder's frame fails its parity checks, or an encoder's stream ends.
    /// It is low in a product encoder.
    pub m_axis_tuser: Signal<Out, Bit>,
    /// The last frame to come in had a wrong `s_axis_tlast`.
    pub framing_error: Signal<Out, Bit>,
    _simulator: Simulator,
    _data: [Pin; 2],
    _flags_in: [Option<Pin>; 5],
    _flags_out: [Option<Pin>; 5],
    _has_settled: bool,
    _verilog: Wrapper,
}

impl<const IN: usize, const OUT: usize> CoreBlock<IN, OUT> {
    /// A block of `core`, whose top module in the Verilog is `name`. Blocks of one core may share a
    /// name, and then share their modules. If `IN` or `OUT` is wrong, the error gives the right width.
    pub fn new(core: &Core, name: &str) -> Result<Self, DesignError> {
        let (ports, simulator) = (core.ports(), Simulator::new(core));
        if ports.iter().any(|port| port.name == "s_axis_tvalid" && port.width > 1) {
            return Err(DesignError::new("engines", "a block has one stream, so make a block for each", 1));
        }
        let data = |parameter: &'static str, port: &str, width: usize| match ports
            .iter()
            .find(|known| known.name == port)
            .zip(simulator.pin(port))
        {
            Some((known, pin)) if known.width == width => Ok(pin),
            Some((known, _)) => Err(DesignError::new(
                parameter,
                format!("this core's {port} does not have {width} bits"),
                known.width,
            )),
            None => {
                Err(DesignError::new("core", format!("it has no port {port}"), "a decoder or an encoder"))
            }
        };
        Ok(Self {
            clk: Signal::default(),
            rst: Signal::default(),
            s_axis_tdata: Signal::default(),
            s_axis_tvalid: Signal::default(),
            s_axis_tready: Signal::default(),
            s_axis_tlast: Signal::default(),
            s_axis_tuser: Signal::default(),
            m_axis_tdata: Signal::default(),
            m_axis_tvalid: Signal::default(),
            m_axis_tready: Signal::default(),
            m_axis_tlast: Signal::default(),
            m_axis_tuser: Signal::default(),
            framing_error: Signal::default(),
            _data: [data("IN", "s_axis_tdata", IN)?, data("OUT", "m_axis_tdata", OUT)?],
            _flags_in: FLAGS_IN.map(|port| simulator.pin(port)),
            _flags_out: FLAGS_OUT.map(|port| simulator.pin(port)),
            _has_settled: false,
            _verilog: wrapper(core, name)?,
            _simulator: simulator,
        })
    }
}

impl<const IN: usize, const OUT: usize> Logic for CoreBlock<IN, OUT> {
    fn update(&mut self) {
        let flags =
            [&self.rst, &self.s_axis_tvalid, &self.s_axis_tlast, &self.s_axis_tuser, &self.m_axis_tready];
        let is_stale =
            !self._has_settled || self.s_axis_tdata.changed() || flags.iter().any(|flag| flag.changed());
        let (simulator, [data_in, data_out]) = (&mut self._simulator, self._data);
        if is_stale {
            let data = self.s_axis_tdata.val();
            simulator
                .set(data_in, (0..IN).map(|bit| data.get_bit(bit)).collect::<BitVec<u64>>().as_raw_slice());
            for (pin, flag) in self._flags_in.iter().zip(flags) {
                pin.inspect(|&pin| simulator.set(pin, &[flag.val().into()]));
            }
            simulator.settle();
            self._has_settled = true;
        }
        if self.clk.pos_edge() {
            simulator.tick();
            simulator.settle();
        } else if !is_stale {
            return;
        }
        let ones = simulator.get(data_out).view_bits::<Lsb0>().iter_ones();
        self.m_axis_tdata.next = ones.fold(Bits::default(), |data, bit| data.replace_bit(bit, true));
        [
            self.s_axis_tready.next,
            self.m_axis_tvalid.next,
            self.m_axis_tlast.next,
            self.m_axis_tuser.next,
            self.framing_error.next,
        ] = self._flags_out.map(|pin| pin.is_some_and(|pin| simulator.get(pin)[0] == 1));
    }

    fn connect(&mut self) {
        self.s_axis_tready.connect();
        self.m_axis_tdata.connect();
        self.m_axis_tvalid.connect();
        self.m_axis_tlast.connect();
        self.m_axis_tuser.connect();
        self.framing_error.connect();
    }

    fn hdl(&self) -> Verilog {
        Verilog::Wrapper(self._verilog.clone())
    }
}

/// An instance of the core on the block's ports, and the core's modules.
fn wrapper(core: &Core, name: &str) -> Result<Wrapper, DesignError> {
    let ports: Vec<String> = core.ports().into_iter().map(|port| port.name).collect();
    let shown = [&["clk", "s_axis_tdata", "m_axis_tdata"][..], &FLAGS_IN, &FLAGS_OUT].concat();
    let connection =
        |port: &String| format!("    .{port}({})", if shown.contains(&port.as_str()) { port } else { "" });
    let mut code =
        format!("{name} core (\n{}\n);\n", ports.iter().map(connection).collect::<Vec<_>>().join(",\n"));
    for missing in FLAGS_OUT.iter().filter(|&flag| !ports.iter().any(|port| port == flag)) {
        code += &format!("assign {missing} = 1'b0;\n");
    }
    // rust-hdl's own modules have no timescale, and tools want one on all modules or on none.
    let modules: String =
        core.verilog(name)?.split_inclusive('\n').filter(|line| !line.starts_with("`timescale")).collect();
    // rust-hdl writes the modules once for each block. Different cores of one name must still clash.
    let mut hasher = DefaultHasher::new();
    modules.hash(&mut hasher);
    let guard = format!("BEE_CORE_{:016X}", hasher.finish());
    Ok(Wrapper { code, cores: format!("`ifndef {guard}\n`define {guard}\n{modules}`endif\n") })
}
