//! Events of the whole page.

use gloo_events::{EventListener, EventListenerOptions};
use yew::prelude::*;

use crate::browser;

/// Calls `handler` for each event of that name which reaches the window.
///
/// It listens from the first render on. An effect would do so only after the browser has had a turn,
/// in which a key can be pressed.
#[hook]
pub fn use_listener(name: &'static str, handler: Callback<Event>) {
    let latest = use_mut_ref(Callback::noop);
    latest.replace(handler);
    use_memo((), move |()| {
        let options = EventListenerOptions::enable_prevent_default();
        EventListener::new_with_options(&browser::window(), name, options, move |event| {
            let handler = latest.borrow().clone();
            handler.emit(event.clone());
        })
    });
}
