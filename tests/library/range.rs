use std::cell::Cell;
use std::ops::ControlFlow;

use proptest::prelude::*;
use serde_json::{Value, json};
use stockpile::explore::{Goal, Search};
use stockpile::formats::link;
use stockpile::range::{self, Commitment, Extent, Solution};
use stockpile::verify::{self, Check, Verdict};
use stockpile::{Game, Number, Options, Status, Ties, contingent};

use crate::command::stockpile;
use crate::support::games::*;
use crate::support::{announced, check, example, game, gaps, n, price_grid};

fn solve(game: &Game) -> Solution {
    range::solve(game, &Options::default())
}

fn extent(game: &Game) -> Option<Extent> {
    solve(game).extent
}

fn checked(game: &Game, solution: &Solution) -> Check {
    verify::check_range(game, solution, &Options::default())
}

/// The expectations are from an independent exact solver.
#[test]
fn known_ranges() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../data/ranges.json")).unwrap();
    assert!(cases.len() > 50);
    for case in cases {
        let game = Game::from_json(&case["game"].to_string()).unwrap();
        let found = json!(solve(&game));
        for (key, value) in case["expect"].as_object().unwrap() {
            assert_eq!(found[key], *value, "{} {key}", case["name"]);
        }
    }
}

#[test]
fn every_witness_passes_and_both_tie_rules_lie_in_the_set() {
    let (several, none) = (Cell::new(0), Cell::new(0));
    let shapes = [(3, 3), (2, 4), (4, 2)];
    let specs = prop_oneof![
        either_market(any_costs(linear(&shapes, 5))),
        any_costs(dense(&[(3, 3), (3, 4)], 30)),
        with_counts(any_costs(linear(&[(2, 2), (1, 3)], 8)), 3),
    ];
    check(1_200, specs, |spec| {
        let game = spec.game();
        let solution = solve(&game);
        let pure = [Ties::Harsh, Ties::Mild]
            .map(|ties| contingent::solve(&game, &Options::default().with_ties(ties)));
        let mut outcomes = pure
            .iter()
            .filter(|found| found.status == Status::Solved)
            .flat_map(|found| &found.outcome);
        let Some(witness) = &solution.witness else {
            assert_eq!(
                (solution.status, outcomes.next()),
                (range::Status::None, None)
            );
            return none.set(none.get() + 1);
        };
        assert_eq!(checked(&game, &solution).verdict, Verdict::Verified);
        for outcome in outcomes {
            assert!(witness.set.iter().any(|stretch| {
                let (from, to) = (&witness.nodes[stretch.from], &witness.nodes[stretch.to]);
                &from.profit + from.surplus() == outcome.welfare
                    && (&from.profit..=&to.profit).contains(&&outcome.profit)
            }));
        }
        for &stretch in &witness.set {
            for scene in witness.story(&game, stretch, &n("1/3")).unwrap() {
                assert!(scene.retailer.payoff <= scene.profit);
                let mut buyers = scene.buyers.iter().zip(&scene.payoffs);
                assert!(buyers.all(|(tempted, own)| {
                    tempted
                        .as_ref()
                        .is_none_or(|tempted| tempted.payoff <= *own)
                }));
            }
        }
        let Extent { least, most, .. } = solution.extent.unwrap();
        several.set(several.get() + u32::from(least < most));
    });
    assert!(
        several.get() > 100 && none.get() > 3,
        "{several:?} {none:?}"
    );
}

#[test]
fn one_period_gives_the_monopoly_profit() {
    check(
        500,
        either_market(any_costs(linear(&[(5, 1)], 9))),
        |spec| {
            let (Extent { least, most, .. }, monopoly) = (
                extent(&spec.game()).unwrap(),
                announced(&spec.game()).profit,
            );
            assert_eq!((least, most), (monopoly.clone(), monopoly));
        },
    );
}

#[test]
fn the_range_scales_with_money_and_ignores_the_order_of_buyers() {
    check(200, any_costs(dense(&[(3, 3), (2, 4)], 6)), |mut spec| {
        let ends = |extent: Extent| {
            [
                extent.least,
                extent.most,
                extent.least_surplus,
                extent.most_surplus,
            ]
        };
        let plain = extent(&spec.game()).map(|extent| ends(extent).map(|amount| amount * n("3/7")));
        spec.values.reverse();
        assert_eq!(extent(&spec.scaled(&n("3/7"))).map(ends), plain);
    });
}

