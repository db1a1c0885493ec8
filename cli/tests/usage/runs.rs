//! `bee ber`, `merge`, `plot` and `reach`, as a user runs them.

use crate::workshop::{Workshop, checkout, number};
use serde_json::Value;

const SWEEP: &str = "ber --preset pc-small --ebn0 2.6:0.3:2.9 --min-frame-errors 1e6";

/// A run's points, without what may differ between equal runs.
fn counts(mut run: Value) -> Value {
    for point in run["points"].as_array_mut().unwrap() {
        (point["seconds"], point["sources"]) = (Value::Null, Value::Null);
    }
    run["points"].take()
}

#[test]
fn a_point_has_rates_and_an_interval_or_is_a_bound() {
    let workshop = Workshop::new();
    let run =
        workshop.json("ber --preset pc-small --ebn0 2,9 --min-frame-errors 20 --max-frames 300 --seed 5");
    assert!(run["format"] == 1 && run["seed"] == 5 && run["design"]["decoder"] == "bee");
    let field = |point: usize, name: &str| run["points"][point][name].as_f64().unwrap();
    assert_eq!((field(0, "frame_errors"), field(0, "bits")), (20.0, 441.0 * field(0, "frames")));
    assert_eq!(field(0, "ber"), field(0, "bit_errors") / field(0, "bits"));
    assert!(field(0, "ber_low") < field(0, "ber") && field(0, "ber") < field(0, "ber_high"));
    assert_eq!((field(1, "frames"), field(1, "bit_errors")), (300.0, 0.0));
    assert!(run["points"][1]["upper_bound"] == true && field(1, "ber") > 0.0);
}

#[test]
fn either_format_resumes_and_merges_to_the_counts_of_one_run() {
    let workshop = Workshop::new();
    let whole = counts(workshop.json(&format!("{SWEEP} --max-frames 300 --threads 1")));
    for name in ["run.json", "run.csv"] {
        workshop.run(&format!("bee {SWEEP} --max-frames 70 --output {name} --resume"));
        assert_eq!(
            counts(workshop.json(&format!("{SWEEP} --max-frames 300 --output {name} --resume"))),
            whole
        );
        assert_eq!(counts(workshop.json(&format!("{SWEEP} --max-frames 1 --resume {name}"))), whole);
    }
    for (shard, name) in [(1, "a.json"), (2, "b.csv"), (3, "c.json")] {
        workshop.run(&format!(
            "bee {SWEEP} --max-frames 100 --shard {shard}/3 --lanes {} --output {name}",
            1 << shard
        ));
    }
    workshop.run("bee merge a.json b.csv --output ab.csv");
    assert_eq!(counts(workshop.json("merge ab.csv c.json")), whole);
    workshop.refuses("bee merge ab.csv c.json a.json", "duplicate");
    workshop.refuses("bee merge run.json c.json", "duplicate");
    workshop.refuses(&format!("bee {SWEEP} --resume ab.csv"), "merged");
}

#[test]
fn other_designs_and_damaged_files_are_refused_and_nothing_is_lost() {
    let workshop = Workshop::new();
    workshop.run(&format!("bee {SWEEP} --max-frames 50 --output a.json"));
    workshop.run(&format!("bee {SWEEP} --max-frames 50 --seed 2 --llr-bits 4 --output b.json"));
    let before = workshop.read("a.json");
    workshop.refuses("bee merge a.json b.json --output a.json", "llr_bits");
    workshop.refuses(&format!("bee {SWEEP} --tail 1 --output a.json --resume"), "tail");
    workshop.refuses(&format!("bee {SWEEP} --seed 9 --output a.json --resume"), "--seed 1");
    workshop.refuses(&format!("bee {SWEEP} --resume"), "--output");
    workshop.refuses(&format!("bee {SWEEP} --output a.json"), "a.json exists: add --resume");
    workshop.refuses(&format!("bee {SWEEP} --resume b.json --output a.json"), "a.json exists");
    workshop
        .run(&format!("bee {SWEEP} --max-frames 5 --output b.json --force; grep -q '\"frames\": 5,' b.json"));
    workshop.refuses(&format!("bee {SWEEP} --output a.json --plot nowhere/a.svg"), "nowhere");
    workshop.refuses("bee ber --ebn0 4 --shard 3/2", "no shard 3");
    for (damaged, cause) in [
        (before.replace("\"format\": 1", "\"format\": 2"), "format 2"),
        (before.replace("\"frames\": 50", "\"frames\": 0"), "point 1"),
        (before.replace("fnv-", "fnv-0"), "weights"),
        (before[..before.len() / 2].into(), "line"),
        ("4.0,1e-3\n".into(), "c.json"),
    ] {
        workshop.write("c.json", damaged);
        workshop.refuses("bee merge a.json c.json --output a.json", cause);
    }
    assert_eq!(workshop.read("a.json"), before);
}

