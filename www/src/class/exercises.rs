//! Seeded exercises: on screen and marked, or on paper as sheets and their key.

use std::ops::RangeInclusive;

use stockpile::{Error, Number, Options};
use stockpile_exercises::Sheet;
use yew::prelude::*;

use super::answer;
use super::frame::{heading, print_button};
use super::posed::{self, Posed};
use super::progress;
use crate::browser;
use crate::lecture::use_playlist;
use crate::results::{Task, run_state, use_gameless_task};
use crate::state::{Action, Dispatch, Route, Store, use_store};
use crate::widgets::{NumberBox, choice, copy_button, note, table};

const DEFAULT_SEED: &str = "stockpile";
const STUDENTS: RangeInclusive<usize> = 1..=999_999_999;
const COPIES: RangeInclusive<usize> = 1..=300;
/// The setting `view` of each, and its name.
const VIEWS: [(&str, &str); 3] = [("", "On screen"), ("sheet", "Sheets"), ("key", "Key")];

const RULES: &str = "A buyer can use one unit in each period, worth what the table says. She can buy early, and pay the \
                     storage cost for each unit and period. A buyer who is indifferent does what the retailer prefers.";
const ABOUT: &str = "Choose a seed for the class, send the students' link, and give each student a number. The seed \
                     and the number settle her six games. That link shows no key, but a static page cannot keep \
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
    sheet: Sheet,
}

#[component]
fn OnScreen(OnScreenProps { seed, sheet }: &OnScreenProps) -> Html {
    let student = sheet.student;
    let answers = use_state(|| progress::load(seed, student));
    let is_kept = use_state_eq(|| true);

    let all = posed::all(sheet);
    let answer = |number: usize| answers.get(&number).cloned().unwrap_or_default();
    let is_right = |(posed, number): &(&Posed, usize)| matches!(answer(*number).mark(posed), Some(Ok(mark)) if mark.is_right);
    let right = all.iter().zip(1..).filter(is_right).count();
    let each = all.iter().zip(1..).map(|(posed, number)| {
        let (answers, is_kept, seed) = (answers.clone(), is_kept.clone(), seed.clone());
        let change = Callback::from(move |answer| {
            // Another tab may have answered other exercises since.
            let mut all = if *is_kept {
                progress::load(&seed, student)
            } else {
                (*answers).clone()
            };
            all.insert(number, answer);
            is_kept.set(progress::save(&seed, student, &all));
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
            <p>{ RULES }</p>
            { for each }
        </>
    }
}

fn on_paper(seed: &str, sheet: &Sheet) -> Html {
    let each = posed::all(sheet)
        .into_iter()
        .zip(1..)
        .map(|(posed, number)| {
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
                { "Pricing a storable good" }
                <small>{ format!("Seed {seed}, for student {}", sheet.student) }</small>
            </h2>
            <p class="blanks">
                <span>{ "Name" }</span>
            </p>
            <p>{ RULES }</p>
            { for each }
        </article>
    }
}

fn key(seed: &str, sheet: &Sheet) -> Html {
    let each = posed::all(sheet).map(|posed| {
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
                { format!("Key for student {}", sheet.student) }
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
    let seed = route.get("seed").unwrap_or(DEFAULT_SEED).to_owned();
    let view = VIEWS
        .iter()
        .position(|view| Some(view.0) == route.get("view"))
        .unwrap_or(0);
    // Whoever arrives with a seed, on screen, has followed a link for students.
    let has_led = use_mut_ref(|| false);
    *has_led.borrow_mut() |= route.get("seed").is_none() || view > 0;
    let is_lecturer = *has_led.borrow();
    let first = route.whole("student", 1, STUDENTS);
    let copies = if view == 0 {
        1
    } else {
        route.whole("copies", 1, COPIES)
    };
    let run = use_gameless_task(
        Options::default(),
        Some(Task::Exercises(seed.clone(), first..first + copies)),
    );

    let show = |sheet: &Sheet| {
        let contents = match view {
            0 => html! { <OnScreen seed={seed.clone()} sheet={sheet.clone()} /> },
            1 => on_paper(&seed, sheet),
            _ => key(&seed, sheet),
        };
        html! { <div key={format!("{seed}/{}", sheet.student)}>{ contents }</div> }
    };
    let sheets = run.sheets().map_or(&[][..], |sheets| sheets);
    let set_seed =
        store.on(|event: Event| Action::Set("seed", browser::value_of(&event).trim().to_owned()));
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
    let top = if is_lecturer {
        let address = browser::page_address()
            + &Route::to("exercises")
                .with("seed", seed.clone())
                .fragment(None);
        html! {
            <>
                { heading(&store, &playlist, "Exercises") }
                { note(ABOUT) }
                <div class="row settings">
                    { choice("Form", &VIEWS.map(|view| view.1), view, &choose) }
                    <label class="row">
                        { "Seed" }
                        <input size="12" maxlength="60" value={seed.clone()} onchange={set_seed} />
                    </label>
                    { student }
                    { printing }
                    { copy_button("Copy the students' link", address, store.on(Action::info)) }
                </div>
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
