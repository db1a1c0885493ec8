//! Reading single positions out of bit planes.
//!
//! The entries are laid out by index, and cut into eight banks. One more bank holds the XOR of
//! those. Two reads then share one multiplexer for each bank. If they fall into different banks,
//! each has its own. If not, the first has it, and the second is the XOR of all the other banks.

mod bank;
mod index;

use super::Format;
use crate::hdl::*;
use crate::parts::{Delay, OneHot};
use bank::{BANK_BITS, Bank, Narrow, Stagger, digits};
use index::Index;

const BANKS: usize = 1 << BANK_BITS;
/// The clocks from an index to the entries.
const TO_ENTRIES: usize = 2;
/// A product core with more reads than this is short of LUTs, and keeps their tables in block RAM.
/// The memories of a stream leave none to spare.
const MOST_READS_IN_LUTS: usize = 8;

/// The fields of an index.
#[derive(Shape)]
struct Place {
    offset: usize,
    bank: usize,
}

/// Two reads through one set of multiplexers.
#[derive(LogicBlock)]
struct ReadPair {
    /// The clock.
    pub clock: ClockIn,
    /// The two indexes.
    pub indexes: Vec<Bus<In>>,
    /// The entries of each bank, two clocks after the indexes.
    pub banks: Vec<Bus<In>>,
    /// The XOR of the banks, a clock after them.
    pub parity: Bus<In>,
    /// The entry at each index.
    pub entries: Vec<Bus<Out>>,
    field: Vec<Split<Place>>,
    bank_of: Vec<OneHot>,
    same_bank: Wire<Local>,
    offsets: Vec<Register>,
    staggers: Vec<Stagger>,
    serves_first: Register,
    muxes: Vec<Bank>,
    parity_offset: Register,
    parity_mux: Bank,
    first_bank: Delay,
    read: Join,
    first: Narrow,
    /// The banks whose entries add up to the second read, with or without the parity bank.
    terms: Delay,
    needs_parity: Delay,
    sums: Vec<Bus<Local>>,
    sum: Register,
    found: Vec<Register>,
    about: About,
}

impl ReadPair {
    fn new(format: Format, planes: usize) -> Self {
        let offset_bits = format.locator_bits - BANK_BITS;
        let read_at = TO_ENTRIES + digits(format).len();
        Self {
            clock: ClockIn::default(),
            indexes: buses(2, format.locator_bits),
            banks: buses(BANKS, planes << offset_bits),
            parity: Bus::new(planes << offset_bits),
            entries: buses(2, planes),
            field: several(2, |_| Wiring::unpack(Place { offset: offset_bits, bank: BANK_BITS })),
            bank_of: several(2, |_| OneHot::new(BANK_BITS)),
            same_bank: Wire::default(),
            offsets: several(2, |_| Register::new(offset_bits)),
            staggers: several(2, |_| Stagger::new(format)),
            serves_first: Register::new(BANKS),
            muxes: several(BANKS, |_| Bank::new(format, planes)),
            parity_offset: Register::new(offset_bits),
            parity_mux: Bank::new(format, planes),
            first_bank: Delay::new(BANK_BITS, read_at - 1),
            read: Wiring::join(BANKS, planes),
            first: Narrow::new(BANK_BITS, planes),
            terms: Delay::new(BANKS, read_at),
            needs_parity: Delay::new(1, read_at + 1),
            sums: buses(BANKS + 1, planes),
            sum: Register::new(planes),
            found: several(2, |_| Register::new(planes)),
            about: About::new(
                "read_pair",
                format!(
                    "Reads two entries. The second, if it shares the first's bank, is the XOR of the others. Latency {}.",
                    read_at + 2
                ),
            ),
        }
    }
}

impl Logic for ReadPair {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self,
            clock,
            serves_first,
            parity_offset,
            parity_mux,
            first_bank,
            first,
            terms,
            needs_parity,
            sum
        );
        for r in 0..2 {
            self.field[r].x.next = self.indexes[r].val();
            self.bank_of[r].enable.next = true;
            self.bank_of[r].number.next = self.field[r].y.bank.val();
            self.offsets[r].clock.next = self.clock.val();
            self.offsets[r].d.next = self.field[r].y.offset.val();
            self.staggers[r].clock.next = self.clock.val();
            self.staggers[r].offset.next = self.offsets[r].q.val();
            self.parity_mux.offsets[r].next = self.parity_offset.q.val();
            self.found[r].clock.next = self.clock.val();
            self.entries[r].next = self.found[r].q.val();
        }
        self.same_bank.next = self.field[0].y.bank.val() == self.field[1].y.bank.val();
        self.serves_first.d.next = self.bank_of[0].lines.val();
        self.first_bank.d.next = self.field[0].y.bank.val();
        self.terms.d.next = self.bank_of[1].lines.val() ^ self.same_bank.val();
        self.needs_parity.d.next = self.same_bank.val().into();

        self.sums[0].next = 0.into();
        for b in 0..self.muxes.len() {
            self.muxes[b].clock.next = self.clock.val();
            self.muxes[b].serves_first.next = self.serves_first.q.val().get_bit(b);
            self.muxes[b].entries.next = self.banks[b].val();
            for r in 0..2 {
                self.muxes[b].offsets[r].next = self.staggers[r].staggered.val();
            }
            self.read.x[b].next = self.muxes[b].entry.val();
            self.sums[b + 1].next =
                self.sums[b].val() ^ (self.muxes[b].entry.val() & self.terms.q.val().get_bit(b));
        }
        self.parity_offset.d.next = self.staggers[1].staggered.val();
        self.parity_mux.serves_first.next = false;
        self.parity_mux.entries.next = self.parity.val();

        self.first.number.next = self.first_bank.q.val();
        self.first.parts.next = self.read.y.val();
        self.sum.d.next = self.sums[self.muxes.len()].val();
        self.found[0].d.next = self.first.part.val();
        self.found[1].d.next =
            self.sum.q.val() ^ (self.parity_mux.entry.val() & self.needs_parity.q.val().any());
    }
}

