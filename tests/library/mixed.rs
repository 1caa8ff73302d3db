use std::cell::Cell;

use itertools::{Itertools, iproduct};
use proptest::prelude::*;
use stockpile::contingent::{self, Plan, Reply};
use stockpile::mixed::{self, Path};
use stockpile::verify::{self, Verdict};
use stockpile::{Game, LimitKind, Move, Number, Options, Report, Status, Ties};

use crate::support::games::*;
use crate::support::{check, example, game, gaps, n};

/// Solves a game, and holds the result to all that the checker and the pure solver say of it.
fn checked(game: &Game, ties: Ties) -> mixed::Solution {
    let options = Options::default().with_ties(ties);
    let solution = mixed::solve(game, &options);
    let strategy = mixed::strategy(game, &options).unwrap();
    let check = verify::check(&strategy, &options);
    let (epsilon, expected) = (
        solution.epsilon.clone().unwrap(),
        solution.expected.clone().unwrap(),
    );
    let largest = game
        .values()
        .map(|entry| entry.2.clone())
        .max()
        .unwrap_or_default();

    assert!(
        matches!(check.verdict, Verdict::Verified | Verdict::Approximate),
        "{check}"
    );
    assert!(check.epsilon.unwrap() <= epsilon && epsilon <= largest * n("1e-6"));
    assert_eq!(solution.status == Status::Solved, epsilon.is_zero());
    assert_eq!(
        solution
            .paths
            .iter()
            .map(|path| &path.probability)
            .sum::<Number>(),
        n("1")
    );
    let opening = &strategy.plans()[0];
    assert_eq!(expected.profit, opening.profit);
    assert_eq!(expected.consumer_surplus, opening.payoffs.iter().sum());
    assert_eq!(mixed::paths(&strategy).unwrap(), solution.paths);

    let pure = contingent::solve(game, &options);
    assert_eq!(pure.gap_count == 0, solution.gap_count == 0);
    if pure.status == Status::Solved {
        assert_eq!(solution.paths, [Path::certain(pure.outcome.unwrap())]);
        assert_eq!(
            strategy.plans(),
            contingent::strategy(game, &options).unwrap().plans()
        );
    }
    solution
}

fn any_ties() -> impl Strategy<Value = Ties> {
    prop_oneof![Just(Ties::Harsh), Just(Ties::Mild)]
}

fn random(buyers: i64, periods: i64, seed: i64) -> Game {
    let size = [("buyers", buyers), ("periods", periods), ("seed", seed)];
    example(
        "random",
        &[&size[..], &[("highest", 100), ("storage", 2)]].concat(),
    )
}

#[test]
fn every_result_passes_the_checker_and_the_generator_makes_every_kind_of_gap() {
    let counts: [Cell<u32>; 5] = Default::default();
    let shapes = [(3, 4), (3, 4), (3, 5), (4, 3), (2, 7), (5, 2)];
    let specs = prop_oneof![
        3 => any_costs(dense(&shapes, 12)),
        1 => any_costs(linear(&shapes, 4)),
        1 => dense(&shapes, 30),
        1 => with_counts(any_costs(linear(&[(2, 3), (2, 4), (3, 2)], 12)), 2),
    ];
    check(4_000, (specs, any_ties()), |(spec, ties)| {
        let solution = checked(&spec.game(), ties);
        let has = |kind: fn(&mixed::Gap) -> bool| solution.gaps.iter().any(kind);
        let kinds = [
            has(|_| true),
            has(|gap| gap.most_mixing >= 3),
            has(|gap| gap.most_mixing == 2 && !gap.exact),
            has(|gap| gap.to.is_none()),
            solution.paths.len() > 1,
        ];
        for (count, found) in counts.iter().zip(kinds) {
            count.set(count.get() + u32::from(found));
        }
    });
    let counts = counts.map(Cell::into_inner);
    assert!(
        counts[0] >= 300 && counts.iter().all(|&count| count > 0),
        "{counts:?}"
    );
}

