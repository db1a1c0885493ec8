//! What each algorithm does with a batch of words that are no codewords.

use super::{BATCH, Passes};
use crate::GRADES;
use crate::fast::flips::Flips;
use crate::fast::kernels::Kernels;
use crate::fast::row::Row;
use crate::fast::word::{Erased, Search, forced};
use std::hint::select_unpredictable;

impl<K: Kernels, const L: usize> Passes<K, L> {
    /// Turns the inputs of a batch of words into messages, and grades them.
    pub(super) fn decode<const N: usize>(
        &mut self,
        own: usize,
        batch: &[u16],
        row: Option<&Row>,
        step: usize,
    ) {
        let search = self.duties[step].search;
        match (row, self.recipe.erasures, search.test_bits) {
            (None, ..) => enter!(self.plain::<N>(batch, GRADES as u8)),
            (Some(_), 0, 0) => enter!(self.plain::<N>(batch, 1)),
            (Some(_), 1.., _) => enter!(self.bee::<N>(own, batch)),
            (Some(row), 0, 1..=2) => enter!(self.graded::<N, 2>(own, batch, row, search)),
            (Some(row), 0, 3..=4) => enter!(self.graded::<N, 4>(own, batch, row, search)),
            (Some(row), 0, 5..) => enter!(self.graded::<N, 6>(own, batch, row, search)),
        }
    }

    /// Bounded-distance decoding alone. A correction gets `grade`.
    #[inline(always)]
    fn plain<const N: usize>(&mut self, batch: &[u16], grade: u8) {
        for i in batch.iter().map(|&i| usize::from(i)) {
            let flips = self.lattice.table.decode_up_to::<N>(self.syndromes[i]);
            self.kernels.flip::<L, N>(&mut self.words[i], flips);
            self.grades[i] = grade * u8::from(flips.found());
        }
    }

    #[inline(always)]
    fn bee<const N: usize>(&mut self, own: usize, batch: &[u16]) {
        let Self { kernels, lattice, words, syndromes, reliabilities, .. } = self;
        let batch = || batch.iter().map(|&i| usize::from(i)).zip(0..BATCH);
        let (mut firsts, mut erasures) = ([Flips::NONE; BATCH], [[0; 2]; BATCH]);
        for (i, slot) in batch() {
            firsts[slot] = lattice.table.decode_up_to::<N>(syndromes[i]);
            if self.recipe.recombines {
                self.first_results[slot] = words[i];
                kernels.flip::<L, N>(&mut self.first_results[slot], firsts[slot]);
            }
        }
        for (i, slot) in batch() {
            let (against, moves) = match self.recipe.recombines {
                false => (&lattice.heard[own + i], &self.crossing_moves[i & self.twist]),
                true => (&self.first_results[slot], &self.own_moves[usize::from(firsts[slot].found())]),
            };
            erasures[slot] = kernels.weigh(
                &lattice.channel[own + i],
                against,
                moves,
                self.ceiling,
                &mut reliabilities[slot],
            );
        }
        for (i, slot) in batch() {
            let (positions, received) = (erasures[slot], &lattice.received[own + i]);
            let bit = |j: u16| received.get(j.into()) ^ words[i].get(j.into());
            let erased = Erased {
                syndrome: syndromes[i],
                positions,
                bits: [bit(positions[0]), bit(positions[1])],
                reliabilities: &reliabilities[slot],
                channel: &lattice.channel[own + i],
                disagree: &self.own_moves[1].disagree,
            };
            let choice = erased.choose::<N>(&lattice.table, firsts[slot]);
            kernels.flip::<L, 2>(&mut words[i], choice.forced);
            kernels.flip::<L, N>(&mut words[i], choice.decoded);
            self.grades[i] = choice.decoded.found().into();
        }
    }

    /// `graded`, with at most `P` test bits.
    #[inline(always)]
    fn graded<const N: usize, const P: usize>(
        &mut self,
        own: usize,
        batch: &[u16],
        row: &Row,
        search: Search,
    ) {
        let Self { kernels, lattice, words, reliabilities, .. } = self;
        let batch = || batch.iter().map(|&i| usize::from(i)).zip(0..BATCH);
        let mut tested = [[0; P]; BATCH];
        for (i, slot) in batch() {
            let (channel, heard) = (&lattice.channel[own + i], &lattice.heard[own + i]);
            tested[slot] = kernels.weigh(
                channel,
                heard,
                &self.crossing_moves[i & self.twist],
                self.ceiling,
                &mut reliabilities[slot],
            );
        }
        for (i, slot) in batch() {
            let (pattern, decoded, cost) = kernels.cheapest::<N, P>(
                &lattice.table,
                self.syndromes[i],
                tested[slot],
                search,
                &reliabilities[slot],
            );
            let grade = row.grade(cost);
            let pattern = select_unpredictable(grade == 0, 0, pattern);
            match P {
                2 => kernels.flip::<L, 2>(&mut words[i], forced(pattern, tested[slot], 0)),
                _ => kernels.flip::<L, 4>(&mut words[i], forced(pattern, tested[slot], 0)),
            }
            if P > 4 {
                kernels.flip::<L, 2>(&mut words[i], forced(pattern, tested[slot], 4));
            }
            kernels.flip::<L, N>(&mut words[i], select_unpredictable(grade == 0, Flips::NONE, decoded));
            self.grades[i] = grade;
        }
    }
}
