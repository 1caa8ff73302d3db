//! Games in and out: opening, dropping and pasting tables, saved games, and exports.

mod export;
mod import;
mod intake;
mod reader;
mod safekeeping;
mod saved;
mod sheet;

pub use export::ExportMenu;
pub use import::Import;
pub use intake::{FileMenu, dropped_file, use_drop_and_paste};
