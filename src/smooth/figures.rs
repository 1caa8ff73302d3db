//! What the trades of a play add up to.

use super::market::Terms;
use super::real::Real;
use crate::Number;
use crate::takers::Play;

/// One thing that can happen in a period.
#[derive(Clone, Default)]
pub(crate) struct Trade {
    pub chance: Real,
    /// Whether the retailer has drawn it by lot in this period.
    pub is_drawn: bool,
    /// The units that buyers bring into the period.
    pub stock: Real,
    /// The posted price, or without a sale the one at which the stock changes hands.
    pub price: Real,
    pub sold: Real,
    /// The units that the retailer pays for. Only under a lease do they differ from those sold.
    pub made: Real,
    pub used: Real,
    /// The units that buyers carry out of the period.
    pub stored: Real,
}

impl Trade {
    pub fn sure(price: Real, sold: Real, used: Real) -> Self {
        Self {
            chance: Real::ONE,
            price,
            made: sold.clone(),
            sold,
            used,
            ..Self::default()
        }
    }

    pub fn posted(&self) -> Option<&Real> {
        self.sold.is_positive().then_some(&self.price)
    }
}

/// The expected figures of one period. Money is in present value, but for prices.
pub(crate) struct Period {
    pub price: Option<Real>,
    chances: Vec<(Option<Real>, Real)>,
    mixes: bool,
    /// Sold, used and stored.
    units: [Real; 3],
    pub profit: Real,
    production: Real,
    storage: Real,
    value: Real,
}

impl Period {
    fn of(terms: &Terms, trades: &[Trade], is_last: bool) -> Self {
        let mean = |amount: &dyn Fn(&Trade) -> Real| -> Real {
            trades
                .iter()
                .map(|trade| amount(trade) * &trade.chance)
                .sum()
        };
        let traded = |trade: &Trade| {
            if trade.posted().is_some() || trade.stock.is_positive() {
                Real::ONE
            } else {
                Real::ZERO
            }
        };
        let mut chances: Vec<(Option<Real>, Real)> = Vec::new();
        for trade in trades {
            let place = chances.partition_point(|entry| entry.0.as_ref() < trade.posted());
            match chances
                .get_mut(place)
                .filter(|entry| entry.0.as_ref() == trade.posted())
            {
                Some(entry) => entry.1 = &entry.1 + &trade.chance,
                None => chances.insert(place, (trade.posted().cloned(), trade.chance.clone())),
            }
        }
        let sold = mean(&|trade| trade.sold.clone());
        let stored = if is_last {
            Real::ZERO
        } else {
            mean(&|trade| trade.stored.clone())
        };
        let production = mean(&|trade| trade.made.clone()) * &terms.cost;
        Self {
            price: sold
                .is_positive()
                .then(|| mean(&|trade| traded(trade) * &trade.price) / mean(&traded)),
            chances,
            mixes: trades.iter().any(|trade| trade.is_drawn),
            profit: (mean(&|trade| &trade.price * &trade.sold) - &production) * &terms.weight,
            production: production * &terms.weight,
            storage: &stored * &terms.storage * &terms.weight,
            value: mean(&|trade| terms.worth(&trade.used)) * &terms.weight,
            units: [sold, mean(&|trade| trade.used.clone()), stored],
        }
    }
}

/// A play, period by period.
pub(crate) struct Figures(pub Vec<Period>);

impl Figures {
    /// `trades` are those of the last periods of `terms`.
    pub fn of(terms: &[Terms], trades: &[Vec<Trade>]) -> Self {
        let periods = terms[terms.len() - trades.len()..]
            .iter()
            .zip(trades)
            .zip(1..);
        Self(
            periods
                .map(|((terms, own), count)| Period::of(terms, own, count == trades.len()))
                .collect(),
        )
    }

    /// Those of a play with one trade in each period.
    pub fn sure(terms: &[Terms], trades: Vec<Trade>) -> Self {
        Self::of(
            terms,
            &trades
                .into_iter()
                .map(|trade| vec![trade])
                .collect::<Vec<_>>(),
        )
    }

    fn total(&self, pick: fn(&Period) -> &Real) -> Real {
        self.0.iter().map(|period| pick(period).clone()).sum()
    }

    /// A figure of each period as a result. `rival` is the play that it will be compared with, which may begin earlier.
    pub fn each(
        &self,
        rival: Option<&Self>,
        pick: &dyn Fn(&Period) -> Option<&Real>,
    ) -> Vec<Option<Number>> {
        let rivals = rival.map_or(&[][..], |rival| &rival.0[rival.0.len() - self.0.len()..]);
        let result = |(index, period)| {
            Some(pick(period)?.to_result_beside(rivals.get(index).and_then(pick)))
        };
        self.0.iter().enumerate().map(result).collect()
    }

    /// The result. Revenue and surplus follow from the other totals, so that the accounts add up after rounding too.
    pub fn play(&self, rival: Option<&Self>) -> Play {
        let total = |pick| {
            self.total(pick)
                .to_result_beside(rival.map(|rival| rival.total(pick)).as_ref())
        };
        let units = |kind: usize| {
            self.each(rival, &|period| Some(&period.units[kind]))
                .into_iter()
                .flatten()
                .collect()
        };
        let (profit, storage_cost) = (
            total(|period| &period.profit),
            total(|period| &period.storage),
        );
        let revenue = &profit + total(|period| &period.production);
        let prices = self.each(rival, &|period| period.price.as_ref());
        let chances = |(period, price): (&Period, &Option<Number>)| match &period.chances[..] {
            [_] => vec![(price.clone(), Number::ONE)],
            several => several
                .iter()
                .map(|(price, chance)| (price.as_ref().map(Real::to_result), chance.to_result()))
                .collect(),
        };
        Play {
            consumer_surplus: total(|period| &period.value) - &revenue - &storage_cost,
            revenue,
            profit,
            storage_cost,
            price_chances: self.0.iter().zip(&prices).map(chances).collect(),
            prices,
            mixes_in: (0..self.0.len())
                .filter(|&period| self.0[period].mixes)
                .collect(),
            sales: units(0),
            used: units(1),
            stock: units(2),
            two_periods: None,
        }
        .completed()
    }
}
