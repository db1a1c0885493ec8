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
}

#[test]
fn a_folder_without_checksums_needs_force_once() {
    for (command, file) in [(DECODER, "fec.v"), (VECTORS, "input.hex")] {
        let workshop = Workshop::new();
        workshop.run(&format!("{}; rm rtl/*.checksums", command.replace("21,11,2", "27,17,2")));
        spares(&workshop, command, file);
        workshop.run(&format!("{command} --force; {command} --lanes 2"));
    }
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
