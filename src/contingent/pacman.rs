//! The profile of Theorem 4.2, for games in which each buyer wants one unit and nothing else costs money.
//!
//! The retailer plays *pacman*: it posts the highest value of any buyer still waiting. Buyers play
//! *get it while you can*: they buy as soon as the price is within their value. Whether that is an
//! equilibrium depends on the game; [`strategy`] writes it out for [`crate::verify::check`].
//!
//! ```
//! use stockpile::{contingent::pacman, examples};
//! let run = pacman::play(&examples::generate("log-n", &[("n", 10.into())])?)?;
//! assert_eq!(run.revenue.to_string(), "5111");
//! # Ok::<(), stockpile::Error>(())
//! ```

use serde::{Deserialize, Serialize};

use super::estimate::{self, Method};
use super::states::StateSpace;
use super::strategy::{Plan, Reply, Strategy};
use crate::model::meter::Meter;
use crate::{Error, Expected, Game, Market, Move, Number, Options, Outcome};

/// A rule for the retailer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Retailer {
    /// Posts the highest value of any waiting buyer.
    Pacman,
    /// Posts the lowest, and so sells to all at once.
    Clearance,
}

impl Retailer {
    fn price<'a>(self, waiting: impl Iterator<Item = &'a Number>) -> Option<&'a Number> {
        if self == Self::Pacman {
            waiting.max()
        } else {
            waiting.min()
        }
    }
}

/// One period of a run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Round {
    /// The price posted.
    pub price: Number,
    /// Units sold.
    pub sales: u64,
    /// Buyers whose period has passed without a purchase, up to the end of this one.
    pub expired: u64,
    /// Revenue up to the end of this period.
    pub revenue: Number,
}

/// Pacman, played out.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Run {
    /// The periods until no buyer is left waiting.
    pub rounds: Vec<Round>,
    /// The whole revenue.
    pub revenue: Number,
}

/// A buyer's period and value.
type Want = (usize, Number);

fn wants(game: &Game) -> Result<Vec<&Want>, Error> {
    wants_of(game, 0..game.rows())
}

fn wants_of(game: &Game, rows: impl Iterator<Item = usize>) -> Result<Vec<&Want>, Error> {
    let free = game.costs().are_zero();
    let want = |row| {
        game.row_values(row)
            .first()
            .filter(|_| game.row_values(row).len() == 1 && game.count(row) == 1)
    };
    let wants = rows
        .map(want)
        .collect::<Option<Vec<_>>>()
        .filter(|_| free && game.market() == Market::Multi);
    wants.ok_or_else(|| {
        Error::new("pacman needs many buyers with one value each, no counts and no costs")
    })
}

/// Plays pacman against get-it-while-you-can, period by period.
pub fn play(game: &Game) -> Result<Run, Error> {
    Ok(run(wants(game)?, None))
}

/// What follows if one buyer lets the offer pass that she would have taken.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Waiting {
    /// The period of that offer, from 0.
    pub period: usize,
    /// The whole run if pacman goes on, and so holds its price for as long as she can buy.
    pub held: Run,
    /// The whole run if the next period has the price that it would have had anyway, if there is one.
    pub cut: Option<Run>,
}

/// Lets the buyer of `row` wait. `None` if pacman does not fit the game, or never sells to her.
///
/// ```
/// use stockpile::{contingent::pacman, examples};
/// let top = pacman::if_she_waits(&examples::generate("log-n", &[("n", 4.into())])?, 14).unwrap();
/// assert_eq!((top.held.revenue, top.cut.unwrap().revenue), (28.into(), 25.into()));
/// # Ok::<(), stockpile::Error>(())
/// ```
pub fn if_she_waits(game: &Game, row: usize) -> Option<Waiting> {
    let wanting = (0..game.rows()).filter(|&row| !game.row_values(row).is_empty());
    let wants = wants_of(game, wanting.clone()).ok()?;
    let buyer = wants[{ wanting }.position(|other| other == row)?];
    let planned = run(wants.clone(), None).rounds;
    let period = planned
        .iter()
        .take(buyer.0 + 1)
        .position(|round| round.price <= buyer.1)?;
    let after = |next_price| {
        run(
            wants.clone(),
            Some(Deviation {
                buyer,
                period,
                next_price,
            }),
        )
    };
    Some(Waiting {
        period,
        held: after(None),
        cut: planned
            .get(period + 1)
            .map(|round| after(Some(&round.price))),
    })
}

/// A buyer who waits in one period. After the next, both sides are back at their rules.
#[derive(Clone, Copy)]
struct Deviation<'a> {
    buyer: &'a Want,
    period: usize,
    /// The next period's price, if the retailer leaves its rule there.
    next_price: Option<&'a Number>,
}

fn run(mut waiting: Vec<&Want>, deviation: Option<Deviation>) -> Run {
    let (mut run, mut expired) = (Run::default(), 0);
    while let Some(highest) = Retailer::Pacman.price(waiting.iter().map(|want| &want.1)) {
        let ago =
            |periods| deviation.filter(|deviation| run.rounds.len() == deviation.period + periods);
        let price = ago(1)
            .and_then(|deviation| deviation.next_price)
            .unwrap_or(highest)
            .clone();
        let waits =
            |want: &Want| ago(0).is_some_and(|deviation| std::ptr::eq(deviation.buyer, want));
        let before = waiting.len();
        waiting.retain(|want| want.1 < price || waits(want));
        let (sales, unserved) = ((before - waiting.len()) as u64, waiting.len());
        waiting.retain(|want| want.0 > run.rounds.len());
        expired += (unserved - waiting.len()) as u64;
        run.revenue += price.times(sales);
        run.rounds.push(Round {
            price,
            sales,
            expired,
            revenue: run.revenue.clone(),
        });
    }
    run
}

