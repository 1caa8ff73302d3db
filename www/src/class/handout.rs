//! A playlist on paper.

use std::rc::Rc;

use gloo_timers::callback::Interval;
use yew::prelude::*;

use super::frame::{faults, heading, print_button};
use crate::lecture::{Leaf, Playlist, use_playlist};
use crate::results::is_solving;
use crate::state::{Action, Dispatch, Route, use_store};
use crate::widgets::choice;
use crate::words::counted;

const POLL_MS: u32 = 200;

/// Whether every slide has its results. One result can ask for another, so it takes two quiet looks.
#[hook]
fn use_finished(playlist: &Rc<Playlist>) -> bool {
    let finished = use_state_eq(|| false);
    let setter = finished.setter();
    use_effect_with(playlist.clone(), move |_| {
        setter.set(false);
        let mut was_quiet = false;
        let timer = Interval::new(POLL_MS, move || {
            let is_quiet = !is_solving();
            setter.set(is_quiet && was_quiet);
            was_quiet = is_quiet;
        });
        move || drop(timer)
    });
    *finished
}

#[component]
pub fn Handout() -> Html {
    let store = use_store();
    let playlist = use_playlist(&store.route);
    let (is_finished, has_notes) = (use_finished(&playlist), store.route.is_on("notes"));
    let slides = use_memo(playlist.clone(), |playlist| playlist.slides());
    let mut last_note = "";
    let leaf = |(index, route): &(usize, Route)| {
        let item = &playlist.items[*index];
        let note = item.note(route);
        let is_new = std::mem::replace(&mut last_note, note) != note;
        html! {
            <section class="printed paper" key={route.fragment(None)}>
                <Leaf item={item.clone()} index={*index} route={route.clone()} />
                <div>
                    { (has_notes && is_new).then(|| html! { <p class="spoken">{ note }</p> }) }
                </div>
            </section>
        }
    };
    let choose = store.on(|index: usize| Action::Set("notes", ["", "1"][index].to_owned()));
    let count = counted(slides.len() as u64, "slide");
    html! {
        <main class="class" aria-busy={(!is_finished).to_string()}>
            <div class="stack screen">
                { heading(&store, &playlist, "Handout") }
                { faults(&playlist) }
                <div class="row">
                    { choice("Notes", &["Slides only", "With notes"], has_notes.into(), &choose) }
                    { print_button(is_finished && !slides.is_empty()) }
                    <p role="status">
                        { if is_finished { format!("{count}, ready.") } else { format!("Solving {count}…") } }
                    </p>
                </div>
            </div>
            <div class="scroller leaves" role="group" tabindex="0" aria-label="The pages">
                { for slides.iter().map(leaf) }
            </div>
        </main>
    }
}
