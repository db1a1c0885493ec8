//! The yardstick of `make bench-python`: decodes raw single-precision LLRs so many times over.

use anyhow::{Result, bail};
use bee_formats::{design, files};
use bee_model::Decoder;

fn main() -> Result<()> {
    let [_, design, llrs, times] = &Vec::from_iter(std::env::args())[..] else {
        bail!("give DESIGN.json LLRS.f32 TIMES")
    };
    let (design, bytes) = (design::load(design)?, files::read(llrs.as_ref())?);
    let llrs: Vec<f32> = bytes.as_chunks().0.iter().copied().map(f32::from_le_bytes).collect();
    let mut frames = Vec::new();
    for _ in 0..times.parse::<u32>()? {
        frames = Decoder::new(&design)?.decode_all(&llrs)?;
    }
    println!(
        "{}",
        frames.iter().flat_map(|frame| design.information(&frame.bits)).filter(|&bit| bit).count()
    );
    Ok(())
}
