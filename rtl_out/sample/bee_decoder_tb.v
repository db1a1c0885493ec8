// SPDX-License-Identifier: MIT
// Self-checking testbench of bee_decoder, written by `bee generate`. Run it in the folder of its vectors:
//
//   $ iverilog -g2005 -o tb.vvp bee_decoder_tb.v bee_decoder.v && vvp tb.vvp
//   $ verilator --binary -j 0 --prefix Vtb bee_decoder_tb.v bee_decoder.v && obj_dir/Vtb
//
// It prints PASS, with what the core mended, or prints FAIL with the cause and ends with a failing status.
//   +vectors=DIR  reads the vectors from another folder
//   +stalls=N     stalls each port in N clocks of 16 (default 4)
//   +frames       prints the wrong bits of each frame, before the core and after it
//   +vcd=FILE     records the core's signals (under Verilator, add --trace)
`timescale 1ns / 1ps
`default_nettype none

module bee_decoder_tb;
  // Each of the core's independent streams gets the same vectors, under stalls of its own.
  localparam STREAMS = 1;
  localparam INPUT_WIDTH = 160;
  localparam INPUT_BEATS = 160;
  localparam OUTPUT_WIDTH = 32;
  localparam OUTPUT_BEATS = 160;
  localparam FRAME_BEATS = 32;
  localparam FRAMES = OUTPUT_BEATS / FRAME_BEATS;
  // Whether the input has come through a channel.
  localparam MENDS = 1;
  localparam LANES = 1;
  localparam ROW_BITS = 32;
  // The most clocks without a transfer, and the clocks that the core is watched for at the end.
  localparam PATIENCE = 11284;
  localparam LINGER = 100;

  // Each line of a vector file is {2'b00, tuser, tlast, tdata}.
  reg [INPUT_WIDTH+3:0] inputs[0:INPUT_BEATS-1];
  reg [OUTPUT_WIDTH+3:0] outputs[0:OUTPUT_BEATS-1];
  // For each frame, the bits that differ from those sent: {in the input, in the expected output}.
  reg [63:0] errors[0:FRAMES-1];

  reg clk = 1'b0;
  reg rst = 1'b1;
  reg [STREAMS*INPUT_WIDTH-1:0] s_axis_tdata = 0;
  reg [STREAMS-1:0] s_axis_tvalid = 0;
  reg [STREAMS-1:0] s_axis_tlast = 0;
  reg [STREAMS-1:0] s_axis_tuser = 0;
  reg [STREAMS-1:0] m_axis_tready = 0;
  wire [0:0] s_axis_tready;
  wire [31:0] m_axis_tdata;
  wire [0:0] m_axis_tvalid;
  wire [0:0] m_axis_tlast;
  wire [0:0] m_axis_tuser;
  wire [0:0] framing_error;
  wire [0:0] trace_valid;
  wire [15:0] trace_frame;
  wire [15:0] trace_pass;
  wire [4:0] trace_beat;
  wire [31:0] trace_bits;
  wire [0:0] trace_grade;
  wire [0:0] trace_plain_valid;
  wire [15:0] trace_plain_frame;
  wire [15:0] trace_plain_pass;
  wire [4:0] trace_plain_beat;
  wire [31:0] trace_plain_bits;
  wire [0:0] trace_plain_grade;

  bee_decoder core (
    .clk(clk),
    .rst(rst),
    .s_axis_tdata(s_axis_tdata),
    .s_axis_tvalid(s_axis_tvalid),
    .s_axis_tready(s_axis_tready),
    .s_axis_tlast(s_axis_tlast),
    .m_axis_tdata(m_axis_tdata),
    .m_axis_tvalid(m_axis_tvalid),
    .m_axis_tready(m_axis_tready),
    .m_axis_tlast(m_axis_tlast),
    .m_axis_tuser(m_axis_tuser),
    .framing_error(framing_error),
    .trace_valid(trace_valid),
    .trace_frame(trace_frame),
    .trace_pass(trace_pass),
    .trace_beat(trace_beat),
    .trace_bits(trace_bits),
    .trace_grade(trace_grade),
    .trace_plain_valid(trace_plain_valid),
    .trace_plain_frame(trace_plain_frame),
    .trace_plain_pass(trace_plain_pass),
    .trace_plain_beat(trace_plain_beat),
    .trace_plain_bits(trace_plain_bits),
    .trace_plain_grade(trace_plain_grade)
  );

  always #5 clk = !clk;

  // Verilog-2005 has no strings. But long text in a vector overruns a buffer of Verilator's, and slang takes none.
