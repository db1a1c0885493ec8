//! Sends a staircase stream through noise, and decodes it.

use bee_model::{Channel, Decoder, Design, DesignError, Encoder, Spec};

fn main() -> Result<(), DesignError> {
    let mut spec = Spec::preset("scc-c2").expect("a preset of that name exists");
    spec.llr_bits = 4;
    let design = Design::resolve(spec)?;

    let information: Vec<bool> = (0..design.information_bits()).map(|i| i.count_ones() % 2 == 1).collect();
    let mut encoder = Encoder::new(&design);
    let mut sent = vec![encoder.encode(&information)];
    sent.extend(encoder.terminate());

    let mut channel = Channel::new(&design, 4.5, 1);
    let mut decoder = Decoder::new(&design)?;
    let mut decoded = Vec::new();
    for block in &sent {
        // A block comes back when it leaves the window.
        decoded.extend(decoder.push(&channel.transmit(block)));
    }
    decoded.extend(decoder.finish());

    assert_eq!(design.information(&decoded[0].bits), information);
    println!("{} information bits arrived intact at 4.5 dB", information.len());
    Ok(())
}
