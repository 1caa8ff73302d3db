//! Keeps the address bar and the store in step.

use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::{Action, Dispatch, Store};
use crate::browser;
use crate::widgets::use_listener;

/// Browsers refuse more than a few changes of address a second, and a drag makes sixty.
const BURST: f64 = 20.0;
const MILLISECONDS_EACH: f64 = 350.0;

fn write(fragment: &str, new_entry: bool) {
    if let Ok(history) = browser::window().history() {
        // A refusal, as in a sandboxed frame, leaves a stale address; Share does not depend on it.
        let _ = if new_entry {
            history.push_state_with_url(&JsValue::NULL, "", Some(fragment))
        } else {
            history.replace_state_with_url(&JsValue::NULL, "", Some(fragment))
        };
    }
}

#[hook]
pub fn use_address(store: &UseReducerHandle<Store>) {
    use_listener("popstate", store.on(|_| Action::Visit(browser::fragment())));

    // The milestone that the current entry belongs to, and the time up to which writes are paid for.
    let written = use_mut_ref(|| (store.milestones, 0.0_f64));
    use_effect_with(
        (store.fragment(), store.milestones, store.visits),
        move |(fragment, milestones, _)| {
            let (fragment, milestones, now) = (fragment.clone(), *milestones, js_sys::Date::now());
            let wait = written.borrow().1 - now - BURST * MILLISECONDS_EACH;
            let before = browser::fragment();
            let commit = move || {
                let (entry, paid) = *written.borrow();
                // If the user has gone elsewhere during the wait, that visit is yet to be heard of, and stands.
                if fragment != before && before == browser::fragment() {
                    write(&fragment, entry != milestones);
                    *written.borrow_mut() = (milestones, paid.max(now) + MILLISECONDS_EACH);
                }
            };
            let timer = if wait > 0.0 {
                Some(Timeout::new(wait as u32, commit))
            } else {
                commit();
                None
            };
            move || drop(timer)
        },
    );
}
