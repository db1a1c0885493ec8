//! `bee sim`, and its waveforms.

use crate::workshop::*;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use vcd::{Command, IdCode, Parser, ScopeItem, Value};

/// The value of each signal in each clock of a waveform, by its dotted name.
struct Waves {
    first_clock: u64,
    signals: BTreeMap<String, Vec<Vec<Value>>>,
}

impl Waves {
    fn parse(text: &str) -> Self {
        fn collect(items: &[ScopeItem], path: &str, names: &mut Vec<(String, IdCode)>) {
            for item in items {
                match item {
                    ScopeItem::Scope(scope) => {
                        collect(&scope.children, &format!("{path}{}.", scope.identifier), names)
                    }
                    ScopeItem::Var(variable) => {
                        names.push((format!("{path}{}", variable.reference), variable.code))
                    }
                }
            }
        }
        let (mut parser, mut names) = (Parser::new(text.as_bytes()), Vec::new());
        collect(&parser.parse_header().unwrap().items, "", &mut names);
        let (mut now, mut times, mut signals) = (HashMap::new(), Vec::new(), BTreeMap::new());
        for command in parser {
            match command.unwrap() {
                Command::ChangeScalar(code, value) => drop(now.insert(code, vec![value])),
                Command::ChangeVector(code, value) => drop(now.insert(code, value)),
                // The falling edge of a 10 ns clock.
                Command::Timestamp(time) if time % 10 == 5 => {
                    times.push(time);
                    for (name, code) in &names {
                        signals.entry(name.clone()).or_insert_with(Vec::new).push(now[code].clone());
                    }
                }
                _ => {}
            }
        }
        Self { first_clock: times[0] / 10, signals }
    }

    fn port(&self, name: &str) -> &[Vec<Value>] {
        &self.signals[&format!("bee_decoder.{name}")]
    }
}

#[test]
fn files_decode_as_the_model_decodes_them() {
    for design in [QUICK, QUICK_STAIRCASE] {
        let workshop = Workshop::new();
        workshop.run(&format!(
            "bee encode {design} --random 5 --output code.txt && \
             bee channel {design} --ebn0 3 --input code.txt --output llrs.npy && \
             bee decode {design} --input llrs.npy --output model.txt"
        ));
        let report = workshop.json(&format!("sim {design} --lanes 4 --input llrs.npy --output core.txt"));
        assert!(report["frames"] == 5 && report["mismatches"] == 0 && number(&report, "bits_changed") > 0.0);
        assert_eq!(workshop.read("core.txt"), workshop.read("model.txt"));

        workshop.run(&format!("bee encode {design} --input model.txt --output code.txt"));
        workshop.run(&format!("bee sim {design} --core encoder --input - --output - < model.txt > core.txt"));
        assert_eq!(workshop.read("core.txt"), workshop.read("code.txt"));
    }
}

#[test]
fn errors_are_counted_on_both_sides_of_the_waterfall() {
    let [below, above] =
        [0, 6].map(|ebn0| Workshop::new().json(&format!("sim {QUICK} --frames 20 --ebn0 {ebn0}")));
    // Q(sqrt(2 * rate)) is 0.177.
    assert!((number(&below, "errors_in") / number(&below, "bits") - 0.177).abs() < 0.015, "{below}");
    assert!(number(&below, "errors_out") > 0.0 && below["undecodable"] == 20);
    assert!(number(&above, "errors_in") > 0.0 && above["errors_out"] == 0 && above["undecodable"] == 0);
    assert!(number(&above, "cycles") < number(&below, "cycles"), "early stop saves clocks");
}

#[test]
fn the_waveform_shows_the_pipeline_and_the_decoded_bits() {
    let workshop = Workshop::new();
    let report = workshop.json(&format!("sim {QUICK} --frames 2 --codeword --output bits.txt --vcd run.vcd"));
    let waves = Waves::parse(&workshop.read("run.vcd"));
    assert_eq!(waves.port("clk").len() as f64, number(&report, "cycles"));

    let rows = waves.port("m_axis_tdata").iter().zip(waves.port("m_axis_tvalid")).skip(1);
    let rows = rows.filter(|(_, valid)| valid[0] == Value::V1);
    let shown: String = rows.flat_map(|(row, _)| row.iter().rev().map(Value::to_string)).collect();
    assert_eq!(shown, workshop.read("bits.txt").replace([' ', '\n'], ""));

    let save_file = workshop.read("run.gtkw");
    assert!(save_file.starts_with("[dumpfile] \"/") && save_file.contains("/run.vcd\"\n"));
    for line in save_file.lines().filter(|line| line.starts_with("bee_decoder.")) {
        assert!(waves.signals.contains_key(line.split('[').next().unwrap()), "{line}");
    }
    for ending in
        ["u_schedule.step", ".syndrome", ".message_grade", "u_least_reliable.", "u_score.", "u_cheapest."]
    {
        let moves = |values: &Vec<Vec<Value>>| values.iter().any(|value| *value != values[0]);
        let shown = waves.signals.iter().any(|(name, values)| name.contains(ending) && moves(values));
        assert!(shown && save_file.contains(ending), "{ending}");
    }
}

#[test]
fn the_scope_and_the_cycles_can_be_chosen() {
    let workshop = Workshop::new();
    let sim = format!("bee sim {QUICK} --frames 1 --vcd run.vcd");
    workshop.run(&format!("{sim} --vcd-scope u_engines_0.u_schedule --vcd-depth 0 --vcd-cycles 100:150"));
    let waves = Waves::parse(&workshop.read("run.vcd"));
    assert_eq!((waves.first_clock, waves.port("rst").len()), (100, 50));
    let scopes: BTreeSet<_> = waves.signals.keys().map(|name| name.rsplit_once('.').unwrap().0).collect();
    assert_eq!(Vec::from_iter(scopes), ["bee_decoder", "bee_decoder.u_engines_0.u_schedule"]);

    workshop.run(&format!("{sim} --vcd-scope . --vcd-cycles :3"));
    assert!(Waves::parse(&workshop.read("run.vcd")).signals.len() > 10 * waves.signals.len());

    let kept = workshop.read("run.vcd");
    workshop.fails(&format!("{sim} --vcd-scope u_nothing"), 2, "u_engines_0");
    workshop.fails(&format!("{sim} --vcd-cycles 9:3"), 2, "100:400");
    workshop.fails(&format!("echo 1 2 3 | bee sim {QUICK} --input - --vcd run.vcd"), 2, "standard input");
    assert_eq!(workshop.read("run.vcd"), kept);
}
