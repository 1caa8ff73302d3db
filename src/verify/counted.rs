//! Checks a counted strategy. Identical buyers with the same move face the same choice, so one of
//! each crowd is tried.
//!
//! The last period needs no check: its rule is each side's best reply at every state. It is worked out
//! here for each state that a reply, or one buyer's deviation from it, leads to.

use std::cmp::Reverse;

use super::rules::paid;
use super::state::{move_text, price_text};
use super::tally::{Stop, Tally};
use crate::contingent::{CountedReply, CountedStrategy, Crowd};
use crate::model::meter::Meter;
use crate::{Costs, Game, Good, Market, Move, Number, Outcome, Ties};

const ROW_STEPS: u64 = 80;

fn flaw<T>(flaw: &str) -> Result<T, Stop> {
    Err(Stop::Flaw(format!("In period 1, {flaw}.")))
}

/// A sale in the last period, in that period's money. The retailer takes the greatest.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Sale {
    profit: Number,
    /// The price under harsh ties, and its negative under mild ones.
    preference: Number,
    price: Number,
    units: u64,
}

/// What a reply brings, before the first price is paid.
struct Worth {
    units: u64,
    surplus: Number,
    last: Option<Sale>,
}

struct Rules<'a> {
    game: &'a Game,
    ties: Ties,
    /// Each row, with the most that its buyers would pay in the last period, falling.
    reserves: Vec<(usize, Number)>,
}

impl<'a> Rules<'a> {
    fn new(game: &'a Game, ties: Ties) -> Self {
        let Costs {
            storage: _,
            ordering,
            production: _,
            discount: _,
            good: _,
        } = game.costs();
        let reserve = |row| (row, game.value(row, 1) - ordering);
        let mut reserves: Vec<_> = (0..game.rows()).map(reserve).collect();
        tiny_sort::stable::sort_by_key(&mut reserves, |entry| Reverse(entry.1.clone()));
        Self {
            game,
            ties,
            reserves,
        }
    }

    fn moves(&self, row: usize) -> impl Iterator<Item = Move> {
        let most = move |period| u32::from(self.game.value(row, period).is_positive());
        (0..=most(0)).flat_map(move |used| {
            (0..=most(1)).map(move |stock| Move {
                bought: used + stock,
                used,
                stock,
            })
        })
    }

    /// A move's worth to a buyer before the first price, if `last` is the sale that she would meet without stock.
    fn worth(&self, row: usize, step: Move, last: Option<&Sale>) -> Number {
        let (game, later) = (self.game, self.game.value(row, 1));
        let later = match last {
            _ if step.stock > 0 => later * game.discount() - game.storage().cost(1),
            Some(sale) => {
                (later - game.ordering_cost() - &sale.price).max(Number::ZERO) * game.discount()
            }
            None => Number::ZERO,
        };
        let orders = Number::from(step.bought.min(1));
        game.value(row, 0) * Number::from(step.used) - game.ordering_cost() * orders + later
    }

    fn sale(&self, price: &Number, units: u64) -> Option<Sale> {
        let profit = (price - self.game.production_cost_in(1)) * Number::from(units);
        let preference = if self.ties == Ties::Harsh {
            price.clone()
        } else {
            -price.clone()
        };
        (profit.is_positive()).then(|| Sale {
            profit,
            preference,
            price: price.clone(),
            units,
        })
    }

    /// The last period's sale to those `waiting` in each row, and for each row the sale if one more of it waits.
    fn last_sales(&self, waiting: &[u64]) -> (Option<Sale>, Vec<Option<Sale>>) {
        let (mut units, mut best) = (0, None);
        let mut with_one_more = vec![None; waiting.len()];
        for (row, reserve) in &self.reserves {
            with_one_more[*row].clone_from(&best);
            units += waiting[*row];
            best = best.max(self.sale(reserve, units));
        }
        // She adds a unit at her own reserve and at every lower one.
        let mut best_below = None;
        for (row, reserve) in self.reserves.iter().rev() {
            best_below = best_below.max(self.sale(reserve, units + 1));
            units -= waiting[*row];
            with_one_more[*row] = with_one_more[*row].take().max(best_below.clone());
        }
        (best, with_one_more)
    }

    /// How many of each row carry nothing, if every buyer has exactly one legal move.
    fn waiting(&self, crowds: &[Crowd]) -> Result<Vec<u64>, Stop> {
        let (mut all, mut waiting) = (vec![0_u64; self.game.rows()], vec![0; self.game.rows()]);
        for &Crowd { row, count, step } in crowds {
            let is_legal = row < all.len() && self.moves(row).any(|legal| legal == step);
            if !is_legal || count == 0 || count > self.game.count(row) - all[row] {
                return flaw(&format!(
                    "a crowd of row {} breaks the rules",
                    row.saturating_add(1)
                ));
            }
            all[row] += count;
            waiting[row] += if step.stock == 0 { count } else { 0 };
        }
        match (0..all.len()).find(|&row| all[row] < self.game.count(row)) {
            Some(row) => flaw(&format!("some buyers of row {} have no move", row + 1)),
            None => Ok(waiting),
        }
    }

