//! The attributes from which Vivado's block design learns a top module's clock, reset and streams.

use crate::hdl::netlist::Netlist;

/// The attribute lines that go before the top module's port `port`. A module has none unless it has
/// an AXI4-Stream port: several streams side by side in one set of ports are no such thing.
pub(super) fn attributes(netlist: &Netlist, port: &str) -> String {
    let buses: Vec<&str> = netlist
        .ports()
        .filter(|(_, net)| net.width == 1)
        .filter_map(|(_, net)| net.name.strip_suffix("_tvalid"))
        .collect();
    let info = |kind: &str, interface: &str, role: &str| {
        format!("  (* X_INTERFACE_INFO = \"xilinx.com:{kind}:1.0 {interface} {role}\" *)\n")
    };
    let parameter = |text: &str| format!("  (* X_INTERFACE_PARAMETER = \"{text}\" *)\n");
    match (port, port.rsplit_once('_')) {
        _ if buses.is_empty() => String::new(),
        ("clk", _) => {
            let associated = format!("ASSOCIATED_BUSIF {}, ASSOCIATED_RESET rst", buses.join(":"));
            info("signal:clock", port, "CLK") + &parameter(&associated)
        }
        ("rst", _) => info("signal:reset", port, "RST") + &parameter("POLARITY ACTIVE_HIGH"),
        (_, Some((bus, signal))) if buses.contains(&bus) => {
            info("interface:axis", bus, &signal.to_uppercase())
        }
        _ => String::new(),
    }
}
