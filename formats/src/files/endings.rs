//! What a file's name promises about its contents.

use anyhow::{Result, bail};
use std::path::Path;

/// Endings that name a format. Any other, such as `.txt`, `.dat` or `.out`, promises nothing.
const FORMATS: [&str; 7] = [
    "7z br bz2 gz lz4 lzma rar tar tgz xz z zip zst",
    "arrow feather h5 hdf hdf5 mat nc npy npz parquet pickle pkl pt rds sqlite tdms wav",
    "c64 cf32 cfile f16 f32 f64 i8 i16 i32 i64 s8 s16 sc16 u8 u16 u32 coe hex mem mif",
    "csv doc docx htm html json jsonl ods toml tsv xls xlsb xlsx xml yaml yml",
    "evcd fsdb fst ghw gtkw lx2 lxt lxt2 saif shm vcd vpd vzt wdb wlf",
    "bmp emf eps fig gif jpeg jpg pdf png ps svg svgz tif tiff webp",
    "bit sv v vhd vhdl",
];

/// Fails if the name given to `flag` promises a format that is not among those `written`, of which
/// the first is the usual one.
pub fn ensure_ending(flag: &str, path: &Path, written: &[&str]) -> Result<()> {
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_format = FORMATS.iter().any(|formats| formats.split(' ').any(|format| format == ending));
    if !is_format || written.contains(&ending.as_str()) {
        return Ok(());
    }
    let advice = match (written[0], ending.as_str()) {
        (_, "gz") => format!("; to compress it, pipe {flag} - into gzip"),
        ("vcd", "fst") => "; GTKWave's vcd2fst converts it".into(),
        (_, "hex") => "; `bee vectors` writes beats for $readmemh".into(),
        _ => String::new(),
    };
    bail!(
        "{flag} {}: it cannot be written as .{ending}, only as .{}{advice}",
        path.display(),
        written.join(", .")
    )
}

/// Fails if a drawing is named as a file of another format.
pub fn ensure_svg(flag: &str, path: &Path) -> Result<()> {
    ensure_ending(flag, path, &["svg"]).map_err(|error| error.context(format!("{flag} draws SVG")))
}
