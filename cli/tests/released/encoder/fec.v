// Encoder of the (30,20,2) staircase code, rate 0.333
//
// Written by bee 0.1.0:
//   bee generate --out . \
//     --core encoder --name fec --structure staircase --code 30,20,2 --decoder ibdd \
//     --iterations 10 --tail 2 --window 7 --llr-bits 5 --llr-step 0.75 \
//     --float false --early-stop true --test-bits 2 --modulation bpsk --lanes 2 \
//     --engines 1
//
// The top module is fec, at the end of this file.
//   in       1  clk            the only clock
//   in       1  rst            synchronous, active high; one clock is enough
//   in      16  s_axis_tdata   information bit j of lane l at [l*5 + j], j < 5; zeros from bit 10
//   in       1  s_axis_tvalid  a beat is offered
//   out      1  s_axis_tready  an offered beat is taken
//   in       1  s_axis_tlast   on the last of a block's 8 beats
//   in       1  s_axis_tuser   with tlast: the stream ends with this block
//   out     32  m_axis_tdata   code bit j of lane l at [l*15 + j], j < 15; zeros from bit 30
//   out      1  m_axis_tvalid  a beat is offered
//   in       1  m_axis_tready  an offered beat is taken
//   out      1  m_axis_tlast   on the last of a block's 8 beats
//   out      1  m_axis_tuser   with tlast: the stream ends with this block
//   out      1  framing_error  the last block to come in had a wrong tlast
//
// A block is 15 rows of 15 code bits. Its information is bits 0 to 4 of rows 0 to 14.
// Row 0 goes first. Position 0 of a word is the highest power of x; parity comes last.
// Word j is column j of one block, then row j of the next. The zero block is not sent.
// Lane l of beat b is row 2 * b + l. Lanes past the last row are padding.

`timescale 1ns / 1ps
`default_nettype none

