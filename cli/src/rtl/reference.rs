//! What the golden model says that a core must do with a frame.

use super::{Kind, Payload, Subject};
use anyhow::{Result, ensure};
use bee_hw::Beat;
use bee_model::Construction;
use bee_model::Encoder;
use bee_model::golden::{Decoder, Message, Pass};

/// The messages of one pass, numbered as the trace port numbers them.
#[derive(Clone)]
pub struct Messages {
    pub frame: u16,
    pub pass: usize,
    /// The number of its first word. An oFEC stage takes a frame in two passes.
    pub first: usize,
    pub words: Vec<Message>,
}

/// One frame in, and all that follows from it.
pub struct Answer {
    pub input: Vec<Beat>,
    /// The frames that leave. A stream's decoder gives none at first, and several at the end.
    pub outputs: Vec<Vec<Beat>>,
    pub passes: Vec<Messages>,
}

/// The golden model of a core that has just been reset.
pub struct Reference<'a> {
    pub subject: &'a Subject,
    decoder: Option<Decoder>,
    encoder: Encoder,
    frames: u16,
}

impl<'a> Reference<'a> {
    pub fn new(subject: &'a Subject) -> Result<Self> {
        let (design, decodes) = (&subject.design, subject.kind == Kind::Decoder);
        ensure!(!(decodes && design.spec().float), "float: a core and its vectors are in fixed point");
        let decoder = decodes.then(|| Decoder::new(design)).transpose()?;
        Ok(Self { subject, decoder, encoder: Encoder::new(design), frames: 0 })
    }

    /// Takes the next frame, which may be the `last` of its stream.
    pub fn answer(&mut self, payload: &Payload, last: bool) -> Answer {
        let ends_stream = last && self.subject.is_stream();
        match payload {
            Payload::Llrs(llrs) => self.decode(llrs, ends_stream),
            Payload::Information(bits) => self.encode(bits, ends_stream),
        }
    }

    fn decode(&mut self, llrs: &[f64], ends_stream: bool) -> Answer {
        let (subject, number) = (self.subject, self.frames);
        let decoder = self.decoder.as_mut().expect("only a decoder is given LLRs");
        let mut passes = Vec::new();
        let weave = subject.design.weave();
        let mut observe = |Pass { step, sheet, words, .. }| {
            let sheets = weave.sheets(0).len();
            let (frame, first) = match subject.design.spec().structure {
                Construction::Staircase => (sheet.saturating_sub(weave.steps()[step].position) as u16, 0),
                Construction::Ofec => ((sheet / sheets) as u16, sheet % sheets * weave.sheet_words()),
                Construction::Product => (number, 0),
            };
            let words = words.into_iter().map(|word| word.message).collect();
            passes.push(Messages { frame, pass: step, first, words });
        };
        let mut decoded = Vec::from_iter(decoder.push_traced(llrs, &mut observe));
        if ends_stream {
            decoded.extend(decoder.finish_traced(&mut observe));
        }
        self.frames = number.wrapping_add(1);
        Answer {
            input: subject.input().pack(llrs.iter().map(|&llr| subject.design.quantise(llr)), ends_stream),
            outputs: decoded
                .iter()
                .map(|frame| subject.output().pack(codes(&frame.bits), !frame.parity_ok))
                .collect(),
            passes,
        }
    }

    fn encode(&mut self, information: &[bool], ends_stream: bool) -> Answer {
        let bits = self.encoder.encode(information);
        if ends_stream {
            self.encoder = Encoder::new(&self.subject.design);
        }
        Answer {
            input: self.subject.input().pack(codes(information), ends_stream),
            outputs: vec![self.subject.output().pack(codes(&bits), ends_stream)],
            passes: Vec::new(),
        }
    }
}

fn codes(bits: &[bool]) -> impl Iterator<Item = i8> {
    bits.iter().map(|&bit| bit.into())
}
