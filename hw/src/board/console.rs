//! The commands of the self-test's protocol, as the board takes them.

use super::protocol::{CRC_POLYNOMIAL, DIGIT, GO, Reading, STOP, Tally, WORD_BITS, WRITE};
use super::uart::Receiver;
use crate::hdl::*;
use crate::parts::Counter;

/// Every byte is a whole command, so host and board cannot fall out of step. While it runs, no
/// byte but a stop changes what it counts.
#[derive(LogicBlock)]
pub(super) struct Console {
    /// The clock.
    pub clock: ClockIn,
    /// The board's reset.
    pub reset: Wire<In>,
    /// The serial line from the host.
    pub rx: Wire<In>,
    /// The reset of the cores, the channel and the counters.
    pub stopped: Wire<Out>,
    /// No stop has come since the board's reset.
    pub fresh: Wire<Out>,
    /// The last eight digits: an entry of the channel's table, or the seed.
    pub operand: Bus<Out>,
    /// Stores the operand in the table.
    pub write: Wire<Out>,
    /// The entry that it goes to.
    pub address: Bus<Out>,
    /// A checksum of the table and the seed, by which the host knows that they came whole.
    pub seal: Bus<Out>,
    /// The host asks for the three main counts.
    pub asks_tally: Wire<Out>,
    /// The host asks for all that the board knows.
    pub asks_reading: Wire<Out>,
    receiver: Receiver,
    /// Stop, write, go and the two requests.
    letters: Vec<Constant>,
    /// Whether each of those has just come.
    heard: Vec<Wire<Local>>,
    /// The high half of a digit's byte.
    digit: Constant,
    digit_mask: Constant,
    digits: Register,
    halted: Flop,
    unused: Flop,
    entries: Counter,
    checksum: Register,
    first_checksum: Constant,
    /// The polynomial of CRC-32, reflected.
    polynomial: Constant,
    about: About,
}

impl Console {
    pub fn new(llr_bits: usize, clocks_a_bit: usize) -> Self {
        let letters = [STOP, WRITE, GO, Tally::REQUEST, Reading::REQUEST];
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            rx: Wire::default(),
            stopped: Wire::default(),
            fresh: Wire::default(),
            operand: Bus::new(WORD_BITS),
            write: Wire::default(),
            address: Bus::new(llr_bits),
            seal: Bus::new(WORD_BITS),
            asks_tally: Wire::default(),
            asks_reading: Wire::default(),
            receiver: Receiver::new(clocks_a_bit),
            letters: letters.map(|letter| Constant::of(letter.into())).into(),
            heard: several(letters.len(), |_| Wire::default()),
            digit: Constant::of((DIGIT >> 4).into()),
            digit_mask: Constant::of(15),
            digits: Register::new(WORD_BITS),
            halted: Flop::default(),
            unused: Flop::default(),
            entries: Counter::new(1 << llr_bits),
            checksum: Register::new(WORD_BITS),
            first_checksum: Constant::mask(WORD_BITS, |_| true),
            polynomial: Constant::of(CRC_POLYNOMIAL as usize),
            about: About::new("console", "Takes commands from the serial port."),
        }
    }
}

impl Logic for Console {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, receiver, entries);
        dff_setup!(self, clock, digits, halted, unused, checksum);
        self.receiver.reset.next = self.reset.val();
        self.receiver.rx.next = self.rx.val();
        for i in 0..self.heard.len() {
            self.heard[i].next =
                self.receiver.valid.val() && self.receiver.byte.val() == self.letters[i].val();
        }
        if self.receiver.valid.val() && (self.receiver.byte.val() >> 4) == self.digit.val() {
            self.digits.d.next =
                ((self.digits.q.val() << 4) | (self.receiver.byte.val() & self.digit_mask.val())) & LOW_BITS;
        }
        self.operand.next = self.digits.q.val();
        self.halted.d.next =
            self.reset.val() || self.heard[0].val() || (self.halted.q.val() && !self.heard[2].val());
        self.stopped.next = self.halted.q.val();
        self.unused.d.next = self.reset.val() || (self.unused.q.val() && !self.heard[0].val());
        self.fresh.next = self.unused.q.val();
        self.write.next = self.heard[1].val() && self.halted.q.val();
        self.entries.clear.next = self.reset.val() || self.heard[0].val();
        self.entries.advance.next = self.write.val();
        self.address.next = self.entries.value.val();

        if self.reset.val() || self.heard[0].val() {
            self.checksum.d.next = self.first_checksum.val();
        } else if self.halted.q.val() && (self.heard[1].val() || self.heard[2].val()) {
            self.checksum.d.next = (self.checksum.q.val() >> 1)
                ^ (self.polynomial.val() & self.checksum.q.val().get_bit(0))
                ^ self.digits.q.val();
        }
        self.seal.next = self.checksum.q.val();
        self.asks_tally.next = self.heard[3].val();
        self.asks_reading.next = self.heard[4].val();
    }
}
