//! The self-test under Verilator, driven through its UART by `bee self-test`.

use crate::mishaps;
use crate::rig::{Rig, table};
use crate::workshop::{Workshop, number, report};
use bee_hw::Tally;
use bee_model::{Channel, Construction, Design, Method, Modulation, Spec};
use serde_json::Value;

fn design(choose: impl FnOnce(&mut Spec)) -> Design {
    let mut spec = Spec::default();
    (spec.iterations, spec.tail) = (1, 1);
    choose(&mut spec);
    Design::resolve(spec).unwrap()
}

fn counts_as_the_model_does(rig: &Rig, ebn0s: [f64; 2]) {
    let (workshop, flags, [low, high]) = (&rig.workshop, rig.flags, ebn0s);
    let run = format!("self-test --port port --ebn0 {low},{high} --seed 77 --max-frames 400 {flags}");
    let measured = workshop.json(&format!("{run} --min-frame-errors 400"));
    for (point, ebn0_db) in measured["points"].as_array().unwrap().iter().zip(ebn0s) {
        rig.check(&rig.design, point, 77, &[0]);
        let frames = number(point, "frames");
        assert!((11.0..frames).contains(&number(point, "frame_errors")), "{point}");

        // The model's own channel. A staircase's errors come in runs, so the margin is wide.
        let model =
            workshop.json(&format!("ber {flags} --ebn0 {ebn0_db} --max-frames 4000 --min-frame-errors 4000"));
        let expected = number(&model["points"][0], "fer");
        let deviation = (expected * (1.0 - expected) / frames.min(4000.0)).sqrt();
        assert!((number(point, "fer") - expected).abs() < 6.0 * deviation, "{point} against {expected}");
    }
    // An interrupt ends a point that would never end, and keeps the counts so far.
    let endless =
        format!("bee self-test --port port --ebn0 0,30 --min-frame-errors 1 --json {flags} 2> notes");
    let first_done = "until grep -qs BER notes; do sleep 0.05; done";
    let [printed, _] = workshop.ends(&format!("{endless} & {first_done}; kill $!; wait $!"), 130);
    assert!(number(&report(&printed)["points"][0], "frame_errors") >= 1.0);
}

/// A program that asks for the short reply is still served.
fn gives_a_tally(rig: &Rig) {
    rig.workshop.run(&format!("exec 3<> port; printf R >&3; head -c {} <&3 > reply", Tally::REPLY_BYTES));
    let reply = std::fs::read(rig.workshop.path("reply")).unwrap().try_into().unwrap();
    assert!(Tally::parse(&rig.design, &reply).is_some_and(|tally| tally.frames > 0));
}

fn is_known_by_its_weights_and_serves_every_modulation(rig: &Rig) {
    let (workshop, flags) = (&rig.workshop, rig.flags);
    let run = format!("self-test --port port --ebn0 8 --min-frame-errors 20 {flags}");
    workshop.run(&format!("bee weights {flags} --output own.json"));
    let mut other: Value = serde_json::from_str(&workshop.read("own.json")).unwrap();
    other["rows"][1]["agree"] = (number(&other["rows"][1], "agree") + 0.75).into();
    workshop.write("other.json", other.to_string());
    for other in [
        format!("{run} --weights other.json"),
        format!("{run} --llr-step 0.5"),
        run.replace("tail 1", "tail 2"),
    ] {
        workshop.refuses(&format!("bee {other}"), "of another design, or has other weights");
    }

    // The board's weights in whole steps, and the step of the other modulation.
    let mut spec = rig.design.spec().clone();
    (spec.modulation, spec.llr_step) = (Modulation::Qam16, Some(Modulation::Qam16.default_llr_step()));
    let (mut weights, scale) = (rig.design.weights().clone(), spec.llr_step.unwrap() / rig.design.llr_step());
    for row in &mut weights.rows {
        row.agree
            .iter_mut()
            .chain(&mut row.disagree)
            .chain([&mut row.fail])
            .for_each(|weight| *weight *= scale);
    }
    let on_qam = Design::resolve_with(spec, weights).unwrap();
    for table in ["", "--weights own.json"] {
        let measured = workshop.json(&format!("{run} --modulation qam16 {table}"));
        assert_eq!(measured["design"]["modulation"], "qam16");
        rig.check(&on_qam, &measured["points"][0], 1, &[0]);
    }
}

