//! Stage 1: from bytes to cells, keeping what the file knows about them.

mod archive;
mod book;
pub mod decode;
pub mod dialects;
mod grid;
mod ods;
mod sheets;
pub mod workbook;
mod xlsx;

pub use grid::{Cell, Grid, MAX_CELLS, MAX_TITLE, letters, too_many_cells};
