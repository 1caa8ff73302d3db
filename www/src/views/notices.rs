//! A fault across the top of the page, or a passing message at its foot.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use crate::state::{Action, Dispatch, use_store};
use crate::widgets::button;

const INFO_MS: u32 = 5_000;

#[component]
pub fn NoticeBar() -> Html {
    let store = use_store();
    let dismiss = store.send::<()>(Action::Notify(None));
    let expire = dismiss.clone();
    use_effect_with(store.notice.clone(), move |notice| {
        let timer = notice
            .as_ref()
            .filter(|notice| !notice.is_fault)
            .map(|_| Timeout::new(INFO_MS, move || expire.emit(())));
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
