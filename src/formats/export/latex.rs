//! The game and its results as LaTeX tables.

use crate::explain::Explanation;
use crate::{Costs, Error, Expected, Game, Good, Number, Options, Play, Report, Status, words};

const MAX_CELLS: usize = 5_000;
const ROWS_A_TABLE: usize = 35;
const PERIODS_A_TABLE: usize = 8;
/// Letters past ASCII that pdfLaTeX sets in its default fonts.
const SETTABLE: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĀāĂăĆćČčĎďĒēĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž–—‘’“”";

/// Text that LaTeX prints and never runs. Under pdfLaTeX, a character that it cannot set shows as its code.
pub(super) fn text(name: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '<' => r"\textless{}".to_owned(),
        '>' => r"\textgreater{}".to_owned(),
        '|' => r"\textbar{}".to_owned(),
        '≈' => r"$\approx$".to_owned(),
        '−' => "$-$".to_owned(),
        '×' => r"$\times$".to_owned(),
        '"' => r"\texttt{\char34}".to_owned(),
        // These would join a ligature, or be taken for an option of the line break before them.
        '[' | '*' | '`' | '-' => format!("{{{c}}}"),
        _ if c.is_control() || c.is_whitespace() => " ".to_owned(),
        _ if c.is_ascii() || SETTABLE.contains(c) => c.to_string(),
        _ => format!(
            r"\ifdefined\Umathcode {c}\else{{[}}U+{:04X}]\fi{{}}",
            c as u32
        ),
    };
    name.chars().map(escape).collect()
}

pub(super) fn number(amount: &Number) -> String {
    let plain = amount.to_plain();
    match plain.len() {
        0..=30 => format!("${plain}$"),
        _ => format!(
            r"$\approx {}}}$",
            format!("{:.6e}", amount.to_f64()).replace('e', r" \times 10^{")
        ),
    }
}

pub(super) fn document(packages: &str, body: &str) -> String {
    format!(
        "\\documentclass{{article}}\n\\usepackage{{{packages}}}\n\\pagestyle{{empty}}\n\\begin{{document}}\n\n{body}\n\\end{{document}}\n"
    )
}

/// Plain tables, which line up after one run of LaTeX and can be copied into a paper.
fn table(rows: Vec<Vec<String>>) -> String {
    let lines: Vec<String> = rows
        .iter()
        .map(|cells| format!("{} \\\\\n", cells.join(" & ")))
        .collect();
    let (columns, head) = ("r".repeat(rows[0].len() - 1), &lines[0]);
    let part = |body: &[String]| {
        format!(
            "\\begin{{center}}\n\\begin{{tabular}}{{l{columns}}}\n\\toprule\n{head}\\midrule\n{}\\bottomrule\n\\end{{tabular}}\n\\end{{center}}\n\n",
            body.concat()
        )
    };
    lines[1..].chunks(ROWS_A_TABLE).map(part).collect()
}

fn line(label: &str, cells: impl Iterator<Item = String>) -> Vec<String> {
    [text(label)].into_iter().chain(cells).collect()
}

/// Tables with a column for each period, a few periods to a table.
fn by_period(
    game: &Game,
    corner: &str,
    labels: &[String],
    cell: impl Fn(usize, usize) -> String,
) -> String {
    let part = |first: usize| {
        let periods = || first..game.periods().min(first + PERIODS_A_TABLE);
        let heading = |period: usize| {
            game.period_name(period)
                .map_or_else(|| format!("$t={}$", period + 1), text)
        };
        let rows = labels
            .iter()
            .enumerate()
            .map(|(row, label)| line(label, periods().map(|period| cell(row, period))));
        table(
            [line(corner, periods().map(heading))]
                .into_iter()
                .chain(rows)
                .collect(),
        )
    };
    (0..game.periods())
        .step_by(PERIODS_A_TABLE)
        .map(part)
        .collect()
}

