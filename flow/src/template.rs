//! The files of `testbenches/` and `fpga/` that are written for each core.

/// Puts each value in the place of its `@KEY@`.
pub fn fill(template: &str, values: &[(&str, &dyn ToString)]) -> String {
    values
        .iter()
        .fold(template.into(), |text, (key, value)| text.replace(&format!("@{key}@"), &value.to_string()))
}
