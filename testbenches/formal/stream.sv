// The AXI4-Stream rules at the ports of a generated core, module `dut`. Nothing is assumed of its
// inputs or of its state at power-up, beyond one clock of reset.
// Define INPUT_WIDTH and OUTPUT_WIDTH, and INPUT_USER and OUTPUT_USER if it has those ports.
module stream (
  input wire clk,
  input wire rst,
  input wire [`INPUT_WIDTH-1:0] s_axis_tdata,
  input wire s_axis_tvalid,
  input wire s_axis_tlast,
  input wire s_axis_tuser,
  input wire m_axis_tready
);
  wire [`OUTPUT_WIDTH-1:0] m_axis_tdata;
  wire s_axis_tready, m_axis_tvalid, m_axis_tlast, m_axis_tuser;

  dut dut (
`ifdef INPUT_USER
    .s_axis_tuser,
`endif
`ifdef OUTPUT_USER
    .m_axis_tuser,
`endif
    .clk, .rst, .s_axis_tdata, .s_axis_tvalid, .s_axis_tready, .s_axis_tlast,
    .m_axis_tdata, .m_axis_tvalid, .m_axis_tready, .m_axis_tlast
  );
`ifndef OUTPUT_USER
  assign m_axis_tuser = 1'b0;
`endif

  wire [`OUTPUT_WIDTH+1:0] beat = {m_axis_tuser, m_axis_tlast, m_axis_tdata};
  reg [`OUTPUT_WIDTH+1:0] last_beat;
  reg started = 1'b0, was_reset = 1'b0, was_stalled = 1'b0;

  always @(posedge clk) begin
    started <= 1'b1;
    was_reset <= rst;
    was_stalled <= !rst && m_axis_tvalid && !m_axis_tready;
    last_beat <= beat;
  end

  always @* begin
    if (!started) assume (rst);
    if (rst) takes_nothing_in_reset: assert (!s_axis_tready);
    if (rst) offers_nothing_in_reset: assert (!m_axis_tvalid);
    if (was_reset) offers_nothing_after_reset: assert (!m_axis_tvalid);
    if (was_stalled && !rst) holds_valid: assert (m_axis_tvalid);
    if (was_stalled) holds_beat: assert (beat == last_beat);
  end
endmodule
