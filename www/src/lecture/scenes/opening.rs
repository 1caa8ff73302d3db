//! Scene: the question, the two policies, and what a subgame perfect equilibrium is.

use yew::prelude::*;

use super::parts::{card, sentences, slide};
use crate::lecture::scene::{Props, Scene};

const NOTES: [&str; 3] = [
    "Ask the room who has ever bought ahead in a sale. Then take a vote: should the shop publish next month's prices? Come \
     back to the vote at the close.",
    "The values and the buyers are the same under both policies; only the timing differs. A promise gives up the freedom to \
     react. The classic result, by Dudine, Hendel and Lizzeri (2006), is that the promise is worth making.",
    "Give the example aloud: \"buy now, or I will never sell to you\" is no threat, because tomorrow the retailer will want \
     to sell. The Model page has the full rules.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/opening",
    title: "Announce every price, or not?",
    minutes: 2,
    steps: |_| NOTES.len(),
    note: |_, step| NOTES[step],
    view,
    ..Scene::PLAIN
};

fn view(Props { step, .. }: Props) -> Html {
    let (lines, cards, foot) = match step {
        0 => (
            sentences([
                "A retailer sells coffee, week after week, to buyers who can stockpile.",
                "Should it announce every price in advance, or set them as it goes?",
            ]),
            [
                card(
                    "The retailer",
                    "",
                    &[
                        "Posts one price in each period, for all.",
                        "Knows what each unit is worth to each buyer.",
                        "Wants the most revenue.",
                    ],
                ),
                card(
                    "The buyers",
                    "",
                    &[
                        "Buy whole units.",
                        "Can store a unit for later, at a cost.",
                        "Look ahead, and want the most value for their money.",
                    ],
                ),
            ],
            "After Berbeglia, Rayaprolu and Vetta, Pricing Policies for Selling Indivisible Storable Goods to Strategic Consumers.",
        ),
        1 => (
            sentences([
                "There are two policies. They differ only in when the prices are set.",
                "Classically, with a divisible good, commitment never earns less.",
            ]),
            [
                card(
                    "Preannounced",
                    "announced",
                    &[
                        "The retailer commits to all prices at the start.",
                        "Each buyer then plans all her purchases.",
                        "Nothing that she does can change a price.",
                    ],
                ),
                card(
                    "Contingent",
                    "contingent",
                    &[
                        "The retailer sets each price when its period comes.",
                        "It sees what every buyer has stored.",
                        "What she stores today can change tomorrow's price.",
                    ],
                ),
            ],
            "The classic answer: Dudine, Hendel and Lizzeri (2006).",
        ),
        _ => (
            sentences([
                "Without commitment, buyers believe only what the retailer will want to do.",
                "So we look for a subgame perfect equilibrium.",
            ]),
            [
                card(
                    "Subgame perfect",
                    "",
                    &[
                        "A strategy says what to do after any past play.",
                        "After any past play, nobody gains by changing hers alone.",
                        "So every threat is one that would be carried out.",
                    ],
                ),
                card(
                    "Work backwards",
                    "",
                    &[
                        "Price the last period, for every stock that buyers might hold.",
                        "Find how they reply to each earlier price.",
                        "Take the best price, and step back again.",
                    ],
                ),
            ],
            "The Model page has the full rules.",
        ),
    };
    slide(
        lines,
        cards.into_iter().collect(),
        Html::default(),
        foot.to_owned(),
    )
}