/// The play that Theorem 4.2 proves to be an equilibrium of a log N game.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Equilibrium {
    /// The n of the construction.
    pub blocks: u32,
    /// What happens. The buyers' schedules are left out.
    #[serde(flatten)]
    pub play: Expected,
}

/// The number of blocks, if there is one buyer a period and each block is half the last at twice the value.
fn blocks(by_period: &[&Want]) -> Option<u32> {
    let blocks = (by_period.len() + 1).ilog2();
    let mut value = by_period.first()?.1.clone();
    let mut expected = Vec::new();
    for size in (0..blocks).rev() {
        expected.extend(std::iter::repeat_n(value.clone(), 1 << size));
        value = value.times(2);
    }
    let wants = by_period.iter().map(|&want| want.clone());
    wants.eq(expected.into_iter().enumerate()).then_some(blocks)
}

/// The play of Theorem 4.2, if the game is a log N construction. Its values alone decide that: the
/// rows may come in any order, and the money in any unit.
pub fn by_theorem(game: &Game) -> Option<Equilibrium> {
    let wanting = (0..game.rows()).filter(|&row| !game.row_values(row).is_empty());
    let mut wants = wants_of(game, wanting).ok()?;
    tiny_sort::unstable::sort(&mut wants);
    let blocks = blocks(&wants)?;
    let Run { rounds, revenue } = run(wants.clone(), None);

    let zeros = vec![0; game.periods()];
    let mut outcome = Outcome {
        prices: vec![None; game.periods()],
        sales: zeros.clone(),
        used: zeros,
        profit: revenue.clone(),
        welfare: revenue.clone(),
        // Each buyer who is served pays her whole value.
        value_used: revenue.clone(),
        revenue,
        ..Outcome::default()
    };
    for (period, round) in rounds.into_iter().enumerate() {
        let served = wants
            .iter()
            .filter(|want| want.1 == round.price && want.0 >= period);
        served.for_each(|want| outcome.used[want.0] += 1);
        outcome.sales[period] = round.sales;
        outcome.prices[period] = Some(round.price);
    }
    let mut stock = 0;
    for (sold, used) in outcome.sales.iter().zip(&outcome.used) {
        stock = stock + sold - used;
        outcome.stored.push(stock);
    }
    Some(Equilibrium {
        blocks,
        play: Expected::sure(&outcome),
    })
}

/// The profile of `retailer` against get-it-while-you-can, at every state of a small game.
pub fn strategy(game: &Game, retailer: Retailer) -> Result<Strategy, Error> {
    let wants = wants(game)?;
    let admitted = estimate::admit(game, Method::Fast, &mut Meter::new(&Options::default()));
    admitted.map_err(|_| Error::new("the game has too many states to write out the profile"))?;
    let space = StateSpace::new(game);
    let (mut plans, mut later): (Vec<Plan>, Vec<Plan>) = (Vec::new(), Vec::new());
    for period in (0..game.periods()).rev() {
        let plan = |state| {
            let mut plan = plan_now(&wants, retailer, period, space.stocks(period, state));
            if let Some(next) = later.get(space.state_after(period, &plan.moves)) {
                plan.profit += &next.profit;
                plan.payoffs
                    .iter_mut()
                    .zip(&next.payoffs)
                    .for_each(|(payoff, later)| *payoff += later);
            }
            plan
        };
        let layer = (0..space.states(period)).map(plan).collect();
        plans.append(&mut std::mem::replace(&mut later, layer));
    }
    plans.append(&mut later);
    Ok(Strategy::new(game.clone(), plans))
}

/// The plan at one state, with the payoffs of its own period only.
fn plan_now(wants: &[&Want], retailer: Retailer, period: usize, stocks: Vec<u32>) -> Plan {
    let buyers = || {
        wants
            .iter()
            .zip(&stocks)
            .map(|(&want, &held)| (want, held, held == 0 && want.0 >= period))
    };
    let reply = |price: Option<&Number>| -> Vec<Move> {
        let step = |((due, value), held, waits): (&Want, u32, bool)| {
            let bought = u32::from(waits && price.is_some_and(|price| price <= value));
            let used = if *due == period { held + bought } else { 0 };
            Move {
                bought,
                used,
                stock: held + bought - used,
            }
        };
        buyers().map(step).collect()
    };
    let mut values: Vec<&Number> = buyers()
        .filter(|buyer| buyer.2)
        .map(|buyer| &buyer.0.1)
        .collect();
    tiny_sort::unstable::sort(&mut values);
    values.dedup();
    let price = retailer.price(values.iter().copied());
    let starts = [Number::ZERO]
        .into_iter()
        .chain(values.iter().copied().cloned());
    let ends = values.iter().copied().map(Some).chain([None]);
    let replies = starts
        .zip(ends)
        .map(|(from, to)| Reply {
            from,
            to: to.cloned(),
            moves: Some(reply(to)),
            mix: None,
        })
        .collect();
    let moves = reply(price);
    let paid = |step: &Move| price.map_or(Number::ZERO, |price| price.times(step.bought.into()));
    let payoffs = wants
        .iter()
        .zip(&moves)
        .map(|(want, step)| want.1.times(step.used.into()) - paid(step))
        .collect();
    Plan {
        period,
        price: price.cloned(),
        profit: moves.iter().map(paid).sum(),
        payoffs,
        moves,
        mix: None,
        replies,
        stocks,
    }
}
