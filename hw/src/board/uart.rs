//! A serial port: eight data bits, no parity, one stop bit.

use crate::hdl::*;
use crate::parts::{Counter, Delay};

#[derive(LogicBlock)]
pub(super) struct Receiver {
    /// The clock.
    pub clock: ClockIn,
    /// Drops a byte that is under way.
    pub reset: Wire<In>,
    /// The serial line, which may change at any time.
    pub rx: Wire<In>,
    /// For one clock. A byte without its stop bit is dropped.
    pub valid: Wire<Out>,
    /// The byte, while `valid`.
    pub byte: Bus<Out>,
    synchroniser: Delay,
    line: Wire<Local>,
    busy: Flop,
    phase: Counter,
    bits: Counter,
    samples: Wire<Local>,
    shifter: Register,
    arrived: Flop,
    middle: Constant,
    about: About,
}

impl Receiver {
    pub fn new(clocks_a_bit: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            rx: Wire::default(),
            valid: Wire::default(),
            byte: Bus::new(8),
            synchroniser: Delay::new(1, 2),
            line: Wire::default(),
            busy: Flop::default(),
            phase: Counter::new(clocks_a_bit),
            bits: Counter::new(10),
            samples: Wire::default(),
            shifter: Register::new(8),
            arrived: Flop::default(),
            middle: Constant::of(clocks_a_bit / 2 - 1),
            about: About::new("receiver", format!("A UART receiver, {clocks_a_bit} clocks a bit.")),
        }
    }
}

impl Logic for Receiver {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, synchroniser, phase, bits, arrived);
        dff_setup!(self, clock, busy, shifter);
        self.synchroniser.d.next = self.rx.val().into();
        self.line.next = self.synchroniser.q.val().any();
        self.phase.clear.next = !self.busy.q.val();
        self.phase.advance.next = true;
        self.samples.next = self.busy.q.val() && self.phase.value.val() == self.middle.val();
        self.bits.clear.next = !self.busy.q.val();
        self.bits.advance.next = self.samples.val();
        if self.samples.val() && !self.bits.last.val() {
            self.shifter.d.next = self.shifter.q.val() >> 1;
            if self.line.val() {
                self.shifter.d.next = (self.shifter.q.val() >> 1) | 128.into();
            }
        }
        // A start bit that is gone by its middle was a glitch.
        if self.reset.val()
            || (self.samples.val()
                && (self.bits.last.val() || (self.bits.value.val() == 0 && self.line.val())))
        {
            self.busy.d.next = false;
        } else if !self.line.val() {
            self.busy.d.next = true;
        }
        self.arrived.d.next =
            !self.reset.val() && self.samples.val() && self.bits.last.val() && self.line.val();
        self.valid.next = self.arrived.q.val();
        self.byte.next = self.shifter.q.val();
    }
}

#[derive(LogicBlock)]
pub(super) struct Transmitter {
    /// The clock.
    pub clock: ClockIn,
    /// Held high, with `byte` steady, until `sent`.
    pub sending: Wire<In>,
    /// The byte to send.
    pub byte: Bus<In>,
    /// The last clock of the stop bit.
    pub sent: Wire<Out>,
    /// The last clock of a data bit, which is on `tx`.
    pub sent_bit: Wire<Out>,
    /// The serial line.
    pub tx: Wire<Out>,
    phase: Counter,
    bits: Counter,
    /// The line is low. So it idles on an FPGA whose flip-flops start at zero.
    space: Flop,
    about: About,
}

impl Transmitter {
    pub fn new(clocks_a_bit: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            sending: Wire::default(),
            byte: Bus::new(8),
            sent: Wire::default(),
            sent_bit: Wire::default(),
            tx: Wire::default(),
            phase: Counter::new(clocks_a_bit),
            bits: Counter::new(10),
            space: Flop::default(),
            about: About::new("transmitter", format!("A UART transmitter, {clocks_a_bit} clocks a bit.")),
        }
    }
}

impl Logic for Transmitter {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, phase, bits, space);
        self.phase.clear.next = !self.sending.val();
        self.phase.advance.next = true;
        self.bits.clear.next = !self.sending.val();
        self.bits.advance.next = self.phase.last.val();
        self.sent.next = self.phase.last.val() && self.bits.last.val();
        self.sent_bit.next = self.phase.last.val() && self.bits.value.val().any() && !self.bits.last.val();
        self.space.d.next = self.sending.val() && self.bits.value.val() == 0;
        for i in 0..8 {
            if self.sending.val() && self.bits.value.val() == i + 1 {
                self.space.d.next = !self.byte.val().get_bit(i);
            }
        }
        self.tx.next = !self.space.q.val();
    }
}
