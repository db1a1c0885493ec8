// Stands in for a board: runs the self-test under Verilator, with its UART on a pseudo-terminal.
// It prints the terminal's path, for `bee self-test --port`, and runs until its input closes.
// Build it with --prefix Vboard, and with CLOCKS_A_BIT defined as in the Verilog.
//
// Each letter on its input is a mishap:
//   r  the board is reset
//   m  the line falls silent, or comes back
//   h  the host gets a stray byte before its next reply
//   c  a bit of the next byte to the host is changed
//   d  a bit of the next digit to the board is changed
//   u  the board is plugged in again, and prints its new path
//   z  it slows down, to spare the processor
// A capital letter reaches the board as a stray byte.
#include "Vboard.h"

#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

// The line's level, `clocks` into a byte.
static bool level(unsigned char byte, int clocks) { return (0x200 | byte << 1) >> clocks / CLOCKS_A_BIT & 1; }

static int plug_in() {
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
  if (terminal < 0 || grantpt(terminal) || unlockpt(terminal) || fcntl(terminal, F_SETFL, O_NONBLOCK)) {
    std::perror("pseudo-terminal");
    std::exit(1);
  }
  std::printf("%s\n", ptsname(terminal));
  std::fflush(stdout);
  return terminal;
}

int main() {
  int terminal = plug_in();
  VerilatedContext context;
  context.randReset(2);
  Vboard board(&context);
  const auto clock = [&] {
    for (const int edge : {0, 1}) {
      board.clk = edge;
      board.eval();
    }
  };

  int heard_for = -1;  // The clocks since a start bit began on tx.
  unsigned char heard = 0;
  bool muted = false, straying = false, changing = false, spoiling = false, slow = false;
  const auto reset = [&] {
    board.rx = 1;
    board.rst = 1;
    for (int i = 0; i < 8; i++) clock();
    board.rst = 0;
    heard_for = -1;
  };
  const auto to_host = [&](unsigned char byte) { return !muted && write(terminal, &byte, 1) == 1; };

  for (reset();;) {
    unsigned char mishap = 0;
    pollfd input{STDIN_FILENO, POLLIN, 0};
    if (poll(&input, 1, slow) != 0 && read(STDIN_FILENO, &mishap, 1) != 1) return 0;
    switch (mishap) {
      case 'r': reset(); break;
      case 'm': muted = !muted; break;
      case 'h': straying = true; break;
      case 'c': changing = true; break;
      case 'd': spoiling = true; break;
      case 'u': close(terminal), terminal = plug_in(); break;
      case 'z': slow = true; break;
    }
    unsigned char byte = mishap;
    const bool sending = std::isupper(mishap) || (read(terminal, &byte, 1) == 1 && !muted);
    if (sending && straying && to_host(0x55)) straying = false;
    if (sending && spoiling && (byte & 0xf0) == '0') byte ^= 1, spoiling = false;
    for (int clocks = 0; clocks < 10 * CLOCKS_A_BIT; clocks++) {
      board.rx = !sending || level(byte, clocks);
      clock();
      if (heard_for >= 0 || !board.tx) heard_for++;
      if (heard_for % CLOCKS_A_BIT != CLOCKS_A_BIT / 2) continue;
      if (heard_for / CLOCKS_A_BIT < 9) {
        heard = heard >> 1 | board.tx << 7;
      } else {
        if (!board.tx) return 1;
        if (to_host(heard ^ changing)) changing = false;
        heard_for = -1;
      }
    }
  }
}