#[test]
fn two_buyers_are_always_exact_and_one_never_mixes() {
    let with_gaps = Cell::new(0);
    check(
        600,
        (either_market(any_costs(dense(&[(2, 8)], 8))), any_ties()),
        |(spec, ties)| {
            let solution = mixed::solve(&spec.game(), &Options::default().with_ties(ties));
            assert_eq!(solution.status, Status::Solved);
            assert!(spec.game().buyers() == 2 || solution.gap_count == 0);
            with_gaps.set(with_gaps.get() + u32::from(solution.gap_count > 0));
        },
    );
    assert!(with_gaps.get() > 40, "{with_gaps:?}");
}

#[test]
fn near_ties_and_extreme_amounts_still_get_a_reply() {
    let with_gaps = Cell::new(0);
    let amounts = proptest::sample::select(vec![
        ["1", "1e-7"],
        ["1", "1e-13"],
        ["1e40", "1"],
        ["1e-40", "0"],
    ]);
    check(
        120,
        (dense(&[(4, 4), (3, 5)], 6), amounts, any_ties()),
        |(spec, [unit, nudge], ties)| {
            let plain = spec.scaled(&n(unit));
            let nudged = plain.values().fold(
                plain.clone().into_builder(),
                |builder, (row, period, value)| {
                    builder.value(
                        row,
                        period,
                        value + n(nudge) * Number::from((7 * row + 3 * period) % 5),
                    )
                },
            );
            with_gaps.set(
                with_gaps.get() + u32::from(checked(&nudged.build().unwrap(), ties).gap_count > 0),
            );
        },
    );
    assert!(with_gaps.get() > 8, "{with_gaps:?}");
}

#[test]
fn the_worked_example_is_solved_at_50() {
    let game = gaps::off_path();
    let solution = checked(&game, Ties::Harsh);
    assert_eq!(
        (solution.status, solution.expected.unwrap().revenue),
        (Status::Solved, n("50"))
    );

    let strategy = mixed::strategy(&game, &Options::default()).unwrap();
    let plan = strategy.plan(1, &[1, 0, 0]).unwrap();
    let chance = |step, from, to| serde_json::json!({"move": step, "from": from, "to": to});
    let expected = serde_json::json!({"from": "18", "to": "23", "mix": [
        [chance([0, 1, 0], "1", "0"), chance([0, 0, 1], "0", "1")],
        [chance([0, 0, 0], "2/3", "2/3"), chance([1, 0, 1], "1/3", "1/3")],
        [chance([0, 0, 0], "1", "1")],
    ]});
    let reply = plan.replies.iter().find(|reply| reply.mix.is_some());
    assert_eq!(serde_json::to_value(reply).unwrap(), expected);
    // The pure reply at the gap's end earns 38 as well, so it stands.
    assert_eq!(
        (&plan.price, &plan.profit, &plan.mix),
        (&Some(n("18")), &n("38"), &None)
    );
}

#[test]
fn each_kind_of_gap_is_reported_as_what_it_is() {
    let three = checked(&gaps::three_mixers(), Ties::Harsh);
    assert_eq!(three.status, Status::Approximate);
    assert!(
        three
            .gaps
            .iter()
            .any(|gap| gap.mixers == [0, 1, 2] && !gap.exact)
    );

    let alone = checked(&gaps::one_mixer(), Ties::Harsh);
    assert!(alone.status == Status::Solved && alone.gaps.iter().any(|gap| gap.most_mixing == 1));

    let endless = checked(&gaps::endless(), Ties::Harsh);
    assert!(endless.status == Status::Solved && endless.gaps.iter().any(|gap| gap.to.is_none()));

    let on_path = checked(&gaps::on_path(), Ties::Harsh);
    let pure = contingent::solve(&gaps::on_path(), &Options::default())
        .outcome
        .unwrap();
    assert!(on_path.paths.len() > 1 && on_path.gaps[0].on_path);
    assert!(on_path.expected.unwrap().revenue > pure.revenue);
}

#[test]
fn a_chosen_reply_of_three_mixers_is_exact_where_its_chances_are_rational() {
    let game = game(
        r#""market": "multi", "values": [[3, 5, 26], [4, 17, 27], [19, 22, 14]], "storage": 1"#,
    );
    let solution = checked(&game, Ties::Harsh);
    assert_eq!(
        (solution.paths.len(), &solution.paths[0].probability),
        (8, &n("2/5"))
    );
}

