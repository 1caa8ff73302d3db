//! Scene: shoppers stockpile, the two policies, and the classic answer.

use stockpile::preannounced::best_reply;
use stockpile::{Error, Game, Market, examples};
use yew::prelude::*;

use super::parts::{pending, price_list, sentences, slide, use_solved};
use crate::charts::blackboard::{self, Board};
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
    "Demand rises from 100 − p to 160 − p, and storage costs 5. Once period 2 comes, the retailer prices as if storage were no \
     threat, so buyers store until the demand that is left brings that price down. The rest of the talk overturns this answer.",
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
    if step == CLASSIC {
        return examples::generate("dudine-hendel-lizzeri", &[]);
    }
    Game::builder(Market::Multi, WEEKLY_PRICES.len())
        .storage("1".parse()?)
        .row(WEEKLY_PRICES.map(|_| 10))
        .names(["Shopper"])
        .title("A shopper")
        .build()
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
    let (analysis, board) = (use_solved(game), use_memo(game.clone(), Board::new));
    let plays: Vec<_> = analysis
        .compared()
        .filter_map(|(series, play)| Some((series, play.settled()?.clone())))
        .collect();
    let [(_, announced), (_, contingent)] = &plays[..] else {
        return pending(Html::default());
    };
    let lines = vec![
        format!(
            "The classic answer: announce. Prices of {} leave no reason to store.",
            price_list(&announced.prices)
        ),
        format!(
            "Without a promise buyers fear a rise, and store. Prices are {}.",
            price_list(&contingent.prices)
        ),
        format!(
            "Revenue falls from {} to {}, and buyers lose {} too.",
            money(&announced.revenue),
            money(&contingent.revenue),
            money(&(&announced.consumer_surplus - &contingent.consumer_surplus))
        ),
    ];
    let charts = blackboard::drawings(&board, &plays, &[], 0)
        .into_iter()
        .map(|drawing| html! { <Chart {drawing} /> });
    let known = "Dudine, Hendel and Lizzeri (2006) prove it for a divisible good with concave revenue. The numbers are ours.";
    slide(lines, charts.collect(), Html::default(), known.to_owned())
}
