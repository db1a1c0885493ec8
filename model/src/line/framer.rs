//! Finding the sub-frames of a capture, and finding them again after a slip or a dropout.
//!
//! Sub-frames are numbered as they were sent, so that the decoders run on through any damage. One
//! that was not found, or in which something changed, is read by the timing and the gains of its
//! neighbours, and its pilots say where one takes over from the other.

use super::fit::{Fit, Orientation, Reader, SPAN, Window};
use super::framing::{MARKERS, PILOT_SPACING, SUB_FRAME_SYMBOLS, SUB_FRAMES, first_data_slot};
use super::{CaptureError, Line, median};
use std::collections::VecDeque;

const PERIOD: i64 = SUB_FRAMES as i64;
/// The sub-frames ahead in which an alignment word is looked for: enough for two.
const LOOK_AHEAD: i64 = 2 * PERIOD;
/// The sub-frames to each side over which gains are averaged.
const NEIGHBOURS: i64 = PERIOD / 2;
/// The sub-frames that stay in memory behind the search, through a dropout, and behind the last that was found.
const KEPT: i64 = 2 * PERIOD;
const KEPT_BEHIND_FIT: i64 = NEIGHBOURS + 4;

/// After a slip of no more symbols than this, the count of sub-frames is taken to have held.
const SMALL_SLIP: i64 = 256;

/// A place from which a capture holds the frame in a new way.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Lock {
    /// The first symbol of the first sub-frame that was found so.
    pub symbol: u64,
    /// The symbols that the capture has gained since the lock before, or lost if it is negative.
    pub slip: i64,
    /// The swap, turns and conjugation.
    #[serde(flatten)]
    pub orientation: Orientation,
    /// The size of level 1 in X and in Y.
    pub amplitudes: [f64; 2],
}

/// The data symbols of a sub-frame.
pub(super) struct SubFrame {
    /// Its place in its super-frame.
    pub place: usize,
    /// Its first symbol in the capture.
    pub position: i64,
    /// In levels, as they were sent.
    pub data: Vec<[f32; 4]>,
    /// The variance of the noise on one axis, if the sub-frame itself was found.
    pub noise: Option<f64>,
}

pub(super) struct Framer {
    line: Line,
    window: Window,
    ended: bool,
    /// Where the search expects a sub-frame, and its number.
    cursor: i64,
    expected: i64,
    /// The sub-frames found around the next one to leave, with their numbers.
    fits: VecDeque<(i64, Fit)>,
    next: i64,
    /// Whether any sub-frame was seen, even one that no alignment word placed.
    pub has_signal: bool,
    pub locks: Vec<Lock>,
}

impl Framer {
    pub fn new(line: Line) -> Self {
        let (window, fits, locks) = Default::default();
        Self { line, window, ended: false, cursor: 0, expected: 0, fits, next: 0, has_signal: false, locks }
    }

    /// Takes more of the capture. Values that are not finite count as a dropout.
    pub fn push(&mut self, symbols: &[[f32; 4]]) {
        let needed = self.fits.back().map_or(0, |(_, fit)| fit.position - KEPT_BEHIND_FIT * SPAN);
        let spent = needed.max(self.cursor - KEPT * SPAN) - self.window.first;
        if spent > KEPT * SPAN {
            self.window.symbols.drain(..spent as usize);
            self.window.first += spent;
        }
        let finite = |symbol: &[f32; 4]| symbol.map(|value| if value.is_finite() { value } else { 0.0 });
        self.window.symbols.extend(symbols.iter().map(finite));
    }

    pub fn end(&mut self) {
        self.ended = true;
    }

    /// The symbols taken.
    pub fn symbols(&self) -> u64 {
        self.window.end() as u64
    }

    /// The next sub-frame, or none until there is more of the capture.
    pub fn pop(&mut self) -> Result<Option<SubFrame>, CaptureError> {
        let horizon = self.window.end() - if self.ended { 0 } else { (LOOK_AHEAD + 2) * SPAN };
        loop {
            // Only a search for a new timing looks ahead.
            let is_steady = || {
                let is_there = !self.fits.is_empty() && self.cursor + SPAN <= self.window.end();
                is_there && Fit::at(&self.window, self.cursor, self.line).is_some()
            };
            let is_done = self.cursor >= horizon && (self.ended || !is_steady());
            if let Some(&(last, fit)) = self.fits.back() {
                // What follows the last sub-frame found is a dropout only if the signal returns, or to fill a super-frame.
                let is_whole = fit.position + (self.next - last + 1) * SPAN <= self.window.end();
                let is_due = match is_done && self.ended {
                    true => is_whole && self.next / PERIOD <= last / PERIOD,
                    false => self.next <= last && self.next + NEIGHBOURS < self.expected,
                };
                if is_due {
                    return Ok(Some(self.read()));
                }
            }
            if is_done {
                return Ok(None);
            }
            self.search()?;
        }
    }

    /// The sub-frame at a position, or any other within half a sub-frame of it.
    fn near(&self, position: i64) -> Option<Fit> {
        let at = |position| Fit::at(&self.window, position, self.line);
        let around = (position - SPAN / 2).max(0)..position + SPAN / 2;
        at(position).or_else(|| around.filter(|&position| self.window.has_training(position)).find_map(at))
    }

