//! What pasting into the table does.
//!
//! Cells from a spreadsheet land cell for cell: names on names, counts on counts, empty on empty.
//! Other text goes to the table reader, and so does a block whose labels would land on numbers.

use stockpile::formats::numeral::{Mark, Numeral};

use super::layout::{Layout, Spot};
use crate::state::{Draft, Edit, Field};
use crate::typing;

/// A longer text is read in a worker.
const MAX_BYTES: usize = 1 << 20;

/// Where a text was copied from, as far as the clipboard tells.
#[derive(Clone, Copy, PartialEq)]
pub enum Copied {
    Here,
    /// The clipboard also holds it as a table in HTML.
    AsTable,
    AsText,
}

#[derive(Clone, PartialEq)]
pub enum Pasted {
    /// It is text for the one box, which the browser puts in.
    Text,
    Cells(Edit),
    /// The block does not settle what a number such as `1,200` means. Each reading has that number's value.
    Unclear {
        number: String,
        readings: [(String, Edit); 2],
    },
    Table,
}

/// The cells of each line. A spreadsheet puts a cell in quotes if it holds a tab, a line break or a quote.
fn split(text: &str) -> Vec<Vec<String>> {
    let mut lines = vec![Vec::new()];
    let mut rest = text;
    loop {
        let end_of = |text: &str| text.find(['\t', '\n']).unwrap_or(text.len());
        let mut end = end_of(rest);
        let mut cell = rest[..end].to_owned();
        if let Some(inside) = rest.strip_prefix('"')
            && let Some(close) = inside.replace("\"\"", "  ").find('"')
            && end_of(&inside[close + 1..]) == 0
        {
            cell = inside[..close]
                .replace("\"\"", "\"")
                .replace(char::is_control, " ");
            end = close + 2;
        }
        lines
            .last_mut()
            .into_iter()
            .for_each(|line| line.push(cell.trim().to_owned()));
        match rest.as_bytes().get(end) {
            None => return lines,
            Some(b'\n') => lines.push(Vec::new()),
            Some(_) => {}
        }
        rest = &rest[end + 1..];
    }
}

fn numeral(cell: &str) -> Option<Numeral> {
    Numeral::of(cell).filter(|numeral| numeral.value('.').is_some())
}

/// Whether a line without a tab is one cell of a column. `17,5` is, but `100 200` and `100,200,300` are as likely a row.
fn is_one_cell(line: &str) -> bool {
    let is_list = line
        .bytes()
        .all(|byte| byte.is_ascii_digit() || b" ,".contains(&byte))
        && (line.contains(' ') || line.matches(',').count() > 1);
    !line.contains(char::is_numeric) || (numeral(line).is_some() && !is_list)
}

fn is_code(text: &str) -> bool {
    text.contains("[[")
        || text.starts_with('[') && text.ends_with(']') && text.contains(',')
        || text.contains('&') && text.trim_end().ends_with(r"\\")
}

/// A cell on its way to a field.
struct Landing {
    spot: Spot,
    field: Field,
    text: String,
    /// Its number, if it is one and its field takes one.
    numeral: Option<Numeral>,
}

impl Landing {
    /// What goes in the box. A number stays as it was spelled if the box would read it so.
    fn entry(&self, decimal: char) -> String {
        match self
            .numeral
            .as_ref()
            .and_then(|numeral| numeral.value(decimal)?.ok())
        {
            Some(value) if typing::number(&self.text).as_ref() != Ok(&value) => value.to_plain(),
            _ => self.text.clone(),
        }
    }
}

/// Whether, of the cells at the block's edge that land on numbers, there are some and all are words.
fn are_labels<'a>(edge: impl Iterator<Item = &'a Landing>) -> bool {
    let mut filled = edge
        .filter(|cell| !cell.field.is_name() && !cell.text.is_empty())
        .peekable();
    filled.peek().is_some() && filled.all(|cell| cell.numeral.is_none())
}

