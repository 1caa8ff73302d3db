//! Optimal prices for any storage table and ordering cost, by exact branch and bound.
//!
//! The prices at which a schedule is a buyer's best form a polytope, so fixing a schedule for each
//! buyer leaves a linear program. The search fixes them one buyer at a time. For those not yet fixed, its
//! bound is the optimum of a market with them alone, which it has solved first (Russian doll search).

use super::rivals::{Rivals, surplus};
use super::schedules::{self, Purchases};
use super::simplex::{Constraint, Vertex, dot};
use super::{Solution, ascent, reply};
use crate::model::buyer::Buyer;
use crate::model::meter::{Forecast, Halt, Meter};
use crate::{Game, Good, LimitKind, Market, Number, Outcome, Shape, Status};

const MAX_PERIODS: usize = 64;
const MAX_ROWS: usize = 256;
/// The costs of one entry of the basis in a pivot, and of one move in a buyer's dynamic program.
const PIVOT_STEPS: u64 = 4;
const MOVE_STEPS: u64 = 20;

type Prices = Vec<Option<Number>>;

/// A buyer in the search. All money here is in present values, multiplied by the game's scale, to keep it whole.
struct Customer {
    buyer: Buyer,
    /// The schedules to branch on, each with a bound on the profit from it, by falling bound.
    branches: Vec<(Number, Purchases)>,
    rivals: Rivals,
}

struct Search<'a, 'b> {
    game: &'a Game,
    meter: &'a mut Meter<'b>,
    /// The smallest first: each market solved is a prefix, and is searched from its last buyer.
    customers: Vec<Customer>,
    may_store: bool,
    /// A price at which nothing sells.
    top: Number,
    /// What a unit sold in each period costs the retailer.
    costs: Vec<Number>,
    /// How much longer a step takes under a discount, whose powers are long numbers.
    slowdown: u64,
    /// The optimal profit from the first 0, 1, 2, … customers alone, as far as it is known.
    solved: Vec<Number>,
    /// The customer and branch of each choice made so far, and the units that they add up to.
    fixed: Vec<(usize, usize)>,
    sales: Vec<i64>,
    /// The best profit and prices so far in the market being solved.
    incumbent: (Number, Prices),
}

/// Theorem 5.1: one buyer with concave storage need never be made to store.
fn is_storage_needless(game: &Game) -> bool {
    game.market() == Market::Single
        && game.storage().shape() == Shape::Concave
        && game.costs().are_timeless()
        && game.ordering_cost().is_zero()
        && !game.has_production_cost()
}

pub(super) fn solve(game: &Game, meter: &mut Meter) -> Solution {
    if let Err(halt) = Halt::unless_rows(game) {
        return Solution::halted(None, game.discrimination(), halt);
    }
    let start = ascent::good_play(game, meter);
    let mut search = Search::new(game, !is_storage_needless(game), meter);
    let halted = search.run(start.as_ref()).err();
    // The result is what the buyers really do at the prices found, whatever the search assumed.
    let found = start
        .is_some()
        .then(|| reply::general(game, &search.incumbent.1));
    let outcome = [start, found]
        .into_iter()
        .flatten()
        .max_by(|a, b| a.profit.cmp(&b.profit));
    match halted {
        Some(halt) => Solution::halted(outcome, search.upper_bound(), halt),
        None => Solution {
            status: Status::Solved,
            outcome,
            limit: None,
        },
    }
}

/// The most profit from prices at which no buyer gains by storing, and those prices, unless that is out of reach.
pub(super) fn without_storage(game: &Game, meter: &mut Meter) -> Option<(Number, Prices)> {
    (game.good() == Good::Storable && !game.is_smooth()).then_some(())?;
    let mut search = Search::new(game, false, meter);
    search.run(None).ok()?;
    Some((search.upper_bound(), search.incumbent.1))
}

impl<'a, 'b> Search<'a, 'b> {
    fn new(game: &'a Game, may_store: bool, meter: &'a mut Meter<'b>) -> Self {
        let uses = if game.good() == Good::Durable {
            game.periods()
        } else {
            1
        };
        let highest = game.largest_value().times(uses as u64) * game.scale();
        Self {
            game,
            meter,
            customers: Vec::new(),
            may_store,
            top: highest + Number::ONE,
            costs: (0..game.periods())
                .map(|period| game.unit_cost(period) * game.scale())
                .collect(),
            slowdown: game.weights().scale().words(),
            solved: vec![Number::ZERO],
            fixed: Vec::new(),
            sales: vec![0; game.periods()],
            incumbent: (Number::ZERO, vec![None; game.periods()]),
        }
    }