    /// The sub-frames from this one to the next alignment word, across further slips.
    fn count_to_alignment(&self, from: Fit) -> Option<i64> {
        let mut position = from.position;
        (1..PERIOD).find(|_| {
            let found = self.near(position + SPAN);
            position = found.map_or(position + SPAN, |fit| fit.position);
            found.is_some_and(|fit| fit.has_alignment_word(&self.window))
        })
    }

    /// Looks for the sub-frame that is expected. An alignment word gives its number, or else the time that has passed does.
    fn search(&mut self) -> Result<(), CaptureError> {
        let at = |position| Fit::at(&self.window, position, self.line);
        let (last, due, cursor) = (self.fits.back().copied(), self.expected, self.cursor);
        (self.cursor, self.expected) = (cursor + SPAN, due + 1);
        let Some(fit) = self.near(cursor) else { return Ok(()) };
        let is_steady = last.is_some() && fit.position == cursor;

        let ahead =
            |count: i64| (0..count).filter_map(|later| Some((later, at(fit.position + later * SPAN)?)));
        if last.is_none() {
            let power = median(ahead(PERIOD).map(|(_, fit)| fit.data_power(&self.window)).collect());
            let line = if power > 1f64.midpoint(5.0 / 9.0) { Line::Qpsk } else { Line::Qam16 };
            if line != self.line {
                return Err(CaptureError::OtherLine { found: line, wanted: self.line });
            }
            self.has_signal = true;
        }
        let first = ahead(if is_steady { 1 } else { LOOK_AHEAD })
            .find(|(_, fit)| fit.has_alignment_word(&self.window));
        let is_adrift = last.is_some() && (fit.position - cursor).abs() > SMALL_SLIP;
        let first =
            first.map(|(later, _)| later).or_else(|| is_adrift.then(|| self.count_to_alignment(fit))?);
        let number = match (last, first.map(|later| (-later).rem_euclid(PERIOD))) {
            (None, None) => return Ok(()),
            (None, Some(place)) => place,
            (Some(_), None) => due,
            (Some((last, _)), Some(place)) => {
                let least = (due - PERIOD / 2).max(last + 1);
                least + (place - least).rem_euclid(PERIOD)
            }
        };
        let slip = last.map_or(0, |(before, last)| fit.position - last.position - (number - before) * SPAN);
        if last.is_none_or(|(_, last)| slip != 0 || fit.has_jumped(&last)) {
            self.locks.push(Lock {
                symbol: fit.position as u64,
                slip,
                orientation: fit.orientation(),
                amplitudes: fit.amplitudes(),
            });
        }
        if last.is_none() {
            self.next = number;
        }
        self.fits.push_back((number, fit));
        (self.cursor, self.expected) = (fit.position + SPAN, number + 1);
        Ok(())
    }

    /// Reads the next sub-frame by the fit before it, its own and the one after it, in that order.
    fn read(&mut self) -> SubFrame {
        let number = self.next;
        self.next += 1;
        while self.fits.get(1).is_some_and(|&(found, _)| found < number - NEIGHBOURS) {
            self.fits.pop_front();
        }
        let before = self.fits.iter().rfind(|&&(found, _)| found < number);
        let own = self.fits.iter().find(|&&(found, _)| found == number);
        let after = self.fits.iter().find(|&&(found, _)| found > number);
        let moved = |&(found, fit): &(i64, Fit)| {
            let mut fit = fit.smoothed(self.fits.iter().map(|(_, fit)| fit));
            fit.position += (number - found) * SPAN;
            fit
        };
        let fits: Vec<Fit> = [before, own, after].into_iter().flatten().map(moved).collect();

        let readers: Vec<Reader> = fits.iter().map(|fit| fit.reader(&self.window)).collect();
        let (choices, place) = (hand_overs(&readers), (number % PERIOD) as usize);
        let mut data = Vec::with_capacity(SUB_FRAME_SYMBOLS);
        // A slot goes with the nearer of the pilots beside it.
        for (pilot, &choice) in choices.iter().enumerate() {
            let [start, middle, end] = [1, PILOT_SPACING / 2, PILOT_SPACING]
                .map(|slot| first_data_slot(place).max(pilot * PILOT_SPACING + slot));
            readers[choice].read(start..middle, &mut data);
            readers[*choices.get(pilot + 1).unwrap_or(&choice)].read(middle..end, &mut data);
        }
        SubFrame {
            place,
            position: own.map_or(fits[choices[0]].position, |(_, fit)| fit.position),
            data,
            noise: own.map(|(_, fit)| fit.noise),
        }
    }
}

/// For each pilot, which of up to three `readers` holds there. They follow each other, and miss the pilots by the least sum.
fn hand_overs(readers: &[Reader]) -> Vec<usize> {
    let least = |sums: &[f32]| (0..sums.len()).min_by(|&a, &b| sums[a].total_cmp(&sums[b])).unwrap_or(0);
    // For each pilot and reader, the least sum up to there of the choices that end in that reader.
    let (mut sums, mut last) = (Vec::new(), [0.0; 3]);
    for &pilot in MARKERS.iter().filter(|(slot, _)| slot % PILOT_SPACING == 0) {
        let mut before = f32::INFINITY;
        for (sum, reader) in last.iter_mut().zip(readers) {
            before = before.min(*sum);
            *sum = before + reader.miss(pilot);
        }
        sums.push(last);
    }
    let (mut choices, mut chosen) = (vec![0; sums.len()], readers.len() - 1);
    for (choice, sums) in choices.iter_mut().zip(&sums).rev() {
        chosen = least(&sums[..=chosen]);
        *choice = chosen;
    }
    choices
}
