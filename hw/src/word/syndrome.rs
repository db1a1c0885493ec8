//! The syndrome unit.

use super::Format;
use crate::hdl::*;

/// The bits of a sum lie far apart, so the first clock adds only as many as one LUT can.
const BUNDLE: usize = 4;

/// What a one at `position` adds to the syndrome bus.
pub(super) fn column(format: Format, position: usize) -> u64 {
    let (code, v) = (format.code, format.locator_bits);
    code.column(position)
        .iter()
        .rev()
        .fold(code.extended().into(), |bits: u64, &term| bits << v | u64::from(term))
}

/// The bits that the first clock adds.
#[derive(Shape)]
struct Bundle {
    first: usize,
    second: usize,
    third: usize,
    fourth: usize,
}

/// The odd syndromes and the parity of a word.
///
/// A one adds a field element to each syndrome. The bits whose elements share their low half are
/// summed first, and so are those that share their high half. A bit then enters two sums for each
/// syndrome, and not one for every one in its element.
#[derive(LogicBlock)]
pub(crate) struct Syndrome {
    /// The clock.
    pub clock: ClockIn,
    /// The word.
    pub word: Bus<In>,
    /// {parity, .., S3, S1}. The parity of a code that is not extended is zero.
    pub syndrome: Bus<Out>,
    /// For each syndrome: the first bit of every bundle, the second, and so on.
    member: Vec<Split<Bundle>>,
    /// The parity of each bundle of bits that enter one sum.
    bundles: Vec<Register>,
    by_halves: Vec<LinearMap>,
    sums: Vec<Register>,
    all_sums: Join,
    weighted: LinearMap,
    total: Register,
    about: About,
}

impl Syndrome {
    pub const LATENCY: usize = 3;

    pub fn new(format: Format) -> Self {
        let Format { code, n, t, locator_bits: v, .. } = format;
        let (lows, highs) = (1 << (v / 2), 1 << (v - v / 2));
        let sums = lows + highs;
        // For each syndrome: a few positions that enter one sum, and that sum.
        let bundles: Vec<Vec<(Vec<usize>, usize)>> = several(t, |i| {
            let enters = |position: usize, sum: usize| {
                let term = usize::from(code.column(position)[i]);
                sum == term % lows || sum == lows + term / lows
            };
            let of_sum = |sum: usize| {
                let positions: Vec<usize> = (0..n).filter(|&position| enters(position, sum)).collect();
                positions.chunks(BUNDLE).map(|bundle| (bundle.to_vec(), sum)).collect::<Vec<_>>()
            };
            (0..sums).flat_map(of_sum).collect()
        });
        let member = |i: usize| {
            let [first, second, third, fourth] = [bundles[i].len(); BUNDLE];
            Wiring::new(n, Bundle { first, second, third, fourth }, |member, bundle| {
                bundles[i][bundle]
                    .0
                    .get(member)
                    .map_or(Source::Level(false), |&position| Source::Bit(0, position))
            })
        };
        let by_halves = |i: usize| {
            LinearMap::new(bundles[i].len(), sums, |bundle| 1 << bundles[i][bundle].1)
                .says(format!(
                    "The parity of the bits whose locators, to the power {}, have one half alike.",
                    2 * i + 1
                ))
                .rows(|sum| match sum.checked_sub(lows) {
                    None => format!("low half {sum}"),
                    Some(high) => format!("high half {high}"),
                })
        };
        let weight = |bit: usize| {
            let (i, sum) = (bit / sums, bit % sums);
            let half = sum.checked_sub(lows).map_or(sum, |high| high * lows) as u64;
            half << (i * v) | u64::from(code.extended() && bit < lows) << (t * v)
        };
        Self {
            clock: ClockIn::default(),
            word: Bus::new(n),
            syndrome: Bus::new(format.syndrome_bits()),
            member: several(t, member),
            bundles: several(t, |i| Register::new(bundles[i].len())),
            by_halves: several(t, by_halves),
            sums: several(t, |_| Register::new(sums)),
            all_sums: Wiring::join(t, sums),
            weighted: LinearMap::new(t * sums, format.syndrome_bits(), weight)
                .says("Each syndrome is the sum of the halves whose parity is odd.")
                .rows(|bit| {
                    if bit < t * v {
                        format!("S{}, bit {}", 2 * (bit / v) + 1, bit % v)
                    } else {
                        "parity".into()
                    }
                }),
            total: Register::new(format.syndrome_bits()),
            about: About::new(
                "syndrome",
                format!("{{parity, .., S3, S1}} of a word. Latency {}.", Self::LATENCY),
            ),
        }
    }
}

impl Logic for Syndrome {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, total);
        for i in 0..self.sums.len() {
            self.member[i].x.next = self.word.val();
            self.bundles[i].clock.next = self.clock.val();
            self.bundles[i].d.next = (self.member[i].y.first.val() ^ self.member[i].y.second.val())
                ^ (self.member[i].y.third.val() ^ self.member[i].y.fourth.val());
            self.by_halves[i].x.next = self.bundles[i].q.val();
            self.sums[i].clock.next = self.clock.val();
            self.sums[i].d.next = self.by_halves[i].y.val();
            self.all_sums.x[i].next = self.sums[i].q.val();
        }
        self.weighted.x.next = self.all_sums.y.val();
        self.total.d.next = self.weighted.y.val();
        self.syndrome.next = self.total.q.val();
    }
}
