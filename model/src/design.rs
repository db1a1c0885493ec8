//! A checked design, and the sizes and fixed-point formats that follow from it.

use crate::{Algorithm, Code, Parameters, Structure, WeightRow, Weights, code, density, graded_table};
use std::ops::RangeInclusive;

const MOST_ITERATIONS: usize = 64;
const MOST_LANES: usize = 16;
const MOST_ENGINES: usize = 64;
const STEPS: RangeInclusive<f64> = 0.001..=100.0;

/// Why a design is impossible.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{parameter}: {reason}; the nearest valid choice is {nearest}")]
#[non_exhaustive]
pub struct DesignError {
    /// The parameter at fault, named as in a design file.
    pub parameter: &'static str,
    /// What is wrong with it.
    pub reason: String,
    /// A value that would do.
    pub nearest: String,
}

impl DesignError {
    /// An error that blames `parameter` and offers `nearest` in its place.
    pub fn new(parameter: &'static str, reason: impl Into<String>, nearest: impl ToString) -> Self {
        Self { parameter, reason: reason.into(), nearest: nearest.to_string() }
    }
}

/// Parameters that have been checked, with their code and weights.
#[derive(Clone, Debug, PartialEq)]
pub struct Design {
    parameters: Parameters,
    code: Code,
    weights: Weights,
}

impl Design {
    /// A design whose table is derived by density evolution or, for `graded` on a preset, shipped.
    pub fn new(parameters: Parameters) -> Result<Self, DesignError> {
        let design = Self::unweighted(parameters)?;
        let weights = graded_table::shipped(&design.parameters).unwrap_or_else(|| density::derive(&design));
        Ok(Self { weights, ..design })
    }

    /// A design with the given table.
    pub fn with_weights(parameters: Parameters, weights: Weights) -> Result<Self, DesignError> {
        let design = Self { weights, ..Self::unweighted(parameters)? };
        design.check_weights()?;
        Ok(design)
    }

    /// Checks the parameters and builds the code, leaving the table empty.
    pub(crate) fn unweighted(parameters: Parameters) -> Result<Self, DesignError> {
        let [n, k, t] = parameters.code;
        let code = Code::new(n, k, t).map_err(|error| match parameters.structure {
            Structure::Product => error,
            Structure::Staircase => DesignError { nearest: nearest_staircase_code(parameters.code), ..error },
        })?;
        if parameters.structure == Structure::Staircase {
            check_staircase(&parameters)?;
        }
        check_ranges(&parameters)?;
        Ok(Self { parameters, code, weights: Weights::default() })
    }

    /// This design with another table, which is not checked.
    pub(crate) fn reweighted(&self, weights: Weights) -> Self {
        Self { parameters: self.parameters.clone(), code: self.code.clone(), weights }
    }

    /// The choices that made this design.
    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    /// The component code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The table, in LLR units.
    pub fn weights(&self) -> &Weights {
        &self.weights
    }

    /// The rows, and the columns, of a frame or block.
    pub fn side(&self) -> usize {
        match self.parameters.structure {
            Structure::Product => self.code.n(),
            Structure::Staircase => self.code.n() / 2,
        }
    }

    /// The code bits in a frame or block.
    pub fn frame_bits(&self) -> usize {
        self.side() * self.side()
    }

    /// The leading rows and columns of a frame or block that hold information.
    pub fn information_shape(&self) -> (usize, usize) {
        let columns = self.side() - (self.code.n() - self.code.k());
        match self.parameters.structure {
            Structure::Product => (columns, columns),
            Structure::Staircase => (self.side(), columns),
        }
    }

    /// The information bits in a frame or block.
    pub fn information_bits(&self) -> usize {
        let (rows, columns) = self.information_shape();
        rows * columns
    }

    /// The code rate.
    pub fn rate(&self) -> f64 {
        self.information_bits() as f64 / self.frame_bits() as f64
    }

    /// The information part of a frame or block, row by row.
    pub fn information<T: Copy>(&self, frame: &[T]) -> Vec<T> {
        let (rows, columns) = self.information_shape();
        frame.chunks(self.side()).take(rows).flat_map(|row| &row[..columns]).copied().collect()
    }

    /// All iterations, the tail included.
    pub fn total_iterations(&self) -> usize {
        self.parameters.iterations + self.parameters.tail
    }

    /// The iterations that use the table: none in a decoder that has no table.
    pub fn soft_iterations(&self) -> usize {
        let decoder = self.parameters.decoder;
        if decoder.combines() || decoder == Algorithm::IbddSr { self.parameters.iterations } else { 0 }
    }

    /// The rows that the table must have.
    pub fn weight_rows(&self) -> usize {
        self.soft_iterations()
            * match self.parameters.structure {
                Structure::Product => 2,
                Structure::Staircase => self.parameters.window - 1,
            }
    }

