//! The block RAMs of the full-size cores. A whole synthesis takes minutes, so Yosys maps their memories alone.

use crate::workshop::Workshop;

/// Without those of constant tables, which only a whole synthesis places.
fn block_rams(design: &str) -> usize {
    let workshop = Workshop::new();
    workshop.run(&format!("bee generate {design} --frames 1 --out ."));
    workshop.run(
        "yosys -q -p 'read_verilog bee_decoder.v; hierarchy -top bee_decoder; proc; opt -nodffe -nosdff; \
         memory -nomap; delete r:WR_PORTS=0; synth_ecp5 -run map_ram:map_ffram; flatten; \
         tee -o count select -count t:DP16KD'",
    );
    workshop.read("count").split_whitespace().next().unwrap().parse().unwrap()
}

#[test]
fn the_presets_of_256_bits_fit_the_block_rams_of_the_ecp5() {
    // Each has the block RAMs of its tables, as `bee synth` found them, and the most that it may take.
    for (preset, tables, most) in [
        ("pc-c1", 6, 160),
        ("pc-c2", 6, 208),
        ("pc-fast", 29, 208),
        ("scc-c1", 6, 208),
        ("scc-c2", 6, 208),
        ("scc-fast", 13, 208),
        ("ofec-lite", 13, 208),
    ] {
        let rams = block_rams(&format!("--preset {preset}"));
        // Their LLRs alone take over 50.
        assert!((50..=most - tables).contains(&rams), "{preset} takes {rams}");
    }
}
