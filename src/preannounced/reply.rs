//! The buyers' best reply to announced prices.
//!
//! Among equally good schedules a buyer takes the one that earns the retailer most, then the one
//! with least storage, then the one that uses most.

use std::cmp::Reverse;

use crate::model::amount::check_amount;
use crate::model::buyer::Buyer;
use crate::{Error, Game, Good, Move, Number, Outcome, Place, Schedule};

/// The most steps that one reply of all buyers may take.
pub(crate) const MAX_REPLY_STEPS: f64 = 5e7;

pub(crate) fn check_prices(game: &Game, prices: &[Option<Number>]) -> Result<(), Error> {
    if prices.len() != game.periods() {
        let cause = format!(
            "the game has {} periods, but there are {} prices",
            game.periods(),
            prices.len()
        );
        return Err(Error::in_field("prices", cause));
    }
    for (period, price) in prices.iter().enumerate() {
        let checked = price
            .as_ref()
            .filter(|price| price.is_negative())
            .map_or(Ok(()), |price| check_amount(price, "prices"));
        checked
            .map_err(|error| error.at(Place::Field(format!("price of period {}", period + 1))))?;
    }
    Ok(())
}

/// What the buyers do when they know all prices. A period whose price is `None` has no sales.
///
/// ```
/// use stockpile::{examples, preannounced};
/// let outcome = preannounced::best_reply(&examples::two_buyers(), &[Some(10.into()), Some(15.into())])?;
/// assert_eq!(outcome.stored, [1, 0]);
/// # Ok::<(), stockpile::Error>(())
/// ```
pub fn best_reply(game: &Game, prices: &[Option<Number>]) -> Result<Outcome, Error> {
    game.require_rows()?;
    check_prices(game, prices)?;
    let too_large = || Error::new("the buyers' schedules are too large to work out");
    match effective_rate(game) {
        Some(rate) if stored_periods(game, &sources(game, rate, prices)) > MAX_REPLY_STEPS => {
            Err(too_large())
        }
        Some(rate) => Ok(linear(game, rate, prices)),
        None if steps(game) > MAX_REPLY_STEPS => Err(too_large()),
        None => Ok(general(game, prices)),
    }
}

/// The storage rate, if costs are linear over every stock that a buyer may hold.
pub(super) fn effective_rate(game: &Game) -> Option<&Number> {
    let later = |row| {
        game.row_values(row)
            .iter()
            .filter(|entry| entry.0 > 0)
            .count()
    };
    let most = || {
        (0..Buyer::distinct(game))
            .map(|row| Buyer::rows(game, row).map(later).sum())
            .max()
            .unwrap_or(0)
    };
    game.linear_rate()
        .or_else(|| game.costs().linear_rate(most()))
}

/// The cheapest way to have a unit in some period, under linear storage.
#[derive(Clone)]
struct Source {
    period: usize,
    /// What a unit from there earns the retailer.
    margin: Number,
    /// What it has cost the buyer by now, in this period's money.
    with_storage: Number,
}

fn sources(game: &Game, rate: &Number, prices: &[Option<Number>]) -> Vec<Option<Source>> {
    let mut cheapest: Option<Source> = None;
    let next = |(period, price): (usize, &Option<Number>)| {
        if let Some(source) = &mut cheapest {
            source.with_storage = game.carried(&source.with_storage, rate);
        }
        if let Some(price) = price {
            let margin = game.margin(period, price);
            if cheapest
                .as_ref()
                .is_none_or(|old| (price, &old.margin) <= (&old.with_storage, &margin))
            {
                cheapest = Some(Source {
                    period,
                    margin,
                    with_storage: price.clone(),
                });
            }
        }
        cheapest.clone()
    };
    prices.iter().enumerate().map(next).collect()
}

/// A bound on the periods, over all buyers, in which one carries stock.
fn stored_periods(game: &Game, sources: &[Option<Source>]) -> f64 {
    let waits = game
        .values()
        .filter_map(|(_, period, _)| Some((period - sources[period].as_ref()?.period) as f64));
    waits
        .sum::<f64>()
        .min(Buyer::distinct(game) as f64 * game.periods() as f64)
}

