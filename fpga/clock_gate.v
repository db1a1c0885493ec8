// Stands for the library's integrated clock gate: `gated` has the rising edges of `clock` before
// which `enable` is high.
(* blackbox *)
module bee_clock_gate (input wire clock, input wire enable, output wire gated);
endmodule
