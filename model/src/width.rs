//! Choosing a core's lanes by the rate that it must take.

use crate::error::check_range;
use crate::line::ENCODERS;
use crate::spec::MOST_ITERATIONS;
use crate::{Construction, DesignError, Schedule, Spec};

/// The information bits of an oFEC word. A word decoder takes one word a clock.
const WORD_BITS: f64 = 111.0;

impl Spec {
    /// Takes the fewest lanes with which one oFEC stream carries so many information `bits` a clock or,
    /// with a line, the whole line carries so many bits of payload. It depends on the other choices, so
    /// make it last.
    pub fn set_bits_per_clock(&mut self, bits: f64) -> Result<(), DesignError> {
        let refusal = |reason: String, nearest: f64| DesignError::new("bits_per_clock", reason, nearest);
        match self.structure {
            Construction::Ofec => {}
            Construction::Product | Construction::Staircase => {
                let reason = format!(
                    "only an oFEC core has a rate that its lanes fix. Give a {} core its lanes, and `bee sim` measures it",
                    self.structure
                );
                return Err(DesignError::new("bits_per_clock", reason, "the key lanes"));
            }
        }
        // The passes that must each have one word of a row time, and the most that one can have.
        let (stages, words) = match self.schedule {
            Schedule::Chain => (self.iterations, 1),
            Schedule::Alternating => (2 * self.iterations, 2),
        };
        // Both schedules have `iterations` passes over each word.
        let stream = |lanes: usize| {
            let each =
                if lanes < stages { 1.0 / stages.div_ceil(lanes) as f64 } else { (lanes / stages) as f64 };
            WORD_BITS * (stages / self.iterations) as f64 * each
        };
        let streams = self
            .line
            .map_or(1.0, |line| (ENCODERS * line.payload_bits()) as f64 / line.information_bits() as f64);
        check_range("iterations", self.iterations, 1..=MOST_ITERATIONS)?;
        if bits <= 0.0 || bits.is_nan() {
            return Err(refusal(format!("{bits} is no rate"), streams * stream(1)));
        }
        let most = (streams * stream(words * stages)).floor();
        self.lanes =
            (1..=words * stages).find(|&lanes| streams * stream(lanes) >= bits).ok_or_else(|| {
                let remedy = match self.schedule {
                    Schedule::Chain => {
                        ". The alternating schedule, as in the preset ofec, takes four times that"
                    }
                    Schedule::Alternating => "",
                };
                refusal(format!("the widest {} core takes {most}{remedy}", self.schedule), most)
            })?;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::line::Line;

    fn lanes(schedule: Schedule, line: Option<Line>, bits: f64) -> Result<usize, String> {
        let mut spec = Spec { schedule, line, iterations: 6, ..Spec::preset("ofec-lite").unwrap() };
        spec.set_bits_per_clock(bits).map(|()| spec.lanes).map_err(|error| error.nearest)
    }

    #[test]
    fn a_rate_gets_the_fewest_lanes_that_take_it() {
        for (bits, wanted) in
            [(1.0, 1), (18.5, 1), (19.0, 2), (55.5, 3), (111.0, 6), (112.0, 12), (222.0, 12), (223.0, 24)]
        {
            assert_eq!(lanes(Schedule::Alternating, None, bits), Ok(wanted), "{bits}");
        }
        assert_eq!([55.5, 111.0].map(|bits| lanes(Schedule::Chain, None, bits)), [Ok(3), Ok(6)]);
        let on_a_line = |bits| lanes(Schedule::Alternating, Some(Line::ALL[0]), bits);
        assert_eq!([220.0, 880.0, 888.0].map(on_a_line), [Ok(3), Ok(12), Ok(24)]);
    }

    #[test]
    fn a_rate_that_no_core_takes_is_refused_with_the_nearest() {
        assert_eq!(lanes(Schedule::Alternating, None, 445.0), Err("444".into()));
        assert_eq!(lanes(Schedule::Chain, None, 222.0), Err("111".into()));
        assert_eq!(lanes(Schedule::Alternating, None, 0.0), Err("18.5".into()));
        assert!(Spec::default().set_bits_per_clock(10.0).is_err());
    }
}