/// For each of an even number of locators, that position's bit of every plane.
#[derive(LogicBlock)]
pub(super) struct Lookup {
    /// The clock.
    pub clock: ClockIn,
    /// The locators of the positions to read.
    pub locators: Vec<Bus<In>>,
    /// The entry of every position, sorted by bank, when the first multiplexers want them.
    pub entries: Bus<In>,
    /// The entry at each locator.
    pub values: Vec<Bus<Out>>,
    indexes: Vec<Index>,
    bank: Split,
    parities: Vec<Bus<Local>>,
    parity: Register,
    pairs: Vec<ReadPair>,
    about: About,
}

/// Each bit of the banks, as an index and a plane. The choices of a first multiplexer lie side by
/// side, and a bank's bits together, so that a RAM that holds them lies near its readers.
fn bits_in_order(format: Format, planes: usize) -> Vec<(usize, usize)> {
    let positions = Index::positions(format);
    let offsets = 1 << (format.locator_bits - BANK_BITS);
    let part = offsets >> digits(format)[0];
    let mut bits: Vec<_> = (0..positions.len())
        .filter(|&index| positions[index].is_some())
        .flat_map(|index| (0..planes).map(move |plane| (index, plane)))
        .collect();
    bits.sort_by_key(|&(index, plane)| (index / offsets, index % part, plane));
    bits
}

impl Lookup {
    /// The clocks from the locators to the entries.
    pub fn entries_after(format: Format) -> usize {
        Index::latency(format) + TO_ENTRIES
    }

    pub fn latency(format: Format) -> usize {
        Self::entries_after(format) + digits(format).len() + 2
    }

    /// For each bit of `entries`, the bit of the planes that it is.
    pub fn order(format: Format, planes: usize) -> Vec<usize> {
        let (positions, bits) = (Index::positions(format), bits_in_order(format, planes));
        bits.into_iter().filter_map(|(index, plane)| Some(plane * format.n + positions[index]?)).collect()
    }

    pub fn new(format: Format, planes: usize, pairs: usize) -> Self {
        let bank_bits = planes << (format.locator_bits - BANK_BITS);
        let mut sources = vec![Source::Level(false); BANKS * bank_bits];
        for (bit, (index, plane)) in bits_in_order(format, planes).into_iter().enumerate() {
            sources[index * planes + plane] = Source::Bit(0, bit);
        }
        let in_block = 2 * pairs > MOST_READS_IN_LUTS && !format.design.weave().is_stream();
        Self {
            clock: ClockIn::default(),
            locators: buses(2 * pairs, format.locator_bits),
            entries: Bus::new(planes * format.n),
            values: buses(2 * pairs, planes),
            indexes: several(2 * pairs, |_| Index::new(format, in_block)),
            bank: Wiring::new(&[planes * format.n], &[bank_bits; BANKS], |bank, bit| {
                sources[bank * bank_bits + bit]
            }),
            parities: buses(BANKS + 1, bank_bits),
            parity: Register::new(bank_bits),
            pairs: several(pairs, |_| ReadPair::new(format, planes)),
            about: About::new(
                "lookup",
                format!(
                    "Reads {} positions out of {planes} bit planes. Latency {}.",
                    2 * pairs,
                    Self::latency(format)
                ),
            ),
        }
    }
}

impl Logic for Lookup {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, parity);
        self.bank.x.next = self.entries.val();
        self.parities[0].next = 0.into();
        for b in 0..self.bank.y.len() {
            self.parities[b + 1].next = self.parities[b].val() ^ self.bank.y[b].val();
        }
        self.parity.d.next = self.parities[self.bank.y.len()].val();
        for p in 0..self.pairs.len() {
            self.pairs[p].clock.next = self.clock.val();
            self.pairs[p].parity.next = self.parity.q.val();
            for b in 0..self.bank.y.len() {
                self.pairs[p].banks[b].next = self.bank.y[b].val();
            }
            for r in 0..2 {
                self.indexes[2 * p + r].clock.next = self.clock.val();
                self.indexes[2 * p + r].locator.next = self.locators[2 * p + r].val();
                self.pairs[p].indexes[r].next = self.indexes[2 * p + r].index.val();
                self.values[2 * p + r].next = self.pairs[p].entries[r].val();
            }
        }
    }
}
