//! Holds a printed frame to the number of rows that it states.

use std::cmp::Ordering;

use itertools::Itertools;

use super::printed::MAX_BYTES;
use crate::Error;
use crate::formats::table::cells::decode;
use crate::formats::table::cells::grid::Grid;

/// What Polars, a tibble and pandas write before and after the number of rows.
const STATEMENTS: [(&str, &str); 3] = [("shape: (", ","), ("A tibble: ", " "), ("[", " rows x ")];

fn stated_rows(line: &str) -> Option<usize> {
    let line = line.trim_start_matches(['#', '>', ' ']);
    STATEMENTS.iter().find_map(|(before, after)| {
        let (digits, _) = line.strip_prefix(before)?.split_once(after)?;
        digits.replace([',', '_'], "").parse().ok()
    })
}

/// The lines under the header of Polars' box. It breaks a wide cell over two, even within a number.
fn boxed_lines(text: &str) -> Option<usize> {
    let (_, body) = text.split_once('╞')?;
    Some(body.lines().filter(|line| line.contains('│')).count())
}

/// Among several statements, nothing shows which is that of the table that was read.
pub fn check(text: &str, grid: &Grid) -> Result<(), Error> {
    if text.len() > MAX_BYTES {
        return Ok(());
    }
    let lines = text.lines().enumerate();
    let statements = lines.filter_map(|(index, line)| Some((index, stated_rows(line)?)));
    let Ok((index, stated)) = statements.exactly_one() else {
        return Ok(());
    };
    // Outside a box, a header of numbers looks like a row, so only a shortfall is sure.
    let with_values = (0..grid.rows()).filter(|&row| grid.has_values(row));
    let shown = boxed_lines(text).unwrap_or_else(|| with_values.take(stated).count());
    let cause = match shown.cmp(&stated) {
        Ordering::Equal => return Ok(()),
        Ordering::Less => "some are missing; give all of them",
        Ordering::Greater => "cells are wrapped; print it wider, or save it as CSV",
    };
    let error = format!(
        "the frame's shape gives its rows as {stated} and the text shows {shown}, so {cause}"
    );
    Err(Error::new(error).at(decode::line(index)))
}
