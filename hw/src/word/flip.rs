//! From flips to bits of a word.

use super::Format;
use crate::hdl::*;
use crate::parts::OneHot;

/// A flip, as a cell of the grid.
#[derive(Shape)]
struct Cell {
    column: usize,
    row: usize,
    valid: usize,
}

/// Something for each kind of line of the grid.
#[derive(Shape)]
struct Lines {
    row: usize,
    column: usize,
    diagonal: usize,
}

/// Marks one or two positions.
///
/// The locators fill a grid, whose row and column are their high and low bits. A cell's diagonal is
/// the XOR of the two. The rows and columns of two cells meet in four, but the other two lie on
/// other diagonals. So a cell is marked if its row, its column and its diagonal are.
#[derive(LogicBlock)]
struct Mark {
    /// The clock.
    pub clock: ClockIn,
    /// The flips, each {valid, locator}. Two valid ones differ.
    pub flips: Vec<Bus<In>>,
    /// A one at each flip's position, a clock later.
    pub marks: Bus<Out>,
    field: Vec<Split<Cell>>,
    row: Vec<OneHot>,
    column: Vec<OneHot>,
    diagonal: Vec<OneHot>,
    lines_of: Vec<Join<Lines>>,
    gathered: Vec<Bus<Local>>,
    lines: Register,
    /// The line of each kind that passes through each position.
    through: Split<Lines>,
    about: About,
}

impl Mark {
    /// If only the first flip is ever valid, it is `alone`, and needs no diagonal.
    fn new(format: Format, alone: bool) -> Self {
        let column_bits = format.locator_bits / 2;
        let row_bits = format.locator_bits - column_bits;
        let (rows, columns) = (1 << row_bits, 1 << column_bits);
        let lines = 2 * rows + columns;
        let through = |kind: usize, position: usize| {
            let locator = usize::from(format.code.locator(position));
            let (row, column) = (locator / columns, locator % columns);
            match kind {
                2 if alone => Source::Level(true),
                _ => Source::Bit(0, [row, rows + column, rows + columns + (row ^ column)][kind]),
            }
        };
        Self {
            clock: ClockIn::default(),
            flips: buses(2, format.flip_bits()),
            marks: Bus::new(format.n),
            field: several(2, |_| Wiring::unpack(Cell { column: column_bits, row: row_bits, valid: 1 })),
            row: several(2, |_| OneHot::new(row_bits)),
            column: several(2, |_| OneHot::new(column_bits)),
            diagonal: several(2, |_| OneHot::new(row_bits)),
            lines_of: several(2, |_| Wiring::pack(Lines { row: rows, column: columns, diagonal: rows })),
            gathered: buses(3, lines),
            lines: Register::new(lines),
            through: Wiring::new(
                lines,
                Lines { row: format.n, column: format.n, diagonal: format.n },
                through,
            ),
            about: About::new("mark", "A one at the position of each of two flips. Latency 1."),
        }
    }
}

impl Logic for Mark {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, lines);
        self.gathered[0].next = 0.into();
        for i in 0..self.flips.len() {
            self.field[i].x.next = self.flips[i].val();
            self.column[i].number.next = self.field[i].y.column.val();
            self.row[i].number.next = self.field[i].y.row.val();
            self.diagonal[i].number.next = self.field[i].y.column.val() ^ self.field[i].y.row.val();
            self.column[i].enable.next = self.field[i].y.valid.val().any();
            self.row[i].enable.next = self.field[i].y.valid.val().any();
            self.diagonal[i].enable.next = true;
            self.lines_of[i].x.row.next = self.row[i].lines.val();
            self.lines_of[i].x.column.next = self.column[i].lines.val();
            self.lines_of[i].x.diagonal.next = self.diagonal[i].lines.val();
            self.gathered[i + 1].next = self.gathered[i].val() | self.lines_of[i].y.val();
        }
        self.lines.d.next = self.gathered[self.flips.len()].val();
        self.through.x.next = self.lines.q.val();
        self.marks.next =
            self.through.y.row.val() & self.through.y.column.val() & self.through.y.diagonal.val();
    }
}

/// Makes an outcome's flips in a word.
#[derive(LogicBlock)]
pub(super) struct Flip {
    /// The clock.
    pub clock: ClockIn,
    /// The flips to make.
    pub outcome: Bus<In>,
    /// The word, one clock after the outcome.
    pub word: Bus<In>,
    /// The word with the flips made, in the same clock.
    pub flipped: Bus<Out>,
    /// The flips, two for each mark.
    flip: Split,
    marks: Vec<Mark>,
    so_far: Vec<Bus<Local>>,
    about: About,
}

impl Flip {
    pub const LATENCY: usize = 1;

    pub fn new(format: Format, flips: usize) -> Self {
        let (marks, flip_bits) = (flips.div_ceil(2), format.flip_bits());
        Self {
            clock: ClockIn::default(),
            outcome: Bus::new(format.outcome_bits(flips)),
            word: Bus::new(format.n),
            flipped: Bus::new(format.n),
            flip: Wiring::new(&[format.outcome_bits(flips)], vec![flip_bits; 2 * marks], |flip, bit| {
                if flip < flips { Source::Bit(0, 1 + flip * flip_bits + bit) } else { Source::Level(false) }
            }),
            marks: several(marks, |mark| Mark::new(format, 2 * mark + 1 == flips)),
            so_far: buses(marks + 1, format.n),
            about: About::new(
                "flip",
                format!("Makes up to {flips} flip(s) in a word. Latency {}.", Self::LATENCY),
            ),
        }
    }
}

impl Logic for Flip {
    #[hdl_gen]
    fn update(&mut self) {
        self.flip.x.next = self.outcome.val();
        self.so_far[0].next = self.word.val();
        for m in 0..self.marks.len() {
            self.marks[m].clock.next = self.clock.val();
            for i in 0..2 {
                self.marks[m].flips[i].next = self.flip.y[2 * m + i].val();
            }
            self.so_far[m + 1].next = self.so_far[m].val() ^ self.marks[m].marks.val();
        }
        self.flipped.next = self.so_far[self.marks.len()].val();
    }
}