#[test]
fn an_interrupt_keeps_the_frames_so_far() {
    let workshop = Workshop::new();
    // The first point is soon finished and saved; the second would take hours.
    let line = "ber --preset pc-small --ebn0 1,9 --threads 1 --output run.json --min-frame-errors 30 --max-frames 1e12";
    let saved = "grep -qs '\"ebn0_db\": 9' run.json";
    // Under `nohup` it outlives a hangup, and saves again.
    let wait = format!("until {saved}; do kill -0 $!; sleep 0.05; done");
    let hang_up = "kill -HUP $!; sleep 0.2; rm run.json";
    workshop.ends(&format!("nohup bee {line} & {wait}; {hang_up}; {wait}; kill -INT $!; wait $!"), 130);

    let run: Value = serde_json::from_str(&workshop.read("run.json")).unwrap();
    let wanted = run["points"][1]["frames"].as_u64().unwrap() + 10;
    let resumed = workshop.json(&format!("{} --resume", line.replace("1e12", &wanted.to_string())));
    assert!(resumed["points"][0]["frame_errors"] == 30 && resumed["points"][1]["frames"] == wanted);
}

#[test]
fn a_search_brackets_its_crossing_and_gives_a_reach() {
    let workshop = Workshop::new();
    let search = "ber --preset pc-small --target-ber 1e-3 --min-frame-errors 40";
    let crossing = |line: String| workshop.json(&line)["crossing"]["ebn0_db"].as_f64().unwrap();
    let hard = crossing(format!("{search} --decoder ibdd --output ibdd.json"));
    let soft = crossing(format!("{search} --output bee.json"));
    let sweep =
        workshop.json(&format!("ber --preset pc-small --ebn0 {},{} --seed 2", soft - 0.15, soft + 0.15));
    assert!(
        sweep["points"][0]["ber"].as_f64() > Some(1e-3) && sweep["points"][1]["ber"].as_f64() < Some(1e-3)
    );

    let reaches = &workshop.json("reach ibdd.json bee.json --target-ber 1e-3")["reaches"];
    let gain = reaches[1]["spans"].as_f64().unwrap() / reaches[0]["spans"].as_f64().unwrap();
    assert!(hard > soft + 0.5 && (10.0 * gain.log10() - (hard - soft)).abs() < 1e-6);
    workshop.refuses("bee reach bee.json --target-ber 1e-9", "both sides");
    assert!(workshop.notes("bee reach bee.json --target-ber 1e-3 --modulation qam16").contains("not used"));
}

#[test]
fn plots_name_their_curves_and_limits_and_keep_labels_as_text() {
    let workshop = Workshop::new();
    workshop.run("bee ber --preset pc-small --ebn0 2,3,9 --max-frames 200 --output a.csv --plot a.svg");
    workshop.run("bee ber --preset pc-small --ebn0 9 --max-frames 9 --decoder ibdd --tail 3 --output b.json --plot b.svg",
    );
    assert!(workshop.read("a.svg").contains("hard limit 1.52") && workshop.read("a.svg").contains("1e-2"));
    workshop.run("bee plot a.csv b.json --label '<b>&c' --no-limits --output both.svg");
    let both = workshop.read("both.svg");
    assert!(both.contains("&lt;b&gt;&amp;c") && both.contains("ibdd, tail 3") && !both.contains("limit"));
}

#[test]
fn points_are_chosen_and_drawn_on_any_scale() {
    let workshop = Workshop::new();
    let line = "ber --preset pc-small --modulation qam16 --max-frames 20";
    let point = &workshop.json(&format!("{line} --input-ber 0.02,0.1 --plot a.svg -o a.csv"))["points"][1];
    assert!(
        (number(point, "input_ber") - 0.02).abs() < 1e-7 && (number(point, "esn0_db") - 12.71).abs() < 0.01
    );
    let same = &workshop.json(&format!("{line} --esn0 {}", point["esn0_db"]))["points"][0];
    assert_eq!((&same["ebn0_db"], &same["esn0_db"]), (&point["ebn0_db"], &point["esn0_db"]));
    workshop.run("bee plot a.csv --axis esn0 --output b.svg");
    assert!(workshop.read("a.svg").contains("input BER") && workshop.read("b.svg").contains("Es/N0"));
    workshop.refuses(&format!("bee {line} --input-ber 0.5"), "--input-ber 0.5");
    workshop.refuses(&format!("bee {line} --esn0 4 --ebn0 4"), "cannot be used");
    workshop.refuses(&format!("bee {line}"), "--input-ber");

    workshop.run("bee encode --random 2 --output code.txt");
    let sent = workshop.json("channel --input code.txt --output llrs.f32 --input-ber 0.05");
    assert!((number(&sent, "ber") - 0.05).abs() < 0.003, "{sent}");
    workshop.refuses("bee channel --input code.txt --output llrs.f32", "--esn0");
    workshop.refuses("bee sim --input llrs.f32 --esn0 3", "cannot be used");
    workshop.refuses("bee reach a.csv --esn0 3", "cannot be used");
}

