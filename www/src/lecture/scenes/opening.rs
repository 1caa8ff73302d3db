//! Scene: shoppers stockpile, the two policies, and the classic answer.

use stockpile::preannounced::best_reply;
use stockpile::{Error, Game, Market};
use yew::prelude::*;

use super::parts::{pending, play_figure, sentences, slide, use_ghost, use_solved};
use crate::charts::{Chart, Ink, Series, prices, purchases};
use crate::lecture::scene::{Props, Scene};
use crate::words::money;

const TIMELINES: usize = 1;
const CLASSIC: usize = 2;
/// The prices of a shop that has a sale in two weeks.
const WEEKLY_PRICES: [i32; 7] = [9, 5, 9, 9, 9, 6, 9];

const NOTES: [&str; CLASSIC + 1] = [
    "Ask who has ever bought ahead in a sale. The figure is a made-up shopper; the studies are those that the paper cites. \
     Then take a vote: should the shop publish next month's prices? Come back to it at the close.",
    "Only the timing differs. Without a promise we ask for a subgame perfect equilibrium: \"buy now, or I will never sell to \
     you\" is no threat, because tomorrow the retailer will want to sell.",
    "Their good is divisible, and their revenue concave. This small game of ours shows the same argument: once period 2 comes, \
     the stock is sunk, and the retailer prices as if storage were no threat. The rest of the talk overturns this answer.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/opening",
    title: "Announce every price, or not?",
    minutes: 3,
    steps: NOTES.len(),
    // The third released step, on subgame perfection, is now part of the second.
    released: |_, step| step.unwrap_or(1).min(2),
    game: |_, step| game(step),
    note: |step| NOTES[step],
    view: |props| match props.step {
        TIMELINES => timelines(),
        CLASSIC => html! { <Classic ..props /> },
        _ => shopper(props),
    },
    ..Scene::PLAIN
};

fn game(step: usize) -> Result<Game, Error> {
    let start =
        |periods| Ok::<_, Error>(Game::builder(Market::Multi, periods).storage("1".parse()?));
    match step {
        CLASSIC => start(2)?
            .row([3, 5])
            .row([4, 8])
            .row([3, 13])
            .title("Rising demand")
            .build(),
        _ => start(WEEKLY_PRICES.len())?
            .row(WEEKLY_PRICES.map(|_| 10))
            .names(["Shopper"])
            .title("A shopper")
            .build(),
    }
}

fn shopper(Props { game, .. }: Props) -> Html {
    let posted = WEEKLY_PRICES.map(|price| Some(price.into()));
    let outcome = best_reply(&game, &posted).unwrap_or_default();
    let shared = game.clone();
    let chart =
        prices::drawing(&game, vec![(Series::Announced, posted.to_vec())]).redrawn(move |figure| {
            _ = prices::draw(figure, &shared, &[(Series::Announced, posted.to_vec())])
        });
    let lines = sentences([
        "When coffee is on sale, shoppers buy for the weeks ahead.",
        "Supermarket data show it for ketchup, soft drinks, detergent and yogurt.",
        "Should a retailer announce every price in advance, or set them as it goes?",
    ]);
    let figure = html! {
        <>
            <Chart drawing={chart} />
            <Chart
                drawing={purchases::of_plays(&game, &[("At these prices", Ink::Announced, &outcome)], None)}
            />
        </>
    };
    slide(
        lines,
        figure,
        Html::default(),
        "The shopper is made up. Supermarket data: Pesendorfer (2002); Hendel and Nevo (2006)."
            .to_owned(),
    )
}

fn timelines() -> Html {
    let line = |series: Series, moves: [&str; 3]| {
        let period = |(retailer, number): (&str, usize)| {
            html! {
                <li>
                    <small>{ format!("Period {number}") }</small>
                    <b>{ retailer }</b>
                    <span>{ "Buyers buy, use and store" }</span>
                </li>
            }
        };
        html! {
            <div class={series.class()}>
                <h2>{ series.name() }</h2>
                <ol>{ for moves.into_iter().zip(1..).map(period) }</ol>
            </div>
        }
    };
    let lines = sentences([
        "The two policies differ only in when the prices are set.",
        "Without a promise, buyers believe only what the retailer will want to do.",
        "Everyone knows all values, and the retailer never runs out.",
    ]);
    let figure = html! {
        <div class="panel timelines">
            { line(Series::Announced, ["Names p₁, p₂ and p₃", "", ""]) }
            { line(Series::Contingent, ["Sets p₁", "Sees the stock, sets p₂", "Sees the stock, sets p₃"]) }
        </div>
    };
    slide(
        lines,
        figure,
        Html::default(),
        "The model of Berbeglia, Rayaprolu and Vetta: no uncertainty, and no limit on capacity."
            .to_owned(),
    )
}

#[component]
fn Classic(Props { game, .. }: &Props) -> Html {
    let (analysis, ghost) = (use_solved(game), use_ghost(game));
    let outcomes = analysis.outcomes();
    let ([(_, announced), (_, contingent)], Some(_)) = (&outcomes[..], &ghost) else {
        return pending(Html::default());
    };
    let lines = vec![
        "The classic answer: announce. Otherwise the retailer is tempted to raise prices."
            .to_owned(),
        "Buyers foresee that, and waste money on storage.".to_owned(),
        format!(
            "Revenue falls from {} to {}, and buyer surplus from {} to {}.",
            money(&announced.revenue),
            money(&contingent.revenue),
            money(&announced.consumer_surplus),
            money(&contingent.consumer_surplus)
        ),
    ];
    let known =
        "Dudine, Hendel and Lizzeri (2006) prove it for a divisible good with concave revenue.";
    slide(
        lines,
        play_figure(game, &outcomes, ghost),
        Html::default(),
        known.to_owned(),
    )
}
