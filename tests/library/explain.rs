//! Every figure of an explanation, against the whole strategy and the buyers' replies.

use std::cell::RefCell;
use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::strategy::Strategy as _;
use serde_json::json;
use stockpile::contingent::{Plan, Strategy, pacman};
use stockpile::explain::{Explanation, Posting, Threat, explain};
use stockpile::preannounced::best_reply;
use stockpile::{Game, Move, Number, Options, Outcome, Source, Ties, Winner, mixed, words};

use crate::command::stockpile;
use crate::support::games::*;
use crate::support::{announced, check, example, game, gaps, n};

fn reason(game: &Game) -> String {
    words::paragraph(&words::reason(game, &explain(game, &Options::default())))
}

/// Each buyer's stock after a period, with counts written out.
fn stocks_after(play: &Outcome, period: usize) -> Vec<u32> {
    play.buyers
        .iter()
        .flat_map(|group| vec![group.at(period).stock; group.count as usize])
        .collect()
}

/// The retailer's expected profit if it posts `price` at `plan`.
fn profit_at(strategy: &Strategy, plan: &Plan, price: &Number) -> Number {
    let earned = |(moves, chance): (Vec<Move>, Number)| {
        let sold: Number = moves.iter().map(|step| Number::from(step.bought)).sum();
        let later = strategy
            .after(plan, &moves)
            .map_or(Number::ZERO, |later| later.profit.clone());
        ((price - strategy.game().production_cost()) * sold + later) * chance
    };
    plan.mix_at(Some(price)).unwrap().draws().map(earned).sum()
}

fn check_threat(strategy: &Strategy, path: &Outcome, threat: &Threat) {
    let is_hers = |group: &&stockpile::Schedule| {
        group.row == threat.row && group.at(threat.period) == threat.step
    };
    assert!(path.buyers.iter().any(|group| is_hers(&group)) && threat.gain.is_positive());
    assert_ne!(threat.rather.stock, threat.step.stock);
    let stocks = threat.stocks.clone().unwrap_or_else(|| {
        let mut stocks = stocks_after(path, 0);
        let before: u64 = path
            .buyers
            .iter()
            .take_while(|group| !is_hers(group))
            .map(|group| group.count)
            .sum();
        stocks[before as usize] = threat.rather.stock;
        stocks
    });
    let plan = strategy.plan(threat.answered_in, &stocks).unwrap();
    let Posting { price, profit, .. } = &threat.answer;
    let on_path = path.prices[threat.answered_in].as_ref().unwrap();
    assert_eq!(*profit, plan.profit);
    assert!(
        price
            .as_ref()
            .is_none_or(|price| price > on_path && Some(price) == plan.price.as_ref())
    );
    assert_eq!(
        threat.path_price.as_ref().unwrap().profit,
        profit_at(strategy, plan, on_path)
    );
}

/// The latest period in which the equilibrium beats the rest of `plan`, with both profits.
fn latest_temptation(strategy: &Strategy, plan: &Outcome) -> Option<(usize, Number, Number)> {
    let game = strategy.game();
    let margin = |period: usize| {
        plan.prices[period].as_ref().map_or(Number::ZERO, |price| {
            (price - game.production_cost()) * Number::from(plan.sales[period])
        })
    };
    let at = |period: usize| {
        let profit = strategy
            .plan(period, &stocks_after(plan, period - 1))
            .unwrap()
            .profit
            .clone();
        (
            period,
            profit,
            (period..game.periods()).map(margin).sum::<Number>(),
        )
    };
    (1..game.periods())
        .rev()
        .map(at)
        .find(|(_, profit, planned)| profit > planned)
}

fn check_difference(explanation: &Explanation) {
    let (verdict, difference) = (
        &explanation.verdict,
        explanation.difference.as_ref().unwrap(),
    );
    let whole = verdict.contingent.as_ref().unwrap() - verdict.preannounced.as_ref().unwrap();
    for parts in difference.by_buyer.iter().chain([&difference.by_period]) {
        assert_eq!(parts.iter().sum::<Number>(), whole);
    }
}

