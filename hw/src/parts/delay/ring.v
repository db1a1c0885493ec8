#(
  parameter WIDTH     = 1,
  parameter CLOCKS    = 5,  // At least AFTER_RAM + 2.
  parameter AFTER_RAM = 0,  // The clocks that are spent in registers after the RAM: 0, 1 or 2.
  parameter IN_BLOCK  = 0   // 1 asks for block RAM.
) (
  input  wire             clock,  // The clock.
  input  wire             reset,  // Spoils the words on their way.
  input  wire [WIDTH-1:0] d,      // What goes in.
  output wire [WIDTH-1:0] q       // The same, CLOCKS clocks later.
);
  localparam LEAD         = CLOCKS - 1 - AFTER_RAM;  // How far writing is ahead of reading.
  localparam ADDRESS_BITS = $clog2(LEAD + 1);

  reg  [ADDRESS_BITS-1:0] head, tail;  // Where the ring is written, and where it is read.
  wire [WIDTH-1:0]        ring;
  reg  [WIDTH-1:0]        later, latest;

  always @(posedge clock) begin
    if (reset) begin
      head <= LEAD[ADDRESS_BITS-1:0];
      tail <= {ADDRESS_BITS{1'b0}};
    end else begin
      head <= head + 1'b1;
      tail <= tail + 1'b1;
    end
  end

  RAM_MODULE #(.WIDTH(WIDTH), .DEPTH(1 << ADDRESS_BITS), .IN_BLOCK(IN_BLOCK)) u_ring (
    .clock(clock), .write(1'b1), .write_address(head), .d(d), .read(1'b1), .read_address(tail), .q(ring)
  );

  always @(posedge clock) begin
    later  <= ring;
    latest <= later;
  end

  assign q = AFTER_RAM == 0 ? ring : AFTER_RAM == 1 ? later : latest;
