//! The bar across the top.

use stockpile::examples::{self, Family};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::link;
use super::share::Share;
use crate::browser;
use crate::builder::generator;
use crate::files::{ExportMenu, FileMenu};
use crate::state::{Action, Dispatch, Route, use_store};
use crate::widgets::{Menu, ThemeButton, ThemeProps, button_if, menu_item, use_listener};

fn undo_key(event: &Event) -> Option<Action> {
    let event = event.dyn_ref::<KeyboardEvent>()?;
    if !(event.ctrl_key() || event.meta_key()) || browser::came_from(event, "dialog") {
        return None;
    }
    match event.key().to_lowercase().as_str() {
        "z" if !event.shift_key() => Some(Action::Undo),
        "z" | "y" => Some(Action::Redo),
        _ => None,
    }
}

#[component]
fn WorkbenchTools() -> Html {
    let store = use_store();
    let dispatcher = store.dispatcher();
    let on_key = move |event: Event| {
        if let Some(action) = undo_key(&event) {
            event.prevent_default();
            dispatcher.dispatch(action);
        }
    };
    use_listener("keydown", on_key.into());

    // Only a phone folds any tools away.
    let unfolded = use_state(|| false);
    let is_unfolded = *unfolded;
    let unfold = move |_| unfolded.set(!is_unfolded);
    let example = |family: &'static Family| {
        menu_item(
            family.title,
            family.about,
            store.on(move |_| generator::open(family)),
        )
    };
    let group = |source: &'static str| {
        html! {
            <div role="group" aria-label={source}>
                <p class="source" aria-hidden="true">{ source }</p>
                { for examples::families().iter().filter(|family| family.source == source).map(example) }
            </div>
        }
    };
    html! {
        <>
            <Menu label="Examples">{ for examples::sources().into_iter().map(group) }</Menu>
            <div class={classes!("folded", is_unfolded.then_some("open"))}>
                <FileMenu />
                <ExportMenu />
                { button_if(store.history.can_undo(), "Undo", store.send(Action::Undo)) }
                { button_if(store.history.can_redo(), "Redo", store.send(Action::Redo)) }
            </div>
            <button class="more-tools" aria-expanded={is_unfolded.to_string()} onclick={unfold}>
                { if is_unfolded { "Less" } else { "More" } }
            </button>
        </>
    }
}

#[component]
pub fn Header(props: &ThemeProps) -> Html {
    let store = use_store();
    let (route, workbench) = (&store.route, store.workbench.clone().unwrap_or_default());
    html! {
        <header>
            <span class="brand">{ "Stockpile" }</span>
            <nav aria-label="Pages">
                { link(&store, workbench, route.is_workbench(), "Workbench") }
                { link(&store, Route::to("lecture/opening"), false, "Lecture") }
                { link(&store, store.class_page("class"), route.is_class(), "Class") }
                { link(&store, Route::to("model"), route.path == "model", "Model") }
            </nav>
            <div class="tools">
                <div class="row">
                    { route.is_workbench().then(|| html! { <WorkbenchTools /> }) }
                </div>
                <ThemeButton switch_theme={&props.switch_theme} />
                <Share />
            </div>
        </header>
    }
}