#[test]
fn every_figure_is_true_and_the_winner_always_has_its_reason() {
    let seen = RefCell::new(BTreeMap::<&str, u32>::new());
    let specs = prop_oneof![
        either_market(any_costs(linear(&[(3, 3), (2, 4), (4, 2)], 8))),
        with_production(dense(&[(3, 3), (3, 4), (2, 6)], 30)),
        with_counts(any_costs(dense(&[(2, 2), (2, 3)], 12)), 2),
    ];
    check(
        900,
        (specs, prop_oneof![Just(Ties::Harsh), Just(Ties::Mild)]),
        |(spec, ties)| {
            let (game, options) = (spec.game(), Options::default().with_ties(ties));
            let explanation = explain(&game, &options);
            let strategy = mixed::strategy(&game, &options).unwrap();
            let (paths, plan) = (mixed::paths(&strategy).unwrap(), announced(&game));
            let path = &paths[0].outcome;
            let saw = |kind, is_seen: bool| {
                *seen.borrow_mut().entry(kind).or_default() += u32::from(is_seen)
            };

            assert_eq!(
                explanation.if_announced,
                best_reply(&game, &path.prices).ok()
            );
            explanation
                .threats
                .iter()
                .for_each(|threat| check_threat(&strategy, path, threat));
            let temptation = explanation.temptation.clone();
            assert_eq!(
                temptation.map(|found| (found.period, found.profit, found.plan_profit)),
                latest_temptation(&strategy, &plan)
            );
            check_difference(&explanation);
            match explanation.verdict.winner.unwrap() {
                Winner::Contingent => assert!(!explanation.threats.is_empty() || paths.len() > 1),
                Winner::Preannounced => {
                    let departure = explanation.departure.as_ref().unwrap();
                    let change = &departure.change;
                    let state = change
                        .period
                        .checked_sub(1)
                        .map_or(vec![0; game.buyers() as usize], |before| {
                            stocks_after(&plan, before)
                        });
                    let moves: Vec<Move> = plan
                        .buyers
                        .iter()
                        .flat_map(|group| vec![group.at(change.period); group.count as usize])
                        .collect();
                    let gain_of = |(buyer, _)| {
                        let at = strategy.plan(change.period, &state).unwrap();
                        let options = strategy
                            .options(at, plan.prices[change.period].as_ref(), &moves, buyer)
                            .unwrap();
                        let payoff = |step: Move| {
                            options
                                .iter()
                                .find(|option| option.0 == step)
                                .unwrap()
                                .1
                                .clone()
                        };
                        payoff(change.rather) - payoff(change.step)
                    };
                    assert!(
                        strategy
                            .rows()
                            .enumerate()
                            .filter(|buyer| buyer.1 == change.row)
                            .map(gain_of)
                            .any(|gain| gain == departure.gain)
                    );
                }
                Winner::Neither => {
                    assert_eq!(explanation.same_play, paths.len() == 1 && *path == plan)
                }
            }
            assert!((1..=3).contains(&words::reason(&game, &explanation).len()));

            saw("threats", !explanation.threats.is_empty());
            saw(
                "threats two periods on",
                explanation
                    .threats
                    .iter()
                    .any(|threat| threat.answered_in > threat.period + 1),
            );
            saw(
                "counted threats",
                game.periods() == 2
                    && game.buyers() > game.rows() as u64
                    && !explanation.threats.is_empty(),
            );
            saw(
                "foreseen temptations",
                explanation
                    .temptation
                    .is_some_and(|found| !found.foreseen_by.is_empty()),
            );
            saw("departures", explanation.departure.is_some());
            saw("mixed", explanation.verdict.basis == Some(Source::Mixed));
        },
    );
    assert!(seen.borrow().values().all(|&count| count > 10), "{seen:?}");
}

#[test]
fn ignoring_storage_is_the_sum_of_one_period_monopolies() {
    check(
        500,
        either_market(any_costs(with_counts(linear(&[(4, 3)], 9), 3))),
        |spec| {
            let naive = explain(&spec.game(), &Options::default()).ignoring_storage;
            let alone = |period: usize| {
                Spec {
                    values: spec.values.iter().map(|row| vec![row[period]]).collect(),
                    ..spec.clone()
                }
                .game()
            };
            let profits: Vec<Number> = (0..spec.periods())
                .map(|period| announced(&alone(period)).profit)
                .collect();
            for (period, profit) in profits.iter().enumerate() {
                assert_eq!(
                    best_reply(&alone(period), &naive.prices[period..=period])
                        .unwrap()
                        .profit,
                    *profit
                );
            }
            assert_eq!(naive.hoped, profits.iter().sum());
            assert_eq!(
                naive.earned,
                Some(best_reply(&spec.game(), &naive.prices).unwrap().profit)
            );
        },
    );
}

