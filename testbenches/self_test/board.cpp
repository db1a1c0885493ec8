// Stands in for a board: runs the self-test under Verilator, with its UART on a pseudo-terminal.
// It prints the terminal's path, for `bee self-test --port`, and runs until its input closes.
// Build it with --prefix Vboard, and with CLOCKS_A_BIT defined as in the Verilog.
#include "Vboard.h"

#include <cstdio>
#include <cstdlib>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

// The line's level, `clocks` into a byte.
static bool level(unsigned char byte, int clocks) { return (0x200 | byte << 1) >> clocks / CLOCKS_A_BIT & 1; }

int main() {
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
  if (terminal < 0 || grantpt(terminal) || unlockpt(terminal) || fcntl(terminal, F_SETFL, O_NONBLOCK)) {
    std::perror("pseudo-terminal");
    return 1;
  }
  std::printf("%s\n", ptsname(terminal));
  std::fflush(stdout);

  VerilatedContext context;
  context.randReset(2);
  Vboard board(&context);
  const auto clock = [&] {
    for (const int edge : {0, 1}) {
      board.clk = edge;
      board.eval();
    }
  };
  board.rx = 1;
  board.rst = 1;
  for (int i = 0; i < 8; i++) clock();
  board.rst = 0;

  int heard_for = -1;  // The clocks since a start bit began on tx.
  unsigned char heard = 0;
  for (pollfd input{STDIN_FILENO, POLLIN, 0}; poll(&input, 1, 0) == 0;) {
    unsigned char byte;
    const bool sending = read(terminal, &byte, 1) == 1;
    for (int clocks = 0; clocks < 10 * CLOCKS_A_BIT; clocks++) {
      board.rx = !sending || level(byte, clocks);
      clock();
      if (heard_for >= 0 || !board.tx) heard_for++;
      if (heard_for % CLOCKS_A_BIT != CLOCKS_A_BIT / 2) continue;
      if (heard_for / CLOCKS_A_BIT < 9) {
        heard = heard >> 1 | board.tx << 7;
      } else {
        if (!board.tx || write(terminal, &heard, 1) != 1) return 1;
        heard_for = -1;
      }
    }
  }
}