// Counts modulo 8.
module fec__counter_8 (
  input  wire clock,
  input  wire clear,
  input  wire advance,
  output wire last
);
  reg  [2:0] count;
  reg  at_top;

  assign last = at_top;
  always @(posedge clock) count <= (clear | (advance & at_top)) ? 3'h0 : advance ? (count + 3'h1) : count;
  always @(posedge clock) at_top <= ~(clear | (advance & at_top)) & (advance ? (count == 3'h6) : at_top);
endmodule

// Ends a frame at tlast or after 8 beats, and flags a wrong tlast.
module fec__framer (
  input  wire clock,
  input  wire reset,
  input  wire take,
  input  wire tlast,
  output wire closes,
  output wire error
);
  reg  wrong;
  wire beats_last;

  assign closes = take & (beats_last | tlast);
  assign error = wrong;
  always @(posedge clock) wrong <= ~reset & (closes ? (tlast != beats_last) : wrong);

  fec__counter_8 u_beats (
    .clock(clock),
    .clear(reset | (take & tlast)),
    .advance(take),
    .last(beats_last)
  );
endmodule

// Counts modulo 8.
module fec__counter_8_2 (
  input  wire clock,
  input  wire clear,
  input  wire advance,
  output wire [2:0] value,
  output wire last
);
  reg  [2:0] count;
  reg  at_top;

  assign value = count;
  assign last = at_top;
  always @(posedge clock) count <= (clear | (advance & at_top)) ? 3'h0 : advance ? (count + 3'h1) : count;
  always @(posedge clock) at_top <= ~(clear | (advance & at_top)) & (advance ? (count == 3'h6) : at_top);
endmodule

// Fills each frame of information with zeros to 8 beats. Latency 1.
module fec__intake (
  input  wire clock,
  input  wire reset,
  input  wire [9:0] port_tdata,
  input  wire port_tvalid,
  output wire port_tready,
  input  wire port_tlast,
  input  wire ends_stream,
  output wire framing_error,
  input  wire advance,
  output wire valid,
  output wire [4:0] rows_0,
  output wire [4:0] rows_1,
  output wire last,
  output wire ended
);
  reg  closed;
  wire steps;
  wire [4:0] lane_0;
  wire [4:0] lane_1;
  reg  [4:0] held_0;
  reg  [4:0] held_1;
  wire informative_0_d;
  reg  informative_0;
  wire informative_1_d;
  reg  informative_1;
  reg  holding;
  reg  is_last;
  reg  is_end;
  wire framer_closes;
  wire framer_error;
  wire [2:0] beats_value;
  wire beats_last;

  assign port_tready = advance & ~closed & ~reset;
  assign framing_error = framer_error;
  assign valid = holding;
  assign rows_0 = held_0;
  assign rows_1 = held_1;
  assign last = is_last;
  assign ended = is_last & is_end;
  always @(posedge clock) closed <= ~(reset | (steps & beats_last)) & (framer_closes | closed);
  assign steps = advance & (closed | port_tvalid);
  assign lane_0 = port_tdata[4:0];
  assign lane_1 = port_tdata[9:5];
  always @(posedge clock) held_0 <= advance ? (lane_0 & {5{informative_0_d & ~closed}}) : held_0;
  always @(posedge clock) held_1 <= advance ? (lane_1 & {5{informative_1_d & ~closed}}) : held_1;
  assign informative_0_d = advance ? ({1'b0, beats_value} < 4'h8) : informative_0;
  always @(posedge clock) informative_0 <= advance ? ({1'b0, beats_value} < 4'h8) : informative_0;
  assign informative_1_d = advance ? (beats_value < 3'h7) : informative_1;
  always @(posedge clock) informative_1 <= advance ? (beats_value < 3'h7) : informative_1;
  always @(posedge clock) holding <= ~reset & (advance ? steps : holding);
  always @(posedge clock) is_last <= advance ? beats_last : is_last;
  always @(posedge clock) is_end <= framer_closes ? (port_tlast & ends_stream) : is_end;

  fec__framer u_framer (
    .clock(clock),
    .reset(reset),
    .take(port_tvalid & port_tready),
    .tlast(port_tlast),
    .closes(framer_closes),
    .error(framer_error)
  );

  fec__counter_8_2 u_beats (
    .clock(clock),
    .clear(reset),
    .advance(steps),
    .value(beats_value),
    .last(beats_last)
  );
endmodule

// Appends 10 parity bits to 15 bits.
module fec__row_encoder (
  input  wire [14:0] information,
  output wire [24:0] word
);
  wire [9:0] parity;

  assign word = {parity, 15'h0} | {10'h0, information};
  assign parity = {^(information & 15'h6af2), ^(information & 15'h3579), ^(information & 15'h1abc),
      ^(information & 15'h67ac), ^(information & 15'h33d6), ^(information & 15'h7319), ^(information &
      15'h537e), ^(information & 15'h29bf), ^(information & 15'h7e2d), ^(information & 15'h55e4)};
endmodule

// One step of division by the polynomial 0x769, in 15 columns.
module fec__divide (
  input  wire [14:0] remainder_0,
  input  wire [14:0] remainder_1,
  input  wire [14:0] remainder_2,
  input  wire [14:0] remainder_3,
  input  wire [14:0] remainder_4,
  input  wire [14:0] remainder_5,
  input  wire [14:0] remainder_6,
  input  wire [14:0] remainder_7,
  input  wire [14:0] remainder_8,
  input  wire [14:0] remainder_9,
  input  wire [14:0] feedback,
  input  wire [14:0] entering,
  output wire [14:0] shifted_0,
  output wire [14:0] shifted_1,
  output wire [14:0] shifted_2,
  output wire [14:0] shifted_3,
  output wire [14:0] shifted_4,
  output wire [14:0] shifted_5,
  output wire [14:0] shifted_6,
  output wire [14:0] shifted_7,
  output wire [14:0] shifted_8,
  output wire [14:0] shifted_9
);
  assign shifted_0 = entering ^ feedback;
  assign shifted_1 = remainder_0;
  assign shifted_2 = remainder_1;
  assign shifted_3 = remainder_2 ^ feedback;
  assign shifted_4 = remainder_3;
  assign shifted_5 = remainder_4 ^ feedback;
  assign shifted_6 = remainder_5 ^ feedback;
  assign shifted_7 = remainder_6;
  assign shifted_8 = remainder_7 ^ feedback;
  assign shifted_9 = remainder_8 ^ feedback;

  wire unused = &{1'b0, remainder_9};
endmodule

// A stream register that cuts the path of ready too. Latency 1.
module fec__skid (
  input  wire clock,
  input  wire reset,
  input  wire offer,
  input  wire [31:0] d,
  output wire room,
  output wire [31:0] q,
  output wire valid,
  input  wire ready
);
  reg  [31:0] front;
  wire has_front_d;
  reg  has_front;
  wire [31:0] spare_d;
  reg  [31:0] spare;
  reg  has_spare;

  assign room = ~has_spare;
  assign q = front;
  assign valid = has_front;
  always @(posedge clock) front <= reset ? 32'h0 : (ready | ~has_front) ? (has_front_d ? spare_d : front) :
      front;
  assign has_front_d = ~reset & ((ready | ~has_front) ? (has_spare | offer) : has_front);
  always @(posedge clock) has_front <= ~reset & ((ready | ~has_front) ? (has_spare | offer) : has_front);
  assign spare_d = ~has_spare ? d : spare;
  always @(posedge clock) spare <= ~has_spare ? d : spare;
  always @(posedge clock) has_spare <= ~reset & (~(ready | ~has_front) & (has_spare | offer));
endmodule

// The encoder of a staircase code, on AXI4-Stream.
module fec (
  input  wire clk,
  input  wire rst,
  input  wire [15:0] s_axis_tdata,
  input  wire s_axis_tvalid,
  output wire s_axis_tready,
  input  wire s_axis_tlast,
  input  wire s_axis_tuser,
  output wire [31:0] m_axis_tdata,
  output wire m_axis_tvalid,
  input  wire m_axis_tready,
  output wire m_axis_tlast,
  output wire m_axis_tuser,
  output wire framing_error
);
  wire moves;
  reg  [14:0] remainder_0;
  reg  [14:0] remainder_1;
  reg  [14:0] remainder_2;
  reg  [14:0] remainder_3;
  reg  [14:0] remainder_4;
  reg  [14:0] remainder_5;
  reg  [14:0] remainder_6;
  reg  [14:0] remainder_7;
  reg  [14:0] remainder_8;
  reg  [14:0] remainder_9;
  reg  [14:0] previous_0;
  reg  [14:0] previous_1;
  reg  [14:0] previous_2;
  reg  [14:0] previous_3;
  reg  [14:0] previous_4;
  reg  [14:0] previous_5;
  reg  [14:0] previous_6;
  reg  [14:0] previous_7;
  reg  [14:0] previous_8;
  reg  [14:0] previous_9;
  wire [9:0] heads_0;
  wire [9:0] heads_1;
  wire [14:0] beat_x_0;
  wire [14:0] beat_x_1;
  wire [29:0] beat;
  wire intake_port_tready;
  wire intake_framing_error;
  wire intake_valid;
  wire [4:0] intake_rows_0;
  wire [4:0] intake_rows_1;
  wire intake_last;
  wire intake_ended;
  wire [24:0] words_0_word;
  wire [24:0] words_1_word;
  wire [14:0] steps_0_remainder_9;
  wire [14:0] steps_0_shifted_0;
  wire [14:0] steps_0_shifted_1;
  wire [14:0] steps_0_shifted_2;
  wire [14:0] steps_0_shifted_3;
  wire [14:0] steps_0_shifted_4;
  wire [14:0] steps_0_shifted_5;
  wire [14:0] steps_0_shifted_6;
  wire [14:0] steps_0_shifted_7;
  wire [14:0] steps_0_shifted_8;
  wire [14:0] steps_0_shifted_9;
  wire [14:0] steps_1_remainder_9;
  wire [14:0] steps_1_shifted_0;
  wire [14:0] steps_1_shifted_1;
  wire [14:0] steps_1_shifted_2;
  wire [14:0] steps_1_shifted_3;
  wire [14:0] steps_1_shifted_4;
  wire [14:0] steps_1_shifted_5;
  wire [14:0] steps_1_shifted_6;
  wire [14:0] steps_1_shifted_7;
  wire [14:0] steps_1_shifted_8;
  wire [14:0] steps_1_shifted_9;
  wire skid_room;
  wire [31:0] skid_q;
  wire skid_valid;

  assign s_axis_tready = intake_port_tready;
  assign m_axis_tdata = {2'h0, skid_q[31:2]};
  assign m_axis_tvalid = skid_valid;
  assign m_axis_tlast = skid_q[0];
  assign m_axis_tuser = skid_q[1];
  assign framing_error = intake_framing_error;
  assign moves = intake_valid & skid_room;
  always @(posedge clk) remainder_0 <= (rst | (moves & intake_last)) ? 15'h0 : moves ? steps_1_shifted_0 :
      remainder_0;
  always @(posedge clk) remainder_1 <= (rst | (moves & intake_last)) ? 15'h0 : moves ? steps_1_shifted_1 :
      remainder_1;
  always @(posedge clk) remainder_2 <= (rst | (moves & intake_last)) ? 15'h0 : moves ? steps_1_shifted_2 :
      remainder_2;
  always @(posedge clk) remainder_3 <= (rst | (moves & intake_last)) ? 15'h0 : moves ? steps_1_shifted_3 :
      remainder_3;
  always @(posedge clk) remainder_4 <= (rst | (moves & intake_last)) ? 15'h0 : moves ? steps_1_shifted_4 :
      remainder_4;
  always @(posedge clk) remainder_5 <= (rst | (moves & intake_last)) ? 15'h0 : moves ? steps_1_shifted_5 :
      remainder_5;
  always @(posedge clk) remainder_6 <= (rst | (moves & intake_last)) ? 15'h0 : moves ? steps_1_shifted_6 :
      remainder_6;
  always @(posedge clk) remainder_7 <= (rst | (moves & intake_last)) ? 15'h0 : moves ? steps_1_shifted_7 :
      remainder_7;
  always @(posedge clk) remainder_8 <= (rst | (moves & intake_last)) ? 15'h0 : moves ? steps_1_shifted_8 :
      remainder_8;
  always @(posedge clk) remainder_9 <= (rst | (moves & intake_last)) ? 15'h0 : moves ? steps_1_shifted_9 :
      remainder_9;
  always @(posedge clk) previous_0 <= (rst | (moves & intake_ended)) ? 15'h0 : moves ? (intake_last ?
      steps_0_shifted_0 : {2'h0, previous_0[14:2]}) : previous_0;
  always @(posedge clk) previous_1 <= (rst | (moves & intake_ended)) ? 15'h0 : moves ? (intake_last ?
      steps_0_shifted_1 : {2'h0, previous_1[14:2]}) : previous_1;
  always @(posedge clk) previous_2 <= (rst | (moves & intake_ended)) ? 15'h0 : moves ? (intake_last ?
      steps_0_shifted_2 : {2'h0, previous_2[14:2]}) : previous_2;
  always @(posedge clk) previous_3 <= (rst | (moves & intake_ended)) ? 15'h0 : moves ? (intake_last ?
      steps_0_shifted_3 : {2'h0, previous_3[14:2]}) : previous_3;
  always @(posedge clk) previous_4 <= (rst | (moves & intake_ended)) ? 15'h0 : moves ? (intake_last ?
      steps_0_shifted_4 : {2'h0, previous_4[14:2]}) : previous_4;
  always @(posedge clk) previous_5 <= (rst | (moves & intake_ended)) ? 15'h0 : moves ? (intake_last ?
      steps_0_shifted_5 : {2'h0, previous_5[14:2]}) : previous_5;
  always @(posedge clk) previous_6 <= (rst | (moves & intake_ended)) ? 15'h0 : moves ? (intake_last ?
      steps_0_shifted_6 : {2'h0, previous_6[14:2]}) : previous_6;
  always @(posedge clk) previous_7 <= (rst | (moves & intake_ended)) ? 15'h0 : moves ? (intake_last ?
      steps_0_shifted_7 : {2'h0, previous_7[14:2]}) : previous_7;
  always @(posedge clk) previous_8 <= (rst | (moves & intake_ended)) ? 15'h0 : moves ? (intake_last ?
      steps_0_shifted_8 : {2'h0, previous_8[14:2]}) : previous_8;
  always @(posedge clk) previous_9 <= (rst | (moves & intake_ended)) ? 15'h0 : moves ? (intake_last ?
      steps_0_shifted_9 : {2'h0, previous_9[14:2]}) : previous_9;
  assign heads_0 = {previous_0[0], previous_1[0], previous_2[0], previous_3[0], previous_4[0], previous_5[0],
      previous_6[0], previous_7[0], previous_8[0], previous_9[0]};
  assign heads_1 = {previous_0[1], previous_1[1], previous_2[1], previous_3[1], previous_4[1], previous_5[1],
      previous_6[1], previous_7[1], previous_8[1], previous_9[1]};
  assign beat_x_0 = words_0_word[24:10];
  assign beat_x_1 = words_1_word[24:10];
  assign beat = {words_1_word[24:10], words_0_word[24:10]};

  fec__intake u_intake (
    .clock(clk),
    .reset(rst),
    .port_tdata(s_axis_tdata[9:0]),
    .port_tvalid(s_axis_tvalid),
    .port_tready(intake_port_tready),
    .port_tlast(s_axis_tlast),
    .ends_stream(s_axis_tuser),
    .framing_error(intake_framing_error),
    .advance(skid_room),
    .valid(intake_valid),
    .rows_0(intake_rows_0),
    .rows_1(intake_rows_1),
    .last(intake_last),
    .ended(intake_ended)
  );

  fec__row_encoder u_words_0 (
    .information({intake_rows_0, 10'h0} | {5'h0, heads_0}),
    .word(words_0_word)
  );

  fec__row_encoder u_words_1 (
    .information({intake_rows_1, 10'h0} | {5'h0, heads_1}),
    .word(words_1_word)
  );

  assign steps_0_remainder_9 = remainder_9;
  fec__divide u_steps_0 (
    .remainder_0(remainder_0),
    .remainder_1(remainder_1),
    .remainder_2(remainder_2),
    .remainder_3(remainder_3),
    .remainder_4(remainder_4),
    .remainder_5(remainder_5),
    .remainder_6(remainder_6),
    .remainder_7(remainder_7),
    .remainder_8(remainder_8),
    .remainder_9(steps_0_remainder_9),
    .feedback(steps_0_remainder_9),
    .entering(beat_x_0),
    .shifted_0(steps_0_shifted_0),
    .shifted_1(steps_0_shifted_1),
    .shifted_2(steps_0_shifted_2),
    .shifted_3(steps_0_shifted_3),
    .shifted_4(steps_0_shifted_4),
    .shifted_5(steps_0_shifted_5),
    .shifted_6(steps_0_shifted_6),
    .shifted_7(steps_0_shifted_7),
    .shifted_8(steps_0_shifted_8),
    .shifted_9(steps_0_shifted_9)
  );

  assign steps_1_remainder_9 = steps_0_shifted_9;
  fec__divide u_steps_1 (
    .remainder_0(steps_0_shifted_0),
    .remainder_1(steps_0_shifted_1),
    .remainder_2(steps_0_shifted_2),
    .remainder_3(steps_0_shifted_3),
    .remainder_4(steps_0_shifted_4),
    .remainder_5(steps_0_shifted_5),
    .remainder_6(steps_0_shifted_6),
    .remainder_7(steps_0_shifted_7),
    .remainder_8(steps_0_shifted_8),
    .remainder_9(steps_1_remainder_9),
    .feedback(steps_1_remainder_9),
    .entering(beat_x_1),
    .shifted_0(steps_1_shifted_0),
    .shifted_1(steps_1_shifted_1),
    .shifted_2(steps_1_shifted_2),
    .shifted_3(steps_1_shifted_3),
    .shifted_4(steps_1_shifted_4),
    .shifted_5(steps_1_shifted_5),
    .shifted_6(steps_1_shifted_6),
    .shifted_7(steps_1_shifted_7),
    .shifted_8(steps_1_shifted_8),
    .shifted_9(steps_1_shifted_9)
  );

  fec__skid u_skid (
    .clock(clk),
    .reset(rst),
    .offer(intake_valid),
    .d({{beat, 1'b0} | {30'h0, intake_ended}, 1'b0} | {31'h0, intake_last}),
    .room(skid_room),
    .q(skid_q),
    .valid(skid_valid),
    .ready(m_axis_tready)
  );

  wire unused = &{1'b0, s_axis_tdata[15:10], words_0_word[9:0], words_1_word[9:0]};
endmodule

`default_nettype wire
