//! A block that drops bits without saying so may do that at some sizes only, so many are built.

use bee_hw::Core;
use bee_model::{Construction, Design, Method, Schedule, Spec};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

fn random_spec(random: &mut impl Rng) -> Spec {
    let mut spec = Spec::preset(["pc-small", "scc-small"].choose(random).unwrap()).unwrap();
    let (v, t, extension) =
        (random.random_range(5..=10), random.random_range(1..=4), random.random_range(0..=1));
    let (checks, whole) = (v * t + extension, (1 << v) - 1 + extension);
    let n = if random.random_ratio(1, 2) && v < 8 {
        whole
    } else {
        whole.min(checks + random.random_range(1..100))
    };
    spec.code = [n, n - checks, t];
    spec.decoder = *[Method::Ibdd, Method::IbddCr, Method::Bee, Method::Graded].choose(random).unwrap();
    (spec.iterations, spec.tail) = (*[1, 1, 2, 3, 4, 8].choose(random).unwrap(), random.random_range(0..=3));
    (spec.window, spec.llr_bits) = (random.random_range(3..=12), random.random_range(3..=8));
    (spec.test_bits, spec.early_stop, spec.early_start) =
        (random.random_range(2..=6), random.random(), random.random());
    spec.lanes = *[1, 1, 1, 2, 4, 8].choose(random).unwrap();
    if spec.structure == Construction::Product {
        spec.engines = *[1, 1, 2, 3].choose(random).unwrap();
    }
    spec.erasure_stage = n % 3 == 0;
    if random.random_ratio(1, 12) {
        (spec.structure, spec.code, spec.spacing) =
            (Construction::Ofec, [256, 239, 2], random.random_range(5..=64));
        (spec.lanes, spec.test_bits) = (spec.lanes.min(2), spec.test_bits.min(4));
        if spec.spacing.is_multiple_of(2) {
            (spec.schedule, spec.spacing) = (Schedule::Alternating, Spec::default().spacing);
            spec.lanes = [1, 2, 4, 8][(n + t) % 4].min(4 * spec.iterations);
        }
    }
    spec
}

fn build_cores(designs: usize) {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let specs = std::iter::repeat_with(|| random_spec(&mut random));
    let (mut faults, mut built) = (BTreeMap::new(), 0);
    for (i, design) in specs.filter_map(|spec| Design::resolve(spec).ok()).take(designs).enumerate() {
        let decoder = || match i % 4 {
            0 => Core::self_test(&design, 1 + i / 4 % 9, 4 + i % 100),
            1 => {
                Core::decoder_with(&design, bee_hw::DecoderOptions { information_only: true, counters: true })
            }
            _ => Core::decoder(&design),
        };
        for build in [&decoder as &dyn Fn() -> _, &|| Core::encoder(&design)] {
            match catch_unwind(AssertUnwindSafe(build)) {
                Ok(core) => built += usize::from(core.is_ok()),
                Err(panic) => {
                    let message = panic.downcast_ref::<String>().map_or("a panic", String::as_str);
                    faults.extend(message.lines().map(|line| (line.to_string(), design.spec().clone())));
                }
            }
        }
    }
    assert!(
        faults.is_empty(),
        "{}",
        String::from_iter(faults.iter().map(|(fault, spec)| format!("\n{fault} in {spec:?}")))
    );
    assert!(built > 3 * designs / 2);
}

#[test]
fn cores_of_many_sizes_can_be_built() {
    build_cores(24);
}

#[test]
#[ignore = "long"]
fn cores_of_very_many_sizes_can_be_built() {
    build_cores(300);
}
