//! Checks a market of price takers: the market clears, storing breaks even, and no other sale pays.
//!
//! Every condition is linear between the corners of the functions, so the corners settle it. A sale
//! at the production cost or below is not tried: it earns nothing now, and the profit to come never
//! rises with the stock. A durable unit is never used up, so the whole market for it is one for holding stock.

use std::collections::{BTreeMap, BTreeSet};

use super::tally::{Stop, Tally};
use crate::model::meter::Meter;
use crate::takers::{Draw, Play, Rule, Strategy, Stretch, Visit};
use crate::{Costs, Game, Good, Number, Shape};

/// For each machine word in its numbers, the cost of checking a corner, a rival sale, and a stretch.
const CORNER_STEPS: u64 = 50;
const SALE_STEPS: u64 = 200;
const STRETCH_STEPS: u64 = 500;
static NONE: Number = Number::ZERO;

/// The stretches that hold `stock`, by falling price.
fn holding<'a>(rule: &'a Rule, stock: &Number) -> &'a [Stretch] {
    let rest = &rule.stretches[rule
        .stretches
        .partition_point(|stretch| stretch.to < *stock)..];
    &rest[..rest.partition_point(|stretch| stretch.from <= *stock)]
}

fn loss_on(stretch: &Stretch, stock: &Number) -> Number {
    &stretch.loss + &stretch.slope * (stock - &stretch.from)
}

/// What a stock costs the retailer. Past the end of the rule it costs no more.
fn loss(rule: &Rule, stock: &Number) -> Number {
    match holding(rule, stock).first() {
        Some(stretch) => loss_on(stretch, stock),
        None => rule
            .stretches
            .last()
            .map_or(Number::ZERO, |last| loss_on(last, &last.to)),
    }
}

/// A price, and all the units that the market would take at it.
type Bid = (Number, Number);

/// What the market takes of `bids`, which are by falling price.
fn taken<'a>(bids: &'a [Bid], price: &Number) -> Between<&'a Number> {
    let units = |count: usize| bids[..count].last().map_or(&NONE, |last| &last.1);
    Between {
        least: units(bids.partition_point(|bid| bid.0 > *price)),
        most: units(bids.partition_point(|bid| bid.0 >= *price)),
    }
}

/// The price of the last of the best `units` among `bids`.
fn price_of<'a>(bids: &'a [Bid], units: &Number) -> &'a Number {
    bids.get(bids.partition_point(|bid| bid.1 < *units))
        .map_or(&NONE, |bid| &bid.0)
}

/// The bids for stock to carry out of a period with these `values`, where `later` is the next period's rule.
fn bids_to_hold(game: &Game, values: &[Bid], later: &Rule, mass: &Number) -> Vec<Bid> {
    let rate = game.storage().cost(1);
    let resale = |next: &Stretch| (&next.price * game.discount() - &rate, next.to.clone());
    let resales: Vec<Bid> = later.stretches.iter().map(resale).collect();
    if game.good() == Good::Storable {
        return resales;
    }
    let ends: BTreeSet<&Number> = values
        .iter()
        .chain(&resales)
        .map(|bid| &bid.1)
        .chain([mass])
        .collect();
    let bid = |units: &Number| {
        (
            price_of(values, units) + price_of(&resales, units),
            units.clone(),
        )
    };
    ends.into_iter()
        .filter(|units| units.is_positive())
        .map(bid)
        .collect()
}

/// The least and the most of something that the market will take at a price.
struct Between<T> {
    least: T,
    most: T,
}

struct Period<'a> {
    game: &'a Game,
    index: usize,
    /// What its money is worth in the first period.
    weight: Number,
    /// The least that a unit can have cost to make and to store. No price falls below it.
    floor: Number,
    /// By falling price.
    values: Vec<Bid>,
    holders: Vec<Bid>,
    rule: &'a Rule,
    later: &'a Rule,
    /// A price above all that anyone would pay, and above every production cost.
    out_of_reach: &'a Number,
}