    /// The two's-complement code v of an LLR, which stands for `(v + 0.5) * llr_step`.
    pub fn quantise(&self, llr: f64) -> i8 {
        let half = f64::from(1 << (self.parameters.llr_bits - 1));
        (llr / self.parameters.llr_step).floor().clamp(-half, half - 1.0) as i8
    }

    /// The bits of a combined magnitude, which saturates at all ones.
    pub fn reliability_bits(&self) -> usize {
        (self.parameters.llr_bits - 1).max(4)
    }

    /// The table in whole steps. A weight is held to `reliability_bits + 1` bits and a limit
    /// to `reliability_bits + 3`: any more could not change a result.
    pub fn weight_steps(&self) -> Vec<WeightRow<i32>> {
        let steps = |value: f64, extra_bits: usize| {
            let most = f64::from((1 << (self.reliability_bits() + extra_bits)) - 1);
            (value / self.parameters.llr_step).round().clamp(-most, most) as i32
        };
        let convert = |row: &WeightRow| WeightRow {
            limits: row.limits.map(|limit| steps(limit, 3)),
            ..row.map(|weight| steps(weight, 1))
        };
        self.weights.rows.iter().map(convert).collect()
    }

    fn check_weights(&self) -> Result<(), DesignError> {
        let refuse = |reason: String| Err(DesignError::new("weights", reason, "the derived table"));
        let (found, needed) = (self.weights.rows.len(), self.weight_rows());
        if found != needed {
            return refuse(format!("the table has {found} rows and the design needs {needed}"));
        }
        for (index, row) in self.weights.rows.iter().enumerate() {
            let mut sizes = [row.agree, row.disagree, row.limits, [-row.fail; 3]].into_iter().flatten();
            if !sizes.all(|size| size.is_finite() && size >= 0.0) {
                return refuse(format!(
                    "in row {index}, agree, disagree and limits must be finite and at least 0, and fail at most 0"
                ));
            }
            if !row.limits.is_sorted() {
                return refuse(format!("the limits in row {index} must not fall"));
            }
        }
        Ok(())
    }
}

fn check_ranges(parameters: &Parameters) -> Result<(), DesignError> {
    for (name, value, least, most) in [
        ("iterations", parameters.iterations, 1, MOST_ITERATIONS),
        ("tail", parameters.tail, 0, MOST_ITERATIONS),
        ("window", parameters.window, 3, 12),
        ("llr_bits", parameters.llr_bits, 3, 8),
        ("test_bits", parameters.test_bits, 2, 4),
        ("lanes", parameters.lanes, 1, MOST_LANES),
        ("engines", parameters.engines, 1, MOST_ENGINES),
    ] {
        if !(least..=most).contains(&value) {
            let reason = format!("{value} is outside {least} to {most}");
            return Err(DesignError::new(name, reason, value.clamp(least, most)));
        }
    }
    let (lanes, step) = (parameters.lanes, parameters.llr_step);
    if !lanes.is_power_of_two() {
        let nearest = 1 << (lanes + lanes / 3).ilog2();
        return Err(DesignError::new("lanes", format!("{lanes} is not 1, 2, 4, 8 or 16"), nearest));
    }
    if !STEPS.contains(&step) {
        let (least, most) = STEPS.into_inner();
        return Err(DesignError::new(
            "llr_step",
            format!("{step} is outside {least} to {most}"),
            step.max(least).min(most),
        ));
    }
    Ok(())
}

/// Whether a staircase row is longer than its parity.
fn has_information(n: usize, k: usize) -> bool {
    n / 2 > n - k
}

fn nearest_staircase_code(wanted: [usize; 3]) -> String {
    let [n, k, t] = code::nearest(wanted, |n, k| n % 2 == 0 && has_information(n, k));
    format!("{n},{k},{t}")
}

fn check_staircase(parameters: &Parameters) -> Result<(), DesignError> {
    let [n, k, t] = parameters.code;
    if n % 2 == 1 && has_information(n, k) {
        let reason = format!("a staircase block is n/2 wide, and n = {n} is odd");
        return Err(DesignError::new("code", reason, format!("the shortened code {},{},{t}", n - 1, k - 1)));
    }
    if !has_information(n, k) {
        let reason =
            format!("{} parity bits leave no information in a staircase row of {} bits", n - k, n / 2);
        return Err(DesignError::new("code", reason, nearest_staircase_code([n, k, t])));
    }
    if parameters.engines > 1 {
        let reason = "a staircase is one stream, so it has one engine and scales by lanes";
        return Err(DesignError::new("engines", reason, 1));
    }
    if parameters.decoder == Algorithm::ChasePyndiah {
        return Err(DesignError::new(
            "decoder",
            "chase-pyndiah decodes product codes only",
            Algorithm::Graded,
        ));
    }
    Ok(())
}