#[test]
fn a_game_without_a_pure_equilibrium_names_the_state_and_the_prices() {
    let expected = json!({"status": "none", "obstacle": {"period": 1, "stocks": [1, 0, 0], "from": "18", "to": "23"}});
    assert_eq!(json!(solve(&gaps::off_path())), expected);
}

#[test]
fn past_its_reach_it_gives_the_equilibria_that_it_knows() {
    let solution = solve(&example("log-n", &[("n", 4)]));
    assert_eq!(
        (solution.status, solution.extent),
        (range::Status::Limit, None)
    );
    assert_eq!(
        solution.inner.map(|inner| [inner.least, inner.most]),
        Some([n("15"), n("29")])
    );
    assert_eq!(
        solve(&example("random", &[("buyers", 100), ("periods", 52)])).inner,
        None
    );
}

#[test]
fn commitment_is_judged_against_both_ends() {
    let extent = extent(&example("indifferent-storer", &[])).unwrap();
    let verdicts = ["1.9", "2", "2.5", "3", "3.1"].map(|announced| extent.against(&n(announced)));
    use Commitment::*;
    assert_eq!(verdicts, [Loses, Depends, Depends, Depends, Wins]);
    assert_eq!(
        self::extent(&example("two-buyers", &[]))
            .unwrap()
            .against(&n("34")),
        Ties
    );
}

#[test]
fn a_corrupted_witness_fails() {
    type Change = fn(&mut Solution);
    fn witness(solution: &mut Solution) -> &mut range::Witness {
        solution.witness.as_mut().unwrap()
    }
    /// Changes the first price of the best equilibrium by `more`, with the payoffs kept consistent.
    fn reprice(solution: &mut Solution, more: &str) {
        let index = witness(solution).most;
        let node = &mut witness(solution).nodes[index];
        *node.price.as_mut().unwrap() += n(more);
        for (payoff, step) in node.payoffs.iter_mut().zip(&node.moves) {
            *payoff -= n(more) * Number::from(step.bought);
            node.profit += n(more) * Number::from(step.bought);
        }
        claim(solution, index);
    }
    /// Makes the extent that of one node.
    fn claim(solution: &mut Solution, index: usize) {
        let (node, extent) = (
            witness(solution).nodes[index].clone(),
            solution.extent.as_mut().unwrap(),
        );
        (extent.least, extent.most) = (node.profit.clone(), node.profit.clone());
        (extent.least_surplus, extent.most_surplus) = (node.surplus(), node.surplus());
    }
    let changes: [(Change, &str); 10] = [
        (
            |solution| reprice(solution, "1"),
            "buyer 2 gains -1, but would gain 0",
        ),
        (
            |solution| solution.extent.as_mut().unwrap().most = n("35"),
            "not those that the witness reaches",
        ),
        (
            |solution| solution.extent.as_mut().unwrap().least_surplus = n("0"),
            "not those that the witness reaches",
        ),
        (
            |solution| witness(solution).nodes[0].profit += n("1"),
            "but the node says",
        ),
        (
            |solution| {
                let step = &mut witness(solution).nodes[0].moves[0];
                (step.bought, step.stock) = (step.bought + 5, step.stock + 5);
            },
            "breaks the rules",
        ),
        (
            |solution| witness(solution).nodes[0].next = Some(0),
            "the next node",
        ),
        (
            |solution| drop(witness(solution).threats.pop()),
            "for each state",
        ),
        (
            |solution| witness(solution).threats[1].buyers[0] = usize::MAX,
            "for each state",
        ),
        (
            |solution| witness(solution).threats[0].retailer.swap(0, 1),
            "some prices have no answer",
        ),
        (
            |solution| witness(solution).threats[0].retailer.truncate(2),
            "some prices have no answer",
        ),
    ];
    let game = example("two-buyers", &[]);
    for (change, reason) in changes {
        let mut solution = solve(&game);
        change(&mut solution);
        let check = checked(&game, &solution);
        assert!(
            check.verdict == Verdict::Refuted && check.to_string().contains(reason),
            "{reason}: {check}"
        );
    }

    // A play that answers a deviation keeps the buyers in line, but need not keep the retailer.
    let mut solution = solve(&game);
    let whole = witness(&mut solution);
    let cheap = whole.threats[0].retailer[0].to;
    (whole.least, whole.most, whole.set) = (cheap, cheap, Vec::new());
    claim(&mut solution, cheap);
    assert!(
        checked(&game, &solution)
            .to_string()
            .contains("another price would earn 34")
    );
}

