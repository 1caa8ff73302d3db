//! Copies and empties blocks of cells.

use std::cell::RefCell;

use super::layout::{Block, Layout, Spot};
use crate::state::{Action, Draft, Edit};

const MAX_COPIED_CELLS: usize = 2_000_000;

thread_local! {
    /// The block that was last copied here. Pasted back, it raises no question.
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
        Some((field, "")) => draft.placeholder(field),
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
    COPIED.set(text.clone());
    Ok(text)
}

pub fn was_copied_here(text: &str) -> bool {
    COPIED.with_borrow(|copied| copied.lines().eq(text.lines()))
}

/// Empties the values in a block.
pub fn clear(layout: Layout, block: &Block) -> Action {
    let rows = block.lines.start.saturating_sub(1)..block.lines.end - 1;
    let [first, end] =
        [block.columns.start, block.columns.end].map(|column| column.saturating_sub(layout.lead));
    Action::Edit(Edit::Clear(rows, first..end))
}
