//! Scene: the two-buyer game, where giving up commitment helps everyone.

use std::rc::Rc;

use stockpile::{Expected, Game, Options, Outcome, examples};
use yew::prelude::*;

use super::scene::{Props, Scene, how_known, slide, use_solved};
use crate::charts::revenue::{self, Curve};
use crate::charts::split::{self, Bar};
use crate::charts::{Chart, Ink, Series, bars, prices};
use crate::results::{Analysis, use_walk};
use crate::widgets::table;
use crate::words::{self, action, money};
use stockpile_jobs::turns::{Segment, Turn};

/// The retailer's options come after the opening step; then the threat and the moral.
const OPTIONS: usize = 4;

pub const SCENE: Scene = Scene {
    path: "lecture/surprise",
    title: "The two-buyer surprise",
    steps: |_| OPTIONS + 3,
    opening: |_| 0,
    game: |_, _| Ok(examples::two_buyers()),
    view: |props| html! { <View ..props /> },
};

fn price_list(outcome: &Outcome) -> String {
    outcome
        .prices
        .iter()
        .map(|price| words::price(price.as_ref()))
        .collect::<Vec<_>>()
        .join(" and ")
}

fn opening(analysis: &Analysis, announced: &Outcome) -> (Vec<String>, Html) {
    let game = &analysis.game;
    let lines = vec![
        format!(
            "Two buyers, two periods, and storage at {}.",
            money(&game.storage().cost(1))
        ),
        format!(
            "With commitment the best prices are {}, which earn {}.",
            price_list(announced),
            money(&announced.revenue)
        ),
        "Can a retailer who cannot commit do better?".to_owned(),
    ];
    let header = [
        "Values".to_owned(),
        game.period_label(0),
        game.period_label(1),
    ]
    .into();
    let row = |row| {
        vec![
            game.row_label(row),
            money(game.value(row, 0)),
            money(game.value(row, 1)),
        ]
    };
    let figure = html! {
        <>
            <Chart
                class="major"
                drawing={prices::drawing(game, vec![(Series::Announced, announced.prices.clone())])}
            />
            <div class="panel large">
                { table("The buyers' values", &[header, row(0), row(1)]) }
            </div>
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
    let (price, moves, total) = (
        segment.to.as_ref()?,
        segment.moves.as_ref()?,
        segment.at_top.clone(),
    );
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
        "Revenue of each option",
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
    let (stores, waits) = (
        options.iter().find(|option| option.step == turn.moves[0])?,
        options.iter().find(|option| option.step.stock == 0)?,
    );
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
            price_list(contingent),
            price_list(announced)
        ),
        format!(
            "Yet revenue is higher, {}, and so is buyer surplus, {}.",
            change(|outcome| &outcome.revenue),
            change(|outcome| &outcome.consumer_surplus)
        ),
        "The classic model of a divisible good predicts the opposite of all three.".to_owned(),
    ];
    let (game, both) = (
        &analysis.game,
        [
            (Series::Announced, announced),
            (Series::Contingent, contingent),
        ],
    );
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
fn View(Props { game, step }: &Props) -> Html {
    let analysis = use_solved(game);
    let (walk, _) = use_walk(game, Options::default(), "", None);
    let (turn, announced) = (
        walk.as_ref().and_then(|walk| walk.turns.first()),
        analysis.announced.outcome(),
    );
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
