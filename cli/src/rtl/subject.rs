//! The core that a command works on, and the shape of the frames on its ports.

use crate::design::DesignFlags;
use anyhow::Result;
use bee_formats::design;
use bee_hw::{Beat, Core, Framing};
use bee_model::{Design, DesignError};
use clap::ValueEnum;
use serde_json::Value;
use std::fs;

/// Which end of the link a core is.
#[derive(ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Decoder,
    Encoder,
}

#[derive(clap::Args)]
pub struct CoreFlags {
    /// Which core of the design [default: decoder]
    #[arg(long, value_name = "KIND", ignore_case = true)]
    core: Option<Kind>,
    #[command(flatten)]
    design: DesignFlags,
}

impl CoreFlags {
    pub fn resolve(&self) -> Result<Subject> {
        self.resolve_or(Kind::Decoder)
    }

    /// The core of this `kind`, unless `--core` asks for the other.
    pub fn resolve_or(&self, kind: Kind) -> Result<Subject> {
        let design = self.design.resolve()?;
        Framing::of(&design)?;
        Ok(Subject { design, kind: self.core.unwrap_or(kind) })
    }

    /// The kind of core that `bee generate` wrote beside the design file, if it wrote that file.
    pub fn generated_kind(&self) -> Option<Kind> {
        let config = self.design.path()?;
        let index = config.with_file_name(format!("{}_vectors.json", config.file_stem()?.to_str()?));
        let index: Value = serde_json::from_slice(&fs::read(index).ok()?).ok()?;
        Kind::from_str(index["core"].as_str()?, true).ok()
    }
}

/// The decoder or the encoder of a design.
pub struct Subject {
    pub design: Design,
    pub kind: Kind,
}

impl Subject {
    pub fn core(&self) -> Result<Core, DesignError> {
        match self.kind {
            Kind::Decoder => Core::decoder(&self.design),
            Kind::Encoder => Core::encoder(&self.design),
        }
    }

    /// The core's kind, as `--core` takes it.
    pub fn role(&self) -> &'static str {
        match self.kind {
            Kind::Decoder => "decoder",
            Kind::Encoder => "encoder",
        }
    }

    /// The top module's name, unless the user gives one.
    pub fn default_name(&self) -> String {
        format!("bee_{}", self.role())
    }

    /// Whether `tuser` on its input ends a stream.
    pub fn is_stream(&self) -> bool {
        self.design.weave().is_stream()
    }

    fn framing(&self) -> Framing {
        Framing::of(&self.design).expect("a subject's structure has cores")
    }

    /// The independent streams that its ports carry side by side.
    pub fn streams(&self) -> usize {
        match self.kind {
            Kind::Decoder => self.framing().streams,
            Kind::Encoder => 1,
        }
    }

    /// A line that names the core.
    pub fn describe(&self) -> String {
        let spec = self.design.spec();
        let [n, k, t] = spec.code;
        match self.kind {
            Kind::Decoder => format!("Decoder: {}", design::describe(&self.design)),
            Kind::Encoder => {
                format!(
                    "Encoder of the ({n},{k},{t}) {} code, rate {:.3}",
                    spec.structure,
                    self.design.rate()
                )
            }
        }
    }

    /// A frame on `s_axis`.
    pub fn input(&self) -> PortShape {
        let (rows, columns) = self.framing().information;
        match self.kind {
            Kind::Decoder => PortShape { bits: self.design.spec().llr_bits, ..self.output() },
            Kind::Encoder => PortShape { rows, columns, ..self.output() },
        }
    }

    /// A frame on `m_axis`.
    pub fn output(&self) -> PortShape {
        let (rows, columns) = self.design.weave().frame_shape();
        PortShape { rows, columns, bits: 1, lanes: self.framing().beat_rows }
    }
}

/// A frame of `rows` x `columns` values of `bits` bits, which crosses a port `lanes` rows a beat.
#[derive(Clone, Copy, serde::Serialize)]
pub struct PortShape {
    pub rows: usize,
    pub columns: usize,
    pub bits: usize,
    pub lanes: usize,
}

impl PortShape {
    pub fn beats(self) -> usize {
        self.rows.div_ceil(self.lanes)
    }

    /// The bits of `tdata` that are no padding.
    pub fn used(self) -> usize {
        self.lanes * self.columns * self.bits
    }

    /// The bits of one stream's `tdata`.
    pub fn width(self) -> usize {
        self.used().next_multiple_of(8)
    }

    /// The beats of a frame, with `user` beside its `tlast`.
    pub fn pack(self, values: impl IntoIterator<Item = i8>, user: bool) -> Vec<Beat> {
        let mut beats = Beat::frame(&Vec::from_iter(values), self.lanes * self.columns, self.bits);
        beats[self.beats() - 1].user = user;
        beats
    }

    /// The row and the column of bit `index` of a beat. Padding is past the last lane's last column.
    pub fn locate(self, beat: usize, index: usize) -> (usize, usize) {
        let lane = (index / self.bits / self.columns).min(self.lanes - 1);
        (beat * self.lanes + lane, index / self.bits - lane * self.columns)
    }
}
