//! One stream through a core in bee's own simulator, with its errors counted.

use super::pace::Stopwatch;
use super::session::{Cosimulation, Delivery, Tick};
use super::{Episode, Mismatch, Recording, Stimulus, Traffic};
use crate::progress::{Progress, Task};
use crate::subject::{Frame, Subject};
use anyhow::Result;
use bee_formats::files::Output;
use bee_formats::names::Choice;
use std::time::Instant;

/// The values of each frame of a stream: its LLRs, samples or bits.
pub type Values<'a> = Box<dyn Iterator<Item = Result<Vec<f64>>> + 'a>;
/// What takes the bits of each frame that leaves.
pub type Sink<'a> = &'a mut dyn FnMut(&[bool]) -> Result<()>;

/// What a simulation is given, and what it keeps.
#[derive(Default)]
pub struct Simulation<'a> {
    /// The random data.
    pub stimulus: Stimulus,
    /// Frames in place of those.
    pub input: Option<Values<'a>>,
    /// Where the result goes.
    pub output: Option<Sink<'a>>,
    /// A waveform to record.
    pub waveform: Option<Recording>,
}

/// What a simulation showed. Bits and errors are those of the information.
#[derive(Default, serde::Serialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The kind of core.
    pub core: &'static str,
    /// Its streams, if it has several. All get the same frames.
    pub streams: Option<usize>,
    /// The frames that left.
    pub frames: u64,
    /// That of random data which went through a channel.
    pub ebn0_db: Option<f64>,
    /// In those frames.
    pub bits: u64,
    /// Before the core, where the sent bits are known.
    pub errors_in: Option<u64>,
    /// After it.
    pub errors_out: Option<u64>,
    /// The bits that it changed.
    pub bits_changed: Option<u64>,
    /// The frames that it flagged.
    pub undecodable: Option<u64>,
    /// The clocks run.
    pub cycles: u64,
    /// The clocks from the first beat in to the first beat out.
    pub latency: Option<u64>,
    /// In the steady state, if the stream was long enough to show it.
    pub clocks_per_frame: Option<f64>,
    /// The same as a rate.
    pub information_bits_per_clock: Option<f64>,
    /// The simulator's speed.
    pub cycles_per_second: f64,
    /// Those on the trace port that were compared.
    pub messages: Option<u64>,
    /// The messages and beats that were wrong, missing or uncalled for.
    pub mismatches: u64,
    /// The first of those.
    pub first_mismatch: Option<Mismatch>,
}

impl Outcome {
    fn count(&mut self, subject: &dyn Subject, frame: &Delivery) {
        let apart = |a: &[bool], b: &[bool]| {
            let [a, b] = [a, b].map(|bits| subject.information(bits));
            a.iter().zip(b).filter(|&(&a, b)| a != b).count() as u64
        };
        self.frames += 1;
        self.bits += subject.interface().information_bits as u64;
        self.undecodable.iter_mut().for_each(|frames| *frames += u64::from(frame.flagged));
        for (count, pair) in [
            (&mut self.bits_changed, frame.unmended.as_ref().zip(Some(&frame.bits))),
            (&mut self.errors_in, frame.sent.as_ref().zip(frame.unmended.as_ref())),
            (&mut self.errors_out, frame.sent.as_ref().zip(Some(&frame.bits))),
        ] {
            pair.inspect(|(a, b)| *count.get_or_insert_default() += apart(a, b));
        }
    }
}

/// Runs one stream through a core, back to back, and compares all that it shows with the golden model.
pub fn simulate(subject: &dyn Subject, simulation: Simulation, progress: &dyn Progress) -> Result<Outcome> {
    let Simulation { stimulus, input, mut output, waveform } = simulation;
    let (core, interface, mut stopwatch) = (subject.core()?, subject.interface(), Stopwatch::new(subject));
    let episode = Episode::steady(stimulus.frames.unwrap_or(subject.plan().steady_frames()));
    let mut outcome = Outcome {
        core: subject.variant().kind.name(),
        streams: Some(interface.streams).filter(|&streams| streams > 1),
        undecodable: interface.mends.then_some(0),
        ..Outcome::default()
    };
    let (total, mut traffic) = (input.is_none().then_some(episode.frames as u64), None);
    let frames: Box<dyn Iterator<Item = Result<Frame>>> = match input {
        Some(input) => Box::new(input.map(|values| Ok(Frame { values: values?, sent: None }))),
        None => {
            let traffic = traffic.insert(Traffic::new(subject, &stimulus)?);
            outcome.ebn0_db = traffic.ebn0(Episode::MARGIN);
            Box::new(episode.draw(traffic).map(Ok))
        }
    };
    let mut file = waveform.as_ref().map(|waveform| Output::create(&waveform.path)).transpose()?;
    let start = waveform.as_ref().zip(file.as_mut());
    let mut recorder = start.map(|(waveform, file)| waveform.start(file, subject, &core)).transpose()?;

    let mut task = Task::start(progress, format!("{}s", interface.unit), total);
    let mut onlooker = |tick: &Tick| {
        stopwatch.watch(tick.clock, tick.took, tick.gave, tick.fed);
        recorder.iter_mut().try_for_each(|recorder| recorder.record(tick))?;
        let Some(frame) = tick.delivery else { return Ok(()) };
        task.advance();
        outcome.count(subject, frame);
        output.iter_mut().try_for_each(|sink| sink(&frame.bits))
    };
    let mut session = Cosimulation::start(subject, &core, stimulus.seed, &mut onlooker)?;
    let started = Instant::now();
    session.play(&episode, frames, &mut onlooker)?;
    let (findings, cycles, period) = (session.findings(), session.cycles(), stopwatch.period());
    let cycles_per_second = (cycles as f64 / started.elapsed().as_secs_f64()).round();
    drop(task);

    let signals = recorder.map(|recorder| recorder.finish(cycles));
    file.map(Output::commit).transpose()?;
    waveform.zip(signals).map(|(waveform, signals)| waveform.write_save_file(&signals)).transpose()?;
    Ok(Outcome {
        cycles,
        latency: stopwatch.latency,
        clocks_per_frame: period,
        information_bits_per_clock: period.map(|period| interface.information_bits as f64 / period),
        cycles_per_second,
        messages: interface.is_traced.then_some(findings.messages),
        mismatches: findings.mismatches,
        first_mismatch: findings.first_mismatch,
        ..outcome
    })
}
