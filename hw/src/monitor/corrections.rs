//! The counts of a product or staircase decoder.

use super::Counts;
use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::{Counter, Ones};

/// Where the signs of a beat lie.
#[derive(Clone, Copy, Shape)]
struct Place {
    beat: usize,
    frame: usize,
}

/// Keeps the signs of the frames that a decoder holds, and compares them with the bits that leave.
#[derive(LogicBlock)]
pub(crate) struct Corrections {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// The decoder takes a beat.
    pub take: Wire<In>,
    /// Its number in its frame.
    pub beat: Bus<In>,
    /// Its LLRs.
    pub llrs: Bus<In>,
    /// It ends a frame of the full length.
    pub completes: Wire<In>,
    /// The decoder gives a beat.
    pub gives: Wire<In>,
    /// Its bits.
    pub bits: Bus<In>,
    /// A one for each word that the delivering pass finds to be no codeword in this clock.
    pub failed_words: Bus<In>,
    /// What that adds.
    pub counts: Buses<Counts, Out>,
    sign: Gather,
    frames_in: Counter,
    beats_out: Counter,
    frames_out: Counter,
    write_place: Join<Place>,
    read_place: Join<Place>,
    signs: Ram,
    given: Register,
    was_given: Flop,
    was_last: Flop,
    changes: Ones,
    failures: Ones,
    /// The bits of a frame's last beat that are no spare lanes.
    in_last_beat: Constant,
    about: About,
}

impl Corrections {
    /// The widths of the counts of a decoder with so many `engines`.
    pub fn counts(layout: Layout, engines: usize) -> Counts {
        Counts::of(layout.width, engines * layout.lanes)
    }

    /// For a decoder that holds at most so many whole `frames`.
    pub fn new(layout: Layout, engines: usize, frames: usize) -> Self {
        let Layout { side, width, llr_bits, stream_beats: beats, lanes, .. } = layout;
        let place = Place { beat: bits_for(beats), frame: bits_for(frames + 1) };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            take: Wire::default(),
            beat: Bus::new(place.beat),
            llrs: Bus::new(width * llr_bits),
            completes: Wire::default(),
            gives: Wire::default(),
            bits: Bus::new(width),
            failed_words: Bus::new(engines * lanes),
            counts: Self::counts(layout, engines).buses(),
            sign: Wiring::gather(width * llr_bits, width, |bit| Some((bit + 1) * llr_bits - 1)),
            frames_in: Counter::new(frames + 1),
            beats_out: Counter::new(beats),
            frames_out: Counter::new(frames + 1),
            write_place: Wiring::pack(place),
            read_place: Wiring::pack(place),
            signs: Ram::new(width, (frames + 1) << place.beat),
            given: Register::new(width),
            was_given: Flop::default(),
            was_last: Flop::default(),
            changes: Ones::new(width),
            failures: Ones::new(engines * lanes),
            in_last_beat: Constant::mask(width, |bit| (beats - 1) * width + bit < side * side),
            about: About::new(
                "corrections",
                "Counts the bits that were corrected, and the words that were not.",
            ),
        }
    }
}

impl Logic for Corrections {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, frames_in, beats_out, frames_out, signs, given, was_given, was_last, changes,
            failures
        );
        self.frames_in.clear.next = self.reset.val();
        self.beats_out.clear.next = self.reset.val();
        self.frames_out.clear.next = self.reset.val();
        self.changes.reset.next = self.reset.val();
        self.failures.reset.next = self.reset.val();

        self.frames_in.advance.next = self.completes.val();
        self.sign.x.next = self.llrs.val();
        self.write_place.x.beat.next = self.beat.val();
        self.write_place.x.frame.next = self.frames_in.value.val();
        self.signs.write.next = self.take.val();
        self.signs.write_address.next = self.write_place.y.val();
        self.signs.d.next = self.sign.y.val();

        self.beats_out.advance.next = self.gives.val();
        self.frames_out.advance.next = self.gives.val() && self.beats_out.last.val();
        self.read_place.x.beat.next = self.beats_out.value.val();
        self.read_place.x.frame.next = self.frames_out.value.val();
        self.signs.read.next = self.gives.val();
        self.signs.read_address.next = self.read_place.y.val();
        self.given.d.next = self.bits.val();
        self.was_given.d.next = self.gives.val();
        self.was_last.d.next = self.beats_out.last.val();
        self.changes.valid.next = self.was_given.q.val();
        self.changes.bits.next = self.given.q.val() ^ self.signs.q.val();
        if self.was_last.q.val() {
            self.changes.bits.next = (self.given.q.val() ^ self.signs.q.val()) & self.in_last_beat.val();
        }
        self.counts.corrected_bits.next = self.changes.count.val();

        self.failures.valid.next = true;
        self.failures.bits.next = self.failed_words.val();
        self.counts.uncorrected_words.next = self.failures.count.val();
    }
}