#[test]
fn a_damaged_witness_never_panics_and_never_passes_for_another_range() {
    let game = example("indifferent-storer", &[]);
    let text = json!(solve(&game)).to_string();
    let digits: Vec<usize> = text
        .match_indices(char::is_numeric)
        .map(|found| found.0)
        .collect();
    let mut refuted = 0;
    for (place, digit) in itertools::iproduct!(digits, ["0", "1", "2", "7", "4294967295"]) {
        let damaged = format!("{}{digit}{}", &text[..place], &text[place + 1..]);
        let Ok(solution) = serde_json::from_str::<Solution>(&damaged) else {
            continue;
        };
        match checked(&game, &solution).verdict {
            Verdict::Verified => assert_eq!(solution.extent, extent(&game)),
            _ => refuted += 1,
        }
    }
    assert!(refuted > 500, "{refuted}");
}

#[test]
fn searches_find_wide_ranges_and_verdicts_that_depend() {
    let best = |goal| {
        let mut search = Search::new(goal);
        (search.rows, search.games) = (2, 300);
        let find = search
            .run(&Options::default(), |_| ControlFlow::Continue(()))
            .unwrap()
            .best
            .remove(0);
        let game = link::decode(&find.token).unwrap();
        assert_eq!(find.range.unwrap().extent, extent(&game));
        (find.score, extent(&game).unwrap(), announced(&game).revenue)
    };
    let (score, widest, _) = best(Goal::Widest);
    assert!(score == widest.most / widest.least && score > n("1.1"));
    let (score, depends, announced) = best(Goal::Depends);
    assert!(depends.least <= &announced / &score && announced * score <= depends.most);
}

#[test]
fn the_command_prints_checks_and_sweeps_a_range() {
    let game = example("indifferent-storer", &[]).to_json();
    let text = stockpile("solve - --only range", &game).out;
    let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        words.contains("Revenue 2 3") && words.contains("not that nothing lies beyond"),
        "{text}"
    );
    assert_eq!(stockpile("solve - --json", &game).json().get("range"), None);

    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, &game).unwrap();
    let verify = format!("verify - --range-of {}", file.path().display());
    let mut report = stockpile("solve - --only range --json", &game).json();
    assert_eq!(stockpile(&verify, report.to_string()).code, 0);
    let wide = format!("\u{feff}{report}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect::<Vec<_>>();
    assert_eq!(stockpile(&verify, wide).code, 0);
    report["range"]["most"] = json!("4");
    assert_eq!(stockpile(&verify, report.to_string()).code, 1);

    let sweep = stockpile("sweep - --from 1 --to 2 --points 2 --range --json", &game).out;
    let first: Value = serde_json::from_str(sweep.lines().next().unwrap()).unwrap();
    assert_eq!(
        [&first["range"]["least"], &first["range"]["most"]],
        ["2", "3"]
    );
}

#[test]
fn equilibria_on_ever_finer_grids_of_prices_near_the_exact_ends() {
    let several = Cell::new(0);
    check(60, linear(&[(2, 2), (3, 2), (2, 3)], 4), |spec| {
        let Extent { least, most, .. } = extent(&spec.game()).unwrap();
        several.set(several.get() + u32::from(least < most));
        for fineness in [4, 16, 64] {
            let [low, high] = price_grid::profits(&spec, fineness).unwrap();
            let distance = (low - least.to_f64())
                .abs()
                .max((high - most.to_f64()).abs());
            // The retailer loses a step on each unit, and that slack doubles through the threats of each period before.
            let steps = (spec.values.len() * spec.periods()) << (spec.periods() - 1);
            let allowed = steps as f64 / fineness as f64;
            assert!(
                distance <= allowed,
                "{low} to {high} at {fineness}, against {least} to {most}"
            );
        }
    });
    assert!(several.get() > 10, "{several:?}");
}

#[test]
fn a_true_range_of_none_is_not_refuted() {
    let game =
        game(r#""market": "multi", "values": [[0, 14, 7], [24, 7, 12], [0, 0, 22]], "storage": 2"#);
    let solution = solve(&game);
    assert_eq!(solution.status, range::Status::None);
    assert_eq!(
        checked(&game, &solution).to_string(),
        "Not checked. The checker can confirm an equilibrium from its witness, but not that there is none."
    );
}
