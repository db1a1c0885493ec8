//! The `bee` command.

fn main() {}