#[test]
fn only_a_sliver_round_an_irrational_end_is_rounded() {
    let (game, options) = (
        gaps::irrational_end(),
        Options::default().with_ties(Ties::Mild),
    );
    assert_eq!(checked(&game, Ties::Mild).status, Status::Approximate);
    let strategy = mixed::strategy(&game, &options).unwrap();
    let replies = &strategy.plan(1, &[1, 0, 2]).unwrap().replies;
    let mixes: Vec<&Reply> = replies.iter().filter(|reply| reply.mix.is_some()).collect();
    let [_, sliver, _] = mixes[..] else {
        panic!("{mixes:?}")
    };
    let (from, to) = (sliver.from.clone(), sliver.to.clone().unwrap());
    let square = |price: &Number| (n("5") - price) * (n("5") - price);
    assert!(square(&from) > n("2") && square(&to) < n("2") && to - from < n("1e-6"));
}

/// A buyer's payoff for each of her moves, against the others' in `draws`.
fn payoffs(
    strategy: &contingent::Strategy,
    plan: &Plan,
    price: &Number,
    draws: &[(Vec<Move>, Number)],
    buyer: usize,
) -> Vec<(Move, Number)> {
    let weighed = draws.iter().map(|(moves, probability)| {
        let options = strategy.options(plan, Some(price), moves, buyer).unwrap();
        options
            .into_iter()
            .map(|(step, payoff)| (step, payoff * probability))
            .collect_vec()
    });
    weighed
        .reduce(|a, b| {
            a.into_iter()
                .zip(b)
                .map(|(a, b)| (a.0, a.1 + b.1))
                .collect()
        })
        .unwrap()
}

fn profit(
    strategy: &contingent::Strategy,
    plan: &Plan,
    price: &Number,
    draws: &[(Vec<Move>, Number)],
) -> Number {
    let earned = |(moves, probability): &(Vec<Move>, Number)| {
        let sold = Number::from(moves.iter().map(|step| step.bought).sum::<u32>());
        probability * (price * sold + &strategy.after(plan, moves).unwrap().profit)
    };
    draws.iter().map(earned).sum()
}

/// What each equilibrium earns in which two of three buyers mix between two moves, by trying them all.
fn profits_of_pairs(
    strategy: &contingent::Strategy,
    plan: &Plan,
    price: &Number,
    any: &[Move],
) -> Vec<Number> {
    let sure =
        |moves: &[Move], buyer| payoffs(strategy, plan, price, &[(moves.to_vec(), n("1"))], buyer);
    let menu = |buyer| {
        sure(any, buyer)
            .into_iter()
            .map(|option| option.0)
            .collect_vec()
    };
    let twos = |buyer| {
        menu(buyer)
            .into_iter()
            .array_combinations::<2>()
            .collect_vec()
    };
    let mut profits = Vec::new();
    for [first, second, third] in [[0, 1, 2], [0, 2, 1], [1, 2, 0]] {
        for (firsts, seconds, held) in iproduct!(twos(first), twos(second), menu(third)) {
            let joint = |a: usize, b: usize| {
                let mut moves = vec![held; 3];
                (moves[first], moves[second]) = (firsts[a], seconds[b]);
                moves
            };
            let own = |moves: Vec<Move>, buyer: usize| {
                sure(&moves, buyer)
                    .into_iter()
                    .find(|option| option.0 == moves[buyer])
                    .unwrap()
                    .1
            };
            // The chance of the other's first move that cancels a buyer's two leads.
            let balance = |[at_first, at_second]: [Number; 2]| {
                let chance = at_second.checked_div(&(&at_second - at_first))?;
                (chance.is_positive() && chance < n("1")).then(|| [chance.clone(), n("1") - chance])
            };
            let of_first =
                balance([0, 1].map(|a| own(joint(a, 0), second) - own(joint(a, 1), second)));
            let of_second =
                balance([0, 1].map(|b| own(joint(0, b), first) - own(joint(1, b), first)));
            let Some((of_first, of_second)) = of_first.zip(of_second) else {
                continue;
            };
            let draws = iproduct!(0..2, 0..2)
                .map(|(a, b)| (joint(a, b), &of_first[a] * &of_second[b]))
                .collect_vec();
            let is_content = |buyer: usize| {
                let options = payoffs(strategy, plan, price, &draws, buyer);
                let own = options
                    .iter()
                    .find(|option| option.0 == draws[0].0[buyer])
                    .unwrap();
                options.iter().all(|option| option.1 <= own.1)
            };
            if (0..3).all(is_content) {
                profits.push(profit(strategy, plan, price, &draws));
            }
        }
    }
    profits
}

