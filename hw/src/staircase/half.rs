//! The memory of one half of a staircase's words.

use super::sweep::{CROSSING, FRESH, KEPT, OLDEST_PAGE, Reading, Sweep, Writing};
use crate::hdl::*;
use crate::layout::Layout;
use crate::memory::{GradeMemory, Selector, Transposer};
use crate::parts::Delay;
use crate::word::Format;
use bee_model::Design;

bundle! {
    /// One side's use of a half's memory.
    HalfPort<Ask, Answer> {
        /// A beat is announced.
        read: Wire<Ask>,
        /// Its number.
        read_beat: Bus<Ask>,
        /// Its source and page.
        reading: Bus<Ask>,
        /// Its bits, the read latency later.
        bits: Bus<Answer>,
        /// The next clock has results.
        write: Wire<Ask>,
        /// Their beat.
        write_beat: Bus<Ask>,
        /// Where they go.
        writing: Bus<Ask>,
        /// The results for this half.
        own: Bus<Ask>,
        /// The results for the other half, which cross the words of this one.
        crossing: Bus<Ask>,
        /// The planes of their grades.
        result_grades: Bus<Ask>,
        /// They are the last of their pass.
        result_last: Wire<Ask>,
    }
}

/// Gives the columns of older blocks, or the rows of newer ones.
///
/// Each side writes a transposer of its own, with a page for each position in the window, and
/// may read the other's. A block at either end of the window has only one pair, so nothing
/// transposes it between two visits: its words are kept as they are.
#[derive(LogicBlock)]
pub(super) struct HalfMemory {
    /// The clock.
    pub clock: ClockIn,
    /// A port for each side.
    pub sides: Vec<HalfPort<In, Out>>,
    /// The channel's signs, the transposer's read latency after their beat.
    pub fresh: Bus<In>,
    /// With side 0's bits: the planes of the crossing words' grades, or zero.
    pub grades: Bus<Out>,
    /// With side 0's bits: they are the crossing words'.
    pub crossed: Wire<Out>,
    readings: Vec<Split<Reading>>,
    writings: Vec<Split<Writing>>,
    transposers: Vec<Transposer>,
    /// Where each side's results are sent, as they come out.
    sent: Vec<Flop>,
    sent_pages: Vec<Register>,
    grade_memories: Vec<GradeMemory>,
    grade_request: Delay,
    grade_reading: Split<Reading>,
    grade_selector: Selector,
    was_crossed: Delay,
    keepers: Join,
    kept_selector: Selector,
    keeping: Delay,
    kept_write_address: Delay,
    kept_read_address: Delay,
    kept_words: Ram,
    kept: Delay,
    sources: Vec<Delay>,
    selectors: Vec<Selector>,
    /// For each side: the sources that it ever reads.
    uses: Vec<Constant>,
    /// With no tail, the plain side's transposer takes side 0's page 0, which is to be delivered.
    only_delivers: Switch,
    beat_bits: Constant,
    about: About,
}

// The hardware description below can only name these by their values.
const _: () = assert!(KEPT == 0 && FRESH == 1 && CROSSING == 2);

impl HalfMemory {
    /// The sources that a side ever reads.
    fn uses(sweep: Sweep, is_older: bool, side: usize) -> Vec<bool> {
        let (tail, stores) = (sweep.has_tail(), !sweep.hears);
        match (is_older, sweep.has_soft(), side) {
            (_, false, _) => vec![true, !is_older, true],
            (true, true, 0) => vec![stores, false, true, tail && sweep.hears],
            (true, true, _) => vec![true, false, false, tail],
            (false, true, 0) => vec![stores, stores, !tail || sweep.soft_steps > sweep.pairs, tail],
            (false, true, _) => vec![true, false, tail, true],
        }
    }

