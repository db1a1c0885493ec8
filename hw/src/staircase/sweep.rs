//! The sizes of a staircase core, and the small records that its controller passes around.

use super::half::HalfMemory;
use crate::hdl::*;
use crate::lanes::{PlainLanes, SoftLanes};
use crate::layout::Layout;
use crate::memory::Transposer;
use crate::stream::FRAME_BITS;
use crate::word::Step;
use bee_model::Design;

/// The sources of half a word, as bits of a one-hot choice. With none set, it is zeros.
pub(super) const KEPT: usize = 0;
pub(super) const FRESH: usize = 1;
/// The transposer of side 0. That of side 1 is the next.
pub(super) const CROSSING: usize = 2;

/// The pages of the older half's kept words: two for the blocks that have left, and this one.
pub(super) const OLDEST_PAGE: usize = 2;

/// A core has one or two *sides*, each with its own word decoders, ledger and transposers: the
/// soft-aided one, if the design has such passes, and then the plain one.
#[derive(Clone, Copy)]
pub(super) struct Sweep {
    pub layout: Layout,
    pub pairs: usize,
    /// The passes of a round, at `iteration * pairs + position`, and those that are soft-aided.
    pub steps: usize,
    pub soft_steps: usize,
    /// Soft-aided passes hear the crossing messages, and do not read the stored bits.
    pub hears: bool,
    pub early_start: bool,
    /// For each side: the clocks from the announcement of a beat to its results.
    waits: [usize; 2],
}

impl Sweep {
    pub fn of(design: &Design) -> Self {
        let (layout, steps) = (Layout::of(design), Step::all(design));
        let soft_steps = steps.iter().filter(|step| step.soft.is_some()).count();
        let plain = PlainLanes::latency(design);
        let main = if soft_steps > 0 { SoftLanes::latency(design) } else { plain };
        Self {
            layout,
            pairs: design.weave().delay(),
            steps: steps.len(),
            soft_steps,
            hears: design.recipe().combines,
            early_start: design.spec().early_start,
            waits: [main, plain].map(|latency| HalfMemory::latency(layout) + latency),
        }
    }

    pub fn has_soft(&self) -> bool {
        self.soft_steps > 0
    }

    /// Whether the plain side corrects, besides delivering.
    pub fn has_tail(&self) -> bool {
        self.steps > self.soft_steps
    }

    pub fn sides(&self) -> usize {
        1 + usize::from(self.has_soft())
    }

    pub fn plain_side(&self) -> usize {
        self.sides() - 1
    }

    /// The side that runs the last iteration.
    pub fn last_side(&self) -> usize {
        if self.has_tail() { self.plain_side() } else { 0 }
    }

    /// The blocks that there is room for: those of the window, and one that is coming in.
    pub fn slots(&self) -> usize {
        self.pairs + 2
    }

    pub fn wait(&self, side: usize) -> usize {
        self.waits[side]
    }

    /// The idle clocks between a pass of a side and one that needs its results. A burst of reads
    /// reaches the last beat written only at the end of its first tile.
    pub fn turnaround(&self, side: usize) -> usize {
        self.wait(side) + Transposer::write_latency(self.layout) - self.layout.tile_beats() - 1
    }

    pub fn step_bits(&self) -> usize {
        bits_for(self.steps)
    }

    pub fn page_bits(&self) -> usize {
        bits_for(self.pairs.max(OLDEST_PAGE + 1))
    }

    /// A pair of blocks: whether it exists, whether its older block is the zero block, whether it
    /// has been decoded before, and the slot of its newer block.
    pub fn sheet(&self) -> Record<4> {
        Record([("present", 1), ("opens", 1), ("visited", 1), ("slot", bits_for(self.slots()))])
    }

    /// A round: whether it decodes, whether its number is odd, and the window's oldest block.
    pub fn round(&self) -> Record<3> {
        Record([("decodes", 1), ("odd", 1), ("oldest", FRAME_BITS)])
    }

    /// Where half a word comes from.
    pub fn reading(&self) -> Record<2> {
        Record([("source", CROSSING + self.sides()), ("page", self.page_bits())])
    }

    /// What a half's memory stores of the results: the other half's in a page of its transposer,
    /// and its own in a page of kept words.
    pub fn writing(&self) -> Record<4> {
        Record([
            ("sends", 1),
            ("page", self.page_bits()),
            ("keeps", 1),
            ("kept_page", bits_for(OLDEST_PAGE + 1)),
        ])
    }

    /// What is wanted of an order when its results come.
    pub fn tag(&self) -> Record<3> {
        let writing = self.writing().width();
        Record([("older_writing", writing), ("newer_writing", writing), ("delivers", 1)])
    }

    /// All that the datapath is told of a pass.
    pub fn order(&self) -> Record<9> {
        let (reading, writing) = (self.reading().width(), self.writing().width());
        Record([
            ("older_reading", reading),
            ("newer_reading", reading),
            ("older_writing", writing),
            ("newer_writing", writing),
            ("delivers", 1),
            ("step", self.step_bits()),
            ("oldest", FRAME_BITS),
            ("opens", 1),
            ("slot", bits_for(self.slots())),
        ])
    }
}

/// The names and widths of the fields of a bus, the first in the low bits.
pub(super) struct Record<const FIELDS: usize>([(&'static str, usize); FIELDS]);

impl<const FIELDS: usize> Record<FIELDS> {
    pub fn width(&self) -> usize {
        self.0.iter().map(|field| field.1).sum()
    }

    pub fn pack(&self) -> Wiring {
        Wiring::pack(&self.0.map(|field| field.1))
    }

    pub fn unpack(&self) -> Wiring {
        Wiring::unpack(&self.0.map(|field| field.1)).named(&self.0.map(|field| field.0))
    }
}
