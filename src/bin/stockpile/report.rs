//! A report as tables and sentences.

use std::io::{Result, Write};

use stockpile::divisible::Play;
use stockpile::mixed::{self, Path};
use stockpile::{Benchmarks, Game, Limit, Number, Outcome, Report, Status, contingent};

use crate::text::{line, printable, show, table};

/// Longer lists are left to `--json`.
const MAX_LINES: usize = 60;
const MAX_GAPS: usize = 10;
const MAX_PATHS: usize = 8;

struct Column<'a> {
    name: &'static str,
    status: Status,
    /// The ways in which play can go, each with its probability.
    plays: Vec<(&'a Number, &'a Outcome)>,
    limit: Option<&'a Limit>,
}

fn certain(outcome: &Option<Outcome>) -> Vec<(&Number, &Outcome)> {
    static SURE: Number = Number::ONE;
    outcome.iter().map(|outcome| (&SURE, outcome)).collect()
}

fn columns(report: &Report) -> Vec<Column<'_>> {
    let announced = report.preannounced.iter().map(|found| Column {
        name: "Preannounced",
        status: found.status,
        plays: certain(&found.outcome),
        limit: found.limit.as_ref(),
    });
    let contingent = report.contingent.iter().map(|found| Column {
        name: "Contingent",
        status: found.status,
        plays: certain(&found.outcome),
        limit: found.limit.as_ref(),
    });
    let mixed = report.mixed.iter().map(|found| Column {
        name: "Mixed",
        status: found.status,
        plays: (found.paths.iter())
            .map(
                |Path {
                     probability,
                     outcome,
                     ..
                 }| (probability, outcome),
            )
            .collect(),
        limit: found.limit.as_ref(),
    });
    announced.chain(contingent).chain(mixed).collect()
}

pub fn write(out: &mut impl Write, game: &Game, report: &Report) -> Result<()> {
    if !game.title().is_empty() {
        writeln!(out, "{}\n", printable(game.title()))?;
    }
    let columns = columns(report);
    if !columns.is_empty() {
        totals(out, game, &columns)?;
    }
    for column in &columns {
        plays(out, game, column)?;
    }
    if let Some(found) = report
        .contingent
        .as_ref()
        .filter(|found| found.outcome.is_some())
    {
        equilibrium_notes(out, found, report.contingent_other_ties.as_ref())?;
    }
    if let Some(found) = &report.mixed {
        mixed_notes(out, found)?;
    }
    if let Some(other) = &report.mixed_other_ties {
        let revenue = (other.expected.as_ref())
            .map_or("unknown".to_owned(), |expected| show(&expected.revenue));
        let (ties, status) = (other.ties, other.status);
        writeln!(
            out,
            "With mixed replies and the {ties} tie rule the revenue is {revenue} ({status}).\n"
        )?;
    }
    match &report.divisible {
        Some(found) => divisible(
            out,
            &[
                ("Preannounced", &found.preannounced),
                ("Contingent", &found.contingent),
            ],
        ),
        None => benchmarks(out, &report.benchmarks),
    }
}

fn plays(
    out: &mut impl Write,
    game: &Game,
    Column {
        name, plays, limit, ..
    }: &Column,
) -> Result<()> {
    for (probability, outcome) in plays.iter().take(MAX_PATHS) {
        let heading = match plays.len() {
            1 => (*name).to_owned(),
            _ => format!("{name}, with chance {}", show(probability)),
        };
        periods(out, game, &heading, outcome)?;
    }
    if plays.len() > MAX_PATHS {
        writeln!(
            out,
            "These are the likeliest {MAX_PATHS} of {} paths; --json has all.\n",
            plays.len()
        )?;
    }
    if let Some(limit) = limit {
        let (lower, upper) = (show(&limit.lower_bound), show(&limit.upper_bound));
        writeln!(out, "{name} pricing stopped at a limit. {}", limit.message)?;
        writeln!(
            out,
            "Its profit lies between {lower} and {upper}. --max-states and --max-steps set the limits.\n"
        )?;
    }
    Ok(())
}

