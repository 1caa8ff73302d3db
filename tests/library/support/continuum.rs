//! An oracle for price takers over two periods, from the upper envelope of second-period profit.

use serde_json::json;
use stockpile::divisible::{Play, mass};
use stockpile::{Game, Number};

/// A period's demand: its distinct values above the production cost, falling, each with the mass that
/// values the good at least that much.
struct Demand(Vec<(Number, Number)>);

impl Demand {
    fn new(game: &Game, period: usize) -> Self {
        let mut values: Vec<_> = game
            .values()
            .filter(|entry| entry.1 == period && entry.2 > game.production_cost())
            .collect();
        values.sort_by(|a, b| b.2.cmp(a.2));
        let (total, mut rows) = (mass(game), 0);
        let step = |equal: &[(usize, usize, &Number)]| {
            rows += equal.iter().map(|entry| game.count(entry.0)).sum::<u64>();
            (equal[0].2.clone(), Number::from(rows) / &total)
        };
        Self(values.chunk_by(|a, b| a.2 == b.2).map(step).collect())
    }

    fn at(&self, price: &Number) -> Number {
        self.0[..self.0.partition_point(|step| step.0 >= *price)]
            .last()
            .map_or(Number::ZERO, |step| step.1.clone())
    }

    /// The value to the buyers who make up the first `mass`.
    fn value_of(&self, mass: &Number) -> Number {
        let zero = Number::ZERO;
        let starts = [&zero].into_iter().chain(self.0.iter().map(|step| &step.1));
        self.0
            .iter()
            .zip(starts)
            .map(|((value, end), start)| value * (end.min(mass) - start.min(mass)))
            .sum()
    }
}

/// A second price, which is the retailer's best once a mass `from` has stored, until the next takes over.
struct Piece {
    from: Number,
    price: Number,
    demand: Number,
}

pub struct Continuum<'a> {
    rate: &'a Number,
    cost: &'a Number,
    first: Demand,
    second: Demand,
    /// By falling price.
    pieces: Vec<Piece>,
}

impl<'a> Continuum<'a> {
    pub fn new(game: &'a Game) -> Self {
        let rate = game.linear_rate().unwrap();
        let (cost, second) = (game.production_cost(), Demand::new(game, 1));
        let mut pieces: Vec<Piece> = Vec::new();
        for (price, demand) in &second.0 {
            let even = |last: &Piece| {
                ((&last.price - cost) * &last.demand - (price - cost) * demand)
                    / (&last.price - price)
            };
            while pieces.pop_if(|last| even(last) < last.from).is_some() {}
            pieces.push(Piece {
                from: pieces.last().map_or(Number::ZERO, even),
                price: price.clone(),
                demand: demand.clone(),
            });
        }
        Self {
            rate,
            cost,
            first: Demand::new(game, 0),
            second,
            pieces,
        }
    }

    /// The first piece whose price does not make storing pay, and the mass that stores to get there.
    fn settle(&self, price: Option<&Number>) -> (usize, Number) {
        let index = price.map_or(0, |price| {
            self.pieces
                .partition_point(|piece| piece.price > price + self.rate)
        });
        (
            index,
            self.pieces
                .get(index)
                .map_or_else(|| self.second.at(&Number::ZERO), |piece| piece.from.clone()),
        )
    }

    fn profit(&self, price: Option<&Number>) -> Number {
        let (index, stored) = self.settle(price);
        let later = self.pieces.get(index).map_or(Number::ZERO, |piece| {
            (&piece.price - self.cost) * (&piece.demand - &stored)
        });
        price.map_or(Number::ZERO, |price| {
            (price - self.cost) * (self.first.at(price) + stored)
        }) + later
    }

    /// Profit rises with the first price until first-period demand or the stored mass steps down.
    pub fn best_first_price(&self) -> Option<Number> {
        let steps = self
            .first
            .0
            .iter()
            .map(|step| step.0.clone())
            .chain(self.pieces.iter().map(|piece| &piece.price - self.rate));
        let best = steps
            .filter(|price| price > self.cost)
            .map(|price| (self.profit(Some(&price)), price))
            .max();
        best.filter(|best| best.0 > self.profit(None))
            .map(|best| best.1)
    }

    pub fn play(&self, price: Option<&Number>) -> Play {
        let (index, stored) = self.settle(price);
        let mut second_prices: Vec<_> = self
            .pieces
            .get(index)
            .map(|piece| (piece.price.clone(), Number::ONE))
            .into_iter()
            .collect();
        // Between two best prices the retailer mixes, so that the last buyer to store is indifferent.
        if let (Some(price), Some([high, low])) =
            (price, self.pieces.get(index.wrapping_sub(1)..=index))
        {
            let chance = (price + self.rate - &low.price) / (&high.price - &low.price);
            second_prices = vec![
                (low.price.clone(), Number::ONE - &chance),
                (high.price.clone(), chance),
            ];
            second_prices.retain(|entry| entry.1.is_positive());
        }
        let used_first = price.map_or(Number::ZERO, |price| self.first.at(price));
        let sold_first = &used_first + &stored;
        let mut revenue = price.map_or(Number::ZERO, |price| price * &sold_first);
        let mut value = self.first.value_of(&used_first) + self.second.value_of(&stored);
        for (price, chance) in &second_prices {
            let demand = self.second.at(price);
            revenue += chance * price * (&demand - &stored);
            value += chance * (self.second.value_of(&demand) - self.second.value_of(&stored));
        }
        let expected: Option<Number> = (!second_prices.is_empty()).then(|| {
            second_prices
                .iter()
                .map(|(price, chance)| price * chance)
                .sum()
        });
        let play = json!({
            "consumer_surplus": value - &revenue - self.rate * &stored,
            "profit": self.profit(price),
            "prices": [price.filter(|_| sold_first.is_positive()), expected],
            "revenue": revenue,
            "second_prices": second_prices,
            "stored": stored,
        });
        serde_json::from_value(play).unwrap()
    }
}
