//! The counters by which a link is watched.

mod corrections;
mod counter;

pub(crate) use corrections::Corrections;

use crate::hdl::*;
use crate::parts::Ones;
use counter::EventCounter;

/// The width of a count. At 1 Tb/s, that of the bits wraps round after 213 days.
pub const COUNT_BITS: usize = 64;
/// So many good verdicts in a row settle a link, and as many bad ones unsettle it.
pub const SETTLING_RUN: usize = 8;

/// What a decoder adds to a link's counters in one clock.
#[derive(Clone, Copy, Shape)]
pub(crate) struct Counts {
    /// The delivered code bits that differ from the channel's hard decisions.
    pub corrected_bits: usize,
    /// The words that end in a delivered frame, or are its rows, and are no codewords.
    pub uncorrected_words: usize,
}

impl Counts {
    /// Those of a decoder that delivers so many `bits` and checks so many `words` in a clock.
    pub fn of(bits: usize, words: usize) -> Self {
        Self { corrected_bits: bits_for(bits + 1), uncorrected_words: bits_for(words + 1) }
    }

    /// Those of these ports.
    pub fn of_ports(ports: &Buses<Self, Out>) -> Self {
        Self {
            corrected_bits: ports.corrected_bits.width(),
            uncorrected_words: ports.uncorrected_words.width(),
        }
    }
}

/// One of each of a link's counters.
#[derive(Shape)]
pub(crate) struct Totals {
    /// The code bits that were delivered.
    pub bits: usize,
    /// Those that were changed.
    pub corrected_bits: usize,
    /// The words that were left as no codewords.
    pub uncorrected_words: usize,
    /// The bad verdicts.
    pub failures: usize,
    /// The samples at either end of their range.
    pub saturated: usize,
}

/// Watches some decoders that run in step, the values that feed them, and the verdicts on what they give.
#[derive(LogicBlock)]
pub(crate) struct Monitor {
    /// The clock.
    pub clock: ClockIn,
    /// Clears everything.
    pub reset: Wire<In>,
    /// The decoders each deliver a frame.
    pub delivered: Wire<In>,
    /// What each has counted in this clock.
    pub counts: Buses<Vec<Counts>, In>,
    /// A beat of samples comes.
    pub sampled: Wire<In>,
    /// Those samples, in two's complement.
    pub samples: Bus<In>,
    /// A piece or a frame is judged.
    pub judged: Wire<In>,
    /// It is bad.
    pub fails: Wire<In>,
    /// Copies all the counts to `totals`.
    pub read: Wire<In>,
    /// Starts them all again.
    pub clear: Wire<In>,
    /// The copies.
    pub totals: Buses<Totals, Out>,
    /// The last run of verdicts was good.
    pub settled: Wire<Out>,
    /// The running sums over the decoders.
    corrected_sums: Vec<Bus<Local>>,
    uncorrected_sums: Vec<Bus<Local>>,
    /// The samples' bits, the lowest first, and those that have so far all differed from their sign.
    planes: Split,
    extreme: Vec<Bus<Local>>,
    saturated: Ones,
    bits: EventCounter,
    corrected_bits: EventCounter,
    uncorrected_words: EventCounter,
    failures: EventCounter,
    saturations: EventCounter,
    is_settled: Flop,
    /// The verdicts in a row that speak against that.
    dissent: Register,
    frame_bits: Constant,
    last_of_run: Constant,
    about: About,
}

