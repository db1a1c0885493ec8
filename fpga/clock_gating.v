// For Yosys's techmap: a register with an enable becomes a plain one behind a clock gate.
(* techmap_celltype = "$dffe" *)
module gated_register (CLK, EN, D, Q);
  parameter WIDTH = 1, CLK_POLARITY = 1, EN_POLARITY = 1;
  input CLK, EN;
  input [WIDTH-1:0] D;
  output [WIDTH-1:0] Q;
  // A few flip-flops are better off with multiplexers.
  wire _TECHMAP_FAIL_ = WIDTH < 3;
  wire gated;
  bee_clock_gate gate (.clock(CLK), .enable(EN_POLARITY ? EN : !EN), .gated(gated));
  \$dff #(.WIDTH(WIDTH), .CLK_POLARITY(1'b1)) _TECHMAP_REPLACE_ (.CLK(gated), .D(D), .Q(Q));
endmodule
