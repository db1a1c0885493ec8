#(
  parameter CLOCKS = 1  // At least 1.
) (
  input  wire clock,  // The clock.
  input  wire reset,  // Wipes the flags on their way.
  input  wire d,      // The flag.
  output wire q       // The same, CLOCKS clocks later.
);
  reg [CLOCKS-1:0] line;  // The newest flag is bit 0.

  always @(posedge clock) begin
    if (reset) begin
      line <= {CLOCKS{1'b0}};
    end else begin
      line    <= line << 1;
      line[0] <= d;
    end
  end

  assign q = line[CLOCKS-1];
