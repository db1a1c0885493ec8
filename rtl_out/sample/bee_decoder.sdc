# SPDX-License-Identifier: MIT
# Timing constraints of bee_decoder as a block on its own, written by `bee generate`.
# In a larger design, its clock's constraints cover the core.
# The core has one clock, a synchronous reset, and no false or multicycle path.

# The clock's period, in the tool's unit of time, and the part of it that the logic beyond a port may take.
set clock_period 10.0
set port_delay [expr {0.3 * $clock_period}]

create_clock -name clk -period $clock_period [get_ports clk]
set_input_delay -clock clk $port_delay [get_ports {rst s_axis_tdata[*] s_axis_tvalid s_axis_tlast m_axis_tready}]
set_output_delay -clock clk $port_delay [get_ports {s_axis_tready m_axis_tdata[*] m_axis_tvalid m_axis_tlast m_axis_tuser framing_error trace_valid trace_frame[*] trace_pass[*] trace_beat[*] trace_bits[*] trace_grade trace_plain_valid trace_plain_frame[*] trace_plain_pass[*] trace_plain_beat[*] trace_plain_bits[*] trace_plain_grade}]
