// A whole link in Verilog: random data, an encoder core, a Gaussian channel, and a decoder core.
// The decoder must mend every error of the channel. For one lane and 5-bit LLRs, under Icarus:
//
//   $ bee generate --preset pc-small --core encoder --out . && bee generate --preset pc-small --out .
//   $ iverilog -g2005 -o link.vvp link_tb.v bee_encoder.v bee_decoder.v && vvp link.vvp
//
// For another code, set the parameters with -P. For a staircase code, add -DSTAIRCASE.
`timescale 1ns / 1ps
`default_nettype none

module link_tb;
  parameter SIDE = 32;     // the rows, and the columns, of a frame or block
  parameter ROWS = 21;     // the leading rows and columns that hold information
  parameter COLUMNS = 21;
  parameter FRAMES = 6;    // the frames that are checked
  parameter TAIL = 0;      // the blocks that follow, to protect the last of a staircase
  parameter MEAN = 800;    // the mean of an LLR and its deviation, in hundredths of a step
  parameter SIGMA = 460;
  parameter TIME_OUT = 100000;

  localparam LLR_BITS = 5;
  localparam MOST = 1 << (LLR_BITS - 1);
  localparam BEATS = (FRAMES + TAIL) * ROWS;

  reg clk = 1'b0, rst = 1'b1, out_ready = 1'b0;
  always #5 clk = !clk;

  reg [(COLUMNS+7)/8*8-1:0] data[0:BEATS-1];
  integer sent = 0, carried = 0, received = 0, errors_in = 0, errors_out = 0, seed = 1, row, j, level;

  wire in_ready, code_valid, code_ready, code_last, code_user, out_valid, out_last, out_user;
  wire [(SIDE+7)/8*8-1:0] code, decoded;
  reg [(SIDE*LLR_BITS+7)/8*8-1:0] llrs = 0;
  reg llrs_valid = 1'b0, llrs_last = 1'b0, llrs_user = 1'b0;
  wire llrs_ready;

  bee_encoder encoder (
    .clk(clk), .rst(rst),
    .s_axis_tdata(data[sent % BEATS]), .s_axis_tvalid(!rst && sent < BEATS), .s_axis_tready(in_ready),
    .s_axis_tlast(sent % ROWS == ROWS - 1),
`ifdef STAIRCASE
    .s_axis_tuser(sent == BEATS - 1), .m_axis_tuser(code_user),
`endif
    .m_axis_tdata(code), .m_axis_tvalid(code_valid), .m_axis_tready(code_ready), .m_axis_tlast(code_last)
  );

  // The channel is one register stage.
  assign code_ready = !llrs_valid || llrs_ready;
  always @(posedge clk)
    if (!rst && code_ready) begin
      {llrs_valid, llrs_last, llrs_user} <= {code_valid, code_last, code_user};
      for (j = 0; j < SIDE && code_valid; j = j + 1) begin
        level = $rtoi($floor($dist_normal(seed, code[j] ? -MEAN : MEAN, SIGMA) / 100.0));
        level = level < -MOST ? -MOST : level >= MOST ? MOST - 1 : level;
        llrs[j*LLR_BITS+:LLR_BITS] <= level[LLR_BITS-1:0];
        if (carried < FRAMES * SIDE && (level < 0) != code[j]) errors_in = errors_in + 1;
      end
      carried = carried + code_valid;
    end

  bee_decoder decoder (
    .clk(clk), .rst(rst),
    .s_axis_tdata(llrs), .s_axis_tvalid(llrs_valid), .s_axis_tready(llrs_ready), .s_axis_tlast(llrs_last),
`ifdef STAIRCASE
    .s_axis_tuser(llrs_user),
`endif
    .m_axis_tdata(decoded), .m_axis_tvalid(out_valid), .m_axis_tready(out_ready), .m_axis_tlast(out_last),
    .m_axis_tuser(out_user)
  );

  initial begin
    for (row = 0; row < BEATS; row = row + 1) begin
      data[row] = 0;
      for (j = 0; j < COLUMNS; j = j + 1) data[row][j] = $random(seed) < 0;
    end
    repeat (TIME_OUT) @(posedge clk);
    $fatal(1, "FAIL: time-out after %0d rows", received);
  end

  always @(posedge clk) begin
    rst <= 1'b0;
    out_ready <= $random(seed) < 0;
    if (!rst && sent < BEATS && in_ready) sent <= sent + 1;
    if (!rst && out_valid && out_ready) begin
      row = received % SIDE;
      for (j = 0; j < COLUMNS && row < ROWS; j = j + 1)
        if (decoded[j] !== data[received/SIDE*ROWS+row][j]) errors_out = errors_out + 1;
      if (out_last !== (row == SIDE - 1)) $fatal(1, "FAIL: wrong tlast in row %0d", received);
      received = received + 1;
      if (received == FRAMES * SIDE) begin
        if (errors_in == 0 || errors_out != 0) $fatal(1, "FAIL: %0d errors in, %0d out", errors_in, errors_out);
        $display("PASS: %0d errors in, 0 out", errors_in);
        $finish;
      end
    end
  end
endmodule

`default_nettype wire
