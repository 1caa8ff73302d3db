//! The frame of the page, and the choice of what fills it.

use yew::prelude::*;

use crate::browser;
use crate::class::{Exercises, HandIns, Handout, Planner};
use crate::files::{Import, use_drop_and_paste};
use crate::lecture::{self, Deck, Notes, Start};
use crate::results::use_report;
use crate::state::{Action, Dispatch, Route, Store, use_root_store, use_store};
use crate::theme::{Theme, use_theme};
use crate::views::{Header, NoticeBar, PlayLink, Workbench};
use crate::widgets::{button, glossary, use_single_clicks, use_steady_drags};

/// Keeps the workbench's game being solved while another page is open.
#[component]
fn Background() -> Html {
    let store = use_store();
    let options = store.workbench.as_ref().map(Route::options);
    use_report(
        &store.work.game,
        options.unwrap_or_default(),
        options.is_some(),
    );
    html! { <div hidden=true /> }
}

/// The definitions, opened at the section that the address names.
#[component]
fn Model() -> Html {
    let store = use_store();
    use_effect_with(store.route.get("section").map(String::from), |section| {
        if let Some(heading) = section.as_deref().and_then(browser::element) {
            heading.scroll_into_view();
        }
    });
    let text = Html::from_html_unchecked(include_str!("../model.html").into());
    html! { <main class="prose">{ text }{ glossary() }</main> }
}

fn no_such_page(store: &UseReducerHandle<Store>) -> Html {
    html! {
        <main class="prose">
            <h1>{ "There is no such page" }</h1>
            <p>{ "The address may have been cut off or changed. Your game is safe." }</p>
            { button("Open the workbench", store.send(Action::Go(Route::default()))) }
        </main>
    }
}

#[component]
pub fn App() -> Html {
    let store = use_root_store();
    let (theme, switch_theme) = use_theme();
    use_drop_and_paste(&store);
    use_steady_drags();
    use_single_clicks();

    let in_lecture = lecture::holds(&store.route);
    let page = match store.route.path.as_str() {
        "" if store.is_student => html! { <PlayLink /> },
        "" => html! { <Workbench /> },
        "start" => html! { <Start /> },
        "hand-ins" => html! { <HandIns /> },
        "model" => html! { <Model /> },
        "class" => html! { <Planner /> },
        "handout" => html! { <Handout /> },
        "exercises" => html! { <Exercises /> },
        "notes" => html! { <Notes /> },
        _ if in_lecture => html! { <Deck switch_theme={switch_theme.clone()} /> },
        _ => no_such_page(&store),
    };
    let is_bare =
        in_lecture || store.is_student || ["notes", "start"].contains(&store.route.path.as_str());
    let framed = !is_bare && !store.route.is_on("embed");
    let header = framed.then(|| html! { <Header {switch_theme} /> });
    let import = store
        .import
        .clone()
        .map(|source| html! { <Import key={source.name.clone()} source={source.clone()} /> });
    html! {
        <ContextProvider<UseReducerHandle<Store>> context={store.clone()}>
            <ContextProvider<Theme> context={theme}>
                <Background />
                <div>{ header }</div>
                <NoticeBar />
                { page }
                <div>{ import }</div>
            </ContextProvider<Theme>>
        </ContextProvider<UseReducerHandle<Store>>>
    }
}
