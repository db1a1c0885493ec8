use crate::workshop::Workshop;
use serde_json::{Value, json};

/// A workshop with the information, code bits and LLRs of a few frames of the design in `d.toml`.
fn sent(design: &str, frames: usize, ebn0_db: f64) -> Workshop {
    let workshop = Workshop::new();
    workshop.write("d.toml", design);
    workshop.run(&format!(
        "bee encode --config d.toml --random {frames} -o code.txt
         bee channel --config d.toml --ebn0 40 -i code.txt -o - | bee decode --config d.toml -i - -o information.txt
         bee channel --config d.toml --ebn0 {ebn0_db} -i code.txt -o llrs.txt"
    ));
    workshop
}

fn scale(workshop: &Workshop, factor: f64) {
    let scaled = |llr: &str| format!("{}\n", llr.parse::<f64>().unwrap() * factor);
    workshop
        .write("scaled.txt", workshop.read("llrs.txt").split_whitespace().map(scaled).collect::<String>());
}

#[test]
fn information_survives_the_chain_through_files_and_pipes() {
    for (preset, added) in [("pc-small", 0), ("scc-small", 6)] {
        let workshop = sent(&format!("preset = '{preset}'"), 3, 6.0);
        assert_eq!(
            workshop.json("encode --config d.toml --terminate -i information.txt -o c.bin")["frames"],
            3 + added
        );
        workshop.run(
            "bee channel --config d.toml --ebn0 6 -i c.bin -o - --output-format npy | tee l.npy |
             bee decode --config d.toml --terminated -i - -o - | cmp - information.txt
             bee decode --config d.toml --codeword -i l.npy -o again.bin; cmp again.bin c.bin",
        );
        let report = workshop.json("decode --config d.toml -i l.npy --sent information.txt");
        assert_eq!([&report["frames"], &report["undecodable"], &report["bit_errors"]], [3 + added, 0, 0]);
        workshop.refuses("bee decode --config d.toml -i llrs.txt --sent code.txt", "--sent-codeword");
    }
}

#[test]
fn numpy_reads_what_is_written_and_writes_what_is_read() {
    let workshop = sent("preset = 'pc-small'", 2, 5.0);
    workshop.write(
        "check.py",
        "import numpy as np
llrs, bits = np.load('l.npy'), np.loadtxt('code.txt').astype(bool)
assert llrs.shape == (2, 32, 32) and (llrs.ravel() == np.loadtxt('llrs.txt', 'f4').ravel()).all()
assert (np.packbits(bits) == np.fromfile('c.bin', 'u1')).all()
np.save('other.npy', np.asfortranarray(llrs.astype('>f2')))
np.save('bits.npy', bits)",
    );
    workshop.run(
        "bee channel --config d.toml --ebn0 5 -i code.txt -o l.npy; bee encode --config d.toml --random 2 -o c.bin
         python check.py
         bee decode --config d.toml -i other.npy --sent-codeword bits.npy -o - | cmp - information.txt",
    );
}

#[test]
fn undecodable_frames_are_counted_and_are_no_error() {
    let workshop = sent("preset = 'pc-small'", 2, -4.0);
    let printed = workshop.ends("bee decode --config d.toml -i llrs.txt -o out.txt", 0);
    assert!(printed[0].starts_with("decoded 2 frames: 2 undecodable (0, 1)\n"), "{printed:?}");
    assert!(printed[1].contains("far too much noise"), "{printed:?}");
}

#[test]
fn a_warning_gives_the_flags_that_mend_a_given_scale() {
    for (design, factors) in
        [("preset = 'scc-small'", [-1.0, -0.05, 30.0]), ("code = [60, 48, 2]", [-1.0, 0.1, -100.0])]
    {
        let workshop = sent(design, 8, 6.0);
        let decode = |flags: &str| {
            workshop.notes(&format!("bee decode --config d.toml -i scaled.txt -o out.txt {flags}"))
        };
        for factor in factors {
            scale(&workshop, factor);
            let warnings = decode("--llr-scale 1");
            let flags: Vec<_> = warnings.lines().map(|line| &line[line.rfind("--").unwrap()..]).collect();
            assert_eq!(flags.len(), usize::from(factor < 0.0) + usize::from(factor != -1.0), "{warnings}");
            assert_eq!(decode(&flags.join(" ")), "", "{warnings}");
            // The last block of a stream that is not terminated may keep errors.
            workshop.run("cmp <(head -n 224 out.txt) <(head -n 224 information.txt)");
        }
    }
}

#[test]
fn inverted_zeros_are_noticed_even_where_they_decode() {
    let workshop = Workshop::new();
    workshop.write("llrs.txt", "-9\n".repeat(1024));
    assert!(workshop.notes("bee decode --preset pc-small -i llrs.txt -o out.txt").contains("add --invert"));
}

