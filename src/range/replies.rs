//! The buyers' replies in one period: joint moves that are enforceable if a deviator gets her worst equilibrium.
//!
//! As in the pure solver, they are found from the states that they lead to.

use std::rc::Rc;

use super::polytope::{Polytope, RETAILER};
use crate::contingent::prices::PriceRange;
use crate::contingent::states::StateSpace;
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

/// The costs of one exact payoff, of one built from two others, and of making a candidate or a vertex.
const PAYOFF_STEPS: usize = 10;
const SUM_STEPS: usize = 20;
const RECORD_STEPS: usize = 100;

/// The equilibria from one state on.
pub(super) struct Continuation {
    pub polytopes: Vec<Rc<Polytope>>,
    /// The least that each buyer gets in any of them.
    pub worst: Vec<Number>,
}

/// For each amount that a buyer might buy, the most that she is then sure of, before payment.
type Deviations = Vec<(u32, Number)>;

/// A joint move and what follows it, at the prices where each buyer would keep to it for her best payoff in what follows.
/// That is necessary, and cheap to test.
pub(super) struct Candidate {
    moves: Vec<Move>,
    next: usize,
    later: Rc<Polytope>,
    from: Number,
    to: Number,
}

/// A move that one buyer might make at one stock.
struct Choice {
    /// What her stock adds to the number of the state.
    offset: usize,
    step: Move,
    from: Number,
    to: Number,
}

/// A period, given the equilibrium payoff sets of all later ones.
pub(super) struct SetStage<'a> {
    pub space: &'a StateSpace,
    pub period: usize,
    /// For each state of the next period.
    pub later: &'a [Continuation],
    /// A price above all that a buyer could gain. It stands for every price at which nothing sells.
    pub top: &'a Number,
}

