//! Results as tables for a terminal.

use std::io::{Result, Write};

use comfy_table::{CellAlignment, Table, presets};
use stockpile::divisible::Play;
use stockpile::{Benchmarks, Game, Limit, Number, Outcome, Report, Status, contingent, examples};

/// Longer lists are left to `--json`.
const MAX_LINES: usize = 60;
const MAX_GAPS: usize = 10;

/// The exact number, unless that is too long to read.
pub fn show(number: &Number) -> String {
    match (number.to_plain(), number.to_short()) {
        (exact, short) if exact == short || !exact.contains('/') => exact,
        (exact, short) if exact.len() <= 16 => format!("{exact} ({short})"),
        (_, short) => short,
    }
}

/// A name from a file, without the characters that would steer a terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

pub fn json_line(out: &mut impl Write, value: &impl serde::Serialize) -> Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

pub fn table(
    out: &mut impl Write,
    header: Vec<String>,
    rows: impl IntoIterator<Item = Vec<String>>,
) -> Result<()> {
    let mut table = Table::new();
    table
        .load_preset(presets::NOTHING)
        .set_header(header)
        .add_rows(rows);
    table
        .column_iter_mut()
        .skip(1)
        .for_each(|column| column.set_cell_alignment(CellAlignment::Right));
    writeln!(out, "{}\n", table.trim_fmt())
}

pub fn line(label: &str, cells: impl IntoIterator<Item = String>) -> Vec<String> {
    std::iter::once(printable(label)).chain(cells).collect()
}

struct Column<'a> {
    name: &'static str,
    status: Status,
    outcome: Option<&'a Outcome>,
    limit: Option<&'a Limit>,
}

pub fn report(out: &mut impl Write, game: &Game, report: &Report) -> Result<()> {
    if !game.title().is_empty() {
        writeln!(out, "{}\n", printable(game.title()))?;
    }
    let mut columns = Vec::new();
    if let Some(found) = &report.preannounced {
        columns.push(Column {
            name: "Preannounced",
            status: found.status,
            outcome: found.outcome.as_ref(),
            limit: found.limit.as_ref(),
        });
    }
    if let Some(found) = &report.contingent {
        columns.push(Column {
            name: "Contingent",
            status: found.status,
            outcome: found.outcome.as_ref(),
            limit: found.limit.as_ref(),
        });
    }
    if !columns.is_empty() {
        totals(out, game, &columns)?;
    }
    for column in &columns {
        if let Some(outcome) = column.outcome {
            periods(out, game, column.name, outcome)?;
        }
        if let Some(limit) = column.limit {
            let (lower, upper) = (show(&limit.lower_bound), show(&limit.upper_bound));
            writeln!(
                out,
                "{} pricing stopped at a limit. {}",
                column.name, limit.message
            )?;
            writeln!(
                out,
                "Its profit lies between {lower} and {upper}. --max-states and --max-steps set the limits.\n"
            )?;
        }
    }
    if let Some(found) = report
        .contingent
        .as_ref()
        .filter(|found| found.outcome.is_some())
    {
        equilibrium_notes(out, found, report.contingent_other_ties.as_ref())?;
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
    let cells = |pick: fn(&Outcome) -> &Number| {
        columns
            .iter()
            .map(move |column| column.outcome.map_or("-".to_owned(), |o| show(pick(o))))
    };
    let mut rows = vec![line(
        "Status",
        columns.iter().map(|column| column.status.to_string()),
    )];
    rows.extend(
        Outcome::totals_for(game)
            .into_iter()
            .map(|(label, pick)| line(label, cells(pick))),
    );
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
            "The contingent result is one equilibrium, under the {} tie rule; others may exist.",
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

pub fn families(out: &mut impl Write) -> Result<()> {
    for family in examples::families() {
        let defaults = family
            .parameters
            .iter()
            .map(|parameter| format!(" {}={}", parameter.name, parameter.default().to_plain()));
        writeln!(
            out,
            "{}{}\n    {}",
            family.name,
            defaults.collect::<String>(),
            family.about
        )?;
    }
    Ok(())
}
