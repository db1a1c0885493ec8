//! Delay lines, which keep the sides of a pipeline in step. A core has dozens of sizes of them, so
//! each kind is one Verilog module with parameters, whose text is in `delay/`.

#[cfg(test)]
mod tests;

use crate::hdl::*;

/// A delay line in flip-flops. One of no clocks is a wire, and has no module.
fn about_flops(width: usize, clocks: usize) -> About {
    let (name, text) = ("delay", "A delay line in flip-flops. Latency CLOCKS.");
    let sizes = [("WIDTH", width), ("CLOCKS", clocks)];
    let template = Template::new(include_str!("delay/flops.v"), &["clock", "d", "q"], &sizes);
    if clocks == 0 { About::new(name, text) } else { About::with_template(name, text, template) }
}

fn about_ring(width: usize, clocks: usize, after_ram: usize, in_block: bool) -> About {
    let sizes =
        [("WIDTH", width), ("CLOCKS", clocks), ("AFTER_RAM", after_ram), ("IN_BLOCK", in_block.into())];
    let template = Template::new(include_str!("delay/ring.v"), &["clock", "reset", "d", "q"], &sizes);
    About::with_template("ram_delay", "A delay line in RAM. Latency CLOCKS.", template)
}

/// A bus, some clocks later, through flip-flops.
#[derive(LogicBlock)]
pub(crate) struct Delay {
    /// The clock.
    pub clock: ClockIn,
    /// What goes in.
    pub d: Bus<In>,
    /// The same, later.
    pub q: Bus<Out>,
    stages: Vec<Register>,
    about: About,
}

impl Delay {
    pub fn new(width: usize, clocks: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            d: Bus::new(width),
            q: Bus::new(width),
            stages: several(clocks, |_| Register::new(width)),
            about: about_flops(width, clocks),
        }
    }
}

impl Logic for Delay {
    #[hdl_gen]
    fn update(&mut self) {
        self.q.next = self.d.val();
        for i in 0..self.stages.len() {
            self.stages[i].clock.next = self.clock.val();
            self.stages[i].d.next = self.d.val();
            if i > 0 {
                self.stages[i].d.next = self.stages[i - 1].q.val();
            }
            self.q.next = self.stages[i].q.val();
        }
    }
}

/// A control flag, at least one clock later. A reset wipes the flags on their way.
#[derive(LogicBlock)]
pub(crate) struct PulseDelay {
    /// The clock.
    pub clock: ClockIn,
    /// Clears the line.
    pub reset: Wire<In>,
    /// What goes in.
    pub d: Wire<In>,
    /// The same, later.
    pub q: Wire<Out>,
    line: Register,
    top: Constant,
    about: About,
}

impl PulseDelay {
    pub fn new(clocks: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            d: Wire::default(),
            q: Wire::default(),
            line: Register::new(clocks),
            top: Constant::of(clocks - 1),
            about: About::with_template(
                "pulse_delay",
                "A delay line for a flag, with a reset. Latency CLOCKS.",
                Template::new(
                    include_str!("delay/pulse.v"),
                    &["clock", "reset", "d", "q"],
                    &[("CLOCKS", clocks)],
                ),
            ),
        }
    }
}

impl Logic for PulseDelay {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, line);
        self.line.d.next = ((self.line.q.val() << 1) | self.d.val().into()) & LOW_BITS;
        if self.reset.val() {
            self.line.d.next = 0.into();
        }
        self.q.next = self.line.q.val().get_bit(self.top.val().index());
    }
}

/// Many bits, some clocks later: through a ring in RAM, unless the delay is short.
#[derive(LogicBlock)]
pub(crate) struct WideDelay {
    /// The clock.
    pub clock: ClockIn,
    /// Spoils the words on their way.
    pub reset: Wire<In>,
    /// What goes in.
    pub d: Bus<In>,
    /// The same, later.
    pub q: Bus<Out>,
    ring: Vec<Ram>,
    tail: Register,
    head: Register,
    lead: Constant,
    /// The whole delay if it is short, and otherwise any clocks after the RAM.
    flops: Delay,
    about: About,
}

impl WideDelay {
    const LONGEST_IN_FLOPS: usize = 4;
    /// A wider ring lies far from its readers, and gets a register on the way.
    const WIDEST_UNREGISTERED: usize = 192;
    const LUT_RAM_WORDS: usize = 16;

    /// A delay whose ring is in block RAM.
    pub fn new(width: usize, clocks: usize) -> Self {
        Self::with_ring(width, clocks, usize::from(width > Self::WIDEST_UNREGISTERED), true)
    }

    /// A delay whose ring may be in LUT RAM, among its readers, if one of those and two registers
    /// are deep enough. That costs LUTs, and saves block RAMs and the long wires to them.
    pub fn nearby(width: usize, clocks: usize) -> Self {
        match clocks.saturating_sub(Self::LUT_RAM_WORDS) {
            after_ram @ ..=2 => Self::with_ring(width, clocks, after_ram, false),
            _ => Self::new(width, clocks),
        }
    }

    fn with_ring(width: usize, clocks: usize, after_ram: usize, in_block: bool) -> Self {
        let place = |ram: Ram| if in_block { ram.in_block() } else { ram };
        let in_ram = clocks > Self::LONGEST_IN_FLOPS;
        let lead = clocks.saturating_sub(1 + after_ram);
        let address_bits = bits_for(lead + 1);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            d: Bus::new(width),
            q: Bus::new(width),
            ring: optional(in_ram, || place(Ram::new(width, 1 << address_bits).delaying(lead + 1))),
            tail: Register::new(address_bits),
            head: Register::new(address_bits),
            lead: Constant::of(lead),
            flops: Delay::new(width, if in_ram { after_ram } else { clocks }),
            about: if in_ram {
                about_ring(width, clocks, after_ram, in_block)
            } else {
                about_flops(width, clocks)
            },
        }
    }
}

impl Logic for WideDelay {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, tail, head, flops);
        self.tail.d.next = (self.tail.q.val() + 1) & LOW_BITS;
        self.head.d.next = (self.head.q.val() + 1) & LOW_BITS;
        if self.reset.val() {
            self.tail.d.next = 0.into();
            self.head.d.next = self.lead.val();
        }
        self.flops.d.next = self.d.val();
        for i in 0..self.ring.len() {
            self.ring[i].clock.next = self.clock.val();
            self.ring[i].write.next = true;
            self.ring[i].write_address.next = self.head.q.val();
            self.ring[i].d.next = self.d.val();
            self.ring[i].read.next = true;
            self.ring[i].read_address.next = self.tail.q.val();
            self.flops.d.next = self.ring[i].q.val();
        }
        self.q.next = self.flops.q.val();
    }
}
