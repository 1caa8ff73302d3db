//! Scene: which equilibrium is meant. A game can have several, or none that is pure.

use std::rc::Rc;

use stockpile::range::Obstacle;
use stockpile::{Game, Options, examples};
use stockpile_jobs::turns::{Choice, Draw, Turn};
use yew::prelude::*;

use super::parts::{
    awaited, game_slide, how_known, pending, price_list, revenue, sentences, slide,
};
use crate::charts::revenue::{self, Curve};
use crate::charts::{Chart, Ink, Series, bars};
use crate::lecture::scene::{Dial, Props, Scene, Setting};
use crate::results::{Analysis, use_analysis, use_walk};
use crate::state::use_store;
use crate::views::equilibria_chart;
use crate::widgets::table;
use crate::words::{self, action, chance, money};

const WIDE: usize = 1;
const SECOND_GAME: usize = 2;
const MIXING: usize = 4;

const PRICE: Dial = Dial {
    key: "p2",
    label: "Price in period 2",
    default: 20,
    range: 19..=22,
};

const NOTES: [&str; MIXING + 1] = [
    "If buyer 2 waits at the low price, the retailer sells to buyer 1 now and to her later. If she would store, that sale \
     gains nothing. Both are best replies, so both can be part of an equilibrium.",
    "The shaded set is every pair of revenue and surplus that some pure equilibrium gives. The paper, like the earlier \
     slides, lets indifferent buyers side with the retailer.",
    "Nothing about these numbers is special. From four buyers and four periods on, what follows is common.",
    "Follow the table round: in each row, the buyer named would switch, which leads to another row. It is matching pennies. \
     The grey band is where that happens.",
    "Each buyer's chances are set so that the other is indifferent. Equilibrium play never comes here, but the claim that the \
     retailer's price is best needs an answer to every other price.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/equilibria",
    title: "Which equilibrium is meant?",
    minutes: 6,
    setting: Some(Setting {
        view: |Props { game, .. }| {
            let lines = vec![
                "So far we have spoken of \"the\" contingent revenue. Is there only one?"
                    .to_owned(),
                format!(
                    "Here each buyer wants one unit, in a period of her own. Storage costs {}.",
                    money(&game.storage().cost(1))
                ),
            ];
            game_slide(&game, lines, Html::default())
        },
        note: "The game is from Berbeglia, Boodaghians and Vetta (2021). Ask what buyer 2 does if the first price is buyer 1's value.",
    }),
    steps: |_| NOTES.len(),
    game: |_, step| match step {
        0 => examples::generate("indifferent-storer", &[]),
        WIDE => examples::generate("log-n", &[("n", 3.into())]),
        _ => examples::generate("no-pure-reply", &[]),
    },
    tries: |_, step| {
        if step == MIXING {
            &[&[("p2", "22")]]
        } else {
            &[]
        }
    },
    note: |_, step| NOTES[step],
    view: |props| html! { <View ..props /> },
    ..Scene::PLAIN
};

const ALL_PURE: &str = "Every pure equilibrium, solved exactly.";

fn several(analysis: &Analysis) -> Option<Html> {
    let (game, range) = (&analysis.game, analysis.range.range()?);
    let (witness, announced) = (range.witness.as_ref()?, analysis.announced.outcome()?);
    let ends = [
        ("Worst equilibrium", witness.least),
        ("Best equilibrium", witness.most),
    ];
    let [least, most] = ends.map(|(_, node)| money(&witness.nodes[node].profit));
    let lines = vec![
        format!(
            "At an opening price of {}, buyer 2 is indifferent between storing and waiting.",
            money(game.value(0, 0))
        ),
        format!(
            "If she would wait, the retailer earns {most}. If not, no opening earns over {least}."
        ),
        format!(
            "Both are equilibria. Commitment earns {}, so the verdict depends on which.",
            money(&announced.revenue)
        ),
    ];
    let mut rows = vec![
        sentences(["Play", "Prices"]),
        vec![
            Series::Announced.name().to_owned(),
            price_list(&announced.prices),
        ],
    ];
    let mut amounts = vec![(
        Series::Announced.name().to_owned(),
        Ink::Announced,
        Some(announced.revenue.clone()),
    )];
    for (name, node) in ends {
        let prices: Vec<_> = witness.play(node).map(|node| node.price.clone()).collect();
        rows.push(vec![name.to_owned(), price_list(&prices)]);
        amounts.push((
            name.to_owned(),
            Ink::Contingent,
            Some(witness.nodes[node].profit.clone()),
        ));
    }
    let figure = html! {
        <>
            <Chart class="major" drawing={bars::drawing("Revenue", amounts, 0.0)} />
            <div class="panel">{ table("The prices of each play", &rows) }</div>
        </>
    };
    Some(slide(lines, figure, Html::default(), ALL_PURE.to_owned()))
}

fn wide(analysis: &Analysis) -> Option<Html> {
    let extent = analysis.extent()?;
    let lines = vec![
        format!(
            "In the log N game with {} buyers, pure equilibria earn from {}.",
            analysis.game.buyers(),
            words::span(&extent.least, &extent.most)
        ),
        "We show one, in which every tie is broken against the buyers.".to_owned(),
        format!(
            "It earns {}, and commitment {}.",
            money(&revenue(&analysis.contingent)?),
            money(&revenue(&analysis.announced)?)
        ),
    ];
    let figure = html! { <Chart drawing={equilibria_chart(analysis, "The one shown")?} /> };
    Some(slide(lines, figure, Html::default(), ALL_PURE.to_owned()))
}

