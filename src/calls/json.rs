//! Each function of the packages, with JSON in and JSON out.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::json;
use serde_json::value::RawValue;

use super::arguments::{self, Arguments, parsed, text};
use super::many::{self, Sweep};
use super::{Rules, Watch, example, strategy};
use crate::explore::{Goal, Search, Variable};
use crate::formats::export::Format;
use crate::formats::{link, table};
use crate::words::Explained;
use crate::{
    Error, Game, Limit, Number, Place, Policy, Progress, Report, divisible, examples, explain,
    parse_discount, preannounced,
};

type Json = Result<String, Error>;

fn to_json(value: &impl Serialize) -> Json {
    serde_json::to_string(value).map_err(|error| Error::new(error.to_string()))
}

fn unmet(limit: &Limit) -> Error {
    Error::new(limit.message.clone())
}

/// Runs the function `name`. `given` is an object of its arguments, of which `options` holds the optional ones.
pub fn call(name: &str, given: &str, watch: Watch) -> Json {
    let mut given = Arguments::new("arguments", given)?;
    let mut options = given.object("options")?;
    let told = |task: &'static str| move |progress: Progress| watch(task, progress.fraction);
    match name {
        "game" => Ok(given.game()?.to_json_line()),
        "solve" => solve(given, options, watch),
        "explain" => {
            let game = given.game()?;
            to_json(&Explained::new(
                &game,
                &explain::explain_watched(&game, &options.finish()?, told("Solving")),
            ))
        }
        "smaller" => {
            let game = given.game()?;
            let report = Report::watched(&game, &options.finish()?, None, |_, progress| {
                told("Solving")(progress)
            })?;
            report.smaller.map_or(Ok("null".to_owned()), |smaller| {
                Ok(smaller.of(&game)?.to_json_line())
            })
        }
        "best_reply" => best_reply(given),
        "batch" => batch(given, options, watch),
        "sweep" => sweep(given, options, watch),
        "search" => search(options, watch),
        "strategy" => {
            let (form, mut file) = (options.optional("form")?.unwrap_or_default(), Vec::new());
            let written = strategy(&given.game()?, form, &options.finish()?, told("Strategy"))
                .map_err(|limit| unmet(&limit))?;
            written
                .write_json(&mut file)
                .map_err(|error| Error::new(error.to_string()))?;
            Ok(String::from_utf8_lossy(&file).into_owned())
        }
        "verify" => to_json(&strategy::check_file(
            &given.required::<String>("strategy")?,
            &options.finish()?,
            told("Checking"),
        )?),
        "verify_range" => to_json(&strategy::check_range(
            &given.game()?,
            &given.required::<String>("report")?,
            &options.finish()?,
        )?),
        "verify_divisible" => {
            let check =
                strategy::check_takers(&given.game()?, &options.finish()?, told("Checking"))?;
            to_json(&check.map_err(|limit| unmet(&limit))?)
        }
        "export" => {
            let format: Format = given.required("format")?;
            to_json(&format.write_watched(&given.game()?, &options.finish()?, told("Solving"))?)
        }
        "example" => Ok(example(
            &given.required::<String>("name")?,
            &given.object("parameters")?.numbers()?,
        )?
        .to_json_line()),
        "examples" => families(),
        "to_link" => to_json(&format!("#/?g={}", link::encode(&given.game()?)?)),
        "from_link" => {
            let address: String = given.required("address")?;
            Ok(link::game_in(&address)?.to_json_line())
        }
        _ => Err(Error::new(format!("there is no function {name}"))),
    }
}

fn solve(mut given: Arguments, mut options: Arguments, watch: Watch) -> Json {
    let only = options.optional("only")?;
    let first_price = options.optional::<Number>("first_price")?;
    let (options, game) = (options.finish()?, given.game()?);
    match first_price {
        Some(_) if only != Some(Policy::Divisible) => Err(Error::in_field(
            "first_price",
            "it needs only to be divisible",
        )),
        Some(price) => to_json(&BTreeMap::from([(
            "divisible",
            divisible::at_first_price(&game, &price)?,
        )])),
        None => {
            let watch = |policy, progress: Progress| {
                watch(&format!("{policy:?} pricing"), progress.fraction)
            };
            to_json(&Report::watched(&game, &options, only, watch)?)
        }
    }
}

fn best_reply(mut given: Arguments) -> Json {
    let price = |(price, period): (&RawValue, usize)| {
        (price.get() != "null")
            .then(|| parsed(price, &format!("price of period {period}")))
            .transpose()
    };
    let prices: Vec<_> = given
        .list("prices")?
        .into_iter()
        .zip(1..)
        .map(price)
        .collect::<Result<_, _>>()?;
    to_json(&preannounced::best_reply(&given.game()?, &prices)?)
}

