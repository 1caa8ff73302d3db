//! A game in brief, for one who has not built it: two sentences, and its table if that is small.

use stockpile::{Costs, Game, Good, Market, Worth};
use yew::prelude::*;

use crate::widgets::table;
use crate::words::{self, counted, typed};

const MAX_TABLE_ROWS: usize = 6;
const MAX_TABLE_PERIODS: usize = 4;
const MAX_SPREADS: usize = 3;
/// More values are too slow to sort on the page's own thread.
const MAX_SORTED: usize = 20_000;

/// Who buys, and what things cost.
pub fn about(game: &Game) -> Vec<String> {
    let who = match game.market() {
        Market::Single => format!(
            "one buyer of up to {} a period",
            counted(game.rows() as u64, "unit")
        ),
        _ => words::buyers(game),
    };
    let Costs {
        storage,
        ordering,
        production,
        discount,
        good,
    } = game.costs();
    let mut costs = vec![match storage.table() {
        _ if game.given_worth() == Worth::Once => {
            "The good is durable, and its value is gained once".to_owned()
        }
        _ if *good == Good::Durable => {
            "The good is durable, and its owner gains her value in every period".to_owned()
        }
        [rate] => format!("Storing a unit for a period costs {}", typed(rate)),
        _ => format!(
            "Storage is {}, from {} for one unit",
            storage.shape(),
            typed(&storage.cost(1))
        ),
    }];
    costs.extend(
        [
            ordering
                .is_positive()
                .then(|| format!("an order costs {}", typed(ordering))),
            game.has_production_cost().then(|| {
                format!(
                    "making a unit costs {}",
                    words::listed(production.iter().map(typed))
                )
            }),
            game.is_discounted().then(|| {
                format!(
                    "totals are present values, with a discount factor of {}",
                    typed(discount)
                )
            }),
        ]
        .into_iter()
        .flatten(),
    );
    vec![
        format!(
            "The game has {who} and {}.",
            counted(game.periods() as u64, "period")
        ),
        costs.join("; ") + ".",
    ]
}

/// How the values of many buyers are spread, if a few sentences can say it.
pub fn spread(game: &Game) -> Option<String> {
    if game.is_smooth()
        || game.market() != Market::Multi
        || game.rows() <= MAX_TABLE_ROWS
        || game.rows().saturating_mul(game.periods()) > MAX_SORTED
    {
        return None;
    }
    let rows: Vec<_> = (0..game.rows())
        .map(|row| (game.given_row(row), game.count(row)))
        .collect();
    let of_period = |period: usize| {
        let mut values: Vec<_> = rows
            .iter()
            .map(|(values, count)| (&values[period], *count))
            .collect();
        tiny_sort::unstable::sort_by(&mut values, |a, b| b.0.cmp(a.0));
        let mut passed = 0;
        let middle = values.iter().find(|(_, count)| {
            passed += count;
            2 * passed >= game.buyers()
        })?;
        Some((
            period,
            [values.first()?, values.last()?, middle].map(|entry| typed(entry.0)),
        ))
    };
    let mut changes: Vec<_> = (0..game.periods()).map(of_period).collect::<Option<_>>()?;
    changes.dedup_by(|next, kept| next.1 == kept.1);
    let sentence = |(period, [high, low, middle]): &(usize, [String; 3])| {
        let when = match changes.len() {
            1 => "In every period".to_owned(),
            all if all == game.periods() => format!("In {}", words::period(game, *period)),
            _ => format!("From {}", words::period(game, *period)),
        };
        format!("{when} the values run from {high} down to {low}, with {middle} in the middle.")
    };
    (changes.len() <= MAX_SPREADS)
        .then(|| changes.iter().map(sentence).collect::<Vec<_>>().join(" "))
}

pub fn has_small_table(game: &Game) -> bool {
    !game.is_smooth() && game.rows() <= MAX_TABLE_ROWS && game.periods() <= MAX_TABLE_PERIODS
}

pub fn value_table(game: &Game) -> Html {
    let periods = || 0..game.periods();
    let is_counted = (0..game.rows()).any(|row| game.count(row) > 1);
    let header = ["Values".to_owned()]
        .into_iter()
        .chain(periods().map(|period| game.period_label(period)));
    let row = |row: usize| {
        let name = match (is_counted, game.name(row)) {
            (false, _) => game.row_label(row),
            (true, None) => words::counted(game.count(row), "buyer"),
            (true, Some(name)) => format!("{name} × {}", words::grouped(game.count(row))),
        };
        let values = game
            .given_row(row)
            .into_iter()
            .map(|value| words::typed(&value));
        [name].into_iter().chain(values).collect()
    };
    let rows: Vec<Vec<String>> = [header.collect()]
        .into_iter()
        .chain((0..game.rows()).map(row))
        .collect();
    html! {
        <div class={classes!("panel", (game.periods() <= 2).then_some("large"))}>
            { table("The buyers' values", &rows) }
        </div>
    }
}

#[test]
fn a_spread_names_the_ends_and_the_middle_buyer() {
    let rows = (1..=7).map(|value| [value, value, 2 * value]);
    let game = rows
        .fold(Game::builder(Market::Multi, 3), |game, row| game.row(row))
        .counts([1, 1, 1, 1, 1, 5, 1]);
    assert_eq!(
        spread(&game.build().unwrap()).unwrap(),
        "From period 1 the values run from 7 down to 1, with 6 in the middle. From period 3 the values run from 14 down to 2, with 12 in the middle."
    );
}
