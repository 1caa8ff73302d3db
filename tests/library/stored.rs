//! Links and files: they round-trip, released ones keep opening, and damaged ones never panic.

use std::cell::Cell;

use proptest::collection::vec;
use proptest::prelude::*;
use stockpile::formats::link;
use stockpile::formats::table::{Choices, read};
use stockpile::{Game, Market, Number};

use crate::support::games::*;
use crate::support::workbooks::{ods, xlsx};
use crate::support::{check, example, n};

fn named_games() -> impl Strategy<Value = Game> {
    let specs = either_market(any_costs(with_counts(linear(&[(3, 3), (6, 2)], 50), 4)));
    let factors = proptest::sample::select(vec!["1", "0.01", "22/7", "1e40", "1e-40"]);
    (specs, factors, vec(vec(any::<char>(), 0..6), 10)).prop_map(|(spec, factor, names)| {
        let names: Vec<String> = names.into_iter().map(String::from_iter).collect();
        let builder = spec
            .scaled(&n(factor))
            .into_builder()
            .title(&names[9])
            .names(&names[..spec.values.len()]);
        builder
            .period_names(&names[6..6 + spec.periods()])
            .build()
            .unwrap()
    })
}

#[test]
fn links_and_files_round_trip() {
    check(
        500,
        prop_oneof![20 => named_games(), 1 => (1..9_i64).prop_map(|size| example("log-n", &[("n", size)]))],
        |game| {
            assert_eq!(link::decode(&link::encode(&game).unwrap()).unwrap(), game);
            assert_eq!(Game::from_json(&game.to_json_line()).unwrap(), game);
            assert_eq!(
                read(game.to_json().as_bytes(), &Choices::default())
                    .game
                    .unwrap(),
                game
            );
        },
    );
}

#[test]
fn a_bare_table_is_read_as_it_is_or_with_a_doubt() {
    let (doubted, separators) = (
        Cell::new(0),
        proptest::sample::select(vec![",", ";", "\t", " ", "  "]),
    );
    check(
        3_000,
        (linear(&[(2, 2), (4, 3), (3, 6), (6, 1)], 4), separators),
        |(spec, separator)| {
            let line = |row: &Vec<i64>| {
                row.iter()
                    .map(i64::to_string)
                    .collect::<Vec<_>>()
                    .join(separator)
                    + "\n"
            };
            let reading = read(
                spec.values.iter().map(line).collect::<String>().as_bytes(),
                &Choices::default(),
            );
            let sure = reading.doubts().count() == 0;
            // A table of one period is always asked about.
            doubted.set(doubted.get() + u32::from(!sure && spec.periods() > 1));
            assert!(
                !sure
                    || reading.game.unwrap()
                        == Spec {
                            steps: vec![0],
                            ..spec
                        }
                        .game()
            );
        },
    );
    assert!((30..600).contains(&doubted.get()), "{doubted:?}");
}

#[test]
fn version_1_files_and_links_open_whole() {
    let game = Game::from_json(include_str!("../data/version-1/every-field.json")).unwrap();
    let builder = Game::builder(Market::Multi, 2)
        .row([n("17"), n("1/3")])
        .row([n("2.75"), Number::ZERO])
        .counts([3, 1]);
    let builder = builder
        .storage("1, 1.5".parse().unwrap())
        .ordering_cost(n("0.25"))
        .production_cost(n("0.1"));
    assert_eq!(
        game,
        builder
            .title("Café")
            .names(["Hôtel", ""])
            .period_names(["May", "June"])
            .build()
            .unwrap()
    );
    let address = include_str!("../data/version-1/link.txt");
    assert_eq!(
        link::decode(address.trim().split_once("g=").unwrap().1).unwrap(),
        game
    );
    let sparse = Game::from_json(include_str!("../data/version-1/sparse.json")).unwrap();
    assert_eq!(
        sparse,
        Game::builder(Market::Single, 3)
            .row([0, 0, 5])
            .row([0, 0, 2])
            .build()
            .unwrap()
    );
}

