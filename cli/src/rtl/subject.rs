//! The core that a command works on, and the shape of the frames on its ports.

use crate::design::{self, DesignFlags};
use anyhow::Result;
use bee_hw::{Beat, Core};
use bee_model::{Design, DesignError, Structure};

/// Which end of the link a core is.
#[derive(clap::ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Decoder,
    Encoder,
}

#[derive(clap::Args)]
pub struct CoreFlags {
    /// Which core of the design
    #[arg(long, value_name = "KIND", default_value = "decoder", ignore_case = true)]
    core: Kind,
    #[command(flatten)]
    design: DesignFlags,
}

impl CoreFlags {
    pub fn resolve(&self) -> Result<Subject> {
        Ok(Subject { design: self.design.resolve()?, kind: self.core })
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

    pub fn is_staircase(&self) -> bool {
        self.design.parameters().structure == Structure::Staircase
    }

    /// A line that names the core.
    pub fn describe(&self) -> String {
        let parameters = self.design.parameters();
        let [n, k, t] = parameters.code;
        match self.kind {
            Kind::Decoder => format!("Decoder: {}", design::describe(&self.design)),
            Kind::Encoder => {
                format!(
                    "Encoder of the ({n},{k},{t}) {} code, rate {:.3}",
                    parameters.structure,
                    self.design.rate()
                )
            }
        }
    }

    /// A frame on `s_axis`.
    pub fn input(&self) -> Shape {
        let (rows, columns) = self.design.information_shape();
        match self.kind {
            Kind::Decoder => Shape { bits: self.design.parameters().llr_bits, ..self.output() },
            Kind::Encoder => Shape { rows, columns, ..self.output() },
        }
    }

    /// A frame on `m_axis`.
    pub fn output(&self) -> Shape {
        let side = self.design.side();
        Shape { rows: side, columns: side, bits: 1, lanes: self.design.parameters().lanes }
    }
}

/// A frame of `rows` x `columns` values of `bits` bits, which crosses a port `lanes` rows a beat.
#[derive(Clone, Copy, serde::Serialize)]
pub struct Shape {
    pub rows: usize,
    pub columns: usize,
    pub bits: usize,
    pub lanes: usize,
}

impl Shape {
    pub fn beats(self) -> usize {
        self.rows.div_ceil(self.lanes)
    }

    /// The bits of `tdata` that are no padding.
    pub fn used(self) -> usize {
        self.lanes * self.columns * self.bits
    }

    /// The bits of `tdata`.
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
