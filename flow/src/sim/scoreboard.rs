//! Checks all that one stream of a simulated core shows against the golden model.

use super::Mismatch;
use super::mismatch::{Position, first_difference};
use crate::subject::{Answer, Messages, Subject};
use bee_hw::{Beat, TracedWord};
use bee_model::golden::Message;
use std::collections::{BTreeMap, VecDeque};

/// What has been compared so far.
#[derive(Default)]
pub struct Findings {
    pub messages: u64,
    /// Those of the messages that say "failure".
    pub failed_messages: u64,
    /// The messages and beats that were wrong, missing or uncalled for.
    pub mismatches: u64,
    pub first_mismatch: Option<Mismatch>,
}

impl Findings {
    /// These and the `other`'s together.
    pub fn and(self, other: &Self) -> Self {
        let firsts = self.first_mismatch.into_iter().chain(other.first_mismatch.clone());
        Self {
            messages: self.messages + other.messages,
            failed_messages: self.failed_messages + other.failed_messages,
            mismatches: self.mismatches + other.mismatches,
            first_mismatch: firsts.min_by_key(|mismatch| mismatch.clock),
        }
    }
}

/// It holds only what the core still owes.
pub struct Scoreboard<'a> {
    subject: &'a dyn Subject,
    stream: usize,
    beats: VecDeque<Beat>,
    /// By frame and pass, because the passes of different frames or pairs interleave.
    messages: BTreeMap<(u16, usize), VecDeque<(usize, Message)>>,
    pub position: Position,
    pub findings: Findings,
}

impl<'a> Scoreboard<'a> {
    pub fn new(subject: &'a dyn Subject, stream: usize) -> Self {
        let (beats, messages, position, findings) = Default::default();
        Self { subject, stream, beats, messages, position, findings }
    }

    pub fn expect(&mut self, Answer { outputs, passes }: Answer) {
        self.beats.extend(outputs.into_iter().flatten());
        let passes = if self.subject.interface().is_traced { passes } else { Vec::new() };
        for Messages { frame, pass, first, words } in passes {
            self.messages.entry((frame, pass)).or_default().extend((first..).zip(words));
        }
    }

    pub fn awaits_beats(&self) -> bool {
        !self.beats.is_empty()
    }

    /// Forgets what is owed, as a reset does.
    pub fn forget(&mut self) {
        (self.beats, self.messages, self.position) = Default::default();
    }

    pub fn check_message(&mut self, clock: u64, found: &TracedWord) {
        let key = (found.frame, found.pass);
        // Two lanes of an oFEC half-stage show their words side by side, and so out of order.
        let owed = self.messages.get_mut(&key);
        let owed = owed.and_then(|owed| owed.remove(owed.iter().position(|&(word, _)| word == found.word)?));
        if self.messages.get(&key).is_some_and(VecDeque::is_empty) {
            self.messages.remove(&key);
        }
        let Some((_, expected)) = owed else {
            let what = "the golden decoder sends no such message here".into();
            return self.add(Mismatch::in_message(found, &[]).seen(clock, "trace_valid", what));
        };
        self.findings.messages += 1;
        self.findings.failed_messages += u64::from(expected.grade == 0);
        if (&found.bits, found.grade) == (&expected.bits, expected.grade) {
            return;
        }
        let place = Mismatch::in_message(found, &expected.bits);
        if let Some(bit) = place.bit {
            self.add(place.seen(clock, "trace_bits", differs(found.bits[bit], expected.bits[bit])));
        } else if found.grade != expected.grade {
            self.add(place.seen(clock, "trace_grade", differs(found.grade, expected.grade)));
        }
    }