/// What `text` does when it is pasted with its first cell at `corner`.
pub fn paste(text: &str, copied: Copied, corner: Spot, layout: Layout, draft: &Draft) -> Pasted {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    if text.len() > MAX_BYTES || is_code(text.trim_end()) {
        return Pasted::Table;
    }
    if !text.contains(['\t', '\n']) && copied != Copied::AsTable {
        return Pasted::Text;
    }
    // A spreadsheet ends its last line too. Any further ones are empty rows.
    let lines = split(text.strip_suffix('\n').unwrap_or(&text));
    let is_block = copied != Copied::AsText
        || text.contains('\t')
        || (corner.column == 0
            && !text.contains(';')
            && lines.iter().flatten().all(|line| !is_row_of_numbers(line)))
        || lines.iter().flatten().all(|line| is_one_cell(line));

    let mut cells = Vec::new();
    for (texts, line) in lines.into_iter().zip(corner.line..) {
        for (mut text, column) in texts.into_iter().zip(corner.column..) {
            let spot = Spot { line, column };
            let Some(field) = layout.field_once_grown(spot) else {
                continue;
            };
            // A copy fills empty cells with what they stand for.
            if copied == Copied::Here && text == draft.placeholder(field) {
                text.clear();
            }
            let numeral = numeral(&text).filter(|_| !field.is_name());
            cells.push(Landing {
                spot,
                field,
                text,
                numeral,
            });
        }
    }
    let has_labels = are_labels(cells.iter().filter(|cell| cell.spot.line == corner.line))
        || are_labels(
            cells
                .iter()
                .filter(|cell| cell.spot.column == corner.column),
        );
    if copied == Copied::Here {
        return Pasted::Cells(Edit::Paste(
            cells
                .into_iter()
                .map(|cell| (cell.field, cell.text))
                .collect(),
        ));
    }
    if !is_block || (has_labels && cells.len() > 1) {
        return Pasted::Table;
    }

    let edit = |decimal| {
        Edit::Paste(
            cells
                .iter()
                .map(|cell| (cell.field, cell.entry(decimal)))
                .collect(),
        )
    };
    let mark = |cell: &Landing| cell.numeral.as_ref().map_or(Mark::Absent, Numeral::mark);
    let shows = |decimal| cells.iter().any(|cell| mark(cell) == Mark::Is(decimal));
    match cells
        .iter()
        .find(|cell| matches!(mark(cell), Mark::Unclear(_)))
    {
        Some(unclear) if shows('.') == shows(',') => Pasted::Unclear {
            number: unclear.text.clone(),
            readings: ['.', ','].map(|decimal| (unclear.entry(decimal), edit(decimal))),
        },
        _ => Pasted::Cells(edit(if shows(',') { ',' } else { '.' })),
    }
}