const STREAM: &str = "ber --preset scc-small --decoder ibdd --iterations 2";

#[test]
fn a_lock_up_is_named_and_resumed() {
    let workshop = Workshop::new();
    let line = format!("{STREAM} --ebn0 2 --min-frame-errors 5");
    assert!(workshop.run(&format!("bee {line} --max-frames 30 -o a.csv")).contains("1 still running"));
    assert!(workshop.run(&format!("bee {line} --resume a.csv --plot a.svg")).contains("1 locked up"));
    let whole = counts(workshop.json(&line));
    assert_eq!(counts(workshop.json("merge a.csv")), whole);
    assert!(
        whole[0]["frames"] == 1000
            && whole[0]["lock_ups"] == 1
            && workshop.read("a.svg").contains("locked up")
    );
}

#[test]
fn outages_are_searched_resumed_and_merged() {
    let workshop = Workshop::new();
    let search = &workshop.json(&format!("{STREAM} --outage 8 --trials 100"))["recovery"];
    let [low, high] = ["fails_at_db", "ebn0_db"].map(|key| number(&search["threshold"], key));
    assert!((high - low - 0.01).abs() < 1e-6, "{search}");

    let line = format!("{STREAM} --outage 8 --max-frames 9 --ebn0 {},{}", low - 0.3, high + 0.5);
    let recoveries = |line: &str| counts(workshop.json(line)["recovery"].take());
    let whole = recoveries(&format!("{line} --trials 16"));
    assert!(number(&whole[0], "within_100") < 0.9 && whole[1]["within_100"] == 1.0, "{whole}");
    assert!(number(&whole[1], "median") <= number(&whole[1], "percentile_99"));
    workshop.run(&format!("bee {line} --trials 5 -o a.json"));
    assert_eq!(recoveries(&format!("{line} --trials 16 --resume a.json")), whole);
    workshop.run(&format!("for i in 1 2; do bee {line} --trials 8 --shard $i/2 -o $i.json; done"));
    assert_eq!(recoveries("merge 1.json 2.json"), whole);
    workshop.refuses(&format!("bee {} --resume a.json", line.replace("outage 8", "outage 9")), "--outage 8");
    workshop.refuses("bee merge a.json -o a.csv", "CSV cannot hold");
}

#[test]
fn released_files_resume_merge_and_give_an_estimate_only_if_deep_enough() {
    let workshop = Workshop::new();
    for name in ["stream.csv", "deep.json"] {
        std::fs::copy(checkout("cli/tests/usage/released-runs").join(name), workshop.path(name)).unwrap();
    }
    let stream = workshop.json("merge stream.csv");
    assert!(stream["points"][0]["frames"] == 700 && stream["threshold"].is_null());
    assert!(stream["no_threshold"].as_str().unwrap().contains("shallow"));
    workshop.write("design.json", stream["design"].to_string());
    let line = "ber --config design.json --early-start false --ebn0 4.5 --max-frames 800 --resume stream.csv";
    let point = &workshop.json(line)["points"][0];
    assert!(point["frames"] == 800 && point["streams"] == 1 && point["stream_frames"] == 288, "{point}");

    let threshold = &workshop.json("merge deep.json")["threshold"];
    assert!(
        threshold["estimate"] == true && (4.5..5.0).contains(&number(threshold, "ebn0_db")),
        "{threshold}"
    );
    assert!((number(threshold, "ebn0_db") + number(threshold, "net_coding_gain_db") - 14.99).abs() < 0.01);
    workshop.run("bee plot deep.json stream.csv -o fit.svg; bee plot deep.json --no-fit -o bare.svg");
    assert!(
        workshop.read("fit.svg").contains("estimate: 1e-15") && !workshop.read("bare.svg").contains("1e-15")
    );
}
