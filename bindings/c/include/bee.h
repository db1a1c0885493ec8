// bee's encoders, channel and bit-true decoders. Link with -lbee_fec.
// SPDX-License-Identifier: MIT
//
// A call that fails returns NULL or -1, and bee_error() then says why. No call aborts.
// A bit is a byte that holds 0 or 1, frames lie row by row, and a positive LLR means 0.
// Each pointer must be NULL, which is refused, or valid for its count. An object must come from its
// _new function, and serves one thread at a time; a design serves any number, and may be freed first.

#ifndef BEE_H
#define BEE_H

// Written by cbindgen: `make header` writes it again.

#include <stddef.h>
#include <stdint.h>

// An array of bytes or of reals, for SystemVerilog. C has no need of it.
typedef struct BeeBuffer BeeBuffer;

// Gaussian noise on a design's modulation.
typedef struct BeeChannel BeeChannel;

// Decodes one stream, and keeps the frames that have left it until they are pulled.
typedef struct BeeDecoder BeeDecoder;

// A code and its decoder.
typedef struct BeeDesign BeeDesign;

// Encodes one stream.
typedef struct BeeEncoder BeeEncoder;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Why this thread's last failed call failed. The text lasts until its next one.
const char *bee_error(void);

// The library's version, such as "0.2.0".
const char *bee_version(void);

// An encoder at the start of a stream.
struct BeeEncoder *bee_encoder_new(const struct BeeDesign *design);

// Encodes `count` information bits, which are whole frames. `code` has `room` for their code bits.
int32_t bee_encode(struct BeeEncoder *encoder,
                   const uint8_t *information,
                   size_t count,
                   uint8_t *code,
                   size_t room);

void bee_encoder_free(struct BeeEncoder *encoder);

// A channel whose noise follows from `seed`, as that of `bee channel` does.
struct BeeChannel *bee_channel_new(const struct BeeDesign *design, double ebn0_db, uint64_t seed);

// Gives an LLR for each of `count` code bits.
int32_t bee_channel_transmit(struct BeeChannel *channel, const uint8_t *code, size_t count, double *llrs);

void bee_channel_free(struct BeeChannel *channel);

// A decoder at the start of a stream.
struct BeeDecoder *bee_decoder_new(const struct BeeDesign *design);

// Takes `count` LLRs, which are whole frames. After a failure, the decoder is as it was.
int32_t bee_decoder_push(struct BeeDecoder *decoder, const double *llrs, size_t count);

// The same for the quantiser's codes, as a core takes them.
int32_t bee_decoder_push_codes(struct BeeDecoder *decoder, const int8_t *codes, size_t count);

// Ends the stream, so that all its frames can be pulled. A new stream may follow.
int32_t bee_decoder_finish(struct BeeDecoder *decoder);

// Gives all code bits of the oldest decoded frame, and in `ok` whether it passed its parity checks.
// Returns 1, or 0 if no frame is ready.
int32_t bee_decoder_pull(struct BeeDecoder *decoder, uint8_t *frame, size_t room, int32_t *ok);

void bee_decoder_free(struct BeeDecoder *decoder);

// The design that the text of a design file gives, such as "{preset: 'pc-c2', llr_bits: 6}".
struct BeeDesign *bee_design_new(const char *keys);

// The design in a TOML or JSON file, with its weights, such as the NAME.json of `bee generate`.
struct BeeDesign *bee_design_load(const char *path);

// Saves a design with its weights.
int32_t bee_design_save(const struct BeeDesign *design, const char *path);

// Frees a design. Like each _free function, it takes NULL.
void bee_design_free(struct BeeDesign *design);

// The code bits of a frame or block.
int32_t bee_frame_bits(const struct BeeDesign *design);

// The information bits of a frame or block.
int32_t bee_information_bits(const struct BeeDesign *design);

// The bits of a quantised LLR.
int32_t bee_llr_bits(const struct BeeDesign *design);

// The frames that a decoder holds before it gives the first.
int32_t bee_delay(const struct BeeDesign *design);

// Gives the two's-complement code that a core takes for each of `count` LLRs.
int32_t bee_quantise(const struct BeeDesign *design, const double *llrs, size_t count, int8_t *codes);

// Picks the information out of the `count` code bits of one frame.
int32_t bee_information(const struct BeeDesign *design,
                        const uint8_t *frame,
                        size_t count,
                        uint8_t *information,
                        size_t room);

// A buffer of so many bytes, or else of so many reals.
struct BeeBuffer *bee_buffer_new(int32_t bytes, int32_t reals);

void *bee_buffer_data(struct BeeBuffer *buffer);

int8_t bee_buffer_byte(struct BeeBuffer *buffer, int32_t index);

double bee_buffer_real(struct BeeBuffer *buffer, int32_t index);

void bee_buffer_set_byte(struct BeeBuffer *buffer, int32_t index, int8_t value);

void bee_buffer_set_real(struct BeeBuffer *buffer, int32_t index, double value);

void bee_buffer_free(struct BeeBuffer *buffer);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* BEE_H */
