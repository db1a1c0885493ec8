//! Looks for an error floor on pc-c1, and shows the patterns that are left. `make floor` runs it.
//!
//! Usage: `floor DECODER EBN0_DB INFORMATION_BITS`, such as `floor graded 4.3 1e11`.

use bee_model::fast::{Simulator, WrongBit};
use bee_model::{Design, Parameters};
use std::collections::BTreeSet;
use std::error::Error;

/// A pattern of at most so many bits is listed in full.
const LISTED_BITS: usize = 24;

fn describe(wrong: &[WrongBit]) -> String {
    let distinct = |line: fn(&WrongBit) -> usize| wrong.iter().map(line).collect::<BTreeSet<_>>().len();
    let (rows, columns) = (distinct(|bit| bit.row), distinct(|bit| bit.column));
    let by_channel = wrong.iter().filter(|bit| bit.half_steps < 0).count();
    let mut text =
        format!("{} bits in {rows} rows and {columns} columns, {by_channel} wrong as received", wrong.len());
    if wrong.len() <= LISTED_BITS {
        text.extend(wrong.iter().map(|bit| format!(" {},{}:{}", bit.row, bit.column, bit.half_steps)));
    }
    text
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [decoder, ebn0_db, bits] = &arguments[..] else {
        return Err("usage: floor DECODER EBN0_DB INFORMATION_BITS".into());
    };
    let mut parameters = Parameters::default();
    parameters.decoder = serde_json::from_value(decoder.as_str().into())?;
    let design = Design::new(parameters)?;
    let mut simulator = Simulator::new(&design, ebn0_db.parse()?).ok_or("that decoder has no fast path")?;
    let frames = (bits.parse::<f64>()? / design.information_bits() as f64).ceil() as u64;

    println!("Patterns left, each bit as row,column:LLR in half steps, negative where it was received wrong");
    let (mut frame_errors, mut bit_errors) = (0, 0);
    for frame in 0..frames {
        simulator.start(frame);
        if let Some(errors @ 1..) = simulator.send() {
            (frame_errors, bit_errors) = (frame_errors + 1, bit_errors + errors);
            println!("frame {frame}: {}", describe(&simulator.wrong_bits()));
        }
    }
    let bits = frames as f64 * design.information_bits() as f64;
    let rate = match bit_errors {
        0 => format!("below {:.1e}", 3.0 / bits),
        _ => format!("{:.1e}", bit_errors as f64 / bits),
    };
    println!(
        "{decoder} at {ebn0_db} dB: {frame_errors} of {frames} frames and {bit_errors} of {bits:.2e} bits wrong, BER {rate}"
    );
    Ok(())
}
