//! The attributes from which Vivado's block design learns a top module's clock, reset and streams.

use crate::netlist::Netlist;

/// The line of attributes that goes before the top module's port `port`. A module has none unless it has
/// an AXI4-Stream port: several streams side by side in one set of ports are no such thing.
pub(super) fn attributes(netlist: &Netlist, port: &str) -> String {
    let buses: Vec<&str> = netlist
        .ports()
        .filter(|(_, net)| net.width == 1)
        .filter_map(|(_, net)| net.name.strip_suffix("_tvalid"))
        .collect();
    let line = |kind: &str, interface: &str, role: &str, parameter: Option<&str>| {
        let parameter =
            parameter.map_or(String::new(), |text| format!(", X_INTERFACE_PARAMETER = \"{text}\""));
        format!("  (* X_INTERFACE_INFO = \"xilinx.com:{kind}:1.0 {interface} {role}\"{parameter} *)\n")
    };
    match (port, port.rsplit_once('_')) {
        _ if buses.is_empty() => String::new(),
        ("clk", _) => {
            let associated = format!("ASSOCIATED_BUSIF {}, ASSOCIATED_RESET rst", buses.join(":"));
            line("signal:clock", port, "CLK", Some(&associated))
        }
        ("rst", _) => line("signal:reset", port, "RST", Some("POLARITY ACTIVE_HIGH")),
        (_, Some((bus, signal))) if buses.contains(&bus) => {
            line("interface:axis", bus, &signal.to_uppercase(), None)
        }
        _ => String::new(),
    }
}
