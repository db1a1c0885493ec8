//! What a reviewer would ask of the generated Verilog.

use bee_hw::Core;
use bee_model::{Design, Method, Spec};
use std::collections::HashSet;
use std::sync::LazyLock;

fn design(preset: &str, change: impl FnOnce(&mut Spec)) -> Design {
    let mut spec = Spec::preset(preset).unwrap();
    change(&mut spec);
    Design::resolve(spec).unwrap()
}

/// Cores that have every block between them.
static CORES: LazyLock<Vec<String>> = LazyLock::new(|| {
    let small = design("pc-small", |_| {});
    let cores = [
        Core::decoder(&design("pc-c1", |_| {})),
        Core::decoder(&design("pc-small", |spec| {
            (spec.code, spec.decoder, spec.lanes, spec.engines) = ([45, 27, 3], Method::Graded, 4, 2);
        })),
        Core::decoder(&design("pc-small", |spec| (spec.code, spec.decoder) = ([31, 11, 4], Method::Ibdd))),
        Core::decoder(&design("scc-small", |_| {})),
        Core::encoder(&design("pc-c3", |spec| spec.lanes = 2)),
        Core::encoder(&design("scc-c2", |_| {})),
        Core::decoder_with(&small, bee_hw::DecoderOptions { information_only: true, counters: true }),
        Core::self_test(&small, 4, 8),
        Core::decoder(&design("ofec-lite", |spec| (spec.iterations, spec.lanes, spec.engines) = (3, 2, 2))),
        Core::encoder(&design("ofec-lite", |_| {})),
        Core::decoder(&design("ofec", |spec| (spec.iterations, spec.lanes, spec.test_bits) = (1, 4, 3))),
        Core::decoder(&design("pc-small", |spec| spec.erasure_stage = true)),
    ];
    cores.map(|core| core.unwrap().verilog("fec").unwrap()).into()
});

/// A module's name, its port list and the rest of it.
struct Module<'a> {
    name: &'a str,
    ports: &'a str,
    body: &'a str,
}

fn modules(verilog: &str) -> impl Iterator<Item = Module<'_>> {
    verilog.split("\nmodule ").skip(1).map(|text| {
        let (name, text) = text.split_once(' ').unwrap();
        let (ports, text) = text.split_once("\n);\n").unwrap();
        Module { name, ports, body: text.split_once("endmodule").unwrap().0 }
    })
}

/// The code up to each semicolon, without comments and empty lines.
fn statements(verilog: &str) -> Vec<String> {
    let lines =
        verilog.lines().map(|line| line.split("//").next().unwrap().trim()).filter(|line| !line.is_empty());
    Vec::from_iter(lines).join("\n").split(';').map(|statement| statement.trim().into()).collect()
}

/// Fails with all that `faults` finds in the modules of every core.
fn forbid(faults: impl Fn(&Module) -> Vec<String>) {
    let named = |module: Module| {
        Vec::from_iter(faults(&module).iter().map(|fault| format!("{}: {fault}", module.name)))
    };
    let mut found: Vec<String> = CORES.iter().flat_map(|core| modules(core)).flat_map(named).collect();
    found.sort();
    found.dedup();
    assert!(found.is_empty(), "\n{}", found.join("\n"));
}

fn forbid_statements(is_bad: impl Fn(&str) -> bool) {
    forbid(|module| {
        statements(&format!("{}\n);{}", module.ports, module.body))
            .into_iter()
            .filter(|text| is_bad(text))
            .collect()
    });
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
}

#[test]
fn every_port_has_a_comment() {
    forbid(|module| {
        // The ports of a `Vec` share the comment of the first, and a long line has its comment above.
        let (mut commented, mut bare, mut is_under_comment) = (HashSet::new(), Vec::new(), false);
        for line in module.ports.lines() {
            if line.starts_with("  input ") || line.starts_with("  output ") {
                let first = line.split([',', '/']).next().unwrap().split_whitespace().last().unwrap();
                let family = first.replace(|c: char| c.is_ascii_digit(), "");
                if line.contains("//") || is_under_comment && line.len() > 66 {
                    commented.insert(family);
                } else if !commented.contains(&family) {
                    bare.push(first.into());
                }
            }
            is_under_comment = line.starts_with("  //");
        }
        bare
    });
}

#[test]
fn registers_choose_and_reset_by_if_and_else() {
    forbid_statements(|text| {
        text.split_once(" <= ").is_some_and(|(_, value)| {
            let outside_brackets = value.split(['(', '{']).next().unwrap();
            outside_brackets.contains('?') || value.contains("& ~reset") || value.contains("~reset &")
        })
    });
    assert!(
        CORES.iter().all(|core| core.contains("    if (reset) begin\n") && core.contains("end else if ("))
    );
}

#[test]
fn the_last_step_has_a_name() {
    let steps = design("pc-c1", |_| {}).weave().steps().len();
    let is_it = |text: &String| {
        text.starts_with("localparam") && text.ends_with(&format!("DELIVERING_STEP = 5'd{steps}"))
    };
    assert!(statements(&CORES[0]).iter().any(|text| is_it(&text.rsplit('\n').next().unwrap().into())));
    assert!(CORES[0].contains("== LAST_STEP"));
}

