//! The codes, designs and golden decoders, against brute force, `galois`, `maiman` and their stated rules.

mod codes;
mod decoders;
mod designs;
mod line;
mod ofec;

use bee_model::{Design, Spec};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::io::Write;
use std::process::{Command, Stdio};

fn spec(preset: &str, change: impl FnOnce(&mut Spec)) -> Spec {
    let mut spec = Spec::preset(preset).unwrap();
    change(&mut spec);
    spec
}

fn design(preset: &str, change: impl FnOnce(&mut Spec)) -> Design {
    Design::resolve(spec(preset, change)).unwrap()
}

fn random_bits(seed: usize, count: usize) -> Vec<bool> {
    Xoshiro256PlusPlus::seed_from_u64(seed as u64).random_iter().take(count).collect()
}

fn text(bits: &[bool]) -> String {
    bits.iter().map(|&bit| if bit { '1' } else { '0' }).collect()
}

/// What a Python script of this folder prints, given this input.
fn python(script: &str, input: &str) -> String {
    let mut child = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../.tools/venv/bin/python"))
        .arg(format!("{}/tests/reference/{script}", env!("CARGO_MANIFEST_DIR")))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("`make tools` installs Python and its packages");
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
}
