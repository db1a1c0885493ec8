//! The board's side of the self-test's protocol.

use super::protocol::{COUNTER_BITS, DIGIT, GO, STOP, Tally, WORD_BITS, WRITE, fingerprint};
use super::uart::{Receiver, Transmitter};
use crate::hdl::*;
use crate::parts::Counter;
use bee_model::Design;

/// Every byte is a whole command, so host and board cannot fall out of step.
#[derive(LogicBlock)]
pub(super) struct Console {
    pub clock: ClockIn,
    pub reset: Wire<In>,
    pub rx: Wire<In>,
    pub tx: Wire<Out>,
    /// The reset of everything else.
    pub stopped: Wire<Out>,
    pub operand: Bus<Out>,
    pub write: Wire<Out>,
    pub address: Bus<Out>,
    /// The counters are wanted, and are holding still.
    pub pause: Wire<Out>,
    pub resting: Wire<In>,
    pub counts: Vec<Bus<In>>,
    receiver: Receiver,
    /// Stop, write, go and report: the byte, and whether it has just come.
    letters: Vec<Constant>,
    heard: Vec<Wire<Local>>,
    digit: Constant,
    low_bits: Constant,
    digits: Register,
    halted: Flop,
    entries: Counter,
    asked: Flop,
    reply: Wiring,
    reply_bytes: Wiring,
    position: Counter,
    transmitter: Transmitter,
    name: Constant,
    about: About,
}

impl Console {
    pub fn new(design: &Design, clocks_a_bit: usize) -> Self {
        let llr_bits = design.parameters().llr_bits;
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            rx: Wire::default(),
            tx: Wire::default(),
            stopped: Wire::default(),
            operand: Bus::new(WORD_BITS),
            write: Wire::default(),
            address: Bus::new(llr_bits),
            pause: Wire::default(),
            resting: Wire::default(),
            counts: buses(3, COUNTER_BITS),
            receiver: Receiver::new(clocks_a_bit),
            letters: [STOP, WRITE, GO, Tally::REQUEST].map(|letter| Constant::of(letter.into())).into(),
            heard: several(4, |_| Wire::default()),
            digit: Constant::of((DIGIT >> 4).into()),
            low_bits: Constant::of(15),
            digits: Register::new(WORD_BITS),
            halted: Flop::default(),
            entries: Counter::new(1 << llr_bits),
            asked: Flop::default(),
            reply: Wiring::pack(&[WORD_BITS, COUNTER_BITS, COUNTER_BITS, COUNTER_BITS]),
            reply_bytes: Wiring::split(Tally::REPLY_BYTES, 8),
            position: Counter::new(Tally::REPLY_BYTES),
            transmitter: Transmitter::new(clocks_a_bit),
            name: Constant::of(fingerprint(design) as usize),
            about: About::new("console", "Takes commands from the serial port, and reports the counters."),
        }
    }
}

impl Logic for Console {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, receiver, entries, position, transmitter);
        dff_setup!(self, clock, digits, halted, asked);
        self.receiver.reset.next = self.reset.val();
        self.receiver.rx.next = self.rx.val();
        for i in 0..self.heard.len() {
            self.heard[i].next =
                self.receiver.valid.val() && self.receiver.byte.val() == self.letters[i].val();
        }
        if self.receiver.valid.val() && (self.receiver.byte.val() >> 4) == self.digit.val() {
            self.digits.d.next =
                (self.digits.q.val() << 4) | (self.receiver.byte.val() & self.low_bits.val());
        }
        self.operand.next = self.digits.q.val();
        self.halted.d.next =
            self.reset.val() || self.heard[0].val() || (self.halted.q.val() && !self.heard[2].val());
        self.stopped.next = self.halted.q.val();
        self.entries.clear.next = self.reset.val() || self.heard[0].val();
        self.entries.advance.next = self.heard[1].val();
        self.write.next = self.heard[1].val();
        self.address.next = self.entries.value.val();

        if self.reset.val() || (self.transmitter.sent.val() && self.position.last.val()) {
            self.asked.d.next = false;
        } else if self.heard[3].val() {
            self.asked.d.next = true;
        }
        self.pause.next = self.asked.q.val();
        self.reply.x[0].next = self.name.val();
        for i in 0..self.counts.len() {
            self.reply.x[i + 1].next = self.counts[i].val();
        }
        self.reply_bytes.x[0].next = self.reply.y[0].val();
        for i in 0..self.reply_bytes.y.len() {
            if i == 0 || self.position.value.val() == i {
                self.transmitter.byte.next = self.reply_bytes.y[i].val();
            }
        }
        self.position.clear.next = !self.asked.q.val();
        self.position.advance.next = self.transmitter.sent.val();
        self.transmitter.sending.next = self.resting.val() && !self.reset.val();
        self.tx.next = self.transmitter.tx.val();
    }
}
