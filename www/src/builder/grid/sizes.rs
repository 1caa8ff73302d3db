//! How large the grid's cells are.

use super::layout::Layout;
use crate::browser;
use crate::state::Draft;

/// As in `styles/base.css`, where controls grow to suit a finger.
const TOUCH: &str = "(pointer: coarse), (max-width: 36rem)";
const PADDING: usize = 14;
const DIGIT: usize = 10;
const LETTER: usize = 9;
const SCROLLBAR: usize = 16;

/// In pixels.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Sizes {
    pub height: usize,
    pub names: usize,
    pub values: usize,
}

/// The widths that a draft's columns need for their numbers, and would like for their names.
#[derive(Clone, Copy, Default)]
pub struct Widths {
    needed: Sizes,
    wanted: Sizes,
}

impl Sizes {
    fn at_least(self, other: Self) -> Self {
        Self {
            names: self.names.max(other.names),
            values: self.values.max(other.values),
            ..self
        }
    }
}

impl Widths {
    /// Of a large table, a corner is enough to judge by.
    pub fn of(draft: &Draft) -> Self {
        let rows = || draft.rows.iter().take(200);
        let length = |text: &String| text.chars().count();
        let entries = rows().flat_map(|row| row.cells.values().take(50).chain([&row.count]));
        let digits = entries.map(length).fold(3, usize::max).min(30);
        let name = rows()
            .map(|row| length(&row.name))
            .fold(0, usize::max)
            .min(24);
        // A few periods may as well be roomy.
        let roomy = if draft.periods <= 4 { 5 } else { 0 };
        let heading = draft
            .period_names
            .values()
            .take(50)
            .map(length)
            .fold(roomy, usize::max)
            .min(20);

        let needed = Sizes {
            height: if browser::matches_media(TOUCH) {
                44
            } else {
                32
            },
            names: PADDING + LETTER * format!("Buyer {}", draft.rows.len().max(10)).len(),
            values: PADDING + (DIGIT * digits).max(LETTER * format!("t={}", draft.periods).len()),
        };
        let for_names = Sizes {
            names: PADDING + LETTER * name,
            values: PADDING + LETTER * heading,
            ..needed
        };
        Self {
            needed,
            wanted: for_names.at_least(needed),
        }
    }

    /// Columns do not narrow again while a game is edited.
    pub fn at_least(self, before: Self) -> Self {
        Self {
            needed: self.needed.at_least(before.needed),
            wanted: self.wanted.at_least(before.wanted),
        }
    }

    /// The width at which the whole table shows.
    pub fn total(self, layout: Layout) -> u64 {
        let columns = layout.scrolling_columns() as u64;
        (self.wanted.names + SCROLLBAR) as u64 + self.wanted.values as u64 * columns
    }

    /// Names give way so that every period shows. If the periods must scroll anyway, names keep
    /// enough room to be told apart.
    pub fn fit(self, layout: Layout, width: usize) -> Sizes {
        let (Self { needed, wanted }, columns) = (self, layout.scrolling_columns());
        let (names, values) = match width.checked_sub(needed.names + needed.values * columns) {
            Some(spare) => {
                let names = wanted.names.min(needed.names + spare / 2);
                let values = wanted.values.min((width - names) / columns);
                (wanted.names.min(width - values * columns), values)
            }
            None => (wanted.names.min(width / 3), wanted.values.min(width / 4)),
        };
        Sizes {
            names,
            values,
            ..needed
        }
        .at_least(needed)
    }
}
