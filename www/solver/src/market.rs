//! Follows an equilibrium for the market as a whole, where buyers are too many to follow one by one.

use std::ops::ControlFlow;

use stockpile::walk::{self, Played, PriceRange, Round};
use stockpile::{Game, Number, Options, Progress, Source};
use stockpile_jobs::turns::{Best, Choice, Draw, Segment, Turn};

fn segment(range: PriceRange) -> Segment {
    let [at_bottom, at_top] = range.profits;
    Segment {
        from: range.from,
        to: range.to,
        holds_top: range.holds_top,
        moves: range.sold.as_ref().map(|_| Vec::new()),
        mixing: None,
        units: range.sold.unwrap_or_default(),
        at_bottom,
        at_top,
    }
}

fn turn(period: usize, round: Round, posted: bool) -> Turn {
    let draw = |played: &Played| Draw {
        moves: Vec::new(),
        probability: Number::ONE,
        profit: played.profit.clone(),
        regretted_by: Vec::new(),
        payoffs: Vec::new(),
    };
    let draws = round.result.iter().map(draw).collect();
    let played = round.result.unwrap_or_default();
    Turn {
        period,
        stocks: Vec::new(),
        held: round.held,
        kept: played.kept,
        segments: round.ranges.into_iter().map(segment).collect(),
        left_out: round.left_out,
        best: Best {
            price: round.best.first().and_then(|likeliest| likeliest.0.clone()),
            profit: round.best_profit,
            mix: Some(round.best)
                .filter(|prices| prices.len() > 1)
                .unwrap_or_default(),
        },
        price: round.price,
        posted,
        deviator: None,
        draws,
        drawn: 0,
        moves: Vec::new(),
        units: played.sold,
        profit_now: played.profit_now,
        profit: played.profit,
        options: Vec::new(),
    }
}

/// A turn for each period of the equilibrium that `source` finds. Of the `choices`, only prices count.
pub fn walk(
    game: &Game,
    options: &Options,
    source: Source,
    choices: &[Choice],
    watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Option<Vec<Turn>> {
    let posts: Vec<_> = choices.iter().map(|choice| choice.price.clone()).collect();
    let rounds = walk::walk(game, options, source, &posts, watch)?
        .into_iter()
        .enumerate();
    let is_posted = |period| posts.get(period).is_some_and(Option::is_some);
    Some(
        rounds
            .map(|(period, round)| turn(period, round, is_posted(period)))
            .collect(),
    )
}
