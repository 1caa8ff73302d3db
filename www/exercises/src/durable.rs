//! The exercises of the lecture on durable goods. A discount factor of a half and even values keep the sums easy.

use serde::{Deserialize, Serialize};
use stockpile::contingent::skimming;
use stockpile::preannounced::{self, best_reply};
use stockpile::{Error, Game, Good, Number, Options, Outcome, explain, lease, words};

use crate::amounts::{Amounts, Part};
use crate::dice::{Class, Dice};
use crate::exercise::{Table, listed, units};
use crate::smooth;

/// One student's exercises.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DurableSheet {
    pub exercises: Vec<Amounts>,
    pub smooth: Amounts,
}

type Draw = fn(&mut Dice) -> Option<Amounts>;

impl DurableSheet {
    pub fn new(class: Class, student: &str) -> Result<Self, Error> {
        let kinds: [(&str, Draw); 5] = [
            ("when", when_to_buy),
            ("lease", sell_or_lease),
            ("cut", temptation),
            ("skim", no_promise),
            ("tax", tax),
        ];
        let exercises = kinds
            .into_iter()
            .map(|(kind, draw)| Dice::of(class, student, kind).until(draw));
        Ok(Self {
            smooth: Dice::of(class, student, "line").until(smooth::durable)?,
            exercises: exercises.collect::<Result<_, _>>()?,
        })
    }
}

fn durable(values: &[Vec<u32>]) -> Option<Game> {
    let table = Table {
        values: values.to_vec(),
        storage: 0,
    };
    table
        .game()
        .ok()?
        .into_builder()
        .good(Good::Durable)
        .discount(Number::ONE / Number::from(2))
        .build()
        .ok()
}

fn announced(game: &Game) -> Option<Outcome> {
    preannounced::solve(game, &Options::default()).outcome
}

/// Buyers with different even values, falling, each the same in two periods.
fn market(dice: &mut Dice, buyers: usize) -> Option<Vec<Vec<u32>>> {
    let mut values = dice.row(buyers);
    tiny_sort::stable::sort_by(&mut values, |a, b| b.cmp(a));
    values
        .is_sorted_by(|a, b| a > b)
        .then(|| values.iter().map(|value| vec![2 * value; 2]).collect())
}

/// What each of these buyers' values earns as one period's price, if just one of them earns most.
fn takings(values: &[Vec<u32>]) -> Option<String> {
    let each = || {
        values
            .iter()
            .zip(1..)
            .map(|(row, sold)| (row[0], sold, row[0] * sold))
    };
    let most = each().map(|sale| sale.2).max()?;
    (each().filter(|sale| sale.2 == most).count() == 1).then(|| {
        listed(
            each().map(|(price, sold, earned)| format!("{price} × {sold} = {earned}")),
            ", ",
        )
    })
}

/// It is worth setting if she could gain by buying at once, and gains more by waiting.
fn when_to_buy(dice: &mut Dice) -> Option<Amounts> {
    let values = vec![dice.row(3).iter().map(|value| 4 * value).collect()];
    let game = durable(&values)?;
    let gains = [0; 3].map(|_| 4 * dice.roll(1..=10));
    let prices: Vec<Number> = (0..3)
        .map(|period| game.worth(0, period) - Number::from(gains[period]))
        .collect();
    let present: Vec<Number> = (0..3)
        .map(|period| game.present_value(period, &gains[period].into()))
        .collect();
    let plan = best_reply(&game, &prices.iter().cloned().map(Some).collect::<Vec<_>>())
        .ok()?
        .buyers
        .pop()?;
    let period = plan.moves.first()?.0;
    let is_fit = period > 0
        && prices.is_sorted_by(|a, b| a > b)
        && prices[2].is_positive()
        && present.iter().filter(|&gain| *gain == plan.surplus).count() == 1;
    let plain = |amounts: &[Number]| words::joined(amounts.iter().map(Number::to_plain), "and");
    let worths: Vec<Number> = (0..3).map(|period| game.worth(0, period)).collect();
    is_fit.then(|| Amounts {
        title: "When to buy".to_owned(),
        question: format!("The retailer has announced the prices {}. What is a unit worth to this buyer in period 1? In which period does she buy, and what is the present value of her gain?", plain(&prices)),
        parts: vec![
            Part::new("worth", worths[0].clone(), "Add her three values, halving for each period that she waits for one."),
            Part::new("period", period + 1, "In each period, take the price from what a unit is worth from then on. Then bring that gain back to period 1."),
            Part::new("gain", plan.surplus, "Halve the gain once for each period after the first."),
        ],
        working: format!("A unit is worth {} in the three periods, so buying gains her {} in present value.", plain(&worths), plain(&present)),
        values,
    })
}

