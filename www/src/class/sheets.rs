//! One student's exercises: on screen and marked, on paper, or as their key.

use stockpile_exercises::code::{HandIn, Subject};
use yew::prelude::*;

use super::posed::{self, Paper, Posed};
use super::{answer, progress};
use crate::state::{Route, use_store};
use crate::views::hand_in::Code;
use crate::widgets::{note, table};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub student: AttrValue,
    pub paper: Paper,
}

impl Props {
    fn posed(&self, route: &Route) -> Vec<Posed> {
        self.paper
            .posed(&posed::questions(route, self.paper.good()))
    }
}

fn exercise(place: usize, posed: &Posed, answer: Html) -> Html {
    html! {
        <section class="exercise">
            <div class="stack">
                <h2>{ format!("{place}. {}", posed.title) }</h2>
                <p>{ &posed.question }</p>
                { answer }
            </div>
            { (posed.table.len() > 1).then(|| table(&format!("The values of exercise {place}"), &posed.table)) }
        </section>
    }
}

#[component]
pub fn OnScreen(props @ Props { student, paper }: &Props) -> Html {
    let store = use_store();
    let key = progress::key(&store.route, student, paper.good());
    let answers = use_state(|| progress::load(&key));
    let is_kept = use_state_eq(|| true);

    let all = props.posed(&store.route);
    let answer = |posed: &Posed| answers.get(&posed.number).cloned().unwrap_or_default();
    let right = all
        .iter()
        .filter(|posed| matches!(answer(posed).mark(posed), Some(Ok(mark)) if mark.is_right))
        .count();
    let each = all.iter().zip(1..).map(|(posed, place)| {
        let (answers, is_kept, key, number) =
            (answers.clone(), is_kept.clone(), key.clone(), posed.number);
        let change = Callback::from(move |answer| {
            // Another tab may have answered other exercises since.
            let mut all = if *is_kept {
                progress::load(&key)
            } else {
                (*answers).clone()
            };
            all.insert(number, answer);
            is_kept.set(progress::save(&key, &all));
            answers.set(all);
        });
        exercise(place, posed, answer::form(posed, &answer(posed), &change))
    });
    let kept = if *is_kept {
        "Your answers stay in this browser."
    } else {
        "This browser cannot keep your answers, so a reload loses them."
    };
    let hand_in = HandIn {
        subject: Subject::of(&store.route.class().to_string()),
        student: student.to_string(),
        task: posed::task(paper.good()).to_owned(),
        answers: all
            .iter()
            .map(|posed| answer(posed).spelled(posed.number))
            .collect(),
    };
    html! {
        <>
            <div class="row tally">
                <b>{ format!("Student {student}: {right} of {} right", all.len()) }</b>
                <meter
                    aria-label="Exercises right"
                    max={all.len().to_string()}
                    value={right.to_string()}
                />
                { note(kept) }
            </div>
            <p>{ paper.rules() }</p>
            { for each }
            <section class="stack hand-in screen">
                <h2>{ "Hand in" }</h2>
                <Code {hand_in} about="It holds your answers as they stand now." />
            </section>
        </>
    }
}

#[component]
pub fn OnPaper(props @ Props { student, paper }: &Props) -> Html {
    let each = props
        .posed(&use_store().route)
        .into_iter()
        .zip(1..)
        .map(|(posed, place)| {
            let blanks = posed
                .boxes
                .iter()
                .map(|label| html! { <span>{ label }</span> });
            exercise(
                place,
                &posed,
                html! { <p class="blanks">{ for blanks }</p> },
            )
        });
    html! {
        <article class="handed paper">
            <h2 class="top">
                { format!("Pricing a {} good", paper.good()) }
                <small>{ format!("For student {student}") }</small>
            </h2>
            <p class="blanks">
                <span>{ "Name" }</span>
            </p>
            <p>{ paper.rules() }</p>
            { for each }
        </article>
    }
}

#[component]
pub fn Key(props: &Props) -> Html {
    let store = use_store();
    let each = props.posed(&store.route).into_iter().map(|posed| {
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
                { format!("Key for student {}", props.student) }
                <small>{ format!("Seed {}", store.route.seed()) }</small>
            </h2>
            <ol>{ for each }</ol>
        </article>
    }
}
