//! Checks the equilibrium of a smooth market, in floats, from the demand lines alone.
//!
//! At both ends and the middle of each range of stock, and at each state of play, the market must clear at the claimed
//! price, the claimed profit must add up, and no sale on the whole of the market's curve may earn more.
//! Along the play, holders must break even and the totals must be those claimed.

mod market;

pub(crate) use market::{Point, Sale};

use super::tally::{Stop, Tally};
use super::{Check, Form};
use crate::model::meter::{Halt, Meter};
use crate::{Game, Good, LimitKind, Number};
use market::{BLUR, Period, Range, Rule, Segment};

/// The cost of a segment of the curve, or of a range of the rule.
const SEGMENT_STEPS: u64 = 100;
/// All misses together may be this share of the profit.
const NINE_DIGITS: f64 = 1e-9;
/// One miss may be this share of the largest sum of money in its period.
const ONE_MISS: f64 = 1e-11;

#[derive(Clone)]
pub(crate) struct Claim {
    /// Each period's ranges, by rising stock. The first period needs only that of no stock.
    pub rules: Vec<Vec<Range>>,
    /// Each period's sales in play, with their chances.
    pub path: Vec<Vec<(f64, Sale)>>,
    pub profit: f64,
    pub surplus: f64,
}

/// The largest miss in a period.
struct Misses {
    period: usize,
    allowed: f64,
    largest: f64,
}

impl Misses {
    fn note(&mut self, miss: f64, stock: f64, flaw: &str) -> Result<(), Stop> {
        if miss.is_nan() || miss > self.allowed {
            return Err(Stop::Flaw(format!(
                "In period {}, at a stock of {stock:.6}, {flaw}.",
                self.period + 1
            )));
        }
        self.largest = self.largest.max(miss);
        Ok(())
    }
}

fn check_rule(
    period: &Period,
    rule: Rule,
    misses: &mut Misses,
    meter: &mut Meter,
) -> Result<(), Stop> {
    let curve = period.curve();
    let mut last = rule.0.first().map_or(Point::default(), |range| range[0]);
    let top = last.sale.price.max(period.highest);
    misses.note(last.sale.stock * top, 0.0, "the rule has no sale")?;
    meter.spend(SEGMENT_STEPS * (curve.len() + rule.0.len()) as u64)?;
    let mut bests = Vec::new();
    period.bests(
        &curve,
        &rule
            .0
            .iter()
            .flatten()
            .map(|point| point.sale.stock)
            .collect::<Vec<_>>(),
        &mut bests,
    );
    for (range, bests) in rule.0.iter().zip(bests.chunks(3)) {
        let [start, middle, end] = range.map(|point| point.sale);
        misses.note(
            (start.stock - last.sale.stock)
                .abs()
                .max(start.stock - end.stock)
                * top,
            start.stock,
            "the ranges do not meet",
        )?;
        misses.note(
            (start.price + end.price - 2.0 * middle.price).abs() * period.mass,
            middle.stock,
            "the price is not linear",
        )?;
        for (Point { sale, profit }, best) in range.iter().zip(bests) {
            misses.note(period.excess(sale), sale.stock, "the market does not clear")?;
            misses.note(
                (period.profit(sale) - profit).abs(),
                sale.stock,
                "the profit does not add up",
            )?;
            misses.note(best - profit, sale.stock, "another sale earns more")?;
        }
        last = range[2];
    }
    // Past its last range a rule stands for a price of 0, and for no more profit than at its end.
    let beyond = curve
        .iter()
        .filter(|segment| segment.ends[1].in_hand > last.sale.stock && misses.period > 0);
    let unpriced = beyond.map(
        |Segment {
             ends: [start, end], ..
         }| start.price * (end.in_hand - last.sale.stock),
    );
    misses.note(
        unpriced.fold(0.0, f64::max),
        last.sale.stock,
        "the rule ends too soon",
    )
}

fn mean(draws: &[(f64, Sale)], amount: impl Fn(&Sale) -> f64) -> f64 {
    draws
        .iter()
        .map(|(chance, sale)| chance * amount(sale))
        .sum()
}

