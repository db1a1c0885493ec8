//! Whether a frame that leaves a decoder can be called good.

use super::{Schedule, Weave};

/// What a decoder has seen of one sheet.
#[derive(Clone, Copy, Default)]
struct Record {
    /// One of its words was suspect in a pass whose results are stored.
    suspect: bool,
    /// Its words were codewords as the last step left them.
    left_whole: bool,
}

/// The records of the sheets that a decoder holds.
pub(crate) struct Verdicts(Vec<Record>);

impl Verdicts {
    pub fn new(weave: &Weave) -> Self {
        Self(vec![Record::default(); weave.sheets_held()])
    }

    /// Forgets the sheets whose places a new frame takes.
    pub fn admit(&mut self, weave: &Weave, frame: usize) {
        let held = self.0.len();
        weave.sheets(frame).for_each(|sheet| self.0[sheet % held] = Record::default());
    }

    /// Notes a pass whose results are stored: whether a word was `suspect`, and whether all are now codewords.
    pub fn note(&mut self, sheet: usize, suspect: bool, whole: bool) {
        let held = self.0.len();
        let record = &mut self.0[sheet % held];
        *record = Record { suspect: record.suspect | suspect, left_whole: whole };
    }

    /// The flag of a `frame` as it leaves, when so many `frames` have come. `checks` says whether the
    /// words of a sheet are now codewords. [`Decoded::parity_ok`](crate::Decoded::parity_ok) has the rule.
    pub fn passes(&self, weave: &Weave, frame: usize, frames: usize, checks: impl Fn(usize) -> bool) -> bool {
        let mut own = weave.sheets(frame);
        let Some(schedule) = weave.schedule else { return own.all(checks) };
        let record = |sheet: usize| self.0[sheet % self.0.len()];
        let (first, last) = weave.weak_frames();
        let is_weak = frame < first || frame + last >= frames;
        let holds = |later: usize| match schedule {
            Schedule::Chain => record(later).left_whole,
            Schedule::Alternating => checks(later),
        };
        own.all(|sheet| {
            let backs = weave.front() / weave.words..weave.segments();
            let later = backs.filter_map(|segment| weave.crossing_sheet(sheet, segment));
            checks(sheet)
                && !(is_weak && record(sheet).suspect)
                && later.filter(|&later| later < weave.sheets(frames).start).all(holds)
        })
    }
}
