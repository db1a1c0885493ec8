//! `bee floor`, against plain runs and against a count by hand.

use crate::workshop::{Workshop, number};

/// Checks that planting, with these flags of its own, comes within a factor of 3 of a plain run.
fn assert_agrees(design: &str, flags: &str) {
    let workshop = Workshop::new();
    let plain = &workshop.json(&format!("ber {design} --min-frame-errors 40"))["points"][0];
    let planted = &workshop.json(&format!("floor {design} --survey-bits 2e7 {flags}"))["points"][0];
    let ratio = number(planted, "ber") / number(plain, "ber");
    assert!(number(plain, "bursts") >= 20.0 && (1.0 / 3.0..3.0).contains(&ratio), "{planted}\n{plain}");
}

#[test]
fn it_agrees_with_a_plain_run_of_a_staircase() {
    assert_agrees(
        "--preset scc-small --code 64,57,1 --decoder ibdd --iterations 2 --window 5 --ebn0 6.7",
        "",
    );
}

#[test]
fn it_agrees_with_plain_runs_of_soft_aided_product_decoders() {
    for decoder in ["ibdd-cr --iterations 3 --ebn0 6.2", "graded --iterations 1 --ebn0 5.8"] {
        assert_agrees(
            &format!("--preset pc-small --code 64,57,1 --decoder {decoder}"),
            "--trials 4000 --shapes 6",
        );
    }
}

/// An extended code detects three errors, so on a quiet channel iBDD leaves every 3 x 3 square as it is.
#[test]
fn squares_weigh_their_count_and_probability_in_a_product_code_and_in_ofec() {
    let workshop = Workshop::new();
    let squares = (256.0 * 255.0 * 254.0 / 6.0f64).powi(2);
    for (preset, count, frame_bits) in [("pc-c1", Some(squares), 65536.0), ("ofec-lite", None, 4096.0)] {
        let line = format!("floor --preset {preset} --decoder ibdd --iterations 2 --input-ber 1e-4");
        let report = workshop.json(&format!("{line} --trials 128 --shapes 0 --survey-bits 1"));
        let square = &report["points"][0]["patterns"][0];
        assert!(report["lower_bound"] == true && square["pattern"] == "xxx/xxx/xxx", "{square}");
        let expected = count.unwrap_or(number(square, "count")) * 1e-36 * 9.0 / frame_bits;
        assert!((number(square, "ber") / expected - 1.0).abs() < 0.1, "{square} against {expected:e}");
    }
}

#[test]
fn it_says_what_it_covers_on_any_threads_and_refuses_what_has_no_core() {
    let workshop = Workshop::new();
    let line =
        "bee floor --preset pc-small --iterations 2 --ebn0 3,100 --trials 64 --shapes 2 --survey-bits 1e5";
    let text = workshop.run(&format!("{line} --threads 1"));
    assert!(text.contains("lower bound") && text.contains("xxx/xxx/xxx") && !text.contains("NaN"), "{text}");
    assert_eq!(text, workshop.run(&format!("{line} --threads 3")));
    workshop.refuses(&format!("{line} --decoder anchor"), "anchor has none");
    workshop.refuses(&format!("{line} --float"), "quantised");
    workshop.refuses("bee floor", "--ebn0");
}