    pub fn check_beat(&mut self, clock: u64, found: &Beat) {
        let (subject, Position { frame, beat }) = (self.subject, self.position);
        let place = |index| Mismatch::in_result(subject, Position { frame, beat }, index);
        self.position = match beat + 1 == subject.interface().output.beats() {
            true => Position { frame: frame + 1, beat: 0 },
            false => Position { frame, beat: beat + 1 },
        };
        let Some(expected) = self.beats.pop_front() else {
            return self.add(place(None).seen(clock, "m_axis_tvalid", "no beat is due".into()));
        };
        if let Some(index) = first_difference(&found.data, &expected.data) {
            let level = found.bits(index + 1)[index];
            self.add(place(Some(index)).seen(clock, "m_axis_tdata", differs(level, !level)));
        } else if found.last != expected.last {
            self.add(place(None).seen(clock, "m_axis_tlast", differs(found.last, expected.last)));
        } else if found.user != expected.user {
            self.add(place(None).seen(clock, "m_axis_tuser", differs(found.user, expected.user)));
        }
    }

    /// Counts whatever is still owed as missing.
    pub fn close(&mut self, clock: u64) {
        for ((frame, pass), words) in std::mem::take(&mut self.messages) {
            let (frame, half_iteration, word) = (Some(frame.into()), Some(pass), Some(words[0].0));
            let place = Mismatch { frame, half_iteration, word, ..Mismatch::default() };
            self.add(place.seen(clock, "trace_valid", "the message never came".into()));
        }
        if !std::mem::take(&mut self.beats).is_empty() {
            let place = Mismatch::in_result(self.subject, self.position, None);
            self.add(place.seen(clock, "m_axis_tvalid", "the beat never came".into()));
        }
    }

    /// Checks an output that is no part of a stream.
    pub fn check_status(&mut self, clock: u64, port: &str, found: u64, expected: u64) {
        if found != expected {
            self.add(Mismatch::default().seen(clock, port, differs(found, expected)));
        }
    }

    pub fn add(&mut self, mismatch: Mismatch) {
        self.findings.mismatches += 1;
        self.findings.first_mismatch.get_or_insert(mismatch.on_stream(self.subject, self.stream));
    }
}

fn differs<T: Into<u64>>(found: T, expected: T) -> String {
    format!("rust-hdl gives {} and the golden model {}", found.into(), expected.into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Kind;
    use bee_model::{Design, Spec};

    /// The first mismatch when the golden answer to one frame, changed by `spoil`, is shown.
    fn first_mismatch(spoil: impl FnOnce(&mut Vec<Beat>)) -> Option<String> {
        let design = Design::resolve(Spec::preset("pc-small").unwrap()).unwrap();
        let subject = crate::subject(design, Kind::Encoder.into()).unwrap();
        let answer = subject.reference().unwrap().answer(&[0.0; 21 * 21], true);
        let (mut shown, mut board) = (answer.outputs[0].clone(), Scoreboard::new(&*subject, 0));
        board.expect(answer);
        spoil(&mut shown);
        shown.iter().for_each(|beat| board.check_beat(7, beat));
        board.close(8);
        board.findings.first_mismatch.map(|mismatch| mismatch.to_string())
    }

    #[test]
    fn wrong_missing_and_extra_beats_are_placed() {
        assert_eq!(first_mismatch(|_| {}), None);
        assert_eq!(
            first_mismatch(|beats| beats[3].data[0] ^= 1 << 5).unwrap(),
            "frame 0, result, word 3, bit 5, on m_axis_tdata in clock 7: rust-hdl gives 1 and the golden model 0"
        );
        assert!(first_mismatch(|beats| beats[31].last = false).unwrap().contains("word 31, on m_axis_tlast"));
        assert!(first_mismatch(|beats| beats[31].user = true).unwrap().contains("word 31, on m_axis_tuser"));
        assert!(first_mismatch(|beats| beats.truncate(9)).unwrap().contains("word 9, on m_axis_tvalid"));
        assert!(first_mismatch(|beats| beats.push(beats[0].clone())).unwrap().starts_with("frame 1,"));
    }
}
