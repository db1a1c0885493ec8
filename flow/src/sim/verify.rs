//! The golden model against rust-hdl, and rust-hdl against the Verilog.

use super::replay::Replay;
use super::session::{Cosimulation, Tick};
use super::{Episode, Mismatch, Pace, Stimulus, Traffic, VerilogSimulator};
use crate::progress::{Progress, Task};
use crate::subject::Subject;
use anyhow::{Result, ensure};
use bee_formats::names::Choice;
use bee_hw::Core;

/// What a verification runs.
#[derive(Clone, Default)]
pub struct Verification {
    /// The random data.
    pub stimulus: Stimulus,
    /// What runs the Verilog, if anything does.
    pub simulator: Option<VerilogSimulator>,
    /// The Verilog, in place of that which is generated afresh.
    pub verilog: Option<Vec<u8>>,
    /// Its top module, unless that has the default name.
    pub name: Option<String>,
}

/// What a verification found. Frames are those of the streams that no reset cut off.
#[derive(Default, serde::Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// The kind of core.
    pub core: &'static str,
    /// Of the data, the noise and the stalls.
    pub seed: u64,
    /// The frames that left.
    pub frames: u64,
    /// The clocks run.
    pub cycles: u64,
    /// The streams that a reset cut off.
    pub resets: usize,
    /// The frames that the core flagged.
    pub undecodable: u64,
    /// The clean frames that came straight after an undecodable one of their stream.
    pub recoveries: u64,
    /// Those on the trace port that were compared.
    pub messages: u64,
    /// Those of them that say "failure".
    pub failed_messages: u64,
    /// Of both comparisons.
    pub mismatches: u64,
    /// Those of them that are clocks in which the Verilog differed from rust-hdl.
    #[serde(skip)]
    pub verilog_mismatches: u64,
    /// The first of all.
    pub first_mismatch: Option<Mismatch>,
}

/// Runs streams of mixed frames through a core, with random stalls and resets.
pub fn verify(
    subject: &dyn Subject,
    verification: &Verification,
    progress: &dyn Progress,
) -> Result<Verdict> {
    let (core, Stimulus { frames, seed, .. }) = (subject.core()?, verification.stimulus);
    let mut traffic = Traffic::new(subject, &verification.stimulus)?;
    let episodes = Episode::verification(subject, Pace::measure(subject, &core)?, frames, seed);
    let counted = episodes.iter().filter(|episode| episode.reset_after.is_none());
    let resets = episodes.len() - counted.clone().count();
    let mut replay = verification.start_replay(subject, &core)?;
    let mut record = |tick: &Tick| {
        replay.iter_mut().for_each(|replay| replay.record(tick));
        Ok(())
    };

    let total = counted.map(|episode| episode.frames as u64).sum();
    let mut task = Task::start(progress, format!("{}s", subject.interface().unit), Some(total));
    let mut verdict = Verdict { core: subject.variant().kind.name(), seed, resets, ..Verdict::default() };
    let mut session = Cosimulation::start(subject, &core, seed, &mut record)?;
    for episode in &episodes {
        let mut after_failure = false;
        session.play(episode, episode.draw(&mut traffic).map(Ok), &mut |tick| {
            if let Some(frame) = tick.delivery.filter(|_| episode.reset_after.is_none()) {
                let clean = !frame.flagged && frame.sent.as_ref() == Some(&frame.bits);
                verdict.frames += 1;
                verdict.undecodable += u64::from(frame.flagged);
                verdict.recoveries += u64::from(after_failure && clean);
                after_failure = frame.flagged || (after_failure && !clean);
                task.advance();
            }
            record(tick)
        })?;
    }
    session.linger(&mut record)?;
    let (differing, difference) = replay.map_or(Ok((0, None)), |replay| replay.finish(subject))?;
    let findings = session.findings();
    Ok(Verdict {
        cycles: session.cycles(),
        messages: findings.messages,
        failed_messages: findings.failed_messages,
        mismatches: findings.mismatches + differing,
        verilog_mismatches: differing,
        first_mismatch: findings.first_mismatch.into_iter().chain(difference).min_by_key(|first| first.clock),
        ..verdict
    })
}

impl Verification {
    fn start_replay(&self, subject: &dyn Subject, core: &Core) -> Result<Option<Replay>> {
        let Some(simulator) = self.simulator else {
            ensure!(self.verilog.is_none(), "--verilog needs --simulator icarus or verilator");
            return Ok(None);
        };
        let name = self.name.clone().unwrap_or_else(|| subject.default_name());
        // Printing the core also checks the name, which goes into the bench.
        let generated = core.verilog(&name)?.into_bytes();
        Replay::start(simulator, core, &name, self.verilog.as_ref().unwrap_or(&generated)).map(Some)
    }
}