impl Monitor {
    /// For so many `decoders` with these `counts` and frames, and beats of so many `samples` of so many `bits`.
    pub fn new(decoders: usize, counts: Counts, frame_bits: usize, (samples, bits): (usize, usize)) -> Self {
        let (more, frame_bits, saturated) =
            (decoders.next_power_of_two().ilog2() as usize, decoders * frame_bits, Ones::new(samples));
        let sum = Counts {
            corrected_bits: counts.corrected_bits + more,
            uncorrected_words: counts.uncorrected_words + more,
        };
        let [bits_total, corrected_bits, uncorrected_words, failures, saturated_total] = [COUNT_BITS; 5];
        Self {
            clock: ClockIn::default(),
            reset: Wire::default(),
            delivered: Wire::default(),
            counts: vec![counts; decoders].buses(),
            sampled: Wire::default(),
            samples: Bus::new(samples * bits),
            judged: Wire::default(),
            fails: Wire::default(),
            read: Wire::default(),
            clear: Wire::default(),
            totals: Totals {
                bits: bits_total,
                corrected_bits,
                uncorrected_words,
                failures,
                saturated: saturated_total,
            }
            .buses(),
            settled: Wire::default(),
            corrected_sums: buses(decoders + 1, sum.corrected_bits),
            uncorrected_sums: buses(decoders + 1, sum.uncorrected_words),
            planes: Wiring::new(samples * bits, vec![samples; bits], |plane, sample| {
                Source::Bit(0, sample * bits + plane)
            }),
            extreme: buses(bits - 1, samples),
            bits: EventCounter::new(bits_for(frame_bits + 1)),
            corrected_bits: EventCounter::new(sum.corrected_bits),
            uncorrected_words: EventCounter::new(sum.uncorrected_words),
            failures: EventCounter::new(1),
            saturations: EventCounter::new(saturated.count.width()),
            saturated,
            is_settled: Flop::default(),
            dissent: Register::new(bits_for(SETTLING_RUN)),
            frame_bits: Constant::of(frame_bits),
            last_of_run: Constant::of(SETTLING_RUN - 1),
            about: About::new("monitor", "The counters of a link, and whether it has settled."),
        }
    }
}

impl Logic for Monitor {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, saturated, bits, corrected_bits, uncorrected_words, failures, saturations);
        dff_setup!(self, clock, is_settled, dissent);
        self.corrected_sums[0].next = 0.into();
        self.uncorrected_sums[0].next = 0.into();
        for i in 0..self.counts.len() {
            self.corrected_sums[i + 1].next =
                (self.corrected_sums[i].val() + self.counts[i].corrected_bits.val()) & LOW_BITS;
            self.uncorrected_sums[i + 1].next =
                (self.uncorrected_sums[i].val() + self.counts[i].uncorrected_words.val()) & LOW_BITS;
        }
        self.planes.x.next = self.samples.val();
        self.extreme[0].next = self.planes.y[0].val() ^ self.planes.y[self.extreme.len()].val();
        for i in 1..self.extreme.len() {
            self.extreme[i].next = self.extreme[i - 1].val()
                & (self.planes.y[i].val() ^ self.planes.y[self.extreme.len()].val());
        }
        self.saturated.reset.next = self.reset.val();
        self.saturated.valid.next = self.sampled.val();
        self.saturated.bits.next = self.extreme[self.extreme.len() - 1].val();

        self.bits.reset.next = self.reset.val();
        self.bits.read.next = self.read.val();
        self.bits.clear.next = self.clear.val();
        self.bits.events.next = self.frame_bits.val() & self.delivered.val();
        self.totals.bits.next = self.bits.q.val();

        self.corrected_bits.reset.next = self.reset.val();
        self.corrected_bits.read.next = self.read.val();
        self.corrected_bits.clear.next = self.clear.val();
        self.corrected_bits.events.next = self.corrected_sums[self.corrected_sums.len() - 1].val();
        self.totals.corrected_bits.next = self.corrected_bits.q.val();

        self.uncorrected_words.reset.next = self.reset.val();
        self.uncorrected_words.read.next = self.read.val();
        self.uncorrected_words.clear.next = self.clear.val();
        self.uncorrected_words.events.next = self.uncorrected_sums[self.uncorrected_sums.len() - 1].val();
        self.totals.uncorrected_words.next = self.uncorrected_words.q.val();

        self.failures.reset.next = self.reset.val();
        self.failures.read.next = self.read.val();
        self.failures.clear.next = self.clear.val();
        self.failures.events.next = (self.judged.val() && self.fails.val()).into();
        self.totals.failures.next = self.failures.q.val();

        self.saturations.reset.next = self.reset.val();
        self.saturations.read.next = self.read.val();
        self.saturations.clear.next = self.clear.val();
        self.saturations.events.next = self.saturated.count.val();
        self.totals.saturated.next = self.saturations.q.val();

        if self.judged.val() {
            self.dissent.d.next = 0.into();
            if self.fails.val() == self.is_settled.q.val() {
                if self.dissent.q.val() == self.last_of_run.val() {
                    self.is_settled.d.next = !self.is_settled.q.val();
                } else {
                    self.dissent.d.next = (self.dissent.q.val() + 1) & LOW_BITS;
                }
            }
        }
        if self.reset.val() {
            self.is_settled.d.next = false;
            self.dissent.d.next = 0.into();
        }
        self.settled.next = self.is_settled.q.val();
    }
}
