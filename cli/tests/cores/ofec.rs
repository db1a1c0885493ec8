//! The oFEC cores through the commands: files in and out, vectors, benches and datasheets.

use crate::workshop::*;

const SMALL: &str = "--preset ofec-lite --decoder ibdd-cr --iterations 2 --tail 1 --spacing 8";
/// The least that Icarus has to run: one stage, and the check.
const TINY: &str = "--preset ofec-lite --decoder ibdd --iterations 1 --tail 0";

#[test]
fn the_cores_mend_a_stream_from_the_encoder_core_and_agree_with_the_software() {
    let workshop = Workshop::new();
    let information: Vec<u8> = (0..14 * 444u32).map(|i| (i.wrapping_mul(0x9e37_79b9) >> 24) as u8).collect();
    workshop.write("u.bin", [information.clone(), vec![0; 10 * 444]].concat());
    workshop.run(&format!(
        "bee sim {SMALL} --core encoder -i u.bin -o y.bin; bee encode {SMALL} -i u.bin -o model.bin; cmp y.bin model.bin
         bee channel {SMALL} --ebn0 8.5 -i y.bin -o llrs.f32; bee decode {SMALL} -i llrs.f32 -o software.bin"
    ));
    let report = workshop.json(&format!("sim {SMALL} -i llrs.f32 -o core.bin"));
    assert!(report["frames"] == 24 && report["mismatches"] == 0 && number(&report, "bits_changed") > 0.0);
    workshop.run("cmp core.bin software.bin");
    assert!(std::fs::read(workshop.path("core.bin")).unwrap().starts_with(&information));
}

#[test]
fn the_wide_preset_mends_another_encoders_stream_at_full_rate() {
    let (workshop, design) = (Workshop::new(), "--preset ofec --bits-per-clock 222");
    let information: String = (0..100 * 3552u32)
        .map(|i| if i.wrapping_mul(i).wrapping_mul(0x9e37_79b9) >> 31 == 1 { '1' } else { '0' })
        .collect();
    workshop.write("u.txt", &information);
    workshop.run(&format!(
        "python3 '{}' < u.txt | tr -d '\\n' | tr 01 '\\000\\001' > y.u8
         bee channel {design} --input-ber 2.1e-2 -i y.u8 -o llrs.f32",
        checkout("model/tests/reference/maiman_stream.py").display()
    ));
    let report = workshop.json(&format!("sim {design} -i llrs.f32 -o core.u8"));
    assert!(report["mismatches"] == 0 && number(&report, "bits_changed") > 6000.0, "{report}");
    // A stream's ends are weaker.
    let (decoded, settled) = (std::fs::read(workshop.path("core.u8")).unwrap(), 40 * 3552..70 * 3552);
    assert!(decoded[settled.clone()].iter().map(|bit| bit + b'0').eq(information[settled].bytes()));
}

#[test]
fn the_verilog_shows_each_stages_weights_as_a_table_and_speaks_only_of_ofec() {
    for (design, label) in [
        ("--preset ofec-lite --iterations 2 --lanes 2", "// step 0: stage 1, half 1"),
        ("--preset ofec --iterations 1 --lanes 2", "// step 0: iteration 0, half 1"),
    ] {
        let workshop = Workshop::new();
        workshop.run(&format!("bee generate {design} --test-bits 2 --frames 1 --ebn0 5 --out ."));
        let verilog = workshop.read("bee_decoder.v");
        let rows = verilog.lines().filter(|line| line.ends_with(label));
        assert!(rows.filter(|row| row.contains("'d") && row.contains('-')).count() > 0, "{design}");
        for stranger in ["staircase", "the window", "1536'h", "1280'h", "1024'h"] {
            assert!(!verilog.contains(stranger), "{design}: {stranger}");
        }
    }
}

#[test]
fn lanes_and_engines_multiply_the_throughput() {
    for (flags, bits) in [("", 55.5), ("--lanes 2", 111.0), ("--engines 2", 111.0)] {
        let report = Workshop::new().json(&format!("sim {SMALL} {flags} --ebn0 6"));
        assert!(report["information_bits_per_clock"] == bits && report["mismatches"] == 0, "{report}");
    }
}

#[test]
fn vectors_number_the_words_of_a_frame_and_decode_to_their_output() {
    let workshop = Workshop::new();
    let index = workshop.json(&format!("vectors {SMALL} --frames 12 --ebn0 6 --out ."));
    // Only plain stages decode the ten opening frames.
    assert_eq!(index["messages"]["lines"], (2 * 2 + 12) * 32);
    let messages = workshop.read("messages.hex");
    assert!(
        ["000a_0000_0000_", "000b_0001_001f_", "0000_0002_0010_"]
            .iter()
            .all(|place| messages.contains(place))
    );

    let encoder = workshop.json(&format!("vectors {SMALL} --core encoder --frames 12 --out encoder"));
    assert!(encoder["input"]["lines"] == 12 * 28 && encoder["output"]["lines"] == 12 * 32);
    for (command, folder) in [("decode --codeword", "."), ("encode", "encoder")] {
        workshop.run(&format!("bee {command} {SMALL} -i {folder}/input.hex -o {folder}/bits.txt"));
        let row = |line: &str| {
            let beat = line.split(' ').rev().fold(0u128, |beat, bit| beat << 1 | u128::from(bit == "1"));
            format!("{beat:032x}")
        };
        let (bits, beats) =
            (workshop.read(&format!("{folder}/bits.txt")), workshop.read(&format!("{folder}/output.hex")));
        assert!(
            bits.lines().map(row).eq(beats.lines().skip(1).map(|line| line[2..].to_string())),
            "{command}"
        );
    }
}

#[test]
fn the_testbench_checks_every_stream_and_the_datasheet_names_the_weak_frames() {
    let workshop = Workshop::new();
    workshop.run(&format!("bee generate {TINY} --engines 2 --frames 11 --name fec --out ."));
    let bench = "iverilog -g2005 -o tb.vvp fec_tb.v fec.v && vvp tb.vvp";
    assert!(workshop.run(bench).starts_with("PASS: 22 frames"));
    let datasheet = workshop.read("fec.md");
    for fact in
        ["first 10 frames of a stream are weaker", "last 10 frames are weaker", "m_axis_tdata[e*128 +: 128]"]
    {
        assert!(datasheet.contains(fact), "{fact}");
    }

    let flip = "{256{m_axis_tvalid[1]}} & 256'd8 << 128 ^";
    workshop.write("fec.v", spoilt(&workshop.read("fec.v"), "m_axis_tdata", flip));
    workshop.fails(bench, 1, "Stream 1 differs");
    let verify = "bee verify --config fec.json --verilog fec.v --simulator icarus --frames 1";
    workshop.fails(verify, 1, "stream 1, bit 3, on m_axis_tdata");
}

#[test]
fn a_generated_encoder_is_verified_as_an_encoder() {
    for design in [TINY, QUICK] {
        let workshop = Workshop::new();
        workshop.run(&format!(
            "bee generate {design} --core encoder --name tx --out rtl; cp rtl/tx.json rtl/tx.v ."
        ));
        for (flags, core) in [
            ("--config rtl/tx.json", "encoder"),
            ("--config tx.json --verilog tx.v --simulator icarus", "encoder"),
            ("--config rtl/tx.json --core decoder", "decoder"),
        ] {
            let report = workshop.json(&format!("verify {flags} --frames 2"));
            assert!(report["core"] == core && report["mismatches"] == 0, "{flags}: {report}");
        }
        assert!(workshop.run("bee verify --config rtl/tx.json").contains("bee's own netlist simulator"));
    }
}
