//! The word decoder, put together from the blocks that its algorithm needs.

use super::attempts::Attempts;
use super::bounded_distance::BoundedDistance;
use super::combine::Combine;
use super::difference::Difference;
use super::first_attempt::FirstAttempt;
use super::grade::Grade;
use super::message::Message;
use super::recombine::Recombine;
use super::shortcut::Shortcut;
use super::suspicion::Suspicion;
use super::syndrome::Syndrome;
use super::{Format, Step};
use crate::hdl::*;
use crate::parts::{Delay, LongDelay};
use bee_model::Design;

/// Which blocks a design has, and when each gets a word, in clocks after the word comes in.
pub(crate) struct Plan {
    /// The input is the crossing messages combined with the channel.
    combines: bool,
    /// The input is stored bits, and the first attempt is combined with the channel.
    recombines: bool,
    attempts: bool,
    /// The first attempt has a block of its own, and is not the first test pattern.
    first: bool,
    grades: bool,
    hard_at: usize,
    first_at: usize,
    reliability_at: usize,
    winner_at: usize,
    outcome_at: usize,
    pub magnitude_at: usize,
    pub latency: usize,
}

impl Plan {
    pub fn of(design: &Design) -> Self {
        Self::of_steps(design, &[])
    }

    /// The plan of a decoder that serves only these `steps`.
    pub fn of_steps(design: &Design, steps: &[Step]) -> Self {
        let format = Format::of_steps(design, steps);
        let (combines, recombines) = (format.recipe.combines, format.recipe.recombines);
        let (attempts, grades) = (format.tested > 0, format.grades > 1);
        let hard_at = if combines { Combine::latency(format) } else { 0 };
        let first_at = hard_at + Syndrome::LATENCY + BoundedDistance::latency(format);
        let reliability_at = if recombines { first_at + Recombine::latency(format) } else { hard_at };
        let winner_at = if attempts { reliability_at + Attempts::times(format).outcome } else { first_at };
        let outcome_at = winner_at + if grades { Grade::LATENCY } else { 0 };
        Self {
            magnitude_at: if recombines { first_at + Recombine::TO_MAGNITUDE } else { 0 },
            latency: if recombines && !attempts { reliability_at } else { outcome_at + Message::LATENCY },
            combines,
            recombines,
            attempts,
            first: format.recipe.test_bits == 0,
            grades,
            hard_at,
            first_at,
            reliability_at,
            winner_at,
            outcome_at,
        }
    }
}

/// Takes a word every clock, and never stalls.
#[derive(LogicBlock)]
pub(crate) struct WordDecoder {
    /// The clock.
    pub clock: ClockIn,
    /// Spoils the words on their way.
    pub reset: Wire<In>,
    /// The number of the step, one clock before the word.
    pub step: Bus<In>,
    /// The crossing messages' bits, or the stored bits.
    pub bits: Bus<In>,
    /// The planes of the grades of the crossing messages.
    pub grades: Bus<In>,
    /// The positions that have a crossing message.
    pub heard: Bus<In>,
    /// The channel's hard decisions, with its magnitudes.
    pub sign: Bus<In>,
    /// The planes of the channel's magnitudes. A decoder that recombines takes them later than the word.
    pub magnitude: Bus<In>,
    /// The bits that the word sends on.
    pub message_bits: Bus<Out>,
    /// Their grade: 0 for a failure.
    pub message_grade: Bus<Out>,
    /// The word failed, or t bits or more were flipped. This comes with the message.
    pub suspect: Wire<Out>,
    /// The message differs from `bits`. This comes two clocks after it.
    pub changed: Wire<Out>,
    hard: Bus<Local>,
    outcome: Bus<Local>,
    /// The step, as the first attempt, the other attempts, the grade and the message need it.
    first_step: Delay,
    attempts_step: Delay,
    grade_step: Delay,
    message_step: Delay,
    combine: Vec<Combine>,
    syndrome: Syndrome,
    first_attempt: Vec<FirstAttempt>,
    first: Bus<Local>,
    recombine: Vec<Recombine>,
    syndrome_later: Vec<Delay>,
    first_later: Vec<Delay>,
    attempts: Vec<Attempts>,
    shortcut: Vec<Shortcut>,
    grade: Vec<Grade>,
    word_later: LongDelay,
    frozen_later: LongDelay,
    fallback_later: LongDelay,
    message: Message,
    grade_later: Delay,
    bits_later: LongDelay,
    difference: Difference,
    valid_bits: Gather,
    flipped: Delay,
    suspicion: Suspicion,
    combines: Switch,
    sends_candidate: Switch,
    about: About,
}

impl WordDecoder {
    /// A code of more bits than this is long.
    const LONG: usize = 192;
    pub const CHANGED_AFTER: usize = Difference::LATENCY;

