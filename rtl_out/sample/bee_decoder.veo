// SPDX-License-Identifier: MIT
// An instance of bee_decoder, for a module that has clk and rst.
// To include several cores in one module, take bee_decoder_prefixed.veo in place of this.
// Outputs other than the stream ports may be left open.

wire [159:0] s_axis_tdata;     // LLR j at [j*5 +: 5], j < 32
wire s_axis_tvalid;            // a beat is offered
wire s_axis_tready;            // an offered beat is taken
wire s_axis_tlast;             // on the last of a frame's 32 beats
wire [31:0] m_axis_tdata;      // decoded code bit j at [j], j < 32
wire m_axis_tvalid;            // a beat is offered
wire m_axis_tready;            // an offered beat is taken
wire m_axis_tlast;             // on the last of a frame's 32 beats
wire m_axis_tuser;             // with tlast: this frame fails its parity checks, or is a dropout
wire framing_error;            // the last frame to come in had a wrong tlast
wire trace_valid;              // a bit for each channel: it shows messages, and otherwise all zeros
wire [15:0] trace_frame;       // the frame's number since reset
wire [15:0] trace_pass;        // the half-iteration: even for rows, odd for columns
wire [4:0] trace_beat;         // lane l shows word trace_beat * lanes + l
wire [31:0] trace_bits;        // the message of each channel's lanes, 32 bits
wire trace_grade;              // their grades: 0 for a failure
wire trace_plain_valid;        // as trace_valid, for the plain decoders; zeros if there are none
wire [15:0] trace_plain_frame; // as trace_frame, for the plain decoders; zeros if there are none
wire [15:0] trace_plain_pass;  // as trace_pass, for the plain decoders; zeros if there are none
wire [4:0] trace_plain_beat;   // as trace_beat, for the plain decoders; zeros if there are none
wire [31:0] trace_plain_bits;  // as trace_bits, for the plain decoders; zeros if there are none
wire trace_plain_grade;        // as trace_grade, for the plain decoders; zeros if there are none

bee_decoder u_bee_decoder (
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
