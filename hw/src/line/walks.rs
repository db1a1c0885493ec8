//! The addresses of the interleavers' memory: its two pages, and a walk through a block for each side.

use super::squares::{ACROSS, ADDRESS, Address, ROWS, SIDE};
use crate::hdl::*;
use crate::parts::Counter;

/// One page is written while the other is read.
#[derive(LogicBlock)]
pub(super) struct Pages {
    /// The clock.
    pub clock: ClockIn,
    /// Empties both.
    pub reset: Wire<In>,
    /// The last of a block is written.
    pub fills: Wire<In>,
    /// The last of a block is read.
    pub empties: Wire<In>,
    /// The page to write.
    pub writing: Bus<Out>,
    /// It may be written.
    pub room: Wire<Out>,
    /// The page to read.
    pub reading: Bus<Out>,
    /// It holds a block.
    pub holds: Wire<Out>,
    written: Counter,
    read: Counter,
    about: About,
}

impl Pages {
    pub fn new() -> Self {
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            fills: Wire::default(),
            empties: Wire::default(),
            writing: Bus::new(1),
            room: Wire::default(),
            reading: Bus::new(1),
            holds: Wire::default(),
            written: Counter::new(4),
            read: Counter::new(4),
            about: About::new("pages", "Which page of an interleaver is written, and which is read."),
        }
    }
}

impl Logic for Pages {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, written, read);
        self.written.clear.next = self.reset.val();
        self.written.advance.next = self.fills.val();
        self.read.clear.next = self.reset.val();
        self.read.advance.next = self.empties.val();
        self.writing.next = self.written.value.val() & LOW_BITS;
        self.reading.next = self.read.value.val() & LOW_BITS;
        self.room.next = (self.written.value.val() ^ self.read.value.val()) != 2;
        self.holds.next = self.written.value.val() != self.read.value.val();
    }
}

/// A square's number in its frame.
#[derive(Shape)]
struct InFrame {
    odd_row: usize,
    across: usize,
}

/// Through a block in the order y, a square at a time. All banks get the same address.
#[derive(LogicBlock)]
pub(super) struct SquareWalk {
    /// The clock.
    pub clock: ClockIn,
    /// Back to the first square.
    pub reset: Wire<In>,
    /// On to the next.
    pub advance: Wire<In>,
    /// The page of the block.
    pub page: Bus<In>,
    /// Where the square lies in each bank.
    pub address: Bus<Out>,
    /// The rotation between the banks and the square's strips.
    pub rotation: Bus<Out>,
    /// It is the last of its block.
    pub last: Wire<Out>,
    squares: Counter,
    frames: Counter,
    square: Split<InFrame>,
    rows: Table,
    place: Join<Address>,
    about: About,
}

impl SquareWalk {
    /// The rotation is that from the banks if it `reads` them, and otherwise that to them.
    pub fn new(reads: bool) -> Self {
        let first_bank = |row: usize| (row % ROWS + row / ROWS * SIDE / 2) as i64;
        let labels = several(2 * ROWS, |row| format!("block row {row}"));
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            advance: Wire::default(),
            page: Bus::new(1),
            address: Bus::new(ADDRESS.bits()),
            rotation: Bus::new(bits_for(SIDE)),
            last: Wire::default(),
            squares: Counter::new(2 * ACROSS),
            frames: Counter::new(ROWS),
            square: Wiring::unpack(InFrame { odd_row: 1, across: ADDRESS.across }),
            rows: Table::new("Where the squares of each block row lie.", labels)
                .column("half", ADDRESS.half, |row| (row / ROWS) as i64)
                .column("row", ADDRESS.row, |row| (row % ROWS) as i64)
                .column("rotation", bits_for(SIDE), |row| {
                    (first_bank(row) * if reads { 1 } else { -1 }).rem_euclid(SIDE as i64)
                }),
            place: Wiring::pack(ADDRESS),
            about: About::new(
                "square_walk",
                "The addresses of an interleaver's block, in the encoders' order.",
            ),
        }
    }
}

impl Logic for SquareWalk {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, squares, frames);
        self.squares.clear.next = self.reset.val();
        self.squares.advance.next = self.advance.val();
        self.frames.clear.next = self.reset.val();
        self.frames.advance.next = self.advance.val() && self.squares.last.val();
        self.last.next = self.squares.last.val() && self.frames.last.val();

        self.square.x.next = self.squares.value.val();
        self.rows.address.next = (self.frames.value.val() << 1) | self.square.y.odd_row.val();
        self.place.x.across.next = self.square.y.across.val();
        self.place.x.page.next = self.page.val();
        self.place.x.half.next = self.rows.q[0].val();
        self.place.x.row.next = self.rows.q[1].val();
        self.address.next = self.place.y.val();
        self.rotation.next = self.rows.q[2].val();
    }
}

