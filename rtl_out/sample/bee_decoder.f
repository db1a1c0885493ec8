// SPDX-License-Identifier: MIT
bee_decoder.v