    pub fn new(design: &Design, steps: &[Step]) -> Self {
        let (format, plan) = (Format::of_steps(design, steps), Plan::of_steps(design, steps));
        let (n, step_bits, times) = (format.n, bits_for(steps.len()), Attempts::times(format));
        let flips = if plan.attempts { format.most_flips() } else { format.t };
        let planes_wait = (plan.outcome_at + 1).saturating_sub(plan.reliability_at);
        let syndrome_wait = plan.reliability_at + times.syndrome - plan.hard_at - Syndrome::LATENCY;
        let first_wait = plan.reliability_at + times.first - plan.first_at;
        // `bee` looks up a plane more than `graded`, and a long code leaves it few block RAMs.
        let in_luts = format.recipe.erasures > 0 && n > Self::LONG;
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            step: Bus::new(step_bits),
            bits: Bus::new(n),
            grades: Bus::new(format.grade_bits * n),
            heard: Bus::new(n),
            sign: Bus::new(n),
            magnitude: Bus::new(format.magnitude_bits * n),
            message_bits: Bus::new(n),
            message_grade: Bus::new(format.grade_bits),
            suspect: Wire::default(),
            changed: Wire::default(),
            hard: Bus::new(n),
            outcome: Bus::new(format.outcome_bits(flips)),
            first_step: Delay::new(step_bits, plan.hard_at + Syndrome::LATENCY),
            attempts_step: Delay::new(step_bits, plan.reliability_at),
            grade_step: Delay::new(step_bits, plan.winner_at),
            message_step: Delay::new(step_bits, plan.outcome_at),

            combine: optional(plan.combines, || Combine::new(format, steps)),
            syndrome: Syndrome::new(format),
            first_attempt: optional(plan.first, || FirstAttempt::new(format, steps)),
            first: Bus::new(format.outcome_bits(format.t)),
            recombine: optional(plan.recombines, || Recombine::new(format, steps, plan.first_at)),
            syndrome_later: optional(plan.attempts, || Delay::new(format.syndrome_bits(), syndrome_wait)),
            first_later: optional(plan.attempts, || Delay::new(format.outcome_bits(format.t), first_wait)),
            attempts: optional(plan.attempts, || Attempts::new(format, steps)),
            shortcut: optional(plan.attempts && design.spec().hold_idle, || {
                Shortcut::new(format, steps, plan.winner_at - plan.hard_at - Syndrome::LATENCY)
            }),
            grade: optional(plan.grades, || Grade::new(format, steps)),
            word_later: LongDelay::new(n, planes_wait, in_luts),
            frozen_later: LongDelay::new(n, planes_wait, in_luts),
            fallback_later: LongDelay::new(n, planes_wait, in_luts),

            message: Message::new(format, steps, flips, !design.weave().is_stream()),
            grade_later: Delay::new(format.grade_bits, plan.latency - plan.outcome_at),
            bits_later: LongDelay::new(n, plan.latency, in_luts),
            difference: Difference::new(n),
            valid_bits: format.valid_bits(flips),
            flipped: Delay::new(1, Message::LATENCY + Self::CHANGED_AFTER),
            suspicion: Suspicion::new(format, flips, Message::LATENCY),
            combines: Switch::new(plan.combines),
            sends_candidate: Switch::new(plan.recombines && !plan.attempts),
            about: About::new(
                "word_decoder",
                format!(
                    "The {} decoder of one {n}-bit word a clock. Latency {}.",
                    design.spec().decoder,
                    plan.latency
                ),
            ),
        }
    }
}

