// The least logic that lets a core be placed, routed and timed on three pins. Every input of the core
// comes from a flip-flop, and every output goes to one. Synthesis can assume nothing of the inputs and
// must keep all the outputs, so the whole core stays.
module bee_top (input wire clk, input wire rx, output wire tx);
  // Each bit XORs in its neighbour. A plain shift would merge with the core's own registers.
  reg [@INPUT_BITS@-1:0] stimulus;
  wire [@OUTPUT_BITS@-1:0] response;
  reg [@OUTPUT_BITS@-1:0] captured, signature;

  always @(posedge clk) begin
    stimulus <= stimulus ^ {stimulus[@INPUT_BITS@-2:0], rx};
    captured <= response;
    signature <= (signature >> 1) ^ captured;
  end
  assign tx = signature[0];

@INSTANCE@
endmodule