/// Through a block in the order of the line, a few strips of each half at a time.
#[derive(LogicBlock)]
pub(super) struct SymbolWalk {
    /// The clock.
    pub clock: ClockIn,
    /// Back to the first beat.
    pub reset: Wire<In>,
    /// On to the next.
    pub advance: Wire<In>,
    /// The page of the block.
    pub page: Bus<In>,
    /// For each bank: it holds a strip of this beat.
    pub uses: Vec<Wire<Out>>,
    /// Where that strip lies.
    pub addresses: Vec<Bus<Out>>,
    /// The group of banks that holds the earlier half. The later lies opposite.
    pub group: Bus<Out>,
    /// That group is among the upper eight banks.
    pub swaps: Wire<Out>,
    /// The beat is the last of its block.
    pub last: Wire<Out>,
    /// The beats within one column of squares, and those columns.
    beats: Counter,
    across: Counter,
    groups: Counter,
    /// The row of each strip of a half.
    rows: Vec<Register>,
    bank_rows: Wiring,
    places: Vec<Join<Address>>,
    first_rows: Vec<Constant>,
    /// For each bank: its group among its eight, and whether those are the upper.
    group_of: Vec<Constant>,
    is_upper: Vec<Constant>,
    within_eight: Constant,
    strips: Constant,
    /// A row from here on wraps round at the next beat.
    wrapping_row: Constant,
    about: About,
}

impl SymbolWalk {
    pub fn new(strips: usize) -> Self {
        let groups = SIDE / strips;
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            advance: Wire::default(),
            page: Bus::new(1),
            uses: several(SIDE, |_| Wire::default()),
            addresses: buses(SIDE, ADDRESS.bits()),
            group: Bus::new(bits_for(groups)),
            swaps: Wire::default(),
            last: Wire::default(),
            beats: Counter::new(ROWS * groups),
            across: Counter::new(ACROSS),
            groups: Counter::new(groups),
            rows: several(strips, |_| Register::new(ADDRESS.row)),
            bank_rows: Wiring::new(vec![ADDRESS.row; strips], vec![ADDRESS.row; SIDE], |bank, bit| {
                Source::Bit(bank % strips, bit)
            }),
            places: several(SIDE, |_| Wiring::pack(ADDRESS)),
            first_rows: several(strips, Constant::of),
            group_of: several(SIDE, |bank| Constant::of(bank / strips % (groups / 2))),
            is_upper: several(SIDE, |bank| Constant::of(2 * bank / SIDE)),
            within_eight: Constant::of(groups / 2 - 1),
            strips: Constant::of(strips),
            wrapping_row: Constant::of(ROWS - strips),
            about: About::new("symbol_walk", "The addresses of an interleaver's block, in the line's order."),
        }
    }
}

impl Logic for SymbolWalk {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, beats, across, groups);
        self.beats.clear.next = self.reset.val();
        self.beats.advance.next = self.advance.val();
        self.groups.clear.next = self.reset.val();
        self.groups.advance.next = self.advance.val();
        self.across.clear.next = self.reset.val();
        self.across.advance.next = self.advance.val() && self.beats.last.val();
        self.last.next = self.beats.last.val() && self.across.last.val();
        self.group.next = self.groups.value.val();
        self.swaps.next = self.groups.value.val() > self.within_eight.val();

        for i in 0..self.rows.len() {
            self.bank_rows.x[i].next = self.rows[i].q.val();
            self.rows[i].clock.next = self.clock.val();
            self.rows[i].d.next = self.rows[i].q.val();
            if self.reset.val() {
                self.rows[i].d.next = self.first_rows[i].val();
            } else if self.advance.val() && self.rows[i].q.val() < self.wrapping_row.val() {
                self.rows[i].d.next = (self.rows[i].q.val() + self.strips.val()) & LOW_BITS;
            } else if self.advance.val() {
                self.rows[i].d.next = (self.rows[i].q.val() - self.wrapping_row.val()) & LOW_BITS;
            }
        }
        for bank in 0..self.places.len() {
            self.uses[bank].next =
                (self.groups.value.val() & self.within_eight.val()) == self.group_of[bank].val();
            self.places[bank].x.across.next = self.across.value.val();
            self.places[bank].x.page.next = self.page.val();
            self.places[bank].x.half.next = self.is_upper[bank].val() ^ self.swaps.val();
            self.places[bank].x.row.next = self.bank_rows.y[bank].val();
            self.addresses[bank].next = self.places[bank].y.val();
        }
    }
}
