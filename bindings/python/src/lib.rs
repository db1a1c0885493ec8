//! `bee_fec._native`: the libraries, on flat arrays. The package around it sees to shapes and number types.

mod coding;
mod design;
mod interpreter;
mod line;
mod runs;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    interpreter::collect_warnings();
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("PRESETS", Vec::from_iter(bee_model::Spec::presets()))?;
    module.add_function(wrap_pyfunction!(line::payload_bits, module)?)?;
    module.add_function(wrap_pyfunction!(line::transmit, module)?)?;
    module.add_function(wrap_pyfunction!(line::add_noise, module)?)?;
    module.add_function(wrap_pyfunction!(line::receive, module)?)?;
    module.add_class::<design::Design>()?;
    module.add_class::<coding::Encoder>()?;
    module.add_class::<coding::Channel>()?;
    module.add_class::<coding::Decoder>()?;
    module.add_class::<runs::Run>()
}
