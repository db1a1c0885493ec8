//! The flags that say how files are read and written.

use bee_formats::frames::{Decimal, Form, Format, LlrOptions, ReadOptions, SoftOptions};
use bee_formats::names::Choice;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// Parses a library's choice, and lists its names in the help.
pub fn choice<T: Choice + Send + Sync>() -> impl TypedValueParser<Value = T> {
    let listed = T::ALL.iter().map(|&(_, names, help)| {
        PossibleValue::new(names[0]).aliases(&names[1..]).help((!help.is_empty()).then_some(help))
    });
    PossibleValuesParser::new(listed).try_map(|name| T::named(&name).ok_or("unknown name"))
}

#[derive(clap::Args, Clone, Copy, Debug)]
pub struct Force {
    /// Replace files that bee did not write, or that have been edited
    #[arg(long)]
    pub force: bool,
}

#[derive(clap::Args, Clone, Copy, Debug)]
pub struct ReadFlags {
    /// The input's format, where its name does not tell: u8 is a byte for each bit, bin is packed, hex is bee's vectors
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = choice::<Format>(), help_heading = "Files")]
    input_format: Option<Format>,
    /// The decimal mark of a text input that does not show it
    #[arg(long, value_name = "MARK", ignore_case = true, value_parser = choice::<Decimal>(), help_heading = "Files")]
    decimal: Option<Decimal>,
}

impl ReadFlags {
    pub fn options(self) -> ReadOptions {
        ReadOptions { format: self.input_format, decimal: self.decimal }
    }
}

#[derive(clap::Args, Clone, Copy, Debug)]
pub struct WriteFlags {
    /// The output's format [default: by its name, or else text]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = choice::<Format>(), help_heading = "Files")]
    pub output_format: Option<Format>,
}

#[derive(clap::Args, Clone, Copy, Debug)]
pub struct LlrFlags {
    #[command(flatten)]
    pub read: ReadFlags,
    /// Read a positive LLR as 1
    #[arg(long, help_heading = "Files")]
    invert: bool,
    /// Multiply the values by this factor. auto finds the one that makes real values true LLRs [default: auto]
    #[arg(long, value_name = "auto|FACTOR", value_parser = scale, help_heading = "Files")]
    llr_scale: Option<Scale>,
    /// What the input's values are [default: llr; codes in .i8, .i16 and .hex]
    #[arg(long, value_name = "FORM", ignore_case = true, value_parser = choice::<Form>(), help_heading = "Files")]
    soft: Option<Form>,
    /// The width of quantised values. Their full scale is the design's [default: --llr-bits]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=16), help_heading = "Files")]
    soft_bits: Option<u8>,
    /// Subtract this from real values: the level that says nothing about a bit [default: 0]
    #[arg(long, value_name = "LEVEL", value_parser = level, conflicts_with = "soft_bits", help_heading = "Files")]
    llr_offset: Option<f64>,
}

impl LlrFlags {
    pub fn options(self) -> LlrOptions {
        let soft = SoftOptions { form: self.soft, bits: self.soft_bits, offset: self.llr_offset };
        LlrOptions {
            read: self.read.options(),
            invert: self.invert,
            scale: self.llr_scale.and_then(|Scale(factor)| factor),
            soft,
        }
    }
}

/// A factor, or none for `auto`.
#[derive(Clone, Copy, Debug)]
struct Scale(Option<f64>);

fn scale(text: &str) -> Result<Scale, &'static str> {
    match text.parse().ok().filter(|factor: &f64| factor.is_normal() && *factor > 0.0) {
        None if !text.eq_ignore_ascii_case("auto") => {
            Err("it must be auto or a number above zero; --invert changes the sign")
        }
        factor => Ok(Scale(factor)),
    }
}

fn level(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|level: &f64| level.is_finite()).ok_or("it must be a number")
}
