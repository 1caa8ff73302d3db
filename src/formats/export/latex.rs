//! The game and its results as LaTeX tables.

use super::tabular::{Cell, tabular};
use super::typeset::{Set, document, number, rounded, text, width};
use crate::explain::Explanation;
use crate::{
    Costs, DemandLine, Error, Expected, Game, Good, Number, Options, Play, Report, Source, Status,
    Worth, words,
};

const MAX_CELLS: usize = 5_000;

fn label(text: &str) -> Cell {
    Cell::Text(text.to_owned())
}

fn line(name: &str, cells: impl Iterator<Item = Cell>) -> Vec<Cell> {
    [label(name)].into_iter().chain(cells).collect()
}

fn amount(amount: Option<&Number>) -> Cell {
    amount.map_or(label("–"), |amount| Cell::Set(rounded(amount)))
}

/// A table with a column for each period.
fn by_period(game: &Game, corner: &str, rows: impl Iterator<Item = Vec<Cell>>) -> String {
    let heading = |period: usize| {
        let numbered = Set {
            source: format!("$t={}$", period + 1),
            width: width(&format!("t = {}", period + 1)),
        };
        game.period_name(period).map_or(Cell::Set(numbered), label)
    };
    tabular(
        [line(corner, (0..game.periods()).map(heading))]
            .into_iter()
            .chain(rows)
            .collect(),
    )
}

fn costs(game: &Game) -> String {
    let Costs {
        storage,
        ordering,
        production,
        discount: _,
        good,
    } = game.costs();
    let list = |amounts: &[Number]| {
        amounts
            .iter()
            .map(|amount| number(amount).source)
            .collect::<Vec<_>>()
            .join(",\n")
    };
    let holding = match storage.table() {
        _ if game.given_worth() == Worth::Once => {
            "The good is durable, and a value is gained once, at its purchase.".to_owned()
        }
        _ if *good == Good::Durable => "The good is durable.".to_owned(),
        [rate] => format!("Storing a unit for a period costs {}.", number(rate).source),
        table => format!(
            "Storing $1, 2, \\ldots$ units for a period costs {}; the last step repeats.",
            list(table)
        ),
    };
    let in_turn = if production.len() > 1 {
        ", period by period"
    } else {
        ""
    };
    let sentences = [
        Some(holding),
        (!ordering.is_zero()).then(|| format!("An order costs {}.", number(ordering).source)),
        game.has_production_cost()
            .then(|| format!("Producing a unit costs {}{in_turn}.", list(production))),
        words::present_values(game).as_deref().map(text),
    ];
    sentences
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" ")
}

pub(super) fn fits(game: &Game) -> bool {
    game.rows().saturating_mul(game.periods()) <= MAX_CELLS
}

pub(super) fn too_large() -> Error {
    Error::new(format!(
        "a LaTeX table has at most {MAX_CELLS} cells; export the results as CSV instead"
    ))
}

fn totals(game: &Game, results: &[Play]) -> String {
    let mut rows = vec![
        line(
            "",
            results.iter().map(|result| Cell::Text(words::name(result))),
        ),
        line(
            "Status",
            results
                .iter()
                .map(|result| Cell::Text(result.status.to_string())),
        ),
    ];
    for (name, pick) in Expected::totals_for(game) {
        rows.push(line(
            name,
            results
                .iter()
                .map(|result| amount(result.figures.as_ref().map(pick))),
        ));
    }
    if results
        .iter()
        .any(|result| result.status == Status::Approximate && result.epsilon.is_some())
    {
        rows.push(line(
            "Epsilon",
            results.iter().map(|result| {
                result
                    .epsilon
                    .as_ref()
                    .map_or(label("–"), |bound| Cell::Set(number(bound)))
            }),
        ));
    }
    tabular(rows)
}

/// A line for each result, or for each of its paths.
fn prices(game: &Game, results: &[Play]) -> String {
    let row = |name: &str, prices: Option<&Vec<Option<Number>>>, averaged: &[usize]| {
        let cell = |period: usize| match prices.map(|prices| &prices[period]) {
            Some(Some(price)) if averaged.contains(&period) => {
                let Set { source, width } = rounded(price);
                Cell::Set(Set {
                    source: source + r"\rlap{$^*$}",
                    width,
                })
            }
            Some(None) => label("none"),
            price => amount(price.and_then(Option::as_ref)),
        };
        line(name, (0..game.periods()).map(cell))
    };
    let mut rows = Vec::new();
    for result in results {
        let name = words::name(result);
        if !result.is_random() {
            rows.push(row(
                &name,
                result.figures.as_ref().map(|figures| &figures.prices),
                &result.averaged,
            ));
        }
        for (number, path) in (1..).zip(&result.paths).filter(|_| result.is_random()) {
            let name = format!(
                "{name}, path {number} (chance {})",
                path.probability.to_short()
            );
            rows.push(row(&name, Some(&path.outcome.prices), &[]));
        }
    }
    let has_average = |result: &Play| !result.is_random() && !result.averaged.is_empty();
    let footnote = if results.iter().any(has_average) {
        "$^*$An expected price, as the retailer mixes.\n"
    } else {
        ""
    };
    by_period(game, "Prices", rows.into_iter()) + footnote
}

pub(super) fn write(
    game: &Game,
    options: &Options,
    report: &Report,
    explanation: Option<&Explanation>,
) -> String {
    let row = |row: usize| {
        let name = match game.count(row) {
            1 => game.row_label(row),
            count => format!("{} ({count} buyers)", game.row_label(row)),
        };
        line(
            &name,
            game.given_row(row)
                .iter()
                .map(|value| Cell::Set(number(value))),
        )
    };
    let lines = game.given_lines();
    let of_lines = |name, pick: fn(&DemandLine) -> &Number| {
        line(name, lines.iter().map(|line| Cell::Set(number(pick(line)))))
    };
    let values = if game.is_smooth() {
        let rows = [
            of_lines("Highest value", |line| &line.highest),
            of_lines("Lowest value", |line| &line.lowest),
            of_lines("Mass of buyers", |line| &line.buyers),
        ];
        by_period(game, "Demand line", rows.into_iter())
    } else {
        by_period(game, "Values", (0..game.rows()).map(row))
    };

    let plays = report.plays();
    let verdict =
        text(&words::headline(plays.each_ref().map(Option::as_ref), None).unwrap_or_default());
    let reason = explanation.map(|explanation| words::reason(game, explanation));
    let reason = text(&words::paragraph(&reason.unwrap_or_default()));
    let own = report
        .play(Source::Preannounced)
        .filter(|own| plays[0].as_ref() != Some(own));
    let results: Vec<Play> = plays
        .into_iter()
        .flatten()
        .chain(own)
        .chain(report.under_other_ties(options))
        .chain(report.leasing())
        .collect();
    let totals = totals(game, &results);
    let prices = prices(game, &results);
    let body = format!(
        "{}\n\n{values}\\textbf{{{verdict}}} {reason}\n\n{totals}{prices}",
        costs(game)
    );
    document("booktabs", game.title(), &body)
}
