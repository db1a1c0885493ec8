// SPDX-License-Identifier: MIT
// Decoder: bee on the (32,21,2) product code, rate 0.431, bpsk, 5-bit LLRs
//
// Written by bee 0.2.0:
//   bee generate --out . \
//     --core decoder --name bee_decoder --structure product --code 32,21,2 --decoder bee \
//     --iterations 10 --tail 2 --window 7 --llr-bits 5 --llr-step 0.75 \
//     --float false --early-stop true --test-bits 2 --modulation bpsk --lanes 1 \
//     --engines 1 --weights bee_decoder.json
//
// The top module is bee_decoder, at the end of this file.
//   in       1  clk            the only clock
//   in       1  rst            synchronous, active high; one clock is enough
//   in     160  s_axis_tdata   LLR j at [j*5 +: 5], j < 32
//   in       1  s_axis_tvalid  a beat is offered
//   out      1  s_axis_tready  an offered beat is taken
//   in       1  s_axis_tlast   on the last of a frame's 32 beats
//   out     32  m_axis_tdata   decoded code bit j at [j], j < 32
//   out      1  m_axis_tvalid  a beat is offered
//   in       1  m_axis_tready  an offered beat is taken
//   out      1  m_axis_tlast   on the last of a frame's 32 beats
//   out      1  m_axis_tuser   with tlast: this frame fails its parity checks, or is a dropout
//   out      1  framing_error  the last frame to come in had a wrong tlast
//   out      1  trace_valid    a bit for each channel: it shows messages, and otherwise all zeros
//   out     16  trace_frame    the frame's number since reset
//   out     16  trace_pass     the half-iteration: even for rows, odd for columns
//   out      5  trace_beat     lane l shows word trace_beat * lanes + l
//   out     32  trace_bits     the message of each channel's lanes, 32 bits
//   out      1  trace_grade    their grades: 0 for a failure
//   out      1  trace_plain_valid as trace_valid, for the plain decoders; zeros if there are none
//   out     16  trace_plain_frame as trace_frame, for the plain decoders; zeros if there are none
//   out     16  trace_plain_pass as trace_pass, for the plain decoders; zeros if there are none
//   out      5  trace_plain_beat as trace_beat, for the plain decoders; zeros if there are none
//   out     32  trace_plain_bits as trace_bits, for the plain decoders; zeros if there are none
//   out      1  trace_plain_grade as trace_grade, for the plain decoders; zeros if there are none
//
// A frame is 32 rows of 32 code bits. Its information is bits 0 to 20 of rows 0 to 20.
// Row 0 goes first. Position 0 of a word is the highest power of x; parity comes last.
// An LLR is floor(llr / 0.75), held to -16..15, in two's complement. Positive means 0.
//
// The field is GF(2^5), and alpha is a root of x^5 + x^2 + 1 (0x25).
// A word is of the systematic, narrow-sense BCH code whose roots include alpha^1 to alpha^4.
// Its generator polynomial is x^10 + x^9 + x^8 + x^6 + x^5 + x^3 + 1 (0x769).
// One more bit, the last, makes the parity of the whole word even.

`timescale 1ns / 1ps
`default_nettype none

// Counts modulo 32.
module bee_decoder__counter_32 (
  input  wire clock,    // The clock.
  input  wire clear,    // Back to zero, whatever advance says.
  input  wire advance,  // Count on by one.
  output wire last      // The next advance goes back to zero.
);
  localparam [4:0] BELOW_TOP = 5'd30;

  reg  [4:0] count;
  reg        at_top;

  always @(posedge clock) begin
    if (clear || (advance && at_top)) begin
      count <= 5'd0;
      at_top <= 1'b0;
    end else if (advance) begin
      count <= count + 5'd1;
      at_top <= (count == BELOW_TOP);
    end
  end

  assign last = at_top;
endmodule

// Ends a frame at tlast or after 32 beats, and flags a wrong tlast.
module bee_decoder__framer (
  input  wire clock,      // The clock.
  input  wire reset,      // The next beat starts a frame.
  input  wire take,       // A beat is transferred.
  input  wire tlast,      // The beat's tlast.
  output wire closes,     // This beat ends a frame.
  output wire completes,  // It ends one of the full length.
  output wire error       // The last frame to end had a wrong tlast.
);
  // A frame ends at tlast or at its last beat, whichever comes first. So whether a tlast is early, late or
  // missing, the frame after it starts right.

  reg  wrong;
  wire beats_last;

  bee_decoder__counter_32 u_beats (
    .clock(clock),
    .clear(reset | (take & tlast)),
    .advance(take),
    .last(beats_last)
  );

  always @(posedge clock) begin
    if (reset) begin
      wrong <= 1'b0;
    end else if (closes) begin
      wrong <= (tlast != beats_last);
    end
  end

  assign closes = take & (beats_last | tlast);
  assign completes = take & beats_last;
  assign error = wrong;
endmodule

// Counts modulo 6.
module bee_decoder__counter_6 (
  input  wire       clock,    // The clock.
  input  wire       clear,    // Back to zero, whatever advance says.
  input  wire       advance,  // Count on by one.
  output wire [2:0] value     // The count.
);
  localparam [2:0] BELOW_TOP = 3'd4;

  reg  [2:0] count;
  reg        at_top;

  always @(posedge clock) begin
    if (clear || (advance && at_top)) begin
      count <= 3'd0;
      at_top <= 1'b0;
    end else if (advance) begin
      count <= count + 3'd1;
      at_top <= (count == BELOW_TOP);
    end
  end

  assign value = count;
endmodule

// Marks the frames whose LLRs all have the weakest codes.
module bee_decoder__dropout (
  input  wire         clock,      // The clock.
  input  wire         reset,      // Forgets every frame.
  input  wire         take,       // A beat comes in.
  input  wire [159:0] llrs,       // Its LLRs.
  input  wire         closes,     // It ends a frame.
  input  wire         completes,  // It ends one of the full length, which will leave the core.
  input  wire         leaves,     // The last beat of a frame leaves.
  input  wire         waits,      // A beat is on offer, and is not taken.
  output wire         is_dropout  // The next frame to leave is a dropout. This holds from two clocks after it
                                  // came in.
);
  // A frame whose LLRs all have the weakest codes, 0 and -1, is a dropout. It may well pass every parity
  // check, as the frame of zeros does, so it is marked as it comes in. The marks wait in a ring.

  wire [127:0] code_low, code_signs;  // The bits of an LLR but for its sign, and the sign beside each.
  wire [127:0] magnitudes;            // The ones of all the magnitudes.
  wire [31:0]  group_0, group_1, group_2, group_3;
  wire [3:0]   heard_in_group;
  reg  [3:0]   heard;
  reg          was_taken;
  reg          was_closed;
  reg          was_completed;
  reg          heard_earlier;
  wire         has_signal;
  reg          marks_0, marks_1, marks_2, marks_3, marks_4, marks_5;
  reg          shown;                 // What the port showed, which must stand for as long as its beat waits.
  reg          waited;
  wire [2:0]   arrivals_value;
  wire [2:0]   departures_value;

  assign code_low = {llrs[158:155], llrs[153:150], llrs[148:145], llrs[143:140], llrs[138:135],
      llrs[133:130], llrs[128:125], llrs[123:120], llrs[118:115], llrs[113:110], llrs[108:105], llrs[103:100],
      llrs[98:95], llrs[93:90], llrs[88:85], llrs[83:80], llrs[78:75], llrs[73:70], llrs[68:65], llrs[63:60],
      llrs[58:55], llrs[53:50], llrs[48:45], llrs[43:40], llrs[38:35], llrs[33:30], llrs[28:25], llrs[23:20],
      llrs[18:15], llrs[13:10], llrs[8:5], llrs[3:0]};
  assign code_signs = {{4{llrs[159]}}, {4{llrs[154]}}, {4{llrs[149]}}, {4{llrs[144]}}, {4{llrs[139]}},
      {4{llrs[134]}}, {4{llrs[129]}}, {4{llrs[124]}}, {4{llrs[119]}}, {4{llrs[114]}}, {4{llrs[109]}},
      {4{llrs[104]}}, {4{llrs[99]}}, {4{llrs[94]}}, {4{llrs[89]}}, {4{llrs[84]}}, {4{llrs[79]}},
      {4{llrs[74]}}, {4{llrs[69]}}, {4{llrs[64]}}, {4{llrs[59]}}, {4{llrs[54]}}, {4{llrs[49]}}, {4{llrs[44]}},
      {4{llrs[39]}}, {4{llrs[34]}}, {4{llrs[29]}}, {4{llrs[24]}}, {4{llrs[19]}}, {4{llrs[14]}}, {4{llrs[9]}},
      {4{llrs[4]}}};
  assign magnitudes = code_low ^ code_signs;
  assign group_0 = magnitudes[31:0];
  assign group_1 = magnitudes[63:32];
  assign group_2 = magnitudes[95:64];
  assign group_3 = magnitudes[127:96];
  assign heard_in_group = {|group_3, |group_2, |group_1, |group_0};
  always @(posedge clock) heard <= heard_in_group;

  always @(posedge clock) begin
    if (reset) begin
      was_taken <= 1'b0;
    end else begin
      was_taken <= take;
    end
  end

  always @(posedge clock) was_closed <= closes;

  always @(posedge clock) begin
    if (reset) begin
      was_completed <= 1'b0;
      heard_earlier <= 1'b0;
    end else begin
      was_completed <= completes;
      heard_earlier <= has_signal & ~was_closed;
    end
  end

  assign has_signal = heard_earlier | (was_taken & (|heard));

  always @(posedge clock) begin
    if (was_completed && arrivals_value == 3'd0) begin
      marks_0 <= ~has_signal;
    end
  end

  always @(posedge clock) begin
    if (was_completed && arrivals_value == 3'd1) begin
      marks_1 <= ~has_signal;
    end
  end

  always @(posedge clock) begin
    if (was_completed && arrivals_value == 3'd2) begin
      marks_2 <= ~has_signal;
    end
  end

  always @(posedge clock) begin
    if (was_completed && arrivals_value == 3'd3) begin
      marks_3 <= ~has_signal;
    end
  end

  always @(posedge clock) begin
    if (was_completed && arrivals_value == 3'd4) begin
      marks_4 <= ~has_signal;
    end
  end

  always @(posedge clock) begin
    if (was_completed && arrivals_value == 3'd5) begin
      marks_5 <= ~has_signal;
    end
  end

  bee_decoder__counter_6 u_arrivals (
    .clock(clock),
    .clear(reset),
    .advance(was_completed),
    .value(arrivals_value)
  );

  bee_decoder__counter_6 u_departures (
    .clock(clock),
    .clear(reset),
    .advance(leaves),
    .value(departures_value)
  );

  always @(posedge clock) begin
    shown <= is_dropout;
    waited <= waits;
  end

  assign is_dropout = waited ? shown : (departures_value == 3'd5) ? marks_5 : (departures_value == 3'd4) ?
      marks_4 : (departures_value == 3'd3) ? marks_3 : (departures_value == 3'd2) ? marks_2 :
      (departures_value == 3'd1) ? marks_1 : marks_0;
endmodule

// Counts modulo 32.
module bee_decoder__counter_32_2 (
  input  wire       clock,    // The clock.
  input  wire       clear,    // Back to zero, whatever advance says.
  input  wire       advance,  // Count on by one.
  output wire [4:0] value,    // The count.
  output wire       last      // The next advance goes back to zero.
);
  localparam [4:0] BELOW_TOP = 5'd30;

  reg  [4:0] count;
  reg        at_top;

  always @(posedge clock) begin
    if (clear || (advance && at_top)) begin
      count <= 5'd0;
      at_top <= 1'b0;
    end else if (advance) begin
      count <= count + 5'd1;
      at_top <= (count == BELOW_TOP);
    end
  end

  assign value = count;
  assign last = at_top;
endmodule

// Ends a frame at tlast or after 32 beats, and flags a wrong tlast.
module bee_decoder__framer_2 (
  input  wire       clock,     // The clock.
  input  wire       reset,     // The next beat starts a frame.
  input  wire       take,      // A beat is transferred.
  input  wire       tlast,     // The beat's tlast.
  output wire [4:0] beat,      // The beat's number in its frame.
  output wire       closes,    // This beat ends a frame.
  output wire       completes  // It ends one of the full length.
);
  // A frame ends at tlast or at its last beat, whichever comes first. So whether a tlast is early, late or
  // missing, the frame after it starts right.

  wire beats_last;

  bee_decoder__counter_32_2 u_beats (
    .clock(clock),
    .clear(reset | (take & tlast)),
    .advance(take),
    .value(beat),
    .last(beats_last)
  );

  assign closes = take & (beats_last | tlast);
  assign completes = take & beats_last;
endmodule

// One of 6 choices. The chain carries second until the chosen pair replaces it.
module bee_decoder__pick_6x32 (
  input  wire [2:0]   pair,     // The pair that holds the choice, one-hot.
  input  wire         second,   // The choice is the second of its pair.
  input  wire [191:0] choices,  // What there is to pick from, side by side.
  output wire [31:0]  q         // The one that is picked.
);
  // Picks one of a few choices, which come in pairs. A chain starts as the bit that says which of a pair is
  // wanted. Each link passes that on, except the link of the wanted pair, which replaces it by the choice. A
  // link has four inputs, where a tree of AND and OR gates needs a third more LUTs. With no select raised,
  // the result is zero.

  wire [31:0] choice_0, choice_1, choice_2, choice_3, choice_4, choice_5;
  wire [31:0] chain_0, chain_1, chain_2, chain_3;

  assign choice_0 = choices[31:0];
  assign choice_1 = choices[63:32];
  assign choice_2 = choices[95:64];
  assign choice_3 = choices[127:96];
  assign choice_4 = choices[159:128];
  assign choice_5 = choices[191:160];
  assign chain_0 = {32{second}};
  assign chain_1 = pair[0] ? ((~chain_0 & choice_0) | (chain_0 & choice_1)) : chain_0;
  assign chain_2 = pair[1] ? ((~chain_1 & choice_2) | (chain_1 & choice_3)) : chain_1;
  assign chain_3 = pair[2] ? ((~chain_2 & choice_4) | (chain_2 & choice_5)) : chain_2;
  assign q = chain_3;
endmodule

// One of several buses. Latency 1.
module bee_decoder__selector_6x32 (
  input  wire        clock,   // The clock.
  input  wire [5:0]  select,  // A bit for each choice, one clock before the choices. At most one is set.
  // The buses to choose from.
  input  wire [31:0] choices_0, choices_1, choices_2, choices_3, choices_4, choices_5,
  output wire [31:0] q        // The chosen bus, or zero.
);
  // One of several buses, a clock later. Its selects drive many LUTs, so they come from registers.

  wire [2:0]   select_in_pair_first, select_in_pair_second;
  reg  [2:0]   pair;
  reg          second;
  wire [191:0] paired;
  reg  [31:0]  picked;
  wire [31:0]  pick_q;

  assign select_in_pair_first = {select[4], select[2], select[0]};
  assign select_in_pair_second = {select[5], select[3], select[1]};

  always @(posedge clock) begin
    pair <= select_in_pair_first | select_in_pair_second;
    second <= |select_in_pair_second;
  end

  assign paired = {choices_5, choices_4, choices_3, choices_2, choices_1, choices_0};

  bee_decoder__pick_6x32 u_pick (
    .pair(pair),
    .second(second),
    .choices(paired),
    .q(pick_q)
  );

  always @(posedge clock) picked <= pick_q;
  assign q = picked;
endmodule

// Counts modulo 2.
module bee_decoder__counter_2 (
  input  wire clock,    // The clock.
  input  wire clear,    // Back to zero, whatever advance says.
  input  wire advance,  // Count on by one.
  output wire value     // The count.
);
  localparam BELOW_TOP = 1'b0;

  reg  count;
  reg  at_top;

  always @(posedge clock) begin
    if (clear || (advance && at_top)) begin
      count <= 1'b0;
      at_top <= 1'b0;
    end else if (advance) begin
      count <= count + 1'b1;
      at_top <= (count == BELOW_TOP);
    end
  end

  assign value = count;
endmodule

// One of 2 choices. The chain carries second until the chosen pair replaces it.
module bee_decoder__pick_2x32 (
  input  wire        pair,     // The pair that holds the choice, one-hot.
  input  wire        second,   // The choice is the second of its pair.
  input  wire [63:0] choices,  // What there is to pick from, side by side.
  output wire [31:0] q         // The one that is picked.
);
  // Picks one of a few choices, which come in pairs. A chain starts as the bit that says which of a pair is
  // wanted. Each link passes that on, except the link of the wanted pair, which replaces it by the choice. A
  // link has four inputs, where a tree of AND and OR gates needs a third more LUTs. With no select raised,
  // the result is zero.

  wire [31:0] choice_0, choice_1;
  wire [31:0] chain_0, chain_1;

  assign choice_0 = choices[31:0];
  assign choice_1 = choices[63:32];
  assign chain_0 = {32{second}};
  assign chain_1 = pair ? ((~chain_0 & choice_0) | (chain_0 & choice_1)) : chain_0;
  assign q = chain_1;
endmodule

// One of several buses. Latency 1.
module bee_decoder__selector_2x32 (
  input  wire        clock,                 // The clock.
  input  wire [1:0]  select,                // A bit for each choice, one clock before the choices. At most
                                            // one is set.
  input  wire [31:0] choices_0, choices_1,  // The buses to choose from.
  output wire [31:0] q                      // The chosen bus, or zero.
);
  // One of several buses, a clock later. Its selects drive many LUTs, so they come from registers.

  wire        select_in_pair_first, select_in_pair_second;
  reg         pair;
  reg         second;
  wire [63:0] paired;
  reg  [31:0] picked;
  wire [31:0] pick_q;

  assign select_in_pair_first = select[0];
  assign select_in_pair_second = select[1];

  always @(posedge clock) begin
    pair <= select_in_pair_first | select_in_pair_second;
    second <= select_in_pair_second;
  end

  assign paired = {choices_1, choices_0};

  bee_decoder__pick_2x32 u_pick (
    .pair(pair),
    .second(second),
    .choices(paired),
    .q(pick_q)
  );

  always @(posedge clock) picked <= pick_q;
  assign q = picked;
endmodule

// Moves bit j to bit j XOR (digit * 16). Latency 1.
module bee_decoder__swap_16 (
  input  wire        clock,  // The clock.
  input  wire        digit,  // One digit of the key, a clock before d.
  input  wire [31:0] d,      // The slices.
  output wire [31:0] q       // The slices, with that digit of their numbers XORed.
);
  wire [31:0] swapped_1;  // d as each value of the digit leaves it.
  wire [1:0]  one_hot;

  assign swapped_1 = {d[15:0], d[31:16]};
  assign one_hot = {digit, ~digit};

  bee_decoder__selector_2x32 u_selector (
    .clock(clock),
    .select(one_hot),
    .choices_0(d),
    .choices_1(swapped_1),
    .q(q)
  );
endmodule

// Moves slice b to slice b XOR key. Latency 1.
module bee_decoder__shuffle (
  input  wire        clock,  // The clock.
  input  wire        key,    // The number of the row of tiles, a clock before d.
  input  wire [31:0] d,      // A slice for each bank.
  output wire [31:0] q       // The slices, moved.
);
  bee_decoder__swap_16 u_swaps_0 (
    .clock(clock),
    .digit(key),
    .d(d),
    .q(q)
  );
endmodule

// A delay line in flip-flops. Latency CLOCKS.
module bee_decoder__delay #(
  parameter WIDTH  = 1,
  parameter CLOCKS = 1  // At least 1.
) (
  input  wire             clock,  // The clock.
  input  wire [WIDTH-1:0] d,      // What goes in.
  output wire [WIDTH-1:0] q       // The same, CLOCKS clocks later.
);
  reg [WIDTH*CLOCKS-1:0] line;  // The newest word is in the low bits.

  generate
    if (CLOCKS == 1) begin : one_stage
      always @(posedge clock) line <= d;
    end else begin : stages
      always @(posedge clock) line <= {line[WIDTH*(CLOCKS-1)-1:0], d};
    end
  endgenerate

  assign q = line[WIDTH*(CLOCKS-1) +: WIDTH];
endmodule

// One of 2 choices. The chain carries second until the chosen pair replaces it.
module bee_decoder__pick_2x16 (
  input  wire        pair,     // The pair that holds the choice, one-hot.
  input  wire        second,   // The choice is the second of its pair.
  input  wire [31:0] choices,  // What there is to pick from, side by side.
  output wire [15:0] q         // The one that is picked.
);
  // Picks one of a few choices, which come in pairs. A chain starts as the bit that says which of a pair is
  // wanted. Each link passes that on, except the link of the wanted pair, which replaces it by the choice. A
  // link has four inputs, where a tree of AND and OR gates needs a third more LUTs. With no select raised,
  // the result is zero.

  wire [15:0] choice_0, choice_1;
  wire [15:0] chain_0, chain_1;

  assign choice_0 = choices[15:0];
  assign choice_1 = choices[31:16];
  assign chain_0 = {16{second}};
  assign chain_1 = pair ? ((~chain_0 & choice_0) | (chain_0 & choice_1)) : chain_0;
  assign q = chain_1;
endmodule

// One of several buses. Latency 1.
module bee_decoder__selector_2x16 (
  input  wire        clock,                 // The clock.
  input  wire [1:0]  select,                // A bit for each choice, one clock before the choices. At most
                                            // one is set.
  input  wire [15:0] choices_0, choices_1,  // The buses to choose from.
  output wire [15:0] q                      // The chosen bus, or zero.
);
  // One of several buses, a clock later. Its selects drive many LUTs, so they come from registers.

  wire        select_in_pair_first, select_in_pair_second;
  reg         pair;
  reg         second;
  wire [31:0] paired;
  reg  [15:0] picked;
  wire [15:0] pick_q;

  assign select_in_pair_first = select[0];
  assign select_in_pair_second = select[1];

  always @(posedge clock) begin
    pair <= select_in_pair_first | select_in_pair_second;
    second <= select_in_pair_second;
  end

  assign paired = {choices_1, choices_0};

  bee_decoder__pick_2x16 u_pick (
    .pair(pair),
    .second(second),
    .choices(paired),
    .q(pick_q)
  );

  always @(posedge clock) picked <= pick_q;
  assign q = picked;
endmodule

// Transposes 2 x 2 squares of bits that lie 1 clock(s) and 1 position(s) apart. Latency 2.
module bee_decoder__commutator_1 (
  input  wire        clock,          // The clock.
  input  wire        digit_is_zero,  // The next clock has a beat whose digit is zero.
  input  wire [31:0] d,              // A beat.
  output wire [31:0] q               // A beat, with the digits exchanged.
);
  // Exchanges one digit of the beat's number with one digit of the position. The positions whose digit is a
  // are lane a. What comes on lane a while the beat's digit is b waits a units of time, crosses to lane b,
  // and waits there for what is left of the latency.

  reg  [1:0]  history;  // digit_is_zero in the clocks before. Lane a crosses to lane b, a + b units after it.
  wire [1:0]  crosses_to_0;
  wire [15:0] lane_0, lane_1;
  wire [31:0] joined;
  wire [15:0] hold_lanes_0, hold_lanes_1;
  wire [31:0] hold_beat;
  wire [15:0] switches_0_q, switches_1_q;
  wire [15:0] after_0_q;

  always @(posedge clock) history <= {history[0], digit_is_zero};
  assign crosses_to_0 = {history[0], digit_is_zero};
  assign lane_0 = {d[30], d[28], d[26], d[24], d[22], d[20], d[18], d[16], d[14], d[12], d[10], d[8],
      d[6], d[4], d[2], d[0]};
  assign lane_1 = {d[31], d[29], d[27], d[25], d[23], d[21], d[19], d[17], d[15], d[13], d[11], d[9],
      d[7], d[5], d[3], d[1]};
  bee_decoder__delay #(.WIDTH(16), .CLOCKS(1)) u_before_1 (.clock(clock), .d(lane_1), .q(hold_lanes_1));

  bee_decoder__selector_2x16 u_switches_0 (
    .clock(clock),
    .select(crosses_to_0),
    .choices_0(hold_lanes_0),
    .choices_1(hold_lanes_1),
    .q(switches_0_q)
  );

  bee_decoder__selector_2x16 u_switches_1 (
    .clock(clock),
    .select(history),
    .choices_0(hold_lanes_0),
    .choices_1(hold_lanes_1),
    .q(switches_1_q)
  );

  bee_decoder__delay #(.WIDTH(16), .CLOCKS(1)) u_after_0 (.clock(clock), .d(switches_0_q), .q(after_0_q));
  assign joined = {switches_1_q[15], after_0_q[15], switches_1_q[14], after_0_q[14], switches_1_q[13],
      after_0_q[13], switches_1_q[12], after_0_q[12], switches_1_q[11], after_0_q[11], switches_1_q[10],
      after_0_q[10], switches_1_q[9], after_0_q[9], switches_1_q[8], after_0_q[8], switches_1_q[7],
      after_0_q[7], switches_1_q[6], after_0_q[6], switches_1_q[5], after_0_q[5], switches_1_q[4],
      after_0_q[4], switches_1_q[3], after_0_q[3], switches_1_q[2], after_0_q[2], switches_1_q[1],
      after_0_q[1], switches_1_q[0], after_0_q[0]};
  assign hold_lanes_0 = lane_0;
  assign hold_beat = joined;
  assign q = hold_beat;
endmodule

// Transposes 2 x 2 squares of bits that lie 2 clock(s) and 2 position(s) apart. Latency 3.
module bee_decoder__commutator_2 (
  input  wire        clock,          // The clock.
  input  wire        digit_is_zero,  // The next clock has a beat whose digit is zero.
  input  wire [31:0] d,              // A beat.
  output wire [31:0] q               // A beat, with the digits exchanged.
);
  // Exchanges one digit of the beat's number with one digit of the position. The positions whose digit is a
  // are lane a. What comes on lane a while the beat's digit is b waits a units of time, crosses to lane b,
  // and waits there for what is left of the latency.

  reg  [3:0]  history;  // digit_is_zero in the clocks before. Lane a crosses to lane b, a + b units after it.
  wire [1:0]  crosses_to_0, crosses_to_1;
  wire [15:0] lane_0, lane_1;
  wire [31:0] joined;
  wire [15:0] hold_lanes_0, hold_lanes_1;
  wire [31:0] hold_beat;
  wire [15:0] switches_0_q, switches_1_q;
  wire [15:0] after_0_q;

  always @(posedge clock) history <= {history[2:0], digit_is_zero};
  assign crosses_to_0 = {history[1], digit_is_zero};
  assign crosses_to_1 = {history[3], history[1]};
  assign lane_0 = {d[29:28], d[25:24], d[21:20], d[17:16], d[13:12], d[9:8], d[5:4], d[1:0]};
  assign lane_1 = {d[31:30], d[27:26], d[23:22], d[19:18], d[15:14], d[11:10], d[7:6], d[3:2]};
  bee_decoder__delay #(.WIDTH(16), .CLOCKS(2)) u_before_1 (.clock(clock), .d(lane_1), .q(hold_lanes_1));

  bee_decoder__selector_2x16 u_switches_0 (
    .clock(clock),
    .select(crosses_to_0),
    .choices_0(hold_lanes_0),
    .choices_1(hold_lanes_1),
    .q(switches_0_q)
  );

  bee_decoder__selector_2x16 u_switches_1 (
    .clock(clock),
    .select(crosses_to_1),
    .choices_0(hold_lanes_0),
    .choices_1(hold_lanes_1),
    .q(switches_1_q)
  );

  bee_decoder__delay #(.WIDTH(16), .CLOCKS(2)) u_after_0 (.clock(clock), .d(switches_0_q), .q(after_0_q));
  assign joined = {switches_1_q[15:14], after_0_q[15:14], switches_1_q[13:12], after_0_q[13:12],
      switches_1_q[11:10], after_0_q[11:10], switches_1_q[9:8], after_0_q[9:8], switches_1_q[7:6],
      after_0_q[7:6], switches_1_q[5:4], after_0_q[5:4], switches_1_q[3:2], after_0_q[3:2], switches_1_q[1:0],
      after_0_q[1:0]};
  assign hold_lanes_0 = lane_0;
  assign hold_beat = joined;
  assign q = hold_beat;
endmodule

// Transposes 2 x 2 squares of bits that lie 4 clock(s) and 4 position(s) apart. Latency 5.
module bee_decoder__commutator_4 (
  input  wire        clock,          // The clock.
  input  wire        digit_is_zero,  // The next clock has a beat whose digit is zero.
  input  wire [31:0] d,              // A beat.
  output wire [31:0] q               // A beat, with the digits exchanged.
);
  // Exchanges one digit of the beat's number with one digit of the position. The positions whose digit is a
  // are lane a. What comes on lane a while the beat's digit is b waits a units of time, crosses to lane b,
  // and waits there for what is left of the latency.

  reg  [7:0]  history;  // digit_is_zero in the clocks before. Lane a crosses to lane b, a + b units after it.
  wire [1:0]  crosses_to_0, crosses_to_1;
  wire [15:0] lane_0, lane_1;
  wire [31:0] joined;
  wire [15:0] hold_lanes_0, hold_lanes_1;
  wire [31:0] hold_beat;
  wire [15:0] switches_0_q, switches_1_q;
  wire [15:0] after_0_q;

  always @(posedge clock) history <= {history[6:0], digit_is_zero};
  assign crosses_to_0 = {history[3], digit_is_zero};
  assign crosses_to_1 = {history[7], history[3]};
  assign lane_0 = {d[27:24], d[19:16], d[11:8], d[3:0]};
  assign lane_1 = {d[31:28], d[23:20], d[15:12], d[7:4]};
  bee_decoder__delay #(.WIDTH(16), .CLOCKS(4)) u_before_1 (.clock(clock), .d(lane_1), .q(hold_lanes_1));

  bee_decoder__selector_2x16 u_switches_0 (
    .clock(clock),
    .select(crosses_to_0),
    .choices_0(hold_lanes_0),
    .choices_1(hold_lanes_1),
    .q(switches_0_q)
  );

  bee_decoder__selector_2x16 u_switches_1 (
    .clock(clock),
    .select(crosses_to_1),
    .choices_0(hold_lanes_0),
    .choices_1(hold_lanes_1),
    .q(switches_1_q)
  );

  bee_decoder__delay #(.WIDTH(16), .CLOCKS(4)) u_after_0 (.clock(clock), .d(switches_0_q), .q(after_0_q));
  assign joined = {switches_1_q[15:12], after_0_q[15:12], switches_1_q[11:8], after_0_q[11:8],
      switches_1_q[7:4], after_0_q[7:4], switches_1_q[3:0], after_0_q[3:0]};
  assign hold_lanes_0 = lane_0;
  assign hold_beat = joined;
  assign q = hold_beat;
endmodule

// Transposes 2 x 2 squares of bits that lie 8 clock(s) and 8 position(s) apart. Latency 9.
module bee_decoder__commutator_8 (
  input  wire        clock,          // The clock.
  input  wire        digit_is_zero,  // The next clock has a beat whose digit is zero.
  input  wire [31:0] d,              // A beat.
  output wire [31:0] q               // A beat, with the digits exchanged.
);
  // Exchanges one digit of the beat's number with one digit of the position. The positions whose digit is a
  // are lane a. What comes on lane a while the beat's digit is b waits a units of time, crosses to lane b,
  // and waits there for what is left of the latency.

  reg  [15:0] history;  // digit_is_zero in the clocks before. Lane a crosses to lane b, a + b units after it.
  wire [1:0]  crosses_to_0, crosses_to_1;
  wire [15:0] lane_0, lane_1;
  wire [31:0] joined;
  wire [15:0] hold_lanes_0, hold_lanes_1;
  wire [31:0] hold_beat;
  wire [15:0] switches_0_q, switches_1_q;
  wire [15:0] after_0_q;

  always @(posedge clock) history <= {history[14:0], digit_is_zero};
  assign crosses_to_0 = {history[7], digit_is_zero};
  assign crosses_to_1 = {history[15], history[7]};
  assign lane_0 = {d[23:16], d[7:0]};
  assign lane_1 = {d[31:24], d[15:8]};
  bee_decoder__delay #(.WIDTH(16), .CLOCKS(8)) u_before_1 (.clock(clock), .d(lane_1), .q(hold_lanes_1));

  bee_decoder__selector_2x16 u_switches_0 (
    .clock(clock),
    .select(crosses_to_0),
    .choices_0(hold_lanes_0),
    .choices_1(hold_lanes_1),
    .q(switches_0_q)
  );

  bee_decoder__selector_2x16 u_switches_1 (
    .clock(clock),
    .select(crosses_to_1),
    .choices_0(hold_lanes_0),
    .choices_1(hold_lanes_1),
    .q(switches_1_q)
  );

  bee_decoder__delay #(.WIDTH(16), .CLOCKS(8)) u_after_0 (.clock(clock), .d(switches_0_q), .q(after_0_q));
  assign joined = {switches_1_q[15:8], after_0_q[15:8], switches_1_q[7:0], after_0_q[7:0]};
  assign hold_lanes_0 = lane_0;
  assign hold_beat = joined;
  assign q = hold_beat;
endmodule

// Every RAM is an instance of this module, which a macro can replace. It has a write port and a registered
// read port. What it gives for the address that is being written is never used, and nor is what it holds at
// power-up.
module bee_decoder__ram #(
  parameter WIDTH    = 1,
  parameter DEPTH    = 2,  // At least 2.
  parameter IN_BLOCK = 0   // 1 asks an FPGA's tools for block RAM. A macro ignores it.
) (
  input  wire                     clock,          // The clock of both ports.
  input  wire                     write,          // d is written.
  input  wire [$clog2(DEPTH)-1:0] write_address,  // Where it is written.
  input  wire [WIDTH-1:0]         d,              // The word to write.
  input  wire                     read,           // q takes a word, where it would otherwise hold.
  input  wire [$clog2(DEPTH)-1:0] read_address,   // The word that it takes.
  output reg  [WIDTH-1:0]         q               // The word last read.
);
  generate
    if (IN_BLOCK != 0) begin : in_block
      (* no_rw_check, ram_style = "block", ramstyle = "no_rw_check" *) reg [WIDTH-1:0] words [0:DEPTH-1];
      always @(posedge clock) begin
        if (write) words[write_address] <= d;
        if (read) q <= words[read_address];
      end
    end else begin : anywhere
      (* no_rw_check, ramstyle = "no_rw_check" *) reg [WIDTH-1:0] words [0:DEPTH-1];
      always @(posedge clock) begin
        if (write) words[write_address] <= d;
        if (read) q <= words[read_address];
      end
    end
  endgenerate
endmodule

// 8 page(s) of 32 x 32 bits, written by rows and read by columns. Read latency 21.
module bee_decoder__transposer (
  input  wire        clock,       // The clock.
  input  wire        write,       // rows is to be stored in the next clock.
  input  wire [2:0]  write_page,  // Its page.
  input  wire [4:0]  write_beat,  // Its beat.
  input  wire [31:0] rows,        // A row for each lane, a clock after write.
  input  wire        read,        // A beat of columns is asked for.
  input  wire [2:0]  read_page,   // Its page.
  input  wire [4:0]  read_beat,   // Its beat.
  output wire [31:0] columns      // A column for each lane, the read latency later.
);
  // Pages of bits. Rows may be written in any order, with gaps. Columns are read in order, in one unbroken
  // burst.

  localparam [7:0] FIRST_BEATS_1 = 8'd16;  // The first beat of each row of tiles.
  localparam [4:0] DIGIT_MASKS_0 = 5'd1;   // The bits of a beat's number that each commutator serves.
  localparam [4:0] DIGIT_MASKS_1 = 5'd2;
  localparam [4:0] DIGIT_MASKS_2 = 5'd4;
  localparam [4:0] DIGIT_MASKS_3 = 5'd8;

  wire [15:0] slice_0, slice_1;
  wire [7:0]  read_address_d;
  wire [15:0] banks_0;
  wire [7:0]  banks_1_read_address;
  wire [15:0] banks_1;
  wire [31:0] fetched;
  wire        read_tile_d;
  wire [31:0] skew_q;
  wire        write_later_q;
  wire [7:0]  write_address_q;
  wire [31:0] unskew_q;
  wire        zero_digits_0_q, zero_digits_1_q, zero_digits_2_q, zero_digits_3_q;
  wire [31:0] commutators_0_q, commutators_1_q, commutators_2_q;

  bee_decoder__shuffle u_skew (
    .clock(clock),
    .key(write_beat[4]),
    .d(rows),
    .q(skew_q)
  );

  assign slice_0 = skew_q[15:0];
  assign slice_1 = skew_q[31:16];
  bee_decoder__delay #(.WIDTH(1), .CLOCKS(2)) u_write_later (.clock(clock), .d(write), .q(write_later_q));

  bee_decoder__delay #(.WIDTH(8), .CLOCKS(2)) u_write_address (
    .clock(clock), .d({write_page, write_beat}), .q(write_address_q)
  );

  assign read_address_d = {read_page, read_beat};

  bee_decoder__ram #(.WIDTH(16), .DEPTH(256)) u_banks_0 (
    .clock(clock),
    .write(write_later_q),
    .write_address(write_address_q),
    .d(slice_0),
    .read(1'b1),
    .read_address(read_address_d),
    .q(banks_0)
  );

  assign banks_1_read_address = read_address_d ^ FIRST_BEATS_1;

  bee_decoder__ram #(.WIDTH(16), .DEPTH(256)) u_banks_1 (
    .clock(clock),
    .write(write_later_q),
    .write_address(write_address_q),
    .d(slice_1),
    .read(1'b1),
    .read_address(banks_1_read_address),
    .q(banks_1)
  );

  assign fetched = {banks_1, banks_0};
  assign read_tile_d = read_beat[4];

  bee_decoder__shuffle u_unskew (
    .clock(clock),
    .key(read_tile_d),
    .d(fetched),
    .q(unskew_q)
  );

  // For each commutator: its digit of the beat's number is zero.
  bee_decoder__delay #(.WIDTH(1), .CLOCKS(1)) u_zero_digits_0 (
    .clock(clock), .d(read & ~(|(read_beat & DIGIT_MASKS_0))), .q(zero_digits_0_q)
  );

  bee_decoder__delay #(.WIDTH(1), .CLOCKS(3)) u_zero_digits_1 (
    .clock(clock), .d(read & ~(|(read_beat & DIGIT_MASKS_1))), .q(zero_digits_1_q)
  );

  bee_decoder__delay #(.WIDTH(1), .CLOCKS(6)) u_zero_digits_2 (
    .clock(clock), .d(read & ~(|(read_beat & DIGIT_MASKS_2))), .q(zero_digits_2_q)
  );

  bee_decoder__delay #(.WIDTH(1), .CLOCKS(11)) u_zero_digits_3 (
    .clock(clock), .d(read & ~(|(read_beat & DIGIT_MASKS_3))), .q(zero_digits_3_q)
  );

  bee_decoder__commutator_1 u_commutators_0 (
    .clock(clock),
    .digit_is_zero(zero_digits_0_q),
    .d(unskew_q),
    .q(commutators_0_q)
  );

  bee_decoder__commutator_2 u_commutators_1 (
    .clock(clock),
    .digit_is_zero(zero_digits_1_q),
    .d(commutators_0_q),
    .q(commutators_1_q)
  );

  bee_decoder__commutator_4 u_commutators_2 (
    .clock(clock),
    .digit_is_zero(zero_digits_2_q),
    .d(commutators_1_q),
    .q(commutators_2_q)
  );

  bee_decoder__commutator_8 u_commutators_3 (
    .clock(clock),
    .digit_is_zero(zero_digits_3_q),
    .d(commutators_2_q),
    .q(columns)
  );
