//! Numbers, names and tables for a terminal.

use std::io::{Result, Write};

use comfy_table::{CellAlignment, Table, presets};
use stockpile::{Number, examples};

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
