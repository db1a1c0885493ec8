use crate::workshop::{Workshop, checkout};

const ENCODE: &str = "bee encode --preset pc-small --decoder ibdd";

#[test]
fn bad_input_and_a_full_disk_leave_the_old_file_and_nothing_else() {
    let workshop = Workshop::new();
    workshop.write("in.txt", "0 ".repeat(441 * 200) + "1");
    workshop.write("out.txt", "old");
    workshop.refuses(&format!("{ENCODE} -i in.txt -o out.txt"), "frame 200 is cut off");
    workshop.refuses(
        &format!("trap '' XFSZ; ulimit -f 8; {ENCODE} --random 50 -o out.txt"),
        "cannot write out.txt",
    );
    workshop.refuses(&format!("{ENCODE} --random 1 -o /dev/full"), "cannot write /dev/full: No space left");
    workshop.refuses(&format!("{ENCODE} --random 1 -o no/out.txt"), "there is no folder no");
    workshop.refuses("bee presets > /dev/full", "cannot write to standard output");
    assert_eq!(workshop.run("ls -A; cat out.txt"), "in.txt\nout.txt\nold");
}

#[test]
fn an_interrupt_leaves_nothing() {
    for command in [
        format!("{ENCODE} --random 100000000 -o out.bin"),
        "bee sim --preset pc-small --frames 1000000 --vcd out.vcd".into(),
        "bee vectors --preset pc-small --frames 1000000 --out .".into(),
    ] {
        let workshop = Workshop::new();
        let started = "until ls .bee-* > /dev/null 2>&1; do sleep 0.05; done";
        workshop.ends(&format!("{command} & {started}; kill $!; wait $!"), 130);
        assert_eq!(workshop.run("ls -A"), "", "{command}");
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly_unless_a_file_is_lost() {
    let workshop = Workshop::new();
    let [row, errors] = workshop.ends(&format!("{ENCODE} --random 100000000 -o - | head -n 1"), 0);
    assert_eq!((row.len(), errors.as_str()), (64, ""));
    let both = "bee sim --preset pc-small --frames 1000 --vcd - --output bits.txt | head -c 10";
    workshop.refuses(both, "bits.txt was not written");
}

#[test]
fn a_drawing_or_a_waveform_replaces_no_other_file_of_its_command() {
    let workshop = Workshop::new();
    workshop.write("in.txt", "9\n".repeat(1024));
    workshop.run("ln -s in.txt link");
    for command in [
        "decode --preset pc-small -i in.txt --picture link",
        "decode --preset pc-small -i in.txt -o new --picture ./new",
        "sim --preset pc-small -i in.txt --vcd ./in.txt",
        "ber --preset pc-small --ebn0 3 -o in.txt --plot link",
    ] {
        workshop.refuses(&format!("bee {command}"), "it is the same file");
    }
    workshop.refuses("bee ber --preset pc-small --ebn0 3 --plot curve.PNG", "draws SVG");
    assert_eq!(workshop.read("in.txt").len(), 2048);
}

#[test]
fn no_command_overwrites_an_input_by_any_name() {
    let workshop = Workshop::new();
    workshop.run(&format!(
        "cp '{}' .; echo 'preset = \"pc-small\"\nweights = \"w.json\"' > d.toml; bee weights --preset pc-small -o w.json
         bee encode --config d.toml --random 2 -o code.txt; bee channel --config d.toml --ebn0 5 -i code.txt -o x.npy
         bee generate --config d.toml --frames 1 --name fec --out .; ln x.npy hard.npy; ln -s x.npy soft.npy; ln -s run.csv run.svg
         mkdir sub; cksum *.* > sub/sums",
        checkout("cli/tests/released/run.csv").display()
    ));
    for command in [
        "decode --config d.toml -i x.npy -o x.npy",
        "decode --config d.toml -i x.npy -o sub/../x.npy",
        "decode --config d.toml -i x.npy -o hard.npy",
        "decode --config d.toml -i soft.npy -o x.npy",
        "decode --config d.toml -i - -o soft.npy < x.npy",
        "decode --config d.toml -i x.npy -o - >> x.npy",
        "decode --config d.toml -i x.npy --sent-codeword code.txt -o code.txt",
        "channel --config d.toml --ebn0 5 -i code.txt -o code.txt",
        "sim --config d.toml -i x.npy -o hard.npy",
        "weights --config d.toml -o d.toml",
        "weights --config d.toml -o w.json",
        "tune --preset pc-small --weights w.json -o ./w.json",
        "ber --config d.toml --ebn0 2 -o w.json --force",
        "merge run.csv -o run.csv",
        "plot run.csv -o run.svg",
        "generate --config fec.json --lanes 2 --frames 1 --name fec --out . --force",
    ] {
        workshop.refuses(&format!("bee {command}"), "it is the same file");
    }
    // A design file that would come out as it is stands in nobody's way.
    workshop.run("cksum *.* | cmp - sub/sums; bee generate --config fec.json --frames 2 --name fec --out .");
    assert_eq!(workshop.run("ls -A | grep -c '^[.]' || true"), "0\n");
}

#[test]
fn what_a_killed_command_left_is_removed_and_what_a_running_one_writes_is_not() {
    let workshop = Workshop::new();
    workshop.run(&format!(
        "echo mine > .bee-config; mkfifo in; hidden() {{ ls -A | grep -c unfinished || true; }}
         exec 3<> in; head -c 999 /dev/zero >&3
         {ENCODE} -i in --input-format u8 -o long.bin &
         until test $(hidden) = 1; do sleep 0.05; done
         {ENCODE} --random 1 -o a.bin; test $(hidden) = 1
         kill -KILL $!; wait $! || true; test $(hidden) = 1
         {ENCODE} --random 1 -o a.bin; test $(hidden) = 0; test -s .bee-config"
    ));
}

#[test]
fn links_fifos_and_descriptors_are_written_through() {
    Workshop::new().run(&format!(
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

#[test]
fn a_name_that_promises_another_format_is_refused() {
    let workshop = Workshop::new();
    workshop.run(&format!(
        "cp '{}' .; {ENCODE} --random 1 -o - | tee code.txt | sed s/1/-9/g\\;s/0/9/g > llrs.txt",
        checkout("cli/tests/released/run.csv").display()
    ));
    let small = "--preset pc-small --decoder ibdd";
    for (command, names) in [
        (format!("encode {small} --random 1 -o"), "o.mat o.NPZ o.txt.gz o.hex o.json o.xlsx"),
        (format!("encode {small} --random 1 --output-format text -o"), "o.npy o.mat"),
        (format!("channel {small} --ebn0 4 -i code.txt -o"), "o.mat o.f16"),
        (format!("decode {small} -i llrs.txt -o"), "o.h5"),
        (format!("decode {small} -i llrs.txt --picture"), "o.svgz o.eps"),
        (format!("sim {small} --core encoder -o"), "o.npz"),
        (format!("sim {small} --core encoder --vcd"), "w.fst w.vcd.gz w.gtkw"),
        (format!("ber {small} --ebn0 9 -o"), "r.xlsx r.toml r.svg"),
        ("merge run.csv -o".into(), "r.mat"),
        ("plot run.csv -o".into(), "p.html"),
        ("weights --preset pc-small -o".into(), "w.yaml w.csv"),
        ("tune --preset pc-small -o".into(), "w.npy"),
    ] {
        names.split(' ').for_each(|name| workshop.refuses(&format!("bee {command} {name}"), name));
    }
    assert_eq!(workshop.run("ls -A"), "code.txt\nllrs.txt\nrun.csv\n");
    workshop.run(&format!("{ENCODE} --random 1 -o o.dat; cmp o.dat code.txt; {ENCODE} --random 1 -o o.tsv; tr ' ' '\\t' < code.txt | cmp - o.tsv"));
}

#[test]
fn a_plot_with_no_name_replaces_only_its_own_drawing() {
    let workshop = Workshop::new();
    workshop.run(&format!(
        "cp '{}' .; bee plot run.csv; bee plot run.csv --title Other",
        checkout("cli/tests/released/run.csv").display()
    ));
    workshop.run("sed -i s/Other/Mine/ ber.svg");
    workshop.refuses("bee plot run.csv", "ber.svg is kept");
    workshop.run("grep -q Mine ber.svg; bee plot run.csv --force; test $(grep -c Mine ber.svg) = 0");
}