impl Period<'_> {
    fn require(&self, holds: bool, stock: &Number, flaw: &str) -> Result<(), Stop> {
        let period = self.index + 1;
        let flaw = || {
            Stop::Flaw(format!(
                "In period {period} with a stock of {stock}, {flaw}."
            ))
        };
        holds.then_some(()).ok_or_else(flaw)
    }

    /// The bids for units to use up.
    fn users(&self) -> &[Bid] {
        if self.game.good() == Good::Storable {
            &self.values
        } else {
            &[]
        }
    }

    fn to_use(&self, price: &Number) -> Between<&Number> {
        taken(self.users(), price)
    }

    fn to_store(&self, price: &Number) -> Between<&Number> {
        taken(&self.holders, price)
    }

    /// What the buyers gain in this period, before they pay a price.
    fn gain(&self, used: &Number, stored: &Number) -> Number {
        let enjoyed = if self.game.good() == Good::Storable {
            used
        } else {
            stored
        };
        let (mut worth, mut counted) = (Number::ZERO, &NONE);
        for (value, units) in &self.values {
            worth += value * (units.min(enjoyed) - counted);
            counted = units.min(enjoyed);
        }
        worth - self.game.storage().cost(1) * stored
    }

    /// The next price at which those who hold `stored` units, bought at `price`, break even.
    fn break_even(&self, price: &Number, stored: &Number) -> Number {
        let rent = if self.game.good() == Good::Storable {
            &NONE
        } else {
            price_of(&self.values, stored)
        };
        (price + self.game.storage().cost(1) - rent) / self.game.discount()
    }

    fn margin(&self, price: &Number) -> Number {
        (price - self.game.production_cost_in(self.index)) * &self.weight
    }

    /// What the retailer earns from here on, beyond the next period's profit at no stock.
    fn earned(&self, price: &Number, sold: &Number, stored: &Number) -> Number {
        self.margin(price) * sold - loss(self.later, stored)
    }

    fn claimed(&self, stock: &Number) -> Number {
        &self.rule.gain - loss(self.rule, stock)
    }

    /// The stretches join up from no stock to all that is wanted above the floor, and price and profit never rise.
    fn check_shape(&self) -> Result<(), Stop> {
        let cost = &self.floor;
        let (mut reached, mut lost, mut ceiling) = (&Number::ZERO, Number::ZERO, None);
        for stretch in &self.rule.stretches {
            let Stretch {
                from, to, price, ..
            } = stretch;
            let joins = from == reached && from <= to && stretch.loss == lost;
            self.require(joins, from, "the stretches do not join up")?;
            let falls =
                ceiling.is_none_or(|ceiling| price <= ceiling) && !stretch.slope.is_negative();
            self.require(falls, from, "the price or the profit to come rises")?;
            self.require(
                price > cost,
                from,
                "the price is below what any unit can have cost",
            )?;
            (reached, lost, ceiling) = (to, loss_on(stretch, to), Some(price));
        }
        let all = self.to_use(cost).least + self.to_store(cost).least;
        self.require(
            *reached == all,
            reached,
            "the rule ends, but not where the market does",
        )?;
        let is_idle = self.rule.stretches.is_empty();
        self.require(
            !is_idle || self.rule.gain.is_zero(),
            reached,
            "a profit is claimed without a sale",
        )
    }

    /// At `stock` the market takes `used` and `stored` at `price`, and the retailer earns what it claims.
    fn check_sale(
        &self,
        stock: &Number,
        price: &Number,
        used: &Number,
        stored: &Number,
    ) -> Result<(), Stop> {
        let sold = used + stored - stock;
        self.require(!sold.is_negative(), stock, "the retailer buys stock back")?;
        let Between { least, most } = self.to_use(price);
        self.require(
            least <= used && used <= most,
            stock,
            "the market does not clear",
        )?;
        let Between { least, most } = self.to_store(price);
        self.require(least <= stored, stock, "a buyer gains by storing more")?;
        self.require(stored <= most, stock, "a buyer gains by storing less")?;
        let is_earned = self.earned(price, &sold, stored) == self.claimed(stock);
        self.require(
            is_earned,
            stock,
            "the retailer does not earn what the rule says",
        )
    }

    fn check_stretch(&self, stretch: &Stretch) -> Result<(), Stop> {
        let Stretch {
            from,
            to,
            price,
            used,
            stored,
            in_hand,
            ..
        } = stretch;
        // Stock that is passed on meets the corners of the next period too.
        let later = &self.later.stretches;
        let first = later.partition_point(|next| &next.to + used <= *from);
        let passed_on = (later[first..].iter().map(|next| &next.to + used))
            .take_while(|stock| in_hand.is_none() && stock < to);
        let all_used = Some(used + stored).filter(|stock| from < stock && stock < to);
        for stock in [from.clone(), to.clone()]
            .into_iter()
            .chain(all_used)
            .chain(passed_on)
        {
            let (used, stored) = stretch.split(in_hand.as_ref().unwrap_or(&stock));
            self.check_sale(&stock, price, &used, &stored)?;
        }
        Ok(())
    }

    /// No sale at `price`, and no way for the stock to clear at it, pays more than the rule.
    fn check_rivals(&self, price: &Number, meter: &mut Meter) -> Result<(), Stop> {
        let (used, Between { least, most }) = (self.to_use(price), self.to_store(price));
        let later = &self.later.stretches;
        let ends = later[later.partition_point(|next| next.to <= *least)..].iter();
        let ends = ends.map(|next| &next.to).take_while(|&end| end < most);
        let unbeaten = |stock: &Number, earned: Number, claimed: Number| {
            let flaw = || format!("the retailer earns more at the price {price}");
            if earned > claimed {
                self.require(false, stock, &flaw())
            } else {
                Ok(())
            }
        };

        // A sale's lead over the rule grows with the stock only where the rule falls faster than it.
        let margin = self.margin(price);
        let own = &self.rule.stretches;
        let is_peak = |&place: &usize| {
            own[place].slope <= margin && own[..place].last().is_none_or(|left| left.slope > margin)
        };
        let peaks: Vec<&Stretch> = (0..own.len())
            .filter(is_peak)
            .map(|place| &own[place])
            .collect();
        meter.spend(own.len() as u64)?;
        for stored in std::iter::once(least)
            .chain(ends)
            .chain((most > least).then_some(most))
        {
            let (in_hand, later_loss) = (used.most + stored, loss(self.later, stored));
            meter.spend(SALE_STEPS * later_loss.words())?;
            unbeaten(&in_hand, -later_loss.clone(), self.claimed(&in_hand))?;
            let height = &margin * &in_hand - later_loss - &self.rule.gain;
            for own in peaks.iter().take_while(|own| own.from <= in_hand) {
                meter.spend(CORNER_STEPS * own.loss.words())?;
                unbeaten(&own.from, &height + &own.loss, &margin * &own.from)?;
            }
        }

        let (first, last) = (used.least + least, used.most + most);
        let clearing = own[own.partition_point(|own| own.from < first)..].iter();
        for Stretch { from, .. } in clearing.take_while(|own| own.from <= last) {
            let stored = (from - used.most).max(least.clone());
            unbeaten(from, -loss(self.later, &stored), self.claimed(from))?;
        }
        Ok(())
    }

    fn check_rule(&self, tally: &mut Tally, meter: &mut Meter) -> Result<(), Stop> {
        self.check_shape()?;
        for stretch in &self.rule.stretches {
            meter.spend(STRETCH_STEPS * stretch.loss.words())?;
            self.check_stretch(stretch)?;
            tally.states += 1;
        }
        let bids = self.users().iter().chain(&self.holders);
        let mut prices: Vec<&Number> = bids
            .map(|bid| &bid.0)
            .filter(|&price| *price > self.floor)
            .collect();
        tiny_sort::unstable::sort(&mut prices);
        prices.dedup();
        tally.ranges += prices.len() as u64;
        (prices.iter()).try_for_each(|price| self.check_rivals(price, meter))
    }

    /// Every draw is one of the retailer's best, and their mean price lets storing just break even.
    fn check_visit(
        &self,
        Visit {
            stock,
            break_even,
            draws,
            ..
        }: &Visit,
    ) -> Result<(), Stop> {
        let are_chances = draws.iter().all(|draw| draw.chance.is_positive())
            && draws.iter().map(|draw| &draw.chance).sum::<Number>() == Number::ONE;
        self.require(are_chances, stock, "the chances do not sum to 1")?;
        let mut mean = Number::ZERO;
        for Draw {
            chance,
            price,
            used,
            stored,
        } in draws
        {
            self.require(
                price.is_some() || break_even.is_none(),
                stock,
                "a price is missing",
            )?;
            let price = price.as_ref().unwrap_or(self.out_of_reach);
            self.require(*price >= self.floor, stock, "the price is too low")?;
            self.check_sale(stock, price, used, stored)?;
            mean += chance * price;
        }
        let is_even = (break_even.as_ref())
            .is_none_or(|even| mean == *even || mean < *even && stock.is_zero());
        self.require(
            is_even,
            stock,
            "the expected price does not let the holders break even",
        )
    }
}

