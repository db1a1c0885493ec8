// SPDX-License-Identifier: MIT
// An instance of bee_decoder, for a module that has clk and rst.
// Each wire's name starts with the core's, so other cores can be included beside it.
// Outputs other than the stream ports may be left open.

wire [159:0] bee_decoder_s_axis_tdata;     // LLR j at [j*5 +: 5], j < 32
wire bee_decoder_s_axis_tvalid;            // a beat is offered
wire bee_decoder_s_axis_tready;            // an offered beat is taken
wire bee_decoder_s_axis_tlast;             // on the last of a frame's 32 beats
wire [31:0] bee_decoder_m_axis_tdata;      // decoded code bit j at [j], j < 32
wire bee_decoder_m_axis_tvalid;            // a beat is offered
wire bee_decoder_m_axis_tready;            // an offered beat is taken
wire bee_decoder_m_axis_tlast;             // on the last of a frame's 32 beats
wire bee_decoder_m_axis_tuser;             // with tlast: this frame fails its parity checks, or is a dropout
wire bee_decoder_framing_error;            // the last frame to come in had a wrong tlast
wire bee_decoder_trace_valid;              // a bit for each channel: it shows messages, and otherwise all zeros
wire [15:0] bee_decoder_trace_frame;       // the frame's number since reset
wire [15:0] bee_decoder_trace_pass;        // the half-iteration: even for rows, odd for columns
wire [4:0] bee_decoder_trace_beat;         // lane l shows word trace_beat * lanes + l
wire [31:0] bee_decoder_trace_bits;        // the message of each channel's lanes, 32 bits
wire bee_decoder_trace_grade;              // their grades: 0 for a failure
wire bee_decoder_trace_plain_valid;        // as trace_valid, for the plain decoders; zeros if there are none
wire [15:0] bee_decoder_trace_plain_frame; // as trace_frame, for the plain decoders; zeros if there are none
wire [15:0] bee_decoder_trace_plain_pass;  // as trace_pass, for the plain decoders; zeros if there are none
wire [4:0] bee_decoder_trace_plain_beat;   // as trace_beat, for the plain decoders; zeros if there are none
wire [31:0] bee_decoder_trace_plain_bits;  // as trace_bits, for the plain decoders; zeros if there are none
wire bee_decoder_trace_plain_grade;        // as trace_grade, for the plain decoders; zeros if there are none

bee_decoder u_bee_decoder (
  .clk(clk),
  .rst(rst),
  .s_axis_tdata(bee_decoder_s_axis_tdata),
  .s_axis_tvalid(bee_decoder_s_axis_tvalid),
  .s_axis_tready(bee_decoder_s_axis_tready),
  .s_axis_tlast(bee_decoder_s_axis_tlast),
  .m_axis_tdata(bee_decoder_m_axis_tdata),
  .m_axis_tvalid(bee_decoder_m_axis_tvalid),
  .m_axis_tready(bee_decoder_m_axis_tready),
  .m_axis_tlast(bee_decoder_m_axis_tlast),
  .m_axis_tuser(bee_decoder_m_axis_tuser),
  .framing_error(bee_decoder_framing_error),
  .trace_valid(bee_decoder_trace_valid),
  .trace_frame(bee_decoder_trace_frame),
  .trace_pass(bee_decoder_trace_pass),
  .trace_beat(bee_decoder_trace_beat),
  .trace_bits(bee_decoder_trace_bits),
  .trace_grade(bee_decoder_trace_grade),
  .trace_plain_valid(bee_decoder_trace_plain_valid),
  .trace_plain_frame(bee_decoder_trace_plain_frame),
  .trace_plain_pass(bee_decoder_trace_plain_pass),
  .trace_plain_beat(bee_decoder_trace_plain_beat),
  .trace_plain_bits(bee_decoder_trace_plain_bits),
  .trace_plain_grade(bee_decoder_trace_plain_grade)
);
