use std::ops::ControlFlow;

use stockpile::explore::{Findings, Goal, Search, Variable, evenly};
use stockpile::formats::link;
use stockpile::{Game, Market, Options, Status, contingent, mixed};

use crate::support::{announced, equilibrium, example, gaps, n};

/// A search among pure equilibria only.
fn run(search: Search) -> (Findings, Vec<Game>) {
    let mut options = Options::default();
    options.pure = true;
    let findings = search.run(&options, |_| ControlFlow::Continue(())).unwrap();
    let games: Vec<Game> = findings
        .best
        .iter()
        .map(|find| link::decode(&find.token).unwrap())
        .collect();
    assert!(
        games
            .iter()
            .all(|game| contingent::solve(game, &Options::default()).status == Status::Solved)
    );
    (findings, games)
}

#[test]
fn a_search_repeats_improves_on_its_draws_and_leaves_out_restricted_games() {
    let (findings, games) = run(Search::new(Goal::Contingent));
    assert_eq!(run(Search::new(Goal::Contingent)).0, findings);
    assert_eq!(
        findings.best[0].score,
        equilibrium(&games[0]).revenue / announced(&games[0]).revenue
    );
    assert!(
        findings.best[0].score > findings.spread.last().unwrap().0 && findings.restricted > 0,
        "{findings:?}"
    );
}

#[test]
fn each_goal_is_met_by_its_finds() {
    let best = |goal| run(Search::new(goal)).1.remove(0);
    let game = best(Goal::Preannounced);
    assert!(announced(&game).revenue > equilibrium(&game).revenue);
    let game = best(Goal::Surprise);
    let (committed, flexible) = (announced(&game), equilibrium(&game));
    assert!(
        flexible.revenue > committed.revenue
            && flexible.consumer_surplus > committed.consumer_surplus
    );
    assert!(
        announced(&best(Goal::Storage))
            .stored
            .iter()
            .any(|&units| units > 0)
    );
}

#[test]
fn no_single_buyer_is_found_who_must_store() {
    let mut search = Search::new(Goal::Storage);
    (search.market, search.games) = (Market::Single, 300);
    assert!(run(search).1.is_empty());
}

#[test]
fn a_search_can_be_stopped() {
    let stop = |findings: &Findings| {
        if findings.tried < 7 {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    };
    assert_eq!(
        Search::new(Goal::Surprise)
            .run(&Options::default(), stop)
            .unwrap()
            .tried,
        7
    );
}

#[test]
fn sweeps_space_their_points_and_keep_a_tables_shape() {
    assert_eq!(
        evenly(&n("0"), &n("1"), 4, false).unwrap(),
        ["0", "1/3", "2/3", "1"].map(n)
    );
    assert_eq!(
        evenly(&n("1"), &n("3"), 50, true).unwrap(),
        ["1", "2", "3"].map(n)
    );
    let doubled = Variable::Storage
        .game(&example("concave-storage", &[]), &n("3"))
        .unwrap();
    assert_eq!(doubled.storage().table(), ["3", "3.02"].map(n));
}

#[test]
fn a_search_ranks_games_with_gaps_by_their_mixed_equilibrium() {
    let (mut search, options) = (Search::new(Goal::Contingent), Options::default());
    (search.periods, search.games) = (7, 60);
    let findings = search.run(&options, |_| ControlFlow::Continue(())).unwrap();
    assert_eq!((findings.restricted, findings.limited), (0, 0));
    assert!(findings.mixed > 0 && findings.best.iter().any(|find| find.mixed.is_some()));
    for find in &findings.best {
        let game = link::decode(&find.token).unwrap();
        let revenue = mixed::solve(&game, &options).expected.unwrap().revenue;
        assert_eq!(find.equilibrium().revenue.as_ref(), Some(&revenue));
        assert_eq!(find.score, revenue / announced(&game).revenue);
    }
}

#[test]
fn a_sweep_keeps_its_pure_result_beside_the_mixed_one() {
    let (game, options) = (gaps::on_path(), Options::default());
    let point = Variable::Storage.point(&game, &n("1"), &options).unwrap();
    assert_eq!(point.contingent.status, Status::Restricted);
    assert_eq!(point.contingent.revenue, Some(equilibrium(&game).revenue));
    assert_eq!(point.equilibrium().status, Status::Solved);
    assert!(point.equilibrium().revenue > point.contingent.revenue);
}

#[test]
fn sweeps_and_searches_print_csv_with_a_line_for_each_model() {
    use crate::command::stockpile;

    let game = stockpile::examples::two_buyers().to_json();
    let swept = stockpile("sweep - --from 1 --to 2 --points 2 --csv", &game).out;
    let lines: Vec<&str> = swept.lines().collect();
    assert_eq!(lines.len(), 3);
    assert_eq!(lines[1], "1,game,solved,32,0,17,solved,34,11,10,1.0625,,");

    let crowd = stockpile("example random buyers=30 periods=5", "").out;
    let large = stockpile("sweep - --from 1 --to 2 --points 2 --csv", &crowd).out;
    let models: Vec<_> = large
        .lines()
        .map(|line| line.split(',').nth(1).unwrap())
        .collect();
    assert_eq!(
        models,
        ["model", "game", "price takers", "game", "price takers"]
    );

    let found = stockpile("search --rows 2 --periods 2 --games 200 --csv", "").out;
    let rows: Vec<Vec<&str>> = found
        .lines()
        .map(|line| line.split(',').collect())
        .collect();
    assert!(rows.len() > 1 && rows.iter().all(|row| row.len() == 14));
    assert_eq!((rows[0][10], rows[1][10]), ("ratio", rows[1][0]));
}
