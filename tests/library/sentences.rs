//! The figures and the comparing words of a reason, read back from its text and held to the two plays.

use std::cell::RefCell;
use std::collections::BTreeSet;

use proptest::prelude::*;
use stockpile::explain::{Explanation, explain};
use stockpile::{Expected, Game, Good, Market, Model, Number, Options, Report, Ties, words};

use crate::command::stockpile;
use crate::support::games::*;
use crate::support::{check, example, game, n};

/// A figure as a sentence shows it.
struct Figure(String);

impl Figure {
    fn value(&self) -> Number {
        n(&self.0.replace(['≈', ','], "").replace('−', "-"))
    }

    /// Exactly, or within half of the last place if it is marked as rounded.
    fn assert_is(&self, amount: &Number) {
        let places = self.0.split_once('.').map_or(0, |parts| parts.1.len());
        let off = self.value() - amount;
        let half = n(&format!("5e-{}", places + 1));
        assert_eq!(
            self.0.starts_with('≈'),
            !off.is_zero(),
            "{} for {amount}",
            self.0
        );
        assert!(
            -half.clone() <= off && off <= half,
            "{} for {amount}",
            self.0
        );
    }
}

/// The figure that follows `words`.
fn after(text: &str, words: &str) -> Option<Figure> {
    let word = text.split_once(words)?.1.split(' ').next()?;
    let figure = word.trim_end_matches(['.', ',', ':']);
    figure
        .contains(|c: char| c.is_ascii_digit())
        .then(|| Figure(figure.to_owned()))
}

/// `5 more` or `5 less` after `words`, as a size and a sign.
fn change_after(text: &str, words: &str) -> Option<(Figure, Number)> {
    let figure = after(text, words)?;
    let sign = match text.split_once(words)?.1.split(' ').nth(1)?.get(..4)? {
        "more" => Number::ONE,
        "less" => -Number::ONE,
        _ => return None,
    };
    Some((figure, sign))
}

fn reason(game: &Game) -> String {
    words::paragraph(&words::reason(game, &explain(game, &Options::default())))
}

fn all_sentences(game: &Game, facts: &Explanation) -> Vec<String> {
    let topics = words::topics(game, facts)
        .into_iter()
        .flat_map(|topic| topic.sentences);
    words::reason(game, facts)
        .into_iter()
        .chain(topics)
        .map(|sentence| sentence.text)
        .collect()
}

