//! Keeps the browser's history and the store in step.

use gloo_timers::callback::Timeout;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{NavigationType, PerformanceNavigationTiming};
use yew::prelude::*;

use super::bookmark::Visit;
use super::{Action, Dispatch, Shelf, Store, storage};
use crate::browser;
use crate::widgets::use_listener;

/// Browsers refuse more than a few changes of address a second, and a drag makes sixty.
const BURST: f64 = 20.0;
const MILLISECONDS_EACH: f64 = 350.0;
/// A large game is stored after this pause in the editing, and not at each key.
const PAUSE_MS: u32 = 400;

fn bookmark_text() -> Option<String> {
    browser::window().history().ok()?.state().ok()?.as_string()
}

fn current_entry() -> Visit {
    Visit {
        fragment: browser::fragment(),
        bookmark: bookmark_text().and_then(|json| serde_json::from_str(&json).ok()),
    }
}

/// Returns whether there was anything to write.
fn write(visit: &Visit, is_new_entry: bool) -> bool {
    let bookmark = serde_json::to_string(&visit.bookmark).ok();
    if visit.fragment == browser::fragment() && bookmark == bookmark_text() {
        return false;
    }
    if let Ok(history) = browser::window().history() {
        let state = JsValue::from(bookmark);
        // A refusal, as in a sandboxed frame, leaves a stale address; Share does not depend on it.
        let _ = if is_new_entry {
            history.push_state_with_url(&state, "", Some(&visit.fragment))
        } else {
            history.replace_state_with_url(&state, "", Some(&visit.fragment))
        };
    }
    true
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

fn starting_store() -> Store {
    let shelf = Shelf {
        shared: storage::shared(),
        tab: storage::of_tab(),
        clock: || js_sys::Date::now() as u64,
    };
    Store::new(shelf, current_entry(), was_reloaded())
}

#[hook]
fn use_address(store: &UseReducerHandle<Store>) {
    use_listener(
        "popstate",
        store.on(|_| Action::Visit(current_entry().into())),
    );

    // The milestone that the current entry belongs to, and the time up to which writes are paid for.
    let written = use_mut_ref(|| (store.milestones, 0.0_f64));
    let live = store.clone();
    let place = (
        store.route.clone(),
        store.work.version,
        store.milestones,
        store.visits,
    );
    use_effect_with(place, move |_| {
        let now = js_sys::Date::now();
        let wait = written.borrow().1 - now - BURST * MILLISECONDS_EACH;
        let before = browser::fragment();
        let commit = move || {
            let (entry, paid) = *written.borrow();
            // If the user has gone elsewhere during the wait, that visit is yet to be heard of, and stands.
            if before == browser::fragment() && write(&live.here(), entry != live.milestones) {
                *written.borrow_mut() = (live.milestones, paid.max(now) + MILLISECONDS_EACH);
            }
        };
        let timer = if wait > 0.0 {
            Some(Timeout::new(wait as u32, commit))
        } else {
            commit();
            None
        };
        move || drop(timer)
    });
}

/// The page's one store, tied to this tab.
#[hook]
pub fn use_root_store() -> UseReducerHandle<Store> {
    let store = use_reducer(starting_store);
    use_address(&store);
    use_listener("pagehide", store.send(Action::Leave));
    let keep = store.send(Action::Keep);
    use_effect_with(store.unkept.map(|_| store.work.version), move |unkept| {
        let later = unkept.map(|_| Timeout::new(PAUSE_MS, move || keep.emit(())));
        move || drop(later)
    });
    store
}
