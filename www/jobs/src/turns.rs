//! A walk through a strategy, with any prices and moves that the user has put in.

use serde::{Deserialize, Serialize};
use stockpile::contingent::{Plan, Strategy};
use stockpile::{Move, Number};

/// A single buyer can have thousands of moves.
const SHOWN_OPTIONS: usize = 6;

/// What the user has changed in one period.
#[derive(Clone, Default, PartialEq)]
pub struct Choice {
    /// `Some(None)` is a price too high for any sale.
    pub price: Option<Option<Number>>,
    pub deviation: Option<(usize, Move)>,
}

impl Choice {
    /// Reads `price~buyer.bought.used.stock`, with either part left out, for periods joined by `_`.
    pub fn parse_all(text: &str) -> Vec<Self> {
        let parse = |text: &str| {
            let (price, deviation) = text.split_once('~').unwrap_or((text, ""));
            let numbers: Vec<u32> = deviation
                .split('.')
                .map_while(|number| number.parse().ok())
                .collect();
            Self {
                price: if price == "none" {
                    Some(None)
                } else {
                    price
                        .parse()
                        .ok()
                        .filter(|price: &Number| !price.is_negative())
                        .map(Some)
                },
                deviation: <[u32; 4]>::try_from(numbers)
                    .ok()
                    .map(|[buyer, step @ ..]| (buyer as usize, step.into())),
            }
        };
        text.split_terminator('_').map(parse).collect()
    }

    pub fn write_all(choices: &[Self]) -> String {
        let write = |choice: &Self| {
            let price = choice
                .price
                .as_ref()
                .map(|price| price.as_ref().map_or("none".to_owned(), Number::to_plain));
            let deviation = choice.deviation.map(|(buyer, step)| {
                format!("~{buyer}.{}.{}.{}", step.bought, step.used, step.stock)
            });
            price.unwrap_or_default() + &deviation.unwrap_or_default()
        };
        choices
            .iter()
            .map(write)
            .collect::<Vec<_>>()
            .join("_")
            .trim_end_matches('_')
            .to_owned()
    }
}

/// A range of prices with one reply. The retailer earns `base + units × price` from here on.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Segment {
    pub from: Number,
    pub to: Option<Number>,
    pub moves: Option<Vec<Move>>,
    pub units: u64,
    pub base: Number,
}

impl Segment {
    pub fn at(&self, price: Option<&Number>) -> Number {
        price.map_or(Number::ZERO, |price| price * Number::from(self.units)) + &self.base
    }
}

/// A move open to a buyer, while the others keep theirs.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Alternative {
    pub step: Move,
    pub payoff: Number,
    pub next_price: Option<Number>,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Turn {
    pub period: usize,
    pub names: Vec<String>,
    pub stocks: Vec<u32>,
    pub segments: Vec<Segment>,
    /// The strategy's own price, and what it earns from here on.
    pub best: (Option<Number>, Number),
    pub price: Option<Number>,
    /// Whether the user set the price.
    pub posted: bool,
    /// The buyer whose move the user set.
    pub deviator: Option<usize>,
    /// Empty if the price has no pure reply.
    pub moves: Vec<Move>,
    pub units: u64,
    /// The retailer's profit in this period, and from here on if all then follow the strategy.
    pub profit_now: Number,
    pub profit: Number,
    /// Each buyer's best few moves, her actual one among them, by falling payoff.
    pub options: Vec<Vec<Alternative>>,
}

fn units(moves: &[Move]) -> u64 {
    moves.iter().map(|step| u64::from(step.bought)).sum()
}

fn names(strategy: &Strategy) -> Vec<String> {
    let (game, rows): (_, Vec<usize>) = (strategy.game(), strategy.rows().collect());
    let name = |(buyer, &row): (usize, &usize)| match game.count(row) {
        1 => game.buyer_label(row),
        _ => format!(
            "{} ({})",
            game.buyer_label(row),
            buyer + 1 - rows.partition_point(|&other| other < row)
        ),
    };
    rows.iter().enumerate().map(name).collect()
}

fn turn(strategy: &Strategy, plan: &Plan, choice: &Choice) -> Turn {
    let cost = strategy.game().production_cost();
    let later = |moves: &[Move]| {
        strategy
            .after(plan, moves)
            .map_or(Number::ZERO, |next| next.profit.clone())
    };
    let segment = |reply: &stockpile::contingent::Reply| {
        let moves = reply.moves.as_deref().unwrap_or_default();
        let base = later(moves) - cost * Number::from(units(moves));
        Segment {
            from: reply.from.clone(),
            to: reply.to.clone(),
            moves: reply.moves.clone(),
            units: units(moves),
            base,
        }
    };
    let price = choice.price.clone().unwrap_or_else(|| plan.price.clone());
    let mut moves = plan.reply(price.as_ref()).unwrap_or_default().to_vec();
    let open_to = |moves: &[Move], buyer| {
        strategy
            .options(plan, price.as_ref(), moves, buyer)
            .unwrap_or_default()
    };
    let deviation = choice.deviation.filter(|&(buyer, step)| {
        open_to(&moves, buyer).iter().any(|option| option.0 == step) && moves[buyer] != step
    });
    if let Some((buyer, step)) = deviation {
        moves[buyer] = step;
    }
    let options_of = |buyer: usize| {
        let mut options = open_to(&moves, buyer);
        options.sort_by(|a, b| {
            b.1.cmp(&a.1)
                .then((b.0 == moves[buyer]).cmp(&(a.0 == moves[buyer])))
                .then(a.0.bought.cmp(&b.0.bought))
        });
        let shown = options
            .into_iter()
            .enumerate()
            .filter(|(rank, option)| *rank < SHOWN_OPTIONS || option.0 == moves[buyer]);
        let alternative = |(_, (step, payoff))| {
            let mut instead = moves.clone();
            instead[buyer] = step;
            Alternative {
                step,
                payoff,
                next_price: strategy
                    .after(plan, &instead)
                    .and_then(|next| next.price.clone()),
            }
        };
        shown.map(alternative).collect()
    };
    let profit_now = price.as_ref().map_or(Number::ZERO, |price| {
        (price - cost) * Number::from(units(&moves))
    });
    Turn {
        period: plan.period,
        names: names(strategy),
        stocks: plan.stocks.clone(),
        segments: plan.replies.iter().map(segment).collect(),
        best: (plan.price.clone(), plan.profit.clone()),
        posted: choice.price.is_some(),
        deviator: deviation.map(|deviation| deviation.0),
        options: (0..moves.len()).map(options_of).collect(),
        units: units(&moves),
        profit: later(&moves) + &profit_now,
        profit_now,
        price,
        moves,
    }
}

/// A turn for each period, or up to a price that has no pure reply.
pub fn walk(strategy: &Strategy, choices: &[Choice]) -> Vec<Turn> {
    let (mut turns, mut plan) = (Vec::new(), strategy.plans().first());
    while let Some(current) = plan {
        let turn = turn(
            strategy,
            current,
            choices.get(current.period).unwrap_or(&Choice::default()),
        );
        plan = strategy.after(current, &turn.moves);
        turns.push(turn);
    }
    turns
}
