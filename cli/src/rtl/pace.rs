//! A core's latency and throughput, as a simulation shows them.

use super::{Kind, Subject};
use crate::status::Failure;
use anyhow::{Result, ensure};
use bee_hw::{Bench, Core, Timing};
use std::iter;

/// The speed of a core that is given frames back to back, runs every iteration, and is never stalled.
#[derive(Clone, Copy)]
pub struct Pace {
    /// The clocks from the first beat that it takes to the first that it gives.
    pub latency: u64,
    /// The clocks for each frame or block.
    pub period: f64,
    /// The clocks for each input beat, while there is room.
    pub intake: u64,
}

impl Pace {
    pub fn measure(subject: &Subject, core: &Core) -> Result<Self> {
        let (mut bench, mut stopwatch) = (Bench::without_data(core), Stopwatch::new(subject));
        let (input, patience, mut idle) = (subject.input(), patience(subject), 0);
        let frame = input.pack(iter::repeat_n(0, input.rows * input.columns), false);
        bench.reset();
        loop {
            if bench.queued() == 0 {
                bench.send(frame.clone());
            }
            let transfers = bench.clock();
            stopwatch.watch(bench.cycles(), transfers.took, transfers.gave.is_some(), true);
            if let (Some(latency), Some(period), Some(intake)) =
                (stopwatch.latency, stopwatch.period(), stopwatch.intake)
            {
                return Ok(Self { latency, period, intake });
            }
            idle = if transfers.gave.is_some() { 0 } else { idle + 1 };
            ensure!(idle < patience, Failure(format!("the core gives nothing in {idle} clocks")));
        }
    }
}

/// Far more clocks than a sound core goes without a transfer.
pub fn patience(subject: &Subject) -> u64 {
    let Timing { beats, passes, turnaround, frames_held, .. } = Timing::of(&subject.design);
    ((frames_held + 2) * (passes + 50) * (beats + turnaround)) as u64
}

/// Measures a [`Pace`] from the transfers of one stream.
pub struct Stopwatch {
    /// Frames that are decoded together leave together, so only whole groups are timed.
    group: usize,
    frame_beats: usize,
    /// The fewest frames that keep the core full while two groups leave.
    pub frames_needed: usize,
    /// The clocks of the first and of the latest beat taken, and the beats given.
    taken_at: Option<[u64; 2]>,
    given: usize,
    intake: Option<u64>,
    pub latency: Option<u64>,
    /// The frames given, and the clock, at the end of the first and of the latest group.
    marks: Option<[(usize, u64); 2]>,
}

impl Stopwatch {
    pub fn new(subject: &Subject) -> Self {
        let (engines, held) = (subject.design.parameters().engines, Timing::of(&subject.design).frames_held);
        let (group, waiting) = match subject.kind {
            Kind::Encoder => (1, 1),
            Kind::Decoder if subject.is_staircase() => (1, held + 1),
            // Each engine may have a frame in a queue besides.
            Kind::Decoder => (held, held + engines),
        };
        let (frame_beats, frames_needed) = (subject.output().beats(), 2 * group + waiting);
        let (taken_at, given, intake, latency, marks) = Default::default();
        Self { group, frame_beats, frames_needed, taken_at, given, intake, latency, marks }
    }

    /// Notes one clock. Once the source has no more to give, the core is no longer `fed`.
    pub fn watch(&mut self, clock: u64, took: bool, gave: bool, fed: bool) {
        if took {
            let [_, latest] = self.taken_at.get_or_insert([clock; 2]);
            let gap = clock - std::mem::replace(latest, clock);
            self.intake = self.intake.or((gap > 0).then_some(gap));
        }
        if gave {
            self.latency = self.latency.or(self.taken_at.map(|[first, _]| clock - first));
            self.given += 1;
            if fed && self.given.is_multiple_of(self.group * self.frame_beats) {
                let mark = (self.given / self.frame_beats, clock);
                self.marks.get_or_insert([mark; 2])[1] = mark;
            }
        }
    }

    /// As [`Pace::period`], if the stream was long enough to show it.
    pub fn period(&self) -> Option<f64> {
        let [(first, start), (last, end)] = self.marks?;
        (last > first).then(|| (end - start) as f64 / (last - first) as f64)
    }
}
