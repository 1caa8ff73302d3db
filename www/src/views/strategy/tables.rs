//! The buyers' reply to each price, and what each buyer could do instead.

use stockpile::{Game, Good, Move, Number};
use stockpile_jobs::turns::{Alternative, Draw, Segment, Turn};
use yew::prelude::*;

use crate::charts::revenue::{heading, range_text};
use crate::views::reasons;
use crate::widgets::{amount, note, rich_table, term, toggle};
use crate::words::earnings;
use crate::words::{self, action, chance, money};

const UNSTABLE: &str = "None of these could be the buyers' plan: someone who knew it in advance would \
                        regret her move, and change it.";

const NEAR_RANGES: usize = 7;

/// `0`, or `0–1` for a buyer who mixes.
fn purchases(moves: &[Move]) -> String {
    let bought = || moves.iter().map(|step| step.bought);
    match bought().min().zip(bought().max()).unwrap_or_default() {
        (least, most) if least == most => least.to_string(),
        (least, most) => format!("{least}–{most}"),
    }
}

/// Whether two replies buy the same, and so differ only in what they store.
fn buy_alike(a: &Segment, b: &Segment) -> bool {
    let both = a.moves.as_ref().zip(b.moves.as_ref());
    both.is_some_and(|(a, b)| a != b && a.iter().zip(b).all(|(a, b)| a.bought == b.bought))
}

fn range(
    game: &Game,
    turn: &Turn,
    segment: &Segment,
    post: &Callback<Option<Number>>,
) -> Vec<Html> {
    let buys: Vec<String> = match (&segment.moves, &segment.mixing) {
        (Some(_), _) if !turn.is_by_buyer() => vec![money(&segment.units)],
        (Some(moves), _) if turn.segments.iter().any(|other| buy_alike(segment, other)) => moves
            .iter()
            .map(|step| format!("{}, stores {}", step.bought, step.stock))
            .collect(),
        (Some(moves), _) => moves.chunks(1).map(purchases).collect(),
        (_, Some(mixing)) => mixing.moves.iter().map(|own| purchases(own)).collect(),
        _ => {
            let blanks = std::iter::repeat_n(Html::default(), turn.stocks.len().max(1));
            return [range_text(segment).into()]
                .into_iter()
                .chain(blanks)
                .chain([term("no pure reply", "gap"), "".into()])
                .collect();
        }
    };

    let price = segment.price();
    let label = match &price {
        Some(price) if segment.mixing.is_some() => format!("Try {}", words::typed(price)),
        Some(price) => format!("Post {}", words::typed(price)),
        None => "No sale".to_owned(),
    };
    let post = if segment.holds_top || segment.mixing.is_some() {
        toggle(
            label.into(),
            price == turn.price,
            post.reform(move |_| price.clone()),
        )
    } else {
        Html::default()
    };
    let earned = match segment.mixing {
        Some(_) if segment.at_bottom != segment.at_top => {
            let ends = format!(
                "{} to {}",
                money(&segment.at_bottom),
                money(&segment.at_top)
            );
            html! { <span class="words">{ ends }</span> }
        }
        None if !segment.holds_top && segment.units.is_positive() => {
            html! { <>{ "under " }{ amount(&segment.at_top) }</> }
        }
        _ => amount(&segment.at_top),
    };
    let prices = html! {
        <>
            { heading(game, segment) }
            { segment.mixing.is_some().then(|| html! { <>{ ", " }{ term("mixed", "mixed reply") }</> }) }
        </>
    };
    [prices]
        .into_iter()
        .chain(buys.into_iter().map(Html::from))
        .chain([earned, post])
        .collect()
}

