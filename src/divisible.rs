//! A divisible good over two periods, as in Section 2.4 of the paper: [`crate::takers`], in fewer figures.
//!
//! The more is stored, the lower the retailer's best second price. So storing goes on until the
//! expected second price is the first plus storage.
//!
//! ```
//! use stockpile::{divisible, examples};
//! let game = examples::two_buyers();
//! assert_eq!(divisible::solve(&game)?.contingent.revenue.to_string(), "16");
//! let at_ten = divisible::at_first_price(&game, &10.into())?;
//! assert_eq!([at_ten.stored.to_string(), at_ten.revenue.to_string()], ["7/22", "175/11"]);
//! # Ok::<(), stockpile::Error>(())
//! ```

use serde::{Deserialize, Serialize};

pub use crate::takers::market::mass;
use crate::{Error, Game, Good, Number, Options, Status, takers};

/// What happens, for a total mass of 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Play {
    /// Expected payments to the retailer.
    pub revenue: Number,
    /// The buyers' expected gain.
    pub consumer_surplus: Number,
    /// Revenue less production cost.
    pub profit: Number,
    /// The first price and the expected second price; `None` where nothing is sold.
    pub prices: [Option<Number>; 2],
    /// Each second price that the retailer may post, with its probability.
    pub second_prices: Vec<(Number, Number)>,
    /// The mass that stores.
    pub stored: Number,
}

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

impl Play {
    fn of(play: &takers::Play) -> Option<Self> {
        let takers::TwoPeriods {
            second_prices,
            stored,
        } = play.two_periods.clone()?;
        Some(Self {
            revenue: play.revenue.clone(),
            consumer_surplus: play.consumer_surplus.clone(),
            profit: play.profit.clone(),
            prices: play.prices.clone().try_into().ok()?,
            second_prices,
            stored,
        })
    }
}

impl Solution {
    /// `None` unless the game has two periods.
    pub(crate) fn of(solution: &takers::Solution) -> Option<Self> {
        Some(Self {
            status: solution.status,
            contingent: Play::of(solution.contingent.as_ref()?)?,
            preannounced: Play::of(&solution.preannounced)?,
        })
    }
}

/// What `solve` finds, if the game has two periods.
fn in_two_periods<T>(
    game: &Game,
    solve: impl FnOnce() -> Result<Option<T>, Error>,
) -> Result<T, Error> {
    let periods = game.periods();
    let found = if periods == 2 { solve()? } else { None };
    found.ok_or_else(|| {
        Error::new(format!(
            "the divisible model needs 2 periods, and this game has {periods}"
        ))
    })
}

/// Solves a game of two periods with linear storage and no ordering cost.
pub fn solve(game: &Game) -> Result<Solution, Error> {
    in_two_periods(game, || {
        Ok(Solution::of(&takers::solve(game, &Options::default())?))
    })
}

/// The equilibrium that follows a given first price; of several, the one that earns most. It needs a storable good.
pub fn at_first_price(game: &Game, price: &Number) -> Result<Play, Error> {
    if game.good() != Good::Storable {
        return Err(Error::in_field(
            "first price",
            "it can be set for a storable good only",
        ));
    }
    if price < game.production_cost() {
        let cause = format!("it must be at least {}", game.production_cost().to_plain());
        return Err(Error::in_field("first price", cause));
    }
    in_two_periods(game, || {
        Ok(takers::after_first_price(game, price)?
            .as_ref()
            .and_then(Play::of))
    })
}