fn run(game: &Game, claim: &Claim, tally: &mut Tally, meter: &mut Meter) -> Result<(), Stop> {
    let mass = game
        .lines()
        .iter()
        .map(|line| line.buyers.to_f64())
        .fold(0.0, f64::max);
    let (mut weight, [mut missed, mut profit, mut surplus]) = (1.0, [0.0; 3]);
    for (index, line) in game.lines().iter().enumerate() {
        let rule_of = |period: usize| Rule(claim.rules.get(period).map_or(&[], Vec::as_slice));
        let draws_of = |period: usize| claim.path.get(period).map_or(&[][..], Vec::as_slice);
        let period = Period {
            is_durable: game.good() == Good::Durable,
            highest: line.highest.to_f64(),
            lowest: line.lowest.to_f64(),
            buyers: line.buyers.to_f64(),
            cost: game.production_cost_in(index).to_f64(),
            storage: game.storage().cost(1).to_f64(),
            discount: game.discount().to_f64(),
            later: rule_of(index + 1),
            mass,
        };
        let (rule, draws, next) = (rule_of(index), draws_of(index), draws_of(index + 1));
        let top = period.highest + period.later.price(0.0) + period.cost + period.storage;
        let money = top
            * rule
                .0
                .last()
                .map_or(mass, |last| last[2].sale.in_hand.max(mass))
            + rule.profit(0.0);
        let misses = &mut Misses {
            period: index,
            allowed: ONE_MISS * money,
            largest: 0.0,
        };
        check_rule(&period, rule, misses, meter)?;
        for (_, sale) in draws {
            misses.note(
                period.excess(sale),
                sale.stock,
                "the market does not clear in play",
            )?;
            misses.note(
                (rule.profit(sale.stock) - period.profit(sale)).abs(),
                sale.stock,
                "play leaves the rule",
            )?;
        }
        let (stored, owed) = (
            mean(draws, |sale| sale.stored),
            mean(draws, |sale| period.owed(sale)),
        );
        misses.note(
            (mean(draws, |_| 1.0) - 1.0).abs() * money,
            stored,
            "the chances do not add up",
        )?;
        if !next.is_empty() {
            misses.note(
                (mean(next, |sale| sale.stock) - stored).abs() * top,
                stored,
                "play loses stock",
            )?;
            let fetched = period.discount * mean(next, |sale| sale.stock * sale.price);
            misses.note(
                (fetched - owed).abs(),
                stored,
                "the holders do not break even",
            )?;
        }

        missed += weight * misses.largest;
        profit += weight * mean(draws, |sale| period.earned(sale));
        surplus += weight * mean(draws, |sale| period.surplus(sale));
        weight *= period.discount;
        tally.states += rule.0.len() as u64;
    }

    let blur = BLUR * game.total_value().to_f64();
    let is_near = |miss: f64, total: f64| miss.abs() <= NINE_DIGITS * total + blur;
    if !(is_near(missed, profit)
        && is_near(profit - claim.profit, profit)
        && is_near(surplus - claim.surplus, surplus))
    {
        return Err(Stop::Flaw(
            "The totals are not good to nine digits.".to_owned(),
        ));
    }
    tally.gain = Number::of_float(missed + blur).rounded_up(1);
    tally.allowed = tally.gain.clone();
    Ok(())
}

pub(crate) fn check(game: &Game, claim: &Claim, meter: &mut Meter) -> Check {
    let mut tally = Tally::default();
    let ended = run(game, claim, &mut tally, meter);
    Check {
        form: Form::Smooth,
        ..super::conclude(ended, tally)
    }
}

/// Stops a solver whose rounded result is not confirmed.
pub(crate) fn confirm(game: &Game, claim: &Claim, meter: &mut Meter) -> Result<(), Halt> {
    run(game, claim, &mut Tally::default(), meter).map_err(|stop| match stop {
        Stop::Limit(halt) => halt,
        Stop::Flaw(flaw) => Halt::new(
            LimitKind::Method,
            format!("The checker could not confirm the rounded result. {flaw}"),
        ),
    })
}
