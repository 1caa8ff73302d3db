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

pub(crate) struct Induction {
    pub arena: Arena,
    ties: Ties,
    /// One for each period and one for the end.
    pub layers: Vec<Layer>,
    /// For each period, its states' price ranges without a pure reply.
    holes: Vec<Vec<(usize, Range)>>,
}

impl Induction {
    /// Solves the game, and writes every state's plan to `plans` if that is given.
    pub fn run(
        game: &Game,
        engine: Engine,
        mut plans: Option<&mut Vec<Plan>>,
        gaps: &mut dyn GapPolicy,
        meter: &mut Meter,
    ) -> Result<Self, Halt> {
        let steps = estimate::admit(game, engine, meter)?;
        let total: f64 = steps.iter().sum();
        let solve_stage = match engine {
            Engine::Plain => plain::solve,
            _ if game.buyers() == 1 => envelope::solve,
            _ => joint::solve,
        };
        let (arena, ties) = (Arena::new(game), meter.options.ties);
        let mut layers = vec![Layer::empty(1, arena.buyers.len())?];
        let mut holes = Vec::new();
        for period in (0..game.periods()).rev() {
            let setting = Setting {
                arena: &arena,
                period,
                later: &layers[layers.len() - 1],
                ties,
            };
            let Solved {
                mut layer,
                holes: uncovered,
                offers,
                ..
            } = solve_stage(setting, plans.is_some(), meter, steps[period] / total)?;
            let written = (plans.as_deref_mut())
                .map(|plans| write_plans(&setting, &layer, offers, plans, meter))
                .transpose()?;
            let period = Period {
                setting,
                layer: &mut layer,
                holes: &uncovered,
                plans: written,
            };
            gaps.settle(period, meter)?;
            layers.push(layer);
            holes.push(uncovered.ranges);
        }
        layers.reverse();
        holes.reverse();
        Ok(Self {
            arena,
            ties,
            layers,
            holes,
        })
    }

    /// The state that play reaches in each period.
    fn path(&self) -> Vec<usize> {
        let mut state = 0;
        let mut enter = |period: usize| {
            let next = self
                .arena
                .state_after(period, self.layers[period].moves(state));
            std::mem::replace(&mut state, next)
        };
        (0..self.arena.periods()).map(&mut enter).collect()
    }

    pub fn solution(&self, game: &Game) -> Solution {
        let path = self.path();
        let visited = || self.layers.iter().zip(&path);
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

        let mut holes: Vec<_> = (self.holes.iter().enumerate())
            .flat_map(|(period, holes)| {
                holes
                    .iter()
                    .map(move |(state, range)| (period, *state, range))
            })
            .collect();
        tiny_sort::stable::sort_by(&mut holes, |a, b| {
            (path[a.0] != a.1).cmp(&(path[b.0] != b.1))
        });
        let mut spent = 0;
        let gap = |&(period, state, range): &(usize, usize, &Range)| {
            let setting = Setting {
                arena: &self.arena,
                period,
                later: &self.layers[period + 1],
                ties: self.ties,
            };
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
                        &self.layers[period].profit[state],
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
