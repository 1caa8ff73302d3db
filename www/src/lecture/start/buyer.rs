//! She is Buyer 1. This screen needs no solver, so it answers before the worker has arrived.

use stockpile::{Game, Number};
use yew::prelude::*;

use super::screen::{Props, answer};
use crate::views::brief::value_table;
use crate::widgets::toggle;
use crate::words::money;

/// Today's price, which is the equilibrium's.
const PRICE: i32 = 10;

/// What follows if she stores a unit, or does not.
struct Sequel {
    /// What her two bags cost her, with any storage.
    paid: Number,
    /// The retailer's best price tomorrow.
    price: Number,
    gain: Number,
}

fn sequel(game: &Game, stores: bool) -> Sequel {
    let values: Vec<&Number> = (usize::from(stores)..game.rows())
        .map(|row| game.value(row, 1))
        .collect();
    let takings = |price: &&Number| {
        *price * Number::from(values.iter().filter(|value| *value >= price).count())
    };
    let price = values
        .iter()
        .copied()
        .max_by_key(takings)
        .cloned()
        .unwrap_or_default();
    let second_unit = if stores {
        Number::from(PRICE) + game.storage().cost(1)
    } else {
        price.clone()
    };
    let paid = Number::from(PRICE) + second_unit;
    Sequel {
        gain: game.value(0, 0) + game.value(0, 1) - &paid,
        paid,
        price,
    }
}

#[component]
pub fn Buyer(Props { game, onward }: &Props) -> Html {
    // Whether she stored, in the order of her tries.
    let tries = use_state(Vec::<bool>::new);
    let option = |stores: bool, label: &'static str| {
        let (is_on, tries) = (tries.last() == Some(&stores), tries.clone());
        toggle(
            label.into(),
            is_on,
            Callback::from(move |_| {
                tries.set(
                    tries
                        .iter()
                        .copied()
                        .filter(|&tried| tried != stores)
                        .chain([stores])
                        .collect(),
                )
            }),
        )
    };
    let [waits, keeps] = [false, true].map(|stores| sequel(game, stores));
    let ([high, low], storage) = (
        [&waits.price, &keeps.price].map(money),
        game.storage().cost(1),
    );
    let sum = |Sequel { paid, gain, .. }: &Sequel| {
        format!(
            "Your two bags are worth {} to you and cost you {}, so you gain {}.",
            money(&(paid + gain)),
            money(paid),
            money(gain)
        )
    };
    let told = tries.last().map(|&stores| match stores {
        false => format!(
            "Tomorrow the shop sees that you still need a bag, and charges {high}. {}",
            sum(&waits)
        ),
        true => format!(
            "Tomorrow only Buyer 2 still needs a bag, so the shop charges {low}. {}",
            sum(&keeps)
        ),
    });
    let has_tried_both = tries.len() == 2;
    let why = tries.last().map(|_| match has_tried_both {
        false => "Now try the other way.".to_owned(),
        true => format!("The low price never comes if you wait for it. While you still need a bag, selling one at {high} earns the shop more than selling two at {low}. So you do better to buy ahead."),
    });
    html! {
        <>
            <p>
                { "You are Buyer 1. You use one bag of coffee a day, and so does Buyer 2. This is the most that each of you would pay for it:" }
            </p>
            { value_table(game) }
            <p>
                { format!("Today a bag costs {PRICE}. Keeping one overnight costs you {}. The shop will set tomorrow's price tomorrow.", money(&storage)) }
            </p>
            <div class="row moves">
                { option(false, "Buy one, and wait") }
                { option(true, "Buy two, and keep one") }
            </div>
            { answer(told.into_iter().chain(why)) }
            { has_tried_both.then(|| onward.clone()) }
        </>
    }
}

#[test]
fn it_agrees_with_the_solver() {
    let game = stockpile::examples::two_buyers();
    let why = stockpile::explain::explain(&game, &stockpile::Options::default());
    let play = stockpile::contingent::solve(&game, &stockpile::Options::default())
        .outcome
        .unwrap();
    assert_eq!(
        play.prices,
        [Some(PRICE.into()), Some(sequel(&game, true).price)]
    );
    assert!(sequel(&game, true).gain > sequel(&game, false).gain);
    assert_eq!(play.buyers[0].surplus, sequel(&game, true).gain);
    assert_eq!(
        why.threats[0].answer.price,
        Some(sequel(&game, false).price)
    );
}
