//! The files in `vectors/` were written by a release.

use crate::workshop::{Workshop, checkout};

#[test]
fn stored_vectors_open_and_their_input_gives_their_output() {
    let workshop = Workshop::new();
    workshop.run(&format!("cp '{}'/* .", checkout("cli/tests/released/vectors").display()));
    let index: serde_json::Value = serde_json::from_str(&workshop.read("vectors.json")).unwrap();
    workshop.write("design.json", index["design"].to_string());
    workshop.run("bee sim --config design.json --input input.hex --codeword --output bits.txt");
    let beat = |row: &str| row.split(' ').rev().fold(0, |beat, bit| beat << 1 | u32::from(bit == "1"));
    let stored = |line: &str| u32::from_str_radix(&line[2..], 16).unwrap();
    assert_eq!(
        Vec::from_iter(workshop.read("bits.txt").lines().map(beat)),
        Vec::from_iter(workshop.read("output.hex").lines().skip(1).map(stored))
    );
}