impl Logic for WordDecoder {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, syndrome, message, grade_later, bits_later, difference, flipped);
        clock!(self, clock, first_step, attempts_step, grade_step, message_step);
        clock!(self, clock, word_later, frozen_later, fallback_later);
        self.first_step.d.next = self.step.val();
        self.attempts_step.d.next = self.step.val();
        self.grade_step.d.next = self.step.val();
        self.message_step.d.next = self.step.val();
        self.word_later.reset.next = self.reset.val();
        self.frozen_later.reset.next = self.reset.val();
        self.fallback_later.reset.next = self.reset.val();
        self.frozen_later.d.next = 0.into();
        self.fallback_later.d.next = 0.into();

        // Plain BDD. Each block that the design has then takes over a part of it.
        self.hard.next = self.bits.val();
        self.syndrome.word.next = self.hard.val();
        self.first.next = 0.into();
        for only in 0..self.first_attempt.len() {
            self.first_attempt[only].clock.next = self.clock.val();
            self.first_attempt[only].step.next = self.first_step.q.val();
            self.first_attempt[only].syndrome.next = self.syndrome.syndrome.val();
            self.first.next = self.first_attempt[only].outcome.val();
        }
        self.outcome.next = self.first.val();
        self.grade_later.d.next = self.outcome.val().get_bit(0).into();
        self.word_later.d.next = self.hard.val();
        self.message.falls_back.next = false;

        for only in 0..self.combine.len() {
            self.combine[only].clock.next = self.clock.val();
            self.combine[only].step.next = self.step.val();
            self.combine[only].sign.next = self.sign.val();
            self.combine[only].magnitude.next = self.magnitude.val();
            self.combine[only].bits.next = self.bits.val();
            self.combine[only].grades.next = self.grades.val();
            self.combine[only].heard.next = self.heard.val();
            self.hard.next = self.combine[only].hard.val();
        }
        for only in 0..self.recombine.len() {
            self.recombine[only].clock.next = self.clock.val();
            self.recombine[only].reset.next = self.reset.val();
            self.recombine[only].step.next = self.step.val();
            self.recombine[only].word.next = self.bits.val();
            self.recombine[only].sign.next = self.sign.val();
            self.recombine[only].magnitude.next = self.magnitude.val();
            self.recombine[only].first.next = self.first.val();
            self.word_later.d.next = self.recombine[only].unflipped.val();
            self.frozen_later.d.next = self.recombine[only].firm.val();
            self.fallback_later.d.next = self.recombine[only].candidate.val();
        }
        for only in 0..self.attempts.len() {
            self.syndrome_later[only].clock.next = self.clock.val();
            self.syndrome_later[only].d.next = self.syndrome.syndrome.val();
            self.first_later[only].clock.next = self.clock.val();
            self.first_later[only].d.next = self.first.val();
            self.attempts[only].clock.next = self.clock.val();
            self.attempts[only].reset.next = self.reset.val();
            self.attempts[only].step.next = self.attempts_step.q.val();
            self.attempts[only].syndrome.next = self.syndrome_later[only].q.val();
            self.attempts[only].first.next = self.first_later[only].q.val();
            if self.combines.val() {
                self.attempts[only].hard.next = self.combine[0].hard.val();
                self.attempts[only].reliability.next = self.combine[0].reliability.val();
                self.attempts[only].firm.next = self.combine[0].firm.val();
            } else {
                self.attempts[only].hard.next = self.recombine[0].word_later.val();
                self.attempts[only].reliability.next = self.recombine[0].reliability.val();
                self.attempts[only].firm.next = self.recombine[0].firm.val();
                self.message.falls_back.next = !self.attempts[only].overruled.val();
            }
            self.outcome.next = self.attempts[only].outcome.val();
        }
        for only in 0..self.shortcut.len() {
            self.shortcut[only].clock.next = self.clock.val();
            self.shortcut[only].syndrome.next = self.syndrome.syndrome.val();
            self.shortcut[only].step.next = self.grade_step.q.val();
            self.shortcut[only].found.next = self.attempts[0].outcome.val();
            self.shortcut[only].found_cost.next = self.attempts[0].cost.val();
            self.shortcut[only].found_later.next = self.attempts[0].overruled.val();
            self.outcome.next = self.shortcut[only].outcome.val();
            self.message.falls_back.next = !self.combines.val() && !self.shortcut[only].overruled.val();
        }
        for only in 0..self.grade.len() {
            self.grade[only].clock.next = self.clock.val();
            self.grade[only].step.next = self.grade_step.q.val();
            self.grade[only].winner.next = self.attempts[0].outcome.val();
            self.grade[only].cost.next = self.attempts[0].cost.val();
            for one in 0..self.shortcut.len() {
                self.grade[only].winner.next = self.shortcut[one].outcome.val();
                self.grade[only].cost.next = self.shortcut[one].cost.val();
            }
            self.outcome.next = self.grade[only].outcome.val();
            self.grade_later.d.next = self.grade[only].grade.val();
        }

        self.message.step.next = self.message_step.q.val();
        self.message.outcome.next = self.outcome.val();
        self.message.word.next = self.word_later.q.val();
        self.message.frozen.next = self.frozen_later.q.val();
        self.message.fallback.next = self.fallback_later.q.val();
        self.message_bits.next = self.message.bits.val();
        if self.sends_candidate.val() {
            self.message_bits.next = self.recombine[0].candidate.val();
        }
        self.message_grade.next = self.grade_later.q.val();
        self.suspicion.clock.next = self.clock.val();
        self.suspicion.outcome.next = self.outcome.val();
        self.suspect.next = self.suspicion.suspect.val();

        // Without a combiner, only a flip can change a word.
        self.valid_bits.x.next = self.outcome.val();
        self.flipped.d.next = self.valid_bits.y.val().any().into();
        self.changed.next = self.flipped.q.val().any();
        self.bits_later.reset.next = self.reset.val();
        self.bits_later.d.next = self.bits.val();
        self.difference.a.next = self.message.bits.val();
        self.difference.b.next = self.bits_later.q.val();
        if self.combines.val() {
            self.changed.next = self.difference.differs.val();
        }
    }
}