fn saves_what_plot_and_merge_read(rig: &Rig) {
    let (workshop, flags) = (&rig.workshop, rig.flags);
    let run = format!("bee self-test --port port --ebn0 4,30 --max-frames 50 {flags} --output board.csv");
    assert!(workshop.run(&run).contains("no errors, BER < "));
    let saved = workshop.read("board.csv");
    workshop.refuses(&run, "add --resume");
    workshop.refuses(&format!("{run} --resume --seed 2"), "it was run with --seed 1");
    workshop.refuses(&format!("{run} --resume --modulation qam16"), "the designs differ");
    assert_eq!(workshop.read("board.csv"), saved);

    let points = workshop.json("merge board.csv")["points"].clone();
    assert_eq!(points[1]["upper_bound"], true);
    assert_eq!(number(&points[1], "ber"), 3.0 / number(&points[1], "bits"));
    workshop.run(&format!(
        "bee ber {flags} --ebn0 4 --output model.json; bee plot board.csv model.json --output both.svg"
    ));
    let frames = |run: &str| number(&workshop.json(&format!("merge {run}"))["points"][0], "frames");
    assert_eq!(frames("board.csv model.json"), frames("board.csv") + frames("model.json"));
    workshop.refuses("bee merge board.csv board.csv", "duplicate frames");
    workshop.refuses(&run.replace("board.csv", "model.json --resume"), "a run of bee ber");
}

#[test]
fn a_product_code_on_a_board() {
    let design = design(|spec| (spec.code, spec.llr_bits) = ([16, 5, 2], 4));
    let rig = Rig::new(design, "--code 16,5,2 --llr-bits 4 --iterations 1 --tail 1", 3);
    counts_as_the_model_does(&rig, [4.0, 5.0]);
    is_known_by_its_weights_and_serves_every_modulation(&rig);
    saves_what_plot_and_merge_read(&rig);
    gives_a_tally(&rig);
}

#[test]
fn a_staircase_code_on_a_board_with_mishaps() {
    let design = design(|spec| {
        (spec.structure, spec.code, spec.window) = (Construction::Staircase, [30, 19, 2], 3);
        (spec.lanes, spec.decoder, spec.early_start) = (2, Method::Ibdd, false);
    });
    let flags = "--structure staircase --code 30,19,2 --window 3 --lanes 2 --decoder ibdd --early-start false \
                 --iterations 1 --tail 1";
    let mut rig = Rig::new(design, flags, 4);
    counts_as_the_model_does(&rig, [5.5, 6.5]);
    mishaps::lose_nothing(&mut rig);
}

#[test]
fn ofec_on_a_board_is_counted_once_its_opening_has_passed() {
    let design = design(|spec| {
        (spec.structure, spec.code, spec.decoder) = (Construction::Ofec, [256, 239, 2], Method::Ibdd);
        (spec.tail, spec.llr_bits, spec.engines) = (0, 3, 2);
    });
    let flags = "--structure ofec --decoder ibdd --iterations 1 --tail 0 --llr-bits 3 --engines 2";
    let rig = Rig::new(design, flags, 16);
    let point =
        &rig.workshop.json(&format!("self-test --port port --ebn0 6 --max-frames 30 {flags}"))["points"][0];
    rig.check(&rig.design, point, 1, &[0]);
    assert!(number(point, "frame_errors") >= 3.0, "{point}");
}

#[test]
fn the_table_holds_every_chance_to_the_last_bit() {
    for (llr_bits, ebn0_db) in [(3, -30.0), (5, 4.5), (5, 100.0), (8, 6.0)] {
        let mut spec = Spec::default();
        (spec.decoder, spec.llr_bits) = (Method::Ibdd, llr_bits);
        let design = Design::resolve(spec).unwrap();
        let (codes, share) = (1usize << llr_bits, 1u64 << (32 - llr_bits));
        let mut weights = vec![0; codes];
        for (index, (threshold, alias)) in table(&design, ebn0_db).into_iter().enumerate() {
            weights[index] += u64::from(threshold);
            weights[alias as usize] += share - u64::from(threshold);
        }
        weights.rotate_left(codes / 2);
        let below = Channel::new(&design, ebn0_db, 0).distribution();
        for edge in 1..codes {
            let exact = below((edge as f64 - codes as f64 / 2.0) * 0.75) * 2f64.powi(32);
            assert!(
                (weights[..edge].iter().sum::<u64>() as f64 - exact).abs() <= 0.5,
                "{ebn0_db} dB, {edge}"
            );
        }
    }
}

#[test]
fn a_file_is_no_port_and_is_left_alone() {
    let workshop = Workshop::new();
    workshop.write("notes.txt", "mine");
    workshop.fails("bee self-test --preset pc-small --port notes.txt --ebn0 4", 2, "no serial port");
    assert_eq!(workshop.read("notes.txt"), "mine");
}
