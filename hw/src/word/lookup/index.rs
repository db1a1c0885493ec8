//! Where a locator's entry lies in the look-up.
//!
//! The rest of a core holds a word in the order of its positions. Sorting the entries by locator
//! takes no logic, but a wire across the word decoder for every bit of every plane. For a long word
//! those cannot be routed on an ECP5, so there a table turns each locator into its position instead. That
//! takes 300 LUT4s for each read, which a core with a decoder for each half-stage cannot afford.

use crate::hdl::*;
use crate::parts::Delay;
use crate::word::Format;

/// The largest field whose entries are sorted by locator.
const MOST_SORTED_BITS: usize = 6;

/// The index of a locator's entry.
#[derive(LogicBlock)]
pub(super) struct Index {
    /// The clock.
    pub clock: ClockIn,
    /// The locator.
    pub locator: Bus<In>,
    /// Where its entry lies.
    pub index: Bus<Out>,
    table: Vec<Rom>,
    /// The table may be a block RAM, which wants a second register.
    later: Delay,
    about: About,
}

impl Index {
    fn has_table(format: Format) -> bool {
        format.locator_bits > MOST_SORTED_BITS && !format.is_feed_forward
    }

    pub fn latency(format: Format) -> usize {
        2 * usize::from(Self::has_table(format))
    }

    /// The position whose entry lies at each index.
    pub fn positions(format: Format) -> Vec<Option<usize>> {
        match Self::has_table(format) {
            true => several(1 << format.locator_bits, |index| (index < format.n).then_some(index)),
            false => format.positions(),
        }
    }

    pub fn new(format: Format, in_block: bool) -> Self {
        let (bits, positions, latency) = (format.locator_bits, format.positions(), Self::latency(format));
        let table = || {
            let table = Rom::new(bits, 1 << bits, |locator| positions[locator].unwrap_or(0) as u64)
                .says("The position that a locator names.");
            if in_block { table.in_block() } else { table }
        };
        Self {
            clock: ClockIn::default(),
            locator: Bus::new(bits),
            index: Bus::new(bits),
            table: optional(Self::has_table(format), table),
            later: Delay::new(bits, latency),
            about: About::new("index", format!("Where a locator's entry lies. Latency {latency}.")),
        }
    }
}

impl Logic for Index {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, later);
        self.later.d.next = self.locator.val();
        for only in 0..self.table.len() {
            self.table[only].address.next = self.locator.val();
            self.later.d.next = self.table[only].q.val();
        }
        self.index.next = self.later.q.val();
    }
}
