//! Soft values in conventions other than real LLRs.

use crate::workshop::Workshop;

const DECODE: &str = "bee decode --preset pc-small --codeword -o out.txt -i";

/// Noisy LLRs of a few frames, their code bits, and the LLRs themselves.
fn received() -> (Workshop, Vec<f64>) {
    let workshop = Workshop::new();
    workshop.run(
        "bee encode --preset pc-small --random 4 -o code.txt
         bee channel --preset pc-small --ebn0 4.5 -i code.txt -o llrs.txt",
    );
    let llrs = workshop.read("llrs.txt").split_whitespace().map(|llr| llr.parse().unwrap()).collect();
    (workshop, llrs)
}

fn code(llr: f64, bits: i32) -> f64 {
    let half = 2f64.powi(bits - 1);
    (llr * half / 12.0).floor().clamp(-half, half - 1.0)
}

/// A convention, what bee must say of it unasked, and the flags that read it.
type Convention = (fn(f64) -> f64, &'static str, &'static str);

#[test]
fn unsigned_values_are_refused_by_name_and_a_flag_reads_each_form() {
    let conventions: [Convention; 9] = [
        (|llr| code(llr, 3) + 4.0, "--soft offset --soft-bits 3", "--soft offset --soft-bits 3"),
        (|llr| 15.0 - code(llr, 5), "--invert too", "--soft offset --invert"),
        (|llr| code(llr / 3.0, 8) + 128.0, "--soft-bits 8", "--soft offset --soft-bits 8 --llr-scale 3"),
        (|llr| code(llr, 5).rem_euclid(32.0), "wrapped", "--soft wrapped"),
        (
            |llr| if llr < 0.0 { 7.0 - code(llr, 4) } else { code(llr, 4) },
            "sign-magnitude",
            "--soft sign-magnitude --soft-bits 4",
        ),
        (|llr| 1.0 / (1.0 + llr.exp()), "--soft probability", "--soft probability"),
        (f64::exp, "--soft ratio", "--soft ratio"),
        (|llr| 1.65 + llr / 20.0, "--llr-offset 1.6", "--llr-offset 1.65 --llr-scale 20"),
        (|llr| llr - 50.0, "no value is positive", "--llr-offset -50"),
    ];
    let (workshop, llrs) = received();
    for (convert, advice, flags) in conventions {
        workshop.write("soft.txt", String::from_iter(llrs.iter().map(|&llr| format!("{}\n", convert(llr)))));
        let refusal = workshop.fails(&format!("rm -f out.txt; {DECODE} soft.txt"), 2, advice);
        assert!(!refusal.contains("--llr-scale") && !workshop.path("out.txt").exists(), "{refusal}");
        assert_eq!(
            workshop.notes(&format!("{DECODE} soft.txt {flags}; cmp out.txt code.txt")),
            "",
            "{flags}"
        );
    }
}

#[test]
fn two_levels_and_an_empty_capture_are_not_decoded_to_zeros() {
    let (workshop, _) = received();
    let sevens = format!("tr 01 70 < code.txt | {DECODE} -");
    workshop.refuses(&sevens, "no value is negative: they run from 0 to 7");
    workshop.refuses(&format!("{sevens} --soft offset"), "--soft-bits 3");
    workshop.refuses(&format!("{sevens} --soft offset --soft-bits 2"), "7 is outside 0 to 3");
    workshop.run(&format!("{sevens} --soft offset --soft-bits 3; cmp out.txt code.txt"));
    workshop.refuses(&format!("{DECODE} code.txt"), "--soft bits");
    workshop.run(&format!("{DECODE} code.txt --soft bits; cmp out.txt code.txt"));

    workshop.write("zeros.txt", "0\n".repeat(1024));
    workshop.refuses(&format!("{DECODE} zeros.txt"), "every value at its start is 0");
    workshop
        .refuses("bee sim --preset pc-small --decoder ibdd -i zeros.txt", "every value at its start is 0");
    assert!(workshop.run(&format!("cat llrs.txt zeros.txt | {DECODE} -")).contains("1 undecodable (4)"));
}

#[test]
fn true_llrs_of_all_zero_data_draw_no_remark() {
    let workshop = Workshop::new();
    workshop.write("code.txt", "0\n".repeat(4096));
    for ebn0 in [4, 12, 15] {
        workshop.run(&format!("bee channel --preset pc-small --ebn0 {ebn0} -i code.txt -o llrs.txt"));
        assert_eq!(
            workshop.notes(&format!("{DECODE} llrs.txt; cmp <(xargs -n1 < out.txt | uniq) <(echo 0)")),
            ""
        );
    }
}

#[test]
fn quantised_captures_decode_to_the_bits_of_their_llrs_even_in_frames_that_fail() {
    let (workshop, _) = received();
    let channel = "bee channel --preset pc-small --ebn0 1 -i code.txt -o";
    let report = workshop.run(&format!(
        "{channel} llrs.txt; {channel} a.i8; {channel} a.i16; {DECODE} llrs.txt; mv out.txt real.txt"
    ));
    assert!(!report.contains(" 0 undecodable"), "{report}");
    workshop.run("od -An -v -td1 a.i8 > codes.txt");
    let codes: Vec<f64> =
        workshop.read("llrs.txt").split_whitespace().map(|llr| code(llr.parse().unwrap(), 5)).collect();
    assert!(
        workshop
            .read("codes.txt")
            .split_whitespace()
            .map(|code| code.parse::<f64>().unwrap())
            .eq(codes.clone())
    );
    workshop.write("wide.i8", Vec::from_iter(codes.iter().map(|code| ((8.0 * code) as i8).cast_unsigned())));
    workshop.write("a.u8", Vec::from_iter(codes.iter().map(|code| (code + 16.0) as u8)));
    for input in [
        "a.i8",
        "a.i16",
        "- --input-format i8 < a.i8",
        "codes.txt --soft codes",
        "wide.i8 --soft-bits 8",
        "a.u8 --soft offset",
    ] {
        workshop.run(&format!("{DECODE} {input}; cmp out.txt real.txt"));
    }
    assert!(workshop.notes(&format!("{DECODE} codes.txt")).contains("add --soft codes"));
    assert!(workshop.notes(&format!("{DECODE} wide.i8")).contains("add --soft-bits 8"));
    workshop.refuses(&format!("{DECODE} a.u8"), "--soft offset");
    workshop.refuses(&format!("{DECODE} llrs.txt --soft codes"), "line 1, value 1");
}

#[test]
fn the_vectors_that_bee_writes_are_read_back() {
    for (design, lanes) in
        [("--code 27,17,2 --iterations 2", 4), ("--preset scc-small --iterations 1 --llr-bits 3", 1)]
    {
        let workshop = Workshop::new();
        workshop.run(&format!(
            "bee vectors {design} --lanes {lanes} --out d; bee vectors {design} --lanes {lanes} --core encoder --out e
             bee encode {design} -i e/input.hex -o - | bee decode {design} --soft bits -i - --sent-codeword e/output.hex --json > sent.json"
        ));
        assert!(workshop.read("sent.json").contains("\"bit_errors\":0,"));
        let report =
            workshop.json(&format!("decode {design} -i - --sent-codeword d/output.hex < d/input.hex"));
        assert!(
            report["frames"].as_u64() >= Some(3) && report["bit_errors"] == 0 && report["undecodable"] != 0,
            "{report}"
        );
        let design = design.replace("--llr-bits 3", "");
        workshop.refuses(&format!("bee decode {design} --llr-bits 8 -i d/input.hex -o out.txt"), "--config");
    }
}
