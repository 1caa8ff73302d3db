//! Backward induction over the periods, and the path that it leaves.

use super::arena::Arena;
use super::estimate::{self, Engine};
use super::range::Range;
use super::stage::{Holes, Layer, Offer, Setting, Solved};
use super::{Gap, Plan, Solution, dominance, envelope, joint, plain, replies};
use crate::model::meter::{Halt, Meter};
use crate::{Game, Outcome, Schedule, Ties};

pub(crate) const MAX_LISTED_GAPS: usize = 1_000;
/// Dominance is tried on the listed gaps in turn, for as many later states as this in all.
const DOMINANCE_BUDGET: usize = 1_000_000;

/// A period whose pure replies are known.
pub(crate) struct Period<'a> {
    pub setting: Setting<'a>,
    pub layer: &'a mut Layer,
    pub holes: &'a Holes,
    /// The plan of each state, if plans are being written.
    pub plans: Option<&'a mut [Plan]>,
}

/// What is done about the prices without a pure reply, before the period before is solved.
pub(crate) trait GapPolicy {
    fn settle(&mut self, period: Period, meter: &mut Meter) -> Result<(), Halt>;
}

/// The retailer keeps away from them.
pub(super) struct LeaveOpen;

impl GapPolicy for LeaveOpen {
    fn settle(&mut self, Period { setting, holes, .. }: Period, _: &mut Meter) -> Result<(), Halt> {
        let Some(&state) = holes.unanswered.first() else {
            return Ok(());
        };
        let (period, stocks) = (
            setting.period + 1,
            setting.arena.stocks(setting.period, state),
        );
        Err(Halt::at_gap(&format!(
            "In period {period} with stocks {stocks:?},"
        )))
    }
}

/// A backward induction, which may be finished or not.
pub(crate) struct Induction {
    pub arena: Arena,
    engine: Engine,
    ties: Ties,
    /// Each period's share of the estimated work.
    shares: Vec<f64>,
    /// The end of the game, and then the periods solved so far, from the last.
    solved: Vec<Checkpoint>,
}

struct Checkpoint {
    layer: Layer,
    holes: Holes,
    /// The work that this period's pure replies took.
    steps: u64,
}

impl Induction {
    /// One with no period solved yet, if the game is within the limits.
    pub fn new(game: &Game, engine: Engine, meter: &mut Meter) -> Result<Self, Halt> {
        let steps = estimate::admit(game, engine, meter)?;
        let total: f64 = steps.iter().sum();
        let arena = Arena::new(game);
        let end = Checkpoint {
            layer: Layer::empty(1, arena.buyers.len())?,
            holes: Holes::default(),
            steps: 0,
        };
        Ok(Self {
            arena,
            engine,
            ties: meter.options.ties,
            shares: steps.iter().map(|steps| steps / total).collect(),
            solved: vec![end],
        })
    }

    /// Solves the periods that are left, and writes every state's plan to `plans` if that is given.
    pub fn run(
        &mut self,
        mut plans: Option<&mut Vec<Plan>>,
        gaps: &mut dyn GapPolicy,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let solve_stage = match self.engine {
            Engine::Plain => plain::solve,
            _ if self.arena.buyers.len() == 1 => envelope::solve,
            _ => joint::solve,
        };
        while let Some(period) = self.arena.periods().checked_sub(self.solved.len()) {
            let setting = self.setting(period);
            let before = meter.steps();
            let Solved {
                layer,
                holes,
                offers,
                ..
            } = solve_stage(setting, plans.is_some(), meter, self.shares[period])?;
            let written = (plans.as_deref_mut())
                .map(|plans| write_plans(&setting, &layer, offers, plans, meter))
                .transpose()?;
            self.solved.push(Checkpoint {
                layer,
                holes,
                steps: meter.steps() - before,
            });
            self.settle(written, gaps, meter)?;
        }
        Ok(())
    }

    /// Takes over the work of an `earlier` run that left its gaps open. The pure replies of the latest period
    /// with a gap stand, and so do all later periods. `meter` is charged for those, so that the limits
    /// mean the same as in a run from the start.
    pub fn resume(
        &mut self,
        earlier: Self,
        gaps: &mut dyn GapPolicy,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        for checkpoint in earlier.solved.into_iter().skip(1) {
            let has_gaps = !checkpoint.holes.ranges.is_empty();
            meter.fraction += self.shares[self.arena.periods() - self.solved.len()];
            meter.spend(checkpoint.steps)?;
            self.solved.push(checkpoint);
            if has_gaps {
                return self.settle(None, gaps, meter);
            }
        }
        Ok(())
    }

