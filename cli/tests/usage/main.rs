//! The `bee` command as its users meet it: designs, files, pipes and error-rate runs.

mod captures;
mod coding;
mod designs;
mod floor;
mod line;
mod ofec;
mod outputs;
mod runs;
mod sheets;
mod soft_values;
mod tune;
#[path = "../common/workshop.rs"]
mod workshop;

use workshop::Workshop;

#[test]
fn presets_completions_and_the_version_print() {
    let workshop = Workshop::new();
    assert_eq!(workshop.json("presets")["presets"][0]["information_bits"], 239 * 239);
    assert!(workshop.run("bee --version").contains(env!("CARGO_PKG_VERSION")));
    let completed = workshop.run(
        "source <(bee completions BASH); COMP_WORDS=(bee decode --preset scc-s); COMP_CWORD=3
         _bee bee scc-s --preset; echo $COMPREPLY",
    );
    assert_eq!(completed, "scc-small\n");
}
