//! A playlist on paper.

use std::rc::Rc;

use gloo_timers::callback::Interval;
use yew::prelude::*;

use super::frame::{faults, heading, print_button, text_box};
use crate::lecture::{Leaf, use_playlist};
use crate::results::is_solving;
use crate::state::{Action, Dispatch, Route, use_store};
use crate::widgets::{choice, toggle};
use crate::words::counted;

const POLL_MS: u32 = 200;

/// Whether every slide has its results. One result can ask for another, so it takes two quiet looks.
#[hook]
fn use_finished(slides: &Rc<Vec<(usize, Route)>>) -> bool {
    let finished = use_state_eq(|| false);
    let setter = finished.setter();
    use_effect_with(slides.clone(), move |_| {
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
    let has_appendix = store.route.is_on("appendix");
    let slides = use_memo(
        (playlist.clone(), has_appendix),
        |(playlist, has_appendix)| {
            let appendix = has_appendix.then(|| playlist.slides(true));
            [playlist.slides(false), appendix.unwrap_or_default()].concat()
        },
    );
    let is_finished = use_finished(&slides);
    let has_notes = store.route.is_on("notes");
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
    let switch = store.send(Action::Set(
        "appendix",
        if has_appendix { "" } else { "1" }.to_owned(),
    ));
    // Swedish writes a date as ISO 8601 does, and in local time.
    let today =
        String::from(js_sys::Date::new_0().to_locale_date_string("sv", &Default::default()));
    let usual = if playlist.is_on_durables() {
        "Pricing durable goods"
    } else {
        "Pricing storable goods"
    };
    let title = store.route.get("title").unwrap_or(usual).to_owned();
    let date = store.route.get("date").unwrap_or(&today).to_owned();
    let count = counted(slides.len() as u64, "slide");
    html! {
        <main class="class" aria-busy={(!is_finished).to_string()}>
            <div class="stack screen">
                { heading(&store, "Handout") }
                { faults(&playlist) }
                <div class="row settings">
                    { text_box(&store, "Title", "title", "28", usual) }
                    { text_box(&store, "Date", "date", "12", &today) }
                </div>
                <div class="row">
                    { toggle("Appendix".into(), has_appendix, switch) }
                    { choice("Notes", &["Slides only", "With notes"], has_notes.into(), &choose) }
                    { print_button(is_finished && !slides.is_empty()) }
                    <p role="status">
                        { if is_finished { format!("{count}, ready.") } else { format!("Solving {count}…") } }
                    </p>
                </div>
            </div>
            <div class="scroller leaves" role="group" tabindex="0" aria-label="The pages">
                <div class="printed paper">
                    <h2 class="top">
                        { title }
                        <small>{ date }</small>
                    </h2>
                </div>
                { for slides.iter().map(leaf) }
            </div>
        </main>
    }
}
