//! Brings a reload back to what was on screen.
//!
//! The address bar follows the store a render or a pause later, and a browser reloads the address
//! that it last heard of. So the page leaves its true fragment in the tab's storage as it goes.

use wasm_bindgen::JsCast;
use web_sys::{NavigationType, PerformanceNavigationTiming, Storage};
use yew::prelude::*;

use super::Store;
use crate::browser;
use crate::widgets::use_listener;

const LAST_FRAGMENT: &str = "stockpile.last-fragment";

/// `None` in a frame, as all the slides that one page embeds share this storage.
fn tab_storage() -> Option<Storage> {
    let window = browser::window();
    let top = window.top().ok()?.filter(|top| *top == window)?;
    top.session_storage().ok()?
}

fn take_last_fragment() -> Option<String> {
    let storage = tab_storage()?;
    let fragment = storage.get_item(LAST_FRAGMENT).ok()?;
    storage.remove_item(LAST_FRAGMENT).ok()?;
    fragment
}

fn was_reloaded() -> bool {
    browser::window().performance().is_some_and(|performance| {
        performance
            .get_entries_by_type("navigation")
            .get(0)
            .dyn_into::<PerformanceNavigationTiming>()
            .is_ok_and(|navigation| navigation.type_() == NavigationType::Reload)
    })
}

/// The fragment that the page opens: the one it left if this is a reload, or else the address's.
pub fn starting_fragment() -> String {
    take_last_fragment()
        .filter(|_| was_reloaded())
        .unwrap_or_else(browser::fragment)
}

#[hook]
pub fn use_last_fragment(store: &UseReducerHandle<Store>) {
    let live = store.clone();
    let leave = Callback::from(move |_| {
        // Where storage is blocked or full, a reload opens the address.
        let _ = tab_storage().map(|storage| storage.set_item(LAST_FRAGMENT, &live.fragment()));
    });
    use_listener("pagehide", leave);
}
