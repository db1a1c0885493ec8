//! A core of one stream whose type is chosen at run time.

use super::Stream;
use crate::hdl::*;
use crate::monitor::Counts;
use rust_hdl_core::prelude::{Block, Probe};
use std::ops::{Deref, DerefMut};

/// The ports that every such core has, but for `tuser`.
#[derive(LogicBlock)]
pub(crate) struct CorePorts {
    /// The clock.
    pub clk: ClockIn,
    /// The reset.
    pub rst: Wire<In>,
    /// The stream that comes in.
    pub s_axis: Stream<In, Out>,
    /// Its `tuser`.
    pub s_axis_tuser: Wire<In>,
    /// The stream that leaves.
    pub m_axis: Stream<Out, In>,
    /// Its `tuser`.
    pub m_axis_tuser: Wire<Out>,
    /// The last frame to end had a wrong `tlast`.
    pub framing_error: Wire<Out>,
    /// In a decoder that counts.
    pub counts: Buses<Vec<Counts>, Out>,
}

impl Logic for CorePorts {
    fn update(&mut self) {}
}

/// A block with [`CorePorts`] among its own. [`stream_core!`] implements it.
pub(crate) trait StreamCore: Block {
    /// The widths of `s_axis_tdata` and `m_axis_tdata`.
    fn widths(&self) -> (usize, usize);

    /// Those of its counts, if it has any.
    fn counts(&self) -> Vec<Counts> {
        Vec::new()
    }

    /// Takes the inputs of `ports`, and gives them its outputs.
    fn exchange(&mut self, ports: &mut CorePorts);
}

/// `stream_core!(Block, takes s_axis_tuser, gives m_axis_tuser, adds counts)`, with whichever of those ports it has.
macro_rules! stream_core {
    ($block:ty $(, takes $input:ident)? $(, gives $output:ident)? $(, adds $counts:ident)?) => {
        impl $crate::stream::StreamCore for $block {
            fn widths(&self) -> (usize, usize) {
                (self.s_axis.tdata.width(), self.m_axis.tdata.width())
            }

            $(fn counts(&self) -> Vec<$crate::monitor::Counts> {
                self.$counts.iter().map($crate::monitor::Counts::of_ports).collect()
            })?

            fn exchange(&mut self, ports: &mut $crate::stream::CorePorts) {
                self.clk.next = ports.clk.val();
                self.rst.next = ports.rst.val();
                self.s_axis.tdata.next = ports.s_axis.tdata.val();
                self.s_axis.tvalid.next = ports.s_axis.tvalid.val();
                self.s_axis.tlast.next = ports.s_axis.tlast.val();
                ports.s_axis.tready.next = self.s_axis.tready.val();
                ports.m_axis.tdata.next = self.m_axis.tdata.val();
                ports.m_axis.tvalid.next = self.m_axis.tvalid.val();
                ports.m_axis.tlast.next = self.m_axis.tlast.val();
                self.m_axis.tready.next = ports.m_axis.tready.val();
                ports.framing_error.next = self.framing_error.val();
                $(self.$input.next = ports.$input.val();)?
                $(ports.$output.next = self.$output.val();)?
                $(for (port, own) in ports.counts.iter_mut().zip(&self.$counts) {
                    port.corrected_bits.next = own.corrected_bits.val();
                    port.uncorrected_words.next = own.uncorrected_words.val();
                })?
            }
        }
    };
}
pub(crate) use stream_core;

/// A parent's `#[hdl_gen]` body reaches the core's ports as fields of this. The netlist sees the
/// core itself, whose ports have the same names.
pub(crate) struct Nested {
    ports: CorePorts,
    core: Box<dyn StreamCore>,
}

impl Nested {
    pub fn new(core: impl StreamCore + 'static) -> Self {
        let (input, output) = core.widths();
        let ports = CorePorts {
            clk: ClockIn::default(),
            rst: Wire::default(),
            s_axis: Stream::new(input),
            s_axis_tuser: Wire::default(),
            m_axis: Stream::new(output),
            m_axis_tuser: Wire::default(),
            framing_error: Wire::default(),
            counts: core.counts().buses(),
        };
        Self { ports, core: Box::new(core) }
    }
}

impl Deref for Nested {
    type Target = CorePorts;

    fn deref(&self) -> &CorePorts {
        &self.ports
    }
}

impl DerefMut for Nested {
    fn deref_mut(&mut self) -> &mut CorePorts {
        &mut self.ports
    }
}

impl Logic for Nested {
    fn update(&mut self) {
        self.core.exchange(&mut self.ports);
    }
}

impl Block for Nested {
    fn connect_all(&mut self) {
        self.core.connect_all();
    }

    fn update_all(&mut self) {
        self.update();
        self.ports.update_all();
        self.core.update_all();
    }

    fn has_changed(&self) -> bool {
        self.ports.has_changed() || self.core.has_changed()
    }

    fn accept(&self, name: &str, probe: &mut dyn Probe) {
        self.core.accept(name, probe);
    }
}
