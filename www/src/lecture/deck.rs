//! The frame round a scene, and the keys that step through the lecture.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::room::Room;
use super::scene::{self, Scene};
use super::tour::{SCENES, next, position, previous, start_of};
use crate::browser;
use crate::state::{Action, Dispatch, Draft, Route, Store, use_store};
use crate::views::link;
use crate::widgets::{Menu, ThemeButton, ThemeProps, button, button_if, use_listener};

/// It cannot on an iPhone, or in a frame that forbids it.
fn can_fill_screen() -> bool {
    browser::document().fullscreen_enabled()
}

fn toggle_full_screen() {
    let document = browser::document();
    match document.fullscreen_element() {
        Some(_) => document.exit_fullscreen(),
        None => {
            _ = document
                .document_element()
                .map(|root| root.request_fullscreen())
        }
    }
}

#[hook]
fn use_clicker(store: &UseReducerHandle<Store>) {
    let dispatcher = store.dispatcher();
    let on_key = move |event: Event| {
        let Some(event) = event.dyn_ref::<KeyboardEvent>() else {
            return;
        };
        let within = |selector| browser::came_from(event, selector);
        // A control keeps the keys that it needs, but a clicker's page keys always turn the slide.
        let turn: fn(&Route) -> Route = match event.key().as_str() {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() || within("dialog") => {
                return;
            }
            "PageDown" => next,
            "PageUp" => previous,
            "f" if can_fill_screen() => return toggle_full_screen(),
            " " if within("button") => return,
            " " if event.shift_key() => previous,
            " " => next,
            _ if within("input") => return,
            "ArrowRight" | "ArrowDown" => next,
            "ArrowLeft" | "ArrowUp" => previous,
            "Home" => |route| start_of(&SCENES[0], route),
            _ => return,
        };
        event.prevent_default();
        dispatcher.dispatch(Action::Turn(Rc::new(turn)));
    };
    use_listener("keydown", on_key.into());
}

#[component]
pub fn Deck(props: &ThemeProps) -> Html {
    let store = use_store();
    use_clicker(&store);
    let route = &store.route;
    let (index, step) = position(route);
    let (scene, steps) = (&SCENES[index], (SCENES[index].steps)(route));
    // An unchanged game keeps its identity from step to step, so that nothing is solved again.
    let last = use_mut_ref(|| None);
    let game = (scene.game)(route, step).map(|game| {
        last.take()
            .filter(|last: &Rc<_>| **last == game)
            .unwrap_or_else(|| Rc::new(game))
    });
    let game = match game {
        Ok(game) => last.borrow_mut().insert(game).clone(),
        Err(error) => {
            return html! {
                <main class="prose">
                    <p class="fault">{ error.to_string() }</p>
                </main>
            };
        }
    };

    let entry = |(number, other): (usize, &Scene)| {
        let onclick = store.send(Action::Go(start_of(other, route)));
        html! {
            <button {onclick} aria-current={(number == index).then_some("true")}>
                { format!("{}. {}", number + 1, other.title) }
            </button>
        }
    };
    let (handle, opened) = (store.clone(), game.clone());
    let open = Callback::from(move |_| {
        handle.show(Draft {
            borrowed_title: true,
            ..Draft::of(&opened)
        })
    });
    let framed = !route.is_on("embed");
    let start = framed.then(|| {
        html! {
            <>
                { link(&store, store.workbench.clone().unwrap_or_default(), false, "Stockpile") }
                <Menu label="Scenes">
                    { SCENES.iter().enumerate().map(entry).collect::<Html>() }
                </Menu>
                { button("Open in the workbench", open) }
            </>
        }
    });
    let full_screen =
        can_fill_screen().then(|| button("Full screen", Callback::from(|_| toggle_full_screen())));
    let end = framed.then(|| {
        html! {
            <>
                <Room />
                <span>{ full_screen }</span>
                <ThemeButton switch_theme={&props.switch_theme} />
            </>
        }
    });
    let back = button_if(
        (index, step) != (0, 0),
        "Back",
        store.send(Action::Turn(Rc::new(previous))),
    );
    let forward = button_if(
        index + 1 < SCENES.len() || step + 1 < steps,
        "Next",
        store.send(Action::Turn(Rc::new(next))),
    );
    html! {
        <main class="deck">
            <h1>
                <span>{ index + 1 }</span>
                { scene.title }
            </h1>
            <div class="scenes">
                <section class="scene" key={scene.path} aria-label={scene.title}>
                    { (scene.view)(scene::Props { game, step }) }
                </section>
            </div>
            <div class="bar">
                <div class="row">{ start }</div>
                <div class="row">
                    { back }
                    <span class="counter">{ format!("Step {} of {steps}", step + 1) }</span>
                    { forward }
                </div>
                <div class="row">{ end }</div>
            </div>
        </main>
    }
}
