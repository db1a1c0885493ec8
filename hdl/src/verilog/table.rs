//! Prints a table as a module of its own, which every reader of that table shares.

use super::text::{COLUMNS, Row, annotated, range};
use crate::netlist::{Contents, Names};
use crate::{Column, bits_for};

/// The names of a table module's outputs.
pub(super) fn outputs(table: &Contents) -> Vec<String> {
    let mut names = Names::default();
    for taken in ["address", "at", "row"] {
        names.unique(taken);
    }
    table
        .columns
        .iter()
        .map(|column| names.unique(if column.name.is_empty() { "q" } else { &column.name }))
        .collect()
}

/// The text between the module's name and `endmodule`.
pub(super) fn body(table: &Contents) -> String {
    let (columns, outputs) = (&table.columns, outputs(table));
    let (address_bits, width) =
        (bits_for(columns[0].entries.len()), columns.iter().map(|column| column.width).sum());
    let port = |kind: &str, width: usize, name: &str, doc: String| Row {
        code: format!("{kind} {}{name},", range(width)),
        doc,
        ..Row::default()
    };
    let output = |(column, name): (&Column, &String)| {
        let doc = if column.name.is_empty() {
            "Its entry.".into()
        } else {
            format!("Its entry in the column {}.", column.name)
        };
        port("output wire", column.width, name, doc)
    };
    let mut ports = vec![port("input  wire", address_bits, "address", "The row to read.".into())];
    ports.extend(columns.iter().zip(&outputs).map(output));
    ports.last_mut().map(|row| row.code.pop());
    let ports = annotated(&ports);
    let cases: String =
        cases(table, address_bits).iter().map(|line| format!("      {}\n", line.trim_end())).collect();
    let style = if table.legend.in_block { "(* rom_style = \"block\" *) " } else { "" };
    format!(
        "(\n{ports});\n  function {1}row(input {0}at);\n    {style}case (at)\n{cases}      \
         default: row = {width}'d0;\n    endcase\n  endfunction\n\n  assign {2} = row(address);\n",
        range(address_bits),
        range(width),
        braces(&outputs),
    )
}

fn cases(table: &Contents, address_bits: usize) -> Vec<String> {
    let (columns, labels, depth) = (&table.columns, &table.legend.rows, table.columns[0].entries.len());
    // Each column with its heading on top, all of one length.
    let cells = |column: &Column| {
        let cells =
            [vec![column.name.clone()], column.entries.iter().map(|&entry| cell(column, entry)).collect()]
                .concat();
        let longest = cells.iter().map(String::len).max().unwrap_or(0);
        cells.iter().map(|cell| format!("{cell:>longest$}")).collect()
    };
    let cells: Vec<Vec<String>> = columns.iter().map(cells).collect();
    let across = |row: usize| cells.iter().map(|column| column[row].clone()).collect::<Vec<_>>();
    let indent = format!("{address_bits}'d{}:", depth - 1).len();
    let case = |at: usize| {
        format!("{:indent$} row = {};", format!("{address_bits}'d{at}:"), braces(&across(at + 1)))
    };
    let cases: Vec<String> = (0..depth).map(case).collect();
    if labels.is_empty() {
        let abreast = 1 << ((COLUMNS - 4) / (cases[0].len() + 2)).max(1).ilog2();
        return cases.chunks(abreast).map(|cases| cases.join("  ")).collect();
    }
    let heading =
        format!("//{:1$}{2}", "", indent + 5 + usize::from(columns.len() > 1), across(0).join("  "));
    std::iter::once(heading)
        .chain(cases.iter().zip(labels).map(|(case, label)| format!("{case}  // {label}")))
        .collect()
}

/// An entry: in decimal if its column has a name.
fn cell(&Column { ref name, width, signed, .. }: &Column, entry: u64) -> String {
    if name.is_empty() {
        format!("{width}'h{entry:00$x}", width.div_ceil(4))
    } else if signed && entry >> (width - 1) == 1 {
        format!("-{width}'d{}", (1u128 << width) - u128::from(entry))
    } else {
        format!("{width}'d{entry}")
    }
}

fn braces(parts: &[String]) -> String {
    if parts.len() == 1 { parts[0].clone() } else { format!("{{{}}}", parts.join(", ")) }
}