    fn upper_bound(&self) -> Number {
        let rest = self.customers[self.solved.len() - 1..]
            .iter()
            .filter_map(|customer| Some(&customer.branches.first()?.0));
        let known =
            (rest.sum::<Number>() + &self.solved[self.solved.len() - 1]) / self.game.scale();
        let listed_all = self.customers.len() == Buyer::distinct(self.game);
        if listed_all {
            known.min(self.game.discrimination())
        } else {
            self.game.discrimination()
        }
    }

    fn run(&mut self, start: Option<&Outcome>) -> Result<(), Halt> {
        self.list_branches()?;
        let count = self.customers.len();
        for size in 1..=count {
            // Earlier prices are a good start, unless they lead to storage that is ruled out.
            let starts = [
                Some(self.incumbent.1.clone()),
                start.map(|outcome| outcome.prices.clone()),
            ];
            let tried = starts
                .into_iter()
                .flatten()
                .chain([vec![None; self.game.periods()]]);
            self.incumbent = tried
                .filter_map(|prices| Some((self.profit_at(size, &prices)?, prices)))
                .max()
                .unwrap_or_default();
            // Each buyer multiplies the work about threefold.
            let share = 2.0 / 3.0_f64.powi((count - size + 1) as i32);
            self.descend(size, &Number::ZERO, share)?;
            self.solved.push(self.incumbent.0.clone());
        }
        Ok(())
    }

    fn list_branches(&mut self) -> Result<(), Halt> {
        let (game, periods) = (self.game, self.game.periods());
        if periods > MAX_PERIODS
            || Buyer::distinct(game) > MAX_ROWS
            || reply::steps(game) > reply::MAX_REPLY_STEPS
        {
            let message = format!(
                "For such a game the search takes at most {MAX_ROWS} rows of buyers, {MAX_PERIODS} periods, and a few thousand values."
            );
            return Err(Halt::new(LimitKind::Method, message));
        }
        let schedules: f64 = Buyer::all(game)
            .map(|buyer| schedules::count(&buyer, periods, self.may_store))
            .sum();
        // Each schedule is weighed against every other at least once.
        self.meter.forecast = Forecast {
            states: schedules,
            steps: schedules * schedules,
            bytes: schedules * (64 + 8 * periods) as f64,
        };
        self.meter.admit_states("purchase schedules")?;
        for buyer in Buyer::all(game) {
            let branch = |Purchases { units, worth }| {
                let worth = worth * game.scale();
                // She never pays more than a schedule is worth.
                (
                    (&worth - dot(&units, &self.costs)).times(buyer.count),
                    Purchases { units, worth },
                )
            };
            let mut branches: Vec<_> = schedules::all(&buyer, periods, self.may_store, self.meter)?
                .into_iter()
                .map(branch)
                .collect();
            tiny_sort::stable::sort_by(&mut branches, |a, b| b.0.cmp(&a.0));
            self.customers.push(Customer {
                buyer,
                branches,
                rivals: Rivals::default(),
            });
        }
        if self.customers.len() > 1 {
            (0..self.customers.len()).try_for_each(|customer| self.tighten(customer))?;
        }
        tiny_sort::stable::sort_by(&mut self.customers, |a, b| {
            a.branches
                .first()
                .map(|best| &best.0)
                .cmp(&b.branches.first().map(|best| &best.0))
        });
        Ok(())
    }

    /// Drops the schedules that are never her best, and bounds the others by what they earn alone.
    fn tighten(&mut self, customer: usize) -> Result<(), Halt> {
        let mut kept = Vec::new();
        for branch in 0..self.customers[customer].branches.len() {
            self.fix(customer, branch);
            let best = self.optimise(None, true)?;
            self.release();
            kept.extend(
                best.map(|(profit, _)| {
                    (profit, self.customers[customer].branches[branch].1.clone())
                }),
            );
        }
        tiny_sort::stable::sort_by(&mut kept, |a, b| b.0.cmp(&a.0));
        self.customers[customer].branches = kept;
        Ok(())
    }

    /// The profit from the first `size` customers at these prices.
    fn profit_at(&self, size: usize, prices: &Prices) -> Option<Number> {
        let mut profit = Number::ZERO;
        for Customer { buyer, .. } in &self.customers[..size] {
            for (period, step) in reply::plan(self.game, buyer, prices)
                .into_iter()
                .enumerate()
            {
                if step.stock > 0 && !self.may_store {
                    return None;
                }
                if let Some(price) = &prices[period] {
                    profit += self
                        .game
                        .margin(period, price)
                        .times(buyer.count * u64::from(step.bought));
                }
            }
        }
        Some(profit * self.game.scale())
    }

    fn add_sales(&mut self, customer: usize, branch: usize, sign: i64) {
        let Customer {
            buyer, branches, ..
        } = &self.customers[customer];
        self.sales
            .iter_mut()
            .zip(&branches[branch].1.units)
            .for_each(|(sum, units)| *sum += sign * units * buyer.count as i64);
    }

