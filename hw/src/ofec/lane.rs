//! One or two word decoders, soft or plain, with all that feeds them.

use super::channel::Channel;
use super::duties::Duties;
use super::link::Link;
use super::row_timer::Progress;
use super::schedule::{Message, Schedule};
use super::trace::{Trace, TraceChannel};
use super::turn::{Turn, TurnDelay};
use super::verdict::Report;
use super::words::{Decoded, PlainWord, SoftWord, whole};
use super::{HALF, Halves, ROW_BITS, SEGMENTS};
use crate::hdl::*;
use crate::parts::{Delay, PulseDelay};

/// Serves a stage in each slot. Correcting in place is message passing too: a plain stage hears the bits
/// as each crossing word last left them. A word that is not decoded sends on the bits as they stand, so
/// every bit reaches the check.
#[derive(LogicBlock)]
pub(super) struct Lane {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// {row time, slot, word, valid}.
    pub turn: Bus<In>,
    /// Where the stream stands in that turn.
    pub progress: Buses<Progress, In>,
    /// The stream was seen from its start, so its opening words have a front of zeros.
    pub trusted: Wire<In>,
    /// The turn when its messages are heard.
    pub heard_turn: Bus<Out>,
    /// The channel values of its backs then, from the ingress.
    pub received: Vec<Bus<In>>,
    /// They are of opening words in the first stage.
    pub proves: Wire<Out>,
    /// The channel values that each lane passes on, and those of the ingress's odd rows: {values, turn}.
    pub channels: Buses<Vec<Halves>, In>,
    /// Those that this lane passes on.
    pub channel: Buses<Halves, Out>,
    /// What each lane sends: {grades, bits, turn}.
    pub messages: Buses<Vec<Halves>, In>,
    /// What this lane sends.
    pub message: Buses<Halves, Out>,
    /// With that, how its words fared: {failed, suspect, opening, exists, turn}.
    pub report: Bus<Out>,
    /// A clock later, each word decoder's fields of the trace port.
    pub shown: Vec<Bus<Out>>,
    duties: Duties,
    turn_later: TurnDelay,
    heard: Split<Turn>,
    front_link: Link,
    back_link: Link,
    channel_values: Vec<Channel>,
    values: Vec<Join<Halves>>,
    bits: Vec<Join<Halves>>,
    grades: Vec<Join<Halves>>,
    soft: Vec<Shared<SoftWord>>,
    plain: Vec<Shared<PlainWord>>,
    hold: Hold<Vec<Decoded>>,
    sent_turn: TurnDelay,
    sent: Split<Turn>,
    was_decoded: PulseDelay,
    exists: Delay,
    opening: Delay,
    stage: Delay,
    row: Delay,
    front_sent: Join<Message>,
    back_sent: Join<Message>,
    suspects: Join,
    failures: Join,
    reported: Join<Report>,
    traces: Vec<TraceChannel>,
    /// The number of each decoder's first word.
    first_word: Vec<Constant>,
    front_bits: Constant,
    is_soft: Switch,
    about: About,
}

/// A lane's word decoders of one kind, if they are `wanted`.
fn decoders<B: 'static>(
    schedule: &Schedule,
    lane: usize,
    wanted: bool,
    build: fn(&Schedule, usize) -> B,
) -> Vec<Shared<B>> {
    let (count, schedule) = (if wanted { schedule.allocation.words } else { 0 }, schedule.clone());
    copies_unless(schedule.holds_idle, count, move || build(&schedule, lane))
}

