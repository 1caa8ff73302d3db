//! Keeps the work between visits.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::{Action, Store, shelf};
use crate::widgets::use_listener;

const PAUSE_MS: u32 = 400;

/// Writes the work to the shelf as it changes, and says so when that starts to fail.
#[hook]
pub fn use_keeping(store: &UseReducerHandle<Store>) {
    let (live, failing) = (store.clone(), use_mut_ref(|| false));
    // What the page starts with came from a link or from the shelf.
    let kept = use_mut_ref(|| store.work.draft.clone());
    // It reads the store afresh, as a page that is closed may be a render or two behind the typing.
    let keep = Callback::from(move |()| {
        let work = &live.work;
        if std::rc::Rc::ptr_eq(&kept.replace(work.draft.clone()), &work.draft) {
            return;
        }
        let result = shelf::keep_draft(work);
        if let (Err(reason), false) = (result, failing.replace(result.is_err())) {
            let warning = "so your work will not outlast this tab. Share or export it to keep it.";
            live.dispatch(Action::fault(format!("{reason}, {warning}")));
        }
    });
    use_listener("pagehide", keep.reform(|_| ()));
    use_effect_with(store.work.clone(), move |work| {
        // A large game is stored after a pause in the editing, not at each change.
        if work.is_small() {
            keep.emit(());
        }
        let later = Timeout::new(PAUSE_MS, move || keep.emit(()));
        move || drop(later)
    });
}