endmodule

// Counts up to 2 things that come and go.
module bee_decoder__gauge_2 (
  input  wire clock,  // The clock.
  input  wire reset,  // Back to none.
  input  wire up,     // One comes. Never while full, unless one goes.
  input  wire down,   // One goes. With none there, nothing happens.
  output wire full    // There is no room for another.
);
  reg  [1:0] level;  // Bit i: there are more than i.

  always @(posedge clock) begin
    if (reset) begin
      level <= 2'd0;
    end else if (up && !down) begin
      level <= {level[0], 1'b1};
    end else if (down && !up) begin
      level <= {1'b0, level[1]};
    end
  end

  assign full = level[1];
endmodule

// A delay line for a flag, with a reset. Latency CLOCKS.
module bee_decoder__pulse_delay #(
  parameter CLOCKS = 1  // At least 1.
) (
  input  wire clock,  // The clock.
  input  wire reset,  // Wipes the flags on their way.
  input  wire d,      // The flag.
  output wire q       // The same, CLOCKS clocks later.
);
  reg [CLOCKS-1:0] line;  // The newest flag is bit 0.

  always @(posedge clock) begin
    if (reset) begin
      line <= {CLOCKS{1'b0}};
    end else begin
      line    <= line << 1;
      line[0] <= d;
    end
  end

  assign q = line[CLOCKS-1];
endmodule

// Counts up to 2 things that come and go.
module bee_decoder__gauge_2_2 (
  input  wire clock,  // The clock.
  input  wire reset,  // Back to none.
  input  wire up,     // One comes. Never while full, unless one goes.
  input  wire down,   // One goes. With none there, nothing happens.
  output wire any     // There is at least one.
);
  reg  [1:0] level;  // Bit i: there are more than i.

  always @(posedge clock) begin
    if (reset) begin
      level <= 2'd0;
    end else if (up && !down) begin
      level <= {level[0], 1'b1};
    end else if (down && !up) begin
      level <= {1'b0, level[1]};
    end
  end

  assign any = level[0];
endmodule

// Grants ready passes round robin, and runs each for 32 beats.
module bee_decoder__issuer (
  input  wire       clock,  // The clock.
  input  wire       reset,  // Ends any pass.
  input  wire       ready,  // A bit for each requester, to be dropped in the clock after its start.
  output wire       start,  // The requester whose pass begins in the next clock.
  output wire       valid,  // A pass is running.
  output wire [4:0] beat,   // The number of the beat, and zero between passes.
  output wire       last    // This is the last beat of the pass.
);
  reg  choice;
  reg  running;
  wire beats_last;

  always @(posedge clock) choice <= ready & ~(ready - 1'b1);

  always @(posedge clock) begin
    if (reset) begin
      running <= 1'b0;
    end else if (!running || beats_last) begin
      running <= start;
    end
  end

  bee_decoder__counter_32_2 u_beats (
    .clock(clock),
    .clear(reset),
    .advance(running),
    .value(beat),
    .last(beats_last)
  );

  assign start = (~running | beats_last) & (choice & ready);
  assign valid = running;
  assign last = running & beats_last;
endmodule

// Turns rows of 5-bit LLRs into columns, in 5 strips.
module bee_decoder__strips (
  input  wire         clock,                 // The clock.
  input  wire         reset,                 // Drops the frame.
  input  wire         offered,               // A beat is on offer, and there is a slot for it.
  output wire         accepts,               // A beat that is on offer is taken.
  output wire         between_beats,         // planes may change at the end of this clock.
  input  wire [159:0] planes,                // The bit planes of the beat last taken.
  input  wire         closed,                // That beat ended its frame.
  output wire [4:0]   column,                // A bit for each strip: column_bits belongs to it.
  output wire [4:0]   column_beat,           // The beat of column_bits.
  output wire [31:0]  column_bits,           // One strip of a beat of columns.
  output wire         finished,              // The frame's last columns have been given.
  // The transposer's other user, if it has one.
  input  wire         loan_0_write,          // rows is to be stored in the next clock. The loader gives way
                                             // at once.
  input  wire [6:0]   loan_0_write_address,  // Its {page, beat}.
  input  wire [31:0]  loan_0_rows,           // A row for each lane, a clock after write.
  input  wire         loan_0_claim,          // The borrower wants the read port, or is using it.
  output wire         loan_0_yielded,        // The loader has left the read port, and stays away while it is
                                             // claimed.
  input  wire         loan_0_read,           // A beat of columns is asked for.
  input  wire [6:0]   loan_0_read_address,   // Its {page, beat}.
  output wire [31:0]  loan_0_columns         // A column for each lane, the transposer's read latency later.
);
  localparam [2:0] LENT_PAGE = 3'd4;
  localparam [5:0] LENT_CHOICE = 6'd32;  // The borrower's choice of the selector, and its first page.

  reg  [4:0]  turn;   // The plane that goes next, one-hot.
  wire        last_plane;
  wire        may_send;
  wire        sends;
  wire        ends_strip;
  wire [31:0] plane_0, plane_1, plane_2, plane_3, plane_4;
  reg         writing;
  reg  [2:0]  written_page;
  reg  [4:0]  written_beat;
  reg  [4:0]  strip;  // The strip whose columns come next, one-hot.
  reg  [4:0]  given_strip;
  reg  [4:0]  given_beat;
  reg         has_yielded;
  wire [31:0] selector_q;
  wire [4:0]  line_value;
  wire        line_last;
  wire        write_page_value;
  wire        filled_full;
  wire        stored_q;
  wire        unread_any;
  wire        issuer_start, issuer_valid;
  wire [4:0]  issuer_beat;
  wire        issuer_last;
  wire        read_page_value;
  wire        column_due_q;
  wire [4:0]  column_beats_value;
  wire        column_beats_last;

  always @(posedge clock) begin
    if (reset) begin
      turn <= 5'd1;
    end else if (sends) begin
      turn <= {turn[3:0], last_plane};
    end
  end

  assign last_plane = turn[4];
  assign may_send = ~filled_full & ~loan_0_write;
  assign sends = (offered & accepts) | (~between_beats & may_send);
  assign ends_strip = sends & (line_last | (last_plane & closed));
  assign plane_0 = planes[31:0];
  assign plane_1 = planes[63:32];
  assign plane_2 = planes[95:64];
  assign plane_3 = planes[127:96];
  assign plane_4 = planes[159:128];

  bee_decoder__selector_6x32 u_selector (
    .clock(clock),
    .select(loan_0_write ? LENT_CHOICE : {1'b0, turn}),
    .choices_0(plane_0),
    .choices_1(plane_1),
    .choices_2(plane_2),
    .choices_3(plane_3),
    .choices_4(plane_4),
    .choices_5(loan_0_rows),
    .q(selector_q)
  );

  // The beat, and the page, that the next plane is stored as.
  bee_decoder__counter_32_2 u_line (
    .clock(clock),
    .clear(reset | ends_strip),
    .advance(sends),
    .value(line_value),
    .last(line_last)
  );

  bee_decoder__counter_2 u_write_page (
    .clock(clock),
    .clear(reset),
    .advance(ends_strip),
    .value(write_page_value)
  );

  always @(posedge clock) begin
    if (loan_0_write) begin
      writing <= 1'b1;
      written_page <= LENT_PAGE | {1'b0, loan_0_write_address[6:5]};
      written_beat <= loan_0_write_address[4:0];
    end else begin
      writing <= sends;
      written_page <= {2'd0, write_page_value};
      written_beat <= line_value;
    end
  end

  bee_decoder__transposer u_transposer (
    .clock(clock),
    .write(writing),
    .write_page(written_page),
    .write_beat(written_beat),
    .rows(selector_q),
    .read(loan_0_read | issuer_valid),
    .read_page(loan_0_read ? (LENT_PAGE | {1'b0, loan_0_read_address[6:5]}) : {2'd0, read_page_value}),
    .read_beat(loan_0_read ? loan_0_read_address[4:0] : issuer_beat),
    .columns(column_bits)
  );

  // The strips that hold a page, and those that wait to be read.
  bee_decoder__gauge_2 u_filled (
    .clock(clock),
    .reset(reset),
    .up(ends_strip),
    .down(issuer_last),
    .full(filled_full)
  );

  bee_decoder__pulse_delay #(.CLOCKS(3)) u_stored (
    .clock(clock), .reset(reset), .d(ends_strip), .q(stored_q)
  );

  bee_decoder__gauge_2_2 u_unread (
    .clock(clock),
    .reset(reset),
    .up(stored_q),
    .down(issuer_start),
    .any(unread_any)
  );

  bee_decoder__issuer u_issuer (
    .clock(clock),
    .reset(reset),
    .ready(unread_any & ~loan_0_claim),
    .start(issuer_start),
    .valid(issuer_valid),
    .beat(issuer_beat),
    .last(issuer_last)
  );

  bee_decoder__counter_2 u_read_page (
    .clock(clock),
    .clear(reset),
    .advance(issuer_last),
    .value(read_page_value)
  );

  // The next clock gives columns.
  bee_decoder__pulse_delay #(.CLOCKS(20)) u_column_due (
    .clock(clock), .reset(reset), .d(issuer_valid), .q(column_due_q)
  );

  bee_decoder__counter_32_2 u_column_beats (
    .clock(clock),
    .clear(reset),
    .advance(column_due_q),
    .value(column_beats_value),
    .last(column_beats_last)
  );

  always @(posedge clock) begin
    if (reset || finished) begin
      strip <= 5'd1;
    end else if (column_due_q && column_beats_last) begin
      strip <= {strip[3:0], 1'b0};
    end
  end

  always @(posedge clock) begin
    given_strip <= strip & {5{column_due_q}};
    given_beat <= column_beats_value;
  end

  bee_decoder__pulse_delay #(.CLOCKS(22)) u_emptied (
    .clock(clock), .reset(reset), .d(issuer_last & closed & between_beats & ~filled_full), .q(finished)
  );

  always @(posedge clock) has_yielded <= loan_0_claim & ~issuer_valid;
  assign accepts = between_beats & may_send & ~column_due_q;
  assign between_beats = turn[0];
  assign column = given_strip;
  assign column_beat = given_beat;
  assign loan_0_yielded = has_yielded;
  assign loan_0_columns = column_bits;
endmodule

// 2 slots of channel LLRs, by rows and by columns. Latency 1.
module bee_decoder__llr_bank (
  input  wire         clock,           // The clock.
  input  wire         row,             // Store row_planes.
  input  wire [5:0]   row_address,     // Their {slot, beat}.
  input  wire [159:0] row_planes,      // The bit planes of a beat of rows.
  input  wire [4:0]   column,          // A bit for each strip: store column_bits as that strip's.
  input  wire [5:0]   column_address,  // Their {slot, beat}.
  input  wire [31:0]  column_bits,     // One strip of a beat of columns.
  input  wire [6:0]   address,         // The {slot, beat} to read. In a bank of rows and columns, {slot,
                                       // beat, by_columns}.
  output wire [159:0] planes           // The bit planes there, the sign first.
);
  localparam SIDE_BITS = 1'b1;  // The bits below {slot, beat} in an address, and also their value for
                                // columns.

  wire [31:0]  row_parts_0, row_parts_1, row_parts_2, row_parts_3, row_parts_4;
  wire [31:0]  column_parts_0, column_parts_1, column_parts_2, column_parts_3, column_parts_4;
  wire [6:0]   parts_0_write_address;
  wire [31:0]  parts_0_d, parts_0;
  wire [6:0]   parts_1_write_address;
  wire [31:0]  parts_1_d, parts_1;
  wire [6:0]   parts_2_write_address;
  wire [31:0]  parts_2_d, parts_2;
  wire [6:0]   parts_3_write_address;
  wire [31:0]  parts_3_d, parts_3;
  wire [6:0]   parts_4_write_address;
  wire [31:0]  parts_4_d, parts_4;
  wire [159:0] joined;

  assign row_parts_0 = {row_planes[133:128], row_planes[101:96], row_planes[69:64], row_planes[38:32],
      row_planes[6:0]};
  assign row_parts_1 = {row_planes[139:134], row_planes[108:102], row_planes[76:70], row_planes[44:39],
      row_planes[12:7]};
  assign row_parts_2 = {row_planes[146:140], row_planes[114:109], row_planes[82:77], row_planes[50:45],
      row_planes[19:13]};
  assign row_parts_3 = {row_planes[152:147], row_planes[120:115], row_planes[89:83], row_planes[57:51],
      row_planes[25:20]};
  assign row_parts_4 = {row_planes[159:153], row_planes[127:121], row_planes[95:90], row_planes[63:58],
      row_planes[31:26]};
  assign column_parts_0 = {column_bits[29], column_bits[24], column_bits[19], column_bits[14],
      column_bits[9], column_bits[4], column_bits[28], column_bits[23], column_bits[18], column_bits[13],
      column_bits[8], column_bits[3], column_bits[27], column_bits[22], column_bits[17], column_bits[12],
      column_bits[7], column_bits[2], column_bits[31], column_bits[26], column_bits[21], column_bits[16],
      column_bits[11], column_bits[6], column_bits[1], column_bits[30], column_bits[25], column_bits[20],
      column_bits[15], column_bits[10], column_bits[5], column_bits[0]};
  assign column_parts_1 = {column_bits[27], column_bits[22], column_bits[17], column_bits[12],
      column_bits[7], column_bits[2], column_bits[31], column_bits[26], column_bits[21], column_bits[16],
      column_bits[11], column_bits[6], column_bits[1], column_bits[30], column_bits[25], column_bits[20],
      column_bits[15], column_bits[10], column_bits[5], column_bits[0], column_bits[29], column_bits[24],
      column_bits[19], column_bits[14], column_bits[9], column_bits[4], column_bits[28], column_bits[23],
      column_bits[18], column_bits[13], column_bits[8], column_bits[3]};
  assign column_parts_2 = {column_bits[30], column_bits[25], column_bits[20], column_bits[15],
      column_bits[10], column_bits[5], column_bits[0], column_bits[29], column_bits[24], column_bits[19],
      column_bits[14], column_bits[9], column_bits[4], column_bits[28], column_bits[23], column_bits[18],
      column_bits[13], column_bits[8], column_bits[3], column_bits[27], column_bits[22], column_bits[17],
      column_bits[12], column_bits[7], column_bits[2], column_bits[31], column_bits[26], column_bits[21],
      column_bits[16], column_bits[11], column_bits[6], column_bits[1]};
  assign column_parts_3 = {column_bits[28], column_bits[23], column_bits[18], column_bits[13],
      column_bits[8], column_bits[3], column_bits[27], column_bits[22], column_bits[17], column_bits[12],
      column_bits[7], column_bits[2], column_bits[31], column_bits[26], column_bits[21], column_bits[16],
      column_bits[11], column_bits[6], column_bits[1], column_bits[30], column_bits[25], column_bits[20],
      column_bits[15], column_bits[10], column_bits[5], column_bits[0], column_bits[29], column_bits[24],
      column_bits[19], column_bits[14], column_bits[9], column_bits[4]};
  assign column_parts_4 = {column_bits[31], column_bits[26], column_bits[21], column_bits[16],
      column_bits[11], column_bits[6], column_bits[1], column_bits[30], column_bits[25], column_bits[20],
      column_bits[15], column_bits[10], column_bits[5], column_bits[0], column_bits[29], column_bits[24],
      column_bits[19], column_bits[14], column_bits[9], column_bits[4], column_bits[28], column_bits[23],
      column_bits[18], column_bits[13], column_bits[8], column_bits[3], column_bits[27], column_bits[22],
      column_bits[17], column_bits[12], column_bits[7], column_bits[2]};
  assign parts_0_write_address = row ? {row_address, 1'b0} : {column_address, SIDE_BITS};
  assign parts_0_d = row ? row_parts_0 : column_parts_0;

  bee_decoder__ram #(.WIDTH(32), .DEPTH(128)) u_parts_0 (
    .clock(clock),
    .write(row ? row : column[0]),
    .write_address(parts_0_write_address),
    .d(parts_0_d),
    .read(1'b1),
    .read_address(address),
    .q(parts_0)
  );

  assign parts_1_write_address = row ? {row_address, 1'b0} : {column_address, SIDE_BITS};
  assign parts_1_d = row ? row_parts_1 : column_parts_1;

  bee_decoder__ram #(.WIDTH(32), .DEPTH(128)) u_parts_1 (
    .clock(clock),
    .write(row ? row : column[1]),
    .write_address(parts_1_write_address),
    .d(parts_1_d),
    .read(1'b1),
    .read_address(address),
    .q(parts_1)
  );

  assign parts_2_write_address = row ? {row_address, 1'b0} : {column_address, SIDE_BITS};
  assign parts_2_d = row ? row_parts_2 : column_parts_2;

  bee_decoder__ram #(.WIDTH(32), .DEPTH(128)) u_parts_2 (
    .clock(clock),
    .write(row ? row : column[2]),
    .write_address(parts_2_write_address),
    .d(parts_2_d),
    .read(1'b1),
    .read_address(address),
    .q(parts_2)
  );

  assign parts_3_write_address = row ? {row_address, 1'b0} : {column_address, SIDE_BITS};
  assign parts_3_d = row ? row_parts_3 : column_parts_3;

  bee_decoder__ram #(.WIDTH(32), .DEPTH(128)) u_parts_3 (
    .clock(clock),
    .write(row ? row : column[3]),
    .write_address(parts_3_write_address),
    .d(parts_3_d),
    .read(1'b1),
    .read_address(address),
    .q(parts_3)
  );

  assign parts_4_write_address = row ? {row_address, 1'b0} : {column_address, SIDE_BITS};
  assign parts_4_d = row ? row_parts_4 : column_parts_4;

  bee_decoder__ram #(.WIDTH(32), .DEPTH(128)) u_parts_4 (
    .clock(clock),
    .write(row ? row : column[4]),
    .write_address(parts_4_write_address),
    .d(parts_4_d),
    .read(1'b1),
    .read_address(address),
    .q(parts_4)
  );

  assign joined = {parts_4[31:25], parts_3[31:26], parts_2[31:25], parts_1[31:26], parts_0[31:26],
      parts_4[24:18], parts_3[25:20], parts_2[24:19], parts_1[25:19], parts_0[25:20], parts_4[17:12],
      parts_3[19:13], parts_2[18:13], parts_1[18:12], parts_0[19:14], parts_4[11:6], parts_3[12:6],
      parts_2[12:7], parts_1[11:6], parts_0[13:7], parts_4[5:0], parts_3[5:0], parts_2[6:0], parts_1[5:0],
      parts_0[6:0]};
  assign planes = joined;
endmodule

// Loads 2 slots in turn with 5 bit plane(s) of channel LLRs.
module bee_decoder__llr_store (
  input  wire         clock,                 // The clock.
  input  wire         reset,                 // Drops the frame that is coming in, and goes back to slot 0.
  // The frames' LLRs.
  input  wire [159:0] llrs_tdata,            // A beat of data.
  input  wire         llrs_tvalid,           // The source offers a beat.
  output wire         llrs_tready,           // The sink takes a beat that is on offer.
  input  wire         llrs_tlast,            // The beat is the last of its frame or block.
  input  wire         room,                  // slot may be filled.
  output wire         slot,                  // The slot that is being filled, or is next.
  output wire         rows_loaded,           // slot now holds all the rows of a frame. A frame that was cut
                                             // short is dropped.
  output wire         finishing,             // The frame's last beat has come, and its columns are still on
                                             // their way.
  output wire         loaded,                // slot now holds the whole frame.
  input  wire [6:0]   addresses_0,           // For each bank: the address to read.
  output wire [159:0] planes_0,              // For each bank: the bit planes there.
  // The transposer's other user, if it has one.
  input  wire         loan_0_write,          // rows is to be stored in the next clock. The loader gives way
                                             // at once.
  input  wire [6:0]   loan_0_write_address,  // Its {page, beat}.
  input  wire [31:0]  loan_0_rows,           // A row for each lane, a clock after write.
  input  wire         loan_0_claim,          // The borrower wants the read port, or is using it.
  output wire         loan_0_yielded,        // The loader has left the read port, and stays away while it is
                                             // claimed.
  input  wire         loan_0_read,           // A beat of columns is asked for.
  input  wire [6:0]   loan_0_read_address,   // Its {page, beat}.
  output wire [31:0]  loan_0_columns         // A column for each lane, the transposer's read latency later.
);
  // Fills its slots in turn. Plane 0 of an LLR is its sign, and the others follow from the lowest.

  wire [159:0] incoming;
  wire [159:0] signs;  // Each LLR's sign beside its other bits, if they are to become its magnitude.
  reg  [159:0] held;
  reg          row;
  reg  [5:0]   row_address;
  reg          closed;
  reg          whole;
  wire [4:0]   framer_beat;
  wire         framer_closes, framer_completes;
  wire         strips_0_accepts, strips_0_between_beats;
  wire [4:0]   strips_0_column, strips_0_column_beat;
  wire [31:0]  strips_0_column_bits;
  wire         strips_0_finished;

  bee_decoder__framer_2 u_framer (
    .clock(clock),
    .reset(reset),
    .take(llrs_tvalid & llrs_tready),
    .tlast(llrs_tlast),
    .beat(framer_beat),
    .closes(framer_closes),
    .completes(framer_completes)
  );

  assign incoming[159:128] = {llrs_tdata[158], llrs_tdata[153], llrs_tdata[148], llrs_tdata[143],
      llrs_tdata[138], llrs_tdata[133], llrs_tdata[128], llrs_tdata[123], llrs_tdata[118], llrs_tdata[113],
      llrs_tdata[108], llrs_tdata[103], llrs_tdata[98], llrs_tdata[93], llrs_tdata[88], llrs_tdata[83],
      llrs_tdata[78], llrs_tdata[73], llrs_tdata[68], llrs_tdata[63], llrs_tdata[58], llrs_tdata[53],
      llrs_tdata[48], llrs_tdata[43], llrs_tdata[38], llrs_tdata[33], llrs_tdata[28], llrs_tdata[23],
      llrs_tdata[18], llrs_tdata[13], llrs_tdata[8], llrs_tdata[3]};
  assign incoming[127:96] = {llrs_tdata[157], llrs_tdata[152], llrs_tdata[147], llrs_tdata[142],
      llrs_tdata[137], llrs_tdata[132], llrs_tdata[127], llrs_tdata[122], llrs_tdata[117], llrs_tdata[112],
      llrs_tdata[107], llrs_tdata[102], llrs_tdata[97], llrs_tdata[92], llrs_tdata[87], llrs_tdata[82],
      llrs_tdata[77], llrs_tdata[72], llrs_tdata[67], llrs_tdata[62], llrs_tdata[57], llrs_tdata[52],
      llrs_tdata[47], llrs_tdata[42], llrs_tdata[37], llrs_tdata[32], llrs_tdata[27], llrs_tdata[22],
      llrs_tdata[17], llrs_tdata[12], llrs_tdata[7], llrs_tdata[2]};
  assign incoming[95:64] = {llrs_tdata[156], llrs_tdata[151], llrs_tdata[146], llrs_tdata[141],
      llrs_tdata[136], llrs_tdata[131], llrs_tdata[126], llrs_tdata[121], llrs_tdata[116], llrs_tdata[111],
      llrs_tdata[106], llrs_tdata[101], llrs_tdata[96], llrs_tdata[91], llrs_tdata[86], llrs_tdata[81],
      llrs_tdata[76], llrs_tdata[71], llrs_tdata[66], llrs_tdata[61], llrs_tdata[56], llrs_tdata[51],
      llrs_tdata[46], llrs_tdata[41], llrs_tdata[36], llrs_tdata[31], llrs_tdata[26], llrs_tdata[21],
      llrs_tdata[16], llrs_tdata[11], llrs_tdata[6], llrs_tdata[1]};
  assign incoming[63:32] = {llrs_tdata[155], llrs_tdata[150], llrs_tdata[145], llrs_tdata[140],
      llrs_tdata[135], llrs_tdata[130], llrs_tdata[125], llrs_tdata[120], llrs_tdata[115], llrs_tdata[110],
      llrs_tdata[105], llrs_tdata[100], llrs_tdata[95], llrs_tdata[90], llrs_tdata[85], llrs_tdata[80],
      llrs_tdata[75], llrs_tdata[70], llrs_tdata[65], llrs_tdata[60], llrs_tdata[55], llrs_tdata[50],
      llrs_tdata[45], llrs_tdata[40], llrs_tdata[35], llrs_tdata[30], llrs_tdata[25], llrs_tdata[20],
      llrs_tdata[15], llrs_tdata[10], llrs_tdata[5], llrs_tdata[0]};
  assign incoming[31:0] = {llrs_tdata[159], llrs_tdata[154], llrs_tdata[149], llrs_tdata[144],
      llrs_tdata[139], llrs_tdata[134], llrs_tdata[129], llrs_tdata[124], llrs_tdata[119], llrs_tdata[114],
      llrs_tdata[109], llrs_tdata[104], llrs_tdata[99], llrs_tdata[94], llrs_tdata[89], llrs_tdata[84],
      llrs_tdata[79], llrs_tdata[74], llrs_tdata[69], llrs_tdata[64], llrs_tdata[59], llrs_tdata[54],
      llrs_tdata[49], llrs_tdata[44], llrs_tdata[39], llrs_tdata[34], llrs_tdata[29], llrs_tdata[24],
      llrs_tdata[19], llrs_tdata[14], llrs_tdata[9], llrs_tdata[4]};
  assign signs[159:128] = {llrs_tdata[159], llrs_tdata[154], llrs_tdata[149], llrs_tdata[144],
      llrs_tdata[139], llrs_tdata[134], llrs_tdata[129], llrs_tdata[124], llrs_tdata[119], llrs_tdata[114],
      llrs_tdata[109], llrs_tdata[104], llrs_tdata[99], llrs_tdata[94], llrs_tdata[89], llrs_tdata[84],
      llrs_tdata[79], llrs_tdata[74], llrs_tdata[69], llrs_tdata[64], llrs_tdata[59], llrs_tdata[54],
      llrs_tdata[49], llrs_tdata[44], llrs_tdata[39], llrs_tdata[34], llrs_tdata[29], llrs_tdata[24],
      llrs_tdata[19], llrs_tdata[14], llrs_tdata[9], llrs_tdata[4]};
  assign signs[127:96] = {llrs_tdata[159], llrs_tdata[154], llrs_tdata[149], llrs_tdata[144],
      llrs_tdata[139], llrs_tdata[134], llrs_tdata[129], llrs_tdata[124], llrs_tdata[119], llrs_tdata[114],
      llrs_tdata[109], llrs_tdata[104], llrs_tdata[99], llrs_tdata[94], llrs_tdata[89], llrs_tdata[84],
      llrs_tdata[79], llrs_tdata[74], llrs_tdata[69], llrs_tdata[64], llrs_tdata[59], llrs_tdata[54],
      llrs_tdata[49], llrs_tdata[44], llrs_tdata[39], llrs_tdata[34], llrs_tdata[29], llrs_tdata[24],
      llrs_tdata[19], llrs_tdata[14], llrs_tdata[9], llrs_tdata[4]};
  assign signs[95:64] = {llrs_tdata[159], llrs_tdata[154], llrs_tdata[149], llrs_tdata[144],
      llrs_tdata[139], llrs_tdata[134], llrs_tdata[129], llrs_tdata[124], llrs_tdata[119], llrs_tdata[114],
      llrs_tdata[109], llrs_tdata[104], llrs_tdata[99], llrs_tdata[94], llrs_tdata[89], llrs_tdata[84],
      llrs_tdata[79], llrs_tdata[74], llrs_tdata[69], llrs_tdata[64], llrs_tdata[59], llrs_tdata[54],
      llrs_tdata[49], llrs_tdata[44], llrs_tdata[39], llrs_tdata[34], llrs_tdata[29], llrs_tdata[24],
      llrs_tdata[19], llrs_tdata[14], llrs_tdata[9], llrs_tdata[4]};
  assign signs[63:32] = {llrs_tdata[159], llrs_tdata[154], llrs_tdata[149], llrs_tdata[144],
      llrs_tdata[139], llrs_tdata[134], llrs_tdata[129], llrs_tdata[124], llrs_tdata[119], llrs_tdata[114],
      llrs_tdata[109], llrs_tdata[104], llrs_tdata[99], llrs_tdata[94], llrs_tdata[89], llrs_tdata[84],
      llrs_tdata[79], llrs_tdata[74], llrs_tdata[69], llrs_tdata[64], llrs_tdata[59], llrs_tdata[54],
      llrs_tdata[49], llrs_tdata[44], llrs_tdata[39], llrs_tdata[34], llrs_tdata[29], llrs_tdata[24],
      llrs_tdata[19], llrs_tdata[14], llrs_tdata[9], llrs_tdata[4]};
  assign signs[31:0] = 32'd0;

  always @(posedge clock) begin
    if (strips_0_between_beats) begin
      held <= incoming ^ signs;
    end
  end

  always @(posedge clock) begin
    if (reset) begin
      row <= 1'b0;
    end else begin
      row <= llrs_tvalid & llrs_tready;
    end
  end

  always @(posedge clock) row_address <= {slot, framer_beat};

  always @(posedge clock) begin
    if (reset || strips_0_finished) begin
      closed <= 1'b0;
    end else if (framer_closes) begin
      closed <= 1'b1;
    end
  end

  always @(posedge clock) begin
    if (framer_closes) begin
      whole <= framer_completes;
    end
  end

  bee_decoder__strips u_strips_0 (
    .clock(clock),
    .reset(reset),
    .offered(llrs_tvalid & room & ~closed),
    .accepts(strips_0_accepts),
    .between_beats(strips_0_between_beats),
    .planes(held),
    .closed(closed),
    .column(strips_0_column),
    .column_beat(strips_0_column_beat),
    .column_bits(strips_0_column_bits),
    .finished(strips_0_finished),
    .loan_0_write(loan_0_write),
    .loan_0_write_address(loan_0_write_address),
    .loan_0_rows(loan_0_rows),
    .loan_0_claim(loan_0_claim),
    .loan_0_yielded(loan_0_yielded),
    .loan_0_read(loan_0_read),
    .loan_0_read_address(loan_0_read_address),
    .loan_0_columns(loan_0_columns)
  );

  bee_decoder__counter_2 u_slots (
    .clock(clock),
    .clear(reset),
    .advance(loaded),
    .value(slot)
  );

  bee_decoder__llr_bank u_banks_0 (
    .clock(clock),
    .row(row),
    .row_address(row_address),
    .row_planes(held),
    .column(strips_0_column),
    .column_address({slot, strips_0_column_beat}),
    .column_bits(strips_0_column_bits),
    .address(addresses_0),
    .planes(planes_0)
  );

  assign llrs_tready = room & ~closed & strips_0_accepts;
  assign rows_loaded = row & closed & whole;
  assign finishing = closed;
  assign loaded = strips_0_finished & whole;
endmodule

// Takes one frame through passes 0 to 24.
module bee_decoder__slot (
  input  wire       clock,         // The clock.
  input  wire       reset,         // Drops the frame.
  input  wire       loaded,        // A frame's rows are here.
  input  wire       may_continue,  // The later passes may.
  input  wire       may_leave,     // A leaving pass may.
  input  wire       start,         // The pass starts in the next clock.
  input  wire       done,          // The pass has left the pipeline.
  input  wire       failed,        // With done: a word failed.
  input  wire       changed,       // With done: a word changed.
  output wire       occupied,      // The slot's memory is in use.
  output wire       ready,         // The next pass can run.
  output wire [4:0] step,          // The number of that pass.
  output wire       leaving,       // It is a leaving pass.
  output wire       sound,         // Every word of the pass before succeeded.
  output wire       left,          // With done: the frame leaves.
  output wire       settles        // With done: this pass and the one before agree, so the frame stops early.
);
  // The progress of one frame through the passes of the main decoders. A pass that may be the frame's last
  // here is *leaving*: its results also go to what comes next, which is the tail or the outlet. So it must
  // wait until that is free.

  localparam [4:0] LAST_STEP = 5'd24;

  reg        holds_frame;
  reg        waiting;
  reg        is_ready;
  reg  [4:0] steps;
  reg        succeeded;

  always @(posedge clock) begin
    if (reset) begin
      holds_frame <= 1'b0;
    end else if (loaded) begin
      holds_frame <= 1'b1;
    end else if (left) begin
      holds_frame <= 1'b0;
    end
  end

  always @(posedge clock) begin
    if (reset) begin
      waiting <= 1'b0;
    end else if (loaded) begin
      waiting <= 1'b1;
    end else if (!left) begin
      if (done) begin
        waiting <= 1'b1;
      end else if (!start && waiting && (steps == 5'd0 || (steps != 5'd0 && may_continue)) && (!leaving ||
          may_leave)) begin
        waiting <= 1'b0;
      end
    end
  end

  always @(posedge clock) begin
    if (reset) begin
      is_ready <= 1'b0;
    end else if (!loaded) begin
      if (!left) begin
        if (!done) begin
          if (start) begin
            is_ready <= 1'b0;
          end else if (waiting && (steps == 5'd0 || (steps != 5'd0 && may_continue)) && (!leaving ||
              may_leave)) begin
            is_ready <= 1'b1;
          end
        end
      end
    end
  end

  always @(posedge clock) begin
    if (!holds_frame) begin
      steps <= 5'd0;
    end else if (done) begin
      if (settles) begin
        steps <= LAST_STEP;
      end else begin
        steps <= steps + 5'd1;
      end
    end
  end

  always @(posedge clock) begin
    if (!holds_frame) begin
      succeeded <= 1'b0;
    end else if (done) begin
      succeeded <= ~failed;
    end
  end

  assign occupied = holds_frame;
  assign ready = is_ready;
  assign step = steps;
  assign leaving = (steps == LAST_STEP);
  assign sound = succeeded;
  assign left = done & (steps == LAST_STEP);
  assign settles = succeeded & ~failed & ~changed;
endmodule

// Grants ready passes round robin, and runs each for 32 beats.
module bee_decoder__issuer_2 (
  input  wire       clock,  // The clock.
  input  wire       reset,  // Ends any pass.
  input  wire [1:0] ready,  // A bit for each requester, to be dropped in the clock after its start.
  output wire [1:0] start,  // The requester whose pass begins in the next clock.
  output wire       valid,  // A pass is running.
  output wire [1:0] owner,  // The requester whose pass this is, one-hot.
  output wire [4:0] beat    // The number of the beat, and zero between passes.
);
  wire [1:0] later;  // The ready requesters that come after the present owner.
  reg  [1:0] choice;
  reg  [1:0] current;
  reg        running;
  wire       beats_last;

  assign later = ready & ~({current[0], 1'b0} - 2'd1);

  always @(posedge clock) begin
    if (|later) begin
      choice <= later & ~(later - 2'd1);
    end else begin
      choice <= ready & ~(ready - 2'd1);
    end
  end

  always @(posedge clock) begin
    if (reset) begin
      current <= 2'd0;
    end else if (|start) begin
      current <= start;
    end
  end

  always @(posedge clock) begin
    if (reset) begin
      running <= 1'b0;
    end else if (!running || beats_last) begin
      running <= |start;
    end
  end

  bee_decoder__counter_32_2 u_beats (
    .clock(clock),
    .clear(reset),
    .advance(running),
    .value(beat),
    .last(beats_last)
  );

  assign start = (!running || beats_last) ? (choice & ready) : 2'd0;
  assign valid = running;
  assign owner = current;
endmodule

// The OR of the choices whose select bit is set.
module bee_decoder__and_or_2x24 (
  input  wire [1:0]  select,                // A bit for each choice.
  input  wire [23:0] choices_0, choices_1,  // What there is to choose from.
  output wire [23:0] q                      // The OR of those that are selected.
);
  wire [23:0] nodes_0, nodes_1, nodes_2;  // A balanced tree: the leaves first, and the root last.

  assign nodes_0 = choices_0 & {24{select[0]}};
  assign nodes_1 = choices_1 & {24{select[1]}};
  assign nodes_2 = nodes_0 | nodes_1;
  assign q = nodes_2;
endmodule

// Shares the word decoders among 2 frames, a pass at a time.
module bee_decoder__schedule (
  input  wire        clock,      // The clock.
  input  wire        reset,      // Drops every frame.
  input  wire        load_slot,  // The slot that the loader is at.
  input  wire        loaded,     // It has just got the last of a frame's rows.
  input  wire        finishing,  // It has yet to get the last of the columns.
  output wire        room,       // It is empty.
  input  wire        exit_free,  // The tail, or without one the outlet, can take a frame.
  output wire        claim,      // The transposer is wanted, or is being read.
  input  wire        yielded,    // If it is the loader's: it may be read while it is claimed.
  output wire        valid,      // A beat is announced.
  output wire [4:0]  beat,       // Its number.
  output wire        slot,       // The slot of its frame.
  output wire [4:0]  step,       // The number of its pass: even for rows, and odd for columns.
  output wire        leaving,    // Its results also go to the tail or the outlet.
  output wire        suspect,    // A word of the frame's pass before failed.
  output wire [15:0] frame,      // The frame's number since reset.
  input  wire        done,       // A pass has left the pipeline.
  input  wire        done_slot,  // With done: its slot.
  input  wire        failed,     // With done: a word failed.
  input  wire        changed,    // With done: a word changed.
  output wire        left        // With done: the frame leaves.
);
  // Announces one beat a clock. Frames leave in the order that they were loaded.

  localparam [15:0] STRIDE = 16'd2;  // The step between the numbers of a slot's frames.

  reg  [15:0] numbers_0, numbers_1;  // Each slot's frame number.
  wire [1:0]  readiness;
  wire [1:0]  departures;
  wire [23:0] states_0, states_1;    // What each slot would announce.
  reg  [23:0] announced;
  wire [4:0]  field_step;
  wire        field_slot, field_leaving, field_sound;
  wire [15:0] field_frame;
  reg         announcing;
  reg  [4:0]  announced_beat;
  reg         claiming;
  wire        slots_0_occupied, slots_0_ready;
  wire [4:0]  slots_0_step;
  wire        slots_0_leaving, slots_0_sound, slots_0_left, slots_0_settles, slots_1_occupied, slots_1_ready;
  wire [4:0]  slots_1_step;
  wire        slots_1_leaving, slots_1_sound, slots_1_left, slots_1_settles;
  wire        oldest_value;
  wire [1:0]  issuer_start;
  wire        issuer_valid;
  wire [1:0]  issuer_owner;
  wire [4:0]  issuer_beat;
  wire [23:0] owner_state_q;

  bee_decoder__slot u_slots_0 (
    .clock(clock),
    .reset(reset),
    .loaded(loaded & ~load_slot),
    .may_continue(~(finishing & ~load_slot)),
    .may_leave(~oldest_value & exit_free),
    .start(issuer_start[0]),
    .done(done & ~done_slot),
    .failed(failed),
    .changed(changed),
    .occupied(slots_0_occupied),
    .ready(slots_0_ready),
    .step(slots_0_step),
    .leaving(slots_0_leaving),
    .sound(slots_0_sound),
    .left(slots_0_left),
    .settles(slots_0_settles)
  );

  bee_decoder__slot u_slots_1 (
    .clock(clock),
    .reset(reset),
    .loaded(loaded & load_slot),
    .may_continue(~(finishing & load_slot)),
    .may_leave(oldest_value & exit_free),
    .start(issuer_start[1]),
    .done(done & done_slot),
    .failed(failed),
    .changed(changed),
    .occupied(slots_1_occupied),
    .ready(slots_1_ready),
    .step(slots_1_step),
    .leaving(slots_1_leaving),
    .sound(slots_1_sound),
    .left(slots_1_left),
    .settles(slots_1_settles)
  );

  always @(posedge clock) begin
    if (reset) begin
      numbers_0 <= 16'd0;
    end else if (slots_0_left) begin
      numbers_0 <= numbers_0 + STRIDE;
    end
  end

  always @(posedge clock) begin
    if (reset) begin
      numbers_1 <= 16'd1;
    end else if (slots_1_left) begin
      numbers_1 <= numbers_1 + STRIDE;
    end
  end

  assign readiness = {slots_1_ready, slots_0_ready};
  assign departures = {slots_1_left, slots_0_left};

  bee_decoder__counter_2 u_oldest (
    .clock(clock),
    .clear(reset),
    .advance(left),
    .value(oldest_value)
  );

  bee_decoder__issuer_2 u_issuer (
    .clock(clock),
    .reset(reset),
    .ready((!(claiming && yielded)) ? 2'd0 : readiness),
    .start(issuer_start),
    .valid(issuer_valid),
    .owner(issuer_owner),
    .beat(issuer_beat)
  );

  assign states_0 = {numbers_0, slots_0_sound, slots_0_leaving, 1'b0, slots_0_step};
  assign states_1 = {numbers_1, slots_1_sound, slots_1_leaving, 1'b1, slots_1_step};

  bee_decoder__and_or_2x24 u_owner_state (
    .select(issuer_owner),
    .choices_0(states_0),
    .choices_1(states_1),
    .q(owner_state_q)
  );

  always @(posedge clock) announced <= owner_state_q;
  assign field_step = announced[4:0];
  assign field_slot = announced[5];
  assign field_leaving = announced[6];
  assign field_sound = announced[7];
  assign field_frame = announced[23:8];

  always @(posedge clock) begin
    if (reset) begin
      announcing <= 1'b0;
    end else begin
      announcing <= issuer_valid;
    end
  end

  always @(posedge clock) announced_beat <= issuer_beat;

  always @(posedge clock) begin
    if (reset) begin
      claiming <= 1'b0;
    end else begin
      claiming <= (|readiness) | issuer_valid;
    end
  end

  assign room = load_slot ? ~slots_1_occupied : (~load_slot & ~slots_0_occupied);
  assign claim = claiming;
  assign valid = announcing;
  assign beat = announced_beat;
  assign slot = field_slot;
  assign step = field_step;
  assign leaving = field_leaving;
  assign suspect = ~field_sound;
  assign frame = field_frame;
  assign left = |departures;

  // Bits that this design has no use for.
  wire unused = &{1'b0, slots_0_settles, slots_1_settles};
endmodule

// The grades of all the words of a pass, for each of 2 page(s).
module bee_decoder__grade_memory (
  input  wire        clock,       // The clock.
  input  wire        grades,      // Planes of one bit for each lane, on each beat of an unbroken pass.
  input  wire        last,        // These are the last grades of a pass that is to be stored.
  input  wire        write_page,  // With last: where to store them.
  input  wire        read_page,   // The page to read.
  output wire [31:0] q            // Planes of one bit for each word, a clock later.
);
  wire [31:0] shifted;
  reg  [31:0] collected;
  reg         complete;
  reg         page;
  reg  [31:0] registers_0, registers_1;  // The pages, if they are few.
  reg  [31:0] picked;

  assign shifted = {grades, collected[31:1]};

  always @(posedge clock) begin
    collected <= shifted;
    complete <= last;
    page <= write_page;
  end

  always @(posedge clock) begin
    if (complete && !page) begin
      registers_0 <= collected;
    end
  end

  always @(posedge clock) begin
    if (complete && page) begin
      registers_1 <= collected;
    end
  end

  always @(posedge clock) begin
    if (read_page) begin
      picked <= registers_1;
    end else begin
      picked <= registers_0;
    end
  end

  assign q = picked;
endmodule

// The messages, grades and channel LLRs that words are made from. Read latency 21.
module bee_decoder__frame_memory (
  input  wire         clock,                 // The clock.
  input  wire         claim,                 // The transposer is wanted, or is being read.
  output wire         yielded,               // It may be read while it is claimed.
  // The loader's transposer, if that holds the messages too.
  output wire         loan_0_write,          // rows is to be stored in the next clock. The loader gives way
                                             // at once.
  output wire [6:0]   loan_0_write_address,  // Its {page, beat}.
  output wire [31:0]  loan_0_rows,           // A row for each lane, a clock after write.
  output wire         loan_0_claim,          // The borrower wants the read port, or is using it.
  input  wire         loan_0_yielded,        // The loader has left the read port, and stays away while it is
                                             // claimed.
  output wire         loan_0_read,           // A beat of columns is asked for.
  output wire [6:0]   loan_0_read_address,   // Its {page, beat}.
  input  wire [31:0]  loan_0_columns,        // A column for each lane, the transposer's read latency later.
  input  wire         read,                  // A beat is announced.
  input  wire         read_slot,             // The slot of its frame.
  input  wire [4:0]   read_beat,             // Its number.
  input  wire         by_columns,            // Its words are columns.
  output wire [6:0]   bank_addresses_0,      // The address for each bank of LLRs.
  input  wire [159:0] bank_planes_0,         // The planes from each bank.
  output wire [31:0]  bits,                  // The crossing messages' bits. In a hard decoder's first pass,
                                             // the channel's.
  output wire [31:0]  grades,                // The planes of their grades.
  output wire [159:0] llrs,                  // The channel's signs, then the planes of its magnitudes.
  input  wire         write,                 // The next clock has results.
  input  wire         write_slot,            // The slot of their frame.
  input  wire [4:0]   write_beat,            // Their beat.
  input  wire         written_by_columns,    // They are columns.
  input  wire [31:0]  results,               // The bits of the results.
  input  wire         result_grades,         // The planes of their grades.
  input  wire         result_last            // They are the last of their pass.
);
  // The messages and grades of each slot's last pass, and the reading of its LLRs. A pass over rows reads
  // page {slot, 0}, and one over columns {slot, 1}. Each writes the other, so the last pass over columns is
  // always there to be delivered.

  reg        result_slot;
  wire [5:0] address;
  wire       grade_slot_q;

  always @(posedge clock) result_slot <= write_slot;
  bee_decoder__delay #(.WIDTH(1), .CLOCKS(20)) u_grade_slot (.clock(clock), .d(read_slot), .q(grade_slot_q));

  bee_decoder__grade_memory u_grade_memory (
    .clock(clock),
    .grades(result_grades),
    .last(result_last),
    .write_page(result_slot),
    .read_page(grade_slot_q),
    .q(grades)
  );

  assign address = {read_slot, read_beat};

  // The addresses, timed for the banks, which are quicker than the transposer.
  bee_decoder__delay #(.WIDTH(7), .CLOCKS(20)) u_addresses_0 (
    .clock(clock), .d({address, by_columns}), .q(bank_addresses_0)
  );

  assign yielded = loan_0_yielded;
  assign loan_0_write = write;
  assign loan_0_write_address = {write_slot, ~written_by_columns, write_beat};
  assign loan_0_rows = results;
  assign loan_0_claim = claim;
  assign loan_0_read = read;
  assign loan_0_read_address = {read_slot, by_columns, read_beat};
  assign bits = loan_0_columns;
  assign llrs = bank_planes_0;
endmodule

// What a message of each grade adds to a channel magnitude in a word, in LLR steps: agree, and minus
// disagree, of bee weights. A step that hears nothing repeats another's row.
module bee_decoder__weights_table (
  input  wire [4:0] address,     // The row to read.
  output wire [4:0] agree_0,     // Its entry in the column agree_0.
  output wire [4:0] agree_1,     // Its entry in the column agree_1.
  output wire [4:0] disagree_0,  // Its entry in the column disagree_0.
  output wire [4:0] disagree_1   // Its entry in the column disagree_1.
);
  function [19:0] row(input [4:0] at);
    case (at)
      //            agree_0  agree_1  disagree_0  disagree_1
      5'd0:  row = {   5'd0,    5'd1,       5'd0,      -5'd4};  // step 0
      5'd1:  row = {   5'd0,    5'd1,       5'd0,      -5'd4};  // step 1: iteration 0, half 0
      5'd2:  row = {   5'd0,    5'd2,       5'd0,      -5'd5};  // step 2: iteration 0, half 1
      5'd3:  row = {  -5'd1,    5'd2,      -5'd1,      -5'd3};  // step 3: iteration 1, half 0
      5'd4:  row = {   5'd0,    5'd2,       5'd0,      -5'd5};  // step 4: iteration 1, half 1
      5'd5:  row = {   5'd0,    5'd2,       5'd0,      -5'd5};  // step 5: iteration 2, half 0
      5'd6:  row = {  -5'd1,    5'd2,      -5'd1,      -5'd3};  // step 6: iteration 2, half 1
      5'd7:  row = {   5'd0,    5'd2,       5'd0,      -5'd6};  // step 7: iteration 3, half 0
      5'd8:  row = {   5'd0,    5'd3,       5'd0,      -5'd6};  // step 8: iteration 3, half 1
      5'd9:  row = {  -5'd1,    5'd3,      -5'd1,      -5'd3};  // step 9: iteration 4, half 0
      5'd10: row = {   5'd0,    5'd3,       5'd0,      -5'd6};  // step 10: iteration 4, half 1
      5'd11: row = {   5'd0,    5'd3,       5'd0,      -5'd6};  // step 11: iteration 5, half 0
      5'd12: row = {  -5'd1,    5'd3,      -5'd1,      -5'd4};  // step 12: iteration 5, half 1
      5'd13: row = {   5'd0,    5'd3,       5'd0,      -5'd7};  // step 13: iteration 6, half 0
      5'd14: row = {   5'd0,    5'd4,       5'd0,      -5'd7};  // step 14: iteration 6, half 1
      5'd15: row = {  -5'd1,    5'd4,      -5'd1,      -5'd4};  // step 15: iteration 7, half 0
      5'd16: row = {   5'd0,    5'd5,       5'd0,      -5'd9};  // step 16: iteration 7, half 1
      5'd17: row = {   5'd0,    5'd6,       5'd0,     -5'd11};  // step 17: iteration 8, half 0
      5'd18: row = {  -5'd1,    5'd9,      -5'd1,      -5'd6};  // step 18: iteration 8, half 1
      5'd19: row = {   5'd0,   5'd13,       5'd0,     -5'd11};  // step 19: iteration 9, half 0
      5'd20: row = {   5'd0,   5'd13,       5'd0,     -5'd11};  // step 20: iteration 9, half 1
      5'd21: row = {   5'd0,    5'd0,     -5'd16,     -5'd16};  // step 21
      5'd22: row = {   5'd0,    5'd0,     -5'd16,     -5'd16};  // step 22
      5'd23: row = {   5'd0,    5'd0,     -5'd16,     -5'd16};  // step 23
      5'd24: row = {   5'd0,    5'd0,     -5'd16,     -5'd16};  // step 24
      default: row = 20'd0;
    endcase
  endfunction

  assign {agree_0, agree_1, disagree_0, disagree_1} = row(address);
endmodule

// Looks up the settings of a step. Latency 2.
module bee_decoder__weights (
  input  wire       clock,                                  // The clock.
  input  wire [4:0] step,                                   // The number of the step.
  output wire [4:0] values_0, values_1, values_2, values_3  // The step's entry in each column.
);
  // A block's columns of the table of steps. A block's step input comes one clock before the word that it
  // belongs to, so that its settings can come from registers.

  wire [4:0] table_agree_0, table_agree_1, table_disagree_0, table_disagree_1;
  reg  [4:0] held_0, held_1, held_2, held_3;
  wire [4:0] step_later_q;

  bee_decoder__delay #(.WIDTH(5), .CLOCKS(1)) u_step_later (.clock(clock), .d(step), .q(step_later_q));

  // What a message of each grade adds to a channel magnitude in a word, in LLR steps: agree, and minus
  // disagree, of bee weights. A step that hears nothing repeats another's row.
  bee_decoder__weights_table u_table (
    .address(step_later_q),
    .agree_0(table_agree_0),
    .agree_1(table_agree_1),
    .disagree_0(table_disagree_0),
    .disagree_1(table_disagree_1)
  );

  always @(posedge clock) begin
    held_0 <= table_agree_0;
    held_1 <= table_agree_1;
    held_2 <= table_disagree_0;
    held_3 <= table_disagree_1;
  end

  assign values_0 = held_0;
  assign values_1 = held_1;
  assign values_2 = held_2;
  assign values_3 = held_3;
endmodule

// Whether a step gives any message a weight.
module bee_decoder__hears_table (
  input  wire [4:0] address,  // The row to read.
  output wire hears           // Its entry in the column hears.
);
  function row(input [4:0] at);
    case (at)
      //           hears
      5'd0:  row =  1'd0;  // step 0
      5'd1:  row =  1'd1;  // step 1
      5'd2:  row =  1'd1;  // step 2
      5'd3:  row =  1'd1;  // step 3
      5'd4:  row =  1'd1;  // step 4
      5'd5:  row =  1'd1;  // step 5
      5'd6:  row =  1'd1;  // step 6
      5'd7:  row =  1'd1;  // step 7
      5'd8:  row =  1'd1;  // step 8
      5'd9:  row =  1'd1;  // step 9
      5'd10: row =  1'd1;  // step 10
      5'd11: row =  1'd1;  // step 11
      5'd12: row =  1'd1;  // step 12
      5'd13: row =  1'd1;  // step 13
      5'd14: row =  1'd1;  // step 14
      5'd15: row =  1'd1;  // step 15
      5'd16: row =  1'd1;  // step 16
      5'd17: row =  1'd1;  // step 17
      5'd18: row =  1'd1;  // step 18
      5'd19: row =  1'd1;  // step 19
      5'd20: row =  1'd1;  // step 20
      5'd21: row =  1'd1;  // step 21
      5'd22: row =  1'd1;  // step 22
      5'd23: row =  1'd1;  // step 23
      5'd24: row =  1'd1;  // step 24
      default: row = 1'd0;
    endcase
  endfunction

  assign hears = row(address);
endmodule

// Whether a step gives any message a weight. Latency 1.
module bee_decoder__hears (
  input  wire       clock,  // The clock.
  input  wire [4:0] step,   // The number of the step.
  output wire       is_set  // The step's bit.
);
  wire table_hears;
  reg  held;

  // Whether a step gives any message a weight.
  bee_decoder__hears_table u_table (.address(step), .hears(table_hears));

  always @(posedge clock) held <= table_hears;
  assign is_set = held;
endmodule

// The weight of each position's message, as bit planes. Latency 2.
module bee_decoder__weigh (
  input  wire         clock,      // The clock.
  input  wire [4:0]   step,       // The number of the step, one clock before the messages.
  input  wire [31:0]  disagrees,  // The messages whose bit is not the channel's.
  input  wire [31:0]  grades,     // The planes of the messages' grades.
  output wire [159:0] weights     // The planes of the weights, in two's complement.
);
  // Picks a weight out of the step's table for each of n messages, by its grade and by whether it agrees with
  // the channel. Each plane of a weight is a chain with a link for each grade, as in Pick. The chain starts
  // as "disagrees", and the link of the message's grade replaces that by the weight's bit. A failure that
  // weighs 0 or -1 needs no link: the chain starts as its weight.

  wire [159:0] column_0, column_1, column_2, column_3;  // Each column of the tables, at every position of its
                                                        // half.
  wire [31:0]  grade_low;
  wire [31:0]  in_link_0;                               // The positions whose grade has this link, and those
                                                        // whose grade has one before it.
  wire [31:0]  linked_2;
  wire [159:0] start;
  wire [159:0] link_0, link_1;
  wire [159:0] chain_1, chain_2;
  reg  [159:0] picked;
  wire [4:0]   tables_0_values_0, tables_0_values_1, tables_0_values_2, tables_0_values_3;
  wire         hears_is_set;
  wire [31:0]  held_start_q;
  wire [31:0]  held_link_0_q, held_link_1_q;

  // The table for the front of a word and, if it differs, that for the back.
  bee_decoder__weights u_tables_0 (
    .clock(clock),
    .step(step),
    .values_0(tables_0_values_0),
    .values_1(tables_0_values_1),
    .values_2(tables_0_values_2),
    .values_3(tables_0_values_3)
  );

  bee_decoder__hears u_hears (
    .clock(clock),
    .step(step),
    .is_set(hears_is_set)
  );

  assign column_0 = {{32{tables_0_values_0[4]}}, {32{tables_0_values_0[3]}}, {32{tables_0_values_0[2]}},
      {32{tables_0_values_0[1]}}, {32{tables_0_values_0[0]}}};
  assign column_1 = {{32{tables_0_values_1[4]}}, {32{tables_0_values_1[3]}}, {32{tables_0_values_1[2]}},
      {32{tables_0_values_1[1]}}, {32{tables_0_values_1[0]}}};
  assign column_2 = {{32{tables_0_values_2[4]}}, {32{tables_0_values_2[3]}}, {32{tables_0_values_2[2]}},
      {32{tables_0_values_2[1]}}, {32{tables_0_values_2[0]}}};
  assign column_3 = {{32{tables_0_values_3[4]}}, {32{tables_0_values_3[3]}}, {32{tables_0_values_3[2]}},
      {32{tables_0_values_3[1]}}, {32{tables_0_values_3[0]}}};
  assign grade_low = grades;
  assign in_link_0 = ~grade_low;
  assign linked_2 = in_link_0 | grade_low;

  // Registers keep synthesis from merging these into the links, which would take more LUTs.
  bee_decoder__delay #(.WIDTH(32), .CLOCKS(1)) u_held_start (
    .clock(clock), .d(!hears_is_set ? 32'd0 : (linked_2 & disagrees)), .q(held_start_q)
  );

  bee_decoder__delay #(.WIDTH(32), .CLOCKS(1)) u_held_link_0 (
    .clock(clock), .d(!hears_is_set ? 32'd0 : in_link_0), .q(held_link_0_q)
  );

  bee_decoder__delay #(.WIDTH(32), .CLOCKS(1)) u_held_link_1 (
    .clock(clock), .d(!hears_is_set ? 32'd0 : grade_low), .q(held_link_1_q)
  );

  assign start = {5{held_start_q}};
  assign link_0 = {5{held_link_0_q}};
  assign link_1 = {5{held_link_1_q}};
  assign chain_1 = (~link_0 & start) | (link_0 & ((~start & column_0) | (start & column_2)));
  assign chain_2 = (~link_1 & chain_1) | (link_1 & ((~chain_1 & column_1) | (chain_1 & column_3)));
  always @(posedge clock) picked <= chain_2;
  assign weights = picked;
endmodule

// The weight, in LLR steps, of a step's own result where it disagrees.
module bee_decoder__own_disagree_table (
  input  wire [4:0] address,  // The row to read.
  output wire [4:0] front,    // Its entry in the column front.
  output wire [4:0] back      // Its entry in the column back.
);
  function [9:0] row(input [4:0] at);
    case (at)
      //            front   back
      5'd0:  row = { 5'd4,  5'd4};  // step 0: iteration 0, half 0
      5'd1:  row = { 5'd5,  5'd5};  // step 1: iteration 0, half 1
      5'd2:  row = { 5'd3,  5'd3};  // step 2: iteration 1, half 0
      5'd3:  row = { 5'd5,  5'd5};  // step 3: iteration 1, half 1
      5'd4:  row = { 5'd5,  5'd5};  // step 4: iteration 2, half 0
      5'd5:  row = { 5'd3,  5'd3};  // step 5: iteration 2, half 1
      5'd6:  row = { 5'd6,  5'd6};  // step 6: iteration 3, half 0
      5'd7:  row = { 5'd6,  5'd6};  // step 7: iteration 3, half 1
      5'd8:  row = { 5'd3,  5'd3};  // step 8: iteration 4, half 0
      5'd9:  row = { 5'd6,  5'd6};  // step 9: iteration 4, half 1
      5'd10: row = { 5'd6,  5'd6};  // step 10: iteration 5, half 0
      5'd11: row = { 5'd4,  5'd4};  // step 11: iteration 5, half 1
      5'd12: row = { 5'd7,  5'd7};  // step 12: iteration 6, half 0
      5'd13: row = { 5'd7,  5'd7};  // step 13: iteration 6, half 1
      5'd14: row = { 5'd4,  5'd4};  // step 14: iteration 7, half 0
      5'd15: row = { 5'd9,  5'd9};  // step 15: iteration 7, half 1
      5'd16: row = {5'd11, 5'd11};  // step 16: iteration 8, half 0
      5'd17: row = { 5'd6,  5'd6};  // step 17: iteration 8, half 1
      5'd18: row = {5'd11, 5'd11};  // step 18: iteration 9, half 0
      5'd19: row = {5'd11, 5'd11};  // step 19: iteration 9, half 1
      5'd20: row = { 5'd4,  5'd4};  // step 20
      5'd21: row = { 5'd4,  5'd4};  // step 21
      5'd22: row = { 5'd4,  5'd4};  // step 22
      5'd23: row = { 5'd4,  5'd4};  // step 23
      5'd24: row = { 5'd4,  5'd4};  // step 24
      default: row = 10'd0;
    endcase
  endfunction

  assign {front, back} = row(address);
endmodule

// Looks up the settings of a step. Latency 3.
module bee_decoder__own_disagree (
  input  wire       clock,              // The clock.
  input  wire [4:0] step,               // The number of the step.
  output wire [4:0] values_0, values_1  // The step's entry in each column.
);
  // A block's columns of the table of steps. A block's step input comes one clock before the word that it
  // belongs to, so that its settings can come from registers.

  wire [4:0] table_front, table_back;
  reg  [4:0] held_0, held_1;
  wire [4:0] step_later_q;

  bee_decoder__delay #(.WIDTH(5), .CLOCKS(2)) u_step_later (.clock(clock), .d(step), .q(step_later_q));

  // The weight, in LLR steps, of a step's own result where it disagrees.
  bee_decoder__own_disagree_table u_table (.address(step_later_q), .front(table_front), .back(table_back));

  always @(posedge clock) begin
    held_0 <= table_front;
    held_1 <= table_back;
  end

  assign values_0 = held_0;
  assign values_1 = held_1;
endmodule

// a < b, for 32 numbers held as 5 bit planes.
module bee_decoder__less_5x32 (
  input  wire [159:0] a,    // The planes of the numbers on the left.
  input  wire [159:0] b,    // The planes of those on the right.
  output wire [31:0]  less  // Bit j: number j of a is less than number j of b.
);
  wire [31:0] a_plane_0, a_plane_1, a_plane_2, a_plane_3, a_plane_4;
  wire [31:0] b_plane_0, b_plane_1, b_plane_2, b_plane_3, b_plane_4;
  wire [31:0] below_1, below_2, below_3, below_4, below_5;  // The answer for the planes below each one.

  assign a_plane_0 = a[31:0];
  assign a_plane_1 = a[63:32];
  assign a_plane_2 = a[95:64];
  assign a_plane_3 = a[127:96];
  assign a_plane_4 = a[159:128];
  assign b_plane_0 = b[31:0];
  assign b_plane_1 = b[63:32];
  assign b_plane_2 = b[95:64];
  assign b_plane_3 = b[127:96];
  assign b_plane_4 = b[159:128];
  assign below_1 = ~a_plane_0 & b_plane_0;
  assign below_2 = (~a_plane_1 & b_plane_1) | ((~a_plane_1 | b_plane_1) & below_1);
  assign below_3 = (~a_plane_2 & b_plane_2) | ((~a_plane_2 | b_plane_2) & below_2);
  assign below_4 = (~a_plane_3 & b_plane_3) | ((~a_plane_3 | b_plane_3) & below_3);
  assign below_5 = (~a_plane_4 & b_plane_4) | ((~a_plane_4 | b_plane_4) & below_4);
  assign less = below_5;
endmodule

// Moves each channel magnitude by the weight of its message, on bit planes. Latency 3.
module bee_decoder__combine (
  input  wire         clock,        // The clock.
  input  wire [4:0]   step,         // The number of the step, one clock before the word.
  input  wire [31:0]  sign,         // The channel's hard decisions.
  input  wire [127:0] magnitude,    // The planes of the channel's magnitudes.
  input  wire [31:0]  bits,         // Each position's message bit.
  input  wire [31:0]  grades,       // The planes of those messages' grades.
  output wire [31:0]  hard,         // The combined hard decisions.
  output wire [127:0] reliability,  // The planes of the combined magnitudes.
  output wire [31:0]  firm          // The channel bits that a success of this step could not overturn.
);
  // Adds a signed weight to each channel magnitude m, which stands for m + 1/2 steps. If the sum is negative
  // the decision turns round, and its complement is the new magnitude.

  wire [31:0]  augend_0, augend_1, augend_2, augend_3;  // The magnitudes, extended to the planes of the sum.
  // The weights, likewise.
  wire [31:0]  addend_0, addend_1, addend_2, addend_3, addend_4, addend_5;
  wire [31:0]  carries_1, carries_2, carries_3, carries_4, carries_5;
  wire [31:0]  sums_0, sums_1, sums_2, sums_3, sums_4, sums_5;
  wire [31:0]  overflow_1;
  wire [127:0] saturated;
  reg  [127:0] reliabilities;
  reg  [31:0]  decisions;
  wire [159:0] threshold;
  reg  [31:0]  firmness;
  wire [159:0] weigh_weights;
  wire [127:0] held_magnitude_q;
  wire [31:0]  held_sign_q;
  wire [4:0]   disagree_values_0, disagree_values_1;
  wire [31:0]  overturnable_less;

  bee_decoder__weigh u_weigh (
    .clock(clock),
    .step(step),
    .disagrees(bits ^ sign),
    .grades(grades),
    .weights(weigh_weights)
  );

  bee_decoder__delay #(.WIDTH(128), .CLOCKS(2)) u_held_magnitude (
    .clock(clock), .d(magnitude), .q(held_magnitude_q)
  );

  bee_decoder__delay #(.WIDTH(32), .CLOCKS(2)) u_held_sign (.clock(clock), .d(sign), .q(held_sign_q));
  assign augend_0 = held_magnitude_q[31:0];
  assign augend_1 = held_magnitude_q[63:32];
  assign augend_2 = held_magnitude_q[95:64];
  assign augend_3 = held_magnitude_q[127:96];
  assign addend_0 = weigh_weights[31:0];
  assign addend_1 = weigh_weights[63:32];
  assign addend_2 = weigh_weights[95:64];
  assign addend_3 = weigh_weights[127:96];
  assign addend_4 = weigh_weights[159:128];
  assign addend_5 = weigh_weights[159:128];
  assign carries_1 = augend_0 & addend_0;
  assign carries_2 = (augend_1 & addend_1) | ((augend_1 | addend_1) & carries_1);
  assign carries_3 = (augend_2 & addend_2) | ((augend_2 | addend_2) & carries_2);
  assign carries_4 = (augend_3 & addend_3) | ((augend_3 | addend_3) & carries_3);
  assign carries_5 = addend_4 & carries_4;
  assign sums_0 = augend_0 ^ addend_0;
  assign sums_1 = augend_1 ^ addend_1 ^ carries_1;
  assign sums_2 = augend_2 ^ addend_2 ^ carries_2;
  assign sums_3 = augend_3 ^ addend_3 ^ carries_3;
  assign sums_4 = addend_4 ^ carries_4;
  assign sums_5 = addend_5 ^ carries_5;
  assign overflow_1 = sums_4 ^ sums_5;
  assign saturated = {(sums_3 ^ sums_5) | overflow_1, (sums_2 ^ sums_5) | overflow_1, (sums_1 ^ sums_5) |
      overflow_1, (sums_0 ^ sums_5) | overflow_1};

  always @(posedge clock) begin
    reliabilities <= saturated;
    decisions <= held_sign_q ^ sums_5;
  end

  bee_decoder__own_disagree u_disagree (
    .clock(clock),
    .step(step),
    .values_0(disagree_values_0),
    .values_1(disagree_values_1)
  );

  assign threshold = {{16{disagree_values_1[4]}}, {16{disagree_values_0[4]}}, {16{disagree_values_1[3]}},
      {16{disagree_values_0[3]}}, {16{disagree_values_1[2]}}, {16{disagree_values_0[2]}},
      {16{disagree_values_1[1]}}, {16{disagree_values_0[1]}}, {16{disagree_values_1[0]}},
      {16{disagree_values_0[0]}}};

  bee_decoder__less_5x32 u_overturnable (
    .a({32'd0, held_magnitude_q}),
    .b(threshold),
    .less(overturnable_less)
  );

  always @(posedge clock) firmness <= ~overturnable_less;
  assign hard = decisions;
  assign reliability = reliabilities;
  assign firm = firmness;
endmodule

// {parity, .., S3, S1} of a word. Latency 3.
module bee_decoder__syndrome (
  input  wire        clock,    // The clock.
  input  wire [31:0] word,     // The word.
  output wire [10:0] syndrome  // {parity, .., S3, S1}. The parity of a code that is not extended is zero.
);
  // The odd syndromes and the parity of a word. A one adds a field element to each syndrome. The bits whose
  // elements share their low half are summed first, and so are those that share their high half. A bit then
  // enters two sums for each syndrome, and not one for every one in its element.

  // For each syndrome: the first bit of every bundle, the second, and so on.
  wire [15:0] member_0_first, member_0_second, member_0_third, member_0_fourth, member_1_first,
      member_1_second, member_1_third, member_1_fourth;
  reg  [15:0] bundles_0, bundles_1;  // The parity of each bundle of bits that enter one sum.
  wire [11:0] by_halves_0, by_halves_1;
  reg  [11:0] sums_0, sums_1;
  wire [23:0] all_sums;
  wire [10:0] weighted;
  reg  [10:0] total;

  assign member_0_first = {word[6:5], word[2], word[0], word[7], word[1], word[11], word[12], word[13],
      word[3], word[18], word[0], word[20], word[1], word[26], word[9]};
  assign member_0_second = {word[15], word[9], word[4], word[13], word[10], word[3], word[19], word[29],
      word[14], word[4], word[21], word[2], word[22], word[5], word[27], word[10]};
  assign member_0_third = {word[16], word[14], word[8], word[20], word[18], word[24], word[25], word[30],
      word[15], word[7], word[24], word[6], word[25], word[8], word[28], word[17]};
  assign member_0_fourth = {word[17], word[21], word[23], word[26], word[22], word[27], word[28],
      word[31], word[19], word[12], word[29], word[11], word[30], word[16], word[31], word[23]};
  assign member_1_first = {word[5], word[1:0], word[6], word[12], word[10], word[3], word[9], word[16],
      word[4], word[22], word[0], word[15], word[1], word[19], word[5]};
  assign member_1_second = {word[15], word[4], word[2], word[8], word[13], word[21], word[16], word[24],
      word[21], word[11], word[26], word[3], word[17], word[2], word[23], word[7]};
  assign member_1_third = {word[22], word[23], word[7], word[14], word[17], word[28], word[18], word[30],
      word[24], word[12], word[27], word[9], word[18], word[6], word[29], word[8]};
  assign member_1_fourth = {word[25], word[27], word[11], word[20], word[26], word[29], word[19],
      word[31], word[25], word[14], word[28], word[20], word[30], word[10], word[31], word[13]};

  always @(posedge clock) begin
    bundles_0 <= member_0_first ^ member_0_second ^ (member_0_third ^ member_0_fourth);
    bundles_1 <= member_1_first ^ member_1_second ^ (member_1_third ^ member_1_fourth);
  end

  // The parity of the bits whose locators, to the power 1, have one half alike.
  assign by_halves_0[0]  = ^(bundles_0 & 16'b0000000000000011);  // low half 0
  assign by_halves_0[1]  = ^(bundles_0 & 16'b0000000000001100);  // low half 1
  assign by_halves_0[2]  = ^(bundles_0 & 16'b0000000000110000);  // low half 2
  assign by_halves_0[3]  = ^(bundles_0 & 16'b0000000011000000);  // low half 3
  assign by_halves_0[4]  = ^(bundles_0 & 16'b0000000100000000);  // high half 0
  assign by_halves_0[5]  = ^(bundles_0 & 16'b0000001000000000);  // high half 1
  assign by_halves_0[6]  = ^(bundles_0 & 16'b0000010000000000);  // high half 2
  assign by_halves_0[7]  = ^(bundles_0 & 16'b0000100000000000);  // high half 3
  assign by_halves_0[8]  = ^(bundles_0 & 16'b0001000000000000);  // high half 4
  assign by_halves_0[9]  = ^(bundles_0 & 16'b0010000000000000);  // high half 5
  assign by_halves_0[10] = ^(bundles_0 & 16'b0100000000000000);  // high half 6
  assign by_halves_0[11] = ^(bundles_0 & 16'b1000000000000000);  // high half 7

  // The parity of the bits whose locators, to the power 3, have one half alike.
  assign by_halves_1[0]  = ^(bundles_1 & 16'b0000000000000011);  // low half 0
  assign by_halves_1[1]  = ^(bundles_1 & 16'b0000000000001100);  // low half 1
  assign by_halves_1[2]  = ^(bundles_1 & 16'b0000000000110000);  // low half 2
  assign by_halves_1[3]  = ^(bundles_1 & 16'b0000000011000000);  // low half 3
  assign by_halves_1[4]  = ^(bundles_1 & 16'b0000000100000000);  // high half 0
  assign by_halves_1[5]  = ^(bundles_1 & 16'b0000001000000000);  // high half 1
  assign by_halves_1[6]  = ^(bundles_1 & 16'b0000010000000000);  // high half 2
  assign by_halves_1[7]  = ^(bundles_1 & 16'b0000100000000000);  // high half 3
  assign by_halves_1[8]  = ^(bundles_1 & 16'b0001000000000000);  // high half 4
  assign by_halves_1[9]  = ^(bundles_1 & 16'b0010000000000000);  // high half 5
  assign by_halves_1[10] = ^(bundles_1 & 16'b0100000000000000);  // high half 6
  assign by_halves_1[11] = ^(bundles_1 & 16'b1000000000000000);  // high half 7

  always @(posedge clock) begin
    sums_0 <= by_halves_0;
    sums_1 <= by_halves_1;
  end

  assign all_sums = {sums_1, sums_0};

  // Each syndrome is the sum of the halves whose parity is odd.
  assign weighted[0]  = ^(all_sums & 24'h00000a);  // S1, bit 0
  assign weighted[1]  = ^(all_sums & 24'h00000c);  // S1, bit 1
  assign weighted[2]  = ^(all_sums & 24'h000aa0);  // S1, bit 2
  assign weighted[3]  = ^(all_sums & 24'h000cc0);  // S1, bit 3
  assign weighted[4]  = ^(all_sums & 24'h000f00);  // S1, bit 4
  assign weighted[5]  = ^(all_sums & 24'h00a000);  // S3, bit 0
  assign weighted[6]  = ^(all_sums & 24'h00c000);  // S3, bit 1
  assign weighted[7]  = ^(all_sums & 24'haa0000);  // S3, bit 2
  assign weighted[8]  = ^(all_sums & 24'hcc0000);  // S3, bit 3
  assign weighted[9]  = ^(all_sums & 24'hf00000);  // S3, bit 4
  assign weighted[10] = ^(all_sums & 24'h00000f);  // parity

  always @(posedge clock) total <= weighted;
  assign syndrome = total;
endmodule

// A product in GF(2^5).
module bee_decoder__multiplier (
  input  wire [4:0] a,       // One factor.
  input  wire [4:0] b,       // The other.
  output wire [4:0] product  // Their product.
);
  localparam [2:0] WRAPPED = 3'd5;  // alpha^v, which takes the place of a bit shifted out.

  wire [4:0] shifted_1, shifted_2, shifted_3, shifted_4;  // a times alpha^i.
  wire [4:0] sums_1, sums_2, sums_3, sums_4, sums_5;

  assign shifted_1 = {a[3:0], 1'b0} ^ {2'd0, WRAPPED & {3{a[4]}}};
  assign shifted_2 = {shifted_1[3:0], 1'b0} ^ {2'd0, WRAPPED & {3{shifted_1[4]}}};
  assign shifted_3 = {shifted_2[3:0], 1'b0} ^ {2'd0, WRAPPED & {3{shifted_2[4]}}};
  assign shifted_4 = {shifted_3[3:0], 1'b0} ^ {2'd0, WRAPPED & {3{shifted_3[4]}}};
  assign sums_1 = a & {5{b[0]}};
  assign sums_2 = sums_1 ^ (shifted_1 & {5{b[1]}});
  assign sums_3 = sums_2 ^ (shifted_2 & {5{b[2]}});
  assign sums_4 = sums_3 ^ (shifted_3 & {5{b[3]}});
  assign sums_5 = sums_4 ^ (shifted_4 & {5{b[4]}});
  assign product = sums_5;
endmodule

// 1 / x^3 in GF(2^5), under a bit that says that x is zero.
module bee_decoder__inverse_cubes_table (
  input  wire [4:0] address,  // The row to read.
  output wire [5:0] q         // Its entry.
);
  function [5:0] row(input [4:0] at);
    case (at)
      5'd0:  row = 6'h20;  5'd1:  row = 6'h01;  5'd2:  row = 6'h16;  5'd3:  row = 6'h0d;
      5'd4:  row = 6'h19;  5'd5:  row = 6'h1b;  5'd6:  row = 6'h05;  5'd7:  row = 6'h09;
      5'd8:  row = 6'h15;  5'd9:  row = 6'h0a;  5'd10: row = 6'h1c;  5'd11: row = 6'h0e;
      5'd12: row = 6'h04;  5'd13: row = 6'h14;  5'd14: row = 6'h17;  5'd15: row = 6'h1e;
      5'd16: row = 6'h06;  5'd17: row = 6'h02;  5'd18: row = 6'h08;  5'd19: row = 6'h07;
      5'd20: row = 6'h11;  5'd21: row = 6'h0b;  5'd22: row = 6'h1a;  5'd23: row = 6'h1f;
      5'd24: row = 6'h12;  5'd25: row = 6'h03;  5'd26: row = 6'h10;  5'd27: row = 6'h1d;
      5'd28: row = 6'h0f;  5'd29: row = 6'h0c;  5'd30: row = 6'h18;  5'd31: row = 6'h13;
      default: row = 6'd0;
    endcase
  endfunction

  assign q = row(address);
endmodule

// The locators of up to two errors, from S1 and S3. Latency 5.
module bee_decoder__two_errors (
  input  wire       clock,             // The clock.
  input  wire [9:0] syndrome,          // {S3, S1}.
  output wire [4:0] roots_0, roots_1,  // The locators of the errors, or zeros.
  output wire       solved             // At most two errors explain the syndrome.
);
  // The locators of two errors are S1 Y and S1 (Y + 1), where Y^2 + Y = S3 / S1^3 + 1. That equation is
  // linear over GF(2). One error gives Y = 0, and so a zero root.

  localparam [4:0] UNITY = 5'd1;           // The element 1.
  localparam [4:0] TRACE_BITS = 5'b01001;  // The bits of an element that add up to its trace.

  wire [4:0] odd_s1, odd_s3;
  wire [5:0] inverse_cubes;
  wire [4:0] divisor_inverse;
  wire       divisor_is_zero;
  reg  [4:0] quotient;
  wire [4:0] solver_in, solver;
  reg  [4:0] y;
  reg        s1_is_zero;
  reg        s3_is_zero;
  reg  [4:0] one;
  reg  [4:0] other;
  wire [5:0] inverse_cube_q;
  wire [4:0] s3_q;
  wire [4:0] divided_product;
  wire [4:0] s1_q;
  wire [4:0] scaled_product;

  assign odd_s1 = syndrome[4:0];
  assign odd_s3 = syndrome[9:5];

  // 1 / x^3 in GF(2^5), under a bit that says that x is zero.
  bee_decoder__inverse_cubes_table u_inverse_cubes (.address(odd_s1), .q(inverse_cubes));

  // The table may be a block RAM, which wants a second register.
  bee_decoder__delay #(.WIDTH(6), .CLOCKS(2)) u_inverse_cube (
    .clock(clock), .d(inverse_cubes), .q(inverse_cube_q)
  );

  assign divisor_inverse = inverse_cube_q[4:0];
  assign divisor_is_zero = inverse_cube_q[5];
  bee_decoder__delay #(.WIDTH(5), .CLOCKS(2)) u_s3 (.clock(clock), .d(odd_s3), .q(s3_q));

  bee_decoder__multiplier u_divided (
    .a(s3_q),
    .b(divisor_inverse),
    .product(divided_product)
  );

  always @(posedge clock) quotient <= divided_product;
  assign solver_in = quotient ^ UNITY;

  // A solution of Y^2 + Y = x, for x of trace 0, in GF(2^5).
  assign solver[0] = 1'b0;
  assign solver[1] = ^(solver_in & 5'b10100);
  assign solver[2] = ^(solver_in & 5'b11000);
  assign solver[3] = ^(solver_in & 5'b10110);
  assign solver[4] = ^(solver_in & 5'b01000);

  always @(posedge clock) begin
    y <= solver;
    s1_is_zero <= divisor_is_zero;
    s3_is_zero <= ~(|s3_q);
  end

  bee_decoder__delay #(.WIDTH(1), .CLOCKS(2)) u_solvable (
    .clock(clock), .d(s1_is_zero ? s3_is_zero : ~(^(solver_in & TRACE_BITS))), .q(solved)
  );

  bee_decoder__delay #(.WIDTH(5), .CLOCKS(4)) u_s1 (.clock(clock), .d(odd_s1), .q(s1_q));

  bee_decoder__multiplier u_scaled (
    .a(s1_q),
    .b(y),
    .product(scaled_product)
  );

  always @(posedge clock) begin
    one <= scaled_product;
    other <= scaled_product ^ s1_q;
  end

  assign roots_0 = one;
  assign roots_1 = other;
endmodule

// Finds up to 2 error(s) from a syndrome. Latency 6.
module bee_decoder__bounded_distance (
  input  wire        clock,     // The clock.
  input  wire [10:0] syndrome,  // {parity, .., S3, S1}.
  output wire [12:0] outcome    // {.., valid, locator, success}: t flips, of which a failure has no valid
                                // one.
);
  // From a syndrome to an outcome of t flips. One error's locator is S1, two have a formula, and more need
  // the locator polynomial.

  localparam [5:0] VALID_BIT = 6'd32;

  wire [9:0]  field_odd;
  wire        field_parity;
  wire [1:0]  root_is_error;
  wire        spare_1, spare_2;  // There is a zero root before each one.
  wire        flips_extension;
  wire        succeeds;
  wire [5:0]  found_flips_0, found_flips_1;
  wire [12:0] found;
  reg  [12:0] result;
  wire [4:0]  two_errors_0_roots_0, two_errors_0_roots_1;
  wire        two_errors_0_solved;
  wire        parity_q;

  assign field_odd = syndrome[9:0];
  assign field_parity = syndrome[10];

  bee_decoder__two_errors u_two_errors_0 (
    .clock(clock),
    .syndrome(field_odd),
    .roots_0(two_errors_0_roots_0),
    .roots_1(two_errors_0_roots_1),
    .solved(two_errors_0_solved)
  );

  bee_decoder__delay #(.WIDTH(1), .CLOCKS(5)) u_parity (.clock(clock), .d(field_parity), .q(parity_q));
  assign root_is_error = {|two_errors_0_roots_1, |two_errors_0_roots_0};
  assign spare_1 = ~root_is_error[0];
  assign spare_2 = spare_1 | ~root_is_error[1];
  assign flips_extension = (parity_q != (^root_is_error));
  assign succeeds = two_errors_0_solved & (spare_2 | ~flips_extension);
  assign found_flips_0 = {1'b0, two_errors_0_roots_0} | (VALID_BIT & {6{succeeds}} & {6{root_is_error[0] |
      flips_extension}});
  assign found_flips_1 = {1'b0, two_errors_0_roots_1} | (VALID_BIT & {6{succeeds}} & {6{root_is_error[1] |
      (flips_extension & ~spare_1)}});
  assign found = {found_flips_1, found_flips_0, succeeds};
  always @(posedge clock) result <= found;
  assign outcome = result;
endmodule

// Whether a step flips bits.
module bee_decoder__corrects_table (
  input  wire [4:0] address,  // The row to read.
  output wire corrects        // Its entry in the column corrects.
);
  function row(input [4:0] at);
    case (at)
      //           corrects
      5'd0:  row =     1'd1;  // step 0
      5'd1:  row =     1'd1;  // step 1
      5'd2:  row =     1'd1;  // step 2
      5'd3:  row =     1'd1;  // step 3
      5'd4:  row =     1'd1;  // step 4
      5'd5:  row =     1'd1;  // step 5
      5'd6:  row =     1'd1;  // step 6
      5'd7:  row =     1'd1;  // step 7
      5'd8:  row =     1'd1;  // step 8
      5'd9:  row =     1'd1;  // step 9
      5'd10: row =     1'd1;  // step 10
      5'd11: row =     1'd1;  // step 11
      5'd12: row =     1'd1;  // step 12
      5'd13: row =     1'd1;  // step 13
      5'd14: row =     1'd1;  // step 14
      5'd15: row =     1'd1;  // step 15
      5'd16: row =     1'd1;  // step 16
      5'd17: row =     1'd1;  // step 17
      5'd18: row =     1'd1;  // step 18
      5'd19: row =     1'd1;  // step 19
      5'd20: row =     1'd1;  // step 20
      5'd21: row =     1'd1;  // step 21
      5'd22: row =     1'd1;  // step 22
      5'd23: row =     1'd1;  // step 23
      5'd24: row =     1'd0;  // step 24
      default: row = 1'd0;
    endcase
  endfunction

  assign corrects = row(address);
endmodule

// Whether a step flips bits. Latency 7.
module bee_decoder__corrects (
  input  wire       clock,  // The clock.
  input  wire [4:0] step,   // The number of the step.
  output wire       is_set  // The step's bit.
);
  wire       table_corrects;
  reg        held;
  wire [4:0] step_later_q;

  bee_decoder__delay #(.WIDTH(5), .CLOCKS(6)) u_step_later (.clock(clock), .d(step), .q(step_later_q));

  // Whether a step flips bits.
  bee_decoder__corrects_table u_table (.address(step_later_q), .corrects(table_corrects));

  always @(posedge clock) held <= table_corrects;
  assign is_set = held;
endmodule

// Whether a step may report a success.
module bee_decoder__reports_table (
  input  wire [4:0] address,  // The row to read.
  output wire reports         // Its entry in the column reports.
);
  function row(input [4:0] at);
    case (at)
      //           reports
      5'd0:  row =    1'd1;  // step 0
      5'd1:  row =    1'd1;  // step 1
      5'd2:  row =    1'd1;  // step 2
      5'd3:  row =    1'd1;  // step 3
      5'd4:  row =    1'd1;  // step 4
      5'd5:  row =    1'd1;  // step 5
      5'd6:  row =    1'd1;  // step 6
      5'd7:  row =    1'd1;  // step 7
      5'd8:  row =    1'd1;  // step 8
      5'd9:  row =    1'd1;  // step 9
      5'd10: row =    1'd1;  // step 10
      5'd11: row =    1'd1;  // step 11
      5'd12: row =    1'd1;  // step 12
      5'd13: row =    1'd1;  // step 13
      5'd14: row =    1'd1;  // step 14
      5'd15: row =    1'd1;  // step 15
      5'd16: row =    1'd1;  // step 16
      5'd17: row =    1'd1;  // step 17
      5'd18: row =    1'd1;  // step 18
      5'd19: row =    1'd1;  // step 19
      5'd20: row =    1'd1;  // step 20
      5'd21: row =    1'd1;  // step 21
      5'd22: row =    1'd1;  // step 22
      5'd23: row =    1'd1;  // step 23
      5'd24: row =    1'd1;  // step 24
      default: row = 1'd0;
    endcase
  endfunction

  assign reports = row(address);
endmodule

// Whether a step may report a success. Latency 7.
module bee_decoder__reports (
  input  wire       clock,  // The clock.
  input  wire [4:0] step,   // The number of the step.
  output wire       is_set  // The step's bit.
);
  wire       table_reports;
  reg        held;
  wire [4:0] step_later_q;

  bee_decoder__delay #(.WIDTH(5), .CLOCKS(6)) u_step_later (.clock(clock), .d(step), .q(step_later_q));

  // Whether a step may report a success.
  bee_decoder__reports_table u_table (.address(step_later_q), .reports(table_reports));

  always @(posedge clock) held <= table_reports;
  assign is_set = held;
endmodule

// Decodes or checks a hard word. Latency 6.
module bee_decoder__first_attempt (
  input  wire        clock,     // The clock.
  input  wire [4:0]  step,      // The number of the step, one clock before the syndrome.
  input  wire [10:0] syndrome,  // The word's syndrome.
  output wire [12:0] outcome    // An outcome of t flips.
);
  // One BDD core. In a pass that only checks, nothing is flipped, and success means that the word is a
  // codeword.

  wire [12:0] bounded_distance_outcome;
  wire        is_codeword_q;
  wire        corrects_is_set;
  wire        reports_is_set;

  bee_decoder__bounded_distance u_bounded_distance (
    .clock(clock),
    .syndrome(syndrome),
    .outcome(bounded_distance_outcome)
  );

  bee_decoder__delay #(.WIDTH(1), .CLOCKS(6)) u_is_codeword (
    .clock(clock), .d(~(|syndrome)), .q(is_codeword_q)
  );

  bee_decoder__corrects u_corrects (
    .clock(clock),
    .step(step),
    .is_set(corrects_is_set)
  );

  bee_decoder__reports u_reports (
    .clock(clock),
    .step(step),
    .is_set(reports_is_set)
  );

  assign outcome = corrects_is_set ? bounded_distance_outcome : {12'd0, is_codeword_q & reports_is_set};
endmodule

// Two more bits of each group's least key. Latency 0.
module bee_decoder__minimum_digit_8x4 (
  input  wire [31:0] high,           // The higher of the keys' next two planes.
  input  wire [31:0] low,            // The lower.
  output wire [31:0] still_running,  // The keys that are still running after that.
  output wire [7:0]  least_high,     // The higher bit of each group's least key.
  output wire [7:0]  least_low       // The lower.
);
  wire [31:0] high_zeros_in;                          // The running keys with a zero in the higher bit, in
                                                      // the lower, and in both, by offset.
  wire [7:0]  high_zeros_0, high_zeros_1, high_zeros_2, high_zeros_3;
  wire [31:0] low_zeros_in;
  wire [7:0]  low_zeros_0, low_zeros_1, low_zeros_2, low_zeros_3;
  wire [31:0] both_zeros_in;
  wire [7:0]  both_zeros_0, both_zeros_1, both_zeros_2, both_zeros_3;
  wire [7:0]  high_zero_4, high_zero_5, high_zero_6;  // A tree of ORs over the offsets for each of those: the
                                                      // leaves first, and the root last.
  wire [7:0]  low_zero_4, low_zero_5, low_zero_6;
  wire [7:0]  both_zero_4, both_zero_5, both_zero_6;
  wire [7:0]  spread_high_in;                         // The two bits of the least, at every offset.
  wire [31:0] spread_high;
  wire [7:0]  spread_low_in;
  wire [31:0] spread_low;
  wire [31:0] held_running_d;
  wire [7:0]  held_high_d;
  wire [7:0]  held_low_d;

  assign high_zeros_in = ~high;
  assign high_zeros_0 = high_zeros_in[7:0];
  assign high_zeros_1 = high_zeros_in[15:8];
  assign high_zeros_2 = high_zeros_in[23:16];
  assign high_zeros_3 = high_zeros_in[31:24];
  assign low_zeros_in = ~low;
  assign low_zeros_0 = low_zeros_in[7:0];
  assign low_zeros_1 = low_zeros_in[15:8];
  assign low_zeros_2 = low_zeros_in[23:16];
  assign low_zeros_3 = low_zeros_in[31:24];
  assign both_zeros_in = ~high & ~low;
  assign both_zeros_0 = both_zeros_in[7:0];
  assign both_zeros_1 = both_zeros_in[15:8];
  assign both_zeros_2 = both_zeros_in[23:16];
  assign both_zeros_3 = both_zeros_in[31:24];
  assign high_zero_4 = high_zeros_0 | high_zeros_1;
  assign high_zero_5 = high_zeros_2 | high_zeros_3;
  assign high_zero_6 = high_zero_4 | high_zero_5;
  assign low_zero_4 = low_zeros_0 | low_zeros_1;
  assign low_zero_5 = low_zeros_2 | low_zeros_3;
  assign low_zero_6 = low_zero_4 | low_zero_5;
  assign both_zero_4 = both_zeros_0 | both_zeros_1;
  assign both_zero_5 = both_zeros_2 | both_zeros_3;
  assign both_zero_6 = both_zero_4 | both_zero_5;
  assign spread_high_in = ~high_zero_6;
  assign spread_high = {4{spread_high_in}};
  assign spread_low_in = ~(both_zero_6 | (low_zero_6 & ~high_zero_6));
  assign spread_low = {4{spread_low_in}};
  assign held_running_d = (~high | spread_high) & (~low | spread_low);
  assign held_high_d = spread_high[7:0];
  assign held_low_d = spread_low[7:0];
  assign still_running = held_running_d;
  assign least_high = held_high_d;
  assign least_low = held_low_d;
endmodule

// Two more bits of each group's least key. Latency 0.
module bee_decoder__minimum_digit_8x4_2 (
  input  wire [31:0] running,     // The keys that may still be the least of their group.
  input  wire [31:0] high,        // The higher of the keys' next two planes.
  input  wire [31:0] low,         // The lower.
  output wire [7:0]  least_high,  // The higher bit of each group's least key.
  output wire [7:0]  least_low    // The lower.
);
  wire [31:0] high_zeros_in;                          // The running keys with a zero in the higher bit, in
                                                      // the lower, and in both, by offset.
  wire [7:0]  high_zeros_0, high_zeros_1, high_zeros_2, high_zeros_3;
  wire [31:0] low_zeros_in;
  wire [7:0]  low_zeros_0, low_zeros_1, low_zeros_2, low_zeros_3;
  wire [31:0] both_zeros_in;
  wire [7:0]  both_zeros_0, both_zeros_1, both_zeros_2, both_zeros_3;
  wire [7:0]  high_zero_4, high_zero_5, high_zero_6;  // A tree of ORs over the offsets for each of those: the
                                                      // leaves first, and the root last.
  wire [7:0]  low_zero_4, low_zero_5, low_zero_6;
  wire [7:0]  both_zero_4, both_zero_5, both_zero_6;
  wire [7:0]  spread_high_in;                         // The two bits of the least, at every offset.
  wire [31:0] spread_high;
  wire [7:0]  spread_low_in;
  wire [31:0] spread_low;
  wire [7:0]  held_high_d;
  wire [7:0]  held_low_d;

  assign high_zeros_in = running & ~high;
  assign high_zeros_0 = high_zeros_in[7:0];
  assign high_zeros_1 = high_zeros_in[15:8];
  assign high_zeros_2 = high_zeros_in[23:16];
  assign high_zeros_3 = high_zeros_in[31:24];
  assign low_zeros_in = running & ~low;
  assign low_zeros_0 = low_zeros_in[7:0];
  assign low_zeros_1 = low_zeros_in[15:8];
  assign low_zeros_2 = low_zeros_in[23:16];
  assign low_zeros_3 = low_zeros_in[31:24];
  assign both_zeros_in = running & ~high & ~low;
  assign both_zeros_0 = both_zeros_in[7:0];
  assign both_zeros_1 = both_zeros_in[15:8];
  assign both_zeros_2 = both_zeros_in[23:16];
  assign both_zeros_3 = both_zeros_in[31:24];
  assign high_zero_4 = high_zeros_0 | high_zeros_1;
  assign high_zero_5 = high_zeros_2 | high_zeros_3;
  assign high_zero_6 = high_zero_4 | high_zero_5;
  assign low_zero_4 = low_zeros_0 | low_zeros_1;
  assign low_zero_5 = low_zeros_2 | low_zeros_3;
  assign low_zero_6 = low_zero_4 | low_zero_5;
  assign both_zero_4 = both_zeros_0 | both_zeros_1;
  assign both_zero_5 = both_zeros_2 | both_zeros_3;
  assign both_zero_6 = both_zero_4 | both_zero_5;
  assign spread_high_in = ~high_zero_6;
  assign spread_high = {4{spread_high_in}};
  assign spread_low_in = ~(both_zero_6 | (low_zero_6 & ~high_zero_6));
  assign spread_low = {4{spread_low_in}};
  assign held_high_d = spread_high[7:0];
  assign held_low_d = spread_low[7:0];
  assign least_high = held_high_d;
  assign least_low = held_low_d;

  // Bits that this design has no use for.
  wire unused = &{1'b0, spread_high[31:8], spread_low[31:8]};
endmodule

// The least key in each of 8 groups of 4. Latency 0.
module bee_decoder__minimum_8x4 (
  input  wire [127:0] keys,  // The planes of the keys. A plane has the first key of every group, then the
                             // second, and so on.
  output wire [31:0]  least  // The planes of each group's least key.
);
  wire [31:0] plane_0, plane_1, plane_2, plane_3;  // The planes from the highest down.
  wire [31:0] joined;
  wire [31:0] digits_0_still_running;
  wire [7:0]  digits_0_least_high, digits_0_least_low, digits_1_least_high, digits_1_least_low;

  assign plane_0 = keys[127:96];
  assign plane_1 = keys[95:64];
  assign plane_2 = keys[63:32];
  assign plane_3 = keys[31:0];

  bee_decoder__minimum_digit_8x4 u_digits_0 (
    .high(plane_0),
    .low(plane_1),
    .still_running(digits_0_still_running),
    .least_high(digits_0_least_high),
    .least_low(digits_0_least_low)
  );

  bee_decoder__minimum_digit_8x4_2 u_digits_1 (
    .running(digits_0_still_running),
    .high(plane_2),
    .low(plane_3),
    .least_high(digits_1_least_high),
    .least_low(digits_1_least_low)
  );

  assign joined = {digits_0_least_high, digits_0_least_low, digits_1_least_high, digits_1_least_low};
  assign least = joined;
endmodule

// a < b, for 28 numbers held as 4 bit planes.
module bee_decoder__less_4x28 (
  input  wire [111:0] a,    // The planes of the numbers on the left.
  input  wire [111:0] b,    // The planes of those on the right.
  output wire [27:0]  less  // Bit j: number j of a is less than number j of b.
);
  wire [27:0] a_plane_0, a_plane_1, a_plane_2, a_plane_3;
  wire [27:0] b_plane_0, b_plane_1, b_plane_2, b_plane_3;
  wire [27:0] below_1, below_2, below_3, below_4;  // The answer for the planes below each one.

  assign a_plane_0 = a[27:0];
  assign a_plane_1 = a[55:28];
  assign a_plane_2 = a[83:56];
  assign a_plane_3 = a[111:84];
  assign b_plane_0 = b[27:0];
  assign b_plane_1 = b[55:28];
  assign b_plane_2 = b[83:56];
  assign b_plane_3 = b[111:84];
  assign below_1 = ~a_plane_0 & b_plane_0;
  assign below_2 = (~a_plane_1 & b_plane_1) | ((~a_plane_1 | b_plane_1) & below_1);
  assign below_3 = (~a_plane_2 & b_plane_2) | ((~a_plane_2 | b_plane_2) & below_2);
  assign below_4 = (~a_plane_3 & b_plane_3) | ((~a_plane_3 | b_plane_3) & below_3);
  assign less = below_4;
endmodule

// Adds 7 rows of counts in pairs, on bit planes. Latency 0.
module bee_decoder__count_level_7x8 (
  input  wire [55:0] counts_0,       // The planes of the counts, and on top the plane of those that
                                     // overflowed.
  output wire [31:0] sums_0, sums_1  // The same for the sums.
);
  wire [31:0] rows_0_even, rows_0_odd;
  wire [31:0] carries_1;
  wire [31:0] held_0_d;

  assign rows_0_even = {counts_0[55:48], counts_0[39:32], counts_0[23:16], counts_0[7:0]};
  assign rows_0_odd = {8'd0, counts_0[47:40], counts_0[31:24], counts_0[15:8]};
  assign carries_1 = rows_0_even & rows_0_odd;
  assign held_0_d = rows_0_even ^ rows_0_odd;
  assign sums_0 = held_0_d;
  assign sums_1 = carries_1;
endmodule

// Adds 4 rows of counts in pairs, on bit planes. Latency 1.
module bee_decoder__count_level_4x8 (
  input  wire        clock,               // The clock.
  input  wire [31:0] counts_0, counts_1,  // The planes of the counts, and on top the plane of those that
                                          // overflowed.
  output wire [15:0] sums_0, sums_1       // The same for the sums.
);
  wire [15:0] rows_0_even, rows_0_odd, rows_1_even, rows_1_odd;
  wire [15:0] carries_1;

  assign rows_0_even = {counts_0[23:16], counts_0[7:0]};
  assign rows_0_odd = {counts_0[31:24], counts_0[15:8]};
  assign rows_1_even = {counts_1[23:16], counts_1[7:0]};
  assign rows_1_odd = {counts_1[31:24], counts_1[15:8]};
  assign carries_1 = rows_0_even & rows_0_odd;

  bee_decoder__delay #(.WIDTH(16), .CLOCKS(1)) u_held_0 (
    .clock(clock), .d(rows_0_even ^ rows_0_odd), .q(sums_0)
  );

  bee_decoder__delay #(.WIDTH(16), .CLOCKS(1)) u_held_1 (
    .clock(clock), .d(rows_1_even | rows_1_odd | carries_1), .q(sums_1)
  );
endmodule

// Adds 2 rows of counts in pairs, on bit planes. Latency 0.
module bee_decoder__count_level_2x8 (
  input  wire [15:0] counts_0, counts_1,  // The planes of the counts, and on top the plane of those that
                                          // overflowed.
  output wire [7:0]  sums_0, sums_1       // The same for the sums.
);
  wire [7:0] rows_0_even, rows_0_odd, rows_1_even, rows_1_odd;
  wire [7:0] carries_1;
  wire [7:0] held_0_d, held_1_d;

  assign rows_0_even = counts_0[7:0];
  assign rows_0_odd = counts_0[15:8];
  assign rows_1_even = counts_1[7:0];
  assign rows_1_odd = counts_1[15:8];
  assign carries_1 = rows_0_even & rows_0_odd;
  assign held_0_d = rows_0_even ^ rows_0_odd;
  assign held_1_d = rows_1_even | rows_1_odd | carries_1;
  assign sums_0 = held_0_d;
  assign sums_1 = held_1_d;
endmodule

// The ones in each column of a 7 x 8 matrix. Latency 1.
module bee_decoder__count_7x8 (
  input  wire        clock,              // The clock.
  input  wire [55:0] ones,               // The matrix, row by row.
  output wire [7:0]  counts_0, counts_1  // The planes of the counts, and on top the plane of those that
                                         // overflowed.
);
  wire [31:0] levels_0_sums_0, levels_0_sums_1;
  wire [15:0] levels_1_sums_0, levels_1_sums_1;

  bee_decoder__count_level_7x8 u_levels_0 (
    .counts_0(ones),
    .sums_0(levels_0_sums_0),
    .sums_1(levels_0_sums_1)
  );

  bee_decoder__count_level_4x8 u_levels_1 (
    .clock(clock),
    .counts_0(levels_0_sums_0),
    .counts_1(levels_0_sums_1),
    .sums_0(levels_1_sums_0),
    .sums_1(levels_1_sums_1)
  );

  bee_decoder__count_level_2x8 u_levels_2 (
    .counts_0(levels_1_sums_0),
    .counts_1(levels_1_sums_1),
    .sums_0(counts_0),
    .sums_1(counts_1)
  );
endmodule

// Adds 8 rows of counts in pairs, on bit planes. Latency 0.
module bee_decoder__count_level_8x8 (
  input  wire [63:0] counts_0,  // The planes of the counts, and on top the plane of those that overflowed.
  output wire [31:0] sums_0     // The same for the sums.
);
  wire [31:0] rows_0_even, rows_0_odd;
  wire [31:0] held_0_d;

  assign rows_0_even = {counts_0[55:48], counts_0[39:32], counts_0[23:16], counts_0[7:0]};
  assign rows_0_odd = {counts_0[63:56], counts_0[47:40], counts_0[31:24], counts_0[15:8]};
  assign held_0_d = rows_0_even ^ rows_0_odd;
  assign sums_0 = held_0_d;
endmodule

// Adds 4 rows of counts in pairs, on bit planes. Latency 0.
module bee_decoder__count_level_4x8_2 (
  input  wire [31:0] counts_0,  // The planes of the counts, and on top the plane of those that overflowed.
  output wire [15:0] sums_0     // The same for the sums.
);
  wire [15:0] rows_0_even, rows_0_odd;
  wire [15:0] held_0_d;

  assign rows_0_even = {counts_0[23:16], counts_0[7:0]};
  assign rows_0_odd = {counts_0[31:24], counts_0[15:8]};
  assign held_0_d = rows_0_even ^ rows_0_odd;
  assign sums_0 = held_0_d;
endmodule

// Adds 2 rows of counts in pairs, on bit planes. Latency 0.
module bee_decoder__count_level_2x8_2 (
  input  wire [15:0] counts_0,  // The planes of the counts, and on top the plane of those that overflowed.
  output wire [7:0]  sums_0     // The same for the sums.
);
  wire [7:0] rows_0_even, rows_0_odd;
  wire [7:0] held_0_d;

  assign rows_0_even = counts_0[7:0];
  assign rows_0_odd = counts_0[15:8];
  assign held_0_d = rows_0_even ^ rows_0_odd;
  assign sums_0 = held_0_d;
endmodule

// The ones in each column of a 8 x 8 matrix. Latency 0.
module bee_decoder__count_8x8 (
  input  wire [63:0] ones,     // The matrix, row by row.
  output wire [7:0]  counts_0  // The planes of the counts, and on top the plane of those that overflowed.
);
  wire [31:0] levels_0_sums_0;
  wire [15:0] levels_1_sums_0;

  bee_decoder__count_level_8x8 u_levels_0 (
    .counts_0(ones),
    .sums_0(levels_0_sums_0)
  );

  bee_decoder__count_level_4x8_2 u_levels_1 (
    .counts_0(levels_0_sums_0),
    .sums_0(levels_1_sums_0)
  );

  bee_decoder__count_level_2x8_2 u_levels_2 (
    .counts_0(levels_1_sums_0),
    .sums_0(counts_0)
  );
endmodule

// The 2 least of 8 keys; the first wins a tie. Latency 1.
module bee_decoder__rank_8 (
  input  wire        clock,              // The clock.
  input  wire [31:0] keys,               // The planes of the keys.
  output wire [7:0]  chosen_0, chosen_1  // For each of the least, a one at its place. Logic follows the last
                                         // register, so they want another.
);
  // Counts the keys that go before each one. Those with fewer than count are the least.

  wire [111:0] pair_earlier, pair_later;                        // The earlier and the later key of every
                                                                // pair: first the neighbours, then those two
                                                                // apart, and so on.
  wire [27:0]  beaten_later;                                    // Row d has a one for each key that loses to
                                                                // the key d + 1 places on, counting round.
  wire [55:0]  beaten;
  wire [7:0]   has_rank_0, has_rank_1, has_rank_2, has_rank_3;  // The keys whose rank has each value, after
                                                                // each plane of it.
  wire [7:0]   below_2;                                         // The keys whose rank is below each value.
  wire [63:0]  earlier;                                         // Row i has key i's mark, in the columns
                                                                // after it.
  wire [7:0]   has_place_1, has_place_3;
  wire [27:0]  later_is_less_less;
  wire [7:0]   ranks_counts_0, ranks_counts_1;
  wire [7:0]   turns_counts_0;

  assign pair_earlier = {keys[24], keys[25:24], keys[26:24], keys[27:24], keys[28:24], keys[29:24],
      keys[30:24], keys[16], keys[17:16], keys[18:16], keys[19:16], keys[20:16], keys[21:16], keys[22:16],
      keys[8], keys[9:8], keys[10:8], keys[11:8], keys[12:8], keys[13:8], keys[14:8], keys[0], keys[1:0],
      keys[2:0], keys[3:0], keys[4:0], keys[5:0], keys[6:0]};
  assign pair_later = {keys[31], keys[31:30], keys[31:29], keys[31:28], keys[31:27], keys[31:26],
      keys[31:25], keys[23], keys[23:22], keys[23:21], keys[23:20], keys[23:19], keys[23:18], keys[23:17],
      keys[15], keys[15:14], keys[15:13], keys[15:12], keys[15:11], keys[15:10], keys[15:9], keys[7],
      keys[7:6], keys[7:5], keys[7:4], keys[7:3], keys[7:2], keys[7:1]};

  bee_decoder__less_4x28 u_later_is_less (
    .a(pair_later),
    .b(pair_earlier),
    .less(later_is_less_less)
  );

  assign beaten_later = ~later_is_less_less;
  assign beaten = {beaten_later[6:0], later_is_less_less[27], beaten_later[12:7],
      later_is_less_less[26:25], beaten_later[17:13], later_is_less_less[24:22], beaten_later[21:18],
      later_is_less_less[21:18], beaten_later[24:22], later_is_less_less[17:13], beaten_later[26:25],
      later_is_less_less[12:7], beaten_later[27], later_is_less_less[6:0]};

  bee_decoder__count_7x8 u_ranks (
    .clock(clock),
    .ones(beaten),
    .counts_0(ranks_counts_0),
    .counts_1(ranks_counts_1)
  );

  assign has_rank_0 = ~ranks_counts_1;
  assign has_rank_1 = has_rank_0 & ~ranks_counts_0;
  assign has_rank_2 = ~ranks_counts_1;
  assign has_rank_3 = has_rank_2 & ranks_counts_0;
  assign below_2 = has_rank_1 | has_rank_3;
  assign earlier = {8'd0, below_2[6], 7'd0, {2{below_2[5]}}, 6'd0, {3{below_2[4]}}, 5'd0, {4{below_2[3]}},
      4'd0, {5{below_2[2]}}, 3'd0, {6{below_2[1]}}, 2'd0, {7{below_2[0]}}, 1'b0};

  bee_decoder__count_8x8 u_turns (
    .ones(earlier),
    .counts_0(turns_counts_0)
  );

  assign has_place_1 = below_2 & ~turns_counts_0;
  assign has_place_3 = below_2 & turns_counts_0;
  assign chosen_0 = has_place_1;
  assign chosen_1 = has_place_3;
endmodule

// One of 4 choices. The chain carries second until the chosen pair replaces it.
module bee_decoder__pick_4x24 (
  input  wire [1:0]  pair,     // The pair that holds the choice, one-hot.
  input  wire        second,   // The choice is the second of its pair.
  input  wire [95:0] choices,  // What there is to pick from, side by side.
  output wire [23:0] q         // The one that is picked.
);
  // Picks one of a few choices, which come in pairs. A chain starts as the bit that says which of a pair is
  // wanted. Each link passes that on, except the link of the wanted pair, which replaces it by the choice. A
  // link has four inputs, where a tree of AND and OR gates needs a third more LUTs. With no select raised,
  // the result is zero.

  wire [23:0] choice_0, choice_1, choice_2, choice_3;
  wire [23:0] chain_0, chain_1, chain_2;

  assign choice_0 = choices[23:0];
  assign choice_1 = choices[47:24];
  assign choice_2 = choices[71:48];
  assign choice_3 = choices[95:72];
  assign chain_0 = {24{second}};
  assign chain_1 = pair[0] ? ((~chain_0 & choice_0) | (chain_0 & choice_1)) : chain_0;
  assign chain_2 = pair[1] ? ((~chain_1 & choice_2) | (chain_1 & choice_3)) : chain_1;
  assign q = chain_2;
endmodule

// The OR of the choices whose select bit is set.
module bee_decoder__and_or_8x5 (
  input  wire [7:0] select,  // A bit for each choice.
  output wire [4:0] q        // The OR of those that are selected.
);
  // A balanced tree: the leaves first, and the root last.
  wire [4:0] nodes_1, nodes_2, nodes_3, nodes_4, nodes_5, nodes_6, nodes_7, nodes_9, nodes_10, nodes_11,
      nodes_12, nodes_13, nodes_14;

  assign nodes_1 = 5'd4 & {5{select[1]}};
  assign nodes_2 = 5'd8 & {5{select[2]}};
  assign nodes_3 = 5'd12 & {5{select[3]}};
  assign nodes_4 = 5'd16 & {5{select[4]}};
  assign nodes_5 = 5'd20 & {5{select[5]}};
  assign nodes_6 = 5'd24 & {5{select[6]}};
  assign nodes_7 = 5'd28 & {5{select[7]}};
  assign nodes_9 = nodes_2 | nodes_3;
  assign nodes_10 = nodes_4 | nodes_5;
  assign nodes_11 = nodes_6 | nodes_7;
  assign nodes_12 = nodes_1 | nodes_9;
  assign nodes_13 = nodes_10 | nodes_11;
  assign nodes_14 = nodes_12 | nodes_13;
  assign q = nodes_14;

  // Bits that this design has no use for.
  wire unused = &{1'b0, select[0]};
endmodule

// One of 8 groups, and where it starts. Latency 2.
module bee_decoder__take_8x24 (
  input  wire         clock,   // The clock.
  input  wire [7:0]   chosen,  // The group to take, one-hot.
  input  wire [191:0] groups,  // The entries of each group, one clock after that.
  output wire [23:0]  group,   // The chosen group's entries.
  output wire [4:0]   start    // Where it starts.
);
  wire [1:0]  is_choice_0, is_choice_1, is_choice_2, is_choice_3;  // Choice i of every chain.
  reg  [1:0]  pair_0, pair_1;                                      // Both are a bit for each chain.
  reg  [1:0]  second;
  wire [1:0]  pairs_of_0, pairs_of_1;
  wire [95:0] choices_of_0, choices_of_1;
  wire [23:0] gathered_2;
  reg  [23:0] taken;
  reg  [7:0]  held_chosen;
  wire [23:0] chains_0_q, chains_1_q;
  wire [4:0]  pick_start_q;

  assign is_choice_0 = {chosen[4], chosen[0]};
  assign is_choice_1 = {chosen[5], chosen[1]};
  assign is_choice_2 = {chosen[6], chosen[2]};
  assign is_choice_3 = {chosen[7], chosen[3]};

  always @(posedge clock) begin
    pair_0 <= is_choice_0 | is_choice_1;
    pair_1 <= is_choice_2 | is_choice_3;
    second <= is_choice_1 | is_choice_3;
  end

  assign pairs_of_0 = {pair_1[0], pair_0[0]};
  assign pairs_of_1 = {pair_1[1], pair_0[1]};
  assign choices_of_0 = groups[95:0];
  assign choices_of_1 = groups[191:96];

  bee_decoder__pick_4x24 u_chains_0 (
    .pair(pairs_of_0),
    .second(second[0]),
    .choices(choices_of_0),
    .q(chains_0_q)
  );

  bee_decoder__pick_4x24 u_chains_1 (
    .pair(pairs_of_1),
    .second(second[1]),
    .choices(choices_of_1),
    .q(chains_1_q)
  );

  assign gathered_2 = chains_0_q | chains_1_q;

  always @(posedge clock) begin
    taken <= gathered_2;
    held_chosen <= chosen;
  end

  bee_decoder__and_or_8x5 u_pick_start (
    .select(held_chosen),
    .q(pick_start_q)
  );

  bee_decoder__delay #(.WIDTH(5), .CLOCKS(1)) u_taken_start (.clock(clock), .d(pick_start_q), .q(start));
  assign group = taken;
endmodule

// Keeps the 2 of 8 groups of 4 whose least keys are least. Latency 3.
module bee_decoder__least_groups_8x4 (
  input  wire         clock,                         // The clock.
  input  wire [191:0] runs_0,                        // Runs of neighbouring entries, in the order of their
                                                     // positions. Each is a set of planes.
  output wire [23:0]  kept_0, kept_1,                // The groups that are kept: in the order of their
                                                     // positions, or of their keys in the last round.
  output wire [4:0]   kept_starts_0, kept_starts_1,  // The position of each one's first entry.
  output wire [191:0] run_later                      // The first run again, when its groups are taken.
);
  wire [127:0] keys;  // The planes of the keys, by offset. A last group that is short is filled with keys
                      // that lose every tie.
  wire [191:0] groups;
  wire [31:0]  minimum_0_least;
  wire [7:0]   rank_chosen_0, rank_chosen_1;

  assign keys[127:95] = {runs_0[127], runs_0[123], runs_0[119], runs_0[115], runs_0[111], runs_0[107],
      runs_0[103], runs_0[99], runs_0[126], runs_0[122], runs_0[118], runs_0[114], runs_0[110], runs_0[106],
      runs_0[102], runs_0[98], runs_0[125], runs_0[121], runs_0[117], runs_0[113], runs_0[109], runs_0[105],
      runs_0[101], runs_0[97], runs_0[124], runs_0[120], runs_0[116], runs_0[112], runs_0[108], runs_0[104],
      runs_0[100], runs_0[96:95]};
  assign keys[94:62] = {runs_0[91], runs_0[87], runs_0[83], runs_0[79], runs_0[75], runs_0[71],
      runs_0[67], runs_0[94], runs_0[90], runs_0[86], runs_0[82], runs_0[78], runs_0[74], runs_0[70],
      runs_0[66], runs_0[93], runs_0[89], runs_0[85], runs_0[81], runs_0[77], runs_0[73], runs_0[69],
      runs_0[65], runs_0[92], runs_0[88], runs_0[84], runs_0[80], runs_0[76], runs_0[72], runs_0[68],
      runs_0[64:63], runs_0[59]};
  assign keys[61:29] = {runs_0[55], runs_0[51], runs_0[47], runs_0[43], runs_0[39], runs_0[35],
      runs_0[62], runs_0[58], runs_0[54], runs_0[50], runs_0[46], runs_0[42], runs_0[38], runs_0[34],
      runs_0[61], runs_0[57], runs_0[53], runs_0[49], runs_0[45], runs_0[41], runs_0[37], runs_0[33],
      runs_0[60], runs_0[56], runs_0[52], runs_0[48], runs_0[44], runs_0[40], runs_0[36], runs_0[32:31],
      runs_0[27], runs_0[23]};
  assign keys[28:0] = {runs_0[19], runs_0[15], runs_0[11], runs_0[7], runs_0[3], runs_0[30], runs_0[26],
      runs_0[22], runs_0[18], runs_0[14], runs_0[10], runs_0[6], runs_0[2], runs_0[29], runs_0[25],
      runs_0[21], runs_0[17], runs_0[13], runs_0[9], runs_0[5], runs_0[1], runs_0[28], runs_0[24], runs_0[20],
      runs_0[16], runs_0[12], runs_0[8], runs_0[4], runs_0[0]};

  bee_decoder__minimum_8x4 u_minimum_0 (
    .keys(keys),
    .least(minimum_0_least)
  );

  bee_decoder__rank_8 u_rank (
    .clock(clock),
    .keys(minimum_0_least),
    .chosen_0(rank_chosen_0),
    .chosen_1(rank_chosen_1)
  );

  bee_decoder__delay #(.WIDTH(192), .CLOCKS(2)) u_runs_later_0 (.clock(clock), .d(runs_0), .q(run_later));
  assign groups[191:64] = {run_later[191:188], run_later[159:156], run_later[127:124], run_later[95:92],
      run_later[63:60], run_later[31:28], run_later[187:184], run_later[155:152], run_later[123:120],
      run_later[91:88], run_later[59:56], run_later[27:24], run_later[183:180], run_later[151:148],
      run_later[119:116], run_later[87:84], run_later[55:52], run_later[23:20], run_later[179:176],
      run_later[147:144], run_later[115:112], run_later[83:80], run_later[51:48], run_later[19:16],
      run_later[175:172], run_later[143:140], run_later[111:108], run_later[79:76], run_later[47:44],
      run_later[15:12], run_later[171:168], run_later[139:136]};
  assign groups[63:0] = {run_later[107:104], run_later[75:72], run_later[43:40], run_later[11:8],
      run_later[167:164], run_later[135:132], run_later[103:100], run_later[71:68], run_later[39:36],
      run_later[7:4], run_later[163:160], run_later[131:128], run_later[99:96], run_later[67:64],
      run_later[35:32], run_later[3:0]};

  bee_decoder__take_8x24 u_takes_0 (
    .clock(clock),
    .chosen(rank_chosen_0),
    .groups(groups),
    .group(kept_0),
    .start(kept_starts_0)
  );

  bee_decoder__take_8x24 u_takes_1 (
    .clock(clock),
    .chosen(rank_chosen_1),
    .groups(groups),
    .group(kept_1),
    .start(kept_starts_1)
  );
endmodule

// The 2 least of 8 keys; the first wins a tie. Latency 1.
module bee_decoder__rank_8_2 (
  input  wire        clock,              // The clock.
  input  wire [31:0] keys,               // The planes of the keys.
  output wire [7:0]  chosen_0, chosen_1  // For each of the least, a one at its place. Logic follows the last
                                         // register, so they want another.
);
  // Counts the keys that go before each one. Those with fewer than count are the least.

  wire [111:0] pair_earlier, pair_later;                        // The earlier and the later key of every
                                                                // pair: first the neighbours, then those two
                                                                // apart, and so on.
  wire [27:0]  beaten_later;                                    // Row d has a one for each key that loses to
                                                                // the key d + 1 places on, counting round.
  wire [55:0]  beaten;
  wire [7:0]   has_rank_0, has_rank_1, has_rank_2, has_rank_3;  // The keys whose rank has each value, after
                                                                // each plane of it.
  wire [7:0]   below_2;                                         // The keys whose rank is below each value.
  wire [7:0]   has_place_1, has_place_3;
  wire [27:0]  later_is_less_less;
  wire [7:0]   ranks_counts_0, ranks_counts_1;

  assign pair_earlier = {keys[24], keys[25:24], keys[26:24], keys[27:24], keys[28:24], keys[29:24],
      keys[30:24], keys[16], keys[17:16], keys[18:16], keys[19:16], keys[20:16], keys[21:16], keys[22:16],
      keys[8], keys[9:8], keys[10:8], keys[11:8], keys[12:8], keys[13:8], keys[14:8], keys[0], keys[1:0],
      keys[2:0], keys[3:0], keys[4:0], keys[5:0], keys[6:0]};
  assign pair_later = {keys[31], keys[31:30], keys[31:29], keys[31:28], keys[31:27], keys[31:26],
      keys[31:25], keys[23], keys[23:22], keys[23:21], keys[23:20], keys[23:19], keys[23:18], keys[23:17],
      keys[15], keys[15:14], keys[15:13], keys[15:12], keys[15:11], keys[15:10], keys[15:9], keys[7],
      keys[7:6], keys[7:5], keys[7:4], keys[7:3], keys[7:2], keys[7:1]};

  bee_decoder__less_4x28 u_later_is_less (
    .a(pair_later),
    .b(pair_earlier),
    .less(later_is_less_less)
  );

  assign beaten_later = ~later_is_less_less;
  assign beaten = {beaten_later[6:0], later_is_less_less[27], beaten_later[12:7],
      later_is_less_less[26:25], beaten_later[17:13], later_is_less_less[24:22], beaten_later[21:18],
      later_is_less_less[21:18], beaten_later[24:22], later_is_less_less[17:13], beaten_later[26:25],
      later_is_less_less[12:7], beaten_later[27], later_is_less_less[6:0]};

  bee_decoder__count_7x8 u_ranks (
    .clock(clock),
    .ones(beaten),
    .counts_0(ranks_counts_0),
    .counts_1(ranks_counts_1)
  );

  assign has_rank_0 = ~ranks_counts_1;
  assign has_rank_1 = has_rank_0 & ~ranks_counts_0;
  assign has_rank_2 = ~ranks_counts_1;
  assign has_rank_3 = has_rank_2 & ranks_counts_0;
  assign below_2 = has_rank_1 | has_rank_3;
  assign has_place_1 = below_2 & ~ranks_counts_0;
  assign has_place_3 = below_2 & ranks_counts_0;
  assign chosen_0 = has_place_1;
  assign chosen_1 = has_place_3;
endmodule

// One of 4 choices. The chain carries second until the chosen pair replaces it.
module bee_decoder__pick_4x6 (
  input  wire [1:0]  pair,     // The pair that holds the choice, one-hot.
  input  wire        second,   // The choice is the second of its pair.
  input  wire [23:0] choices,  // What there is to pick from, side by side.
  output wire [5:0]  q         // The one that is picked.
);
  // Picks one of a few choices, which come in pairs. A chain starts as the bit that says which of a pair is
  // wanted. Each link passes that on, except the link of the wanted pair, which replaces it by the choice. A
  // link has four inputs, where a tree of AND and OR gates needs a third more LUTs. With no select raised,
  // the result is zero.

  wire [5:0] choice_0, choice_1, choice_2, choice_3;
  wire [5:0] chain_0, chain_1, chain_2;

  assign choice_0 = choices[5:0];
  assign choice_1 = choices[11:6];
  assign choice_2 = choices[17:12];
  assign choice_3 = choices[23:18];
  assign chain_0 = {6{second}};
  assign chain_1 = pair[0] ? ((~chain_0 & choice_0) | (chain_0 & choice_1)) : chain_0;
  assign chain_2 = pair[1] ? ((~chain_1 & choice_2) | (chain_1 & choice_3)) : chain_1;
  assign q = chain_2;
endmodule

// The OR of the choices whose select bit is set.
module bee_decoder__and_or_8x5_2 (
  input  wire [7:0] select,  // A bit for each choice.
  // What there is to choose from.
  input  wire [4:0] choices_0, choices_1, choices_2, choices_3, choices_4, choices_5, choices_6, choices_7,
  output wire [4:0] q        // The OR of those that are selected.
);
  // A balanced tree: the leaves first, and the root last.
  wire [4:0] nodes_0, nodes_1, nodes_2, nodes_3, nodes_4, nodes_5, nodes_6, nodes_7, nodes_8, nodes_9,
      nodes_10, nodes_11, nodes_12, nodes_13, nodes_14;

  assign nodes_0 = choices_0 & {5{select[0]}};
  assign nodes_1 = choices_1 & {5{select[1]}};
  assign nodes_2 = choices_2 & {5{select[2]}};
  assign nodes_3 = choices_3 & {5{select[3]}};
  assign nodes_4 = choices_4 & {5{select[4]}};
  assign nodes_5 = choices_5 & {5{select[5]}};
  assign nodes_6 = choices_6 & {5{select[6]}};
  assign nodes_7 = choices_7 & {5{select[7]}};
  assign nodes_8 = nodes_0 | nodes_1;
  assign nodes_9 = nodes_2 | nodes_3;
  assign nodes_10 = nodes_4 | nodes_5;
  assign nodes_11 = nodes_6 | nodes_7;
  assign nodes_12 = nodes_8 | nodes_9;
  assign nodes_13 = nodes_10 | nodes_11;
  assign nodes_14 = nodes_12 | nodes_13;
  assign q = nodes_14;
endmodule

// One of 8 groups, and where it starts. Latency 2.
module bee_decoder__take_8x6 (
  input  wire        clock,   // The clock.
  input  wire [7:0]  chosen,  // The group to take, one-hot.
  input  wire [47:0] groups,  // The entries of each group, one clock after that.
  input  wire [39:0] starts,  // Where each group starts, likewise.
  output wire [5:0]  group,   // The chosen group's entries.
  output wire [4:0]  start    // Where it starts.
);
  wire [1:0]  is_choice_0, is_choice_1, is_choice_2, is_choice_3;  // Choice i of every chain.
  reg  [1:0]  pair_0, pair_1;                                      // Both are a bit for each chain.
  reg  [1:0]  second;
  wire [1:0]  pairs_of_0, pairs_of_1;
  wire [23:0] choices_of_0, choices_of_1;
  wire [5:0]  gathered_2;
  reg  [5:0]  taken;
  reg  [7:0]  held_chosen;
  wire [4:0]  start_of_0, start_of_1, start_of_2, start_of_3, start_of_4, start_of_5, start_of_6, start_of_7;
  wire [5:0]  chains_0_q, chains_1_q;
  wire [4:0]  pick_start_q;

  assign is_choice_0 = {chosen[4], chosen[0]};
  assign is_choice_1 = {chosen[5], chosen[1]};
  assign is_choice_2 = {chosen[6], chosen[2]};
  assign is_choice_3 = {chosen[7], chosen[3]};

  always @(posedge clock) begin
    pair_0 <= is_choice_0 | is_choice_1;
    pair_1 <= is_choice_2 | is_choice_3;
    second <= is_choice_1 | is_choice_3;
  end

  assign pairs_of_0 = {pair_1[0], pair_0[0]};
  assign pairs_of_1 = {pair_1[1], pair_0[1]};
  assign choices_of_0 = groups[23:0];
  assign choices_of_1 = groups[47:24];

  bee_decoder__pick_4x6 u_chains_0 (
    .pair(pairs_of_0),
    .second(second[0]),
    .choices(choices_of_0),
    .q(chains_0_q)
  );

  bee_decoder__pick_4x6 u_chains_1 (
    .pair(pairs_of_1),
    .second(second[1]),
    .choices(choices_of_1),
    .q(chains_1_q)
  );

  assign gathered_2 = chains_0_q | chains_1_q;

  always @(posedge clock) begin
    taken <= gathered_2;
    held_chosen <= chosen;
  end

  assign start_of_0 = starts[4:0];
  assign start_of_1 = starts[9:5];
  assign start_of_2 = starts[14:10];
  assign start_of_3 = starts[19:15];
  assign start_of_4 = starts[24:20];
  assign start_of_5 = starts[29:25];
  assign start_of_6 = starts[34:30];
  assign start_of_7 = starts[39:35];

  bee_decoder__and_or_8x5_2 u_pick_start (
    .select(held_chosen),
    .choices_0(start_of_0),
    .choices_1(start_of_1),
    .choices_2(start_of_2),
    .choices_3(start_of_3),
    .choices_4(start_of_4),
    .choices_5(start_of_5),
    .choices_6(start_of_6),
    .choices_7(start_of_7),
    .q(pick_start_q)
  );

  bee_decoder__delay #(.WIDTH(5), .CLOCKS(1)) u_taken_start (.clock(clock), .d(pick_start_q), .q(start));
  assign group = taken;
endmodule

// Keeps the 2 of 8 groups of 1 whose least keys are least. Latency 3.
module bee_decoder__least_groups_8x1 (
  input  wire        clock,                        // The clock.
  input  wire [23:0] runs_0, runs_1,               // Runs of neighbouring entries, in the order of their
                                                   // positions. Each is a set of planes.
  input  wire [4:0]  starts_0, starts_1,           // The position of each run's first entry.
  output wire [5:0]  kept_0, kept_1,               // The groups that are kept: in the order of their
                                                   // positions, or of their keys in the last round.
  output wire [4:0]  kept_starts_0, kept_starts_1  // The position of each one's first entry.
);
  wire [31:0] keys;  // The planes of the keys, by offset. A last group that is short is filled with keys that
                     // lose every tie.
  wire [47:0] groups;
  wire [39:0] group_starts;
  wire [7:0]  rank_chosen_0, rank_chosen_1;
  wire [23:0] runs_later_0_q, runs_later_1_q;
  wire [4:0]  starts_later_0_q, starts_later_1_q;

  assign keys = {runs_1[15:12], runs_0[15:12], runs_1[11:8], runs_0[11:8], runs_1[7:4], runs_0[7:4],
      runs_1[3:0], runs_0[3:0]};

  bee_decoder__rank_8_2 u_rank (
    .clock(clock),
    .keys(keys),
    .chosen_0(rank_chosen_0),
    .chosen_1(rank_chosen_1)
  );

  bee_decoder__delay #(.WIDTH(24), .CLOCKS(2)) u_runs_later_0 (.clock(clock), .d(runs_0), .q(runs_later_0_q));
  bee_decoder__delay #(.WIDTH(24), .CLOCKS(2)) u_runs_later_1 (.clock(clock), .d(runs_1), .q(runs_later_1_q));

  bee_decoder__delay #(.WIDTH(5), .CLOCKS(2)) u_starts_later_0 (
    .clock(clock), .d(starts_0), .q(starts_later_0_q)
  );

  bee_decoder__delay #(.WIDTH(5), .CLOCKS(2)) u_starts_later_1 (
    .clock(clock), .d(starts_1), .q(starts_later_1_q)
  );

  assign groups[47:16] = {runs_later_1_q[23], runs_later_1_q[19], runs_later_1_q[15], runs_later_1_q[11],
      runs_later_1_q[7], runs_later_1_q[3], runs_later_1_q[22], runs_later_1_q[18], runs_later_1_q[14],
      runs_later_1_q[10], runs_later_1_q[6], runs_later_1_q[2], runs_later_1_q[21], runs_later_1_q[17],
      runs_later_1_q[13], runs_later_1_q[9], runs_later_1_q[5], runs_later_1_q[1], runs_later_1_q[20],
      runs_later_1_q[16], runs_later_1_q[12], runs_later_1_q[8], runs_later_1_q[4], runs_later_1_q[0],
      runs_later_0_q[23], runs_later_0_q[19], runs_later_0_q[15], runs_later_0_q[11], runs_later_0_q[7],
      runs_later_0_q[3], runs_later_0_q[22], runs_later_0_q[18]};
  assign groups[15:0] = {runs_later_0_q[14], runs_later_0_q[10], runs_later_0_q[6], runs_later_0_q[2],
      runs_later_0_q[21], runs_later_0_q[17], runs_later_0_q[13], runs_later_0_q[9], runs_later_0_q[5],
      runs_later_0_q[1], runs_later_0_q[20], runs_later_0_q[16], runs_later_0_q[12], runs_later_0_q[8],
      runs_later_0_q[4], runs_later_0_q[0]};
  assign group_starts = {starts_later_1_q[4:2], 2'd3, starts_later_1_q[4:2], 2'd2, starts_later_1_q[4:2],
      2'd1, starts_later_1_q[4:2], 2'd0, starts_later_0_q[4:2], 2'd3, starts_later_0_q[4:2], 2'd2,
      starts_later_0_q[4:2], 2'd1, starts_later_0_q[4:2], 2'd0};

  bee_decoder__take_8x6 u_takes_0 (
    .clock(clock),
    .chosen(rank_chosen_0),
    .groups(groups),
    .starts(group_starts),
    .group(kept_0),
    .start(kept_starts_0)
  );

  bee_decoder__take_8x6 u_takes_1 (
    .clock(clock),
    .chosen(rank_chosen_1),
    .groups(groups),
    .starts(group_starts),
    .group(kept_1),
    .start(kept_starts_1)
  );

  // Bits that this design has no use for.
  wire unused = &{1'b0, starts_later_0_q[1:0], starts_later_1_q[1:0]};
endmodule

// The 2 least reliable of 32 bits; the lowest position wins a tie. Latency 6.
module bee_decoder__least_reliable (
  input  wire         clock,                     // The clock.
  input  wire [191:0] planes,                    // The planes of the keys, then planes that ride along.
  output wire [5:0]   entries_0, entries_1,      // For each one found: its bit of every plane.
  output wire [4:0]   positions_0, positions_1,  // For each one found: its position.
  output wire [191:0] planes_later               // The planes again, from where they wait for the first
                                                 // round.
);
  // The count smallest of n keys, the smallest first. The lowest position wins a tie.

  wire [23:0] rounds_0_kept_0, rounds_0_kept_1;
  wire [4:0]  rounds_0_kept_starts_0, rounds_0_kept_starts_1;

  bee_decoder__least_groups_8x4 u_rounds_0 (
    .clock(clock),
    .runs_0(planes),
    .kept_0(rounds_0_kept_0),
    .kept_1(rounds_0_kept_1),
    .kept_starts_0(rounds_0_kept_starts_0),
    .kept_starts_1(rounds_0_kept_starts_1),
    .run_later(planes_later)
  );

  bee_decoder__least_groups_8x1 u_rounds_1 (
    .clock(clock),
    .runs_0(rounds_0_kept_0),
    .runs_1(rounds_0_kept_1),
    .starts_0(rounds_0_kept_starts_0),
    .starts_1(rounds_0_kept_starts_1),
    .kept_0(entries_0),
    .kept_1(entries_1),
    .kept_starts_0(positions_0),
    .kept_starts_1(positions_1)
  );
endmodule

// Decodes the word with some of its tested bits flipped. Latency 8.
module bee_decoder__trial (
  input  wire        clock,                 // The clock.
  input  wire [10:0] syndrome,              // The syndrome of the input.
  input  wire [1:0]  pattern,               // Which of the tested bits to flip.
  input  wire [10:0] columns_0, columns_1,  // What each tested bit adds to the syndrome. The lowest bits of
                                            // that are its locator.
  output wire [14:0] rival,                 // An outcome of t flips, under the pattern of tested bits that
                                            // are flipped too.
  output wire [1:0]  changes                // The valid flips among those t.
);
  localparam [5:0] VALID_BIT = 6'd32;
  localparam [1:0] TESTED_BIT_1 = 2'd2;

  wire [10:0] sums_0, sums_1;            // The syndrome with the highest tested bits flipped, which
                                         // neighbouring trials share.
  reg  [10:0] flipped;
  wire        found_success;
  wire [5:0]  found_flips_0, found_flips_1;
  wire        hits_0_in_0, hits_0_in_1;  // The flips that lie on each watched bit, and on any before it.
  wire [1:0]  hits_0;
  wire        hits_1_in_0, hits_1_in_1;
  wire [1:0]  hits_1;
  wire [1:0]  flips_hit_2;
  wire [1:0]  patterns_1, patterns_2;    // The pattern, with the hits on the watched bits before each.
  wire [5:0]  kept_0, kept_1;            // The flips that are left, and their running count.
  wire [1:0]  counts_1, counts_2;
  wire [12:0] net;
  wire [14:0] joined;
  reg  [14:0] result;
  reg  [1:0]  count;
  wire [12:0] bounded_distance_outcome;
  wire [1:0]  pattern_later_q;
  wire [4:0]  watched_0_q, watched_1_q;

  assign sums_0 = sums_1 ^ (columns_0 & {11{pattern[0]}});
  assign sums_1 = syndrome ^ (columns_1 & {11{pattern[1]}});
  always @(posedge clock) flipped <= sums_0;

  bee_decoder__bounded_distance u_bounded_distance (
    .clock(clock),
    .syndrome(flipped),
    .outcome(bounded_distance_outcome)
  );

  bee_decoder__delay #(.WIDTH(2), .CLOCKS(7)) u_pattern_later (
    .clock(clock), .d(pattern), .q(pattern_later_q)
  );

  // The locators of the tested bits that are watched.
  bee_decoder__delay #(.WIDTH(5), .CLOCKS(7)) u_watched_0 (
    .clock(clock), .d(columns_0[4:0]), .q(watched_0_q)
  );

  bee_decoder__delay #(.WIDTH(5), .CLOCKS(7)) u_watched_1 (
    .clock(clock), .d(columns_1[4:0]), .q(watched_1_q)
  );

  assign found_success = bounded_distance_outcome[0];
  assign found_flips_0 = bounded_distance_outcome[6:1];
  assign found_flips_1 = bounded_distance_outcome[12:7];
  assign hits_0_in_0 = (found_flips_0 == ({1'b0, watched_0_q} | VALID_BIT));
  assign hits_0_in_1 = (found_flips_1 == ({1'b0, watched_0_q} | VALID_BIT));
  assign hits_0 = {hits_0_in_1, hits_0_in_0};
  assign hits_1_in_0 = (found_flips_0 == ({1'b0, watched_1_q} | VALID_BIT));
  assign hits_1_in_1 = (found_flips_1 == ({1'b0, watched_1_q} | VALID_BIT));
  assign hits_1 = {hits_1_in_1, hits_1_in_0};
  assign flips_hit_2 = hits_0 | hits_1;
  assign patterns_1 = pattern_later_q ^ {1'b0, |hits_0};
  assign patterns_2 = patterns_1 ^ (TESTED_BIT_1 & {2{|hits_1}});
  assign kept_0 = found_flips_0 ^ (VALID_BIT & {6{flips_hit_2[0]}});
  assign kept_1 = found_flips_1 ^ (VALID_BIT & {6{flips_hit_2[1]}});
  assign counts_1 = {1'b0, |(kept_0 & VALID_BIT)};
  assign counts_2 = counts_1 + {1'b0, |(kept_1 & VALID_BIT)};
  assign net = {kept_1, kept_0, found_success};
  assign joined = {patterns_2, net};

  always @(posedge clock) begin
    result <= joined;
    count <= counts_2;
  end

  assign rival = result;
  assign changes = count;
endmodule

// The cheapest success of 2 outcomes; the first wins a tie. Latency 1.
module bee_decoder__cheapest (
  input  wire        clock,                   // The clock.
  input  wire [14:0] outcomes_0, outcomes_1,  // The entrants. The lowest bit of each says that it succeeded.
  input  wire [1:0]  costs_0, costs_1,        // The cost of each.
  output wire [14:0] outcome                  // The winner.
);
  // A knock-out among a power of two of outcomes, one round a clock. A success beats a failure, then the
  // lower cost wins, and then the first.

  reg  [14:0] winners_0;

  always @(posedge clock) begin
    if (outcomes_1[0] && (!outcomes_0[0] || costs_1 < costs_0)) begin
      winners_0 <= outcomes_1;
    end else begin
      winners_0 <= outcomes_0;
    end
  end

  assign outcome = winners_0;
endmodule

// A delay line in RAM. Latency CLOCKS.
module bee_decoder__ram_delay #(
  parameter WIDTH     = 1,
  parameter CLOCKS    = 5,  // At least AFTER_RAM + 2.
  parameter AFTER_RAM = 0,  // The clocks that are spent in registers after the RAM: 0, 1 or 2.
  parameter IN_BLOCK  = 0   // 1 asks for block RAM.
) (
  input  wire             clock,  // The clock.
  input  wire             reset,  // Spoils the words on their way.
  input  wire [WIDTH-1:0] d,      // What goes in.
  output wire [WIDTH-1:0] q       // The same, CLOCKS clocks later.
);
  localparam LEAD         = CLOCKS - 1 - AFTER_RAM;  // How far writing is ahead of reading.
  localparam ADDRESS_BITS = $clog2(LEAD + 1);

  reg  [ADDRESS_BITS-1:0] head, tail;  // Where the ring is written, and where it is read.
  wire [WIDTH-1:0]        ring;
  reg  [WIDTH-1:0]        later, latest;

  always @(posedge clock) begin
    if (reset) begin
      head <= LEAD[ADDRESS_BITS-1:0];
      tail <= {ADDRESS_BITS{1'b0}};
    end else begin
      head <= head + 1'b1;
      tail <= tail + 1'b1;
    end
  end

  bee_decoder__ram #(.WIDTH(WIDTH), .DEPTH(1 << ADDRESS_BITS), .IN_BLOCK(IN_BLOCK)) u_ring (
    .clock(clock), .write(1'b1), .write_address(head), .d(d), .read(1'b1), .read_address(tail), .q(ring)
  );

  always @(posedge clock) begin
    later  <= ring;
    latest <= later;
  end

  assign q = AFTER_RAM == 0 ? ring : AFTER_RAM == 1 ? later : latest;
endmodule

// Raises one of 8 lines.
module bee_decoder__one_hot_8 (
  input  wire [2:0] number,  // Which line.
  output wire [7:0] lines    // Line i is bit i.
);
  localparam [7:0] ZERO_IN_BIT_0 = 8'b01010101;  // The lines whose number has a zero in this bit.
  localparam [7:0] ZERO_IN_BIT_1 = 8'b00110011;
  localparam [7:0] ZERO_IN_BIT_2 = 8'b00001111;

  wire [7:0] allowed_1, allowed_2, allowed_3;  // The lines that the number's lowest bits allow.

  assign allowed_1 = ZERO_IN_BIT_0 ^ {8{number[0]}};
  assign allowed_2 = allowed_1 & (ZERO_IN_BIT_1 ^ {8{number[1]}});
  assign allowed_3 = allowed_2 & (ZERO_IN_BIT_2 ^ {8{number[2]}});
  assign lines = allowed_3;
endmodule

// Raises one of 2 lines.
module bee_decoder__one_hot_2 (
  input  wire       number,  // Which line.
  output wire [1:0] lines    // Line i is bit i.
);
  localparam [1:0] ZERO_IN_BIT_0 = 2'b01;  // The lines whose number has a zero in this bit.

  wire [1:0] allowed_1;  // The lines that the number's lowest bits allow.

  assign allowed_1 = ZERO_IN_BIT_0 ^ {2{number}};
  assign lines = allowed_1;
endmodule

// A choice as {its pair, one-hot; second of the pair}.
module bee_decoder__selects_4 (
  input  wire [1:0] number,  // The choice.
  output wire [2:0] selects  // Its lowest bit, under the one-hot code of the rest.
);
  wire [1:0] pair_0_lines;

  bee_decoder__one_hot_2 u_pair_0 (
    .number(number[1]),
    .lines(pair_0_lines)
  );

  assign selects = {pair_0_lines, number[0]};
endmodule

// One of 4 choices. The chain carries second until the chosen pair replaces it.
module bee_decoder__pick_4x5 (
  input  wire [1:0]  pair,     // The pair that holds the choice, one-hot.
  input  wire        second,   // The choice is the second of its pair.
  input  wire [19:0] choices,  // What there is to pick from, side by side.
  output wire [4:0]  q         // The one that is picked.
);
  // Picks one of a few choices, which come in pairs. A chain starts as the bit that says which of a pair is
  // wanted. Each link passes that on, except the link of the wanted pair, which replaces it by the choice. A
  // link has four inputs, where a tree of AND and OR gates needs a third more LUTs. With no select raised,
  // the result is zero.

  wire [4:0] choice_0, choice_1, choice_2, choice_3;
  wire [4:0] chain_0, chain_1, chain_2;

  assign choice_0 = choices[4:0];
  assign choice_1 = choices[9:5];
  assign choice_2 = choices[14:10];
  assign choice_3 = choices[19:15];
  assign chain_0 = {5{second}};
  assign chain_1 = pair[0] ? ((~chain_0 & choice_0) | (chain_0 & choice_1)) : chain_0;
  assign chain_2 = pair[1] ? ((~chain_1 & choice_2) | (chain_1 & choice_3)) : chain_1;
  assign q = chain_2;
endmodule

// Keeps one of 4 parts. Latency 1, and 2 from its number.
module bee_decoder__narrow_4x5 (
  input  wire        clock,   // The clock.
  input  wire [1:0]  number,  // The part to keep, one clock before the parts.
  input  wire [19:0] parts,   // The parts, side by side.
  output wire [4:0]  part     // The part that is kept, one clock after them.
);
  reg  [2:0] held;
  reg  [4:0] kept;
  wire [2:0] selects_selects;
  wire [4:0] pick_q;

  bee_decoder__selects_4 u_selects (
    .number(number),
    .selects(selects_selects)
  );

  always @(posedge clock) held <= selects_selects;

  bee_decoder__pick_4x5 u_pick (
    .pair(held[2:1]),
    .second(held[0]),
    .choices(parts),
    .q(pick_q)
  );

  always @(posedge clock) kept <= pick_q;
  assign part = kept;
endmodule

// Reads one of 4 entries. Latency 2.
module bee_decoder__bank (
  input  wire        clock,                 // The clock.
  input  wire [1:0]  offsets_0, offsets_1,  // The offsets of the two reads: each digit in the clock that
                                            // needs it.
  input  wire        serves_first,          // This bank serves the first read, and not the second.
  input  wire [19:0] entries,               // The bank's entries, one clock after that.
  output wire [4:0]  entry                  // The entry that is read.
);
  bee_decoder__narrow_4x5 u_narrow_0 (
    .clock(clock),
    .number(serves_first ? offsets_0 : offsets_1),
    .parts(entries),
    .part(entry)
  );
endmodule

// Reads one of 4 entries. Latency 2.
module bee_decoder__bank_2 (
  input  wire        clock,      // The clock.
  input  wire [1:0]  offsets_1,  // The offsets of the two reads: each digit in the clock that needs it.
  input  wire [19:0] entries,    // The bank's entries, one clock after that.
  output wire [4:0]  entry       // The entry that is read.
);
  bee_decoder__narrow_4x5 u_narrow_0 (
    .clock(clock),
    .number(offsets_1),
    .parts(entries),
    .part(entry)
  );
endmodule

// Raises one of 4 lines.
module bee_decoder__one_hot_4 (
  input  wire [1:0] number,  // Which line.
  output wire [3:0] lines    // Line i is bit i.
);
  localparam [3:0] ZERO_IN_BIT_0 = 4'b0101;  // The lines whose number has a zero in this bit.
  localparam [3:0] ZERO_IN_BIT_1 = 4'b0011;

  wire [3:0] allowed_1, allowed_2;  // The lines that the number's lowest bits allow.

  assign allowed_1 = ZERO_IN_BIT_0 ^ {4{number[0]}};
  assign allowed_2 = allowed_1 & (ZERO_IN_BIT_1 ^ {4{number[1]}});
  assign lines = allowed_2;
endmodule

// A choice as {its pair, one-hot; second of the pair}.
module bee_decoder__selects_8 (
  input  wire [2:0] number,  // The choice.
  output wire [4:0] selects  // Its lowest bit, under the one-hot code of the rest.
);
  wire [3:0] pair_0_lines;

  bee_decoder__one_hot_4 u_pair_0 (
    .number(number[2:1]),
    .lines(pair_0_lines)
  );

  assign selects = {pair_0_lines, number[0]};
endmodule

// One of 8 choices. The chain carries second until the chosen pair replaces it.
module bee_decoder__pick_8x5 (
  input  wire [3:0]  pair,     // The pair that holds the choice, one-hot.
  input  wire        second,   // The choice is the second of its pair.
  input  wire [39:0] choices,  // What there is to pick from, side by side.
  output wire [4:0]  q         // The one that is picked.
);
  // Picks one of a few choices, which come in pairs. A chain starts as the bit that says which of a pair is
  // wanted. Each link passes that on, except the link of the wanted pair, which replaces it by the choice. A
  // link has four inputs, where a tree of AND and OR gates needs a third more LUTs. With no select raised,
  // the result is zero.

  wire [4:0] choice_0, choice_1, choice_2, choice_3, choice_4, choice_5, choice_6, choice_7;
  wire [4:0] chain_0, chain_1, chain_2, chain_3, chain_4;

  assign choice_0 = choices[4:0];
  assign choice_1 = choices[9:5];
  assign choice_2 = choices[14:10];
  assign choice_3 = choices[19:15];
  assign choice_4 = choices[24:20];
  assign choice_5 = choices[29:25];
  assign choice_6 = choices[34:30];
  assign choice_7 = choices[39:35];
  assign chain_0 = {5{second}};
  assign chain_1 = pair[0] ? ((~chain_0 & choice_0) | (chain_0 & choice_1)) : chain_0;
  assign chain_2 = pair[1] ? ((~chain_1 & choice_2) | (chain_1 & choice_3)) : chain_1;
  assign chain_3 = pair[2] ? ((~chain_2 & choice_4) | (chain_2 & choice_5)) : chain_2;
  assign chain_4 = pair[3] ? ((~chain_3 & choice_6) | (chain_3 & choice_7)) : chain_3;
  assign q = chain_4;
endmodule

// Keeps one of 8 parts. Latency 1, and 2 from its number.
module bee_decoder__narrow_8x5 (
  input  wire        clock,   // The clock.
  input  wire [2:0]  number,  // The part to keep, one clock before the parts.
  input  wire [39:0] parts,   // The parts, side by side.
  output wire [4:0]  part     // The part that is kept, one clock after them.
);
  reg  [4:0] held;
  reg  [4:0] kept;
  wire [4:0] selects_selects;
  wire [4:0] pick_q;

  bee_decoder__selects_8 u_selects (
    .number(number),
    .selects(selects_selects)
  );

  always @(posedge clock) held <= selects_selects;

  bee_decoder__pick_8x5 u_pick (
    .pair(held[4:1]),
    .second(held[0]),
    .choices(parts),
    .q(pick_q)
  );

  always @(posedge clock) kept <= pick_q;
  assign part = kept;
endmodule

// Reads two entries. The second, if it shares the first's bank, is the XOR of the others. Latency 5.
module bee_decoder__read_pair (
  input  wire        clock,                 // The clock.
  input  wire [4:0]  indexes_0, indexes_1,  // The two indexes.
  // The entries of each bank, two clocks after the indexes.
  input  wire [19:0] banks_0, banks_1, banks_2, banks_3, banks_4, banks_5, banks_6, banks_7,
  input  wire [19:0] parity,                // The XOR of the banks, a clock after them.
  output wire [4:0]  entries_0, entries_1   // The entry at each index.
);
  wire [1:0]  field_0_offset;
  wire [2:0]  field_0_bank;
  wire [1:0]  field_1_offset;
  wire [2:0]  field_1_bank;
  wire        same_bank;
  reg  [1:0]  offsets_0, offsets_1;
  reg  [7:0]  serves_first;
  reg  [1:0]  parity_offset;
  wire [39:0] read;
  wire [4:0]  sums_1, sums_2, sums_3, sums_4, sums_5, sums_6, sums_7, sums_8;
  reg  [4:0]  sum;
  reg  [4:0]  found_0, found_1;
  wire [7:0]  bank_of_0_lines, bank_of_1_lines;
  wire [4:0]  muxes_0_entry, muxes_1_entry, muxes_2_entry, muxes_3_entry, muxes_4_entry, muxes_5_entry,
      muxes_6_entry, muxes_7_entry;
  wire [4:0]  parity_mux_entry;
  wire [2:0]  first_bank_q;
  wire [4:0]  first_part;
  wire [7:0]  terms_q;
  wire        needs_parity_q;

  assign field_0_offset = indexes_0[1:0];
  assign field_0_bank = indexes_0[4:2];
  assign field_1_offset = indexes_1[1:0];
  assign field_1_bank = indexes_1[4:2];

  bee_decoder__one_hot_8 u_bank_of_0 (
    .number(field_0_bank),
    .lines(bank_of_0_lines)
  );

  bee_decoder__one_hot_8 u_bank_of_1 (
    .number(field_1_bank),
    .lines(bank_of_1_lines)
  );

  assign same_bank = (field_0_bank == field_1_bank);

  always @(posedge clock) begin
    offsets_0 <= field_0_offset;
    offsets_1 <= field_1_offset;
    serves_first <= bank_of_0_lines;
  end

  bee_decoder__bank u_muxes_0 (
    .clock(clock),
    .offsets_0(offsets_0),
    .offsets_1(offsets_1),
    .serves_first(serves_first[0]),
    .entries(banks_0),
    .entry(muxes_0_entry)
  );

  bee_decoder__bank u_muxes_1 (
    .clock(clock),
    .offsets_0(offsets_0),
    .offsets_1(offsets_1),
    .serves_first(serves_first[1]),
    .entries(banks_1),
    .entry(muxes_1_entry)
  );

  bee_decoder__bank u_muxes_2 (
    .clock(clock),
    .offsets_0(offsets_0),
    .offsets_1(offsets_1),
    .serves_first(serves_first[2]),
    .entries(banks_2),
    .entry(muxes_2_entry)
  );

  bee_decoder__bank u_muxes_3 (
    .clock(clock),
    .offsets_0(offsets_0),
    .offsets_1(offsets_1),
    .serves_first(serves_first[3]),
    .entries(banks_3),
    .entry(muxes_3_entry)
  );

  bee_decoder__bank u_muxes_4 (
    .clock(clock),
    .offsets_0(offsets_0),
    .offsets_1(offsets_1),
    .serves_first(serves_first[4]),
    .entries(banks_4),
    .entry(muxes_4_entry)
  );

  bee_decoder__bank u_muxes_5 (
    .clock(clock),
    .offsets_0(offsets_0),
    .offsets_1(offsets_1),
    .serves_first(serves_first[5]),
    .entries(banks_5),
    .entry(muxes_5_entry)
  );

  bee_decoder__bank u_muxes_6 (
    .clock(clock),
    .offsets_0(offsets_0),
    .offsets_1(offsets_1),
    .serves_first(serves_first[6]),
    .entries(banks_6),
    .entry(muxes_6_entry)
  );

  bee_decoder__bank u_muxes_7 (
    .clock(clock),
    .offsets_0(offsets_0),
    .offsets_1(offsets_1),
    .serves_first(serves_first[7]),
    .entries(banks_7),
    .entry(muxes_7_entry)
  );

  always @(posedge clock) parity_offset <= offsets_1;

  bee_decoder__bank_2 u_parity_mux (
    .clock(clock),
    .offsets_1(parity_offset),
    .entries(parity),
    .entry(parity_mux_entry)
  );

  bee_decoder__delay #(.WIDTH(3), .CLOCKS(2)) u_first_bank (
    .clock(clock), .d(field_0_bank), .q(first_bank_q)
  );

  assign read = {muxes_7_entry, muxes_6_entry, muxes_5_entry, muxes_4_entry, muxes_3_entry, muxes_2_entry,
      muxes_1_entry, muxes_0_entry};

  bee_decoder__narrow_8x5 u_first (
    .clock(clock),
    .number(first_bank_q),
    .parts(read),
    .part(first_part)
  );

  // The banks whose entries add up to the second read, with or without the parity bank.
  bee_decoder__delay #(.WIDTH(8), .CLOCKS(3)) u_terms (
    .clock(clock), .d(bank_of_1_lines ^ {8{same_bank}}), .q(terms_q)
  );

  bee_decoder__delay #(.WIDTH(1), .CLOCKS(4)) u_needs_parity (
    .clock(clock), .d(same_bank), .q(needs_parity_q)
  );

  assign sums_1 = muxes_0_entry & {5{terms_q[0]}};
  assign sums_2 = sums_1 ^ (muxes_1_entry & {5{terms_q[1]}});
  assign sums_3 = sums_2 ^ (muxes_2_entry & {5{terms_q[2]}});
  assign sums_4 = sums_3 ^ (muxes_3_entry & {5{terms_q[3]}});
  assign sums_5 = sums_4 ^ (muxes_4_entry & {5{terms_q[4]}});
  assign sums_6 = sums_5 ^ (muxes_5_entry & {5{terms_q[5]}});
  assign sums_7 = sums_6 ^ (muxes_6_entry & {5{terms_q[6]}});
  assign sums_8 = sums_7 ^ (muxes_7_entry & {5{terms_q[7]}});

  always @(posedge clock) begin
    sum <= sums_8;
    found_0 <= first_part;
    found_1 <= sum ^ (parity_mux_entry & {5{needs_parity_q}});
  end

  assign entries_0 = found_0;
  assign entries_1 = found_1;
endmodule

// Reads 4 positions out of 5 bit planes. Latency 5.
module bee_decoder__lookup (
  input  wire         clock,                                  // The clock.
  // The locators of the positions to read.
  input  wire [4:0]   locators_0, locators_1, locators_2, locators_3,
  input  wire [159:0] entries,                                // The entry of every position, sorted by bank,
                                                              // when the first multiplexers want them.
  output wire [4:0]   values_0, values_1, values_2, values_3  // The entry at each locator.
);
  wire [19:0] bank_0, bank_1, bank_2, bank_3, bank_4, bank_5, bank_6, bank_7;
  wire [19:0] parities_2, parities_3, parities_4, parities_5, parities_6, parities_7, parities_8;
  reg  [19:0] parity;

  assign bank_0 = {entries[19], entries[15], entries[11], entries[7], entries[3], entries[18],
      entries[14], entries[10], entries[6], entries[2], entries[17], entries[13], entries[9], entries[5],
      entries[1], entries[16], entries[12], entries[8], entries[4], entries[0]};
  assign bank_1 = {entries[39], entries[35], entries[31], entries[27], entries[23], entries[38],
      entries[34], entries[30], entries[26], entries[22], entries[37], entries[33], entries[29], entries[25],
      entries[21], entries[36], entries[32], entries[28], entries[24], entries[20]};
  assign bank_2 = {entries[59], entries[55], entries[51], entries[47], entries[43], entries[58],
      entries[54], entries[50], entries[46], entries[42], entries[57], entries[53], entries[49], entries[45],
      entries[41], entries[56], entries[52], entries[48], entries[44], entries[40]};
  assign bank_3 = {entries[79], entries[75], entries[71], entries[67], entries[63], entries[78],
      entries[74], entries[70], entries[66], entries[62], entries[77], entries[73], entries[69], entries[65],
      entries[61], entries[76], entries[72], entries[68], entries[64], entries[60]};
  assign bank_4 = {entries[99], entries[95], entries[91], entries[87], entries[83], entries[98],
      entries[94], entries[90], entries[86], entries[82], entries[97], entries[93], entries[89], entries[85],
      entries[81], entries[96], entries[92], entries[88], entries[84], entries[80]};
  assign bank_5 = {entries[119], entries[115], entries[111], entries[107], entries[103], entries[118],
      entries[114], entries[110], entries[106], entries[102], entries[117], entries[113], entries[109],
      entries[105], entries[101], entries[116], entries[112], entries[108], entries[104], entries[100]};
  assign bank_6 = {entries[139], entries[135], entries[131], entries[127], entries[123], entries[138],
      entries[134], entries[130], entries[126], entries[122], entries[137], entries[133], entries[129],
      entries[125], entries[121], entries[136], entries[132], entries[128], entries[124], entries[120]};
  assign bank_7 = {entries[159], entries[155], entries[151], entries[147], entries[143], entries[158],
      entries[154], entries[150], entries[146], entries[142], entries[157], entries[153], entries[149],
      entries[145], entries[141], entries[156], entries[152], entries[148], entries[144], entries[140]};
  assign parities_2 = bank_0 ^ bank_1;
  assign parities_3 = parities_2 ^ bank_2;
  assign parities_4 = parities_3 ^ bank_3;
  assign parities_5 = parities_4 ^ bank_4;
  assign parities_6 = parities_5 ^ bank_5;
  assign parities_7 = parities_6 ^ bank_6;
  assign parities_8 = parities_7 ^ bank_7;
  always @(posedge clock) parity <= parities_8;

  bee_decoder__read_pair u_pairs_0 (
    .clock(clock),
    .indexes_0(locators_0),
    .indexes_1(locators_1),
    .banks_0(bank_0),
    .banks_1(bank_1),
    .banks_2(bank_2),
    .banks_3(bank_3),
    .banks_4(bank_4),
    .banks_5(bank_5),
    .banks_6(bank_6),
    .banks_7(bank_7),
    .parity(parity),
    .entries_0(values_0),
    .entries_1(values_1)
  );

  bee_decoder__read_pair u_pairs_1 (
    .clock(clock),
    .indexes_0(locators_2),
    .indexes_1(locators_3),
    .banks_0(bank_0),
    .banks_1(bank_1),
    .banks_2(bank_2),
    .banks_3(bank_3),
    .banks_4(bank_4),
    .banks_5(bank_5),
    .banks_6(bank_6),
    .banks_7(bank_7),
    .parity(parity),
    .entries_0(values_2),
    .entries_1(values_3)
  );
endmodule

// Adds the reliabilities at 2 flip(s), in half steps. Latency 2.
module bee_decoder__cost (
  input  wire       clock,                 // The clock.
  input  wire [1:0] made,                  // The flips that are made.
  input  wire [4:0] entries_0, entries_1,  // {firm, m} at each. A flip of a firm bit costs nothing.
  output wire [6:0] cost                   // The cost of all.
);
  reg  [4:0] terms_0, terms_1;
  wire [6:0] sums_1, sums_2;
  reg  [6:0] total;

  always @(posedge clock) begin
    terms_0 <= {entries_0[3:0], 1'b1} & {5{made[0] & ~(|{4'd0, entries_0[4]})}};
    terms_1 <= {entries_1[3:0], 1'b1} & {5{made[1] & ~(|{4'd0, entries_1[4]})}};
  end

  assign sums_1 = {2'd0, terms_0};
  assign sums_2 = sums_1 + {2'd0, terms_1};
  always @(posedge clock) total <= sums_2;
  assign cost = total;
endmodule

// Adds the reliabilities at 2 flip(s), in half steps. Latency 2.
module bee_decoder__cost_2 (
  input  wire       clock,                 // The clock.
  input  wire [1:0] made,                  // The flips that are made.
  input  wire [4:0] entries_0, entries_1,  // {firm, m} at each. A flip of a firm bit costs nothing.
  input  wire [6:0] others,                // The cost of other flips, one clock later.
  output wire [6:0] cost                   // The cost of all.
);
  reg  [4:0] terms_0, terms_1;
  wire [6:0] sums_1, sums_2;
  reg  [6:0] total;

  always @(posedge clock) begin
    terms_0 <= {entries_0[3:0], 1'b1} & {5{made[0] & ~(|{4'd0, entries_0[4]})}};
    terms_1 <= {entries_1[3:0], 1'b1} & {5{made[1] & ~(|{4'd0, entries_1[4]})}};
  end

  assign sums_1 = others + {2'd0, terms_0};
  assign sums_2 = sums_1 + {2'd0, terms_1};
  always @(posedge clock) total <= sums_2;
  assign cost = total;
endmodule

// The generalised distance of 2 results from the input. Latency 7.
module bee_decoder__score (
  input  wire         clock,               // The clock.
  input  wire [14:0]  rivals_0, rivals_1,  // Outcomes of t flips, each under its pattern of tested bits.
  input  wire [159:0] entries,             // Each position's reliability and, for BEE, whether it is firm, as
                                           // and when the look-up wants them.
  input  wire [4:0]   tested_0, tested_1,  // The same at each tested bit, three clocks before the costs.
  output wire [6:0]   costs_0, costs_1     // The cost of each rival, in half steps.
);
  // Scores rivals by the bits that they flip. BEE scores a result after combining it with the channel, over
  // the whole word. That candidate is the result, except at firm bits, where it is the channel for every
  // rival alike. So the scores differ only by the flips at bits that are not firm, and only those are added
  // up.

  wire [1:0] field_0_valid, field_0_pattern;
  wire [4:0] field_0_locators_0, field_0_locators_1;
  wire [1:0] field_1_valid, field_1_pattern;
  wire [4:0] field_1_locators_0, field_1_locators_1;
  wire [1:0] valid_later_0_q, valid_later_1_q;
  wire [1:0] pattern_later_0_q, pattern_later_1_q;
  wire [4:0] lookup_values_0, lookup_values_1, lookup_values_2, lookup_values_3;
  wire [6:0] forced_0_cost, forced_1_cost;

  assign field_0_valid = {rivals_0[12], rivals_0[6]};
  assign field_0_pattern = rivals_0[14:13];
  assign field_0_locators_0 = rivals_0[5:1];
  assign field_0_locators_1 = rivals_0[11:7];
  assign field_1_valid = {rivals_1[12], rivals_1[6]};
  assign field_1_pattern = rivals_1[14:13];
  assign field_1_locators_0 = rivals_1[5:1];
  assign field_1_locators_1 = rivals_1[11:7];

  bee_decoder__delay #(.WIDTH(2), .CLOCKS(5)) u_valid_later_0 (
    .clock(clock), .d(field_0_valid), .q(valid_later_0_q)
  );

  bee_decoder__delay #(.WIDTH(2), .CLOCKS(5)) u_valid_later_1 (
    .clock(clock), .d(field_1_valid), .q(valid_later_1_q)
  );

  bee_decoder__delay #(.WIDTH(2), .CLOCKS(4)) u_pattern_later_0 (
    .clock(clock), .d(field_0_pattern), .q(pattern_later_0_q)
  );

  bee_decoder__delay #(.WIDTH(2), .CLOCKS(4)) u_pattern_later_1 (
    .clock(clock), .d(field_1_pattern), .q(pattern_later_1_q)
  );

  bee_decoder__lookup u_lookup (
    .clock(clock),
    .locators_0(field_0_locators_0),
    .locators_1(field_0_locators_1),
    .locators_2(field_1_locators_0),
    .locators_3(field_1_locators_1),
    .entries(entries),
    .values_0(lookup_values_0),
    .values_1(lookup_values_1),
    .values_2(lookup_values_2),
    .values_3(lookup_values_3)
  );

  bee_decoder__cost u_forced_0 (
    .clock(clock),
    .made(pattern_later_0_q),
    .entries_0(tested_0),
    .entries_1(tested_1),
    .cost(forced_0_cost)
  );

  bee_decoder__cost u_forced_1 (
    .clock(clock),
    .made(pattern_later_1_q),
    .entries_0(tested_0),
    .entries_1(tested_1),
    .cost(forced_1_cost)
  );

  bee_decoder__cost_2 u_cost_0 (
    .clock(clock),
    .made(valid_later_0_q),
    .entries_0(lookup_values_0),
    .entries_1(lookup_values_1),
    .others(forced_0_cost),
    .cost(costs_0)
  );

  bee_decoder__cost_2 u_cost_1 (
    .clock(clock),
    .made(valid_later_1_q),
    .entries_0(lookup_values_2),
    .entries_1(lookup_values_3),
    .others(forced_1_cost),
    .cost(costs_1)
  );

  // Bits that this design has no use for.
  wire unused = &{1'b0, rivals_0[0], rivals_1[0]};
endmodule

// Whether a step is soft-aided.
module bee_decoder__is_soft_table (
  input  wire [4:0] address,  // The row to read.
  output wire is_soft         // Its entry in the column is_soft.
);
  function row(input [4:0] at);
    case (at)
      //           is_soft
      5'd0:  row =    1'd1;  // step 0
      5'd1:  row =    1'd1;  // step 1
      5'd2:  row =    1'd1;  // step 2
      5'd3:  row =    1'd1;  // step 3
      5'd4:  row =    1'd1;  // step 4
      5'd5:  row =    1'd1;  // step 5
      5'd6:  row =    1'd1;  // step 6
      5'd7:  row =    1'd1;  // step 7
      5'd8:  row =    1'd1;  // step 8
      5'd9:  row =    1'd1;  // step 9
      5'd10: row =    1'd1;  // step 10
      5'd11: row =    1'd1;  // step 11
      5'd12: row =    1'd1;  // step 12
      5'd13: row =    1'd1;  // step 13
      5'd14: row =    1'd1;  // step 14
      5'd15: row =    1'd1;  // step 15
      5'd16: row =    1'd1;  // step 16
      5'd17: row =    1'd1;  // step 17
      5'd18: row =    1'd1;  // step 18
      5'd19: row =    1'd1;  // step 19
      5'd20: row =    1'd0;  // step 20
      5'd21: row =    1'd0;  // step 21
      5'd22: row =    1'd0;  // step 22
      5'd23: row =    1'd0;  // step 23
      5'd24: row =    1'd0;  // step 24
      default: row = 1'd0;
    endcase
  endfunction

  assign is_soft = row(address);
endmodule

// Whether a step is soft-aided. Latency 18.
module bee_decoder__is_soft (
  input  wire       clock,  // The clock.
  input  wire [4:0] step,   // The number of the step.
  output wire       is_set  // The step's bit.
);
  wire       table_is_soft;
  reg        held;
  wire [4:0] step_later_q;

  bee_decoder__delay #(.WIDTH(5), .CLOCKS(17)) u_step_later (.clock(clock), .d(step), .q(step_later_q));

  // Whether a step is soft-aided.
  bee_decoder__is_soft_table u_table (.address(step_later_q), .is_soft(table_is_soft));

  always @(posedge clock) held <= table_is_soft;
  assign is_set = held;
endmodule

// The cheapest success of 2 outcomes; the first wins a tie. Latency 1.
module bee_decoder__cheapest_2 (
  input  wire        clock,                   // The clock.
  input  wire [15:0] outcomes_0, outcomes_1,  // The entrants. The lowest bit of each says that it succeeded.
  input  wire [6:0]  costs_0, costs_1,        // The cost of each.
  output wire [15:0] outcome                  // The winner.
);
  // A knock-out among a power of two of outcomes, one round a clock. A success beats a failure, then the
  // lower cost wins, and then the first.

  reg  [15:0] winners_0;

  always @(posedge clock) begin
    if (outcomes_1[0] && (!outcomes_0[0] || costs_1 < costs_0)) begin
      winners_0 <= outcomes_1;
    end else begin
      winners_0 <= outcomes_0;
    end
  end

  assign outcome = winners_0;
endmodule

// What a one at a position adds to the syndrome {parity, .., S3, S1}.
module bee_decoder__column_table (
  input  wire [4:0] address,  // The row to read.
  output wire [10:0] q        // Its entry.
);
  function [10:0] row(input [4:0] at);
    case (at)
      5'd0:  row = 11'h6d2;  5'd1:  row = 11'h729;  5'd2:  row = 11'h6b6;  5'd3:  row = 11'h4cb;
      5'd4:  row = 11'h777;  5'd5:  row = 11'h799;  5'd6:  row = 11'h63e;  5'd7:  row = 11'h68f;
      5'd8:  row = 11'h615;  5'd9:  row = 11'h458;  5'd10: row = 11'h52c;  5'd11: row = 11'h6e6;
      5'd12: row = 11'h5e3;  5'd13: row = 11'h593;  5'd14: row = 11'h67b;  5'd15: row = 11'h7bf;
      5'd16: row = 11'h4fd;  5'd17: row = 11'h5bc;  5'd18: row = 11'h4ae;  5'd19: row = 11'h487;
      5'd20: row = 11'h651;  5'd21: row = 11'h57a;  5'd22: row = 11'h7cd;  5'd23: row = 11'h714;
      5'd24: row = 11'h46a;  5'd25: row = 11'h7e5;  5'd26: row = 11'h5d0;  5'd27: row = 11'h748;
      5'd28: row = 11'h544;  5'd29: row = 11'h502;  5'd30: row = 11'h421;  5'd31: row = 11'h400;
      default: row = 11'd0;
    endcase
  endfunction

  assign q = row(address);
endmodule

// 2 trials on the 2 least reliable bits, and the best result. Latency 25.
module bee_decoder__attempts (
  input  wire         clock,        // The clock.
  input  wire         reset,        // Spoils the words on their way.
  input  wire [4:0]   step,         // The number of the step, one clock before the word.
  input  wire [31:0]  hard,         // The word. Only bee reads it.
  input  wire [127:0] reliability,  // The planes of its reliabilities.
  input  wire [31:0]  firm,         // The channel bits that a success could not overturn. Only bee reads
                                    // them.
  input  wire [10:0]  syndrome,     // The word's syndrome, when the trials start.
  input  wire [12:0]  first,        // The outcome of bee's first attempt, when the scoring starts.
  output wire [24:0]  outcome       // The winner: t flips, then one for each tested bit.
);
  // bee fills the two least reliable bits with zeros and with ones, and sets the better trial against the
  // first attempt. graded sets the flips of its test bits against each other.

  localparam [1:0] LATER_RIVALS = 2'b10;
  localparam [5:0] VALID_BIT = 6'd32;
  localparam [14:0] SUCCESS_BIT = 15'b000000000000001;

  wire [191:0] planes;
  wire [10:0]  column_tables_0, column_tables_1;
  wire [1:0]   erased_bit;
  wire [1:0]   offset;  // What the word adds to every pattern: its erased bits, or its parity.
  wire [14:0]  rivals_0;
  wire [159:0] arranged;
  wire [1:0]   barred;  // The rivals that do not count.
  wire [12:0]  winner_outcome;
  wire [1:0]   winner_pattern;
  wire [5:0]   joined_forced_0, joined_forced_1;
  wire [24:0]  joined;
  wire [5:0]   least_reliable_entries_0, least_reliable_entries_1;
  wire [4:0]   least_reliable_positions_0, least_reliable_positions_1;
  wire [191:0] least_reliable_planes_later;
  wire [10:0]  columns_0_q, columns_1_q;
  wire [14:0]  trials_0_rival;
  wire [1:0]   trials_0_changes;
  wire [14:0]  trials_1_rival;
  wire [1:0]   trials_1_changes;
  wire [14:0]  fewer_changes_0_outcome;
  wire [159:0] entries_later_q;
  wire [4:0]   tested_later_0_q, tested_later_1_q;
  wire [6:0]   score_costs_0, score_costs_1;
  wire         soft_rivals_is_set;
  wire [14:0]  rivals_later_0_q, rivals_later_1_q;
  wire [15:0]  cheapest_outcome;
  wire [4:0]   locators_later_0_q, locators_later_1_q;

  assign planes = {hard, firm, reliability};

  bee_decoder__least_reliable u_least_reliable (
    .clock(clock),
    .planes(planes),
    .entries_0(least_reliable_entries_0),
    .entries_1(least_reliable_entries_1),
    .positions_0(least_reliable_positions_0),
    .positions_1(least_reliable_positions_1),
    .planes_later(least_reliable_planes_later)
  );

  // What a one at a position adds to the syndrome {parity, .., S3, S1}.
  bee_decoder__column_table u_column_tables_0 (.address(least_reliable_positions_0), .q(column_tables_0));

  // What a one at a position adds to the syndrome {parity, .., S3, S1}.
  bee_decoder__column_table u_column_tables_1 (.address(least_reliable_positions_1), .q(column_tables_1));

  bee_decoder__delay #(.WIDTH(11), .CLOCKS(2)) u_columns_0 (
    .clock(clock), .d(column_tables_0), .q(columns_0_q)
  );

  bee_decoder__delay #(.WIDTH(11), .CLOCKS(2)) u_columns_1 (
    .clock(clock), .d(column_tables_1), .q(columns_1_q)
  );

  assign erased_bit = {least_reliable_entries_1[5], least_reliable_entries_0[5]};
  bee_decoder__delay #(.WIDTH(2), .CLOCKS(2)) u_erased_bits (.clock(clock), .d(erased_bit), .q(offset));

  bee_decoder__trial u_trials_0 (
    .clock(clock),
    .syndrome(syndrome),
    .pattern(offset),
    .columns_0(columns_0_q),
    .columns_1(columns_1_q),
    .rival(trials_0_rival),
    .changes(trials_0_changes)
  );

  bee_decoder__trial u_trials_1 (
    .clock(clock),
    .syndrome(syndrome),
    .pattern(~offset),
    .columns_0(columns_0_q),
    .columns_1(columns_1_q),
    .rival(trials_1_rival),
    .changes(trials_1_changes)
  );

  bee_decoder__cheapest u_fewer_changes_0 (
    .clock(clock),
    .outcomes_0(trials_0_rival),
    .outcomes_1(trials_1_rival),
    .costs_0(trials_0_changes),
    .costs_1(trials_1_changes),
    .outcome(fewer_changes_0_outcome)
  );

  assign rivals_0 = {2'd0, first};
  assign arranged[159:144] = {least_reliable_planes_later[143], least_reliable_planes_later[134],
      least_reliable_planes_later[144], least_reliable_planes_later[145], least_reliable_planes_later[111],
      least_reliable_planes_later[102], least_reliable_planes_later[112], least_reliable_planes_later[113],
      least_reliable_planes_later[79], least_reliable_planes_later[70], least_reliable_planes_later[80],
      least_reliable_planes_later[81], least_reliable_planes_later[47], least_reliable_planes_later[38],
      least_reliable_planes_later[48], least_reliable_planes_later[49]};
  assign arranged[143:128] = {least_reliable_planes_later[15], least_reliable_planes_later[6],
      least_reliable_planes_later[16], least_reliable_planes_later[17], least_reliable_planes_later[142],
      least_reliable_planes_later[149], least_reliable_planes_later[133], least_reliable_planes_later[137],
      least_reliable_planes_later[110], least_reliable_planes_later[117], least_reliable_planes_later[101],
      least_reliable_planes_later[105], least_reliable_planes_later[78], least_reliable_planes_later[85],
      least_reliable_planes_later[69], least_reliable_planes_later[73]};
  assign arranged[127:112] = {least_reliable_planes_later[46], least_reliable_planes_later[53],
      least_reliable_planes_later[37], least_reliable_planes_later[41], least_reliable_planes_later[14],
      least_reliable_planes_later[21], least_reliable_planes_later[5], least_reliable_planes_later[9],
      least_reliable_planes_later[132], least_reliable_planes_later[130], least_reliable_planes_later[136],
      least_reliable_planes_later[151], least_reliable_planes_later[100], least_reliable_planes_later[98],
      least_reliable_planes_later[104], least_reliable_planes_later[119]};
  assign arranged[111:96] = {least_reliable_planes_later[68], least_reliable_planes_later[66],
      least_reliable_planes_later[72], least_reliable_planes_later[87], least_reliable_planes_later[36],
      least_reliable_planes_later[34], least_reliable_planes_later[40], least_reliable_planes_later[55],
      least_reliable_planes_later[4], least_reliable_planes_later[2], least_reliable_planes_later[8],
      least_reliable_planes_later[23], least_reliable_planes_later[141], least_reliable_planes_later[128],
      least_reliable_planes_later[148], least_reliable_planes_later[154]};
  assign arranged[95:80] = {least_reliable_planes_later[109], least_reliable_planes_later[96],
      least_reliable_planes_later[116], least_reliable_planes_later[122], least_reliable_planes_later[77],
      least_reliable_planes_later[64], least_reliable_planes_later[84], least_reliable_planes_later[90],
      least_reliable_planes_later[45], least_reliable_planes_later[32], least_reliable_planes_later[52],
      least_reliable_planes_later[58], least_reliable_planes_later[13], least_reliable_planes_later[0],
      least_reliable_planes_later[20], least_reliable_planes_later[26]};
  assign arranged[79:64] = {least_reliable_planes_later[135], least_reliable_planes_later[146],
      least_reliable_planes_later[150], least_reliable_planes_later[138], least_reliable_planes_later[103],
      least_reliable_planes_later[114], least_reliable_planes_later[118], least_reliable_planes_later[106],
      least_reliable_planes_later[71], least_reliable_planes_later[82], least_reliable_planes_later[86],
      least_reliable_planes_later[74], least_reliable_planes_later[39], least_reliable_planes_later[50],
      least_reliable_planes_later[54], least_reliable_planes_later[42]};
  assign arranged[63:48] = {least_reliable_planes_later[7], least_reliable_planes_later[18],
      least_reliable_planes_later[22], least_reliable_planes_later[10], least_reliable_planes_later[131],
      least_reliable_planes_later[152], least_reliable_planes_later[129], least_reliable_planes_later[155],
      least_reliable_planes_later[99], least_reliable_planes_later[120], least_reliable_planes_later[97],
      least_reliable_planes_later[123], least_reliable_planes_later[67], least_reliable_planes_later[88],
      least_reliable_planes_later[65], least_reliable_planes_later[91]};
  assign arranged[47:32] = {least_reliable_planes_later[35], least_reliable_planes_later[56],
      least_reliable_planes_later[33], least_reliable_planes_later[59], least_reliable_planes_later[3],
      least_reliable_planes_later[24], least_reliable_planes_later[1], least_reliable_planes_later[27],
      least_reliable_planes_later[147], least_reliable_planes_later[139], least_reliable_planes_later[153],
      least_reliable_planes_later[156], least_reliable_planes_later[115], least_reliable_planes_later[107],
      least_reliable_planes_later[121], least_reliable_planes_later[124]};
  assign arranged[31:16] = {least_reliable_planes_later[83], least_reliable_planes_later[75],
      least_reliable_planes_later[89], least_reliable_planes_later[92], least_reliable_planes_later[51],
      least_reliable_planes_later[43], least_reliable_planes_later[57], least_reliable_planes_later[60],
      least_reliable_planes_later[19], least_reliable_planes_later[11], least_reliable_planes_later[25],
      least_reliable_planes_later[28], least_reliable_planes_later[140], least_reliable_planes_later[157],
      least_reliable_planes_later[158], least_reliable_planes_later[159]};
  assign arranged[15:0] = {least_reliable_planes_later[108], least_reliable_planes_later[125],
      least_reliable_planes_later[126], least_reliable_planes_later[127], least_reliable_planes_later[76],
      least_reliable_planes_later[93], least_reliable_planes_later[94], least_reliable_planes_later[95],
      least_reliable_planes_later[44], least_reliable_planes_later[61], least_reliable_planes_later[62],
      least_reliable_planes_later[63], least_reliable_planes_later[12], least_reliable_planes_later[29],
      least_reliable_planes_later[30], least_reliable_planes_later[31]};

  bee_decoder__ram_delay #(.WIDTH(160), .CLOCKS(17), .AFTER_RAM(0), .IN_BLOCK(1)) u_entries_later (
    .clock(clock), .reset(reset), .d(arranged), .q(entries_later_q)
  );

  bee_decoder__delay #(.WIDTH(5), .CLOCKS(15)) u_tested_later_0 (
    .clock(clock), .d(least_reliable_entries_0[4:0]), .q(tested_later_0_q)
  );

  bee_decoder__delay #(.WIDTH(5), .CLOCKS(15)) u_tested_later_1 (
    .clock(clock), .d(least_reliable_entries_1[4:0]), .q(tested_later_1_q)
  );

  bee_decoder__score u_score (
    .clock(clock),
    .rivals_0(rivals_0),
    .rivals_1(fewer_changes_0_outcome),
    .entries(entries_later_q),
    .tested_0(tested_later_0_q),
    .tested_1(tested_later_1_q),
    .costs_0(score_costs_0),
    .costs_1(score_costs_1)
  );

  bee_decoder__is_soft u_soft_rivals (
    .clock(clock),
    .step(step),
    .is_set(soft_rivals_is_set)
  );

  assign barred = LATER_RIVALS & {2{~soft_rivals_is_set}};

  bee_decoder__delay #(.WIDTH(15), .CLOCKS(7)) u_rivals_later_0 (
    .clock(clock), .d(rivals_0 & ~(SUCCESS_BIT & {15{barred[0]}})), .q(rivals_later_0_q)
  );

  bee_decoder__delay #(.WIDTH(15), .CLOCKS(7)) u_rivals_later_1 (
    .clock(clock), .d(fewer_changes_0_outcome & ~(SUCCESS_BIT & {15{barred[1]}})), .q(rivals_later_1_q)
  );

  bee_decoder__cheapest_2 u_cheapest (
    .clock(clock),
    .outcomes_0({1'b0, rivals_later_0_q}),
    .outcomes_1({1'b0, rivals_later_1_q} | 16'd32768),
    .costs_0(score_costs_0),
    .costs_1(score_costs_1),
    .outcome(cheapest_outcome)
  );

  assign winner_outcome = cheapest_outcome[12:0];
  assign winner_pattern = cheapest_outcome[14:13];

  bee_decoder__delay #(.WIDTH(5), .CLOCKS(17)) u_locators_later_0 (
    .clock(clock), .d(columns_0_q[4:0]), .q(locators_later_0_q)
  );

  bee_decoder__delay #(.WIDTH(5), .CLOCKS(17)) u_locators_later_1 (
    .clock(clock), .d(columns_1_q[4:0]), .q(locators_later_1_q)
  );

  assign joined_forced_0 = {1'b0, locators_later_0_q} | (VALID_BIT & {6{winner_outcome[0] &
      winner_pattern[0]}});
  assign joined_forced_1 = {1'b0, locators_later_1_q} | (VALID_BIT & {6{winner_outcome[0] &
      winner_pattern[1]}});
  assign joined = {joined_forced_1, joined_forced_0, winner_outcome};
  assign outcome = joined;

  // Bits that this design has no use for.
  wire unused = &{1'b0, least_reliable_planes_later[191:160], cheapest_outcome[15]};
endmodule

// Raises one of 8 lines.
module bee_decoder__one_hot_8_2 (
  input  wire [2:0] number,  // Which line.
  input  wire       enable,  // Without this, no line is raised.
  output wire [7:0] lines    // Line i is bit i.
);
  localparam [7:0] ZERO_IN_BIT_0 = 8'b01010101;  // The lines whose number has a zero in this bit.
  localparam [7:0] ZERO_IN_BIT_1 = 8'b00110011;
  localparam [7:0] ZERO_IN_BIT_2 = 8'b00001111;

  wire [7:0] allowed_0, allowed_1, allowed_2, allowed_3;  // The lines that the number's lowest bits allow.

  assign allowed_0 = {8{enable}};
  assign allowed_1 = allowed_0 & (ZERO_IN_BIT_0 ^ {8{number[0]}});
  assign allowed_2 = allowed_1 & (ZERO_IN_BIT_1 ^ {8{number[1]}});
  assign allowed_3 = allowed_2 & (ZERO_IN_BIT_2 ^ {8{number[2]}});
  assign lines = allowed_3;
endmodule

// Raises one of 4 lines.
module bee_decoder__one_hot_4_2 (
  input  wire [1:0] number,  // Which line.
  input  wire       enable,  // Without this, no line is raised.
  output wire [3:0] lines    // Line i is bit i.
);
  localparam [3:0] ZERO_IN_BIT_0 = 4'b0101;  // The lines whose number has a zero in this bit.
  localparam [3:0] ZERO_IN_BIT_1 = 4'b0011;

  wire [3:0] allowed_0, allowed_1, allowed_2;  // The lines that the number's lowest bits allow.

  assign allowed_0 = {4{enable}};
  assign allowed_1 = allowed_0 & (ZERO_IN_BIT_0 ^ {4{number[0]}});
  assign allowed_2 = allowed_1 & (ZERO_IN_BIT_1 ^ {4{number[1]}});
  assign lines = allowed_2;
endmodule

// A one at the position of each of two flips. Latency 1.
module bee_decoder__mark (
  input  wire        clock,             // The clock.
  input  wire [5:0]  flips_0, flips_1,  // The flips, each {valid, locator}. Two valid ones differ.
  output wire [31:0] marks              // A one at each flip's position, a clock later.
);
  // Marks one or two positions. The locators fill a grid, whose row and column are their high and low bits. A
  // cell's diagonal is the XOR of the two. The rows and columns of two cells meet in four, but the other two
  // lie on other diagonals. So a cell is marked if its row, its column and its diagonal are.

  wire [1:0]  field_0_column;
  wire [2:0]  field_0_row;
  wire        field_0_valid;
  wire [1:0]  field_1_column;
  wire [2:0]  field_1_row;
  wire        field_1_valid;
  wire [19:0] lines_of_0, lines_of_1;
  wire [19:0] gathered_2;
  reg  [19:0] lines;
  wire [31:0] through_row, through_column, through_diagonal;  // The line of each kind that passes through
                                                              // each position.
  wire [7:0]  row_0_lines, row_1_lines;
  wire [3:0]  column_0_lines, column_1_lines;
  wire [7:0]  diagonal_0_lines, diagonal_1_lines;

  assign field_0_column = flips_0[1:0];
  assign field_0_row = flips_0[4:2];
  assign field_0_valid = flips_0[5];
  assign field_1_column = flips_1[1:0];
  assign field_1_row = flips_1[4:2];
  assign field_1_valid = flips_1[5];

  bee_decoder__one_hot_8_2 u_row_0 (
    .number(field_0_row),
    .enable(field_0_valid),
    .lines(row_0_lines)
  );

  bee_decoder__one_hot_8_2 u_row_1 (
    .number(field_1_row),
    .enable(field_1_valid),
    .lines(row_1_lines)
  );

  bee_decoder__one_hot_4_2 u_column_0 (
    .number(field_0_column),
    .enable(field_0_valid),
    .lines(column_0_lines)
  );

  bee_decoder__one_hot_4_2 u_column_1 (
    .number(field_1_column),
    .enable(field_1_valid),
    .lines(column_1_lines)
  );

  bee_decoder__one_hot_8 u_diagonal_0 (
    .number({1'b0, field_0_column} ^ field_0_row),
    .lines(diagonal_0_lines)
  );

  bee_decoder__one_hot_8 u_diagonal_1 (
    .number({1'b0, field_1_column} ^ field_1_row),
    .lines(diagonal_1_lines)
  );

  assign lines_of_0 = {diagonal_0_lines, column_0_lines, row_0_lines};
  assign lines_of_1 = {diagonal_1_lines, column_1_lines, row_1_lines};
  assign gathered_2 = lines_of_0 | lines_of_1;
  always @(posedge clock) lines <= gathered_2;
  assign through_row = {{3{lines[0]}}, lines[1], lines[2], lines[4], lines[1], lines[2], lines[5],
      lines[3], lines[6], lines[4], lines[1], lines[3], {2{lines[7]}}, lines[7:6], lines[4], lines[0],
      lines[1], lines[3], lines[6:5], lines[3], lines[7:5], lines[2], lines[5], lines[2], lines[4]};
  assign through_column = {lines[8], lines[9], lines[10], {3{lines[8]}}, lines[9], lines[10], lines[8],
      lines[9], lines[10:9], lines[11:10], lines[8], lines[9], {3{lines[11]}}, lines[11:10], {2{lines[8]}},
      lines[9], lines[11:9], lines[11], lines[11:9], lines[10]};
  assign through_diagonal = {lines[12], lines[13], lines[14:13], lines[14], lines[16], {2{lines[12]}},
      lines[17], lines[14], lines[16], lines[17], lines[14:13], lines[19:18], lines[16], lines[17], lines[19],
      {3{lines[15]}}, lines[18], lines[16], lines[12], lines[17], lines[19:18], lines[13], lines[19],
      lines[15], lines[18]};
  assign marks = through_row & through_column & through_diagonal;
endmodule

// Makes up to 4 flip(s) in a word. Latency 1.
module bee_decoder__flip (
  input  wire        clock,    // The clock.
  input  wire [24:0] outcome,  // The flips to make.
  input  wire [31:0] word,     // The word, one clock after the outcome.
  output wire [31:0] flipped   // The word with the flips made, in the same clock.
);
  wire [5:0]  flip_0, flip_1, flip_2, flip_3;  // The flips, two for each mark.
  wire [31:0] so_far_1, so_far_2;
  wire [31:0] marks_0_marks, marks_1_marks;

  assign flip_0 = outcome[6:1];
  assign flip_1 = outcome[12:7];
  assign flip_2 = outcome[18:13];
  assign flip_3 = outcome[24:19];

  bee_decoder__mark u_marks_0 (
    .clock(clock),
    .flips_0(flip_0),
    .flips_1(flip_1),
    .marks(marks_0_marks)
  );

  bee_decoder__mark u_marks_1 (
    .clock(clock),
    .flips_0(flip_2),
    .flips_1(flip_3),
    .marks(marks_1_marks)
  );

  assign so_far_1 = word ^ marks_0_marks;
  assign so_far_2 = so_far_1 ^ marks_1_marks;
  assign flipped = so_far_2;

  // Bits that this design has no use for.
  wire unused = &{1'b0, outcome[0]};
endmodule

// Whether a failure in a step sends zeros. Latency 1.
module bee_decoder__blanks (
  input  wire       clock,  // The clock.
  input  wire [4:0] step,   // The number of the step.
  output wire       is_set  // The step's bit.
);
  wire table_blanks;
  reg  held;

  // Whether a failure in a step sends zeros.
  bee_decoder__is_soft_table u_table (.address(step), .is_soft(table_blanks));

  always @(posedge clock) held <= table_blanks;
  assign is_set = held;
endmodule

// The bits that a word sends on. Latency 2.
module bee_decoder__message (
  input  wire        clock,    // The clock.
  input  wire [4:0]  step,     // The number of the step, one clock before the outcome.
  input  wire [24:0] outcome,  // The flips to make.
  input  wire [31:0] word,     // The word to flip bits in, one clock after the outcome.
  output wire [31:0] bits      // The message's bits.
);
  reg         blank;
  reg  [31:0] sent;
  wire [31:0] flip_flipped;
  wire        blanks_failure_is_set;

  bee_decoder__flip u_flip (
    .clock(clock),
    .outcome(outcome),
    .word(word),
    .flipped(flip_flipped)
  );

  bee_decoder__blanks u_blanks_failure (
    .clock(clock),
    .step(step),
    .is_set(blanks_failure_is_set)
  );

  always @(posedge clock) blank <= blanks_failure_is_set & ~outcome[0];

  always @(posedge clock) begin
    if (blank) begin
      sent <= 32'd0;
    end else begin
      sent <= flip_flipped;
    end
  end

  assign bits = sent;
endmodule

// The OR of the choices whose select bit is set.
module bee_decoder__and_or_16x2 (
  // What there is to choose from.
  input  wire [1:0] choices_0, choices_1, choices_2, choices_3, choices_4, choices_5, choices_6,
      choices_7, choices_8, choices_9, choices_10, choices_11, choices_12, choices_13, choices_14, choices_15,
  output wire [1:0] q  // The OR of those that are selected.
);
  // A balanced tree: the leaves first, and the root last.
  wire [1:0] nodes_16, nodes_17, nodes_18, nodes_19, nodes_20, nodes_21, nodes_22, nodes_23, nodes_24,
      nodes_25, nodes_26, nodes_27, nodes_28, nodes_29, nodes_30;

  assign nodes_16 = choices_0 | choices_1;
  assign nodes_17 = choices_2 | choices_3;
  assign nodes_18 = choices_4 | choices_5;
  assign nodes_19 = choices_6 | choices_7;
  assign nodes_20 = choices_8 | choices_9;
  assign nodes_21 = choices_10 | choices_11;
  assign nodes_22 = choices_12 | choices_13;
  assign nodes_23 = choices_14 | choices_15;
  assign nodes_24 = nodes_16 | nodes_17;
  assign nodes_25 = nodes_18 | nodes_19;
  assign nodes_26 = nodes_20 | nodes_21;
  assign nodes_27 = nodes_22 | nodes_23;
  assign nodes_28 = nodes_24 | nodes_25;
  assign nodes_29 = nodes_26 | nodes_27;
  assign nodes_30 = nodes_28 | nodes_29;
  assign q = nodes_30;
endmodule

// Whether two words differ. Latency 2.
module bee_decoder__difference (
  input  wire        clock,   // The clock.
  input  wire [31:0] a,       // One word.
  input  wire [31:0] b,       // The other.
  output wire        differs  // They differ in some bit.
);
  wire [31:0] offset_in;
  wire [1:0]  offset_0, offset_1, offset_2, offset_3, offset_4, offset_5, offset_6, offset_7, offset_8,
      offset_9, offset_10, offset_11, offset_12, offset_13, offset_14, offset_15;
  reg  [1:0]  groups;
  reg         answer;
  wire [1:0]  in_each_group_q;

  assign offset_in = a ^ b;
  assign offset_0 = {offset_in[16], offset_in[0]};
  assign offset_1 = {offset_in[17], offset_in[1]};
  assign offset_2 = {offset_in[18], offset_in[2]};
  assign offset_3 = {offset_in[19], offset_in[3]};
  assign offset_4 = {offset_in[20], offset_in[4]};
  assign offset_5 = {offset_in[21], offset_in[5]};
  assign offset_6 = {offset_in[22], offset_in[6]};
  assign offset_7 = {offset_in[23], offset_in[7]};
  assign offset_8 = {offset_in[24], offset_in[8]};
  assign offset_9 = {offset_in[25], offset_in[9]};
  assign offset_10 = {offset_in[26], offset_in[10]};
  assign offset_11 = {offset_in[27], offset_in[11]};
  assign offset_12 = {offset_in[28], offset_in[12]};
  assign offset_13 = {offset_in[29], offset_in[13]};
  assign offset_14 = {offset_in[30], offset_in[14]};
  assign offset_15 = {offset_in[31], offset_in[15]};

  bee_decoder__and_or_16x2 u_in_each_group (
    .choices_0(offset_0),
    .choices_1(offset_1),
    .choices_2(offset_2),
    .choices_3(offset_3),
    .choices_4(offset_4),
    .choices_5(offset_5),
    .choices_6(offset_6),
    .choices_7(offset_7),
    .choices_8(offset_8),
    .choices_9(offset_9),
    .choices_10(offset_10),
    .choices_11(offset_11),
    .choices_12(offset_12),
    .choices_13(offset_13),
    .choices_14(offset_14),
    .choices_15(offset_15),
    .q(in_each_group_q)
  );

  always @(posedge clock) begin
    groups <= in_each_group_q;
    answer <= |groups;
  end

  assign differs = answer;
endmodule

// The bee decoder of one 32-bit word a clock. Latency 30.
module bee_decoder__word_decoder (
  input  wire         clock,          // The clock.
  input  wire         reset,          // Spoils the words on their way.
  input  wire [4:0]   step,           // The number of the step, one clock before the word.
  input  wire [31:0]  bits,           // The crossing messages' bits, or the stored bits.
  input  wire [31:0]  grades,         // The planes of the grades of the crossing messages.
  input  wire [31:0]  sign,           // The channel's hard decisions, with its magnitudes.
  input  wire [127:0] magnitude,      // The planes of the channel's magnitudes. A decoder that recombines
                                      // takes them later than the word.
  output wire [31:0]  message_bits,   // The bits that the word sends on.
  output wire         message_grade,  // Their grade: 0 for a failure.
  output wire         changed         // The message differs from bits. This comes two clocks after it.
);
  wire [4:0]   first_step_q;
  wire [4:0]   attempts_step_q;
  wire [4:0]   message_step_q;
  wire [31:0]  combine_0_hard;
  wire [127:0] combine_0_reliability;
  wire [31:0]  combine_0_firm;
  wire [10:0]  syndrome_syndrome;
  wire [12:0]  first_attempt_0_outcome;
  wire [10:0]  syndrome_later_0_q;
  wire [12:0]  first_later_0_q;
  wire [24:0]  attempts_0_outcome;
  wire [31:0]  word_later_q;
  wire [31:0]  bits_later_q;

  // The step, as the first attempt, the other attempts, the grade and the message need it.
  bee_decoder__delay #(.WIDTH(5), .CLOCKS(6)) u_first_step (.clock(clock), .d(step), .q(first_step_q));

  bee_decoder__delay #(.WIDTH(5), .CLOCKS(3)) u_attempts_step (.clock(clock), .d(step), .q(attempts_step_q));
  bee_decoder__delay #(.WIDTH(5), .CLOCKS(28)) u_message_step (.clock(clock), .d(step), .q(message_step_q));

  bee_decoder__combine u_combine_0 (
    .clock(clock),
    .step(step),
    .sign(sign),
    .magnitude(magnitude),
    .bits(bits),
    .grades(grades),
    .hard(combine_0_hard),
    .reliability(combine_0_reliability),
    .firm(combine_0_firm)
  );

  bee_decoder__syndrome u_syndrome (
    .clock(clock),
    .word(combine_0_hard),
    .syndrome(syndrome_syndrome)
  );

  bee_decoder__first_attempt u_first_attempt_0 (
    .clock(clock),
    .step(first_step_q),
    .syndrome(syndrome_syndrome),
    .outcome(first_attempt_0_outcome)
  );

  bee_decoder__delay #(.WIDTH(11), .CLOCKS(5)) u_syndrome_later_0 (
    .clock(clock), .d(syndrome_syndrome), .q(syndrome_later_0_q)
  );

  bee_decoder__delay #(.WIDTH(13), .CLOCKS(8)) u_first_later_0 (
    .clock(clock), .d(first_attempt_0_outcome), .q(first_later_0_q)
  );

  bee_decoder__attempts u_attempts_0 (
    .clock(clock),
    .reset(reset),
    .step(attempts_step_q),
    .hard(combine_0_hard),
    .reliability(combine_0_reliability),
    .firm(combine_0_firm),
    .syndrome(syndrome_later_0_q),
    .first(first_later_0_q),
    .outcome(attempts_0_outcome)
  );

  bee_decoder__ram_delay #(.WIDTH(32), .CLOCKS(26), .AFTER_RAM(0), .IN_BLOCK(1)) u_word_later (
    .clock(clock), .reset(reset), .d(combine_0_hard), .q(word_later_q)
  );

  bee_decoder__message u_message (
    .clock(clock),
    .step(message_step_q),
    .outcome(attempts_0_outcome),
    .word(word_later_q),
    .bits(message_bits)
  );

  bee_decoder__delay #(.WIDTH(1), .CLOCKS(2)) u_grade_later (
    .clock(clock), .d(attempts_0_outcome[0]), .q(message_grade)
  );

  bee_decoder__ram_delay #(.WIDTH(32), .CLOCKS(30), .AFTER_RAM(0), .IN_BLOCK(1)) u_bits_later (
    .clock(clock), .reset(reset), .d(bits), .q(bits_later_q)
  );

  bee_decoder__difference u_difference (
    .clock(clock),
    .a(message_bits),
    .b(bits_later_q),
    .differs(changed)
  );
endmodule

// 1 word decoder(s). Latency 30.
module bee_decoder__lanes (
  input  wire         clock,           // The clock.
  input  wire         reset,           // Spoils the words on their way.
  input  wire [4:0]   step,            // The step of a beat, as the beat is announced.
  input  wire [31:0]  bits_0,          // For each part: the crossing messages, or the stored bits.
  input  wire [31:0]  grades_0,        // For each part: the planes of the crossing words' grades, the same
                                       // for every lane.
  input  wire [159:0] llrs_0,          // For each part: the channel's signs, then the planes of its
                                       // magnitudes.
  output wire [31:0]  messages,        // Each lane's message.
  output wire         message_grades,  // Each lane's grade.
  output wire         changes          // The lanes whose message differs from their bits, a little after the
                                       // messages.
);
  wire [4:0] step_later_q;

  bee_decoder__delay #(.WIDTH(5), .CLOCKS(20)) u_step_later (.clock(clock), .d(step), .q(step_later_q));

  bee_decoder__word_decoder u_words_0 (
    .clock(clock),
    .reset(reset),
    .step(step_later_q),
    .bits(bits_0),
    .grades(grades_0),
    .sign(llrs_0[31:0]),
    .magnitude(llrs_0[159:32]),
    .message_bits(messages),
    .message_grade(message_grades),
    .changed(changes)
  );
endmodule

// Whether any word of the pass so far has raised its flag.
module bee_decoder__any_in_pass (
  input  wire clock,      // The clock.
  input  wire continues,  // More of the pass is to come.
  input  wire flags,      // A flag for each lane.
  output wire any         // One is up now, or was earlier in the pass.
);
  reg  earlier;

  always @(posedge clock) earlier <= any & continues;
  assign any = earlier | flags;
endmodule

// Follows each beat to its results, 51 clocks later, and judges each pass.
module bee_decoder__ledger (
  input  wire        clock,           // The clock.
  input  wire        reset,           // Forgets the beats on their way.
  input  wire        valid,           // A beat is announced.
  input  wire [3:0]  tag,             // With valid: whatever is wanted again with the beat's results.
  input  wire        traced,          // With valid: the trace is to show its messages.
  input  wire [15:0] frame,           // With valid: its frame, for the trace.
  input  wire [4:0]  step,            // With valid: its step, for the trace.
  input  wire [31:0] messages,        // Each lane's message.
  input  wire        message_grades,  // Each lane's grade.
  input  wire        changes,         // The lanes whose word has changed, a little after the messages.
  output wire        coming,          // The next clock has results.
  output wire [4:0]  coming_beat,     // Their beat.
  output wire [3:0]  coming_tag,      // Their tag.
  output wire        result_valid,    // This clock has results.
  output wire        result_last,     // They are the last of their pass.
  output wire [4:0]  result_beat,     // Their beat.
  output wire [3:0]  result_tag,      // Their tag.
  output wire [31:0] result_0,        // The bits of each part.
  output wire        result_grades,   // The grades, as planes of one bit for each lane.
  output wire        failed_words,    // The lanes whose word has failed.
  output wire        failing,         // A word of this pass has failed, up to and with this beat.
  output wire        done,            // A pass has left the pipeline.
  output wire [3:0]  done_tag,        // With done: its tag.
  output wire        failed,          // With done: a word of it failed.
  output wire        changed,         // With done: a word of it changed.
  output wire [70:0] trace            // The fields of the trace port, packed.
);
  wire [31:0] hold_messages;
  wire        hold_grades, hold_changes;
  reg  [4:0]  beat_later;
  reg         is_last;
  wire        failures;
  reg         changed_later;
  wire        shown;
  wire [31:0] lane_masks_bits;  // The lanes in use, beside the bits of their messages and of their grades.
  wire        lane_masks_grades;
  wire [70:0] fields;
  wire        beat_early_last;
  wire        any_change_any;
  wire        continues_later_q;
  wire        traced_later_q;
  wire [4:0]  step_later_q;
  wire [15:0] frame_later_q;

  assign hold_messages = messages;
  assign hold_grades = message_grades;
  assign hold_changes = changes;
  bee_decoder__pulse_delay #(.CLOCKS(50)) u_valid_early (.clock(clock), .reset(reset), .d(valid), .q(coming));

  bee_decoder__pulse_delay #(.CLOCKS(1)) u_valid_later (
    .clock(clock), .reset(reset), .d(coming), .q(result_valid)
  );

  // The beats are counted again here, a clock before their results.
  bee_decoder__counter_32_2 u_beat_early (
    .clock(clock),
    .clear(reset),
    .advance(coming),
    .value(coming_beat),
    .last(beat_early_last)
  );

  always @(posedge clock) beat_later <= coming_beat;
  bee_decoder__delay #(.WIDTH(4), .CLOCKS(50)) u_tag_coming (.clock(clock), .d(tag), .q(coming_tag));

  bee_decoder__delay #(.WIDTH(4), .CLOCKS(1)) u_tag_with_results (
    .clock(clock), .d(coming_tag), .q(result_tag)
  );

  bee_decoder__delay #(.WIDTH(4), .CLOCKS(3)) u_tag_when_done (.clock(clock), .d(result_tag), .q(done_tag));
  always @(posedge clock) is_last <= beat_early_last;
  assign failures = ~hold_grades;

  bee_decoder__any_in_pass u_any_failure (
    .clock(clock),
    .continues(result_valid & ~is_last),
    .flags(failed_words),
    .any(failing)
  );

  bee_decoder__any_in_pass u_any_change (
    .clock(clock),
    .continues(continues_later_q),
    .flags(hold_changes),
    .any(any_change_any)
  );

  bee_decoder__pulse_delay #(.CLOCKS(2)) u_continues_later (
    .clock(clock), .reset(reset), .d(result_valid & ~is_last), .q(continues_later_q)
  );

  bee_decoder__pulse_delay #(.CLOCKS(3)) u_done_later (
    .clock(clock), .reset(reset), .d(result_last), .q(done)
  );

  bee_decoder__delay #(.WIDTH(1), .CLOCKS(3)) u_failed_later (.clock(clock), .d(failing), .q(failed));
  always @(posedge clock) changed_later <= any_change_any;
  bee_decoder__delay #(.WIDTH(1), .CLOCKS(51)) u_traced_later (.clock(clock), .d(traced), .q(traced_later_q));
  bee_decoder__delay #(.WIDTH(5), .CLOCKS(51)) u_step_later (.clock(clock), .d(step), .q(step_later_q));
  bee_decoder__delay #(.WIDTH(16), .CLOCKS(51)) u_frame_later (.clock(clock), .d(frame), .q(frame_later_q));
  assign shown = result_valid & traced_later_q;
  assign lane_masks_bits = {32{shown}};
  assign lane_masks_grades = shown;
  assign fields = {hold_grades & lane_masks_grades, hold_messages & lane_masks_bits, beat_later &
      {5{shown}}, 11'd0, step_later_q & {5{shown}}, frame_later_q & {16{shown}}, shown};
  assign result_last = result_valid & is_last;
  assign result_beat = beat_later;
  assign result_0 = hold_messages;
  assign result_grades = hold_grades;
  assign failed_words = failures;
  assign changed = changed_later;
  assign trace = fields;
endmodule

// A queue of 32 words, with a registered output.
module bee_decoder__fifo (
  input  wire        clock,  // The clock.
  input  wire        reset,  // Empties the queue.
  input  wire        push,   // Stores d. Never while full.
  input  wire [33:0] d,      // The word to push.
  output wire        empty,  // The RAM is empty. Two words may still be on their way out.
  output wire [33:0] q,      // The oldest word.
  output wire        valid,  // q is on offer. It is low throughout a reset, as AXI4-Stream asks.
  input  wire        ready   // The word on offer is taken.
);
  reg  [5:0]  head;  // Addresses, under a bit that tells full from empty.
  reg  [5:0]  tail;
  wire [33:0] words;
  wire        advance;
  reg         fetched;
  reg         offered;
  reg  [33:0] offer;

  always @(posedge clock) begin
    if (reset) begin
      head <= 6'd0;
    end else if (push) begin
      head <= head + 6'd1;
    end
  end

  always @(posedge clock) begin
    if (reset) begin
      tail <= 6'd0;
    end else if (advance && !empty) begin
      tail <= tail + 6'd1;
    end
  end

  bee_decoder__ram #(.WIDTH(34), .DEPTH(32)) u_words (
    .clock(clock),
    .write(push),
    .write_address(head[4:0]),
    .d(d),
    .read(advance),
    .read_address(tail[4:0]),
    .q(words)
  );

  assign advance = ~offered | ready;

  always @(posedge clock) begin
    if (reset) begin
      fetched <= 1'b0;
      offered <= 1'b0;
    end else if (advance) begin
      fetched <= ~empty;
      offered <= fetched;
    end
  end

  always @(posedge clock) begin
    if (reset || (advance && !fetched)) begin
      offer <= 34'd0;
    end else if (advance) begin
      offer <= words;
    end
  end

  assign empty = (head == tail);
  assign q = offer;
  assign valid = offered & ~reset;
endmodule

// Buffers one decoded frame for the output port.
module bee_decoder__outlet (
  input  wire        clock,        // The clock.
  input  wire        reset,        // Drops the frame.
  input  wire        valid,        // A beat of a delivering pass is here.
  input  wire [4:0]  beat,         // The beat's number.
  input  wire [31:0] rows,         // A row for each lane.
  input  wire        failing,      // The frame has failed a parity check so far.
  output wire        free,         // There is room for a whole frame.
  // The decoded bits.
  output wire [31:0] bits_tdata,   // A beat of data.
  output wire        bits_tvalid,  // The source offers a beat.
  input  wire        bits_tready,  // The sink takes a beat that is on offer.
  output wire        bits_tlast,   // The beat is the last of its frame or block.
  output wire        tuser         // With tlast: the frame fails its parity checks.
);
  // Holds one decoded frame. A delivering pass may start only while it is free.

  localparam [4:0] LAST_BEAT = 5'd31;  // The last beat of a frame on the port.

  wire        is_last;
  wire [33:0] entry;
  reg         pushing;
  reg  [33:0] pushed;
  wire [31:0] field_tdata;
  wire        field_tlast, field_tuser;
  reg         is_free;
  wire        fifo_empty;
  wire [33:0] fifo_q;

  assign is_last = (beat == LAST_BEAT);
  assign entry = {is_last & failing, is_last, rows};

  always @(posedge clock) begin
    if (reset) begin
      pushing <= 1'b0;
    end else begin
      pushing <= valid;
    end
  end

  always @(posedge clock) pushed <= entry;

  bee_decoder__fifo u_fifo (
    .clock(clock),
    .reset(reset),
    .push(pushing),
    .d(pushed),
    .empty(fifo_empty),
    .q(fifo_q),
    .valid(bits_tvalid),
    .ready(bits_tready)
  );

  assign field_tdata = fifo_q[31:0];
  assign field_tlast = fifo_q[32];
  assign field_tuser = fifo_q[33];
  always @(posedge clock) is_free <= fifo_empty;
  assign free = is_free;
  assign bits_tdata = field_tdata;
  assign bits_tlast = field_tlast;
  assign tuser = field_tuser;
endmodule

// Decodes product frames, up to 2 at a time, and delivers them in order.
module bee_decoder__engine (
  input  wire         clock,        // The clock.
  input  wire         reset,        // Drops every frame.
  // The frames' LLRs.
  input  wire [159:0] llrs_tdata,   // A beat of data.
  input  wire         llrs_tvalid,  // The source offers a beat.
  output wire         llrs_tready,  // The sink takes a beat that is on offer.
  input  wire         llrs_tlast,   // The beat is the last of its frame or block.
  // Their decoded bits.
  output wire [31:0]  bits_tdata,   // A beat of data.
  output wire         bits_tvalid,  // The source offers a beat.
  input  wire         bits_tready,  // The sink takes a beat that is on offer.
  output wire         bits_tlast,   // The beat is the last of its frame or block.
  output wire         fails,        // With tlast: the frame fails its parity checks.
  output wire [70:0]  trace         // The main decoders' fields of the trace port, packed.
);
  // The main decoders run a frame's soft-aided passes, and the tail the rest. An engine without a tail runs
  // them all on the main decoders.

  localparam [4:0] CHECKING_STEP = 5'd24;  // The first step that only checks.

  wire [3:0]   tag;
  wire         coming_by_columns, coming_slot;  // The announcement, as its results come, with them, and when
                                                // its pass is done.
  wire         result_leaving, result_suspect;
  wire         done_slot;
  wire         llr_store_slot, llr_store_rows_loaded, llr_store_finishing, llr_store_loaded;
  wire [159:0] llr_store_planes_0;
  wire         llr_store_loan_0_yielded;
  wire [31:0]  llr_store_loan_0_columns;
  wire         schedule_room, schedule_claim, schedule_valid;
  wire [4:0]   schedule_beat;
  wire         schedule_slot;
  wire [4:0]   schedule_step;
  wire         schedule_leaving, schedule_suspect;
  wire [15:0]  schedule_frame;
  wire         schedule_left;
  wire         memory_yielded, memory_loan_0_write;
  wire [6:0]   memory_loan_0_write_address;
  wire [31:0]  memory_loan_0_rows;
  wire         memory_loan_0_claim, memory_loan_0_read;
  wire [6:0]   memory_loan_0_read_address, memory_bank_addresses_0;
  wire [31:0]  memory_bits, memory_grades;
  wire [159:0] memory_llrs;
  wire [31:0]  lanes_messages;
  wire         lanes_message_grades, lanes_changes;
  wire         ledger_coming;
  wire [4:0]   ledger_coming_beat;
  wire [3:0]   ledger_coming_tag;
  wire         ledger_result_valid, ledger_result_last;
  wire [4:0]   ledger_result_beat;
  wire [3:0]   ledger_result_tag;
  wire [31:0]  ledger_result_0;
  wire         ledger_result_grades, ledger_failed_words, ledger_failing, ledger_done;
  wire [3:0]   ledger_done_tag;
  wire         ledger_failed, ledger_changed;
  wire         outlet_free;

  bee_decoder__llr_store u_llr_store (
    .clock(clock),
    .reset(reset),
    .llrs_tdata(llrs_tdata),
    .llrs_tvalid(llrs_tvalid),
    .llrs_tready(llrs_tready),
    .llrs_tlast(llrs_tlast),
    .room(schedule_room),
    .slot(llr_store_slot),
    .rows_loaded(llr_store_rows_loaded),
    .finishing(llr_store_finishing),
    .loaded(llr_store_loaded),
    .addresses_0(memory_bank_addresses_0),
    .planes_0(llr_store_planes_0),
    .loan_0_write(memory_loan_0_write),
    .loan_0_write_address(memory_loan_0_write_address),
    .loan_0_rows(memory_loan_0_rows),
    .loan_0_claim(memory_loan_0_claim),
    .loan_0_yielded(llr_store_loan_0_yielded),
    .loan_0_read(memory_loan_0_read),
    .loan_0_read_address(memory_loan_0_read_address),
    .loan_0_columns(llr_store_loan_0_columns)
  );

  bee_decoder__schedule u_schedule (
    .clock(clock),
    .reset(reset),
    .load_slot(llr_store_slot),
    .loaded(llr_store_rows_loaded),
    .finishing(llr_store_finishing),
    .room(schedule_room),
    .exit_free(outlet_free),
    .claim(schedule_claim),
    .yielded(memory_yielded),
    .valid(schedule_valid),
    .beat(schedule_beat),
    .slot(schedule_slot),
    .step(schedule_step),
    .leaving(schedule_leaving),
    .suspect(schedule_suspect),
    .frame(schedule_frame),
    .done(ledger_done),
    .done_slot(done_slot),
    .failed(ledger_failed),
    .changed(ledger_changed),
    .left(schedule_left)
  );

  bee_decoder__frame_memory u_memory (
    .clock(clock),
    .claim(schedule_claim),
    .yielded(memory_yielded),
    .loan_0_write(memory_loan_0_write),
    .loan_0_write_address(memory_loan_0_write_address),
    .loan_0_rows(memory_loan_0_rows),
    .loan_0_claim(memory_loan_0_claim),
    .loan_0_yielded(llr_store_loan_0_yielded),
    .loan_0_read(memory_loan_0_read),
    .loan_0_read_address(memory_loan_0_read_address),
    .loan_0_columns(llr_store_loan_0_columns),
    .read(schedule_valid),
    .read_slot(schedule_slot),
    .read_beat(schedule_beat),
    .by_columns(schedule_step[0]),
    .bank_addresses_0(memory_bank_addresses_0),
    .bank_planes_0(llr_store_planes_0),
    .bits(memory_bits),
    .grades(memory_grades),
    .llrs(memory_llrs),
    .write(ledger_coming),
    .write_slot(coming_slot),
    .write_beat(ledger_coming_beat),
    .written_by_columns(coming_by_columns),
    .results(ledger_result_0),
    .result_grades(ledger_result_grades),
    .result_last(ledger_result_last)
  );

  bee_decoder__lanes u_lanes (
    .clock(clock),
    .reset(reset),
    .step(schedule_step),
    .bits_0(memory_bits),
    .grades_0(memory_grades),
    .llrs_0(memory_llrs),
    .messages(lanes_messages),
    .message_grades(lanes_message_grades),
    .changes(lanes_changes)
  );

  assign tag = {schedule_slot, schedule_suspect, schedule_leaving, schedule_step[0]};

  bee_decoder__ledger u_ledger (
    .clock(clock),
    .reset(reset),
    .valid(schedule_valid),
    .tag(tag),
    .traced(schedule_step < CHECKING_STEP),
    .frame(schedule_frame),
    .step(schedule_step),
    .messages(lanes_messages),
    .message_grades(lanes_message_grades),
    .changes(lanes_changes),
    .coming(ledger_coming),
    .coming_beat(ledger_coming_beat),
    .coming_tag(ledger_coming_tag),
    .result_valid(ledger_result_valid),
    .result_last(ledger_result_last),
    .result_beat(ledger_result_beat),
    .result_tag(ledger_result_tag),
    .result_0(ledger_result_0),
    .result_grades(ledger_result_grades),
    .failed_words(ledger_failed_words),
    .failing(ledger_failing),
    .done(ledger_done),
    .done_tag(ledger_done_tag),
    .failed(ledger_failed),
    .changed(ledger_changed),
    .trace(trace)
  );

  assign coming_by_columns = ledger_coming_tag[0];
  assign coming_slot = ledger_coming_tag[3];
  assign result_leaving = ledger_result_tag[1];
  assign result_suspect = ledger_result_tag[2];
  assign done_slot = ledger_done_tag[3];

  bee_decoder__outlet u_outlet (
    .clock(clock),
    .reset(reset),
    .valid(ledger_result_valid & result_leaving),
    .beat(ledger_result_beat),
    .rows(ledger_result_0),
    .failing(ledger_failing | result_suspect),
    .free(outlet_free),
    .bits_tdata(bits_tdata),
    .bits_tvalid(bits_tvalid),
    .bits_tready(bits_tready),
    .bits_tlast(bits_tlast),
    .tuser(fails)
  );

  // Bits that this design has no use for.
  wire unused = &{1'b0, llr_store_loaded, schedule_left, ledger_coming_tag[2:1], ledger_result_tag[0],
      ledger_result_tag[3], ledger_failed_words, ledger_done_tag[2:0]};
endmodule

// The bee decoder of a product code, on AXI4-Stream.
module bee_decoder (
  (* X_INTERFACE_INFO = "xilinx.com:signal:clock:1.0 clk CLK", X_INTERFACE_PARAMETER = "ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET rst" *)
  input  wire         clk,                // The clock.
  (* X_INTERFACE_INFO = "xilinx.com:signal:reset:1.0 rst RST", X_INTERFACE_PARAMETER = "POLARITY ACTIVE_HIGH" *)
  input  wire         rst,                // A synchronous reset, active high.
  // The frames' LLRs.
  (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TDATA" *)
  input  wire [159:0] s_axis_tdata,       // A beat of data.
  (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TVALID" *)
  input  wire         s_axis_tvalid,      // The source offers a beat.
  (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TREADY" *)
  output wire         s_axis_tready,      // The sink takes a beat that is on offer.
  (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 s_axis TLAST" *)
  input  wire         s_axis_tlast,       // The beat is the last of its frame or block.
  // Their decoded bits.
  (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TDATA" *)
  output wire [31:0]  m_axis_tdata,       // A beat of data.
  (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TVALID" *)
  output wire         m_axis_tvalid,      // The source offers a beat.
  (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TREADY" *)
  input  wire         m_axis_tready,      // The sink takes a beat that is on offer.
  (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TLAST" *)
  output wire         m_axis_tlast,       // The beat is the last of its frame or block.
  (* X_INTERFACE_INFO = "xilinx.com:interface:axis:1.0 m_axis TUSER" *)
  output wire         m_axis_tuser,       // With tlast: the frame fails its parity checks, or is a dropout.
  output wire         framing_error,      // The last frame to end had a wrong tlast.
  // The messages of the main decoders.
  output wire         trace_valid,        // Messages are shown.
  output wire [15:0]  trace_frame,        // The frame's number since reset, or the number in its stream of
                                          // the window's oldest block.
  output wire [15:0]  trace_pass,         // The step: the half-iteration, or iteration * (window - 1) + place
                                          // in the window.
  output wire [4:0]   trace_beat,         // Lane l shows word beat * lanes + l.
  output wire [31:0]  trace_bits,         // A word for each lane.
  output wire         trace_grade,        // A grade for each lane: 0 for a failure.
  // The messages of the plain decoders beside them, if there are any.
  output wire         trace_plain_valid,  // Messages are shown.
  output wire [15:0]  trace_plain_frame,  // The frame's number since reset, or the number in its stream of
                                          // the window's oldest block.
  output wire [15:0]  trace_plain_pass,   // The step: the half-iteration, or iteration * (window - 1) + place
                                          // in the window.
  output wire [4:0]   trace_plain_beat,   // Lane l shows word beat * lanes + l.
  output wire [31:0]  trace_plain_bits,   // A word for each lane.
  output wire         trace_plain_grade   // A grade for each lane: 0 for a failure.
);
  wire        main_trace_valid;
  wire [15:0] main_trace_frame, main_trace_pass;
  wire [4:0]  main_trace_beat;
  wire [31:0] main_trace_bits;
  wire        main_trace_grade;
  wire        framer_closes, framer_completes;
  wire        dropout_is_dropout;
  wire        engines_0_llrs_tready, engines_0_fails;
  wire [70:0] engines_0_trace;

  bee_decoder__framer u_framer (
    .clock(clk),
    .reset(rst),
    .take(s_axis_tvalid & s_axis_tready),
    .tlast(s_axis_tlast),
    .closes(framer_closes),
    .completes(framer_completes),
    .error(framing_error)
  );

  bee_decoder__dropout u_dropout (
    .clock(clk),
    .reset(rst),
    .take(s_axis_tvalid & s_axis_tready),
    .llrs(s_axis_tdata),
    .closes(framer_closes),
    .completes(framer_completes),
    .leaves(m_axis_tvalid & m_axis_tready & m_axis_tlast),
    .waits(m_axis_tvalid & ~m_axis_tready),
    .is_dropout(dropout_is_dropout)
  );

  bee_decoder__engine u_engines_0 (
    .clock(clk),
    .reset(rst),
    .llrs_tdata(s_axis_tdata),
    .llrs_tvalid(s_axis_tvalid),
    .llrs_tready(engines_0_llrs_tready),
    .llrs_tlast(s_axis_tlast),
    .bits_tdata(m_axis_tdata),
    .bits_tvalid(m_axis_tvalid),
    .bits_tready(m_axis_tready),
    .bits_tlast(m_axis_tlast),
    .fails(engines_0_fails),
    .trace(engines_0_trace)
  );

  assign main_trace_valid = engines_0_trace[0];
  assign main_trace_frame = engines_0_trace[16:1];
  assign main_trace_pass = engines_0_trace[32:17];
  assign main_trace_beat = engines_0_trace[37:33];
  assign main_trace_bits = engines_0_trace[69:38];
  assign main_trace_grade = engines_0_trace[70];
  assign s_axis_tready = engines_0_llrs_tready & ~rst;
  assign m_axis_tuser = engines_0_fails | (m_axis_tlast & dropout_is_dropout);
  assign trace_valid = main_trace_valid;
  assign trace_frame = main_trace_frame;
  assign trace_pass = main_trace_pass;
  assign trace_beat = main_trace_beat;
  assign trace_bits = main_trace_bits;
  assign trace_grade = main_trace_grade;
  assign trace_plain_valid = 1'b0;
  assign trace_plain_frame = 16'd0;
  assign trace_plain_pass = 16'd0;
  assign trace_plain_beat = 5'd0;
  assign trace_plain_bits = 32'd0;
  assign trace_plain_grade = 1'b0;
endmodule

`default_nettype wire
