//! A known game, written in random shapes: the reader gives it back or asks, and is never wrong in silence.

use std::cell::Cell;

use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;

use stockpile::formats::table::{Choices, read};

use crate::support::check;
use crate::tables::{outcome, plain, values};

const NAMES: [[&str; 6]; 4] = [
    ["North", "South", "West", "Harbour", "Old town", "Airport"],
    ["Shop 1", "Shop 2", "Shop 3", "Shop 4", "Shop 5", "Shop 6"],
    ["田中", "山田", "佐藤", "鈴木", "高橋", "伊藤"],
    ["Aino", "Jüri", "Kadri", "Peeter", "Liis", "Toomas"],
];
/// The last is in words that the reader does not know.
const PERIODS: [[&str; 5]; 10] = [
    ["Jan", "Feb", "Mar", "Apr", "May"],
    ["okt-25", "nov-25", "dec-25", "jan-26", "feb-26"],
    ["Nädal 8", "Nädal 9", "Nädal 10", "Nädal 11", "Nädal 12"],
    ["Q3 2025", "Q4 2025", "Q1 2026", "Q2 2026", "Q3 2026"],
    ["lundi", "mardi", "mercredi", "jeudi", "vendredi"],
    [
        "2026-01-05",
        "2026-01-12",
        "2026-01-19",
        "2026-01-26",
        "2026-02-02",
    ],
    ["t1", "t2", "t3", "t4", "t5"],
    ["1", "2", "3", "4", "5"],
    ["10/2025", "11/2025", "12/2025", "01/2026", "02/2026"],
    ["start", "peak", "lull", "clearance", "end"],
];
const HEADINGS: [[&str; 3]; 3] = [
    ["Buyer", "Period", "Value"],
    ["Ostja", "Aeg", "Hind"],
    ["Kunde", "Woche", "Gebot"],
];
const TOTALS: [&str; 5] = ["Total", "Kokku", "Jumlah", "Σ", ""];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Layout {
    Wide,
    Transposed,
    Long,
    PeriodFirst,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Order {
    Time,
    Text,
    Backwards,
}

#[derive(Clone, Debug)]
struct Extras {
    title: Option<&'static str>,
    second_header: Option<&'static str>,
    /// What stands before the second header, and whether that lies above the first.
    second_place: (&'static str, bool),
    total_row: Option<&'static str>,
    total_column: Option<&'static str>,
    /// Whether the total row is a mean, and whether it comes first.
    total_kind: (bool, bool),
    /// A heading, and the first of its numbers.
    column: Option<(&'static str, u32)>,
    footnote: Option<&'static str>,
}

#[derive(Clone, Debug)]
struct Shape {
    /// In cents.
    values: Vec<Vec<u32>>,
    names: [&'static str; 6],
    periods: [&'static str; 5],
    headings: [&'static str; 3],
    layout: Layout,
    order: Order,
    extras: Extras,
    separator: char,
    currency: &'static str,
}

fn extras() -> impl Strategy<Value = Extras> {
    let some = |choices: &'static [&'static str]| weighted(0.3, select(choices));
    let column = weighted(
        0.3,
        select(&[("Indeks", 4100), ("Age", 31), ("Kood", 90210)][..]),
    );
    let texts = (
        some(&["Spring survey", "Müük 2026", "# exported today"]),
        some(&["EUR", "kr/tk", "2026", "2569", "(€000)"]),
        (select(&["", "Lisa"][..]), any::<bool>()),
        some(&["Source: our survey"]),
    );
    (
        texts,
        some(&TOTALS),
        some(&TOTALS[..4]),
        any::<(bool, bool)>(),
        column,
    )
        .prop_map(
            |(
                (title, second_header, second_place, footnote),
                total_row,
                total_column,
                total_kind,
                column,
            )| {
                Extras {
                    title,
                    second_header,
                    second_place,
                    total_row,
                    total_column,
                    total_kind,
                    column,
                    footnote,
                }
            },
        )
}

fn shapes() -> impl Strategy<Value = Shape> {
    let values = (3..=6_usize, 3..=5_usize, select(&[100, 25][..])).prop_flat_map(
        |(rows, periods, unit)| {
            vec(
                vec((1..100_u32).prop_map(move |value| value * unit), periods),
                rows,
            )
        },
    );
    // The mean of equal buyers is just one more of them.
    let values = values.prop_filter("equal buyers", |rows| rows[0] != rows[1]);
    let words = (
        select(&NAMES[..]),
        select(&PERIODS[..]),
        select(&HEADINGS[..]),
    );
    let layout = select(
        &[
            Layout::Wide,
            Layout::Wide,
            Layout::Transposed,
            Layout::Long,
            Layout::PeriodFirst,
        ][..],
    );
    let order = select(&[Order::Time, Order::Time, Order::Text, Order::Backwards][..]);
    let format = (select(&[',', ';', '\t'][..]), select(&["", "", " €"][..]));
    (values, words, layout, order, extras(), format).prop_map(
        |(values, (names, periods, headings), layout, order, extras, (separator, currency))| {
            // Nothing in a file could show that unknown words run backwards, or are the periods.
            let is_unknown = periods == PERIODS[9];
            let order = if is_unknown && order == Order::Backwards {
                Order::Time
            } else {
                order
            };
            let layout = if is_unknown && layout == Layout::Transposed {
                Layout::Wide
            } else {
                layout
            };
            Shape {
                values,
                names,
                periods,
                headings,
                layout,
                order,
                extras,
                separator,
                currency,
            }
        },
    )
}

/// A line of a table, by its label.
type Labelled = (String, Vec<f64>);

fn transposed(labels: &[String], lines: &[Labelled]) -> (Vec<String>, Vec<Labelled>) {
    let line = |(index, label): (usize, &String)| {
        (
            label.clone(),
            lines.iter().map(|line| line.1[index]).collect(),
        )
    };
    (
        lines.iter().map(|line| line.0.clone()).collect(),
        labels.iter().enumerate().map(line).collect(),
    )
}

impl Shape {
    /// The labels of the columns and the rows under them, with their margins.
    fn matrix(&self) -> (Vec<String>, Vec<Labelled>) {
        let mut order: Vec<usize> = (0..self.values[0].len()).collect();
        match self.order {
            Order::Time => (),
            Order::Text => order.sort_by_key(|&period| self.periods[period]),
            Order::Backwards => order.reverse(),
        }
        let mut labels: Vec<String> = order
            .iter()
            .map(|&period| self.periods[period].to_owned())
            .collect();
        let row = |(name, row): (&&str, &Vec<u32>)| {
            (
                name.to_string(),
                order
                    .iter()
                    .map(|&period| f64::from(row[period]) / 100.0)
                    .collect(),
            )
        };
        let mut rows: Vec<Labelled> = self.names.iter().zip(&self.values).map(row).collect();
        if let Some(label) = self.extras.total_column {
            labels.push(label.to_owned());
            rows.iter_mut()
                .for_each(|row| row.1.push(row.1.iter().sum()));
        }
        if let Some(label) = self.extras.total_row {
            let (is_mean, is_first) = self.extras.total_kind;
            let parts = if is_mean { rows.len() as f64 } else { 1.0 };
            let sums = (0..labels.len())
                .map(|column| rows.iter().map(|row| row.1[column]).sum::<f64>() / parts)
                .collect();
            rows.insert(
                if is_first { 0 } else { rows.len() },
                (label.to_owned(), sums),
            );
        }
        (labels, rows)
    }

    fn number(&self, value: f64) -> String {
        let text = if value.fract() == 0.0 {
            value.to_string()
        } else {
            format!("{value:.2}")
        };
        text.replace('.', if self.separator == ';' { "," } else { "." }) + self.currency
    }

    fn wide(&self, corner: &str, (labels, rows): (Vec<String>, Vec<Labelled>)) -> Vec<Vec<String>> {
        let line = |first: &str, rest: Vec<String>| [vec![first.to_owned()], rest].concat();
        let mut lines = vec![line(corner, labels.clone())];
        if let Some(text) = self.extras.second_header {
            let (label, is_above) = self.extras.second_place;
            lines.insert(
                usize::from(!is_above),
                line(label, vec![text.to_owned(); labels.len()]),
            );
        }
        let header = lines.len();
        lines.extend(rows.iter().map(|row| {
            line(
                &row.0,
                row.1.iter().map(|&value| self.number(value)).collect(),
            )
        }));
        if let Some((heading, first)) = self.extras.column.filter(|_| self.layout == Layout::Wide) {
            for (index, line) in (0..).zip(&mut lines) {
                let is_buyer = self.names.contains(&line[0].as_str());
                let text = if is_buyer {
                    (first + 7 * index).to_string()
                } else {
                    String::new()
                };
                let text = if line[0] == corner && (index as usize) < header {
                    heading.to_owned()
                } else {
                    text
                };
                line.insert(if first > 5000 { line.len() } else { 1 }, text);
            }
        }
        lines
    }

    fn long(&self, (labels, rows): (Vec<String>, Vec<Labelled>)) -> Vec<Vec<String>> {
        let mut lines = vec![self.headings.map(str::to_owned).to_vec()];
        lines[0].extend(self.extras.column.map(|column| column.0.to_owned()));
        for (index, (name, values)) in (0..).zip(rows) {
            for (label, value) in labels.iter().zip(values) {
                let extra = self
                    .extras
                    .column
                    .map(|column| (column.1 + 7 * index).to_string());
                lines.push(
                    [name.clone(), label.clone(), self.number(value)]
                        .into_iter()
                        .chain(extra)
                        .collect(),
                );
            }
        }
        if self.layout == Layout::PeriodFirst {
            lines[1..].sort_by_key(|line| labels.iter().position(|label| *label == line[1]));
            lines.iter_mut().for_each(|line| line.swap(0, 1));
        }
        lines
    }

    fn file(&self) -> String {
        let (labels, rows) = self.matrix();
        let lines = match self.layout {
            Layout::Wide => self.wide(self.headings[0], (labels, rows)),
            Layout::Transposed => self.wide(self.headings[1], transposed(&labels, &rows)),
            _ => self.long((labels, rows)),
        };
        let table = lines
            .iter()
            .map(|line| line.join(&self.separator.to_string()));
        let title = self.extras.title.map(str::to_owned);
        let footnote = self.extras.footnote.map(|text| format!("\n{text}"));
        title
            .into_iter()
            .chain(table)
            .chain(footnote)
            .collect::<Vec<_>>()
            .join("\n")
    }

    fn game(&self) -> String {
        let row = |row: &Vec<u32>| {
            row.iter()
                .map(|&cents| (f64::from(cents) / 100.0).to_string())
                .collect::<Vec<_>>()
                .join(" ")
        };
        self.values.iter().map(row).collect::<Vec<_>>().join(" / ")
    }
}

#[test]
fn a_game_in_any_shape_comes_back_or_is_asked_about() {
    let right = Cell::new(0);
    check(5000, shapes(), |shape| {
        let reading = plain(shape.file());
        let is_right = reading
            .game
            .as_ref()
            .is_ok_and(|game| values(game) == shape.game());
        let is_silent =
            reading.game.is_ok() && reading.warnings.is_empty() && reading.doubts().count() == 0;
        assert!(is_right || !is_silent, "\n{}", shape.file());
        right.set(right.get() + u32::from(is_right));
    });
    // A reader that only ever asked would pass the rest.
    assert!(right.get() > 4500, "{right:?}");
}

#[test]
fn a_clean_table_gets_no_warning() {
    check(1000, shapes(), |shape| {
        let extras = Extras {
            second_header: None,
            total_row: None,
            total_column: None,
            column: None,
            footnote: None,
            ..shape.extras
        };
        let layout = if shape.layout == Layout::Transposed {
            Layout::Wide
        } else {
            shape.layout
        };
        // Columns under unknown words form no series, and are told of.
        let periods = if layout == Layout::Wide && shape.periods == PERIODS[9] {
            PERIODS[0]
        } else {
            shape.periods
        };
        let shape = Shape {
            extras,
            layout,
            order: Order::Time,
            periods,
            headings: HEADINGS[0],
            ..shape
        };
        let reading = plain(shape.file());
        assert_eq!(
            outcome(&reading) + &reading.notes.concat(),
            shape.game(),
            "\n{}",
            shape.file()
        );
    });
}

#[test]
fn no_cells_and_no_choices_make_the_reader_panic() {
    const CELLS: [&str; 24] = [
        "", "", "0", "1", "2", "3", "5", "2026", "1,234", "A", "B", "Buyer", "period", "value",
        "count", "Total", "Jan", "Feb 5", "2-Jan", "#", "NA", "t1", "t2", "=A1",
    ];
    const ANSWERS: [(&str, &str); 16] = [
        ("layout", "long"),
        ("layout", "wide"),
        ("header", "yes"),
        ("header", "no"),
        ("transpose", "yes"),
        ("name-columns", "0"),
        ("header-rows", "2"),
        ("skip-rows", "1"),
        ("keep-rows", "1-2"),
        ("skip-columns", "A-B"),
        ("keep-columns", "A"),
        ("buyer-column", "B"),
        ("period-column", "A,C"),
        ("value-column", "A"),
        ("count-column", "B"),
        ("missing", "zero"),
    ];
    let (read_whole, rows) = (Cell::new(0), vec(vec(select(&CELLS[..]), 0..6), 0..7));
    check(
        20_000,
        (rows, vec(select(&ANSWERS[..]), 0..4)),
        |(rows, answers)| {
            let file = rows
                .iter()
                .map(|row| row.join(";"))
                .collect::<Vec<_>>()
                .join("\n");
            let choices = (answers.iter()).fold(Choices::default(), |choices, (topic, answer)| {
                choices.with(topic, answer)
            });
            let reading = read(file.as_bytes(), &choices);
            assert!(reading.game.is_err() || reading.sheet.is_some());
            read_whole.set(read_whole.get() + u32::from(reading.game.is_ok()));
        },
    );
    assert!(read_whole.get() > 500, "{read_whole:?}");
}
