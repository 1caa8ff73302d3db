//! A walk through an equilibrium, for the market as a whole, with any prices that a player has put in.
//!
//! It needs no whole strategy, so it follows every method that knows its subgames, at any size.

use std::ops::ControlFlow;

use crate::methods::{Posted, Reply, Sale, State, Subgames};
use crate::{Game, Good, Number, Options, Progress, Source};

/// A walk lists about this many ranges of prices in all, and at least the second number for each period.
const MAX_RANGES: usize = 1_500;
const RANGES_A_PERIOD: usize = 12;

/// A smooth market's reply is sampled at no more prices than this, and in all periods together at about `MAX_RANGES`.
const SAMPLES: usize = 100;

/// A range of prices with one reply. In a smooth market it joins two sampled prices, and has the sales of the higher.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PriceRange {
    /// Its lower end.
    pub from: Number,
    /// Its upper end, if it has one.
    pub to: Option<Number>,
    /// Whether the price `to` itself gets this reply. If not, it is only approached.
    pub holds_top: bool,
    /// The units sold. `None` where the buyers have no pure reply.
    pub sold: Option<Number>,
    /// What the retailer earns from here on at the lower end, and at the upper.
    pub profits: [Number; 2],
}

/// One period of a walk. Prices are as posted, and profits are present values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Round {
    /// The units that buyers bring into it.
    pub held: Number,
    /// The equilibrium's own prices with their chances, the likeliest first. `None` is no sale.
    pub best: Vec<(Option<Number>, Number)>,
    /// What those earn from here on.
    pub best_profit: Number,
    /// Ranges of prices, rising.
    pub ranges: Vec<PriceRange>,
    /// How many more there are between those.
    pub left_out: usize,
    /// The price that is posted.
    pub price: Option<Number>,
    /// What comes of it. `None` if it has no reply, which ends the walk.
    pub result: Option<Played>,
}

/// What comes of one period's price.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Played {
    /// The units sold.
    pub sold: Number,
    /// The units that buyers then store, or of a durable good own.
    pub kept: Number,
    /// The retailer's profit in this period.
    pub profit_now: Number,
    /// Its profit from this period on, if all then follow the equilibrium.
    pub profit: Number,
}

struct Walker<'a> {
    game: &'a Game,
    subgames: &'a dyn Subgames,
}

