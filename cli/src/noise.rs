//! The flags that say how noisy the channel is: `--ebn0`, `--esn0` or `--input-ber`.

use crate::values::{self, Sweep};
use anyhow::{Context, Result};
use bee_model::runs::Scale;
use bee_model::{Channel, Design};

/// Several levels of noise. A command that needs them adds `mut_group("noise", ..)`.
#[derive(clap::Args)]
#[group(id = "noise", multiple = false)]
pub struct SweepFlags {
    /// Eb/N0 in dB: a list such as 4.3,4.4 or a range START:STEP:STOP, at most 1000 points
    #[arg(long, value_name = "DB", value_parser = values::sweep, allow_hyphen_values = true)]
    ebn0: Option<Sweep>,
    /// The same as Es/N0, in dB
    #[arg(long, value_name = "DB", value_parser = values::sweep, allow_hyphen_values = true)]
    esn0: Option<Sweep>,
    /// The same as the bit error rate before decoding, such as 1.9e-2,2e-2
    #[arg(long, value_name = "BER", value_parser = values::sweep, allow_hyphen_values = true)]
    input_ber: Option<Sweep>,
}

impl SweepFlags {
    fn given(&self) -> Option<(Scale, &Sweep)> {
        let flags =
            [(Scale::Ebn0, &self.ebn0), (Scale::Esn0, &self.esn0), (Scale::InputBer, &self.input_ber)];
        flags.into_iter().find_map(|(scale, sweep)| Some((scale, sweep.as_ref()?)))
    }

    /// The scale on which the points were given.
    pub fn scale(&self) -> Scale {
        self.given().map_or(Scale::Ebn0, |(scale, _)| scale)
    }

    /// The Eb/N0 of each point, in dB: none if no flag was given.
    pub fn ebn0_db(&self, design: &Design) -> Result<Vec<f64>> {
        let Some((scale, sweep)) = self.given() else { return Ok(Vec::new()) };
        sweep.0.iter().map(|&value| convert(design, scale, value)).collect()
    }
}

/// One level of noise. A command says what it is for with `mut_arg("ebn0", ..)`.
#[derive(clap::Args)]
#[group(id = "noise", multiple = false)]
pub struct LevelFlags {
    /// Eb/N0 in dB, for the design's rate and modulation
    #[arg(long, value_name = "DB", value_parser = values::ebn0)]
    ebn0: Option<f64>,
    /// The same as Es/N0, in dB
    #[arg(long, value_name = "DB", allow_negative_numbers = true)]
    esn0: Option<f64>,
    /// The same as the bit error rate before decoding
    #[arg(long, value_name = "BER", allow_negative_numbers = true)]
    input_ber: Option<f64>,
}

impl LevelFlags {
    /// The Eb/N0, in dB, if a flag was given.
    pub fn ebn0_db(&self, design: &Design) -> Result<Option<f64>> {
        let flags = [(Scale::Ebn0, self.ebn0), (Scale::Esn0, self.esn0), (Scale::InputBer, self.input_ber)];
        flags.into_iter().find_map(|(scale, value)| Some(convert(design, scale, value?))).transpose()
    }
}

fn convert(design: &Design, scale: Scale, value: f64) -> Result<f64> {
    scale.ebn0_db(design, value).with_context(|| {
        let (least, most) = Channel::EBN0_DB.into_inner();
        let [noisiest, cleanest] = [least, most].map(|ebn0_db| scale.value(design, ebn0_db));
        if scale == Scale::InputBer {
            format!("--input-ber {value}: for this design it must be above 0 and below {noisiest:.3}")
        } else {
            format!("--esn0 {value}: for this design it must be from {noisiest:.2} to {cleanest:.2} dB")
        }
    })
}

/// Reads the scale of a plot's horizontal axis.
pub fn axis(text: &str) -> Result<Scale, String> {
    match text.to_lowercase().replace('_', "-").as_str() {
        "ebn0" => Ok(Scale::Ebn0),
        "esn0" => Ok(Scale::Esn0),
        "input-ber" => Ok(Scale::InputBer),
        _ => Err("it must be ebn0, esn0 or input-ber".into()),
    }
}
