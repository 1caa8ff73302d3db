//! The exercises of a class, marked afresh from its answers.

use std::collections::BTreeMap;

use stockpile::Good;
use stockpile_exercises::Class;
use stockpile_exercises::code::HandIn;
use yew::prelude::*;

use super::gradebook::download_button;
use crate::class::posed::{self, Paper, use_papers};
use crate::class::progress::Answer;
use crate::results::run_state;
use crate::widgets::{note, table};
use crate::words::counted;

/// So many kinds of wrong answer are listed for each exercise.
const COMMONEST: usize = 2;

/// An answer that was given.
struct Marked {
    typed: String,
    /// Why it is wrong, if it is.
    fault: Option<String>,
}

/// By the number of the exercise. One that was left blank has `None`.
fn mark(hand_in: &HandIn, paper: &Paper) -> BTreeMap<usize, Option<Marked>> {
    let answers: BTreeMap<usize, Answer> = hand_in
        .answers
        .iter()
        .filter_map(|text| Answer::read(text))
        .collect();
    let each = paper
        .posed(&answers.keys().copied().collect::<Vec<_>>())
        .into_iter()
        .map(|posed| {
            let answer = &answers[&posed.number];
            let fault = answer.mark(&posed).map(|marked| match marked {
                Ok(mark) => (!mark.is_right).then_some(mark.reason),
                Err(error) => Some(format!("Not marked: {}.", error.cause())),
            });
            (
                posed.number,
                fault.map(|fault| Marked {
                    typed: answer.typed.join(", "),
                    fault,
                }),
            )
        });
    each.collect()
}

/// Every student has her own numbers, so two wrong answers are alike if their reasons are, but for figures and letters.
fn kind_of(reason: &str) -> String {
    let words = reason
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| word.len() > 1);
    words.map(|word| word.trim_end_matches('s')).collect()
}

fn commonest<'a>(topic: &str, answers: impl Iterator<Item = &'a Marked>) -> Vec<Html> {
    let mut kinds: BTreeMap<String, (usize, &str, &str)> = BTreeMap::new();
    for (typed, fault) in answers.filter_map(|marked| Some((&marked.typed, marked.fault.as_ref()?)))
    {
        kinds.entry(kind_of(fault)).or_insert((0, typed, fault)).0 += 1;
    }
    let mut kinds: Vec<_> = kinds.into_values().collect();
    tiny_sort::stable::sort_by_key(&mut kinds, |kind| std::cmp::Reverse(kind.0));
    let item = |(count, typed, fault): (usize, &str, &str)| {
        html! {
            <li>
                <b>{ format!("{topic}, {}. ", counted(count as u64, "student")) }</b>
                { format!("One wrote “{typed}”. {fault}") }
            </li>
        }
    };
    kinds.into_iter().take(COMMONEST).map(item).collect()
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub class: Class,
    pub good: Good,
    pub hand_ins: Vec<HandIn>,
}

#[component]
pub fn Marks(
    Props {
        class,
        good,
        hand_ins,
    }: &Props,
) -> Html {
    let (papers, run) = use_papers(
        *class,
        *good,
        hand_ins
            .iter()
            .map(|hand_in| hand_in.student.clone())
            .collect(),
    );
    let marked: Vec<_> = hand_ins
        .iter()
        .zip(&papers)
        .map(|(hand_in, paper)| mark(hand_in, paper))
        .collect();
    let set: Vec<(&str, usize)> = posed::topics(*good)
        .iter()
        .copied()
        .zip(1..)
        .filter(|(_, number)| marked.iter().any(|own| own.contains_key(number)))
        .collect();
    let answers = |number: usize| {
        marked
            .iter()
            .filter_map(move |own| own.get(&number)?.as_ref())
    };

    let header: Vec<String> = ["Student"]
        .into_iter()
        .chain(set.iter().map(|topic| topic.0))
        .chain(["Total"])
        .map(String::from)
        .collect();
    let row = |(hand_in, own): (&HandIn, &BTreeMap<usize, Option<Marked>>)| {
        let points: Vec<Option<u32>> = set
            .iter()
            .map(|(_, number)| Some(own.get(number)?.as_ref()?.fault.is_none().into()))
            .collect();
        let cells = points
            .iter()
            .map(|point| point.map_or(String::new(), |point| point.to_string()));
        [hand_in.student.clone()]
            .into_iter()
            .chain(cells)
            .chain([points.iter().flatten().sum::<u32>().to_string()])
            .collect()
    };
    let rows: Vec<Vec<String>> = [header]
        .into_iter()
        .chain(hand_ins.iter().zip(&marked).map(row))
        .collect();
    let right = set.iter().map(|&(_, number)| {
        answers(number)
            .filter(|marked| marked.fault.is_none())
            .count()
            .to_string()
    });
    let mut shown = rows.clone();
    shown.insert(
        1,
        ["Right in all".to_owned()]
            .into_iter()
            .chain(right)
            .chain([String::new()])
            .collect(),
    );
    let wrong: Vec<Html> = set
        .iter()
        .flat_map(|&(topic, number)| commonest(topic, answers(number)))
        .collect();
    html! {
        <section class="stack" aria-busy={run.is_running().to_string()}>
            <h2>
                { format!("Exercises on {good} goods: {}", counted(hand_ins.len() as u64, "student")) }
            </h2>
            { run_state("Marking", &run) }
            if !marked.is_empty() {
                <div class="long">{ table("Marks by student and question", &shown) }</div>
                <div class="row">
                    { download_button(rows) }
                    { note("1 is right, 0 is wrong, and a blank was not answered.") }
                </div>
                <h3 hidden={wrong.is_empty()}>{ "The commonest wrong answers" }</h3>
                <ul class="reasons">{ for wrong }</ul>
            }
        </section>
    }
}
