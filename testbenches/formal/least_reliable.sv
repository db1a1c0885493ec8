// The finder of the two least reliable bits, as generated for n = 8: for every word of 4-bit
// reliabilities, a new one each clock, it gives the smallest two, and the lowest position wins a tie.
// Define LATENCY as the comment on the generated module gives it.
module least_reliable #(
  parameter N = 8, KEY_PLANES = 4, PLANES = 6, LATENCY = `LATENCY, INDEX = $clog2(N)
) (
  input wire clock,
  input wire [PLANES*N-1:0] planes
);
  wire [PLANES-1:0] entries_0, entries_1;
  wire [INDEX-1:0] positions_0, positions_1;
  wire [PLANES*N-1:0] planes_later;
  dut__least_reliable dut (.*);

  reg [LATENCY*PLANES*N-1:0] history;
  reg [LATENCY-1:0] filled = 0;
  always @(posedge clock) begin
    history <= {history, planes};
    filled <= {filled, 1'b1};
  end
  wire [PLANES*N-1:0] word = history[(LATENCY-1)*PLANES*N+:PLANES*N];
  wire due = filled[LATENCY-1];

  // Bits rank by reliability, and then by position.
  wire [KEY_PLANES+INDEX-1:0] first = {entries_0[KEY_PLANES-1:0], positions_0};
  wire [KEY_PLANES+INDEX-1:0] second = {entries_1[KEY_PLANES-1:0], positions_1};
  always @* if (due) assert (positions_0 < N && positions_1 < N && first < second);

  for (genvar j = 0; j < N; j++) begin : position
    wire [INDEX-1:0] index = j;
    wire [PLANES-1:0] entry;
    for (genvar p = 0; p < PLANES; p++) assign entry[p] = word[p*N+j];

    always @* if (due) begin
      if (index == positions_0) assert (entry == entries_0);
      else if (index == positions_1) assert (entry == entries_1);
      else assert ({entry[KEY_PLANES-1:0], index} > second);
    end
  end
endmodule
