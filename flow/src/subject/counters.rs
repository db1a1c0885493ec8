//! The counters of a receiver, which a decoder can have too.

use super::Section;
use bee_hw::{COUNT_BITS, SETTLING_RUN};
use bee_model::golden::Syndrome;
use bee_model::line::Counts;
use bee_model::{Decoded, Design};
use std::collections::VecDeque;

/// With these, the ports follow the counts since the reset.
pub(super) const SETTINGS: [(&str, u64); 2] = [("read_counts", 1), ("clear_counts", 0)];

/// Follows the verdicts on what a core gives.
#[derive(Default)]
pub(super) struct Watch {
    is_settled: bool,
    dissent: usize,
}

impl Watch {
    pub fn judge(&mut self, is_good: bool) {
        self.dissent = if is_good == self.is_settled { 0 } else { self.dissent + 1 };
        if self.dissent == SETTLING_RUN {
            *self = Self { is_settled: is_good, dissent: 0 };
        }
    }

    /// What the ports of the first of so many `streams` show, all being alike. The bad verdicts are on the port `failures`.
    pub fn status(&self, counts: Counts, failures: &'static str, streams: usize) -> Vec<(&'static str, u64)> {
        vec![
            ("framing_error", 0),
            ("count_bits", counts.bits),
            ("count_corrected_bits", counts.corrected_bits),
            ("count_uncorrected_words", counts.uncorrected_words),
            (failures, counts.failed_crcs),
            ("settled", if self.is_settled { u64::MAX >> (64 - streams) } else { 0 }),
        ]
    }
}

/// What a decoder's counters must come to, from the frames that go in and come out.
pub(super) struct Tally {
    design: Design,
    /// The channel's hard decisions on the frames in the decoder.
    received: VecDeque<Vec<bool>>,
    /// The last frames that left, as far back as a word reaches, and how many of the stream have.
    delivered: VecDeque<Vec<bool>>,
    frames: usize,
    counts: Counts,
    watch: Watch,
}

impl Tally {
    pub fn new(design: &Design) -> Self {
        let (received, delivered, frames, counts, watch) = Default::default();
        Self { design: design.clone(), received, delivered, frames, counts, watch }
    }

    /// Takes a frame's `llrs`, which may be the `last` of its stream, and the frames that then leave.
    pub fn add(&mut self, llrs: &[f64], decoded: &[Decoded], last: bool) {
        self.received.push_back(llrs.iter().map(|&llr| llr < 0.0).collect());
        for frame in decoded {
            let received = self.received.pop_front().expect("a frame leaves after it has come");
            self.delivered.truncate(self.design.weave().memory());
            self.delivered.push_front(frame.bits.clone());
            self.counts.bits += received.len() as u64;
            self.counts.corrected_bits +=
                received.iter().zip(&frame.bits).filter(|(a, b)| a != b).count() as u64;
            self.counts.uncorrected_words += self.failed_words();
            self.counts.failed_crcs += u64::from(!frame.parity_ok);
            self.watch.judge(frame.parity_ok);
            self.frames += 1;
        }
        if last {
            self.frames = 0;
        }
    }

    /// The words along the newest frame's rows that are no codewords.
    fn failed_words(&self) -> u64 {
        let (weave, code) = (self.design.weave(), self.design.code());
        let bit = |place| {
            weave.locate(place).is_some_and(|(frame, index)| self.delivered[self.frames - frame][index])
        };
        let words = weave
            .sheets(self.frames)
            .flat_map(|sheet| (0..weave.sheet_words()).map(move |word| (sheet, word)));
        let fails = |&(sheet, word): &(usize, usize)| {
            !Syndrome::of(code, &Vec::from_iter((0..code.n()).map(|position| bit([sheet, word, position]))))
                .is_zero()
        };
        words.take(weave.frame_shape().0).filter(fails).count() as u64
    }

    pub fn status(&self, streams: usize) -> Vec<(&'static str, u64)> {
        self.watch.status(self.counts, "count_failed_frames", streams)
    }
}

/// What one of their ports means, in a core that judges each `unit`.
pub(super) fn meaning(port: &str, unit: &str) -> Option<String> {
    Some(match port {
        "read_counts" => "copies all the counts to their ports".into(),
        "clear_counts" => "starts all the counts again".into(),
        "count_bits" => "the code bits that were decoded".into(),
        "count_corrected_bits" => "those that differ from their LLR's sign".into(),
        "count_uncorrected_words" => "the words that were left as no codewords".into(),
        "count_failed_crcs" | "count_failed_frames" => format!("the {unit}s that m_axis_tuser marks"),
        "count_saturated_samples" => "the input values at either end of their range".into(),
        "settled" => format!("rises after {SETTLING_RUN} good {unit}s in a row, and falls after as many bad"),
        _ => return None,
    })
}

pub(super) fn section(unit: &str) -> Section {
    let facts = vec![
        format!("The counts have {COUNT_BITS} bits. Their ports hold what `read_counts` last copied, all from one clock."),
        "Raise `read_counts` and `clear_counts` in the same clock, and every event falls in exactly one reading.".into(),
        "`count_corrected_bits` over `count_bits` is the input's bit error rate, while the core is `settled`.".into(),
        format!("Each event is counted where it happens, so the counts of one {unit} may fall in two readings."),
    ];
    ("Counters", facts)
}
