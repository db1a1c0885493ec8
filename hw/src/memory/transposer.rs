//! A memory that is written by rows and read by columns.
//!
//! The matrix is cut into tiles. Tile (i, j) lives in bank i XOR j, so a row of tiles and a
//! column of tiles each touch every bank once. Delay-and-switch stages then turn each tile over.

use crate::hdl::*;
use crate::layout::{Layout, TILE};
use crate::parts::Delay;

fn banks(layout: Layout) -> usize {
    layout.side.div_ceil(TILE).next_power_of_two()
}

/// The low bits of a beat's number, which count within a tile.
fn bits_in_tile(layout: Layout) -> usize {
    (TILE / layout.lanes).ilog2() as usize
}

/// Moves the slice of bank b to bank b XOR `key`.
#[derive(LogicBlock)]
struct Shuffle {
    pub clock: ClockIn,
    pub key: Bus<In>,
    pub d: Bus<In>,
    pub q: Bus<Out>,
    swapped: Vec<Wiring>,
    words: Vec<Bus<Local>>,
    keys: Vec<Bus<Local>>,
    /// After every second stage, and after the last, these hold a register.
    word_cuts: Vec<Delay>,
    key_cuts: Vec<Delay>,
    about: About,
}

impl Shuffle {
    fn latency(layout: Layout) -> usize {
        banks(layout).ilog2().div_ceil(2) as usize
    }

    fn new(layout: Layout) -> Self {
        let (slice, key_bits, stages) =
            (TILE * layout.lanes, bits_for(banks(layout)), banks(layout).ilog2() as usize);
        let (width, cut) =
            (slice * banks(layout), |stage: usize| usize::from(stage % 2 == 1 || stage + 1 == stages));
        Self {
            clock: ClockIn::default(),
            key: Bus::new(key_bits),
            d: Bus::new(width),
            q: Bus::new(width),
            swapped: several(stages, |stage| {
                Wiring::gather(width, width, |bit| Some(bit ^ (slice << stage)))
            }),
            words: buses(stages + 1, width),
            keys: buses(stages + 1, key_bits),
            word_cuts: several(stages, |stage| Delay::new(width, cut(stage))),
            key_cuts: several(stages, |stage| Delay::new(key_bits, cut(stage))),
            about: About::new(
                "shuffle",
                format!("Moves slice b to slice b XOR key. Latency {}.", Self::latency(layout)),
            ),
        }
    }
}

impl Logic for Shuffle {
    #[hdl_gen]
    fn update(&mut self) {
        self.words[0].next = self.d.val();
        self.keys[0].next = self.key.val();
        for i in 0..self.swapped.len() {
            self.swapped[i].x[0].next = self.words[i].val();
            self.word_cuts[i].clock.next = self.clock.val();
            self.word_cuts[i].d.next = self.words[i].val();
            if self.keys[i].val().get_bit(i) {
                self.word_cuts[i].d.next = self.swapped[i].y[0].val();
            }
            self.words[i + 1].next = self.word_cuts[i].q.val();
            self.key_cuts[i].clock.next = self.clock.val();
            self.key_cuts[i].d.next = self.keys[i].val();
            self.keys[i + 1].next = self.key_cuts[i].q.val();
        }
        self.q.next = self.words[self.words.len() - 1].val();
    }
}

/// Exchanges one bit of the beat's number with one bit of the position. The upper positions are
/// delayed, the halves cross while `odd` is set, and the lower positions are delayed.
#[derive(LogicBlock)]
struct Commutator {
    pub clock: ClockIn,
    pub odd: Wire<In>,
    pub d: Bus<In>,
    pub q: Bus<Out>,
    line: Delay,
    upper: Constant,
    distance: Constant,
    about: About,
}

impl Commutator {
    fn new(width: usize, distance: usize, clocks: usize) -> Self {
        Self {
            clock: ClockIn::default(),
            odd: Wire::default(),
            d: Bus::new(width),
            q: Bus::new(width),
            line: Delay::new(width, clocks),
            upper: Constant::mask(width, |bit| bit & distance != 0),
            distance: Constant::of(distance),
            about: About::new(
                &format!("commutator_{clocks}"),
                format!(
                    "Transposes the 2 x 2 squares that span {clocks} clocks and {distance} positions. Latency {clocks}."
                ),
            ),
        }
    }
}

impl Logic for Commutator {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, line);
        self.line.d.next = self.d.val();
        self.q.next = self.line.q.val();
        if self.odd.val() {
            self.line.d.next = (self.d.val() & self.upper.val())
                | ((self.line.q.val() >> self.distance.val()) & !self.upper.val());
            self.q.next = (self.line.q.val() & !self.upper.val())
                | ((self.d.val() << self.distance.val()) & self.upper.val());
        }
    }
}

/// Pages of `side` x `side` bits. Rows may be written in any order, with gaps. Columns are read
/// in order, in one unbroken burst, and `read_beat` rests at zero in between.
#[derive(LogicBlock)]
pub(crate) struct Transposer {
    pub clock: ClockIn,
    pub write: Wire<In>,
    pub write_page: Bus<In>,
    pub write_beat: Bus<In>,
    pub rows: Bus<In>,
    pub read_page: Bus<In>,
    pub read_beat: Bus<In>,
    pub columns: Bus<Out>,
    tiles: Wiring,
    skew: Shuffle,
    slice: Wiring,
    write_later: Delay,
    address_later: Delay,
    banks: Vec<Ram>,
    fetched: Wiring,
    held: Delay,
    beat_fetched: Delay,
    unskew: Shuffle,
    /// The beat's number, as it reaches each commutator.
    beats: Vec<Delay>,
    commutators: Vec<Commutator>,
    turned: Wiring,
    delivered: Register,
    /// The first beat of each row of tiles.
    first_beats: Vec<Constant>,
    beat_bits: Constant,
    bits_in_tile: Constant,
    about: About,
}

