//! Saved runs that have been through a spreadsheet or an editor.

use crate::workshop::{Workshop, checkout};

fn cells() -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_path(checkout("cli/tests/released/run.csv"))
        .unwrap();
    reader.records().map(|row| row.unwrap().iter().map(String::from).collect()).collect()
}

fn saved(rows: &[Vec<String>], separator: &str) -> String {
    let quote = |cell: &String| format!("\"{}\"", cell.replace('"', "\"\""));
    rows.iter().map(|row| Vec::from_iter(row.iter().map(quote)).join(separator) + "\n").collect()
}

fn with(name: &str, text: &str) -> String {
    let mut rows = cells();
    let column = rows[0].iter().position(|cell| cell == name).unwrap();
    rows[2][column] = text.into();
    saved(&rows, ";")
}

#[test]
fn a_saved_run_reads_alike_however_a_spreadsheet_saved_it() {
    let (workshop, rows) = (Workshop::new(), cells());
    let read = |text: &str| {
        workshop.write("run.csv", text);
        let mut run = workshop.json("merge run.csv");
        run["command"].take();
        run
    };
    let original = read(&std::fs::read_to_string(checkout("cli/tests/released/run.csv")).unwrap());
    assert_eq!(original["points"][1]["ebn0_db"], 2.5);

    assert_eq!(
        read(&workshop.json("merge run.csv").to_string().replace("\"format\":1", "\"Format\":1.0")),
        original
    );

    let mut german = rows.clone();
    german[0].iter_mut().for_each(|name| *name = name.to_uppercase().replace('_', " "));
    for cell in german.iter_mut().flatten().filter(|cell| cell.parse::<f64>().is_ok()) {
        *cell = format!("{:.9E}", cell.parse::<f64>().unwrap()).replace('.', ",");
    }
    let moved: Vec<Vec<String>> =
        rows.iter().map(|row| row.iter().rev().cloned().chain([String::new()]).collect()).collect();
    for text in [
        saved(&rows, "\t"),
        saved(&rows, ", "),
        saved(&moved, ","),
        with("frames", "1,931"),
        with("burst_squares", "125,495"),
        with("bit_errors", "3\u{A0}101"),
        format!("\u{FEFF}sep=;\r\nError rates, 3 May;;\r\n\r\n{}", saved(&german, ";").replace('\n', "\r\n")),
        format!("# a note\n{}   \n;;;\n{}  ", saved(&rows[..2], ";"), saved(&rows[2..], ";")),
    ] {
        assert_eq!(read(&text), original, "{text}");
    }
}

#[test]
fn a_cell_that_a_spreadsheet_spoilt_is_refused_at_its_place() {
    let workshop = Workshop::new();
    for (name, text, cause) in [
        ("frames", "19.5", "line 5: frames is \"19.5\"; a count must be a whole number"),
        ("ebn0_db", "#DIV/0!", "line 5: ebn0_db is \"#DIV/0!\""),
        ("frames", "1,23457E+11", "line 5: frames is \"1,23457E+11\""),
        ("bit_errors", "", "line 5: the cell of bit_errors is empty"),
        ("ebn0_db", "02. Mai", "line 5: ebn0_db is \"02. Mai\", which is not a number"),
    ] {
        workshop.write(
            "run.csv",
            format!(
                "Title\n{}",
                with(name, text).replacen('\n', "\n\n", 1).replace("\"#DIV/0!\"", "#DIV/0!")
            ),
        );
        workshop.refuses("bee merge run.csv", cause);
    }
}
