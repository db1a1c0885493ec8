//! Which design a board holds. A core knows its weights, in whole steps, and nothing of the channel.
//! So the table that was made for one modulation can be tried on any other.

use crate::design::DesignFlags;
use anyhow::Result;
use bee_hw::Reading;
use bee_model::{Design, Modulation, Spec, WeightRow, Weights};

/// The designs that the flags may mean: one for each modulation that `bee synth` could have had.
pub struct Candidates<'a> {
    flags: &'a DesignFlags,
    /// With the modulation to measure.
    wanted: Spec,
    likeliest: Design,
}

impl<'a> Candidates<'a> {
    pub fn of(flags: &'a DesignFlags) -> Result<Self> {
        let wanted = flags.spec()?;
        let likeliest = flags.with_modulation(None).resolve().or_else(|_| flags.resolve())?;
        Ok(Self { flags, wanted, likeliest })
    }

    /// The board's decoder on the wanted channel, if the flags describe that decoder.
    pub fn identify(self, board: &Reading) -> Result<Option<Design>> {
        let (wanted, tried) = (self.wanted.modulation, self.likeliest.spec().modulation);
        let mut others = Vec::from_iter(Modulation::ALL.iter().copied().filter(|&other| other != tried));
        others.sort_by_key(|&other| other != wanted);
        let others =
            others.into_iter().filter_map(|other| self.flags.with_modulation(Some(other)).resolve().ok());
        let Some(built) = [self.likeliest].into_iter().chain(others).find(|design| board.is_of(design))
        else {
            return Ok(None);
        };
        if built.spec().modulation == wanted {
            return Ok(Some(built));
        }
        let step = Design::resolve_with(self.wanted.clone(), built.weights().clone())?.llr_step();
        let in_llrs = |steps: i32| f64::from(steps) * step;
        let rows = built.weight_steps().into_iter().map(|row| {
            let mut scaled = WeightRow::ungraded(0.0, 0.0, in_llrs(row.fail));
            [scaled.agree, scaled.disagree, scaled.limits] =
                [row.agree, row.disagree, row.limits].map(|grades| grades.map(in_llrs));
            scaled
        });
        Ok(Some(Design::resolve_with(self.wanted, Weights::new(rows.collect()))?))
    }
}
