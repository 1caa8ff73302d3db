//! Results as CSV, one figure to a line.

use super::results::results;
use crate::{Error, Game, Number, Outcome, Report, Status};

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

/// The lines of one result, or of one of its paths.
struct Lines<'a> {
    writer: &'a mut csv::Writer<Vec<u8>>,
    policy: &'a str,
    status: Status,
}

impl Lines<'_> {
    fn line(
        &mut self,
        measure: &str,
        period: Option<usize>,
        [buyer, count]: [&str; 2],
        amount: Option<&Number>,
    ) -> csv::Result<()> {
        let period = period
            .map(|period| (period + 1).to_string())
            .unwrap_or_default();
        let (status, [value, top, bottom]) = (self.status.to_string(), figure(amount));
        self.writer.write_record([
            self.policy,
            &status,
            measure,
            &period,
            buyer,
            count,
            &value,
            &top,
            &bottom,
        ])
    }

    fn total(&mut self, measure: &str, amount: Option<&Number>) -> csv::Result<()> {
        self.line(&measure.to_lowercase(), None, [""; 2], amount)
    }

    fn play(&mut self, game: &Game, outcome: &Outcome) -> csv::Result<()> {
        for (period, price) in outcome.prices.iter().enumerate() {
            self.line("price", Some(period), [""; 2], price.as_ref())?;
            for (measure, units) in [
                ("sold", &outcome.sales),
                ("used", &outcome.used),
                ("stored", &outcome.stored),
            ] {
                self.line(measure, Some(period), [""; 2], Some(&units[period].into()))?;
            }
        }
        for buyer in &outcome.buyers {
            let (name, count) = (inert(&game.buyer_label(buyer.row)), buyer.count.to_string());
            self.line("surplus each", None, [&name, &count], Some(&buyer.surplus))?;
            for &(period, step) in &buyer.moves {
                let units = [
                    ("bought each", step.bought),
                    ("used each", step.used),
                    ("stored each", step.stock),
                ];
                for (measure, units) in units.into_iter().filter(|entry| entry.1 > 0) {
                    self.line(measure, Some(period), [&name, &count], Some(&units.into()))?;
                }
            }
        }
        Ok(())
    }
}

fn write_all(writer: &mut csv::Writer<Vec<u8>>, game: &Game, report: &Report) -> csv::Result<()> {
    writer.write_record(HEADER)?;
    for result in results(report) {
        let (status, totals) = (result.status, Outcome::totals_for(game));
        let mut lines = Lines {
            writer,
            policy: &result.name,
            status,
        };
        for &(label, pick) in &totals {
            lines.total(label, result.total(pick).as_ref())?;
        }
        if result.epsilon.is_some() {
            lines.total("epsilon", result.epsilon)?;
        }
        if let Some(outcome) = result.certain {
            lines.play(game, outcome)?;
        }
        for (name, path) in result.named_paths() {
            let mut lines = Lines {
                writer,
                policy: &name,
                status,
            };
            lines.total("probability", Some(&path.probability))?;
            for &(label, pick) in &totals {
                lines.total(label, Some(pick(&path.outcome)))?;
            }
            lines.play(game, &path.outcome)?;
        }
    }
    Ok(())
}

pub(super) fn write(game: &Game, report: &Report) -> Result<String, Error> {
    let failed = |error: &dyn std::fmt::Display| Error::new(error.to_string());
    // The mark tells Excel that the names are in UTF-8.
    let mut writer = csv::Writer::from_writer(Vec::from("\u{feff}"));
    write_all(&mut writer, game, report).map_err(|error| failed(&error))?;
    String::from_utf8(writer.into_inner().map_err(|error| failed(&error))?)
        .map_err(|error| failed(&error))
}
