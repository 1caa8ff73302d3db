//! A fault across the top of the page, or a passing message at its foot.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use crate::state::{Action, Dispatch, use_store};
use crate::widgets::button;

/// A message stays this long, and a long one for as long as it takes to read.
const INFO_MS: u32 = 5_000;
const MS_A_CHARACTER: u32 = 80;

#[component]
pub fn NoticeBar() -> Html {
    let store = use_store();
    let dismiss = store.send::<()>(Action::Notify(None));
    let expire = dismiss.clone();
    use_effect_with(store.notice.clone(), move |notice| {
        let timer = notice
            .as_ref()
            .filter(|notice| !notice.is_fault)
            .map(|notice| INFO_MS.max(MS_A_CHARACTER * notice.text.len() as u32))
            .map(|wait| Timeout::new(wait, move || expire.emit(())));
        move || drop(timer)
    });
    let text = |fault| {
        store
            .notice
            .as_ref()
            .filter(|notice| notice.is_fault == fault)
            .map(|notice| notice.text.clone())
    };
    let banner = text(true).map(|text| {
        html! {
            <div class="banner">
                <p>{ text }</p>
                { button("Dismiss", dismiss.reform(|_| ())) }
            </div>
        }
    });
    let toast = text(false).map(|text| html! { <p class="toast">{ text }</p> });
    html! {
        <aside aria-label="Notices">
            <div role="alert">{ banner }</div>
            <div role="status">{ toast }</div>
        </aside>
    }
}
