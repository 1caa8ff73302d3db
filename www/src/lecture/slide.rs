//! One slide, for the screen or for paper.

use yew::prelude::*;

use super::playlist::Item;
use super::scene;
use crate::charts::OnPaper;
use crate::state::Route;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub item: Item,
    pub route: Route,
}

#[component]
pub fn Slide(Props { item, route }: &Props) -> Html {
    let (scene, route) = (item.scene, item.scene.shown(route));
    // An unchanged game keeps its identity from step to step, so that nothing is solved again.
    let last = use_mut_ref(|| None);
    let game = match item.game(&route) {
        Ok(game) => last.take().filter(|last| *last == game).unwrap_or(game),
        Err(error) => return html! { <p class="fault">{ error.to_string() }</p> },
    };
    last.replace(Some(game.clone()));
    let (view, step) = match (scene.step(&route), &scene.setting) {
        (None, Some(setting)) => (setting.view, 0),
        (step, _) => (scene.view, step.unwrap_or(0)),
    };
    html! { <div class="scene">{ view(scene::Props { game, step, route }) }</div> }
}

#[derive(Properties, PartialEq)]
pub struct LeafProps {
    pub item: Item,
    /// Its place in the playlist, from 0.
    pub index: usize,
    pub route: Route,
}

/// A slide of a fixed size, on white and with vector figures.
#[component]
pub fn Leaf(LeafProps { item, index, route }: &LeafProps) -> Html {
    html! {
        <ContextProvider<OnPaper> context={OnPaper}>
            <div class="leaf paper">
                <h2 class="title">
                    <span>{ index + 1 }</span>
                    { item.heading(route) }
                    <small>{ item.counter(&item.scene.shown(route)) }</small>
                </h2>
                <Slide item={item.clone()} route={route.clone()} />
            </div>
        </ContextProvider<OnPaper>>
    }
}
