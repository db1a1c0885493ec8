//! Payload to symbols, and symbols to noisy ones.

use crate::files::input_name;
use crate::frames::{BitReader, CaptureOptions, CaptureReader, Format, ReadOptions, Shape, Writer};
use anyhow::{Context, Result, ensure};
use bee_model::line::framing::{DATA_SYMBOLS, SYMBOLS};
use bee_model::line::{Demapper, Line, Transmitter};
use bee_model::runs::Scale;
use bee_model::{Design, Noise};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::path::{Path, PathBuf};

const TEST_POINTS: [&str; 5] = ["tp0.bin", "tp1.bin", "tp2.bin", "tp5.bin", "tp6.bin"];

/// What to send, and where. A path of `-` is standard input or output.
#[derive(Clone, Debug, Default)]
pub struct Transmit {
    /// The payload: whole super-frames of bits.
    pub input: Option<PathBuf>,
    pub read: ReadOptions,
    /// With no input: so many super-frames of random payload, from this seed.
    pub random: u64,
    pub seed: u64,
    pub output: PathBuf,
    pub output_format: Option<Format>,
    /// A folder for TP0, TP1, TP2, TP5 and TP6 as packed bits, and TP7 as signed bytes.
    pub test_points: Option<PathBuf>,
}

impl Transmit {
    /// Sends the payload, calling `progress` for each super-frame, and counts those.
    pub fn run(&self, design: &Design, mut progress: impl FnMut()) -> Result<u64> {
        let (line, mut transmitter) = (Line::of(design)?, Transmitter::new(design)?);
        let open = |path: &Path| BitReader::open(path, Shape::payload(line), &self.read);
        let mut reader = self.input.as_deref().map(open).transpose()?;
        let (mut symbols, mut points) =
            (vec![Writer::create(&self.output, Shape::SYMBOLS, self.output_format)?], Vec::new());
        if let Some(folder) = &self.test_points {
            std::fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
            symbols.push(Writer::create(&folder.join("tp7.i8"), Shape::SYMBOLS, None)?);
            for name in TEST_POINTS {
                crate::files::ensure_apart("--test-points", &folder.join(name), [&self.output])?;
                points.push(Writer::create(&folder.join(name), Shape::payload(line), None)?);
            }
        }
        let mut random = Xoshiro256PlusPlus::seed_from_u64(self.seed);
        // The noise of the same seed comes from the start of this sequence.
        random.long_jump();
        let mut sent = 0;
        while let Some(payload) = match &mut reader {
            Some(reader) => reader.next_frame()?,
            None => {
                (sent < self.random).then(|| (&mut random).random_iter().take(line.payload_bits()).collect())
            }
        } {
            let found = transmitter.super_frame(&payload);
            let levels: Vec<_> = found.symbols.iter().map(|symbol| symbol.map(f32::from)).collect();
            symbols.iter_mut().try_for_each(|writer| writer.symbols(&levels, || found.symbols.clone()))?;
            let bits = [&payload, &found.checked, &found.scrambled, &found.encoded, &found.interleaved];
            points.iter_mut().zip(bits).try_for_each(|(writer, bits)| writer.bits(bits))?;
            sent += 1;
            progress();
        }
        points.into_iter().chain(symbols).try_for_each(|writer| writer.finish().map(drop))?;
        Ok(sent)
    }
}

/// Gaussian noise for a file of symbols.
#[derive(Clone, Debug, Default)]
pub struct AddNoise {
    pub input: PathBuf,
    pub read: CaptureOptions,
    /// The output keeps the input's amplitude. One of whole numbers gets the receiver core's samples.
    pub output: PathBuf,
    pub output_format: Option<Format>,
    pub ebn0_db: f64,
    pub seed: u64,
}

impl AddNoise {
    /// Adds the noise, calling `progress` with the symbols of each step, and counts them all.
    pub fn run(&self, design: &Design, mut progress: impl FnMut(u64)) -> Result<u64> {
        let (line, demapper) = (Line::of(design)?, Demapper::new(design)?);
        let reader = CaptureReader::open(&self.input, &self.read)?;
        let mut writer = Writer::create(&self.output, Shape::SYMBOLS, self.output_format)?;
        let mut noise = Noise::new(line.sigma(Scale::Esn0.value(design, self.ebn0_db)), self.seed);
        let mut found_unit = None;
        for part in reader {
            let part = part?;
            let unit = *found_unit.get_or_insert_with(|| unit(line, &part));
            ensure!(
                unit > 0.0,
                "{}: its first symbols are all zero, so no noise suits them",
                input_name(&self.input)
            );
            let mut levels: Vec<_> =
                part.iter().map(|symbol| symbol.map(|value| f64::from(value) / unit)).collect();
            noise.add(&mut levels);
            let noisy: Vec<_> =
                levels.iter().map(|symbol| symbol.map(|level| (level * unit) as f32)).collect();
            writer.symbols(&noisy, || demapper.quantise(&levels))?;
            progress(part.len() as u64);
        }
        writer.finish()
    }
}

/// The size of level 1 in clean symbols: 1 if they are the line's own levels, and otherwise what their power says.
fn unit(line: Line, symbols: &[[f32; 4]]) -> f64 {
    let (corner, sizes) =
        (f64::from(line.corner()), || symbols.as_flattened().iter().map(|value| f64::from(value.abs())));
    if sizes().all(|size| size == 1.0 || size == corner) && sizes().any(|size| size == corner) {
        return 1.0;
    }
    let data = DATA_SYMBOLS as f64 / SYMBOLS as f64;
    let nominal = data * line.mean_square() + (1.0 - data) * corner * corner;
    (sizes().map(|size| size * size).sum::<f64>() / (4 * symbols.len()) as f64 / nominal).sqrt()
}
