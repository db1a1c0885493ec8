//! Blocks against their twins in the model.

use super::Format;
use super::bounded_distance::BoundedDistance;
use super::least_reliable::LeastReliable;
use super::syndrome::column;
use crate::{Core, Simulator};
use bee_model::golden::{Syndrome, bounded_distance};
use bee_model::{Algorithm, Design, Parameters};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// Feeds a pipeline one input a clock, and returns what its outputs make of each.
fn pipe(core: &Core, input: &str, values: &[Vec<u64>], outputs: &[String], latency: usize) -> Vec<Vec<u64>> {
    let mut simulator = Simulator::new(core);
    let mut seen = Vec::new();
    for value in values.iter().cycle().take(values.len() + latency) {
        simulator.set(simulator.pin(input).unwrap(), value);
        simulator.settle();
        seen.push(outputs.iter().map(|name| simulator.get(simulator.pin(name).unwrap())[0]).collect());
        simulator.tick();
    }
    seen.split_off(latency)
}

fn check_bounded_distance(code: [usize; 3], syndromes: impl Fn(Format) -> Vec<u64>) {
    let mut parameters = Parameters::default();
    (parameters.code, parameters.decoder) = (code, Algorithm::Ibdd);
    let design = Design::new(parameters).unwrap();
    let format = Format::of(&design);
    let (v, values) = (design.code().field().degree(), syndromes(format));
    let inputs: Vec<Vec<u64>> = values.iter().map(|&value| vec![value]).collect();
    let core = Core::of(&BoundedDistance::new(format));
    let outcomes = pipe(&core, "syndrome", &inputs, &["outcome".into()], BoundedDistance::latency(format));

    let mut syndrome = Syndrome::of(design.code(), &vec![false; format.n]);
    for (value, outcome) in values.iter().zip(outcomes) {
        syndrome.odd = (0..format.t).map(|i| (value >> (i * v)) as u16 & ((1 << v) - 1)).collect();
        syndrome.parity = value >> (format.t * v) == 1;
        let flips = (0..format.t).map(|i| outcome[0] as usize >> (1 + i * format.flip_bits()));
        let valid = 1 << format.position_bits;
        let mut positions: Vec<usize> =
            flips.filter(|flip| flip & valid != 0).map(|flip| flip % valid).collect();
        positions.sort();
        let found = (outcome[0] != 0).then_some(positions);
        assert_eq!(found, bounded_distance(design.code(), &syndrome), "{code:?} {syndrome:?}");
    }
}

#[test]
fn bounded_distance_is_right_for_every_syndrome_of_small_codes() {
    for code in [[32, 21, 2], [31, 21, 2], [26, 15, 2], [64, 51, 2], [32, 16, 3], [28, 13, 3]] {
        check_bounded_distance(code, |_| (0..1 << (code[0] - code[1])).collect());
    }
}

#[test]
fn bounded_distance_is_right_for_random_errors_in_every_field() {
    for (v, t) in (5..=10).flat_map(|v| (2..=4).map(move |t| (v, t))) {
        let (n, extension) = ((1 << v) - 1 - v % 3, (v + t) % 2);
        check_bounded_distance([n, n - v * t - extension, t], |format| {
            let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
            let errors = |case: usize| {
                (0..case % (t + 4)).fold(0, |sum, _| sum ^ column(format, random.random_range(0..n)))
            };
            (0..if v < 7 { 20_000 } else { 2_000 }).map(errors).collect()
        });
    }
}

#[test]
fn the_least_reliable_are_the_head_of_a_stable_sort() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for (n, count) in [(11, 4), (16, 2), (21, 3)] {
        let floor = |case: u64| case % 8;
        let keys: Vec<Vec<u64>> =
            (0..2000).map(|case| (0..n).map(|_| random.random_range(floor(case)..8)).collect()).collect();
        let planes =
            |keys: &Vec<u64>| vec![(0..3 * n).map(|bit| (keys[bit % n] >> (bit / n) & 1) << bit).sum()];
        let outputs: Vec<String> = (0..count).map(|k| format!("positions_{k}")).collect();
        let core = Core::of(&LeastReliable::new(n, 3, 3, count));
        let found = pipe(
            &core,
            "planes",
            &keys.iter().map(planes).collect::<Vec<_>>(),
            &outputs,
            LeastReliable::latency(n),
        );
        for (keys, found) in keys.iter().zip(found) {
            let mut positions: Vec<u64> = (0..n as u64).collect();
            positions.sort_by_key(|&j| keys[j as usize]);
            assert_eq!(found, positions[..count], "{keys:?}");
        }
    }
}
