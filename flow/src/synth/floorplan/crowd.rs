//! The force that spreads cells evenly: that of like electric charges, as in Lu and others' ePlace.

use super::Point;
use std::f64::consts::PI;

/// The side of a bin, in tiles.
const BIN: usize = 2;

/// A matrix, row by row.
type Matrix = Vec<Vec<f32>>;

fn matrix(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> f64) -> Matrix {
    (0..rows).map(|row| (0..columns).map(|column| entry(row, column) as f32).collect()).collect()
}

fn product(left: &Matrix, right: &Matrix) -> Matrix {
    let row = |factors: &Vec<f32>| {
        let mut sums = vec![0.0; right[0].len()];
        for (factor, terms) in factors.iter().zip(right) {
            sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += factor * term);
        }
        sums
    };
    left.iter().map(row).collect()
}

/// The cosine waves along one axis of the bins.
struct Waves {
    /// Each wave's radians a tile.
    rates: Vec<f32>,
    /// The waves at each bin, by bin and by wave, and how steeply they fall there, by bin or by wave.
    by_bin: Matrix,
    by_wave: Matrix,
    falls_by_bin: Matrix,
    falls_by_wave: Matrix,
}

impl Waves {
    fn new(bins: usize) -> Self {
        let rate = |wave: usize| PI * wave as f64 / (bins * BIN) as f64;
        let scale = |wave: usize| (if wave == 0 { 1.0 } else { 2.0 } / bins as f64).sqrt();
        let phase = |wave: usize, bin: usize| rate(wave) * (bin as f64 + 0.5) * BIN as f64;
        let level = |wave, bin| scale(wave) * phase(wave, bin).cos();
        let fall = |wave, bin| scale(wave) * rate(wave) * phase(wave, bin).sin();
        Self {
            rates: (0..bins).map(|wave| rate(wave) as f32).collect(),
            by_bin: matrix(bins, bins, |bin, wave| level(wave, bin)),
            by_wave: matrix(bins, bins, level),
            falls_by_bin: matrix(bins, bins, |bin, wave| fall(wave, bin)),
            falls_by_wave: matrix(bins, bins, fall),
        }
    }
}

pub struct Crowd {
    waves: [Waves; 2],
}

impl Crowd {
    pub fn new(tiles: [usize; 2]) -> Self {
        Self { waves: tiles.map(|side| Waves::new(side.div_ceil(BIN))) }
    }

    /// The four bins around a place, and its share in each.
    fn bins(&self, place: Point) -> [(usize, usize, f32); 4] {
        let [(x, right), (y, down)] = [0, 1].map(|axis| {
            let last = (self.waves[axis].rates.len() - 1) as f32;
            let bins = (place[axis] / BIN as f32 - 0.5).clamp(0.0, last - 0.001);
            (bins as usize, bins - (bins as usize) as f32)
        });
        let (left, up) = (1.0 - right, 1.0 - down);
        [(x, y, left * up), (x + 1, y, right * up), (x, y + 1, left * down), (x + 1, y + 1, right * down)]
    }

    /// Adds to `forces` the push of the `cells`, each a number and a size, on each other. For a cell of
    /// size 1 that is `strength` times about the distance that it must move for an even spread.
    pub fn push(&self, cells: &[(usize, f32)], places: &[Point], strength: f32, forces: &mut [Point]) {
        let [across, down] = &self.waves;
        let mut density = matrix(across.rates.len(), down.rates.len(), |_, _| 0.0);
        for &(cell, size) in cells {
            self.bins(places[cell]).into_iter().for_each(|(x, y, share)| density[x][y] += size * share);
        }
        let mean = density.iter().flatten().sum::<f32>() / (across.rates.len() * down.rates.len()) as f32;

        // Poisson's equation is a division for each pair of waves.
        let mut potential = product(&product(&across.by_wave, &density), &down.by_bin);
        for (row, u) in potential.iter_mut().zip(&across.rates) {
            for (level, v) in row.iter_mut().zip(&down.rates) {
                *level *= if u + v > 0.0 { strength / (mean * (u * u + v * v)) } else { 0.0 };
            }
        }
        let fields = [
            product(&product(&across.falls_by_bin, &potential), &down.by_wave),
            product(&product(&across.by_bin, &potential), &down.falls_by_wave),
        ];
        for &(cell, size) in cells {
            for (x, y, share) in self.bins(places[cell]) {
                forces[cell][0] += size * share * fields[0][x][y];
                forces[cell][1] += size * share * fields[1][x][y];
            }
        }
    }
}
