//! A long run on a simulated board, to which everything happens.

use crate::rig::Rig;
use crate::workshop::{number, report};
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

/// Each mishap is named, and in the end the counts are exactly those of the frames that were decoded.
pub fn lose_nothing(rig: &mut Rig) {
    let run =
        format!("self-test --port port --ebn0 5.5 --min-frame-errors 1e9 --output run.json {}", rig.flags);
    let mut host = Command::new(env!("CARGO_BIN_EXE_bee"));
    host.args(run.split_whitespace()).args(["--patience", "20"]).current_dir(rig.workshop.path("."));
    rig.suffer("z");
    let mut host = host.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let mut notes = BufReader::new(host.stderr.take().unwrap()).lines().map(Result::unwrap);
    let mut starts = vec![0];
    let mut hear = |words: &str| {
        for note in notes.by_ref() {
            let kept = note.split_once("new noise, with ").and_then(|(_, rest)| rest.split_once(' '));
            starts.extend(kept.map(|(frames, _)| frames.parse::<u64>().unwrap()));
            if note.contains(words) {
                return;
            }
        }
        panic!("the run ended without a word of {words:?}");
    };
    while !rig.workshop.path("run.json").exists() {
        assert!(host.try_wait().unwrap().is_none());
        sleep(Duration::from_millis(50));
    }
    rig.workshop.refuses(&format!("bee {run} --resume"), "another program is using it");

    for (mishaps, words) in [
        // A running board takes no notice of these capitals.
        ("WGh", "1 stray byte was dropped"),
        ("c", "a reply was damaged"),
        ("", "answers again"),
        ("m", "a dropout: the board does not answer"),
        ("m", "answers again"),
        ("r", "the board was reset"),
    ] {
        rig.suffer(mishaps);
        hear(words);
    }
    rig.workshop.run("rm port");
    rig.suffer("u");
    hear("a dropout: the port is lost");
    rig.link_port();
    hear("answers again");
    sleep(Duration::from_secs(1));
    rig.suffer("dS");
    hear("has stopped the board");
    hear("spoilt the board's table or seed");

    // A host that dies leaves its counts, and one that waits in vain keeps them.
    host.kill().unwrap();
    host.wait().unwrap();
    let saved = rig.workshop.json("merge run.json")["points"][0].clone();
    let frames = number(&saved, "frames") as u64;
    assert!(starts.len() >= 4 && starts[1] > 0 && frames >= *starts.last().unwrap(), "{starts:?} {saved}");
    rig.check(&rig.design, &saved, 1, &starts);

    let resumed = rig.workshop.json(&format!("{run} --resume --max-frames {}", frames + 20));
    starts.push(frames);
    assert!(number(&resumed["points"][0], "frames") >= frames as f64 + 20.0);
    rig.check(&rig.design, &resumed["points"][0], 1, &starts);

    let (before, printed) = (rig.workshop.read("run.json"), rig.workshop.path("printed"));
    let mut host = Command::new(env!("CARGO_BIN_EXE_bee"));
    host.args(run.split_whitespace()).args(["--resume", "--patience", "3", "--json"]);
    host.current_dir(rig.workshop.path(".")).stdout(std::fs::File::create(printed).unwrap());
    let mut host = host.stderr(Stdio::piped()).spawn().unwrap();
    while rig.workshop.read("run.json") == before && host.try_wait().unwrap().is_none() {
        sleep(Duration::from_millis(50));
    }
    rig.suffer("m");
    let ended = host.wait_with_output().unwrap();
    assert_eq!(ended.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&ended.stderr).contains("has counted nothing for 3 s"));
    let last = report(&rig.workshop.read("printed"))["points"][0].clone();
    assert!(number(&last, "frames") >= number(&resumed["points"][0], "frames"));
    assert_eq!(last["frames"], rig.workshop.json("merge run.json")["points"][0]["frames"]);
}