/// The ways in which a mixed reply can fall out, each to be followed at a click.
pub fn draws(game: &Game, turn: &Turn, follow: &Callback<usize>) -> Html {
    let mixers: Vec<usize> = turn.mixers().collect();
    let row = |(index, draw): (usize, &Draw)| {
        let is_followed = index == turn.drawn && turn.deviator.is_none();
        let label = format!("Follow {}", index + 1);
        let button = toggle(label.into(), is_followed, follow.reform(move |_| index));
        let moves = (mixers.iter()).map(|&buyer| {
            format!(
                "{} {}. ",
                words::buyer_name(game, buyer),
                action(game.good(), draw.moves[buyer])
            )
        });
        let regret = (!draw.regretted_by.is_empty()).then(|| {
            note(format!(
                "{} would regret it.",
                words::buyer_names(game, draw.regretted_by.iter().copied())
            ))
        });
        let story = html! { <div class="words">{ moves.collect::<String>() }{ regret }</div> };
        vec![
            button,
            story,
            chance(&draw.probability).into(),
            amount(&draw.profit),
        ]
    };
    let header = ["Outcome", "Moves", "Chance", earnings(game)]
        .map(Html::from)
        .into();
    let rows = [header]
        .into_iter()
        .chain(turn.draws.iter().enumerate().map(row));
    let is_unstable = turn.draws.iter().all(|draw| !draw.regretted_by.is_empty());
    html! {
        <div class="stack draws">
            <h3>{ "How the reply can fall out" }</h3>
            <div>{ is_unstable.then(|| note(UNSTABLE)) }</div>
            <div class="schedules">
                { rich_table("Outcomes of the mixed reply", rows.collect()) }
            </div>
        </div>
    }
}

pub fn ranges(game: &Game, turn: &Turn, post: &Callback<Option<Number>>) -> Html {
    let buyers = (0..turn.stocks.len()).map(|buyer| {
        html! {
            <>
                { words::buyer_name(game, buyer) }
                <br />
                { "buys" }
            </>
        }
    });
    let (prices, earned, kind) = match game.is_smooth() {
        true => ("Price", earnings(game).to_owned(), "some prices"),
        false => (
            "Prices",
            format!("Most {}", earnings(game).to_lowercase()),
            "the ranges",
        ),
    };
    let last = [earned.into(), "Try it".into()];
    let mut rows = vec![
        [prices.into()]
            .into_iter()
            .chain(buyers)
            .chain((!turn.is_by_buyer()).then(|| "Units sold".into()))
            .chain(last)
            .collect(),
    ];
    // A market of many buyers has a range for each of them, so only those near the posted price are listed.
    let count = turn.segments.len();
    let listed = if turn.is_by_buyer() {
        count
    } else {
        count.min(NEAR_RANGES)
    };
    let below = |segment: &Segment| {
        turn.price
            .as_ref()
            .is_none_or(|price| segment.from < *price)
    };
    let first = turn
        .segments
        .partition_point(below)
        .saturating_sub(listed.div_ceil(2))
        .min(count - listed);
    let near = turn.segments[first..first + listed].iter();
    rows.extend(near.rev().map(|segment| range(game, turn, segment, post)));
    let cut = (listed < count).then(|| {
        note(format!(
            "These are {kind} near the posted price. Click the chart for another."
        ))
    });
    html! { <div>{ rich_table("The reply on each price range", rows) }{ cut }</div> }
}

pub fn buyer_card(
    game: &Game,
    turn: &Turn,
    buyer: usize,
    deviate: &Callback<(usize, Move)>,
) -> Html {
    let columns = if turn.period + 1 == game.periods() {
        2
    } else {
        3
    };
    let row = |option: &Alternative| {
        let step = option.step;
        let choose = toggle(
            action(game.good(), step).into(),
            step == turn.moves[buyer],
            deviate.reform(move |_| (buyer, step)),
        );
        let next_price = html! { <span class="words">{ reasons::next_prices(option) }</span> };
        [choose, amount(&option.payoff), next_price][..columns].to_vec()
    };
    let held = match (game.good(), turn.stocks[buyer]) {
        (Good::Durable, 0) => "without a unit".to_owned(),
        (Good::Durable, _) => "an owner".to_owned(),
        (_, units) => format!("holding {units}"),
    };
    let name = format!("{}, {held}", words::buyer_name(game, buyer));
    let gains = if turn.draws.len() > 1 {
        "She expects"
    } else {
        "She gains"
    };
    let mut rows = vec![[&name, gains, "Next price"].map(Html::from)[..columns].to_vec()];
    rows.extend(turn.options[buyer].iter().map(row));
    html! {
        <div class="card">
            { rich_table(&name, rows) }
            { note(reasons::contingent(game, turn, buyer)) }
        </div>
    }
}
