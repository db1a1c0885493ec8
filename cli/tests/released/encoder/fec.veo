// An instance of fec, for a module that has clk and rst.
// Outputs other than the stream ports may be left open.

wire [15:0] s_axis_tdata;      // information bit j of lane l at [l*5 + j], j < 5; zeros from bit 10
wire s_axis_tvalid;            // a beat is offered
wire s_axis_tready;            // an offered beat is taken
wire s_axis_tlast;             // on the last of a block's 8 beats
wire s_axis_tuser;             // with tlast: the stream ends with this block
wire [31:0] m_axis_tdata;      // code bit j of lane l at [l*15 + j], j < 15; zeros from bit 30
wire m_axis_tvalid;            // a beat is offered
wire m_axis_tready;            // an offered beat is taken
wire m_axis_tlast;             // on the last of a block's 8 beats
wire m_axis_tuser;             // with tlast: the stream ends with this block
wire framing_error;            // the last block to come in had a wrong tlast

fec u_fec (
  .clk(clk),
  .rst(rst),
  .s_axis_tdata(s_axis_tdata),
  .s_axis_tvalid(s_axis_tvalid),
  .s_axis_tready(s_axis_tready),
  .s_axis_tlast(s_axis_tlast),
  .s_axis_tuser(s_axis_tuser),
  .m_axis_tdata(m_axis_tdata),
  .m_axis_tvalid(m_axis_tvalid),
  .m_axis_tready(m_axis_tready),
  .m_axis_tlast(m_axis_tlast),
  .m_axis_tuser(m_axis_tuser),
  .framing_error(framing_error)
);