    pub fn new(design: &Design, sweep: Sweep, is_older: bool) -> Self {
        let (layout, sides, grade_bits) = (sweep.layout, sweep.sides(), Format::of(design).grade_bits);
        let Layout { side, lanes, width, beat_bits, .. } = layout;
        let (turned_at, latency) = (Transposer::read_latency(layout), Sweep::read_latency(layout));
        let kept_pages = if is_older { OLDEST_PAGE + 1 } else { 1 };
        let pages = |writer: usize| if writer == 1 && !sweep.has_tail() { 1 } else { sweep.pairs };
        let port = |_| HalfPort {
            read: Wire::default(),
            read_beat: Bus::new(beat_bits),
            reading: Bus::new(sweep.reading().bits()),
            bits: Bus::new(width),
            write: Wire::default(),
            write_beat: Bus::new(beat_bits),
            writing: Bus::new(sweep.writing().bits()),
            own: Bus::new(width),
            crossing: Bus::new(width),
            result_grades: Bus::new(grade_bits * lanes),
            result_last: Wire::default(),
        };
        let (name, words) =
            if is_older { ("older_half", "columns of older") } else { ("newer_half", "rows of newer") };
        Self {
            clock: ClockIn::default(),
            sides: several(sides, port),
            fresh: Bus::new(width),
            grades: Bus::new(grade_bits * side),
            crossed: Wire::default(),
            readings: several(sides, |_| Wiring::unpack(sweep.reading())),
            writings: several(sides, |_| Wiring::unpack(sweep.writing())),
            transposers: several(sides, |writer| Transposer::new(layout, pages(writer), side)),
            sent: several(sides, |_| Flop::default()),
            sent_pages: several(sides, |_| Register::new(sweep.page_bits())),
            grade_memories: several(sides, |_| GradeMemory::new(layout, grade_bits, sweep.pairs)),
            grade_request: Delay::new(sweep.reading().bits(), latency - 2),
            grade_reading: Wiring::unpack(sweep.reading()),
            grade_selector: Selector::new(sides, grade_bits * side),
            was_crossed: Delay::new(1, 2),
            keepers: Wiring::join(sides, 1),
            kept_selector: Selector::new(sides, width),
            keeping: Delay::new(1, 2),
            kept_write_address: Delay::new(layout.address_bits(kept_pages), 2),
            kept_read_address: Delay::new(layout.address_bits(kept_pages), turned_at - 1 - layout.relay()),
            kept_words: Ram::new(width, layout.depth(kept_pages)),
            kept: Delay::new(width, layout.relay()),
            sources: several(sides, |_| Delay::new(CROSSING + sides, turned_at - 1)),
            selectors: several(sides, |_| Selector::new(CROSSING + sides, width)),
            uses: several(sides, |side| {
                Constant::mask(CROSSING + sides, |source| Self::uses(sweep, is_older, side)[source])
            }),
            only_delivers: Switch::new(!sweep.has_tail()),
            beat_bits: Constant::of(beat_bits),
            about: About::new(name, format!("The {words} blocks. Read latency {latency}.")),
        }
    }
}

