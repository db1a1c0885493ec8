use crate::{design, python, random_bits, text};
use bee_model::golden::{Syndrome, bounded_distance};
use bee_model::{Code, Design, Encoder, Field, Method, Spec};
use std::collections::HashMap;

/// The parity that a word has and should not have: its coset, found by the encoder alone.
fn coset(code: &Code, word: &[bool]) -> Vec<bool> {
    let codeword = code.encode(&word[..code.k()]);
    (code.k()..code.n()).map(|position| word[position] ^ codeword[position]).collect()
}

/// The coset of every pattern of at most t errors.
fn correctable(code: &Code) -> HashMap<Vec<bool>, Vec<usize>> {
    let (mut patterns, mut table) = (vec![Vec::new()], HashMap::new());
    while let Some(errors) = patterns.pop() {
        if errors.len() < code.t() {
            let next = errors.last().map_or(0, |last| last + 1);
            patterns.extend((next..code.n()).map(|position| [&errors[..], &[position]].concat()));
        }
        let word: Vec<bool> = (0..code.n()).map(|position| errors.contains(&position)).collect();
        assert_eq!(table.insert(coset(code, &word), errors), None, "two patterns share a coset");
    }
    table
}

/// A decoder sees only a word's coset, so one word of each coset covers every word.
#[test]
fn bounded_distance_decoding_equals_brute_force_on_every_coset() {
    for (n, k, t) in [
        (31, 26, 1),
        (32, 26, 1),
        (40, 33, 1),
        (31, 21, 2),
        (32, 21, 2),
        (20, 9, 2),
        (50, 38, 2),
        (31, 16, 3),
        (25, 9, 3),
        (27, 7, 4),
    ] {
        let code = Code::new(n, k, t).unwrap();
        let table = correctable(&code);
        let codeword = code.encode(&random_bits(n, k));
        for pattern in 0..1u32 << (n - k) {
            let parity: Vec<bool> = (0..n - k).map(|i| pattern >> i & 1 == 1).collect();
            let mut word = codeword.clone();
            word[k..].iter_mut().zip(&parity).for_each(|(bit, flip)| *bit ^= flip);
            let found = bounded_distance(&code, &Syndrome::of(&code, &word));
            assert_eq!(found.as_ref(), table.get(&parity), "({n},{k},{t}), coset {pattern:#x}");
        }
    }
}

#[test]
fn codewords_equal_those_of_galois_in_every_field() {
    let (mut requests, mut ours) = (String::new(), Vec::new());
    for polynomial in [0x25u32, 0x43, 0x89, 0x11d, 0x211, 0x409, 0x3b, 0x12b, 0x46f] {
        let degree = polynomial.ilog2() as usize;
        let code = |n, k, t| {
            let mut spec = Spec::default();
            (spec.code, spec.decoder) = ([n, k, t], Method::Ibdd);
            spec.polynomial =
                Some(polynomial).filter(|_| polynomial != Field::new(degree).unwrap().polynomial());
            Design::resolve(spec).unwrap().code().clone()
        };
        for (t, n) in (1..=4).flat_map(|t| [(t, (1 << degree) - 1), (t, (1 << degree) - 6)]) {
            let k = n - degree * t;
            let information = random_bits(n + t, k);
            let word = code(n, k, t).encode(&information);
            let is_odd = word.iter().filter(|&&bit| bit).count() % 2 == 1;
            assert_eq!(code(n + 1, k, t).encode(&information), [&word[..], &[is_odd]].concat());
            requests += &format!("{polynomial} {t} {}\n", text(&information));
            ours.push(text(&word));
        }
    }
    let theirs = python("galois_words.py", &requests);
    assert_eq!(theirs.lines().collect::<Vec<_>>(), ours);
}

fn is_codeword(code: &Code, word: impl Iterator<Item = bool>) -> bool {
    Syndrome::of(code, &word.collect::<Vec<_>>()).is_zero()
}

#[test]
fn a_product_frame_has_its_information_top_left_and_codewords_both_ways() {
    for [n, k, t] in [[32, 21, 2], [45, 27, 3], [60, 35, 4]] {
        let design = design("pc-small", |parameters| parameters.code = [n, k, t]);
        let information = random_bits(n, k * k);
        let frame = Encoder::new(&design).encode(&information);
        assert!((0..k * k).all(|i| frame[i / k * n + i % k] == information[i]));
        assert_eq!(design.information(&frame), information);
        for j in 0..n {
            assert!(is_codeword(design.code(), (0..n).map(|i| frame[j * n + i])));
            assert!(is_codeword(design.code(), (0..n).map(|i| frame[i * n + j])));
        }
    }
}

#[test]
fn a_staircase_row_completes_a_column_of_the_block_before() {
    let design = design("scc-small", |parameters| parameters.window = 4);
    let mut encoder = Encoder::new(&design);
    let mut blocks = vec![vec![false; 32 * 32]];
    for seed in 0..3 {
        let information = random_bits(seed, 32 * 19);
        let block = encoder.encode(&information);
        assert!((0..32 * 19).all(|i| block[i / 19 * 32 + i % 19] == information[i]));
        blocks.push(block);
    }
    let termination = encoder.terminate();
    assert_eq!(termination.len(), 3);
    assert!(termination.iter().all(|block| !design.information(block).contains(&true)));
    blocks.extend(termination);
    for (pair, j) in blocks.windows(2).flat_map(|pair| (0..32).map(move |j| (pair, j))) {
        let word = (0..32).map(|i| pair[0][i * 32 + j]).chain((0..32).map(|i| pair[1][j * 32 + i]));
        assert!(is_codeword(design.code(), word));
    }
}
