//! A line of text as words, which are joined into cells.

use std::ops::Range;

use crate::formats::table::text::numeral::{self, Kind};

const QUOTES: [char; 2] = ['"', '`'];

#[derive(Clone)]
struct Span {
    bytes: Range<usize>,
    kind: Kind,
}

#[derive(Clone)]
pub struct Line<'a> {
    /// Its place in the text, from 0.
    pub number: usize,
    text: &'a str,
    cells: Vec<Span>,
}

impl<'a> Line<'a> {
    /// Each word is a cell, and so is what stands in quotation marks.
    pub fn new(number: usize, text: &'a str) -> Self {
        let (mut cells, mut end) = (Vec::new(), 0);
        while let Some(gap) = text[end..].find(|c| c != ' ' && c != '\t') {
            let (start, rest) = (end + gap, &text[end + gap..]);
            let quote = rest.chars().next().filter(|c| QUOTES.contains(c));
            let closed = quote
                .and_then(|quote| rest[1..].find(quote))
                .map_or(0, |length| length + 2);
            end = rest[closed..]
                .find([' ', '\t'])
                .map_or(text.len(), |length| start + closed + length);
            cells.push(Span {
                bytes: start..end,
                kind: numeral::kind(text[start..end].trim_matches('"')),
            });
        }
        Self {
            number,
            text,
            cells,
        }
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// The text from the first of these cells to the last.
    pub fn text_of(&self, cells: Range<usize>) -> &'a str {
        &self.text[self.cells[cells.start].bytes.start..self.cells[cells.end - 1].bytes.end]
    }

    pub fn text(&self, cell: usize) -> &'a str {
        self.text_of(cell..cell + 1)
    }

    pub fn is_label(&self, cell: usize) -> bool {
        self.cells
            .get(cell)
            .is_some_and(|cell| cell.kind.is_label())
    }

    pub fn is_value(&self, cell: usize) -> bool {
        self.cells
            .get(cell)
            .is_some_and(|cell| cell.kind.is_value())
    }

    pub fn has_values(&self) -> bool {
        (0..self.len()).any(|cell| self.is_value(cell))
    }

    /// How many cells at its end are no labels.
    pub fn values_at_end(&self) -> usize {
        (0..self.len())
            .rev()
            .take_while(|&cell| !self.is_label(cell))
            .count()
    }

    fn is_one_space_on(&self, cell: usize) -> bool {
        cell > 0 && &self.text[self.cells[cell - 1].bytes.end..self.cells[cell].bytes.start] == " "
    }

    /// Whether a cell is one space from that before it, and neither is quoted.
    pub fn is_close(&self, cell: usize) -> bool {
        self.is_one_space_on(cell)
            && !self.text(cell).starts_with(QUOTES)
            && !self.text(cell - 1).ends_with(QUOTES)
    }

    /// Whether it starts past the first word of `row`, as a header with an empty corner does.
    pub fn is_indented_over(&self, row: &Self) -> bool {
        let first_word = row.text(0).split(' ').next().unwrap_or_default();
        self.cells[0].bytes.start >= row.cells[0].bytes.start + first_word.chars().count()
    }

    /// Joins each cell for which `joins` holds to that before it, as a cell of this `kind`.
    fn join_as(&mut self, kind: Kind, joins: impl Fn(&Self, usize) -> bool) {
        if !(1..self.len()).any(|cell| joins(self, cell)) {
            return;
        }
        let mut cells: Vec<Span> = Vec::new();
        for (index, cell) in self.cells.iter().enumerate() {
            match cells.last_mut().filter(|_| joins(self, index)) {
                Some(last) => (last.bytes.end, last.kind) = (cell.bytes.end, kind),
                None => cells.push(cell.clone()),
            }
        }
        self.cells = cells;
    }

    pub fn join(&mut self, joins: impl Fn(&Self, usize) -> bool) {
        self.join_as(Kind::Text, joins);
    }

    /// Leaves only the wider gaps between cells.
    pub fn join_close(&mut self) {
        self.join(Self::is_one_space_on);
        for cell in &mut self.cells {
            cell.kind = numeral::kind_unmarked(&self.text[cell.bytes.clone()]);
        }
    }

    /// Joins `t = 1`, and a number with its currency or its footnote mark.
    pub fn join_signs(&mut self) {
        let is_operator = |line: &Self, cell: usize| matches!(line.text(cell), "=" | "+");
        self.join(|line, cell| {
            line.is_close(cell) && (is_operator(line, cell) || is_operator(line, cell - 1))
        });
        for cell in 0..self.len() {
            let is_marked = self.is_label(cell) && numeral::unmarked(self.text(cell)).is_some();
            // After a word, `1a` is more likely the end of a name.
            if is_marked
                && (!self.text(cell).ends_with(char::is_alphabetic)
                    || self.is_value(cell.wrapping_sub(1)))
            {
                self.cells[cell].kind = Kind::Number;
            }
        }
        // A currency may come before its mark.
        (0..2).for_each(|_| self.join_numbers());
    }

    fn join_numbers(&mut self) {
        let is_priced = |&sign: &usize| {
            self.is_label(sign)
                && !self.text(sign).starts_with(char::is_alphabetic)
                && numeral::kind(self.text_of(sign..sign + 2)) == Kind::Number
        };
        let leading = self
            .len()
            .checked_sub(2)
            .filter(is_priced)
            .map(|sign| self.text(sign));
        self.join_as(Kind::Number, |line, cell| {
            let both = || line.text_of(cell - 1..cell + 1);
            match () {
                _ if !line.is_close(cell) => false,
                _ if line.is_label(cell - 1) && line.is_value(cell) => {
                    Some(line.text(cell - 1)) == leading && numeral::kind(both()) == Kind::Number
                }
                _ if line.is_value(cell - 1) && line.is_label(cell) => {
                    Some(line.text(cell)) != leading
                        && !line.is_a_word(cell)
                        && numeral::kind_unmarked(both()).is_value()
                }
                _ => false,
            }
        });
    }

    /// Letters after a row's number are its name, and those that come again head columns, as in `t 1 t 2`.
    fn is_a_word(&self, cell: usize) -> bool {
        let comes_again =
            || self.text(cell - 2) == self.text(cell) && !self.is_value(cell.wrapping_sub(3));
        self.text(cell).starts_with(char::is_alphabetic) && (cell == 1 || comes_again())
    }
}
