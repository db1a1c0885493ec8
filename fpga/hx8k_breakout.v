// The self-test on the iCE40-HX8K breakout board: the 12 MHz oscillator, and a power-on reset.
`default_nettype none

module bee_top (
  input  wire clk,
  input  wire rx,
  output wire tx
);
  reg [7:0] awake = 8'd0;
  always @(posedge clk) awake <= {awake[6:0], 1'b1};

  bee_self_test self_test (.clk(clk), .rst(!awake[7]), .rx(rx), .tx(tx));
endmodule

`default_nettype wire
