//! Places that keep text under keys: the browser's two, and one in memory.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::browser;

/// Why something was not stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    Blocked,
    Full,
}

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::Blocked => "This browser blocks storage for this page",
            Self::Full => "This browser's storage is full, or too small for this game",
        })
    }
}

pub trait Storage {
    fn keys(&self) -> Result<Vec<String>, Refusal>;
    fn get(&self, key: &str) -> Option<String>;
    fn set(&self, key: &str, text: &str) -> Result<(), Refusal>;
    fn remove(&self, key: &str);
}

impl dyn Storage {
    pub fn read<T: DeserializeOwned>(&self, key: &str) -> Option<T> {
        serde_json::from_str(&self.get(key)?).ok()
    }

    pub fn write(&self, key: &str, value: &impl Serialize) -> Result<(), Refusal> {
        self.set(
            key,
            &serde_json::to_string(value).map_err(|_| Refusal::Full)?,
        )
    }
}

/// `None` where the browser blocks it.
impl Storage for Option<web_sys::Storage> {
    fn keys(&self) -> Result<Vec<String>, Refusal> {
        let storage = self.as_ref().ok_or(Refusal::Blocked)?;
        let count = storage.length().map_err(|_| Refusal::Blocked)?;
        Ok((0..count)
            .filter_map(|index| storage.key(index).ok()?)
            .collect())
    }

    fn get(&self, key: &str) -> Option<String> {
        self.as_ref()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, text: &str) -> Result<(), Refusal> {
        let storage = self.as_ref().ok_or(Refusal::Blocked)?;
        storage.set_item(key, text).map_err(|_| Refusal::Full)
    }

    fn remove(&self, key: &str) {
        // Storage that cannot be reached holds nothing to remove.
        let _ = self.as_ref().map(|storage| storage.remove_item(key));
    }
}

#[derive(Clone, Default)]
pub struct Memory(RefCell<BTreeMap<String, String>>);

impl Storage for Memory {
    fn keys(&self) -> Result<Vec<String>, Refusal> {
        Ok(self.0.borrow().keys().cloned().collect())
    }

    fn get(&self, key: &str) -> Option<String> {
        self.0.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, text: &str) -> Result<(), Refusal> {
        self.0.borrow_mut().insert(key.to_owned(), text.to_owned());
        Ok(())
    }

    fn remove(&self, key: &str) {
        self.0.borrow_mut().remove(key);
    }
}

/// What all tabs share, and what outlasts them.
pub fn shared() -> Rc<dyn Storage> {
    Rc::new(browser::window().local_storage().ok().flatten())
}

/// What this tab alone has. It outlasts a reload, except in a frame: all the frames of a page would share it.
pub fn of_tab() -> Rc<dyn Storage> {
    let window = browser::window();
    let is_top = window.top().is_ok_and(|top| top.as_ref() == Some(&window));
    match window.session_storage() {
        Ok(storage @ Some(_)) if is_top => Rc::new(storage),
        _ => Rc::new(Memory::default()),
    }
}
