//! Golden vectors, as `$readmemh` reads them.

use super::LICENCE;
use crate::progress::{Progress, Task};
use crate::sim::{Episode, Stimulus, Traffic};
use crate::subject::{Messages, PortShape, Reference, Subject};
use anyhow::Result;
use bee_formats::design;
use bee_formats::files::{Document, Folder, Output};
use bee_formats::names::Choice;
use bee_hw::Beat;
use serde_json::{Value, json};
use std::collections::VecDeque;
use std::io::{self, Write};
use std::path::Path;

/// Writes golden vectors in `folder`, with the design and all of the core's messages, and returns their
/// index. With `force`, it replaces files that bee did not write, or that have been edited.
pub fn write_vectors(
    subject: &dyn Subject,
    folder: &Path,
    stimulus: &Stimulus,
    force: bool,
    progress: &dyn Progress,
) -> Result<Value> {
    let vectors = Vectors::new(subject, stimulus, String::new(), true)?;
    let owner = format!("{}'s vectors", subject.variant().kind.name());
    let mut folder = Folder::open(folder, "vectors", &owner, force)?;
    let index = vectors.write(&mut folder, progress)?;
    folder.commit().map(|_| index)
}

/// The vector files of one stream.
pub(super) struct Vectors<'a> {
    subject: &'a dyn Subject,
    reference: Box<dyn Reference + 'a>,
    traffic: Traffic<'a>,
    episode: Episode,
    /// What each file's name starts with.
    prefix: String,
    /// Whether the design, and any messages, are written too.
    stands_alone: bool,
}

impl<'a> Vectors<'a> {
    pub fn new(
        subject: &'a dyn Subject,
        stimulus: &Stimulus,
        prefix: String,
        stands_alone: bool,
    ) -> Result<Self> {
        let (reference, traffic) = (subject.reference()?, Traffic::new(subject, stimulus)?);
        let episode = Episode::sample(&subject.plan(), stimulus.frames);
        Ok(Self { subject, reference, traffic, episode, prefix, stands_alone })
    }

    pub fn frames(&self) -> usize {
        self.episode.frames
    }

    /// Returns the index of the files.
    pub fn write(mut self, folder: &mut Folder, progress: &dyn Progress) -> Result<Value> {
        let (subject, interface, count) = (self.subject, self.subject.interface(), self.frames());
        let start = |name: &str, layout: String| -> Result<(String, Output)> {
            let mut file = folder.start(format!("{}{name}.hex", self.prefix))?;
            writeln!(file.1, "// bee vectors, format {}: {layout}; {LICENCE}", Document::FORMAT)?;
            Ok(file)
        };
        let beats = |shape: PortShape| format!("{{2'b00, tuser, tlast}}_tdata[{}:0]", shape.width() - 1);
        let (mut input, mut output) =
            (start("input", beats(interface.input))?, start("output", beats(interface.output))?);
        let mut errors = start("errors", "before[31:0]_after[31:0]".into())?;
        let message_width = subject.design().code().n().next_multiple_of(4);
        let layout = format!("frame[15:0]_pass[15:0]_word[15:0]_grade[3:0]_bits[{}:0]", message_width - 1);
        let mut messages =
            (self.stands_alone && interface.is_traced).then(|| start("messages", layout)).transpose()?;

        let (mut task, mut words) = (Task::start(progress, "frames", Some(count as u64)), 0);
        // The frames in the core: each as it was sent, and as the channel left it.
        let mut inside = VecDeque::new();
        for (index, frame) in self.episode.draw(&mut self.traffic).enumerate() {
            let last = index + 1 == count;
            let answer = self.reference.answer(&frame.values, last);
            write_beats(&mut input.1, interface.input, &subject.beats(&frame.values, last))?;
            write_beats(&mut output.1, interface.output, &answer.outputs.concat())?;
            inside.push_back(frame.sent.zip(subject.unmended(&frame.values)));
            for beats in &answer.outputs {
                let wrong = |(sent, unmended): (Vec<bool>, Vec<bool>)| {
                    [unmended, interface.unpack(beats)]
                        .map(|bits| bits.iter().zip(&sent).filter(|(a, b)| a != b).count())
                };
                let [before, after] = inside.pop_front().flatten().map(wrong).unwrap_or_default();
                writeln!(errors.1, "{before:08x}_{after:08x}")?;
            }
            if let Some((_, file)) = &mut messages {
                words += answer.passes.iter().map(|pass| pass.words.len()).sum::<usize>();
                answer.passes.iter().try_for_each(|pass| write_messages(file, pass))?;
            }
            task.advance();
        }

        let port = |file: &str, shape: PortShape| json!({ "file": file, "lines": count * shape.beats(), "tdata_bits": shape.width(), "frame": shape });
        let mut index = json!({
            "format": Document::FORMAT,
            "core": subject.variant().kind.name(),
            "frames": count,
            "input": port(&input.0, interface.input),
            "output": port(&output.0, interface.output),
            "errors": { "file": errors.0, "lines": count },
            "settings": Value::from_iter(interface.settings.iter().copied()),
            "license": LICENCE,
        });
        if let Some((file, _)) = &messages {
            index["messages"] = json!({ "file": file, "lines": words, "bits": message_width });
        }
        if self.stands_alone {
            index["design"] = design::to_json(subject.design());
        }
        [input, output, errors].into_iter().chain(messages).try_for_each(|file| folder.keep(file))?;
        folder.write(&format!("{}vectors.json", self.prefix), format!("{index:#}\n"))?;
        Ok(index)
    }
}

fn write_beats(file: &mut Output, shape: PortShape, beats: &[Beat]) -> io::Result<()> {
    beats.iter().try_for_each(|beat| {
        let flags = 2 * u8::from(beat.user) + u8::from(beat.last);
        writeln!(file, "{flags}_{}", hex(&beat.bits(shape.width())))
    })
}

fn write_messages(file: &mut Output, Messages { frame, pass, first, words }: &Messages) -> io::Result<()> {
    (*first..).zip(words).try_for_each(|(word, message)| {
        writeln!(file, "{frame:04x}_{pass:04x}_{word:04x}_{:x}_{}", message.grade, hex(&message.bits))
    })
}

/// The number whose bit j is `bits[j]`.
fn hex(bits: &[bool]) -> String {
    let value = |nibble: &[bool]| nibble.iter().rev().fold(0, |value, &bit| 2 * value + usize::from(bit));
    bits.chunks(4).rev().map(|nibble| char::from(b"0123456789abcdef"[value(nibble)])).collect()
}