#[test]
fn where_two_buyers_can_mix_no_more_do_and_the_retailer_gets_the_best_such_reply() {
    let (mut compared, mut contested) = (0, 0);
    for seed in 0..200 {
        let strategy = mixed::strategy(&random(3, 6, seed), &Options::default()).unwrap();
        // Earlier periods have too many moves to try.
        for plan in strategy.plans().iter().filter(|plan| plan.period >= 3) {
            for reply in plan
                .replies
                .iter()
                .filter(|reply| reply.mix.is_some())
                .take(3)
            {
                let to = reply.to.clone().unwrap_or(&reply.from + n("1"));
                let price = (&reply.from * n("4") + to * n("3")) / n("7");
                let mix = reply.mix_at(&price).unwrap();
                let draws = mix.draws().collect_vec();
                let profits = profits_of_pairs(&strategy, plan, &price, &draws[0].0);
                if let Some(best) = profits.iter().max().filter(|_| mix.mixers().count() > 1) {
                    assert_eq!(mix.mixers().count(), 2);
                    let earned = profit(&strategy, plan, &price, &draws);
                    assert!(earned >= *best, "seed {seed}, price {price}");
                    compared += 1;
                    contested += usize::from(!profits.iter().all_equal());
                }
            }
        }
    }
    assert!(compared > 40 && contested > 0, "{compared} {contested}");
}

#[test]
fn a_report_has_the_mixed_result_just_where_there_are_gaps() {
    let (mut with_gaps, mut differing) = (0, 0);
    for (seed, ties) in iproduct!(0..200, [Ties::Harsh, Ties::Mild]) {
        let game = example("random", &[("periods", 5), ("highest", 8), ("seed", seed)]);
        let options = Options::default().with_ties(ties);
        let report = Report::new(&game, &options, None).unwrap();
        let [own, other] =
            [ties, ties.other()].map(|ties| mixed::solve(&game, &options.with_ties(ties)));
        let has_gaps = report.contingent.as_ref().unwrap().status == Status::Restricted;
        assert_eq!(report.mixed, has_gaps.then(|| own.clone()));

        let [earned, otherwise] =
            [&own, &other].map(|found| found.expected.as_ref().unwrap().revenue.to_f64());
        let differs = own.gap_count + other.gap_count > 0 && (earned - otherwise).abs() > 1e-5;
        assert_eq!(report.mixed_other_ties, differs.then_some(other));
        assert_eq!(
            serde_json::from_value::<Report>(serde_json::json!(report)).unwrap(),
            report
        );
        with_gaps += usize::from(has_gaps);
        differing += usize::from(differs);
    }
    assert!(with_gaps > 50 && differing > 5, "{with_gaps} {differing}");
}

#[test]
fn a_limit_is_reported_and_gives_no_figures() {
    let mut options = Options::default();
    options.max_states = 10;
    let solution = mixed::solve(&gaps::off_path(), &options);
    assert_eq!(
        (solution.status, solution.limit.unwrap().kind),
        (Status::Limit, LimitKind::States)
    );
    assert_eq!((solution.expected, solution.epsilon), (None, None));
}

#[test]
fn one_huge_buyer_loosens_nobody_elses_tolerance() {
    let game = game(
        r#""market": "multi", "values": [[0, 19, 17, 11], [0, 0, 15, 6], [17, 1, 8, 11], [1e12, 0, 0, 0]], "storage": 1"#,
    );
    let solution = checked(&game, Ties::Harsh);
    assert_eq!(solution.status, Status::Approximate);
    assert!(
        solution.epsilon <= Some(n("19e-6")),
        "{:?}",
        solution.epsilon
    );
}
