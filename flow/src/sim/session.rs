//! Runs a core in bee's own simulator beside the golden model, in bounded memory.

use super::mismatch::Position;
use super::pace::hold_settings;
use super::scoreboard::{Findings, Scoreboard};
use super::{Episode, Mismatch};
use crate::subject::{Frame, Reference, Subject};
use anyhow::Result;
use bee_hw::{Beat, Bench, Core};
use std::collections::VecDeque;

/// More clocks than any pipeline is deep.
const LINGER: u64 = 200;

/// One clock, as an onlooker of the first stream sees it.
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
#[derive(Default)]
pub struct Delivery {
    pub bits: Vec<bool>,
    /// The core says that it could not mend it.
    pub flagged: bool,
    /// Its bits as the channel left them, and as they were sent, where they are known.
    pub unmended: Option<Vec<bool>>,
    pub sent: Option<Vec<bool>>,
}

pub type Onlooker<'a> = &'a mut dyn FnMut(&Tick) -> Result<()>;

/// A core of several streams gets the same frames on each, under stalls of its own.
pub struct Cosimulation<'a> {
    subject: &'a dyn Subject,
    bench: Bench,
    reference: Box<dyn Reference + 'a>,
    boards: Vec<Scoreboard<'a>>,
    /// The frames in the core, the oldest holding the bits that have left so far.
    inside: VecDeque<Delivery>,
    /// The clocks without a transfer after which the core is taken to hang.
    patience: u64,
}

impl<'a> Cosimulation<'a> {
    /// Powers the core up, and resets it.
    pub fn start(subject: &'a dyn Subject, core: &Core, seed: u64, onlooker: Onlooker) -> Result<Self> {
        let mut session = Self {
            subject,
            bench: Bench::new(core, seed),
            reference: subject.reference()?,
            boards: (0..subject.interface().streams).map(|stream| Scoreboard::new(subject, stream)).collect(),
            inside: VecDeque::new(),
            patience: subject.plan().patience,
        };
        hold_settings(subject, &mut session.bench);
        session.reset(onlooker)?;
        Ok(session)
    }

    pub fn cycles(&self) -> u64 {
        self.bench.cycles()
    }

    pub fn findings(&self) -> Findings {
        self.boards.iter().fold(Findings::default(), |sum, board| sum.and(&board.findings))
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
            let beats = self.subject.interface().input.beats() / 2;
            self.feed(&Vec::from_iter((1..=beats).map(|number| beat(number == beats))));
        }
        let (mut frames, mut idle) = (frames.peekable(), 0);
        let reset_at = episode.reset_after.map(|clocks| self.cycles() + clocks);
        while reset_at != Some(self.cycles()) {
            if (0..self.boards.len()).any(|stream| self.bench.queued_on(stream) == 0) {
                match frames.next() {
                    Some(frame) => self.send(frame?, frames.peek().is_none()),
                    None if reset_at.is_none() && !self.boards.iter().any(Scoreboard::awaits_beats) => break,
                    None => {}
                }
            }
            idle = if self.clock(frames.peek().is_some(), onlooker)? { 0 } else { idle + 1 };
            if idle > self.patience {
                let (clock, stuck) = (self.cycles(), self.boards.iter().position(Scoreboard::awaits_beats));
                let board = &mut self.boards[stuck.unwrap_or(0)];
                let place = Mismatch::in_result(self.subject, board.position, None);
                let what = format!("the core hangs: nothing has moved for {idle} clocks");
                board.add(place.seen(clock, "m_axis_tvalid", what));
                return self.reset(onlooker);
            }
        }
        if reset_at.is_some() {
            return self.reset(onlooker);
        }
        let clock = self.cycles();
        self.boards.iter_mut().for_each(|board| board.close(clock));
        Ok(())
    }

    /// Runs on with no input, so that anything uncalled for has time to show, and checks the status ports.
    pub fn linger(&mut self, onlooker: Onlooker) -> Result<()> {
        (0..LINGER).try_for_each(|_| self.clock(false, onlooker).map(drop))?;
        let (clock, simulator) = (self.cycles(), self.bench.simulator());
        for (port, expected) in self.reference.status() {
            let found = simulator.get(simulator.pin(port).expect("the core has the status port"))[0];
            self.boards[0].check_status(clock, port, found, expected);
        }
        Ok(())
    }

    fn reset(&mut self, onlooker: Onlooker) -> Result<()> {
        let (clock, position) = (self.cycles(), self.boards[0].position);
        self.bench.reset();
        self.boards.iter_mut().for_each(Scoreboard::forget);
        self.inside.clear();
        self.reference = self.subject.reference()?;
        let simulator = self.bench.simulator();
        onlooker(&Tick { clock, simulator, position, took: false, gave: false, fed: false, delivery: None })
    }

    fn feed(&mut self, beats: &[Beat]) {
        (0..self.boards.len()).for_each(|stream| self.bench.send_on(stream, beats.to_vec()));
    }

    fn send(&mut self, Frame { values, sent }: Frame, last: bool) {
        let answer = self.reference.answer(&values, last);
        self.feed(&self.subject.beats(&values, last));
        let answers = std::iter::repeat_n(answer, self.boards.len());
        self.boards.iter_mut().zip(answers).for_each(|(board, answer)| board.expect(answer));
        self.inside.push_back(Delivery {
            unmended: self.subject.unmended(&values),
            sent,
            ..Delivery::default()
        });
    }

    /// Runs and checks one clock, and says whether a beat moved.
    fn clock(&mut self, frames_wait: bool, onlooker: Onlooker) -> Result<bool> {
        let (subject, clock, position) = (self.subject, self.cycles(), self.boards[0].position);
        let streams = self.bench.clock_streams();
        let (simulator, interface) = (self.bench.simulator(), subject.interface());
        if interface.is_traced {
            let port = |name: &str| simulator.get(simulator.pin(name).expect("the core has a trace port"));
            for word in subject.trace(&port) {
                self.boards[word.stream].check_message(clock, &word);
            }
        }
        for (board, transfers) in self.boards.iter_mut().zip(&streams) {
            transfers.gave.iter().for_each(|beat| board.check_beat(clock, beat));
        }
        let (transfers, mut delivery) = (&streams[0], None);
        if let Some(beat) = &transfers.gave {
            if let Some(frame) = self.inside.front_mut() {
                let room = interface.output_bits - frame.bits.len();
                frame.bits.extend(beat.bits(interface.output.used().min(room)));
                frame.flagged |= beat.user && interface.mends;
            }
            delivery = self.inside.pop_front_if(|frame| frame.bits.len() == interface.output_bits);
        }
        let (took, gave, fed) =
            (transfers.took, transfers.gave.is_some(), frames_wait || self.bench.queued() > 0);
        onlooker(&Tick { clock, simulator, position, took, gave, fed, delivery: delivery.as_ref() })?;
        Ok(streams.iter().any(|transfers| transfers.took || transfers.gave.is_some()))
    }
}