/// With linear storage each unit is a decision of its own.
pub(super) fn linear(game: &Game, rate: &Number, prices: &[Option<Number>]) -> Outcome {
    let sources = sources(game, rate, prices);
    let purchase = |(period, value): &(usize, Number)| {
        let source = sources[*period].as_ref()?;
        let order = value
            .cmp(&source.with_storage)
            .then_with(|| source.margin.cmp(&Number::ZERO));
        order
            .then(source.period.cmp(period))
            .is_ge()
            .then_some((source.period, *period))
    };
    let mut units: Vec<(usize, usize)> = Vec::new();
    let schedule = |row| {
        units.clear();
        Buyer::rows(game, row)
            .for_each(|row| units.extend(game.row_values(row).iter().filter_map(purchase)));
        tiny_sort::unstable::sort(&mut units);
        let mut moves = Vec::with_capacity(units.len());
        for order in units.chunk_by(|a, b| a.0 == b.0) {
            let (first, mut waiting) = (order[0].0, order);
            for period in first..=order[order.len() - 1].1 {
                let used = waiting.partition_point(|unit| unit.1 == period);
                waiting = &waiting[used..];
                let bought = if period == first { order.len() } else { 0 };
                moves.push((
                    period,
                    Move {
                        bought: bought as u32,
                        used: used as u32,
                        stock: waiting.len() as u32,
                    },
                ));
            }
        }
        Schedule::new(row, game.count(row), moves)
    };
    Outcome::tally(
        game,
        prices,
        (0..Buyer::distinct(game)).map(schedule).collect(),
    )
}

/// A bound on the steps of one reply of all buyers under general costs.
pub(crate) fn steps(game: &Game) -> f64 {
    if game.good() == Good::Durable {
        return 4.0 * game.rows() as f64 * game.periods() as f64;
    }
    let of_buyer = |row| {
        let units = Buyer::rows(game, row)
            .map(|row| game.row_values(row).len())
            .sum::<usize>() as f64;
        (units + 1.0) * (units + game.periods() as f64)
    };
    (0..Buyer::distinct(game)).map(of_buyer).sum()
}

/// A buyer of a durable good only chooses when to buy, if ever.
fn durable(game: &Game, prices: &[Option<Number>]) -> Outcome {
    let offer = |(period, cost): (usize, Number)| {
        let price = game.weights().scaled(period, prices[period].as_ref()?);
        let margin = &price - cost;
        Some(Offer { price, margin })
    };
    let offers: Vec<_> = game
        .scaled_costs()
        .into_iter()
        .enumerate()
        .map(offer)
        .collect();
    let schedule = |row| {
        let last = game.last_wanted(row);
        let purchase = |(period, worth): (usize, Number)| {
            let Offer { price, margin } = offers[period].as_ref()?;
            let carried = last?.checked_sub(period)?;
            Some((worth - price, margin, Reverse(carried), Some(period)))
        };
        // These rank as a `Merit` does: of two purchases that tie, the later is carried for fewer periods.
        let never = (Number::ZERO, &Number::ZERO, Reverse(0), None);
        let (.., period) = game
            .lifetime_values(row)
            .filter_map(purchase)
            .fold(never, Ord::max);
        Schedule::of_purchase(game, row, game.count(row), period)
    };
    Outcome::tally(game, prices, (0..game.rows()).map(schedule).collect())
}

/// The reply in any game.
pub(super) fn general(game: &Game, prices: &[Option<Number>]) -> Outcome {
    if game.good() == Good::Durable {
        return durable(game, prices);
    }
    let schedule = |buyer: Buyer| {
        Schedule::new(
            buyer.row,
            buyer.count,
            plan(game, &buyer, prices).into_iter().enumerate(),
        )
    };
    Outcome::tally(game, prices, Buyer::all(game).map(schedule).collect())
}

/// How a buyer ranks the rest of a schedule: by these fields in turn, more being better.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    surplus: Number,
    profit: Number,
    less_stored: i64,
    used: u64,
}

/// A period's price, and what a unit sold at it earns the retailer, in present values or in scaled money.
struct Offer {
    price: Number,
    margin: Number,
}

impl Merit {
    fn after(&self, gain: Number, used: u32, stock: u32) -> Self {
        Self {
            surplus: gain + &self.surplus,
            profit: self.profit.clone(),
            less_stored: self.less_stored - i64::from(stock),
            used: self.used + u64::from(used),
        }
    }

