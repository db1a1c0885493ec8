//! The block RAMs of the full-size cores. A whole synthesis takes minutes, so Yosys maps their memories alone.

use crate::workshop::Workshop;

fn block_rams(design: &str) -> usize {
    let workshop = Workshop::new();
    workshop.run(&format!("bee generate {design} --frames 1 --ebn0 5 --out ."));
    mapped(&workshop)
}

/// Each table is taken to have the register after it that a block RAM needs, as a whole synthesis would find.
fn mapped(workshop: &Workshop) -> usize {
    workshop.run(
        "yosys -q -p \"read_verilog bee_decoder.v; hierarchy -top bee_decoder; proc; opt; \
         memory -nomap; setparam -set RD_CLK_ENABLE 1'b1 -set RD_CLK_POLARITY 1'b1 r:WR_PORTS=0 r:RD_PORTS=1 %i; \
         synth_ecp5 -run map_ram:map_ffram; flatten; \
         tee -o count select -count t:DP16KD\"",
    );
    workshop.read("count").split_whitespace().next().unwrap().parse().unwrap()
}

#[test]
fn the_presets_of_256_bits_fit_the_block_rams_of_the_ecp5() {
    for preset in ["pc-c1", "pc-c2", "pc-fast", "scc-c1", "scc-c2", "scc-fast", "ofec-lite"] {
        let rams = block_rams(&format!("--preset {preset}"));
        // Their LLRs alone take over 50, and the ECP5-85F has 208.
        assert!((50..=208).contains(&rams), "{preset} takes {rams}");
    }
}

#[test]
fn a_table_counts_for_the_block_rams_that_it_fills() {
    let workshop = Workshop::new();
    let counts = [9, 12].map(|address_bits| {
        let entries =
            String::from_iter((0..1 << address_bits).map(|row| format!("{row}: q = {};\n", row * 37 % 509)));
        let top = format!("module bee_decoder (input [{}:0] row, output reg [8:0] q);", address_bits - 1);
        workshop.write("bee_decoder.v", format!("{top} always @* case (row) {entries} endcase endmodule"));
        mapped(&workshop)
    });
    assert_eq!(counts, [1, 2]);
}
