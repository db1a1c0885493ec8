//! Numbers as people and their tools spell them.

/// The number that a word spells, which may be NaN. A comma in it is a decimal mark.
pub fn number(text: &str) -> Option<f64> {
    if let Ok(value) = text.parse().or_else(|_| text.replace(',', ".").parse()) {
        return Some(value);
    }
    let text =
        text.trim_end_matches(',').to_lowercase().replace(['\u{2212}', '\u{2013}'], "-").replace(',', ".");
    let size = text.trim_start_matches(['+', '-']);
    match size {
        "na" | "nan(ind)" | "1.#ind" | "1.#qnan" => Some(f64::NAN),
        _ if size == "∞" || size.trim_end_matches('0') == "1.#inf" => {
            text.replace(size, "inf").parse().ok()
        }
        // Fortran marks the exponent of a double with d.
        _ => text.replace('d', "e").parse().ok(),
    }
}

/// What a spreadsheet has put in a cell with no value, if `comment` is that: #N/A, or a name
/// in the user's language such as #DIV/0!, #NAME? or #WERT!.
pub fn cell_error(comment: &str) -> Option<String> {
    let cell = comment.split([',', ';', '|', '\t', '"']).next()?;
    let name = cell.trim_end().strip_prefix('#')?;
    let is_shouted = |name: &str| name.len() > 2 && !name.contains(|c: char| c.is_lowercase() || c == ' ');
    let is_error =
        ["N/A", "NV", "N/D", "N/B"].contains(&name) || name.strip_suffix(['!', '?']).is_some_and(is_shouted);
    is_error.then(|| format!("#{name}"))
}
