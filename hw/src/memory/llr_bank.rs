//! A RAM of LLRs: written once for each frame, and read in every pass.

use super::strips::strips;
use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::Delay;

/// What a bank holds for each slot.
#[derive(Clone, Copy)]
pub(crate) enum Holding {
    /// The signs alone, by rows.
    Signs,
    Rows,
    Columns,
    /// The rows at the even addresses, and the columns at the odd ones.
    Both,
}

/// Columns come a strip at a time, so a bank that holds them has a RAM for each strip.
#[derive(LogicBlock)]
pub(crate) struct LlrBank {
    /// The clock.
    pub clock: ClockIn,
    /// Store `row_planes`.
    pub row: Wire<In>,
    /// Their `{slot, beat}`.
    pub row_address: Bus<In>,
    /// The bit planes of a beat of rows.
    pub row_planes: Bus<In>,
    /// A bit for each strip: store `column_bits` as that strip's.
    pub column: Bus<In>,
    /// Their `{slot, beat}`.
    pub column_address: Bus<In>,
    /// One strip of a beat of columns.
    pub column_bits: Bus<In>,
    /// The `{slot, beat}` to read. In a bank of rows and columns, `{slot, beat, by_columns}`.
    pub address: Bus<In>,
    /// The bit planes there, the sign first.
    pub planes: Bus<Out>,
    row_parts: Split,
    column_parts: Split,
    parts: Vec<Ram>,
    joined: Join,
    fetched: Delay,
    holds_rows: Switch,
    holds_columns: Switch,
    /// The bits below `{slot, beat}` in an address, and also their value for columns.
    side_bits: Constant,
    about: About,
}

impl LlrBank {
    /// Clocks from an address to its planes.
    pub fn latency(layout: Layout) -> usize {
        1 + layout.relay()
    }

    pub(super) fn new(layout: Layout, slots: usize, holding: Holding) -> Self {
        let (Layout { side, lanes, width, .. }, padded) = (layout, layout.padded());
        let (planes, holds_rows, holds_columns, what) = match holding {
            Holding::Signs => (1, true, false, "signs, by rows"),
            Holding::Rows => (layout.planes, true, false, "LLRs, by rows"),
            Holding::Columns => (layout.planes, false, true, "LLRs, by columns"),
            Holding::Both => (layout.planes, true, true, "LLRs, by rows and by columns"),
        };
        // For each RAM and each of its bits: the place in the planes, and the place in a strip.
        let mut parts = vec![Vec::new(); if holds_columns { strips(layout) } else { 1 }];
        let mut sources = Vec::new();
        for bit in 0..planes * width {
            let (plane, lane, position) = (bit / width, bit % width / side, bit % side);
            let line = (position / lanes * planes + plane) * lanes + position % lanes;
            let part = if holds_columns { line / padded } else { 0 };
            sources.push(Source::Bit(part, parts[part].len()));
            parts[part].push((bit, lane * padded + line % padded));
        }
        let widths: Vec<usize> = parts.iter().map(Vec::len).collect();
        let side_bits = usize::from(holds_rows && holds_columns);
        let (depth, row_bits) = (layout.depth(slots) << side_bits, layout.planes * width);
        Self {
            clock: ClockIn::default(),
            row: Wire::default(),
            row_address: Bus::new(layout.address_bits(slots)),
            row_planes: Bus::new(row_bits),
            column: Bus::new(strips(layout)),
            column_address: Bus::new(layout.address_bits(slots)),
            column_bits: Bus::new(lanes * padded),
            address: Bus::new(bits_for(depth)),
            planes: Bus::new(planes * width),
            row_parts: Wiring::new(&[row_bits], &widths, |part, bit| Source::Bit(0, parts[part][bit].0)),
            column_parts: Wiring::new(&[lanes * padded], &widths, |part, bit| {
                Source::Bit(0, parts[part][bit].1)
            }),
            parts: widths.iter().map(|&width| Ram::new(width, depth)).collect(),
            joined: Wiring::new(&widths, &[planes * width], |_, bit| sources[bit]),
            fetched: Delay::new(planes * width, layout.relay()),
            holds_rows: Switch::new(holds_rows),
            holds_columns: Switch::new(holds_columns),
            side_bits: Constant::of(side_bits),
            about: About::new(
                "llr_bank",
                format!("{slots} slots of channel {what}. Latency {}.", Self::latency(layout)),
            ),
        }
    }
}

impl Logic for LlrBank {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, fetched);
        self.row_parts.x.next = self.row_planes.val();
        self.column_parts.x.next = self.column_bits.val();
        for i in 0..self.parts.len() {
            self.parts[i].clock.next = self.clock.val();
            if self.holds_rows.val() && (!self.holds_columns.val() || self.row.val()) {
                self.parts[i].write.next = self.row.val();
                self.parts[i].write_address.next = self.row_address.val() << self.side_bits.val();
                self.parts[i].d.next = self.row_parts.y[i].val();
            } else {
                self.parts[i].write.next = self.column.val().get_bit(i);
                self.parts[i].write_address.next =
                    (self.column_address.val() << self.side_bits.val()) | self.side_bits.val();
                self.parts[i].d.next = self.column_parts.y[i].val();
            }
            self.parts[i].read.next = true;
            self.parts[i].read_address.next = self.address.val();
            self.joined.x[i].next = self.parts[i].q.val();
        }
        self.fetched.d.next = self.joined.y.val();
        self.planes.next = self.fetched.q.val();
    }
}
