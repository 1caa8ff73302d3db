//! Scene: which equilibrium is meant. A game can have several, or none that is pure.

use std::rc::Rc;

use stockpile::range::Obstacle;
use stockpile::{Game, Good, Move, Options, examples};
use stockpile_jobs::turns::{Choice, Turn};
use yew::prelude::*;

use super::parts::{awaited, game_slide, how_known, pending, revenue, sentences, slide};
use crate::charts::revenue::{self, Curve};
use crate::charts::{Chart, Series, prices};
use crate::lecture::scene::{Dial, Props, Scene, Setting};
use crate::results::{Analysis, use_analysis, use_walk};
use crate::state::use_store;
use crate::widgets::{rich_table, table};
use crate::words::{self, action, chance, money};

const SECOND_GAME: usize = 1;
const MIXING: usize = 3;

const PRICE: Dial = Dial {
    key: "p2",
    label: "Price in period 2",
    default: 20,
    range: 19..=22,
};

const NOTES: [&str; MIXING + 1] = [
    "If buyer 2 waits at the low price, the retailer sells to buyer 1 now and to her later. If she would store, that sale \
     gains nothing. Both are best replies, so both can be part of an equilibrium. The appendix, under Scenes, has a game with no pure one.",
    "Nothing about these numbers is special. From four buyers and four periods on, what follows is common.",
    "Follow the table round: in each cell one buyer would switch, which leads to another cell. It is matching pennies. \
     The grey band is where that happens.",
    "Each buyer's chances are set so that the other is indifferent. Equilibrium play never comes here, but the claim that the \
     retailer's price is best needs an answer to every other price.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/equilibria",
    title: "Which equilibrium is meant?",
    minutes: 3,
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
    steps: SECOND_GAME,
    appendix: Some(("no pure equilibrium, and mixing", MIXING)),
    // The second released step is now the last of the log N scene.
    released: |_, step| step.map_or(1, |step| if step < 2 { step } else { step - 1 }),
    game: |_, step| match step {
        0 => examples::generate("indifferent-storer", &[]),
        _ => examples::generate("no-pure-reply", &[]),
    },
    note: |step| NOTES[step],
    view: |props| html! { <View ..props /> },
    ..Scene::PLAIN
};

fn several(analysis: &Analysis) -> Option<Html> {
    let (game, range) = (&analysis.game, analysis.range.range()?);
    let (witness, announced) = (range.witness.as_ref()?, analysis.announced.outcome()?);
    let [least, most] =
        [witness.least, witness.most].map(|node| money(&witness.nodes[node].profit));
    let lines = vec![
        format!(
            "At an opening price of {}, buyer 2 is indifferent between storing and waiting.",
            money(game.value(0, 0))
        ),
        format!(
            "If she would wait, the retailer earns {most}. If not, no opening earns over {least}."
        ),
        format!(
            "Both are equilibria. Announced prices earn {}, so the verdict depends on which.",
            money(&announced.revenue)
        ),
    ];
    let chart = |(habit, node): (&str, usize)| {
        let posted = witness.play(node).map(|node| node.price.clone()).collect();
        let title = format!(
            "If buyer 2 would {habit}: revenue {}",
            money(&witness.nodes[node].profit)
        );
        html! {
            <Chart
                drawing={prices::with_buyers(game, vec![(Series::Contingent, posted)]).titled(title)}
            />
        }
    };
    let figure = [("wait", witness.most), ("store", witness.least)]
        .into_iter()
        .map(chart)
        .collect();
    Some(slide(lines, figure, Html::default(), String::new()))
}

fn beside_curve(game: &Rc<Game>, turn: &Turn, table: Html) -> Html {
    let curve = Curve {
        turn: turn.clone(),
        game: game.clone(),
    };
    html! {
        <>
            <Chart class="major" drawing={revenue::drawing(curve)} />
            <div class="panel snug">{ table }</div>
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
        "Whatever the buyers then do, the one whose gain is struck out would switch.".to_owned(),
        "One such state is enough: this game has no pure equilibrium.".to_owned(),
    ];
    (
        lines,
        beside_curve(game, pure, matrix(game, mixed).unwrap_or_default()),
    )
}

/// The game between the two buyers who mix. A payoff is struck out if its owner would switch.
fn matrix(game: &Game, turn: &Turn) -> Option<Html> {
    let [first, second] = <[usize; 2]>::try_from(turn.mixers().collect::<Vec<_>>()).ok()?;
    let moves = |buyer: usize| {
        turn.options[buyer]
            .iter()
            .filter(|option| option.probability.is_positive())
            .map(|option| option.step)
    };
    let label = |buyer: usize, step| {
        html! {
            <>
                { words::buyer_name(game, buyer) }
                <br />
                { action(Good::Storable, step) }
            </>
        }
    };
    let cell = |steps: [Move; 2]| {
        let draw = turn
            .draws
            .iter()
            .find(|draw| [draw.moves[first], draw.moves[second]] == steps)?;
        let payoff = |buyer: usize| match money(&draw.payoffs[buyer]) {
            text if draw.regretted_by.contains(&buyer) => html! { <s>{ text }</s> },
            text => html! { <b>{ text }</b> },
        };
        Some(html! { <>{ payoff(first) }{ ", " }{ payoff(second) }</> })
    };
    let header = ["Gains".into()]
        .into_iter()
        .chain(moves(second).map(|step| label(second, step)));
    let row = |own| {
        [label(first, own)]
            .into_iter()
            .chain(moves(second).map(|other| cell([own, other]).unwrap_or_default()))
            .collect()
    };
    Some(rich_table(
        "What each buyer gains",
        [header.collect()]
            .into_iter()
            .chain(moves(first).map(row))
            .collect(),
    ))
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
            "That completes an equilibrium. It earns {contingent}, and announced prices {announced}."
        ),
    ];
    let mut rows = vec![sentences(["Move", "Chance", "Gains"])];
    for buyer in turn.mixers() {
        let played = turn.options[buyer]
            .iter()
            .filter(|option| option.probability.is_positive());
        rows.extend(played.map(|option| {
            let name = format!(
                "{} {}",
                words::buyer_name(game, buyer),
                action(Good::Storable, option.step)
            );
            vec![name, chance(&option.probability), money(&option.payoff)]
        }));
    }
    (
        lines,
        beside_curve(game, turn, table("The buyers' chances", &rows)),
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
        let choice = Choice {
            stocks: Some(obstacle.stocks.clone()),
            ..Choice::of_price(Some(PRICE.read(route).into()))
        };
        choice.write_at(obstacle.period)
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
                "The table is at a price of {}.",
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
        _ => several(&analysis),
    };
    content.unwrap_or_else(|| pending(Html::default()))
}