fn beside_curve(game: &Rc<Game>, turn: &Turn, label: &str, rows: &[Vec<String>]) -> Html {
    let curve = Curve {
        turn: turn.clone(),
        game: game.clone(),
        focus: None,
        revealed_from: 0,
    };
    html! {
        <>
            <Chart class="major" drawing={revenue::drawing(curve)} />
            <div class="panel snug">{ table(label, rows) }</div>
        </>
    }
}

fn no_pure_reply(
    game: &Rc<Game>,
    obstacle: &Obstacle,
    pure: &Turn,
    mixed: &Turn,
) -> (Vec<String>, Html) {
    let holders = (0..obstacle.stocks.len()).filter(|&buyer| obstacle.stocks[buyer] > 0);
    let lines = vec![
        format!(
            "Say {} enters {} with a unit, and the price is between {} and {}.",
            words::buyer_names(game, holders).to_lowercase(),
            words::period(game, obstacle.period),
            money(&obstacle.from),
            words::price(obstacle.to.as_ref())
        ),
        "Whatever the buyers then do, one of them would rather switch.".to_owned(),
        "One such state is enough: this game has no pure equilibrium.".to_owned(),
    ];
    let names = mixed.mixers().map(|buyer| words::buyer_name(game, buyer));
    let row = |draw: &Draw| {
        let moves = mixed.mixers().map(|buyer| action(draw.moves[buyer]));
        moves
            .chain([words::buyer_names(game, draw.regretted_by.iter().copied())])
            .collect()
    };
    let header = names.chain(["Switches".to_owned()]).collect();
    let rows: Vec<Vec<String>> = [header]
        .into_iter()
        .chain(mixed.draws.iter().map(row))
        .collect();
    (lines, beside_curve(game, pure, "Who would switch", &rows))
}

fn mixing(analysis: &Analysis, turn: &Turn) -> (Vec<String>, Html) {
    let game = &analysis.game;
    let [announced, contingent] =
        [&analysis.announced, &analysis.contingent].map(|run| awaited(revenue(run).as_ref()));
    let lines = vec![
        "Let them mix. With these chances, neither gains by switching.".to_owned(),
        format!(
            "At {} the retailer expects {} from here on; its best price earns {}.",
            words::price(turn.price.as_ref()),
            money(&turn.profit),
            money(&turn.best.profit)
        ),
        format!(
            "That completes an equilibrium. It earns {contingent}, and commitment {announced}."
        ),
    ];
    let mut rows = vec![sentences(["Move", "Chance", "Gains"])];
    for buyer in turn.mixers() {
        let played = turn.options[buyer]
            .iter()
            .filter(|option| option.probability.is_positive());
        rows.extend(played.map(|option| {
            let name = format!("{} {}", words::buyer_name(game, buyer), action(option.step));
            vec![name, chance(&option.probability), money(&option.payoff)]
        }));
    }
    (
        lines,
        beside_curve(game, turn, "The buyers' chances", &rows),
    )
}

/// The state without a pure reply, as it is and as mixing completes it.
#[component]
fn Gap(Props { game, step, route }: &Props) -> Html {
    let store = use_store();
    let analysis = use_analysis(game, Options::default(), true);
    let obstacle = analysis
        .range
        .range()
        .and_then(|range| range.obstacle.as_ref());
    let choices = obstacle.map_or_else(String::new, |obstacle| {
        let mut choices = vec![Choice::default(); obstacle.period];
        choices.push(Choice {
            stocks: Some(obstacle.stocks.clone()),
            ..Choice::of_price(Some(PRICE.read(route).into()))
        });
        Choice::write_all(&choices)
    });
    let mut only_pure = Options::default();
    only_pure.pure = true;
    let walks = [
        use_walk(game, only_pure, &choices, None).0,
        use_walk(game, Options::default(), &choices, None).0,
    ];
    let [pure, mixed] = walks
        .each_ref()
        .map(|walk| walk.as_ref()?.turns.iter().find(|turn| turn.posted));
    let controls = if *step == MIXING {
        PRICE.slider(&store, route)
    } else {
        Html::default()
    };
    let (Some(obstacle), Some(pure), Some(mixed)) = (obstacle, pure, mixed) else {
        return pending(controls);
    };
    let ((lines, figure), known) = match *step {
        MIXING => (mixing(&analysis, mixed), how_known(&analysis)),
        _ => (
            no_pure_reply(game, obstacle, pure, mixed),
            format!(
                "The table is at a price of {}. {ALL_PURE}",
                words::price(mixed.price.as_ref())
            ),
        ),
    };
    slide(lines, figure, controls, known)
}

#[component]
fn View(Props { game, step, route }: &Props) -> Html {
    let analysis = use_analysis(game, Options::default(), true);
    let content = match *step {
        SECOND_GAME => {
            let lines = vec![
                format!(
                    "Another game: three buyers, three periods, and storage at {}.",
                    money(&game.storage().cost(1))
                ),
                "The paper asks for pure strategies, in which nobody tosses a coin.".to_owned(),
                "Does such an equilibrium always exist?".to_owned(),
            ];
            Some(game_slide(game, lines, Html::default()))
        }
        step if step > SECOND_GAME => {
            Some(html! { <Gap game={game.clone()} {step} route={route.clone()} /> })
        }
        _ if analysis.stale => None,
        WIDE => wide(&analysis),
        _ => several(&analysis),
    };
    content.unwrap_or_else(|| pending(Html::default()))
}
