use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::support::gaps;

pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn json(&self) -> Value {
        assert_eq!(self.code, 0, "{}", self.err);
        serde_json::from_str(&self.out).unwrap()
    }
}

pub fn stockpile(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(input.as_ref()).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_stockpile"));
    let done = command
        .args(arguments.split(' '))
        .stdin(Stdio::from(file.reopen().unwrap()))
        .output()
        .unwrap();
    let [out, err] = [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run {
        code: done.status.code().unwrap(),
        out,
        err,
    }
}

pub fn example(arguments: &str) -> String {
    stockpile(&format!("example {arguments}"), "").out
}

#[test]
fn json_has_the_documented_keys() {
    let report = stockpile("solve - --json", example("two-buyers")).json();
    let expected = json!({
        "preannounced": {"status": "solved", "revenue": "32", "consumer_surplus": "0", "prices": ["17", "15"], "sales": [1, 1], "stored": [0, 0]},
        "contingent": {"status": "solved", "revenue": "34", "consumer_surplus": "11", "prices": ["10", "4"], "sales": [3, 1], "stored": [1, 0]},
    });
    for (policy, keys) in expected.as_object().unwrap() {
        for (key, value) in keys.as_object().unwrap() {
            assert_eq!(report[policy][key], *value, "{policy}.{key}");
        }
    }
}

#[test]
fn the_default_is_a_table() {
    let run = stockpile("solve -", example("two-buyers"));
    assert!(
        run.out
            .lines()
            .any(|line| line.split_whitespace().eq(["Revenue", "32", "34"])),
        "{}",
        run.out
    );
}

#[test]
fn flags_choose_the_policy_the_ties_and_the_storage_cost() {
    let report = stockpile(
        "solve - --json --only contingent --ties mild",
        example("log-n-3"),
    )
    .json();
    assert_eq!(
        (
            &report["contingent"]["revenue"],
            &report["contingent_other_ties"]["revenue"]
        ),
        (&json!("7"), &json!("10"))
    );
    assert!(report.get("preannounced").is_none());
    assert_eq!(
        stockpile("solve - --json --storage 9", example("two-buyers")).json()["preannounced"]["revenue"],
        "35"
    );
}

#[test]
fn a_limit_is_a_result() {
    let report = stockpile("solve - --json", example("log-n n=8")).json();
    assert_eq!(
        (
            &report["preannounced"]["revenue"],
            &report["contingent"]["status"]
        ),
        (&json!("255"), &json!("limit"))
    );
    assert_eq!(report["contingent"]["limit"]["upper_bound"], "1024");
}

#[test]
fn bad_input_exits_with_2() {
    let game = example("two-buyers");
    let faults = [
        ("solve -", game.replace("15", "-15"), "row 1, period 2"),
        ("solve - --storage -1", game.clone(), "cannot be negative"),
        ("solve - --ties kind", game, "neither harsh nor mild"),
        (
            "solve no-such-file.json",
            String::new(),
            "no-such-file.json",
        ),
        ("example log-n m=3", String::new(), "no parameter \"m\""),
    ];
    for (arguments, input, message) in faults {
        let run = stockpile(arguments, input);
        assert!(
            run.code == 2 && run.out.is_empty() && run.err.contains(message),
            "{arguments}: {}",
            run.err
        );
    }
}

#[test]
fn every_example_prints_a_game_that_solves() {
    for family in stockpile::examples::families() {
        assert!(stockpile("example", "").out.contains(family.name));
        let report = stockpile("solve - --json", example(family.name)).json();
        let status = &report.get("smooth").unwrap_or(&report["preannounced"])["status"];
        assert!(
            status == "solved" || status == "approximate",
            "{}",
            family.name
        );
    }
}

#[test]
fn a_saved_strategy_is_verified_and_a_changed_one_refuted() {
    let saved = stockpile("strategy -", example("two-buyers")).out;
    assert_eq!(
        stockpile("verify - --json", &saved).json()["verdict"],
        "verified"
    );
    let changed = stockpile(
        "verify -",
        saved.replace(r#""profit":"34""#, r#""profit":"35""#),
    );
    assert_eq!(
        (changed.code, changed.out.trim()),
        (
            1,
            "Refuted. In period 1 with stocks [0, 0], the retailer earns 34, but the plan says 35."
        )
    );
    assert_eq!(stockpile("verify -", example("two-buyers")).code, 2);
    assert_eq!(stockpile("strategy -", example("log-n-6")).code, 1);
}

#[test]
fn a_batch_keeps_its_order_and_goes_on_past_a_bad_line() {
    let good = |value| {
        format!(r#"{{"version": 1, "market": "multi", "values": [[{value}]]}}"#).into_bytes()
    };
    let slow = example("random buyers=6 periods=4")
        .replace('\n', "")
        .into_bytes();
    let lines = [
        vec![slow, b"{oops".to_vec(), Vec::new(), vec![0xff]],
        (5..=200).map(good).collect(),
    ]
    .concat();
    let run = stockpile("batch", lines.join(&b"\r\n"[..]));
    let results: Vec<Value> = run
        .out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(
        (run.code, results.len(), &results[0]["line"]),
        (2, 199, &json!(1))
    );
    assert!(
        results[1]["error"]
            .as_str()
            .unwrap()
            .contains("not valid JSON")
    );
    assert_eq!(
        results[2],
        json!({"line": 4, "error": "the line is not UTF-8 text"})
    );
    for (result, line) in results[3..].iter().zip(5..) {
        assert_eq!(
            (&result["line"], &result["contingent"]["revenue"]),
            (&json!(line), &json!(line.to_string()))
        );
    }
}

#[test]
fn divisible_goods_sweeps_and_searches() {
    let game = example("two-buyers");
    assert_eq!(
        stockpile("solve - --json --only divisible", &game).json()["divisible"]["revenue"],
        "16"
    );
    assert_eq!(
        stockpile("solve - --json --only divisible --first-price 10", &game).json()["divisible"]["stored"],
        "7/22"
    );
    assert_eq!(
        stockpile("solve - --only divisible", example("concave-storage")).code,
        2
    );
    let column = |run: Run, policy: &str| -> Vec<Value> {
        run.out
            .lines()
            .map(|line| serde_json::from_str::<Value>(line).unwrap()[policy]["revenue"].clone())
            .collect()
    };
    assert_eq!(
        column(
            stockpile(
                "sweep - --vary value:1:1 --from 17 --to 25 --points 2 --json",
                &game
            ),
            "preannounced"
        ),
        ["32", "40"]
    );
    assert_eq!(
        column(
            stockpile("sweep log-n --example --vary n --from 1 --to 3 --json", ""),
            "contingent"
        ),
        ["1", "3", "10"]
    );
    assert!(
        stockpile("search --goal surprise --rows 2 --periods 2", "")
            .out
            .contains("#/?ties=harsh&g=1.")
    );
}

#[test]
fn mixed_replies_reach_json_text_strategies_and_exports() {
    let game = example("no-pure-reply");
    let report = stockpile("solve - --json", &game).json();
    assert_eq!(report["contingent"]["status"], "restricted");
    assert_eq!(
        stockpile("solve - --only mixed --json", &game).json()["mixed"],
        report["mixed"]
    );
    assert_eq!(
        (&report["mixed"]["status"], &report["mixed"]["epsilon"]),
        (&json!("solved"), &json!("0"))
    );
    for key in [
        "revenue",
        "consumer_surplus",
        "prices",
        "sales",
        "stored",
        "buyers",
    ] {
        assert_eq!(report["mixed"][key], report["contingent"][key], "{key}");
    }
    for without in ["solve - --json --pure", "solve - --json --only contingent"] {
        assert_eq!(stockpile(without, &game).json().get("mixed"), None);
    }
    assert!(
        stockpile("solve -", &game)
            .out
            .contains("Off the path. Buyers who mix: 1, 2.")
    );

    for (flag, version) in [("", 1), (" --complete", 2)] {
        let stored = std::fs::read_to_string(format!("tests/data/version-{version}/strategy.json"));
        assert_eq!(
            stockpile(&format!("strategy -{flag}"), &game).out,
            stored.unwrap()
        );
    }
    let rounded = stockpile("strategy - --complete", gaps::three_mixers().to_json()).out;
    assert_eq!(
        stockpile("verify - --json", rounded).json()["verdict"],
        "approximate"
    );

    let game = gaps::on_path().to_json();
    let mixed = stockpile("solve - --json", &game).json()["mixed"].take();
    let second = mixed["paths"][1]["probability"].as_str().unwrap();
    let csv = stockpile("export - --as csv", &game).out;
    let has_line = |start: &str, exact: &str| {
        csv.lines().any(|line| {
            line.starts_with(start) && line.ends_with(&format!(",{}", exact.replace('/', ",")))
        })
    };
    assert!(
        has_line(
            "\"Mixed, harsh ties\",solved,revenue",
            mixed["revenue"].as_str().unwrap()
        ),
        "{csv}"
    );
    assert!(
        has_line("\"Mixed, harsh ties, path 2\",solved,probability", second),
        "{csv}"
    );
    assert!(
        stockpile("solve -", &game)
            .out
            .contains(&format!("Contingent, with chance {second}"))
    );
}
