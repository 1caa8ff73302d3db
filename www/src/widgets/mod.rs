//! Controls and small displays. They know nothing of the store.

mod buttons;
mod dialog;
mod entry;
mod listener;
mod menu;
mod motion;
mod once;
mod qr;
mod select;
mod size;
mod sliders;
mod steady;
mod tables;
mod terms;
mod text;
mod zoom;

pub use buttons::{ThemeButton, ThemeProps, button, button_if, choice, copy_button, toggle};
pub use dialog::Dialog;
pub use entry::{NumberBox, PriceForm};
pub use listener::use_listener;
pub use menu::{Menu, menu_item};
pub use motion::use_glide;
pub use once::use_single_clicks;
pub use qr::qr_code;
pub use select::select;
pub use size::{Size, use_size};
pub use sliders::{Track, slider, slider_range, whole_slider};
pub use steady::use_steady_drags;
pub use tables::{align_decimals, rich_table, scroller, table};
pub use terms::{gloss, glossary, term, with_terms};
pub use text::{amount, callout, copyable, link_warning, note, refusal, which_number};
pub use zoom::{Guide, Window, Zoomable, zoom_buttons};
