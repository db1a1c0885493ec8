// Clocks replay.v under Verilator. It has no X, so registers and memories power up as noise.
#include "Vreplay.h"
#include "verilated.h"

int main() {
    VerilatedContext context;
    context.randReset(2);
    context.randSeed(1);
    Vreplay bench{&context};
    bench.clk = 0;
    while (!context.gotFinish()) {
        bench.eval();
        bench.clk = !bench.clk;
    }
    bench.final();
}
