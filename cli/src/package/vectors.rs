//! Golden vectors, as `$readmemh` reads them.

use crate::console;
use crate::files::{Document, Folder, Output};
use crate::rtl::{Frame, Kind, Messages, PortShape, Reference};
use anyhow::Result;
use bee_formats::design;
use bee_hw::Beat;
use serde_json::{Value, json};
use std::io::{self, Write};

/// A set of vector files.
pub struct Vectors<'a> {
    pub reference: Reference<'a>,
    /// What each file's name starts with.
    pub prefix: &'a str,
    /// Whether the design, and a decoder's messages, are written too.
    pub messages: bool,
}

impl Vectors<'_> {
    /// Writes one stream of `count` frames, and returns the index of the files.
    pub fn write(
        mut self,
        folder: &mut Folder,
        count: usize,
        frames: impl Iterator<Item = Frame>,
    ) -> Result<Value> {
        let (subject, n) = (self.reference.subject, self.reference.subject.design.code().n());
        let start = |name: &str, layout: String| -> Result<(String, Output)> {
            let mut file = folder.start(format!("{}{name}.hex", self.prefix))?;
            writeln!(file.1, "// bee vectors, format {}: {layout}", Document::FORMAT)?;
            Ok(file)
        };
        let beats = |shape: PortShape| format!("{{2'b00, tuser, tlast}}_tdata[{}:0]", shape.width() - 1);
        let (mut input, mut output) =
            (start("input", beats(subject.input()))?, start("output", beats(subject.output()))?);
        let message_width = n.next_multiple_of(4);
        let layout = format!("frame[15:0]_pass[15:0]_word[15:0]_grade[3:0]_bits[{}:0]", message_width - 1);
        let mut messages = (self.messages && subject.kind == Kind::Decoder)
            .then(|| start("messages", layout))
            .transpose()?;

        let (progress, mut words) = (console::progress("frames", Some(count as u64)), 0);
        for (index, frame) in progress.wrap_iter(frames).enumerate() {
            let answer = self.reference.answer(&frame.payload, index + 1 == count);
            write_beats(&mut input.1, subject.input(), &answer.input)?;
            write_beats(&mut output.1, subject.output(), &answer.outputs.concat())?;
            if let Some((_, file)) = &mut messages {
                words += answer.passes.iter().map(|pass| pass.words.len()).sum::<usize>();
                answer.passes.iter().try_for_each(|pass| write_messages(file, pass))?;
            }
        }

        let port = |file: &str, shape: PortShape| json!({ "file": file, "lines": count * shape.beats(), "tdata_bits": shape.width(), "frame": shape });
        let mut index = json!({
            "format": Document::FORMAT,
            "core": subject.role(),
            "frames": count,
            "input": port(&input.0, subject.input()),
            "output": port(&output.0, subject.output()),
        });
        if let Some((file, _)) = &messages {
            index["messages"] = json!({ "file": file, "lines": words, "bits": message_width });
        }
        if self.messages {
            index["design"] = design::to_json(&subject.design);
        }
        [input, output].into_iter().chain(messages).try_for_each(|file| folder.keep(file))?;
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
