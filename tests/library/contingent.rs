use std::ops::ControlFlow;

use proptest::prelude::*;
use stockpile::contingent::{solve, solve_watched};
use stockpile::{LimitKind, Options, Status, Ties, examples};

use crate::support::brute::Brute;
use crate::support::games::*;
use crate::support::{check, equilibrium, example, game, n};

#[test]
fn the_two_buyer_surprise() {
    let outcome = equilibrium(&examples::two_buyers());
    assert_eq!(outcome.prices, [Some(n("10")), Some(n("4"))]);
    assert_eq!(
        (
            outcome.revenue,
            outcome.consumer_surplus,
            outcome.storage_cost
        ),
        (n("34"), n("11"), n("1"))
    );
    assert_eq!(
        (outcome.sales, outcome.used, outcome.stored),
        (vec![3, 1], vec![2, 2], vec![1, 0])
    );
}

#[test]
fn equilibria_match_enumeration_on_a_fine_grid() {
    // In games this small every price at which a buyer changes her mind is a multiple of 1/24.
    let specs = prop_oneof![
        linear(&[(2, 3), (3, 2)], 5),
        linear(&[(2, 2), (1, 3)], 5).prop_map(Spec::single)
    ];
    check(200, (any_costs(specs), any::<bool>()), |(spec, harsh)| {
        let options = Options::default().with_ties(if harsh { Ties::Harsh } else { Ties::Mild });
        let outcome = solve(&spec.game(), &options).outcome.unwrap();
        let mut brute = Brute::new(&spec, 24);
        let play = brute.contingent(harsh);
        assert_eq!(outcome.profit, brute.exact(play.profit));
        let payoffs: Vec<_> = outcome
            .buyers
            .iter()
            .map(|buyer| buyer.surplus.clone())
            .collect();
        assert_eq!(
            payoffs,
            play.payoffs
                .iter()
                .map(|&payoff| brute.exact(payoff))
                .collect::<Vec<_>>()
        );
    });
}

#[test]
fn a_restricted_result_lists_its_gaps() {
    let solution = solve(&example("no-pure-reply", &[]), &Options::default());
    assert_eq!(solution.status, Status::Restricted);
    assert_eq!(solution.gap_count, solution.gaps.len());
    assert!(
        !solution.gaps.is_empty()
            && solution
                .gaps
                .iter()
                .all(|gap| gap.to.as_ref().is_none_or(|to| gap.from < *to))
    );
}

#[test]
fn a_game_out_of_reach_gets_a_limit_with_bounds() {
    for game in [
        example("log-n", &[("n", 12)]),
        example("random", &[("buyers", 100), ("periods", 52)]),
    ] {
        let solution = solve(&game, &Options::default());
        let limit = solution.limit.unwrap();
        assert_eq!(
            (solution.status, solution.outcome, limit.kind),
            (Status::Limit, None, LimitKind::States)
        );
        assert_eq!(limit.upper_bound, game.total_value());
    }
}

#[test]
fn limits_raised_past_all_memory_still_give_a_limit() {
    let options = Options::default().with_limits_times(u64::MAX);
    for buyers in [28, 39, 60] {
        assert_eq!(
            solve(&example("random", &[("buyers", buyers)]), &options).status,
            Status::Limit
        );
    }
}

#[test]
fn a_watcher_can_stop_the_solver() {
    let solution = solve_watched(&example("log-n", &[]), &Options::default(), |_| {
        ControlFlow::Break(())
    });
    assert_eq!(solution.limit.unwrap().kind, LimitKind::Stopped);
}

#[test]
fn the_smallest_games_are_valid() {
    for market in ["multi", "single"] {
        for (values, revenue) in [
            ("[[0]]", "0"),
            ("[[0, 0, 0], [0, 0, 0]]", "0"),
            ("[[7]]", "7"),
            ("[[7], [4]]", "8"),
        ] {
            let game = game(&format!(r#""market": "{market}", "values": {values}"#));
            assert_eq!(equilibrium(&game).revenue, n(revenue));
            assert_eq!(crate::support::announced(&game).revenue, n(revenue));
        }
    }
}
