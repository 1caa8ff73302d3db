//! Start here: a student's first ten minutes, on a phone. On each screen she chooses, sees what follows, and is then told why.

mod buyer;
mod crowds;
mod retailer;
mod screen;

use stockpile::examples;
use yew::prelude::*;

use crate::browser;
use crate::state::{Action, Dispatch, Draft, Route, use_store};
use crate::views::link;
use screen::Props;

const TITLES: [&str; 6] = [
    "Buy now, or wait?",
    "Promise both prices",
    "Promise nothing",
    "Many small buyers",
    "How large can it get?",
    "Your own game",
];

#[component]
pub fn Start() -> Html {
    let store = use_store();
    let game = use_memo((), |()| {
        let named = examples::two_buyers()
            .into_builder()
            .period_names(["Today", "Tomorrow"])
            .build();
        named.unwrap_or_else(|_| examples::two_buyers())
    });
    let screen = store.route.whole("slide", 1, 1..=TITLES.len());
    use_effect_with(screen, |_| {
        browser::window().scroll_to_with_x_and_y(0.0, 0.0);
        browser::focus("screen-title");
    });
    let at = |screen: usize| Route::to("start").with("slide", screen.to_string());
    let primary = |label: &str, onclick: Callback<MouseEvent>| {
        html! {
            <div class="row moves">
                <button class="primary" {onclick}>{ label }</button>
            </div>
        }
    };
    let next = TITLES.get(screen).map(|title| {
        primary(
            &format!("Next: {}", title.to_lowercase()),
            store.send(Action::Go(at(screen + 1))),
        )
    });
    let props = Props {
        game: game.clone(),
        onward: next.unwrap_or_default(),
    };
    let handle = store.clone();
    let body = match screen {
        1 => html! { <buyer::Buyer ..props /> },
        2 => html! { <retailer::Promise ..props /> },
        3 => html! { <retailer::NoPromise ..props /> },
        4 => html! { <crowds::Small ..props /> },
        5 => html! { <crowds::Large ..props /> },
        _ => html! {
            <>
                <p>
                    { "Without a promise, the shop can answer what each buyer does. A buyer who is large enough to be noticed cannot wait for a cut, because her waiting keeps the price up." }
                </p>
                <p>
                    { "But a promise can win too. Buyers who fear a rise stock up, and what they spend on keeping is lost to the shop. A promise takes that fear away." }
                </p>
                <p>
                    { "In the workbench you can type a market of your own. It calls the shop the retailer, and a day a period. Can you change the values so that the promise wins? Try making tomorrow's bags worth more." }
                </p>
                { primary("Open the workbench", Callback::from(move |_| handle.show(Draft::of(&examples::two_buyers())))) }
            </>
        },
    };
    html! {
        <main class="class start">
            <div class="top">
                <span>{ (screen > 1).then(|| link(&store, at(screen - 1), false, "Back")) }</span>
                <span>{ format!("{screen} of {}", TITLES.len()) }</span>
                { link(&store, store.workbench.clone().unwrap_or_default(), false, "Leave") }
            </div>
            <h1 id="screen-title" tabindex="-1">{ TITLES[screen - 1] }</h1>
            { body }
        </main>
    }
}
