//! Groups of ports that travel together.

/// Declares a group of signals. In a field `s_axis`, its `tdata` is the port `s_axis_tdata`.
macro_rules! bundle {
    ($(#[$doc:meta])* $name:ident<$($direction:ident),+> { $($(#[$field_doc:meta])* $field:ident: $type:ty,)+ }) => {
        $(#[$doc])*
        pub(crate) struct $name<$($direction: rust_hdl_core::direction::Direction),+> {
            $($(#[$field_doc])* pub $field: $type,)+
        }

        impl<$($direction: rust_hdl_core::direction::Direction),+> Logic for $name<$($direction),+> {
            fn update(&mut self) {}
        }

        impl<$($direction: rust_hdl_core::direction::Direction),+> block::Block for $name<$($direction),+> {
            fn connect_all(&mut self) {}

            fn update_all(&mut self) {
                $(self.$field.update_all();)+
            }

            fn has_changed(&self) -> bool {
                $(self.$field.has_changed())||+
            }

            fn accept(&self, name: &str, probe: &mut dyn probe::Probe) {
                $(self.$field.accept(&format!("{name}${}", stringify!($field)), probe);)+
            }
        }
    };
}

pub(crate) use bundle;
