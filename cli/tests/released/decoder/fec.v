// Decoder: ibdd on the (21,11,2) product code, rate 0.274, bpsk, 3-bit LLRs
//
// Written by bee 0.1.0:
//   bee generate --out . \
//     --core decoder --name fec --structure product --code 21,11,2 --decoder ibdd \
//     --iterations 10 --tail 2 --window 7 --llr-bits 3 --llr-step 0.75 \
//     --float false --early-stop true --test-bits 2 --modulation bpsk --lanes 1 \
//     --engines 1
//
// The top module is fec, at the end of this file.
//   in       1  clk            the only clock
//   in       1  rst            synchronous, active high; one clock is enough
//   in      64  s_axis_tdata   LLR j at [j*3 +: 3], j < 21; zeros from bit 63
//   in       1  s_axis_tvalid  a beat is offered
//   out      1  s_axis_tready  an offered beat is taken
//   in       1  s_axis_tlast   on the last of a frame's 21 beats
//   out     24  m_axis_tdata   decoded code bit j at [j], j < 21; zeros from bit 21
//   out      1  m_axis_tvalid  a beat is offered
//   in       1  m_axis_tready  an offered beat is taken
//   out      1  m_axis_tlast   on the last of a frame's 21 beats
//   out      1  m_axis_tuser   with tlast: this frame fails its parity checks
//   out      1  framing_error  the last frame to come in had a wrong tlast
//   out      1  trace_valid    messages are shown; otherwise the trace port is all zeros
//   out     16  trace_frame    the frame's number since reset
//   out     16  trace_pass     the half-iteration: even for rows, odd for columns
//   out      5  trace_beat     lane l shows word trace_beat * lanes + l
//   out     21  trace_bits     each lane's message, 21 bits
//   out      1  trace_grade    each lane's grade: 0 for a failure
//
// A frame is 21 rows of 21 code bits. Its information is bits 0 to 10 of rows 0 to 10.
// Row 0 goes first. Position 0 of a word is the highest power of x; parity comes last.
// An LLR is floor(llr / 0.75), held to -4..3, in two's complement. Positive means 0.

`timescale 1ns / 1ps
`default_nettype none