impl SetStage<'_> {
    /// What `buyer` is sure of by any move from `held`, while the others carry what they do in `next`.
    fn deviations(&self, buyer: usize, held: u32, next: usize, carried: u32) -> Deviations {
        let (rules, mut deviations) = (&self.space.buyers[buyer], Deviations::new());
        for step in rules.moves(self.period, held) {
            let instead = self
                .space
                .state_instead(self.period, next, buyer, carried, step.stock);
            let worth = rules.gain(self.period, step) + &self.later[instead].worst[buyer];
            match deviations
                .iter_mut()
                .rfind(|deviation| deviation.0 == step.bought)
            {
                Some(deviation) => deviation.1 = worth.max(deviation.1.clone()),
                None => deviations.push((step.bought, worth)),
            }
        }
        deviations
    }

    /// The candidates at each state.
    pub fn candidates(&self, meter: &mut Meter) -> Result<Vec<Vec<Candidate>>, Halt> {
        let Self { space, period, .. } = *self;
        let mut found: Vec<Vec<Candidate>> =
            (0..space.states(period)).map(|_| Vec::new()).collect();
        for (next, continuation) in self.later.iter().enumerate() {
            let carried = space.stocks(period + 1, next);
            let at_each_stock = |buyer: usize| -> Vec<Deviations> {
                let stocks = 0..=space.buyers[buyer].cap_before(period);
                stocks
                    .map(|held| self.deviations(buyer, held, next, carried[buyer]))
                    .collect()
            };
            let deviations: Vec<Vec<Deviations>> = (0..carried.len()).map(at_each_stock).collect();
            let listed: usize = deviations.iter().flatten().map(Vec::len).sum();
            for later in &continuation.polytopes {
                meter.spend(
                    (PAYOFF_STEPS * (listed + carried.len() * later.vertices.len())) as u64,
                )?;
                let choices =
                    |buyer: usize| self.choices(buyer, carried[buyer], &deviations[buyer], later);
                let choices: Vec<Vec<Choice>> = (0..carried.len()).map(choices).collect();
                let mut note = |state: usize, moves: &[Move], [from, to]: [&Number; 2]| {
                    let (moves, later) = (moves.to_vec(), later.clone());
                    found[state].push(Candidate {
                        moves,
                        next,
                        later,
                        from: from.clone(),
                        to: to.clone(),
                    });
                    meter.spend((RECORD_STEPS + PAYOFF_STEPS * carried.len()) as u64)
                };
                if choices.iter().all(|own| !own.is_empty()) {
                    combine(
                        &choices,
                        &mut Vec::new(),
                        0,
                        [&Number::ZERO, self.top],
                        &mut note,
                    )?;
                }
            }
        }
        Ok(found)
    }

    /// Her moves to the stock `carried` that beat every deviation, if she gets her best payoff in `later`.
    fn choices(
        &self,
        buyer: usize,
        carried: u32,
        deviations: &[Deviations],
        later: &Polytope,
    ) -> Vec<Choice> {
        let (rules, mut choices) = (&self.space.buyers[buyer], Vec::new());
        let Some([_, best]) = later.extremes(buyer + 1) else {
            return choices;
        };
        for (held, deviations) in (0..).zip(deviations) {
            for step in rules.moves_to(self.period, held, carried) {
                let worth = rules.gain(self.period, step) + &best.payoffs[buyer + 1];
                let mut range = PriceRange::ALL;
                let extra = |bought: u32| i64::from(bought) - i64::from(step.bought);
                if deviations.iter().all(|(bought, deviation)| {
                    range.keep_where_no_worse(deviation - &worth, extra(*bought))
                }) {
                    choices.push(Choice {
                        offset: held as usize * self.space.stride(self.period, buyer),
                        step,
                        from: range.from,
                        to: range.to.unwrap_or_else(|| self.top.clone()),
                    });
                }
            }
        }
        choices
    }

    /// What the retailer and each buyer gain in this period.
    fn earned(&self, moves: &[Move], price: &Number) -> Vec<Number> {
        let buyers = self.space.buyers.iter().zip(moves);
        let gains = buyers
            .map(|(buyer, &step)| buyer.gain(self.period, step) - price.times(step.bought.into()));
        [self.margin(moves, price)]
            .into_iter()
            .chain(gains)
            .collect()
    }

    fn margin(&self, moves: &[Move], price: &Number) -> Number {
        (price - &self.space.unit_costs[self.period]).times(crate::contingent::stage::units(moves))
    }

    /// Whether a candidate might earn the retailer `profit` or more.
    pub fn may_earn(
        &self,
        Candidate {
            moves, later, to, ..
        }: &Candidate,
        profit: &Number,
    ) -> bool {
        let needed = profit - self.margin(moves, to);
        later
            .vertices
            .iter()
            .any(|vertex| vertex.payoffs[RETAILER] >= needed)
    }

    /// The prices and continuations of a candidate at which no buyer would deviate.
    pub fn polytope(&self, candidate: Candidate, meter: &mut Meter) -> Result<Polytope, Halt> {
        let Candidate {
            moves,
            next,
            later,
            from,
            to,
        } = candidate;
        meter.spend(
            ((SUM_STEPS * moves.len() + RECORD_STEPS) * (1 + later.vertices.len())) as u64,
        )?;
        let mut polytope = Polytope::before(&later, moves.clone(), [&from, &to], |price| {
            self.earned(&moves, price)
        })?;
        // With a single continuation, the candidate's own test was exact.
        for (buyer, step) in moves
            .iter()
            .enumerate()
            .filter(|_| later.vertices.len() > 1)
        {
            let held = self.space.buyers[buyer].held_before(*step);
            for (bought, worth) in self.deviations(buyer, held, next, step.stock) {
                polytope.cut(
                    |vertex| {
                        vertex.prices[0].times(bought.into()) + &vertex.payoffs[buyer + 1] - &worth
                    },
                    meter,
                )?;
            }
        }
        Ok(polytope)
    }
}

impl Candidate {
    pub fn has_one_price(&self) -> bool {
        self.from == self.to
    }
}

/// Notes every pick of one choice for each remaining buyer whose prices meet.
fn combine(
    remaining: &[Vec<Choice>],
    moves: &mut Vec<Move>,
    state: usize,
    [from, to]: [&Number; 2],
    note: &mut impl FnMut(usize, &[Move], [&Number; 2]) -> Result<(), Halt>,
) -> Result<(), Halt> {
    let Some((choices, rest)) = remaining.split_first() else {
        return note(state, moves, [from, to]);
    };
    for choice in choices {
        let prices = [from.max(&choice.from), to.min(&choice.to)];
        if prices[0] <= prices[1] {
            moves.push(choice.step);
            combine(rest, moves, state + choice.offset, prices, note)?;
            moves.pop();
        }
    }
    Ok(())
}
