//! An exercise on a demand line for each good. Their numbers are drawn so that the answers are short.

use stockpile::takers::Play;
use stockpile::{DemandLine, Game, GameBuilder, Good, Number, Options, Storage, smooth};

use crate::amounts::{Amounts, Part};
use crate::dice::Dice;

/// The preannounced play and the contingent one.
fn plays(builder: GameBuilder) -> Option<[Play; 2]> {
    let solution = smooth::solve(&builder.build().ok()?, &Options::default()).ok()?;
    Some([solution.preannounced?, solution.contingent?])
}

/// It is worth setting if buyers store without a promise, and both periods have sales under both policies.
pub fn storable(dice: &mut Dice) -> Option<Amounts> {
    let (first, rate) = (20 * dice.roll(3..=9), 2 * dice.roll(1..=4));
    let second = first + 20 * dice.roll(1..=4);
    let lines = [first, second].map(|top| DemandLine::new(top, 0, top));
    let [promised, free] =
        plays(Game::smooth(lines).storage(Storage::new(vec![rate.into()]).ok()?))?;
    let [promise, opening] = [promised.prices[0].clone()?, free.prices[0].clone()?];
    (free.stock[0].is_positive() && free.used[0].is_positive() && promised.used[0].is_positive()).then(|| Amounts {
        title: "A demand line, and storage".to_owned(),
        values: Vec::new(),
        question: format!(
            "Many small buyers want {first} − p units in period 1, and {second} − p in period 2. Storing a unit costs {rate}. Which first price \
             is best if both prices are announced? Which is best without a promise, and how many units are then stored?"
        ),
        parts: vec![
            Part::new("announced price", promise, "The second price can be at most the first plus storage, or buyers would store. Set it at that."),
            Part::new("contingent price", opening, "Work back. With a stock S the best second price is half of what is left, and buyers store until it is the first price plus storage."),
            Part::new("stock", free.stock[0].clone(), "It makes the retailer's best second price equal to the first price plus storage."),
        ],
        working: format!(
            "With a promise the revenue is p({first} − p) + (p + {rate})({} − p). Without one the stock is S = {second} − 2(p + {rate}), and the revenue is p({first} − p + S) + (p + {rate})².",
            second - rate
        ),
    })
}

pub fn durable(dice: &mut Dice) -> Option<Amounts> {
    let (highest, slope) = (36 * dice.roll(1..=8), dice.roll(2..=6));
    let buyers = highest * slope;
    let lines = vec![DemandLine::new(highest, 0, buyers); 2];
    let [promised, free] = plays(
        Game::smooth(lines)
            .good(Good::Durable)
            .discount(Number::ONE / Number::from(2)),
    )?;
    Some(Amounts {
        title: "A demand line, and the Coase problem".to_owned(),
        values: Vec::new(),
        question: format!(
            "There are many small buyers and two periods. In each period, using a unit is worth {highest} − Q/{slope} to the Qth buyer. Which first \
             price is best if the retailer can promise never to sell again? Which two prices does it post without a promise?"
        ),
        parts: vec![
            Part::new(
                "promised price",
                promised.prices[0].clone()?,
                "Find the best rent for one period. A buyer pays it for both periods at once, the second at half.",
            ),
            Part::new(
                "first price",
                free.prices[0].clone()?,
                "Work back. The last buyer in period 1 pays one period's use, plus half of the price that she would pay by waiting.",
            ),
            Part::new(
                "second price",
                free.prices[1].clone()?,
                "The retailer is then a monopolist over those who have no unit: it charges half of the highest value left.",
            ),
        ],
        working: format!(
            "The best rent is {}, and the promised price is 1.5 times that. Without a promise, let v be the value of the last buyer in period 1. \
             The second price is v/2. She pays v for a period's use and half of v/2 for not waiting, or 5v/4 in all. These prices earn most at v = {}.",
            highest / 2,
            5 * highest / 9
        ),
    })
}
