//! A whole strategy profile: what everyone does at every state and price.

use serde::ser::SerializeStruct;
use serde::{Deserialize, Serialize, Serializer};

use super::Mix;
use super::prices::within;
use crate::model::buyer::Buyer;
use crate::{Game, Move, Number, Outcome, Schedule};

/// What the buyers do over a range of prices.
///
/// A price at which two ranges meet belongs to the lower one, unless a range holds that price alone.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Reply {
    /// The lower end.
    pub from: Number,
    /// The upper end, if there is one.
    pub to: Option<Number>,
    /// Each buyer's move, or `None` if there is no pure equilibrium between the ends.
    pub moves: Option<Vec<Move>>,
    /// The mixed reply that a complete strategy has in place of `moves`.
    pub mix: Option<Mix>,
}

/// A gap has `"moves": null`, and a mixed reply has no `moves` at all.
impl Serialize for Reply {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let has_moves = self.moves.is_some() || self.mix.is_none();
        let count = 2 + usize::from(has_moves) + usize::from(self.mix.is_some());
        let mut fields = serializer.serialize_struct("Reply", count)?;
        fields.serialize_field("from", &self.from)?;
        fields.serialize_field("to", &self.to)?;
        if has_moves {
            fields.serialize_field("moves", &self.moves)?;
        }
        if self.mix.is_some() {
            fields.serialize_field("mix", &self.mix)?;
        }
        fields.end()
    }
}

impl Reply {
    /// The buyers' chances at a price of this range, pure or mixed. There are none within a gap.
    pub fn mix_at(&self, price: &Number) -> Option<Mix> {
        let Some(mix) = &self.mix else {
            return self.moves.as_deref().map(Mix::pure);
        };
        let share =
            (self.to.as_ref()).and_then(|to| (price - &self.from).checked_div(&(to - &self.from)));
        Some(mix.part_way(&share.unwrap_or_default()))
    }
}

/// What happens at one state. Buyers are listed one by one, with counts written out. Prices are as
/// posted; profits and payoffs are present values in the first period.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Plan {
    /// The period, from 0.
    pub period: usize,
    /// Each buyer's stock on entering it.
    pub stocks: Vec<u32>,
    /// The price that the retailer posts, or `None` for one so high that nothing sells.
    pub price: Option<Number>,
    /// The buyers' reply to that price. It is empty if they mix.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub moves: Vec<Move>,
    /// Their reply to that price if they mix.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mix: Option<Mix>,
    /// The retailer's expected profit from here on.
    pub profit: Number,
    /// Each buyer's expected payoff from here on.
    pub payoffs: Vec<Number>,
    /// The reply to every price, in rising ranges from 0.
    pub replies: Vec<Reply>,
}

impl Plan {
    /// The buyers' pure reply to a price, where `None` is a price above all ranges' ends. There is
    /// none within a gap, or where they mix.
    pub fn reply(&self, price: Option<&Number>) -> Option<&[Move]> {
        if price == self.price.as_ref() {
            return self.mix.is_none().then_some(&self.moves);
        }
        self.range_of(price)?.moves.as_deref()
    }

    /// Like [`Plan::reply`], but for mixed replies too.
    pub fn mix_at(&self, price: Option<&Number>) -> Option<Mix> {
        if price == self.price.as_ref() {
            return Some(self.mix.clone().unwrap_or_else(|| Mix::pure(&self.moves)));
        }
        let range = self.range_of(price)?;
        range.mix_at(price.unwrap_or(&range.from))
    }

    fn range_of(&self, price: Option<&Number>) -> Option<&Reply> {
        let Some(price) = price else {
            return self.replies.last();
        };
        let mut holding = self
            .replies
            .iter()
            .filter(|reply| reply.from <= *price && within(price, reply.to.as_ref()));
        let alone = holding
            .clone()
            .find(|reply| reply.to.as_ref() == Some(&reply.from));
        alone.or_else(|| holding.next())
    }

    /// Turns its prices from present values into those that are posted.
    pub(super) fn post_prices(&mut self, game: &Game) {
        let ends = self
            .replies
            .iter_mut()
            .flat_map(|reply| reply.to.iter_mut().chain([&mut reply.from]));
        for price in ends.chain(&mut self.price) {
            *price = game.weights().posted(self.period, std::mem::take(price));
        }
    }

