use crate::Desk;

const ENCODE: &str = "bee encode --preset pc-small --decoder ibdd";

#[test]
fn bad_input_and_a_full_disk_leave_the_old_file_and_nothing_else() {
    let desk = Desk::new();
    desk.write("in.txt", "0 ".repeat(441 * 200) + "1");
    desk.write("out.txt", "old");
    desk.refuses(&format!("{ENCODE} -i in.txt -o out.txt"), "frame 200 is cut off");
    desk.refuses(
        &format!("trap '' XFSZ; ulimit -f 8; {ENCODE} --random 50 -o out.txt"),
        "cannot write out.txt",
    );
    desk.refuses(&format!("{ENCODE} --random 1 -o /dev/full"), "cannot write /dev/full: No space left");
    desk.refuses(&format!("{ENCODE} --random 1 -o no/out.txt"), "there is no folder no");
    desk.refuses("bee presets > /dev/full", "cannot write to standard output");
    assert_eq!(desk.run("ls -A; cat out.txt"), "in.txt\nout.txt\nold");
}

#[test]
fn an_interrupt_leaves_nothing() {
    let script = "\"$BEE\" encode --decoder ibdd --random 1000000 -o out.bin &
        until ls .bee-* > /dev/null 2>&1; do sleep 0.05; done; sleep 0.2; kill $!; wait $! || ls -A";
    assert_eq!(Desk::new().run(&format!("set -m; {script}")), "");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let (row, errors) = Desk::new().ends(0, &format!("{ENCODE} --random 100000000 -o - | head -n 1"));
    assert_eq!((row.len(), errors.as_str()), (64, ""));
}

#[test]
fn links_fifos_and_descriptors_are_written_through() {
    Desk::new().run(&format!(
        "encode() {{ {ENCODE} --random 2 -o \"$1\"; }}
         encode plain; encode /dev/null; test -c /dev/null
         mkdir sub; echo old > target; chmod 640 target; ln -s ../target sub/link; encode sub/link
         test -L sub/link; cmp target plain; test $(stat -c %a target) = 640
         ln -s new dangling; encode dangling; cmp new plain
         mkfifo fifo; cmp fifo plain & encode fifo; wait $!; test -p fifo
         cp plain twice; encode /dev/stdout >> twice; cat plain plain | cmp - twice
         encode /dev/fd/3 3> third; cmp third plain"
    ));
}
