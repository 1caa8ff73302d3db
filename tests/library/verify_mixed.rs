//! The checker on complete strategies, which are changed here as their files would be.

use serde_json::{Value, json};
use stockpile::contingent::Strategy;
use stockpile::verify::{self, Check, Verdict};
use stockpile::{Game, Options, mixed};

use crate::support::{gaps, n};

fn file_of(game: &Game) -> Value {
    let mut bytes = Vec::new();
    mixed::strategy(game, &Options::default())
        .unwrap()
        .write_json(&mut bytes)
        .unwrap();
    serde_json::from_slice(&bytes).unwrap()
}

fn checked(file: &Value) -> Check {
    verify::check(
        &Strategy::from_json(&file.to_string()).unwrap(),
        &Options::default(),
    )
}

/// The verdict after a change to the first mixed reply, which is given with those after it and the
/// one before.
fn after(game: &Game, change: impl FnOnce(&mut [Value])) -> Check {
    let mut file = file_of(game);
    let plans = file["plans"].as_array_mut().unwrap().iter_mut();
    let mut around = plans.filter_map(|plan| {
        let replies = plan["replies"].as_array_mut()?;
        let first = replies
            .iter()
            .position(|reply| reply.get("mix").is_some())?;
        Some(&mut replies[first - 1..])
    });
    change(around.next().unwrap());
    checked(&file)
}

/// Gives the second buyer of the worked example these chances of waiting and of storing.
fn set_chances(replies: &mut [Value], chances: [&str; 2]) {
    for (index, end) in itertools::iproduct!(0..2, ["from", "to"]) {
        replies[1]["mix"][1][index][end] = json!(chances[index]);
    }
}

#[test]
fn a_corrupted_probability_support_or_end_is_caught_and_named() {
    type Change = fn(&mut [Value]);
    let changes: [(Change, &str); 12] = [
        (
            |replies| set_chances(replies, ["1/2", "1/2"]),
            "at the price 23 buyer 1 would gain 3/2 more by using up her stock",
        ),
        (
            |replies| set_chances(replies, ["1/2", "1/3"]),
            "probabilities that sum to 5/6",
        ),
        (
            |replies| set_chances(replies, ["4/3", "-1/3"]),
            "a negative probability",
        ),
        (
            |replies| replies[1]["mix"][1][1]["move"] = json!([1, 1, 0]),
            "buyer 1 would gain",
        ),
        (
            |replies| replies[1]["mix"][2][0]["move"] = json!([1, 0, 1]),
            "would gain",
        ),
        (
            |replies| replies[1]["mix"][1][1]["move"] = json!([0, 0, 0]),
            "the same move twice",
        ),
        (
            |replies| replies[1]["mix"][1][1]["move"] = json!([2, 0, 2]),
            "buyer 2 at the price 23 breaks the rules",
        ),
        (
            |replies| drop(replies[1]["mix"].as_array_mut().unwrap().pop()),
            "one move for each buyer",
        ),
        (
            |replies| replies[1]["to"] = json!("22"),
            "at the price 22 buyer 2 would gain",
        ),
        (
            |replies| (replies[0]["to"], replies[1]["from"]) = (json!("17"), json!("17")),
            "at the price 17 buyer 2 would gain",
        ),
        (
            |replies| replies[1]["moves"] = replies[0]["moves"].clone(),
            "either moves or a mix",
        ),
        (
            |replies| replies[1] = json!({"from": "18", "to": "23", "moves": null}),
            "the strategy is not complete",
        ),
    ];
    assert_eq!(after(&gaps::off_path(), |_| ()).epsilon, Some(n("0")));
    for (change, reason) in changes {
        let check = after(&gaps::off_path(), change);
        assert_eq!(
            (check.verdict, &check.epsilon),
            (Verdict::Refuted, &None),
            "{reason}"
        );
        assert!(check.reason.as_ref().unwrap().contains(reason), "{check}");
    }
}

#[test]
fn a_tiny_error_is_never_verified_and_is_measured() {
    // The first buyer's two moves then differ by 9 × 10⁻⁷ ÷ 3.
    let check = after(&gaps::off_path(), |replies| {
        set_chances(replies, ["0.6666667", "0.3333333"])
    });
    assert_eq!(
        (check.verdict, check.epsilon),
        (Verdict::Approximate, Some(n("3e-7")))
    );
}

#[test]
fn a_gain_that_shows_only_between_the_ends_is_found() {
    // One straight piece in place of many is right at both of its ends.
    let mut file = file_of(&gaps::three_mixers());
    assert_eq!(checked(&file).verdict, Verdict::Approximate);
    let is_threefold = |reply: &Value| {
        reply["mix"]
            .as_array()
            .is_some_and(|mix| mix.iter().all(|own| own[1].is_object()))
    };
    for plan in file["plans"].as_array_mut().unwrap() {
        plan["replies"]
            .as_array_mut()
            .unwrap()
            .dedup_by(|next, last| {
                let joins = is_threefold(last) && is_threefold(next);
                for (buyer, step) in itertools::iproduct!(0..3, 0..2).filter(|_| joins) {
                    last["mix"][buyer][step]["to"] = next["mix"][buyer][step]["to"].clone();
                    last["to"] = next["to"].clone();
                }
                joins
            });
    }
    let check = checked(&file);
    assert!(
        check.verdict == Verdict::Refuted && check.to_string().contains("would gain"),
        "{check}"
    );
}

#[test]
fn a_retailer_who_passes_over_a_better_mixed_reply_is_caught() {
    let game = gaps::on_path();
    let (mut file, mut pure) = (file_of(&game), Vec::new());
    let strategy = stockpile::contingent::strategy(&game, &Options::default()).unwrap();
    strategy.write_json(&mut pure).unwrap();
    let mut opening = serde_json::from_slice::<Value>(&pure).unwrap()["plans"][0].take();
    assert!(file["plans"][0].get("moves").is_none());

    let mut overstated = file.clone();
    overstated["plans"][0]["profit"] = json!("1000");
    assert!(
        checked(&overstated)
            .to_string()
            .contains("but the plan says 1000")
    );

    opening["replies"] = file["plans"][0]["replies"].take();
    file["plans"][0] = opening;
    let check = checked(&file);
    assert!(
        check.to_string().contains("the retailer would earn"),
        "{check}"
    );
}

#[test]
fn stored_files_of_both_versions_are_read() {
    let read = |version| {
        let text = std::fs::read_to_string(format!("tests/data/version-{version}/strategy.json"));
        serde_json::from_str::<Value>(&text.unwrap()).unwrap()
    };
    let (mut first, mut second) = (read(1), read(2));
    assert_eq!(
        [&first, &second].map(|file| checked(file).verdict),
        [Verdict::Restricted, Verdict::Verified]
    );

    first["version"] = json!(2);
    assert_eq!(checked(&first).verdict, Verdict::Refuted);
    for (version, reason) in [(1, "a mix is version 2"), (3, "reads version 1 or 2")] {
        second["version"] = json!(version);
        assert!(
            Strategy::from_json(&second.to_string())
                .unwrap_err()
                .to_string()
                .contains(reason)
        );
    }
}