/// Cuts, overwrites and inserts, mostly with bytes that mean something to a reader.
fn damage(original: Vec<u8>) -> impl Strategy<Value = Vec<u8>> {
    let byte = prop_oneof![4 => proptest::sample::select(b"0123456789,;.\t\n\" -/e#[]{}:".to_vec()), 1 => any::<u8>()];
    vec((0..8, any::<prop::sample::Index>(), byte), 1..5).prop_map(move |changes| {
        let mut bytes = original.clone();
        for (kind, at, byte) in changes {
            let at = at.index(bytes.len() + 1);
            match kind {
                0 => bytes.truncate(at),
                1..=2 if at < bytes.len() => drop(bytes.remove(at)),
                3..=5 if at < bytes.len() => bytes[at] = byte,
                _ => bytes.insert(at, byte),
            }
        }
        bytes
    })
}

#[test]
fn a_link_survives_a_full_stop_and_the_loss_of_its_last_mark() {
    let mut shortened = 0;
    for seed in 0..400 {
        let game = example("random", &[("seed", seed)]);
        let token = link::encode(&game).unwrap();
        let bare = token.trim_end_matches(['_', '-']);
        shortened += usize::from(bare != token);
        for arrived in [bare, &format!("{token})."), &format!("{bare}.")] {
            assert_eq!(link::decode(arrived).unwrap(), game, "{arrived}");
        }
    }
    assert!(shortened > 0);
}

#[test]
fn a_damaged_link_is_refused_and_never_becomes_another_game() {
    let game = example("random", &[]);
    check(
        3_000,
        damage(link::encode(&game).unwrap().into_bytes()),
        |bytes| {
            assert!(
                link::decode(&String::from_utf8_lossy(&bytes))
                    .ok()
                    .is_none_or(|found| found == game)
            );
        },
    );
}

#[test]
fn a_damaged_file_gives_a_game_or_a_message() {
    let folders = ["tests/data/tables", "tests/data/version-1"]
        .into_iter()
        .flat_map(|folder| std::fs::read_dir(folder).unwrap());
    let mut files: Vec<Vec<u8>> = folders
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file())
        .map(|path| std::fs::read(path).unwrap())
        .collect();
    files.extend([xlsx(&[("S", "A1=17 B1=@45293")]), ods(&[(2, &[(2, "5")])])]);
    files.extend(
        [
            "T\n\n,0,1,Total\n0,1 1/2,\"1,234\",3\nTotal,1,2,3\n\nSource: x",
            "Buyer  Count  t 1\nA 1  3  1.234,5 €",
            "b,date,value\nA,1/2/24,1\nA,2-Jan,2",
            "1",
        ]
        .map(Vec::from),
    );
    files.sort();
    let answers = [
        ("market", "multi"),
        ("header", "yes"),
        ("header", "no"),
        ("layout", "long"),
        ("transpose", "yes"),
        ("name-columns", "1"),
        ("missing", "zero"),
    ];
    let (games, errors) = (Cell::new(0), Cell::new(0));
    for file in files {
        check(
            1_500,
            (
                damage(file),
                proptest::sample::subsequence(answers.to_vec(), 0..3),
            ),
            |(bytes, answers)| {
                let choices = answers.iter().fold(Choices::default(), |choices, answer| {
                    choices.with(answer.0, answer.1)
                });
                match read(&bytes, &choices).game {
                    Ok(game) => {
                        assert_eq!(Game::from_json(&game.to_json()).unwrap(), game);
                        games.set(games.get() + 1);
                    }
                    Err(error) => {
                        assert_ne!(error.cause(), "");
                        errors.set(errors.get() + 1);
                    }
                }
            },
        );
    }
    assert!(
        games.get() > 1_000 && errors.get() > 1_000,
        "{games:?} {errors:?}"
    );
}
