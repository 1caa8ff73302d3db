//! A report as tables and sentences.

use std::io::{Result, Write};

use stockpile::{
    Benchmarks, Expected, Game, Model, Options, Play, Report, Role, Source, Status, words,
};

use crate::takers;
use crate::text::{self, line, printable, show, table};

const MAX_GAPS: usize = 10;
const MAX_PATHS: usize = 8;

fn heading(play: &Play) -> &'static str {
    match play.source.about().role {
        Role::Announces => "Preannounced",
        Role::Leases => "Leasing",
        Role::Searches | Role::StandsIn => "Contingent",
    }
}

pub fn write(out: &mut impl Write, game: &Game, options: &Options, report: &Report) -> Result<()> {
    if !game.title().is_empty() {
        writeln!(out, "{}\n", printable(game.title()))?;
    }
    if let Some(note) = words::present_values(game) {
        writeln!(out, "{note}\n")?;
    }
    if let Some(found) = &report.divisible {
        let plays = [
            ("Preannounced", &found.preannounced),
            ("Contingent", &found.contingent),
        ];
        return takers::two_periods(out, &plays);
    }
    if let (Some(found), None) = (&report.takers, &report.contingent) {
        takers::write(out, game, found)?;
        return remark(out, game, report, Source::Divisible);
    }

    let both = report.plays();
    if let Some(headline) = words::headline(both.each_ref().map(Option::as_ref), None) {
        writeln!(out, "{headline} `stockpile explain` says why.\n")?;
    }
    let lease = report.leasing();
    let shown: Vec<&Play> = both.iter().chain([&lease]).flatten().collect();
    totals(out, game, &shown)?;
    shown.iter().try_for_each(|play| periods(out, game, play))?;
    limits(out, report)?;
    if let Some(play) = both[1]
        .as_ref()
        .filter(|play| play.figures.is_some() && !play.source.stands_in())
    {
        equilibrium_notes(out, play, report)?;
        if let Some(other) = report.under_other_ties(options) {
            writeln!(out, "{}", words::other_ties(play, &other))?;
        }
        writeln!(out)?;
    }
    if let Some(sentence) = lease.and_then(|lease| words::leasing(&lease, &report.verdict())) {
        writeln!(out, "{sentence}\n")?;
    }
    stand_in_notes(out, game, report)?;
    benchmarks(out, &report.benchmarks)
}

fn totals(out: &mut impl Write, game: &Game, plays: &[&Play]) -> Result<()> {
    let cells =
        |cell: &dyn Fn(&Play) -> String| plays.iter().map(|play| cell(play)).collect::<Vec<_>>();
    let mut rows = vec![line(
        "Status",
        cells(&|play| words::standing(play).to_owned()),
    )];
    for (label, pick) in Expected::totals_for(game) {
        rows.push(line(
            label,
            cells(&|play| {
                play.figures
                    .as_ref()
                    .map_or("-".to_owned(), |figures| show(pick(figures)))
            }),
        ));
    }
    table(out, line("", cells(&|play| heading(play).to_owned())), rows)
}

fn limits(out: &mut impl Write, report: &Report) -> Result<()> {
    let mut seen = Vec::new();
    for play in report.every_play() {
        // A method's first play is under the tie rule that was asked for.
        let is_first = play.model == Model::Game && !seen.contains(&play.source);
        seen.extend(is_first.then_some(play.source));
        let what = match play.source.about().role {
            Role::Announces => "Preannounced pricing",
            Role::Searches if play.source == Source::Mixed => "The search for mixed replies",
            Role::Searches => "Contingent pricing",
            Role::Leases | Role::StandsIn => play.source.about().name,
        };
        match &play.limit {
            Some(limit) if is_first => text::limit(out, what, limit)?,
            // The bounds of another model say nothing of this game.
            Some(limit) if play.model != Model::Game => {
                writeln!(out, "{what} stopped at a limit too. {}\n", limit.message)?
            }
            _ => {}
        }
    }
    Ok(())
}

fn periods(out: &mut impl Write, game: &Game, column: &Play) -> Result<()> {
    let (name, paths) = (heading(column), &column.paths);
    let mut periods = |heading: &str, play: &Expected| {
        let is_expected = |period| !column.is_random() && column.averaged.contains(&period);
        let columns = match column.source {
            Source::Lease => ("Rent", vec![("Rented", &play.sales[..])]),
            _ => text::columns(game, [&play.sales, &play.used, &play.stored]),
        };
        text::periods(out, game, heading, &play.prices, columns, is_expected)
    };
    if !column.is_random() {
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

fn remark(out: &mut impl Write, game: &Game, report: &Report, source: Source) -> Result<()> {
    let Some(remark) = report.remark(source, game) else {
        return Ok(());
    };
    // A method that was asked for by name stands in for nothing.
    if report.contingent.is_some() {
        writeln!(out, "{}", remark.lead)?;
    }
    writeln!(out, "{}\n", printable(&remark.text))
}

fn stand_in_notes(out: &mut impl Write, game: &Game, report: &Report) -> Result<()> {
    let verdict = report.verdict();
    verdict
        .basis
        .iter()
        .try_for_each(|&basis| remark(out, game, report, basis))?;
    let own = report.play(Source::Preannounced);
    if let Some(sentence) = own.and_then(|own| words::own_preannounced(&verdict, &own)) {
        writeln!(out, "{sentence}\n")?;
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

fn equilibrium_notes(out: &mut impl Write, play: &Play, report: &Report) -> Result<()> {
    if let Some(pure) = report
        .contingent
        .as_ref()
        .filter(|_| play.status == Status::Restricted)
    {
        writeln!(
            out,
            "The contingent result is an equilibrium only if the retailer avoids these prices,"
        )?;
        writeln!(
            out,
            "which leave the buyers no pure reply ({} in all):",
            pure.gap_count
        )?;
        return pure
            .gaps
            .iter()
            .take(MAX_GAPS)
            .try_for_each(|gap| writeln!(out, "  {gap}"));
    }
    let Some(ties) = play.ties else {
        return writeln!(out, "{}", words::smooth_equilibrium(play));
    };
    writeln!(
        out,
        "The contingent result is one equilibrium, under the {ties} tie rule; --only range finds all pure ones."
    )?;
    if let Some(epsilon) = play
        .epsilon
        .as_ref()
        .filter(|epsilon| epsilon.is_positive())
    {
        let epsilon = epsilon.to_plain();
        writeln!(
            out,
            "It is approximate: nobody gains more than {epsilon} by a deviation."
        )?;
    }
    if play.is_random() {
        writeln!(
            out,
            "Buyers mix on its path, so its totals are expected values."
        )?;
    }
    if let Some(mixed) = report.mixed.as_ref().filter(|mixed| mixed.gap_count > 0) {
        writeln!(
            out,
            "The buyers reply by chance to these prices ({} in all):",
            mixed.gap_count
        )?;
        mixed
            .gaps
            .iter()
            .take(MAX_GAPS)
            .try_for_each(|gap| writeln!(out, "  {gap}"))?;
    }
    Ok(())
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
