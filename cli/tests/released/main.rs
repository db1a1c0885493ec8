//! What users stored with earlier versions still opens, and gives the same bits. Those versions wrote
//! every file here, so none may be written again: `ofec*`, `scc-early*`, `scc-run`, `pc-polynomial`,
//! `late-weights` and `stream-vectors` have the keys that were added to format 1, and the rest lack them.

#[path = "../common/workshop.rs"]
mod workshop;

use serde_json::Value;
use std::collections::HashSet;
use workshop::{Workshop, checkout, number};

fn stored() -> Workshop {
    let workshop = Workshop::new();
    workshop.run(&format!("cp -R '{0}'/files/* '{0}'/*vectors .", checkout("cli/tests/released").display()));
    workshop
}

/// Each line of `decoded.txt` gives the checksum of what was decoded then, the Eb/N0, and the design.
#[test]
fn designs_and_tables_decode_failing_frames_to_the_same_bits() {
    let workshop = stored();
    let (lines, mut sums) = (workshop.read("decoded.txt"), HashSet::new());
    for line in lines.lines() {
        let [sum, ebn0_db, design] = line.splitn(3, ' ').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let [found, notes] = workshop.ends(
            &format!(
                "bee encode {design} --random 24 -o sent.txt >&2; bee channel {design} --ebn0 {ebn0_db} -i sent.txt -o - |
                 bee decode {design} --codeword -i - -o found.txt >&2; cksum < found.txt"
            ),
            0,
        );
        assert_eq!(found.split(' ').next(), Some(sum), "{line}\n{notes}");
        assert!(
            workshop.read("sent.txt") != workshop.read("found.txt") && sums.insert(sum),
            "{line} pins nothing"
        );
    }
    assert!(sums.len() >= 29);
}

#[test]
fn a_core_is_generated_again_beside_its_stored_design() {
    stored().run(
        "for name in pc scc ofec; do
           cp $name.json before; bee generate --config $name.json --core encoder --frames 1 --name $name --out .
           cmp $name.json before; test -s $name.v
         done",
    );
}

#[test]
fn runs_go_on_to_the_counts_of_one_that_starts_afresh() {
    let workshop = stored();
    for (run, flags) in [
        ("ofec-run.csv", "--config ofec.json --ebn0 3.7 --max-frames 60"),
        ("scc-run.json", "--config scc-early.json --ebn0 3.9 --max-frames 300 --outage 4 --trials 6"),
    ] {
        let counts = |mut run: Value| {
            run["points"][0]["seconds"].take();
            (run["points"][0].take(), run["recovery"].take())
        };
        let before = workshop.json(&format!("merge {run}"));
        let resumed = counts(workshop.json(&format!("ber {flags} --resume {run}")));
        assert!(number(&resumed.0, "frames") > number(&before["points"][0], "frames"), "{run}");
        assert_eq!(resumed, counts(workshop.json(&format!("ber {flags}"))), "{run}");
    }
}

#[test]
fn vectors_decode_to_their_own_output() {
    let workshop = stored();
    for folder in ["vectors", "stream-vectors"] {
        let index: Value = serde_json::from_str(&workshop.read(&format!("{folder}/vectors.json"))).unwrap();
        workshop.write("design.json", index["design"].to_string());
        let report = workshop.json(&format!(
            "decode --config design.json --codeword -i {folder}/input.hex --sent-codeword {folder}/output.hex"
        ));
        assert!(report["frames"] == index["frames"] && report["bit_errors"] == 0, "{report}");
    }
}

#[test]
fn ofec_lite_is_the_design_that_ofec_named() {
    let workshop = stored();
    let [preset, saved] = ["--preset ofec-lite", "--config ofec.json"].map(|design| {
        let run = workshop.json(&format!("ber {design} --ebn0 3.7 --max-frames 60"));
        [&run["design"], &run["weights"], &run["points"][0]["bit_errors"]].map(Clone::clone)
    });
    assert_eq!(preset, saved);
}
