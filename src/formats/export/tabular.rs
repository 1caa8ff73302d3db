//! A LaTeX table, wrapped and split into parts that fit the page. They are plain tables, which line up after
//! one run of LaTeX and can be copied into a paper.

use std::ops::Range;

use itertools::Itertools;

use super::typeset::{self, PAGE, Set};

/// The space on both sides of a column.
const PADDING: f64 = 12.0;
/// Longer text is wrapped. A name and the longest number still fit side by side.
const NAME_ROOM: f64 = 150.0;
const HEADING_ROOM: f64 = 76.0;
/// A heading of more lines gets the room of a name.
const HEADING_LINES: usize = 5;
const LINES_A_PART: usize = 36;

#[derive(Clone)]
pub enum Cell {
    Text(String),
    Set(Set),
}

/// A cell as it stands in the table.
struct Placed {
    set: Set,
    lines: usize,
}

impl Cell {
    fn placed(self, is_name: bool, is_heading: bool) -> Placed {
        let text = match self {
            Self::Set(set) => return Placed { set, lines: 1 },
            Self::Text(text) => text,
        };
        let is_long = typeset::lines(&text, HEADING_ROOM) > HEADING_LINES
            || typeset::widest_word(&text) > HEADING_ROOM;
        let room = if is_name || is_long {
            NAME_ROOM
        } else {
            HEADING_ROOM
        };
        let (source, width) = (typeset::text_within(&text, room), typeset::width(&text));
        if width <= room {
            return Placed {
                set: Set { source, width },
                lines: 1,
            };
        }
        let (line, ragged) = (
            if is_heading { 'b' } else { 't' },
            if is_name { "right" } else { "left" },
        );
        let source =
            format!(r"\parbox[{line}]{{{room}pt}}{{\ragged{ragged}\strut {source}\strut}}");
        Placed {
            set: Set {
                source,
                width: room,
            },
            lines: typeset::lines(&text, room),
        }
    }
}

/// Runs of the sizes after the first, each of which fits into `room` together with the first.
fn runs(sizes: &[f64], room: f64) -> Vec<Range<usize>> {
    let (mut runs, mut used) = (Vec::<Range<usize>>::new(), f64::INFINITY);
    for (index, size) in sizes.iter().enumerate().skip(1) {
        used += size;
        match runs.last_mut() {
            Some(run) if used <= room => run.end += 1,
            _ => {
                runs.push(index..index + 1);
                used = sizes[0] + size;
            }
        }
    }
    runs
}

/// As few runs of columns as fit the page, and as even as they can be.
fn even_runs(widths: &[f64]) -> Vec<Range<usize>> {
    let fewest = runs(widths, PAGE);
    let narrower = (1..20).map(|step| runs(widths, PAGE - f64::from(step) * PADDING));
    narrower
        .take_while(|runs| runs.len() == fewest.len())
        .last()
        .unwrap_or(fewest)
}

/// The first row and the first column are repeated in each part.
pub fn tabular(rows: Vec<Vec<Cell>>) -> String {
    let place = |(row, cells): (usize, Vec<Cell>)| {
        let placed = cells
            .into_iter()
            .enumerate()
            .map(|(column, cell)| cell.placed(column == 0, row == 0));
        placed.collect_vec()
    };
    let rows = rows.into_iter().enumerate().map(place).collect_vec();
    let widest = |column: usize| {
        rows.iter()
            .map(|row| row[column].set.width + PADDING)
            .fold(0.0, f64::max)
    };
    let widths = (0..rows[0].len()).map(widest).collect_vec();
    let heights = rows
        .iter()
        .map(|row| row.iter().map(|cell| cell.lines).max().unwrap_or(1) as f64)
        .collect_vec();

    let part = |(columns, body): (Range<usize>, Range<usize>)| {
        let line = |row: &Vec<Placed>| {
            let mut cells = row[..1]
                .iter()
                .chain(&row[columns.clone()])
                .map(|cell| &cell.set.source);
            format!("{} \\\\\n", cells.join(" & "))
        };
        format!(
            "\\begin{{center}}\n\\begin{{tabular}}{{l{}}}\n\\toprule\n{}\\midrule\n{}\\bottomrule\n\\end{{tabular}}\n\\end{{center}}\n\n",
            "r".repeat(columns.len()),
            line(&rows[0]),
            rows[body].iter().map(line).join("")
        )
    };
    even_runs(&widths)
        .into_iter()
        .cartesian_product(runs(&heights, LINES_A_PART as f64))
        .map(part)
        .collect()
}
