use std::cell::Cell;

use proptest::prelude::*;
use stockpile::contingent::pacman::{self, Retailer};
use stockpile::contingent::{Plan, Strategy, solve, strategy};
use stockpile::verify::{self, Verdict};
use stockpile::{Game, Move, Number, Options, examples};

use crate::support::games::*;
use crate::support::{check, example, game, n};

fn verdict_after(game: &Game, change: impl FnOnce(&mut Vec<Plan>)) -> verify::Check {
    let mut plans = strategy(game, &Options::default())
        .unwrap()
        .plans()
        .to_vec();
    change(&mut plans);
    verify::check(&Strategy::new(game.clone(), plans), &Options::default())
}

#[test]
fn each_kind_of_corruption_is_caught_and_named() {
    type Change = fn(&mut Vec<Plan>);
    let changes: [(Change, &str); 9] = [
        (
            |plans| plans[0].price = Some(n("11")),
            "the retailer earns 37, but the plan says 34",
        ),
        (
            |plans| plans[0].payoffs[0] = n("12"),
            "buyer 1 gains 11, but the plan says 12",
        ),
        (
            |plans| plans[0].moves[1].bought = 2,
            "the move of buyer 2 at the price 10 breaks the rules",
        ),
        // A worse price, with its payoffs kept consistent.
        (
            |plans| {
                (plans[0].price, plans[0].profit, plans[0].payoffs) =
                    (Some(n("9")), n("31"), vec![n("13"), n("1")])
            },
            "would earn 34",
        ),
        // A price at which buyer 2 would rather not buy, likewise.
        (
            |plans| {
                (plans[0].price, plans[0].profit, plans[0].payoffs) =
                    (Some(n("11")), n("37"), vec![n("9"), n("-1")])
            },
            "buyer 2 gains -1, but would gain 0",
        ),
        // A legal but foolish move off the path.
        (
            |plans| plans[1].replies[0].moves = Some(vec![Move::default(); 2]),
            "at the price 0 buyer 1 gains 0, but would gain 15",
        ),
        (
            |plans| drop(plans[0].replies.remove(0)),
            "the price ranges do not join up",
        ),
        (
            |plans| drop(plans[0].replies.pop()),
            "there is no reply to prices above 17",
        ),
        (
            |plans| plans[2] = plans[1].clone(),
            "Period 2 does not have exactly one plan for each state",
        ),
    ];
    for (change, reason) in changes {
        let check = verdict_after(&examples::two_buyers(), change);
        assert!(
            check.verdict == Verdict::Refuted && check.to_string().contains(reason),
            "{reason}: {check}"
        );
    }
}

#[test]
fn a_changed_price_move_or_payoff_anywhere_is_caught() {
    check(
        400,
        (
            either_market(any_costs(linear(&[(3, 3)], 9))),
            any::<prop::sample::Index>(),
            0..4,
        ),
        |(spec, place, kind)| {
            let check = verdict_after(&spec.game(), |plans| {
                let plan = place.get_mut(plans);
                match kind {
                    0 => {
                        plan.price = Some(
                            plan.price
                                .as_ref()
                                .map_or(n("-1"), |price| price + n("1/7")),
                        )
                    }
                    1 => plan.moves[0].stock += 1,
                    2 => plan.payoffs[0] += n("1/7"),
                    _ => plan.profit -= n("1/7"),
                }
            });
            assert_eq!(check.verdict, Verdict::Refuted);
        },
    );
}

#[test]
fn a_range_left_without_a_reply_is_never_called_verified() {
    assert_eq!(
        verdict_after(&examples::two_buyers(), |plans| plans[0].replies[0].moves =
            None)
        .verdict,
        Verdict::Restricted
    );
}

#[test]
fn the_threat_in_the_two_buyer_game() {
    let whole = strategy(&examples::two_buyers(), &Options::default()).unwrap();
    let opening = &whole.plans()[0];
    let options = whole
        .options(opening, Some(&n("10")), &opening.moves, 0)
        .unwrap();
    assert!(
        options.contains(&([2, 1, 1].into(), n("11")))
            && options.contains(&([1, 1, 0].into(), n("7")))
    );
    assert_eq!(
        whole.after(opening, &[[1, 1, 0].into(); 2]).unwrap().price,
        Some(n("15"))
    );
    assert_eq!(
        opening.reply(Some(&n("14"))).unwrap(),
        [[2, 1, 1].into(), Move::default()]
    );
    // At exactly 3 buyer 2 is indifferent, and waits because that suits the retailer.
    assert_eq!(opening.reply(Some(&n("3"))).unwrap()[1], [1, 1, 0].into());
}