/// Holds one sentence to the plays, and returns the kinds of claim that it made.
fn check_claims(text: &str, [plan, free]: [&Expected; 2], is_random: bool) -> Vec<&'static str> {
    let mut kinds = Vec::new();
    let mut claims = |words: &'static str| {
        kinds.extend(text.contains(words).then_some(words));
        text.contains(words)
    };
    let figure =
        |words| after(text, words).unwrap_or_else(|| panic!("no figure after {words:?}: {text}"));
    let lead = &free.profit - &plan.profit;
    let carrying = |play: &Expected| &play.storage_cost + &play.ordering_cost;
    let gains = [
        (
            "buyers spend ",
            carrying(plan) - carrying(free),
            -Number::ONE,
        ),
        (
            "buyers gain ",
            &plan.consumer_surplus - &free.consumer_surplus,
            -Number::ONE,
        ),
        (
            "used are worth ",
            &free.value_used - &plan.value_used,
            Number::ONE,
        ),
        (
            "production costs ",
            &plan.production_cost - &free.production_cost,
            -Number::ONE,
        ),
    ];
    assert_eq!(gains.iter().map(|gain| &gain.1).sum::<Number>(), lead);

    let mut said = Vec::new();
    for (words, gain, direction) in &gains {
        if let Some((size, sign)) = change_after(text, words).filter(|_| claims(words)) {
            size.assert_is(&(gain * direction * sign));
            said.push((text.find(words), gain * &lead));
        }
    }
    said.sort();
    let most = gains.iter().map(|gain| &gain.1 * &lead).max().unwrap();
    if claims("which is exactly") {
        assert_eq!(said[0].1, &lead * &lead);
    }
    if claims("so the retailer earns ") {
        let (size, sign) = change_after(text, "so the retailer earns ").unwrap();
        size.assert_is(&(&lead * sign));
        assert_eq!(said[0].1, most, "{text}");
        assert_eq!(
            said.iter().map(|part| &part.1).sum::<Number>(),
            &lead * &lead,
            "{text}"
        );
        let turn = text.find("even though");
        for (place, part) in &said {
            assert_eq!(
                part.is_negative(),
                turn.is_some() && *place > turn,
                "{text}"
            );
        }
    }
    if claims("the retailer's ") {
        assert_eq!(
            text.contains("retailer's loss"),
            lead.is_negative(),
            "{text}"
        );
    }
    if claims("though the price in") {
        let paid = after(text, ", for ").unwrap_or_else(|| figure(" at "));
        assert!(figure(" is ").value() < paid.value(), "{text}");
    }
    if claims("prices earn only ") {
        assert!(
            figure("earn only ").value() < figure("would earn ").value(),
            "{text}"
        );
    }
    if claims("prices earn more: ") {
        assert!(
            figure("more: ").value() > figure("would earn ").value(),
            "{text}"
        );
    }
    if claims("threat, and earn only ") {
        assert!(
            !is_random && figure("earn only ").value() < free.profit,
            "{text}"
        );
    }
    if claims("as that earns it ") {
        assert!(
            figure("earns it ").value() > figure(" only ").value(),
            "{text}"
        );
    }
    if claims(": that earns ") {
        assert!(
            figure("that earns ").value() > figure("against ").value(),
            "{text}"
        );
    }
    for (verb, rises) in [("raise the price", true), ("cut the price", false)] {
        if claims(verb) {
            assert_eq!(
                figure(" to ").value() > figure(" from ").value(),
                rises,
                "{text}"
            );
        }
    }
    if claims("the retailer sells ") {
        let period = figure(" in period ").0.parse::<usize>().unwrap() - 1;
        assert_eq!(plan.sales[..period], free.sales[..period]);
        if let Some(more) = after(text, "buyers store ") {
            more.assert_is(&(&free.stored[period] - &plan.stored[period]));
        }
        let (contingent, announced) = text.split_once("against").unwrap();
        for (words, opening, play) in [(contingent, "sells ", free), (announced, " ", plan)] {
            match &play.prices[period] {
                Some(price) => {
                    after(words, opening)
                        .unwrap()
                        .assert_is(&play.sales[period]);
                    after(words, " at ").unwrap().assert_is(price);
                }
                None => assert!(words.contains("nothing") && play.sales[period].is_zero()),
            }
        }
    }
    kinds
}

#[test]
fn figures_and_comparing_words_hold_in_games_of_every_sort() {
    let seen = RefCell::new(BTreeSet::new());
    let crowd = || dense(&[(12, 4)], 60).prop_filter("a crowd", |spec| spec.values.len() > 8);
    let games = prop_oneof![
        with_time(either_market(any_costs(dense(&[(3, 3), (2, 4)], 20))))
            .prop_map(|game| (game, false)),
        durable(dense(&[(3, 3)], 20), false).prop_map(|game| (game, false)),
        durable(crowd(), true).prop_map(|game| (game, true)),
        with_time(with_counts(crowd(), 20)).prop_map(|game| (game, true)),
    ];
    check(600, games, |(game, is_crowd)| {
        let mut options = Options::default();
        if is_crowd {
            options.max_states = 0;
        }
        let facts = explain(&game, &options);
        let plays = Report::new(&game, &options, None)
            .unwrap()
            .plays()
            .map(Option::unwrap);
        let figures = plays.each_ref().map(|play| play.settled().unwrap());
        assert!((1..=3).contains(&words::reason(&game, &facts).len()));
        if plays[1].model != Model::Game && figures[1].profit > figures[0].profit {
            assert!(words::reason(&game, &facts)[0].text.contains("to chance"));
            seen.borrow_mut().insert("to chance");
        }
        let winners = [Ties::Harsh, Ties::Mild].map(|ties| {
            Report::new(&game, &options.with_ties(ties), None)
                .unwrap()
                .verdict()
                .winner
        });
        let opening = &words::reason(&game, &facts)[0].text;
        assert_eq!(opening.contains("turns on a tie"), winners[0] != winners[1]);
        seen.borrow_mut()
            .extend((winners[0] != winners[1]).then_some("a tie"));
        for text in all_sentences(&game, &facts) {
            seen.borrow_mut()
                .extend(check_claims(&text, figures, plays[1].is_random()));
            assert!(!(is_crowd && text.contains("Buyer ")), "{text}");
            assert!(
                !(game.good() == Good::Durable && text.contains("stor")),
                "{text}"
            );
        }
    });
    assert_eq!(seen.borrow().len(), 18, "{seen:?}");
}

