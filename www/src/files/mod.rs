//! Games in and out: opening, dropping and pasting tables, saved games, and exports.

mod export;
mod import;
mod intake;
mod reader;
mod saved;

pub use export::{ExportMenu, file_name};
pub use import::Import;
pub use intake::{FileMenu, Source, use_drop_and_paste};
