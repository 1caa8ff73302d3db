//! Scene: concave storage brings storage back with many buyers (Theorem 5.2), but not with one (5.1).

use std::iter::repeat_n;
use std::rc::Rc;

use stockpile::preannounced::best_reply;
use stockpile::{Error, Expected, Game, Market, Number, Options, Outcome, Policy};
use yew::prelude::*;

use super::parts::{awaited, caveat, pending, price_list, revenue, slide};
use crate::charts::{Chart, Series, costs, prices, purchases, units};
use crate::lecture::scene::{Dial, Props, Scene};
use crate::results::{Task, use_task};
use crate::state::use_store;
use crate::words::{counted, money};

const CROWD: Dial = Dial {
    key: "n",
    label: "Buyers in each crowd",
    default: 100,
    range: 1..=100,
};
const ONE_BUYER: usize = 3;
const FAMILY: &str = "concave-storage";

const NOTES: [&str; ONE_BUYER + 1] = [
    "Think of renting a freezer: the second unit costs almost nothing to keep. Only a buyer who wants two \
     units gains from that.",
    "Crowds of four or more fix the first and last prices. The two-unit buyer slips between them.",
    "With linear storage, a cut in a later price always made storing pointless at no loss. Here the cut \
     would go to a whole crowd.",
    "The hollow bars are her stock; mind the two scales. At prices chosen for her there are none. With no crowd to protect, \
     the retailer can always price so that storing is needless.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/concave",
    title: "Concave costs bring storage back",
    steps: ONE_BUYER + 1,
    game: |route, step| {
        CROWD.game(FAMILY, route).and_then(|game| {
            if step == ONE_BUYER {
                merged(&game)
            } else {
                Ok(game)
            }
        })
    },
    minutes: 5,
    note: |step| NOTES[step],
    view: |props| match props.step {
        ONE_BUYER => html! { <OneBuyer ..props /> },
        _ => html! { <Crowds ..props /> },
    },
    ..Scene::PLAIN
};

/// One buyer who has all the values of a market.
fn merged(game: &Game) -> Result<Game, Error> {
    let column = |period| {
        let values = game.values().filter(|entry| entry.1 == period);
        let mut column: Vec<_> = values
            .flat_map(|(row, _, value)| repeat_n(value, game.count(row) as usize))
            .collect();
        tiny_sort::stable::sort_by(&mut column, |a, b| b.cmp(a));
        column
    };
    let columns: Vec<_> = (0..game.periods()).map(column).collect();
    let row = |row: usize| {
        columns
            .iter()
            .map(move |column| column.get(row).map_or(Number::ZERO, |&value| value.clone()))
    };
    let start = Game::builder(Market::Single, game.periods()).storage(game.storage().clone());
    let rows = 0..columns.iter().map(Vec::len).max().unwrap_or(0);
    rows.map(row)
        .fold(start, |builder, row| builder.row(row))
        .title("Concave storage, one buyer")
        .build()
}

fn most_stored(play: &Outcome) -> u64 {
    play.stored.iter().copied().max().unwrap_or(0)
}

#[component]
fn OneBuyer(Props { game, route, .. }: &Props) -> Html {
    let store = use_store();
    let crowds = use_memo(CROWD.read(route), |_| {
        CROWD.game(FAMILY, route).map(Rc::new)
    });
    let solve = || Some(Task::Solve(Policy::Preannounced));
    let before = use_task(
        (*crowds).as_ref().unwrap_or(game),
        Options::default(),
        solve(),
    );
    let run = use_task(game, Options::default(), solve());
    let controls = CROWD.slider(&store, route);
    let posted = before.outcome().map_or(&[][..], |play| &play.prices);
    let old = best_reply(game, posted).ok();
    let Some((old, best)) = old.as_ref().zip(run.outcome()) else {
        return pending(controls);
    };
    let stock = |play: &Outcome| match most_stored(play) {
        0 => "nothing".to_owned(),
        units => counted(units, "unit"),
    };
    let lines = vec![
        "Now give all these values to one buyer, who gets the discount on all.".to_owned(),
        format!(
            "At the crowds' prices ({}) she stores {} and pays {}.",
            price_list(posted),
            stock(old),
            money(&old.revenue)
        ),
        format!(
            "At the optimal prices she stores {}, and pays {} (Theorem 5.1).",
            stock(best),
            money(&best.revenue)
        ),
    ];
    let chart = |title: &'static str, play| {
        html! {
            <Chart
                drawing={units::drawing(game, &[(Series::Announced, Expected::sure(play))]).titled(title)}
            />
        }
    };
    let figure = html! {
        <>{ chart("At the crowds' prices", old) }{ chart("At the optimal prices", best) }</>
    };
    let known = caveat(Series::Announced, run.standing()).unwrap_or_default();
    slide(lines, figure, controls, known)
}