fn sell_or_lease(dice: &mut Dice) -> Option<Amounts> {
    let values = market(dice, 4)?;
    let game = durable(&values)?;
    let (sale, lease) = (
        announced(&game)?,
        lease::solve(&game, &Options::default()).ok()?.outcome?,
    );
    (sale.sales[0] > 1 && sale.sales[0] < 4).then_some(Amounts {
        title: "Sell, or lease".to_owned(),
        question: "If the retailer leases, which rent earns most in a period? If it sells, and can promise never to sell again, which price does it post in period 1? What does each way earn?".to_owned(),
        parts: vec![
            Part::new("rent", lease.prices[0].clone()?, "Try each value as the rent, and count who would pay it."),
            Part::new("price", sale.prices[0].clone()?, "The last buyer pays what both periods are worth to her today."),
            Part::new("profit", sale.profit, "It is the same either way: the price times the units sold."),
        ],
        working: format!("As rents, the values earn {}. A sale collects the best rent in both periods at once.", takings(&values)?),
        values,
    })
}

fn temptation(dice: &mut Dice) -> Option<Amounts> {
    let values = market(dice, 6)?;
    let game = durable(&values)?;
    let (owners, cut) = (
        announced(&game)?.sales[0],
        explain::explain(&game, &Options::default()).temptation?,
    );
    let left = &values[owners as usize..];
    (owners > 1 && left.len() > 2).then_some(Amounts {
        title: "The temptation".to_owned(),
        question: format!("The retailer promised never to sell again, and buyers 1 to {owners} bought in period 1. Now period 2 has come. Which price would earn most, and what would that add to the present value of its profit?"),
        parts: vec![
            Part::new("price", cut.price?, "Leave the owners out, and try each value that is left."),
            Part::new("added profit", cut.profit, "It is earned in period 2, so halve it."),
        ],
        working: format!("The values that are left earn {}, which count for half.", takings(left)?),
        values: values.clone(),
    })
}

/// It is worth setting if the price would stay up for a buyer who waits, so that the retailer sells in both periods.
fn no_promise(dice: &mut Dice) -> Option<Amounts> {
    let values = market(dice, 2)?;
    let game = durable(&values)?;
    let play = skimming::solve(&game, &Options::default()).ok()?.outcome?;
    let reason = words::reason(&game, &explain::explain(&game, &Options::default()));
    (values[0][0] > 2 * values[1][0]).then_some(Amounts {
        title: "Two buyers, and no promise".to_owned(),
        question: "The retailer sets prices as it goes. What would it charge in period 2 if nobody had bought? So what is the most that buyer 1 pays in period 1? What does the retailer earn in all?".to_owned(),
        parts: vec![
            Part::new("threat", values[0][0], "Compare selling to buyer 1 alone with selling to both."),
            Part::new("first price", play.prices[0].clone()?, "She pays this period's value, plus half of the price that she would face by waiting."),
            Part::new("profit", play.profit, "Once buyer 1 owns a unit, the retailer sells to buyer 2 in period 2."),
        ],
        working: words::paragraph(&reason),
        values,
    })
}

/// It is worth setting if selling ahead pays, and one price is best.
fn tax(dice: &mut Dice) -> Option<Amounts> {
    let (value, storage, cost) = (dice.roll(10..=20), dice.roll(1..=3), dice.roll(1..=4));
    let taxed = cost + dice.roll(3..=9);
    let table = Table {
        values: vec![vec![value; 2]],
        storage,
    };
    let game = table
        .game()
        .ok()?
        .into_builder()
        .production_costs([cost, taxed])
        .build()
        .ok()?;
    let play = announced(&game)?;
    let unstored = preannounced::profit_without_storage(&game, &Options::default())?;
    (play.profit > unstored && taxed < value).then_some(Amounts {
        title: "Buying ahead of a tax".to_owned(),
        question: format!("Here the good is used up, a unit a period, and nothing is discounted. Storing a unit costs the buyer {storage}. Making one costs {cost} in period 1, and with a tax {taxed} in period 2. Which first price should the retailer announce, and what does it earn?"),
        parts: vec![
            Part::new("first price", play.prices[0].clone()?, "Could the retailer sell both units before the tax? What is the most that she would pay for one that she must store?"),
            Part::new("profit", play.profit.clone(), "Take the cost of making each unit from its price."),
        ],
        working: format!("It sells {} in period 1 for a profit of {}, against {} if she does not store.", units(play.sales[0]), play.profit, unstored),
        values: table.values,
    })
}
