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

use super::cutoffs::{self, Offer};
use super::strategy::Strategy;
use crate::{Error, Expected, Game, Market, Number, Outcome};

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
    game.require_rows()?;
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
        Error::new("pacman needs many buyers with one value each for a storable good, and no counts, costs or discount")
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
    cutoffs::strategy(game, |period, stocks| {
        let waiting =
            (0..wants.len()).filter(|&buyer| stocks[buyer] == 0 && wants[buyer].0 >= period);
        let mut cutoffs: Vec<(usize, Number)> = waiting
            .map(|buyer| (buyer, wants[buyer].1.clone()))
            .collect();
        tiny_sort::stable::sort_by(&mut cutoffs, |a, b| b.1.cmp(&a.1));
        let price = retailer.price(cutoffs.iter().map(|entry| &entry.1));
        Offer {
            sales: cutoffs.partition_point(|entry| Some(&entry.1) >= price),
            cutoffs,
        }
    })
}
