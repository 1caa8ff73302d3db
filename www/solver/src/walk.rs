//! Follows a strategy, with any prices and moves that the user has put in.

use stockpile::contingent::{Plan, Reply, Strategy};
use stockpile::{Move, Number};
use stockpile_jobs::turns::{Alternative, Best, Choice, Segment, Turn};

/// A single buyer can have thousands of moves.
const SHOWN_OPTIONS: usize = 6;

fn units(moves: &[Move]) -> u64 {
    moves.iter().map(|step| u64::from(step.bought)).sum()
}

/// One state of a strategy.
struct State<'a> {
    strategy: &'a Strategy,
    plan: &'a Plan,
}

impl State<'_> {
    fn profit_after(&self, moves: &[Move]) -> Number {
        let next = self.strategy.after(self.plan, moves);
        next.map_or(Number::ZERO, |next| next.profit.clone())
    }

    fn segment(&self, reply: &Reply) -> Segment {
        let moves = reply.moves.as_deref().unwrap_or_default();
        let cost = self.strategy.game().production_cost() * Number::from(units(moves));
        Segment {
            from: reply.from.clone(),
            to: reply.to.clone(),
            holds_top: self.plan.reply(reply.to.as_ref()) == reply.moves.as_deref(),
            moves: reply.moves.clone(),
            units: units(moves),
            base: self.profit_after(moves) - cost,
        }
    }

    /// Every move of one buyer while the others keep theirs.
    fn alternatives(
        &self,
        price: Option<&Number>,
        moves: &[Move],
        buyer: usize,
    ) -> Vec<Alternative> {
        let alternative = |(step, payoff)| {
            let mut instead = moves.to_vec();
            instead[buyer] = step;
            let next = self.strategy.after(self.plan, &instead);
            Alternative {
                step,
                payoff,
                next_price: next.and_then(|next| next.price.clone()),
            }
        };
        let options = self.strategy.options(self.plan, price, moves, buyer);
        options.into_iter().flatten().map(alternative).collect()
    }

    fn turn(&self, choice: &Choice) -> Turn {
        let plan = self.plan;
        let price = choice.price.clone().unwrap_or_else(|| plan.price.clone());
        let mut moves = plan.reply(price.as_ref()).unwrap_or_default().to_vec();

        let deviation = choice.deviation.filter(|&(buyer, step)| {
            let open = self.alternatives(price.as_ref(), &moves, buyer);
            open.iter().any(|option| option.step == step) && moves[buyer] != step
        });
        if let Some((buyer, step)) = deviation {
            moves[buyer] = step;
        }

        let options = (0..moves.len())
            .map(|buyer| {
                best_few(
                    self.alternatives(price.as_ref(), &moves, buyer),
                    moves[buyer],
                )
            })
            .collect();
        let margin = price
            .as_ref()
            .map(|price| price - self.strategy.game().production_cost());
        let profit_now = margin.unwrap_or_default() * Number::from(units(&moves));
        Turn {
            period: plan.period,
            stocks: plan.stocks.clone(),
            segments: plan
                .replies
                .iter()
                .map(|reply| self.segment(reply))
                .collect(),
            best: Best {
                price: plan.price.clone(),
                profit: plan.profit.clone(),
            },
            posted: choice.price.is_some(),
            deviator: deviation.map(|(buyer, _)| buyer),
            options,
            units: units(&moves),
            profit: self.profit_after(&moves) + &profit_now,
            profit_now,
            price,
            moves,
        }
    }
}

/// The best moves by falling payoff, with the one that is `played` always among them.
fn best_few(mut options: Vec<Alternative>, played: Move) -> Vec<Alternative> {
    options.sort_by_key(|option| {
        (
            -option.payoff.clone(),
            option.step != played,
            option.step.bought,
        )
    });
    let mut rest = options.split_off(options.len().min(SHOWN_OPTIONS));
    rest.retain(|option| option.step == played);
    [options, rest].concat()
}

/// A turn for each period, or up to a price that has no pure reply.
pub fn walk(strategy: &Strategy, choices: &[Choice]) -> Vec<Turn> {
    let (mut turns, mut next) = (Vec::new(), strategy.plans().first());
    while let Some(plan) = next {
        let choice = choices.get(plan.period).cloned().unwrap_or_default();
        let turn = State { strategy, plan }.turn(&choice);
        next = strategy.after(plan, &turn.moves);
        turns.push(turn);
    }
    turns
}
