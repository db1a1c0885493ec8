//! Parsers for the numbers that flags take.

use crate::console;
use bee_model::Channel;

const MOST_POINTS: usize = 1000;
const MOST_COUNT: f64 = 1e15;

/// Values of Eb/N0, in dB.
#[derive(Clone, Debug, PartialEq)]
pub struct Sweep(pub Vec<f64>);

/// Reads values and START:STEP:STOP ranges, separated by commas.
pub fn sweep(text: &str) -> Result<Sweep, String> {
    let mut points = Vec::new();
    for item in text.split(',') {
        let numbers = item.split(':').map(number).collect::<Result<Vec<_>, _>>()?;
        let (start, step, stop) = match numbers[..] {
            [only] => (only, 1.0, only),
            [start, step, stop] => (start, step, stop),
            _ => return Err(format!("{item:?} is neither one value nor START:STEP:STOP")),
        };
        [start, stop].into_iter().try_for_each(|db| in_range(db).map(drop))?;
        let steps = ((stop - start) / step + 1e-6).floor();
        if step == 0.0 || steps < 0.0 {
            return Err(format!(
                "steps of {step} never lead from {start} to {stop}; the order is START:STEP:STOP"
            ));
        }
        if steps == 0.0 && start != stop {
            return Err(format!(
                "one step of {step} from {start} is already past {stop}; the order is START:STEP:STOP, as in {start}:{stop}:{step}"
            ));
        }
        let is_whole = |steps: f64| steps > 0.5 && (steps - steps.round()).abs() < 1e-6;
        if start != stop && !is_whole((stop - start) / step) && is_whole((step - start) / stop) {
            console::warn(format_args!(
                "{item} is read as START:STEP:STOP, in steps of {step}; for steps of {stop}, write {start}:{stop}:{step}"
            ));
        }
        if points.len() as f64 + steps >= MOST_POINTS as f64 {
            return Err(format!("a sweep has at most {MOST_POINTS} points"));
        }
        points.extend((0..=steps as u32).map(|index| start + f64::from(index) * step));
    }
    Ok(Sweep(points))
}

/// Reads one Eb/N0, in dB.
pub fn ebn0(text: &str) -> Result<f64, String> {
    in_range(number(text)?)
}

fn in_range(ebn0_db: f64) -> Result<f64, String> {
    let (least, most) = Channel::EBN0_DB.into_inner();
    Some(ebn0_db)
        .filter(|db| Channel::EBN0_DB.contains(db))
        .ok_or_else(|| format!("{ebn0_db} dB is outside {least} to {most}"))
}

fn number(text: &str) -> Result<f64, String> {
    let parsed = text.trim().parse().ok().filter(|value: &f64| value.is_finite());
    parsed.ok_or_else(|| format!("{text:?} is not a number"))
}

/// Reads a count, which may be written as 1e6.
pub fn count(text: &str) -> Result<u64, String> {
    match number(text)? {
        value if value.fract() == 0.0 && (1.0..=MOST_COUNT).contains(&value) => Ok(value as u64),
        _ => Err(format!("it must be a whole number from 1 to {MOST_COUNT:e}")),
    }
}

/// Reads a bit error rate to aim for.
pub fn error_rate(text: &str) -> Result<f64, String> {
    Some(number(text)?)
        .filter(|rate| (1e-15..=0.1).contains(rate))
        .ok_or("it must be from 1e-15 to 0.1".into())
}

/// Reads a physical size.
pub fn positive(text: &str) -> Result<f64, String> {
    Some(number(text)?).filter(|size| (1e-6..=1e6).contains(size)).ok_or("it must be from 1e-6 to 1e6".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_keep_their_last_point() {
        assert_eq!(sweep("4.0:0.05:4.5").unwrap().0.len(), 11);
        assert_eq!(sweep("4.1:0.1:4.4").unwrap().0.len(), 4);
        assert_eq!(sweep("-1, 3:-0.5:2.2,7").unwrap().0, [-1.0, 3.0, 2.5, 7.0]);
    }

    #[test]
    fn a_range_with_its_step_last_is_refused_with_the_right_order() {
        assert!(sweep("0:5:0.5").unwrap_err().ends_with("as in 0:0.5:5"));
        assert!(sweep("3,-2:4:1").unwrap_err().ends_with("as in -2:1:4"));
        assert_eq!(sweep("4:0.5:4").unwrap().0, [4.0]);
    }

    #[test]
    fn impossible_sweeps_are_refused() {
        for text in ["", "4,", "nan", "4:5", "4:0:5", "4:0:4", "5:0.1:4", "0:1e-9:9", "400", "1:2:3:4"] {
            assert!(sweep(text).is_err(), "{text}");
        }
    }
}