#[component]
fn Crowds(Props { game, step, route }: &Props) -> Html {
    let store = use_store();
    let run = use_task(
        game,
        Options::default(),
        Some(Task::Solve(Policy::Preannounced)),
    );
    let restrained = use_task(
        game,
        Options::default(),
        (*step == 2).then_some(Task::WithoutStorage),
    );
    let unstored = restrained.without_storage();
    let without = unstored.map(|unstored| unstored.profit.clone());
    let (play, earned, storage) = (run.outcome(), revenue(&run), game.storage());
    let stored = play.map(most_stored);
    let value = |row, period| money(game.value(row, period));
    let lines = match step {
        0 => vec![
            format!(
                "Storing one unit costs {}, but two cost only {}.",
                money(&storage.cost(1)),
                money(&storage.cost(2))
            ),
            format!(
                "A crowd of {} values period 1 at {}, and another values period 3 at {}.",
                game.count(0),
                value(0, 0),
                value(1, 2)
            ),
            format!(
                "One more buyer wants two units, at {} and {}. Only she can use the discount.",
                value(2, 1),
                value(2, 2)
            ),
        ],
        1 => vec![
            format!(
                "The best announced prices are {}. They earn {}.",
                play.map_or("…".to_owned(), |play| price_list(&play.prices)),
                awaited(earned.as_ref())
            ),
            "A member of a crowd wants one unit, so storing would cost her the full rate."
                .to_owned(),
            match stored {
                Some(0) => "With crowds this small, nobody stores.".to_owned(),
                Some(units) => format!(
                    "The last buyer stocks up early, and carries {}.",
                    counted(units, "unit")
                ),
                None => "…".to_owned(),
            },
        ],
        _ => vec![
            "To stop her storing, the retailer must change a price that a whole crowd pays."
                .to_owned(),
            format!(
                "The best prices at which nobody stores earn {}, against {}.",
                awaited(without.as_ref()),
                awaited(earned.as_ref())
            ),
            if without.is_some() && without == earned {
                "With crowds this small, that costs nothing.".to_owned()
            } else {
                "So every optimal price list makes someone store (Theorem 5.2).".to_owned()
            },
        ],
    };
    let priced = |posted: &[Option<Number>]| {
        prices::drawing(game, vec![(Series::Announced, posted.to_vec())])
    };
    let charts = match (step, play, unstored) {
        (0, ..) => [prices::values_alone(game), costs::drawing(storage)],
        (1, Some(play), _) => [
            priced(&play.prices),
            purchases::drawing(game, &[(Series::Announced, play)], None),
        ],
        (_, Some(play), Some(unstored)) => [
            priced(&play.prices).titled("The best prices"),
            priced(&unstored.prices).titled("The best without storage"),
        ],
        _ => return pending(CROWD.slider(&store, route)),
    };
    let figure = charts
        .into_iter()
        .map(|drawing| html! { <Chart {drawing} /> })
        .collect();
    let known = caveat(Series::Announced, run.standing()).unwrap_or_default();
    slide(lines, figure, CROWD.slider(&store, route), known)
}
