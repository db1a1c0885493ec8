//! The derive macros of `bee-hdl`, which re-exports them.

use proc_macro::TokenStream;
use quote::{format_ident, quote};
use syn::{
    Attribute, Data, DataStruct, DeriveInput, Error, Fields, Lit, Meta, MetaNameValue, Visibility,
    parse_macro_input,
};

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

/// Implements `bee_hdl::Shape` for a struct of shapes. For a struct `Tag` it declares `TagOf<B>`,
/// which has the same fields, and a block `B` in place of each width.
#[proc_macro_derive(Shape)]
pub fn shape(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let Data::Struct(DataStruct { fields: Fields::Named(fields), .. }) = &input.data else {
        return Error::new_spanned(&input.ident, "a shape has named fields").to_compile_error().into();
    };
    let (name, group, visibility) = (&input.ident, format_ident!("{}Of", input.ident), &input.vis);
    let types: Vec<_> = fields.named.iter().map(|field| &field.ty).collect();
    let docs = fields.named.iter().map(|field| doc(&field.attrs));
    let fields: Vec<_> = fields.named.iter().flat_map(|field| &field.ident).collect();
    let (names, block) = (fields.iter().map(ToString::to_string), quote!(rust_hdl_core::block::Block));
    quote! {
        #[doc(hidden)]
        #visibility struct #group<B: #block> {
            #(pub #fields: <#types as bee_hdl::Shape>::Of<B>,)*
        }

        impl<B: #block> bee_hdl::Logic for #group<B> {
            fn update(&mut self) {}
        }

        impl<B: #block> #block for #group<B> {
            fn connect_all(&mut self) {
                bee_hdl::fields::connect(&mut [#(&mut self.#fields),*]);
            }

            fn update_all(&mut self) {
                bee_hdl::fields::update(&mut [#(&mut self.#fields),*]);
            }

            fn has_changed(&self) -> bool {
                bee_hdl::fields::have_changed(&[#(&self.#fields),*])
            }

            fn accept(&self, name: &str, probe: &mut dyn rust_hdl_core::probe::Probe) {
                let labels = [#((#names, #docs)),*];
                bee_hdl::fields::visit(&format!("{name}$"), &labels, &[#(&self.#fields),*], probe);
            }
        }

        impl bee_hdl::Shape for #name {
            type Of<B: #block> = #group<B>;

            fn build<B: #block>(&self, make: &mut dyn FnMut(usize) -> B) -> #group<B> {
                #group { #(#fields: bee_hdl::Shape::build(&self.#fields, make)),* }
            }

            fn list_widths(&self, list: &mut Vec<usize>) {
                #(bee_hdl::Shape::list_widths(&self.#fields, list);)*
            }

            fn list<'a, B: #block>(group: &'a mut #group<B>, list: &mut Vec<&'a mut B>) {
                #(<#types as bee_hdl::Shape>::list(&mut group.#fields, list);)*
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