    /// Hands the period that was solved last to `gaps`.
    fn settle(
        &mut self,
        plans: Option<&mut [Plan]>,
        gaps: &mut dyn GapPolicy,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let period = self.arena.periods() + 1 - self.solved.len();
        let [.., later, Checkpoint { layer, holes, .. }] = &mut self.solved[..] else {
            return Ok(());
        };
        let setting = Setting {
            arena: &self.arena,
            period,
            later: &later.layer,
            ties: self.ties,
        };
        gaps.settle(
            Period {
                setting,
                layer,
                holes,
                plans,
            },
            meter,
        )
    }

    fn checkpoint(&self, period: usize) -> &Checkpoint {
        &self.solved[self.arena.periods() - period]
    }

    /// The equilibrium from a solved period on.
    pub fn layer(&self, period: usize) -> &Layer {
        &self.checkpoint(period).layer
    }

    fn setting(&self, period: usize) -> Setting<'_> {
        Setting {
            arena: &self.arena,
            period,
            later: self.layer(period + 1),
            ties: self.ties,
        }
    }

    /// The state that play reaches in each period.
    fn path(&self) -> Vec<usize> {
        let mut state = 0;
        let mut enter = |period: usize| {
            let next = self
                .arena
                .state_after(period, self.layer(period).moves(state));
            std::mem::replace(&mut state, next)
        };
        (0..self.arena.periods()).map(&mut enter).collect()
    }

    pub fn solution(&self, game: &Game) -> Solution {
        let path = self.path();
        let visited = || {
            (0..)
                .zip(&path)
                .map(|(period, state)| (self.layer(period), state))
        };
        let prices: Vec<_> = visited()
            .map(|(layer, &state)| layer.price[state].clone())
            .collect();
        let schedules = self.arena.buyers.iter().enumerate().map(|(index, buyer)| {
            Schedule::new(
                buyer.row,
                1,
                visited()
                    .map(|(layer, &state)| layer.moves(state)[index])
                    .enumerate(),
            )
        });
        let outcome = Outcome::tally(game, &prices, schedules.collect());

        let in_period = |period| {
            self.checkpoint(period)
                .holes
                .ranges
                .iter()
                .map(move |(state, range)| (period, *state, range))
        };
        let mut holes: Vec<_> = (0..path.len()).flat_map(in_period).collect();
        tiny_sort::stable::sort_by(&mut holes, |a, b| {
            (path[a.0] != a.1).cmp(&(path[b.0] != b.1))
        });
        let mut spent = 0;
        let gap = |&(period, state, range): &(usize, usize, &Range)| {
            let setting = self.setting(period);
            spent += self.arena.states(period + 1);
            Gap {
                period,
                stocks: self.arena.stocks(period, state),
                from: range.from.clone(),
                to: range.to.clone(),
                on_path: path[period] == state,
                harmless: spent <= DOMINANCE_BUDGET
                    && dominance::is_harmless(
                        &setting,
                        state,
                        range,
                        &self.layer(period).profit[state],
                    ),
            }
        };
        Solution::played(
            outcome,
            self.ties,
            holes.iter().take(MAX_LISTED_GAPS).map(gap).collect(),
            holes.len(),
        )
    }
}

/// Adds the period's plans to `plans`, and returns them.
fn write_plans<'a>(
    setting: &Setting,
    layer: &Layer,
    offers: Vec<Vec<Offer>>,
    plans: &'a mut Vec<Plan>,
    meter: &mut Meter,
) -> Result<&'a mut [Plan], Halt> {
    let first = plans.len();
    for (state, offers) in offers.into_iter().enumerate() {
        meter.spend(20 * offers.len() as u64)?;
        plans.push(Plan {
            period: setting.period,
            stocks: setting.arena.stocks(setting.period, state),
            price: layer.price[state].clone(),
            moves: layer.moves(state).to_vec(),
            mix: None,
            profit: layer.profit[state].clone(),
            payoffs: layer.payoffs(state).to_vec(),
            replies: replies::tile(setting, &offers),
        });
    }
    Ok(&mut plans[first..])
}
