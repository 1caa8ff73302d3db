//! The contingent equilibrium: a rule for each period, from the last, and where play goes by those rules.

use super::figures::Trade;
use super::market::Terms;
use super::quadratic::Quadratic;
use super::real::Real;
use super::rule::{self, Piece, Stretch};
use crate::model::meter::{Halt, Meter};
use crate::{Game, Good};

/// Exact numbers can double in length with each period. Past this many bits, a rule is rounded.
const RULE_BITS: usize = 512;
/// The same for the chance of a state, and its stock.
const PATH_BITS: usize = 2_048;
/// The cost of a piece of the curve, or of a state on the path, for each machine word in its numbers.
const PIECE_STEPS: u64 = 800;

/// Where play stands as a period begins.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Holding {
    pub stock: Real,
    /// The price that its holders expect. It matters where the retailer has two best sales.
    pub expected: Real,
}

pub(crate) struct Strategy {
    pub terms: Vec<Terms>,
    /// One for each period, and one for the end. That of the first period is for no stock only.
    pub rules: Vec<Vec<Stretch>>,
    /// Whether no rule was rounded.
    pub is_exact: bool,
}

impl Strategy {
    pub fn solve(game: &Game, meter: &mut Meter) -> Result<Self, Halt> {
        let mut terms = Terms::of_each_period(game);
        // At the end a unit is worth nothing, and a durable one may be in anyone's hands.
        let mut end = vec![Stretch::default()];
        if game.good() == Good::Durable {
            let to = terms
                .iter()
                .map(|terms| terms.buyers.clone())
                .max()
                .unwrap_or_default();
            end.push(Stretch {
                to,
                ..Stretch::default()
            });
        }
        let (mut rules, mut is_exact) = (vec![end], true);
        for (period, terms) in terms.iter_mut().enumerate().rev() {
            if !is_exact {
                *terms = terms.rounded();
            }
            let curve = terms.curve(&rules[rules.len() - 1]);
            meter.spend(
                curve
                    .iter()
                    .map(|piece| PIECE_STEPS * piece.later.0[0].words())
                    .sum(),
            )?;
            let mut rule = match period {
                0 => vec![rule::without_stock(&curve, &terms.cost)],
                _ => rule::at_every_stock(&curve, &terms.cost),
            };
            is_exact &= period == 0
                || rule
                    .iter_mut()
                    .flat_map(Stretch::numbers)
                    .all(|number| number.fits(RULE_BITS));
            if !is_exact {
                rule.iter_mut()
                    .flat_map(Stretch::numbers)
                    .for_each(|number| *number = number.rounded());
            }
            meter.fraction = rules.len() as f64 / game.periods() as f64;
            meter.keep(size_of_val(&rule[..]), "ranges of stock")?;
            rules.push(rule);
        }
        rules.reverse();
        Ok(Self {
            terms,
            rules,
            is_exact,
        })
    }

    pub fn curve(&self, period: usize) -> Vec<Piece> {
        self.terms[period].curve(&self.rules[period + 1])
    }

    /// The smallest and the largest of the best sales at a stock. They differ only where the price jumps.
    fn best(&self, period: usize, stock: &Real) -> [&Stretch; 2] {
        let rule = &self.rules[period];
        let last = rule
            .partition_point(|stretch| stretch.from <= *stock)
            .max(1)
            - 1;
        [
            &rule[rule
                .partition_point(|stretch| stretch.to < *stock)
                .min(last)],
            &rule[last],
        ]
    }

    /// The retailer's profit from a period on, in that period's money.
    pub fn profit(&self, period: usize, stock: &Real) -> Real {
        let [stretch, _] = self.best(period, stock);
        stretch.profit.at(stock.min(&stretch.to))
    }

    /// The state with this stock, whose holders break `even` at some price. Without one, they expect the highest.
    pub fn holding(&self, period: usize, stock: Real, even: Option<Real>) -> Holding {
        let [high, low] = self
            .best(period, &stock)
            .map(|stretch| stretch.price.at((&stock).min(&stretch.to)));
        let expected = even.map_or(high.clone(), |even| even.within(&low, &high));
        Holding { stock, expected }
    }

    /// The state that a trade in `period` leads to.
    pub fn after(&self, period: usize, price: &Real, stored: &Real) -> Holding {
        self.holding(
            period + 1,
            stored.clone(),
            Some(self.terms[period].break_even(price, stored)),
        )
    }