    fn after_buying(&self, units: i64, Offer { price, margin }: &Offer) -> Self {
        let units = Number::from(units);
        Self {
            surplus: &self.surplus - price * &units,
            profit: &self.profit + margin * units,
            ..*self
        }
    }
}

/// A buyer's best move in each period.
pub(crate) fn plan(game: &Game, buyer: &Buyer, prices: &[Option<Number>]) -> Vec<Move> {
    let follow = |last: &mut Move, moves: Vec<Move>| {
        *last = moves[last.stock as usize];
        Some(*last)
    };
    policy(game, buyer, prices)
        .into_iter()
        .scan(Move::default(), follow)
        .collect()
}

/// Her best move by period and stock held, by dynamic programming.
pub(crate) fn policy(game: &Game, buyer: &Buyer, prices: &[Option<Number>]) -> Vec<Vec<Move>> {
    let best_moves = if buyer.good == Good::Storable {
        by_units_in_hand
    } else {
        by_every_move
    };
    let mut later = vec![Merit::default()];
    let mut policy: Vec<Vec<Move>> = vec![Vec::new(); prices.len()];
    for (period, price) in prices.iter().enumerate().rev() {
        let offer = price.as_ref().map(|price| Offer {
            price: game.present_value(period, price),
            margin: game.margin(period, price),
        });
        (later, policy[period]) = best_moves(buyer, period, offer.as_ref(), &later);
    }
    policy
}

/// For each stock held, the merit of her best move, and that move. `later` has the merit of each stock that she may carry.
fn by_every_move(
    buyer: &Buyer,
    period: usize,
    offer: Option<&Offer>,
    later: &[Merit],
) -> (Vec<Merit>, Vec<Move>) {
    let rated = |step: Move| {
        let merit =
            later[step.stock as usize].after(buyer.gain(period, step), step.used, step.stock);
        let merit = if step.bought > 0 {
            merit.after_buying(step.bought.into(), offer?)
        } else {
            merit
        };
        Some((merit, step))
    };
    let best = |held: u32| {
        buyer
            .moves(period, held)
            .filter_map(rated)
            .max_by(|a, b| a.0.cmp(&b.0))
    };
    (0..=buyer.cap_before(period)).filter_map(best).unzip()
}

/// The same for a storable good, without trying each of a large buyer's many moves.
fn by_units_in_hand(
    buyer: &Buyer,
    period: usize,
    offer: Option<&Offer>,
    later: &[Merit],
) -> (Vec<Merit>, Vec<Move>) {
    // The best split of each number of units in hand between use and stock.
    let (wanted, cap) = (buyer.wanted(period), buyer.cap(period));
    let split = |in_hand: u32| {
        let merit = |used: u32| {
            let stock = in_hand - used;
            (
                later[stock as usize].after(buyer.net_value(period, used, stock), used, stock),
                used,
            )
        };
        (in_hand.saturating_sub(cap)..=in_hand.min(wanted))
            .map(merit)
            .max()
            .unwrap_or_default()
    };
    let splits: Vec<(Merit, u32)> = (0..=wanted + cap).map(split).collect();
    let mut now: Vec<(Merit, u32)> = splits
        .iter()
        .zip(0..)
        .map(|(split, held)| (split.0.clone(), held))
        .collect();
    if let Some(offer) = offer {
        let mut best_refill: Option<(Merit, u32)> = None;
        for held in (0..wanted + cap).rev() {
            let refill = splits[held as usize + 1]
                .0
                .after_buying(i64::from(held) + 1, offer);
            let (merit, in_hand) = best_refill.insert(
                best_refill
                    .clone()
                    .into_iter()
                    .fold((refill, held + 1), Ord::max),
            );
            let mut buying = merit.after_buying(-i64::from(held), offer);
            buying.surplus -= buyer.ordering_cost(period);
            if buying > now[held as usize].0 {
                now[held as usize] = (buying, *in_hand);
            }
        }
    }
    let step = |(&(_, in_hand), held): (&(Merit, u32), u32)| {
        let used = splits[in_hand as usize].1;
        Move {
            bought: in_hand - held,
            used,
            stock: in_hand - used,
        }
    };
    let moves = now.iter().zip(0..).map(step).collect();
    (now.into_iter().map(|entry| entry.0).collect(), moves)
}