/// The chance of each stock, with what a stored unit has cost.
type Spread = BTreeMap<(Number, Option<Number>), Number>;

/// The totals of the play so far, at the size of the game.
#[derive(Default)]
struct Totals {
    revenue: Number,
    surplus: Number,
    profit: Number,
}

/// Checks a period's visits against those that the last one leads to, and returns the next ones.
fn follow(
    period: &Period,
    visits: &[Visit],
    reached: &Spread,
    totals: &mut Totals,
) -> Result<Spread, Stop> {
    let listed = (visits.iter()).map(|visit| (&visit.stock, &visit.break_even, &visit.chance));
    let is_whole = listed.eq(reached
        .iter()
        .map(|((stock, even), chance)| (stock, even, chance)));
    period.require(
        is_whole,
        &Number::ZERO,
        "or another, play does not follow from the last period",
    )?;

    let mut next = Spread::new();
    for visit in visits {
        period.check_visit(visit)?;
        for Draw {
            chance,
            price,
            used,
            stored,
        } in &visit.draws
        {
            let (chance, sold) = (&visit.chance * chance, used + stored - &visit.stock);
            let paid = price.as_ref().map_or(Number::ZERO, |price| price * &sold);
            let (weight, cost) = (
                &chance * &period.weight,
                period.game.production_cost_in(period.index),
            );
            totals.profit += &weight * (&paid - cost * sold);
            totals.surplus += &weight * (period.gain(used, stored) - &paid);
            totals.revenue += weight * paid;
            let even = price.as_ref().map(|price| period.break_even(price, stored));
            *next.entry((stored.clone(), even)).or_default() += chance;
        }
    }
    Ok(next)
}

