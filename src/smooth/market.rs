//! What the market pays for each quantity in hand, given what will happen in the next period.
//!
//! For a storable good the demand for use and the demand for stock add up horizontally. A durable unit is worth this
//! period's use and its next price, so there two lines add up vertically. All money is that of the period itself.

use super::quadratic::Quadratic;
use super::real::Real;
use super::rule::{Piece, Stretch};
use crate::{Game, Good};

/// One period's numbers.
#[derive(Clone)]
pub(crate) struct Terms {
    pub good: Good,
    /// The value of a use, by the mass that is served.
    pub value: Quadratic,
    pub buyers: Real,
    pub cost: Real,
    pub storage: Real,
    pub discount: Real,
    /// What the period's money is worth in the first.
    pub weight: Real,
}

impl Terms {
    pub fn of_each_period(game: &Game) -> Vec<Self> {
        let of_period = |(period, line): (usize, &crate::DemandLine)| Self {
            good: game.good(),
            value: Quadratic::line((&line.highest).into(), (-line.fall()).into()),
            buyers: (&line.buyers).into(),
            cost: game.production_cost_in(period).into(),
            storage: game.storage().cost(1).into(),
            discount: game.discount().into(),
            weight: game.present_value(period, &1.into()).into(),
        };
        game.lines().iter().enumerate().map(of_period).collect()
    }

    /// Rounded once, so that the work that follows need not convert them at each step.
    pub fn rounded(&self) -> Self {
        Self {
            good: self.good,
            value: Quadratic(self.value.0.each_ref().map(Real::rounded)),
            buyers: self.buyers.rounded(),
            cost: self.cost.rounded(),
            storage: self.storage.rounded(),
            discount: self.discount.rounded(),
            weight: self.weight.rounded(),
        }
    }

    pub fn highest(&self) -> &Real {
        &self.value.0[0]
    }

    pub fn lowest(&self) -> Real {
        self.value.at(&self.buyers)
    }

    pub fn is_flat(&self) -> bool {
        self.value.slope().is_zero()
    }

    /// The value of the last of the best `units`.
    pub fn value_at(&self, units: &Real) -> Real {
        if *units > self.buyers {
            Real::ZERO
        } else {
            self.value.at(units)
        }
    }

    /// What the best `units` are worth together.
    pub fn worth(&self, units: &Real) -> Real {
        let units = units.min(&self.buyers);
        self.value.at(&units.half()) * units
    }

    /// The mass whose value is at least `price`.
    pub fn wanted_at(&self, price: &Real) -> Real {
        match self.is_flat() {
            true if price > self.highest() => Real::ZERO,
            true => self.buyers.clone(),
            false => self.value.reaches(price).within(&Real::ZERO, &self.buyers),
        }
    }

    /// What a unit that has cost `price` has cost a period later.
    pub fn carried(&self, price: &Real) -> Real {
        (price + &self.storage) / &self.discount
    }

    /// The next price at which those who carry `stored` units, bought at `price`, break even.
    pub fn break_even(&self, price: &Real, stored: &Real) -> Real {
        match self.good {
            Good::Storable => self.carried(price),
            Good::Durable => (price - self.value_at(stored)) / &self.discount,
        }
    }

    /// The pieces by falling price, down to 0. The first has no width, and stands for no sale at no stock.
    /// `later` is the next period's rule.
    pub fn curve(&self, later: &[Stretch]) -> Vec<Piece> {
        // What the market pays for stock alone, as a function of that stock.
        let mut holdings = later.iter().map(|stretch| Piece {
            from: stretch.from.clone(),
            to: stretch.to.clone(),
            price: stretch.price.scaled(&self.discount).lowered(&self.storage),
            stored: Quadratic::X,
            later: stretch.profit.scaled(&self.discount),
        });
        let mut first = holdings.next().unwrap_or_default();
        let bid = first.price.at(&Real::ZERO);
        first.price = Quadratic::constant(match self.good {
            Good::Storable => bid.max(self.highest().clone()),
            Good::Durable => bid + self.highest(),
        });
        let mut curve = vec![first];
        match self.good {
            Good::Storable => self.add_horizontally(&mut curve, holdings),
            Good::Durable => holdings.for_each(|holding| self.add_vertically(&mut curve, holding)),
        }
        curve
    }

    fn add_vertically(&self, curve: &mut Vec<Piece>, holding: Piece) {
        let end = self.buyers.clone().within(&holding.from, &holding.to);
        if holding.from < end {
            curve.push(Piece {
                to: end.clone(),
                price: holding.price.plus(&self.value),
                ..holding.clone()
            });
        }
        if end < holding.to {
            curve.push(Piece {
                from: end,
                ..holding
            });
        }
    }

    fn add_horizontally(&self, curve: &mut Vec<Piece>, holdings: impl Iterator<Item = Piece>) {
        let ends = [self.highest().clone(), self.lowest(), Real::ZERO];
        let mut market = Filling {
            terms: self,
            curve,
            used: Real::ZERO,
            stored: Real::ZERO,
        };
        'holdings: for holding in holdings {
            // The holding is cut where the demand for use begins and ends, and where the price comes to 0.
            let cuts = ends.iter().filter(|_| holding.price.slope().is_negative());
            let cuts = cuts.map(|price| {
                holding
                    .price
                    .reaches(price)
                    .within(&holding.from, &holding.to)
            });
            for to in cuts.chain([holding.to.clone()]) {
                let top = holding.price.at(&market.stored);
                if !top.is_positive() {
                    break 'holdings;
                }
                if to > market.stored {
                    // A market that is indifferent uses before it stores, which suits the retailer.
                    market.use_down_to(&top);
                    market.store_up_to(to, &holding);
                }
            }
        }
        if self.highest().is_positive() {
            market.use_down_to(&Real::ZERO);
        }
    }
}

/// The curve of a storable good, as it is built from the top down.
struct Filling<'a> {
    terms: &'a Terms,
    curve: &'a mut Vec<Piece>,
    used: Real,
    stored: Real,
}

impl Filling<'_> {
    fn push(&mut self, price: Quadratic, stored: Quadratic, later: Quadratic) {
        let from = self.curve.last().map_or(Real::ZERO, |last| last.to.clone());
        self.curve.push(Piece {
            from,
            to: &self.used + &self.stored,
            price,
            stored,
            later,
        });
    }

    fn use_down_to(&mut self, price: &Real) {
        let wanted = self.terms.wanted_at(price);
        if wanted > self.used {
            self.used = wanted;
            let later = self
                .curve
                .last()
                .map_or(Real::ZERO, |last| last.later.at(&last.to));
            let price = self.terms.value.of(&Quadratic::X.lowered(&self.stored));
            self.push(
                price,
                Quadratic::constant(self.stored.clone()),
                Quadratic::constant(later),
            );
        }
    }

    fn store_up_to(&mut self, stored: Real, holding: &Piece) {
        let start = &self.used + &self.stored;
        let wanted = self.terms.wanted_at(&holding.price.at(&stored));
        // The share of each further unit in hand that is stored.
        let mut share = Real::ONE;
        if !self.terms.is_flat() && wanted > self.used {
            share = share / (holding.price.slope() / self.terms.value.slope() + Real::ONE);
            self.used = wanted;
        }
        let line = Quadratic::through(&start, &self.stored, share);
        self.stored = stored;
        self.push(
            holding.price.of(&line),
            line.clone(),
            holding.later.of(&line),
        );
    }
}
