//! The paper's dynamic program (Algorithm 1), kept plain, with its tables for teaching.

use super::ladder::storage_until;
use crate::{Error, Game, Good, Number};

/// The most entries × choices that a trace may hold.
const MAX_TRIALS: u64 = 5_000_000;

/// The prices that cost a buyer as much as the value v of period t, with storage: v + c·(r − t) in period r.
/// Under a discount it bends upwards, as p becomes (p + c)/d in the next period.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Contour {
    /// The row of the value, from 0.
    pub row: usize,
    /// The period of the value, from 0.
    pub period: usize,
    /// The value.
    pub value: Number,
    /// Contours are ordered by level: v − c·t, with t counted from 1. Under a discount it is the present value
    /// of v, less that of storing a unit from the first period until then.
    pub level: Number,
}

/// One member of a feasible set, and what choosing it earns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trial {
    /// An index into [`Trace::contours`], or `None` for the dummy contour above all others.
    pub contour: Option<usize>,
    /// The contour's price in this period; the dummy has none.
    pub price: Option<Number>,
    /// Units sold at that price.
    pub units: u64,
    /// The most that later periods earn under this contour.
    pub later: Number,
    /// Profit in this period, plus `later`.
    pub total: Number,
}

/// R(t, γ): the most that can be earned from a period on, under a ceiling.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The lowest contour used so far, as in [`Trial::contour`].
    pub ceiling: Option<usize>,
    /// The ceiling itself, then this period's contours that lie no higher, from the top.
    pub feasible: Vec<Trial>,
    /// The best member of `feasible`; the highest, where several tie.
    pub choice: Trial,
}

/// The tables of the paper's program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trace {
    /// A contour for each value above the production cost, from the highest level down.
    pub contours: Vec<Contour>,
    /// For each period, an entry for the dummy ceiling and for each contour of an earlier period.
    pub tables: Vec<Vec<Entry>>,
    /// For each period, the index in its table of the entry on the optimal path.
    pub path: Vec<usize>,
    /// The optimal prices.
    pub prices: Vec<Option<Number>>,
}

/// Runs the paper's program and keeps its tables. It needs a storable good, linear storage, a production cost
/// that rises no faster than that, and a game of modest size.
///
/// ```
/// let trace = stockpile::preannounced::trace(&stockpile::examples::two_buyers())?;
/// assert_eq!(trace.tables[0][0].choice.total.to_string(), "32");
/// # Ok::<(), stockpile::Error>(())
/// ```
pub fn trace(game: &Game) -> Result<Trace, Error> {
    let rate = require_linear(game)?;
    let contours = game.value_count() as u64;
    if (contours + 1) * (contours + game.periods() as u64) > 2 * MAX_TRIALS {
        return Err(Error::new(
            "the game is too large for a trace of the program",
        ));
    }
    Ok(run(game, rate, true))
}

/// Without `keep`, only the prices of the result are filled in.
pub(super) fn run(game: &Game, rate: &Number, keep: bool) -> Trace {
    // The paper counts periods from 1, which lowers every level alike.
    let offset = if game.is_discounted() {
        &Number::ZERO
    } else {
        rate
    };
    let stored: Vec<Number> = storage_until(game, rate)
        .map(|cost| cost + offset)
        .collect();
    let mut contours: Vec<Contour> = (game
        .values()
        .filter(|entry| entry.2 > game.production_cost_in(entry.1)))
    .map(|(row, period, value)| Contour {
        row,
        period,
        value: value.clone(),
        level: game.present_value(period, value) - &stored[period],
    })
    .collect();
    tiny_sort::stable::sort_by(&mut contours, |a, b| {
        b.level.cmp(&a.level).then(a.period.cmp(&b.period))
    });
    let slot = |contour: Option<usize>| contour.map_or(0, |index| index + 1);

    let mut later = vec![Number::ZERO; contours.len() + 1];
    let mut tables = vec![Vec::new(); game.periods()];
    for period in (0..game.periods()).rev() {
        let own: Vec<usize> = (0..contours.len())
            .filter(|&index| contours[index].period == period)
            .collect();
        let trial = |contour: Option<usize>| {
            let price = contour.map(|index| {
                game.weights()
                    .posted(period, &contours[index].level + &stored[period])
            });
            let buying = own
                .iter()
                .map(|&index| &contours[index])
                .filter(|own| price.as_ref().is_some_and(|price| own.value >= *price));
            let units = buying.map(|own| game.count(own.row)).sum();
            let now = price.as_ref().map_or(Number::ZERO, |price| {
                game.margin(period, price).times(units)
            });
            Trial {
                contour,
                price,
                units,
                total: now + &later[slot(contour)],
                later: later[slot(contour)].clone(),
            }
        };
        let earlier = (0..contours.len())
            .filter(|&index| contours[index].period < period)
            .map(Some);
        for ceiling in std::iter::once(None).chain(earlier) {
            let lower = own.iter().filter(|&&index| {
                ceiling.is_none_or(|top| contours[index].level <= contours[top].level)
            });
            let feasible: Vec<Trial> = std::iter::once(ceiling)
                .chain(lower.copied().map(Some))
                .map(trial)
                .collect();
            let choice = feasible.iter().fold(&feasible[0], |best, next| {
                if next.total > best.total { next } else { best }
            });
            tables[period].push(Entry {
                ceiling,
                choice: choice.clone(),
                feasible: if keep { feasible } else { Vec::new() },
            });
        }
        tables[period]
            .iter()
            .for_each(|entry| later[slot(entry.ceiling)] = entry.choice.total.clone());
    }

    let (mut path, mut prices, mut ceiling) = (Vec::new(), Vec::new(), None);
    for table in &tables {
        let index = table.partition_point(|entry| entry.ceiling < ceiling);
        let choice = &table[index].choice;
        path.push(index);
        prices.push(choice.price.clone().filter(|_| choice.units > 0));
        ceiling = choice.contour;
    }
    Trace {
        contours,
        tables,
        path,
        prices,
    }
}

/// The storage rate, if the program over contours applies to the game.
#[doc(hidden)]
pub fn require_linear(game: &Game) -> Result<&Number, Error> {
    let cause = match game.linear_rate() {
        _ if game.is_smooth() => {
            "contours run through the values of whole buyers, and this market is smooth"
        }
        Some(rate) if !cost_outruns_storage(game, rate) => return Ok(rate),
        Some(_) => {
            "the program over contours needs a production cost that rises no faster than storage"
        }
        None if game.good() == Good::Durable => {
            "contours are for a storable good, and this one is durable"
        }
        None => "contours need a linear storage cost and no ordering cost",
    };
    Err(Error::new(cause))
}

/// Whether it is ever cheaper to make a unit early and store it at `rate`.
pub(super) fn cost_outruns_storage(game: &Game, rate: &Number) -> bool {
    let costs = &game.costs().production;
    costs
        .windows(2)
        .any(|pair| pair[1] > game.carried(&pair[0], rate))
}