impl Transposer {
    /// Clocks from a write to the first read that sees it.
    pub fn write_latency(layout: Layout) -> usize {
        Shuffle::latency(layout) + 1
    }

    /// Clocks from a read to its columns.
    pub fn read_latency(layout: Layout) -> usize {
        1 + layout.relay() + Shuffle::latency(layout) + TILE / layout.lanes
    }

    pub fn new(layout: Layout, pages: usize) -> Self {
        let Layout { side, lanes, width, beat_bits, .. } = layout;
        let (banks, slice, in_tile) = (banks(layout), TILE * lanes, bits_in_tile(layout));
        let tile_bit = |bit: usize| {
            Some(bit / slice * TILE + bit % TILE)
                .filter(|&column| column < side)
                .map(|column| bit % slice / TILE * side + column)
        };
        // The commutators leave the bits in the order: tile, lane of the row, beat of the row, column.
        let column_bit = |bit: usize| {
            let (column, row) = (bit / side, bit % side);
            Some(row / TILE * slice + row % lanes * TILE + row % TILE / lanes * lanes + column)
        };
        Self {
            clock: ClockIn::default(),
            write: Wire::default(),
            write_page: Bus::new(bits_for(pages)),
            write_beat: Bus::new(beat_bits),
            rows: Bus::new(width),
            read_page: Bus::new(bits_for(pages)),
            read_beat: Bus::new(beat_bits),
            columns: Bus::new(width),
            tiles: Wiring::gather(width, banks * slice, tile_bit),
            skew: Shuffle::new(layout),
            slice: Wiring::split(banks, slice),
            write_later: Delay::new(1, Shuffle::latency(layout)),
            address_later: Delay::new(bits_for(layout.depth(pages)), Shuffle::latency(layout)),
            banks: several(banks, |_| Ram::new(slice, layout.depth(pages))),
            fetched: Wiring::join(banks, slice),
            held: Delay::new(banks * slice, layout.relay()),
            beat_fetched: Delay::new(beat_bits, 1 + layout.relay()),
            unskew: Shuffle::new(layout),
            beats: several(in_tile, |k| Delay::new(in_tile, Shuffle::latency(layout) + (1 << k) - 1)),
            commutators: several(in_tile, |k| Commutator::new(banks * slice, lanes << k, 1 << k)),
            turned: Wiring::gather(banks * slice, width, column_bit),
            delivered: Register::new(width),
            first_beats: several(banks, |bank| Constant::of(bank << in_tile)),
            beat_bits: Constant::of(beat_bits),
            bits_in_tile: Constant::of(in_tile),
            about: About::new(
                "transposer",
                format!(
                    "{pages} pages of {side} x {side} bits, written by rows and read by columns. Read latency {}.",
                    Self::read_latency(layout)
                ),
            ),
        }
    }
}

impl Logic for Transposer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, skew, write_later, address_later, held, beat_fetched, unskew, delivered);
        self.tiles.x[0].next = self.rows.val();
        self.skew.key.next = self.write_beat.val() >> self.bits_in_tile.val();
        self.skew.d.next = self.tiles.y[0].val();
        self.slice.x[0].next = self.skew.q.val();
        self.write_later.d.next = self.write.val().into();
        self.address_later.d.next = (self.write_page.val() << self.beat_bits.val()) | self.write_beat.val();
        for b in 0..self.banks.len() {
            self.banks[b].clock.next = self.clock.val();
            self.banks[b].write.next = self.write_later.q.val().any();
            self.banks[b].write_address.next = self.address_later.q.val();
            self.banks[b].d.next = self.slice.y[b].val();
            self.banks[b].read.next = true;
            self.banks[b].read_address.next = (self.read_page.val() << self.beat_bits.val())
                | (self.read_beat.val() ^ self.first_beats[b].val());
            self.fetched.x[b].next = self.banks[b].q.val();
        }

        self.held.d.next = self.fetched.y[0].val();
        self.beat_fetched.d.next = self.read_beat.val();
        self.unskew.key.next = self.beat_fetched.q.val() >> self.bits_in_tile.val();
        self.unskew.d.next = self.held.q.val();
        self.turned.x[0].next = self.unskew.q.val();
        for k in 0..self.commutators.len() {
            self.beats[k].clock.next = self.clock.val();
            self.beats[k].d.next = self.beat_fetched.q.val();
            self.commutators[k].clock.next = self.clock.val();
            self.commutators[k].odd.next = self.beats[k].q.val().get_bit(k);
            self.commutators[k].d.next = self.unskew.q.val();
            if k > 0 {
                self.commutators[k].d.next = self.commutators[k - 1].q.val();
            }
            self.turned.x[0].next = self.commutators[k].q.val();
        }
        self.delivered.d.next = self.turned.y[0].val();
        self.columns.next = self.delivered.q.val();
    }
}
