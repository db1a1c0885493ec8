//! A search finds better tables, and always the same ones.

use super::*;
use crate::runs::{Limits, Point, Shard, Source, simulate};
use crate::{Method, Spec, WeightRow};

fn spec(preset: &str, decoder: Method) -> Spec {
    Spec { decoder, iterations: 2, window: 3, ..Spec::preset(preset).unwrap() }
}

fn search(design: &Design, seed: u64, rounds: usize, threads: usize) -> Weights {
    let mut search = Search::new(design, Settings { seed, ..Settings::default() }).unwrap();
    (0..rounds).for_each(|_| assert!(search.round(threads, &|| true).is_some()));
    search.weights()
}

#[test]
fn a_poor_table_is_mended() {
    let spec = spec("pc-small", Method::Bee);
    let timid = Weights::new(vec![WeightRow::ungraded(0.75, 1.5, 0.0); 4]);
    let poor = Design::resolve_with(spec.clone(), timid).unwrap();
    let tuned = Design::resolve_with(spec, search(&poor, 1, 25, 2)).unwrap();
    let [before, after] = [poor, tuned].map(|design| {
        let mut point = Point::new(3.6, Source { seed: 1, shard: Shard::WHOLE });
        simulate(
            &design,
            &mut point,
            Limits { min_frame_errors: u64::MAX, max_frames: 3000 },
            1,
            &mut |_| true,
        );
        point.counts.frame_errors
    });
    assert!(before > 100 && 2 * after < before, "{after} against {before}");
}

#[test]
fn the_seed_decides_the_table_and_threads_do_not() {
    let design = Design::resolve(spec("scc-small", Method::Graded)).unwrap();
    let table = search(&design, 1, 3, 1);
    assert_eq!(search(&design, 1, 3, 3), table);
    assert_ne!(search(&design, 2, 3, 1).rows, table.rows);
    assert!(Design::resolve_with(design.spec().clone(), table).is_ok());
}

#[test]
fn a_round_that_is_given_up_leaves_the_table() {
    let design = Design::resolve(spec("pc-small", Method::IbddCr)).unwrap();
    let mut search = Search::new(&design, Settings::default()).unwrap();
    search.round(1, &|| true);
    let before = search.weights();
    assert_eq!((search.round(2, &|| false), search.rounds(), search.weights()), (None, 1, before));
}
