// SPDX-License-Identifier: MIT
// The AXI4-Stream rules on both sides of bee_decoder, written by `bee generate`. Compile this file beside the
// core, and it binds itself to every instance. Define BEE_NO_BIND to place bee_decoder_assertions yourself.
//
//   $ verilator --binary --assert -j 0 --prefix Vtb bee_decoder_tb.v bee_decoder.v bee_decoder_assertions.sv && obj_dir/Vtb
//
// A failure under `input_rules` is the fault of what drives the core, and one under `output_rules` is the core's.
`timescale 1ns / 1ps

// One stream, whose frames have BEATS beats.
module bee_decoder_stream_rules #(parameter int WIDTH = 8, BEATS = 1) (
  input logic clk, rst, tvalid, tready, tlast, tuser,
  input logic [WIDTH-1:0] tdata
);
  // Nothing is defined before the first reset.
  bit was_reset = 1'b0;
  int beat = 0;
  wire is_checked = was_reset && !rst;

  always @(posedge clk)
    if (rst) begin
      was_reset <= 1'b1;
      beat <= 0;
    end else if (tvalid && tready) beat <= tlast || beat == BEATS - 1 ? 0 : beat + 1;

  handshake_is_known: assert property (@(posedge clk) disable iff (!is_checked) !$isunknown({tvalid, tready}))
    else $error("tvalid or tready is X");
  beat_is_known: assert property (@(posedge clk) disable iff (!is_checked) tvalid |-> !$isunknown({tlast, tuser, tdata}))
    else $error("an offered beat has an X");
  offer_stands: assert property (@(posedge clk) disable iff (!is_checked) is_checked && tvalid && !tready |=> tvalid)
    else $error("tvalid fell before its beat was taken");
  beat_stands: assert property (@(posedge clk) disable iff (!is_checked)
      is_checked && tvalid && !tready |=> $stable({tlast, tuser, tdata}))
    else $error("a beat changed before it was taken");
  frame_is_whole: assert property (@(posedge clk) disable iff (!is_checked) tvalid |-> tlast == (beat == BEATS - 1))
    else $error("tlast is not on the last of a frame's %0d beats", BEATS);
endmodule

module bee_decoder_assertions #(parameter int STREAMS = 1, INPUT_WIDTH = 160, OUTPUT_WIDTH = 32) (
  input logic clk, rst,
  input logic [STREAMS*INPUT_WIDTH-1:0] s_axis_tdata,
  input logic [STREAMS-1:0] s_axis_tvalid, s_axis_tready, s_axis_tlast, s_axis_tuser,
  input logic [STREAMS*OUTPUT_WIDTH-1:0] m_axis_tdata,
  input logic [STREAMS-1:0] m_axis_tvalid, m_axis_tready, m_axis_tlast, m_axis_tuser
);
  for (genvar s = 0; s < STREAMS; s++) begin : stream
    bee_decoder_stream_rules #(.WIDTH(INPUT_WIDTH), .BEATS(32)) input_rules (
      .clk, .rst, .tvalid(s_axis_tvalid[s]), .tready(s_axis_tready[s]), .tlast(s_axis_tlast[s]),
      .tuser(s_axis_tuser[s]), .tdata(s_axis_tdata[s*INPUT_WIDTH+:INPUT_WIDTH])
    );
    bee_decoder_stream_rules #(.WIDTH(OUTPUT_WIDTH), .BEATS(32)) output_rules (
      .clk, .rst, .tvalid(m_axis_tvalid[s]), .tready(m_axis_tready[s]), .tlast(m_axis_tlast[s]),
      .tuser(m_axis_tuser[s]), .tdata(m_axis_tdata[s*OUTPUT_WIDTH+:OUTPUT_WIDTH])
    );
  end

  quiet_in_reset: assert property (@(posedge clk) rst |-> s_axis_tready == '0 && m_axis_tvalid == '0)
    else $error("the core takes or offers a beat in a reset");
endmodule

`ifndef BEE_NO_BIND
bind bee_decoder bee_decoder_assertions u_assertions (
  .clk, .rst,
  .s_axis_tdata, .s_axis_tvalid, .s_axis_tready, .s_axis_tlast, .s_axis_tuser(1'b0),
  .m_axis_tdata, .m_axis_tvalid, .m_axis_tready, .m_axis_tlast, .m_axis_tuser(m_axis_tuser)
);
`endif