#[test]
fn pacman_earns_all_but_the_first_buyers() {
    for blocks in 2..=12 {
        let run = pacman::play(&example("log-n", &[("n", blocks)])).unwrap();
        assert_eq!(
            run.revenue,
            Number::from(blocks * (1 << (blocks - 1)) - (blocks - 1))
        );
        assert_eq!(
            (
                run.rounds.len() as i64,
                run.rounds.last().unwrap().expired as i64
            ),
            (blocks, blocks - 1)
        );
    }
}

#[test]
fn pacman_is_an_equilibrium_in_every_subgame_up_to_n_4() {
    for blocks in 1..=4 {
        let game = example("log-n", &[("n", blocks)]);
        let profile = pacman::strategy(&game, Retailer::Pacman).unwrap();
        assert_eq!(
            verify::check(&profile, &Options::default()).verdict,
            Verdict::Verified
        );
        assert_eq!(
            profile.outcome().unwrap().revenue,
            pacman::play(&game).unwrap().revenue
        );
    }
}

#[test]
fn profiles_that_are_not_equilibria_are_rejected() {
    let slow_growth = examples::generate("log-n", &[("growth", n("1.5"))]).unwrap();
    for (game, retailer) in [
        (example("log-n", &[]), Retailer::Clearance),
        (slow_growth, Retailer::Pacman),
    ] {
        let check = verify::check(
            &pacman::strategy(&game, retailer).unwrap(),
            &Options::default(),
        );
        assert!(
            check.verdict == Verdict::Refuted && check.to_string().contains("would"),
            "{check}"
        );
    }
    assert!(pacman::play(&game(r#""market": "multi", "values": [[1, 2]]"#)).is_err());
}

/// Dominance, done again at a single price from the strategy's own payoffs.
fn best_surviving_profit(whole: &Strategy, plan: &Plan, price: &Number) -> Number {
    let options = |moves: &[Move], buyer| whole.options(plan, Some(price), moves, buyer).unwrap();
    let mut menus: Vec<Vec<Move>> = (0..plan.moves.len())
        .map(|buyer| {
            options(&plan.moves, buyer)
                .iter()
                .map(|option| option.0)
                .collect()
        })
        .collect();
    for buyer in (0..menus.len()).cycle().take(8 * plan.moves.len()) {
        let tables: Vec<_> = crate::support::brute::product(&menus)
            .iter()
            .map(|moves| options(moves, buyer))
            .collect();
        let beaten = |step: &Move| {
            let own = tables[0]
                .iter()
                .position(|option| option.0 == *step)
                .unwrap();
            (0..tables[0].len())
                .any(|rival| tables.iter().all(|table| table[rival].1 > table[own].1))
        };
        menus[buyer].retain(|step| !beaten(step));
    }
    let profit = |moves: &Vec<Move>| {
        price * Number::from(moves.iter().map(|step| step.bought).sum::<u32>())
            + &whole.after(plan, moves).unwrap().profit
    };
    crate::support::brute::product(&menus)
        .iter()
        .map(profit)
        .max()
        .unwrap()
}

#[test]
fn a_gap_called_harmless_cannot_pay_more() {
    let (harmless, unproved) = (Cell::new(0), Cell::new(0));
    check(1500, linear(&[(3, 4), (4, 3)], 30), |spec| {
        for gap in solve(&spec.game(), &Options::default()).gaps {
            let counter = if gap.harmless { &harmless } else { &unproved };
            counter.set(counter.get() + 1);
            if gap.harmless && harmless.get() < 40 {
                let whole = strategy(&spec.game(), &Options::default()).unwrap();
                let plan = whole
                    .plans()
                    .iter()
                    .find(|plan| (plan.period, &plan.stocks) == (gap.period, &gap.stocks))
                    .unwrap();
                let price = gap.to.map_or(&gap.from + n("1"), |to| {
                    (to * n("99") + &gap.from) / n("100")
                });
                assert_eq!(plan.reply(Some(&price)), None);
                assert!(best_surviving_profit(&whole, plan, &price) <= plan.profit);
            }
        }
    });
    assert!(
        harmless.get() > 3 && unproved.get() > 3,
        "{harmless:?}, {unproved:?}"
    );
}