impl Lane {
    pub fn new(schedule: &Schedule, lane: usize) -> Self {
        let (allocation, turn, is_soft) = (schedule.allocation, schedule.turn(), schedule.is_soft(lane));
        let (words, lanes, wait) = (allocation.words, allocation.lanes, 1 + schedule.word_latency[lane]);
        let grade_bits = if is_soft { schedule.grade_bits } else { schedule.erases(lane).into() };
        let link = |first_segment: usize| {
            Link::new(schedule, lane, (lanes, schedule.message(), grade_bits), |stage, parity, segment| {
                schedule.origin(stage, parity, first_segment + segment)
            })
        };
        let (channel, message) =
            (Halves::of(schedule.channel().bits()), Halves::of(schedule.message().bits()));
        let stages: Vec<String> =
            allocation.stages(lane).into_iter().map(|stage| allocation.name(stage)).collect();
        let kind = if is_soft { "soft" } else { "plain" };
        let serving = [
            format!("A {kind} word decoder, which serves"),
            format!("Two {kind} word decoders, which serve"),
        ];
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            turn: Bus::new(turn.bits()),
            progress: Progress::of(schedule).buses(),
            trusted: Wire::default(),
            heard_turn: Bus::new(turn.bits()),
            received: buses(words, schedule.value_bits * HALF),
            proves: Wire::default(),
            channels: vec![channel; lanes + 1].buses(),
            channel: channel.buses(),
            messages: vec![message; lanes].buses(),
            message: message.buses(),
            report: Bus::new(Report::of(schedule).bits()),
            shown: buses(words, Trace::of(schedule, 1).bits()),
            duties: Duties::new(schedule, lane),
            turn_later: TurnDelay::new(schedule, schedule.heard_after()),
            heard: Wiring::unpack(turn),
            front_link: link(0),
            back_link: link(SEGMENTS),
            channel_values: optional(is_soft || lane == 0, || Channel::new(schedule, lane)),
            values: several(words, |_| whole(schedule.value_bits)),
            bits: several(words, |_| whole(1)),
            grades: several(words, |_| whole(grade_bits.max(1))),
            soft: decoders(schedule, lane, is_soft, SoftWord::new),
            plain: decoders(schedule, lane, !is_soft, PlainWord::new),
            hold: Hold::of(
                schedule.holds_idle,
                vec![Decoded::of(schedule); words],
                schedule.sent_after(lane),
            ),
            sent_turn: TurnDelay::new(schedule, wait),
            sent: Wiring::unpack(turn),
            was_decoded: PulseDelay::new(wait),
            exists: Delay::new(1, wait),
            opening: Delay::new(1, wait),
            stage: Delay::new(bits_for(allocation.last + 1), wait),
            row: Delay::new(ROW_BITS, wait),
            front_sent: Wiring::pack(schedule.message()),
            back_sent: Wiring::pack(schedule.message()),
            suspects: Wiring::join(words, 1),
            failures: Wiring::join(words, 1),
            reported: Wiring::pack(Report::of(schedule)),
            traces: several(words, |_| TraceChannel::new(schedule)),
            first_word: several(words, |i| Constant::of(i * allocation.burst())),
            front_bits: Constant::of(HALF),
            is_soft: Switch::new(is_soft),
            about: About::new(
                &format!("{kind}_lane"),
                format!("{} {}.", serving[words - 1], stages.join(", ")),
            ),
        }
    }
}