impl Logic for HalfMemory {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, grade_request, grade_selector, was_crossed, kept_selector, keeping);
        clock!(self, clock, kept_write_address, kept_read_address, kept_words, kept);
        self.grade_request.d.next = self.sides[0].reading.val();
        self.grade_reading.x.next = self.grade_request.q.val();
        self.grade_selector.select.next = self.grade_reading.y.source.val() >> 2;
        self.was_crossed.d.next = self.grade_selector.select.val().any().into();
        self.grades.next = self.grade_selector.q.val();
        self.crossed.next = self.was_crossed.q.val().any();

        // Each side's results.
        for s in 0..self.sides.len() {
            self.writings[s].x.next = self.sides[s].writing.val();
            self.transposers[s].clock.next = self.clock.val();
            if s == 1 && self.only_delivers.val() {
                self.transposers[s].write.next =
                    self.sides[0].write.val() && self.writings[0].y.page.val() == 0;
                self.transposers[s].write_page.next = 0.into();
                self.transposers[s].write_beat.next = self.sides[0].write_beat.val();
                self.transposers[s].rows.next = self.sides[0].crossing.val();
            } else {
                self.transposers[s].write.next =
                    self.sides[s].write.val() && self.writings[s].y.sends.val().any();
                self.transposers[s].write_page.next = self.writings[s].y.page.val() & LOW_BITS;
                self.transposers[s].write_beat.next = self.sides[s].write_beat.val();
                self.transposers[s].rows.next = self.sides[s].crossing.val();
            }
            self.sent[s].clock.next = self.clock.val();
            self.sent[s].d.next = self.writings[s].y.sends.val().any();
            self.sent_pages[s].clock.next = self.clock.val();
            self.sent_pages[s].d.next = self.writings[s].y.page.val();
            self.grade_memories[s].clock.next = self.clock.val();
            self.grade_memories[s].grades.next = self.sides[s].result_grades.val();
            self.grade_memories[s].last.next = self.sides[s].result_last.val() && self.sent[s].q.val();
            self.grade_memories[s].write_page.next = self.sent_pages[s].q.val() & LOW_BITS;
            self.grade_memories[s].read_page.next = self.grade_reading.y.page.val() & LOW_BITS;
            self.grade_selector.choices[s].next = 0.into();
            if self.uses[0].val().get_bit(s + 2) {
                self.grade_selector.choices[s].next = self.grade_memories[s].q.val();
            }

            self.keepers.x[s].next = self.writings[s].y.keeps.val() & self.sides[s].write.val();
            self.kept_selector.choices[s].next = self.sides[s].own.val();
            if s == 1 && self.only_delivers.val() {
                self.keepers.x[s].next = 0.into();
                self.kept_selector.choices[s].next = 0.into();
            }
            if s == 0 || self.keepers.x[s].val().any() {
                self.kept_write_address.d.next = ((self.writings[s].y.kept_page.val()
                    << self.beat_bits.val())
                    | self.sides[s].write_beat.val())
                    & LOW_BITS;
            }
        }
        self.kept_selector.select.next = self.keepers.y.val();
        self.keeping.d.next = self.keepers.y.val().any().into();
        self.kept_words.write.next = self.keeping.q.val().any();
        self.kept_words.write_address.next = self.kept_write_address.q.val();
        self.kept_words.d.next = self.kept_selector.q.val();
        self.kept_words.read.next = true;
        self.kept_words.read_address.next = self.kept_read_address.q.val();
        self.kept.d.next = self.kept_words.q.val();

        // Each side's words. The schedule never lets two sides read one source at once.
        for s in 0..self.sides.len() {
            self.transposers[s].read.next = false;
            self.transposers[s].read_page.next = 0.into();
            self.transposers[s].read_beat.next = 0.into();
        }
        self.kept_read_address.d.next = 0.into();
        for s in 0..self.sides.len() {
            self.readings[s].x.next = self.sides[s].reading.val();
            self.sources[s].clock.next = self.clock.val();
            self.sources[s].d.next = self.readings[s].y.source.val();
            self.selectors[s].clock.next = self.clock.val();
            self.selectors[s].select.next = self.sources[s].q.val();
            self.selectors[s].choices[0].next = 0.into();
            self.selectors[s].choices[1].next = 0.into();
            if self.uses[s].val().get_bit(0) {
                self.selectors[s].choices[0].next = self.kept.q.val();
                if self.sides[s].read.val() && self.readings[s].y.source.val().get_bit(0) {
                    self.kept_read_address.d.next = ((self.readings[s].y.page.val() << self.beat_bits.val())
                        | self.sides[s].read_beat.val())
                        & LOW_BITS;
                }
            }
            if self.uses[s].val().get_bit(1) {
                self.selectors[s].choices[1].next = self.fresh.val();
            }
            for t in 0..self.transposers.len() {
                self.selectors[s].choices[t + 2].next = 0.into();
                if self.uses[s].val().get_bit(t + 2) {
                    self.selectors[s].choices[t + 2].next = self.transposers[t].columns.val();
                    if self.sides[s].read.val() && self.readings[s].y.source.val().get_bit(t + 2) {
                        self.transposers[t].read.next = true;
                        self.transposers[t].read_page.next = self.readings[s].y.page.val() & LOW_BITS;
                        self.transposers[t].read_beat.next = self.sides[s].read_beat.val();
                    }
                }
            }
            self.sides[s].bits.next = self.selectors[s].q.val();
        }
    }
}
