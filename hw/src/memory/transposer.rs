//! A memory that is written by rows and read by columns.
//!
//! The matrix is cut into tiles. Tile (i, j) lives in bank i XOR j, so a row of tiles and a
//! column of tiles each touch every bank once. Commutators then turn each tile over.

use super::commutator::Commutator;
use super::shuffle::{Shuffle, banks, digits};
use crate::hdl::*;
use crate::layout::{Layout, TILE};
use crate::parts::Delay;

/// The digits of a beat's number within a tile. Each has a commutator.
fn digits_in_tile(layout: Layout) -> Vec<(usize, usize)> {
    digits(layout.tile_beats().ilog2() as usize, if layout.is_short() { 1 } else { 2 })
}

/// Clocks from a read until its words leave the banks.
fn fetch_latency(layout: Layout) -> usize {
    1 + 2 * layout.relay()
}

/// Clocks from a read until its words have passed so many commutators.
fn turned_after(layout: Layout, commutators: usize) -> usize {
    let turning: usize = digits_in_tile(layout).into_iter().take(commutators).map(Commutator::latency).sum();
    fetch_latency(layout) + Shuffle::latency(layout) + turning
}

/// Pages of bits. Rows may be written in any order, with gaps. Columns are read in order, in one
/// unbroken burst.
#[derive(LogicBlock)]
pub(crate) struct Transposer {
    /// The clock.
    pub clock: ClockIn,
    /// `rows` is to be stored in the next clock.
    pub write: Wire<In>,
    /// Its page.
    pub write_page: Bus<In>,
    /// Its beat.
    pub write_beat: Bus<In>,
    /// A row for each lane, a clock after `write`.
    pub rows: Bus<In>,
    /// A beat of columns is asked for.
    pub read: Wire<In>,
    /// Its page.
    pub read_page: Bus<In>,
    /// Its beat.
    pub read_beat: Bus<In>,
    /// A column for each lane, the read latency later.
    pub columns: Bus<Out>,
    tiles: Gather,
    skew: Shuffle,
    hold: Hold<usize>,
    slice: Split,
    write_later: Delay,
    write_address: Delay,
    read_address: Delay,
    banks: Vec<Ram>,
    fetched: Join,
    held: Delay,
    read_tile: Delay,
    unskew: Shuffle,
    /// For each commutator: its digit of the beat's number is zero.
    zero_digits: Vec<Delay>,
    commutators: Vec<Commutator>,
    turned: Gather,
    delivered: Delay,
    /// The bits of a beat's number that each commutator serves.
    digit_masks: Vec<Constant>,
    /// The first beat of each row of tiles.
    first_beats: Vec<Constant>,
    beat_bits: Constant,
    /// The low bits of a beat's number, which count within a tile.
    bits_in_tile: Constant,
    about: About,
}

impl Transposer {
    /// Clocks from a `write` to the first `read` that sees it.
    pub fn write_latency(layout: Layout) -> usize {
        Shuffle::latency(layout) + 2 - layout.relay()
    }

    /// Clocks from a read to its columns.
    pub fn read_latency(layout: Layout) -> usize {
        turned_after(layout, usize::MAX) + usize::from(layout.tile_beats() == 1)
    }

