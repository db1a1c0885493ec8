//! The design that a command works on: flags over a design file over a preset.

mod flags;
mod setting;
mod table;

pub use flags::DesignFlags;
pub use table::{weights_json, write_weights};

use crate::files::Document;
use bee_model::{Design, Structure};
use serde_json::{Value, json};

/// A resolved design as `--config` reads it back. It holds every parameter and the table in
/// use, so no later change of a default or of a derived table can alter the core.
pub fn to_json(design: &Design) -> Value {
    let mut keys = json!({ "format": Document::FORMAT });
    for (key, value) in json!(design.parameters()).as_object().into_iter().flatten() {
        keys[key] = value.clone();
    }
    if design.weight_rows() > 0 {
        keys["weights"] = table::to_json(design);
    }
    keys
}

/// A line that names a design.
pub fn describe(design: &Design) -> String {
    let parameters = design.parameters();
    let [n, k, t] = parameters.code;
    let arithmetic =
        if parameters.float { "floating point".into() } else { format!("{}-bit LLRs", parameters.llr_bits) };
    format!(
        "{} on the ({n},{k},{t}) {} code, rate {:.3}, {}, {arithmetic}",
        parameters.decoder,
        parameters.structure,
        design.rate(),
        parameters.modulation
    )
}

/// What a design's stream is made of: "frame" or "block".
pub fn unit(design: &Design) -> &'static str {
    match design.parameters().structure {
        Structure::Product => "frame",
        Structure::Staircase => "block",
    }
}

/// "1 frame", "2 blocks" and the like.
pub fn count(design: &Design, frames: u64) -> String {
    format!("{frames} {}{}", unit(design), if frames == 1 { "" } else { "s" })
}
