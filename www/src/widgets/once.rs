//! Makes a double click count once on the controls for which twice would do harm.
//!
//! The first click of such a control puts something else under the pointer: the next period's Post,
//! or the next item's ×. They are marked by the class `once`, on themselves or around them.

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::browser;

#[hook]
pub fn use_single_clicks() {
    use_memo((), |()| {
        let first_of_all = EventListenerOptions {
            phase: EventListenerPhase::Capture,
            passive: false,
        };
        let mut was_marked = false;
        EventListener::new_with_options(&browser::window(), "click", first_of_all, move |event| {
            let clicks = event
                .dyn_ref::<MouseEvent>()
                .map_or(0, |click| click.detail());
            if clicks <= 1 {
                was_marked = browser::came_from(event, "button.once, .once button");
            } else if was_marked {
                event.prevent_default();
                event.stop_propagation();
            }
        })
    });
}
