//! A game in brief, for one who has not built it: two sentences, and its table if that is small.

use stockpile::{Costs, Game, Good, Market, Worth};
use yew::prelude::*;

use crate::widgets::table;
use crate::words::{self, counted, typed};

const MAX_TABLE_ROWS: usize = 6;
const MAX_TABLE_PERIODS: usize = 4;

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
