# Timing constraints of @NAME@ as a block on its own, written by `bee generate`.
# @USE@
# The core has one clock, a synchronous reset, and no false or multicycle path.

# The clock's period, in the tool's unit of time, and the part of it that the logic beyond a port may take.
set clock_period 10.0
set port_delay [expr {0.3 * $clock_period}]

create_clock -name clk -period $clock_period [get_ports clk]
set_input_delay -clock clk $port_delay [get_ports {@INPUTS@}]
set_output_delay -clock clk $port_delay [get_ports {@OUTPUTS@}]
