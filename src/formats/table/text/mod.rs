//! What the text of one cell says: a number, a date, or a word that the reader knows.

pub mod calendar;
pub mod numeral;
pub mod vocabulary;
