//! Where bee chooses a file's name, it replaces only what it wrote and nobody has edited.

use crate::workshop::*;

const DECODER: &str = "bee generate --code 21,11,2 --decoder ibdd --frames 1 --ebn0 5 --name fec --out rtl";
const ENCODER: &str =
    "bee generate --code 21,11,2 --decoder ibdd --frames 1 --core encoder --name fec --out rtl";
const VECTORS: &str = "bee vectors --code 21,11,2 --decoder ibdd --frames 1 --ebn0 5 --out rtl";

/// Checks that a command is refused because of `file`, and that `rtl` stays as it was.
fn spares(workshop: &Workshop, command: &str, file: &str) {
    workshop.run("rm -rf before; cp -R rtl before");
    let text = workshop.fails(command, 2, &format!("\n  {file} "));
    assert!(text.contains("--force"), "{text}");
    workshop.run("diff -r before rtl");
}

/// Copies a folder that bee 0.1.0 wrote to `rtl`, with one date for all its files.
fn released(workshop: &Workshop, folder: &str) {
    let source = checkout("cli/tests/released").join(folder);
    workshop.run(&format!("rm -rf rtl; cp -R '{}' rtl; touch -d 2020-01-01 rtl/*", source.display()));
}

#[test]
fn no_file_is_replaced_that_the_user_wrote_or_edited() {
    for command in [ENCODER, VECTORS] {
        let workshop = Workshop::new();
        let other = command.replace("21,11,2", "27,17,2");
        workshop.run(&format!("{command}; {other}; {command}; mv rtl fresh"));
        for file in workshop.run("ls fresh").lines() {
            workshop.run(&format!("rm -rf rtl; mkdir rtl; echo mine > rtl/{file}"));
            spares(&workshop, command, file);
            workshop.run(&format!("cp fresh/* rtl; echo '// mine' >> rtl/{file}"));
            spares(&workshop, &other, file);
        }
        workshop.run(&format!("{command} --force; diff -r rtl fresh; sed -i 's/$/\\r/' rtl/*; {other}"));
    }
}

#[test]
fn an_encoder_does_not_replace_a_decoder() {
    let workshop = Workshop::new();
    workshop.run(&format!("{DECODER}; {VECTORS}; {}", ENCODER.replace("fec", "tx")));
    spares(&workshop, ENCODER, "fec.v belongs to the");
    spares(&workshop, &format!("{VECTORS} --core encoder"), "input.hex");
    spares(&workshop, &ENCODER.replace("fec", "tx_tb"), "tx_tb.v");
    workshop.run(&format!("{ENCODER} --force; grep -q Encoder rtl/fec.v; {ENCODER} --lanes 2"));
    released(&workshop, "decoder");
    spares(&workshop, ENCODER, "fec.v");
}

#[test]
fn a_folder_of_the_last_release_is_regenerated_unless_it_was_edited() {
    let workshop = Workshop::new();
    for (folder, command) in [("decoder", DECODER), ("vectors", VECTORS), ("encoder", ENCODER)] {
        released(&workshop, folder);
        workshop.run(&format!("{command}; rm -rf again; mv rtl again; {command}; diff -r rtl again"));
    }
    let appended = workshop.run(&format!("ls '{}'", checkout("cli/tests/released/encoder").display()));
    let edits = appended.lines().map(|file| (file, "$a // mine")).chain([
        ("fec.v", "0,/^endmodule/s//  \\/\\/ mine\\n&/"),
        ("fec_tb.v", "s/PATIENCE = /&9/"),
        ("fec_tb.v", "s/#5 clk/#4 clk/"),
        ("fec.md", "s/A reset/Any reset/"),
        ("fec.json", "s/\"lanes\": 2/\"lanes\": 4/"),
        ("fec.core", "s/icarus/xsim/"),
        ("fec.veo", "s/u_fec/u_tx/"),
        ("fec_input.hex", "2d"),
    ]);
    for (file, edit) in edits {
        released(&workshop, "encoder");
        workshop.run(&format!("sed -i '{edit}' rtl/{file}; touch -d 2020-01-01 rtl/*"));
        spares(&workshop, ENCODER, file);
    }
    // A change of the logic alone shows only in the date.
    released(&workshop, "encoder");
    workshop.run("sed -i 's/assign m_axis_tlast = /&!/' rtl/fec.v");
    spares(&workshop, ENCODER, "fec.v");
}

#[test]
fn a_save_file_of_gtkwave_is_kept_once_it_is_the_users() {
    let workshop = Workshop::new();
    let sim = "bee sim --code 21,11,2 --decoder ibdd --core encoder --frames 1 --vcd out/run.vcd";
    workshop.run("mkdir out");
    assert_eq!(workshop.notes(&format!("{sim}; {sim} --vcd-scope .; {sim}")), "");
    let (written, folder) = (workshop.read("out/run.gtkw"), workshop.path("out").canonicalize().unwrap());
    assert!(written.starts_with(&format!(
        "[dumpfile] \"{0}/run.vcd\"\n[savefile] \"{0}/run.gtkw\"\n",
        folder.display()
    )));
    for own in ["mine\n".into(), written.replacen("@28", "@29", 1)] {
        workshop.write("out/run.gtkw", &own);
        assert!(workshop.notes(sim).contains("run.gtkw is kept"));
        assert_eq!(workshop.read("out/run.gtkw"), own);
    }
    workshop.run(&format!("{sim} --force"));
    assert_eq!(workshop.read("out/run.gtkw"), written);
}
