//! Scene: the two-buyer game, where giving up commitment helps everyone.

use std::rc::Rc;

use stockpile::{Expected, Game, Options, Outcome};
use yew::prelude::*;

use super::parts::{game_slide, how_known, price_list, slide, use_solved, value_table};
use crate::charts::revenue::{self, Curve};
use crate::charts::split::{self, Bar};
use crate::charts::{Chart, Ink, Series, bars, prices};
use crate::lecture::scene::{Props, Scene, Setting};
use crate::results::{Analysis, use_walk};
use crate::words::{self, action, money};
use stockpile_jobs::turns::{Segment, Turn};

/// The retailer's options come after the opening step; then the threat and the moral.
const OPTIONS: usize = 4;

const NOTES: [&str; OPTIONS + 3] = [
    "Commitment sells only to buyer 1, and takes her whole value. Take a vote on the best opening price \
     without commitment.",
    "The retailer need only try the top of each range of prices with one reply. The first copies \
     commitment.",
    "At this price buyer 1 buys tomorrow's unit today. With her out of the market, the second price is \
     set for buyer 2.",
    "This is the surprise. The lower price also brings buyer 2 in today, and buyer 1 still stores.",
    "So low a price makes both buyers store, and leaves nothing to sell later. It is the last option.",
    "She is large enough to move the price. The low second price exists only because she has stored, so \
     she cannot wait for it.",
    "Both sides gain, because units that commitment left unsold are now used. Ask whether this could \
     happen if buyers were tiny.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/surprise",
    title: "The two-buyer surprise",
    steps: |_| OPTIONS + 3,
    minutes: 4,
    setting: Some(Setting {
        view: |Props { game, .. }| {
            let lines = vec![
                format!(
                    "Two buyers, two periods, and storage at {}.",
                    money(&game.storage().cost(1))
                ),
                "Each can use one unit in each period. Which policy earns more?".to_owned(),
            ];
            game_slide(&game, lines, Html::default())
        },
        note: "This is the paper's example, from Section 2.3. Give the room a minute to find the best announced prices.",
    }),
    note: |_, step| NOTES[step],
    view: |props| html! { <View ..props /> },
    ..Scene::PLAIN
};

fn opening(analysis: &Analysis, announced: &Outcome) -> (Vec<String>, Html) {
    let game = &analysis.game;
    let lines = vec![
        format!(
            "With commitment the best prices are {}, which earn {}.",
            price_list(&announced.prices),
            money(&announced.revenue)
        ),
        format!(
            "They leave the buyers {}.",
            money(&announced.consumer_surplus)
        ),
        "Can a retailer who cannot commit do better?".to_owned(),
    ];
    let figure = html! {
        <>
            <Chart
                class="major"
                drawing={prices::drawing(game, vec![(Series::Announced, announced.prices.clone())])}
            />
            { value_table(game) }
        </>
    };
    (lines, figure)
}

/// The `number`-th option from the top. Each is the highest price that keeps some reply.
fn option(game: &Rc<Game>, turn: &Turn, number: usize) -> Option<(Vec<String>, Html)> {
    let sells =
        |entry: &(usize, &Segment)| entry.1.to.as_ref().is_some_and(|to| *to > entry.1.from);
    let options: Vec<(usize, &Segment)> = turn
        .segments
        .iter()
        .enumerate()
        .rev()
        .filter(sells)
        .collect();
    let &(index, segment) = options.get(number)?;
    let price = segment.to.as_ref()?;
    let moves = segment.moves.as_ref()?;
    let total = segment.at_top.clone();
    let now = price * stockpile::Number::from(segment.units);
    let lines = vec![
        format!(
            "Without commitment, option {}: open at a price {} {}.",
            number + 1,
            if segment.holds_top {
                "of"
            } else {
                "just under"
            },
            money(price)
        ),
        moves
            .iter()
            .enumerate()
            .map(|(buyer, step)| format!("{} {}.", words::buyer_name(game, buyer), action(*step)))
            .collect::<Vec<_>>()
            .join(" "),
        format!(
            "That earns {}{} now and {} in period 2: {} in all.",
            if segment.holds_top { "" } else { "up to " },
            money(&now),
            money(&(&total - &now)),
            money(&total)
        ),
    ];
    let bar = |(rank, (_, segment)): (usize, &(usize, &Segment))| {
        let ink = if rank == number {
            Ink::Contingent
        } else {
            Ink::Muted
        };
        (
            format!(
                "Open {} {}",
                if segment.holds_top { "at" } else { "under" },
                words::price(segment.to.as_ref())
            ),
            ink,
            (rank <= number).then(|| segment.at_top.clone()),
        )
    };
    let curve = Curve {
        turn: turn.clone(),
        game: game.clone(),
        focus: Some(index),
        revealed_from: index,
    };
    let revenues = bars::drawing(
        "Revenue",
        options.iter().enumerate().map(bar).collect(),
        turn.best.profit.to_f64(),
    );
    let figure = html! {
        <>
            <Chart class="major" drawing={revenue::drawing(curve)} />
            <Chart drawing={revenues} />
        </>
    };
    Some((lines, figure))
}

