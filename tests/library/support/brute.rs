//! The rules of the game, played out by enumeration on a grid of prices. All money is in `i64` ticks,
//! and nothing here calls the library.

use std::collections::HashMap;

use stockpile::{Market, Number};

use super::games::Spec;

/// `(bought, used, stock)`
type Step = (i64, usize, usize);

#[derive(Clone, Debug)]
pub struct Play {
    pub profit: i64,
    pub payoffs: Vec<i64>,
}

pub struct Brute {
    spec: Spec,
    ticks: i64,
    /// The rows of each buyer, with counts written out.
    buyers: Vec<Vec<Vec<i64>>>,
    solved: HashMap<(usize, Vec<usize>), Play>,
}

pub fn product<T: Clone>(lists: &[Vec<T>]) -> Vec<Vec<T>> {
    lists.iter().fold(vec![Vec::new()], |starts, list| {
        starts
            .iter()
            .flat_map(|start| {
                list.iter()
                    .map(move |item| [start.as_slice(), std::slice::from_ref(item)].concat())
            })
            .collect()
    })
}

impl Brute {
    pub fn new(spec: &Spec, ticks: i64) -> Self {
        let buyers = match spec.market {
            Market::Single => vec![spec.values.clone()],
            Market::Multi => spec
                .values
                .iter()
                .zip(&spec.counts)
                .flat_map(|(row, &count)| vec![vec![row.clone()]; count as usize])
                .collect(),
        };
        Self {
            spec: spec.clone(),
            ticks,
            buyers,
            solved: HashMap::new(),
        }
    }

    pub fn exact(&self, ticks: i64) -> Number {
        Number::from(ticks) / Number::from(self.ticks)
    }

    /// Its last price is above every value.
    fn grid(&self) -> Vec<i64> {
        (0..=self.spec.values.iter().flatten().max().unwrap() * self.ticks + 1).collect()
    }

    fn steps(&self, buyer: usize, period: usize, held: usize) -> Vec<Step> {
        let rows = &self.buyers[buyer];
        let later = rows
            .iter()
            .flat_map(|row| &row[period + 1..])
            .filter(|&&value| value > 0)
            .count();
        let all = (0..=rows.len()).flat_map(|used| {
            (0..=later).map(move |stock| ((used + stock) as i64 - held as i64, used, stock))
        });
        all.filter(|&(bought, used, _)| {
            bought == 0 || bought > 0 && (used == 0 || rows[used - 1][period] > 0)
        })
        .collect()
    }

    fn gain(&self, buyer: usize, period: usize, (bought, used, stock): Step, price: i64) -> i64 {
        let value: i64 = self.buyers[buyer][..used]
            .iter()
            .map(|row| row[period])
            .sum();
        (value - self.spec.storage(stock) - self.spec.ordering * bought.min(1)) * self.ticks
            - price * bought
    }

    fn margin(&self, price: i64) -> i64 {
        price - self.spec.production * self.ticks
    }

    /// The best `(surplus, profit, -storage)` over all of a buyer's schedules.
    fn best_schedule(
        &self,
        buyer: usize,
        period: usize,
        held: usize,
        prices: &[Option<i64>],
    ) -> (i64, i64, i64) {
        let Some(price) = prices.get(period) else {
            return (0, 0, 0);
        };
        let open = self
            .steps(buyer, period, held)
            .into_iter()
            .filter(|step| step.0 == 0 || price.is_some());
        let merit = |step: Step| {
            let (price, rest) = (
                price.unwrap_or(0),
                self.best_schedule(buyer, period + 1, step.2, prices),
            );
            (
                rest.0 + self.gain(buyer, period, step, price),
                rest.1 + self.margin(price) * step.0,
                rest.2 - step.2 as i64,
            )
        };
        open.map(merit).max().unwrap()
    }

