//! From the LLRs of the symbols to the four decoders: TP6 to TP5.

use super::LineFraming;
use super::squares::{self, SIDE, SQUARE, WORD};
use super::walks::{Pages, SquareWalk, SymbolWalk};
use crate::hdl::*;
use crate::parts::{Gearbox, Rotator};
use bee_model::line::ENCODERS;

/// The split, and both deinterleavers.
#[derive(LogicBlock)]
pub(super) struct Deinterleaver {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// There is a beat on `d`.
    pub offer: Wire<In>,
    /// The LLRs of successive bits of TP6.
    pub d: Bus<In>,
    /// An offered beat is taken.
    pub room: Wire<Out>,
    /// A beat for each decoder, the first in the low bits.
    pub q: Bus<Out>,
    /// There is a beat on `q`.
    pub valid: Wire<Out>,
    /// That beat is taken.
    pub ready: Wire<In>,
    halves: Gather,
    to_banks: Rotator,
    written: Split,
    banks: Vec<Ram>,
    pages: Pages,
    writer: SymbolWalk,
    reader: SquareWalk,
    fetched: Flop,
    rotation: Register,
    read: Join,
    from_banks: Rotator,
    square: Gather,
    gearbox: Gearbox,
    about: About,
}

impl Deinterleaver {
    /// A decoder's beat has `beat` LLRs of so many `bits`.
    pub fn new(framing: LineFraming, beat: usize, bits: usize) -> Self {
        let (strips, word) = (squares::strips(framing), WORD * bits);
        // Each of the lower eight banks hangs on a strip of one half, and the upper on the other's.
        let to_bank =
            |bank: usize, bit| Source::Bit(0, (2 * bank / SIDE * strips + bank % strips) * word + bit);
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            offer: Wire::default(),
            d: Bus::new(2 * strips * word),
            room: Wire::default(),
            q: Bus::new(ENCODERS * beat * bits),
            valid: Wire::default(),
            ready: Wire::default(),
            halves: squares::scatter(&squares::symbol_order(framing), bits),
            to_banks: Rotator::new(2, strips * word),
            written: Wiring::new(2 * strips * word, vec![word; SIDE], to_bank),
            banks: squares::banks(bits),
            pages: Pages::new(),
            writer: SymbolWalk::new(strips),
            reader: SquareWalk::new(true),
            fetched: Flop::default(),
            rotation: Register::new(bits_for(SIDE)),
            read: Wiring::join(SIDE, word),
            from_banks: Rotator::new(SIDE, word),
            square: squares::gather(&squares::square_order(beat), bits),
            gearbox: Gearbox::new(&[ENCODERS * SQUARE * bits], &[ENCODERS * beat * bits]),
            about: About::new(
                "deinterleaver",
                "Both deinterleavers: one block is written by columns while another is read by squares.",
            ),
        }
    }
}

impl Logic for Deinterleaver {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, gearbox, pages, writer, reader);
        dff_setup!(self, clock, fetched, rotation);
        self.gearbox.reset.next = self.reset.val();
        self.pages.reset.next = self.reset.val();
        self.writer.reset.next = self.reset.val();
        self.reader.reset.next = self.reset.val();

        self.room.next = self.pages.room.val();
        self.writer.page.next = self.pages.writing.val();
        self.writer.advance.next = self.offer.val() && self.pages.room.val();
        self.pages.fills.next = self.writer.advance.val() && self.writer.last.val();
        self.halves.x.next = self.d.val();
        self.to_banks.d.next = self.halves.y.val();
        self.to_banks.amount.next = self.writer.swaps.val().into();
        self.written.x.next = self.to_banks.q.val();

        self.reader.page.next = self.pages.reading.val();
        self.reader.advance.next = self.pages.holds.val() && self.gearbox.room.val();
        self.pages.empties.next = self.reader.advance.val() && self.reader.last.val();
        for bank in 0..self.banks.len() {
            self.banks[bank].clock.next = self.clock.val();
            self.banks[bank].write.next = self.writer.advance.val() && self.writer.uses[bank].val();
            self.banks[bank].write_address.next = self.writer.addresses[bank].val();
            self.banks[bank].d.next = self.written.y[bank].val();
            self.banks[bank].read.next = self.reader.advance.val();
            self.banks[bank].read_address.next = self.reader.address.val();
            self.read.x[bank].next = self.banks[bank].q.val();
        }
        if self.gearbox.room.val() {
            self.fetched.d.next = self.pages.holds.val();
            self.rotation.d.next = self.reader.rotation.val();
        }
        if self.reset.val() {
            self.fetched.d.next = false;
        }
        self.from_banks.d.next = self.read.y.val();
        self.from_banks.amount.next = self.rotation.q.val();
        self.square.x.next = self.from_banks.q.val();
        self.gearbox.offer.next = self.fetched.q.val();
        self.gearbox.d.next = self.square.y.val();
        self.gearbox.d_size.next = 0.into();
        self.gearbox.q_size.next = 0.into();
        self.gearbox.ready.next = self.ready.val();
        self.q.next = self.gearbox.q.val();
        self.valid.next = self.gearbox.valid.val();
    }
}
