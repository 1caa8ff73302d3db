//! Random games with small whole amounts, so that ties and zeros are common.

use proptest::collection::vec;
use proptest::prelude::*;
use stockpile::{Game, Good, Market, Number, Storage};

#[derive(Clone, Debug)]
pub struct Spec {
    pub market: Market,
    pub values: Vec<Vec<i64>>,
    /// The cost of the first unit stored, the second, and so on; the last repeats.
    pub steps: Vec<i64>,
    pub ordering: i64,
    pub production: i64,
    pub counts: Vec<u64>,
}

impl Spec {
    fn linear(values: Vec<Vec<i64>>, rate: i64) -> Self {
        Self {
            market: Market::Multi,
            counts: vec![1; values.len()],
            values,
            steps: vec![rate],
            ordering: 0,
            production: 0,
        }
    }

    pub fn periods(&self) -> usize {
        self.values[0].len()
    }

    pub fn storage(&self, units: usize) -> i64 {
        (0..units)
            .map(|unit| self.steps[unit.min(self.steps.len() - 1)])
            .sum()
    }

    pub fn game(&self) -> Game {
        self.scaled(&Number::ONE)
    }

    pub fn scaled(&self, factor: &Number) -> Game {
        let money = |amount: i64| Number::from(amount) * factor;
        let storage = Storage::new(
            (1..=self.steps.len())
                .map(|units| money(self.storage(units)))
                .collect(),
        )
        .unwrap();
        let start = Game::builder(self.market, self.periods()).storage(storage);
        let builder = self.values.iter().fold(start, |builder, row| {
            builder.row(row.iter().map(|&value| money(value)))
        });
        let builder = builder
            .counts(self.counts.clone())
            .ordering_cost(money(self.ordering));
        builder
            .production_cost(money(self.production))
            .build()
            .unwrap()
    }

    /// The same values for one buyer, sorted within each period.
    pub fn single(mut self) -> Self {
        for period in 0..self.periods() {
            let mut column: Vec<i64> = self.values.iter().map(|row| row[period]).collect();
            column.sort_unstable();
            self.values
                .iter_mut()
                .for_each(|row| row[period] = column.pop().unwrap());
        }
        Self {
            market: Market::Single,
            counts: vec![1; self.values.len()],
            ..self
        }
    }
}

/// Many buyers with linear storage, in one of `shapes`, each `(most rows, most periods)`.
pub fn linear(shapes: &[(usize, usize)], highest: i64) -> impl Strategy<Value = Spec> + use<> {
    let near = |most: usize| prop_oneof![3 => Just(most), 1 => 1..=most];
    let size = proptest::sample::select(shapes.to_vec())
        .prop_flat_map(move |(rows, periods)| (near(rows), near(periods)));
    let values = size.prop_flat_map(move |(rows, periods)| {
        vec(
            vec(prop_oneof![1 => Just(0), 4 => 1..=highest], periods),
            rows,
        )
    });
    (values, 0..=1 + highest / 8).prop_map(|(values, rate)| Spec::linear(values, rate))
}

/// Like [`linear`], but always of the full size and with few zeros, so that gaps are common.
pub fn dense(shapes: &[(usize, usize)], highest: i64) -> impl Strategy<Value = Spec> + use<> {
    let value = prop_oneof![1 => Just(0), 19 => 1..=highest];
    let values = proptest::sample::select(shapes.to_vec())
        .prop_flat_map(move |(rows, periods)| vec(vec(value.clone(), periods), rows));
    (values, 0..=1_i64).prop_map(|(values, rate)| Spec::linear(values, rate))
}

pub fn either_market(specs: impl Strategy<Value = Spec>) -> impl Strategy<Value = Spec> {
    (specs, 0..3).prop_map(|(spec, pick)| if pick == 0 { spec.single() } else { spec })
}

