// Checks a generated decoder against the live model, on fresh random frames, with stalls on both sides.
//
//   $ bee generate --preset pc-small --out rtl
//   $ cargo build --release -p bee-c
//   $ verilator --binary --top-module live_tb bindings/systemverilog/bee_pkg.sv testbenches/dpi/live_tb.sv \
//       rtl/bee_decoder.v "$PWD/target/release/libbee_fec.so"
//   $ obj_dir/Vlive_tb +design=rtl/bee_decoder.json +ebn0=2.5
//
// For another core set the parameters, as in -GVALUES=256, and define STREAM for a staircase or oFEC.
// +seed=N repeats a run, and +frames=N sets its length.

`timescale 1ns / 1ps

module live_tb;
  import bee_pkg::*;

  parameter int VALUES = 32;  // the LLRs in a beat
  parameter int LLR_BITS = 5;
  localparam int IN_BITS = (VALUES * LLR_BITS + 7) / 8 * 8, OUT_BITS = (VALUES + 7) / 8 * 8;
  localparam int PATIENCE = 200_000;  // clocks with no beat

  // Each beat is {tuser, tlast, tdata}.
  logic [IN_BITS+1:0] to_send[$], offered;
  logic [OUT_BITS+1:0] expected[$], found, wanted;
  logic clk = 0, rst = 1, s_valid = 0, s_ready, m_valid, m_ready = 0;
  int frames = 12, failed = 0, checked = 0, idle = 0, seed;

  /* verilator lint_off PINMISSING */
  bee_decoder core (
      .clk, .rst,
      .s_axis_tdata(offered[IN_BITS-1:0]), .s_axis_tlast(offered[IN_BITS]),
`ifdef STREAM
      .s_axis_tuser(offered[IN_BITS+1]),
`endif
      .s_axis_tvalid(s_valid), .s_axis_tready(s_ready),
      .m_axis_tdata(found[OUT_BITS-1:0]), .m_axis_tlast(found[OUT_BITS]), .m_axis_tuser(found[OUT_BITS+1]),
      .m_axis_tvalid(m_valid), .m_axis_tready(m_ready)
  );
  /* verilator lint_on PINMISSING */

  function automatic void send(bee_codes_t codes, bit ends_stream);
    for (int start = 0; start < codes.size(); start += VALUES) begin
      logic [IN_BITS+1:0] beat = '0;
      for (int j = 0; j < VALUES && start + j < codes.size(); j++) beat[j*LLR_BITS+:LLR_BITS] = LLR_BITS'(codes[start+j]);
      if (start + VALUES >= codes.size()) beat[IN_BITS+:2] = {ends_stream, 1'b1};
      to_send.push_back(beat);
    end
  endfunction

  function automatic void await(bee_bits_t bits, bit ok);
    for (int start = 0; start < bits.size(); start += VALUES) begin
      logic [OUT_BITS+1:0] beat = '0;
      for (int j = 0; j < VALUES && start + j < bits.size(); j++) beat[j] = bits[start+j];
      if (start + VALUES >= bits.size()) beat[OUT_BITS+:2] = {!ok, 1'b1};
      expected.push_back(beat);
    end
  endfunction

  initial begin
    string path;
    real ebn0_db;
    chandle model, encoder, channel, decoder;
    bee_bits_t information, decoded;
    bee_codes_t codes;
    bit ok;
    int source;

    if (!$value$plusargs("design=%s", path) || !$value$plusargs("ebn0=%f", ebn0_db)) $fatal(1, "give +design=NAME.json +ebn0=DB");
    void'($value$plusargs("frames=%d", frames));
    if (!$value$plusargs("seed=%d", seed)) begin
      source = $fopen("/dev/urandom", "rb");
      repeat (3) seed = 256 * seed + $fgetc(source);
      $fclose(source);
    end
    $display("+seed=%0d", seed);
    void'($urandom(seed));

    model = bee_load(path);
    if (bee_llr_bits(model) != LLR_BITS) $fatal(1, "set LLR_BITS to %0d", bee_llr_bits(model));
    encoder = bee_encoder(model);
    channel = bee_channel(model, ebn0_db, longint'(seed));
    decoder = bee_decoder(model);
    information = new[bee_information_bits(model)];
    for (int frame = 0; frame < frames; frame++) begin
      foreach (information[i]) information[i] = $urandom % 2 == 1;
      codes = bee_codes(model, bee_add_noise(channel, bee_encode_frames(model, encoder, information)));
      send(codes, frame == frames - 1);
      bee_push_codes(decoder, codes);
    end
    bee_finish(decoder);
    repeat (frames) begin
      decoded = bee_pull(model, decoder, ok);
      await(decoded, ok);
      failed += int'(!ok);
    end
    forever #5 clk = !clk;
  end

  always @(posedge clk) begin
    rst <= 0;
    m_ready <= $urandom % 4 != 0;
    if (!rst && (!s_valid || s_ready)) begin
      s_valid <= 0;
      if (to_send.size() > 0 && $urandom % 4 != 0) begin
        offered <= to_send[0];
        s_valid <= 1;
        void'(to_send.pop_front());
      end
    end

    idle++;
    if (idle > PATIENCE) $fatal(1, "FAIL: a time-out in frame %0d", checked);
    if (!rst && m_valid && m_ready) begin
      idle = 0;
      wanted = expected.pop_front();
      // tuser counts only with tlast.
      if (found[OUT_BITS:0] !== wanted[OUT_BITS:0] || found[OUT_BITS] && found !== wanted)
        $fatal(1, "FAIL: in frame %0d the core gave %h, and the model %h", checked, found, wanted);
      checked += int'(found[OUT_BITS]);
      if (expected.size() == 0) begin
        $display("PASS: %0d frames, %0d of them undecodable", checked, failed);
        $finish;
      end
    end
  end
endmodule
