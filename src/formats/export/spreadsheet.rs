//! Results as CSV, one figure to a line.

use crate::{Error, Expected, Game, Listed, Number, Report};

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
    result: &'a Listed<'a>,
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
        let (status, [value, top, bottom]) = (self.result.status.to_string(), figure(amount));
        self.writer.write_record([
            &self.result.name(),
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

    fn totals(&mut self, game: &Game) -> csv::Result<()> {
        for (label, pick) in Expected::totals_for(game) {
            self.total(label, self.result.figures.as_ref().map(pick))?;
        }
        Ok(())
    }

    fn play(&mut self, game: &Game) -> csv::Result<()> {
        let Some(outcome) = self
            .result
            .figures
            .as_ref()
            .filter(|_| self.result.paths.is_empty())
        else {
            return Ok(());
        };
        for (period, price) in outcome.prices.iter().enumerate() {
            let measure = if self.result.is_expected(period) {
                "expected price"
            } else {
                "price"
            };
            self.line(measure, Some(period), [""; 2], price.as_ref())?;
            for (measure, units) in [
                ("sold", &outcome.sales),
                ("used", &outcome.used),
                ("stored", &outcome.stored),
            ] {
                self.line(measure, Some(period), [""; 2], Some(&units[period]))?;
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
    for result in &Listed::all(game, report) {
        let mut lines = Lines { writer, result };
        lines.totals(game)?;
        if result.epsilon.is_some() {
            lines.total("epsilon", result.epsilon)?;
        }
        lines.play(game)?;
        for (result, probability) in result.each_path() {
            let mut lines = Lines {
                writer,
                result: &result,
            };
            lines.total("probability", Some(probability))?;
            lines.totals(game)?;
            lines.play(game)?;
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
