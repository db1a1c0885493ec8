//! The soft-aided word decoders of a core.

use super::{parts, words};
use crate::hdl::*;
use crate::layout::Layout;
use crate::parts::Delay;
use crate::word::{Format, Plan, Step, WordDecoder};
use bee_model::Design;

/// A [`WordDecoder`] for each lane.
#[derive(LogicBlock)]
pub(crate) struct SoftLanes {
    /// The clock.
    pub clock: ClockIn,
    /// Spoils the words on their way.
    pub reset: Wire<In>,
    /// The step of a beat, as the beat is announced.
    pub step: Bus<In>,
    /// For each part: the crossing messages, or the stored bits.
    pub bits: Vec<Bus<In>>,
    /// For each part: the planes of the crossing words' grades, the same for every lane.
    pub grades: Vec<Bus<In>>,
    /// For each part: the crossing words have sent messages.
    pub heard: Vec<Wire<In>>,
    /// For each part: the channel's signs, then the planes of its magnitudes.
    pub llrs: Vec<Bus<In>>,
    /// Each lane's message.
    pub messages: Bus<Out>,
    /// Each lane's grade.
    pub message_grades: Bus<Out>,
    /// The lanes whose message differs from their `bits`, a little after the messages.
    pub changes: Bus<Out>,
    /// The lanes whose word is suspect, with the messages.
    pub suspects: Bus<Out>,
    step_later: Delay,
    lane_bits: Wiring,
    lane_grades: Join,
    lane_heard: Join,
    lane_llrs: Wiring,
    words: Vec<Shared<WordDecoder>>,
    joined_bits: Join,
    joined_grades: Join,
    joined_changes: Join,
    joined_suspects: Join,
    word_bits: Constant,
    about: About,
}

impl SoftLanes {
    /// Clocks from a beat's bits to its messages.
    pub fn latency(design: &Design) -> usize {
        Plan::of(design).latency
    }

    /// Clocks from a beat's bits to its LLRs.
    pub fn llrs_after(design: &Design) -> usize {
        Plan::of(design).magnitude_at
    }

    /// Decoders of these `steps`. A beat is announced `lead` clocks before its bits.
    pub fn new(design: &Design, steps: &[Step], lead: usize) -> Self {
        let (Format { n, grade_bits, .. }, Layout { side, lanes, width, llr_bits, .. }) =
            (Format::of(design), Layout::of(design));
        let (parts, step_bits) = (parts(design), bits_for(steps.len()));
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            step: Bus::new(step_bits),
            bits: buses(parts, width),
            grades: buses(parts, grade_bits * side),
            heard: several(parts, |_| Wire::default()),
            llrs: buses(parts, llr_bits * width),
            messages: Bus::new(lanes * n),
            message_grades: Bus::new(lanes * grade_bits),
            changes: Bus::new(lanes),
            suspects: Bus::new(lanes),
            step_later: Delay::new(step_bits, lead - 1),
            lane_bits: words(design, 1, lanes),
            lane_grades: words(design, grade_bits, 1),
            lane_heard: Wiring::new(vec![1; parts], &[n], |_, bit| Source::Bit(bit / side, 0)),
            lane_llrs: words(design, llr_bits, lanes),
            words: copies_unless(design.spec().hold_idle, lanes, {
                let (design, steps) = (design.clone(), steps.to_vec());
                move || WordDecoder::new(&design, &steps)
            }),
            joined_bits: Wiring::join(lanes, n),
            joined_grades: Wiring::join(lanes, grade_bits),
            joined_changes: Wiring::join(lanes, 1),
            joined_suspects: Wiring::join(lanes, 1),
            word_bits: Constant::of(n),
            about: About::new(
                "lanes",
                format!("{lanes} word decoder(s). Latency {}.", Self::latency(design)),
            ),
        }
    }
}

impl Logic for SoftLanes {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, step_later);
        self.step_later.d.next = self.step.val();
        for p in 0..self.bits.len() {
            self.lane_bits.x[p].next = self.bits[p].val();
            self.lane_grades.x[p].next = self.grades[p].val();
            self.lane_heard.x[p].next = self.heard[p].val().into();
            self.lane_llrs.x[p].next = self.llrs[p].val();
        }
        for i in 0..self.words.len() {
            self.words[i].clock.next = self.clock.val();
            self.words[i].reset.next = self.reset.val();
            self.words[i].step.next = self.step_later.q.val();
            self.words[i].bits.next = self.lane_bits.y[i].val();
            self.words[i].grades.next = self.lane_grades.y.val();
            self.words[i].heard.next = self.lane_heard.y.val();
            self.words[i].sign.next = self.lane_llrs.y[i].val() & LOW_BITS;
            self.words[i].magnitude.next = self.lane_llrs.y[i].val() >> self.word_bits.val();
            self.joined_bits.x[i].next = self.words[i].message_bits.val();
            self.joined_grades.x[i].next = self.words[i].message_grade.val();
            self.joined_changes.x[i].next = self.words[i].changed.val().into();
            self.joined_suspects.x[i].next = self.words[i].suspect.val().into();
        }
        self.messages.next = self.joined_bits.y.val();
        self.message_grades.next = self.joined_grades.y.val();
        self.changes.next = self.joined_changes.y.val();
        self.suspects.next = self.joined_suspects.y.val();
    }
}
