//! Results as CSV, one figure to a line.

use super::results::results;
use crate::{Error, Game, Number, Outcome, Report};

const HEADER: [&str; 9] = [
    "policy",
    "status",
    "measure",
    "period",
    "buyer",
    "count",
    "value",
    "numerator",
    "denominator",
];

/// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. One that splits
/// at semicolons finds the start of a cell after each of those too.
fn inert(name: &str) -> String {
    let guard = |part: &str| {
        let risky = part
            .trim_start_matches(|c: char| c.is_whitespace() || c == '"')
            .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        format!("{}{part}", if risky { "'" } else { "" })
    };
    name.replace(char::is_control, " ")
        .split(';')
        .map(guard)
        .collect::<Vec<_>>()
        .join(";")
}

/// The exact value is in two columns, because a spreadsheet would turn `1/3` into a date.
fn figure(amount: Option<&Number>) -> [String; 3] {
    amount.map_or_else(Default::default, |amount| {
        [
            amount.to_decimal(12).0,
            (amount * amount.denominator()).to_string(),
            amount.denominator().to_string(),
        ]
    })
}

pub(super) fn write(game: &Game, report: &Report) -> Result<String, Error> {
    let failed = |error: &dyn std::fmt::Display| Error::new(error.to_string());
    // The mark tells Excel that the names are in UTF-8.
    let mut writer = csv::Writer::from_writer(Vec::from("\u{feff}"));
    writer
        .write_record(HEADER)
        .map_err(|error| failed(&error))?;
    for (policy, status, outcome) in results(report) {
        let mut line = |measure: &str,
                        period: Option<usize>,
                        [buyer, count]: [&str; 2],
                        amount: Option<&Number>| {
            let (period, figure) = (
                period
                    .map(|period| (period + 1).to_string())
                    .unwrap_or_default(),
                figure(amount),
            );
            let cells = [
                &policy,
                &status.to_string(),
                measure,
                &period,
                buyer,
                count,
                &figure[0],
                &figure[1],
                &figure[2],
            ];
            writer.write_record(cells).map_err(|error| failed(&error))
        };
        for (label, pick) in Outcome::totals_for(game) {
            line(&label.to_lowercase(), None, [""; 2], outcome.map(pick))?;
        }
        let Some(outcome) = outcome else { continue };
        for (period, price) in outcome.prices.iter().enumerate() {
            line("price", Some(period), [""; 2], price.as_ref())?;
            for (measure, units) in [
                ("sold", &outcome.sales),
                ("used", &outcome.used),
                ("stored", &outcome.stored),
            ] {
                line(measure, Some(period), [""; 2], Some(&units[period].into()))?;
            }
        }
        for buyer in &outcome.buyers {
            let (name, count) = (inert(&game.buyer_label(buyer.row)), buyer.count.to_string());
            line("surplus each", None, [&name, &count], Some(&buyer.surplus))?;
            for &(period, step) in &buyer.moves {
                let units = [
                    ("bought each", step.bought),
                    ("used each", step.used),
                    ("stored each", step.stock),
                ];
                for (measure, units) in units.into_iter().filter(|entry| entry.1 > 0) {
                    line(measure, Some(period), [&name, &count], Some(&units.into()))?;
                }
            }
        }
    }
    String::from_utf8(writer.into_inner().map_err(|error| failed(&error))?)
        .map_err(|error| failed(&error))
}
