//! The page of the exercises: the lecturer's settings, or for a student the question who she is.

use std::rc::Rc;

use stockpile::{Error, Good, Number};
use yew::prelude::*;

use super::frame::{heading, print_button, text_box};
use super::posed::{self, use_papers};
use super::sheets::{self, Key, OnPaper, OnScreen};
use crate::browser;
use crate::lecture::use_playlist;
use crate::results::run_state;
use crate::state::{Action, COPIES, DEFAULT_SEED, Dispatch, MAX_ID, Store, use_store};
use crate::views::hand_in::IdForm;
use crate::widgets::{NumberBox, button, choice, copy_button, link_warning, note, toggle};

/// The setting `view` of each, and its name.
const VIEWS: [(&str, &str); 3] = [("", "On screen"), ("sheet", "Sheets"), ("key", "Key")];

const ABOUT: &str = "Choose a seed that nobody will guess, and send the students' link. Each student types her id, which settles \
                     her games. The link does not hold the seed, but anyone who types the seed here can open the key.";

fn copies_box(store: &UseReducerHandle<Store>) -> Html {
    let (label, dispatcher) = ("Number of students", store.dispatcher());
    let on_enter = Callback::from(move |number: Number| {
        let whole = number
            .to_i64()
            .and_then(|whole| usize::try_from(whole).ok())
            .filter(|whole| COPIES.contains(whole));
        let whole = whole
            .ok_or_else(|| Error::new(format!("give a whole number from 1 to {}", COPIES.end())))?;
        dispatcher.dispatch(Action::Set("copies", whole.to_string()));
        Ok(())
    });
    html! {
        <label class="row">
            { label }
            <NumberBox
                {label}
                value={Number::from(store.route.whole("copies", 1, COPIES))}
                {on_enter}
            />
        </label>
    }
}

/// A switch for each exercise. The last that is on stays on.
fn question_switches(store: &UseReducerHandle<Store>, good: Good) -> Html {
    let chosen = posed::questions(&store.route, good);
    let switch = |(topic, number): (&&'static str, usize)| {
        let after = (1..=posed::topics(good).len())
            .filter(|other| chosen.contains(other) != (*other == number));
        let after = after
            .map(|number| number.to_string())
            .collect::<Vec<_>>()
            .join(".");
        let onclick = if after.is_empty() {
            Callback::noop()
        } else {
            store.send(Action::Set("questions", after))
        };
        toggle((*topic).into(), chosen.contains(&number), onclick)
    };
    html! {
        <div class="row switches" role="group" aria-label="Questions">
            <span>{ "Questions" }</span>
            { for posed::topics(good).iter().zip(1..).map(switch) }
        </div>
    }
}

fn settings(store: &UseReducerHandle<Store>, good: Good, view: usize, is_ready: bool) -> Html {
    let address = browser::page_address() + &store.route.for_students().fragment(None);
    let dispatcher = store.dispatcher();
    let choose_set = Callback::from(move |index: usize| {
        dispatcher.dispatch(Action::Set("questions", String::new()));
        dispatcher.dispatch(Action::Set(
            "set",
            ["storable", "durable"][index].to_owned(),
        ));
    });
    let choose = store.on(|index: usize| Action::Set("view", VIEWS[index].0.to_owned()));
    html! {
        <>
            { heading(store, "Exercises") }
            { note(ABOUT) }
            <div class="row settings">
                { choice("Topic", &["Storable goods", "Durable goods"], (good == Good::Durable).into(), &choose_set) }
                { text_box(store, "Seed", "seed", "12", DEFAULT_SEED) }
                { copy_button("Copy the students' link", address.clone(), store.on(Action::info)) }
            </div>
            { question_switches(store, good) }
            <div class="row settings">
                { choice("Form", &VIEWS.map(|view| view.1), view, &choose) }
                { text_box(store, if view == 0 { "Student" } else { "First student" }, "student", "8", "1") }
                { (view > 0).then(|| html! { <>{ copies_box(store) }{ print_button(is_ready) }</> }) }
            </div>
            <div>{ link_warning(&address).map(note) }</div>
        </>
    }
}

/// A student sees no sheet until she has said who she is.
fn welcome(store: &UseReducerHandle<Store>, is_known: bool) -> Html {
    html! {
        <>
            <h1>{ "Exercises" }</h1>
            if is_known {
                <div class="row small">
                    { button("Not you? Change the id", store.send(Action::Set("student", String::new()))) }
                </div>
            } else {
                <p>{ "Your id settles your games, so use the same one each time." }</p>
                <IdForm action="Start" on_enter={store.on(|id| Action::Set("student", id))} />
            }
        </>
    }
}

/// The ids of `count` students from `first` on. Only a number has others after it.
fn ids(first: &str, count: usize) -> Vec<String> {
    let later = first
        .parse::<u64>()
        .ok()
        .into_iter()
        .flat_map(|number| (1..count as u64).filter_map(move |step| number.checked_add(step)));
    [first.chars().take(MAX_ID).collect()]
        .into_iter()
        .chain(later.map(|number| number.to_string()))
        .collect()
}

#[component]
pub fn Exercises() -> Html {
    let store = use_store();
    let (route, playlist) = (&store.route, use_playlist(&store.route));
    let view = VIEWS
        .iter()
        .position(|view| Some(view.0) == route.get("view") && !store.is_student)
        .unwrap_or(0);
    let good = route.parsed("set").unwrap_or(if playlist.is_on_durables() {
        Good::Durable
    } else {
        Good::Storable
    });
    // The students' link has no playlist, so it must name the topic.
    let dispatcher = store.dispatcher();
    use_effect_with(
        good == Good::Durable && route.get("set").is_none(),
        move |&is_unnamed| {
            if is_unnamed {
                dispatcher.dispatch(Action::Turn(Rc::new(|route| {
                    route.clone().with("set", "durable".to_owned())
                })));
            }
        },
    );
    let students = match route
        .get("student")
        .map(str::trim)
        .filter(|id| !id.is_empty())
    {
        None if store.is_student => Vec::new(),
        first => ids(
            first.unwrap_or("1"),
            if view == 0 {
                1
            } else {
                route.whole("copies", 1, COPIES)
            },
        ),
    };
    let (papers, run) = use_papers(route.class(), good, students.clone());
    let show = |(student, paper): (&String, &posed::Paper)| {
        let props = sheets::Props {
            student: student.clone().into(),
            paper: paper.clone(),
        };
        let contents = match view {
            0 => html! { <OnScreen ..props /> },
            1 => html! { <OnPaper ..props /> },
            _ => html! { <Key ..props /> },
        };
        html! { <div key={format!("{}/{student}/{good}", route.class())}>{ contents }</div> }
    };
    let top = if store.is_student {
        welcome(&store, !students.is_empty())
    } else {
        settings(&store, good, view, !papers.is_empty())
    };
    html! {
        <main class="class" aria-busy={run.is_running().to_string()}>
            <div class="stack screen">{ top }{ run_state("Drawing the games", &run) }</div>
            <div>{ for students.iter().zip(&papers).map(show) }</div>
        </main>
    }
}