fn threat(game: &Game, turn: &Turn) -> Option<(Vec<String>, Html)> {
    let options = turn.options.first()?;
    let stores = options.iter().find(|option| option.step == turn.moves[0])?;
    let waits = options.iter().find(|option| option.step.stock == 0)?;
    let [low, high] = [stores, waits].map(|option| words::price(option.next_price()));
    let lines = vec![
        format!(
            "Why does {} store at {}, when the next price will be {low}?",
            words::buyer_name(game, 0).to_lowercase(),
            words::price(turn.price.as_ref())
        ),
        format!("Because if she waited, the retailer would do best to charge her {high}."),
        format!(
            "The threat is credible, so she takes {} rather than {}.",
            money(&stores.payoff),
            money(&waits.payoff)
        ),
    ];
    let pair = |ink, amounts: [Option<stockpile::Number>; 2]| {
        ["If she stores", "If she waits"]
            .into_iter()
            .zip(amounts)
            .map(move |(name, amount)| (name.to_owned(), ink, amount))
            .collect()
    };
    let next_prices = pair(
        Ink::Contingent,
        [stores, waits].map(|option| option.next_price().cloned()),
    );
    let gains = pair(
        Ink::Muted,
        [Some(stores.payoff.clone()), Some(waits.payoff.clone())],
    );
    let figure = html! {
        <>
            <Chart drawing={bars::drawing("The retailer's best second price", next_prices, 0.0)} />
            <Chart drawing={bars::drawing("Her gain over both periods", gains, 0.0)} />
        </>
    };
    Some((lines, figure))
}

fn moral(analysis: &Analysis, announced: &Outcome, contingent: &Outcome) -> (Vec<String>, Html) {
    let change = |pick: fn(&Outcome) -> &stockpile::Number| {
        format!(
            "{} against {}",
            money(pick(contingent)),
            money(pick(announced))
        )
    };
    let lines = vec![
        format!(
            "Without commitment, prices are lower: {} against {}.",
            price_list(&contingent.prices),
            price_list(&announced.prices)
        ),
        format!(
            "Yet revenue is higher, {}, and so is buyer surplus, {}.",
            change(|outcome| &outcome.revenue),
            change(|outcome| &outcome.consumer_surplus)
        ),
        "In the classic model of a divisible good, none of the three can happen.".to_owned(),
    ];
    let game = &analysis.game;
    let both = [
        (Series::Announced, announced),
        (Series::Contingent, contingent),
    ];
    let paths = both.map(|(series, outcome)| (series, outcome.prices.clone()));
    let shares = both.map(|(series, outcome)| {
        Bar::of(
            series.name(),
            series.ink(),
            &Expected::sure(outcome),
            &game.total_value(),
        )
    });
    let figure = html! {
        <>
            <Chart class="major" drawing={prices::drawing(game, paths.into())} />
            <Chart drawing={split::drawing(game, shares.into())} />
        </>
    };
    (lines, figure)
}

#[component]
fn View(Props { game, step, .. }: &Props) -> Html {
    let analysis = use_solved(game);
    let (walk, _) = use_walk(game, Options::default(), "", None);
    let turn = walk.as_ref().and_then(|walk| walk.turns.first());
    let announced = analysis.announced.outcome();
    let content = match *step {
        0 => announced.map(|announced| opening(&analysis, announced)),
        step @ 1..=OPTIONS => turn.and_then(|turn| option(game, turn, step - 1)),
        step if step == OPTIONS + 1 => turn.and_then(|turn| threat(game, turn)),
        _ => announced
            .zip(analysis.contingent.outcome())
            .map(|(announced, contingent)| moral(&analysis, announced, contingent)),
    };
    let (lines, figure) = content.unwrap_or_default();
    slide(lines, figure, Html::default(), how_known(&analysis))
}
