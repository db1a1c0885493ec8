//! Everything that the word decoders read for one part of a word.

use super::grades::GradeMemory;
use super::llr_store::{LlrStore, PlaneWrite};
use super::transposer::Transposer;
use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::Delay;
use crate::word::{Format, Lanes};
use bee_model::{Design, Structure};

/// The transposing message memory, with the grades and the channel LLRs of the same pages.
///
/// Bits normally come from the crossing words. `fresh`, `kept` and `zero` choose another source;
/// a core that never sets one is built without it.
#[derive(LogicBlock)]
pub(crate) struct WordMemory {
    pub clock: ClockIn,
    pub load: PlaneWrite<In>,
    pub read_page: Bus<In>,
    pub read_beat: Bus<In>,
    /// Read the channel's hard decisions.
    pub fresh: Wire<In>,
    /// Read the words that were last kept: they need no transposing.
    pub kept: Wire<In>,
    pub zero: Wire<In>,
    /// Read the surest zero there is in place of the channel.
    pub certain: Wire<In>,
    pub bits: Bus<Out>,
    pub sign: Bus<Out>,
    pub magnitude: Bus<Out>,
    /// Zero unless the bits are the crossing words', which `crossed` tells.
    pub grades: Bus<Out>,
    pub crossed: Wire<Out>,
    pub write: Wire<In>,
    pub write_last: Wire<In>,
    pub write_page: Bus<In>,
    pub write_beat: Bus<In>,
    pub crossing: Bus<In>,
    pub crossing_grades: Bus<In>,
    /// Keep `own`, the results of this memory's own words.
    pub keep: Wire<In>,
    pub own: Bus<In>,
    transposer: Transposer,
    /// The request, timed for the RAMs that are quicker than the transposer.
    page: Delay,
    beat: Delay,
    certain_later: Delay,
    grade_page: Delay,
    is_fresh: Delay,
    is_kept: Delay,
    is_zero: Delay,
    llr_store: LlrStore,
    grade_memory: GradeMemory,
    kept_words: Ram,
    kept_word: Delay,
    is_crossing: Wire<Local>,
    chosen: Delay,
    held_sign: Delay,
    held_grades: Delay,
    was_crossing: Delay,
    /// The low bits of a page's number that its grades ignore.
    shared_page_bits: Constant,
    beat_bits: Constant,
    about: About,
}

impl WordMemory {
    /// Clocks from a read to its words.
    pub fn latency(layout: Layout) -> usize {
        Transposer::read_latency(layout) + layout.relay()
    }

    /// Clocks from a read until the word decoders give the results of its words.
    pub fn result_after(design: &Design) -> usize {
        Self::latency(Layout::of(design)) + Lanes::latency(design)
    }

    /// Clocks from a write to the first read that sees it.
    pub fn write_latency(layout: Layout) -> usize {
        Transposer::write_latency(layout)
    }

    pub fn new(design: &Design, pages: usize) -> Self {
        let (layout, Format { grade_bits, magnitude_bits, .. }) = (Layout::of(design), Format::of(design));
        let Layout { side, lanes, width, beat_bits, .. } = layout;
        let (page_bits, choice_at) = (bits_for(pages), Transposer::read_latency(layout));
        let request_at = choice_at - 1 - layout.relay();
        // A pass has read all its grades before it writes any, so a frame's two pages share theirs.
        let shared_page_bits = usize::from(design.parameters().structure == Structure::Product);
        Self {
            clock: ClockIn::default(),
            load: PlaneWrite::new(layout, pages),
            read_page: Bus::new(page_bits),
            read_beat: Bus::new(beat_bits),
            fresh: Wire::default(),
            kept: Wire::default(),
            zero: Wire::default(),
            certain: Wire::default(),
            bits: Bus::new(width),
            sign: Bus::new(width),
            magnitude: Bus::new(magnitude_bits * width),
            grades: Bus::new(grade_bits * side),
            crossed: Wire::default(),
            write: Wire::default(),
            write_last: Wire::default(),
            write_page: Bus::new(page_bits),
            write_beat: Bus::new(beat_bits),
            crossing: Bus::new(width),
            crossing_grades: Bus::new(grade_bits * lanes),
            keep: Wire::default(),
            own: Bus::new(width),
            transposer: Transposer::new(layout, pages),
            page: Delay::new(page_bits, request_at),
            beat: Delay::new(beat_bits, request_at),
            certain_later: Delay::new(1, request_at),
            grade_page: Delay::new(page_bits, layout.relay()),
            is_fresh: Delay::new(1, choice_at),
            is_kept: Delay::new(1, choice_at),
            is_zero: Delay::new(1, choice_at),
            llr_store: LlrStore::new(layout, pages, layout.relay() + Lanes::magnitude_after(design)),
            grade_memory: GradeMemory::new(layout, grade_bits, pages >> shared_page_bits),
            kept_words: Ram::new(width, layout.beats),
            kept_word: Delay::new(width, layout.relay()),
            is_crossing: Wire::default(),
            chosen: Delay::new(width, layout.relay()),
            held_sign: Delay::new(width, layout.relay()),
            held_grades: Delay::new(grade_bits * side, layout.relay()),
            was_crossing: Delay::new(1, layout.relay()),
            shared_page_bits: Constant::of(shared_page_bits),
            beat_bits: Constant::of(beat_bits),
            about: About::new(
                "word_memory",
                format!(
                    "The messages, grades and channel LLRs that words are made from. Read latency {}.",
                    Self::latency(layout)
                ),
            ),
        }
    }
}

