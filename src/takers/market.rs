//! What the market takes at each price: a staircase of units to use up and units to hold.
//!
//! For a storable good these two demands add up horizontally. A durable unit is only ever held, and is
//! worth this period's rent plus its next price, so there two staircases add up vertically.

use itertools::Itertools;

use super::strategy::{Draw, Rule, Stretch};
use crate::model::demand::Demand;
use crate::{Error, Game, Good, Number};

/// The number of rows, with counts: what a game's totals are divided by to give a mass of 1. A smooth market is solved at its own size, so for it this is 1.
pub fn mass(game: &Game) -> Number {
    if game.is_smooth() {
        return Number::ONE;
    }
    (0..game.rows())
        .map(|row| Number::from(game.count(row)))
        .sum()
}

/// One step of the staircase. The market takes everything from `from` to `to` at `price`.
pub(crate) struct Tread {
    pub from: Number,
    pub to: Number,
    pub price: Number,
    /// The present value of the retailer's profit on a unit.
    pub margin: Number,
    /// The units used up once it is all taken, and those held before any is.
    pub used: Number,
    pub stored: Number,
    /// What the stock at `from` costs the retailer from the next period on, and what each further unit does.
    pub loss: Number,
    pub slope: Number,
}

impl Tread {
    /// Whether a further unit earns the retailer more than it costs it later.
    pub fn pays(&self) -> bool {
        self.margin > self.slope
    }
}

/// Units that are wanted at one price.
struct Bid<'a> {
    price: Number,
    /// All the units of their kind that are wanted at that price or more.
    up_to: &'a Number,
    /// What each costs the retailer later, if they are held. `None` if they are used up.
    slope: Option<&'a Number>,
}

/// The buyers of a game as price takers. Prices are as posted.
pub(crate) struct Market<'a> {
    pub game: &'a Game,
    pub demands: Vec<Demand>,
    rate: Number,
    /// For each period, a price that no sale can bring the market down to.
    floors: Vec<Number>,
}

impl<'a> Market<'a> {
    pub fn new(game: &'a Game) -> Result<Self, Error> {
        game.require_rows()?;
        let (rate, floors) = match (game.linear_rate(), game.good()) {
            (Some(rate), _) => (rate.clone(), game.supply_costs(rate)),
            (None, Good::Durable) => (Number::ZERO, vec![Number::ZERO; game.periods()]),
            (None, Good::Storable) => {
                return Err(Error::new(
                    "the divisible model needs linear storage and no ordering cost",
                ));
            }
        };
        Ok(Self {
            game,
            demands: Demand::of_each_period(game, &floors),
            rate,
            floors,
        })
    }

    /// The price that no sale can bring the market down to in a period.
    pub fn floor(&self, period: usize) -> &Number {
        &self.floors[period]
    }

    /// The units that give their holders a value.
    pub fn enjoyed<'b>(&self, draw: &'b Draw) -> &'b Number {
        if self.game.good() == Good::Durable {
            &draw.stored
        } else {
            &draw.used
        }
    }

    /// The next price at which those who carry `stored` units out of a period, bought at `price`, break even.
    pub fn break_even(&self, period: usize, price: &Number, stored: &Number) -> Number {
        match self.game.good() {
            Good::Storable => self.game.carried(price, &self.rate),
            Good::Durable => (price - self.demands[period].price_of(stored)) / self.game.discount(),
        }
    }

    fn storable_bids<'b>(
        &'b self,
        period: usize,
        later: impl Iterator<Item = &'b Stretch>,
    ) -> Vec<Bid<'b>> {
        let to_use = self.demands[period].0.iter().map(|step| Bid {
            price: step.value.clone(),
            up_to: &step.units,
            slope: None,
        });
        let to_store = later
            .map(|stretch| Bid {
                price: &stretch.price * self.game.discount() - &self.rate,
                up_to: &stretch.to,
                slope: Some(&stretch.slope),
            })
            .take_while(|bid| bid.price > self.floors[period]);
        // A market that is indifferent uses before it stores, which suits the retailer.
        to_use
            .merge_by(to_store, |now, later| now.price >= later.price)
            .collect()
    }

    fn durable_bids<'b>(
        &'b self,
        period: usize,
        later: impl Iterator<Item = &'b Stretch>,
    ) -> Vec<Bid<'b>> {
        static NOTHING: Number = Number::ZERO;
        let (mut rents, mut later) = (self.demands[period].0.iter().peekable(), later.peekable());
        let next = || {
            let (rent, resale) = (rents.peek().copied(), later.peek().copied());
            let up_to = rent
                .map(|step| &step.units)
                .into_iter()
                .chain(resale.map(|stretch| &stretch.to))
                .min()?;
            rents.next_if(|step| step.units == *up_to);
            later.next_if(|stretch| stretch.to == *up_to);
            let (next_price, slope) = resale.map_or((&NOTHING, &NOTHING), |stretch| {
                (&stretch.price, &stretch.slope)
            });
            let price =
                next_price * self.game.discount() + rent.map_or(&NOTHING, |step| &step.value);
            Some(Bid {
                price,
                up_to,
                slope: Some(slope),
            })
        };
        std::iter::from_fn(next).collect()
    }

    /// A period's treads above its floor, by falling price. `later` is the next period's rule.
    pub fn treads(&self, period: usize, later: Option<&Rule>) -> Vec<Tread> {
        let later = later
            .into_iter()
            .flat_map(|rule| &rule.stretches)
            .filter(|stretch| stretch.from < stretch.to);
        let bids = match self.game.good() {
            Good::Storable => self.storable_bids(period, later),
            Good::Durable => self.durable_bids(period, later),
        };
        let bids = bids.into_iter().coalesce(|first, second| {
            if (&first.price, first.slope) == (&second.price, second.slope) {
                Ok(second)
            } else {
                Err((first, second))
            }
        });
        let (mut used, mut stored, mut loss) = (&Number::ZERO, &Number::ZERO, Number::ZERO);
        let tread = |Bid {
                         price,
                         up_to,
                         slope,
                     }| {
            let (from, stored_before, loss_before) = (used + stored, stored.clone(), loss.clone());
            match slope {
                Some(slope) => {
                    loss += slope * (up_to - stored);
                    stored = up_to;
                }
                None => used = up_to,
            }
            Tread {
                from,
                to: used + stored,
                margin: self.game.margin(period, &price),
                price,
                used: used.clone(),
                stored: stored_before,
                loss: loss_before,
                slope: slope.cloned().unwrap_or_default(),
            }
        };
        bids.map(tread).collect()
    }
}
