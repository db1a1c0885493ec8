//! Captures as people bring them: at any scale, from anywhere, with dropouts and with padding.

use crate::workshop::{Workshop, number};
use serde_json::json;

/// Its termination is shorter than that of `ofec-strong`.
const OFEC: &str = "--preset ofec-lite";

/// Random `information.u8`, its `code.u8`, and `llrs.f32`.
fn sent(design: &str, frames: usize, ebn0_db: f64) -> (Workshop, Vec<f32>) {
    let workshop = Workshop::new();
    workshop.run(&format!(
        "bee encode {design} --random {frames} -o code.u8
         bee decode {design} --soft bits -i code.u8 -o information.u8
         bee channel {design} --ebn0 {ebn0_db} -i code.u8 -o llrs.f32"
    ));
    let bytes = std::fs::read(workshop.path("llrs.f32")).unwrap();
    (workshop, bytes.as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes)).collect())
}

fn save(workshop: &Workshop, values: impl IntoIterator<Item = f32>) {
    workshop.write("capture.f32", Vec::from_iter(values.into_iter().flat_map(f32::to_le_bytes)));
}

#[test]
fn the_scale_is_found_and_a_given_one_is_kept() {
    let (workshop, llrs) = sent(OFEC, 200, 3.95);
    let decode = |flags: &str| workshop.json(&format!("decode {OFEC} --sent information.u8 {flags}"));
    let exact = decode("-i llrs.f32");
    assert_eq!(exact, decode("-i llrs.f32 --llr-scale 1"));
    for factor in [1.9, 0.01] {
        save(&workshop, llrs.iter().map(|llr| llr * factor));
        let found = decode("-i capture.f32");
        assert!((number(&found, "llr_scale") * f64::from(factor) - 1.0).abs() < 0.05, "{found}");
        assert!(number(&found, "bit_errors") < 1.2 * number(&exact, "bit_errors"), "{found}");
        assert_eq!(found, decode(&format!("-i capture.f32 --llr-scale {}", found["llr_scale"])));
        assert_eq!(decode("-i capture.f32 --llr-scale 1")["undecodable"], 200);
    }
    let notes = workshop.notes(&format!("bee decode {OFEC} -i capture.f32 -o out.u8 --llr-scale auto"));
    assert!(notes.contains("too small for LLRs, so they are multiplied by"), "{notes}");
}

#[test]
fn hard_decisions_of_any_size_decode_as_bits_do() {
    let (workshop, llrs) = sent(OFEC, 80, 5.2);
    workshop.write("hard.u8", Vec::from_iter(llrs.iter().map(|&llr| u8::from(llr < 0.0))));
    let report =
        workshop.json(&format!("decode {OFEC} -i hard.u8 --soft bits -o bits.u8 --sent information.u8"));
    assert!(number(&report, "bit_errors") < 0.2 * number(&report, "corrected_bits"), "{report}");
    for size in [1.0, 100.0] {
        save(&workshop, llrs.iter().map(|llr| size * llr.signum()));
        workshop.run(&format!("bee decode {OFEC} -i capture.f32 -o out.u8; cmp out.u8 bits.u8"));
    }
}

#[test]
fn a_capture_may_start_and_end_anywhere() {
    for (design, frames, size) in
        [("--preset pc-small", 9, 1024), ("--preset scc-small", 20, 1024), (OFEC, 60, 4096)]
    {
        let (workshop, llrs) = sent(design, frames, 5.5);
        save(&workshop, llrs[size..llrs.len() - size].iter().copied());
        workshop.run(&format!("bee decode {design} -i capture.f32 -o aligned.u8"));
        save(&workshop, llrs[1000..llrs.len() - 7].iter().copied());
        let report =
            workshop.json(&format!("decode {design} -i capture.f32 -o out.u8 --sent information.u8"));
        let counts = ["skipped_values", "frames", "trailing_values"].map(|key| &report[key]);
        assert_eq!(counts, [size - 1000, frames - 2, size - 7], "{design}");
        assert!(number(&report, "ber") < 0.01, "{report}");
        workshop.run("cmp out.u8 aligned.u8");
        let notes = workshop.notes(&format!("bee decode {design} -i capture.f32 -o out.u8"));
        assert!(
            notes.contains(&format!("first {} values", size - 1000)) && notes.contains("last"),
            "{notes}"
        );

        save(&workshop, llrs.iter().step_by(3).chain(&llrs[..2]).copied());
        workshop.refuses(&format!("bee decode {design} -i capture.f32 -o out.u8"), "not of this code");
        save(&workshop, llrs.iter().zip(0u16..).take(50_000).flat_map(|(&llr, time)| [time.into(), llr]));
        workshop.refuses(&format!("bee decode {design} -i capture.f32 -o out.u8"), "column 1 rises");
    }
}