`ifdef VERILATOR
  `define BEE_PATH string
`elsif __slang__
  `define BEE_PATH string
`else
  `define BEE_PATH reg [8*4096-1:0]
`endif
  `BEE_PATH folder, path;
  integer file, stalls;

  task find(input `BEE_PATH name);
    begin
      $sformat(path, "%0s/%0s", folder, name);
      file = $fopen(path, "r");
      if (file == 0) $fatal(1, "FAIL: cannot read %0s; +vectors=DIR names its folder", path);
      $fclose(file);
    end
  endtask

  initial begin
    if (!$value$plusargs("vectors=%s", folder)) folder = ".";
    if (!$value$plusargs("stalls=%d", stalls)) stalls = 4;
    if ($value$plusargs("vcd=%s", path)) begin
      $dumpfile(path);
      $dumpvars(0, core);
    end
    // The top bit of a last entry stays set unless the file reaches it.
    inputs[INPUT_BEATS-1][INPUT_WIDTH+3] = 1'b1;
    find("bee_decoder_input.hex");
    $readmemh(path, inputs);
    if (inputs[INPUT_BEATS-1][INPUT_WIDTH+3] !== 1'b0) $fatal(1, "FAIL: %0s is cut short", path);
    outputs[OUTPUT_BEATS-1][OUTPUT_WIDTH+3] = 1'b1;
    find("bee_decoder_output.hex");
    $readmemh(path, outputs);
    if (outputs[OUTPUT_BEATS-1][OUTPUT_WIDTH+3] !== 1'b0) $fatal(1, "FAIL: %0s is cut short", path);
    errors[FRAMES-1][63] = 1'b1;
    find("bee_decoder_errors.hex");
    $readmemh(path, errors);
    if (errors[FRAMES-1][63] !== 1'b0) $fatal(1, "FAIL: %0s is cut short", path);
  end

  // Counts a frame that has left as expected.
  integer mended_frames = 0, mended_bits = 0, wrong_frames = 0, flagged_frames = 0;
  reg [31:0] wrong_in, wrong_out;
  task tally(input integer frame, input flag);
    begin
      {wrong_in, wrong_out} = errors[frame];
      if (wrong_out != 0) wrong_frames = wrong_frames + 1;
      else if (wrong_in != 0) begin
        mended_frames = mended_frames + 1;
        mended_bits = mended_bits + wrong_in;
      end
      if (flag) flagged_frames = flagged_frames + 1;
      if ($test$plusargs("frames"))
        $display("frame %0d: %0d wrong bits in, %0d out, tuser %0d", frame, wrong_in, wrong_out, flag);
    end
  endtask

  reg [31:0] random = 32'd1;
  reg [OUTPUT_WIDTH+3:0] expected;
  reg [OUTPUT_WIDTH+1:0] found;
  // The beats of each stream that have been offered, and received.
  integer offered[0:STREAMS-1], received[0:STREAMS-1];
  integer all_received = 0, clocks = 0, idle = 0, s, i;

  always @(posedge clk) begin
    rst <= 1'b0;
    if (rst) begin
      if (m_axis_tvalid !== 0) $fatal(1, "FAIL: m_axis_tvalid is not low in the reset");
      for (s = 0; s < STREAMS; s = s + 1) begin
        offered[s] = 0;
        received[s] = 0;
      end
    end else begin
      clocks = clocks + 1;
      idle = |(s_axis_tvalid & s_axis_tready | m_axis_tvalid & m_axis_tready) ? 0 : idle + 1;
      if (^s_axis_tready === 1'bx) $fatal(1, "FAIL: X on s_axis_tready in clock %0d", clocks);
      if (^m_axis_tdata === 1'bx) $fatal(1, "FAIL: X on m_axis_tdata in clock %0d", clocks);
      if (^m_axis_tvalid === 1'bx) $fatal(1, "FAIL: X on m_axis_tvalid in clock %0d", clocks);
      if (^m_axis_tlast === 1'bx) $fatal(1, "FAIL: X on m_axis_tlast in clock %0d", clocks);
      if (^m_axis_tuser === 1'bx) $fatal(1, "FAIL: X on m_axis_tuser in clock %0d", clocks);
      if (^framing_error === 1'bx) $fatal(1, "FAIL: X on framing_error in clock %0d", clocks);
      if (^trace_valid === 1'bx) $fatal(1, "FAIL: X on trace_valid in clock %0d", clocks);
      if (^trace_frame === 1'bx) $fatal(1, "FAIL: X on trace_frame in clock %0d", clocks);
      if (^trace_pass === 1'bx) $fatal(1, "FAIL: X on trace_pass in clock %0d", clocks);
      if (^trace_beat === 1'bx) $fatal(1, "FAIL: X on trace_beat in clock %0d", clocks);
      if (^trace_bits === 1'bx) $fatal(1, "FAIL: X on trace_bits in clock %0d", clocks);
      if (^trace_grade === 1'bx) $fatal(1, "FAIL: X on trace_grade in clock %0d", clocks);
      if (^trace_plain_valid === 1'bx) $fatal(1, "FAIL: X on trace_plain_valid in clock %0d", clocks);
      if (^trace_plain_frame === 1'bx) $fatal(1, "FAIL: X on trace_plain_frame in clock %0d", clocks);
      if (^trace_plain_pass === 1'bx) $fatal(1, "FAIL: X on trace_plain_pass in clock %0d", clocks);
      if (^trace_plain_beat === 1'bx) $fatal(1, "FAIL: X on trace_plain_beat in clock %0d", clocks);
      if (^trace_plain_bits === 1'bx) $fatal(1, "FAIL: X on trace_plain_bits in clock %0d", clocks);
      if (^trace_plain_grade === 1'bx) $fatal(1, "FAIL: X on trace_plain_grade in clock %0d", clocks);
      if (|framing_error) $fatal(1, "FAIL: framing_error is high in clock %0d", clocks);
      if (idle > PATIENCE)
        $fatal(1, "FAIL: time-out, with %0d of %0d beats received", all_received, STREAMS * OUTPUT_BEATS);

      for (s = 0; s < STREAMS; s = s + 1) begin
        random = random * 32'd1664525 + 32'd1013904223;
        if (!s_axis_tvalid[s] || s_axis_tready[s]) begin
          s_axis_tvalid[s] <= 1'b0;
          if (offered[s] < INPUT_BEATS && {28'd0, random[31:28]} >= stalls) begin
            {s_axis_tuser[s], s_axis_tlast[s]} <= inputs[offered[s]][INPUT_WIDTH+:2];
            s_axis_tdata[s*INPUT_WIDTH+:INPUT_WIDTH] <= inputs[offered[s]][INPUT_WIDTH-1:0];
            s_axis_tvalid[s] <= 1'b1;
            offered[s] = offered[s] + 1;
          end
        end

        m_axis_tready[s] <= {28'd0, random[27:24]} >= stalls;
        if (m_axis_tvalid[s] && m_axis_tready[s]) begin
          if (received[s] == OUTPUT_BEATS) $fatal(1, "FAIL: a beat follows the last frame");
          expected = outputs[received[s]];
          found = {m_axis_tuser[s], m_axis_tlast[s], m_axis_tdata[s*OUTPUT_WIDTH+:OUTPUT_WIDTH]};
          if (STREAMS > 1 && found !== expected[OUTPUT_WIDTH+1:0]) $display("Stream %0d differs.", s);
          for (i = 0; i < OUTPUT_WIDTH && found !== expected[OUTPUT_WIDTH+1:0]; i = i + 1)
            if (found[i] !== expected[i])
              $fatal(1, "FAIL: mismatch in frame %0d, row %0d, bit %0d", received[s] / FRAME_BEATS,
                     received[s] % FRAME_BEATS * LANES + i / ROW_BITS, i % ROW_BITS);
          if (found[OUTPUT_WIDTH+:2] !== expected[OUTPUT_WIDTH+:2])
            $fatal(1, "FAIL: mismatch in tuser or tlast of frame %0d, beat %0d", received[s] / FRAME_BEATS,
                   received[s] % FRAME_BEATS);
          if (m_axis_tlast[s]) tally(received[s] / FRAME_BEATS, m_axis_tuser[s]);
          received[s] = received[s] + 1;
          all_received = all_received + 1;
        end
      end

      if (all_received == STREAMS * OUTPUT_BEATS && idle == LINGER) begin
        $display("PASS: %0d frames in %0d clocks", all_received / FRAME_BEATS, clocks);
        if (MENDS)
          $display("%0d frames were mended, of %0d wrong bits. %0d are still wrong, and %0d are flagged.",
                   mended_frames, mended_bits, wrong_frames, flagged_frames);
        $finish;
      end
    end
  end
endmodule

`undef BEE_PATH
`default_nettype wire