/// Values of 100, 99, … 1 in each period.
fn demand_line(periods: usize) -> Game {
    let start = Game::builder(Market::Multi, periods)
        .good(Good::Durable)
        .discount(n("0.9"));
    let rows = (1..=100)
        .rev()
        .fold(start, |builder, value| builder.row(vec![value; periods]));
    rows.build().unwrap()
}

#[test]
fn a_demand_line_is_explained_by_its_strongest_temptation_in_prices_and_quantities() {
    let game = demand_line(6);
    let facts = explain(&game, &Options::default());
    let periods = [&facts.temptation, &facts.strongest_temptation]
        .map(|found| found.as_ref().unwrap().period);
    assert_eq!(periods, [5, 1]);
    let reason = reason(&game);
    assert!(
        reason.contains("in period 2, where it planned no sale"),
        "{reason}"
    );
    assert!(
        reason.contains("Buyers see that coming, and the retailer sells"),
        "{reason}"
    );
}

#[test]
fn a_reason_names_what_decides_the_game() {
    let says = |game: &Game, words: &str| assert!(reason(game).contains(words), "{}", reason(game));
    says(
        &example("reverse-gap", &[]),
        "buyers spend 5 more on storage, which is exactly the retailer's loss.",
    );
    says(
        &example("harmonic-single", &[]),
        "more than any unit is worth to her, but it brings the price in period 2 down to ≈0.167.",
    );
    let never = game(r#""market": "multi", "values": [[8, 18, 4], [4, 9, 1]], "storage": 3"#);
    let all = all_sentences(&never, &explain(&never, &Options::default())).join(" ");
    assert!(
        all.contains("As long as buyers keep to the plan, the retailer is never tempted"),
        "{all}"
    );
    let tax = example("cost-rise", &[]);
    let all = all_sentences(&tax, &explain(&tax, &Options::default())).join(" ");
    assert!(
        all.contains("rises from 1 to 5 in period 3") && all.contains("earn more: 30"),
        "{all}"
    );
}

#[test]
fn a_result_has_two_decimals_unless_more_tell_two_apart() {
    for (amount, shown) in [
        ("2485.365775", "≈2,485.37"),
        ("-4319.89569375", "≈−4,319.90"),
        ("2.5", "2.5"),
        ("0.125", "0.125"),
        ("0.0012345", "≈0.00123"),
        ("1/3", "≈0.333"),
        ("0", "0"),
    ] {
        assert_eq!(words::money(&n(amount)), shown);
    }
    assert_eq!(words::apart([&n("4.001"), &n("4")]), ["4.001", "4"]);
    assert_eq!(
        words::apart([&n("7.12341"), &n("7.12349")]),
        ["≈7.1234", "≈7.1235"]
    );
    assert_eq!(words::typed(&n("0.9999")), "0.9999");

    let json = demand_line(12).to_json();
    for command in ["solve -", "explain -"] {
        let text = stockpile(command, &json).out;
        let decimals = |word: &str| {
            Some(
                word.split_once('.')?
                    .1
                    .chars()
                    .take_while(char::is_ascii_digit)
                    .count(),
            )
        };
        assert_eq!(
            text.split_whitespace()
                .filter(|word| !word.contains("0."))
                .filter_map(decimals)
                .max(),
            Some(2),
            "{text}"
        );
    }
}
