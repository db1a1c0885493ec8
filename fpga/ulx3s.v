// The self-test on the ULX3S: a PLL from the 25 MHz oscillator, and a reset that outlasts its lock.
// `bee synth` defines BEE_MULTIPLIER, from 1 to 8.
`default_nettype none

module bee_top (
  input  wire clk,
  input  wire rx,
  output wire tx,
  output wire wifi_gpio0,
  input  wire wifi_gpio0_elsewhere  // Its site on the other revisions, which the constraints pull up.
);
  // While this pin is low, the firmware of the board's ESP32 may load its own bitstream.
  assign wifi_gpio0 = 1'b1;

  // The phase detector runs at 25 MHz, and the VCO as near 600 MHz as the divider allows.
  // The settings of the loop filter are those that ecppll, of Project Trellis, gives.
  localparam DIVIDER = (24 + `BEE_MULTIPLIER / 2) / `BEE_MULTIPLIER;
  wire fast, locked;

  (* ICP_CURRENT = "12", LPF_RESISTOR = "8", MFG_ENABLE_FILTEROPAMP = "1", MFG_GMCREF_SEL = "2" *)
  EHXPLLL #(
    .CLKI_DIV(1),
    .CLKFB_DIV(`BEE_MULTIPLIER),
    .CLKOP_DIV(DIVIDER),
    .CLKOP_CPHASE(DIVIDER - 1),
    .CLKOP_ENABLE("ENABLED"),
    .FEEDBK_PATH("CLKOP")
  ) pll (
    .CLKI(clk), .CLKFB(fast), .CLKOP(fast), .LOCK(locked), .RST(1'b0), .STDBY(1'b0), .ENCLKOP(1'b0),
    .PHASESEL0(1'b0), .PHASESEL1(1'b0), .PHASEDIR(1'b1), .PHASESTEP(1'b1), .PHASELOADREG(1'b1), .PLLWAKESYNC(1'b0)
  );

  reg [7:0] awake = 8'd0;
  always @(posedge fast) awake <= {awake[6:0], locked};

  bee_self_test self_test (.clk(fast), .rst(!awake[7]), .rx(rx), .tx(tx));
endmodule

`default_nettype wire
