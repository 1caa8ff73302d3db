//! A divisible good over two periods: the rows become a continuum of price-takers of total mass 1.
//!
//! Those with the highest second values store first. The more is stored, the lower the retailer's best
//! second price, so storing goes on until the expected second price is the first plus storage.
//!
//! ```
//! use stockpile::{divisible, examples};
//! let game = examples::two_buyers();
//! assert_eq!(divisible::solve(&game)?.contingent.revenue.to_string(), "16");
//! let at_ten = divisible::at_first_price(&game, &10.into())?;
//! assert_eq!([at_ten.stored.to_string(), at_ten.revenue.to_string()], ["7/22", "175/11"]);
//! # Ok::<(), stockpile::Error>(())
//! ```

mod continuum;
mod play;

use serde::{Deserialize, Serialize};

pub use play::{Play, mass};

use crate::{Error, Game, Number, Options, Status, preannounced};
use continuum::Continuum;

/// Both policies for a divisible good.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// Always `Solved`.
    pub status: Status,
    /// The contingent equilibrium that earns most; of several, the one with the highest first price.
    #[serde(flatten)]
    pub contingent: Play,
    /// The optimal announced prices, which are those of the indivisible good.
    pub preannounced: Play,
}

/// Solves a game of two periods with linear storage and no ordering cost.
pub fn solve(game: &Game) -> Result<Solution, Error> {
    let continuum = Continuum::new(game)?;
    let outcome = preannounced::solve(game, &Options::default())
        .outcome
        .unwrap_or_default();
    let [revenue, consumer_surplus, profit] =
        [outcome.revenue, outcome.consumer_surplus, outcome.profit].map(|total| total / mass(game));
    let prices = [0, 1].map(|period| outcome.prices.get(period).cloned().flatten());
    let second_prices = prices[1]
        .iter()
        .map(|price| (price.clone(), Number::ONE))
        .collect();
    let preannounced = Play {
        revenue,
        consumer_surplus,
        profit,
        prices,
        second_prices,
        stored: Number::ZERO,
    };
    Ok(Solution {
        status: Status::Solved,
        contingent: continuum.play(continuum.best_first_price().as_ref()),
        preannounced,
    })
}

/// The equilibrium that follows a given first price; of several, the one with least storage, which earns most.
pub fn at_first_price(game: &Game, price: &Number) -> Result<Play, Error> {
    if price < game.production_cost() {
        return Err(Error::in_field(
            "first price",
            format!("it must be at least {}", game.production_cost().to_plain()),
        ));
    }
    Ok(Continuum::new(game)?.play(Some(price)))
}
