//! Seeded exercises: on screen and marked, or on paper as sheets and their key.

use std::ops::RangeInclusive;
use std::rc::Rc;

use stockpile::{Error, Good, Number, Options};

use yew::prelude::*;

use super::answer;
use super::frame::{heading, print_button, text_box};
use super::posed::{Paper, Posed};
use super::progress;
use crate::browser;
use crate::lecture::use_playlist;
use crate::results::{Task, run_state, use_gameless_task};
use crate::state::{Action, COPIES, Dispatch, Route, STUDENTS, Store, use_store};
use crate::widgets::{NumberBox, choice, copy_button, link_warning, note, table};

const DEFAULT_SEED: &str = "stockpile";
/// The setting `view` of each, and its name.
const VIEWS: [(&str, &str); 3] = [("", "On screen"), ("sheet", "Sheets"), ("key", "Key")];

const ABOUT: &str = "Choose a seed for the class, send the students' link, and give each student a number. The seed \
                     and the number settle her games. That link shows no key, but a static page cannot keep \
                     answers secret: anyone who types the seed here can open it.";

fn whole_box(
    store: &UseReducerHandle<Store>,
    label: &'static str,
    key: &'static str,
    range: RangeInclusive<usize>,
) -> Html {
    let value = Number::from(store.route.whole(key, 1, range.clone()));
    let dispatcher = store.dispatcher();
    let on_enter = Callback::from(move |number: Number| {
        let whole = number
            .to_i64()
            .and_then(|whole| usize::try_from(whole).ok());
        let refusal = || {
            Error::new(format!(
                "give a whole number from {} to {}",
                range.start(),
                range.end()
            ))
        };
        let whole = whole
            .filter(|whole| range.contains(whole))
            .ok_or_else(refusal)?;
        dispatcher.dispatch(Action::Set(key, whole.to_string()));
        Ok(())
    });
    html! {
        <label class="row">
            { label }
            <NumberBox {label} {value} {on_enter} />
        </label>
    }
}

fn exercise(number: usize, posed: &Posed, answer: Html) -> Html {
    html! {
        <section class="exercise">
            <div class="stack">
                <h2>{ format!("{number}. {}", posed.title) }</h2>
                <p>{ &posed.question }</p>
                { answer }
            </div>
            { table(&format!("The values of exercise {number}"), &posed.table) }
        </section>
    }
}

#[derive(Properties, PartialEq)]
struct OnScreenProps {
    seed: AttrValue,
    sheet: Paper,
}

#[component]
fn OnScreen(OnScreenProps { seed, sheet }: &OnScreenProps) -> Html {
    let answers = use_state(|| progress::load(seed, sheet));
    let is_kept = use_state_eq(|| true);

    let all = sheet.posed();
    let answer = |number: usize| answers.get(&number).cloned().unwrap_or_default();
    let is_right = |(posed, number): &(&Posed, usize)| matches!(answer(*number).mark(posed), Some(Ok(mark)) if mark.is_right);
    let right = all.iter().zip(1..).filter(is_right).count();
    let each = all.iter().zip(1..).map(|(posed, number)| {
        let (answers, is_kept, seed, sheet) = (
            answers.clone(),
            is_kept.clone(),
            seed.clone(),
            sheet.clone(),
        );
        let change = Callback::from(move |answer| {
            // Another tab may have answered other exercises since.
            let mut all = if *is_kept {
                progress::load(&seed, &sheet)
            } else {
                (*answers).clone()
            };
            all.insert(number, answer);
            is_kept.set(progress::save(&seed, &sheet, &all));
            answers.set(all);
        });
        exercise(number, posed, answer::form(posed, &answer(number), &change))
    });
    let kept = if *is_kept {
        "Your answers stay in this browser."
    } else {
        "This browser cannot keep your answers, so a reload loses them."
    };
    html! {
        <>
            <div class="row tally">
                <b>{ format!("{right} of {} right", all.len()) }</b>
                <meter
                    aria-label="Exercises right"
                    max={all.len().to_string()}
                    value={right.to_string()}
                />
                { note(kept) }
            </div>
            <p>{ sheet.rules() }</p>
            { for each }
        </>
    }
}

fn on_paper(seed: &str, sheet: &Paper) -> Html {
    let each = sheet.posed().into_iter().zip(1..).map(|(posed, number)| {
        let blanks = posed
            .boxes
            .iter()
            .map(|label| html! { <span>{ label }</span> });
        exercise(
            number,
            &posed,
            html! { <p class="blanks">{ for blanks }</p> },
        )
    });
    html! {
        <article class="handed paper">
            <h2 class="top">
                { format!("Pricing a {} good", sheet.good()) }
                <small>{ format!("Seed {seed}, for student {}", sheet.student()) }</small>
            </h2>
            <p class="blanks">
                <span>{ "Name" }</span>
            </p>
            <p>{ sheet.rules() }</p>
            { for each }
        </article>
    }
}