/// Whether a line ends in two numbers or more, as `Ada, 17, 15` does and the name `Shop 1` does not.
fn is_row_of_numbers(line: &str) -> bool {
    let words = line.rsplit([' ', ',', '|']).filter(|word| !word.is_empty());
    words.take_while(|word| numeral(word).is_some()).count() > 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::builder::grid::clipboard;
    use crate::builder::grid::layout::Block;

    const LAYOUT: Layout = Layout {
        rows: 2,
        periods: 2,
        lead: 2,
    };

    fn two_buyers() -> Draft {
        Draft::of(&stockpile::examples::two_buyers())
    }

    fn at(line: usize, column: usize, text: &str) -> Pasted {
        paste(
            text,
            Copied::AsText,
            Spot { line, column },
            LAYOUT,
            &two_buyers(),
        )
    }

    /// The whole grid after an edit, with `|` between its cells and ` / ` between its lines.
    fn grid(edit: Edit) -> String {
        let mut draft = two_buyers();
        edit.apply(&mut draft);
        let line = |line| {
            let field = |column| LAYOUT.field_once_grown(Spot { line, column });
            let texts = (0..2 + draft.periods)
                .filter_map(field)
                .map(|field| draft.text(field));
            texts.collect::<Vec<_>>().join("|")
        };
        (0..=draft.rows.len())
            .map(line)
            .collect::<Vec<_>>()
            .join(" / ")
    }

    #[test]
    fn cells_land_cell_for_cell() {
        for (line, column, text, expected) in [
            (1, 2, "17,5\r\n10,25\r\n", "| / ||17,5|15 / ||10,25|4"),
            (1, 2, "$1,200.50\n$1,500", "| / ||1200.5|15 / ||1500|4"),
            (1, 3, "1.200 €\n7,5 €", "| / ||17|1200 / ||10|7.5"),
            (1, 1, "3\n5", "| / |3|17|15 / |5|10|4"),
            (
                1,
                0,
                "Ada\nShop 1\n2025",
                "| / Ada||17|15 / Shop 1||10|4 / 2025|||",
            ),
            (
                0,
                2,
                "May\tJune\t2026",
                "May|June|2026 / ||17|15| / ||10|4|",
            ),
            (
                1,
                0,
                "\"A\n\"\"B\"\"\"\t2\t8\t9",
                "| / A \"B\"|2|8|9 / ||10|4",
            ),
            (1, 2, "\n\n7\n\n", "| / |||15 / |||4 / ||7| / |||"),
            (1, 2, "\t1\n2\t\n", "| / |||1 / ||2|"),
            (
                1,
                2,
                "5\nn/a\n\u{200e}6",
                "| / ||5|15 / ||n/a|4 / ||\u{200e}6|",
            ),
        ] {
            let Pasted::Cells(edit) = at(line, column, text) else {
                panic!("{text:?}")
            };
            assert_eq!(grid(edit), expected, "{text:?}");
        }
    }

    #[test]
    fn a_number_that_could_be_two_is_asked_about_once_for_the_block() {
        let Pasted::Unclear { number, readings } = at(1, 2, "$1,200\n$1,500\n") else {
            panic!()
        };
        assert_eq!(number, "$1,200");
        assert_eq!(
            readings.map(|(value, edit)| format!("{value}: {}", grid(edit))),
            [
                "1200: | / ||1200|15 / ||1500|4",
                "1.2: | / ||1.2|15 / ||1.5|4"
            ]
        );
        assert!(matches!(at(1, 2, "1.125\t7"), Pasted::Unclear { .. }));
    }

    #[test]
    fn other_text_goes_to_the_reader_or_into_the_box() {
        for text in [
            "Ada\t17\t15",
            "\tMay\nAda\t17",
            "May\n17\n10",
            "100 200\n300 400",
            "1,2,3\n4,5,6",
            "[[1, 2]]",
            "a;1\nb;2",
        ] {
            assert!(at(1, 2, text) == Pasted::Table, "{text:?}");
        }
        assert!(at(1, 0, "Ada, 17, 15\nBo, 10, 4") == Pasted::Table);
        assert!(at(1, 2, "17") == Pasted::Text);
    }

    #[test]
    fn any_block_that_is_copied_and_pasted_back_changes_nothing() {
        let mut draft = two_buyers();
        for (field, text) in [
            (Field::Count(0), "3"),
            (Field::Name(1), "Bo"),
            (Field::Value { row: 0, period: 0 }, "1.125"),
            (Field::Value { row: 1, period: 0 }, ""),
        ] {
            draft.set(field, text.to_owned());
        }
        for (line, column) in [(0, 0), (1, 0), (1, 1), (0, 2), (1, 2)] {
            let corner = Spot { line, column };
            let block = Block::between(corner, Spot { line: 2, column: 3 });
            let text = clipboard::copy(&draft, LAYOUT, &block).ok().unwrap();
            assert!(clipboard::was_copied_here(&text));
            let Pasted::Cells(edit) = paste(&text, Copied::Here, corner, LAYOUT, &draft) else {
                panic!()
            };
            let mut after = draft.clone();
            edit.apply(&mut after);
            assert!(after == draft, "{text:?}");
        }
    }
}
