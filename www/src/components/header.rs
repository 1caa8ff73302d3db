//! The bar across the top, and the notice under it.

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use stockpile::examples;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::generator;
use super::share::Share;
use super::widgets::{Menu, button, button_if, menu_item};
use crate::browser;
use crate::files::{ExportMenu, FileMenu};
use crate::state::{Action, Dispatch, Route, Store, Theme, use_store};

const INFO_MS: u32 = 5_000;

/// A link within the page.
pub fn link(store: &UseReducerHandle<Store>, route: Route, current: bool, text: &str) -> Html {
    let href = route.fragment(None);
    let go = store.send(Action::Go(route));
    let onclick = move |event: MouseEvent| {
        if !(event.ctrl_key() || event.meta_key() || event.shift_key()) {
            event.prevent_default();
            go.emit(());
        }
    };
    html! { <a {href} {onclick} aria-current={current.then_some("page")}>{ text }</a> }
}

#[hook]
fn use_undo_keys(store: &UseReducerHandle<Store>) {
    let dispatcher = store.dispatcher();
    use_effect_with(store.route.is_workbench(), move |&active| {
        let on_key = move |event: &Event| {
            let Some(event) = event
                .dyn_ref::<KeyboardEvent>()
                .filter(|event| event.ctrl_key() || event.meta_key())
            else {
                return;
            };
            let action = match event.key().to_lowercase().as_str() {
                _ if browser::came_from(event, "dialog") => return,
                "z" if !event.shift_key() => Action::Undo,
                "z" | "y" => Action::Redo,
                _ => return,
            };
            event.prevent_default();
            dispatcher.dispatch(action);
        };
        let options = EventListenerOptions::enable_prevent_default();
        let listener = active.then(|| {
            EventListener::new_with_options(&browser::document(), "keydown", options, on_key)
        });
        move || drop(listener)
    });
}

fn tools(store: &UseReducerHandle<Store>) -> Html {
    let example = |family: &'static examples::Family| {
        menu_item(
            family.title,
            family.about,
            store.on(move |_| generator::open(family, Rc::default(), None)),
        )
    };
    html! {
        <>
            <Menu label="Examples">
                { examples::families().iter().map(example).collect::<Html>() }
            </Menu>
            <FileMenu />
            <ExportMenu />
            { button_if(store.can_undo(), "Undo", store.send(Action::Undo)) }
            { button_if(store.can_redo(), "Redo", store.send(Action::Redo)) }
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub switch_theme: Callback<MouseEvent>,
}

#[component]
pub fn ThemeButton(props: &Props) -> Html {
    let theme = use_context::<Theme>().unwrap_or_default();
    let label = format!("Switch to the {} theme", theme.other().name());
    html! {
        <button
            class="theme"
            aria-label={label.clone()}
            title={label}
            onclick={&props.switch_theme}
        />
    }
}

#[component]
pub fn Header(props: &Props) -> Html {
    let store = use_store();
    use_undo_keys(&store);
    // The workbench's tab leads back to the view and the options that were last in use.
    let workbench = use_mut_ref(Route::default);
    if store.route.is_workbench() {
        *workbench.borrow_mut() = store.route.clone();
    }
    html! {
        <header>
            <span class="brand">{ "Stockpile" }</span>
            <nav aria-label="Pages">
                { link(&store, workbench.borrow().clone(), store.route.is_workbench(), "Workbench") }
                { link(&store, Route::to("lecture"), false, "Lecture") }
                { link(&store, Route::to("model"), store.route.path == "model", "Model") }
            </nav>
            <div class="tools">
                <div class="row">{ store.route.is_workbench().then(|| tools(&store)) }</div>
                <ThemeButton switch_theme={&props.switch_theme} />
                <Share />
            </div>
        </header>
    }
}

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
    html! {
        <aside aria-label="Notices">
            <div role="alert">
                { text(true).map(|text| html! { <div class="banner"><p>{text}</p>{button("Dismiss", dismiss.reform(|_| ()))}</div> }) }
            </div>
            <div role="status">
                { text(false).map(|text| html! { <p class="toast">{text}</p> }) }
            </div>
        </aside>
    }
}
