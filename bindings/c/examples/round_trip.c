// Sends a staircase stream through noise, and decodes it.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bee.h"

#define BLOCKS 20

static void check(int succeeded) {
    if (!succeeded) {
        fprintf(stderr, "bee: %s\n", bee_error());
        exit(1);
    }
}

int main(void) {
    BeeDesign *design = bee_design_new("{preset: 'scc-small', llr_bits: 4, llr_step: 1}");
    check(design != NULL);
    BeeEncoder *encoder = bee_encoder_new(design);
    BeeChannel *channel = bee_channel_new(design, 5.0, 1);
    BeeDecoder *decoder = bee_decoder_new(design);
    check(encoder && channel && decoder);

    // Blocks of zeros follow the data, so that its last blocks are protected like the rest.
    size_t k = bee_information_bits(design), n = bee_frame_bits(design), blocks = BLOCKS + bee_delay(design);
    uint8_t *sent = calloc(blocks, k), *code = malloc(blocks * n), *found = malloc(k);
    double *llrs = malloc(blocks * n * sizeof(double));
    for (size_t i = 0; i < BLOCKS * k; i++) sent[i] = rand() & 1;

    check(bee_encode(encoder, sent, blocks * k, code, blocks * n) == 0);
    check(bee_channel_transmit(channel, code, blocks * n, llrs) == 0);
    check(bee_decoder_push(decoder, llrs, blocks * n) == 0);

    int32_t ok, intact = 0;
    for (size_t block = 0; bee_decoder_pull(decoder, code, n, &ok) == 1; block++) {
        check(bee_information(design, code, n, found, k) == 0);
        intact += ok && memcmp(found, sent + block * k, k) == 0;
    }
    printf("%d of %d blocks arrived intact\n", intact, BLOCKS);

    free(sent), free(code), free(found), free(llrs);
    bee_decoder_free(decoder), bee_channel_free(channel), bee_encoder_free(encoder), bee_design_free(design);
    return intact != BLOCKS;
}
