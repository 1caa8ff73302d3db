//! A file or pasted text that waits to be read.

use std::rc::Rc;

use web_sys::Blob;

/// A place in the table of values, from 0.
#[derive(Clone, Copy, PartialEq)]
pub struct Cell {
    pub row: usize,
    pub period: usize,
}

#[derive(Clone, PartialEq)]
pub struct Source {
    pub name: Rc<str>,
    pub file: Blob,
    /// The cell that it was pasted into.
    pub at: Option<Cell>,
}

impl Source {
    pub fn pasted(text: &str, at: Option<Cell>) -> Option<Self> {
        let file = Blob::new_with_str_sequence(&js_sys::Array::of1(&text.into())).ok()?;
        Some(Self {
            name: "Pasted table".into(),
            file,
            at,
        })
    }
}
