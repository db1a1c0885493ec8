bee_decoder.v
