//! Cores inside a user's rust-hdl design.

use crate::example::{K, LLRS, N, Receiver, noisy_frame, receive};
use bee_hw::{Core, CoreBlock};
use bee_model::{Design, Spec};
use rust_hdl_core::prelude::*;
use std::process::Command;

fn small() -> Design {
    Design::resolve(Spec::preset("pc-small").unwrap()).unwrap()
}

/// What Icarus prints when it runs `verilog`, or why it refuses it.
fn icarus(verilog: &str) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("all.v"), verilog).unwrap();
    let run = Command::new("sh")
        .args(["-c", "iverilog -g2005 all.v && vvp -n a.out"])
        .current_dir(&folder)
        .output()
        .unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    if run.status.success() { Ok(text(run.stdout)) } else { Err(text(run.stderr)) }
}

#[test]
fn the_example_decodes_under_rust_hdl_and_in_icarus() {
    let (design, information) = (small(), Vec::from_iter((0..K * K).map(|i| i * i % 7 < 2)));
    let beats = noisy_frame(&design, &information);
    let wrong_signs = (0..K * K).filter(|&i| beats[i / K].get_bit(i % K * 5 + 4) != information[i]).count();
    assert!(wrong_signs > 5, "the decoder has work to do");

    let rows = receive(Receiver::new(&design).unwrap(), beats.clone()).unwrap();
    assert_eq!(Vec::from_iter((0..K * K).map(|i| rows[i / K].get_bit(i % K))), information);

    let frame: String = beats.iter().rev().map(|beat| format!("{beat:b}")).collect();
    let bench = format!(
        "module bench;
           reg clock = 0, reset = 1;
           integer sent = 0, seen = 0;
           wire [{N}*{LLRS}-1:0] frame = {}'b{frame};
           wire [{K}-1:0] row;
           wire ready, valid;
           top receiver (.clock(clock), .reset(reset), .llrs(frame[sent % {N} * {LLRS} +: {LLRS}]),
               .offered(sent < {N}), .last(sent == {N} - 1), .ready(ready), .row(row), .valid(valid));
           always #5 clock = !clock;
           always @(posedge clock) begin
             reset <= 0;
             if (!reset && ready && sent < {N}) sent <= sent + 1;
             if (!reset && valid !== 0) begin $display(\"%b\", row); seen = seen + 1; end
             if (seen == {N} || $time > 100000) $finish;
           end
         endmodule\n",
        N * LLRS
    );
    let printed = icarus(&(generate_verilog(&Receiver::new(&design).unwrap()) + &bench)).unwrap();
    assert_eq!(printed, String::from_iter(rows.iter().map(|row| format!("{row:b}\n"))));
}

fn encoder_verilog(top: &str, code: [usize; 3]) -> String {
    let mut spec = small().spec().clone();
    spec.code = code;
    let mut block =
        CoreBlock::<24, 32>::new(&Core::encoder(&Design::resolve(spec).unwrap()).unwrap(), "fec").unwrap();
    block.connect_all();
    generate_verilog(&block).replace("module top(", &format!("module {top}("))
}

#[test]
fn blocks_of_one_name_share_their_modules_only_if_their_cores_are_equal() {
    let first = encoder_verilog("a", [32, 21, 2]);
    assert!(first.contains("assign m_axis_tuser = 1'b0;"));
    icarus(&(first.clone() + &encoder_verilog("b", [32, 21, 2]))).unwrap();
    assert!(icarus(&(first + &encoder_verilog("b", [31, 21, 2]))).unwrap_err().contains("already"));
}

#[test]
fn a_core_that_does_not_fit_is_refused() {
    let encoder = Core::encoder(&small()).unwrap();
    let error = CoreBlock::<21, 32>::new(&encoder, "fec").err().unwrap();
    assert_eq!((error.parameter, error.nearest.as_str()), ("IN", "24"));
    assert_eq!(CoreBlock::<24, 32>::new(&encoder, "wire").err().unwrap().parameter, "name");
    let tester = Core::self_test(&small(), 1, 4).unwrap();
    assert_eq!(CoreBlock::<24, 32>::new(&tester, "fec").err().unwrap().parameter, "core");
}
