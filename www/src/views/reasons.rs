//! Why a buyer does what she does.

use stockpile::{Game, Market, Number, Schedule};

use crate::words::{self, action, buyer_name, chance, money};
use stockpile_jobs::turns::{Alternative, Turn};

/// `19`, or `19 or 24` if that is left to chance.
pub fn next_prices(option: &Alternative) -> String {
    let prices = option
        .next_prices
        .iter()
        .map(|(price, _)| words::price(price.as_ref()));
    words::joined(prices, "or")
}

/// The next price after `option`, if it is another than after her `own` move.
fn then_price(option: &Alternative, own: &Alternative, is_last: bool) -> String {
    match &option.next_prices[..] {
        _ if is_last || option.next_prices == own.next_prices => String::new(),
        [(None, _)] => ", and nothing would sell next period".to_owned(),
        _ => format!(", and the next price would be {}", next_prices(option)),
    }
}

/// Why a buyer is content to leave her move to chance.
fn indifference(game: &Game, turn: &Turn, buyer: usize, mixed: &[&Alternative]) -> String {
    let moves = (mixed.iter()).map(|option| {
        format!(
            "{} with chance {}",
            action(game.good(), option.step),
            chance(&option.probability)
        )
    });
    let others = words::buyer_names(game, turn.mixers().filter(|&other| other != buyer));
    let cause = match others.as_str() {
        "" => "Her moves tie".to_owned(),
        _ => format!("The chances of {others} make her moves tie"),
    };
    let is_exact = mixed.iter().all(|option| option.payoff == mixed[0].payoff);
    format!(
        "{} {}. {cause}{}: with each she expects {} from here on. This time she {}.",
        buyer_name(game, buyer),
        moves.collect::<Vec<_>>().join(", or "),
        if is_exact { "" } else { ", but for rounding" },
        money(&mixed[0].payoff),
        action(game.good(), turn.moves[buyer])
    )
}

/// A buyer's move under contingent pricing, beside her best other one.
pub fn contingent(game: &Game, turn: &Turn, buyer: usize) -> String {
    let is_last = turn.period + 1 == game.periods();
    let (step, options) = (turn.moves[buyer], &turn.options[buyer]);
    let Some(own) = options.iter().find(|option| option.step == step) else {
        return String::new();
    };
    let mixed: Vec<_> = options
        .iter()
        .filter(|option| option.probability.is_positive())
        .collect();
    if mixed.len() > 1 && turn.deviator.is_none() {
        return indifference(game, turn, buyer, &mixed);
    }
    let (gains, loses) = if turn.draws.len() > 1 {
        ("expects", "expects to lose")
    } else {
        ("gains", "loses")
    };
    let result = |payoff: &Number, shown: &str| match payoff.is_negative() {
        true => format!("{loses} {}", shown.replace('−', "")),
        false => format!("{gains} {shown}"),
    };
    let other = options.iter().find(|option| option.step != step);
    let [payoff, others] = words::apart([&own.payoff, &other.unwrap_or(own).payoff]);
    let opening = format!(
        "{} {}. She {}{}.",
        buyer_name(game, buyer),
        action(game.good(), step),
        result(&own.payoff, &payoff),
        if is_last { "" } else { " from here on" }
    );
    match other {
        None => format!("{opening} She has no other move."),
        Some(other) if other.payoff == own.payoff => {
            format!(
                "{opening} She fares the same if she {}.",
                action(game.good(), other.step)
            )
        }
        Some(other) => format!(
            "{opening} If instead she {}, she {}{}.",
            action(game.good(), other.step),
            result(&other.payoff, &others),
            then_price(other, own, is_last)
        ),
    }
}

/// When a buyer of a durable good buys under announced prices, beside her best other choice.
pub fn purchase(game: &Game, prices: &[Option<Number>], plan: &Schedule) -> String {
    let bought = plan.moves.first().map(|entry| entry.0);
    let gain = |(period, price): (usize, &Option<Number>)| {
        Some((
            game.present_value(period, &(game.worth(plan.row, period) - price.as_ref()?)),
            period,
        ))
    };
    let others = prices
        .iter()
        .enumerate()
        .filter(|entry| Some(entry.0) != bought)
        .filter_map(gain);
    let own = match bought {
        Some(period) => format!(
            "She buys in {}, when a unit is worth {} to her, and gains {}.",
            game.period_label(period),
            money(&game.worth(plan.row, period)),
            money(&plan.surplus)
        ),
        None => "She never buys.".to_owned(),
    };
    match others.max() {
        Some((gain, period)) if gain.is_negative() => format!(
            "{own} Buying in {} would lose her {}.",
            game.period_label(period),
            money(&-gain)
        ),
        Some((gain, period)) => format!(
            "{own} Buying in {} would gain her {}.",
            game.period_label(period),
            money(&gain)
        ),
        None => own,
    }
}

/// A buyer's plan for a storable good under announced prices. `unstored` is her gain if she could not store.
pub fn announced(
    game: &Game,
    prices: &[Option<Number>],
    plan: &Schedule,
    unstored: &Number,
) -> String {
    let mut reasons = Vec::new();
    if plan.moves.iter().any(|entry| entry.1.stock > 0) {
        reasons.push(format!(
            "She stores: that gains {}, against {} without storing.",
            money(&plan.surplus),
            money(unstored)
        ));
    }
    let with_order = if game.ordering_cost().is_zero() {
        ""
    } else {
        " and the ordering cost"
    };
    for (period, price) in prices.iter().enumerate() {
        let (step, when) = (plan.at(period), game.period_label(period));
        let single = game.market() == Market::Single;
        let value_of = |unit: u32| {
            if single || unit == 0 {
                game.value(plan.row + unit as usize, period).clone()
            } else {
                Number::ZERO
            }
        };
        let (last, next) = (step.used.checked_sub(1).map(value_of), value_of(step.used));
        if let Some((price, last)) = price
            .as_ref()
            .zip(last)
            .filter(|_| step.bought >= step.used)
        {
            reasons.push(format!(
                "{when}: a value of {} covers the price of {}.",
                money(&last),
                money(price)
            ));
        }
        if next.is_positive() {
            let cost = price.as_ref().map_or("is not on sale".to_owned(), |price| {
                let tied = next == *price && price < game.production_cost_in(period);
                let verdict = if tied {
                    "would gain her nothing and lose the retailer money at"
                } else {
                    "is not worth"
                };
                format!("{verdict} the price of {}{with_order}", money(price))
            });
            let early = if period == 0 {
                ""
            } else {
                ", and buying it earlier does not pay"
            };
            reasons.push(format!(
                "{when}: {} unit, valued at {}, {cost}{early}.",
                if step.used > 0 { "one more" } else { "a" },
                money(&next)
            ));
        }
    }
    if reasons.is_empty() {
        "She wants nothing.".to_owned()
    } else {
        reasons.join(" ")
    }
}
