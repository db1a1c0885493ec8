//! The replies of the self-test's protocol, as the board sends them.

use super::protocol::{COUNT_BITS, CRC_POLYNOMIAL, Reading, Tally, WORD_BITS, fingerprint};
use super::uart::Transmitter;
use crate::hdl::*;
use crate::parts::{AndOr, Counter};
use bee_model::Design;

/// The fields of the longest reply. `bursting` fills the rest of the byte of flags.
#[derive(Shape)]
struct Reply {
    fingerprint: usize,
    counts: Vec<usize>,
    seal: usize,
    stopped: usize,
    fresh: usize,
    bursting: usize,
    crc: usize,
}

/// A tally is the first bytes of a reading. A request that comes during a reply is ignored.
#[derive(LogicBlock)]
pub(super) struct Reporter {
    /// The clock.
    pub clock: ClockIn,
    /// The board's reset.
    pub reset: Wire<In>,
    /// Starts the short reply.
    pub asks_tally: Wire<In>,
    /// Starts the long reply.
    pub asks_reading: Wire<In>,
    /// The counts are wanted.
    pub pause: Wire<Out>,
    /// They are holding still.
    pub resting: Wire<In>,
    /// The counts, in the order that they are sent.
    pub counts: Vec<Bus<In>>,
    /// The checksum of the run's table and seed.
    pub seal: Bus<In>,
    /// No run is under way.
    pub stopped: Wire<In>,
    /// No stop has come since the board's reset.
    pub fresh: Wire<In>,
    /// The last burst has not ended.
    pub bursting: Wire<In>,
    /// The serial line to the host.
    pub tx: Wire<Out>,
    asked: Flop,
    is_tally: Flop,
    ends: Wire<Local>,
    reply: Join<Reply>,
    reply_bytes: Split,
    position: Counter,
    /// A bit for each byte, set for the one that is being sent.
    is_due: Join,
    due_byte: AndOr,
    transmitter: Transmitter,
    /// The CRC-32 of the bits sent so far, before its final inversion.
    crc: Register,
    /// The hash of the design, which the host compares with its own.
    fingerprint: Constant,
    last_of_tally: Constant,
    /// The bytes of a reading that its CRC covers.
    covered: Constant,
    first_crc: Constant,
    /// The polynomial of CRC-32, reflected.
    polynomial: Constant,
    about: About,
}

impl Reporter {
    pub fn new(design: &Design, clocks_a_bit: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            asks_tally: Wire::default(),
            asks_reading: Wire::default(),
            pause: Wire::default(),
            resting: Wire::default(),
            counts: COUNT_BITS.map(Bus::new).into(),
            seal: Bus::new(WORD_BITS),
            stopped: Wire::default(),
            fresh: Wire::default(),
            bursting: Wire::default(),
            tx: Wire::default(),
            asked: Flop::default(),
            is_tally: Flop::default(),
            ends: Wire::default(),
            reply: Wiring::pack(Reply {
                fingerprint: WORD_BITS,
                counts: COUNT_BITS.into(),
                seal: WORD_BITS,
                stopped: 1,
                fresh: 1,
                bursting: 6,
                crc: WORD_BITS,
            }),
            reply_bytes: Wiring::split(Reading::REPLY_BYTES, 8),
            position: Counter::new(Reading::REPLY_BYTES),
            is_due: Wiring::join(Reading::REPLY_BYTES, 1),
            due_byte: AndOr::new(Reading::REPLY_BYTES, 8),
            transmitter: Transmitter::new(clocks_a_bit),
            crc: Register::new(WORD_BITS),
            fingerprint: Constant::of(fingerprint(design) as usize),
            last_of_tally: Constant::of(Tally::REPLY_BYTES - 1),
            covered: Constant::of(Reading::REPLY_BYTES - WORD_BITS / 8),
            first_crc: Constant::mask(WORD_BITS, |_| true),
            polynomial: Constant::of(CRC_POLYNOMIAL as usize),
            about: About::new("reporter", "Sends the counts to the serial port."),
        }
    }
}

impl Logic for Reporter {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, position, transmitter);
        dff_setup!(self, clock, asked, is_tally, crc);
        self.ends.next = self.position.last.val()
            || (self.is_tally.q.val() && self.position.value.val() == self.last_of_tally.val());
        if self.reset.val() || (self.transmitter.sent.val() && self.ends.val()) {
            self.asked.d.next = false;
        } else if !self.asked.q.val() {
            self.asked.d.next = self.asks_tally.val() || self.asks_reading.val();
            self.is_tally.d.next = self.asks_tally.val();
        }
        self.pause.next = self.asked.q.val();

        self.reply.x.fingerprint.next = self.fingerprint.val();
        for i in 0..self.counts.len() {
            self.reply.x.counts[i].next = self.counts[i].val();
        }
        self.reply.x.seal.next = self.seal.val();
        self.reply.x.stopped.next = self.stopped.val().into();
        self.reply.x.fresh.next = self.fresh.val().into();
        self.reply.x.bursting.next = self.bursting.val().into();
        self.reply.x.crc.next = !self.crc.q.val();
        self.reply_bytes.x.next = self.reply.y.val();
        for i in 0..self.reply_bytes.y.len() {
            self.is_due.x[i].next = (self.position.value.val() == i).into();
            self.due_byte.choices[i].next = self.reply_bytes.y[i].val();
        }
        self.due_byte.select.next = self.is_due.y.val();
        self.transmitter.byte.next = self.due_byte.q.val();
        self.position.clear.next = !self.asked.q.val();
        self.position.advance.next = self.transmitter.sent.val();
        self.transmitter.sending.next = self.resting.val() && !self.reset.val();
        self.tx.next = self.transmitter.tx.val();

        if !self.asked.q.val() {
            self.crc.d.next = self.first_crc.val();
        } else if self.transmitter.sent_bit.val() && self.position.value.val() < self.covered.val() {
            self.crc.d.next = (self.crc.q.val() >> 1)
                ^ (self.polynomial.val() & (self.crc.q.val().get_bit(0) ^ self.transmitter.tx.val()));
        }
    }
}
