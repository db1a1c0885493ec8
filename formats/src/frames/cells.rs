//! Finds the empty cells that no two commas enclose: the first and last of a row, and those between tabs.

/// More empty cells than this in one line are not told apart.
const MOST_GAPS: usize = 1 << 12;

/// A line, and a cell of it counted from 1.
pub type Place = (u64, usize);

#[derive(Default)]
struct CellRow {
    line: u64,
    words: usize,
    separators: usize,
    /// The cells that are empty, counted from 0.
    gaps: Vec<usize>,
}

impl CellRow {
    /// Whether no value follows this cell, as where a spreadsheet pads a short row.
    fn ends_at(&self, cell: usize) -> bool {
        self.gaps.iter().filter(|&&gap| gap >= cell).count() > self.separators - cell
    }
}

/// Compares each row with the first. A column that is empty in both is only layout.
#[derive(Default)]
pub struct Cells {
    first: Option<CellRow>,
    row: CellRow,
    is_filled: bool,
    /// An empty cell that may be layout, and is to blame if values turn out to be missing.
    pub suspect: Option<Place>,
}

impl Cells {
    pub fn word(&mut self) {
        (self.is_filled, self.row.words) = (true, self.row.words + 1);
    }

    pub fn separator(&mut self) {
        self.close_cell();
        self.row.separators += 1;
    }

    fn close_cell(&mut self) {
        if !std::mem::take(&mut self.is_filled) && self.row.gaps.len() < MOST_GAPS {
            self.row.gaps.push(self.row.separators);
        }
    }

    /// Ends a line, which is one of numbers if it has a `line` number. Gives a cell that lacks its value.
    pub fn end_line(&mut self, line: Option<u64>) -> Option<Place> {
        self.close_cell();
        let row = std::mem::take(&mut self.row);
        let row = CellRow { line: line?, ..row };
        let Some(first) = &self.first else {
            self.suspect =
                row.gaps.first().filter(|&&cell| !row.ends_at(cell)).map(|cell| (row.line, cell + 1));
            self.first = Some(row);
            return None;
        };
        self.suspect.take_if(|&mut (line, cell)| line == first.line && row.gaps.contains(&(cell - 1)));
        if row.separators != first.separators || row.words == first.words {
            return None;
        }
        let (short, full) = if row.words < first.words { (&row, first) } else { (first, &row) };
        let &cell = short.gaps.iter().find(|cell| full.gaps.binary_search(cell).is_err())?;
        if short.ends_at(cell) {
            self.suspect.get_or_insert((short.line, cell + 1));
            return None;
        }
        Some((short.line, cell + 1))
    }
}
