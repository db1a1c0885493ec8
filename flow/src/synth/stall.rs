//! Tells from its log when nextpnr's router2 has stalled. It has no limit of its own, and would run for ever.

/// A round makes progress if it leaves at most this share of the overused wires of the last that did.
const PROGRESS: f64 = 0.9;
/// The rounds since then must be so many, and have tried so many overused wires in all. A round's time
/// grows with those, so the last few wires get thousands of rounds, and a hopeless route gets few.
const LEAST_ROUNDS: usize = 20;
const LEAST_TRIED: u64 = 20_000;

#[derive(Debug, PartialEq)]
pub struct Stall {
    /// The wires that two nets want, at the last progress.
    pub overused: u64,
    /// The rounds since.
    pub rounds: usize,
}

impl Stall {
    /// Reads the lines such as `Info: iter=7 wires=900161 overused=3294 overuse=3313 archfail=NA`.
    pub fn find(log: &str) -> Option<Self> {
        let mut counts = log.lines().filter_map(|line| {
            let (count, _) = line.split_once(" iter=")?.1.split_once(" overused=")?.1.split_once(' ')?;
            count.parse::<u64>().ok()
        });
        let (mut stall, mut tried) = (Self { overused: counts.next()?, rounds: 0 }, 0_u64);
        for overused in counts {
            if overused as f64 <= PROGRESS * stall.overused as f64 {
                (stall, tried) = (Self { overused, rounds: 0 }, 0);
            } else {
                (stall.rounds, tried) = (stall.rounds + 1, tried.saturating_add(overused));
            }
        }
        // A design that has once been routed whole is only closing its timing, and that does end.
        (stall.overused > 0 && stall.rounds >= LEAST_ROUNDS && tried >= LEAST_TRIED).then_some(stall)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn find(counts: &[&[u64]]) -> Option<Stall> {
        let line =
            |count| format!("Info:     iter=1 wires=900161 overused={count} overuse=99999 archfail=NA\n");
        Stall::find(&String::from_iter(counts.concat().iter().map(line)))
    }

    #[test]
    fn a_route_that_creeps_forward_goes_on() {
        let creeping = Vec::from_iter((0..1000).map(|round| (70_000.0 * 0.99_f64.powi(round)) as u64));
        assert!((0..=creeping.len()).all(|rounds| find(&[&creeping[..rounds]]).is_none()));
    }

    #[test]
    fn the_fewer_wires_are_left_the_longer_the_router_may_try() {
        for (overused, rounds) in [(5000, 20), (400, 50), (4, 5000)] {
            let after = |rounds| find(&[&[70_000, overused], &vec![overused; rounds]]);
            assert_eq!((after(rounds - 1), after(rounds)), (None, Some(Stall { overused, rounds })));
        }
    }

    #[test]
    fn swings_are_no_progress() {
        let stall = find(&[&[70_000, 1000], &[3000, 950].repeat(10)]);
        assert_eq!(stall, Some(Stall { overused: 1000, rounds: 20 }));
    }

    #[test]
    fn closing_timing_after_a_whole_route_is_no_stall() {
        assert_eq!(find(&[&[70_000, 0], &[500; 1400]]), None);
    }

    #[test]
    fn a_count_that_is_half_written_is_not_read() {
        let log = "Info: iter=1 wires=9 overused=5000 overuse=5000\n".repeat(21);
        assert!(Stall::find(&(log + "Info: iter=22 wires=9 overused=5")).is_some());
    }
}
