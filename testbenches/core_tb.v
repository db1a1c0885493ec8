// Self-checking testbench of @NAME@, written by `bee generate`. Run it in the folder of its vectors:
//
//   $ iverilog -g2005 -o tb.vvp @NAME@_tb.v @NAME@.v && vvp tb.vvp
//   $ verilator --binary -j 0 --prefix Vtb @NAME@_tb.v @NAME@.v && obj_dir/Vtb
//
// It prints PASS, with what the core mended, or prints FAIL with the cause and ends with a failing status.
//   +vectors=DIR  reads the vectors from another folder
//   +stalls=N     stalls each port in N clocks of 16 (default 4)
//   +frames       prints the wrong bits of each frame, before the core and after it
//   +vcd=FILE     records the core's signals (under Verilator, add --trace)
`timescale 1ns / 1ps
`default_nettype none

module @NAME@_tb;
  // Each of the core's independent streams gets the same vectors, under stalls of its own.
  localparam STREAMS = @STREAMS@;
  localparam INPUT_WIDTH = @INPUT_WIDTH@;
  localparam INPUT_BEATS = @INPUT_BEATS@;
  localparam OUTPUT_WIDTH = @OUTPUT_WIDTH@;
  localparam OUTPUT_BEATS = @OUTPUT_BEATS@;
  localparam FRAME_BEATS = @FRAME_BEATS@;
  localparam FRAMES = OUTPUT_BEATS / FRAME_BEATS;
  // Whether the input has come through a channel.
  localparam MENDS = @MENDS@;
  localparam LANES = @LANES@;
  localparam ROW_BITS = @ROW_BITS@;
  // The most clocks without a transfer, and the clocks that the core is watched for at the end.
  localparam PATIENCE = @PATIENCE@;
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
@OUTPUT_WIRES@

@INSTANCE@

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
    find("@NAME@_input.hex");
    $readmemh(path, inputs);
    if (inputs[INPUT_BEATS-1][INPUT_WIDTH+3] !== 1'b0) $fatal(1, "FAIL: %0s is cut short", path);
    outputs[OUTPUT_BEATS-1][OUTPUT_WIDTH+3] = 1'b1;
    find("@NAME@_output.hex");
    $readmemh(path, outputs);
    if (outputs[OUTPUT_BEATS-1][OUTPUT_WIDTH+3] !== 1'b0) $fatal(1, "FAIL: %0s is cut short", path);
    errors[FRAMES-1][63] = 1'b1;
    find("@NAME@_errors.hex");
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
@X_CHECKS@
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