impl Logic for WordMemory {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self,
            clock,
            transposer,
            page,
            beat,
            certain_later,
            grade_page,
            is_fresh,
            is_kept,
            is_zero,
            llr_store
        );
        clock!(
            self,
            clock,
            grade_memory,
            kept_words,
            kept_word,
            chosen,
            held_sign,
            held_grades,
            was_crossing
        );
        self.llr_store.load.enable.next = self.load.enable.val();
        self.llr_store.load.page.next = self.load.page.val();
        self.llr_store.load.plane.next = self.load.plane.val();
        self.llr_store.load.beat.next = self.load.beat.val();
        self.llr_store.load.bits.next = self.load.bits.val();

        self.transposer.write.next = self.write.val();
        self.transposer.write_page.next = self.write_page.val();
        self.transposer.write_beat.next = self.write_beat.val();
        self.transposer.rows.next = self.crossing.val();
        self.grade_memory.last.next = self.write_last.val();
        self.grade_memory.write_page.next = self.write_page.val() >> self.shared_page_bits.val();
        self.grade_memory.grades.next = self.crossing_grades.val();
        self.kept_words.write.next = self.write.val() && self.keep.val();
        self.kept_words.write_address.next = self.write_beat.val();
        self.kept_words.d.next = self.own.val();

        self.transposer.read_page.next = self.read_page.val();
        self.transposer.read_beat.next = self.read_beat.val();
        self.page.d.next = self.read_page.val();
        self.beat.d.next = self.read_beat.val();
        self.certain_later.d.next = self.certain.val().into();
        self.llr_store.address.next = (self.page.q.val() << self.beat_bits.val()) | self.beat.q.val();
        self.llr_store.certain.next = self.certain_later.q.val().any();
        self.grade_page.d.next = self.page.q.val();
        self.grade_memory.read_page.next = self.grade_page.q.val() >> self.shared_page_bits.val();
        self.kept_words.read.next = true;
        self.kept_words.read_address.next = self.beat.q.val();
        self.kept_word.d.next = self.kept_words.q.val();

        self.is_fresh.d.next = self.fresh.val().into();
        self.is_kept.d.next = self.kept.val().into();
        self.is_zero.d.next = self.zero.val().into();
        self.is_crossing.next = !(self.is_fresh.q.val() | self.is_kept.q.val() | self.is_zero.q.val()).any();
        if self.is_zero.q.val().any() {
            self.chosen.d.next = 0.into();
        } else if self.is_fresh.q.val().any() {
            self.chosen.d.next = self.llr_store.sign.val();
        } else if self.is_kept.q.val().any() {
            self.chosen.d.next = self.kept_word.q.val();
        } else {
            self.chosen.d.next = self.transposer.columns.val();
        }
        self.held_sign.d.next = self.llr_store.sign.val();
        self.held_grades.d.next = self.grade_memory.q.val() & self.is_crossing.val();
        self.was_crossing.d.next = self.is_crossing.val().into();

        self.bits.next = self.chosen.q.val();
        self.sign.next = self.held_sign.q.val();
        self.magnitude.next = self.llr_store.magnitude.val();
        self.grades.next = self.held_grades.q.val();
        self.crossed.next = self.was_crossing.q.val().any();
    }
}
