// Decoder: bee on the (32,21,2) product code, rate 0.431, bpsk, 5-bit LLRs
//
// Written by bee 0.1.0:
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
//   out      1  m_axis_tuser   with tlast: this frame fails its parity checks
//   out      1  framing_error  the last frame to come in had a wrong tlast
//   out      1  trace_valid    messages are shown; otherwise the trace port is all zeros
//   out     16  trace_frame    the frame's number since reset
//   out     16  trace_pass     the half-iteration: even for rows, odd for columns
//   out      5  trace_beat     lane l shows word trace_beat * lanes + l
//   out     32  trace_bits     each lane's message, 32 bits
//   out      1  trace_grade    each lane's grade: 0 for a failure
//
// A frame is 32 rows of 32 code bits. Its information is bits 0 to 20 of rows 0 to 20.
// Row 0 goes first. Position 0 of a word is the highest power of x; parity comes last.
// An LLR is floor(llr / 0.75), held to -16..15, in two's complement. Positive means 0.

`timescale 1ns / 1ps
`default_nettype none

// Counts modulo 32.
module bee_decoder__counter_32 (
  input  wire clock,
  input  wire clear,
  input  wire advance,
  output wire last
);
  reg  [4:0] count;
  reg  at_top;

  assign last = at_top;
  always @(posedge clock) count <= (clear | (advance & at_top)) ? 5'h0 : advance ? (count + 5'h1) : count;
  always @(posedge clock) at_top <= ~(clear | (advance & at_top)) & (advance ? (count == 5'h1e) : at_top);
endmodule

// Ends a frame at tlast or after 32 beats, and flags a wrong tlast.
module bee_decoder__framer (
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

  bee_decoder__counter_32 u_beats (
    .clock(clock),
    .clear(reset | (take & tlast)),
    .advance(take),
    .last(beats_last)
  );
endmodule

// Counts modulo 32.
module bee_decoder__counter_32_2 (
  input  wire clock,
  input  wire clear,
  input  wire advance,
  output wire [4:0] value,
  output wire last
);
  reg  [4:0] count;
  reg  at_top;

  assign value = count;
  assign last = at_top;
  always @(posedge clock) count <= (clear | (advance & at_top)) ? 5'h0 : advance ? (count + 5'h1) : count;
  always @(posedge clock) at_top <= ~(clear | (advance & at_top)) & (advance ? (count == 5'h1e) : at_top);
endmodule

// Ends a frame at tlast or after 32 beats, and flags a wrong tlast.
module bee_decoder__framer_2 (
  input  wire clock,
  input  wire reset,
  input  wire take,
  input  wire tlast,
  output wire [4:0] beat,
  output wire closes,
  output wire completes
);
  wire [4:0] beats_value;
  wire beats_last;

  assign beat = beats_value;
  assign closes = take & (beats_last | tlast);
  assign completes = take & beats_last;

  bee_decoder__counter_32_2 u_beats (
    .clock(clock),
    .clear(reset | (take & tlast)),
    .advance(take),
    .value(beats_value),
    .last(beats_last)
  );
endmodule

// Counts modulo 5.
module bee_decoder__counter_5 (
  input  wire clock,
  input  wire clear,
  input  wire advance,
  output wire [2:0] value
);
  reg  [2:0] count;
  reg  at_top;

  assign value = count;
  always @(posedge clock) count <= (clear | (advance & at_top)) ? 3'h0 : advance ? (count + 3'h1) : count;
  always @(posedge clock) at_top <= ~(clear | (advance & at_top)) & (advance ? (count == 3'h3) : at_top);
endmodule

// A beat of LLRs as 5 bit plane(s), one a clock, the sign first.
module bee_decoder__serialiser (
  input  wire clock,
  input  wire reset,
  input  wire [159:0] llrs,
  input  wire take,
  input  wire [4:0] beat,
  output wire free,
  output wire valid,
  output wire [2:0] plane,
  output wire [4:0] held_beat,
  output wire [31:0] bits
);
  wire [31:0] incoming_0;
  wire [31:0] incoming_1;
  wire [31:0] incoming_2;
  wire [31:0] incoming_3;
  wire [31:0] incoming_4;
  reg  [31:0] queue_0;
  reg  [31:0] queue_1;
  reg  [31:0] queue_2;
  reg  [31:0] queue_3;
  reg  [31:0] queue_4;
  reg  [31:0] sign;
  reg  [4:0] beat_number;
  reg  busy;
  reg  shifting;
  wire [2:0] planes_value;

  assign free = ~shifting;
  assign valid = busy;
  assign plane = planes_value;
  assign held_beat = beat_number;
  assign bits = queue_0 ^ sign;
  assign incoming_0 = {llrs[159], llrs[154], llrs[149], llrs[144], llrs[139], llrs[134], llrs[129], llrs[124],
      llrs[119], llrs[114], llrs[109], llrs[104], llrs[99], llrs[94], llrs[89], llrs[84], llrs[79], llrs[74],
      llrs[69], llrs[64], llrs[59], llrs[54], llrs[49], llrs[44], llrs[39], llrs[34], llrs[29], llrs[24],
      llrs[19], llrs[14], llrs[9], llrs[4]};
  assign incoming_1 = {llrs[155], llrs[150], llrs[145], llrs[140], llrs[135], llrs[130], llrs[125], llrs[120],
      llrs[115], llrs[110], llrs[105], llrs[100], llrs[95], llrs[90], llrs[85], llrs[80], llrs[75], llrs[70],
      llrs[65], llrs[60], llrs[55], llrs[50], llrs[45], llrs[40], llrs[35], llrs[30], llrs[25], llrs[20],
      llrs[15], llrs[10], llrs[5], llrs[0]};
  assign incoming_2 = {llrs[156], llrs[151], llrs[146], llrs[141], llrs[136], llrs[131], llrs[126], llrs[121],
      llrs[116], llrs[111], llrs[106], llrs[101], llrs[96], llrs[91], llrs[86], llrs[81], llrs[76], llrs[71],
      llrs[66], llrs[61], llrs[56], llrs[51], llrs[46], llrs[41], llrs[36], llrs[31], llrs[26], llrs[21],
      llrs[16], llrs[11], llrs[6], llrs[1]};
  assign incoming_3 = {llrs[157], llrs[152], llrs[147], llrs[142], llrs[137], llrs[132], llrs[127], llrs[122],
      llrs[117], llrs[112], llrs[107], llrs[102], llrs[97], llrs[92], llrs[87], llrs[82], llrs[77], llrs[72],
      llrs[67], llrs[62], llrs[57], llrs[52], llrs[47], llrs[42], llrs[37], llrs[32], llrs[27], llrs[22],
      llrs[17], llrs[12], llrs[7], llrs[2]};
  assign incoming_4 = {llrs[158], llrs[153], llrs[148], llrs[143], llrs[138], llrs[133], llrs[128], llrs[123],
      llrs[118], llrs[113], llrs[108], llrs[103], llrs[98], llrs[93], llrs[88], llrs[83], llrs[78], llrs[73],
      llrs[68], llrs[63], llrs[58], llrs[53], llrs[48], llrs[43], llrs[38], llrs[33], llrs[28], llrs[23],
      llrs[18], llrs[13], llrs[8], llrs[3]};
  always @(posedge clock) queue_0 <= shifting ? queue_1 : incoming_0;
  always @(posedge clock) queue_1 <= shifting ? queue_2 : incoming_1;
  always @(posedge clock) queue_2 <= shifting ? queue_3 : incoming_2;
  always @(posedge clock) queue_3 <= shifting ? queue_4 : incoming_3;
  always @(posedge clock) queue_4 <= incoming_4;
  always @(posedge clock) sign <= ~shifting ? 32'h0 : (planes_value == 3'h0) ? queue_0 : sign;
  always @(posedge clock) beat_number <= ~shifting ? beat : beat_number;
  always @(posedge clock) busy <= ~reset & (take | shifting);
  always @(posedge clock) shifting <= ~reset & (take | (shifting & (({1'b0, planes_value} + 4'h2) != 4'h5)));

  bee_decoder__counter_5 u_planes (
    .clock(clock),
    .clear(reset),
    .advance(busy),
    .value(planes_value)
  );
endmodule

// A delay line with a reset. Latency 7.
module bee_decoder__pulse_delay_7 (
  input  wire clock,
  input  wire reset,
  input  wire d,
  output wire q
);
  reg  [6:0] line;

  assign q = line[6];
  always @(posedge clock) line <= reset ? 7'h0 : ({line[5:0], 1'b0} | {6'h0, d});
endmodule

// A delay line. Latency 1.
module bee_decoder__delay_32x1 (
  input  wire clock,
  input  wire [31:0] d,
  output wire [31:0] q
);
  reg  [31:0] stages_0;

  assign q = stages_0;
  always @(posedge clock) stages_0 <= d;
endmodule

// Moves slice b to slice b XOR key. Latency 1.
module bee_decoder__shuffle (
  input  wire clock,
  input  wire key,
  input  wire [31:0] d,
  output wire [31:0] q
);
  wire [31:0] swapped_0;
  wire [31:0] words_0;
  wire [31:0] words_1;
  wire keys_0;
  wire [31:0] word_cuts_0_q;

  assign q = words_1;
  assign swapped_0 = {words_0[15:0], words_0[31:16]};
  assign words_0 = d;
  assign words_1 = word_cuts_0_q;
  assign keys_0 = key;

  bee_decoder__delay_32x1 u_word_cuts_0 (
    .clock(clock),
    .d(keys_0 ? swapped_0 : words_0),
    .q(word_cuts_0_q)
  );
endmodule

// A delay line. Latency 1.
module bee_decoder__delay_1x1 (
  input  wire clock,
  input  wire d,
  output wire q
);
  reg  stages_0;

  assign q = stages_0;
  always @(posedge clock) stages_0 <= d;
endmodule

// A delay line. Latency 1.
module bee_decoder__delay_8x1 (
  input  wire clock,
  input  wire [7:0] d,
  output wire [7:0] q
);
  reg  [7:0] stages_0;

  assign q = stages_0;
  always @(posedge clock) stages_0 <= d;
endmodule

// A delay line. Latency 0.
module bee_decoder__delay_32x0 (
  input  wire [31:0] d,
  output wire [31:0] q
);
  assign q = d;
endmodule

// A delay line. Latency 1.
module bee_decoder__delay_5x1 (
  input  wire clock,
  input  wire [4:0] d,
  output wire [4:0] q
);
  reg  [4:0] stages_0;

  assign q = stages_0;
  always @(posedge clock) stages_0 <= d;
endmodule

// A delay line. Latency 1.
module bee_decoder__delay_4x1 (
  input  wire clock,
  input  wire [3:0] d,
  output wire [3:0] q
);
  reg  [3:0] stages_0;

  assign q = stages_0;
  always @(posedge clock) stages_0 <= d;
endmodule

// A delay line. Latency 2.
module bee_decoder__delay_4x2 (
  input  wire clock,
  input  wire [3:0] d,
  output wire [3:0] q
);
  reg  [3:0] stages_0;
  reg  [3:0] stages_1;

  assign q = stages_1;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
endmodule

// A delay line. Latency 4.
module bee_decoder__delay_4x4 (
  input  wire clock,
  input  wire [3:0] d,
  output wire [3:0] q
);
  reg  [3:0] stages_0;
  reg  [3:0] stages_1;
  reg  [3:0] stages_2;
  reg  [3:0] stages_3;

  assign q = stages_3;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
endmodule

// A delay line. Latency 8.
module bee_decoder__delay_4x8 (
  input  wire clock,
  input  wire [3:0] d,
  output wire [3:0] q
);
  reg  [3:0] stages_0;
  reg  [3:0] stages_1;
  reg  [3:0] stages_2;
  reg  [3:0] stages_3;
  reg  [3:0] stages_4;
  reg  [3:0] stages_5;
  reg  [3:0] stages_6;
  reg  [3:0] stages_7;

  assign q = stages_7;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
  always @(posedge clock) stages_4 <= stages_3;
  always @(posedge clock) stages_5 <= stages_4;
  always @(posedge clock) stages_6 <= stages_5;
  always @(posedge clock) stages_7 <= stages_6;
endmodule

// Transposes the 2 x 2 squares that span 1 clocks and 1 positions. Latency 1.
module bee_decoder__commutator_1 (
  input  wire clock,
  input  wire odd,
  input  wire [31:0] d,
  output wire [31:0] q
);
  wire [31:0] line_q;

  assign q = odd ? ((line_q & 32'h55555555) | ({d[30:0], 1'b0} & 32'haaaaaaaa)) : line_q;

  bee_decoder__delay_32x1 u_line (
    .clock(clock),
    .d(odd ? ((d & 32'haaaaaaaa) | ({1'b0, line_q[31:1]} & 32'h55555555)) : d),
    .q(line_q)
  );
endmodule

// A delay line. Latency 2.
module bee_decoder__delay_32x2 (
  input  wire clock,
  input  wire [31:0] d,
  output wire [31:0] q
);
  reg  [31:0] stages_0;
  reg  [31:0] stages_1;

  assign q = stages_1;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
endmodule

// Transposes the 2 x 2 squares that span 2 clocks and 2 positions. Latency 2.
module bee_decoder__commutator_2 (
  input  wire clock,
  input  wire odd,
  input  wire [31:0] d,
  output wire [31:0] q
);
  wire [31:0] line_q;

  assign q = odd ? ((line_q & 32'h33333333) | ({d[29:0], 2'h0} & 32'hcccccccc)) : line_q;

  bee_decoder__delay_32x2 u_line (
    .clock(clock),
    .d(odd ? ((d & 32'hcccccccc) | ({2'h0, line_q[31:2]} & 32'h33333333)) : d),
    .q(line_q)
  );
endmodule

// A delay line. Latency 4.
module bee_decoder__delay_32x4 (
  input  wire clock,
  input  wire [31:0] d,
  output wire [31:0] q
);
  reg  [31:0] stages_0;
  reg  [31:0] stages_1;
  reg  [31:0] stages_2;
  reg  [31:0] stages_3;

  assign q = stages_3;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
endmodule

// Transposes the 2 x 2 squares that span 4 clocks and 4 positions. Latency 4.
module bee_decoder__commutator_4 (
  input  wire clock,
  input  wire odd,
  input  wire [31:0] d,
  output wire [31:0] q
);
  wire [31:0] line_q;

  assign q = odd ? ((line_q & 32'hf0f0f0f) | ({d[27:0], 4'h0} & 32'hf0f0f0f0)) : line_q;

  bee_decoder__delay_32x4 u_line (
    .clock(clock),
    .d(odd ? ((d & 32'hf0f0f0f0) | ({4'h0, line_q[31:4]} & 32'hf0f0f0f)) : d),
    .q(line_q)
  );
endmodule

// A delay line. Latency 8.
module bee_decoder__delay_32x8 (
  input  wire clock,
  input  wire [31:0] d,
  output wire [31:0] q
);
  reg  [31:0] stages_0;
  reg  [31:0] stages_1;
  reg  [31:0] stages_2;
  reg  [31:0] stages_3;
  reg  [31:0] stages_4;
  reg  [31:0] stages_5;
  reg  [31:0] stages_6;
  reg  [31:0] stages_7;

  assign q = stages_7;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
  always @(posedge clock) stages_4 <= stages_3;
  always @(posedge clock) stages_5 <= stages_4;
  always @(posedge clock) stages_6 <= stages_5;
  always @(posedge clock) stages_7 <= stages_6;
endmodule

// Transposes the 2 x 2 squares that span 8 clocks and 8 positions. Latency 8.
module bee_decoder__commutator_8 (
  input  wire clock,
  input  wire odd,
  input  wire [31:0] d,
  output wire [31:0] q
);
  wire [31:0] line_q;

  assign q = odd ? ((line_q & 32'hff00ff) | ({d[23:0], 8'h0} & 32'hff00ff00)) : line_q;

  bee_decoder__delay_32x8 u_line (
    .clock(clock),
    .d(odd ? ((d & 32'hff00ff00) | ({8'h0, line_q[31:8]} & 32'hff00ff)) : d),
    .q(line_q)
  );
endmodule

// 5 pages of 32 x 32 bits, written by rows and read by columns. Read latency 18.
module bee_decoder__transposer (
  input  wire clock,
  input  wire write,
  input  wire [2:0] write_page,
  input  wire [4:0] write_beat,
  input  wire [31:0] rows,
  input  wire [2:0] read_page,
  input  wire [4:0] read_beat,
  output wire [31:0] columns
);
  wire [31:0] tiles;
  wire [15:0] slice_0;
  wire [15:0] slice_1;
  wire [7:0] banks_0_read_address;
  reg  [15:0] banks_0;
  wire [7:0] banks_1_read_address;
  reg  [15:0] banks_1;
  wire [31:0] fetched;
  wire [31:0] turned;
  reg  [31:0] delivered;
  wire [31:0] skew_q;
  wire write_later_q;
  wire [7:0] address_later_q;
  wire [31:0] held_q;
  wire [4:0] beat_fetched_q;
  wire [31:0] unskew_q;
  wire [3:0] beats_0_q;
  wire [3:0] beats_1_q;
  wire [3:0] beats_2_q;
  wire [3:0] beats_3_q;
  wire [31:0] commutators_0_q;
  wire [31:0] commutators_1_q;
  wire [31:0] commutators_2_q;
  wire [31:0] commutators_3_q;

  assign columns = delivered;
  assign tiles = rows;
  assign slice_0 = skew_q[15:0];
  assign slice_1 = skew_q[31:16];
  assign banks_0_read_address = {read_page, 5'h0} | {3'h0, read_beat};
  assign banks_1_read_address = {read_page, 5'h0} | {3'h0, read_beat ^ 5'h10};
  assign fetched = {banks_1, banks_0};
  assign turned = commutators_3_q;
  always @(posedge clock) delivered <= turned;

  (* no_rw_check *) reg [15:0] banks_0_words [0:159];
  always @(posedge clock) if (write_later_q) banks_0_words[address_later_q] <= slice_0;
  always @(posedge clock) banks_0 <= banks_0_words[banks_0_read_address];

  (* no_rw_check *) reg [15:0] banks_1_words [0:159];
  always @(posedge clock) if (write_later_q) banks_1_words[address_later_q] <= slice_1;
  always @(posedge clock) banks_1 <= banks_1_words[banks_1_read_address];

  bee_decoder__shuffle u_skew (
    .clock(clock),
    .key(write_beat[4]),
    .d(tiles),
    .q(skew_q)
  );

  bee_decoder__delay_1x1 u_write_later (
    .clock(clock),
    .d(write),
    .q(write_later_q)
  );

  bee_decoder__delay_8x1 u_address_later (
    .clock(clock),
    .d({write_page, 5'h0} | {3'h0, write_beat}),
    .q(address_later_q)
  );

  bee_decoder__delay_32x0 u_held (
    .d(fetched),
    .q(held_q)
  );

  bee_decoder__delay_5x1 u_beat_fetched (
    .clock(clock),
    .d(read_beat),
    .q(beat_fetched_q)
  );

  bee_decoder__shuffle u_unskew (
    .clock(clock),
    .key(beat_fetched_q[4]),
    .d(held_q),
    .q(unskew_q)
  );

  bee_decoder__delay_4x1 u_beats_0 (
    .clock(clock),
    .d(beat_fetched_q[3:0]),
    .q(beats_0_q)
  );

  bee_decoder__delay_4x2 u_beats_1 (
    .clock(clock),
    .d(beat_fetched_q[3:0]),
    .q(beats_1_q)
  );

  bee_decoder__delay_4x4 u_beats_2 (
    .clock(clock),
    .d(beat_fetched_q[3:0]),
    .q(beats_2_q)
  );

  bee_decoder__delay_4x8 u_beats_3 (
    .clock(clock),
    .d(beat_fetched_q[3:0]),
    .q(beats_3_q)
  );

  bee_decoder__commutator_1 u_commutators_0 (
    .clock(clock),
    .odd(beats_0_q[0]),
    .d(unskew_q),
    .q(commutators_0_q)
  );

  bee_decoder__commutator_2 u_commutators_1 (
    .clock(clock),
    .odd(beats_1_q[1]),
    .d(commutators_0_q),
    .q(commutators_1_q)
  );

  bee_decoder__commutator_4 u_commutators_2 (
    .clock(clock),
    .odd(beats_2_q[2]),
    .d(commutators_1_q),
    .q(commutators_2_q)
  );

  bee_decoder__commutator_8 u_commutators_3 (
    .clock(clock),
    .odd(beats_3_q[3]),
    .d(commutators_2_q),
    .q(commutators_3_q)
  );

  wire unused = &{1'b0, beats_0_q[3:1], beats_1_q[0], beats_1_q[3:2], beats_2_q[1:0], beats_2_q[3],
      beats_3_q[2:0]};
endmodule

// Counts modulo 5.
module bee_decoder__counter_5_2 (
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
  always @(posedge clock) at_top <= ~(clear | (advance & at_top)) & (advance ? (count == 3'h3) : at_top);
endmodule

// A delay line with a reset. Latency 18.
module bee_decoder__pulse_delay_18 (
  input  wire clock,
  input  wire reset,
  input  wire d,
  output wire q
);
  reg  [17:0] line;

  assign q = line[17];
  always @(posedge clock) line <= reset ? 18'h0 : ({line[16:0], 1'b0} | {17'h0, d});
endmodule

// A delay line with a reset. Latency 2.
module bee_decoder__pulse_delay_2 (
  input  wire clock,
  input  wire reset,
  input  wire d,
  output wire q
);
  reg  [1:0] line;

  assign q = line[1];
  always @(posedge clock) line <= reset ? 2'h0 : ({line[0], 1'b0} | {1'b0, d});
endmodule

// Counts modulo 2.
module bee_decoder__counter_2 (
  input  wire clock,
  input  wire clear,
  input  wire advance,
  output wire value
);
  reg  count;
  reg  at_top;

  assign value = count;
  always @(posedge clock) count <= ~(clear | (advance & at_top)) & (advance ? (count + 1'b1) : count);
  always @(posedge clock) at_top <= ~(clear | (advance & at_top)) & (advance ? (count == 1'b0) : at_top);
endmodule

// Stores each frame's LLRs, a bit plane at a time: by rows, then by columns if it has magnitudes.
module bee_decoder__loader (
  input  wire clock,
  input  wire reset,
  input  wire [159:0] llrs_tdata,
  input  wire llrs_tvalid,
  output wire llrs_tready,
  input  wire llrs_tlast,
  input  wire room,
  output wire slot,
  output wire store_enable,
  output wire [1:0] store_page,
  output wire [2:0] store_plane,
  output wire [4:0] store_beat,
  output wire [31:0] store_bits,
  output wire loaded
);
  reg  closed;
  reg  whole;
  reg  draining;
  reg  finished;
  reg  enable;
  reg  is_column;
  reg  [2:0] plane;
  reg  [4:0] beat;
  reg  [31:0] bits;
  wire [4:0] framer_beat;
  wire framer_closes;
  wire framer_completes;
  wire serialiser_free;
  wire serialiser_valid;
  wire [2:0] serialiser_plane;
  wire [4:0] serialiser_held_beat;
  wire [31:0] serialiser_bits;
  wire rows_stored_q;
  wire [31:0] transposer_columns;
  wire [4:0] column_beats_value;
  wire column_beats_last;
  wire [2:0] column_planes_value;
  wire column_planes_last;
  wire column_valid_q;
  wire [4:0] column_beat_value;
  wire column_beat_last;
  wire [2:0] column_plane_value;
  wire column_plane_last;
  wire columns_stored_q;
  wire slots_value;

  assign llrs_tready = room & ~closed & serialiser_free;
  assign slot = slots_value;
  assign store_enable = enable;
  assign store_page = {slots_value, 1'b0} | {1'b0, is_column};
  assign store_plane = plane;
  assign store_beat = beat;
  assign store_bits = bits;
  assign loaded = finished & whole;
  always @(posedge clock) closed <= ~(reset | finished) & (framer_closes | closed);
  always @(posedge clock) whole <= framer_closes ? framer_completes : whole;
  always @(posedge clock) draining <= ~reset & ((rows_stored_q & whole) | (draining & ~(column_beats_last &
      column_planes_last)));
  always @(posedge clock) finished <= ~reset & (columns_stored_q | (rows_stored_q & ~whole));
  always @(posedge clock) enable <= column_valid_q | serialiser_valid;
  always @(posedge clock) is_column <= column_valid_q;
  always @(posedge clock) plane <= column_valid_q ? column_plane_value : serialiser_plane;
  always @(posedge clock) beat <= column_valid_q ? column_beat_value : serialiser_held_beat;
  always @(posedge clock) bits <= column_valid_q ? transposer_columns : serialiser_bits;

  bee_decoder__framer_2 u_framer (
    .clock(clock),
    .reset(reset),
    .take(llrs_tvalid & llrs_tready),
    .tlast(llrs_tlast),
    .beat(framer_beat),
    .closes(framer_closes),
    .completes(framer_completes)
  );

  bee_decoder__serialiser u_serialiser (
    .clock(clock),
    .reset(reset),
    .llrs(llrs_tdata),
    .take(llrs_tvalid & llrs_tready),
    .beat(framer_beat),
    .free(serialiser_free),
    .valid(serialiser_valid),
    .plane(serialiser_plane),
    .held_beat(serialiser_held_beat),
    .bits(serialiser_bits)
  );

  bee_decoder__pulse_delay_7 u_rows_stored (
    .clock(clock),
    .reset(reset),
    .d(framer_closes),
    .q(rows_stored_q)
  );

  bee_decoder__transposer u_transposer (
    .clock(clock),
    .write(enable & ~is_column),
    .write_page(plane),
    .write_beat(beat),
    .rows(bits),
    .read_page(column_planes_value),
    .read_beat(column_beats_value),
    .columns(transposer_columns)
  );

  bee_decoder__counter_32_2 u_column_beats (
    .clock(clock),
    .clear(reset),
    .advance(draining),
    .value(column_beats_value),
    .last(column_beats_last)
  );

  bee_decoder__counter_5_2 u_column_planes (
    .clock(clock),
    .clear(reset),
    .advance(draining & column_beats_last),
    .value(column_planes_value),
    .last(column_planes_last)
  );

  bee_decoder__pulse_delay_18 u_column_valid (
    .clock(clock),
    .reset(reset),
    .d(draining),
    .q(column_valid_q)
  );

  bee_decoder__counter_32_2 u_column_beat (
    .clock(clock),
    .clear(reset),
    .advance(column_valid_q),
    .value(column_beat_value),
    .last(column_beat_last)
  );

  bee_decoder__counter_5_2 u_column_plane (
    .clock(clock),
    .clear(reset),
    .advance(column_valid_q & column_beat_last),
    .value(column_plane_value),
    .last(column_plane_last)
  );

  bee_decoder__pulse_delay_2 u_columns_stored (
    .clock(clock),
    .reset(reset),
    .d(column_valid_q & column_beat_last & column_plane_last),
    .q(columns_stored_q)
  );

  bee_decoder__counter_2 u_slots (
    .clock(clock),
    .clear(reset),
    .advance(loaded),
    .value(slots_value)
  );
endmodule

// Takes one frame through passes 0 to 24, the last of which delivers it.
module bee_decoder__slot (
  input  wire clock,
  input  wire reset,
  input  wire loaded,
  input  wire may_deliver,
  input  wire start,
  input  wire done,
  input  wire failed,
  input  wire changed,
  output wire occupied,
  output wire ready,
  output wire [4:0] step,
  output wire sound,
  output wire delivered
);
  reg  holds_frame;
  reg  waiting;
  reg  is_ready;
  reg  [4:0] steps;
  wire delivering;
  reg  succeeded;

  assign occupied = holds_frame;
  assign ready = is_ready;
  assign step = steps;
  assign sound = succeeded;
  assign delivered = done & delivering;
  always @(posedge clock) holds_frame <= ~reset & (loaded | (done ? ~delivering : holds_frame));
  always @(posedge clock) waiting <= ~reset & (loaded | (done ? ~delivering : (~(waiting & (~delivering |
      may_deliver)) & waiting)));
  always @(posedge clock) is_ready <= ~reset & (~start & ((waiting & (~delivering | may_deliver)) |
      is_ready));
  always @(posedge clock) steps <= ~holds_frame ? 5'h0 : done ? ((succeeded & ~failed & ~changed) ? 5'h18 :
      (steps + 5'h1)) : steps;
  assign delivering = steps == 5'h18;
  always @(posedge clock) succeeded <= holds_frame & (done ? ~failed : succeeded);
endmodule

// Grants ready passes round robin, and runs each for 32 beats.
module bee_decoder__issuer (
  input  wire clock,
  input  wire reset,
  input  wire [1:0] ready,
  output wire [1:0] start,
  output wire valid,
  output wire [1:0] owner,
  output wire [4:0] beat
);
  wire [1:0] later;
  reg  [1:0] choice;
  reg  [1:0] current;
  reg  running;
  wire [4:0] beats_value;
  wire beats_last;

  assign start = (~running | beats_last) ? (choice & ready) : 2'h0;
  assign valid = running;
  assign owner = current;
  assign beat = beats_value;
  assign later = ready & ~({current[0], 1'b0} - 2'h1);
  always @(posedge clock) choice <= (|later) ? (later & ~(later - 2'h1)) : (ready & ~(ready - 2'h1));
  always @(posedge clock) current <= reset ? 2'h0 : (|start) ? start : current;
  always @(posedge clock) running <= ~reset & ((~running | beats_last) ? (|start) : running);

  bee_decoder__counter_32_2 u_beats (
    .clock(clock),
    .clear(reset),
    .advance(running),
    .value(beats_value),
    .last(beats_last)
  );
endmodule

// The OR of the choices whose select bit is set.
module bee_decoder__and_or_2x22 (
  input  wire [1:0] select,
  input  wire [21:0] choices_0,
  input  wire [21:0] choices_1,
  output wire [21:0] q
);
  wire [21:0] nodes_0;
  wire [21:0] nodes_1;
  wire [21:0] nodes_2;

  assign q = nodes_2;
  assign nodes_0 = choices_0 & {22{select[0]}};
  assign nodes_1 = choices_1 & {22{select[1]}};
  assign nodes_2 = nodes_0 | nodes_1;
endmodule

// Shares the word decoders among 2 frames, a pass at a time.
module bee_decoder__schedule (
  input  wire clock,
  input  wire reset,
  input  wire load_slot,
  input  wire loaded,
  output wire room,
  input  wire outlet_free,
  input  wire done,
  input  wire done_slot,
  input  wire failed,
  input  wire changed,
  output wire valid,
  output wire [4:0] beat,
  output wire slot,
  output wire [4:0] step,
  output wire [15:0] frame,
  input  wire result_slot,
  output wire suspect
);
  reg  [15:0] numbers_0;
  reg  [15:0] numbers_1;
  wire [1:0] readiness;
  wire [1:0] deliveries;
  wire [21:0] states_0;
  wire [21:0] states_1;
  reg  [21:0] announced;
  wire [4:0] field_0;
  wire field_1;
  wire [15:0] field_2;
  reg  announcing;
  reg  [4:0] announced_beat;
  wire slots_0_occupied;
  wire slots_0_ready;
  wire [4:0] slots_0_step;
  wire slots_0_sound;
  wire slots_0_delivered;
  wire slots_1_occupied;
  wire slots_1_ready;
  wire [4:0] slots_1_step;
  wire slots_1_sound;
  wire slots_1_delivered;
  wire oldest_value;
  wire [1:0] issuer_start;
  wire issuer_valid;
  wire [1:0] issuer_owner;
  wire [4:0] issuer_beat;
  wire [21:0] owner_state_q;

  assign room = (load_slot == 1'b1) ? ~slots_1_occupied : (load_slot == 1'b0) ? ~slots_0_occupied : 1'b0;
  assign valid = announcing;
  assign beat = announced_beat;
  assign slot = field_1;
  assign step = field_0;
  assign frame = field_2;
  assign suspect = (result_slot == 1'b1) ? ~slots_1_sound : (result_slot == 1'b0) ? ~slots_0_sound : 1'b0;
  always @(posedge clock) numbers_0 <= reset ? 16'h0 : slots_0_delivered ? (numbers_0 + 16'h2) : numbers_0;
  always @(posedge clock) numbers_1 <= reset ? 16'h1 : slots_1_delivered ? (numbers_1 + 16'h2) : numbers_1;
  assign readiness = {slots_1_ready, slots_0_ready};
  assign deliveries = {slots_1_delivered, slots_0_delivered};
  assign states_0 = {numbers_0, 1'b0, slots_0_step};
  assign states_1 = {numbers_1, 1'b1, slots_1_step};
  always @(posedge clock) announced <= owner_state_q;
  assign field_0 = announced[4:0];
  assign field_1 = announced[5];
  assign field_2 = announced[21:6];
  always @(posedge clock) announcing <= issuer_valid & ~reset;
  always @(posedge clock) announced_beat <= issuer_beat;

  bee_decoder__slot u_slots_0 (
    .clock(clock),
    .reset(reset),
    .loaded(loaded & (load_slot == 1'b0)),
    .may_deliver((oldest_value == 1'b0) & outlet_free),
    .start(issuer_start[0]),
    .done(done & (done_slot == 1'b0)),
    .failed(failed),
    .changed(changed),
    .occupied(slots_0_occupied),
    .ready(slots_0_ready),
    .step(slots_0_step),
    .sound(slots_0_sound),
    .delivered(slots_0_delivered)
  );

  bee_decoder__slot u_slots_1 (
    .clock(clock),
    .reset(reset),
    .loaded(loaded & (load_slot == 1'b1)),
    .may_deliver((oldest_value == 1'b1) & outlet_free),
    .start(issuer_start[1]),
    .done(done & (done_slot == 1'b1)),
    .failed(failed),
    .changed(changed),
    .occupied(slots_1_occupied),
    .ready(slots_1_ready),
    .step(slots_1_step),
    .sound(slots_1_sound),
    .delivered(slots_1_delivered)
  );

  bee_decoder__counter_2 u_oldest (
    .clock(clock),
    .clear(reset),
    .advance(|deliveries),
    .value(oldest_value)
  );

  bee_decoder__issuer u_issuer (
    .clock(clock),
    .reset(reset),
    .ready(readiness),
    .start(issuer_start),
    .valid(issuer_valid),
    .owner(issuer_owner),
    .beat(issuer_beat)
  );

  bee_decoder__and_or_2x22 u_owner_state (
    .select(issuer_owner),
    .choices_0(states_0),
    .choices_1(states_1),
    .q(owner_state_q)
  );
endmodule

// A delay line. Latency 1.
module bee_decoder__delay_7x1 (
  input  wire clock,
  input  wire [6:0] d,
  output wire [6:0] q
);
  reg  [6:0] stages_0;

  assign q = stages_0;
  always @(posedge clock) stages_0 <= d;
endmodule

// 4 pages of 32 x 32 bits, written by rows and read by columns. Read latency 18.
module bee_decoder__transposer_2 (
  input  wire clock,
  input  wire write,
  input  wire [1:0] write_page,
  input  wire [4:0] write_beat,
  input  wire [31:0] rows,
  input  wire [1:0] read_page,
  input  wire [4:0] read_beat,
  output wire [31:0] columns
);
  wire [31:0] tiles;
  wire [15:0] slice_0;
  wire [15:0] slice_1;
  wire [6:0] banks_0_read_address;
  reg  [15:0] banks_0;
  wire [6:0] banks_1_read_address;
  reg  [15:0] banks_1;
  wire [31:0] fetched;
  wire [31:0] turned;
  reg  [31:0] delivered;
  wire [31:0] skew_q;
  wire write_later_q;
  wire [6:0] address_later_q;
  wire [31:0] held_q;
  wire [4:0] beat_fetched_q;
  wire [31:0] unskew_q;
  wire [3:0] beats_0_q;
  wire [3:0] beats_1_q;
  wire [3:0] beats_2_q;
  wire [3:0] beats_3_q;
  wire [31:0] commutators_0_q;
  wire [31:0] commutators_1_q;
  wire [31:0] commutators_2_q;
  wire [31:0] commutators_3_q;

  assign columns = delivered;
  assign tiles = rows;
  assign slice_0 = skew_q[15:0];
  assign slice_1 = skew_q[31:16];
  assign banks_0_read_address = {read_page, 5'h0} | {2'h0, read_beat};
  assign banks_1_read_address = {read_page, 5'h0} | {2'h0, read_beat ^ 5'h10};
  assign fetched = {banks_1, banks_0};
  assign turned = commutators_3_q;
  always @(posedge clock) delivered <= turned;

  (* no_rw_check *) reg [15:0] banks_0_words [0:127];
  always @(posedge clock) if (write_later_q) banks_0_words[address_later_q] <= slice_0;
  always @(posedge clock) banks_0 <= banks_0_words[banks_0_read_address];

  (* no_rw_check *) reg [15:0] banks_1_words [0:127];
  always @(posedge clock) if (write_later_q) banks_1_words[address_later_q] <= slice_1;
  always @(posedge clock) banks_1 <= banks_1_words[banks_1_read_address];

  bee_decoder__shuffle u_skew (
    .clock(clock),
    .key(write_beat[4]),
    .d(tiles),
    .q(skew_q)
  );

  bee_decoder__delay_1x1 u_write_later (
    .clock(clock),
    .d(write),
    .q(write_later_q)
  );

  bee_decoder__delay_7x1 u_address_later (
    .clock(clock),
    .d({write_page, 5'h0} | {2'h0, write_beat}),
    .q(address_later_q)
  );

  bee_decoder__delay_32x0 u_held (
    .d(fetched),
    .q(held_q)
  );

  bee_decoder__delay_5x1 u_beat_fetched (
    .clock(clock),
    .d(read_beat),
    .q(beat_fetched_q)
  );

  bee_decoder__shuffle u_unskew (
    .clock(clock),
    .key(beat_fetched_q[4]),
    .d(held_q),
    .q(unskew_q)
  );

  bee_decoder__delay_4x1 u_beats_0 (
    .clock(clock),
    .d(beat_fetched_q[3:0]),
    .q(beats_0_q)
  );

  bee_decoder__delay_4x2 u_beats_1 (
    .clock(clock),
    .d(beat_fetched_q[3:0]),
    .q(beats_1_q)
  );

  bee_decoder__delay_4x4 u_beats_2 (
    .clock(clock),
    .d(beat_fetched_q[3:0]),
    .q(beats_2_q)
  );

  bee_decoder__delay_4x8 u_beats_3 (
    .clock(clock),
    .d(beat_fetched_q[3:0]),
    .q(beats_3_q)
  );

  bee_decoder__commutator_1 u_commutators_0 (
    .clock(clock),
    .odd(beats_0_q[0]),
    .d(unskew_q),
    .q(commutators_0_q)
  );

  bee_decoder__commutator_2 u_commutators_1 (
    .clock(clock),
    .odd(beats_1_q[1]),
    .d(commutators_0_q),
    .q(commutators_1_q)
  );

  bee_decoder__commutator_4 u_commutators_2 (
    .clock(clock),
    .odd(beats_2_q[2]),
    .d(commutators_1_q),
    .q(commutators_2_q)
  );

  bee_decoder__commutator_8 u_commutators_3 (
    .clock(clock),
    .odd(beats_3_q[3]),
    .d(commutators_2_q),
    .q(commutators_3_q)
  );

  wire unused = &{1'b0, beats_0_q[3:1], beats_1_q[0], beats_1_q[3:2], beats_2_q[1:0], beats_2_q[3],
      beats_3_q[2:0]};
endmodule

// A delay line. Latency 17.
module bee_decoder__delay_2x17 (
  input  wire clock,
  input  wire [1:0] d,
  output wire [1:0] q
);
  reg  [1:0] stages_0;
  reg  [1:0] stages_1;
  reg  [1:0] stages_2;
  reg  [1:0] stages_3;
  reg  [1:0] stages_4;
  reg  [1:0] stages_5;
  reg  [1:0] stages_6;
  reg  [1:0] stages_7;
  reg  [1:0] stages_8;
  reg  [1:0] stages_9;
  reg  [1:0] stages_10;
  reg  [1:0] stages_11;
  reg  [1:0] stages_12;
  reg  [1:0] stages_13;
  reg  [1:0] stages_14;
  reg  [1:0] stages_15;
  reg  [1:0] stages_16;

  assign q = stages_16;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
  always @(posedge clock) stages_4 <= stages_3;
  always @(posedge clock) stages_5 <= stages_4;
  always @(posedge clock) stages_6 <= stages_5;
  always @(posedge clock) stages_7 <= stages_6;
  always @(posedge clock) stages_8 <= stages_7;
  always @(posedge clock) stages_9 <= stages_8;
  always @(posedge clock) stages_10 <= stages_9;
  always @(posedge clock) stages_11 <= stages_10;
  always @(posedge clock) stages_12 <= stages_11;
  always @(posedge clock) stages_13 <= stages_12;
  always @(posedge clock) stages_14 <= stages_13;
  always @(posedge clock) stages_15 <= stages_14;
  always @(posedge clock) stages_16 <= stages_15;
endmodule

// A delay line. Latency 17.
module bee_decoder__delay_5x17 (
  input  wire clock,
  input  wire [4:0] d,
  output wire [4:0] q
);
  reg  [4:0] stages_0;
  reg  [4:0] stages_1;
  reg  [4:0] stages_2;
  reg  [4:0] stages_3;
  reg  [4:0] stages_4;
  reg  [4:0] stages_5;
  reg  [4:0] stages_6;
  reg  [4:0] stages_7;
  reg  [4:0] stages_8;
  reg  [4:0] stages_9;
  reg  [4:0] stages_10;
  reg  [4:0] stages_11;
  reg  [4:0] stages_12;
  reg  [4:0] stages_13;
  reg  [4:0] stages_14;
  reg  [4:0] stages_15;
  reg  [4:0] stages_16;

  assign q = stages_16;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
  always @(posedge clock) stages_4 <= stages_3;
  always @(posedge clock) stages_5 <= stages_4;
  always @(posedge clock) stages_6 <= stages_5;
  always @(posedge clock) stages_7 <= stages_6;
  always @(posedge clock) stages_8 <= stages_7;
  always @(posedge clock) stages_9 <= stages_8;
  always @(posedge clock) stages_10 <= stages_9;
  always @(posedge clock) stages_11 <= stages_10;
  always @(posedge clock) stages_12 <= stages_11;
  always @(posedge clock) stages_13 <= stages_12;
  always @(posedge clock) stages_14 <= stages_13;
  always @(posedge clock) stages_15 <= stages_14;
  always @(posedge clock) stages_16 <= stages_15;
endmodule

// A delay line. Latency 0.
module bee_decoder__delay_2x0 (
  input  wire [1:0] d,
  output wire [1:0] q
);
  assign q = d;
endmodule

// A delay line. Latency 0.
module bee_decoder__delay_1x0 (
  input  wire d,
  output wire q
);
  assign q = d;
endmodule

// A delay line. Latency 0.
module bee_decoder__delay_7x0 (
  input  wire [6:0] d,
  output wire [6:0] q
);
  assign q = d;
endmodule

// 4 pages of channel LLRs, as 5 bit plane(s) of sign and magnitude.
module bee_decoder__llr_store (
  input  wire clock,
  input  wire load_enable,
  input  wire [1:0] load_page,
  input  wire [2:0] load_plane,
  input  wire [4:0] load_beat,
  input  wire [31:0] load_bits,
  input  wire [6:0] address,
  output wire [31:0] sign,
  output wire [127:0] magnitude
);
  reg  [31:0] planes_0;
  reg  [31:0] planes_1;
  reg  [31:0] planes_2;
  reg  [31:0] planes_3;
  reg  [31:0] planes_4;
  wire [127:0] magnitudes;
  wire writes_0_q;
  wire writes_1_q;
  wire writes_2_q;
  wire writes_3_q;
  wire writes_4_q;
  wire [6:0] write_address_q;
  wire [31:0] written_q;
  wire [6:0] addresses_0_q;
  wire [6:0] addresses_1_q;
  wire [6:0] addresses_2_q;
  wire [6:0] addresses_3_q;
  wire [6:0] addresses_4_q;
  wire [31:0] fetched_0_q;
  wire [31:0] fetched_1_q;
  wire [31:0] fetched_2_q;
  wire [31:0] fetched_3_q;
  wire [31:0] fetched_4_q;

  assign sign = fetched_0_q;
  assign magnitude = magnitudes;
  assign magnitudes = {fetched_4_q, fetched_3_q, fetched_2_q, fetched_1_q};

  (* no_rw_check *) reg [31:0] planes_0_words [0:127];
  always @(posedge clock) if (writes_0_q) planes_0_words[write_address_q] <= written_q;
  always @(posedge clock) planes_0 <= planes_0_words[addresses_0_q];

  (* no_rw_check *) reg [31:0] planes_1_words [0:127];
  always @(posedge clock) if (writes_1_q) planes_1_words[write_address_q] <= written_q;
  always @(posedge clock) planes_1 <= planes_1_words[addresses_1_q];

  (* no_rw_check *) reg [31:0] planes_2_words [0:127];
  always @(posedge clock) if (writes_2_q) planes_2_words[write_address_q] <= written_q;
  always @(posedge clock) planes_2 <= planes_2_words[addresses_2_q];

  (* no_rw_check *) reg [31:0] planes_3_words [0:127];
  always @(posedge clock) if (writes_3_q) planes_3_words[write_address_q] <= written_q;
  always @(posedge clock) planes_3 <= planes_3_words[addresses_3_q];

  (* no_rw_check *) reg [31:0] planes_4_words [0:127];
  always @(posedge clock) if (writes_4_q) planes_4_words[write_address_q] <= written_q;
  always @(posedge clock) planes_4 <= planes_4_words[addresses_4_q];

  bee_decoder__delay_1x0 u_writes_0 (
    .d(load_enable & (load_plane == 3'h0)),
    .q(writes_0_q)
  );

  bee_decoder__delay_1x0 u_writes_1 (
    .d(load_enable & (load_plane == 3'h1)),
    .q(writes_1_q)
  );

  bee_decoder__delay_1x0 u_writes_2 (
    .d(load_enable & (load_plane == 3'h2)),
    .q(writes_2_q)
  );

  bee_decoder__delay_1x0 u_writes_3 (
    .d(load_enable & (load_plane == 3'h3)),
    .q(writes_3_q)
  );

  bee_decoder__delay_1x0 u_writes_4 (
    .d(load_enable & (load_plane == 3'h4)),
    .q(writes_4_q)
  );

  bee_decoder__delay_7x0 u_write_address (
    .d({load_page, 5'h0} | {2'h0, load_beat}),
    .q(write_address_q)
  );

  bee_decoder__delay_32x0 u_written (
    .d(load_bits),
    .q(written_q)
  );

  bee_decoder__delay_7x0 u_addresses_0 (
    .d(address),
    .q(addresses_0_q)
  );

  bee_decoder__delay_7x0 u_addresses_1 (
    .d(address),
    .q(addresses_1_q)
  );

  bee_decoder__delay_7x0 u_addresses_2 (
    .d(address),
    .q(addresses_2_q)
  );

  bee_decoder__delay_7x0 u_addresses_3 (
    .d(address),
    .q(addresses_3_q)
  );

  bee_decoder__delay_7x0 u_addresses_4 (
    .d(address),
    .q(addresses_4_q)
  );

  bee_decoder__delay_32x0 u_fetched_0 (
    .d(planes_0),
    .q(fetched_0_q)
  );

  bee_decoder__delay_32x0 u_fetched_1 (
    .d(planes_1),
    .q(fetched_1_q)
  );

  bee_decoder__delay_32x0 u_fetched_2 (
    .d(planes_2),
    .q(fetched_2_q)
  );

  bee_decoder__delay_32x0 u_fetched_3 (
    .d(planes_3),
    .q(fetched_3_q)
  );

  bee_decoder__delay_32x0 u_fetched_4 (
    .d(planes_4),
    .q(fetched_4_q)
  );
endmodule

// The grades of all the words of a pass, for each of 2 pages.
module bee_decoder__grade_memory (
  input  wire clock,
  input  wire grades,
  input  wire last,
  input  wire write_page,
  input  wire read_page,
  output wire [31:0] q
);
  wire [31:0] shifted;
  reg  [31:0] collected;
  wire [31:0] unpadded;
  reg  complete;
  reg  page;
  reg  [31:0] pages;

  assign q = pages;
  assign shifted = {grades, collected[31:1]};
  always @(posedge clock) collected <= shifted;
  assign unpadded = collected;
  always @(posedge clock) complete <= last;
  always @(posedge clock) page <= write_page;

  (* no_rw_check *) reg [31:0] pages_words [0:1];
  always @(posedge clock) if (complete) pages_words[page] <= unpadded;
  always @(posedge clock) pages <= pages_words[read_page];
endmodule

// The messages, grades and channel LLRs that words are made from. Read latency 18.
module bee_decoder__word_memory (
  input  wire clock,
  input  wire load_enable,
  input  wire [1:0] load_page,
  input  wire [2:0] load_plane,
  input  wire [4:0] load_beat,
  input  wire [31:0] load_bits,
  input  wire [1:0] read_page,
  input  wire [4:0] read_beat,
  output wire [31:0] bits,
  output wire [31:0] sign,
  output wire [127:0] magnitude,
  output wire [31:0] grades,
  input  wire write,
  input  wire write_last,
  input  wire [1:0] write_page,
  input  wire [4:0] write_beat,
  input  wire [31:0] crossing,
  input  wire crossing_grades
);
  wire [31:0] transposer_columns;
  wire [1:0] page_q;
  wire [4:0] beat_q;
  wire [1:0] grade_page_q;
  wire [31:0] llr_store_sign;
  wire [127:0] llr_store_magnitude;
  wire [31:0] grade_memory_q;
  wire [31:0] chosen_q;
  wire [31:0] held_sign_q;
  wire [31:0] held_grades_q;

  assign bits = chosen_q;
  assign sign = held_sign_q;
  assign magnitude = llr_store_magnitude;
  assign grades = held_grades_q;

  bee_decoder__transposer_2 u_transposer (
    .clock(clock),
    .write(write),
    .write_page(write_page),
    .write_beat(write_beat),
    .rows(crossing),
    .read_page(read_page),
    .read_beat(read_beat),
    .columns(transposer_columns)
  );

  bee_decoder__delay_2x17 u_page (
    .clock(clock),
    .d(read_page),
    .q(page_q)
  );

  bee_decoder__delay_5x17 u_beat (
    .clock(clock),
    .d(read_beat),
    .q(beat_q)
  );

  bee_decoder__delay_2x0 u_grade_page (
    .d(page_q),
    .q(grade_page_q)
  );

  bee_decoder__llr_store u_llr_store (
    .clock(clock),
    .load_enable(load_enable),
    .load_page(load_page),
    .load_plane(load_plane),
    .load_beat(load_beat),
    .load_bits(load_bits),
    .address({page_q, 5'h0} | {2'h0, beat_q}),
    .sign(llr_store_sign),
    .magnitude(llr_store_magnitude)
  );

  bee_decoder__grade_memory u_grade_memory (
    .clock(clock),
    .grades(crossing_grades),
    .last(write_last),
    .write_page(write_page[1]),
    .read_page(grade_page_q[1]),
    .q(grade_memory_q)
  );

  bee_decoder__delay_32x0 u_chosen (
    .d(transposer_columns),
    .q(chosen_q)
  );

  bee_decoder__delay_32x0 u_held_sign (
    .d(llr_store_sign),
    .q(held_sign_q)
  );

  bee_decoder__delay_32x0 u_held_grades (
    .d(grade_memory_q),
    .q(held_grades_q)
  );

  wire unused = &{1'b0, grade_page_q[0]};
endmodule

// A delay line. Latency 2.
module bee_decoder__delay_5x2 (
  input  wire clock,
  input  wire [4:0] d,
  output wire [4:0] q
);
  reg  [4:0] stages_0;
  reg  [4:0] stages_1;

  assign q = stages_1;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
endmodule

// A delay line. Latency 26.
module bee_decoder__delay_5x26 (
  input  wire clock,
  input  wire [4:0] d,
  output wire [4:0] q
);
  reg  [4:0] stages_0;
  reg  [4:0] stages_1;
  reg  [4:0] stages_2;
  reg  [4:0] stages_3;
  reg  [4:0] stages_4;
  reg  [4:0] stages_5;
  reg  [4:0] stages_6;
  reg  [4:0] stages_7;
  reg  [4:0] stages_8;
  reg  [4:0] stages_9;
  reg  [4:0] stages_10;
  reg  [4:0] stages_11;
  reg  [4:0] stages_12;
  reg  [4:0] stages_13;
  reg  [4:0] stages_14;
  reg  [4:0] stages_15;
  reg  [4:0] stages_16;
  reg  [4:0] stages_17;
  reg  [4:0] stages_18;
  reg  [4:0] stages_19;
  reg  [4:0] stages_20;
  reg  [4:0] stages_21;
  reg  [4:0] stages_22;
  reg  [4:0] stages_23;
  reg  [4:0] stages_24;
  reg  [4:0] stages_25;

  assign q = stages_25;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
  always @(posedge clock) stages_4 <= stages_3;
  always @(posedge clock) stages_5 <= stages_4;
  always @(posedge clock) stages_6 <= stages_5;
  always @(posedge clock) stages_7 <= stages_6;
  always @(posedge clock) stages_8 <= stages_7;
  always @(posedge clock) stages_9 <= stages_8;
  always @(posedge clock) stages_10 <= stages_9;
  always @(posedge clock) stages_11 <= stages_10;
  always @(posedge clock) stages_12 <= stages_11;
  always @(posedge clock) stages_13 <= stages_12;
  always @(posedge clock) stages_14 <= stages_13;
  always @(posedge clock) stages_15 <= stages_14;
  always @(posedge clock) stages_16 <= stages_15;
  always @(posedge clock) stages_17 <= stages_16;
  always @(posedge clock) stages_18 <= stages_17;
  always @(posedge clock) stages_19 <= stages_18;
  always @(posedge clock) stages_20 <= stages_19;
  always @(posedge clock) stages_21 <= stages_20;
  always @(posedge clock) stages_22 <= stages_21;
  always @(posedge clock) stages_23 <= stages_22;
  always @(posedge clock) stages_24 <= stages_23;
  always @(posedge clock) stages_25 <= stages_24;
endmodule

// A delay line. Latency 0.
module bee_decoder__delay_5x0 (
  input  wire [4:0] d,
  output wire [4:0] q
);
  assign q = d;
endmodule

// One column of the weight table, looked up by the number of the pass.
module bee_decoder__setting (
  input  wire clock,
  input  wire [4:0] step,
  output wire [3:0] value
);
  wire [3:0] column;
  reg  [3:0] held;
  wire [4:0] step_later_q;

  assign value = held;
  always @(posedge clock) held <= column;

  function [3:0] column_at(input [4:0] column_entry);
    case (column_entry)
      5'd1: column_at = 4'h4;
      5'd2: column_at = 4'h8;
      5'd3: column_at = 4'hb;
      5'd4: column_at = 4'h8;
      5'd5: column_at = 4'h8;
      5'd6: column_at = 4'hb;
      5'd8: column_at = 4'h4;
      5'd9: column_at = 4'hf;
      5'd10: column_at = 4'h4;
      5'd11: column_at = 4'h4;
      5'd12: column_at = 4'h7;
      5'd13: column_at = 4'hc;
      5'd14: column_at = 4'h8;
      5'd15: column_at = 4'h3;
      5'd16: column_at = 4'hc;
      5'd17: column_at = 4'h8;
      5'd18: column_at = 4'h7;
      5'd19: column_at = 4'hc;
      5'd20: column_at = 4'hc;
      default: column_at = 4'h0;
    endcase
  endfunction
  assign column = column_at(step_later_q);

  bee_decoder__delay_5x0 u_step_later (
    .d(step),
    .q(step_later_q)
  );
endmodule

// One column of the weight table, looked up by the number of the pass.
module bee_decoder__setting_2 (
  input  wire clock,
  input  wire [4:0] step,
  output wire [3:0] value
);
  wire [3:0] column;
  reg  [3:0] held;
  wire [4:0] step_later_q;

  assign value = held;
  always @(posedge clock) held <= column;

  function [3:0] column_at(input [4:0] column_entry);
    case (column_entry)
      5'd2: column_at = 4'hc;
      5'd3: column_at = 4'h7;
      5'd4: column_at = 4'hc;
      5'd5: column_at = 4'hc;
      5'd6: column_at = 4'h7;
      5'd7: column_at = 4'hc;
      5'd8: column_at = 4'hc;
      5'd9: column_at = 4'h7;
      5'd10: column_at = 4'hc;
      5'd11: column_at = 4'hc;
      5'd12: column_at = 4'h7;
      5'd13: column_at = 4'h4;
      5'd15: column_at = 4'h3;
      5'd16: column_at = 4'h8;
      5'd17: column_at = 4'h4;
      5'd18: column_at = 4'hb;
      default: column_at = 4'h0;
    endcase
  endfunction
  assign column = column_at(step_later_q);

  bee_decoder__delay_5x0 u_step_later (
    .d(step),
    .q(step_later_q)
  );
endmodule

// One column of the weight table, looked up by the number of the pass.
module bee_decoder__setting_3 (
  input  wire clock,
  input  wire [4:0] step,
  output wire [3:0] value
);
  wire [3:0] column;
  reg  [3:0] held;
  wire [4:0] step_later_q;

  assign value = held;
  always @(posedge clock) held <= column;

  function [3:0] column_at(input [4:0] column_entry);
    case (column_entry)
      5'd1: column_at = 4'h8;
      5'd3: column_at = 4'hb;
      5'd6: column_at = 4'hb;
      5'd9: column_at = 4'hb;
      5'd12: column_at = 4'hb;
      5'd14: column_at = 4'h4;
      5'd15: column_at = 4'hf;
      5'd16: column_at = 4'hc;
      5'd17: column_at = 4'hc;
      5'd18: column_at = 4'h3;
      5'd19: column_at = 4'hc;
      5'd20: column_at = 4'hc;
      default: column_at = 4'h0;
    endcase
  endfunction
  assign column = column_at(step_later_q);

  bee_decoder__delay_5x0 u_step_later (
    .d(step),
    .q(step_later_q)
  );
endmodule

// One column of the weight table, looked up by the number of the pass.
module bee_decoder__setting_4 (
  input  wire clock,
  input  wire [4:0] step,
  output wire [3:0] value
);
  wire [3:0] column;
  reg  [3:0] held;
  wire [4:0] step_later_q;

  assign value = held;
  always @(posedge clock) held <= column;

  function [3:0] column_at(input [4:0] column_entry);
    case (column_entry)
      5'd1: column_at = 4'h8;
      5'd2: column_at = 4'h8;
      5'd3: column_at = 4'hb;
      5'd4: column_at = 4'h8;
      5'd5: column_at = 4'h8;
      5'd6: column_at = 4'hb;
      5'd7: column_at = 4'h8;
      5'd8: column_at = 4'h8;
      5'd9: column_at = 4'hb;
      5'd10: column_at = 4'h8;
      5'd11: column_at = 4'h8;
      5'd12: column_at = 4'hb;
      5'd13: column_at = 4'h8;
      5'd14: column_at = 4'h8;
      5'd15: column_at = 4'hb;
      5'd18: column_at = 4'hf;
      5'd19: column_at = 4'h4;
      5'd20: column_at = 4'h4;
      default: column_at = 4'h0;
    endcase
  endfunction
  assign column = column_at(step_later_q);

  bee_decoder__delay_5x0 u_step_later (
    .d(step),
    .q(step_later_q)
  );
endmodule

// One column of the weight table, looked up by the number of the pass.
module bee_decoder__setting_5 (
  input  wire clock,
  input  wire [4:0] step,
  output wire [3:0] value
);
  wire [3:0] column;
  reg  [3:0] held;
  wire [4:0] step_later_q;

  assign value = held;
  always @(posedge clock) held <= column;

  function [3:0] column_at(input [4:0] column_entry);
    case (column_entry)
      5'd1: column_at = 4'h8;
      5'd2: column_at = 4'h8;
      5'd3: column_at = 4'hb;
      5'd4: column_at = 4'h8;
      5'd5: column_at = 4'h8;
      5'd6: column_at = 4'hb;
      5'd7: column_at = 4'h8;
      5'd8: column_at = 4'h8;
      5'd9: column_at = 4'hb;
      5'd10: column_at = 4'h8;
      5'd11: column_at = 4'h8;
      5'd12: column_at = 4'hb;
      5'd13: column_at = 4'h8;
      5'd14: column_at = 4'h8;
      5'd15: column_at = 4'hb;
      5'd16: column_at = 4'h8;
      5'd17: column_at = 4'h8;
      5'd18: column_at = 4'hb;
      5'd19: column_at = 4'h8;
      5'd20: column_at = 4'h8;
      5'd21: column_at = 4'ha;
      5'd22: column_at = 4'ha;
      5'd23: column_at = 4'ha;
      5'd24: column_at = 4'ha;
      default: column_at = 4'h0;
    endcase
  endfunction
  assign column = column_at(step_later_q);

  bee_decoder__delay_5x0 u_step_later (
    .d(step),
    .q(step_later_q)
  );
endmodule

// The OR of the choices whose select bit is set.
module bee_decoder__and_or_4x32 (
  input  wire [3:0] select,
  input  wire [31:0] choices_0,
  input  wire [31:0] choices_1,
  input  wire [31:0] choices_2,
  input  wire [31:0] choices_3,
  output wire [31:0] q
);
  wire [31:0] nodes_0;
  wire [31:0] nodes_1;
  wire [31:0] nodes_2;
  wire [31:0] nodes_3;
  wire [31:0] nodes_4;
  wire [31:0] nodes_5;
  wire [31:0] nodes_6;

  assign q = nodes_6;
  assign nodes_0 = choices_0 & {32{select[0]}};
  assign nodes_1 = choices_1 & {32{select[1]}};
  assign nodes_2 = choices_2 & {32{select[2]}};
  assign nodes_3 = choices_3 & {32{select[3]}};
  assign nodes_4 = nodes_0 | nodes_1;
  assign nodes_5 = nodes_2 | nodes_3;
  assign nodes_6 = nodes_4 | nodes_5;
endmodule

// One column of the weight table, looked up by the number of the pass.
module bee_decoder__setting_6 (
  input  wire clock,
  input  wire [4:0] step,
  output wire [4:0] value
);
  wire [4:0] column;
  reg  [4:0] held;
  wire [4:0] step_later_q;

  assign value = held;
  always @(posedge clock) held <= column;

  function [4:0] column_at(input [4:0] column_entry);
    case (column_entry)
      5'd0: column_at = 5'h4;
      5'd1: column_at = 5'h5;
      5'd2: column_at = 5'h3;
      5'd3: column_at = 5'h5;
      5'd4: column_at = 5'h5;
      5'd5: column_at = 5'h3;
      5'd6: column_at = 5'h6;
      5'd7: column_at = 5'h6;
      5'd8: column_at = 5'h3;
      5'd9: column_at = 5'h6;
      5'd10: column_at = 5'h6;
      5'd11: column_at = 5'h4;
      5'd12: column_at = 5'h7;
      5'd13: column_at = 5'h7;
      5'd14: column_at = 5'h4;
      5'd15: column_at = 5'h9;
      5'd16: column_at = 5'hb;
      5'd17: column_at = 5'h6;
      5'd18: column_at = 5'hb;
      5'd19: column_at = 5'hb;
      default: column_at = 5'h0;
    endcase
  endfunction
  assign column = column_at(step_later_q);

  bee_decoder__delay_5x1 u_step_later (
    .clock(clock),
    .d(step),
    .q(step_later_q)
  );
endmodule

// a < b, for 32 numbers held as 5 bit planes.
module bee_decoder__less_5x32 (
  input  wire [159:0] a,
  input  wire [159:0] b,
  output wire [31:0] less
);
  wire [31:0] a_plane_0;
  wire [31:0] a_plane_1;
  wire [31:0] a_plane_2;
  wire [31:0] a_plane_3;
  wire [31:0] a_plane_4;
  wire [31:0] b_plane_0;
  wire [31:0] b_plane_1;
  wire [31:0] b_plane_2;
  wire [31:0] b_plane_3;
  wire [31:0] b_plane_4;
  wire [31:0] below_1;
  wire [31:0] below_2;
  wire [31:0] below_3;
  wire [31:0] below_4;
  wire [31:0] below_5;

  assign less = below_5;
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
endmodule

// Moves each channel magnitude by the weight of its message, on bit planes. Latency 2.
module bee_decoder__combine (
  input  wire clock,
  input  wire [4:0] step,
  input  wire [31:0] sign,
  input  wire [127:0] magnitude,
  input  wire [31:0] bits,
  input  wire [31:0] grades,
  output wire [31:0] hard,
  output wire [127:0] reliability,
  output wire [31:0] firm
);
  wire [63:0] grade_x_0;
  wire [31:0] grade_0;
  wire [31:0] grade_1;
  wire [31:0] classes_0;
  wire [31:0] classes_1;
  wire [31:0] classes_2;
  wire [31:0] classes_3;
  reg  [31:0] weights_0;
  reg  [31:0] weights_1;
  reg  [31:0] weights_2;
  reg  [31:0] weights_3;
  reg  [31:0] weights_4;
  reg  [127:0] held_magnitude;
  reg  [31:0] held_sign;
  wire [31:0] augend_0;
  wire [31:0] augend_1;
  wire [31:0] augend_2;
  wire [31:0] augend_3;
  wire [31:0] addend_0;
  wire [31:0] addend_1;
  wire [31:0] addend_2;
  wire [31:0] addend_3;
  wire [31:0] addend_4;
  wire [31:0] addend_5;
  wire [31:0] carries_1;
  wire [31:0] carries_2;
  wire [31:0] carries_3;
  wire [31:0] carries_4;
  wire [31:0] carries_5;
  wire [31:0] sums_0;
  wire [31:0] sums_1;
  wire [31:0] sums_2;
  wire [31:0] sums_3;
  wire [31:0] sums_4;
  wire [31:0] sums_5;
  wire [31:0] negative;
  wire [31:0] overflow_1;
  wire [31:0] saturated_x_0;
  wire [31:0] saturated_x_1;
  wire [31:0] saturated_x_2;
  wire [31:0] saturated_x_3;
  wire [127:0] saturated;
  reg  [127:0] reliabilities;
  reg  [31:0] decisions;
  wire [159:0] threshold;
  reg  [31:0] firmness;
  wire [3:0] weight_bits_0_value;
  wire [3:0] weight_bits_1_value;
  wire [3:0] weight_bits_2_value;
  wire [3:0] weight_bits_3_value;
  wire [3:0] weight_bits_4_value;
  wire [31:0] picked_0_q;
  wire [31:0] picked_1_q;
  wire [31:0] picked_2_q;
  wire [31:0] picked_3_q;
  wire [31:0] picked_4_q;
  wire [4:0] disagree_value;
  wire [31:0] overturnable_less;

  assign hard = decisions;
  assign reliability = reliabilities;
  assign firm = firmness;
  assign grade_x_0 = {32'h0, grades};
  assign grade_0 = grade_x_0[31:0];
  assign grade_1 = grade_x_0[63:32];
  assign classes_0 = (bits ^ sign ^ 32'hffffffff) & (grade_0 ^ 32'hffffffff) & (grade_1 ^ 32'hffffffff);
  assign classes_1 = (bits ^ sign) & (grade_0 ^ 32'hffffffff) & (grade_1 ^ 32'hffffffff);
  assign classes_2 = (bits ^ sign ^ 32'hffffffff) & grade_0 & (grade_1 ^ 32'hffffffff);
  assign classes_3 = (bits ^ sign) & grade_0 & (grade_1 ^ 32'hffffffff);
  always @(posedge clock) weights_0 <= picked_0_q;
  always @(posedge clock) weights_1 <= picked_1_q;
  always @(posedge clock) weights_2 <= picked_2_q;
  always @(posedge clock) weights_3 <= picked_3_q;
  always @(posedge clock) weights_4 <= picked_4_q;
  always @(posedge clock) held_magnitude <= magnitude;
  always @(posedge clock) held_sign <= sign;
  assign augend_0 = held_magnitude[31:0];
  assign augend_1 = held_magnitude[63:32];
  assign augend_2 = held_magnitude[95:64];
  assign augend_3 = held_magnitude[127:96];
  assign addend_0 = weights_0;
  assign addend_1 = weights_1;
  assign addend_2 = weights_2;
  assign addend_3 = weights_3;
  assign addend_4 = weights_4;
  assign addend_5 = weights_4;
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
  assign negative = sums_5;
  assign overflow_1 = sums_4 ^ negative;
  assign saturated_x_0 = (sums_0 ^ negative) | overflow_1;
  assign saturated_x_1 = (sums_1 ^ negative) | overflow_1;
  assign saturated_x_2 = (sums_2 ^ negative) | overflow_1;
  assign saturated_x_3 = (sums_3 ^ negative) | overflow_1;
  assign saturated = {saturated_x_3, saturated_x_2, saturated_x_1, saturated_x_0};
  always @(posedge clock) reliabilities <= saturated;
  always @(posedge clock) decisions <= held_sign ^ negative;
  assign threshold = {{32{disagree_value[4]}}, {32{disagree_value[3]}}, {32{disagree_value[2]}},
      {32{disagree_value[1]}}, {32{disagree_value[0]}}};
  always @(posedge clock) firmness <= ~overturnable_less;

  bee_decoder__setting u_weight_bits_0 (
    .clock(clock),
    .step(step),
    .value(weight_bits_0_value)
  );

  bee_decoder__setting_2 u_weight_bits_1 (
    .clock(clock),
    .step(step),
    .value(weight_bits_1_value)
  );

  bee_decoder__setting_3 u_weight_bits_2 (
    .clock(clock),
    .step(step),
    .value(weight_bits_2_value)
  );

  bee_decoder__setting_4 u_weight_bits_3 (
    .clock(clock),
    .step(step),
    .value(weight_bits_3_value)
  );

  bee_decoder__setting_5 u_weight_bits_4 (
    .clock(clock),
    .step(step),
    .value(weight_bits_4_value)
  );

  bee_decoder__and_or_4x32 u_picked_0 (
    .select(weight_bits_0_value),
    .choices_0(classes_0),
    .choices_1(classes_1),
    .choices_2(classes_2),
    .choices_3(classes_3),
    .q(picked_0_q)
  );

  bee_decoder__and_or_4x32 u_picked_1 (
    .select(weight_bits_1_value),
    .choices_0(classes_0),
    .choices_1(classes_1),
    .choices_2(classes_2),
    .choices_3(classes_3),
    .q(picked_1_q)
  );

  bee_decoder__and_or_4x32 u_picked_2 (
    .select(weight_bits_2_value),
    .choices_0(classes_0),
    .choices_1(classes_1),
    .choices_2(classes_2),
    .choices_3(classes_3),
    .q(picked_2_q)
  );

  bee_decoder__and_or_4x32 u_picked_3 (
    .select(weight_bits_3_value),
    .choices_0(classes_0),
    .choices_1(classes_1),
    .choices_2(classes_2),
    .choices_3(classes_3),
    .q(picked_3_q)
  );

  bee_decoder__and_or_4x32 u_picked_4 (
    .select(weight_bits_4_value),
    .choices_0(classes_0),
    .choices_1(classes_1),
    .choices_2(classes_2),
    .choices_3(classes_3),
    .q(picked_4_q)
  );

  bee_decoder__setting_6 u_disagree (
    .clock(clock),
    .step(step),
    .value(disagree_value)
  );

  bee_decoder__less_5x32 u_overturnable (
    .a({32'h0, held_magnitude}),
    .b(threshold),
    .less(overturnable_less)
  );
endmodule

// {parity, .., S3, S1} of a word. Latency 2.
module bee_decoder__syndrome (
  input  wire clock,
  input  wire [31:0] word,
  output wire [10:0] syndrome
);
  wire [31:0] part;
  wire [10:0] checks_0;
  reg  [10:0] partial_0;
  wire [10:0] sums_1;
  reg  [10:0] total;

  assign syndrome = total;
  assign part = word;
  assign checks_0 = {^part, ^(part & 32'had0c9f7), ^(part & 32'h3ee2b432), ^(part & 32'h64fb8ad), ^(part &
      32'h1f715a19), ^(part & 32'h4327dc56), ^(part & 32'h4b3e375), ^(part & 32'h967c6ea), ^(part &
      32'h12cf8dd4), ^(part & 32'h212cf8dd), ^(part & 32'h4259f1ba)};
  always @(posedge clock) partial_0 <= checks_0;
  assign sums_1 = partial_0;
  always @(posedge clock) total <= sums_1;
endmodule

// A product in GF(2^5).
module bee_decoder__multiplier (
  input  wire [4:0] a,
  output wire [4:0] product
);
  wire [4:0] shifted_0;
  wire [4:0] sums_1;
  wire [4:0] sums_2;
  wire [4:0] sums_3;
  wire [4:0] sums_4;
  wire [4:0] sums_5;

  assign product = sums_5;
  assign shifted_0 = a;
  assign sums_1 = shifted_0;
  assign sums_2 = sums_1;
  assign sums_3 = sums_2;
  assign sums_4 = sums_3;
  assign sums_5 = sums_4;
endmodule

// A product in GF(2^5).
module bee_decoder__multiplier_2 (
  input  wire [4:0] a,
  input  wire [4:0] b,
  output wire [4:0] product
);
  wire [4:0] shifted_0;
  wire [4:0] shifted_1;
  wire [4:0] shifted_2;
  wire [4:0] shifted_3;
  wire [4:0] shifted_4;
  wire [4:0] sums_1;
  wire [4:0] sums_2;
  wire [4:0] sums_3;
  wire [4:0] sums_4;
  wire [4:0] sums_5;

  assign product = sums_5;
  assign shifted_0 = a;
  assign shifted_1 = {shifted_0[3:0], 1'b0} ^ {2'h0, 3'h5 & {3{shifted_0[4]}}};
  assign shifted_2 = {shifted_1[3:0], 1'b0} ^ {2'h0, 3'h5 & {3{shifted_1[4]}}};
  assign shifted_3 = {shifted_2[3:0], 1'b0} ^ {2'h0, 3'h5 & {3{shifted_2[4]}}};
  assign shifted_4 = {shifted_3[3:0], 1'b0} ^ {2'h0, 3'h5 & {3{shifted_3[4]}}};
  assign sums_1 = shifted_0 & {5{b[0]}};
  assign sums_2 = sums_1 ^ (shifted_1 & {5{b[1]}});
  assign sums_3 = sums_2 ^ (shifted_2 & {5{b[2]}});
  assign sums_4 = sums_3 ^ (shifted_3 & {5{b[3]}});
  assign sums_5 = sums_4 ^ (shifted_4 & {5{b[4]}});
endmodule

// Makes the locator explain S3. Latency 2.
module bee_decoder__berlekamp_massey_iteration (
  input  wire clock,
  input  wire [4:0] old_locator_1,
  input  wire [4:0] old_correction_2,
  input  wire [4:0] old_scale,
  input  wire [1:0] old_length,
  input  wire [4:0] syndromes_0,
  input  wire [4:0] syndromes_1,
  output wire [4:0] fresh_locator_0,
  output wire [4:0] fresh_locator_1,
  output wire [4:0] fresh_locator_2,
  output wire [1:0] fresh_length
);
  wire [4:0] sums_1;
  wire [4:0] sums_2;
  wire [4:0] sums_3;
  reg  [4:0] discrepancy;
  reg  [4:0] held_locator_1;
  reg  [4:0] held_correction_2;
  reg  [4:0] held_scale;
  reg  [1:0] held_length;
  wire grows;
  reg  [4:0] locator_0;
  reg  [4:0] locator_1;
  reg  [4:0] locator_2;
  reg  [1:0] length;
  wire [4:0] terms_0_product;
  wire [4:0] terms_1_product;
  wire [4:0] scaled_0_product;
  wire [4:0] scaled_1_product;
  wire [4:0] fixes_2_product;

  assign fresh_locator_0 = locator_0;
  assign fresh_locator_1 = locator_1;
  assign fresh_locator_2 = locator_2;
  assign fresh_length = length;
  assign sums_1 = terms_0_product;
  assign sums_2 = sums_1 ^ terms_1_product;
  assign sums_3 = sums_2;
  always @(posedge clock) discrepancy <= sums_3;
  always @(posedge clock) held_locator_1 <= old_locator_1;
  always @(posedge clock) held_correction_2 <= old_correction_2;
  always @(posedge clock) held_scale <= old_scale;
  always @(posedge clock) held_length <= old_length;
  assign grows = (|discrepancy) & (2'h1 >= held_length);
  always @(posedge clock) locator_0 <= scaled_0_product;
  always @(posedge clock) locator_1 <= scaled_1_product;
  always @(posedge clock) locator_2 <= fixes_2_product;
  always @(posedge clock) length <= grows ? (2'h3 - held_length) : held_length;

  bee_decoder__multiplier u_terms_0 (
    .a(syndromes_0),
    .product(terms_0_product)
  );

  bee_decoder__multiplier_2 u_terms_1 (
    .a(syndromes_1),
    .b(old_locator_1),
    .product(terms_1_product)
  );

  bee_decoder__multiplier u_scaled_0 (
    .a(held_scale),
    .product(scaled_0_product)
  );

  bee_decoder__multiplier_2 u_scaled_1 (
    .a(held_scale),
    .b(held_locator_1),
    .product(scaled_1_product)
  );

  bee_decoder__multiplier_2 u_fixes_2 (
    .a(discrepancy),
    .b(held_correction_2),
    .product(fixes_2_product)
  );
endmodule

// The error locator polynomial of a syndrome, without inversion. Latency 3.
module bee_decoder__berlekamp_massey (
  input  wire clock,
  input  wire [9:0] syndrome,
  output wire [4:0] locator_0,
  output wire [4:0] locator_1,
  output wire [4:0] locator_2,
  output wire fits
);
  reg  [4:0] s1;
  wire [4:0] powers_0;
  wire [4:0] powers_1;
  wire [4:0] powers_later_0_q;
  wire [4:0] powers_later_1_q;
  wire [4:0] iterations_0_fresh_locator_0;
  wire [4:0] iterations_0_fresh_locator_1;
  wire [4:0] iterations_0_fresh_locator_2;
  wire [1:0] iterations_0_fresh_length;

  assign locator_0 = iterations_0_fresh_locator_0;
  assign locator_1 = iterations_0_fresh_locator_1;
  assign locator_2 = iterations_0_fresh_locator_2;
  assign fits = 2'h2 >= iterations_0_fresh_length;
  always @(posedge clock) s1 <= syndrome[4:0];
  assign powers_0 = {^(syndrome & 10'h200), ^(syndrome & 10'h100), ^(syndrome & 10'h80), ^(syndrome & 10'h40),
      ^(syndrome & 10'h20)};
  assign powers_1 = {^(syndrome & 10'h4), ^(syndrome & 10'h18), ^(syndrome & 10'h12), ^(syndrome & 10'h8),
      ^(syndrome & 10'h11)};

  bee_decoder__delay_5x1 u_powers_later_0 (
    .clock(clock),
    .d(powers_0),
    .q(powers_later_0_q)
  );

  bee_decoder__delay_5x1 u_powers_later_1 (
    .clock(clock),
    .d(powers_1),
    .q(powers_later_1_q)
  );

  bee_decoder__berlekamp_massey_iteration u_iterations_0 (
    .clock(clock),
    .old_locator_1(s1),
    .old_correction_2({4'h0, |s1}),
    .old_scale(s1 | {4'h0, ~(|s1)}),
    .old_length({1'b0, |s1}),
    .syndromes_0(powers_later_0_q),
    .syndromes_1(powers_later_1_q),
    .fresh_locator_0(iterations_0_fresh_locator_0),
    .fresh_locator_1(iterations_0_fresh_locator_1),
    .fresh_locator_2(iterations_0_fresh_locator_2),
    .fresh_length(iterations_0_fresh_length)
  );
endmodule

// A delay line. Latency 2.
module bee_decoder__delay_1x2 (
  input  wire clock,
  input  wire d,
  output wire q
);
  reg  stages_0;
  reg  stages_1;

  assign q = stages_1;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
endmodule

// A delay line. Latency 3.
module bee_decoder__delay_5x3 (
  input  wire clock,
  input  wire [4:0] d,
  output wire [4:0] q
);
  reg  [4:0] stages_0;
  reg  [4:0] stages_1;
  reg  [4:0] stages_2;

  assign q = stages_2;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
endmodule

// Both roots of X^2 + aX + b. Latency 4.
module bee_decoder__quadratic (
  input  wire clock,
  input  wire [4:0] coefficients_0,
  input  wire [4:0] coefficients_1,
  output wire [4:0] roots_0,
  output wire [4:0] roots_1,
  output wire solved
);
  wire [4:0] inverse_squares;
  reg  [4:0] inverse_square;
  reg  [4:0] b;
  reg  [4:0] quotient;
  wire [4:0] solver;
  reg  [4:0] y;
  wire [4:0] sqrt_b;
  reg  [4:0] one;
  reg  [4:0] other;
  wire [4:0] divided_product;
  wire solvable_q;
  wire [4:0] a_q;
  wire [4:0] double_root_q;
  wire [4:0] scaled_product;

  assign roots_0 = one;
  assign roots_1 = other;
  assign solved = solvable_q;
  always @(posedge clock) inverse_square <= inverse_squares;
  always @(posedge clock) b <= coefficients_1;
  always @(posedge clock) quotient <= divided_product;
  assign solver = {^(quotient & 5'h8), ^(quotient & 5'h16), ^(quotient & 5'h18), ^(quotient & 5'h14), 1'b0};
  always @(posedge clock) y <= solver;
  assign sqrt_b = {^(coefficients_1 & 5'ha), ^(coefficients_1 & 5'h2), ^(coefficients_1 & 5'h10),
      ^(coefficients_1 & 5'he), ^(coefficients_1 & 5'hb)};
  always @(posedge clock) one <= scaled_product ^ double_root_q;
  always @(posedge clock) other <= scaled_product ^ double_root_q ^ a_q;

  function [4:0] inverse_squares_at(input [4:0] inverse_squares_entry);
    case (inverse_squares_entry)
      5'd1: inverse_squares_at = 5'h1;
      5'd2: inverse_squares_at = 5'h9;
      5'd3: inverse_squares_at = 5'h17;
      5'd4: inverse_squares_at = 5'hb;
      5'd5: inverse_squares_at = 5'h18;
      5'd6: inverse_squares_at = 5'h1e;
      5'd7: inverse_squares_at = 5'h1a;
      5'd8: inverse_squares_at = 5'h19;
      5'd9: inverse_squares_at = 5'h10;
      5'd10: inverse_squares_at = 5'h6;
      5'd11: inverse_squares_at = 5'hd;
      5'd12: inverse_squares_at = 5'h15;
      5'd13: inverse_squares_at = 5'h1f;
      5'd14: inverse_squares_at = 5'h14;
      5'd15: inverse_squares_at = 5'h1b;
      5'd16: inverse_squares_at = 5'hf;
      5'd17: inverse_squares_at = 5'h7;
      5'd18: inverse_squares_at = 5'h4;
      5'd19: inverse_squares_at = 5'h16;
      5'd20: inverse_squares_at = 5'h13;
      5'd21: inverse_squares_at = 5'h3;
      5'd22: inverse_squares_at = 5'ha;
      5'd23: inverse_squares_at = 5'h11;
      5'd24: inverse_squares_at = 5'hc;
      5'd25: inverse_squares_at = 5'he;
      5'd26: inverse_squares_at = 5'h1c;
      5'd27: inverse_squares_at = 5'h12;
      5'd28: inverse_squares_at = 5'h5;
      5'd29: inverse_squares_at = 5'h8;
      5'd30: inverse_squares_at = 5'h1d;
      5'd31: inverse_squares_at = 5'h2;
      default: inverse_squares_at = 5'h0;
    endcase
  endfunction
  assign inverse_squares = inverse_squares_at(coefficients_0);

  bee_decoder__multiplier_2 u_divided (
    .a(b),
    .b(inverse_square),
    .product(divided_product)
  );

  bee_decoder__delay_1x2 u_solvable (
    .clock(clock),
    .d(~(^(quotient & 5'h9))),
    .q(solvable_q)
  );

  bee_decoder__delay_5x3 u_a (
    .clock(clock),
    .d(coefficients_0),
    .q(a_q)
  );

  bee_decoder__delay_5x3 u_double_root (
    .clock(clock),
    .d(sqrt_b & {5{~(|coefficients_0)}}),
    .q(double_root_q)
  );

  bee_decoder__multiplier_2 u_scaled (
    .a(a_q),
    .b(y),
    .product(scaled_product)
  );
endmodule

// Normalises a locator and solves it. Latency 6.
module bee_decoder__roots (
  input  wire clock,
  input  wire [4:0] locator_0,
  input  wire [4:0] locator_1,
  input  wire [4:0] locator_2,
  output wire [4:0] roots_0,
  output wire [4:0] roots_1,
  output wire solved
);
  wire [4:0] inverses;
  reg  [4:0] inverse;
  reg  [4:0] held_0;
  reg  [4:0] held_1;
  reg  [4:0] monic_0;
  reg  [4:0] monic_1;
  wire [4:0] divided_0_product;
  wire [4:0] divided_1_product;
  wire [4:0] quadratic_0_roots_0;
  wire [4:0] quadratic_0_roots_1;
  wire quadratic_0_solved;

  assign roots_0 = quadratic_0_roots_0;
  assign roots_1 = quadratic_0_roots_1;
  assign solved = quadratic_0_solved;
  always @(posedge clock) inverse <= inverses;
  always @(posedge clock) held_0 <= locator_1;
  always @(posedge clock) held_1 <= locator_2;
  always @(posedge clock) monic_0 <= divided_0_product;
  always @(posedge clock) monic_1 <= divided_1_product;

  function [4:0] inverses_at(input [4:0] inverses_entry);
    case (inverses_entry)
      5'd1: inverses_at = 5'h1;
      5'd2: inverses_at = 5'h12;
      5'd3: inverses_at = 5'h1c;
      5'd4: inverses_at = 5'h9;
      5'd5: inverses_at = 5'h17;
      5'd6: inverses_at = 5'he;
      5'd7: inverses_at = 5'hc;
      5'd8: inverses_at = 5'h16;
      5'd9: inverses_at = 5'h4;
      5'd10: inverses_at = 5'h19;
      5'd11: inverses_at = 5'h10;
      5'd12: inverses_at = 5'h7;
      5'd13: inverses_at = 5'hf;
      5'd14: inverses_at = 5'h6;
      5'd15: inverses_at = 5'hd;
      5'd16: inverses_at = 5'hb;
      5'd17: inverses_at = 5'h18;
      5'd18: inverses_at = 5'h2;
      5'd19: inverses_at = 5'h1d;
      5'd20: inverses_at = 5'h1e;
      5'd21: inverses_at = 5'h1a;
      5'd22: inverses_at = 5'h8;
      5'd23: inverses_at = 5'h5;
      5'd24: inverses_at = 5'h11;
      5'd25: inverses_at = 5'ha;
      5'd26: inverses_at = 5'h15;
      5'd27: inverses_at = 5'h1f;
      5'd28: inverses_at = 5'h3;
      5'd29: inverses_at = 5'h13;
      5'd30: inverses_at = 5'h14;
      5'd31: inverses_at = 5'h1b;
      default: inverses_at = 5'h0;
    endcase
  endfunction
  assign inverses = inverses_at(locator_0);

  bee_decoder__multiplier_2 u_divided_0 (
    .a(held_0),
    .b(inverse),
    .product(divided_0_product)
  );

  bee_decoder__multiplier_2 u_divided_1 (
    .a(held_1),
    .b(inverse),
    .product(divided_1_product)
  );

  bee_decoder__quadratic u_quadratic_0 (
    .clock(clock),
    .coefficients_0(monic_0),
    .coefficients_1(monic_1),
    .roots_0(quadratic_0_roots_0),
    .roots_1(quadratic_0_roots_1),
    .solved(quadratic_0_solved)
  );
endmodule

// A delay line. Latency 10.
module bee_decoder__delay_1x10 (
  input  wire clock,
  input  wire d,
  output wire q
);
  reg  stages_0;
  reg  stages_1;
  reg  stages_2;
  reg  stages_3;
  reg  stages_4;
  reg  stages_5;
  reg  stages_6;
  reg  stages_7;
  reg  stages_8;
  reg  stages_9;

  assign q = stages_9;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
  always @(posedge clock) stages_4 <= stages_3;
  always @(posedge clock) stages_5 <= stages_4;
  always @(posedge clock) stages_6 <= stages_5;
  always @(posedge clock) stages_7 <= stages_6;
  always @(posedge clock) stages_8 <= stages_7;
  always @(posedge clock) stages_9 <= stages_8;
endmodule

// A delay line. Latency 6.
module bee_decoder__delay_1x6 (
  input  wire clock,
  input  wire d,
  output wire q
);
  reg  stages_0;
  reg  stages_1;
  reg  stages_2;
  reg  stages_3;
  reg  stages_4;
  reg  stages_5;

  assign q = stages_5;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
  always @(posedge clock) stages_4 <= stages_3;
  always @(posedge clock) stages_5 <= stages_4;
endmodule

// Finds up to 2 errors from a syndrome. The outcome is {.., valid, position, success}. Latency 11.
module bee_decoder__bounded_distance (
  input  wire clock,
  input  wire [10:0] syndrome,
  output wire [12:0] outcome
);
  reg  solved;
  wire [5:0] places_0;
  wire [5:0] places_1;
  reg  [5:0] place_0;
  reg  [5:0] place_1;
  wire root_is_error_x_0;
  wire root_is_error_x_1;
  wire [1:0] root_is_error;
  reg  [1:0] errors;
  wire dropped_1;
  wire dropped_2;
  wire spare_1;
  wire spare_2;
  wire flips_extension;
  wire [5:0] found_x_1;
  wire [5:0] found_x_2;
  wire [12:0] found;
  reg  [12:0] result;
  wire [4:0] berlekamp_massey_locator_0;
  wire [4:0] berlekamp_massey_locator_1;
  wire [4:0] berlekamp_massey_locator_2;
  wire berlekamp_massey_fits;
  wire [4:0] roots_roots_0;
  wire [4:0] roots_roots_1;
  wire roots_solved;
  wire parity_q;
  wire fits_q;

  assign outcome = result;
  always @(posedge clock) solved <= roots_solved & fits_q;
  always @(posedge clock) place_0 <= places_0;
  always @(posedge clock) place_1 <= places_1;
  assign root_is_error_x_0 = |roots_roots_0;
  assign root_is_error_x_1 = |roots_roots_1;
  assign root_is_error = {root_is_error_x_1, root_is_error_x_0};
  always @(posedge clock) errors <= root_is_error;
  assign dropped_1 = |(place_0 & 6'h20);
  assign dropped_2 = dropped_1 | (|(place_1 & 6'h20));
  assign spare_1 = ~errors[0];
  assign spare_2 = spare_1 | ~errors[1];
  assign flips_extension = parity_q != (^errors);
  assign found_x_1 = (errors[0] | flips_extension) ? (place_0 | 6'h20) : place_0;
  assign found_x_2 = (errors[1] | (flips_extension & ~spare_1)) ? (place_1 | 6'h20) : place_1;
  assign found = {found_x_2, found_x_1, 1'b1};
  always @(posedge clock) result <= (solved & ~dropped_2 & (spare_2 | ~flips_extension)) ? found : 13'h0;

  function [5:0] places_0_at(input [4:0] places_0_entry);
    case (places_0_entry)
      5'd0: places_0_at = 6'h1f;
      5'd1: places_0_at = 6'h1e;
      5'd2: places_0_at = 6'h1d;
      5'd3: places_0_at = 6'hc;
      5'd4: places_0_at = 6'h1c;
      5'd5: places_0_at = 6'h19;
      5'd6: places_0_at = 6'hb;
      5'd7: places_0_at = 6'h13;
      5'd8: places_0_at = 6'h1b;
      5'd9: places_0_at = 6'h1;
      5'd10: places_0_at = 6'h18;
      5'd11: places_0_at = 6'h3;
      5'd12: places_0_at = 6'ha;
      5'd13: places_0_at = 6'h16;
      5'd14: places_0_at = 6'h12;
      5'd15: places_0_at = 6'h7;
      5'd16: places_0_at = 6'h1a;
      5'd17: places_0_at = 6'h14;
      5'd19: places_0_at = 6'hd;
      5'd20: places_0_at = 6'h17;
      5'd21: places_0_at = 6'h8;
      5'd22: places_0_at = 6'h2;
      5'd23: places_0_at = 6'h4;
      5'd24: places_0_at = 6'h9;
      5'd25: places_0_at = 6'h5;
      5'd26: places_0_at = 6'h15;
      5'd27: places_0_at = 6'he;
      5'd28: places_0_at = 6'h11;
      5'd29: places_0_at = 6'h10;
      5'd30: places_0_at = 6'h6;
      5'd31: places_0_at = 6'hf;
      default: places_0_at = 6'h0;
    endcase
  endfunction
  assign places_0 = places_0_at(roots_roots_0);

  function [5:0] places_1_at(input [4:0] places_1_entry);
    case (places_1_entry)
      5'd0: places_1_at = 6'h1f;
      5'd1: places_1_at = 6'h1e;
      5'd2: places_1_at = 6'h1d;
      5'd3: places_1_at = 6'hc;
      5'd4: places_1_at = 6'h1c;
      5'd5: places_1_at = 6'h19;
      5'd6: places_1_at = 6'hb;
      5'd7: places_1_at = 6'h13;
      5'd8: places_1_at = 6'h1b;
      5'd9: places_1_at = 6'h1;
      5'd10: places_1_at = 6'h18;
      5'd11: places_1_at = 6'h3;
      5'd12: places_1_at = 6'ha;
      5'd13: places_1_at = 6'h16;
      5'd14: places_1_at = 6'h12;
      5'd15: places_1_at = 6'h7;
      5'd16: places_1_at = 6'h1a;
      5'd17: places_1_at = 6'h14;
      5'd19: places_1_at = 6'hd;
      5'd20: places_1_at = 6'h17;
      5'd21: places_1_at = 6'h8;
      5'd22: places_1_at = 6'h2;
      5'd23: places_1_at = 6'h4;
      5'd24: places_1_at = 6'h9;
      5'd25: places_1_at = 6'h5;
      5'd26: places_1_at = 6'h15;
      5'd27: places_1_at = 6'he;
      5'd28: places_1_at = 6'h11;
      5'd29: places_1_at = 6'h10;
      5'd30: places_1_at = 6'h6;
      5'd31: places_1_at = 6'hf;
      default: places_1_at = 6'h0;
    endcase
  endfunction
  assign places_1 = places_1_at(roots_roots_1);

  bee_decoder__berlekamp_massey u_berlekamp_massey (
    .clock(clock),
    .syndrome(syndrome[9:0]),
    .locator_0(berlekamp_massey_locator_0),
    .locator_1(berlekamp_massey_locator_1),
    .locator_2(berlekamp_massey_locator_2),
    .fits(berlekamp_massey_fits)
  );

  bee_decoder__roots u_roots (
    .clock(clock),
    .locator_0(berlekamp_massey_locator_0),
    .locator_1(berlekamp_massey_locator_1),
    .locator_2(berlekamp_massey_locator_2),
    .roots_0(roots_roots_0),
    .roots_1(roots_roots_1),
    .solved(roots_solved)
  );

  bee_decoder__delay_1x10 u_parity (
    .clock(clock),
    .d(syndrome[10]),
    .q(parity_q)
  );

  bee_decoder__delay_1x6 u_fits (
    .clock(clock),
    .d(berlekamp_massey_fits),
    .q(fits_q)
  );
endmodule

// A delay line. Latency 11.
module bee_decoder__delay_1x11 (
  input  wire clock,
  input  wire d,
  output wire q
);
  reg  stages_0;
  reg  stages_1;
  reg  stages_2;
  reg  stages_3;
  reg  stages_4;
  reg  stages_5;
  reg  stages_6;
  reg  stages_7;
  reg  stages_8;
  reg  stages_9;
  reg  stages_10;

  assign q = stages_10;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
  always @(posedge clock) stages_4 <= stages_3;
  always @(posedge clock) stages_5 <= stages_4;
  always @(posedge clock) stages_6 <= stages_5;
  always @(posedge clock) stages_7 <= stages_6;
  always @(posedge clock) stages_8 <= stages_7;
  always @(posedge clock) stages_9 <= stages_8;
  always @(posedge clock) stages_10 <= stages_9;
endmodule

// A delay line. Latency 13.
module bee_decoder__delay_5x13 (
  input  wire clock,
  input  wire [4:0] d,
  output wire [4:0] q
);
  reg  [4:0] stages_0;
  reg  [4:0] stages_1;
  reg  [4:0] stages_2;
  reg  [4:0] stages_3;
  reg  [4:0] stages_4;
  reg  [4:0] stages_5;
  reg  [4:0] stages_6;
  reg  [4:0] stages_7;
  reg  [4:0] stages_8;
  reg  [4:0] stages_9;
  reg  [4:0] stages_10;
  reg  [4:0] stages_11;
  reg  [4:0] stages_12;

  assign q = stages_12;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
  always @(posedge clock) stages_4 <= stages_3;
  always @(posedge clock) stages_5 <= stages_4;
  always @(posedge clock) stages_6 <= stages_5;
  always @(posedge clock) stages_7 <= stages_6;
  always @(posedge clock) stages_8 <= stages_7;
  always @(posedge clock) stages_9 <= stages_8;
  always @(posedge clock) stages_10 <= stages_9;
  always @(posedge clock) stages_11 <= stages_10;
  always @(posedge clock) stages_12 <= stages_11;
endmodule

// One column of the weight table, looked up by the number of the pass.
module bee_decoder__setting_7 (
  input  wire clock,
  input  wire [4:0] step,
  output wire value
);
  wire column;
  reg  held;
  wire [4:0] step_later_q;

  assign value = held;
  always @(posedge clock) held <= column;

  function column_at(input [4:0] column_entry);
    case (column_entry)
      5'd0: column_at = 1'h1;
      5'd1: column_at = 1'h1;
      5'd2: column_at = 1'h1;
      5'd3: column_at = 1'h1;
      5'd4: column_at = 1'h1;
      5'd5: column_at = 1'h1;
      5'd6: column_at = 1'h1;
      5'd7: column_at = 1'h1;
      5'd8: column_at = 1'h1;
      5'd9: column_at = 1'h1;
      5'd10: column_at = 1'h1;
      5'd11: column_at = 1'h1;
      5'd12: column_at = 1'h1;
      5'd13: column_at = 1'h1;
      5'd14: column_at = 1'h1;
      5'd15: column_at = 1'h1;
      5'd16: column_at = 1'h1;
      5'd17: column_at = 1'h1;
      5'd18: column_at = 1'h1;
      5'd19: column_at = 1'h1;
      5'd20: column_at = 1'h1;
      5'd21: column_at = 1'h1;
      5'd22: column_at = 1'h1;
      5'd23: column_at = 1'h1;
      default: column_at = 1'h0;
    endcase
  endfunction
  assign column = column_at(step_later_q);

  bee_decoder__delay_5x13 u_step_later (
    .clock(clock),
    .d(step),
    .q(step_later_q)
  );
endmodule

// Bounded-distance decoding of a hard word. Latency 13.
module bee_decoder__first_attempt (
  input  wire clock,
  input  wire [4:0] step,
  input  wire [31:0] word,
  output wire [10:0] syndrome,
  output wire [12:0] outcome
);
  wire [10:0] syndrome_unit_syndrome;
  wire [12:0] bounded_distance_outcome;
  wire is_codeword_q;
  wire corrects_value;

  assign syndrome = syndrome_unit_syndrome;
  assign outcome = corrects_value ? bounded_distance_outcome : {12'h0, is_codeword_q};

  bee_decoder__syndrome u_syndrome_unit (
    .clock(clock),
    .word(word),
    .syndrome(syndrome_unit_syndrome)
  );

  bee_decoder__bounded_distance u_bounded_distance (
    .clock(clock),
    .syndrome(syndrome_unit_syndrome),
    .outcome(bounded_distance_outcome)
  );

  bee_decoder__delay_1x11 u_is_codeword (
    .clock(clock),
    .d(~(|syndrome_unit_syndrome)),
    .q(is_codeword_q)
  );

  bee_decoder__setting_7 u_corrects (
    .clock(clock),
    .step(step),
    .value(corrects_value)
  );
endmodule

// A delay line. Latency 2.
module bee_decoder__delay_11x2 (
  input  wire clock,
  input  wire [10:0] d,
  output wire [10:0] q
);
  reg  [10:0] stages_0;
  reg  [10:0] stages_1;

  assign q = stages_1;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
endmodule

// A delay line. Latency 5.
module bee_decoder__delay_13x5 (
  input  wire clock,
  input  wire [12:0] d,
  output wire [12:0] q
);
  reg  [12:0] stages_0;
  reg  [12:0] stages_1;
  reg  [12:0] stages_2;
  reg  [12:0] stages_3;
  reg  [12:0] stages_4;

  assign q = stages_4;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
  always @(posedge clock) stages_4 <= stages_3;
endmodule

// a < b, for 16 numbers held as 4 bit planes.
module bee_decoder__less_4x16 (
  input  wire [63:0] a,
  input  wire [63:0] b,
  output wire [15:0] less
);
  wire [15:0] a_plane_0;
  wire [15:0] a_plane_1;
  wire [15:0] a_plane_2;
  wire [15:0] a_plane_3;
  wire [15:0] b_plane_0;
  wire [15:0] b_plane_1;
  wire [15:0] b_plane_2;
  wire [15:0] b_plane_3;
  wire [15:0] below_1;
  wire [15:0] below_2;
  wire [15:0] below_3;
  wire [15:0] below_4;

  assign less = below_4;
  assign a_plane_0 = a[15:0];
  assign a_plane_1 = a[31:16];
  assign a_plane_2 = a[47:32];
  assign a_plane_3 = a[63:48];
  assign b_plane_0 = b[15:0];
  assign b_plane_1 = b[31:16];
  assign b_plane_2 = b[47:32];
  assign b_plane_3 = b[63:48];
  assign below_1 = ~a_plane_0 & b_plane_0;
  assign below_2 = (~a_plane_1 & b_plane_1) | ((~a_plane_1 | b_plane_1) & below_1);
  assign below_3 = (~a_plane_2 & b_plane_2) | ((~a_plane_2 | b_plane_2) & below_2);
  assign below_4 = (~a_plane_3 & b_plane_3) | ((~a_plane_3 | b_plane_3) & below_3);
endmodule

// A delay line. Latency 0.
module bee_decoder__delay_112x0 (
  input  wire [111:0] d,
  output wire [111:0] q
);
  assign q = d;
endmodule

// Merges 16 pairs of sorted lists, held as bit planes. Latency 0.
module bee_decoder__merge_16 (
  input  wire [191:0] lists_0,
  output wire [111:0] merged_0,
  output wire [111:0] merged_1
);
  wire [111:0] entry_0;
  wire [111:0] entry_1;
  wire [15:0] test_1;
  wire [15:0] test_2;
  wire [15:0] test_4;
  wire [15:0] test_7;
  wire [15:0] lands_0_x_0;
  wire [111:0] lands_0;
  wire [15:0] lands_1_x_0;
  wire [111:0] lands_1;
  wire [15:0] lands_2_x_0;
  wire [111:0] lands_2;
  wire [15:0] lands_3_x_0;
  wire [111:0] lands_3;
  wire [111:0] gathered_0;
  wire [111:0] gathered_1;
  wire [111:0] gathered_2;
  wire [111:0] gathered_3;
  wire [15:0] overtakes_0_less;
  wire [111:0] ranked_0_q;
  wire [111:0] ranked_1_q;

  assign merged_0 = ranked_0_q;
  assign merged_1 = ranked_1_q;
  assign entry_0 = {16'h0, lists_0[175:160], lists_0[143:128], lists_0[111:96], lists_0[79:64],
      lists_0[47:32], lists_0[15:0]};
  assign entry_1 = {16'hffff, lists_0[191:176], lists_0[159:144], lists_0[127:112], lists_0[95:80],
      lists_0[63:48], lists_0[31:16]};
  assign test_1 = overtakes_0_less;
  assign test_2 = overtakes_0_less;
  assign test_4 = overtakes_0_less;
  assign test_7 = overtakes_0_less;
  assign lands_0_x_0 = ~test_1;
  assign lands_0 = {7{lands_0_x_0}};
  assign lands_1_x_0 = test_2;
  assign lands_1 = {7{lands_1_x_0}};
  assign lands_2_x_0 = test_4;
  assign lands_2 = {7{lands_2_x_0}};
  assign lands_3_x_0 = ~test_7;
  assign lands_3 = {7{lands_3_x_0}};
  assign gathered_0 = entry_0 & lands_0;
  assign gathered_1 = gathered_0 | (entry_1 & lands_1);
  assign gathered_2 = entry_0 & lands_2;
  assign gathered_3 = gathered_2 | (entry_1 & lands_3);

  bee_decoder__less_4x16 u_overtakes_0 (
    .a(entry_1[63:0]),
    .b(entry_0[63:0]),
    .less(overtakes_0_less)
  );

  bee_decoder__delay_112x0 u_ranked_0 (
    .d(gathered_1),
    .q(ranked_0_q)
  );

  bee_decoder__delay_112x0 u_ranked_1 (
    .d(gathered_3),
    .q(ranked_1_q)
  );
endmodule

// a < b, for 8 numbers held as 4 bit planes.
module bee_decoder__less_4x8 (
  input  wire [31:0] a,
  input  wire [31:0] b,
  output wire [7:0] less
);
  wire [7:0] a_plane_0;
  wire [7:0] a_plane_1;
  wire [7:0] a_plane_2;
  wire [7:0] a_plane_3;
  wire [7:0] b_plane_0;
  wire [7:0] b_plane_1;
  wire [7:0] b_plane_2;
  wire [7:0] b_plane_3;
  wire [7:0] below_1;
  wire [7:0] below_2;
  wire [7:0] below_3;
  wire [7:0] below_4;

  assign less = below_4;
  assign a_plane_0 = a[7:0];
  assign a_plane_1 = a[15:8];
  assign a_plane_2 = a[23:16];
  assign a_plane_3 = a[31:24];
  assign b_plane_0 = b[7:0];
  assign b_plane_1 = b[15:8];
  assign b_plane_2 = b[23:16];
  assign b_plane_3 = b[31:24];
  assign below_1 = ~a_plane_0 & b_plane_0;
  assign below_2 = (~a_plane_1 & b_plane_1) | ((~a_plane_1 | b_plane_1) & below_1);
  assign below_3 = (~a_plane_2 & b_plane_2) | ((~a_plane_2 | b_plane_2) & below_2);
  assign below_4 = (~a_plane_3 & b_plane_3) | ((~a_plane_3 | b_plane_3) & below_3);
endmodule

// A delay line. Latency 1.
module bee_decoder__delay_64x1 (
  input  wire clock,
  input  wire [63:0] d,
  output wire [63:0] q
);
  reg  [63:0] stages_0;

  assign q = stages_0;
  always @(posedge clock) stages_0 <= d;
endmodule

// Merges 8 pairs of sorted lists, held as bit planes. Latency 1.
module bee_decoder__merge_8 (
  input  wire clock,
  input  wire [111:0] lists_0,
  input  wire [111:0] lists_1,
  output wire [63:0] merged_0,
  output wire [63:0] merged_1
);
  wire [63:0] entry_0;
  wire [63:0] entry_1;
  wire [63:0] entry_2;
  wire [63:0] entry_3;
  wire [7:0] test_1;
  wire [7:0] test_2;
  wire [7:0] test_8;
  wire [7:0] test_9;
  wire [7:0] test_10;
  wire [7:0] test_11;
  wire [7:0] test_13;
  wire [7:0] test_14;
  wire [7:0] lands_0_x_0;
  wire [63:0] lands_0;
  wire [7:0] lands_1_x_0;
  wire [63:0] lands_1;
  wire [7:0] lands_4_x_0;
  wire [63:0] lands_4;
  wire [7:0] lands_5_x_0;
  wire [63:0] lands_5;
  wire [7:0] lands_6_x_0;
  wire [63:0] lands_6;
  wire [7:0] lands_7_x_0;
  wire [63:0] lands_7;
  wire [63:0] gathered_0;
  wire [63:0] gathered_1;
  wire [63:0] gathered_2;
  wire [63:0] gathered_3;
  wire [63:0] gathered_4;
  wire [63:0] gathered_5;
  wire [63:0] gathered_6;
  wire [63:0] gathered_7;
  wire [7:0] overtakes_0_less;
  wire [7:0] overtakes_1_less;
  wire [7:0] overtakes_2_less;
  wire [63:0] ranked_0_q;
  wire [63:0] ranked_1_q;

  assign merged_0 = ranked_0_q;
  assign merged_1 = ranked_1_q;
  assign entry_0 = {8'h0, lists_0[103:96], lists_0[87:80], lists_0[71:64], lists_0[55:48], lists_0[39:32],
      lists_0[23:16], lists_0[7:0]};
  assign entry_1 = {8'hff, lists_0[111:104], lists_0[95:88], lists_0[79:72], lists_0[63:56], lists_0[47:40],
      lists_0[31:24], lists_0[15:8]};
  assign entry_2 = {8'h0, lists_1[103:96], lists_1[87:80], lists_1[71:64], lists_1[55:48], lists_1[39:32],
      lists_1[23:16], lists_1[7:0]};
  assign entry_3 = {8'hff, lists_1[111:104], lists_1[95:88], lists_1[79:72], lists_1[63:56], lists_1[47:40],
      lists_1[31:24], lists_1[15:8]};
  assign test_1 = overtakes_0_less;
  assign test_2 = overtakes_0_less;
  assign test_8 = overtakes_0_less;
  assign test_9 = overtakes_1_less;
  assign test_10 = overtakes_2_less;
  assign test_11 = overtakes_0_less;
  assign test_13 = overtakes_2_less;
  assign test_14 = overtakes_1_less;
  assign lands_0_x_0 = ~test_1;
  assign lands_0 = {8{lands_0_x_0}};
  assign lands_1_x_0 = test_2;
  assign lands_1 = {8{lands_1_x_0}};
  assign lands_4_x_0 = test_8 & ~test_9;
  assign lands_4 = {8{lands_4_x_0}};
  assign lands_5_x_0 = test_10 & ~test_11;
  assign lands_5 = {8{lands_5_x_0}};
  assign lands_6_x_0 = ~test_13;
  assign lands_6 = {8{lands_6_x_0}};
  assign lands_7_x_0 = test_14;
  assign lands_7 = {8{lands_7_x_0}};
  assign gathered_0 = entry_0 & lands_0;
  assign gathered_1 = gathered_0 | (entry_1 & lands_1);
  assign gathered_2 = gathered_1;
  assign gathered_3 = gathered_2;
  assign gathered_4 = entry_0 & lands_4;
  assign gathered_5 = gathered_4 | (entry_1 & lands_5);
  assign gathered_6 = gathered_5 | (entry_2 & lands_6);
  assign gathered_7 = gathered_6 | (entry_3 & lands_7);

  bee_decoder__less_4x8 u_overtakes_0 (
    .a(entry_1[31:0]),
    .b(entry_0[31:0]),
    .less(overtakes_0_less)
  );

  bee_decoder__less_4x8 u_overtakes_1 (
    .a(entry_3[31:0]),
    .b(entry_0[31:0]),
    .less(overtakes_1_less)
  );

  bee_decoder__less_4x8 u_overtakes_2 (
    .a(entry_1[31:0]),
    .b(entry_2[31:0]),
    .less(overtakes_2_less)
  );

  bee_decoder__delay_64x1 u_ranked_0 (
    .clock(clock),
    .d(gathered_3),
    .q(ranked_0_q)
  );

  bee_decoder__delay_64x1 u_ranked_1 (
    .clock(clock),
    .d(gathered_7),
    .q(ranked_1_q)
  );
endmodule

// a < b, for 4 numbers held as 4 bit planes.
module bee_decoder__less_4x4 (
  input  wire [15:0] a,
  input  wire [15:0] b,
  output wire [3:0] less
);
  wire [3:0] a_plane_0;
  wire [3:0] a_plane_1;
  wire [3:0] a_plane_2;
  wire [3:0] a_plane_3;
  wire [3:0] b_plane_0;
  wire [3:0] b_plane_1;
  wire [3:0] b_plane_2;
  wire [3:0] b_plane_3;
  wire [3:0] below_1;
  wire [3:0] below_2;
  wire [3:0] below_3;
  wire [3:0] below_4;

  assign less = below_4;
  assign a_plane_0 = a[3:0];
  assign a_plane_1 = a[7:4];
  assign a_plane_2 = a[11:8];
  assign a_plane_3 = a[15:12];
  assign b_plane_0 = b[3:0];
  assign b_plane_1 = b[7:4];
  assign b_plane_2 = b[11:8];
  assign b_plane_3 = b[15:12];
  assign below_1 = ~a_plane_0 & b_plane_0;
  assign below_2 = (~a_plane_1 & b_plane_1) | ((~a_plane_1 | b_plane_1) & below_1);
  assign below_3 = (~a_plane_2 & b_plane_2) | ((~a_plane_2 | b_plane_2) & below_2);
  assign below_4 = (~a_plane_3 & b_plane_3) | ((~a_plane_3 | b_plane_3) & below_3);
endmodule

// A delay line. Latency 0.
module bee_decoder__delay_36x0 (
  input  wire [35:0] d,
  output wire [35:0] q
);
  assign q = d;
endmodule

// Merges 4 pairs of sorted lists, held as bit planes. Latency 0.
module bee_decoder__merge_4 (
  input  wire [63:0] lists_0,
  input  wire [63:0] lists_1,
  output wire [35:0] merged_0,
  output wire [35:0] merged_1
);
  wire [35:0] entry_0;
  wire [35:0] entry_1;
  wire [35:0] entry_2;
  wire [35:0] entry_3;
  wire [3:0] test_1;
  wire [3:0] test_2;
  wire [3:0] test_8;
  wire [3:0] test_9;
  wire [3:0] test_10;
  wire [3:0] test_11;
  wire [3:0] test_13;
  wire [3:0] test_14;
  wire [3:0] lands_0_x_0;
  wire [35:0] lands_0;
  wire [3:0] lands_1_x_0;
  wire [35:0] lands_1;
  wire [3:0] lands_4_x_0;
  wire [35:0] lands_4;
  wire [3:0] lands_5_x_0;
  wire [35:0] lands_5;
  wire [3:0] lands_6_x_0;
  wire [35:0] lands_6;
  wire [3:0] lands_7_x_0;
  wire [35:0] lands_7;
  wire [35:0] gathered_0;
  wire [35:0] gathered_1;
  wire [35:0] gathered_2;
  wire [35:0] gathered_3;
  wire [35:0] gathered_4;
  wire [35:0] gathered_5;
  wire [35:0] gathered_6;
  wire [35:0] gathered_7;
  wire [3:0] overtakes_0_less;
  wire [3:0] overtakes_1_less;
  wire [3:0] overtakes_2_less;
  wire [35:0] ranked_0_q;
  wire [35:0] ranked_1_q;

  assign merged_0 = ranked_0_q;
  assign merged_1 = ranked_1_q;
  assign entry_0 = {4'h0, lists_0[59:56], lists_0[51:48], lists_0[43:40], lists_0[35:32], lists_0[27:24],
      lists_0[19:16], lists_0[11:8], lists_0[3:0]};
  assign entry_1 = {4'hf, lists_0[63:60], lists_0[55:52], lists_0[47:44], lists_0[39:36], lists_0[31:28],
      lists_0[23:20], lists_0[15:12], lists_0[7:4]};
  assign entry_2 = {4'h0, lists_1[59:56], lists_1[51:48], lists_1[43:40], lists_1[35:32], lists_1[27:24],
      lists_1[19:16], lists_1[11:8], lists_1[3:0]};
  assign entry_3 = {4'hf, lists_1[63:60], lists_1[55:52], lists_1[47:44], lists_1[39:36], lists_1[31:28],
      lists_1[23:20], lists_1[15:12], lists_1[7:4]};
  assign test_1 = overtakes_0_less;
  assign test_2 = overtakes_0_less;
  assign test_8 = overtakes_0_less;
  assign test_9 = overtakes_1_less;
  assign test_10 = overtakes_2_less;
  assign test_11 = overtakes_0_less;
  assign test_13 = overtakes_2_less;
  assign test_14 = overtakes_1_less;
  assign lands_0_x_0 = ~test_1;
  assign lands_0 = {9{lands_0_x_0}};
  assign lands_1_x_0 = test_2;
  assign lands_1 = {9{lands_1_x_0}};
  assign lands_4_x_0 = test_8 & ~test_9;
  assign lands_4 = {9{lands_4_x_0}};
  assign lands_5_x_0 = test_10 & ~test_11;
  assign lands_5 = {9{lands_5_x_0}};
  assign lands_6_x_0 = ~test_13;
  assign lands_6 = {9{lands_6_x_0}};
  assign lands_7_x_0 = test_14;
  assign lands_7 = {9{lands_7_x_0}};
  assign gathered_0 = entry_0 & lands_0;
  assign gathered_1 = gathered_0 | (entry_1 & lands_1);
  assign gathered_2 = gathered_1;
  assign gathered_3 = gathered_2;
  assign gathered_4 = entry_0 & lands_4;
  assign gathered_5 = gathered_4 | (entry_1 & lands_5);
  assign gathered_6 = gathered_5 | (entry_2 & lands_6);
  assign gathered_7 = gathered_6 | (entry_3 & lands_7);

  bee_decoder__less_4x4 u_overtakes_0 (
    .a(entry_1[15:0]),
    .b(entry_0[15:0]),
    .less(overtakes_0_less)
  );

  bee_decoder__less_4x4 u_overtakes_1 (
    .a(entry_3[15:0]),
    .b(entry_0[15:0]),
    .less(overtakes_1_less)
  );

  bee_decoder__less_4x4 u_overtakes_2 (
    .a(entry_1[15:0]),
    .b(entry_2[15:0]),
    .less(overtakes_2_less)
  );

  bee_decoder__delay_36x0 u_ranked_0 (
    .d(gathered_3),
    .q(ranked_0_q)
  );

  bee_decoder__delay_36x0 u_ranked_1 (
    .d(gathered_7),
    .q(ranked_1_q)
  );
endmodule

// a < b, for 2 numbers held as 4 bit planes.
module bee_decoder__less_4x2 (
  input  wire [7:0] a,
  input  wire [7:0] b,
  output wire [1:0] less
);
  wire [1:0] a_plane_0;
  wire [1:0] a_plane_1;
  wire [1:0] a_plane_2;
  wire [1:0] a_plane_3;
  wire [1:0] b_plane_0;
  wire [1:0] b_plane_1;
  wire [1:0] b_plane_2;
  wire [1:0] b_plane_3;
  wire [1:0] below_1;
  wire [1:0] below_2;
  wire [1:0] below_3;
  wire [1:0] below_4;

  assign less = below_4;
  assign a_plane_0 = a[1:0];
  assign a_plane_1 = a[3:2];
  assign a_plane_2 = a[5:4];
  assign a_plane_3 = a[7:6];
  assign b_plane_0 = b[1:0];
  assign b_plane_1 = b[3:2];
  assign b_plane_2 = b[5:4];
  assign b_plane_3 = b[7:6];
  assign below_1 = ~a_plane_0 & b_plane_0;
  assign below_2 = (~a_plane_1 & b_plane_1) | ((~a_plane_1 | b_plane_1) & below_1);
  assign below_3 = (~a_plane_2 & b_plane_2) | ((~a_plane_2 | b_plane_2) & below_2);
  assign below_4 = (~a_plane_3 & b_plane_3) | ((~a_plane_3 | b_plane_3) & below_3);
endmodule

// A delay line. Latency 1.
module bee_decoder__delay_20x1 (
  input  wire clock,
  input  wire [19:0] d,
  output wire [19:0] q
);
  reg  [19:0] stages_0;

  assign q = stages_0;
  always @(posedge clock) stages_0 <= d;
endmodule

// Merges 2 pairs of sorted lists, held as bit planes. Latency 1.
module bee_decoder__merge_2 (
  input  wire clock,
  input  wire [35:0] lists_0,
  input  wire [35:0] lists_1,
  output wire [19:0] merged_0,
  output wire [19:0] merged_1
);
  wire [19:0] entry_0;
  wire [19:0] entry_1;
  wire [19:0] entry_2;
  wire [19:0] entry_3;
  wire [1:0] test_1;
  wire [1:0] test_2;
  wire [1:0] test_8;
  wire [1:0] test_9;
  wire [1:0] test_10;
  wire [1:0] test_11;
  wire [1:0] test_13;
  wire [1:0] test_14;
  wire [1:0] lands_0_x_0;
  wire [19:0] lands_0;
  wire [1:0] lands_1_x_0;
  wire [19:0] lands_1;
  wire [1:0] lands_4_x_0;
  wire [19:0] lands_4;
  wire [1:0] lands_5_x_0;
  wire [19:0] lands_5;
  wire [1:0] lands_6_x_0;
  wire [19:0] lands_6;
  wire [1:0] lands_7_x_0;
  wire [19:0] lands_7;
  wire [19:0] gathered_0;
  wire [19:0] gathered_1;
  wire [19:0] gathered_2;
  wire [19:0] gathered_3;
  wire [19:0] gathered_4;
  wire [19:0] gathered_5;
  wire [19:0] gathered_6;
  wire [19:0] gathered_7;
  wire [1:0] overtakes_0_less;
  wire [1:0] overtakes_1_less;
  wire [1:0] overtakes_2_less;
  wire [19:0] ranked_0_q;
  wire [19:0] ranked_1_q;

  assign merged_0 = ranked_0_q;
  assign merged_1 = ranked_1_q;
  assign entry_0 = {2'h0, lists_0[33:32], lists_0[29:28], lists_0[25:24], lists_0[21:20], lists_0[17:16],
      lists_0[13:12], lists_0[9:8], lists_0[5:4], lists_0[1:0]};
  assign entry_1 = {2'h3, lists_0[35:34], lists_0[31:30], lists_0[27:26], lists_0[23:22], lists_0[19:18],
      lists_0[15:14], lists_0[11:10], lists_0[7:6], lists_0[3:2]};
  assign entry_2 = {2'h0, lists_1[33:32], lists_1[29:28], lists_1[25:24], lists_1[21:20], lists_1[17:16],
      lists_1[13:12], lists_1[9:8], lists_1[5:4], lists_1[1:0]};
  assign entry_3 = {2'h3, lists_1[35:34], lists_1[31:30], lists_1[27:26], lists_1[23:22], lists_1[19:18],
      lists_1[15:14], lists_1[11:10], lists_1[7:6], lists_1[3:2]};
  assign test_1 = overtakes_0_less;
  assign test_2 = overtakes_0_less;
  assign test_8 = overtakes_0_less;
  assign test_9 = overtakes_1_less;
  assign test_10 = overtakes_2_less;
  assign test_11 = overtakes_0_less;
  assign test_13 = overtakes_2_less;
  assign test_14 = overtakes_1_less;
  assign lands_0_x_0 = ~test_1;
  assign lands_0 = {10{lands_0_x_0}};
  assign lands_1_x_0 = test_2;
  assign lands_1 = {10{lands_1_x_0}};
  assign lands_4_x_0 = test_8 & ~test_9;
  assign lands_4 = {10{lands_4_x_0}};
  assign lands_5_x_0 = test_10 & ~test_11;
  assign lands_5 = {10{lands_5_x_0}};
  assign lands_6_x_0 = ~test_13;
  assign lands_6 = {10{lands_6_x_0}};
  assign lands_7_x_0 = test_14;
  assign lands_7 = {10{lands_7_x_0}};
  assign gathered_0 = entry_0 & lands_0;
  assign gathered_1 = gathered_0 | (entry_1 & lands_1);
  assign gathered_2 = gathered_1;
  assign gathered_3 = gathered_2;
  assign gathered_4 = entry_0 & lands_4;
  assign gathered_5 = gathered_4 | (entry_1 & lands_5);
  assign gathered_6 = gathered_5 | (entry_2 & lands_6);
  assign gathered_7 = gathered_6 | (entry_3 & lands_7);

  bee_decoder__less_4x2 u_overtakes_0 (
    .a(entry_1[7:0]),
    .b(entry_0[7:0]),
    .less(overtakes_0_less)
  );

  bee_decoder__less_4x2 u_overtakes_1 (
    .a(entry_3[7:0]),
    .b(entry_0[7:0]),
    .less(overtakes_1_less)
  );

  bee_decoder__less_4x2 u_overtakes_2 (
    .a(entry_1[7:0]),
    .b(entry_2[7:0]),
    .less(overtakes_2_less)
  );

  bee_decoder__delay_20x1 u_ranked_0 (
    .clock(clock),
    .d(gathered_3),
    .q(ranked_0_q)
  );

  bee_decoder__delay_20x1 u_ranked_1 (
    .clock(clock),
    .d(gathered_7),
    .q(ranked_1_q)
  );
endmodule

// a < b, for 1 numbers held as 4 bit planes.
module bee_decoder__less_4x1 (
  input  wire [3:0] a,
  input  wire [3:0] b,
  output wire less
);
  wire a_plane_0;
  wire a_plane_1;
  wire a_plane_2;
  wire a_plane_3;
  wire b_plane_0;
  wire b_plane_1;
  wire b_plane_2;
  wire b_plane_3;
  wire below_1;
  wire below_2;
  wire below_3;
  wire below_4;

  assign less = below_4;
  assign a_plane_0 = a[0];
  assign a_plane_1 = a[1];
  assign a_plane_2 = a[2];
  assign a_plane_3 = a[3];
  assign b_plane_0 = b[0];
  assign b_plane_1 = b[1];
  assign b_plane_2 = b[2];
  assign b_plane_3 = b[3];
  assign below_1 = ~a_plane_0 & b_plane_0;
  assign below_2 = (~a_plane_1 & b_plane_1) | ((~a_plane_1 | b_plane_1) & below_1);
  assign below_3 = (~a_plane_2 & b_plane_2) | ((~a_plane_2 | b_plane_2) & below_2);
  assign below_4 = (~a_plane_3 & b_plane_3) | ((~a_plane_3 | b_plane_3) & below_3);
endmodule

// A delay line. Latency 1.
module bee_decoder__delay_11x1 (
  input  wire clock,
  input  wire [10:0] d,
  output wire [10:0] q
);
  reg  [10:0] stages_0;

  assign q = stages_0;
  always @(posedge clock) stages_0 <= d;
endmodule

// Merges 1 pairs of sorted lists, held as bit planes. Latency 1.
module bee_decoder__merge_1 (
  input  wire clock,
  input  wire [19:0] lists_0,
  input  wire [19:0] lists_1,
  output wire [10:0] merged_0,
  output wire [10:0] merged_1
);
  wire [10:0] entry_0;
  wire [10:0] entry_1;
  wire [10:0] entry_2;
  wire [10:0] entry_3;
  wire test_1;
  wire test_2;
  wire test_8;
  wire test_9;
  wire test_10;
  wire test_11;
  wire test_13;
  wire test_14;
  wire lands_0_x_0;
  wire [10:0] lands_0;
  wire lands_1_x_0;
  wire [10:0] lands_1;
  wire lands_4_x_0;
  wire [10:0] lands_4;
  wire lands_5_x_0;
  wire [10:0] lands_5;
  wire lands_6_x_0;
  wire [10:0] lands_6;
  wire lands_7_x_0;
  wire [10:0] lands_7;
  wire [10:0] gathered_0;
  wire [10:0] gathered_1;
  wire [10:0] gathered_2;
  wire [10:0] gathered_3;
  wire [10:0] gathered_4;
  wire [10:0] gathered_5;
  wire [10:0] gathered_6;
  wire [10:0] gathered_7;
  wire overtakes_0_less;
  wire overtakes_1_less;
  wire overtakes_2_less;
  wire [10:0] ranked_0_q;
  wire [10:0] ranked_1_q;

  assign merged_0 = ranked_0_q;
  assign merged_1 = ranked_1_q;
  assign entry_0 = {1'b0, lists_0[18], lists_0[16], lists_0[14], lists_0[12], lists_0[10], lists_0[8],
      lists_0[6], lists_0[4], lists_0[2], lists_0[0]};
  assign entry_1 = {1'b1, lists_0[19], lists_0[17], lists_0[15], lists_0[13], lists_0[11], lists_0[9],
      lists_0[7], lists_0[5], lists_0[3], lists_0[1]};
  assign entry_2 = {1'b0, lists_1[18], lists_1[16], lists_1[14], lists_1[12], lists_1[10], lists_1[8],
      lists_1[6], lists_1[4], lists_1[2], lists_1[0]};
  assign entry_3 = {1'b1, lists_1[19], lists_1[17], lists_1[15], lists_1[13], lists_1[11], lists_1[9],
      lists_1[7], lists_1[5], lists_1[3], lists_1[1]};
  assign test_1 = overtakes_0_less;
  assign test_2 = overtakes_0_less;
  assign test_8 = overtakes_0_less;
  assign test_9 = overtakes_1_less;
  assign test_10 = overtakes_2_less;
  assign test_11 = overtakes_0_less;
  assign test_13 = overtakes_2_less;
  assign test_14 = overtakes_1_less;
  assign lands_0_x_0 = ~test_1;
  assign lands_0 = {11{lands_0_x_0}};
  assign lands_1_x_0 = test_2;
  assign lands_1 = {11{lands_1_x_0}};
  assign lands_4_x_0 = test_8 & ~test_9;
  assign lands_4 = {11{lands_4_x_0}};
  assign lands_5_x_0 = test_10 & ~test_11;
  assign lands_5 = {11{lands_5_x_0}};
  assign lands_6_x_0 = ~test_13;
  assign lands_6 = {11{lands_6_x_0}};
  assign lands_7_x_0 = test_14;
  assign lands_7 = {11{lands_7_x_0}};
  assign gathered_0 = entry_0 & lands_0;
  assign gathered_1 = gathered_0 | (entry_1 & lands_1);
  assign gathered_2 = gathered_1;
  assign gathered_3 = gathered_2;
  assign gathered_4 = entry_0 & lands_4;
  assign gathered_5 = gathered_4 | (entry_1 & lands_5);
  assign gathered_6 = gathered_5 | (entry_2 & lands_6);
  assign gathered_7 = gathered_6 | (entry_3 & lands_7);

  bee_decoder__less_4x1 u_overtakes_0 (
    .a(entry_1[3:0]),
    .b(entry_0[3:0]),
    .less(overtakes_0_less)
  );

  bee_decoder__less_4x1 u_overtakes_1 (
    .a(entry_3[3:0]),
    .b(entry_0[3:0]),
    .less(overtakes_1_less)
  );

  bee_decoder__less_4x1 u_overtakes_2 (
    .a(entry_1[3:0]),
    .b(entry_2[3:0]),
    .less(overtakes_2_less)
  );

  bee_decoder__delay_11x1 u_ranked_0 (
    .clock(clock),
    .d(gathered_3),
    .q(ranked_0_q)
  );

  bee_decoder__delay_11x1 u_ranked_1 (
    .clock(clock),
    .d(gathered_7),
    .q(ranked_1_q)
  );
endmodule

// The 2 least reliable of 32 bits; the lowest position wins a tie. Latency 3.
module bee_decoder__least_reliable (
  input  wire clock,
  input  wire [191:0] planes,
  output wire [5:0] entries_0,
  output wire [5:0] entries_1,
  output wire [4:0] positions_0,
  output wire [4:0] positions_1
);
  wire [191:0] leaves;
  wire [111:0] levels_0_merged_0;
  wire [111:0] levels_0_merged_1;
  wire [63:0] levels_1_merged_0;
  wire [63:0] levels_1_merged_1;
  wire [35:0] levels_2_merged_0;
  wire [35:0] levels_2_merged_1;
  wire [19:0] levels_3_merged_0;
  wire [19:0] levels_3_merged_1;
  wire [10:0] levels_4_merged_0;
  wire [10:0] levels_4_merged_1;

  assign entries_0 = levels_4_merged_0[5:0];
  assign entries_1 = levels_4_merged_1[5:0];
  assign positions_0 = levels_4_merged_0[10:6];
  assign positions_1 = levels_4_merged_1[10:6];
  assign leaves = {planes[191], planes[175], planes[183], planes[167], planes[187], planes[171], planes[179],
      planes[163], planes[189], planes[173], planes[181], planes[165], planes[185], planes[169], planes[177],
      planes[161], planes[190], planes[174], planes[182], planes[166], planes[186], planes[170], planes[178],
      planes[162], planes[188], planes[172], planes[180], planes[164], planes[184], planes[168], planes[176],
      planes[160:159], planes[143], planes[151], planes[135], planes[155], planes[139], planes[147],
      planes[131], planes[157], planes[141], planes[149], planes[133], planes[153], planes[137], planes[145],
      planes[129], planes[158], planes[142], planes[150], planes[134], planes[154], planes[138], planes[146],
      planes[130], planes[156], planes[140], planes[148], planes[132], planes[152], planes[136], planes[144],
      planes[128:127], planes[111], planes[119], planes[103], planes[123], planes[107], planes[115],
      planes[99], planes[125], planes[109], planes[117], planes[101], planes[121], planes[105], planes[113],
      planes[97], planes[126], planes[110], planes[118], planes[102], planes[122], planes[106], planes[114],
      planes[98], planes[124], planes[108], planes[116], planes[100], planes[120], planes[104], planes[112],
      planes[96:95], planes[79], planes[87], planes[71], planes[91], planes[75], planes[83], planes[67],
      planes[93], planes[77], planes[85], planes[69], planes[89], planes[73], planes[81], planes[65],
      planes[94], planes[78], planes[86], planes[70], planes[90], planes[74], planes[82], planes[66],
      planes[92], planes[76], planes[84], planes[68], planes[88], planes[72], planes[80], planes[64:63],
      planes[47], planes[55], planes[39], planes[59], planes[43], planes[51], planes[35], planes[61],
      planes[45], planes[53], planes[37], planes[57], planes[41], planes[49], planes[33], planes[62],
      planes[46], planes[54], planes[38], planes[58], planes[42], planes[50], planes[34], planes[60],
      planes[44], planes[52], planes[36], planes[56], planes[40], planes[48], planes[32:31], planes[15],
      planes[23], planes[7], planes[27], planes[11], planes[19], planes[3], planes[29], planes[13],
      planes[21], planes[5], planes[25], planes[9], planes[17], planes[1], planes[30], planes[14], planes[22],
      planes[6], planes[26], planes[10], planes[18], planes[2], planes[28], planes[12], planes[20], planes[4],
      planes[24], planes[8], planes[16], planes[0]};

  bee_decoder__merge_16 u_levels_0 (
    .lists_0(leaves),
    .merged_0(levels_0_merged_0),
    .merged_1(levels_0_merged_1)
  );

  bee_decoder__merge_8 u_levels_1 (
    .clock(clock),
    .lists_0(levels_0_merged_0),
    .lists_1(levels_0_merged_1),
    .merged_0(levels_1_merged_0),
    .merged_1(levels_1_merged_1)
  );

  bee_decoder__merge_4 u_levels_2 (
    .lists_0(levels_1_merged_0),
    .lists_1(levels_1_merged_1),
    .merged_0(levels_2_merged_0),
    .merged_1(levels_2_merged_1)
  );

  bee_decoder__merge_2 u_levels_3 (
    .clock(clock),
    .lists_0(levels_2_merged_0),
    .lists_1(levels_2_merged_1),
    .merged_0(levels_3_merged_0),
    .merged_1(levels_3_merged_1)
  );

  bee_decoder__merge_1 u_levels_4 (
    .clock(clock),
    .lists_0(levels_3_merged_0),
    .lists_1(levels_3_merged_1),
    .merged_0(levels_4_merged_0),
    .merged_1(levels_4_merged_1)
  );
endmodule

// A delay line. Latency 12.
module bee_decoder__delay_2x12 (
  input  wire clock,
  input  wire [1:0] d,
  output wire [1:0] q
);
  reg  [1:0] stages_0;
  reg  [1:0] stages_1;
  reg  [1:0] stages_2;
  reg  [1:0] stages_3;
  reg  [1:0] stages_4;
  reg  [1:0] stages_5;
  reg  [1:0] stages_6;
  reg  [1:0] stages_7;
  reg  [1:0] stages_8;
  reg  [1:0] stages_9;
  reg  [1:0] stages_10;
  reg  [1:0] stages_11;

  assign q = stages_11;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
  always @(posedge clock) stages_4 <= stages_3;
  always @(posedge clock) stages_5 <= stages_4;
  always @(posedge clock) stages_6 <= stages_5;
  always @(posedge clock) stages_7 <= stages_6;
  always @(posedge clock) stages_8 <= stages_7;
  always @(posedge clock) stages_9 <= stages_8;
  always @(posedge clock) stages_10 <= stages_9;
  always @(posedge clock) stages_11 <= stages_10;
endmodule

// A delay line. Latency 12.
module bee_decoder__delay_5x12 (
  input  wire clock,
  input  wire [4:0] d,
  output wire [4:0] q
);
  reg  [4:0] stages_0;
  reg  [4:0] stages_1;
  reg  [4:0] stages_2;
  reg  [4:0] stages_3;
  reg  [4:0] stages_4;
  reg  [4:0] stages_5;
  reg  [4:0] stages_6;
  reg  [4:0] stages_7;
  reg  [4:0] stages_8;
  reg  [4:0] stages_9;
  reg  [4:0] stages_10;
  reg  [4:0] stages_11;

  assign q = stages_11;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
  always @(posedge clock) stages_4 <= stages_3;
  always @(posedge clock) stages_5 <= stages_4;
  always @(posedge clock) stages_6 <= stages_5;
  always @(posedge clock) stages_7 <= stages_6;
  always @(posedge clock) stages_8 <= stages_7;
  always @(posedge clock) stages_9 <= stages_8;
  always @(posedge clock) stages_10 <= stages_9;
  always @(posedge clock) stages_11 <= stages_10;
endmodule

// Decodes the word with some of its tested bits flipped. Latency 13.
module bee_decoder__trial (
  input  wire clock,
  input  wire [10:0] syndrome,
  input  wire [1:0] pattern,
  input  wire [4:0] positions_0,
  input  wire [4:0] positions_1,
  input  wire [10:0] columns_0,
  input  wire [10:0] columns_1,
  output wire [24:0] outcome,
  output wire [1:0] changes
);
  wire [10:0] sums_0;
  wire [10:0] sums_1;
  wire [10:0] sums_2;
  reg  [10:0] flipped;
  wire found_0;
  wire [5:0] found_1;
  wire [5:0] found_2;
  wire hits_x_0;
  wire hits_x_1;
  wire hits_x_2;
  wire hits_x_3;
  wire [3:0] hits;
  wire [1:0] hits_of_flip_0;
  wire [1:0] hits_of_flip_1;
  wire [1:0] hits_of_tested_0;
  wire [1:0] hits_of_tested_1;
  wire [1:0] counts_1;
  wire [1:0] counts_2;
  wire [5:0] net_x_1;
  wire [5:0] net_x_2;
  wire [5:0] net_x_3;
  wire [5:0] net_x_4;
  wire [24:0] net;
  reg  [24:0] result;
  reg  [1:0] count;
  wire [12:0] bounded_distance_outcome;
  wire [1:0] pattern_later_q;
  wire [4:0] positions_later_0_q;
  wire [4:0] positions_later_1_q;

  assign outcome = result;
  assign changes = count;
  assign sums_0 = syndrome;
  assign sums_1 = sums_0 ^ (columns_0 & {11{pattern[0]}});
  assign sums_2 = sums_1 ^ (columns_1 & {11{pattern[1]}});
  always @(posedge clock) flipped <= sums_2;
  assign found_0 = bounded_distance_outcome[0];
  assign found_1 = bounded_distance_outcome[6:1];
  assign found_2 = bounded_distance_outcome[12:7];
  assign hits_x_0 = found_1 == ({1'b0, positions_later_0_q} | 6'h20);
  assign hits_x_1 = found_1 == ({1'b0, positions_later_1_q} | 6'h20);
  assign hits_x_2 = found_2 == ({1'b0, positions_later_0_q} | 6'h20);
  assign hits_x_3 = found_2 == ({1'b0, positions_later_1_q} | 6'h20);
  assign hits = {hits_x_3, hits_x_2, hits_x_1, hits_x_0};
  assign hits_of_flip_0 = hits[1:0];
  assign hits_of_flip_1 = hits[3:2];
  assign hits_of_tested_0 = {hits[2], hits[0]};
  assign hits_of_tested_1 = {hits[3], hits[1]};
  assign counts_1 = {1'b0, (|(found_1 & 6'h20)) & ~(|hits_of_flip_0)};
  assign counts_2 = counts_1 + {1'b0, (|(found_2 & 6'h20)) & ~(|hits_of_flip_1)};
  assign net_x_1 = found_1 ^ (6'h20 & {6{|hits_of_flip_0}});
  assign net_x_2 = found_2 ^ (6'h20 & {6{|hits_of_flip_1}});
  assign net_x_3 = {1'b0, positions_later_0_q} | (6'h20 & {6{pattern_later_q[0] != (|hits_of_tested_0)}});
  assign net_x_4 = {1'b0, positions_later_1_q} | (6'h20 & {6{pattern_later_q[1] != (|hits_of_tested_1)}});
  assign net = {net_x_4, net_x_3, net_x_2, net_x_1, found_0};
  always @(posedge clock) result <= net & {25{found_0}};
  always @(posedge clock) count <= counts_2;

  bee_decoder__bounded_distance u_bounded_distance (
    .clock(clock),
    .syndrome(flipped),
    .outcome(bounded_distance_outcome)
  );

  bee_decoder__delay_2x12 u_pattern_later (
    .clock(clock),
    .d(pattern),
    .q(pattern_later_q)
  );

  bee_decoder__delay_5x12 u_positions_later_0 (
    .clock(clock),
    .d(positions_0),
    .q(positions_later_0_q)
  );

  bee_decoder__delay_5x12 u_positions_later_1 (
    .clock(clock),
    .d(positions_1),
    .q(positions_later_1_q)
  );
endmodule

// The cheapest success of 2 outcomes; the first wins a tie. Latency 1.
module bee_decoder__cheapest (
  input  wire clock,
  input  wire [24:0] outcomes_0,
  input  wire [24:0] outcomes_1,
  input  wire [1:0] costs_0,
  input  wire [1:0] costs_1,
  output wire [24:0] outcome
);
  wire [24:0] players_0;
  wire [24:0] players_1;
  wire [24:0] players_2;
  wire [1:0] prices_0;
  wire [1:0] prices_1;
  reg  [24:0] winners_0;

  assign outcome = players_2;
  assign players_0 = outcomes_0;
  assign players_1 = outcomes_1;
  assign players_2 = winners_0;
  assign prices_0 = costs_0;
  assign prices_1 = costs_1;
  always @(posedge clock) winners_0 <= (players_1[0] & (~players_0[0] | (prices_1 < prices_0))) ? players_1 :
      players_0;
endmodule

// A delay line. Latency 18.
module bee_decoder__delay_5x18 (
  input  wire clock,
  input  wire [4:0] d,
  output wire [4:0] q
);
  reg  [4:0] stages_0;
  reg  [4:0] stages_1;
  reg  [4:0] stages_2;
  reg  [4:0] stages_3;
  reg  [4:0] stages_4;
  reg  [4:0] stages_5;
  reg  [4:0] stages_6;
  reg  [4:0] stages_7;
  reg  [4:0] stages_8;
  reg  [4:0] stages_9;
  reg  [4:0] stages_10;
  reg  [4:0] stages_11;
  reg  [4:0] stages_12;
  reg  [4:0] stages_13;
  reg  [4:0] stages_14;
  reg  [4:0] stages_15;
  reg  [4:0] stages_16;
  reg  [4:0] stages_17;

  assign q = stages_17;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
  always @(posedge clock) stages_4 <= stages_3;
  always @(posedge clock) stages_5 <= stages_4;
  always @(posedge clock) stages_6 <= stages_5;
  always @(posedge clock) stages_7 <= stages_6;
  always @(posedge clock) stages_8 <= stages_7;
  always @(posedge clock) stages_9 <= stages_8;
  always @(posedge clock) stages_10 <= stages_9;
  always @(posedge clock) stages_11 <= stages_10;
  always @(posedge clock) stages_12 <= stages_11;
  always @(posedge clock) stages_13 <= stages_12;
  always @(posedge clock) stages_14 <= stages_13;
  always @(posedge clock) stages_15 <= stages_14;
  always @(posedge clock) stages_16 <= stages_15;
  always @(posedge clock) stages_17 <= stages_16;
endmodule

// One column of the weight table, looked up by the number of the pass.
module bee_decoder__setting_8 (
  input  wire clock,
  input  wire [4:0] step,
  output wire value
);
  wire column;
  reg  held;
  wire [4:0] step_later_q;

  assign value = held;
  always @(posedge clock) held <= column;

  function column_at(input [4:0] column_entry);
    case (column_entry)
      5'd0: column_at = 1'h1;
      5'd1: column_at = 1'h1;
      5'd2: column_at = 1'h1;
      5'd3: column_at = 1'h1;
      5'd4: column_at = 1'h1;
      5'd5: column_at = 1'h1;
      5'd6: column_at = 1'h1;
      5'd7: column_at = 1'h1;
      5'd8: column_at = 1'h1;
      5'd9: column_at = 1'h1;
      5'd10: column_at = 1'h1;
      5'd11: column_at = 1'h1;
      5'd12: column_at = 1'h1;
      5'd13: column_at = 1'h1;
      5'd14: column_at = 1'h1;
      5'd15: column_at = 1'h1;
      5'd16: column_at = 1'h1;
      5'd17: column_at = 1'h1;
      5'd18: column_at = 1'h1;
      5'd19: column_at = 1'h1;
      default: column_at = 1'h0;
    endcase
  endfunction
  assign column = column_at(step_later_q);

  bee_decoder__delay_5x18 u_step_later (
    .clock(clock),
    .d(step),
    .q(step_later_q)
  );
endmodule

// A delay line. Latency 0.
module bee_decoder__delay_160x0 (
  input  wire [159:0] d,
  output wire [159:0] q
);
  assign q = d;
endmodule

// A delay line for many bits. Latency 19.
module bee_decoder__wide_delay_160x19 (
  input  wire clock,
  input  wire reset,
  input  wire [159:0] d,
  output wire [159:0] q
);
  reg  [159:0] ring_0;
  reg  [4:0] tail;
  reg  [4:0] head;
  wire [159:0] flops_q;

  assign q = flops_q;
  always @(posedge clock) tail <= reset ? 5'h0 : (tail + 5'h1);
  always @(posedge clock) head <= reset ? 5'h12 : (head + 5'h1);

  (* no_rw_check, ram_style = "block" *) reg [159:0] ring_0_words [0:31];
  always @(posedge clock) ring_0_words[head] <= d;
  always @(posedge clock) ring_0 <= ring_0_words[tail];

  bee_decoder__delay_160x0 u_flops (
    .d(ring_0),
    .q(flops_q)
  );
endmodule

// A delay line. Latency 0.
module bee_decoder__delay_10x0 (
  input  wire [9:0] d,
  output wire [9:0] q
);
  assign q = d;
endmodule

// A delay line for many bits. Latency 18.
module bee_decoder__wide_delay_10x18 (
  input  wire clock,
  input  wire reset,
  input  wire [9:0] d,
  output wire [9:0] q
);
  reg  [9:0] ring_0;
  reg  [4:0] tail;
  reg  [4:0] head;
  wire [9:0] flops_q;

  assign q = flops_q;
  always @(posedge clock) tail <= reset ? 5'h0 : (tail + 5'h1);
  always @(posedge clock) head <= reset ? 5'h11 : (head + 5'h1);

  (* no_rw_check, ram_style = "block" *) reg [9:0] ring_0_words [0:31];
  always @(posedge clock) ring_0_words[head] <= d;
  always @(posedge clock) ring_0 <= ring_0_words[tail];

  bee_decoder__delay_10x0 u_flops (
    .d(ring_0),
    .q(flops_q)
  );
endmodule

// A delay line. Latency 3.
module bee_decoder__delay_4x3 (
  input  wire clock,
  input  wire [3:0] d,
  output wire [3:0] q
);
  reg  [3:0] stages_0;
  reg  [3:0] stages_1;
  reg  [3:0] stages_2;

  assign q = stages_2;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
endmodule

// A position as one-hot codes of its group and its offset there. Latency 1.
module bee_decoder__position (
  input  wire clock,
  input  wire [5:0] flip,
  output wire [15:0] offset,
  output wire [1:0] group
);
  wire [3:0] field_0;
  wire [1:0] field_1;
  wire offset_is_x_0;
  wire offset_is_x_1;
  wire offset_is_x_2;
  wire offset_is_x_3;
  wire offset_is_x_4;
  wire offset_is_x_5;
  wire offset_is_x_6;
  wire offset_is_x_7;
  wire offset_is_x_8;
  wire offset_is_x_9;
  wire offset_is_x_10;
  wire offset_is_x_11;
  wire offset_is_x_12;
  wire offset_is_x_13;
  wire offset_is_x_14;
  wire offset_is_x_15;
  wire [15:0] offset_is;
  wire group_is_x_0;
  wire group_is_x_1;
  wire [1:0] group_is;
  reg  [15:0] offsets;
  reg  [1:0] groups;

  assign offset = offsets;
  assign group = groups;
  assign field_0 = flip[3:0];
  assign field_1 = flip[5:4];
  assign offset_is_x_0 = field_0 == 4'h0;
  assign offset_is_x_1 = field_0 == 4'h1;
  assign offset_is_x_2 = field_0 == 4'h2;
  assign offset_is_x_3 = field_0 == 4'h3;
  assign offset_is_x_4 = field_0 == 4'h4;
  assign offset_is_x_5 = field_0 == 4'h5;
  assign offset_is_x_6 = field_0 == 4'h6;
  assign offset_is_x_7 = field_0 == 4'h7;
  assign offset_is_x_8 = field_0 == 4'h8;
  assign offset_is_x_9 = field_0 == 4'h9;
  assign offset_is_x_10 = field_0 == 4'ha;
  assign offset_is_x_11 = field_0 == 4'hb;
  assign offset_is_x_12 = field_0 == 4'hc;
  assign offset_is_x_13 = field_0 == 4'hd;
  assign offset_is_x_14 = field_0 == 4'he;
  assign offset_is_x_15 = field_0 == 4'hf;
  assign offset_is = {offset_is_x_15, offset_is_x_14, offset_is_x_13, offset_is_x_12, offset_is_x_11,
      offset_is_x_10, offset_is_x_9, offset_is_x_8, offset_is_x_7, offset_is_x_6, offset_is_x_5,
      offset_is_x_4, offset_is_x_3, offset_is_x_2, offset_is_x_1, offset_is_x_0};
  assign group_is_x_0 = {1'b0, field_1} == 3'h2;
  assign group_is_x_1 = {1'b0, field_1} == 3'h3;
  assign group_is = {group_is_x_1, group_is_x_0};
  always @(posedge clock) offsets <= offset_is;
  always @(posedge clock) groups <= group_is;
endmodule

// The OR of the choices whose select bit is set.
module bee_decoder__and_or_16x10 (
  input  wire [15:0] select,
  input  wire [9:0] choices_0,
  input  wire [9:0] choices_1,
  input  wire [9:0] choices_2,
  input  wire [9:0] choices_3,
  input  wire [9:0] choices_4,
  input  wire [9:0] choices_5,
  input  wire [9:0] choices_6,
  input  wire [9:0] choices_7,
  input  wire [9:0] choices_8,
  input  wire [9:0] choices_9,
  input  wire [9:0] choices_10,
  input  wire [9:0] choices_11,
  input  wire [9:0] choices_12,
  input  wire [9:0] choices_13,
  input  wire [9:0] choices_14,
  input  wire [9:0] choices_15,
  output wire [9:0] q
);
  wire [9:0] nodes_0;
  wire [9:0] nodes_1;
  wire [9:0] nodes_2;
  wire [9:0] nodes_3;
  wire [9:0] nodes_4;
  wire [9:0] nodes_5;
  wire [9:0] nodes_6;
  wire [9:0] nodes_7;
  wire [9:0] nodes_8;
  wire [9:0] nodes_9;
  wire [9:0] nodes_10;
  wire [9:0] nodes_11;
  wire [9:0] nodes_12;
  wire [9:0] nodes_13;
  wire [9:0] nodes_14;
  wire [9:0] nodes_15;
  wire [9:0] nodes_16;
  wire [9:0] nodes_17;
  wire [9:0] nodes_18;
  wire [9:0] nodes_19;
  wire [9:0] nodes_20;
  wire [9:0] nodes_21;
  wire [9:0] nodes_22;
  wire [9:0] nodes_23;
  wire [9:0] nodes_24;
  wire [9:0] nodes_25;
  wire [9:0] nodes_26;
  wire [9:0] nodes_27;
  wire [9:0] nodes_28;
  wire [9:0] nodes_29;
  wire [9:0] nodes_30;

  assign q = nodes_30;
  assign nodes_0 = choices_0 & {10{select[0]}};
  assign nodes_1 = choices_1 & {10{select[1]}};
  assign nodes_2 = choices_2 & {10{select[2]}};
  assign nodes_3 = choices_3 & {10{select[3]}};
  assign nodes_4 = choices_4 & {10{select[4]}};
  assign nodes_5 = choices_5 & {10{select[5]}};
  assign nodes_6 = choices_6 & {10{select[6]}};
  assign nodes_7 = choices_7 & {10{select[7]}};
  assign nodes_8 = choices_8 & {10{select[8]}};
  assign nodes_9 = choices_9 & {10{select[9]}};
  assign nodes_10 = choices_10 & {10{select[10]}};
  assign nodes_11 = choices_11 & {10{select[11]}};
  assign nodes_12 = choices_12 & {10{select[12]}};
  assign nodes_13 = choices_13 & {10{select[13]}};
  assign nodes_14 = choices_14 & {10{select[14]}};
  assign nodes_15 = choices_15 & {10{select[15]}};
  assign nodes_16 = nodes_0 | nodes_1;
  assign nodes_17 = nodes_2 | nodes_3;
  assign nodes_18 = nodes_4 | nodes_5;
  assign nodes_19 = nodes_6 | nodes_7;
  assign nodes_20 = nodes_8 | nodes_9;
  assign nodes_21 = nodes_10 | nodes_11;
  assign nodes_22 = nodes_12 | nodes_13;
  assign nodes_23 = nodes_14 | nodes_15;
  assign nodes_24 = nodes_16 | nodes_17;
  assign nodes_25 = nodes_18 | nodes_19;
  assign nodes_26 = nodes_20 | nodes_21;
  assign nodes_27 = nodes_22 | nodes_23;
  assign nodes_28 = nodes_24 | nodes_25;
  assign nodes_29 = nodes_26 | nodes_27;
  assign nodes_30 = nodes_28 | nodes_29;
endmodule

// A delay line. Latency 1.
module bee_decoder__delay_2x1 (
  input  wire clock,
  input  wire [1:0] d,
  output wire [1:0] q
);
  reg  [1:0] stages_0;

  assign q = stages_0;
  always @(posedge clock) stages_0 <= d;
endmodule

// The OR of the choices whose select bit is set.
module bee_decoder__and_or_2x5 (
  input  wire [1:0] select,
  input  wire [4:0] choices_0,
  input  wire [4:0] choices_1,
  output wire [4:0] q
);
  wire [4:0] nodes_0;
  wire [4:0] nodes_1;
  wire [4:0] nodes_2;

  assign q = nodes_2;
  assign nodes_0 = choices_0 & {5{select[0]}};
  assign nodes_1 = choices_1 & {5{select[1]}};
  assign nodes_2 = nodes_0 | nodes_1;
endmodule

// Reads 4 positions out of 5 bit planes. Latency 3.
module bee_decoder__lookup (
  input  wire clock,
  input  wire [5:0] flips_0,
  input  wire [5:0] flips_1,
  input  wire [5:0] flips_2,
  input  wire [5:0] flips_3,
  input  wire [159:0] planes,
  output wire [4:0] values_0,
  output wire [4:0] values_1,
  output wire [4:0] values_2,
  output wire [4:0] values_3
);
  wire [9:0] offset_0;
  wire [9:0] offset_1;
  wire [9:0] offset_2;
  wire [9:0] offset_3;
  wire [9:0] offset_4;
  wire [9:0] offset_5;
  wire [9:0] offset_6;
  wire [9:0] offset_7;
  wire [9:0] offset_8;
  wire [9:0] offset_9;
  wire [9:0] offset_10;
  wire [9:0] offset_11;
  wire [9:0] offset_12;
  wire [9:0] offset_13;
  wire [9:0] offset_14;
  wire [9:0] offset_15;
  reg  [9:0] candidates_0;
  reg  [9:0] candidates_1;
  reg  [9:0] candidates_2;
  reg  [9:0] candidates_3;
  wire [4:0] candidate_0_0;
  wire [4:0] candidate_0_1;
  wire [4:0] candidate_1_0;
  wire [4:0] candidate_1_1;
  wire [4:0] candidate_2_0;
  wire [4:0] candidate_2_1;
  wire [4:0] candidate_3_0;
  wire [4:0] candidate_3_1;
  reg  [4:0] found_0;
  reg  [4:0] found_1;
  reg  [4:0] found_2;
  reg  [4:0] found_3;
  wire [15:0] positions_0_offset;
  wire [1:0] positions_0_group;
  wire [15:0] positions_1_offset;
  wire [1:0] positions_1_group;
  wire [15:0] positions_2_offset;
  wire [1:0] positions_2_group;
  wire [15:0] positions_3_offset;
  wire [1:0] positions_3_group;
  wire [9:0] in_each_group_0_q;
  wire [9:0] in_each_group_1_q;
  wire [9:0] in_each_group_2_q;
  wire [9:0] in_each_group_3_q;
  wire [1:0] group_0_q;
  wire [1:0] group_1_q;
  wire [1:0] group_2_q;
  wire [1:0] group_3_q;
  wire [4:0] in_its_group_0_q;
  wire [4:0] in_its_group_1_q;
  wire [4:0] in_its_group_2_q;
  wire [4:0] in_its_group_3_q;

  assign values_0 = found_0;
  assign values_1 = found_1;
  assign values_2 = found_2;
  assign values_3 = found_3;
  assign offset_0 = {planes[144], planes[112], planes[80], planes[48], planes[16], planes[128], planes[96],
      planes[64], planes[32], planes[0]};
  assign offset_1 = {planes[145], planes[113], planes[81], planes[49], planes[17], planes[129], planes[97],
      planes[65], planes[33], planes[1]};
  assign offset_2 = {planes[146], planes[114], planes[82], planes[50], planes[18], planes[130], planes[98],
      planes[66], planes[34], planes[2]};
  assign offset_3 = {planes[147], planes[115], planes[83], planes[51], planes[19], planes[131], planes[99],
      planes[67], planes[35], planes[3]};
  assign offset_4 = {planes[148], planes[116], planes[84], planes[52], planes[20], planes[132], planes[100],
      planes[68], planes[36], planes[4]};
  assign offset_5 = {planes[149], planes[117], planes[85], planes[53], planes[21], planes[133], planes[101],
      planes[69], planes[37], planes[5]};
  assign offset_6 = {planes[150], planes[118], planes[86], planes[54], planes[22], planes[134], planes[102],
      planes[70], planes[38], planes[6]};
  assign offset_7 = {planes[151], planes[119], planes[87], planes[55], planes[23], planes[135], planes[103],
      planes[71], planes[39], planes[7]};
  assign offset_8 = {planes[152], planes[120], planes[88], planes[56], planes[24], planes[136], planes[104],
      planes[72], planes[40], planes[8]};
  assign offset_9 = {planes[153], planes[121], planes[89], planes[57], planes[25], planes[137], planes[105],
      planes[73], planes[41], planes[9]};
  assign offset_10 = {planes[154], planes[122], planes[90], planes[58], planes[26], planes[138], planes[106],
      planes[74], planes[42], planes[10]};
  assign offset_11 = {planes[155], planes[123], planes[91], planes[59], planes[27], planes[139], planes[107],
      planes[75], planes[43], planes[11]};
  assign offset_12 = {planes[156], planes[124], planes[92], planes[60], planes[28], planes[140], planes[108],
      planes[76], planes[44], planes[12]};
  assign offset_13 = {planes[157], planes[125], planes[93], planes[61], planes[29], planes[141], planes[109],
      planes[77], planes[45], planes[13]};
  assign offset_14 = {planes[158], planes[126], planes[94], planes[62], planes[30], planes[142], planes[110],
      planes[78], planes[46], planes[14]};
  assign offset_15 = {planes[159], planes[127], planes[95], planes[63], planes[31], planes[143], planes[111],
      planes[79], planes[47], planes[15]};
  always @(posedge clock) candidates_0 <= in_each_group_0_q;
  always @(posedge clock) candidates_1 <= in_each_group_1_q;
  always @(posedge clock) candidates_2 <= in_each_group_2_q;
  always @(posedge clock) candidates_3 <= in_each_group_3_q;
  assign candidate_0_0 = candidates_0[4:0];
  assign candidate_0_1 = candidates_0[9:5];
  assign candidate_1_0 = candidates_1[4:0];
  assign candidate_1_1 = candidates_1[9:5];
  assign candidate_2_0 = candidates_2[4:0];
  assign candidate_2_1 = candidates_2[9:5];
  assign candidate_3_0 = candidates_3[4:0];
  assign candidate_3_1 = candidates_3[9:5];
  always @(posedge clock) found_0 <= in_its_group_0_q;
  always @(posedge clock) found_1 <= in_its_group_1_q;
  always @(posedge clock) found_2 <= in_its_group_2_q;
  always @(posedge clock) found_3 <= in_its_group_3_q;

  bee_decoder__position u_positions_0 (
    .clock(clock),
    .flip(flips_0),
    .offset(positions_0_offset),
    .group(positions_0_group)
  );

  bee_decoder__position u_positions_1 (
    .clock(clock),
    .flip(flips_1),
    .offset(positions_1_offset),
    .group(positions_1_group)
  );

  bee_decoder__position u_positions_2 (
    .clock(clock),
    .flip(flips_2),
    .offset(positions_2_offset),
    .group(positions_2_group)
  );

  bee_decoder__position u_positions_3 (
    .clock(clock),
    .flip(flips_3),
    .offset(positions_3_offset),
    .group(positions_3_group)
  );

  bee_decoder__and_or_16x10 u_in_each_group_0 (
    .select(positions_0_offset),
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
    .q(in_each_group_0_q)
  );

  bee_decoder__and_or_16x10 u_in_each_group_1 (
    .select(positions_1_offset),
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
    .q(in_each_group_1_q)
  );

  bee_decoder__and_or_16x10 u_in_each_group_2 (
    .select(positions_2_offset),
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
    .q(in_each_group_2_q)
  );

  bee_decoder__and_or_16x10 u_in_each_group_3 (
    .select(positions_3_offset),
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
    .q(in_each_group_3_q)
  );

  bee_decoder__delay_2x1 u_group_0 (
    .clock(clock),
    .d(positions_0_group),
    .q(group_0_q)
  );

  bee_decoder__delay_2x1 u_group_1 (
    .clock(clock),
    .d(positions_1_group),
    .q(group_1_q)
  );

  bee_decoder__delay_2x1 u_group_2 (
    .clock(clock),
    .d(positions_2_group),
    .q(group_2_q)
  );

  bee_decoder__delay_2x1 u_group_3 (
    .clock(clock),
    .d(positions_3_group),
    .q(group_3_q)
  );

  bee_decoder__and_or_2x5 u_in_its_group_0 (
    .select(group_0_q),
    .choices_0(candidate_0_0),
    .choices_1(candidate_0_1),
    .q(in_its_group_0_q)
  );

  bee_decoder__and_or_2x5 u_in_its_group_1 (
    .select(group_1_q),
    .choices_0(candidate_1_0),
    .choices_1(candidate_1_1),
    .q(in_its_group_1_q)
  );

  bee_decoder__and_or_2x5 u_in_its_group_2 (
    .select(group_2_q),
    .choices_0(candidate_2_0),
    .choices_1(candidate_2_1),
    .q(in_its_group_2_q)
  );

  bee_decoder__and_or_2x5 u_in_its_group_3 (
    .select(group_3_q),
    .choices_0(candidate_3_0),
    .choices_1(candidate_3_1),
    .q(in_its_group_3_q)
  );
endmodule

// The sum of the reliabilities at an outcome's flips, in half steps. Latency 2.
module bee_decoder__cost (
  input  wire clock,
  input  wire [3:0] made,
  input  wire [4:0] entries_0,
  input  wire [4:0] entries_1,
  input  wire [4:0] entries_2,
  input  wire [4:0] entries_3,
  output wire [6:0] cost
);
  reg  [4:0] terms_0;
  reg  [4:0] terms_1;
  reg  [4:0] terms_2;
  reg  [4:0] terms_3;
  wire [6:0] sums_1;
  wire [6:0] sums_2;
  wire [6:0] sums_3;
  wire [6:0] sums_4;
  reg  [6:0] total;

  assign cost = total;
  always @(posedge clock) terms_0 <= (made[0] & ~(|{4'h0, entries_0[4]})) ? ({entries_0[3:0], 1'b0} | 5'h1) :
      5'h0;
  always @(posedge clock) terms_1 <= (made[1] & ~(|{4'h0, entries_1[4]})) ? ({entries_1[3:0], 1'b0} | 5'h1) :
      5'h0;
  always @(posedge clock) terms_2 <= (made[2] & ~(|{4'h0, entries_2[4]})) ? ({entries_2[3:0], 1'b0} | 5'h1) :
      5'h0;
  always @(posedge clock) terms_3 <= (made[3] & ~(|{4'h0, entries_3[4]})) ? ({entries_3[3:0], 1'b0} | 5'h1) :
      5'h0;
  assign sums_1 = {2'h0, terms_0};
  assign sums_2 = sums_1 + {2'h0, terms_1};
  assign sums_3 = sums_2 + {2'h0, terms_2};
  assign sums_4 = sums_3 + {2'h0, terms_3};
  always @(posedge clock) total <= sums_4;
endmodule

// The generalised distance of 2 outcomes from the input. Latency 5.
module bee_decoder__score (
  input  wire clock,
  input  wire [24:0] outcomes_0,
  input  wire [24:0] outcomes_1,
  input  wire [159:0] planes,
  input  wire [4:0] tested_0,
  input  wire [4:0] tested_1,
  output wire [6:0] costs_0,
  output wire [6:0] costs_1
);
  wire [5:0] flip_0_0;
  wire [5:0] flip_0_1;
  wire [5:0] flip_1_0;
  wire [5:0] flip_1_1;
  wire [3:0] valid_bits_0;
  wire [3:0] valid_bits_1;
  wire [3:0] made_0_q;
  wire [3:0] made_1_q;
  wire [4:0] lookup_values_0;
  wire [4:0] lookup_values_1;
  wire [4:0] lookup_values_2;
  wire [4:0] lookup_values_3;
  wire [6:0] cost_0_cost;
  wire [6:0] cost_1_cost;

  assign costs_0 = cost_0_cost;
  assign costs_1 = cost_1_cost;
  assign flip_0_0 = outcomes_0[6:1];
  assign flip_0_1 = outcomes_0[12:7];
  assign flip_1_0 = outcomes_1[6:1];
  assign flip_1_1 = outcomes_1[12:7];
  assign valid_bits_0 = {outcomes_0[24], outcomes_0[18], outcomes_0[12], outcomes_0[6]};
  assign valid_bits_1 = {outcomes_1[24], outcomes_1[18], outcomes_1[12], outcomes_1[6]};

  bee_decoder__delay_4x3 u_made_0 (
    .clock(clock),
    .d(valid_bits_0),
    .q(made_0_q)
  );

  bee_decoder__delay_4x3 u_made_1 (
    .clock(clock),
    .d(valid_bits_1),
    .q(made_1_q)
  );

  bee_decoder__lookup u_lookup (
    .clock(clock),
    .flips_0(flip_0_0),
    .flips_1(flip_1_0),
    .flips_2(flip_0_1),
    .flips_3(flip_1_1),
    .planes(planes),
    .values_0(lookup_values_0),
    .values_1(lookup_values_1),
    .values_2(lookup_values_2),
    .values_3(lookup_values_3)
  );

  bee_decoder__cost u_cost_0 (
    .clock(clock),
    .made(made_0_q),
    .entries_0(lookup_values_0),
    .entries_1(lookup_values_2),
    .entries_2(tested_0),
    .entries_3(tested_1),
    .cost(cost_0_cost)
  );

  bee_decoder__cost u_cost_1 (
    .clock(clock),
    .made(made_1_q),
    .entries_0(lookup_values_1),
    .entries_1(lookup_values_3),
    .entries_2(tested_0),
    .entries_3(tested_1),
    .cost(cost_1_cost)
  );

  wire unused = &{1'b0, outcomes_0[0], outcomes_0[17:13], outcomes_0[23:19], outcomes_1[0], outcomes_1[17:13],
      outcomes_1[23:19]};
endmodule

// A delay line. Latency 5.
module bee_decoder__delay_25x5 (
  input  wire clock,
  input  wire [24:0] d,
  output wire [24:0] q
);
  reg  [24:0] stages_0;
  reg  [24:0] stages_1;
  reg  [24:0] stages_2;
  reg  [24:0] stages_3;
  reg  [24:0] stages_4;

  assign q = stages_4;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
  always @(posedge clock) stages_4 <= stages_3;
endmodule

// The cheapest success of 2 outcomes; the first wins a tie. Latency 1.
module bee_decoder__cheapest_2 (
  input  wire clock,
  input  wire [25:0] outcomes_0,
  input  wire [25:0] outcomes_1,
  input  wire [6:0] costs_0,
  input  wire [6:0] costs_1,
  output wire [25:0] outcome
);
  wire [25:0] players_0;
  wire [25:0] players_1;
  wire [25:0] players_2;
  wire [6:0] prices_0;
  wire [6:0] prices_1;
  reg  [25:0] winners_0;

  assign outcome = players_2;
  assign players_0 = outcomes_0;
  assign players_1 = outcomes_1;
  assign players_2 = winners_0;
  assign prices_0 = costs_0;
  assign prices_1 = costs_1;
  always @(posedge clock) winners_0 <= (players_1[0] & (~players_0[0] | (prices_1 < prices_0))) ? players_1 :
      players_0;
endmodule

// Trials on the 2 least reliable bits, and the best of them and the first attempt. Latency 24.
module bee_decoder__attempts (
  input  wire clock,
  input  wire reset,
  input  wire [4:0] step,
  input  wire [31:0] hard,
  input  wire [127:0] reliability,
  input  wire [31:0] firm,
  input  wire [10:0] syndrome,
  input  wire [12:0] first,
  output wire [24:0] outcome
);
  wire [191:0] planes;
  wire [10:0] column_tables_0;
  wire [10:0] column_tables_1;
  reg  [10:0] columns_0;
  reg  [10:0] columns_1;
  reg  [4:0] positions_0;
  reg  [4:0] positions_1;
  wire [1:0] tested_bit;
  reg  [1:0] tested_bits;
  wire [24:0] rivals_0;
  wire [24:0] rivals_1;
  wire [9:0] tested_entries;
  wire [4:0] tested_entry_0;
  wire [4:0] tested_entry_1;
  wire [5:0] least_reliable_entries_0;
  wire [5:0] least_reliable_entries_1;
  wire [4:0] least_reliable_positions_0;
  wire [4:0] least_reliable_positions_1;
  wire [24:0] trials_0_outcome;
  wire [1:0] trials_0_changes;
  wire [24:0] trials_1_outcome;
  wire [1:0] trials_1_changes;
  wire [24:0] fewer_changes_0_outcome;
  wire is_soft_value;
  wire [159:0] planes_later_q;
  wire [9:0] tested_later_q;
  wire [6:0] score_costs_0;
  wire [6:0] score_costs_1;
  wire [24:0] rivals_later_0_q;
  wire [24:0] rivals_later_1_q;
  wire [25:0] cheapest_outcome;

  assign outcome = cheapest_outcome[24:0];
  assign planes = {hard, firm, reliability};
  always @(posedge clock) columns_0 <= column_tables_0;
  always @(posedge clock) columns_1 <= column_tables_1;
  always @(posedge clock) positions_0 <= least_reliable_positions_0;
  always @(posedge clock) positions_1 <= least_reliable_positions_1;
  assign tested_bit = {least_reliable_entries_1[5], least_reliable_entries_0[5]};
  always @(posedge clock) tested_bits <= tested_bit;
  assign rivals_0 = {12'h0, first};
  assign rivals_1 = fewer_changes_0_outcome;
  assign tested_entries = {least_reliable_entries_1[4:0], least_reliable_entries_0[4:0]};
  assign tested_entry_0 = tested_later_q[4:0];
  assign tested_entry_1 = tested_later_q[9:5];

  function [10:0] column_tables_0_at(input [4:0] column_tables_0_entry);
    case (column_tables_0_entry)
      5'd0: column_tables_0_at = 11'h6d2;
      5'd1: column_tables_0_at = 11'h729;
      5'd2: column_tables_0_at = 11'h6b6;
      5'd3: column_tables_0_at = 11'h4cb;
      5'd4: column_tables_0_at = 11'h777;
      5'd5: column_tables_0_at = 11'h799;
      5'd6: column_tables_0_at = 11'h63e;
      5'd7: column_tables_0_at = 11'h68f;
      5'd8: column_tables_0_at = 11'h615;
      5'd9: column_tables_0_at = 11'h458;
      5'd10: column_tables_0_at = 11'h52c;
      5'd11: column_tables_0_at = 11'h6e6;
      5'd12: column_tables_0_at = 11'h5e3;
      5'd13: column_tables_0_at = 11'h593;
      5'd14: column_tables_0_at = 11'h67b;
      5'd15: column_tables_0_at = 11'h7bf;
      5'd16: column_tables_0_at = 11'h4fd;
      5'd17: column_tables_0_at = 11'h5bc;
      5'd18: column_tables_0_at = 11'h4ae;
      5'd19: column_tables_0_at = 11'h487;
      5'd20: column_tables_0_at = 11'h651;
      5'd21: column_tables_0_at = 11'h57a;
      5'd22: column_tables_0_at = 11'h7cd;
      5'd23: column_tables_0_at = 11'h714;
      5'd24: column_tables_0_at = 11'h46a;
      5'd25: column_tables_0_at = 11'h7e5;
      5'd26: column_tables_0_at = 11'h5d0;
      5'd27: column_tables_0_at = 11'h748;
      5'd28: column_tables_0_at = 11'h544;
      5'd29: column_tables_0_at = 11'h502;
      5'd30: column_tables_0_at = 11'h421;
      5'd31: column_tables_0_at = 11'h400;
      default: column_tables_0_at = 11'h0;
    endcase
  endfunction
  assign column_tables_0 = column_tables_0_at(least_reliable_positions_0);

  function [10:0] column_tables_1_at(input [4:0] column_tables_1_entry);
    case (column_tables_1_entry)
      5'd0: column_tables_1_at = 11'h6d2;
      5'd1: column_tables_1_at = 11'h729;
      5'd2: column_tables_1_at = 11'h6b6;
      5'd3: column_tables_1_at = 11'h4cb;
      5'd4: column_tables_1_at = 11'h777;
      5'd5: column_tables_1_at = 11'h799;
      5'd6: column_tables_1_at = 11'h63e;
      5'd7: column_tables_1_at = 11'h68f;
      5'd8: column_tables_1_at = 11'h615;
      5'd9: column_tables_1_at = 11'h458;
      5'd10: column_tables_1_at = 11'h52c;
      5'd11: column_tables_1_at = 11'h6e6;
      5'd12: column_tables_1_at = 11'h5e3;
      5'd13: column_tables_1_at = 11'h593;
      5'd14: column_tables_1_at = 11'h67b;
      5'd15: column_tables_1_at = 11'h7bf;
      5'd16: column_tables_1_at = 11'h4fd;
      5'd17: column_tables_1_at = 11'h5bc;
      5'd18: column_tables_1_at = 11'h4ae;
      5'd19: column_tables_1_at = 11'h487;
      5'd20: column_tables_1_at = 11'h651;
      5'd21: column_tables_1_at = 11'h57a;
      5'd22: column_tables_1_at = 11'h7cd;
      5'd23: column_tables_1_at = 11'h714;
      5'd24: column_tables_1_at = 11'h46a;
      5'd25: column_tables_1_at = 11'h7e5;
      5'd26: column_tables_1_at = 11'h5d0;
      5'd27: column_tables_1_at = 11'h748;
      5'd28: column_tables_1_at = 11'h544;
      5'd29: column_tables_1_at = 11'h502;
      5'd30: column_tables_1_at = 11'h421;
      5'd31: column_tables_1_at = 11'h400;
      default: column_tables_1_at = 11'h0;
    endcase
  endfunction
  assign column_tables_1 = column_tables_1_at(least_reliable_positions_1);

  bee_decoder__least_reliable u_least_reliable (
    .clock(clock),
    .planes(planes),
    .entries_0(least_reliable_entries_0),
    .entries_1(least_reliable_entries_1),
    .positions_0(least_reliable_positions_0),
    .positions_1(least_reliable_positions_1)
  );

  bee_decoder__trial u_trials_0 (
    .clock(clock),
    .syndrome(syndrome),
    .pattern(tested_bits),
    .positions_0(positions_0),
    .positions_1(positions_1),
    .columns_0(columns_0),
    .columns_1(columns_1),
    .outcome(trials_0_outcome),
    .changes(trials_0_changes)
  );

  bee_decoder__trial u_trials_1 (
    .clock(clock),
    .syndrome(syndrome),
    .pattern(tested_bits ^ 2'h3),
    .positions_0(positions_0),
    .positions_1(positions_1),
    .columns_0(columns_0),
    .columns_1(columns_1),
    .outcome(trials_1_outcome),
    .changes(trials_1_changes)
  );

  bee_decoder__cheapest u_fewer_changes_0 (
    .clock(clock),
    .outcomes_0(trials_0_outcome),
    .outcomes_1(trials_1_outcome),
    .costs_0(trials_0_changes),
    .costs_1(trials_1_changes),
    .outcome(fewer_changes_0_outcome)
  );

  bee_decoder__setting_8 u_is_soft (
    .clock(clock),
    .step(step),
    .value(is_soft_value)
  );

  bee_decoder__wide_delay_160x19 u_planes_later (
    .clock(clock),
    .reset(reset),
    .d(planes[159:0]),
    .q(planes_later_q)
  );

  bee_decoder__wide_delay_10x18 u_tested_later (
    .clock(clock),
    .reset(reset),
    .d(tested_entries),
    .q(tested_later_q)
  );

  bee_decoder__score u_score (
    .clock(clock),
    .outcomes_0(rivals_0),
    .outcomes_1(rivals_1),
    .planes(planes_later_q),
    .tested_0(tested_entry_0),
    .tested_1(tested_entry_1),
    .costs_0(score_costs_0),
    .costs_1(score_costs_1)
  );

  bee_decoder__delay_25x5 u_rivals_later_0 (
    .clock(clock),
    .d(rivals_0),
    .q(rivals_later_0_q)
  );

  bee_decoder__delay_25x5 u_rivals_later_1 (
    .clock(clock),
    .d(rivals_1 & {25{is_soft_value}}),
    .q(rivals_later_1_q)
  );

  bee_decoder__cheapest_2 u_cheapest (
    .clock(clock),
    .outcomes_0({1'b0, rivals_later_0_q}),
    .outcomes_1({1'b0, rivals_later_1_q} | 26'h2000000),
    .costs_0(score_costs_0),
    .costs_1(score_costs_1),
    .outcome(cheapest_outcome)
  );

  wire unused = &{1'b0, cheapest_outcome[25]};
endmodule

// A delay line for many bits. Latency 25.
module bee_decoder__wide_delay_32x25 (
  input  wire clock,
  input  wire reset,
  input  wire [31:0] d,
  output wire [31:0] q
);
  reg  [31:0] ring_0;
  reg  [4:0] tail;
  reg  [4:0] head;
  wire [31:0] flops_q;

  assign q = flops_q;
  always @(posedge clock) tail <= reset ? 5'h0 : (tail + 5'h1);
  always @(posedge clock) head <= reset ? 5'h18 : (head + 5'h1);

  (* no_rw_check, ram_style = "block" *) reg [31:0] ring_0_words [0:31];
  always @(posedge clock) ring_0_words[head] <= d;
  always @(posedge clock) ring_0 <= ring_0_words[tail];

  bee_decoder__delay_32x0 u_flops (
    .d(ring_0),
    .q(flops_q)
  );
endmodule

// A one at each position that an outcome flips. Latency 1.
module bee_decoder__mask (
  input  wire clock,
  input  wire [24:0] outcome,
  output wire [31:0] mask
);
  wire [5:0] flip_1;
  wire [5:0] flip_2;
  wire [5:0] flip_3;
  wire [5:0] flip_4;
  wire [31:0] offsets_0;
  wire [31:0] offsets_1;
  wire [31:0] offsets_2;
  wire [31:0] offsets_3;
  wire [31:0] groups_0;
  wire [31:0] groups_1;
  wire [31:0] groups_2;
  wire [31:0] groups_3;
  wire [31:0] masks_1;
  wire [31:0] masks_2;
  wire [31:0] masks_3;
  wire [31:0] masks_4;
  wire [15:0] positions_0_offset;
  wire [1:0] positions_0_group;
  wire [15:0] positions_1_offset;
  wire [1:0] positions_1_group;
  wire [15:0] positions_2_offset;
  wire [1:0] positions_2_group;
  wire [15:0] positions_3_offset;
  wire [1:0] positions_3_group;

  assign mask = masks_4;
  assign flip_1 = outcome[6:1];
  assign flip_2 = outcome[12:7];
  assign flip_3 = outcome[18:13];
  assign flip_4 = outcome[24:19];
  assign offsets_0 = {2{positions_0_offset}};
  assign offsets_1 = {2{positions_1_offset}};
  assign offsets_2 = {2{positions_2_offset}};
  assign offsets_3 = {2{positions_3_offset}};
  assign groups_0 = {{16{positions_0_group[1]}}, {16{positions_0_group[0]}}};
  assign groups_1 = {{16{positions_1_group[1]}}, {16{positions_1_group[0]}}};
  assign groups_2 = {{16{positions_2_group[1]}}, {16{positions_2_group[0]}}};
  assign groups_3 = {{16{positions_3_group[1]}}, {16{positions_3_group[0]}}};
  assign masks_1 = offsets_0 & groups_0;
  assign masks_2 = masks_1 | (offsets_1 & groups_1);
  assign masks_3 = masks_2 | (offsets_2 & groups_2);
  assign masks_4 = masks_3 | (offsets_3 & groups_3);

  bee_decoder__position u_positions_0 (
    .clock(clock),
    .flip(flip_1),
    .offset(positions_0_offset),
    .group(positions_0_group)
  );

  bee_decoder__position u_positions_1 (
    .clock(clock),
    .flip(flip_2),
    .offset(positions_1_offset),
    .group(positions_1_group)
  );

  bee_decoder__position u_positions_2 (
    .clock(clock),
    .flip(flip_3),
    .offset(positions_2_offset),
    .group(positions_2_group)
  );

  bee_decoder__position u_positions_3 (
    .clock(clock),
    .flip(flip_4),
    .offset(positions_3_offset),
    .group(positions_3_group)
  );

  wire unused = &{1'b0, outcome[0]};
endmodule

// One column of the weight table, looked up by the number of the pass.
module bee_decoder__setting_9 (
  input  wire clock,
  input  wire [4:0] step,
  output wire value
);
  wire column;
  reg  held;
  wire [4:0] step_later_q;

  assign value = held;
  always @(posedge clock) held <= column;

  function column_at(input [4:0] column_entry);
    case (column_entry)
      5'd0: column_at = 1'h1;
      5'd1: column_at = 1'h1;
      5'd2: column_at = 1'h1;
      5'd3: column_at = 1'h1;
      5'd4: column_at = 1'h1;
      5'd5: column_at = 1'h1;
      5'd6: column_at = 1'h1;
      5'd7: column_at = 1'h1;
      5'd8: column_at = 1'h1;
      5'd9: column_at = 1'h1;
      5'd10: column_at = 1'h1;
      5'd11: column_at = 1'h1;
      5'd12: column_at = 1'h1;
      5'd13: column_at = 1'h1;
      5'd14: column_at = 1'h1;
      5'd15: column_at = 1'h1;
      5'd16: column_at = 1'h1;
      5'd17: column_at = 1'h1;
      5'd18: column_at = 1'h1;
      5'd19: column_at = 1'h1;
      default: column_at = 1'h0;
    endcase
  endfunction
  assign column = column_at(step_later_q);

  bee_decoder__delay_5x0 u_step_later (
    .d(step),
    .q(step_later_q)
  );
endmodule

// The bits that a word sends on. Latency 2.
module bee_decoder__message (
  input  wire clock,
  input  wire [4:0] step,
  input  wire [24:0] outcome,
  input  wire [31:0] word,
  output wire [31:0] bits
);
  reg  blank;
  reg  [31:0] sent;
  wire [31:0] mask_mask;
  wire blanks_failure_value;

  assign bits = sent;
  always @(posedge clock) blank <= blanks_failure_value & ~outcome[0];
  always @(posedge clock) sent <= blank ? 32'h0 : (word ^ mask_mask);

  bee_decoder__mask u_mask (
    .clock(clock),
    .outcome(outcome),
    .mask(mask_mask)
  );

  bee_decoder__setting_9 u_blanks_failure (
    .clock(clock),
    .step(step),
    .value(blanks_failure_value)
  );
endmodule

// A delay line for many bits. Latency 28.
module bee_decoder__wide_delay_32x28 (
  input  wire clock,
  input  wire reset,
  input  wire [31:0] d,
  output wire [31:0] q
);
  reg  [31:0] ring_0;
  reg  [4:0] tail;
  reg  [4:0] head;
  wire [31:0] flops_q;

  assign q = flops_q;
  always @(posedge clock) tail <= reset ? 5'h0 : (tail + 5'h1);
  always @(posedge clock) head <= reset ? 5'h1b : (head + 5'h1);

  (* no_rw_check, ram_style = "block" *) reg [31:0] ring_0_words [0:31];
  always @(posedge clock) ring_0_words[head] <= d;
  always @(posedge clock) ring_0 <= ring_0_words[tail];

  bee_decoder__delay_32x0 u_flops (
    .d(ring_0),
    .q(flops_q)
  );
endmodule

// The OR of the choices whose select bit is set.
module bee_decoder__and_or_16x2 (
  input  wire [1:0] choices_0,
  input  wire [1:0] choices_1,
  input  wire [1:0] choices_2,
  input  wire [1:0] choices_3,
  input  wire [1:0] choices_4,
  input  wire [1:0] choices_5,
  input  wire [1:0] choices_6,
  input  wire [1:0] choices_7,
  input  wire [1:0] choices_8,
  input  wire [1:0] choices_9,
  input  wire [1:0] choices_10,
  input  wire [1:0] choices_11,
  input  wire [1:0] choices_12,
  input  wire [1:0] choices_13,
  input  wire [1:0] choices_14,
  input  wire [1:0] choices_15,
  output wire [1:0] q
);
  wire [1:0] nodes_0;
  wire [1:0] nodes_1;
  wire [1:0] nodes_2;
  wire [1:0] nodes_3;
  wire [1:0] nodes_4;
  wire [1:0] nodes_5;
  wire [1:0] nodes_6;
  wire [1:0] nodes_7;
  wire [1:0] nodes_8;
  wire [1:0] nodes_9;
  wire [1:0] nodes_10;
  wire [1:0] nodes_11;
  wire [1:0] nodes_12;
  wire [1:0] nodes_13;
  wire [1:0] nodes_14;
  wire [1:0] nodes_15;
  wire [1:0] nodes_16;
  wire [1:0] nodes_17;
  wire [1:0] nodes_18;
  wire [1:0] nodes_19;
  wire [1:0] nodes_20;
  wire [1:0] nodes_21;
  wire [1:0] nodes_22;
  wire [1:0] nodes_23;
  wire [1:0] nodes_24;
  wire [1:0] nodes_25;
  wire [1:0] nodes_26;
  wire [1:0] nodes_27;
  wire [1:0] nodes_28;
  wire [1:0] nodes_29;
  wire [1:0] nodes_30;

  assign q = nodes_30;
  assign nodes_0 = choices_0;
  assign nodes_1 = choices_1;
  assign nodes_2 = choices_2;
  assign nodes_3 = choices_3;
  assign nodes_4 = choices_4;
  assign nodes_5 = choices_5;
  assign nodes_6 = choices_6;
  assign nodes_7 = choices_7;
  assign nodes_8 = choices_8;
  assign nodes_9 = choices_9;
  assign nodes_10 = choices_10;
  assign nodes_11 = choices_11;
  assign nodes_12 = choices_12;
  assign nodes_13 = choices_13;
  assign nodes_14 = choices_14;
  assign nodes_15 = choices_15;
  assign nodes_16 = nodes_0 | nodes_1;
  assign nodes_17 = nodes_2 | nodes_3;
  assign nodes_18 = nodes_4 | nodes_5;
  assign nodes_19 = nodes_6 | nodes_7;
  assign nodes_20 = nodes_8 | nodes_9;
  assign nodes_21 = nodes_10 | nodes_11;
  assign nodes_22 = nodes_12 | nodes_13;
  assign nodes_23 = nodes_14 | nodes_15;
  assign nodes_24 = nodes_16 | nodes_17;
  assign nodes_25 = nodes_18 | nodes_19;
  assign nodes_26 = nodes_20 | nodes_21;
  assign nodes_27 = nodes_22 | nodes_23;
  assign nodes_28 = nodes_24 | nodes_25;
  assign nodes_29 = nodes_26 | nodes_27;
  assign nodes_30 = nodes_28 | nodes_29;
endmodule

// Whether two words differ. Latency 2.
module bee_decoder__difference (
  input  wire clock,
  input  wire [31:0] a,
  input  wire [31:0] b,
  output wire differs
);
  wire [31:0] offset_x_0;
  wire [1:0] offset_0;
  wire [1:0] offset_1;
  wire [1:0] offset_2;
  wire [1:0] offset_3;
  wire [1:0] offset_4;
  wire [1:0] offset_5;
  wire [1:0] offset_6;
  wire [1:0] offset_7;
  wire [1:0] offset_8;
  wire [1:0] offset_9;
  wire [1:0] offset_10;
  wire [1:0] offset_11;
  wire [1:0] offset_12;
  wire [1:0] offset_13;
  wire [1:0] offset_14;
  wire [1:0] offset_15;
  reg  [1:0] groups;
  reg  answer;
  wire [1:0] in_each_group_q;

  assign differs = answer;
  assign offset_x_0 = a ^ b;
  assign offset_0 = {offset_x_0[16], offset_x_0[0]};
  assign offset_1 = {offset_x_0[17], offset_x_0[1]};
  assign offset_2 = {offset_x_0[18], offset_x_0[2]};
  assign offset_3 = {offset_x_0[19], offset_x_0[3]};
  assign offset_4 = {offset_x_0[20], offset_x_0[4]};
  assign offset_5 = {offset_x_0[21], offset_x_0[5]};
  assign offset_6 = {offset_x_0[22], offset_x_0[6]};
  assign offset_7 = {offset_x_0[23], offset_x_0[7]};
  assign offset_8 = {offset_x_0[24], offset_x_0[8]};
  assign offset_9 = {offset_x_0[25], offset_x_0[9]};
  assign offset_10 = {offset_x_0[26], offset_x_0[10]};
  assign offset_11 = {offset_x_0[27], offset_x_0[11]};
  assign offset_12 = {offset_x_0[28], offset_x_0[12]};
  assign offset_13 = {offset_x_0[29], offset_x_0[13]};
  assign offset_14 = {offset_x_0[30], offset_x_0[14]};
  assign offset_15 = {offset_x_0[31], offset_x_0[15]};
  always @(posedge clock) groups <= in_each_group_q;
  always @(posedge clock) answer <= |groups;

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
endmodule

// The bee decoder of one 32-bit word a clock. Latency 28.
module bee_decoder__word_decoder (
  input  wire clock,
  input  wire reset,
  input  wire [4:0] step,
  input  wire [31:0] bits,
  input  wire [31:0] grades,
  input  wire [31:0] sign,
  input  wire [127:0] magnitude,
  output wire [31:0] message_bits,
  output wire message_grade,
  output wire changed
);
  wire [31:0] hard;
  wire [24:0] outcome;
  wire [4:0] steps_0_q;
  wire [4:0] steps_1_q;
  wire [4:0] steps_3_q;
  wire [31:0] combine_0_hard;
  wire [127:0] combine_0_reliability;
  wire [31:0] combine_0_firm;
  wire [10:0] first_attempt_syndrome;
  wire [12:0] first_attempt_outcome;
  wire [10:0] syndrome_later_0_q;
  wire [12:0] first_later_0_q;
  wire [24:0] attempts_0_outcome;
  wire [31:0] planes_later_0_q;
  wire [31:0] message_bits_;
  wire grade_later_q;
  wire [31:0] bits_later_q;
  wire difference_differs;

  assign message_bits = message_bits_;
  assign message_grade = grade_later_q;
  assign changed = difference_differs;
  assign hard = combine_0_hard;
  assign outcome = attempts_0_outcome;

  bee_decoder__delay_5x2 u_steps_0 (
    .clock(clock),
    .d(step),
    .q(steps_0_q)
  );

  bee_decoder__delay_5x2 u_steps_1 (
    .clock(clock),
    .d(step),
    .q(steps_1_q)
  );

  bee_decoder__delay_5x26 u_steps_3 (
    .clock(clock),
    .d(step),
    .q(steps_3_q)
  );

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

  bee_decoder__first_attempt u_first_attempt (
    .clock(clock),
    .step(steps_0_q),
    .word(hard),
    .syndrome(first_attempt_syndrome),
    .outcome(first_attempt_outcome)
  );

  bee_decoder__delay_11x2 u_syndrome_later_0 (
    .clock(clock),
    .d(first_attempt_syndrome),
    .q(syndrome_later_0_q)
  );

  bee_decoder__delay_13x5 u_first_later_0 (
    .clock(clock),
    .d(first_attempt_outcome),
    .q(first_later_0_q)
  );

  bee_decoder__attempts u_attempts_0 (
    .clock(clock),
    .reset(reset),
    .step(steps_1_q),
    .hard(combine_0_hard),
    .reliability(combine_0_reliability),
    .firm(combine_0_firm),
    .syndrome(syndrome_later_0_q),
    .first(first_later_0_q),
    .outcome(attempts_0_outcome)
  );

  bee_decoder__wide_delay_32x25 u_planes_later_0 (
    .clock(clock),
    .reset(reset),
    .d(hard),
    .q(planes_later_0_q)
  );

  bee_decoder__message u_message (
    .clock(clock),
    .step(steps_3_q),
    .outcome(outcome),
    .word(planes_later_0_q),
    .bits(message_bits_)
  );

  bee_decoder__delay_1x2 u_grade_later (
    .clock(clock),
    .d(outcome[0]),
    .q(grade_later_q)
  );

  bee_decoder__wide_delay_32x28 u_bits_later (
    .clock(clock),
    .reset(reset),
    .d(bits),
    .q(bits_later_q)
  );

  bee_decoder__difference u_difference (
    .clock(clock),
    .a(message_bits_),
    .b(bits_later_q),
    .differs(difference_differs)
  );
endmodule

// A delay line with a reset. Latency 45.
module bee_decoder__pulse_delay_45 (
  input  wire clock,
  input  wire reset,
  input  wire d,
  output wire q
);
  reg  [44:0] line;

  assign q = line[44];
  always @(posedge clock) line <= reset ? 45'h0 : ({line[43:0], 1'b0} | {44'h0, d});
endmodule

// A delay line with a reset. Latency 1.
module bee_decoder__pulse_delay_1 (
  input  wire clock,
  input  wire reset,
  input  wire d,
  output wire q
);
  reg  line;

  assign q = line;
  always @(posedge clock) line <= ~reset & d;
endmodule

// Whether any word of the pass so far has raised its flag.
module bee_decoder__any_in_pass (
  input  wire clock,
  input  wire continues,
  input  wire flags,
  output wire any
);
  reg  earlier;

  assign any = earlier | flags;
  always @(posedge clock) earlier <= any & continues;
endmodule

// A delay line with a reset. Latency 3.
module bee_decoder__pulse_delay_3 (
  input  wire clock,
  input  wire reset,
  input  wire d,
  output wire q
);
  reg  [2:0] line;

  assign q = line[2];
  always @(posedge clock) line <= reset ? 3'h0 : ({line[1:0], 1'b0} | {2'h0, d});
endmodule

// A delay line. Latency 3.
module bee_decoder__delay_1x3 (
  input  wire clock,
  input  wire d,
  output wire q
);
  reg  stages_0;
  reg  stages_1;
  reg  stages_2;

  assign q = stages_2;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
endmodule

// A delay line. Latency 46.
module bee_decoder__delay_5x46 (
  input  wire clock,
  input  wire [4:0] d,
  output wire [4:0] q
);
  reg  [4:0] stages_0;
  reg  [4:0] stages_1;
  reg  [4:0] stages_2;
  reg  [4:0] stages_3;
  reg  [4:0] stages_4;
  reg  [4:0] stages_5;
  reg  [4:0] stages_6;
  reg  [4:0] stages_7;
  reg  [4:0] stages_8;
  reg  [4:0] stages_9;
  reg  [4:0] stages_10;
  reg  [4:0] stages_11;
  reg  [4:0] stages_12;
  reg  [4:0] stages_13;
  reg  [4:0] stages_14;
  reg  [4:0] stages_15;
  reg  [4:0] stages_16;
  reg  [4:0] stages_17;
  reg  [4:0] stages_18;
  reg  [4:0] stages_19;
  reg  [4:0] stages_20;
  reg  [4:0] stages_21;
  reg  [4:0] stages_22;
  reg  [4:0] stages_23;
  reg  [4:0] stages_24;
  reg  [4:0] stages_25;
  reg  [4:0] stages_26;
  reg  [4:0] stages_27;
  reg  [4:0] stages_28;
  reg  [4:0] stages_29;
  reg  [4:0] stages_30;
  reg  [4:0] stages_31;
  reg  [4:0] stages_32;
  reg  [4:0] stages_33;
  reg  [4:0] stages_34;
  reg  [4:0] stages_35;
  reg  [4:0] stages_36;
  reg  [4:0] stages_37;
  reg  [4:0] stages_38;
  reg  [4:0] stages_39;
  reg  [4:0] stages_40;
  reg  [4:0] stages_41;
  reg  [4:0] stages_42;
  reg  [4:0] stages_43;
  reg  [4:0] stages_44;
  reg  [4:0] stages_45;

  assign q = stages_45;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
  always @(posedge clock) stages_4 <= stages_3;
  always @(posedge clock) stages_5 <= stages_4;
  always @(posedge clock) stages_6 <= stages_5;
  always @(posedge clock) stages_7 <= stages_6;
  always @(posedge clock) stages_8 <= stages_7;
  always @(posedge clock) stages_9 <= stages_8;
  always @(posedge clock) stages_10 <= stages_9;
  always @(posedge clock) stages_11 <= stages_10;
  always @(posedge clock) stages_12 <= stages_11;
  always @(posedge clock) stages_13 <= stages_12;
  always @(posedge clock) stages_14 <= stages_13;
  always @(posedge clock) stages_15 <= stages_14;
  always @(posedge clock) stages_16 <= stages_15;
  always @(posedge clock) stages_17 <= stages_16;
  always @(posedge clock) stages_18 <= stages_17;
  always @(posedge clock) stages_19 <= stages_18;
  always @(posedge clock) stages_20 <= stages_19;
  always @(posedge clock) stages_21 <= stages_20;
  always @(posedge clock) stages_22 <= stages_21;
  always @(posedge clock) stages_23 <= stages_22;
  always @(posedge clock) stages_24 <= stages_23;
  always @(posedge clock) stages_25 <= stages_24;
  always @(posedge clock) stages_26 <= stages_25;
  always @(posedge clock) stages_27 <= stages_26;
  always @(posedge clock) stages_28 <= stages_27;
  always @(posedge clock) stages_29 <= stages_28;
  always @(posedge clock) stages_30 <= stages_29;
  always @(posedge clock) stages_31 <= stages_30;
  always @(posedge clock) stages_32 <= stages_31;
  always @(posedge clock) stages_33 <= stages_32;
  always @(posedge clock) stages_34 <= stages_33;
  always @(posedge clock) stages_35 <= stages_34;
  always @(posedge clock) stages_36 <= stages_35;
  always @(posedge clock) stages_37 <= stages_36;
  always @(posedge clock) stages_38 <= stages_37;
  always @(posedge clock) stages_39 <= stages_38;
  always @(posedge clock) stages_40 <= stages_39;
  always @(posedge clock) stages_41 <= stages_40;
  always @(posedge clock) stages_42 <= stages_41;
  always @(posedge clock) stages_43 <= stages_42;
  always @(posedge clock) stages_44 <= stages_43;
  always @(posedge clock) stages_45 <= stages_44;
endmodule

// A delay line. Latency 46.
module bee_decoder__delay_16x46 (
  input  wire clock,
  input  wire [15:0] d,
  output wire [15:0] q
);
  reg  [15:0] stages_0;
  reg  [15:0] stages_1;
  reg  [15:0] stages_2;
  reg  [15:0] stages_3;
  reg  [15:0] stages_4;
  reg  [15:0] stages_5;
  reg  [15:0] stages_6;
  reg  [15:0] stages_7;
  reg  [15:0] stages_8;
  reg  [15:0] stages_9;
  reg  [15:0] stages_10;
  reg  [15:0] stages_11;
  reg  [15:0] stages_12;
  reg  [15:0] stages_13;
  reg  [15:0] stages_14;
  reg  [15:0] stages_15;
  reg  [15:0] stages_16;
  reg  [15:0] stages_17;
  reg  [15:0] stages_18;
  reg  [15:0] stages_19;
  reg  [15:0] stages_20;
  reg  [15:0] stages_21;
  reg  [15:0] stages_22;
  reg  [15:0] stages_23;
  reg  [15:0] stages_24;
  reg  [15:0] stages_25;
  reg  [15:0] stages_26;
  reg  [15:0] stages_27;
  reg  [15:0] stages_28;
  reg  [15:0] stages_29;
  reg  [15:0] stages_30;
  reg  [15:0] stages_31;
  reg  [15:0] stages_32;
  reg  [15:0] stages_33;
  reg  [15:0] stages_34;
  reg  [15:0] stages_35;
  reg  [15:0] stages_36;
  reg  [15:0] stages_37;
  reg  [15:0] stages_38;
  reg  [15:0] stages_39;
  reg  [15:0] stages_40;
  reg  [15:0] stages_41;
  reg  [15:0] stages_42;
  reg  [15:0] stages_43;
  reg  [15:0] stages_44;
  reg  [15:0] stages_45;

  assign q = stages_45;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
  always @(posedge clock) stages_4 <= stages_3;
  always @(posedge clock) stages_5 <= stages_4;
  always @(posedge clock) stages_6 <= stages_5;
  always @(posedge clock) stages_7 <= stages_6;
  always @(posedge clock) stages_8 <= stages_7;
  always @(posedge clock) stages_9 <= stages_8;
  always @(posedge clock) stages_10 <= stages_9;
  always @(posedge clock) stages_11 <= stages_10;
  always @(posedge clock) stages_12 <= stages_11;
  always @(posedge clock) stages_13 <= stages_12;
  always @(posedge clock) stages_14 <= stages_13;
  always @(posedge clock) stages_15 <= stages_14;
  always @(posedge clock) stages_16 <= stages_15;
  always @(posedge clock) stages_17 <= stages_16;
  always @(posedge clock) stages_18 <= stages_17;
  always @(posedge clock) stages_19 <= stages_18;
  always @(posedge clock) stages_20 <= stages_19;
  always @(posedge clock) stages_21 <= stages_20;
  always @(posedge clock) stages_22 <= stages_21;
  always @(posedge clock) stages_23 <= stages_22;
  always @(posedge clock) stages_24 <= stages_23;
  always @(posedge clock) stages_25 <= stages_24;
  always @(posedge clock) stages_26 <= stages_25;
  always @(posedge clock) stages_27 <= stages_26;
  always @(posedge clock) stages_28 <= stages_27;
  always @(posedge clock) stages_29 <= stages_28;
  always @(posedge clock) stages_30 <= stages_29;
  always @(posedge clock) stages_31 <= stages_30;
  always @(posedge clock) stages_32 <= stages_31;
  always @(posedge clock) stages_33 <= stages_32;
  always @(posedge clock) stages_34 <= stages_33;
  always @(posedge clock) stages_35 <= stages_34;
  always @(posedge clock) stages_36 <= stages_35;
  always @(posedge clock) stages_37 <= stages_36;
  always @(posedge clock) stages_38 <= stages_37;
  always @(posedge clock) stages_39 <= stages_38;
  always @(posedge clock) stages_40 <= stages_39;
  always @(posedge clock) stages_41 <= stages_40;
  always @(posedge clock) stages_42 <= stages_41;
  always @(posedge clock) stages_43 <= stages_42;
  always @(posedge clock) stages_44 <= stages_43;
  always @(posedge clock) stages_45 <= stages_44;
endmodule

// 1 word decoder(s), and the verdicts on each pass. Latency 46 from the announcement.
module bee_decoder__lanes (
  input  wire clock,
  input  wire reset,
  input  wire valid,
  input  wire [4:0] step,
  input  wire [15:0] frame,
  input  wire [31:0] bits_0,
  input  wire [31:0] sign_0,
  input  wire [127:0] magnitude_0,
  input  wire [31:0] grades_0,
  output wire result_valid,
  output wire result_last,
  output wire [4:0] result_beat,
  output wire [4:0] result_step,
  output wire [31:0] result_0,
  output wire result_grades,
  output wire failing,
  output wire done,
  output wire failed,
  output wire changed,
  output wire trace_valid,
  output wire [15:0] trace_frame,
  output wire [15:0] trace_pass,
  output wire [4:0] trace_beat,
  output wire [31:0] trace_bits,
  output wire trace_grade
);
  wire [31:0] lane_bits;
  wire [31:0] lane_sign;
  wire [127:0] lane_magnitude;
  wire [31:0] lane_grades;
  wire [31:0] part;
  wire grade_planes;
  reg  [4:0] beat_later;
  reg  is_last;
  wire failures_x_0;
  wire failures;
  wire changes;
  reg  changed_later;
  wire traced;
  wire [31:0] traced_bits_x_0;
  wire [31:0] traced_bits;
  wire traced_grades_x_0;
  wire traced_grades;
  wire [4:0] step_ahead_q;
  wire [31:0] words_0_message_bits;
  wire words_0_message_grade;
  wire words_0_changed;
  wire valid_early_q;
  wire valid_later_q;
  wire [4:0] beat_early_value;
  wire beat_early_last;
  wire any_failure_any;
  wire any_change_any;
  wire continues_later_q;
  wire done_later_q;
  wire failed_later_q;
  wire [4:0] step_later_q;
  wire [15:0] frame_later_q;

  assign result_valid = valid_later_q;
  assign result_last = valid_later_q & is_last;
  assign result_beat = beat_later;
  assign result_step = step_later_q;
  assign result_0 = part;
  assign result_grades = grade_planes;
  assign failing = any_failure_any;
  assign done = done_later_q;
  assign failed = failed_later_q;
  assign changed = changed_later;
  assign trace_valid = traced;
  assign trace_frame = frame_later_q & {16{traced}};
  assign trace_pass = {11'h0, step_later_q & {5{traced}}};
  assign trace_beat = beat_later & {5{traced}};
  assign trace_bits = traced_bits;
  assign trace_grade = traced_grades;
  assign lane_bits = bits_0;
  assign lane_sign = sign_0;
  assign lane_magnitude = magnitude_0;
  assign lane_grades = grades_0;
  assign part = words_0_message_bits;
  assign grade_planes = words_0_message_grade;
  always @(posedge clock) beat_later <= beat_early_value;
  always @(posedge clock) is_last <= beat_early_last;
  assign failures_x_0 = ~words_0_message_grade;
  assign failures = failures_x_0;
  assign changes = words_0_changed;
  always @(posedge clock) changed_later <= any_change_any;
  assign traced = valid_later_q & (step_later_q < 5'h18);
  assign traced_bits_x_0 = words_0_message_bits & {32{traced}};
  assign traced_bits = traced_bits_x_0;
  assign traced_grades_x_0 = words_0_message_grade & traced;
  assign traced_grades = traced_grades_x_0;

  bee_decoder__delay_5x17 u_step_ahead (
    .clock(clock),
    .d(step),
    .q(step_ahead_q)
  );

  bee_decoder__word_decoder u_words_0 (
    .clock(clock),
    .reset(reset),
    .step(step_ahead_q),
    .bits(lane_bits),
    .grades(lane_grades),
    .sign(lane_sign),
    .magnitude(lane_magnitude),
    .message_bits(words_0_message_bits),
    .message_grade(words_0_message_grade),
    .changed(words_0_changed)
  );

  bee_decoder__pulse_delay_45 u_valid_early (
    .clock(clock),
    .reset(reset),
    .d(valid),
    .q(valid_early_q)
  );

  bee_decoder__pulse_delay_1 u_valid_later (
    .clock(clock),
    .reset(reset),
    .d(valid_early_q),
    .q(valid_later_q)
  );

  bee_decoder__counter_32_2 u_beat_early (
    .clock(clock),
    .clear(reset),
    .advance(valid_early_q),
    .value(beat_early_value),
    .last(beat_early_last)
  );

  bee_decoder__any_in_pass u_any_failure (
    .clock(clock),
    .continues(valid_later_q & ~is_last),
    .flags(failures),
    .any(any_failure_any)
  );

  bee_decoder__any_in_pass u_any_change (
    .clock(clock),
    .continues(continues_later_q),
    .flags(changes),
    .any(any_change_any)
  );

  bee_decoder__pulse_delay_2 u_continues_later (
    .clock(clock),
    .reset(reset),
    .d(valid_later_q & ~is_last),
    .q(continues_later_q)
  );

  bee_decoder__pulse_delay_3 u_done_later (
    .clock(clock),
    .reset(reset),
    .d(result_last),
    .q(done_later_q)
  );

  bee_decoder__delay_1x3 u_failed_later (
    .clock(clock),
    .d(any_failure_any),
    .q(failed_later_q)
  );

  bee_decoder__delay_5x46 u_step_later (
    .clock(clock),
    .d(step),
    .q(step_later_q)
  );

  bee_decoder__delay_16x46 u_frame_later (
    .clock(clock),
    .d(frame),
    .q(frame_later_q)
  );
endmodule

// A queue of 32 words, with a registered output.
module bee_decoder__fifo (
  input  wire clock,
  input  wire reset,
  input  wire push,
  input  wire [33:0] d,
  output wire empty,
  output wire [33:0] q,
  output wire valid,
  input  wire ready
);
  reg  [5:0] head;
  reg  [5:0] tail;
  reg  [33:0] words;
  wire advance;
  reg  fetched;
  reg  offered;
  reg  [33:0] offer;

  assign empty = head == tail;
  assign q = offer;
  assign valid = offered;
  always @(posedge clock) head <= reset ? 6'h0 : push ? (head + 6'h1) : head;
  always @(posedge clock) tail <= reset ? 6'h0 : (advance & ~empty) ? (tail + 6'h1) : tail;
  assign advance = ~offered | ready;
  always @(posedge clock) fetched <= ~reset & (advance ? ~empty : fetched);
  always @(posedge clock) offered <= ~reset & (advance ? fetched : offered);
  always @(posedge clock) offer <= (reset | (advance & ~fetched)) ? 34'h0 : advance ? words : offer;

  (* no_rw_check *) reg [33:0] words_words [0:31];
  always @(posedge clock) if (push) words_words[head[4:0]] <= d;
  always @(posedge clock) if (advance) words <= words_words[tail[4:0]];
endmodule

// Buffers one decoded frame for the output port.
module bee_decoder__outlet (
  input  wire clock,
  input  wire reset,
  input  wire valid,
  input  wire [4:0] beat,
  input  wire [31:0] rows,
  input  wire failing,
  output wire free,
  output wire [31:0] bits_tdata,
  output wire bits_tvalid,
  input  wire bits_tready,
  output wire bits_tlast,
  output wire tuser
);
  wire is_last;
  wire [31:0] entry_x_0;
  wire entry_x_2;
  wire [33:0] entry;
  reg  pushing;
  reg  [33:0] pushed;
  wire [31:0] field_0;
  wire field_1;
  wire field_2;
  reg  is_free;
  wire fifo_empty;
  wire [33:0] fifo_q;
  wire fifo_valid;

  assign free = is_free;
  assign bits_tdata = field_0;
  assign bits_tvalid = fifo_valid;
  assign bits_tlast = field_1;
  assign tuser = field_2;
  assign is_last = beat == 5'h1f;
  assign entry_x_0 = rows;
  assign entry_x_2 = is_last & failing;
  assign entry = {entry_x_2, is_last, entry_x_0};
  always @(posedge clock) pushing <= ~reset & valid;
  always @(posedge clock) pushed <= entry;
  assign field_0 = fifo_q[31:0];
  assign field_1 = fifo_q[32];
  assign field_2 = fifo_q[33];
  always @(posedge clock) is_free <= fifo_empty;

  bee_decoder__fifo u_fifo (
    .clock(clock),
    .reset(reset),
    .push(pushing),
    .d(pushed),
    .empty(fifo_empty),
    .q(fifo_q),
    .valid(fifo_valid),
    .ready(bits_tready)
  );
endmodule

// A delay line. Latency 46.
module bee_decoder__delay_1x46 (
  input  wire clock,
  input  wire d,
  output wire q
);
  reg  stages_0;
  reg  stages_1;
  reg  stages_2;
  reg  stages_3;
  reg  stages_4;
  reg  stages_5;
  reg  stages_6;
  reg  stages_7;
  reg  stages_8;
  reg  stages_9;
  reg  stages_10;
  reg  stages_11;
  reg  stages_12;
  reg  stages_13;
  reg  stages_14;
  reg  stages_15;
  reg  stages_16;
  reg  stages_17;
  reg  stages_18;
  reg  stages_19;
  reg  stages_20;
  reg  stages_21;
  reg  stages_22;
  reg  stages_23;
  reg  stages_24;
  reg  stages_25;
  reg  stages_26;
  reg  stages_27;
  reg  stages_28;
  reg  stages_29;
  reg  stages_30;
  reg  stages_31;
  reg  stages_32;
  reg  stages_33;
  reg  stages_34;
  reg  stages_35;
  reg  stages_36;
  reg  stages_37;
  reg  stages_38;
  reg  stages_39;
  reg  stages_40;
  reg  stages_41;
  reg  stages_42;
  reg  stages_43;
  reg  stages_44;
  reg  stages_45;

  assign q = stages_45;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
  always @(posedge clock) stages_4 <= stages_3;
  always @(posedge clock) stages_5 <= stages_4;
  always @(posedge clock) stages_6 <= stages_5;
  always @(posedge clock) stages_7 <= stages_6;
  always @(posedge clock) stages_8 <= stages_7;
  always @(posedge clock) stages_9 <= stages_8;
  always @(posedge clock) stages_10 <= stages_9;
  always @(posedge clock) stages_11 <= stages_10;
  always @(posedge clock) stages_12 <= stages_11;
  always @(posedge clock) stages_13 <= stages_12;
  always @(posedge clock) stages_14 <= stages_13;
  always @(posedge clock) stages_15 <= stages_14;
  always @(posedge clock) stages_16 <= stages_15;
  always @(posedge clock) stages_17 <= stages_16;
  always @(posedge clock) stages_18 <= stages_17;
  always @(posedge clock) stages_19 <= stages_18;
  always @(posedge clock) stages_20 <= stages_19;
  always @(posedge clock) stages_21 <= stages_20;
  always @(posedge clock) stages_22 <= stages_21;
  always @(posedge clock) stages_23 <= stages_22;
  always @(posedge clock) stages_24 <= stages_23;
  always @(posedge clock) stages_25 <= stages_24;
  always @(posedge clock) stages_26 <= stages_25;
  always @(posedge clock) stages_27 <= stages_26;
  always @(posedge clock) stages_28 <= stages_27;
  always @(posedge clock) stages_29 <= stages_28;
  always @(posedge clock) stages_30 <= stages_29;
  always @(posedge clock) stages_31 <= stages_30;
  always @(posedge clock) stages_32 <= stages_31;
  always @(posedge clock) stages_33 <= stages_32;
  always @(posedge clock) stages_34 <= stages_33;
  always @(posedge clock) stages_35 <= stages_34;
  always @(posedge clock) stages_36 <= stages_35;
  always @(posedge clock) stages_37 <= stages_36;
  always @(posedge clock) stages_38 <= stages_37;
  always @(posedge clock) stages_39 <= stages_38;
  always @(posedge clock) stages_40 <= stages_39;
  always @(posedge clock) stages_41 <= stages_40;
  always @(posedge clock) stages_42 <= stages_41;
  always @(posedge clock) stages_43 <= stages_42;
  always @(posedge clock) stages_44 <= stages_43;
  always @(posedge clock) stages_45 <= stages_44;
endmodule

// Decodes product frames, up to 2 at a time, and delivers them in order.
module bee_decoder__engine (
  input  wire clock,
  input  wire reset,
  input  wire [159:0] llrs_tdata,
  input  wire llrs_tvalid,
  output wire llrs_tready,
  input  wire llrs_tlast,
  output wire [31:0] bits_tdata,
  output wire bits_tvalid,
  input  wire bits_tready,
  output wire bits_tlast,
  output wire fails,
  output wire trace_valid,
  output wire [15:0] trace_frame,
  output wire [15:0] trace_pass,
  output wire [4:0] trace_beat,
  output wire [31:0] trace_bits,
  output wire trace_grade
);
  wire loader_llrs_tready;
  wire loader_slot;
  wire loader_store_enable;
  wire [1:0] loader_store_page;
  wire [2:0] loader_store_plane;
  wire [4:0] loader_store_beat;
  wire [31:0] loader_store_bits;
  wire loader_loaded;
  wire schedule_room;
  wire schedule_valid;
  wire [4:0] schedule_beat;
  wire schedule_slot;
  wire [4:0] schedule_step;
  wire [15:0] schedule_frame;
  wire schedule_suspect;
  wire [31:0] memory_bits;
  wire [31:0] memory_sign;
  wire [127:0] memory_magnitude;
  wire [31:0] memory_grades;
  wire lanes_result_valid;
  wire lanes_result_last;
  wire [4:0] lanes_result_beat;
  wire [4:0] lanes_result_step;
  wire [31:0] lanes_result_0;
  wire lanes_result_grades;
  wire lanes_failing;
  wire lanes_done;
  wire lanes_failed;
  wire lanes_changed;
  wire lanes_trace_valid;
  wire [15:0] lanes_trace_frame;
  wire [15:0] lanes_trace_pass;
  wire [4:0] lanes_trace_beat;
  wire [31:0] lanes_trace_bits;
  wire lanes_trace_grade;
  wire outlet_free;
  wire [31:0] outlet_bits_tdata;
  wire outlet_bits_tvalid;
  wire outlet_bits_tlast;
  wire outlet_tuser;
  wire slot_q;
  wire done_slot_q;

  assign llrs_tready = loader_llrs_tready;
  assign bits_tdata = outlet_bits_tdata;
  assign bits_tvalid = outlet_bits_tvalid;
  assign bits_tlast = outlet_bits_tlast;
  assign fails = outlet_tuser;
  assign trace_valid = lanes_trace_valid;
  assign trace_frame = lanes_trace_frame;
  assign trace_pass = lanes_trace_pass;
  assign trace_beat = lanes_trace_beat;
  assign trace_bits = lanes_trace_bits;
  assign trace_grade = lanes_trace_grade;

  bee_decoder__loader u_loader (
    .clock(clock),
    .reset(reset),
    .llrs_tdata(llrs_tdata),
    .llrs_tvalid(llrs_tvalid),
    .llrs_tready(loader_llrs_tready),
    .llrs_tlast(llrs_tlast),
    .room(schedule_room),
    .slot(loader_slot),
    .store_enable(loader_store_enable),
    .store_page(loader_store_page),
    .store_plane(loader_store_plane),
    .store_beat(loader_store_beat),
    .store_bits(loader_store_bits),
    .loaded(loader_loaded)
  );

  bee_decoder__schedule u_schedule (
    .clock(clock),
    .reset(reset),
    .load_slot(loader_slot),
    .loaded(loader_loaded),
    .room(schedule_room),
    .outlet_free(outlet_free),
    .done(lanes_done),
    .done_slot(done_slot_q),
    .failed(lanes_failed),
    .changed(lanes_changed),
    .valid(schedule_valid),
    .beat(schedule_beat),
    .slot(schedule_slot),
    .step(schedule_step),
    .frame(schedule_frame),
    .result_slot(slot_q),
    .suspect(schedule_suspect)
  );

  bee_decoder__word_memory u_memory (
    .clock(clock),
    .load_enable(loader_store_enable),
    .load_page(loader_store_page),
    .load_plane(loader_store_plane),
    .load_beat(loader_store_beat),
    .load_bits(loader_store_bits),
    .read_page({schedule_slot, 1'b0} | {1'b0, schedule_step[0]}),
    .read_beat(schedule_beat),
    .bits(memory_bits),
    .sign(memory_sign),
    .magnitude(memory_magnitude),
    .grades(memory_grades),
    .write(lanes_result_valid),
    .write_last(lanes_result_last),
    .write_page({slot_q, 1'b0} | {1'b0, ~lanes_result_step[0]}),
    .write_beat(lanes_result_beat),
    .crossing(lanes_result_0),
    .crossing_grades(lanes_result_grades)
  );

  bee_decoder__lanes u_lanes (
    .clock(clock),
    .reset(reset),
    .valid(schedule_valid),
    .step(schedule_step),
    .frame(schedule_frame),
    .bits_0(memory_bits),
    .sign_0(memory_sign),
    .magnitude_0(memory_magnitude),
    .grades_0(memory_grades),
    .result_valid(lanes_result_valid),
    .result_last(lanes_result_last),
    .result_beat(lanes_result_beat),
    .result_step(lanes_result_step),
    .result_0(lanes_result_0),
    .result_grades(lanes_result_grades),
    .failing(lanes_failing),
    .done(lanes_done),
    .failed(lanes_failed),
    .changed(lanes_changed),
    .trace_valid(lanes_trace_valid),
    .trace_frame(lanes_trace_frame),
    .trace_pass(lanes_trace_pass),
    .trace_beat(lanes_trace_beat),
    .trace_bits(lanes_trace_bits),
    .trace_grade(lanes_trace_grade)
  );

  bee_decoder__outlet u_outlet (
    .clock(clock),
    .reset(reset),
    .valid(lanes_result_valid & (lanes_result_step == 5'h18)),
    .beat(lanes_result_beat),
    .rows(lanes_result_0),
    .failing(lanes_failing | schedule_suspect),
    .free(outlet_free),
    .bits_tdata(outlet_bits_tdata),
    .bits_tvalid(outlet_bits_tvalid),
    .bits_tready(bits_tready),
    .bits_tlast(outlet_bits_tlast),
    .tuser(outlet_tuser)
  );

  bee_decoder__delay_1x46 u_slot (
    .clock(clock),
    .d(schedule_slot),
    .q(slot_q)
  );

  bee_decoder__delay_1x3 u_done_slot (
    .clock(clock),
    .d(slot_q),
    .q(done_slot_q)
  );
endmodule

// The bee decoder of a product code, on AXI4-Stream.
module bee_decoder (
  input  wire clk,
  input  wire rst,
  input  wire [159:0] s_axis_tdata,
  input  wire s_axis_tvalid,
  output wire s_axis_tready,
  input  wire s_axis_tlast,
  output wire [31:0] m_axis_tdata,
  output wire m_axis_tvalid,
  input  wire m_axis_tready,
  output wire m_axis_tlast,
  output wire m_axis_tuser,
  output wire framing_error,
  output wire trace_valid,
  output wire [15:0] trace_frame,
  output wire [15:0] trace_pass,
  output wire [4:0] trace_beat,
  output wire [31:0] trace_bits,
  output wire trace_grade
);
  wire has_room_0;
  wire traces_0;
  wire [15:0] traces_1;
  wire [15:0] traces_2;
  wire [4:0] traces_3;
  wire [31:0] traces_4;
  wire traces_5;
  wire framer_closes;
  wire framer_error;
  wire engines_0_llrs_tready;
  wire [31:0] engines_0_bits_tdata;
  wire engines_0_bits_tvalid;
  wire engines_0_bits_tlast;
  wire engines_0_fails;
  wire engines_0_trace_valid;
  wire [15:0] engines_0_trace_frame;
  wire [15:0] engines_0_trace_pass;
  wire [4:0] engines_0_trace_beat;
  wire [31:0] engines_0_trace_bits;
  wire engines_0_trace_grade;

  assign s_axis_tready = has_room_0 & ~rst;
  assign m_axis_tdata = engines_0_bits_tdata;
  assign m_axis_tvalid = engines_0_bits_tvalid;
  assign m_axis_tlast = engines_0_bits_tlast;
  assign m_axis_tuser = engines_0_fails;
  assign framing_error = framer_error;
  assign trace_valid = traces_0;
  assign trace_frame = traces_1;
  assign trace_pass = traces_2;
  assign trace_beat = traces_3;
  assign trace_bits = traces_4;
  assign trace_grade = traces_5;
  assign has_room_0 = engines_0_llrs_tready;
  assign traces_0 = engines_0_trace_valid;
  assign traces_1 = engines_0_trace_frame;
  assign traces_2 = engines_0_trace_pass;
  assign traces_3 = engines_0_trace_beat;
  assign traces_4 = engines_0_trace_bits;
  assign traces_5 = engines_0_trace_grade;

  bee_decoder__framer u_framer (
    .clock(clk),
    .reset(rst),
    .take(s_axis_tvalid & s_axis_tready),
    .tlast(s_axis_tlast),
    .closes(framer_closes),
    .error(framer_error)
  );

  bee_decoder__engine u_engines_0 (
    .clock(clk),
    .reset(rst),
    .llrs_tdata(s_axis_tdata),
    .llrs_tvalid(s_axis_tvalid),
    .llrs_tready(engines_0_llrs_tready),
    .llrs_tlast(s_axis_tlast),
    .bits_tdata(engines_0_bits_tdata),
    .bits_tvalid(engines_0_bits_tvalid),
    .bits_tready(m_axis_tready),
    .bits_tlast(engines_0_bits_tlast),
    .fails(engines_0_fails),
    .trace_valid(engines_0_trace_valid),
    .trace_frame(engines_0_trace_frame),
    .trace_pass(engines_0_trace_pass),
    .trace_beat(engines_0_trace_beat),
    .trace_bits(engines_0_trace_bits),
    .trace_grade(engines_0_trace_grade)
  );

  wire unused = &{1'b0, framer_closes};
endmodule

`default_nettype wire
