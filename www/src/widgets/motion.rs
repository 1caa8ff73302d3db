//! Motion that explains a change, unless the reader has asked for less of it.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use crate::browser;

const FRAME_MS: u32 = 16;

/// A number that glides to `target` whenever that changes.
#[hook]
pub fn use_glide(target: f64, milliseconds: f64) -> f64 {
    let redraw = use_force_update();
    // Where the glide began, where it ends, when it began, and where it is.
    let glide = use_mut_ref(|| [target, target, 0.0, target]);
    let [from, to, since, shown] = &mut *glide.borrow_mut();
    let now = js_sys::Date::now();
    if *to != target {
        let still = browser::matches_media("(prefers-reduced-motion: reduce)");
        (*from, *to, *since) = (*shown, target, if still { 0.0 } else { now });
    }
    let share = (now - *since) / milliseconds.max(1.0);
    *shown = if share < 1.0 {
        *from + (*to - *from) * share * share * (3.0 - 2.0 * share)
    } else {
        *to
    };
    use_effect(move || {
        let timer = (share < 1.0).then(|| Timeout::new(FRAME_MS, move || redraw.force_update()));
        move || drop(timer)
    });
    *shown
}