#[test]
fn the_weights_can_be_read_beside_those_of_the_model() {
    let table = modules(&CORES[0]).find(|module| module.name == "fec__weights_table").unwrap().body;
    let heading: Vec<&str> = table.lines().nth(2).unwrap().split_whitespace().collect();
    assert_eq!(heading, ["//", "agree_1", "disagree_1"]);
    let design = design("pc-c1", |_| {});
    // The last row is heard by a step that only decides, whose label names no row.
    for row in 0..design.weight_rows() - 1 {
        let weights = design.weight_steps()[row];
        let label = format!("iteration {}, half {}", row / 2, row % 2);
        let line = table.lines().find(|line| line.ends_with(&label)).expect(&label);
        let number = |cell: &str| {
            cell.split_once("'d").unwrap().1.parse::<i32>().unwrap() * if cell.contains('-') { -1 } else { 1 }
        };
        let shown = Vec::from_iter(line.split(['{', '}']).nth(1).unwrap().split(',').map(number));
        assert_eq!(shown, [weights.agree[0], -weights.disagree[0]], "{line}");
    }
}

#[test]
fn every_mask_and_table_says_what_it_is() {
    forbid(|module| {
        let is_bare = |paragraph: &&str| {
            let has_masks = paragraph.lines().any(|line| line.contains("] = ^(") || line.contains("]  = ^("));
            (has_masks || paragraph.contains(".address(") && paragraph.contains("_table"))
                && !paragraph.starts_with("  // ")
        };
        module
            .body
            .split("\n\n")
            .filter(is_bare)
            .map(|paragraph| paragraph.lines().next().unwrap().into())
            .collect()
    });
    assert!(CORES[4].contains("  // x^0\n"));
}

#[test]
fn no_module_is_only_a_wire() {
    forbid(|module| {
        let works = |text: &String| {
            let is_sink = text.starts_with("wire unused");
            !is_sink && text.contains(['&', '|', '^', '~', '+', '-', '?', '<', '(']) || text.contains("==")
        };
        Vec::from_iter((!statements(module.body).iter().any(works)).then(|| "only wires".into()))
    });
}

#[test]
fn an_inverse_is_no_xor_with_ones() {
    let is_ones = |literal: &str| match literal
        .trim_start_matches('(')
        .trim_end_matches([')', ',', '}'])
        .split_once('\'')
    {
        Some((count, "b1")) => count.starts_with('{') && count.ends_with("{1") || count == "1",
        Some((width, digits)) => {
            width.starts_with('~')
                || width.parse().is_ok_and(|width: u32| match digits.split_at(1) {
                    ("d", number) => number.parse::<u128>().unwrap().count_ones() == width,
                    (_, digits) => {
                        digits.chars().map(|digit| digit.to_digit(16).unwrap().count_ones()).sum::<u32>()
                            == width
                    }
                })
        }
        None => false,
    };
    assert!(["5'd31", "32'hffffffff)", "~64'h0", "{32{1'b1}}"].into_iter().all(is_ones) && !is_ones("5'd30"));
    forbid_statements(|text| {
        let words: Vec<&str> = text.split_whitespace().collect();
        words.windows(3).any(|three| three[1] == "^" && (is_ones(three[0]) || is_ones(three[2])))
    });
}

#[test]
fn no_table_is_printed_twice() {
    for core in CORES.iter() {
        let entries = |text: &str| {
            let cases = statements(text.split_once("endcase").unwrap().0);
            Vec::from_iter(cases.iter().filter_map(|case| Some(case.split_once('=')?.1.replace(' ', ""))))
        };
        let tables: Vec<_> = core.split(" case (").skip(1).map(entries).collect();
        assert_eq!(HashSet::<_>::from_iter(&tables).len(), tables.len());
    }
    assert!(CORES[0].matches("_table u_").count() > 2);
}

#[test]
fn no_statement_has_over_40_lines() {
    forbid_statements(|text| text.lines().count() > 40);
}

#[test]
fn each_kind_of_delay_line_is_one_module() {
    let kinds = ["fec__delay", "fec__pulse_delay", "fec__ram_delay"];
    forbid(|module| {
        Vec::from_iter((module.name.contains("delay") && !kinds.contains(&module.name)).then(String::new))
    });
    assert!(CORES[0].matches("fec__delay #(.WIDTH(").count() > 20);
}

#[test]
fn comments_are_plain_text() {
    forbid(|module| {
        let is_odd =
            |line: &&str| !line.is_ascii() || line.contains('`') || words(line).any(|word| word == "Self");
        module.ports.lines().chain(module.body.lines()).filter(is_odd).map(String::from).collect()
    });
}

#[test]
fn vivado_is_told_of_the_clock_the_reset_and_the_streams() {
    let top = modules(&CORES[3]).last().unwrap();
    let above = |port: &str| {
        let declared = statements(top.ports).concat();
        let entry = declared.split(",\n").find(|entry| entry.ends_with(&format!(" {port}"))).unwrap();
        entry.rsplit_once('\n').map_or("", |(attributes, _)| attributes).to_string()
    };
    assert!(above("clk").contains("xilinx.com:signal:clock:1.0 clk CLK"));
    assert!(
        above("clk")
            .contains("X_INTERFACE_PARAMETER = \"ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET rst\"")
    );
    assert!(
        above("rst").contains("xilinx.com:signal:reset:1.0 rst RST")
            && above("rst").contains("POLARITY ACTIVE_HIGH")
    );
    for (bus, signal) in ["s_axis", "m_axis"]
        .into_iter()
        .flat_map(|bus| ["data", "valid", "ready", "last", "user"].map(|signal| (bus, signal)))
    {
        let info = format!(
            "(* X_INTERFACE_INFO = \"xilinx.com:interface:axis:1.0 {bus} T{}\" *)",
            signal.to_uppercase()
        );
        assert_eq!(above(&format!("{bus}_t{signal}")), info);
    }
    assert_eq!(above("framing_error"), "");
}
