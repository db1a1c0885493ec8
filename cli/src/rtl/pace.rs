//! A core's latency and throughput: as its schedule implies them, and as a simulation shows them.

use super::{Kind, Subject, Tick};
use bee_hw::Timing;

/// From an encoder's input to its output.
const ENCODER_LATENCY: u64 = 2;

/// The speed that follows from a core's schedule, with every iteration run and no stall.
#[derive(Clone, Copy)]
pub struct Pace {
    /// The clocks from the first beat that an empty core takes to the first that it gives.
    pub latency: u64,
    /// The clocks for each frame or block, back to back.
    pub period: f64,
    /// The clocks for each input beat, while there is room.
    pub intake: usize,
}

impl Pace {
    pub fn of(subject: &Subject) -> Self {
        let (design, stream_beats) = (&subject.design, subject.output().beats());
        if subject.kind == Kind::Encoder {
            return Self { latency: ENCODER_LATENCY, period: stream_beats as f64, intake: 1 };
        }
        let (parameters, Timing { beats, passes, turnaround, frames_held, .. }) =
            (design.parameters(), Timing::of(design));
        let intake = if parameters.decoder.combines() { parameters.llr_bits } else { 1 };
        let (load, lone_pass) = (intake * beats, beats + turnaround);
        if !subject.is_staircase() {
            let stay = load + passes * lone_pass;
            let each = (passes * beats).max(load).max(stay * parameters.engines / frames_held);
            let period = (each as f64 / parameters.engines as f64).max(stream_beats as f64);
            return Self { latency: (stay - beats) as u64, period, intake };
        }
        // A pair waits for both its neighbours, so the longest chain in a window has two passes
        // for each iteration, one for each further pair, and the delivery.
        let chain = 2 * design.total_iterations() + parameters.window - 2;
        let slide = (passes * beats + turnaround).max(chain * lone_pass).max(load);
        // The first window only moves the zero block out.
        Self {
            latency: ((parameters.window - 1) * load + 2 * slide - beats) as u64,
            period: slide as f64,
            intake,
        }
    }

    /// The clocks that a sound core never exceeds between two transfers, with room to spare.
    pub fn patience(self) -> u64 {
        1000 + 4 * (self.latency + self.period as u64)
    }
}

/// Measures latency and throughput from the transfers of one stream.
pub struct Stopwatch {
    /// Frames that are decoded together leave together, so only whole groups are timed.
    group: usize,
    first_taken: Option<u64>,
    latency: Option<u64>,
    /// The frames delivered, and the clock, at the end of the first and of the latest group.
    marks: Option<[(usize, u64); 2]>,
}

impl Stopwatch {
    pub fn new(subject: &Subject) -> Self {
        let in_groups = subject.kind == Kind::Decoder && !subject.is_staircase();
        let group = if in_groups { Timing::of(&subject.design).frames_held } else { 1 };
        Self { group, first_taken: None, latency: None, marks: None }
    }

    /// The fewest frames that keep the core full while two groups leave.
    pub fn frames_needed(&self, subject: &Subject) -> usize {
        match subject.kind {
            Kind::Decoder => {
                // With several engines, each may have one more frame in a queue.
                let queued = Some(subject.design.parameters().engines).filter(|&engines| engines > 1);
                2 * self.group + Timing::of(&subject.design).frames_held + queued.unwrap_or(0)
            }
            Kind::Encoder => 3,
        }
    }

    pub fn watch(&mut self, tick: &Tick) {
        if tick.took {
            self.first_taken.get_or_insert(tick.clock);
        }
        if tick.gave && self.latency.is_none() {
            self.latency = self.first_taken.map(|taken| tick.clock - taken);
        }
        let mark = (tick.position.frame + 1, tick.clock);
        if tick.delivery.is_some() && tick.fed && mark.0.is_multiple_of(self.group) {
            self.marks.get_or_insert([mark; 2])[1] = mark;
        }
    }

    /// As [`Pace::latency`].
    pub fn latency(&self) -> Option<u64> {
        self.latency
    }

    /// As [`Pace::period`], if the stream was long enough to show it.
    pub fn period(&self) -> Option<f64> {
        let [(first, start), (last, end)] = self.marks?;
        (last > first).then(|| (end - start) as f64 / (last - first) as f64)
    }
}
