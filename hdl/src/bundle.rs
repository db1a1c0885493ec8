//! Groups of ports that travel together.

/// Declares a group of signals. In a field `s_axis`, its `tdata` is the port `s_axis_tdata`.
/// Each signal must have a doc comment.
#[macro_export]
macro_rules! bundle {
    ($(#[$doc:meta])* $name:ident<$($direction:ident),+> { $($(#[doc = $field_doc:literal])+ $field:ident: $type:ty,)+ }) => {
        $(#[$doc])*
        pub(crate) struct $name<$($direction: rust_hdl_core::direction::Direction),+> {
            $($(#[doc = $field_doc])+ pub $field: $type,)+
        }

        impl<$($direction: rust_hdl_core::direction::Direction),+> Logic for $name<$($direction),+> {
            fn update(&mut self) {}
        }

        impl<$($direction: rust_hdl_core::direction::Direction),+> rust_hdl_core::block::Block for $name<$($direction),+> {
            fn connect_all(&mut self) {}

            fn update_all(&mut self) {
                $(self.$field.update_all();)+
            }

            fn has_changed(&self) -> bool {
                $(self.$field.has_changed())||+
            }

            fn accept(&self, name: &str, probe: &mut dyn rust_hdl_core::probe::Probe) {
                let labels = [$((stringify!($field), concat!($($field_doc),+))),+];
                $crate::fields::visit(&format!("{name}$"), &labels, &[$(&self.$field),+], probe);
            }
        }
    };
}