pub(super) fn check(
    Strategy {
        game,
        rules,
        visits,
    }: &Strategy,
    play: &Play,
    tally: &mut Tally,
    meter: &mut Meter,
) -> Result<(), Stop> {
    let Costs {
        storage,
        ordering,
        production,
        discount,
        good,
    } = game.costs();
    let is_linear = storage.shape() == Shape::Linear && ordering.is_zero();
    if !is_linear || [rules.len(), visits.len()] != [game.periods(); 2] {
        return Err(Stop::Flaw("The strategy does not fit the game.".to_owned()));
    }
    let mut counts = vec![BTreeMap::new(); game.periods()];
    for (row, period, value) in game.values() {
        *counts[period].entry(value).or_default() += game.count(row);
    }
    let end = Rule::default();
    let mass: Number = (0..game.rows())
        .map(|row| Number::from(game.count(row)))
        .sum();
    let out_of_reach = &(game.largest_value() * Number::from(game.periods())
        + production.iter().sum::<Number>()
        + Number::ONE);
    let (mut periods, mut weight) = (Vec::new(), Number::ONE);
    let mut floor = if *good == Good::Storable {
        production[0].clone()
    } else {
        Number::ZERO
    };
    for (index, counts) in counts.into_iter().enumerate() {
        let running = |units: &mut Number, (value, count): (&Number, u64)| {
            *units += Number::from(count);
            Some((value.clone(), units.clone()))
        };
        let values: Vec<Bid> = counts
            .into_iter()
            .rev()
            .scan(Number::ZERO, running)
            .collect();
        let later = rules.get(index + 1).unwrap_or(&end);
        periods.push(Period {
            game,
            index,
            weight: weight.clone(),
            floor: floor.clone(),
            holders: bids_to_hold(game, &values, later, &mass),
            values,
            rule: &rules[index],
            later,
            out_of_reach,
        });
        floor =
            ((floor + storage.cost(1)) / discount).min(game.production_cost_in(index + 1).clone());
        weight = weight * discount;
    }
    for period in periods.iter().rev() {
        period.check_rule(tally, meter)?;
        meter.fraction += 1.0 / periods.len() as f64;
    }

    let mut reached = Spread::from([((Number::ZERO, None), Number::ONE)]);
    let mut totals = Totals::default();
    for (period, visits) in periods.iter().zip(visits) {
        reached = follow(period, visits, &reached, &mut totals)?;
    }
    let stated = [&play.revenue, &play.consumer_surplus, &play.profit].map(|total| total * &mass);
    if stated != [totals.revenue, totals.surplus, totals.profit] {
        return Err(Stop::Flaw(
            "The play does not give the totals that are stated.".to_owned(),
        ));
    }
    Ok(())
}
