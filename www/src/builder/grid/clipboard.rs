//! Blocks of cells to and from the clipboard.

use std::cell::RefCell;

use stockpile::Number;

use super::layout::{Block, Layout, Spot};
use crate::state::{Action, Cell, Draft, Edit, Field, Source};
use crate::typing;

const MAX_PLAIN_PASTE: usize = 1 << 20;
const MAX_COPIED_CELLS: usize = 2_000_000;

thread_local! {
    /// The values that were last copied here. Pasted back, they raise no question.
    static COPIED: RefCell<String> = RefCell::default();
}

/// The block as a spreadsheet would copy it.
pub fn copy(draft: &Draft, layout: Layout, block: &Block) -> Result<String, Action> {
    if block.lines.len().saturating_mul(block.columns.len()) > MAX_COPIED_CELLS {
        return Err(Action::fault(
            "That is too many cells to copy. Export the game file instead.",
        ));
    }
    let cell = |spot| match layout.field(spot).map(|field| (field, draft.text(field))) {
        Some((Field::Value { .. }, "")) => "0".to_owned(),
        Some((Field::Count(_), "")) => "1".to_owned(),
        Some((Field::Name(row), "")) => format!("{} {}", draft.row_kind(), row + 1),
        Some((Field::PeriodName(period), "")) => format!("t={}", period + 1),
        Some((_, text)) => text.replace(char::is_control, " "),
        None if spot.column == 0 => String::new(),
        None => "Count".to_owned(),
    };
    let line = |line| {
        let cells: Vec<String> = block
            .columns
            .clone()
            .map(|column| cell(Spot { line, column }))
            .collect();
        cells.join("\t")
    };
    let text = block.lines.clone().map(line).collect::<Vec<_>>().join("\n");
    if layout.all_values().contains(block.corner()) {
        COPIED.set(text.clone());
    }
    Ok(text)
}

/// Whether a cell is a number that nobody would read otherwise. `1.200` is not.
fn is_plain(cell: &str) -> bool {
    let may_be_grouped = cell
        .split('/')
        .any(|side| typing::is_grouped(side.trim(), '.'));
    cell.is_empty() || (cell.parse::<Number>().is_ok() && !may_be_grouped)
}

/// What pasting at a cell does, unless the text is for that cell alone. Plain numbers go straight
/// in, and anything else goes to the table reader, which asks what it must.
pub fn paste(text: &str, at: Cell) -> Option<Action> {
    let text = text.trim_end_matches(['\r', '\n']);
    // An array, or a row of LaTeX, may be a single line.
    let is_code = text.contains("[[")
        || text.starts_with('[') && text.ends_with(']') && text.contains(',')
        || text.contains('&') && text.trim_end().ends_with(r"\\");
    if !is_code && !text.contains(['\t', '\r', '\n']) {
        return None;
    }
    let cells = || text.lines().map(|line| line.split('\t').map(str::trim));
    let is_own = COPIED.with_borrow(|copied| copied.lines().eq(text.lines()));
    // An empty corner is the mark of a header over a column of row numbers.
    let has_header = text.starts_with(['\t', '\r', '\n']);

    if is_own || (text.len() <= MAX_PLAIN_PASTE && !has_header && cells().flatten().all(is_plain)) {
        let block = cells()
            .map(|line| line.map(String::from).collect())
            .collect();
        Some(Action::Edit(Edit::Paste(at, block)))
    } else {
        Some(Action::Import(Source::pasted(text, Some(at))))
    }
}

/// Empties the values in a block.
pub fn clear(layout: Layout, block: &Block) -> Action {
    let rows = block.lines.start.saturating_sub(1)..block.lines.end - 1;
    let [first, end] =
        [block.columns.start, block.columns.end].map(|column| column.saturating_sub(layout.lead));
    Action::Edit(Edit::Clear(rows, first..end))
}
