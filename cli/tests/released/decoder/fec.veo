// An instance of fec, for a module that has clk and rst.
// Outputs other than the stream ports may be left open.

wire [63:0] s_axis_tdata;      // LLR j at [j*3 +: 3], j < 21; zeros from bit 63
wire s_axis_tvalid;            // a beat is offered
wire s_axis_tready;            // an offered beat is taken
wire s_axis_tlast;             // on the last of a frame's 21 beats
wire [23:0] m_axis_tdata;      // decoded code bit j at [j], j < 21; zeros from bit 21
wire m_axis_tvalid;            // a beat is offered
wire m_axis_tready;            // an offered beat is taken
wire m_axis_tlast;             // on the last of a frame's 21 beats
wire m_axis_tuser;             // with tlast: this frame fails its parity checks
wire framing_error;            // the last frame to come in had a wrong tlast
wire trace_valid;              // messages are shown; otherwise the trace port is all zeros
wire [15:0] trace_frame;       // the frame's number since reset
wire [15:0] trace_pass;        // the half-iteration: even for rows, odd for columns
wire [4:0] trace_beat;         // lane l shows word trace_beat * lanes + l
wire [20:0] trace_bits;        // each lane's message, 21 bits
wire trace_grade;              // each lane's grade: 0 for a failure

fec u_fec (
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
