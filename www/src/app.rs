//! The frame of the page, and the choice of what fills it.

use yew::prelude::*;

use crate::browser;
use crate::components::header::{Header, NoticeBar};
use crate::files::{Import, use_drop_and_paste};
use crate::lecture::{self, Deck};
use crate::state::{Action, Route, Store, Theme, use_address, use_keeping, use_theme};
use crate::views::workbench::Workbench;

#[component]
pub fn App() -> Html {
    let store = use_reducer(|| Store::new(&browser::fragment()));
    let (theme, switch_theme) = use_theme();
    use_address(&store);
    use_keeping(&store);
    use_drop_and_paste(&store);

    let in_lecture = lecture::holds(&store.route);
    let framed = !in_lecture && !store.route.is_on("embed");
    let page = match store.route.path.as_str() {
        "" => html! { <Workbench /> },
        "model" => {
            html! {
                <main class="prose">
                    { Html::from_html_unchecked(include_str!("../model.html").into()) }
                </main>
            }
        }
        _ if in_lecture => html! { <Deck switch_theme={switch_theme.clone()} /> },
        _ => {
            let dispatcher = store.dispatcher();
            html! {
                <main class="prose">
                    <h1>{ "There is no such page" }</h1>
                    <p>{ "The address may have been cut off or changed. Your game is safe." }</p>
                    <button onclick={move |_| dispatcher.dispatch(Action::Go(Route::default()))}>
                        { "Open the workbench" }
                    </button>
                </main>
            }
        }
    };
    html! {
        <ContextProvider<UseReducerHandle<Store>> context={store.clone()}>
            <ContextProvider<Theme> context={theme}>
                <div>{ framed.then(|| html! { <Header {switch_theme} /> }) }</div>
                <NoticeBar />
                { page }
                <div>
                    { store.import.clone().map(|source| html! { <Import key={source.name.clone()} source={source.clone()} /> }) }
                </div>
            </ContextProvider<Theme>>
        </ContextProvider<UseReducerHandle<Store>>>
    }
}
