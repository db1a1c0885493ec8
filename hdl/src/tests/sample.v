`timescale 1ns / 1ps
`default_nettype none

// Two weights.
module sample__sample_table (
  input  wire [1:0] address,  // The row to read.
  output wire [3:0] agree,    // Its entry in the column agree.
  output wire [2:0] fail      // Its entry in the column fail.
);
  function [6:0] row(input [1:0] at);
    case (at)
      //           agree   fail
      2'd0: row = { 4'd0,  3'd0};  // pass 0
      2'd1: row = { 4'd5, -3'd2};  // pass 1
      2'd2: row = {4'd10, -3'd4};  // pass 2
      default: row = 7'd0;
    endcase
  endfunction

  assign {agree, fail} = row(address);
endmodule

// A sample.
module sample (
  input  wire       clock,  // The clock.
  input  wire       reset,  // Back to zero.
  output wire [3:0] weight  // The weight of this count.
);
  localparam [1:0] LAST_STEP = 2'd2;  // Where counting stops.

  reg  [1:0] count;  // The clocks since the reset.
  wire [3:0] table_agree;

  always @(posedge clock) begin
    if (reset) begin
      count <= 2'd0;
    end else if (count != LAST_STEP) begin
      count <= count + 2'd1;
    end
  end

  // Two weights.
  wire [2:0] table_fail_unused;
  sample__sample_table u_table (.address(count), .agree(table_agree), .fail(table_fail_unused));

  assign weight = ~table_agree;
endmodule

`default_nettype wire
