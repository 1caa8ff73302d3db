//! A second method for the range: every pure equilibrium payoff when prices must lie on a grid.
//! It lists payoffs one by one, and knows nothing of polytopes. It takes many buyers and linear storage.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::games::Spec;

/// Each buyer's payoff and then the retailer's, in steps of the grid.
type Payoffs = Vec<i64>;
/// The equilibrium payoffs from a period on, by the stocks carried into it.
type Sets = BTreeMap<Vec<i64>, BTreeSet<Payoffs>>;

#[derive(Clone, Copy)]
struct Move {
    bought: i64,
    stock: i64,
    /// Before payment.
    gain: i64,
}

fn wanted_from(row: &[i64], period: usize) -> i64 {
    row[period..].iter().filter(|&&value| value > 0).count() as i64
}

fn moves(spec: &Spec, fineness: i64, row: &[i64], period: usize, held: i64) -> Vec<Move> {
    let all = itertools::iproduct!(0..=wanted_from(row, period + 1), 0..=1).filter_map(
        |(stock, used)| {
            let bought = stock + used - held;
            let gain = fineness * (used * row[period] - spec.storage(stock as usize));
            (bought == 0 || bought > 0 && (used == 0 || row[period] > 0)).then_some(Move {
                bought,
                stock,
                gain,
            })
        },
    );
    all.collect()
}

/// The payoffs of every reply to `price` from which no buyer deviates, if a deviator gets her worst equilibrium.
fn replies(menus: &[Vec<Move>], price: i64, later: &Sets) -> Vec<Payoffs> {
    let now = |step: &Move| step.gain - price * step.bought;
    let mut replies = Vec::new();
    for joint in menus.iter().multi_cartesian_product() {
        let stocks = joint.iter().map(|step| step.stock).collect_vec();
        let secured = |buyer: usize| {
            let after = |step: &Move| {
                let mut stocks = stocks.clone();
                stocks[buyer] = step.stock;
                now(step)
                    + later[&stocks]
                        .iter()
                        .map(|payoffs| payoffs[buyer])
                        .min()
                        .unwrap()
            };
            menus[buyer].iter().map(after).max().unwrap()
        };
        let least = (0..menus.len()).map(secured).collect_vec();
        let sold: i64 = joint.iter().map(|step| step.bought).sum();
        for rest in &later[&stocks] {
            let earned = joint.iter().map(|step| now(step)).chain([price * sold]);
            let payoffs = earned.zip(rest).map(|(now, rest)| now + rest).collect_vec();
            if payoffs.iter().zip(&least).all(|(own, least)| own >= least) {
                replies.push(payoffs);
            }
        }
    }
    replies
}

/// The least and the most that the retailer earns, with `fineness` prices to a unit of money. `None`
/// if some price has no reply.
pub fn profits(spec: &Spec, fineness: i64) -> Option<[f64; 2]> {
    let buyers = spec.values.len();
    let prohibitive = fineness
        * (1 + spec
            .values
            .iter()
            .map(|row| row.iter().sum::<i64>())
            .max()?);
    let mut later = Sets::from([(vec![0; buyers], BTreeSet::from([vec![0; buyers + 1]]))]);
    for period in (0..spec.periods()).rev() {
        let holdings = spec.values.iter().map(|row| {
            0..=if period == 0 {
                0
            } else {
                wanted_from(row, period)
            }
        });
        let solve = |stocks: Vec<i64>| {
            let menus = spec
                .values
                .iter()
                .zip(&stocks)
                .map(|(row, &held)| moves(spec, fineness, row, period, held))
                .collect_vec();
            let by_price = (0..=prohibitive)
                .map(|price| replies(&menus, price, &later))
                .collect_vec();
            let worst = by_price
                .iter()
                .map(|replies| replies.iter().map(|payoffs| payoffs[buyers]).min());
            let secured = worst.collect::<Option<Vec<_>>>()?.into_iter().max()?;
            Some((
                stocks,
                by_price
                    .into_iter()
                    .flatten()
                    .filter(|payoffs| payoffs[buyers] >= secured)
                    .collect(),
            ))
        };
        later = holdings
            .multi_cartesian_product()
            .map(solve)
            .collect::<Option<_>>()?;
    }
    let ends = later[&vec![0; buyers]]
        .iter()
        .map(|payoffs| payoffs[buyers])
        .minmax()
        .into_option()?;
    Some(<[i64; 2]>::from(ends).map(|profit| profit as f64 / fineness as f64))
}
