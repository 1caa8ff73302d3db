//! Follows a strategy, with any prices and moves that the user has put in.

use rand_core::Rng;
use rand_pcg::Pcg32;
use stockpile::contingent::Strategy;
use stockpile::{Move, Number};
use stockpile_jobs::turns::{Alternative, Best, Choice, Draw, Turn, kept};

use crate::segments::{State, expected, units};

/// A single buyer can have thousands of moves.
const SHOWN_OPTIONS: usize = 6;

/// Every move of one buyer, against the others' moves in `draws`.
fn alternatives(
    State { strategy, plan }: State,
    price: Option<&Number>,
    draws: &[Draw],
    buyer: usize,
) -> Vec<Alternative> {
    let mut all: Vec<Alternative> = Vec::new();
    for Draw {
        moves, probability, ..
    } in draws
    {
        let options = strategy.options(plan, price, moves, buyer);
        for (index, (step, payoff)) in options.into_iter().flatten().enumerate() {
            if index == all.len() {
                all.push(Alternative {
                    step,
                    probability: Number::ZERO,
                    payoff: Number::ZERO,
                    next_prices: Vec::new(),
                });
            }
            let option = &mut all[index];
            option.payoff += probability * payoff;
            if step == moves[buyer] {
                option.probability += probability;
            }

            let mut instead = moves.clone();
            instead[buyer] = step;
            let next = strategy
                .after(plan, &instead)
                .and_then(|next| next.price.clone());
            match option.next_prices.iter_mut().find(|known| known.0 == next) {
                Some(known) => known.1 += probability,
                None => option.next_prices.push((next, probability.clone())),
            }
        }
    }
    all
}

/// Notes what each buyer gains in a draw, and who has a better reply to it.
fn add_payoffs(State { strategy, plan }: State, price: Option<&Number>, draw: &mut Draw) {
    for (buyer, step) in draw.moves.iter().enumerate() {
        let options = strategy
            .options(plan, price, &draw.moves, buyer)
            .unwrap_or_default();
        let own = options
            .iter()
            .find(|option| option.0 == *step)
            .map(|option| option.1.clone())
            .unwrap_or_default();
        draw.regretted_by
            .extend(options.iter().any(|other| other.1 > own).then_some(buyer));
        draw.payoffs.push(own);
    }
}

/// The draw on which a seed falls in a period.
fn by_chance(draws: &[Draw], seed: u32, period: usize) -> Option<usize> {
    let roll = Pcg32::new(seed.into(), period as u64).next_u32();
    let mut left = Number::from(roll) / Number::from(1_u64 << 32);
    draws.iter().position(|draw| {
        left -= &draw.probability;
        left.is_negative()
    })
}

fn turn(state: State, choice: &Choice, seed: Option<u32>) -> Turn {
    let plan = state.plan;
    let posted = choice.price.clone().unwrap_or_else(|| plan.price.clone());
    let price = posted.as_ref();
    let mut draws = state.draws(price, plan.mix_at(price));
    if draws.len() > 1 {
        draws
            .iter_mut()
            .for_each(|draw| add_payoffs(state, price, draw));
    }
    let chosen = choice.draw.filter(|&draw| draw < draws.len());
    let mut drawn = chosen
        .or_else(|| by_chance(&draws, seed?, plan.period))
        .unwrap_or(0);
    let mut moves = draws
        .get(drawn)
        .map_or(Vec::new(), |draw| draw.moves.clone());

    // Another move that she sometimes makes is no deviation, only another draw.
    let (mut faced, mut deviator) = (draws.clone(), None);
    let is_open = |&(buyer, step): &(usize, Move)| {
        alternatives(state, price, &draws, buyer)
            .iter()
            .any(|option| option.step == step)
    };
    if let Some((buyer, step)) = choice.deviation.filter(is_open) {
        moves[buyer] = step;
        match draws.iter().position(|draw| draw.moves == moves) {
            Some(other) => drawn = other,
            None => {
                deviator = Some(buyer);
                faced.iter_mut().for_each(|draw| draw.moves[buyer] = step);
            }
        }
    }

    let options = |buyer| {
        let against = if deviator == Some(buyer) {
            &draws
        } else {
            &faced
        };
        best_few(alternatives(state, price, against, buyer), moves[buyer])
    };
    let kept = moves.iter().map(|step| kept(state.strategy.game(), step));
    Turn {
        period: plan.period,
        stocks: plan.stocks.clone(),
        held: plan.stocks.iter().copied().map(Number::from).sum(),
        kept: kept.map(Number::from).sum(),
        segments: state.segments(),
        left_out: 0,
        best: Best {
            price: plan.price.clone(),
            profit: plan.profit.clone(),
            mix: Vec::new(),
        },
        posted: choice.price.is_some(),
        deviator,
        options: (0..moves.len()).map(options).collect(),
        units: units(&moves),
        profit: if deviator.is_some() {
            state.profit(price, &moves)
        } else {
            expected(&draws)
        },
        profit_now: state.profit_now(price, &moves),
        price: posted,
        draws,
        drawn,
        moves,
    }
}

/// The best moves by falling payoff, with those that she does or may play always among them.
fn best_few(mut options: Vec<Alternative>, played: Move) -> Vec<Alternative> {
    tiny_sort::stable::sort_by_key(&mut options, |option| {
        (
            -option.payoff.clone(),
            option.step != played && option.probability.is_zero(),
            option.step.bought,
        )
    });
    let mut rest = options.split_off(options.len().min(SHOWN_OPTIONS));
    rest.retain(|option| option.step == played || option.probability.is_positive());
    [options, rest].concat()
}

/// A turn for each period, from the opening or the chosen stocks, and up to any price without a reply.
pub fn walk(strategy: &Strategy, choices: &[Choice], seed: Option<u32>) -> Vec<Turn> {
    let mut starts = choices.iter().enumerate().rev();
    let start = starts.find_map(|(period, choice)| strategy.plan(period, choice.stocks.as_ref()?));
    let (mut turns, mut next) = (Vec::new(), start.or(strategy.plans().first()));
    while let Some(plan) = next {
        let choice = choices.get(plan.period).cloned().unwrap_or_default();
        let turn = turn(State { strategy, plan }, &choice, seed);
        next = strategy.after(plan, &turn.moves);
        turns.push(turn);
    }
    turns
}
