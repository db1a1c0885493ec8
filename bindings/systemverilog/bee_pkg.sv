// bee's encoders, channel and bit-true decoders in SystemVerilog, by DPI. Load libbee_fec.so with it.
// SPDX-License-Identifier: MIT
//
// Frames lie row by row in dynamic arrays, and a positive LLR means 0. A call that fails ends the
// simulation with $fatal, and says why.

`timescale 1ns / 1ps

package bee_pkg;

  typedef bit bee_bits_t[];
  typedef real bee_llrs_t[];
  // The quantiser's two's-complement codes, as a core takes them.
  typedef byte bee_codes_t[];

  // The sizes of a design: see bee.h.
  import "DPI-C" function int bee_frame_bits(chandle model);
  import "DPI-C" function int bee_information_bits(chandle model);
  import "DPI-C" function int bee_llr_bits(chandle model);
  import "DPI-C" function int bee_delay(chandle model);

  import "DPI-C" function void bee_design_free(chandle model);
  import "DPI-C" function void bee_encoder_free(chandle encoder);
  import "DPI-C" function void bee_channel_free(chandle channel);
  import "DPI-C" function void bee_decoder_free(chandle decoder);

  // The rest of bee.h, which the functions below check and copy for. A size_t is taken to have 64 bits.
  import "DPI-C" bee_error = function string c_error();
  import "DPI-C" bee_design_new = function chandle c_design_new(string keys);
  import "DPI-C" bee_design_load = function chandle c_design_load(string path);
  import "DPI-C" bee_quantise = function int c_quantise(chandle model, chandle llrs, longint count, chandle codes);
  import "DPI-C" bee_information =
    function int c_information(chandle model, chandle frame, longint count, chandle information, longint room);
  import "DPI-C" bee_encoder_new = function chandle c_encoder_new(chandle model);
  import "DPI-C" bee_encode =
    function int c_encode(chandle encoder, chandle information, longint count, chandle code, longint room);
  import "DPI-C" bee_channel_new = function chandle c_channel_new(chandle model, real ebn0_db, longint seed);
  import "DPI-C" bee_channel_transmit = function int c_transmit(chandle channel, chandle code, longint count, chandle llrs);
  import "DPI-C" bee_decoder_new = function chandle c_decoder_new(chandle model);
  import "DPI-C" bee_decoder_push = function int c_push(chandle decoder, chandle llrs, longint count);
  import "DPI-C" bee_decoder_push_codes = function int c_push_codes(chandle decoder, chandle codes, longint count);
  import "DPI-C" bee_decoder_finish = function int c_finish(chandle decoder);
  import "DPI-C" bee_decoder_pull = function int c_pull(chandle decoder, chandle frame, longint room, output int ok);
  import "DPI-C" bee_buffer_new = function chandle c_buffer(int bytes, int reals);
  import "DPI-C" bee_buffer_data = function chandle c_data(chandle buffer);
  import "DPI-C" bee_buffer_byte = function byte c_byte(chandle buffer, int index);
  import "DPI-C" bee_buffer_real = function real c_real(chandle buffer, int index);
  import "DPI-C" bee_buffer_set_byte = function void c_set_byte(chandle buffer, int index, byte value);
  import "DPI-C" bee_buffer_set_real = function void c_set_real(chandle buffer, int index, real value);
  import "DPI-C" bee_buffer_free = function void c_free(chandle buffer);

  function automatic void c_check(int status);
    if (status < 0) $fatal(1, "bee: %s", c_error());
  endfunction

  function automatic chandle c_made(chandle object);
    c_check(object == null ? -1 : 0);
    return object;
  endfunction

  function automatic chandle c_from_bits(bee_bits_t bits);
    chandle buffer = c_buffer(bits.size(), 0);
    foreach (bits[i]) c_set_byte(buffer, i, byte'(bits[i]));
    return buffer;
  endfunction

  function automatic chandle c_from_llrs(bee_llrs_t llrs);
    chandle buffer = c_buffer(0, llrs.size());
    foreach (llrs[i]) c_set_real(buffer, i, llrs[i]);
    return buffer;
  endfunction

  // Frees the buffer.
  function automatic bee_bits_t c_to_bits(chandle buffer, int count);
    bee_bits_t bits = new[count];
    foreach (bits[i]) bits[i] = c_byte(buffer, i) != 0;
    c_free(buffer);
    return bits;
  endfunction

  // The design that the text of a design file gives, such as "{preset: 'pc-c2', llr_bits: 6}".
  function automatic chandle bee_design(string keys);
    return c_made(c_design_new(keys));
  endfunction

  // The design in a file, such as the NAME.json of `bee generate`.
  function automatic chandle bee_load(string path);
    return c_made(c_design_load(path));
  endfunction

  function automatic chandle bee_encoder(chandle model);
    return c_made(c_encoder_new(model));
  endfunction

  function automatic chandle bee_channel(chandle model, real ebn0_db, longint seed);
    return c_made(c_channel_new(model, ebn0_db, seed));
  endfunction

  function automatic chandle bee_decoder(chandle model);
    return c_made(c_decoder_new(model));
  endfunction

  // The code bits of whole frames of information.
  function automatic bee_bits_t bee_encode_frames(chandle model, chandle encoder, bee_bits_t information);
    int count = information.size() / bee_information_bits(model) * bee_frame_bits(model);
    chandle given = c_from_bits(information), code = c_buffer(count, 0);
    c_check(c_encode(encoder, c_data(given), longint'(information.size()), c_data(code), longint'(count)));
    c_free(given);
    return c_to_bits(code, count);
  endfunction

  // An LLR for each code bit.
  function automatic bee_llrs_t bee_add_noise(chandle channel, bee_bits_t code);
    bee_llrs_t llrs = new[code.size()];
    chandle given = c_from_bits(code), made = c_buffer(0, code.size());
    c_check(c_transmit(channel, c_data(given), longint'(code.size()), c_data(made)));
    foreach (llrs[i]) llrs[i] = c_real(made, i);
    c_free(given);
    c_free(made);
    return llrs;
  endfunction

  // The quantiser's code for each LLR.
  function automatic bee_codes_t bee_codes(chandle model, bee_llrs_t llrs);
    bee_codes_t codes = new[llrs.size()];
    chandle given = c_from_llrs(llrs), made = c_buffer(llrs.size(), 0);
    c_check(c_quantise(model, c_data(given), longint'(llrs.size()), c_data(made)));
    foreach (codes[i]) codes[i] = c_byte(made, i);
    c_free(given);
    c_free(made);
    return codes;
  endfunction

  // Gives the decoder the LLRs of whole frames.
  function automatic void bee_push(chandle decoder, bee_llrs_t llrs);
    chandle given = c_from_llrs(llrs);
    c_check(c_push(decoder, c_data(given), longint'(llrs.size())));
    c_free(given);
  endfunction

  // The same for the quantiser's codes.
  function automatic void bee_push_codes(chandle decoder, bee_codes_t codes);
    chandle given = c_buffer(codes.size(), 0);
    foreach (codes[i]) c_set_byte(given, i, codes[i]);
    c_check(c_push_codes(decoder, c_data(given), longint'(codes.size())));
    c_free(given);
  endfunction

  // Ends the stream, so that all its frames can be pulled.
  function automatic void bee_finish(chandle decoder);
    c_check(c_finish(decoder));
  endfunction

  // All code bits of the oldest decoded frame, or none if no frame is ready. `ok` is the inverse of a core's m_axis_tuser.
  function automatic bee_bits_t bee_pull(chandle model, chandle decoder, output bit ok);
    int count = bee_frame_bits(model), passed, frames;
    chandle frame = c_buffer(count, 0);
    frames = c_pull(decoder, c_data(frame), longint'(count), passed);
    c_check(frames);
    ok = frames == 1 && passed != 0;
    return c_to_bits(frame, frames * count);
  endfunction

  // The information among the code bits of one frame.
  function automatic bee_bits_t bee_information_of(chandle model, bee_bits_t frame);
    int count = bee_information_bits(model);
    chandle given = c_from_bits(frame), made = c_buffer(count, 0);
    c_check(c_information(model, c_data(given), longint'(frame.size()), c_data(made), longint'(count)));
    c_free(given);
    return c_to_bits(made, count);
  endfunction

endpackage
