//! The attributes from which Vivado's block design learns a top module's clock, reset and streams.

use crate::netlist::Netlist;

/// The line of attributes that goes before the top module's port `port`. A module has none unless it has
/// an AXI4-Stream port. Where one set of ports holds several streams, each is an interface of its own.
pub(super) fn attributes(netlist: &Netlist, port: &str) -> String {
    let buses = netlist.ports().filter_map(|(_, net)| Some((net.name.strip_suffix("_tvalid")?, net.width)));
    let buses: Vec<(&str, usize)> = buses.collect();
    let line = |info: &str, parameter: Option<&str>| {
        let parameter =
            parameter.map_or(String::new(), |text| format!(", X_INTERFACE_PARAMETER = \"{text}\""));
        format!("  (* X_INTERFACE_INFO = \"{info}\"{parameter} *)\n")
    };
    let stream = port
        .rsplit_once('_')
        .and_then(|(bus, signal)| Some((*buses.iter().find(|known| known.0 == bus)?, signal)));
    match (port, stream) {
        _ if buses.is_empty() => String::new(),
        ("clk", _) => {
            let names: Vec<String> = buses.iter().flat_map(|&bus| interfaces(bus)).collect();
            let associated = format!("ASSOCIATED_BUSIF {}, ASSOCIATED_RESET rst", names.join(":"));
            line("xilinx.com:signal:clock:1.0 clk CLK", Some(&associated))
        }
        ("rst", _) => line("xilinx.com:signal:reset:1.0 rst RST", Some("POLARITY ACTIVE_HIGH")),
        (_, Some((bus @ (_, streams), signal))) => {
            let width =
                netlist.ports().find(|(_, net)| net.name == port).map_or(0, |(_, net)| net.width) / streams;
            let info = |(stream, name): (usize, String)| {
                let (low, high) = (stream * width, (stream + 1) * width - 1);
                let bits =
                    if streams > 1 { format!(" [{}:0] [{high}:{low}]", width - 1) } else { String::new() };
                format!("xilinx.com:interface:axis:1.0 {name} {}{bits}", signal.to_uppercase())
            };
            line(&Vec::from_iter(interfaces(bus).into_iter().enumerate().map(info)).join(", "), None)
        }
        _ => String::new(),
    }
}

/// The name of each stream of a set of ports.
fn interfaces((bus, streams): (&str, usize)) -> Vec<String> {
    (0..streams).map(|stream| if streams > 1 { format!("{bus}_{stream}") } else { bus.into() }).collect()
}
