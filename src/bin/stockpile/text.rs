//! Numbers, names and tables for a terminal.

use std::io::{Result, Write};

use comfy_table::{CellAlignment, Table, presets};
use stockpile::{Game, Limit, Number, examples, words};

/// Longer lists are left to `--json`.
pub const MAX_LINES: usize = 60;

/// A result, rounded as on the page. A short fraction is given too.
pub fn show(number: &Number) -> String {
    match (number.to_plain(), words::digits(number)) {
        (exact, short) if exact.contains('/') && exact.len() <= 16 => format!("{exact} ({short})"),
        (_, short) => short,
    }
}

pub fn show_price(price: Option<&Number>) -> String {
    price.map_or("none".to_owned(), show)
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

/// What a price is called, and each column of units with its heading.
type Columns<'a> = (&'static str, Vec<(&'static str, &'a [Number])>);

/// The columns for the units that a play sells, uses and stores.
pub fn columns<'a>(game: &Game, units: [&'a [Number]; 3]) -> Columns<'a> {
    (
        "Price",
        words::unit_headings(game)
            .iter()
            .copied()
            .zip(units)
            .collect(),
    )
}

/// A table of a play, period by period.
pub fn periods(
    out: &mut impl Write,
    game: &Game,
    name: &str,
    prices: &[Option<Number>],
    (price, units): Columns,
    is_expected: impl Fn(usize) -> bool,
) -> Result<()> {
    let row = |period: usize| {
        let mark = if is_expected(period) { "expected " } else { "" };
        let price = format!("{mark}{}", show_price(prices[period].as_ref()));
        let units = units.iter().map(|column| show(&column.1[period]));
        line(
            &game.period_label(period),
            std::iter::once(price).chain(units),
        )
    };
    let headings = std::iter::once(price).chain(units.iter().map(|column| column.0));
    table(
        out,
        line(name, headings.map(String::from)),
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

/// Why `what` stopped, and the flag that would let it finish, if one would.
pub fn limit(out: &mut impl Write, what: &str, limit: &Limit) -> Result<()> {
    let (lower, upper) = (show(&limit.lower_bound), show(&limit.upper_bound));
    writeln!(out, "{what} stopped at a limit. {}", limit.message)?;
    writeln!(out, "Its profit lies between {lower} and {upper}.")?;
    if let Some(needs) = limit.needs {
        let times = needs.limits_times;
        writeln!(
            out,
            "With --max-states and --max-steps {times} times as high it should finish, in {needs}."
        )?;
    }
    writeln!(out)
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
