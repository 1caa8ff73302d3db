//! Undoes what our own export does to a table: its split into parts that fit a page, and its counts in the names.

use itertools::Itertools;

use super::Rows;
use crate::formats::table::cells::dialects::document::Cell;

fn labels(rows: &Rows) -> impl Iterator<Item = &Cell> {
    rows.iter().map(|row| &row[0])
}

/// Of tables with nothing between them, one goes on below another that has its header, or beside one that has its names.
pub fn joined(parts: Vec<Rows>) -> Vec<Rows> {
    let filled = parts.into_iter().filter(|rows| !rows.is_empty());
    let stacked = filled.coalesce(|mut above, below| {
        if above[0] != below[0] || labels(&above).eq(labels(&below)) {
            return Err((above, below));
        }
        above.extend(below.into_iter().skip(1));
        Ok(above)
    });
    let side_by_side = stacked.coalesce(|mut left, right| {
        if left[0] == right[0] || !labels(&left).eq(labels(&right)) {
            return Err((left, right));
        }
        for (row, more) in left.iter_mut().zip(right) {
            row.extend(more.into_iter().skip(1));
        }
        Ok(left)
    });
    side_by_side.collect()
}

/// The name and the count in `Students (30 buyers)`.
fn counted(label: &str) -> Option<(&str, &str)> {
    let (name, count) = label.strip_suffix(" buyers)")?.rsplit_once(" (")?;
    count.parse::<u64>().is_ok().then_some((name, count))
}

/// Moves such counts to a last column.
pub fn with_counts(mut rows: Rows) -> Rows {
    if rows.iter().map(Vec::len).all_equal()
        && labels(&rows)
            .skip(1)
            .any(|label| counted(&label.text).is_some())
        && counted(&rows[0][0].text).is_none()
    {
        for (index, row) in rows.iter_mut().enumerate() {
            let label = std::mem::take(&mut row[0].text);
            let (name, count) =
                counted(&label).unwrap_or((&label, if index == 0 { "Count" } else { "1" }));
            row[0].text = name.to_owned();
            row.push(count.to_owned().into());
        }
    }
    rows
}
