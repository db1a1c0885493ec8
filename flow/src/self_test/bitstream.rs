//! Which design a board holds. A core knows its weights, in whole steps, and nothing of the channel.
//! So the table that was made for one modulation can be tried on any other.

use anyhow::Result;
use bee_hw::Reading;
use bee_model::{Design, Modulation, Spec, WeightRow, Weights};

/// The design as it would be with another modulation, or with none named.
pub type Resolver<'a> = &'a dyn Fn(Option<Modulation>) -> Result<Design>;

/// The designs that a user may mean: one for each modulation that the bitstream could have been made for.
pub struct Candidates<'a> {
    resolve: Resolver<'a>,
    /// With the modulation to measure.
    wanted: Spec,
    likeliest: Design,
}

impl<'a> Candidates<'a> {
    /// Those of the `wanted` choices.
    pub fn of(wanted: Spec, resolve: Resolver<'a>) -> Result<Self> {
        let likeliest = resolve(None).or_else(|_| resolve(Some(wanted.modulation)))?;
        Ok(Self { resolve, wanted, likeliest })
    }

    /// The board's decoder on the wanted channel, if that decoder is a candidate.
    pub fn identify(self, board: &Reading) -> Result<Option<Design>> {
        let (wanted, tried) = (self.wanted.modulation, self.likeliest.spec().modulation);
        let mut others = Vec::from_iter(Modulation::ALL.iter().copied().filter(|&other| other != tried));
        others.sort_by_key(|&other| other != wanted);
        let others = others.into_iter().filter_map(|other| (self.resolve)(Some(other)).ok());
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
