//! Handing half a word to the same word's turn in a later stage.

use super::HALF;
use super::addresses::Reads;
use super::delay_line::DelayLine;
use super::schedule::{Message, Origin, Schedule};
use super::turn::TurnDelay;
use crate::hdl::*;

#[derive(Shape)]
struct Feed {
    turn: usize,
    values: usize,
}

/// A delay line from one lane to another, with no crossing.
#[derive(LogicBlock)]
pub(super) struct Relay {
    /// The clock.
    pub clock: ClockIn,
    /// Synchronous, active high.
    pub reset: Wire<In>,
    /// What each lane sends of the half: {grades, values, turn}.
    pub sources: Vec<Bus<In>>,
    /// The turn of the words that listen: {row time, slot, word, valid}.
    pub turn: Bus<In>,
    /// The planes that each is handed.
    pub values: Vec<Bus<Out>>,
    feed: Wiring<Vec<usize>, Feed>,
    read_turn: TurnDelay,
    line: DelayLine,
    by_word: Split,
    about: About,
}

impl Relay {
    /// A relay into a `lane`, with a `latency` from its turn, of the top `planes` of a `message` from one
    /// of so many `sources`. `origin(stage)` is what a stage is handed, and some stage is handed something.
    pub fn new(
        schedule: &Schedule,
        (lane, latency): (usize, usize),
        (sources, message, planes): (usize, Message, usize),
        origin: impl Fn(usize) -> Option<Origin>,
    ) -> Self {
        let (words, sent_bits, kept_bits) = (message.values.len(), message.values[0], planes * HALF);
        let source = schedule.allocation.stages(lane).into_iter().find_map(&origin).map_or(0, |o| o.source);
        let feed = |output: usize, bit: usize| match output {
            0 => Source::Bit(source, bit),
            _ => Source::Bit(
                source,
                message.turn + (bit / kept_bits + 1) * sent_bits - kept_bits + bit % kept_bits,
            ),
        };
        let (wait, width) = (latency - DelayLine::LATENCY, words * kept_bits);
        let reads = Reads::new(schedule, (lane, wait), |stage, _| origin(stage));
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            sources: buses(sources, message.bits()),
            turn: Bus::new(message.turn),
            values: buses(words, kept_bits),
            feed: Wiring::new(
                vec![message.bits(); sources],
                Feed { turn: message.turn, values: width },
                feed,
            ),
            read_turn: TurnDelay::new(schedule, wait),
            line: DelayLine::new(schedule, &reads.expect("some stage is handed something"), width),
            by_word: Wiring::split(words, kept_bits),
            about: About::new("relay", format!("Hands half a word on to a later stage. Latency {latency}.")),
        }
    }
}

impl Logic for Relay {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, read_turn, line);
        for i in 0..self.sources.len() {
            self.feed.x[i].next = self.sources[i].val();
        }
        self.read_turn.reset.next = self.reset.val();
        self.read_turn.d.next = self.turn.val();
        self.line.reset.next = self.reset.val();
        self.line.write_turn.next = self.feed.y.turn.val();
        self.line.d.next = self.feed.y.values.val();
        self.line.read_turn.next = self.read_turn.q.val();
        self.by_word.x.next = self.line.q.val();
        for i in 0..self.values.len() {
            self.values[i].next = self.by_word.y[i].val();
        }
    }
}
