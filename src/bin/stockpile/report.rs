//! A report as tables and sentences.

use std::io::{Result, Write};

use stockpile::{Benchmarks, Expected, Game, Listed, Origin, Report, Status, contingent, mixed};

use crate::takers;
use crate::text::{self, line, printable, show, table};

const MAX_GAPS: usize = 10;
const MAX_PATHS: usize = 8;

fn heading(column: &Listed) -> &'static str {
    match column.origin {
        Origin::Preannounced => "Preannounced",
        Origin::Contingent(_) => "Contingent",
        Origin::Mixed(_) => "Mixed",
        Origin::Pacman => "Pacman",
        Origin::Takers => "Price takers",
    }
}

fn standing(column: &Listed) -> String {
    match column.origin {
        Origin::Pacman => "by Theorem 4.2".to_owned(),
        Origin::Takers if column.figures.is_some() => "another model".to_owned(),
        _ => column.status.to_string(),
    }
}

/// The results under the tie rule that was asked for. The other rule gets a sentence.
fn columns<'a>(game: &Game, report: &'a Report) -> Vec<Listed<'a>> {
    let other_rule = [
        (report.contingent_other_ties.as_ref()).map(|other| Origin::Contingent(other.ties)),
        (report.mixed_other_ties.as_ref()).map(|other| Origin::Mixed(other.ties)),
    ];
    let mut columns = Listed::all(game, report);
    columns.retain(|column| !other_rule.contains(&Some(column.origin)));
    columns
}

pub fn write(out: &mut impl Write, game: &Game, report: &Report) -> Result<()> {
    if !game.title().is_empty() {
        writeln!(out, "{}\n", printable(game.title()))?;
    }
    if let Some(found) = &report.divisible {
        let plays = [
            ("Preannounced", &found.preannounced),
            ("Contingent", &found.contingent),
        ];
        return takers::two_periods(out, &plays);
    }
    if let (Some(found), None) = (&report.takers, &report.contingent) {
        return takers::write(out, game, found);
    }

    let columns = columns(game, report);
    totals(out, game, &columns)?;
    for column in &columns {
        plays(out, game, column)?;
    }
    for column in (columns.iter()).filter(|column| column.origin != Origin::Takers) {
        let policy = format!("{} pricing", heading(column));
        (column.limit.iter()).try_for_each(|limit| text::limit(out, &policy, limit))?;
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
    stand_in_notes(out, game, report)?;
    benchmarks(out, &report.benchmarks)
}

fn totals(out: &mut impl Write, game: &Game, columns: &[Listed]) -> Result<()> {
    // A stand-in takes the place of the contingent columns that are empty.
    let has_stand_in = (columns.last()).is_some_and(|last| last.figures.is_some());
    let is_shown = |column: &&Listed| {
        column.origin == Origin::Preannounced || column.figures.is_some() || !has_stand_in
    };
    let columns = || columns.iter().filter(is_shown);

    let mut rows = vec![line("Status", columns().map(standing))];
    for (label, pick) in Expected::totals_for(game) {
        let cell = |column: &Listed| {
            (column.figures.as_ref()).map_or("-".to_owned(), |figures| show(pick(figures)))
        };
        rows.push(line(label, columns().map(cell)));
    }
    let headings = columns().map(|column| heading(column).to_owned());
    table(out, line("", headings), rows)
}

fn plays(out: &mut impl Write, game: &Game, column: &Listed) -> Result<()> {
    let (name, paths) = (heading(column), column.paths);
    let mut periods = |heading: &str, play: &Expected| {
        let is_expected = |period| column.is_expected(period);
        let units = [&play.sales[..], &play.used, &play.stored];
        text::periods(out, game, heading, &play.prices, units, is_expected)
    };
    if paths.is_empty() {
        return (column.figures.iter()).try_for_each(|figures| periods(name, figures));
    }
    for path in paths.iter().take(MAX_PATHS) {
        let heading = format!("{name}, with chance {}", show(&path.probability));
        periods(&heading, &Expected::sure(&path.outcome))?;
    }
    if paths.len() > MAX_PATHS {
        writeln!(
            out,
            "These are the likeliest {MAX_PATHS} of {} paths; --json has all.\n",
            paths.len()
        )?;
    }
    Ok(())
}

fn stand_in_notes(out: &mut impl Write, game: &Game, report: &Report) -> Result<()> {
    if let Some(found) = &report.pacman {
        writeln!(
            out,
            "This is the log N game with n = {}. Pacman posts the highest value of any buyer still waiting.",
            found.blocks
        )?;
        writeln!(
            out,
            "By Theorem 4.2 that is one equilibrium; there may be others.\n"
        )?;
    }
    if let Some(found) = &report.takers {
        (found.contingent.iter()).try_for_each(|play| takers::notes(out, game, play))?;
        if let Some(limit) = &found.limit {
            writeln!(
                out,
                "The price takers stopped at a limit too. {}\n",
                limit.message
            )?;
        }
    }
    if let Some(smaller) = &report.smaller {
        writeln!(
            out,
            "{} `stockpile solve --smaller` solves that game.\n",
            smaller.describe(game)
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