    fn fix(&mut self, customer: usize, branch: usize) {
        self.add_sales(customer, branch, 1);
        self.fixed.push((customer, branch));
    }

    fn release(&mut self) {
        if let Some((customer, branch)) = self.fixed.pop() {
            self.add_sales(customer, branch, -1);
        }
    }

    /// Tries each schedule of the last of `open` customers. Those already fixed yield at most `so_far`.
    fn descend(&mut self, open: usize, so_far: &Number, share: f64) -> Result<(), Halt> {
        let (customer, start) = (open - 1, self.meter.fraction);
        let branches = self.customers[customer].branches.len();
        for branch in 0..branches {
            let needed = &self.incumbent.0 - &self.solved[customer];
            if so_far + &self.customers[customer].branches[branch].0 <= needed {
                break;
            }
            self.fix(customer, branch);
            match self.optimise(Some(&needed), customer == 0)? {
                Some((profit, vertex)) if customer == 0 => {
                    self.incumbent = (profit, self.prices(&vertex))
                }
                Some((profit, _)) => self.descend(customer, &profit, share / branches as f64)?,
                None => {}
            }
            self.release();
            self.meter.fraction = start + share * (branch + 1) as f64 / branches as f64;
        }
        self.meter.fraction = start + share;
        Ok(())
    }

    fn prices(&self, vertex: &Vertex) -> Prices {
        let posted = |(period, at): (usize, &Number)| {
            Some(
                self.game
                    .weights()
                    .posted(period, at / &vertex.determinant / self.game.scale()),
            )
        };
        vertex.coordinates.iter().enumerate().map(posted).collect()
    }

    /// The most profit from the fixed schedules, if it is more than `needed`. Unless `exactly`, only the
    /// known rivals constrain the prices, which gives an upper bound.
    fn optimise(
        &mut self,
        needed: Option<&Number>,
        exactly: bool,
    ) -> Result<Option<(Number, Vertex)>, Halt> {
        let mut vertex = Vertex::corner(&self.sales, &self.top);
        let cost = dot(&self.sales, &self.costs);
        let needed = needed.map(|needed| needed + &cost);
        loop {
            let revenue = dot(&self.sales, &vertex.coordinates);
            if needed
                .as_ref()
                .is_some_and(|needed| revenue <= needed * &vertex.determinant)
            {
                return Ok(None);
            }
            match self.violated(&vertex)? {
                Some(constraint) => {
                    if !vertex.pivot(constraint) {
                        return Ok(None);
                    }
                }
                None if exactly && self.find_rival(&vertex)? => {}
                None => return Ok(Some((revenue / &vertex.determinant - cost, vertex))),
            }
        }
    }

    /// A known rival that some fixed buyer prefers at the vertex, as a constraint.
    fn violated(&mut self, vertex: &Vertex) -> Result<Option<Constraint>, Halt> {
        let periods = self.sales.len() as u64;
        self.meter
            .spend(self.slowdown * PIVOT_STEPS * periods * periods)?;
        if let Some(side) = vertex.outside(&self.top) {
            return Ok(Some(side));
        }
        for (depth, &(customer, branch)) in self.fixed.iter().rev().enumerate() {
            let Customer {
                branches, rivals, ..
            } = &self.customers[customer];
            self.meter
                .spend(self.slowdown * periods * rivals.list.len() as u64)?;
            let own = &branches[branch].1;
            if let Some(index) = rivals.preferred(own, vertex) {
                let rival = &rivals.list[index];
                let weights = own
                    .units
                    .iter()
                    .zip(&rival.units)
                    .map(|(own, rival)| own - rival)
                    .collect();
                return Ok(Some(Constraint {
                    rank: (depth + 1, index),
                    weights,
                    bound: &own.worth - &rival.worth,
                }));
            }
        }
        Ok(None)
    }

    /// Asks the fixed buyers for their true best replies. Returns whether one was a new, better rival.
    fn find_rival(&mut self, vertex: &Vertex) -> Result<bool, Halt> {
        let prices = self.prices(vertex);
        for &(customer, branch) in &self.fixed {
            let Customer {
                buyer,
                branches,
                rivals,
            } = &mut self.customers[customer];
            self.meter.spend(
                (0..prices.len())
                    .map(|period| {
                        self.slowdown
                            * MOVE_STEPS
                            * u64::from(buyer.cap(period) + 1)
                            * u64::from(buyer.wanted(period) + 1)
                    })
                    .sum(),
            )?;
            let mut reply = Purchases::of(buyer, &reply::plan(self.game, buyer, &prices));
            reply.worth = reply.worth * self.game.scale();
            if surplus(&reply, vertex) > surplus(&branches[branch].1, vertex) {
                rivals.push(reply);
                return Ok(true);
            }
        }
        Ok(false)
    }
}
