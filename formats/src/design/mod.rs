//! Designs and tables of weights, as files and as keys.
//!
//! ```
//! use bee_formats::design::{self, Choices};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("fec.json");
//! let chosen = Choices::default().set("preset", "pc-small")?.set("llr_bits", 6)?.resolve()?;
//! design::save(&path, &chosen)?;
//! assert!(design::load(&path)? == chosen);
//! # anyhow::Ok(())
//! ```

mod choices;
mod keys;
mod setting;
mod table;

pub use choices::Choices;
pub use keys::{KEYS, Key, keys};
pub use table::{save_weights, weights_json};

use crate::files::{self, Document};
use anyhow::Result;
use bee_model::Design;
use serde_json::{Value, json};
use std::path::Path;

/// The design in a TOML or JSON file, with the weights that the file holds or names.
pub fn load(path: impl AsRef<Path>) -> Result<Design> {
    Choices::default().file(path).resolve()
}

/// Saves a design with its table: as TOML if the name ends in `.toml`, and otherwise as JSON.
pub fn save(path: impl AsRef<Path>, design: &Design) -> Result<()> {
    files::write_document(path.as_ref(), &to_json(design))
}

/// A resolved design as [`load`] reads it back. It holds every parameter and the table in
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
        spec.line.map_or(spec.modulation.name(), |line| line.name())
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
