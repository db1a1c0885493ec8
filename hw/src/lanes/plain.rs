//! The plain word decoders of a core.

use super::{parts, words};
use crate::hdl::*;
use crate::layout::Layout;
use crate::word::{Format, PlainDecoder};
use bee_model::Design;

/// A [`PlainDecoder`] for each lane.
#[derive(LogicBlock)]
pub(crate) struct PlainLanes {
    /// The clock.
    pub clock: ClockIn,
    /// Spoils the words on their way.
    pub reset: Wire<In>,
    /// For each part: the stored bits.
    pub bits: Vec<Bus<In>>,
    /// Without this the words are only checked, and pass unchanged.
    pub corrects: Wire<In>,
    /// The bits that every lane erases, in a design with an erasure stage.
    pub erased: Bus<In>,
    /// Each lane's message.
    pub messages: Bus<Out>,
    /// Each lane's grade: 0 for a failure.
    pub message_grades: Bus<Out>,
    /// The lanes whose word is suspect.
    pub suspects: Bus<Out>,
    /// Those in which a bit was flipped.
    pub changes: Bus<Out>,
    lane_bits: Wiring,
    plain: Vec<Shared<PlainDecoder>>,
    joined_bits: Join,
    joined_grades: Join,
    joined_suspects: Join,
    joined_changes: Join,
    about: About,
}

impl PlainLanes {
    /// Clocks from a beat's bits to its messages.
    pub fn latency(design: &Design) -> usize {
        PlainDecoder::latency(design)
    }

    pub fn new(design: &Design) -> Self {
        let (Format { n, grade_bits, .. }, Layout { lanes, width, .. }) =
            (Format::of(design), Layout::of(design));
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            bits: buses(parts(design), width),
            corrects: Wire::default(),
            erased: Bus::new(n),
            messages: Bus::new(lanes * n),
            message_grades: Bus::new(lanes * grade_bits),
            suspects: Bus::new(lanes),
            changes: Bus::new(lanes),
            lane_bits: words(design, 1, lanes),
            plain: copies_unless(design.spec().hold_idle, lanes, {
                let design = design.clone();
                move || PlainDecoder::new(&design)
            }),
            joined_bits: Wiring::join(lanes, n),
            joined_grades: Wiring::join(lanes, grade_bits),
            joined_suspects: Wiring::join(lanes, 1),
            joined_changes: Wiring::join(lanes, 1),
            about: About::new(
                "plain_lanes",
                format!("{lanes} plain word decoder(s). Latency {}.", Self::latency(design)),
            ),
        }
    }
}

impl Logic for PlainLanes {
    #[hdl_gen]
    fn update(&mut self) {
        for p in 0..self.bits.len() {
            self.lane_bits.x[p].next = self.bits[p].val();
        }
        for i in 0..self.plain.len() {
            self.plain[i].clock.next = self.clock.val();
            self.plain[i].reset.next = self.reset.val();
            self.plain[i].bits.next = self.lane_bits.y[i].val();
            self.plain[i].corrects.next = self.corrects.val();
            self.plain[i].erased.next = self.erased.val();
            self.plain[i].front_is_zero.next = false;
            self.joined_bits.x[i].next = self.plain[i].message_bits.val();
            self.joined_grades.x[i].next = self.plain[i].message_grade.val();
            self.joined_suspects.x[i].next = self.plain[i].suspect.val().into();
            self.joined_changes.x[i].next = self.plain[i].changed.val().into();
        }
        self.messages.next = self.joined_bits.y.val();
        self.message_grades.next = self.joined_grades.y.val();
        self.suspects.next = self.joined_suspects.y.val();
        self.changes.next = self.joined_changes.y.val();
    }
}
