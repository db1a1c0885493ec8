// The bench of `bee verify`. It reads one record a clock from standard input: the inputs that the
// rust-hdl core had in that clock, and the outputs that it gave. The Verilog core gets the same
// inputs, and must give the same outputs, with no X, from the clock after the first reset.
`timescale 1ns / 1ps

`ifdef VERILATOR
module bee_replay_bench_top (input wire clk);
`else
module bee_replay_bench_top;
  reg clk = 1'b0;
  always #5 clk = !clk;
`endif

  // Written for each core: RECORD_BITS, OUTPUT_BITS, `record`, `found` and the instance.
  `include "core.vh"

  reg [RECORD_BITS-1:0] next;
  reg [63:0] clocks = 0;
  reg [63:0] differing = 0;
  integer source;
  integer bytes;
  integer i;

  always @(posedge clk) begin
    if (clocks > 1 && found !== record[OUTPUT_BITS-1:0]) begin
      if (differing == 0) begin
        $write("\nreplay differs %0d %0d %0d ", clocks - 1, record[RECORD_BITS-1-:32], record[RECORD_BITS-33-:32]);
        // A bit at a time, because simulators limit the width of what they print.
        for (i = 0; i < OUTPUT_BITS; i = i + 1) $write("%b", record[i]);
        $write(" ");
        for (i = 0; i < OUTPUT_BITS; i = i + 1) $write("%b", found[i]);
        $write("\n");
      end
      differing = differing + 1;
    end

    // Standard input: Verilator 5.006 forgets a descriptor that is set outside this block.
    source = 32'h8000_0000;
    bytes = $fread(next, source);
    if (bytes == RECORD_BITS / 8) begin
      record <= next;
      clocks <= clocks + 1;
    end else begin
      $write("\nreplay done %0d %0d\n", clocks, differing);
      $finish;
    end
  end
endmodule