    pub(crate) fn has_mix(&self) -> bool {
        self.mix.is_some() || self.replies.iter().any(|reply| reply.mix.is_some())
    }
}

/// A plan for every state of a game. Nothing about it is established until [`crate::verify::check`] says so.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strategy {
    game: Game,
    /// Sorted by period, then by stocks from the last buyer to the first.
    plans: Vec<Plan>,
    complete: bool,
}

fn order(plan: &Plan, period: usize, stocks: &[u32]) -> std::cmp::Ordering {
    plan.period
        .cmp(&period)
        .then_with(|| plan.stocks.iter().rev().cmp(stocks.iter().rev()))
}

impl Strategy {
    /// A strategy from plans in any order.
    pub fn new(game: Game, mut plans: Vec<Plan>) -> Self {
        tiny_sort::stable::sort_by(&mut plans, |a, b| order(a, b.period, &b.stocks));
        let complete = plans.iter().any(Plan::has_mix);
        Self {
            game,
            plans,
            complete,
        }
    }

    /// The same strategy, with the claim that every price has a reply.
    pub(crate) fn claimed_complete(self) -> Self {
        Self {
            complete: true,
            ..self
        }
    }

    /// Whether it claims a reply, pure or mixed, to every price. Any strategy that mixes does.
    pub fn claims_complete(&self) -> bool {
        self.complete
    }

    /// The game.
    pub fn game(&self) -> &Game {
        &self.game
    }

    /// Every plan, the opening one first.
    pub fn plans(&self) -> &[Plan] {
        &self.plans
    }

    /// The plan that follows `moves` at `plan`. There is none after the last period.
    pub fn after(&self, plan: &Plan, moves: &[Move]) -> Option<&Plan> {
        let stocks: Vec<u32> = moves.iter().map(|step| step.stock).collect();
        self.plan(plan.period.checked_add(1)?, &stocks)
    }

    /// The plan for entering `period` with `stocks`.
    pub fn plan(&self, period: usize, stocks: &[u32]) -> Option<&Plan> {
        self.plans
            .binary_search_by(|other| order(other, period, stocks))
            .ok()
            .map(|found| &self.plans[found])
    }

    /// The row of each buyer.
    pub fn rows(&self) -> impl Iterator<Item = usize> {
        Buyer::row_of_each(&self.game)
    }

    /// Each move open to one buyer at a price, with her payoff from here on if the others play `moves`
    /// and everyone follows the strategy afterwards. `None` if the arguments do not fit the game.
    pub fn options(
        &self,
        plan: &Plan,
        price: Option<&Number>,
        moves: &[Move],
        buyer: usize,
    ) -> Option<Vec<(Move, Number)>> {
        let (held, period) = (*plan.stocks.get(buyer)?, plan.period);
        let rules = Buyer::new(
            &self.game,
            self.rows()
                .nth(buyer)
                .filter(|_| period < self.game.periods())?,
        );
        let mut moves = moves.to_vec();
        let payoff = |step: Move| {
            *moves.get_mut(buyer)? = step;
            let later = if period + 1 == self.game.periods() {
                &Number::ZERO
            } else {
                self.after(plan, &moves)?.payoffs.get(buyer)?
            };
            Some((step, rules.payoff(period, step, price) + later))
        };
        rules
            .moves(period, held)
            .filter(|step| price.is_some() || step.bought == 0)
            .map(payoff)
            .collect()
    }

    /// What happens when everyone follows the strategy. `None` if it breaks off, or if buyers mix on
    /// the way: [`crate::mixed::paths`] follows those.
    pub fn outcome(&self) -> Option<Outcome> {
        let first = self.plans.first().filter(|plan| plan.period == 0);
        let path: Vec<&Plan> =
            std::iter::successors(first, |plan| self.after(plan, &plan.moves)).collect();
        let whole = path.len() == self.game.periods()
            && path
                .iter()
                .all(|plan| plan.moves.len() as u64 == self.game.buyers());
        whole.then(|| {
            let schedule = |(buyer, row)| {
                Schedule::new(
                    row,
                    1,
                    path.iter()
                        .map(|plan| (plan.period, plan.moves[buyer as usize])),
                )
            };
            let prices: Vec<_> = path.iter().map(|plan| plan.price.clone()).collect();
            Outcome::tally(
                &self.game,
                &prices,
                (0_u32..).zip(self.rows()).map(schedule).collect(),
            )
        })
    }
}
