#(
  parameter WIDTH    = 1,
  parameter DEPTH    = 2,  // At least 2.
  parameter IN_BLOCK = 0   // 1 asks an FPGA's tools for block RAM. A macro ignores it.
) (
  input  wire                     clock,          // The clock of both ports.
  input  wire                     write,          // d is written.
  input  wire [$clog2(DEPTH)-1:0] write_address,  // Where it is written.
  input  wire [WIDTH-1:0]         d,              // The word to write.
  input  wire                     read,           // q takes a word, where it would otherwise hold.
  input  wire [$clog2(DEPTH)-1:0] read_address,   // The word that it takes.
  output reg  [WIDTH-1:0]         q               // The word last read.
);
  generate
    if (IN_BLOCK != 0) begin : in_block
      (* no_rw_check, ram_style = "block", ramstyle = "no_rw_check" *) reg [WIDTH-1:0] words [0:DEPTH-1];
      always @(posedge clock) begin
        if (write) words[write_address] <= d;
        if (read) q <= words[read_address];
      end
    end else begin : anywhere
      (* no_rw_check, ramstyle = "no_rw_check" *) reg [WIDTH-1:0] words [0:DEPTH-1];
      always @(posedge clock) begin
        if (write) words[write_address] <= d;
        if (read) q <= words[read_address];
      end
    end
  endgenerate