impl Walker<'_> {
    fn profit_now(&self, period: usize, price: Option<&Number>, sale: &Sale) -> Number {
        price.map_or(Number::ZERO, |price| {
            self.game.margin(period, price) * &sale.sold
        })
    }

    fn profit(&self, period: usize, price: Option<&Number>, sale: &Sale) -> Number {
        self.profit_now(period, price, sale) + self.subgames.profit(&sale.next)
    }

    /// The place of the reply to a price. Where several ranges meet, buyers are indifferent, and side with the retailer.
    fn reply_to(&self, period: usize, replies: &[Reply], price: Option<&Number>) -> Option<usize> {
        let Some(at) = price else { return Some(0) };
        let first = replies.partition_point(|reply| reply.from > *at);
        let end = replies.partition_point(|reply| reply.to.as_ref().is_none_or(|to| to >= at));
        let earned = |index: usize| {
            Some((
                self.profit(period, price, replies[index].sale.as_ref()?),
                index,
            ))
        };
        Some((first..end).filter_map(earned).max()?.1)
    }

    /// Where buyers have several replies to the equilibrium's own price, a method may list another than its own. This adds that.
    fn include(&self, period: usize, replies: &mut Vec<Reply>, own: &Posted) {
        let (Some(price), Some(index)) = (
            &own.price,
            self.reply_to(period, replies, own.price.as_ref()),
        ) else {
            return;
        };
        let profit = |sale: &Sale| self.profit(period, Some(price), sale);
        let Reply { from, to, sale } = replies[index].clone();
        if sale.as_ref().map(profit) < Some(profit(&own.sale)) {
            let at = Some(price.clone());
            let parts = [
                (price.clone(), to, sale.clone()),
                (price.clone(), at.clone(), Some(own.sale.clone())),
                (from, at, sale),
            ];
            replies.splice(
                index..=index,
                parts.map(|(from, to, sale)| Reply { from, to, sale }),
            );
        }
    }

    /// The ranges, of which an even sample is taken if there are too many. Those of `prices` are always in it.
    fn ranges(
        &self,
        period: usize,
        replies: &[Reply],
        prices: &[Option<&Number>],
    ) -> (Vec<PriceRange>, usize) {
        let is_wide = |reply: &Reply| reply.to.as_ref() != Some(&reply.from);
        let wide: Vec<usize> = (0..replies.len())
            .filter(|&index| is_wide(&replies[index]))
            .collect();
        let stride = wide
            .len()
            .div_ceil((MAX_RANGES / self.game.periods()).max(RANGES_A_PERIOD));
        let mut shown: Vec<usize> = wide.iter().copied().step_by(stride.max(1)).collect();
        let answering = |price| self.reply_to(period, replies, price);
        let tops: Vec<usize> = shown
            .iter()
            .filter_map(|&index| answering(replies[index].to.as_ref()))
            .collect();
        shown.extend(
            tops.into_iter()
                .chain(prices.iter().copied().filter_map(answering)),
        );
        tiny_sort::unstable::sort(&mut shown);
        shown.dedup();

        let range = |&index: &usize| {
            let Reply { from, to, sale } = &replies[index];
            let profit = |price| {
                sale.as_ref()
                    .map_or(Number::ZERO, |sale| self.profit(period, Some(price), sale))
            };
            PriceRange {
                from: from.clone(),
                to: to.clone(),
                holds_top: answering(to.as_ref()) == Some(index),
                sold: sale.as_ref().map(|sale| sale.sold.clone()),
                profits: [from, to.as_ref().unwrap_or(from)].map(profit),
            }
        };
        let left_out = wide.len()
            - shown
                .iter()
                .filter(|&&index| is_wide(&replies[index]))
                .count();
        (shown.iter().rev().map(range).collect(), left_out)
    }

    /// The ranges between round prices, from 0 to where nothing sells, and the sale at `price`. `None` unless the market is smooth.
    fn samples(
        &self,
        state: &State,
        own: &[Posted],
        price: Option<&Number>,
    ) -> Option<(Vec<PriceRange>, Sale)> {
        let [unsold, sale] = self
            .subgames
            .sales_at(state, &[None, price.cloned()])?
            .try_into()
            .ok()?;
        let top = unsold.next.last_price.clone()?;
        let count = (MAX_RANGES / self.game.periods()).clamp(RANGES_A_PERIOD, SAMPLES);
        let step = (&top / Number::from(count)).rounded_up(1);
        let round = (0..count as u64).map(|index| step.times(index));
        let marked = own
            .iter()
            .filter_map(|posted| posted.price.clone())
            .chain(price.cloned());
        let mut prices: Vec<_> = round
            .chain(marked)
            .filter(|price| *price < top)
            .chain([top.clone()])
            .map(Some)
            .collect();
        tiny_sort::stable::sort(&mut prices);
        prices.dedup();

        let sales = self.subgames.sales_at(state, &prices)?;
        let sample = |(price, sale): (&Option<Number>, &Sale)| {
            let sale = own
                .iter()
                .find(|posted| posted.price == *price)
                .map_or(sale, |posted| &posted.sale);
            (
                price.clone(),
                sale.sold.clone(),
                self.profit_from(state, price.as_ref(), sale),
            )
        };
        let samples: Vec<_> = prices
            .iter()
            .zip(&sales)
            .chain([(&None, &unsold)])
            .map(sample)
            .collect();
        let range = |[(from, _, bottom), (to, sold, top)]: &[(Option<Number>, Number, Number);
                          2]| PriceRange {
            from: from.clone().unwrap_or_default(),
            to: to.clone(),
            holds_top: true,
            sold: Some(sold.clone()),
            profits: [bottom.clone(), top.clone()],
        };
        Some((samples.array_windows().map(range).collect(), sale))
    }

    /// Like [`Self::profit`], but the best itself where only rounding could tell them apart.
    fn profit_from(&self, state: &State, price: Option<&Number>, sale: &Sale) -> Number {
        let (profit, best) = (
            self.profit(state.period, price, sale),
            self.subgames.profit(state),
        );
        let gap = (&best - &profit).max(&profit - &best);
        if gap <= self.subgames.precision() * &best {
            best
        } else {
            profit
        }
    }

    /// The ranges of prices, how many are left out, and the sale at `price` if it has a reply.
    fn answers(
        &self,
        state: &State,
        own: &[Posted],
        price: Option<&Number>,
    ) -> Option<(Vec<PriceRange>, usize, Option<Sale>)> {
        if let Some((ranges, sale)) = self.samples(state, own, price) {
            return Some((ranges, 0, Some(sale)));
        }
        let period = state.period;
        let mut replies = self.subgames.replies(state)?;
        own.iter()
            .for_each(|posted| self.include(period, &mut replies, posted));
        let sale = self.reply_to(period, &replies, price).and_then(|index| {
            let mut sale = replies[index].sale.clone()?;
            if sale.sold.is_positive() {
                sale.next.last_price = price.cloned();
            }
            Some(sale)
        });
        let marked: Vec<_> = own
            .iter()
            .map(|posted| posted.price.as_ref())
            .chain([price])
            .collect();
        let (ranges, left_out) = self.ranges(period, &replies, &marked);
        Some((ranges, left_out, sale))
    }

    /// One period from `state`, and the state that it leads to.
    fn round(
        &self,
        state: &State,
        chosen: Option<&Option<Number>>,
    ) -> Option<(Round, Option<State>)> {
        let period = state.period;
        let own = self.subgames.posted(state);
        let price = chosen.unwrap_or(&own.first()?.price).as_ref();
        let (ranges, left_out, sale) = self.answers(state, &own, price)?;
        let sale = own
            .iter()
            .find(|posted| posted.price.as_ref() == price)
            .map(|posted| posted.sale.clone())
            .or(sale);
        let keeps = self.game.good() == Good::Durable || period + 1 < self.game.periods();
        let played = |sale: &Sale| Played {
            sold: sale.sold.clone(),
            kept: if keeps {
                sale.next.units.clone()
            } else {
                Number::ZERO
            },
            profit_now: self.profit_now(period, price, sale),
            profit: self.profit_from(state, price, sale),
        };
        let round = Round {
            held: state.units.clone(),
            best: own
                .iter()
                .map(|Posted { price, chance, .. }| (price.clone(), chance.clone()))
                .collect(),
            best_profit: self.subgames.profit(state),
            ranges,
            left_out,
            price: price.cloned(),
            result: sale.as_ref().map(played),
        };
        Some((round, sale.map(|sale| sale.next)))
    }
}

/// A round for each period of the equilibrium that `source` finds, up to any price without a reply.
///
/// `posts` has the player's price for each period in which she sets one, where `None` is no sale.
/// The result is `None` if that method cannot be followed in this game without a whole strategy.
pub fn walk(
    game: &Game,
    options: &Options,
    source: Source,
    posts: &[Option<Option<Number>>],
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Option<Vec<Round>> {
    let workings = source.solve(game, options, &mut watch).ok()?.1?;
    let subgames = workings.subgames()?;
    let walker = Walker { game, subgames };
    let mut rounds = Vec::new();
    let mut next = Some(subgames.opening());
    while let Some(state) = next.filter(|state| state.period < game.periods()) {
        let (round, after) =
            walker.round(&state, posts.get(state.period).and_then(Option::as_ref))?;
        rounds.push(round);
        next = after;
    }
    Some(rounds)
}
