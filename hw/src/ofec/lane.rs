//! One word decoder, soft or plain, with all that feeds it.

use super::duties::{Duties, Progress};
use super::link::{Freight, Link};
use super::rota::{Origin, Rota};
use super::shelf::Shelf;
use super::soft_words::SoftWords;
use super::turn::TurnDelay;
use super::{HALF, ROW_BITS, SEGMENTS, WORD_BITS, plane};
use crate::hdl::*;
use crate::parts::{Delay, PulseDelay};
use crate::stream::Trace;
use crate::word::PlainDecoder;

/// Serves a stage in each slot. Correcting in place is message passing too: a plain stage's front
/// hears its own backs, and its back the fronts of the stage before. A word that is not decoded
/// sends on the bits as they stand, so every bit reaches the check.
#[derive(LogicBlock)]
pub(super) struct Lane {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// {row time, slot, word, valid}.
    pub turn: Bus<In>,
    /// Where the stream stands in that turn.
    pub progress: Progress<In>,
    /// The channel values of a back: from the ingress, or as the lane before had them.
    pub channel_before: Bus<In>,
    /// Those of this lane's word, when its messages are heard.
    pub channel: Bus<Out>,
    /// They are of an opening word in the first stage.
    pub proves: Wire<Out>,
    /// What each lane sends: {grade, bits, turn}.
    pub posts: Vec<Bus<In>>,
    /// What this lane sends.
    pub post: Bus<Out>,
    /// The check has begun a block row.
    pub promises: Wire<Out>,
    /// The word that is sent has been checked, and is delivered.
    pub delivers: Wire<Out>,
    /// Its back.
    pub back: Bus<Out>,
    /// It is a codeword.
    pub clean: Wire<Out>,
    /// The messages of the words that are decoded, a clock after they are sent.
    pub trace: Trace<Out>,
    duties: Duties,
    /// What the front hears, and what the back hears.
    links: Vec<Link>,
    heard_turn: TurnDelay,
    /// Holds the channel values from one soft stage to the next.
    relay: Vec<Shelf>,
    relay_turn: TurnDelay,
    signs: Wiring,
    heard: Bus<Local>,
    /// A plain decoder's word. In the first stage, its back is the channel's signs.
    bits: Register,
    corrects: Flop,
    front_is_zero: Flop,
    soft: Vec<SoftWords>,
    plain: Vec<PlainDecoder>,
    /// The word decoder's bits, its grade, and whether the word was a codeword.
    hold: Hold,
    sent_turn: TurnDelay,
    sent: Wiring,
    delivers_later: PulseDelay,
    is_shown: PulseDelay,
    hides_front: Delay,
    row_later: Delay,
    stage_later: Delay,
    field: Wiring,
    shown: Wiring,
    traced: Register,
    trace_field: Wiring,
    front_bits: Constant,
    word_bits: Constant,
    about: About,
}

impl Lane {
    /// The clocks from a turn until its word enters the word decoder.
    pub const DECODER_AT: usize = Link::LATENCY + 1;

    /// The clocks from reading a word's messages until its own can be read.
    pub fn turnaround(rota: &Rota) -> usize {
        Self::DECODER_AT + rota.word_latency(0) + Shelf::WRITE_LATENCY - Shelf::READS_AT
    }

