//! The scenes that close the two lectures.

use yew::prelude::*;

use super::parts::{card, sentences, slide};
use crate::lecture::scene::{Props, Scene};

const NOTES: [&str; 2] = [
    "Return to the opening vote. With whole units neither policy is always better, and the gap can be large either way. \
     What changed is that one buyer's stock can move a price.",
    "The paper asks the first three. Its fourth question, whether preannounced pricing can win by any factor, was settled in 2018. \
     Invite the room to try a game of their own: the QR button gives the link.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/close",
    title: "What is known, and what is open",
    minutes: 2,
    steps: NOTES.len(),
    note: |step| NOTES[step],
    view,
    ..Scene::PLAIN
};

pub const DURABLE_SCENE: Scene = Scene {
    path: "lecture/durable-close",
    title: "What a promise is worth",
    minutes: 2,
    note: |_| {
        "In both markets the retailer competes with its own sales at other times. Ask the room for a good with a few large \
        buyers, such as aircraft, and one with millions. Then hand out the exercises, under Teach."
    },
    view: |_| durable_view(),
    ..Scene::PLAIN
};

fn durable_view() -> Html {
    let cards = [
        card(
            "Many small buyers",
            "announced",
            &[
                "They wait for the price to fall, and it does.",
                "A promise earns more, and more so the more periods there are.",
                "Leasing earns as much, with no promise.",
            ],
        ),
        card(
            "A few large buyers",
            "contingent",
            &[
                "If one of them waits, the price waits too.",
                "So making no promise can earn more.",
                "The same holds for goods that are stored.",
            ],
        ),
    ];
    slide(
        sentences(["Should the retailer promise its prices? It depends on who buys."]),
        cards.into_iter().collect(),
        Html::default(),
        "After Coase (1972), Bulow (1982), and Bagnoli, Salant and Swierzbinski (1989).".to_owned(),
    )
}

fn view(Props { step, .. }: Props) -> Html {
    let (lines, cards, foot) = match step {
        0 => (
            sentences([
                "Should the retailer announce its prices? With whole units, it depends.",
                "Here N is the number of buyers, and T the number of periods.",
            ]),
            [
                card(
                    "Preannounced",
                    "announced",
                    &[
                        "With linear storage, the best prices are quick to find, and nobody need store.",
                        "With concave storage, the best prices can make buyers store.",
                        "It can win by a factor of order log\u{a0}N\u{a0}+\u{a0}log\u{a0}T.",
                    ],
                ),
                card(
                    "Contingent",
                    "contingent",
                    &[
                        "It can lower prices, and leave both sides better off.",
                        "It can win by a factor of order log N.",
                        "It never wins by more than order log\u{a0}N\u{a0}+\u{a0}log\u{a0}T.",
                    ],
                ),
            ],
            "The win of preannounced pricing is from Berbeglia, Boodaghians and Vetta (2018), and the rest from the paper.",
        ),
        _ => (
            sentences(["Much is still open, as far as we know."]),
            [
                card(
                    "The paper asks",
                    "",
                    &[
                        "Are the best announced prices quick to find with concave or convex storage?",
                        "Can the equilibria be characterised, or are they hard to find?",
                        "What does a cost for each order change?",
                    ],
                ),
                card(
                    "We would add",
                    "",
                    &[
                        "Where there are several equilibria, which is played?",
                        "Which games have a pure one?",
                        "How large can the gaps be once buyers mix?",
                    ],
                ),
            ],
            "The workbench solves small cases of all of these, and can search for examples.",
        ),
    };
    slide(
        lines,
        cards.into_iter().collect(),
        Html::default(),
        foot.to_owned(),
    )
}
