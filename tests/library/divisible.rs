use stockpile::divisible::{at_first_price, mass, solve};
use stockpile::explore::Variable;
use stockpile::{Number, examples};

use crate::support::continuum::Continuum;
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
        with_production(with_counts(two_periods(4, 16), 3)),
        |spec| {
            let game = spec.game();
            let solution = solve(&game).unwrap();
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
    check(100, two_periods(3, 20), |spec| {
        let solution = solve(&spec.game()).unwrap();
        let split = Variable::Split.game(&spec.game(), &n("400")).unwrap();
        let distance = (equilibrium(&split).revenue / mass(&split) - solution.contingent.revenue)
            .to_f64()
            .abs();
        assert!(distance < 0.1, "{distance}");
    });
}

#[test]
fn the_best_play_and_the_play_after_any_first_price_are_the_oracles() {
    let specs = proptest::prop_oneof![two_periods(6, 5), two_periods(6, 40)];
    check(2000, with_production(with_counts(specs, 3)), |spec| {
        let game = spec.game();
        let oracle = Continuum::new(&game);
        let best = oracle.play(oracle.best_first_price().as_ref());
        assert_eq!(solve(&game).unwrap().contingent, best);
        for halves in (0..12).chain([23, 40, 61, 90]) {
            let price = Number::from(halves) / n("2") + game.production_cost();
            assert_eq!(
                at_first_price(&game, &price).unwrap(),
                oracle.play(Some(&price)),
                "{price}"
            );
        }
    });
}

#[test]
fn any_other_number_of_periods_is_refused() {
    let error = solve(&example("log-n", &[("n", 2)])).unwrap_err();
    assert_eq!(
        error.cause(),
        "the divisible model needs 2 periods, and this game has 3"
    );
}