    /// Confirms that no buyer gains by leaving `crowds` at any of `prices`. Without a price nothing is on sale.
    fn check_buyers(&self, crowds: &[Crowd], prices: &[Option<&Number>]) -> Result<Worth, Stop> {
        let (last, with_one_more) = self.last_sales(&self.waiting(crowds)?);
        let (mut units, mut surplus) = (0, Number::ZERO);
        for &Crowd { row, count, step } in crowds {
            let met = if step.stock == 0 {
                &last
            } else {
                &with_one_more[row]
            }
            .as_ref();
            let own = self.worth(row, step, met);
            for (rival, &price) in itertools::iproduct!(self.moves(row), prices) {
                let payoff = &own - paid(price, step.bought.into());
                let other = self.worth(row, rival, met) - paid(price, rival.bought.into());
                if price.is_none() && step.bought > 0 {
                    return flaw(&format!("a buyer of row {} buys at any price", row + 1));
                }
                if other > payoff && (price.is_some() || rival.bought == 0) {
                    return flaw(&format!(
                        "at {} a buyer of row {} gains {payoff}, but would gain {other} by {}",
                        price_text(price),
                        row + 1,
                        move_text(rival)
                    ));
                }
            }
            units += count * u64::from(step.bought);
            surplus += own * Number::from(count);
        }
        Ok(Worth {
            units,
            surplus,
            last,
        })
    }

    fn profit(&self, worth: &Worth, price: Option<&Number>) -> Number {
        let now = paid(price, worth.units) - paid(Some(self.game.production_cost()), worth.units);
        (worth.last.iter()).fold(now, |now, sale| now + &sale.profit * self.game.discount())
    }

    fn check_path(&self, outcome: &Outcome) -> Result<(), Stop> {
        let price = outcome.prices.first().and_then(Option::as_ref);
        if price.is_some_and(Number::is_negative) {
            return flaw("the price is negative");
        }
        let crowds: Vec<Crowd> = (outcome.buyers.iter())
            .map(|buyers| Crowd {
                row: buyers.row,
                count: buyers.count,
                step: buyers.at(0),
            })
            .collect();
        let worth = self.check_buyers(&crowds, &[price])?;
        let (paid_first, last) = (paid(price, worth.units), worth.last.as_ref());
        let paid_last = last.map_or(Number::ZERO, |sale| paid(Some(&sale.price), sale.units));
        let totals = [
            &paid_first + paid_last * self.game.discount(),
            self.profit(&worth, price),
            &worth.surplus - paid_first,
        ];
        let is_stated = totals.each_ref()
            == [&outcome.revenue, &outcome.profit, &outcome.consumer_surplus]
            && outcome.prices.get(1).and_then(Option::as_ref) == last.map(|sale| &sale.price);
        if is_stated {
            Ok(())
        } else {
            flaw("the play does not give the second price and the totals that are stated")
        }
    }
}

pub(super) fn check(
    strategy: &CountedStrategy,
    tally: &mut Tally,
    meter: &mut Meter,
) -> Result<(), Stop> {
    let CountedStrategy {
        game,
        ties,
        outcome,
        replies,
    } = strategy;
    if game.market() != Market::Multi || game.periods() > 2 || game.good() != Good::Storable {
        let flaw =
            "A counted strategy is for many buyers of a storable good, and at most two periods.";
        return Err(Stop::Flaw(flaw.to_owned()));
    }
    let rules = Rules::new(game, *ties);
    rules.check_path(outcome)?;
    tally.states += 1;

    let mut reached = Some(&Number::ZERO);
    for CountedReply { from, to, crowds } in replies {
        if reached != Some(from) || to.as_ref().is_some_and(|to| to < from) {
            return flaw(&format!("the price ranges do not join up at {from}"));
        }
        reached = to.as_ref();
        meter.fraction += 1.0 / replies.len() as f64;
        let Some(crowds) = crowds else {
            tally.gaps += 1;
            continue;
        };
        meter.spend(ROW_STEPS * (game.rows() + crowds.len()) as u64)?;
        tally.ranges += 1;
        // A reply never earns less at a higher price.
        let other = rules.profit(
            &rules.check_buyers(crowds, &[Some(from), reached])?,
            reached,
        );
        if other > outcome.profit {
            let (profit, price) = (&outcome.profit, price_text(reached));
            return flaw(&format!(
                "the retailer earns {profit}, but would earn {other} at or just under {price}"
            ));
        }
    }
    reached.map_or(Ok(()), |end| {
        flaw(&format!("there is no reply to prices above {end}"))
    })
}