#[test]
fn pacman_has_its_threat() {
    let mut options = Options::default();
    options.max_states = 2;
    for blocks in [2, 3] {
        let game = example("log-n", &[("n", blocks)]);
        let explanation = explain(&game, &options);
        let strategy = pacman::strategy(&game, pacman::Retailer::Pacman).unwrap();
        let (threat, waited) = (
            &explanation.threats[0],
            strategy.plan(1, &vec![0; game.rows()]).unwrap(),
        );
        let cut = threat.path_price.as_ref().unwrap();
        assert_eq!(
            (&threat.answer.price, &threat.answer.profit),
            (&waited.price, &waited.profit)
        );
        assert_eq!(
            cut.profit,
            profit_at(&strategy, waited, cut.price.as_ref().unwrap())
        );
        check_difference(&explanation);
    }
}

#[test]
fn price_takers_who_earn_the_retailer_less_have_their_temptation() {
    let (mut options, losses) = (Options::default(), std::cell::Cell::new(0));
    options.max_states = 2;
    check(
        200,
        with_production(with_counts(dense(&[(5, 4)], 30), 3))
            .prop_filter("no log N game", |spec| spec.steps[0] > 0),
        |spec| {
            let explanation = explain(&spec.game(), &options);
            assert_eq!(explanation.verdict.basis, Some(Source::Divisible));
            check_difference(&explanation);
            if explanation.verdict.winner == Some(Winner::Preannounced) {
                let temptation = explanation.temptation.unwrap();
                let rest = Spec {
                    values: spec
                        .values
                        .iter()
                        .map(|row| row[temptation.period..].to_vec())
                        .collect(),
                    ..spec
                }
                .game();
                let afresh = stockpile::takers::solve(&rest, &Options::default()).unwrap();
                assert_eq!(
                    temptation.profit,
                    afresh.contingent.unwrap().profit * afresh.mass
                );
                losses.set(losses.get() + 1);
            }
        },
    );
    assert!(losses.get() > 20, "{losses:?}");
}

#[test]
fn the_reasons_read_well_with_the_games_own_names() {
    let named = game(
        r#""market": "multi", "values": [[17, 15], [10, 4]], "storage": 1, "names": ["Ada", "Bo"], "period_names": ["May", "June"]"#,
    );
    assert_eq!(
        reason(&named),
        "Ada buys a unit at 10 in May and stores it, for 11 in all, though the price in June is 4. \
         If she waited, the retailer would charge 15 in June, as 15 × 1 beats 4 × 2. \
         Announced in advance, the prices 10 and 4 would carry no threat, and earn only 28."
    );
    assert!(reason(&example("reverse-gap", &[])).starts_with(
        "If the announced prices were no promise, the retailer would raise the price in period 4 from 4 to 4.02"
    ));
    assert!(
        words::topics(
            &gaps::on_path(),
            &explain(&gaps::on_path(), &Options::default())
        )[0]
        .sentences[0]
            .text
            .contains("likeliest")
    );
}

#[test]
fn the_command_prints_the_facts_and_the_words() {
    let game = example("two-buyers", &[]).to_json();
    let printed = stockpile("explain - --json", &game).json();
    assert_eq!(printed["if_announced"]["profit"], "28");
    assert_eq!(printed["temptation"], json!(null));
    assert_eq!(
        printed["ignoring_storage"],
        json!({"prices": ["10", "15"], "hoped": "35", "earned": "30"})
    );
    assert_eq!(
        printed["difference"],
        json!({"by_buyer": ["-12", "14"], "by_period": ["13", "-11"]})
    );
    assert_eq!(
        n(printed["threats"][0]["path_price"]["profit"]
            .as_str()
            .unwrap()),
        n("8")
    );
    for command in ["explain -", "export - --as latex"] {
        assert!(
            stockpile(command, &game)
                .out
                .contains("If she waited, the retailer would charge 15"),
            "{command}"
        );
    }
}
