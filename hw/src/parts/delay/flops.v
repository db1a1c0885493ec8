#(
  parameter WIDTH  = 1,
  parameter CLOCKS = 1  // At least 1.
) (
  input  wire             clock,  // The clock.
  input  wire [WIDTH-1:0] d,      // What goes in.
  output wire [WIDTH-1:0] q       // The same, CLOCKS clocks later.
);
  reg [WIDTH*CLOCKS-1:0] line;  // The newest word is in the low bits.

  generate
    if (CLOCKS == 1) begin : one_stage
      always @(posedge clock) line <= d;
    end else begin : stages
      always @(posedge clock) line <= {line[WIDTH*(CLOCKS-1)-1:0], d};
    end
  endgenerate

  assign q = line[WIDTH*(CLOCKS-1) +: WIDTH];