    /// Total surplus, profit and units stored when the buyers know `prices`.
    pub fn reply(&self, prices: &[Option<i64>]) -> (i64, i64, i64) {
        let each = (0..self.buyers.len()).map(|buyer| self.best_schedule(buyer, 0, 0, prices));
        each.fold((0, 0, 0), |sum, one| {
            (sum.0 + one.0, sum.1 + one.1, sum.2 - one.2)
        })
    }

    /// Every price list on the grid, from the lowest up, with its profit and the units stored.
    pub fn price_lists(&self) -> Vec<(Vec<Option<i64>>, i64, i64)> {
        let prices: Vec<Option<i64>> = self.grid().into_iter().map(Some).chain([None]).collect();
        let lists = product(&vec![prices; self.spec.periods()]).into_iter();
        lists
            .map(|prices| (self.reply(&prices), prices))
            .map(|(reply, prices)| (prices, reply.1, reply.2))
            .collect()
    }

    pub fn best_fixed_profit(&self) -> i64 {
        self.grid()
            .into_iter()
            .map(|price| self.reply(&vec![Some(price); self.spec.periods()]).1)
            .max()
            .unwrap()
    }

    pub fn contingent(&mut self, harsh: bool) -> Play {
        self.subgame(0, vec![0; self.buyers.len()], harsh)
    }

    fn subgame(&mut self, period: usize, held: Vec<usize>, harsh: bool) -> Play {
        let buyers = 0..held.len();
        if period == self.spec.periods() {
            return Play {
                profit: 0,
                payoffs: vec![0; held.len()],
            };
        }
        if let Some(play) = self.solved.get(&(period, held.clone())) {
            return play.clone();
        }
        let menus: Vec<Vec<Step>> = buyers
            .clone()
            .map(|buyer| self.steps(buyer, period, held[buyer]))
            .collect();
        let after = |joint: Vec<Step>| {
            (
                joint.clone(),
                self.subgame(period + 1, joint.iter().map(|step| step.2).collect(), harsh),
            )
        };
        let later: HashMap<Vec<Step>, Play> = product(&menus).into_iter().map(after).collect();
        let payoff = |buyer: usize, joint: &Vec<Step>, price| {
            self.gain(buyer, period, joint[buyer], price) + later[joint].payoffs[buyer]
        };
        let stays = |buyer: usize, joint: &Vec<Step>, price| {
            let mut other = joint.clone();
            menus[buyer].iter().all(|&step| {
                other[buyer] = step;
                payoff(buyer, &other, price) <= payoff(buyer, joint, price)
            })
        };
        let mut order: Vec<usize> = buyers.clone().collect();
        order.sort_by_key(|&buyer| -self.buyers[buyer][0].last().unwrap());
        let pairs = self
            .grid()
            .into_iter()
            .chain([1000 * self.ticks])
            .flat_map(|price| later.keys().map(move |joint| (price, joint)));
        let ranked = pairs
            .filter(|&(price, joint)| buyers.clone().all(|buyer| stays(buyer, joint, price)))
            .map(|(price, joint)| {
                let profit = later[joint].profit
                    + self.margin(price) * joint.iter().map(|step| step.0).sum::<i64>();
                let payoffs: Vec<i64> = buyers
                    .clone()
                    .map(|buyer| payoff(buyer, joint, price))
                    .collect();
                let surplus = payoffs.iter().sum::<i64>() * if harsh { -1 } else { 1 };
                let fixed: (Vec<usize>, Vec<i64>) = order
                    .iter()
                    .map(|&buyer| (joint[buyer].2, joint[buyer].0))
                    .unzip();
                (
                    profit,
                    surplus,
                    -(fixed.0.iter().sum::<usize>() as i64),
                    price,
                    fixed,
                    payoffs,
                )
            });
        let (profit, .., payoffs) = ranked.max().unwrap();
        self.solved
            .entry((period, held))
            .or_insert(Play { profit, payoffs })
            .clone()
    }
}