pub fn with_production(specs: impl Strategy<Value = Spec>) -> impl Strategy<Value = Spec> {
    (specs, -4..=2_i64).prop_map(|(spec, cost)| Spec {
        production: cost.max(0),
        ..spec
    })
}

/// Any storage table, and often an ordering or a production cost.
pub fn any_costs(specs: impl Strategy<Value = Spec>) -> impl Strategy<Value = Spec> {
    let costs = (with_production(specs), vec(0..=2_i64, 1..=3), -2..=2_i64);
    costs.prop_map(|(spec, steps, ordering)| Spec {
        steps,
        ordering: ordering.max(0),
        ..spec
    })
}

pub fn with_counts(specs: impl Strategy<Value = Spec>, most: u64) -> impl Strategy<Value = Spec> {
    specs.prop_flat_map(move |spec| {
        vec(1..=most, spec.values.len()).prop_map(move |counts| Spec {
            counts,
            ..spec.clone()
        })
    })
}

/// The same games with a discount factor and a production cost for each period, either of which may be absent.
pub fn with_time(specs: impl Strategy<Value = Spec>) -> impl Strategy<Value = Game> {
    let factors = proptest::sample::select(vec!["1", "1", "1/2", "3/4", "9/10"]);
    (specs, factors, vec(0..=6_i64, 20), 0..4).prop_map(|(spec, factor, costs, varies)| {
        let highest = spec.values.iter().flatten().max().unwrap();
        let costs = costs[..spec.periods()].iter().map(|cost| {
            if varies > 0 {
                cost * highest / 6
            } else {
                spec.production
            }
        });
        spec.game()
            .into_builder()
            .production_costs(costs)
            .discount(factor.parse().unwrap())
            .build()
            .unwrap()
    })
}

/// The same values for a durable good. If `ordered`, they are sorted within each period, and the rows are then turned round.
pub fn durable(specs: impl Strategy<Value = Spec>, ordered: bool) -> impl Strategy<Value = Game> {
    let specs = specs.prop_map(move |spec| {
        let mut values = if ordered {
            spec.clone().single().values
        } else {
            spec.values.clone()
        };
        values.rotate_left(1);
        Spec {
            values,
            steps: vec![0],
            ..spec
        }
    });
    with_time(specs).prop_map(|game| game.into_builder().good(Good::Durable).build().unwrap())
}

/// Like [`linear`], with exactly two periods.
pub fn two_periods(rows: usize, highest: i64) -> impl Strategy<Value = Spec> + use<> {
    linear(&[(rows, 2)], highest).prop_filter("two periods", |spec| spec.periods() == 2)
}

/// Smooth markets of every kind: flat lines and empty ones, both goods, a discount, and costs that change.
pub fn smooth_markets(most_periods: usize) -> impl Strategy<Value = Game> {
    let line = (0..13_i64, 0..4_u8, 0..13_i64, 1..7_i64, 0..7_i64);
    let factors = proptest::sample::select(vec!["1", "1", "0.9", "0.5"]);
    (
        vec(line, 1..=most_periods),
        any::<bool>(),
        0..3_i64,
        factors,
        0..3_u8,
    )
        .prop_map(|(periods, is_durable, storage, factor, costs)| {
            let line = |&(highest, kind, lowest, buyers, _): &(i64, u8, i64, i64, i64)| {
                stockpile::DemandLine::new(
                    highest,
                    if kind < 2 { 0 } else { lowest.min(highest) },
                    buyers,
                )
            };
            let cost =
                |period: &(_, _, _, _, i64)| [0, periods[0].4 / 2, period.4][usize::from(costs)];
            let builder = Game::smooth(periods.iter().map(line))
                .production_costs(periods.iter().map(cost))
                .discount(factor.parse().unwrap());
            let builder = if is_durable {
                builder.good(Good::Durable)
            } else {
                builder.storage(storage.to_string().parse().unwrap())
            };
            builder.build().unwrap()
        })
}
