//! Backward induction over the periods, and the path that it leaves.

use super::estimate::{self, Method};
use super::prices::{PriceRange, within};
use super::stage::{Gaps, Layer, PureEquilibrium, SolvedStates, Stage};
use super::states::StateSpace;
use super::{Gap, Plan, Solution, dominance, joint, one_buyer, plain, replies};
use crate::model::meter::{Halt, Meter};
use crate::{Game, Number, Outcome, Schedule, Ties};

pub(crate) const MAX_LISTED_GAPS: usize = 1_000;
/// Dominance is tried on the listed gaps in turn, for as many later states as this in all.
const DOMINANCE_BUDGET: usize = 1_000_000;
/// The cost of sorting one equilibrium into a plan's replies.
const OFFER_STEPS: u64 = 20;

/// A period whose pure replies are known.
pub(crate) struct SolvedPeriod<'a> {
    pub stage: Stage<'a>,
    pub layer: &'a mut Layer,
    pub gaps: &'a Gaps,
    /// The plan of each state, if plans are being written.
    pub plans: Option<&'a mut [Plan]>,
}

/// What is done about the prices without a pure reply, before the period before is solved.
pub(crate) trait GapPolicy {
    fn settle(&mut self, period: SolvedPeriod, meter: &mut Meter) -> Result<(), Halt>;
}

/// The retailer keeps away from them.
pub(super) struct LeaveOpen;

impl GapPolicy for LeaveOpen {
    fn settle(
        &mut self,
        SolvedPeriod { stage, gaps, .. }: SolvedPeriod,
        _: &mut Meter,
    ) -> Result<(), Halt> {
        let Some(&state) = gaps.unanswered.first() else {
            return Ok(());
        };
        let (period, stocks) = (stage.period + 1, stage.space.stocks(stage.period, state));
        Err(Halt::at_gap(&format!(
            "In period {period} with stocks {stocks:?},"
        )))
    }
}

/// A backward induction, which may be finished or not.
pub(crate) struct Induction {
    pub space: StateSpace,
    method: Method,
    ties: Ties,
    /// Each period's share of the estimated work.
    shares: Vec<f64>,
    /// The end of the game, and then the periods solved so far, from the last.
    solved: Vec<Checkpoint>,
}

struct Checkpoint {
    layer: Layer,
    gaps: Gaps,
    /// The work that this period's pure replies took.
    steps: u64,
}

impl Induction {
    /// One with no period solved yet, if the game is within the limits.
    pub fn new(game: &Game, method: Method, meter: &mut Meter) -> Result<Self, Halt> {
        Halt::unless_rows(game)?;
        let steps = estimate::admit(game, method, meter)?;
        let total: f64 = steps.iter().sum();
        let space = StateSpace::new(game);
        let end = Checkpoint {
            layer: Layer::empty(1, space.buyers.len())?,
            gaps: Gaps::default(),
            steps: 0,
        };
        Ok(Self {
            space,
            method,
            ties: meter.options.ties,
            shares: steps.iter().map(|steps| steps / total).collect(),
            solved: vec![end],
        })
    }

    /// Solves the periods that are left, and writes every state's plan to `plans` if that is given.
    pub fn run(
        &mut self,
        mut plans: Option<&mut Vec<Plan>>,
        policy: &mut dyn GapPolicy,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let solve_stage = match self.method {
            Method::Plain => plain::solve,
            _ if one_buyer::takes(&self.space) => one_buyer::solve,
            _ => joint::solve,
        };
        while let Some(period) = self.space.periods().checked_sub(self.solved.len()) {
            let stage = self.stage(period);
            let before = meter.steps();
            let SolvedStates {
                layer,
                gaps,
                offers,
                ..
            } = solve_stage(stage, plans.is_some(), meter, self.shares[period])?;
            let written = (plans.as_deref_mut())
                .map(|plans| write_plans(&stage, &layer, offers, plans, meter))
                .transpose()?;
            self.solved.push(Checkpoint {
                layer,
                gaps,
                steps: meter.steps() - before,
            });
            self.settle(written, policy, meter)?;
        }
        Ok(())
    }

