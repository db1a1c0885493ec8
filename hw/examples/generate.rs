//! Decodes one noisy frame in a simulated core, and prints the core's Verilog.
//!
//! `cargo run -p bee-hw --example generate -- pc-small > decoder.v`

use bee_hw::{Beat, Bench, Core};
use bee_model::{Channel, Design, Encoder, Spec};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let preset = std::env::args().nth(1).unwrap_or("pc-small".into());
    let design = Design::resolve(Spec::preset(&preset).ok_or("no such preset")?)?;
    let core = Core::decoder(&design)?;

    let information: Vec<bool> = (0..design.information_bits()).map(|i| i % 3 == 0).collect();
    let sent = Encoder::new(&design).encode(&information);
    let llrs = Channel::new(&design, 5.5, 1).transmit(&sent);
    let codes: Vec<i8> = llrs.iter().map(|&llr| design.quantise(llr)).collect();
    let mut beats = Beat::frame(&codes, design.side(), design.spec().llr_bits);
    // For a staircase core, this ends the stream.
    beats[design.side() - 1].user = true;

    let mut bench = Bench::new(&core, 1);
    bench.reset();
    bench.send(beats);
    let mut decoded = Vec::new();
    while decoded.len() < sent.len() {
        decoded.extend(bench.clock().gave.iter().flat_map(|beat| beat.bits(design.side())));
    }
    let errors_in = sent.iter().zip(&llrs).filter(|&(&bit, &llr)| bit != (llr < 0.0)).count();
    let errors_out = sent.iter().zip(&decoded).filter(|(a, b)| a != b).count();
    eprintln!("{errors_in} errors in, {errors_out} out, after {} clocks", bench.cycles());

    print!("{}", core.verilog("decoder")?);
    Ok(())
}