    pub fn new(rota: &Rota, lane: usize) -> Self {
        let (seating, values) = (rota.seating, HALF * rota.value_bits);
        let (is_soft, wait) = (lane < seating.soft_lanes, 1 + rota.word_latency(lane));
        // A front hears backs, and a back hears fronts.
        let link = |half: usize| {
            let freight = Freight {
                post_bits: rota.post_bits(),
                start: rota.turn_bits() + (1 - half) * HALF,
                value_bits: 1,
                grade_bits: if is_soft { rota.grade_bits } else { 0 },
            };
            Link::new(rota, lane, seating.lanes, freight, |stage, parity, segment| {
                rota.origin(stage, parity, half * SEGMENTS + segment)
            })
        };
        let stage_before = |stage: usize, _| {
            let relays = is_soft && lane > 0;
            relays.then(|| Origin { stage: stage - 1, age: rota.behind[stage] - rota.behind[stage - 1] })
        };
        let stages: Vec<String> = seating.stages(lane).into_iter().map(|stage| rota.name(stage)).collect();
        let (name, kind) = if is_soft { ("soft_lane", "soft") } else { ("plain_lane", "plain") };
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            turn: Bus::new(rota.turn_bits()),
            progress: Progress::new(rota),
            channel_before: Bus::new(values),
            channel: Bus::new(values),
            proves: Wire::default(),
            posts: buses(seating.lanes, rota.post_bits()),
            post: Bus::new(rota.post_bits()),
            promises: Wire::default(),
            delivers: Wire::default(),
            back: Bus::new(HALF),
            clean: Wire::default(),
            trace: rota.trace(1),
            duties: Duties::new(rota, lane),
            links: several(2, link),
            heard_turn: TurnDelay::new(rota, Shelf::LATENCY),
            relay: Vec::from_iter(Shelf::new(rota, lane, values, stage_before)),
            relay_turn: TurnDelay::new(rota, Link::LATENCY - Shelf::LATENCY),
            signs: plane(rota.value_bits, rota.value_bits - 1),
            heard: Bus::new(2 * HALF),
            bits: Register::new(2 * HALF),
            corrects: Flop::default(),
            front_is_zero: Flop::default(),
            soft: optional(is_soft, || SoftWords::new(rota, lane)),
            plain: optional(!is_soft, || PlainDecoder::new(rota.design)),
            hold: Hold::new(
                rota.design.spec().hold_idle,
                &[2 * HALF, rota.grade_bits, 1].map(|width| (width, Link::LATENCY + wait)),
            ),
            sent_turn: TurnDelay::new(rota, wait),
            sent: Wiring::pack(&rota.post_fields()),
            delivers_later: PulseDelay::new(wait),
            is_shown: PulseDelay::new(wait),
            hides_front: Delay::new(1, wait),
            row_later: Delay::new(ROW_BITS, wait),
            stage_later: Delay::new(bits_for(seating.check + 1), wait),
            field: rota.unpack_turn(),
            shown: Wiring::pack(&rota.trace_fields()),
            traced: Register::new(rota.trace_fields().iter().sum()),
            trace_field: Wiring::unpack(&rota.trace_fields())
                .named(&["valid", "frame", "stage", "word", "bits", "grade"]),
            front_bits: Constant::of(HALF),
            word_bits: Constant::of(WORD_BITS),
            about: About::new(name, format!("A {kind} word decoder, which serves {}.", stages.join(", "))),
        }
    }
}