    /// Takes over the work of an `earlier` run that left its gaps open. The pure replies of the latest period
    /// with a gap stand, and so do all later periods. `meter` is charged for those, so that the limits
    /// mean the same as in a run from the start.
    pub fn resume(
        &mut self,
        earlier: Self,
        policy: &mut dyn GapPolicy,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        for checkpoint in earlier.solved.into_iter().skip(1) {
            let has_gaps = !checkpoint.gaps.ranges.is_empty();
            meter.fraction += self.shares[self.space.periods() - self.solved.len()];
            meter.spend(checkpoint.steps)?;
            self.solved.push(checkpoint);
            if has_gaps {
                return self.settle(None, policy, meter);
            }
        }
        Ok(())
    }

    /// Hands the period that was solved last to `policy`.
    fn settle(
        &mut self,
        plans: Option<&mut [Plan]>,
        policy: &mut dyn GapPolicy,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let period = self.space.periods() + 1 - self.solved.len();
        let [.., later, Checkpoint { layer, gaps, .. }] = &mut self.solved[..] else {
            return Ok(());
        };
        let stage = Stage {
            space: &self.space,
            period,
            later: &later.layer,
            ties: self.ties,
        };
        policy.settle(
            SolvedPeriod {
                stage,
                layer,
                gaps,
                plans,
            },
            meter,
        )
    }

    fn checkpoint(&self, period: usize) -> &Checkpoint {
        &self.solved[self.space.periods() - period]
    }

    /// The equilibrium from a solved period on.
    pub fn layer(&self, period: usize) -> &Layer {
        &self.checkpoint(period).layer
    }

    /// The gap at a state that holds `price`.
    pub fn gap_at(&self, period: usize, state: usize, price: &Number) -> Option<&PriceRange> {
        let at_state = self
            .checkpoint(period)
            .gaps
            .ranges
            .iter()
            .filter(|gap| gap.0 == state);
        at_state
            .map(|gap| &gap.1)
            .find(|gap| gap.from <= *price && within(price, gap.to.as_ref()))
    }

    pub fn stage(&self, period: usize) -> Stage<'_> {
        Stage {
            space: &self.space,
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
                .space
                .state_after(period, self.layer(period).moves(state));
            std::mem::replace(&mut state, next)
        };
        (0..self.space.periods()).map(&mut enter).collect()
    }

    pub fn solution(&self, game: &Game) -> Solution {
        let path = self.path();
        let visited = || {
            (0..)
                .zip(&path)
                .map(|(period, state)| (self.layer(period), state))
        };
        let prices: Vec<_> = visited()
            .zip(0..)
            .map(|((layer, &state), period)| self.space.posted(period, &layer.price[state]))
            .collect();
        let schedules = self.space.buyers.iter().enumerate().map(|(index, buyer)| {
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
                .gaps
                .ranges
                .iter()
                .map(move |(state, range)| (period, *state, range))
        };
        let mut gaps: Vec<_> = (0..path.len()).flat_map(in_period).collect();
        tiny_sort::stable::sort_by(&mut gaps, |a, b| {
            (path[a.0] != a.1).cmp(&(path[b.0] != b.1))
        });
        let mut spent = 0;
        let gap = |&(period, state, range): &(usize, usize, &PriceRange)| {
            let stage = self.stage(period);
            spent += self.space.states(period + 1);
            Gap {
                period,
                stocks: self.space.stocks(period, state),
                from: self.space.weights.posted(period, range.from.clone()),
                to: self.space.posted(period, &range.to),
                on_path: path[period] == state,
                harmless: spent <= DOMINANCE_BUDGET
                    && dominance::is_harmless(
                        &stage,
                        state,
                        range,
                        &self.layer(period).profit[state],
                    ),
            }
        };
        Solution::played(
            outcome,
            self.ties,
            gaps.iter().take(MAX_LISTED_GAPS).map(gap).collect(),
            gaps.len(),
        )
    }
}

/// Adds the period's plans to `plans`, and returns them.
fn write_plans<'a>(
    stage: &Stage,
    layer: &Layer,
    offers: Vec<Vec<PureEquilibrium>>,
    plans: &'a mut Vec<Plan>,
    meter: &mut Meter,
) -> Result<&'a mut [Plan], Halt> {
    let first = plans.len();
    for (state, offers) in offers.into_iter().enumerate() {
        meter.spend(OFFER_STEPS * offers.len() as u64)?;
        plans.push(Plan {
            period: stage.period,
            stocks: stage.space.stocks(stage.period, state),
            price: layer.price[state].clone(),
            moves: layer.moves(state).to_vec(),
            mix: None,
            profit: layer.profit[state].clone(),
            payoffs: layer.payoffs(state).to_vec(),
            replies: replies::tile(stage, &offers),
        });
    }
    Ok(&mut plans[first..])
}
