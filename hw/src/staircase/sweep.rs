//! The sizes of a staircase core, and the small records that its controller passes around.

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
            waits: [main, plain].map(|latency| Self::read_latency(layout) + latency),
        }
    }

    /// Clocks from a read of a half's memory to its words.
    pub fn read_latency(layout: Layout) -> usize {
        Transposer::read_latency(layout) + 1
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

    pub fn sheet(&self) -> Sheet {
        Sheet { present: 1, opens: 1, visited: 1, slot: bits_for(self.slots()) }
    }

    pub fn round(&self) -> Round {
        Round { decodes: 1, odd: 1, oldest: FRAME_BITS }
    }

    pub fn reading(&self) -> Reading {
        Reading { source: CROSSING + self.sides(), page: self.page_bits() }
    }

    pub fn writing(&self) -> Writing {
        Writing { sends: 1, page: self.page_bits(), keeps: 1, kept_page: bits_for(OLDEST_PAGE + 1) }
    }

    pub fn tag(&self) -> Tag {
        Tag { writing: vec![self.writing().bits(); 2], delivers: 1 }
    }

    pub fn order(&self) -> Order {
        Order {
            reading: vec![self.reading().bits(); 2],
            writing: vec![self.writing().bits(); 2],
            delivers: 1,
            step: self.step_bits(),
            oldest: FRAME_BITS,
            opens: 1,
            slot: bits_for(self.slots()),
        }
    }
}

/// A pair of blocks: whether it exists, whether its older block is the zero block, whether it has
/// been decoded before, and the slot of its newer block.
#[derive(Shape)]
pub(super) struct Sheet {
    pub present: usize,
    pub opens: usize,
    pub visited: usize,
    pub slot: usize,
}

/// A round: whether it decodes, whether its number is odd, and the window's oldest block.
#[derive(Shape)]
pub(super) struct Round {
    pub decodes: usize,
    pub odd: usize,
    pub oldest: usize,
}

/// Where half a word comes from.
#[derive(Shape)]
pub(super) struct Reading {
    pub source: usize,
    pub page: usize,
}

/// What a half's memory stores of the results: the other half's in a page of its transposer, and
/// its own in a page of kept words.
#[derive(Shape)]
pub(super) struct Writing {
    pub sends: usize,
    pub page: usize,
    pub keeps: usize,
    pub kept_page: usize,
}

/// What is wanted of an order when its results come.
#[derive(Shape)]
pub(super) struct Tag {
    pub writing: Vec<usize>,
    pub delivers: usize,
}

/// All that the datapath is told of a pass, with a [`Reading`] and a [`Writing`] for the older half
/// and for the newer.
#[derive(Shape)]
pub(super) struct Order {
    pub reading: Vec<usize>,
    pub writing: Vec<usize>,
    pub delivers: usize,
    pub step: usize,
    pub oldest: usize,
    pub opens: usize,
    pub slot: usize,
}
