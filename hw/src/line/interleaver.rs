//! From the four encoders to the bits of the symbols: TP5 to TP6.

use super::LineFraming;
use super::squares::{self, SIDE, SQUARE, WORD};
use super::walks::{Pages, SquareWalk, SymbolWalk};
use crate::hdl::*;
use crate::parts::{Gearbox, Rotator};
use bee_model::line::ENCODERS;

/// Both interleavers, and their merge.
#[derive(LogicBlock)]
pub(super) struct Interleaver {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// There is a beat on `d`.
    pub offer: Wire<In>,
    /// A beat of each encoder, the first in the low bits.
    pub d: Bus<In>,
    /// An offered beat is taken.
    pub room: Wire<Out>,
    /// Successive bits of TP6.
    pub q: Bus<Out>,
    /// There is a beat on `q`.
    pub valid: Wire<Out>,
    /// That beat, if there is one, is taken.
    pub ready: Wire<In>,
    gearbox: Gearbox,
    strips: Gather,
    to_banks: Rotator,
    written: Split,
    banks: Vec<Ram>,
    pages: Pages,
    writer: SquareWalk,
    reader: SymbolWalk,
    fetched: Flop,
    group: Register,
    read: Join,
    from_banks: Rotator,
    halves: Gather,
    symbols: Gather,
    about: About,
}

impl Interleaver {
    /// An encoder's beat has `beat` bits.
    pub fn new(framing: LineFraming, beat: usize) -> Self {
        let (strips, all) = (squares::strips(framing), SIDE * WORD);
        let half = strips * WORD;
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            offer: Wire::default(),
            d: Bus::new(ENCODERS * beat),
            room: Wire::default(),
            q: Bus::new(2 * half),
            valid: Wire::default(),
            ready: Wire::default(),
            gearbox: Gearbox::new(&[ENCODERS * beat], &[ENCODERS * SQUARE]),
            strips: squares::scatter(&squares::square_order(beat), 1),
            to_banks: Rotator::new(SIDE, WORD),
            written: Wiring::split(SIDE, WORD),
            banks: squares::banks(1),
            pages: Pages::new(),
            writer: SquareWalk::new(false),
            reader: SymbolWalk::new(strips),
            fetched: Flop::default(),
            group: Register::new(bits_for(SIDE / strips)),
            read: Wiring::join(SIDE, WORD),
            from_banks: Rotator::new(SIDE / strips, half),
            halves: Wiring::gather(all, 2 * half, |bit| Some(bit / half * all / 2 + bit % half)),
            symbols: squares::gather(&squares::symbol_order(framing), 1),
            about: About::new(
                "interleaver",
                "Both interleavers: one block is written by squares while another is read by columns.",
            ),
        }
    }
}

impl Logic for Interleaver {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, gearbox, pages, writer, reader);
        dff_setup!(self, clock, fetched, group);
        self.gearbox.reset.next = self.reset.val();
        self.pages.reset.next = self.reset.val();
        self.writer.reset.next = self.reset.val();
        self.reader.reset.next = self.reset.val();

        self.gearbox.offer.next = self.offer.val();
        self.gearbox.d.next = self.d.val();
        self.gearbox.d_size.next = 0.into();
        self.gearbox.q_size.next = 0.into();
        self.gearbox.ready.next = self.pages.room.val();
        self.room.next = self.gearbox.room.val();
        self.writer.page.next = self.pages.writing.val();
        self.writer.advance.next = self.gearbox.valid.val() && self.pages.room.val();
        self.pages.fills.next = self.writer.advance.val() && self.writer.last.val();
        self.strips.x.next = self.gearbox.q.val();
        self.to_banks.d.next = self.strips.y.val();
        self.to_banks.amount.next = self.writer.rotation.val();
        self.written.x.next = self.to_banks.q.val();

        self.reader.page.next = self.pages.reading.val();
        self.reader.advance.next = self.pages.holds.val() && self.ready.val();
        self.pages.empties.next = self.reader.advance.val() && self.reader.last.val();
        for bank in 0..self.banks.len() {
            self.banks[bank].clock.next = self.clock.val();
            self.banks[bank].write.next = self.writer.advance.val();
            self.banks[bank].write_address.next = self.writer.address.val();
            self.banks[bank].d.next = self.written.y[bank].val();
            self.banks[bank].read.next = self.reader.advance.val() && self.reader.uses[bank].val();
            self.banks[bank].read_address.next = self.reader.addresses[bank].val();
            self.read.x[bank].next = self.banks[bank].q.val();
        }
        if self.ready.val() {
            self.fetched.d.next = self.pages.holds.val();
            self.group.d.next = self.reader.group.val();
        }
        if self.reset.val() {
            self.fetched.d.next = false;
        }
        self.from_banks.d.next = self.read.y.val();
        self.from_banks.amount.next = self.group.q.val();
        self.halves.x.next = self.from_banks.q.val();
        self.symbols.x.next = self.halves.y.val();
        self.q.next = self.symbols.y.val();
        self.valid.next = self.fetched.q.val();
    }
}
