//! Results as CSV, one figure to a line.

use crate::{Error, Expected, Game, Number, Report, Schedule, Status, words};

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
pub fn inert(name: &str) -> String {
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
    name: String,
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
            &self.name, &status, measure, &period, buyer, count, &value, &top, &bottom,
        ])
    }

    fn total(&mut self, measure: &str, amount: Option<&Number>) -> csv::Result<()> {
        self.line(&measure.to_lowercase(), None, [""; 2], amount)
    }

    fn totals(&mut self, game: &Game, figures: Option<&Expected>) -> csv::Result<()> {
        let mut totals = Expected::totals_for(game).into_iter();
        totals.try_for_each(|(label, pick)| self.total(label, figures.map(pick)))
    }

    fn periods(&mut self, game: &Game, outcome: &Expected, averaged: &[usize]) -> csv::Result<()> {
        for (period, price) in outcome.prices.iter().enumerate() {
            let measure = if averaged.binary_search(&period).is_ok() {
                "expected price"
            } else {
                "price"
            };
            self.line(measure, Some(period), [""; 2], price.as_ref())?;
            let units = [
                ("sold", &outcome.sales),
                ("used", &outcome.used),
                ("stored", &outcome.stored),
            ];
            for (measure, units) in units.into_iter().take(words::unit_headings(game).len()) {
                self.line(measure, Some(period), [""; 2], Some(&units[period]))?;
            }
        }
        Ok(())
    }

    fn buyers(&mut self, game: &Game, buyers: &[Schedule]) -> csv::Result<()> {
        for buyer in buyers {
            let (name, count) = (inert(&game.buyer_label(buyer.row)), buyer.count.to_string());
            self.line("surplus each", None, [&name, &count], Some(&buyer.surplus))?;
            for &(period, step) in &buyer.moves {
                let units = [
                    ("bought each", step.bought),
                    ("used each", step.used),
                    ("stored each", step.stock),
                ];
                let apt = units.into_iter().take(words::unit_headings(game).len());
                for (measure, units) in apt.filter(|entry| entry.1 > 0) {
                    self.line(measure, Some(period), [&name, &count], Some(&units.into()))?;
                }
            }
        }
        Ok(())
    }
}

fn write_all(writer: &mut csv::Writer<Vec<u8>>, game: &Game, report: &Report) -> csv::Result<()> {
    writer.write_record(HEADER)?;
    for play in report.every_play() {
        let mut lines = Lines {
            writer,
            name: words::name(&play),
            status: play.status,
        };
        lines.totals(game, play.figures.as_ref())?;
        if play.epsilon.is_some() {
            lines.total("epsilon", play.epsilon.as_ref())?;
        }
        if let Some(figures) = play.figures.as_ref().filter(|_| !play.is_random()) {
            lines.periods(game, figures, &play.averaged)?;
            lines.buyers(game, play.outcome().map_or(&[], |outcome| &outcome.buyers))?;
        }
        for (number, path) in (1..).zip(&play.paths).filter(|_| play.is_random()) {
            let figures = Expected::sure(&path.outcome);
            lines.name = format!("{}, path {number}", words::name(&play));
            lines.total("probability", Some(&path.probability))?;
            lines.totals(game, Some(&figures))?;
            lines.periods(game, &figures, &[])?;
            lines.buyers(game, &path.outcome.buyers)?;
        }
    }

    let verdict = report.verdict();
    let mut lines = Lines {
        writer,
        name: "Verdict".to_owned(),
        status: verdict.status.unwrap_or(Status::Limit),
    };
    lines.total("preannounced profit", verdict.preannounced.as_ref())?;
    lines.total("contingent profit", verdict.contingent.as_ref())
}

pub(super) fn write(game: &Game, report: &Report) -> Result<String, Error> {
    let failed = |error: &dyn std::fmt::Display| Error::new(error.to_string());
    // The mark tells Excel that the names are in UTF-8.
    let mut writer = csv::Writer::from_writer(Vec::from("\u{feff}"));
    write_all(&mut writer, game, report).map_err(|error| failed(&error))?;
    String::from_utf8(writer.into_inner().map_err(|error| failed(&error))?)
        .map_err(|error| failed(&error))
}