impl Logic for Lane {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, duties, heard_turn, relay_turn, bits, corrects, front_is_zero, sent_turn);
        clock!(self, clock, delivers_later, is_shown, hides_front, row_later, stage_later, traced);
        self.duties.reset.next = self.reset.val();
        self.relay_turn.reset.next = self.reset.val();
        self.heard_turn.reset.next = self.reset.val();
        self.sent_turn.reset.next = self.reset.val();
        self.delivers_later.reset.next = self.reset.val();
        self.is_shown.reset.next = self.reset.val();

        self.duties.turn.next = self.turn.val();
        self.duties.progress.time.next = self.progress.time.val();
        self.duties.progress.since_start.next = self.progress.since_start.val();
        self.duties.progress.since_end.next = self.progress.since_end.val();
        self.duties.progress.trusted.next = self.progress.trusted.val();
        self.promises.next = self.duties.promises.val();
        self.proves.next = self.duties.proves.val();
        self.relay_turn.d.next = self.turn.val();
        self.heard_turn.d.next = self.relay_turn.q.val();
        self.sent_turn.d.next = self.heard_turn.q.val();

        // The word is gathered.
        for h in 0..2 {
            self.links[h].clock.next = self.clock.val();
            self.links[h].reset.next = self.reset.val();
            self.links[h].turn.next = self.turn.val();
            for i in 0..self.posts.len() {
                self.links[h].posts[i].next = self.posts[i].val();
            }
        }
        self.channel.next = self.channel_before.val();
        for only in 0..self.relay.len() {
            self.relay[only].clock.next = self.clock.val();
            self.relay[only].write_turn.next = self.heard_turn.q.val();
            self.relay[only].d.next = self.channel_before.val();
            self.relay[only].read_turn.next = self.relay_turn.q.val();
            self.channel.next = self.relay[only].q.val();
        }
        self.signs.x[0].next = self.channel.val();
        self.heard.next =
            (self.links[1].planes[0].val() << self.front_bits.val()) | self.links[0].planes[0].val();
        if self.duties.first.val() {
            self.bits.d.next =
                (self.signs.y[0].val() << self.front_bits.val()) | self.links[0].planes[0].val();
        } else {
            self.bits.d.next = self.heard.val();
        }
        self.corrects.d.next = self.duties.decodes.val();
        self.front_is_zero.d.next = self.duties.opening.val();

        // It is decoded.
        for only in 0..self.soft.len() {
            self.soft[only].clock.next = self.clock.val();
            self.soft[only].reset.next = self.reset.val();
            self.soft[only].turn.next = self.turn.val();
            self.soft[only].heard_turn.next = self.heard_turn.q.val();
            self.soft[only].decodes.next = self.duties.decodes.val();
            self.soft[only].channel.next = self.channel.val();
            for k in 1..self.links[0].planes.len() {
                self.soft[only].grades[k - 1].next =
                    (self.links[1].planes[k].val() << self.front_bits.val()) | self.links[0].planes[k].val();
            }
            self.soft[only].bits.next = self.heard.val();
            self.hold.d[0].next = self.soft[only].message_bits.val();
            self.hold.d[1].next = self.soft[only].message_grade.val();
            self.hold.d[2].next = 0.into();
        }
        for only in 0..self.plain.len() {
            self.plain[only].clock.next = self.clock.val();
            self.plain[only].reset.next = self.reset.val();
            self.plain[only].bits.next = self.bits.q.val();
            self.plain[only].corrects.next = self.corrects.q.val();
            self.plain[only].front_is_zero.next = self.front_is_zero.q.val();
            self.hold.d[0].next = self.plain[only].message_bits.val();
            self.hold.d[1].next = self.plain[only].message_grade.val();
            self.hold.d[2].next = self.plain[only].clean.val().into();
        }
        self.hold.wanted.next = self.turn.val().get_bit(0);
        self.clean.next = self.hold.q[2].val().any();
        self.sent.x[0].next = self.sent_turn.q.val();
        self.sent.x[1].next = self.hold.q[0].val();
        self.sent.x[2].next = self.hold.q[1].val();
        self.post.next = self.sent.y[0].val();
        self.delivers_later.d.next = self.duties.delivers.val();
        self.delivers.next = self.delivers_later.q.val();
        self.back.next = self.sent.x[1].val() >> self.front_bits.val();

        // The trace shows an opening word with the front of zeros that it was decoded with.
        self.is_shown.d.next = self.duties.decodes.val();
        self.hides_front.d.next = self.duties.opening.val().into();
        self.row_later.d.next = self.duties.row.val();
        self.stage_later.d.next = self.duties.stage.val();
        self.field.x[0].next = self.sent_turn.q.val();
        self.shown.x[0].next = true.into();
        self.shown.x[1].next = self.row_later.q.val() >> 1;
        self.shown.x[2].next = self.stage_later.q.val();
        self.shown.x[3].next =
            ((self.row_later.q.val() << self.word_bits.val()) | self.field.y[1].val()) & LOW_BITS;
        if self.hides_front.q.val().any() {
            self.shown.x[4].next = self.back.val() << self.front_bits.val();
        } else {
            self.shown.x[4].next = self.sent.x[1].val();
        }
        self.shown.x[5].next = self.sent.x[2].val();
        if self.reset.val() {
            self.traced.d.next = 0.into();
        } else {
            self.traced.d.next = self.shown.y[0].val() & self.is_shown.q.val();
        }
        self.trace_field.x[0].next = self.traced.q.val();
        self.trace.valid.next = self.trace_field.y[0].val();
        self.trace.frame.next = self.trace_field.y[1].val();
        self.trace.pass.next = self.trace_field.y[2].val();
        self.trace.beat.next = self.trace_field.y[3].val();
        self.trace.bits.next = self.trace_field.y[4].val();
        self.trace.grade.next = self.trace_field.y[5].val();
    }
}
