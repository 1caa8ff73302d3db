use stockpile::divisible::{at_first_price, mass, solve};
use stockpile::explore::Variable;
use stockpile::{Number, examples};

use crate::support::games::*;
use crate::support::{check, equilibrium, example, n};

#[test]
fn the_table_of_section_2_4() {
    let solution = solve(&examples::two_buyers()).unwrap();
    for play in [solution.preannounced, solution.contingent] {
        assert_eq!(
            (play.revenue, play.consumer_surplus, play.prices),
            (n("16"), n("0"), [Some(n("17")), Some(n("15"))])
        );
    }
    let play = at_first_price(&examples::two_buyers(), &n("10")).unwrap();
    assert_eq!((play.stored, play.revenue), (n("7/22"), n("175/11")));
    assert_eq!(
        play.second_prices,
        [(n("4"), n("4/11")), (n("15"), n("7/11"))]
    );
}

#[test]
fn step_demand_can_beat_commitment() {
    let solution = solve(&example("divisible-beats-commitment", &[])).unwrap();
    assert_eq!(
        (solution.preannounced.revenue, solution.contingent.revenue),
        (n("15"), n("175/11"))
    );
}

#[test]
fn each_play_meets_the_equilibrium_conditions_and_none_beats_the_reported_one() {
    check(
        400,
        with_production(with_counts(linear(&[(4, 2)], 16), 3)),
        |spec| {
            let game = spec.game();
            let Ok(solution) = solve(&game) else {
                return assert_eq!(game.periods(), 1);
            };
            let demand = |price: &Number| {
                (0..game.rows())
                    .filter(|&row| game.value(row, 1) >= price)
                    .map(|row| Number::from(game.count(row)))
                    .sum::<Number>()
                    / mass(&game)
            };
            for quarters in 4 * spec.production..70 {
                let first = Number::from(quarters) / n("4");
                let (play, stored_cost) = (
                    at_first_price(&game, &first).unwrap(),
                    &first + game.storage().cost(1),
                );
                assert!(play.profit <= solution.contingent.profit, "{first}");
                let profit = |price: &Number| {
                    (price - game.production_cost())
                        * (demand(price) - &play.stored).max(Number::ZERO)
                };
                for (price, _) in &play.second_prices {
                    assert!(
                        (0..game.rows()).all(|row| profit(game.value(row, 1)) <= profit(price))
                    );
                }
                if let Some(expected) = &play.prices[1] {
                    assert!(
                        *expected == stored_cost
                            || *expected < stored_cost && play.stored.is_zero()
                            || play.second_prices.len() == 1 && *expected <= stored_cost
                    );
                }
            }
        },
    );
}

#[test]
fn ever_smaller_buyers_approach_the_divisible_revenue() {
    check(100, linear(&[(3, 2)], 20), |spec| {
        let Ok(solution) = solve(&spec.game()) else {
            return;
        };
        let split = Variable::Split.game(&spec.game(), &n("400")).unwrap();
        let distance = (equilibrium(&split).revenue / mass(&split) - solution.contingent.revenue)
            .to_f64()
            .abs();
        assert!(distance < 0.1, "{distance}");
    });
}
