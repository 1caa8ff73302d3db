//! Stage 1: from bytes to cells, keeping what the file knows about them.

mod archive;
mod book;
pub mod decode;
pub mod delimited;
mod grid;
mod ods;
pub mod workbook;
mod xlsx;

pub use grid::{Cell, Grid, MAX_CELLS, letters, too_many_cells};