// Counts modulo 21.
module fec__counter_21 (
  input  wire clock,
  input  wire clear,
  input  wire advance,
  output wire last
);
  reg  [4:0] count;
  reg  at_top;

  assign last = at_top;
  always @(posedge clock) count <= (clear | (advance & at_top)) ? 5'h0 : advance ? (count + 5'h1) : count;
  always @(posedge clock) at_top <= ~(clear | (advance & at_top)) & (advance ? (count == 5'h13) : at_top);
endmodule

// Ends a frame at tlast or after 21 beats, and flags a wrong tlast.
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

  fec__counter_21 u_beats (
    .clock(clock),
    .clear(reset | (take & tlast)),
    .advance(take),
    .last(beats_last)
  );
endmodule

// Counts modulo 21.
module fec__counter_21_2 (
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
  always @(posedge clock) at_top <= ~(clear | (advance & at_top)) & (advance ? (count == 5'h13) : at_top);
endmodule

// Ends a frame at tlast or after 21 beats, and flags a wrong tlast.
module fec__framer_2 (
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

  fec__counter_21_2 u_beats (
    .clock(clock),
    .clear(reset | (take & tlast)),
    .advance(take),
    .value(beats_value),
    .last(beats_last)
  );
endmodule

// A beat of LLRs as 1 bit plane(s), one a clock, the sign first.
module fec__serialiser (
  input  wire clock,
  input  wire reset,
  input  wire [62:0] llrs,
  input  wire take,
  input  wire [4:0] beat,
  output wire valid,
  output wire [4:0] held_beat,
  output wire [20:0] bits
);
  wire [20:0] incoming;
  reg  [20:0] queue_0;
  reg  [4:0] beat_number;
  reg  busy;

  assign valid = busy;
  assign held_beat = beat_number;
  assign bits = queue_0;
  assign incoming = {llrs[62], llrs[59], llrs[56], llrs[53], llrs[50], llrs[47], llrs[44], llrs[41], llrs[38],
      llrs[35], llrs[32], llrs[29], llrs[26], llrs[23], llrs[20], llrs[17], llrs[14], llrs[11], llrs[8],
      llrs[5], llrs[2]};
  always @(posedge clock) queue_0 <= incoming;
  always @(posedge clock) beat_number <= beat;
  always @(posedge clock) busy <= ~reset & take;

  wire unused = &{1'b0, llrs[1:0], llrs[4:3], llrs[7:6], llrs[10:9], llrs[13:12], llrs[16:15], llrs[19:18],
      llrs[22:21], llrs[25:24], llrs[28:27], llrs[31:30], llrs[34:33], llrs[37:36], llrs[40:39], llrs[43:42],
      llrs[46:45], llrs[49:48], llrs[52:51], llrs[55:54], llrs[58:57], llrs[61:60]};
endmodule

// A delay line with a reset. Latency 3.
module fec__pulse_delay_3 (
  input  wire clock,
  input  wire reset,
  input  wire d,
  output wire q
);
  reg  [2:0] line;

  assign q = line[2];
  always @(posedge clock) line <= reset ? 3'h0 : ({line[1:0], 1'b0} | {2'h0, d});
endmodule

// A delay line with a reset. Latency 2.
module fec__pulse_delay_2 (
  input  wire clock,
  input  wire reset,
  output wire q
);
  reg  [1:0] line;

  assign q = line[1];
  always @(posedge clock) line <= reset ? 2'h0 : {line[0], 1'b0};
endmodule

// Counts modulo 2.
module fec__counter_2 (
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
module fec__loader (
  input  wire clock,
  input  wire reset,
  input  wire [62:0] llrs_tdata,
  input  wire llrs_tvalid,
  output wire llrs_tready,
  input  wire llrs_tlast,
  input  wire room,
  output wire slot,
  output wire store_enable,
  output wire [1:0] store_page,
  output wire [4:0] store_beat,
  output wire [20:0] store_bits,
  output wire loaded
);
  reg  closed;
  reg  whole;
  reg  finished;
  reg  enable;
  reg  [4:0] beat;
  reg  [20:0] bits;
  wire [4:0] framer_beat;
  wire framer_closes;
  wire framer_completes;
  wire serialiser_valid;
  wire [4:0] serialiser_held_beat;
  wire [20:0] serialiser_bits;
  wire rows_stored_q;
  wire columns_stored_q;
  wire slots_value;

  assign llrs_tready = room & ~closed;
  assign slot = slots_value;
  assign store_enable = enable;
  assign store_page = {slots_value, 1'b0};
  assign store_beat = beat;
  assign store_bits = bits;
  assign loaded = finished & whole;
  always @(posedge clock) closed <= ~(reset | finished) & (framer_closes | closed);
  always @(posedge clock) whole <= framer_closes ? framer_completes : whole;
  always @(posedge clock) finished <= ~reset & (columns_stored_q | rows_stored_q);
  always @(posedge clock) enable <= serialiser_valid;
  always @(posedge clock) beat <= serialiser_held_beat;
  always @(posedge clock) bits <= serialiser_bits;

  fec__framer_2 u_framer (
    .clock(clock),
    .reset(reset),
    .take(llrs_tvalid & llrs_tready),
    .tlast(llrs_tlast),
    .beat(framer_beat),
    .closes(framer_closes),
    .completes(framer_completes)
  );

  fec__serialiser u_serialiser (
    .clock(clock),
    .reset(reset),
    .llrs(llrs_tdata),
    .take(llrs_tvalid & llrs_tready),
    .beat(framer_beat),
    .valid(serialiser_valid),
    .held_beat(serialiser_held_beat),
    .bits(serialiser_bits)
  );

  fec__pulse_delay_3 u_rows_stored (
    .clock(clock),
    .reset(reset),
    .d(framer_closes),
    .q(rows_stored_q)
  );

  fec__pulse_delay_2 u_columns_stored (
    .clock(clock),
    .reset(reset),
    .q(columns_stored_q)
  );

  fec__counter_2 u_slots (
    .clock(clock),
    .clear(reset),
    .advance(loaded),
    .value(slots_value)
  );
endmodule

// Takes one frame through passes 0 to 24, the last of which delivers it.
module fec__slot (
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

// Counts modulo 32.
module fec__counter_32 (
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

// Grants ready passes round robin, and runs each for 32 beats.
module fec__issuer (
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

  fec__counter_32 u_beats (
    .clock(clock),
    .clear(reset),
    .advance(running),
    .value(beats_value),
    .last(beats_last)
  );
endmodule

// The OR of the choices whose select bit is set.
module fec__and_or_2x22 (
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
module fec__schedule (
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

  fec__slot u_slots_0 (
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

  fec__slot u_slots_1 (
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

  fec__counter_2 u_oldest (
    .clock(clock),
    .clear(reset),
    .advance(|deliveries),
    .value(oldest_value)
  );

  fec__issuer u_issuer (
    .clock(clock),
    .reset(reset),
    .ready(readiness),
    .start(issuer_start),
    .valid(issuer_valid),
    .owner(issuer_owner),
    .beat(issuer_beat)
  );

  fec__and_or_2x22 u_owner_state (
    .select(issuer_owner),
    .choices_0(states_0),
    .choices_1(states_1),
    .q(owner_state_q)
  );
endmodule

// A delay line. Latency 1.
module fec__delay_32x1 (
  input  wire clock,
  input  wire [31:0] d,
  output wire [31:0] q
);
  reg  [31:0] stages_0;

  assign q = stages_0;
  always @(posedge clock) stages_0 <= d;
endmodule

// Moves slice b to slice b XOR key. Latency 1.
module fec__shuffle (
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

  fec__delay_32x1 u_word_cuts_0 (
    .clock(clock),
    .d(keys_0 ? swapped_0 : words_0),
    .q(word_cuts_0_q)
  );
endmodule

// A delay line. Latency 1.
module fec__delay_1x1 (
  input  wire clock,
  input  wire d,
  output wire q
);
  reg  stages_0;

  assign q = stages_0;
  always @(posedge clock) stages_0 <= d;
endmodule

// A delay line. Latency 1.
module fec__delay_7x1 (
  input  wire clock,
  input  wire [6:0] d,
  output wire [6:0] q
);
  reg  [6:0] stages_0;

  assign q = stages_0;
  always @(posedge clock) stages_0 <= d;
endmodule

// A delay line. Latency 0.
module fec__delay_32x0 (
  input  wire [31:0] d,
  output wire [31:0] q
);
  assign q = d;
endmodule

// A delay line. Latency 1.
module fec__delay_5x1 (
  input  wire clock,
  input  wire [4:0] d,
  output wire [4:0] q
);
  reg  [4:0] stages_0;

  assign q = stages_0;
  always @(posedge clock) stages_0 <= d;
endmodule

// A delay line. Latency 1.
module fec__delay_4x1 (
  input  wire clock,
  input  wire [3:0] d,
  output wire [3:0] q
);
  reg  [3:0] stages_0;

  assign q = stages_0;
  always @(posedge clock) stages_0 <= d;
endmodule

// A delay line. Latency 2.
module fec__delay_4x2 (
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
module fec__delay_4x4 (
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
module fec__delay_4x8 (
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
module fec__commutator_1 (
  input  wire clock,
  input  wire odd,
  input  wire [31:0] d,
  output wire [31:0] q
);
  wire [31:0] line_q;

  assign q = odd ? ((line_q & 32'h55555555) | ({d[30:0], 1'b0} & 32'haaaaaaaa)) : line_q;

  fec__delay_32x1 u_line (
    .clock(clock),
    .d(odd ? ((d & 32'haaaaaaaa) | ({1'b0, line_q[31:1]} & 32'h55555555)) : d),
    .q(line_q)
  );
endmodule

// A delay line. Latency 2.
module fec__delay_32x2 (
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
module fec__commutator_2 (
  input  wire clock,
  input  wire odd,
  input  wire [31:0] d,
  output wire [31:0] q
);
  wire [31:0] line_q;

  assign q = odd ? ((line_q & 32'h33333333) | ({d[29:0], 2'h0} & 32'hcccccccc)) : line_q;

  fec__delay_32x2 u_line (
    .clock(clock),
    .d(odd ? ((d & 32'hcccccccc) | ({2'h0, line_q[31:2]} & 32'h33333333)) : d),
    .q(line_q)
  );
endmodule

// A delay line. Latency 4.
module fec__delay_32x4 (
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
module fec__commutator_4 (
  input  wire clock,
  input  wire odd,
  input  wire [31:0] d,
  output wire [31:0] q
);
  wire [31:0] line_q;

  assign q = odd ? ((line_q & 32'hf0f0f0f) | ({d[27:0], 4'h0} & 32'hf0f0f0f0)) : line_q;

  fec__delay_32x4 u_line (
    .clock(clock),
    .d(odd ? ((d & 32'hf0f0f0f0) | ({4'h0, line_q[31:4]} & 32'hf0f0f0f)) : d),
    .q(line_q)
  );
endmodule

// A delay line. Latency 8.
module fec__delay_32x8 (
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
module fec__commutator_8 (
  input  wire clock,
  input  wire odd,
  input  wire [31:0] d,
  output wire [31:0] q
);
  wire [31:0] line_q;

  assign q = odd ? ((line_q & 32'hff00ff) | ({d[23:0], 8'h0} & 32'hff00ff00)) : line_q;

  fec__delay_32x8 u_line (
    .clock(clock),
    .d(odd ? ((d & 32'hff00ff00) | ({8'h0, line_q[31:8]} & 32'hff00ff)) : d),
    .q(line_q)
  );
endmodule

// 4 pages of 21 x 21 bits, written by rows and read by columns. Read latency 18.
module fec__transposer (
  input  wire clock,
  input  wire write,
  input  wire [1:0] write_page,
  input  wire [4:0] write_beat,
  input  wire [20:0] rows,
  input  wire [1:0] read_page,
  input  wire [4:0] read_beat,
  output wire [20:0] columns
);
  wire [31:0] tiles;
  wire [15:0] slice_0;
  wire [15:0] slice_1;
  wire [6:0] banks_0_read_address;
  reg  [15:0] banks_0;
  wire [6:0] banks_1_read_address;
  reg  [15:0] banks_1;
  wire [31:0] fetched;
  wire [20:0] turned;
  reg  [20:0] delivered;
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
  assign tiles = {11'h0, rows};
  assign slice_0 = skew_q[15:0];
  assign slice_1 = skew_q[31:16];
  assign banks_0_read_address = {read_page, 5'h0} | {2'h0, read_beat};
  assign banks_1_read_address = {read_page, 5'h0} | {2'h0, read_beat ^ 5'h10};
  assign fetched = {banks_1, banks_0};
  assign turned = commutators_3_q[20:0];
  always @(posedge clock) delivered <= turned;

  (* no_rw_check *) reg [15:0] banks_0_words [0:127];
  always @(posedge clock) if (write_later_q) banks_0_words[address_later_q] <= slice_0;
  always @(posedge clock) banks_0 <= banks_0_words[banks_0_read_address];

  (* no_rw_check *) reg [15:0] banks_1_words [0:127];
  always @(posedge clock) if (write_later_q) banks_1_words[address_later_q] <= slice_1;
  always @(posedge clock) banks_1 <= banks_1_words[banks_1_read_address];

  fec__shuffle u_skew (
    .clock(clock),
    .key(write_beat[4]),
    .d(tiles),
    .q(skew_q)
  );

  fec__delay_1x1 u_write_later (
    .clock(clock),
    .d(write),
    .q(write_later_q)
  );

  fec__delay_7x1 u_address_later (
    .clock(clock),
    .d({write_page, 5'h0} | {2'h0, write_beat}),
    .q(address_later_q)
  );

  fec__delay_32x0 u_held (
    .d(fetched),
    .q(held_q)
  );

  fec__delay_5x1 u_beat_fetched (
    .clock(clock),
    .d(read_beat),
    .q(beat_fetched_q)
  );

  fec__shuffle u_unskew (
    .clock(clock),
    .key(beat_fetched_q[4]),
    .d(held_q),
    .q(unskew_q)
  );

  fec__delay_4x1 u_beats_0 (
    .clock(clock),
    .d(beat_fetched_q[3:0]),
    .q(beats_0_q)
  );

  fec__delay_4x2 u_beats_1 (
    .clock(clock),
    .d(beat_fetched_q[3:0]),
    .q(beats_1_q)
  );

  fec__delay_4x4 u_beats_2 (
    .clock(clock),
    .d(beat_fetched_q[3:0]),
    .q(beats_2_q)
  );

  fec__delay_4x8 u_beats_3 (
    .clock(clock),
    .d(beat_fetched_q[3:0]),
    .q(beats_3_q)
  );

  fec__commutator_1 u_commutators_0 (
    .clock(clock),
    .odd(beats_0_q[0]),
    .d(unskew_q),
    .q(commutators_0_q)
  );

  fec__commutator_2 u_commutators_1 (
    .clock(clock),
    .odd(beats_1_q[1]),
    .d(commutators_0_q),
    .q(commutators_1_q)
  );

  fec__commutator_4 u_commutators_2 (
    .clock(clock),
    .odd(beats_2_q[2]),
    .d(commutators_1_q),
    .q(commutators_2_q)
  );

  fec__commutator_8 u_commutators_3 (
    .clock(clock),
    .odd(beats_3_q[3]),
    .d(commutators_2_q),
    .q(commutators_3_q)
  );

  wire unused = &{1'b0, beats_0_q[3:1], beats_1_q[0], beats_1_q[3:2], beats_2_q[1:0], beats_2_q[3],
      beats_3_q[2:0], commutators_3_q[31:21]};
endmodule

// A delay line. Latency 17.
module fec__delay_2x17 (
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
module fec__delay_5x17 (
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

// A delay line. Latency 18.
module fec__delay_1x18 (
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

// A delay line. Latency 0.
module fec__delay_1x0 (
  input  wire d,
  output wire q
);
  assign q = d;
endmodule

// A delay line. Latency 0.
module fec__delay_7x0 (
  input  wire [6:0] d,
  output wire [6:0] q
);
  assign q = d;
endmodule

// A delay line. Latency 0.
module fec__delay_21x0 (
  input  wire [20:0] d,
  output wire [20:0] q
);
  assign q = d;
endmodule

// 4 pages of channel LLRs, as 1 bit plane(s) of sign and magnitude.
module fec__llr_store (
  input  wire clock,
  input  wire load_enable,
  input  wire [1:0] load_page,
  input  wire [4:0] load_beat,
  input  wire [20:0] load_bits,
  input  wire [6:0] address,
  output wire [20:0] sign
);
  reg  [20:0] planes_0;
  wire writes_0_q;
  wire [6:0] write_address_q;
  wire [20:0] written_q;
  wire [6:0] addresses_0_q;
  wire [20:0] fetched_0_q;

  assign sign = fetched_0_q;

  (* no_rw_check *) reg [20:0] planes_0_words [0:127];
  always @(posedge clock) if (writes_0_q) planes_0_words[write_address_q] <= written_q;
  always @(posedge clock) planes_0 <= planes_0_words[addresses_0_q];

  fec__delay_1x0 u_writes_0 (
    .d(load_enable),
    .q(writes_0_q)
  );

  fec__delay_7x0 u_write_address (
    .d({load_page, 5'h0} | {2'h0, load_beat}),
    .q(write_address_q)
  );

  fec__delay_21x0 u_written (
    .d(load_bits),
    .q(written_q)
  );

  fec__delay_7x0 u_addresses_0 (
    .d(address),
    .q(addresses_0_q)
  );

  fec__delay_21x0 u_fetched_0 (
    .d(planes_0),
    .q(fetched_0_q)
  );
endmodule

// The messages, grades and channel LLRs that words are made from. Read latency 18.
module fec__word_memory (
  input  wire clock,
  input  wire load_enable,
  input  wire [1:0] load_page,
  input  wire [4:0] load_beat,
  input  wire [20:0] load_bits,
  input  wire [1:0] read_page,
  input  wire [4:0] read_beat,
  input  wire fresh,
  output wire [20:0] bits,
  input  wire write,
  input  wire [1:0] write_page,
  input  wire [4:0] write_beat,
  input  wire [20:0] crossing
);
  wire [20:0] transposer_columns;
  wire [1:0] page_q;
  wire [4:0] beat_q;
  wire is_fresh_q;
  wire [20:0] llr_store_sign;
  wire [20:0] chosen_q;

  assign bits = chosen_q;

  fec__transposer u_transposer (
    .clock(clock),
    .write(write),
    .write_page(write_page),
    .write_beat(write_beat),
    .rows(crossing),
    .read_page(read_page),
    .read_beat(read_beat),
    .columns(transposer_columns)
  );

  fec__delay_2x17 u_page (
    .clock(clock),
    .d(read_page),
    .q(page_q)
  );

  fec__delay_5x17 u_beat (
    .clock(clock),
    .d(read_beat),
    .q(beat_q)
  );

  fec__delay_1x18 u_is_fresh (
    .clock(clock),
    .d(fresh),
    .q(is_fresh_q)
  );

  fec__llr_store u_llr_store (
    .clock(clock),
    .load_enable(load_enable),
    .load_page(load_page),
    .load_beat(load_beat),
    .load_bits(load_bits),
    .address({page_q, 5'h0} | {2'h0, beat_q}),
    .sign(llr_store_sign)
  );

  fec__delay_21x0 u_chosen (
    .d(is_fresh_q ? llr_store_sign : transposer_columns),
    .q(chosen_q)
  );
endmodule

// A delay line. Latency 0.
module fec__delay_5x0 (
  input  wire [4:0] d,
  output wire [4:0] q
);
  assign q = d;
endmodule

// {parity, .., S3, S1} of a word. Latency 2.
module fec__syndrome (
  input  wire clock,
  input  wire [20:0] word,
  output wire [10:0] syndrome
);
  wire [20:0] part;
  wire [10:0] checks_0;
  reg  [10:0] partial_0;
  wire [10:0] sums_1;
  reg  [10:0] total;

  assign syndrome = total;
  assign part = word;
  assign checks_0 = {1'b0, ^(part & 21'h2b432), ^(part & 21'hfb8ad), ^(part & 21'h193ee), ^(part & 21'h7dc56),
      ^(part & 21'h10c9f7), ^(part & 21'h12cf8), ^(part & 21'h259f1), ^(part & 21'h4b3e3), ^(part &
      21'h84b3e), ^(part & 21'h10967c)};
  always @(posedge clock) partial_0 <= checks_0;
  assign sums_1 = partial_0;
  always @(posedge clock) total <= sums_1;
endmodule

// A product in GF(2^5).
module fec__multiplier (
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
module fec__multiplier_2 (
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
module fec__berlekamp_massey_iteration (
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

  fec__multiplier u_terms_0 (
    .a(syndromes_0),
    .product(terms_0_product)
  );

  fec__multiplier_2 u_terms_1 (
    .a(syndromes_1),
    .b(old_locator_1),
    .product(terms_1_product)
  );

  fec__multiplier u_scaled_0 (
    .a(held_scale),
    .product(scaled_0_product)
  );

  fec__multiplier_2 u_scaled_1 (
    .a(held_scale),
    .b(held_locator_1),
    .product(scaled_1_product)
  );

  fec__multiplier_2 u_fixes_2 (
    .a(discrepancy),
    .b(held_correction_2),
    .product(fixes_2_product)
  );
endmodule

// The error locator polynomial of a syndrome, without inversion. Latency 3.
module fec__berlekamp_massey (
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

  fec__delay_5x1 u_powers_later_0 (
    .clock(clock),
    .d(powers_0),
    .q(powers_later_0_q)
  );

  fec__delay_5x1 u_powers_later_1 (
    .clock(clock),
    .d(powers_1),
    .q(powers_later_1_q)
  );

  fec__berlekamp_massey_iteration u_iterations_0 (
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
module fec__delay_1x2 (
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
module fec__delay_5x3 (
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
module fec__quadratic (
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

  fec__multiplier_2 u_divided (
    .a(b),
    .b(inverse_square),
    .product(divided_product)
  );

  fec__delay_1x2 u_solvable (
    .clock(clock),
    .d(~(^(quotient & 5'h9))),
    .q(solvable_q)
  );

  fec__delay_5x3 u_a (
    .clock(clock),
    .d(coefficients_0),
    .q(a_q)
  );

  fec__delay_5x3 u_double_root (
    .clock(clock),
    .d(sqrt_b & {5{~(|coefficients_0)}}),
    .q(double_root_q)
  );

  fec__multiplier_2 u_scaled (
    .a(a_q),
    .b(y),
    .product(scaled_product)
  );
endmodule

// Normalises a locator and solves it. Latency 6.
module fec__roots (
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

  fec__multiplier_2 u_divided_0 (
    .a(held_0),
    .b(inverse),
    .product(divided_0_product)
  );

  fec__multiplier_2 u_divided_1 (
    .a(held_1),
    .b(inverse),
    .product(divided_1_product)
  );

  fec__quadratic u_quadratic_0 (
    .clock(clock),
    .coefficients_0(monic_0),
    .coefficients_1(monic_1),
    .roots_0(quadratic_0_roots_0),
    .roots_1(quadratic_0_roots_1),
    .solved(quadratic_0_solved)
  );
endmodule

// A delay line. Latency 6.
module fec__delay_1x6 (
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
module fec__bounded_distance (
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
  assign found_x_1 = errors[0] ? (place_0 | 6'h20) : place_0;
  assign found_x_2 = errors[1] ? (place_1 | 6'h20) : place_1;
  assign found = {found_x_2, found_x_1, 1'b1};
  always @(posedge clock) result <= (solved & ~dropped_2) ? found : 13'h0;

  function [5:0] places_0_at(input [4:0] places_0_entry);
    case (places_0_entry)
      5'd0: places_0_at = 6'h14;
      5'd1: places_0_at = 6'h14;
      5'd2: places_0_at = 6'h13;
      5'd3: places_0_at = 6'h2;
      5'd4: places_0_at = 6'h12;
      5'd5: places_0_at = 6'hf;
      5'd6: places_0_at = 6'h1;
      5'd7: places_0_at = 6'h9;
      5'd8: places_0_at = 6'h11;
      5'd9: places_0_at = 6'h20;
      5'd10: places_0_at = 6'he;
      5'd11: places_0_at = 6'h20;
      5'd13: places_0_at = 6'hc;
      5'd14: places_0_at = 6'h8;
      5'd15: places_0_at = 6'h20;
      5'd16: places_0_at = 6'h10;
      5'd17: places_0_at = 6'ha;
      5'd18: places_0_at = 6'h20;
      5'd19: places_0_at = 6'h3;
      5'd20: places_0_at = 6'hd;
      5'd21: places_0_at = 6'h20;
      5'd22: places_0_at = 6'h20;
      5'd23: places_0_at = 6'h20;
      5'd24: places_0_at = 6'h20;
      5'd25: places_0_at = 6'h20;
      5'd26: places_0_at = 6'hb;
      5'd27: places_0_at = 6'h4;
      5'd28: places_0_at = 6'h7;
      5'd29: places_0_at = 6'h6;
      5'd30: places_0_at = 6'h20;
      5'd31: places_0_at = 6'h5;
      default: places_0_at = 6'h0;
    endcase
  endfunction
  assign places_0 = places_0_at(roots_roots_0);

  function [5:0] places_1_at(input [4:0] places_1_entry);
    case (places_1_entry)
      5'd0: places_1_at = 6'h14;
      5'd1: places_1_at = 6'h14;
      5'd2: places_1_at = 6'h13;
      5'd3: places_1_at = 6'h2;
      5'd4: places_1_at = 6'h12;
      5'd5: places_1_at = 6'hf;
      5'd6: places_1_at = 6'h1;
      5'd7: places_1_at = 6'h9;
      5'd8: places_1_at = 6'h11;
      5'd9: places_1_at = 6'h20;
      5'd10: places_1_at = 6'he;
      5'd11: places_1_at = 6'h20;
      5'd13: places_1_at = 6'hc;
      5'd14: places_1_at = 6'h8;
      5'd15: places_1_at = 6'h20;
      5'd16: places_1_at = 6'h10;
      5'd17: places_1_at = 6'ha;
      5'd18: places_1_at = 6'h20;
      5'd19: places_1_at = 6'h3;
      5'd20: places_1_at = 6'hd;
      5'd21: places_1_at = 6'h20;
      5'd22: places_1_at = 6'h20;
      5'd23: places_1_at = 6'h20;
      5'd24: places_1_at = 6'h20;
      5'd25: places_1_at = 6'h20;
      5'd26: places_1_at = 6'hb;
      5'd27: places_1_at = 6'h4;
      5'd28: places_1_at = 6'h7;
      5'd29: places_1_at = 6'h6;
      5'd30: places_1_at = 6'h20;
      5'd31: places_1_at = 6'h5;
      default: places_1_at = 6'h0;
    endcase
  endfunction
  assign places_1 = places_1_at(roots_roots_1);

  fec__berlekamp_massey u_berlekamp_massey (
    .clock(clock),
    .syndrome(syndrome[9:0]),
    .locator_0(berlekamp_massey_locator_0),
    .locator_1(berlekamp_massey_locator_1),
    .locator_2(berlekamp_massey_locator_2),
    .fits(berlekamp_massey_fits)
  );

  fec__roots u_roots (
    .clock(clock),
    .locator_0(berlekamp_massey_locator_0),
    .locator_1(berlekamp_massey_locator_1),
    .locator_2(berlekamp_massey_locator_2),
    .roots_0(roots_roots_0),
    .roots_1(roots_roots_1),
    .solved(roots_solved)
  );

  fec__delay_1x6 u_fits (
    .clock(clock),
    .d(berlekamp_massey_fits),
    .q(fits_q)
  );

  wire unused = &{1'b0, syndrome[10]};
endmodule

// A delay line. Latency 11.
module fec__delay_1x11 (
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
module fec__delay_5x13 (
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
module fec__setting (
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

  fec__delay_5x13 u_step_later (
    .clock(clock),
    .d(step),
    .q(step_later_q)
  );
endmodule

// Bounded-distance decoding of a hard word. Latency 13.
module fec__first_attempt (
  input  wire clock,
  input  wire [4:0] step,
  input  wire [20:0] word,
  output wire [12:0] outcome
);
  wire [10:0] syndrome_unit_syndrome;
  wire [12:0] bounded_distance_outcome;
  wire is_codeword_q;
  wire corrects_value;

  assign outcome = corrects_value ? bounded_distance_outcome : {12'h0, is_codeword_q};

  fec__syndrome u_syndrome_unit (
    .clock(clock),
    .word(word),
    .syndrome(syndrome_unit_syndrome)
  );

  fec__bounded_distance u_bounded_distance (
    .clock(clock),
    .syndrome(syndrome_unit_syndrome),
    .outcome(bounded_distance_outcome)
  );

  fec__delay_1x11 u_is_codeword (
    .clock(clock),
    .d(~(|syndrome_unit_syndrome)),
    .q(is_codeword_q)
  );

  fec__setting u_corrects (
    .clock(clock),
    .step(step),
    .value(corrects_value)
  );
endmodule

// A delay line for many bits. Latency 14.
module fec__wide_delay_21x14 (
  input  wire clock,
  input  wire reset,
  input  wire [20:0] d,
  output wire [20:0] q
);
  reg  [20:0] ring_0;
  reg  [3:0] tail;
  reg  [3:0] head;
  wire [20:0] flops_q;

  assign q = flops_q;
  always @(posedge clock) tail <= reset ? 4'h0 : (tail + 4'h1);
  always @(posedge clock) head <= reset ? 4'hd : (head + 4'h1);

  (* no_rw_check, ram_style = "block" *) reg [20:0] ring_0_words [0:15];
  always @(posedge clock) ring_0_words[head] <= d;
  always @(posedge clock) ring_0 <= ring_0_words[tail];

  fec__delay_21x0 u_flops (
    .d(ring_0),
    .q(flops_q)
  );
endmodule

// A position as one-hot codes of its group and its offset there. Latency 1.
module fec__position (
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

// A one at each position that an outcome flips. Latency 1.
module fec__mask (
  input  wire clock,
  input  wire [12:0] outcome,
  output wire [20:0] mask
);
  wire [5:0] flip_1;
  wire [5:0] flip_2;
  wire [31:0] offsets_0;
  wire [31:0] offsets_1;
  wire [31:0] groups_0;
  wire [31:0] groups_1;
  wire [20:0] masks_1;
  wire [20:0] masks_2;
  wire [15:0] positions_0_offset;
  wire [1:0] positions_0_group;
  wire [15:0] positions_1_offset;
  wire [1:0] positions_1_group;

  assign mask = masks_2;
  assign flip_1 = outcome[6:1];
  assign flip_2 = outcome[12:7];
  assign offsets_0 = {2{positions_0_offset}};
  assign offsets_1 = {2{positions_1_offset}};
  assign groups_0 = {{16{positions_0_group[1]}}, {16{positions_0_group[0]}}};
  assign groups_1 = {{16{positions_1_group[1]}}, {16{positions_1_group[0]}}};
  assign masks_1 = offsets_0[20:0] & groups_0[20:0];
  assign masks_2 = masks_1 | (offsets_1[20:0] & groups_1[20:0]);

  fec__position u_positions_0 (
    .clock(clock),
    .flip(flip_1),
    .offset(positions_0_offset),
    .group(positions_0_group)
  );

  fec__position u_positions_1 (
    .clock(clock),
    .flip(flip_2),
    .offset(positions_1_offset),
    .group(positions_1_group)
  );

  wire unused = &{1'b0, outcome[0], offsets_0[31:21], offsets_1[31:21], groups_0[31:21], groups_1[31:21]};
endmodule

// The bits that a word sends on. Latency 2.
module fec__message (
  input  wire clock,
  input  wire [12:0] outcome,
  input  wire [20:0] word,
  output wire [20:0] bits
);
  reg  [20:0] sent;
  wire [20:0] mask_mask;

  assign bits = sent;
  always @(posedge clock) sent <= word ^ mask_mask;

  fec__mask u_mask (
    .clock(clock),
    .outcome(outcome),
    .mask(mask_mask)
  );
endmodule

// A delay line. Latency 4.
module fec__delay_1x4 (
  input  wire clock,
  input  wire d,
  output wire q
);
  reg  stages_0;
  reg  stages_1;
  reg  stages_2;
  reg  stages_3;

  assign q = stages_3;
  always @(posedge clock) stages_0 <= d;
  always @(posedge clock) stages_1 <= stages_0;
  always @(posedge clock) stages_2 <= stages_1;
  always @(posedge clock) stages_3 <= stages_2;
endmodule

// The ibdd decoder of one 21-bit word a clock. Latency 15.
module fec__word_decoder (
  input  wire clock,
  input  wire reset,
  input  wire [4:0] step,
  input  wire [20:0] bits,
  output wire [20:0] message_bits,
  output wire message_grade,
  output wire changed
);
  wire [20:0] hard;
  wire [12:0] outcome;
  wire [1:0] valid_bits;
  wire [4:0] steps_0_q;
  wire [12:0] first_attempt_outcome;
  wire [20:0] planes_later_0_q;
  wire [20:0] message_bits_;
  wire grade_later_q;
  wire flipped_q;

  assign message_bits = message_bits_;
  assign message_grade = grade_later_q;
  assign changed = flipped_q;
  assign hard = bits;
  assign outcome = first_attempt_outcome;
  assign valid_bits = {outcome[12], outcome[6]};

  fec__delay_5x0 u_steps_0 (
    .d(step),
    .q(steps_0_q)
  );

  fec__first_attempt u_first_attempt (
    .clock(clock),
    .step(steps_0_q),
    .word(hard),
    .outcome(first_attempt_outcome)
  );

  fec__wide_delay_21x14 u_planes_later_0 (
    .clock(clock),
    .reset(reset),
    .d(hard),
    .q(planes_later_0_q)
  );

  fec__message u_message (
    .clock(clock),
    .outcome(outcome),
    .word(planes_later_0_q),
    .bits(message_bits_)
  );

  fec__delay_1x2 u_grade_later (
    .clock(clock),
    .d(outcome[0]),
    .q(grade_later_q)
  );

  fec__delay_1x4 u_flipped (
    .clock(clock),
    .d(|valid_bits),
    .q(flipped_q)
  );
endmodule

// A delay line with a reset. Latency 32.
module fec__pulse_delay_32 (
  input  wire clock,
  input  wire reset,
  input  wire d,
  output wire q
);
  reg  [31:0] line;

  assign q = line[31];
  always @(posedge clock) line <= reset ? 32'h0 : ({line[30:0], 1'b0} | {31'h0, d});
endmodule

// A delay line with a reset. Latency 1.
module fec__pulse_delay_1 (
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
module fec__any_in_pass (
  input  wire clock,
  input  wire continues,
  input  wire flags,
  output wire any
);
  reg  earlier;

  assign any = earlier | flags;
  always @(posedge clock) earlier <= any & continues;
endmodule

// A delay line with a reset. Latency 2.
module fec__pulse_delay_2_2 (
  input  wire clock,
  input  wire reset,
  input  wire d,
  output wire q
);
  reg  [1:0] line;

  assign q = line[1];
  always @(posedge clock) line <= reset ? 2'h0 : ({line[0], 1'b0} | {1'b0, d});
endmodule

// A delay line. Latency 3.
module fec__delay_1x3 (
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

// A delay line. Latency 33.
module fec__delay_5x33 (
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

  assign q = stages_32;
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
endmodule

// A delay line. Latency 33.
module fec__delay_16x33 (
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

  assign q = stages_32;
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
endmodule

// 1 word decoder(s), and the verdicts on each pass. Latency 33 from the announcement.
module fec__lanes (
  input  wire clock,
  input  wire reset,
  input  wire valid,
  input  wire [4:0] step,
  input  wire [15:0] frame,
  input  wire [20:0] bits_0,
  output wire result_valid,
  output wire result_last,
  output wire [4:0] result_beat,
  output wire [4:0] result_step,
  output wire [20:0] result_0,
  output wire in_use,
  output wire failing,
  output wire done,
  output wire failed,
  output wire changed,
  output wire trace_valid,
  output wire [15:0] trace_frame,
  output wire [15:0] trace_pass,
  output wire [4:0] trace_beat,
  output wire [20:0] trace_bits,
  output wire trace_grade
);
  wire [20:0] lane_bits;
  wire [20:0] part;
  reg  [4:0] beat_later;
  reg  is_last;
  wire lanes_in_use;
  reg  used;
  wire failures_x_0;
  wire failures;
  wire changes;
  reg  changed_later;
  wire traced;
  wire [20:0] traced_bits_x_0;
  wire [20:0] traced_bits;
  wire traced_grades_x_0;
  wire traced_grades;
  wire [4:0] step_ahead_q;
  wire [20:0] words_0_message_bits;
  wire words_0_message_grade;
  wire words_0_changed;
  wire valid_early_q;
  wire valid_later_q;
  wire [4:0] beat_early_value;
  wire beat_early_last;
  wire any_failure_any;
  wire any_change_any;
  wire used_later_q;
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
  assign in_use = used;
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
  assign part = words_0_message_bits;
  always @(posedge clock) beat_later <= beat_early_value;
  always @(posedge clock) is_last <= beat_early_last;
  always @(posedge clock) used <= lanes_in_use;
  assign failures_x_0 = ~words_0_message_grade;
  assign failures = failures_x_0;
  assign changes = words_0_changed;
  always @(posedge clock) changed_later <= any_change_any;
  assign traced = valid_later_q & used & (step_later_q < 5'h18);
  assign traced_bits_x_0 = words_0_message_bits & {21{traced & used}};
  assign traced_bits = traced_bits_x_0;
  assign traced_grades_x_0 = words_0_message_grade & (traced & used);
  assign traced_grades = traced_grades_x_0;

  function lanes_in_use_at(input [4:0] lanes_in_use_entry);
    case (lanes_in_use_entry)
      5'd0: lanes_in_use_at = 1'h1;
      5'd1: lanes_in_use_at = 1'h1;
      5'd2: lanes_in_use_at = 1'h1;
      5'd3: lanes_in_use_at = 1'h1;
      5'd4: lanes_in_use_at = 1'h1;
      5'd5: lanes_in_use_at = 1'h1;
      5'd6: lanes_in_use_at = 1'h1;
      5'd7: lanes_in_use_at = 1'h1;
      5'd8: lanes_in_use_at = 1'h1;
      5'd9: lanes_in_use_at = 1'h1;
      5'd10: lanes_in_use_at = 1'h1;
      5'd11: lanes_in_use_at = 1'h1;
      5'd12: lanes_in_use_at = 1'h1;
      5'd13: lanes_in_use_at = 1'h1;
      5'd14: lanes_in_use_at = 1'h1;
      5'd15: lanes_in_use_at = 1'h1;
      5'd16: lanes_in_use_at = 1'h1;
      5'd17: lanes_in_use_at = 1'h1;
      5'd18: lanes_in_use_at = 1'h1;
      5'd19: lanes_in_use_at = 1'h1;
      5'd20: lanes_in_use_at = 1'h1;
      default: lanes_in_use_at = 1'h0;
    endcase
  endfunction
  assign lanes_in_use = lanes_in_use_at(beat_early_value);

  fec__delay_5x17 u_step_ahead (
    .clock(clock),
    .d(step),
    .q(step_ahead_q)
  );

  fec__word_decoder u_words_0 (
    .clock(clock),
    .reset(reset),
    .step(step_ahead_q),
    .bits(lane_bits),
    .message_bits(words_0_message_bits),
    .message_grade(words_0_message_grade),
    .changed(words_0_changed)
  );

  fec__pulse_delay_32 u_valid_early (
    .clock(clock),
    .reset(reset),
    .d(valid),
    .q(valid_early_q)
  );

  fec__pulse_delay_1 u_valid_later (
    .clock(clock),
    .reset(reset),
    .d(valid_early_q),
    .q(valid_later_q)
  );

  fec__counter_32 u_beat_early (
    .clock(clock),
    .clear(reset),
    .advance(valid_early_q),
    .value(beat_early_value),
    .last(beat_early_last)
  );

  fec__any_in_pass u_any_failure (
    .clock(clock),
    .continues(valid_later_q & ~is_last),
    .flags(failures & used),
    .any(any_failure_any)
  );

  fec__any_in_pass u_any_change (
    .clock(clock),
    .continues(continues_later_q),
    .flags(changes & used_later_q),
    .any(any_change_any)
  );

  fec__delay_1x2 u_used_later (
    .clock(clock),
    .d(used),
    .q(used_later_q)
  );

  fec__pulse_delay_2_2 u_continues_later (
    .clock(clock),
    .reset(reset),
    .d(valid_later_q & ~is_last),
    .q(continues_later_q)
  );

  fec__pulse_delay_3 u_done_later (
    .clock(clock),
    .reset(reset),
    .d(result_last),
    .q(done_later_q)
  );

  fec__delay_1x3 u_failed_later (
    .clock(clock),
    .d(any_failure_any),
    .q(failed_later_q)
  );

  fec__delay_5x33 u_step_later (
    .clock(clock),
    .d(step),
    .q(step_later_q)
  );

  fec__delay_16x33 u_frame_later (
    .clock(clock),
    .d(frame),
    .q(frame_later_q)
  );
endmodule

// A queue of 32 words, with a registered output.
module fec__fifo (
  input  wire clock,
  input  wire reset,
  input  wire push,
  input  wire [22:0] d,
  output wire empty,
  output wire [22:0] q,
  output wire valid,
  input  wire ready
);
  reg  [5:0] head;
  reg  [5:0] tail;
  reg  [22:0] words;
  wire advance;
  reg  fetched;
  reg  offered;
  reg  [22:0] offer;

  assign empty = head == tail;
  assign q = offer;
  assign valid = offered;
  always @(posedge clock) head <= reset ? 6'h0 : push ? (head + 6'h1) : head;
  always @(posedge clock) tail <= reset ? 6'h0 : (advance & ~empty) ? (tail + 6'h1) : tail;
  assign advance = ~offered | ready;
  always @(posedge clock) fetched <= ~reset & (advance ? ~empty : fetched);
  always @(posedge clock) offered <= ~reset & (advance ? fetched : offered);
  always @(posedge clock) offer <= (reset | (advance & ~fetched)) ? 23'h0 : advance ? words : offer;

  (* no_rw_check *) reg [22:0] words_words [0:31];
  always @(posedge clock) if (push) words_words[head[4:0]] <= d;
  always @(posedge clock) if (advance) words <= words_words[tail[4:0]];
endmodule

// Buffers one decoded frame for the output port.
module fec__outlet (
  input  wire clock,
  input  wire reset,
  input  wire valid,
  input  wire [4:0] beat,
  input  wire [20:0] rows,
  input  wire in_use,
  input  wire failing,
  output wire free,
  output wire [20:0] bits_tdata,
  output wire bits_tvalid,
  input  wire bits_tready,
  output wire bits_tlast,
  output wire tuser
);
  wire is_last;
  wire [20:0] entry_x_0;
  wire entry_x_2;
  wire [22:0] entry;
  reg  pushing;
  reg  [22:0] pushed;
  wire [20:0] field_0;
  wire field_1;
  wire field_2;
  reg  is_free;
  wire fifo_empty;
  wire [22:0] fifo_q;
  wire fifo_valid;

  assign free = is_free;
  assign bits_tdata = field_0;
  assign bits_tvalid = fifo_valid;
  assign bits_tlast = field_1;
  assign tuser = field_2;
  assign is_last = beat == 5'h14;
  assign entry_x_0 = rows;
  assign entry_x_2 = is_last & failing;
  assign entry = {entry_x_2, is_last, entry_x_0};
  always @(posedge clock) pushing <= ~reset & valid & in_use;
  always @(posedge clock) pushed <= entry;
  assign field_0 = fifo_q[20:0];
  assign field_1 = fifo_q[21];
  assign field_2 = fifo_q[22];
  always @(posedge clock) is_free <= fifo_empty;

  fec__fifo u_fifo (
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

// A delay line. Latency 33.
module fec__delay_1x33 (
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

  assign q = stages_32;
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
endmodule

// Decodes product frames, up to 2 at a time, and delivers them in order.
module fec__engine (
  input  wire clock,
  input  wire reset,
  input  wire [62:0] llrs_tdata,
  input  wire llrs_tvalid,
  output wire llrs_tready,
  input  wire llrs_tlast,
  output wire [20:0] bits_tdata,
  output wire bits_tvalid,
  input  wire bits_tready,
  output wire bits_tlast,
  output wire fails,
  output wire trace_valid,
  output wire [15:0] trace_frame,
  output wire [15:0] trace_pass,
  output wire [4:0] trace_beat,
  output wire [20:0] trace_bits,
  output wire trace_grade
);
  wire loader_llrs_tready;
  wire loader_slot;
  wire loader_store_enable;
  wire [1:0] loader_store_page;
  wire [4:0] loader_store_beat;
  wire [20:0] loader_store_bits;
  wire loader_loaded;
  wire schedule_room;
  wire schedule_valid;
  wire [4:0] schedule_beat;
  wire schedule_slot;
  wire [4:0] schedule_step;
  wire [15:0] schedule_frame;
  wire schedule_suspect;
  wire [20:0] memory_bits;
  wire lanes_result_valid;
  wire lanes_result_last;
  wire [4:0] lanes_result_beat;
  wire [4:0] lanes_result_step;
  wire [20:0] lanes_result_0;
  wire lanes_in_use;
  wire lanes_failing;
  wire lanes_done;
  wire lanes_failed;
  wire lanes_changed;
  wire lanes_trace_valid;
  wire [15:0] lanes_trace_frame;
  wire [15:0] lanes_trace_pass;
  wire [4:0] lanes_trace_beat;
  wire [20:0] lanes_trace_bits;
  wire lanes_trace_grade;
  wire outlet_free;
  wire [20:0] outlet_bits_tdata;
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

  fec__loader u_loader (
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
    .store_beat(loader_store_beat),
    .store_bits(loader_store_bits),
    .loaded(loader_loaded)
  );

  fec__schedule u_schedule (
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

  fec__word_memory u_memory (
    .clock(clock),
    .load_enable(loader_store_enable),
    .load_page(loader_store_page),
    .load_beat(loader_store_beat),
    .load_bits(loader_store_bits),
    .read_page({schedule_slot, 1'b0} | {1'b0, schedule_step[0]}),
    .read_beat(schedule_beat),
    .fresh(schedule_step == 5'h0),
    .bits(memory_bits),
    .write(lanes_result_valid),
    .write_page({slot_q, 1'b0} | {1'b0, ~lanes_result_step[0]}),
    .write_beat(lanes_result_beat),
    .crossing(lanes_result_0)
  );

  fec__lanes u_lanes (
    .clock(clock),
    .reset(reset),
    .valid(schedule_valid),
    .step(schedule_step),
    .frame(schedule_frame),
    .bits_0(memory_bits),
    .result_valid(lanes_result_valid),
    .result_last(lanes_result_last),
    .result_beat(lanes_result_beat),
    .result_step(lanes_result_step),
    .result_0(lanes_result_0),
    .in_use(lanes_in_use),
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

  fec__outlet u_outlet (
    .clock(clock),
    .reset(reset),
    .valid(lanes_result_valid & (lanes_result_step == 5'h18)),
    .beat(lanes_result_beat),
    .rows(lanes_result_0),
    .in_use(lanes_in_use),
    .failing(lanes_failing | schedule_suspect),
    .free(outlet_free),
    .bits_tdata(outlet_bits_tdata),
    .bits_tvalid(outlet_bits_tvalid),
    .bits_tready(bits_tready),
    .bits_tlast(outlet_bits_tlast),
    .tuser(outlet_tuser)
  );

  fec__delay_1x33 u_slot (
    .clock(clock),
    .d(schedule_slot),
    .q(slot_q)
  );

  fec__delay_1x3 u_done_slot (
    .clock(clock),
    .d(slot_q),
    .q(done_slot_q)
  );

  wire unused = &{1'b0, lanes_result_last};
endmodule

// The ibdd decoder of a product code, on AXI4-Stream.
module fec (
  input  wire clk,
  input  wire rst,
  input  wire [63:0] s_axis_tdata,
  input  wire s_axis_tvalid,
  output wire s_axis_tready,
  input  wire s_axis_tlast,
  output wire [23:0] m_axis_tdata,
  output wire m_axis_tvalid,
  input  wire m_axis_tready,
  output wire m_axis_tlast,
  output wire m_axis_tuser,
  output wire framing_error,
  output wire trace_valid,
  output wire [15:0] trace_frame,
  output wire [15:0] trace_pass,
  output wire [4:0] trace_beat,
  output wire [20:0] trace_bits,
  output wire trace_grade
);
  wire has_room_0;
  wire traces_0;
  wire [15:0] traces_1;
  wire [15:0] traces_2;
  wire [4:0] traces_3;
  wire [20:0] traces_4;
  wire traces_5;
  wire framer_closes;
  wire framer_error;
  wire engines_0_llrs_tready;
  wire [20:0] engines_0_bits_tdata;
  wire engines_0_bits_tvalid;
  wire engines_0_bits_tlast;
  wire engines_0_fails;
  wire engines_0_trace_valid;
  wire [15:0] engines_0_trace_frame;
  wire [15:0] engines_0_trace_pass;
  wire [4:0] engines_0_trace_beat;
  wire [20:0] engines_0_trace_bits;
  wire engines_0_trace_grade;

  assign s_axis_tready = has_room_0 & ~rst;
  assign m_axis_tdata = {3'h0, engines_0_bits_tdata};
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

  fec__framer u_framer (
    .clock(clk),
    .reset(rst),
    .take(s_axis_tvalid & s_axis_tready),
    .tlast(s_axis_tlast),
    .closes(framer_closes),
    .error(framer_error)
  );

  fec__engine u_engines_0 (
    .clock(clk),
    .reset(rst),
    .llrs_tdata(s_axis_tdata[62:0]),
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

  wire unused = &{1'b0, s_axis_tdata[63], framer_closes};
endmodule

`default_nettype wire