fn costs(game: &Game) -> String {
    let Costs {
        storage,
        ordering,
        production,
        discount: _,
        good,
    } = game.costs();
    let list = |amounts: &[Number]| amounts.iter().map(number).collect::<Vec<_>>().join(",\n");
    let holding = match storage.table() {
        _ if *good == Good::Durable => "The good is durable.".to_owned(),
        [rate] => format!("Storing a unit for a period costs {}.", number(rate)),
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
        (!ordering.is_zero()).then(|| format!("An order costs {}.", number(ordering))),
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
    let cell = |amount: Option<&Number>| amount.map_or("--".to_owned(), number);
    let mut rows = vec![
        line("", results.iter().map(|result| text(&words::name(result)))),
        line(
            "Status",
            results.iter().map(|result| result.status.to_string()),
        ),
    ];
    for (label, pick) in Expected::totals_for(game) {
        rows.push(line(
            label,
            results
                .iter()
                .map(|result| cell(result.figures.as_ref().map(pick))),
        ));
    }
    if results
        .iter()
        .any(|result| result.status == Status::Approximate)
    {
        rows.push(line(
            "Epsilon",
            results.iter().map(|result| cell(result.epsilon.as_ref())),
        ));
    }
    table(rows)
}

/// A line for each result, or for each of its paths.
fn prices(game: &Game, results: &[Play]) -> String {
    let cells = |prices: Option<&Vec<Option<Number>>>, averaged: &[usize]| -> Vec<String> {
        let cell = |period: usize| match prices.map(|prices| &prices[period]) {
            Some(Some(price)) if averaged.contains(&period) => number(price) + r"\rlap{$^*$}",
            Some(Some(price)) => number(price),
            Some(None) => "none".to_owned(),
            None => "--".to_owned(),
        };
        (0..game.periods()).map(cell).collect()
    };
    let (mut names, mut lines) = (Vec::new(), Vec::new());
    for result in results {
        let name = words::name(result);
        if !result.is_random() {
            names.push(name.clone());
            lines.push(cells(
                result.figures.as_ref().map(|figures| &figures.prices),
                &result.averaged,
            ));
        }
        for (number, path) in (1..).zip(&result.paths).filter(|_| result.is_random()) {
            names.push(format!(
                "{name}, path {number} (chance {})",
                path.probability.to_short()
            ));
            lines.push(cells(Some(&path.outcome.prices), &[]));
        }
    }
    let has_average = |result: &Play| !result.is_random() && !result.averaged.is_empty();
    let footnote = if results.iter().any(has_average) {
        "$^*$An expected price, as the retailer mixes.\n"
    } else {
        ""
    };
    by_period(game, "Prices", &names, |index, period| {
        lines[index][period].clone()
    }) + footnote
}

pub(super) fn write(
    game: &Game,
    options: &Options,
    report: &Report,
    explanation: Option<&Explanation>,
) -> String {
    let label = |row| {
        game.row_label(row)
            + &if game.count(row) > 1 {
                format!(" ({} buyers)", game.count(row))
            } else {
                String::new()
            }
    };
    let values = by_period(
        game,
        "Values",
        &(0..game.rows()).map(label).collect::<Vec<_>>(),
        |row, period| number(game.value(row, period)),
    );

    let plays = report.plays();
    let verdict =
        text(&words::headline(plays.each_ref().map(Option::as_ref), None).unwrap_or_default());
    let reason = explanation.map(|explanation| words::reason(game, explanation));
    let reason = text(&words::paragraph(&reason.unwrap_or_default()));
    let results: Vec<Play> = plays
        .into_iter()
        .flatten()
        .chain(report.under_other_ties(options))
        .chain(report.leasing())
        .collect();
    let totals = totals(game, &results);
    let prices = prices(game, &results);
    let title = if game.title().is_empty() {
        String::new()
    } else {
        format!("\\section*{{{}}}\n\n", text(game.title()))
    };
    document(
        "booktabs",
        &format!(
            "{title}{}\n\n{values}\\noindent\\textbf{{{verdict}}} {reason}\n\n{totals}{prices}",
            costs(game)
        ),
    )
}