pub fn divisible(out: &mut impl Write, plays: &[(&str, &Play)]) -> Result<()> {
    let row =
        |label, cell: &dyn Fn(&Play) -> String| line(label, plays.iter().map(|play| cell(play.1)));
    let chances = |play: &Play| {
        play.second_prices
            .iter()
            .map(|(price, chance)| format!("{} with chance {chance}", show(price)))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let rows = [
        row("Revenue", &|play| show(&play.revenue)),
        row("Profit", &|play| show(&play.profit)),
        row("Buyer surplus", &|play| show(&play.consumer_surplus)),
        row("Mass stored", &|play| show(&play.stored)),
        row("First price", &|play| {
            play.prices[0].as_ref().map_or("none".to_owned(), show)
        }),
        row("Second price", &|play| {
            if play.second_prices.len() > 1 {
                chances(play)
            } else {
                play.prices[1].as_ref().map_or("none".to_owned(), show)
            }
        }),
    ];
    table(
        out,
        line(
            "Divisible, mass 1",
            plays.iter().map(|play| play.0.to_owned()),
        ),
        rows,
    )
}

fn totals(out: &mut impl Write, game: &Game, columns: &[Column]) -> Result<()> {
    let cell = |Column { plays, .. }: &Column, pick: fn(&Outcome) -> &Number| match plays.len() {
        0 => "-".to_owned(),
        _ => show(
            &plays
                .iter()
                .map(|&(probability, outcome)| probability * pick(outcome))
                .sum(),
        ),
    };
    let mut rows = vec![line(
        "Status",
        columns.iter().map(|column| column.status.to_string()),
    )];
    for (label, pick) in Outcome::totals_for(game) {
        rows.push(line(label, columns.iter().map(|column| cell(column, pick))));
    }
    table(
        out,
        line("", columns.iter().map(|column| column.name.to_owned())),
        rows,
    )
}

fn periods(out: &mut impl Write, game: &Game, name: &str, outcome: &Outcome) -> Result<()> {
    let row = |period: usize| {
        let price = outcome.prices[period]
            .as_ref()
            .map_or("none".to_owned(), show);
        let units =
            [&outcome.sales, &outcome.used, &outcome.stored].map(|units| units[period].to_string());
        line(
            &game.period_label(period),
            std::iter::once(price).chain(units),
        )
    };
    table(
        out,
        line(name, ["Price", "Sold", "Used", "Stored"].map(String::from)),
        (0..game.periods().min(MAX_LINES)).map(row),
    )?;
    if game.periods() > MAX_LINES {
        writeln!(
            out,
            "These are the first {MAX_LINES} of {} periods; --json has all.\n",
            game.periods()
        )?;
    }
    Ok(())
}

fn equilibrium_notes(
    out: &mut impl Write,
    found: &contingent::Solution,
    other: Option<&contingent::Solution>,
) -> Result<()> {
    if found.status == Status::Restricted {
        writeln!(
            out,
            "The contingent result is an equilibrium only if the retailer avoids these prices,"
        )?;
        writeln!(
            out,
            "which leave the buyers no pure reply ({} in all):",
            found.gap_count
        )?;
        for gap in found.gaps.iter().take(MAX_GAPS) {
            writeln!(out, "  {gap}")?;
        }
    } else {
        writeln!(
            out,
            "The contingent result is one equilibrium, under the {} tie rule; --only range finds all pure ones.",
            found.ties
        )?;
    }
    if let Some(other) = other {
        let revenue = other
            .outcome
            .as_ref()
            .map_or("unknown".to_owned(), |outcome| show(&outcome.revenue));
        writeln!(
            out,
            "Under the {} tie rule the revenue is {revenue} ({}).",
            other.ties, other.status
        )?;
    }
    writeln!(out)
}

fn mixed_notes(out: &mut impl Write, found: &mixed::Solution) -> Result<()> {
    let Some(epsilon) = &found.epsilon else {
        return Ok(());
    };
    writeln!(
        out,
        "The mixed result is one equilibrium, under the {} tie rule; --only range finds all pure ones.",
        found.ties
    )?;
    if epsilon.is_positive() {
        writeln!(
            out,
            "It is approximate: nobody gains more than {} by a deviation.",
            epsilon.to_plain()
        )?;
    }
    if found.paths.len() > 1 {
        writeln!(
            out,
            "Buyers mix on its path, so its totals are expected values."
        )?;
    }
    if found.gap_count > 0 {
        writeln!(
            out,
            "The buyers reply by chance to these prices ({} in all):",
            found.gap_count
        )?;
    }
    for gap in found.gaps.iter().take(MAX_GAPS) {
        writeln!(out, "  {gap}")?;
    }
    writeln!(out)
}

fn benchmarks(out: &mut impl Write, marks: &Benchmarks) -> Result<()> {
    if let Some((price, fixed)) = marks
        .fixed_price
        .as_ref()
        .and_then(|fixed| Some((fixed.price.as_ref()?, fixed)))
    {
        writeln!(
            out,
            "The best fixed price is {}, for a revenue of {}.",
            show(price),
            show(&fixed.revenue)
        )?;
    }
    writeln!(out, "All values sum to {}.", show(&marks.total_value))
}
