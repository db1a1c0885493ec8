// Self-checking testbench of fec, written by `bee generate`. Run it in the folder of its vectors:
//
//   $ iverilog -g2005 -o tb.vvp fec_tb.v fec.v && vvp tb.vvp
//   $ verilator --binary -j 0 --prefix Vtb fec_tb.v fec.v && obj_dir/Vtb
//
// It prints PASS, or prints FAIL with the cause and ends with a failing status.
//   +vectors=DIR  reads the vectors from another folder
//   +stalls=N     stalls each port in N clocks of 16 (default 4)
//   +vcd=FILE     records the core's signals (under Verilator, add --trace)
`timescale 1ns / 1ps
`default_nettype none

module fec_tb;
  localparam INPUT_WIDTH = 64;
  localparam INPUT_BEATS = 21;
  localparam OUTPUT_WIDTH = 24;
  localparam OUTPUT_BEATS = 21;
  localparam FRAME_BEATS = 21;
  localparam LANES = 1;
  localparam ROW_BITS = 21;
  // The most clocks without a transfer, and the clocks that the core is watched for at the end.
  localparam PATIENCE = 8176;
  localparam LINGER = 100;

  // Each line of a vector file is {2'b00, tuser, tlast, tdata}.
  reg [INPUT_WIDTH+3:0] inputs[0:INPUT_BEATS-1];
  reg [OUTPUT_WIDTH+3:0] outputs[0:OUTPUT_BEATS-1];

  reg clk = 1'b0;
  reg rst = 1'b1;
  reg [INPUT_WIDTH-1:0] s_axis_tdata = 0;
  reg s_axis_tvalid = 1'b0;
  reg s_axis_tlast = 1'b0;
  reg s_axis_tuser = 1'b0;
  reg m_axis_tready = 1'b0;
  wire s_axis_tready;
  wire [23:0] m_axis_tdata;
  wire m_axis_tvalid;
  wire m_axis_tlast;
  wire m_axis_tuser;
  wire framing_error;
  wire trace_valid;
  wire [15:0] trace_frame;
  wire [15:0] trace_pass;
  wire [4:0] trace_beat;
  wire [20:0] trace_bits;
  wire trace_grade;

  fec core (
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
    .trace_grade(trace_grade)
  );

  always #5 clk = !clk;

  reg [8*1000-1:0] folder, path;
  integer file, stalls;

  task find(input [8*100-1:0] name);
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
    find("fec_input.hex");
    $readmemh(path, inputs);
    if (inputs[INPUT_BEATS-1][INPUT_WIDTH+3] !== 1'b0) $fatal(1, "FAIL: %0s is cut short", path);
    outputs[OUTPUT_BEATS-1][OUTPUT_WIDTH+3] = 1'b1;
    find("fec_output.hex");
    $readmemh(path, outputs);
    if (outputs[OUTPUT_BEATS-1][OUTPUT_WIDTH+3] !== 1'b0) $fatal(1, "FAIL: %0s is cut short", path);
  end

  reg [31:0] random = 32'd1;
  reg [OUTPUT_WIDTH+3:0] expected;
  integer offered = 0, received = 0, clocks = 0, idle = 0, i;

  always @(posedge clk) begin
    rst <= 1'b0;
    random <= random * 32'd1664525 + 32'd1013904223;
    if (!rst) begin
      clocks = clocks + 1;
      idle = s_axis_tvalid && s_axis_tready || m_axis_tvalid && m_axis_tready ? 0 : idle + 1;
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
      if (framing_error) $fatal(1, "FAIL: framing_error is high in clock %0d", clocks);
      if (idle > PATIENCE) $fatal(1, "FAIL: time-out, with %0d of %0d beats received", received, OUTPUT_BEATS);

      if (!s_axis_tvalid || s_axis_tready) begin
        s_axis_tvalid <= 1'b0;
        if (offered < INPUT_BEATS && {28'd0, random[31:28]} >= stalls) begin
          {s_axis_tuser, s_axis_tlast, s_axis_tdata} <= inputs[offered][INPUT_WIDTH+1:0];
          s_axis_tvalid <= 1'b1;
          offered = offered + 1;
        end
      end

      m_axis_tready <= {28'd0, random[27:24]} >= stalls;
      if (m_axis_tvalid && m_axis_tready) begin
        if (received == OUTPUT_BEATS) $fatal(1, "FAIL: a beat follows the last frame");
        expected = outputs[received];
        for (i = 0; i < OUTPUT_WIDTH && m_axis_tdata !== expected[OUTPUT_WIDTH-1:0]; i = i + 1)
          if (m_axis_tdata[i] !== expected[i])
            $fatal(1, "FAIL: mismatch in frame %0d, row %0d, bit %0d", received / FRAME_BEATS,
                   received % FRAME_BEATS * LANES + i / ROW_BITS, i % ROW_BITS);
        if ({m_axis_tuser, m_axis_tlast} !== expected[OUTPUT_WIDTH+:2])
          $fatal(1, "FAIL: mismatch in tuser or tlast of frame %0d, beat %0d", received / FRAME_BEATS,
                 received % FRAME_BEATS);
        received = received + 1;
      end

      if (received == OUTPUT_BEATS && idle == LINGER) begin
        $display("PASS: %0d frames in %0d clocks", OUTPUT_BEATS / FRAME_BEATS, clocks);
        $finish;
      end
    end
  end
endmodule

`default_nettype wire
