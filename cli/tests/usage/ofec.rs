//! oFEC's presets, schedules and erasure stage.

use crate::workshop::{Workshop, number};

#[test]
fn a_table_or_a_spacing_of_the_chain_is_refused_with_the_name_of_its_preset() {
    let workshop = Workshop::new();
    workshop.run("bee weights --preset ofec-lite --output chain.json");
    for flags in ["--weights chain.json", "--spacing 9"] {
        workshop.refuses(&format!("bee ber --preset ofec {flags} --ebn0 4 --max-frames 1"), "ofec-lite");
    }
}

#[test]
fn an_explanation_has_a_row_for_each_half_stage() {
    let workshop = Workshop::new();
    let design = "--preset ofec --iterations 2 --test-bits 3";
    workshop.run(&format!(
        "bee encode {design} --random 32 -o sent.bin; bee channel {design} --ebn0 4.6 -i sent.bin -o llrs.npy"
    ));
    let line = format!("decode {design} -i llrs.npy -o out.bin --explain 20 --sent-codeword sent.bin");
    let story = workshop.json(&line)["explain"].take();
    let passes = story["passes"].as_array().unwrap();
    let erasing: Vec<_> = (0..passes.len()).filter(|&half| passes[half]["erasure"] == true).collect();
    assert_eq!((passes.len(), erasing), (8, vec![5, 6]));
    for (half, pass) in passes.iter().enumerate() {
        let listed = ["second_attempt", "failed"].map(|key| pass[key].as_array().unwrap().len() as f64);
        // One of the frame's own block rows, and eight later ones.
        assert_eq!(number(pass, "clean") + number(pass, "corrected") + listed[0] + listed[1], 144.0);
        assert_eq!(pass["words"], ["even rows", "odd rows"][half % 2]);
    }
    let left = [&passes[0], &passes[7]].map(|pass| number(pass, "errors_left"));
    assert!(left[0] > 0.0 && left[0] < number(&story, "channel_errors") && left[1] == 0.0, "{story}");
}

#[test]
fn the_erasure_stage_leaves_only_squares_of_six_words() {
    let line = "floor --preset pc-c1 --decoder ibdd --iterations 1 --tail 0 --erasure-stage --input-ber 1e-6";
    let report = Workshop::new().json(&format!("{line} --trials 32 --shapes 0 --survey-bits 1"));
    let patterns = report["points"][0]["patterns"].as_array().unwrap();
    for pattern in patterns {
        let is_six_square = pattern["pattern"].as_str().unwrap().len() == 6 * 7 - 1;
        assert_eq!(number(pattern, "survived") > 0.0, is_six_square, "{pattern}");
    }
    assert_eq!(patterns.len(), 12);
}
