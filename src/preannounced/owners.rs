//! A durable good whose units go to those who value them most: how many to have out in each period.
//!
//! With n units out, a period's *rent* is the n-th highest value. Units that are sold earn the rents
//! of all later periods, so selling and leasing are one problem, but that a lessor may leave units idle.
//! That is exact for leasing, for price takers, and for selling to buyers who are ordered.

use crate::model::demand::Demand;
use crate::model::meter::{Halt, Meter};
use crate::{Game, Number, Outcome};

/// The cost of one number of units in one period, for each machine word in the amounts.
const CELL_STEPS: u64 = 10;

/// How many units have been made by each period, and how many of them are in use.
pub(crate) struct Fleet {
    pub made: Vec<u64>,
    in_use: Vec<u64>,
    demands: Vec<Demand>,
}

/// For each of the rising `sizes` of the fleet, the place of the size to put to use, and its rents in all.
fn earnings<'a>(
    demand: &'a Demand,
    sizes: &'a [u64],
    may_idle: bool,
) -> impl Iterator<Item = (usize, Number)> + 'a {
    let mut steps = demand.0.iter().peekable();
    let earn = move |best: &mut (usize, Number), (place, &size): (usize, &u64)| {
        let size = Number::from(size);
        while steps.next_if(|step| step.units < size).is_some() {}
        let rents = steps.peek().map_or(Number::ZERO, |step| &step.value * size);
        if !may_idle || rents > best.1 {
            *best = (place, rents);
        }
        Some(best.clone())
    };
    sizes.iter().enumerate().scan((0, Number::ZERO), earn)
}

impl Fleet {
    /// The most profitable fleet that never shrinks. Of several, it is the one that is smallest earliest.
    pub fn best(game: &Game, may_idle: bool, meter: &mut Meter) -> Result<Self, Halt> {
        let demands = Demand::of_each_period(game, &[]);
        // Between two steps of demand the profit is convex in the size, so only the steps are tried.
        let steps = demands.iter().flat_map(|demand| &demand.0);
        let mut sizes: Vec<u64> = steps
            .map(|step| step.units.floor_count())
            .chain([0])
            .collect();
        sizes.sort_unstable();
        sizes.dedup();
        let period_steps = CELL_STEPS * game.scale().words() * sizes.len() as u64;
        meter.admit_steps(period_steps as f64 * game.periods() as f64)?;

        // For each size: the best profit to come if every unit had still to be paid for, and whether to stay at it.
        let mut later = vec![Number::ZERO; sizes.len()];
        let mut stays = vec![Vec::new(); game.periods()];
        let costs = game.scaled_costs();
        for (period, demand) in demands.iter().enumerate().rev() {
            meter.fraction += 1.0 / game.periods() as f64;
            meter.spend(period_steps)?;
            let holding = &costs[period] - costs.get(period + 1).unwrap_or(&Number::ZERO);
            for ((total, &size), (_, rents)) in later
                .iter_mut()
                .zip(&sizes)
                .zip(earnings(demand, &sizes, may_idle))
            {
                *total += game.weights().scaled(period, &rents) - holding.times(size);
            }
            stays[period] = vec![true; sizes.len()];
            for place in (1..sizes.len()).rev() {
                if later[place] > later[place - 1] {
                    (later[place - 1], stays[period][place - 1]) = (later[place].clone(), false);
                }
            }
        }

        let (mut made, mut in_use, mut place) = (Vec::new(), Vec::new(), 0);
        for (stays, demand) in stays.iter().zip(&demands) {
            place += stays[place..].iter().take_while(|&&stays| !stays).count();
            made.push(sizes[place]);
            in_use.push(
                earnings(demand, &sizes, may_idle)
                    .nth(place)
                    .map_or(0, |best| sizes[best.0]),
            );
        }
        Ok(Self {
            made,
            in_use,
            demands,
        })
    }

    fn new_units(&self, period: usize) -> u64 {
        self.made[period] - self.made[..period].last().unwrap_or(&0)
    }

    /// The play in which its units are rented out. It lists no buyers.
    pub fn rented(&self, game: &Game) -> Outcome {
        let mut play = Outcome {
            sales: self.in_use.clone(),
            used: self.in_use.clone(),
            stored: vec![0; game.periods()],
            ..Outcome::default()
        };
        for (period, (demand, &units)) in self.demands.iter().zip(&self.in_use).enumerate() {
            let rent = demand.price_of(&units.into());
            play.revenue += game.present_value(period, &rent).times(units);
            play.value_used += game.present_value(period, &demand.worth(&units.into()));
            play.production_cost += game.unit_cost(period).times(self.new_units(period));
            play.prices.push(Some(rent).filter(|_| units > 0));
        }
        play.profit = &play.revenue - &play.production_cost;
        play.consumer_surplus = &play.value_used - &play.revenue;
        play.welfare = &play.profit + &play.consumer_surplus;
        play
    }
}

/// The best announced prices if units change hands freely. It lists no buyers.
pub(crate) fn sale(game: &Game, meter: &mut Meter) -> Result<Outcome, Halt> {
    let fleet = Fleet::best(game, false, meter)?;
    let (mut play, mut price) = (fleet.rented(game), Number::ZERO);
    for period in (0..game.periods()).rev() {
        price = play.prices[period].take().unwrap_or_default() + price * game.discount();
        play.sales[period] = fleet.new_units(period);
        play.prices[period] = Some(price.clone()).filter(|_| play.sales[period] > 0);
    }
    let last = game.periods() - 1;
    play.stored[..last].copy_from_slice(&fleet.made[..last]);
    Ok(play)
}
