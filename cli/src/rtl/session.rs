//! Runs the rust-hdl core beside the golden model, in bounded memory.

use super::mismatch::Position;
use super::pace::patience;
use super::scoreboard::{Scoreboard, Tally};
use super::{Episode, Frame, Kind, Mismatch, Payload, Reference, Subject};
use anyhow::Result;
use bee_hw::{Beat, Bench, Core, TracedWord};
use std::collections::VecDeque;

/// More clocks than any pipeline is deep.
const LINGER: u64 = 200;

/// One clock, as an onlooker sees it.
pub struct Tick<'a> {
    /// Counted from 0, the clock of the first reset.
    pub clock: u64,
    pub simulator: &'a bee_hw::Simulator,
    /// The beat that `m_axis` shows, or will show next.
    pub position: Position,
    pub took: bool,
    pub gave: bool,
    /// The source has more to give.
    pub fed: bool,
    /// The frame that this clock's beat completes.
    pub delivery: Option<&'a Delivery>,
}

/// A frame that has left the core.
pub struct Delivery {
    pub bits: Vec<bool>,
    /// A decoder says that it fails its parity checks.
    pub flagged: bool,
    /// A decoder's hard input, and the code bits that were sent, where they are known.
    pub received: Option<Vec<bool>>,
    pub sent: Option<Vec<bool>>,
}

pub type Onlooker<'a> = &'a mut dyn FnMut(&Tick) -> Result<()>;

pub struct Session<'a> {
    subject: &'a Subject,
    bench: Bench,
    reference: Reference<'a>,
    board: Scoreboard<'a>,
    /// The frames in the core, the oldest holding the bits that have left so far.
    inside: VecDeque<Delivery>,
    /// The clocks without a transfer after which the core is taken to hang.
    patience: u64,
}

impl<'a> Session<'a> {
    /// Powers the core up, and resets it.
    pub fn start(subject: &'a Subject, core: &Core, seed: u64, onlooker: Onlooker) -> Result<Self> {
        let mut session = Self {
            subject,
            bench: Bench::new(core, seed),
            reference: Reference::new(subject)?,
            board: Scoreboard::new(subject),
            inside: VecDeque::new(),
            patience: patience(subject),
        };
        session.reset(onlooker)?;
        Ok(session)
    }

    pub fn cycles(&self) -> u64 {
        self.bench.cycles()
    }

    pub fn tally(&self) -> &Tally {
        &self.board.tally
    }

    /// Runs `frames` through the core as one stream, until all have left or the episode's reset.
    pub fn play(
        &mut self,
        episode: &Episode,
        frames: impl Iterator<Item = Result<Frame>>,
        onlooker: Onlooker,
    ) -> Result<()> {
        self.bench.stalls = episode.stalls;
        if episode.after_runt {
            let beat = |last| Beat { data: vec![u64::MAX], last, user: false };
            let beats = self.subject.input().beats() / 2;
            self.bench.send((1..=beats).map(|number| beat(number == beats)));
        }
        let (mut frames, mut idle) = (frames.peekable(), 0);
        let reset_at = episode.reset_after.map(|clocks| self.cycles() + clocks);
        while reset_at != Some(self.cycles()) {
            if self.bench.queued() == 0 {
                match frames.next() {
                    Some(frame) => self.send(frame?, frames.peek().is_none()),
                    None if reset_at.is_none() && !self.board.awaits_beats() => break,
                    None => {}
                }
            }
            idle = if self.clock(frames.peek().is_some(), onlooker)? { 0 } else { idle + 1 };
            if idle > self.patience {
                let place = Mismatch::in_result(self.subject, self.board.position, None);
                let what = format!("the core hangs: nothing has moved for {idle} clocks");
                self.board.add(place.seen(self.cycles(), "m_axis_tvalid", what));
                return self.reset(onlooker);
            }
        }
        if reset_at.is_some() {
            return self.reset(onlooker);
        }
        self.board.close(self.cycles());
        Ok(())
    }

    /// Runs on with no input, so that anything uncalled for has time to show.
    pub fn linger(&mut self, onlooker: Onlooker) -> Result<()> {
        (0..LINGER).try_for_each(|_| self.clock(false, onlooker).map(drop))
    }

    fn reset(&mut self, onlooker: Onlooker) -> Result<()> {
        let (clock, position) = (self.cycles(), self.board.position);
        self.bench.reset();
        self.board.forget();
        self.inside.clear();
        self.reference = Reference::new(self.subject)?;
        let simulator = self.bench.simulator();
        onlooker(&Tick { clock, simulator, position, took: false, gave: false, fed: false, delivery: None })
    }

    fn send(&mut self, Frame { payload, sent }: Frame, last: bool) {
        let answer = self.reference.answer(&payload, last);
        self.bench.send(answer.input);
        self.board.expect(answer.outputs, answer.passes);
        let received = match payload {
            Payload::Llrs(llrs) => Some(llrs.iter().map(|&llr| llr < 0.0).collect()),
            Payload::Information(_) => None,
        };
        self.inside.push_back(Delivery { bits: Vec::new(), flagged: false, received, sent });
    }

    /// Runs and checks one clock, and says whether a beat moved.
    fn clock(&mut self, frames_wait: bool, onlooker: Onlooker) -> Result<bool> {
        let (subject, clock, position) = (self.subject, self.cycles(), self.board.position);
        let transfers = self.bench.clock();
        let simulator = self.bench.simulator();
        if subject.kind == Kind::Decoder {
            let port = |name: &str| simulator.get(simulator.pin(name).expect("a decoder has a trace port"));
            for word in TracedWord::read(&subject.design, port) {
                self.board.check_message(clock, &word);
            }
        }
        let mut delivery = None;
        if let Some(beat) = &transfers.gave {
            self.board.check_beat(clock, beat);
            if let Some(frame) = self.inside.front_mut() {
                let room = subject.design.frame_bits() - frame.bits.len();
                frame.bits.extend(beat.bits(subject.output().used().min(room)));
                frame.flagged = beat.user && subject.kind == Kind::Decoder;
            }
            delivery = self.inside.pop_front_if(|frame| frame.bits.len() == subject.design.frame_bits());
        }
        let (took, gave, fed) =
            (transfers.took, transfers.gave.is_some(), frames_wait || self.bench.queued() > 0);
        onlooker(&Tick { clock, simulator, position, took, gave, fed, delivery: delivery.as_ref() })?;
        Ok(took || gave)
    }
}