    /// Pages of `height` rows, each of `side` bits.
    pub fn new(layout: Layout, pages: usize, height: usize) -> Self {
        let Layout { side, lanes, width, beat_bits, .. } = layout;
        let (banks, slice, digits) = (banks(layout), TILE * lanes, digits_in_tile(layout));
        let (in_tile, address_bits) = (layout.tile_beats().ilog2() as usize, layout.address_bits(pages));
        let tile_bit = |bit: usize| {
            Some(bit / slice * TILE + bit % TILE)
                .filter(|&column| column < side)
                .map(|column| bit % slice / TILE * side + column)
        };
        // The commutators leave the bits in the order: tile, lane of the row, beat of the row, column.
        let column_bit = |bit: usize| {
            let (column, row) = (bit / height, bit % height);
            Some(row / TILE * slice + row % lanes * TILE + row % TILE / lanes * lanes + column)
        };
        Self {
            clock: ClockIn::default(),
            write: Wire::default(),
            write_page: Bus::new(bits_for(pages)),
            write_beat: Bus::new(beat_bits),
            rows: Bus::new(width),
            read: Wire::default(),
            read_page: Bus::new(bits_for(pages)),
            read_beat: Bus::new(beat_bits),
            columns: Bus::new(lanes * height),
            tiles: Wiring::gather(width, banks * slice, tile_bit),
            skew: Shuffle::new(layout),
            hold: Hold::of(layout.holds_idle, banks * slice, 1 + Shuffle::latency(layout)),
            slice: Wiring::split(banks, slice),
            write_later: Delay::new(1, 1 + Shuffle::latency(layout)),
            write_address: Delay::new(address_bits, 1 + Shuffle::latency(layout)),
            read_address: Delay::new(address_bits, layout.relay()),
            banks: several(banks, |_| Ram::new(slice, layout.depth(pages))),
            fetched: Wiring::join(banks, slice),
            held: Delay::new(banks * slice, layout.relay()),
            read_tile: Delay::new(bits_for(banks), fetch_latency(layout) - 1),
            unskew: Shuffle::new(layout),
            zero_digits: several(digits.len(), |k| Delay::new(1, turned_after(layout, k) - 1)),
            commutators: several(digits.len(), |k| {
                Commutator::new(layout, banks * slice, digits[k], turned_after(layout, k))
            }),
            turned: Wiring::gather(banks * slice, lanes * height, column_bit),
            delivered: Delay::new(lanes * height, usize::from(digits.is_empty())),
            digit_masks: digits.iter().map(|&(low, bits)| Constant::of(((1 << bits) - 1) << low)).collect(),
            first_beats: several(banks, |bank| Constant::of(bank << in_tile)),
            beat_bits: Constant::of(beat_bits),
            bits_in_tile: Constant::of(in_tile),
            about: About::new(
                "transposer",
                format!(
                    "{pages} page(s) of {height} x {side} bits, written by rows and read by columns. Read latency {}.",
                    Self::read_latency(layout)
                ),
            ),
        }
    }
}

impl Logic for Transposer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self,
            clock,
            skew,
            write_later,
            write_address,
            read_address,
            held,
            read_tile,
            unskew,
            delivered
        );
        self.tiles.x.next = self.rows.val();
        self.skew.key.next = (self.write_beat.val() >> self.bits_in_tile.val()) & LOW_BITS;
        self.skew.d.next = self.tiles.y.val();
        self.hold.wanted.next = self.write.val();
        self.hold.d.next = self.skew.q.val();
        self.slice.x.next = self.hold.q.val();
        self.write_later.d.next = self.write.val().into();
        self.write_address.d.next =
            ((self.write_page.val() << self.beat_bits.val()) | self.write_beat.val()) & LOW_BITS;
        self.read_address.d.next =
            ((self.read_page.val() << self.beat_bits.val()) | self.read_beat.val()) & LOW_BITS;
        for b in 0..self.banks.len() {
            self.banks[b].clock.next = self.clock.val();
            self.banks[b].write.next = self.write_later.q.val().any();
            self.banks[b].write_address.next = self.write_address.q.val();
            self.banks[b].d.next = self.slice.y[b].val();
            self.banks[b].read.next = true;
            self.banks[b].read_address.next = self.read_address.q.val() ^ self.first_beats[b].val();
            self.fetched.x[b].next = self.banks[b].q.val();
        }

        self.held.d.next = self.fetched.y.val();
        self.read_tile.d.next = (self.read_beat.val() >> self.bits_in_tile.val()) & LOW_BITS;
        self.unskew.key.next = self.read_tile.q.val();
        self.unskew.d.next = self.held.q.val();
        self.turned.x.next = self.unskew.q.val();
        for k in 0..self.commutators.len() {
            self.zero_digits[k].clock.next = self.clock.val();
            self.zero_digits[k].d.next =
                (self.read.val() && !(self.read_beat.val() & self.digit_masks[k].val()).any()).into();
            self.commutators[k].clock.next = self.clock.val();
            self.commutators[k].coming.next = self.read.val();
            self.commutators[k].digit_is_zero.next = self.zero_digits[k].q.val().any();
            self.commutators[k].d.next = self.unskew.q.val();
            if k > 0 {
                self.commutators[k].d.next = self.commutators[k - 1].q.val();
            }
            self.turned.x.next = self.commutators[k].q.val();
        }
        self.delivered.d.next = self.turned.y.val();
        self.columns.next = self.delivered.q.val();
    }
}
