//! An equilibrium in plain floats, which is all that the checker is given.

use super::figures::Trade;
use super::real::Real;
use super::rule::Stretch;
use super::strategy::Strategy;
use crate::takers::Play;
use crate::verify::smooth::{Claim, Point, Sale};

fn points(stretch: &Stretch) -> [Point; 3] {
    let Stretch { from, to, .. } = stretch;
    [from, &(from + to).half(), to].map(|stock| Point {
        sale: Sale {
            stock: stock.to_f64(),
            price: stretch.price.at(stock).to_f64(),
            in_hand: stretch.in_hand.at(stock).to_f64(),
            stored: stretch.stored.at(stock).to_f64(),
        },
        profit: stretch.profit.at(stock).to_f64(),
    })
}

fn draw(trade: &Trade) -> (f64, Sale) {
    let [chance, stock, price, sold, stored] = [
        &trade.chance,
        &trade.stock,
        &trade.price,
        &trade.sold,
        &trade.stored,
    ]
    .map(Real::to_f64);
    (
        chance,
        Sale {
            stock,
            price,
            in_hand: stock + sold,
            stored,
        },
    )
}

pub(super) fn of(strategy: &Strategy, path: &[Vec<Trade>], play: &Play) -> Claim {
    let rules = &strategy.rules[..path.len()];
    Claim {
        rules: rules
            .iter()
            .map(|rule| rule.iter().map(points).collect())
            .collect(),
        path: path
            .iter()
            .map(|trades| trades.iter().map(draw).collect())
            .collect(),
        profit: play.profit.to_f64(),
        surplus: play.consumer_surplus.to_f64(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::meter::Meter;
    use crate::verify::Verdict;
    use crate::verify::smooth::check;
    use crate::{DemandLine, Game, Good, Options, smooth};

    fn durable(periods: usize) -> Game {
        Game::smooth(vec![DemandLine::new(1, 0, 1); periods])
            .good(Good::Durable)
            .build()
            .unwrap()
    }

    #[test]
    fn it_refutes_a_claim_with_any_one_figure_changed() {
        let changes: [fn(&mut Claim); 8] = [
            |claim| claim.profit *= 1.00001,
            |claim| claim.surplus *= 1.00001,
            |claim| claim.rules[1][1][1].profit *= 1.00001,
            |claim| {
                claim.rules[1][1]
                    .iter_mut()
                    .for_each(|point| point.sale.price *= 1.00001)
            },
            |claim| claim.rules[1][1][0].sale.in_hand *= 1.001,
            |claim| claim.rules[1].truncate(1),
            |claim| claim.path[1][0].1.price *= 1.00001,
            |claim| claim.path[1][0].0 = 0.99999,
        ];
        let storable = Game::smooth([100, 160].map(|top| DemandLine::new(top, 0, top)))
            .storage("5".parse().unwrap());
        for (name, game) in [
            ("exact", durable(2)),
            ("rounded", durable(20)),
            ("storable", storable.build().unwrap()),
        ] {
            let meter = &mut Meter::new(&Options::default());
            let claim = smooth::claimed(&game, meter).unwrap();
            assert_eq!(
                check(&game, &claim, meter).verdict,
                Verdict::Approximate,
                "{name}"
            );
            for (index, change) in changes.iter().enumerate() {
                let mut changed = claim.clone();
                change(&mut changed);
                assert_eq!(
                    check(&game, &changed, meter).verdict,
                    Verdict::Refuted,
                    "{name}, change {index}"
                );
            }
        }
    }

    #[test]
    fn it_refutes_a_consistent_play_that_is_not_the_best() {
        let game = durable(1);
        let sale = Sale {
            stock: 0.0,
            price: 0.6,
            in_hand: 0.4,
            stored: 0.4,
        };
        let claim = Claim {
            rules: vec![vec![[Point { sale, profit: 0.24 }; 3]]],
            path: vec![vec![(1.0, sale)]],
            profit: 0.24,
            surplus: 0.08,
        };
        let reason = check(&game, &claim, &mut Meter::new(&Options::default())).reason;
        assert!(reason.unwrap().ends_with("another sale earns more."));
    }
}