    fn trade(&self, period: usize, stock: &Real, stretch: &Stretch) -> Trade {
        // Past the last range the market has all that it wants at any price.
        let wanted = stock.min(&stretch.to);
        let in_hand = stretch.in_hand.at(wanted).max(stock.clone());
        let stored = stretch.stored.at(wanted);
        let used = if self.terms[period].good == Good::Durable {
            in_hand.clone()
        } else {
            &in_hand - &stored
        };
        Trade {
            stock: stock.clone(),
            stored,
            ..Trade::sure(stretch.price.at(wanted), in_hand - stock, used)
        }
    }

    /// What the retailer does in a state. It mixes just enough to give the holders the price that they expect.
    pub fn trades(&self, period: usize, Holding { stock, expected }: &Holding) -> Vec<Trade> {
        let [high, low] = self
            .best(period, stock)
            .map(|stretch| self.trade(period, stock, stretch));
        if *expected >= high.price {
            return vec![high];
        }
        if *expected <= low.price || !low.sold.is_positive() {
            return vec![Trade {
                price: expected.clone(),
                ..low
            }];
        }
        let chance = (expected - &low.price) / (&high.price - &low.price);
        vec![
            Trade {
                chance: Real::ONE - &chance,
                is_drawn: true,
                ..low
            },
            Trade {
                chance,
                is_drawn: true,
                ..high
            },
        ]
    }

    /// What the market does at any posted `price`. Where it is indifferent, it suits the retailer.
    pub fn reply(
        &self,
        period: usize,
        curve: &[Piece],
        stock: &Real,
        price: Option<&Real>,
    ) -> Trade {
        let cost = &self.terms[period].cost;
        let on = |piece: &Piece, in_hand: Real| {
            let at = [stock.clone(), stock.clone()];
            self.trade(
                period,
                stock,
                &Stretch::new(at, piece, cost, Quadratic::constant(in_hand)),
            )
        };
        let start = curve
            .partition_point(|piece| piece.to < *stock)
            .min(curve.len() - 1);
        let unsold = on(&curve[start], stock.min(&curve[start].to).clone());
        let Some(price) = price.filter(|price| **price <= unsold.price) else {
            return unsold;
        };
        // The market takes all that it values above the price, and of the rest what suits the retailer.
        let taken = |piece: &Piece| {
            let from = stock.max(&piece.from).min(&piece.to);
            match piece.price.slope().is_zero() {
                true if piece.price.0[0] == *price => {
                    piece.profit(cost, stock).peak(from, &piece.to)
                }
                true => piece.to.clone(),
                false => piece.price.reaches(price).within(from, &piece.to),
            }
        };
        let reached =
            start + curve[start..].partition_point(|piece| piece.price.at(&piece.from) >= *price);
        let first = curve[..reached]
            .partition_point(|piece| piece.price.at(&piece.to) > *price)
            .min(reached.max(1) - 1);
        let trades = curve[first.max(start)..reached]
            .iter()
            .rev()
            .map(|piece| Trade {
                price: price.clone(),
                ..on(piece, taken(piece))
            });
        let earned = |trade: &Trade| {
            (price - cost) * &trade.sold
                + &self.terms[period].discount * self.profit(period + 1, &trade.stored)
        };
        trades.max_by_key(earned).unwrap_or(unsold)
    }

    /// The trades of each period from `first` on, with their chances.
    pub fn follow(
        &self,
        first: usize,
        stock: Real,
        meter: &mut Meter,
    ) -> Result<Vec<Vec<Trade>>, Halt> {
        let short = |number: Real| {
            if number.fits(PATH_BITS) {
                number
            } else {
                number.rounded()
            }
        };
        let mut reached = vec![(self.holding(first, stock, None), Real::ONE)];
        let mut periods = Vec::new();
        for period in first..self.terms.len() {
            let mut trades = Vec::new();
            for (holding, chance) in std::mem::take(&mut reached) {
                meter.spend(PIECE_STEPS * chance.words())?;
                meter.keep(size_of::<Trade>(), "states of play")?;
                for mut trade in self.trades(period, &holding) {
                    trade.chance = short(&trade.chance * &chance);
                    reached.push((
                        self.after(period, &trade.price, &short(trade.stored.clone())),
                        trade.chance.clone(),
                    ));
                    trades.push(trade);
                }
            }
            tiny_sort::stable::sort(&mut reached);
            reached.dedup_by(|next, kept| {
                let is_same = next.0 == kept.0;
                if is_same {
                    kept.1 = &kept.1 + &next.1;
                }
                is_same
            });
            periods.push(trades);
        }
        Ok(periods)
    }
}