impl Logic for Lane {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, duties, turn_later, front_link, back_link);
        clock!(self, clock, sent_turn, was_decoded, exists, opening, stage, row);
        self.duties.reset.next = self.reset.val();
        self.duties.turn.next = self.turn.val();
        self.duties.progress.row.next = self.progress.row.val();
        self.duties.progress.since_start.next = self.progress.since_start.val();
        self.duties.progress.since_end.next = self.progress.since_end.val();
        self.duties.trusted.next = self.trusted.val();
        self.proves.next = self.duties.proves.val();
        self.turn_later.reset.next = self.reset.val();
        self.turn_later.d.next = self.turn.val();
        self.heard_turn.next = self.turn_later.q.val();
        self.heard.x.next = self.turn_later.q.val();

        // The words are gathered. A front hears backs, and a back hears fronts.
        self.front_link.reset.next = self.reset.val();
        self.back_link.reset.next = self.reset.val();
        self.front_link.turn.next = self.turn.val();
        self.back_link.turn.next = self.turn.val();
        for l in 0..self.messages.len() {
            self.front_link.sources[l].next = self.messages[l].back.val();
            self.back_link.sources[l].next = self.messages[l].front.val();
        }
        for i in 0..self.bits.len() {
            self.bits[i].x.front.next = self.front_link.heard.values[i].val();
            self.bits[i].x.back.next = self.back_link.heard.values[i].val();
            self.grades[i].x.front.next = 0.into();
            self.grades[i].x.back.next = 0.into();
            self.values[i].x.front.next = 0.into();
            self.values[i].x.back.next = 0.into();
        }
        for i in 0..self.front_link.heard.grades.len() {
            self.grades[i].x.front.next = self.front_link.heard.grades[i].val();
            self.grades[i].x.back.next = self.back_link.heard.grades[i].val();
        }
        self.channel.front.next = 0.into();
        self.channel.back.next = 0.into();
        for only in 0..self.channel_values.len() {
            self.channel_values[only].clock.next = self.clock.val();
            self.channel_values[only].reset.next = self.reset.val();
            self.channel_values[only].turn.next = self.turn.val();
            self.channel_values[only].heard_turn.next = self.turn_later.q.val();
            self.channel_values[only].first.next = self.duties.first.val();
            for l in 0..self.channels.len() {
                self.channel_values[only].sources[l].front.next = self.channels[l].front.val();
                self.channel_values[only].sources[l].back.next = self.channels[l].back.val();
            }
            for i in 0..self.values.len() {
                self.channel_values[only].received[i].next = self.received[i].val();
                self.values[i].x.front.next = self.channel_values[only].values[i].front.val();
                self.values[i].x.back.next = self.channel_values[only].values[i].back.val();
            }
            self.channel.front.next = self.channel_values[only].passed.front.val();
            self.channel.back.next = self.channel_values[only].passed.back.val();
        }

        // They are decoded.
        self.hold.wanted.next = self.turn.val().get_bit(0);
        for i in 0..self.soft.len() {
            self.soft[i].clock.next = self.clock.val();
            self.soft[i].reset.next = self.reset.val();
            self.soft[i].slot.next = self.heard.y.slot.val();
            self.soft[i].decodes.next = self.duties.decodes.val();
            self.soft[i].first.next = self.duties.first.val();
            self.soft[i].channel.next = self.values[i].y.val();
            self.soft[i].bits.next = self.bits[i].y.val();
            self.soft[i].grades.next = self.grades[i].y.val();
            self.hold.d[i].bits.next = self.soft[i].decoded.bits.val();
            self.hold.d[i].grade.next = self.soft[i].decoded.grade.val();
            self.hold.d[i].suspect.next = self.soft[i].decoded.suspect.val();
        }
        for i in 0..self.plain.len() {
            self.plain[i].clock.next = self.clock.val();
            self.plain[i].reset.next = self.reset.val();
            self.plain[i].decodes.next = self.duties.decodes.val();
            self.plain[i].erases.next = self.duties.erases.val();
            self.plain[i].opening.next = self.duties.opening.val();
            self.plain[i].first.next = self.duties.first.val();
            self.plain[i].signs.next = self.values[i].y.val() & LOW_BITS;
            self.plain[i].bits.next = self.bits[i].y.val();
            self.plain[i].suspects.next = self.grades[i].y.val();
            self.hold.d[i].bits.next = self.plain[i].decoded.bits.val();
            self.hold.d[i].grade.next = self.plain[i].decoded.grade.val();
            self.hold.d[i].suspect.next = self.plain[i].decoded.suspect.val();
        }

        // They are sent on.
        self.sent_turn.reset.next = self.reset.val();
        self.sent_turn.d.next = self.turn_later.q.val();
        self.sent.x.next = self.sent_turn.q.val();
        self.was_decoded.reset.next = self.reset.val();
        self.was_decoded.d.next = self.duties.decodes.val();
        self.exists.d.next = self.duties.exists.val().into();
        self.opening.d.next = self.duties.opening.val().into();
        self.stage.d.next = self.duties.stage.val();
        self.row.d.next = self.duties.row.val();
        self.front_sent.x.turn.next = self.sent_turn.q.val();
        self.back_sent.x.turn.next = self.sent_turn.q.val();
        for i in 0..self.traces.len() {
            self.suspects.x[i].next = self.hold.q[i].suspect.val() & self.was_decoded.q.val();
            self.failures.x[i].next = (!self.hold.q[i].grade.val().any()).into();
            self.front_sent.x.values[i].next = self.hold.q[i].bits.val() & LOW_BITS;
            self.back_sent.x.values[i].next = self.hold.q[i].bits.val() >> self.front_bits.val();
            if self.is_soft.val() {
                self.front_sent.x.grades[i].next = self.hold.q[i].grade.val();
                self.back_sent.x.grades[i].next = self.hold.q[i].grade.val();
            } else {
                // The bits in an opening word's front are none of its own.
                self.front_sent.x.grades[i].next = self.suspects.x[i].val() & !self.opening.q.val();
                self.back_sent.x.grades[i].next = self.suspects.x[i].val();
            }
            self.traces[i].clock.next = self.clock.val();
            self.traces[i].reset.next = self.reset.val();
            self.traces[i].decoded.next = self.was_decoded.q.val();
            self.traces[i].opening.next = self.opening.q.val().any();
            self.traces[i].stage.next = self.stage.q.val();
            self.traces[i].row.next = self.row.q.val();
            self.traces[i].word.next = self.first_word[i].val() | self.sent.y.word.val();
            self.traces[i].bits.next = self.hold.q[i].bits.val();
            self.traces[i].grade.next = self.hold.q[i].grade.val();
            self.shown[i].next = self.traces[i].shown.val();
        }
        self.message.front.next = self.front_sent.y.val();
        self.message.back.next = self.back_sent.y.val();
        self.reported.x.turn.next = self.sent_turn.q.val();
        self.reported.x.exists.next = self.exists.q.val();
        self.reported.x.opening.next = self.opening.q.val();
        self.reported.x.suspect.next = self.suspects.y.val().any().into();
        self.reported.x.failed.next = self.failures.y.val();
        self.report.next = self.reported.y.val();
    }
}
