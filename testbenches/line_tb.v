// A whole line in Verilog: random payload, the transmitter, a Gaussian channel, and the receiver.
// Apart from the first and the last super-frame, every piece must arrive whole, and a wrong piece must be
// marked. The counters are read and cleared as it runs, and must add up.
//
//   $ bee generate --line 800g-16qam --bits-per-clock 880 --core transmitter --out .
//   $ bee generate --line 800g-16qam --bits-per-clock 880 --core receiver --out .
//   $ verilator --binary -Wno-fatal --top-module line_tb line_tb.v bee_transmitter.v bee_receiver.v
//   $ obj_dir/Vline_tb
//
// For other cores, set the parameters from their datasheets.
`timescale 1ns / 1ps
`default_nettype none

module line_tb;
  parameter SYMBOLS = 128;    // in a beat
  parameter PAYLOAD = 1028;   // the payload bits in a beat, and the beats of a super-frame
  parameter BEATS = 1160;
  parameter GAIN = 85;
  parameter UNIT = 2409;      // the sample of level 1, and the noise's deviation, in hundredths
  parameter SIGMA = 1247;     // an input BER of 2.0e-2
  parameter SUPER_FRAMES = 4;
  parameter TIME_OUT = 200000;

  localparam WIDTH = (PAYLOAD + 7) / 8 * 8;
  localparam PIECE_BEATS = 41120 / PAYLOAD;
  localparam ALL = SUPER_FRAMES * BEATS;
  localparam [31:0] ALL_BITS = SUPER_FRAMES * 172032 * (PAYLOAD / 257 * 256 / SYMBOLS);

  reg clk = 1'b0, rst = 1'b1;
  always #5 clk = !clk;

  reg [WIDTH-1:0] payload[0:ALL-1];
  integer sent = 0, received = 0, clocks = 0, wrong_pieces = 0, beat, j, level;
  reg is_wrong = 1'b0;

  wire in_ready, levels_valid, levels_ready, levels_last, levels_user;
  wire [16*SYMBOLS-1:0] levels;
  bee_transmitter transmitter (
    .clk(clk), .rst(rst),
    .s_axis_tdata(payload[sent % ALL]), .s_axis_tvalid(!rst && sent < ALL), .s_axis_tready(in_ready),
    .s_axis_tlast(sent % BEATS == BEATS - 1), .s_axis_tuser(sent == ALL - 1),
    .m_axis_tdata(levels), .m_axis_tvalid(levels_valid), .m_axis_tready(levels_ready),
    .m_axis_tlast(levels_last), .m_axis_tuser(levels_user), .framing_error()
  );

  // The sum of twelve uniform numbers is near enough to a Gaussian, and every simulator has them.
  function automatic integer noise(input integer sigma);
    integer term, sum;
    begin
      sum = 0;
      for (term = 0; term < 12; term = term + 1) sum = sum + $urandom % 4096;
      noise = (sum - 24570) * sigma / 4096;
    end
  endfunction

  // The channel is one register stage.
  reg [32*SYMBOLS-1:0] noisy, samples = 0;
  reg samples_valid = 1'b0, samples_last = 1'b0, samples_user = 1'b0;
  wire samples_ready;
  assign levels_ready = !samples_valid || samples_ready;
  always @(posedge clk)
    if (!rst && levels_ready) begin
      for (j = 0; j < 4 * SYMBOLS && levels_valid; j = j + 1) begin
        level = {{28{levels[4*j+3]}}, levels[4*j+:4]};
        level = $rtoi($floor((level * UNIT + noise(SIGMA)) / 100.0));
        level = level < -128 ? -128 : level > 127 ? 127 : level;
        noisy[8*j+:8] = level[7:0];
      end
      {samples, samples_valid, samples_last, samples_user} <= {noisy, levels_valid, levels_last, levels_user};
    end

  wire [WIDTH-1:0] out;
  wire out_valid, out_last, out_user, settled;
  wire [63:0] bits, corrected, failed;
  reg [63:0] all_bits = 0, all_corrected = 0, all_failed = 0;
  wire reads = clocks % 97 == 0;
  bee_receiver receiver (
    .clk(clk), .rst(rst), .gain(GAIN[7:0]),
    .s_axis_tdata(samples), .s_axis_tvalid(samples_valid), .s_axis_tready(samples_ready),
    .s_axis_tlast(samples_last), .s_axis_tuser(samples_user),
    .m_axis_tdata(out), .m_axis_tvalid(out_valid), .m_axis_tready(1'b1), .m_axis_tlast(out_last),
    .m_axis_tuser(out_user), .framing_error(),
    .read_counts(reads), .clear_counts(reads), .count_bits(bits), .count_corrected_bits(corrected),
    .count_uncorrected_words(), .count_failed_crcs(failed), .count_saturated_samples(), .settled(settled)
  );

  initial begin
    for (beat = 0; beat < ALL; beat = beat + 1) begin
      payload[beat] = 0;
      for (j = 0; j < PAYLOAD; j = j + 1) payload[beat][j] = $urandom % 2 == 1;
    end
    wait (received == ALL);
    repeat (300) @(posedge clk);
    if (all_bits != {32'd0, ALL_BITS})
      $fatal(1, "FAIL: the counters saw %0d bits", all_bits);
    if (all_failed < {32'd0, wrong_pieces} || all_corrected == 0)
      $fatal(1, "FAIL: %0d CRCs failed, and %0d bits were corrected", all_failed, all_corrected);
    $display("PASS: %0d of %0d bits corrected, and %0d pieces wrong at the ends", all_corrected, all_bits, wrong_pieces);
    $finish;
  end

  always @(posedge clk) begin
    rst <= 1'b0;
    clocks <= clocks + 1;
    if (clocks == TIME_OUT) $fatal(1, "FAIL: time-out after %0d beats", received);
    if (!rst && sent < ALL && in_ready) sent <= sent + 1;
    if (clocks % 97 == 2) {all_bits, all_corrected, all_failed} <= {all_bits + bits, all_corrected + corrected, all_failed + failed};
    if (!rst && out_valid) begin
      is_wrong = is_wrong || out !== payload[received];
      if (out_last !== (received % BEATS == BEATS - 1)) $fatal(1, "FAIL: wrong tlast in beat %0d", received);
      if (out_last || received % BEATS % PIECE_BEATS == PIECE_BEATS - 1) begin
        if (is_wrong && !out_user) $fatal(1, "FAIL: the wrong piece that ends in beat %0d has no mark", received);
        if (received >= BEATS && received < ALL - BEATS && (is_wrong || out_user))
          $fatal(1, "FAIL: the piece that ends in beat %0d is bad", received);
        if (received == ALL - BEATS - 1 && !settled) $fatal(1, "FAIL: the receiver has not settled");
        wrong_pieces = wrong_pieces + {31'd0, is_wrong};
        is_wrong = 1'b0;
      end
      received = received + 1;
    end
  end
endmodule

`default_nettype wire
