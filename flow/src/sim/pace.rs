//! A core's latency and throughput, as a simulation shows them.

use super::{Stimulus, Traffic};
use crate::subject::Quality;
use crate::{Failure, Subject};
use anyhow::{Result, ensure};
use bee_hw::{Beat, Bench, Core, Simulator};
use std::iter;

/// [`period_at`] takes its mean over so many frames, unless fewer hold so many information bits.
const NOISY_FRAMES: usize = 48;
const NOISY_BITS: usize = 12_000_000;

/// The speed of a core that is given frames back to back, runs every iteration, and is never stalled.
#[derive(Clone, Copy)]
pub struct Pace {
    /// The clocks from the first beat that it takes to the first that it gives.
    pub latency: u64,
    /// The clocks for each frame or block, of all its streams together.
    pub period: f64,
    /// The clocks for each input beat, while there is room.
    pub intake: u64,
}

impl Pace {
    /// Simulates the handshakes of the subject's `core`.
    pub fn measure(subject: &dyn Subject, core: &Core) -> Result<Self> {
        let input = subject.interface().input;
        let frame = input.pack(iter::repeat_n(0, input.rows * input.columns), false);
        run(
            subject,
            Bench::without_data(core),
            0.0,
            || frame.clone(),
            |_, _| Ok(()),
            |stopwatch| {
                Some(Self {
                    latency: stopwatch.latency?,
                    period: stopwatch.period()?,
                    intake: stopwatch.intake?,
                })
            },
        )
    }
}

/// A core's mean clocks for each frame or block of random data at an Eb/N0, where frames may
/// stop early.
pub fn period_at(subject: &dyn Subject, core: &Core, ebn0_db: f64) -> Result<f64> {
    let frames = NOISY_FRAMES.min(NOISY_BITS.div_ceil(subject.interface().information_bits));
    watch_at(subject, core, ebn0_db, (frames, 0.0), |_, _| Ok(()))
}

/// The same over at least so many `frames`, which come no quicker than one in each `period`. The `onlooker` sees the core in every clock from its
/// reset, and whether that clock is among those timed.
pub(crate) fn watch_at(
    subject: &dyn Subject,
    core: &Core,
    ebn0_db: f64,
    (frames, period): (usize, f64),
    onlooker: impl FnMut(&Simulator, bool) -> Result<()>,
) -> Result<f64> {
    let mut traffic = Traffic::new(subject, &Stimulus { ebn0_db: Some(ebn0_db), ..Stimulus::default() })?;
    let mut stream = traffic.stream(0, vec![Quality::Noisy(0.0)]);
    let frame = || subject.beats(&stream.next().expect("the stream is endless").values, false);
    run(subject, Bench::new(core, 1), period, frame, onlooker, |stopwatch| {
        let [(first, _), (last, _)] = stopwatch.marks?;
        stopwatch.period().filter(|_| last - first >= frames)
    })
}

/// Sends frames, back to back or else one in each `period`, until the stopwatch shows a `result`.
fn run<T>(
    subject: &dyn Subject,
    mut bench: Bench,
    period: f64,
    mut frame: impl FnMut() -> Vec<Beat>,
    mut onlooker: impl FnMut(&Simulator, bool) -> Result<()>,
    result: impl Fn(&Stopwatch) -> Option<T>,
) -> Result<T> {
    let (mut stopwatch, patience, mut idle) = (Stopwatch::new(subject), subject.plan().patience, 0);
    hold_settings(subject, &mut bench);
    bench.reset();
    onlooker(bench.simulator(), false)?;
    let mut due = 0.0;
    loop {
        if bench.queued() == 0 && bench.cycles() as f64 >= due {
            due += period * bench.streams() as f64;
            let beats = frame();
            (0..bench.streams()).for_each(|stream| bench.send_on(stream, beats.clone()));
        }
        let transfers = bench.clock();
        onlooker(bench.simulator(), stopwatch.marks.is_some())?;
        stopwatch.watch(bench.cycles(), transfers.took, transfers.gave.is_some(), true);
        if let Some(result) = result(&stopwatch) {
            return Ok(result);
        }
        idle = if transfers.gave.is_some() { 0 } else { idle + 1 };
        ensure!(idle < patience, Failure(format!("the core gives nothing in {idle} clocks")));
    }
}

/// Drives the inputs that are no part of a stream.
pub(super) fn hold_settings(subject: &dyn Subject, bench: &mut Bench) {
    subject.interface().settings.iter().for_each(|&(port, value)| bench.hold(port, value));
}

/// Measures a [`Pace`] from the transfers of the first stream. With no stall, all are alike.
pub(super) struct Stopwatch {
    /// Frames that are decoded together leave together, so only whole groups are timed.
    group: usize,
    frame_beats: usize,
    streams: usize,
    /// The clocks of the first and of the latest beat taken, and the beats given.
    taken_at: Option<[u64; 2]>,
    given: usize,
    intake: Option<u64>,
    pub latency: Option<u64>,
    /// The frames given, and the clock, at the end of the first and of the latest group.
    marks: Option<[(usize, u64); 2]>,
}

impl Stopwatch {
    pub fn new(subject: &dyn Subject) -> Self {
        let (interface, group) = (subject.interface(), subject.plan().group);
        let (frame_beats, streams) = (interface.output.beats(), interface.streams);
        let (taken_at, given, intake, latency, marks) = Default::default();
        Self { group, frame_beats, streams, taken_at, given, intake, latency, marks }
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
        (last > first).then(|| (end - start) as f64 / ((last - first) * self.streams) as f64)
    }
}
