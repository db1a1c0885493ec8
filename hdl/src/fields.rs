//! What `#[derive(LogicBlock)]` and [`bundle!`](super::bundle) do with each field of a block.

use rust_hdl_core::prelude::{Block, Probe};

#[inline(never)]
pub fn connect(fields: &mut [&mut dyn Block]) {
    fields.iter_mut().for_each(|field| field.connect_all());
}

#[inline(never)]
pub fn update(fields: &mut [&mut dyn Block]) {
    fields.iter_mut().for_each(|field| field.update_all());
}

#[inline(never)]
pub fn have_changed(fields: &[&dyn Block]) -> bool {
    fields.iter().any(|field| field.has_changed())
}

/// Shows `probe` each field under its name. A probe has no call for a comment, so each field
/// stands in a namespace whose name is its doc comment.
#[inline(never)]
pub fn visit(prefix: &str, labels: &[(&str, &str)], fields: &[&dyn Block], probe: &mut dyn Probe) {
    for (&(name, doc), &field) in labels.iter().zip(fields) {
        probe.visit_start_namespace(doc, field);
        field.accept(&format!("{prefix}{name}"), probe);
        probe.visit_end_namespace(doc, field);
    }
}