/// A bad game has an `error` in place of its report, and the others are solved all the same.
fn batch(mut given: Arguments, mut options: Arguments, watch: Watch) -> Json {
    let only = options.optional("only")?;
    let options = options.finish()?;
    let reports = many::each(
        &given.list("games")?,
        &|share| watch("Solving", share),
        |game, report| {
            to_json(&Report::watched(
                &arguments::game(game)?,
                &options,
                only,
                |_, _| report(),
            )?)
        },
    );
    let or_error = |report: Json| {
        report.unwrap_or_else(|error| json!({ "error": error.to_string() }).to_string())
    };
    Ok(format!(
        "[{}]",
        reports
            .into_iter()
            .map(or_error)
            .collect::<Vec<_>>()
            .join(",")
    ))
}

fn sweep(mut given: Arguments, mut options: Arguments, watch: Watch) -> Json {
    let vary = options
        .optional("vary")?
        .unwrap_or_else(|| "storage".to_owned());
    let (base, variable) = match given.raw("example") {
        Some(name) => {
            let mut settings = options.object("parameters")?.numbers()?;
            settings.push((vary, Number::ZERO));
            (
                examples::two_buyers(),
                Variable::Parameter(text(name), settings),
            )
        }
        None => (given.game()?, vary.parse()?),
    };
    let sweep = Sweep {
        base,
        variable,
        ends: [options.required("from")?, options.required("to")?],
        points: options.whole("points", 21)?,
        range: options.flag("range")?,
        divisible: options.flag("divisible")?,
    };
    to_json(&sweep.run(&options.finish()?, &|share| watch("Sweeping", share))?)
}

fn search(mut options: Arguments, watch: Watch) -> Json {
    let mut search = Search::new(options.optional("goal")?.unwrap_or(Goal::Contingent));
    search.market = options.optional("market")?.unwrap_or(search.market);
    search.rows = options.whole("rows", search.rows)?;
    search.periods = options.whole("periods", search.periods)?;
    search.highest = options.whole("highest", search.highest)?;
    search.games = options.whole("games", search.games)?;
    search.seed = options.whole("seed", search.seed)?;
    let rules = Rules {
        discount: options
            .raw("discount")
            .map(|factor| parse_discount(&text(factor)))
            .transpose()
            .map_err(|error| error.at(Place::field("discount")))?,
        good: options
            .raw("good")
            .map(|good| text(good).parse())
            .transpose()?,
        production_cost: options
            .raw("production_cost")
            .map(|costs| text(costs).replace(['[', ']', '"'], "").parse())
            .transpose()?,
    };
    to_json(&search.run_with(
        |builder| rules.apply(builder),
        &options.finish()?,
        |findings| watch("Searching", findings.tried as f64 / search.games as f64),
    )?)
}

fn families() -> Json {
    let parameter = |parameter: &examples::Parameter| {
        let examples::Parameter {
            name,
            label,
            min,
            max,
            whole,
            ..
        } = parameter;
        json!({ "name": name, "label": label, "default": parameter.default(), "min": min, "max": max, "whole": whole })
    };
    let family = |family: &examples::Family| {
        let parameters: Vec<_> = family.parameters.iter().map(parameter).collect();
        json!({ "name": family.name, "title": family.title, "about": family.about, "parameters": parameters })
    };
    to_json(&examples::families().iter().map(family).collect::<Vec<_>>())
}

/// How a file was read, with its `game` or else an `error`. `choices` is an object of answers by topic.
pub fn read_table(file: &[u8], choices: &str) -> Json {
    #[derive(Serialize)]
    struct Reading<'a> {
        questions: &'a [table::Question],
        notes: &'a [String],
        warnings: &'a [table::Warning],
        sheet: &'a Option<table::Sheet>,
        is_game_file: bool,
        #[serde(skip_serializing_if = "Option::is_none")]
        game: Option<Box<RawValue>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        error: Option<String>,
    }
    let choices: Option<table::Choices> = serde_json::from_str(choices)
        .map_err(|_| Error::in_field("choices", "it should be an object of strings"))?;
    let reading = table::read(file, &choices.unwrap_or_default());
    to_json(&Reading {
        questions: &reading.questions,
        notes: &reading.notes,
        warnings: &reading.warnings,
        sheet: &reading.sheet,
        is_game_file: reading.is_game_file,
        game: (reading.game.as_ref().ok().map(Game::to_json_line))
            .and_then(|file| RawValue::from_string(file).ok()),
        error: reading.game.as_ref().err().map(Error::to_string),
    })
}