#[test]
fn a_frame_in_each_column_is_noticed() {
    let workshop = Workshop::new();
    for (row, rows, noticed) in [("7,8,9\n", 1024, true), ("7,8,9,7\n", 768, false)] {
        workshop.write("llrs.csv", row.repeat(rows));
        let notes = workshop.notes("bee decode --preset pc-small -i llrs.csv -o out.txt");
        assert_eq!(notes.contains("transpose it"), noticed, "{notes}");
    }
}

#[test]
fn an_explanation_follows_a_miscorrection() {
    let workshop = Workshop::new();
    // Positions 20 to 30 of the (31,21) code hold its generator, x^10 + x^9 + x^8 + x^6 + x^5 + x^3 + 1.
    // Five of those seven bits are two away from it.
    let llr =
        |i: usize| if i / 31 == 31 + 4 && [20, 21, 22, 24, 25].contains(&(i % 31)) { "-5\n" } else { "5\n" };
    workshop.write("llrs.txt", (0..2 * 31 * 31).map(llr).collect::<String>());
    workshop.write("sent.txt", "0\n".repeat(2 * 21 * 21));
    let command = "decode --code 31,21,2 --decoder ibdd -i llrs.txt --sent sent.txt --explain";
    let explanation = workshop.json(&format!("{command} 1 --picture p.svg"))["explain"].take();
    let column = |key: &str| {
        explanation["passes"].as_array().unwrap().iter().map(|pass| pass[key].clone()).collect::<Value>()
    };
    assert_eq!(explanation["channel_errors"], 5);
    assert_eq!(column("miscorrected"), json!([[4], [], []]));
    assert_eq!(column("corrected"), json!([1, 7, 0]));
    assert_eq!(column("errors_left"), json!([7, 0, 0]));
    assert_eq!(workshop.read("p.svg").matches("h1v1").count(), 5 + 7);
    assert!(workshop.run(&format!("bee {command} 1")).contains("miscorrected 4"));
    workshop.refuses(&format!("bee {command} 2"), "there is no frame 2 among 2 frames");
}

#[test]
fn an_explanation_follows_a_block_through_the_window() {
    let workshop = sent("preset = 'scc-small'\nwindow = 4\nearly_start = false", 6, 5.5);
    for (block, passes) in [(0, 3 * 12), (2, 6 * 12), (5, 3 * 12)] {
        let command = format!("decode --config d.toml -i llrs.txt --sent information.txt --explain {block}");
        let explanation = workshop.json(&command)["explain"].take();
        let steps = explanation["passes"].as_array().unwrap();
        assert_eq!(steps.len(), passes);
        assert!(explanation["channel_errors"].as_u64() > steps[0]["errors_left"].as_u64());
        let last = &steps[passes - 1];
        assert!(
            block == 5
                || last["errors_left"] == 0 && last["clean"] == 32 && last["miscorrected"] == json!([])
        );
    }
}

#[test]
fn ofec_survives_the_chain_from_its_start_or_its_middle() {
    let workshop = sent("preset = 'ofec-lite'\niterations = 2\ntail = 1", 60, 6.0);
    let shape = |name: &str| {
        let text = workshop.read(name);
        (text.lines().count(), text.split_whitespace().count())
    };
    assert_eq!([shape("llrs.txt"), shape("information.txt")], [(60 * 32, 60 * 4096), (60 * 32, 60 * 3552)]);

    let added =
        workshop.json("encode --config d.toml --terminate -i information.txt -o c.bin")["termination_blocks"]
            .take();
    assert!(added.as_u64() >= Some(10));
    workshop.run(
        "bee channel --config d.toml --ebn0 6 -i c.bin -o l.npy; head -c 128 l.npy | grep -qa ', 32, 128)'",
    );
    let report = workshop.json("decode --config d.toml --terminated -i l.npy -o out.txt");
    assert_eq!((&report["frames"], &report["weak_frames"]), (&json!(60), &json!({ "first": 50, "last": 0 })));
    workshop.run("cmp <(tail -n +321 out.txt) <(tail -n +321 information.txt)");

    // Frames 13 to 59: all but the ten at each end are right, though near the threshold more would not be.
    let [text, notes] =
        workshop.ends("tail -n +417 llrs.txt | bee decode --config d.toml -i - -o out.txt", 0);
    assert!(
        text.contains("first 47 frames are weaker") && text.contains("last 30 frames are weaker"),
        "{text}"
    );
    assert_eq!((shape("out.txt").0, notes.as_str()), (47 * 32, ""));
    workshop.run("cmp <(sed -n 321,1184p out.txt) <(sed -n 737,1600p information.txt)");
}
