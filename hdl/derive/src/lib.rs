//! The derive macro of `bee-hdl`, which re-exports it.

use proc_macro::TokenStream;
use quote::quote;
use syn::{Attribute, Data, DeriveInput, Error, Lit, Meta, MetaNameValue, Visibility, parse_macro_input};

/// Implements rust-hdl's `Block` as the derive of the same name in rust-hdl does, and also shows
/// a probe the doc comments of the struct and of each field. A field whose name starts with `_` is no hardware.
/// A `pub` field is a port, and one without a doc comment is an error.
#[proc_macro_derive(LogicBlock)]
pub fn logic_block(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let Data::Struct(block) = &input.data else {
        return Error::new_spanned(&input.ident, "a block is a struct").to_compile_error().into();
    };
    let (mut fields, mut docs, mut errors) = (Vec::new(), Vec::new(), Vec::new());
    for field in &block.fields {
        let Some(name) = &field.ident else {
            return Error::new_spanned(field, "a block's fields have names").to_compile_error().into();
        };
        if !name.to_string().starts_with('_') {
            let doc = doc(&field.attrs);
            if doc.is_empty() && matches!(field.vis, Visibility::Public(_)) {
                errors.push(
                    Error::new_spanned(name, "a port needs a doc comment, for the Verilog")
                        .to_compile_error(),
                );
            }
            fields.push(name);
            docs.push(doc);
        }
    }
    let (name, (parameters, arguments, bounds)) = (&input.ident, input.generics.split_for_impl());
    let about = doc(&input.attrs);
    let names = fields.iter().map(ToString::to_string);
    quote! {
        #(#errors)*

        impl #parameters rust_hdl_core::block::Block for #name #arguments #bounds {
            fn connect_all(&mut self) {
                self.connect();
                bee_hdl::fields::connect(&mut [#(&mut self.#fields),*]);
            }

            fn update_all(&mut self) {
                self.update();
                bee_hdl::fields::update(&mut [#(&mut self.#fields),*]);
            }

            fn has_changed(&self) -> bool {
                bee_hdl::fields::have_changed(&[#(&self.#fields),*])
            }

            fn accept(&self, name: &str, probe: &mut dyn rust_hdl_core::probe::Probe) {
                probe.visit_start_scope(name, self);
                probe.visit_start_namespace(#about, self);
                bee_hdl::fields::visit("", &[#((#names, #docs)),*], &[#(&self.#fields),*], probe);
                probe.visit_end_namespace(#about, self);
                probe.visit_end_scope(name, self);
            }
        }
    }
    .into()
}

/// The lines of a doc comment, joined.
fn doc(attributes: &[Attribute]) -> String {
    let line = |attribute: &Attribute| match attribute.parse_meta() {
        Ok(Meta::NameValue(MetaNameValue { path, lit: Lit::Str(line), .. })) if path.is_ident("doc") => {
            Some(line.value())
        }
        _ => None,
    };
    attributes.iter().filter_map(line).collect()
}
