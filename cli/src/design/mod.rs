//! The design that a command works on: flags over a design file over a preset.

mod flags;
mod keys;
mod setting;
mod table;

pub use flags::DesignFlags;
pub use keys::keys;
pub use table::{weights_json, write_weights};

use crate::files::Document;
use bee_model::Design;
use serde_json::{Value, json};

/// A resolved design as `--config` reads it back. It holds every parameter and the table in
/// use, so no later change of a default or of a derived table can alter the core.
pub fn to_json(design: &Design) -> Value {
    let mut keys = json!({ "format": Document::FORMAT });
    for (key, value) in self::keys(design.spec()) {
        keys[key] = value;
    }
    if design.weight_rows() > 0 {
        keys["weights"] = table::to_json(design);
    }
    keys
}

/// A line that names a design.
pub fn describe(design: &Design) -> String {
    let spec = design.spec();
    let [n, k, t] = spec.code;
    let arithmetic = if spec.float { "floating point".into() } else { format!("{}-bit LLRs", spec.llr_bits) };
    format!(
        "{} on the ({n},{k},{t}) {} code, rate {:.3}, {}, {arithmetic}",
        spec.decoder,
        spec.structure,
        design.rate(),
        spec.modulation
    )
}

/// What a design's stream is made of: "frame" or "block".
pub fn unit(design: &Design) -> &'static str {
    design.weave().unit()
}

/// "1 frame", "2 blocks" and the like.
pub fn count(design: &Design, frames: u64) -> String {
    format!("{frames} {}{}", unit(design), if frames == 1 { "" } else { "s" })
}