#[test]
fn a_frame_that_decodes_leaves_a_pipe_at_once() {
    let (workshop, _) = sent("--preset pc-small", 3, 5.5);
    workshop.run(
        "mkfifo in out; bee decode --preset pc-small -i in --input-format f32 -o out --output-format u8 &
         exec 3<> in 4<> out
         for frame in 0 1 2; do
           dd if=llrs.f32 bs=4096 skip=$frame count=1 >&3; timeout 60 head -c 441 <&4 >> got
         done
         exec 3>&-; wait $!; cmp got information.u8",
    );
}

#[test]
fn a_dropout_is_undecodable_in_every_format() {
    let (workshop, llrs) = sent("--preset pc-small", 30, 6.0);
    let is_lost = |index: usize| (3..26).contains(&(index / 1024));
    let values = || llrs.iter().enumerate().map(|(index, &llr)| if is_lost(index) { 0.0 } else { llr });
    let codes = |step: f32, half: f32| values().map(move |llr| (llr / step).floor().clamp(-half, half - 1.0));
    save(&workshop, values());
    workshop.write("a.i8", Vec::from_iter(codes(0.75, 16.0).map(|code| (code as i8).cast_unsigned())));
    workshop.write("a.u8", Vec::from_iter(codes(3.0, 4.0).map(|code| (code + 4.0) as u8)));
    let errors =
        workshop.json("channel --preset pc-small --ebn0 6 -i code.u8 -o llrs.f32")["bit_errors"].take();
    assert_eq!(workshop.json("decode --preset pc-small -i llrs.f32 -o out.u8")["corrected_bits"], errors);
    for input in
        ["capture.f32", "a.i8", "a.i8 --float", "a.i8 --decoder ibdd", "a.u8 --soft offset --soft-bits 3"]
    {
        let report = workshop.json(&format!("decode --preset pc-small -o out.u8 -i {input}"));
        assert_eq!(report["undecodable_frames"], json!(Vec::from_iter(3..26)), "{input}");
    }
}

#[test]
fn padding_is_left_out_whichever_design_wrote_it() {
    let (workshop, _) = sent(OFEC, 60, 6.0);
    for (sender, receiver) in [(OFEC, "--preset ofec-strong"), ("--preset ofec-strong", OFEC)] {
        workshop.run(&format!(
            "bee encode {sender} --terminate -i information.u8 -o padded.u8
             bee channel {sender} --ebn0 6 -i padded.u8 -o padded.f32
             bee decode {receiver} --terminated -i padded.f32 -o out.u8 --sent information.u8
             cmp -i 35520 out.u8 information.u8"
        ));
    }
    let [text, notes] = workshop.ends(&format!("bee decode {OFEC} --terminated -i llrs.f32 -o out.u8"), 0);
    assert!(text.starts_with("decoded 60 frames") && notes.contains("nothing is left out"), "{text}{notes}");
}

#[test]
fn an_explanation_of_a_late_join_counts_no_false_errors() {
    for (design, size, frame) in [(OFEC, 4096, 14), ("--preset scc-small", 1024, 8)] {
        let (workshop, llrs) = sent(design, 45, 9.0);
        let information = std::fs::read(workshop.path("information.u8")).unwrap();
        workshop.write("late.u8", &information[information.len() / 45 * 13..]);
        save(&workshop, llrs[13 * size..].iter().copied());
        let report =
            workshop.json(&format!("decode {design} -i capture.f32 --sent late.u8 --explain {frame}"));
        let last = report["explain"]["passes"].as_array().unwrap().last().unwrap();
        assert_eq!((&last["errors_left"], &last["miscorrected"]), (&json!(0), &json!([])), "{design}");
    }
}