fn key(seed: &str, sheet: &Paper) -> Html {
    let each = sheet.posed().into_iter().map(|posed| {
        html! {
            <li>
                <b>{ posed.title }{ ": " }</b>
                { posed.key }
            </li>
        }
    });
    html! {
        <article class="key paper">
            <h2 class="top">
                { format!("Key for student {}", sheet.student()) }
                <small>{ format!("Seed {seed}") }</small>
            </h2>
            <ol>{ for each }</ol>
        </article>
    }
}

#[component]
pub fn Exercises() -> Html {
    let store = use_store();
    let (route, playlist) = (&store.route, use_playlist(&store.route));
    let seed = route
        .get("seed")
        .map(str::trim)
        .filter(|seed| !seed.is_empty());
    let seed = seed.unwrap_or(DEFAULT_SEED).to_owned();
    let view = VIEWS
        .iter()
        .position(|view| Some(view.0) == route.get("view"))
        .unwrap_or(0);
    let first = route.whole("student", 1, STUDENTS);
    let copies = if view == 0 {
        1
    } else {
        route.whole("copies", 1, COPIES)
    };
    let usual = if playlist.is_on_durables() {
        Good::Durable
    } else {
        Good::Storable
    };
    let is_durable = route.parsed("set").unwrap_or(usual) == Good::Durable;
    let task = if is_durable {
        Task::DurableExercises
    } else {
        Task::Exercises
    };
    let run = use_gameless_task(
        Options::default(),
        Some(task(seed.clone(), first..first + copies)),
    );
    let show = |sheet: &Paper| {
        let contents = match view {
            0 => html! { <OnScreen seed={seed.clone()} sheet={sheet.clone()} /> },
            1 => on_paper(&seed, sheet),
            _ => key(&seed, sheet),
        };
        html! {
            <div key={format!("{seed}/{}/{}", sheet.student(), sheet.good())}>{ contents }</div>
        }
    };
    let storable = run
        .sheets()
        .into_iter()
        .flat_map(|sheets| sheets.iter().cloned().map(Rc::new).map(Paper::Storable));
    let durable = run
        .durable_sheets()
        .into_iter()
        .flat_map(|sheets| sheets.iter().cloned().map(Rc::new).map(Paper::Durable));
    let sheets: Vec<Paper> = storable.chain(durable).collect();
    let choose_set =
        store.on(|index: usize| Action::Set("set", ["storable", "durable"][index].to_owned()));
    let choose = store.on(|index: usize| Action::Set("view", VIEWS[index].0.to_owned()));
    let printing = (view > 0).then(|| {
        html! {
            <>
                { whole_box(&store, "Number of students", "copies", COPIES) }
                { print_button(!sheets.is_empty()) }
            </>
        }
    });
    let student = whole_box(
        &store,
        if view == 0 {
            "Student"
        } else {
            "First student"
        },
        "student",
        STUDENTS,
    );
    let top = if !store.is_student {
        let address = browser::page_address()
            + &Route::to("exercises")
                .with("seed", seed.clone())
                .with("set", if is_durable { "durable" } else { "" }.to_owned())
                .fragment(None);
        html! {
            <>
                { heading(&store, "Exercises") }
                { note(ABOUT) }
                <div class="row settings">
                    { choice("Topic", &["Storable goods", "Durable goods"], is_durable.into(), &choose_set) }
                    { choice("Form", &VIEWS.map(|view| view.1), view, &choose) }
                    { text_box(&store, "Seed", "seed", "12", DEFAULT_SEED) }
                    { student }
                    { printing }
                    { copy_button("Copy the students' link", address.clone(), store.on(Action::info)) }
                </div>
                <div>{ link_warning(&address).map(note) }</div>
            </>
        }
    } else {
        html! {
            <>
                <h1>{ "Exercises" }</h1>
                <div class="row settings">
                    { student }
                    { note(format!("Type the number that you were given. The seed is {seed}.")) }
                </div>
            </>
        }
    };
    html! {
        <main class="class" aria-busy={run.is_running().to_string()}>
            <div class="stack screen">{ top }{ run_state("Drawing the games", &run) }</div>
            <div>{ for sheets.iter().map(show) }</div>
        </main>
    }
}
