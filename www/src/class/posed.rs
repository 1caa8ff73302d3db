//! Each kind of exercise as text, with the boxes for its answer and the way to read them.

use std::rc::Rc;

use stockpile::{Error, Good, Number, Options};
use stockpile_exercises::{Amounts, Class, DurableSheet, Exercise, Mark, Sheet};
use yew::prelude::*;

use crate::results::{Run, Task, use_gameless_task};
use crate::state::Route;
use crate::typing;

/// Marks what is typed in the boxes.
pub type Judge = Callback<Vec<String>, Result<Mark, Error>>;

pub struct Posed {
    /// Its place among all exercises of its topic, from 1.
    pub number: usize,
    pub title: String,
    pub question: String,
    /// The values, under a header. A demand line has none.
    pub table: Vec<Vec<String>>,
    pub boxes: Vec<String>,
    /// What an empty box stands for.
    pub blank: &'static str,
    pub judge: Judge,
    pub key: String,
}

/// One student's exercises.
#[derive(Clone, PartialEq)]
pub enum Paper {
    Storable(Rc<Sheet>),
    Durable(Rc<DurableSheet>),
}

/// The exercises of a topic, as a lecturer chooses among them. A link that names none has all but the last.
pub fn topics(good: Good) -> &'static [&'static str] {
    match good {
        Good::Durable => &[
            "When to buy",
            "Sell, or lease",
            "The temptation",
            "No promise",
            "A tax",
            "A demand line",
        ],
        _ => &[
            "A best reply",
            "Contours",
            "Announced prices",
            "The last price",
            "The opening price",
            "Both policies",
            "A demand line",
        ],
    }
}

/// The numbers of the exercises that a link sets, rising.
pub fn questions(route: &Route, good: Good) -> Vec<usize> {
    let count = topics(good).len();
    let named: Vec<&str> = route
        .get("questions")
        .unwrap_or_default()
        .split('.')
        .collect();
    let chosen: Vec<usize> = (1..=count)
        .filter(|number| named.contains(&&*number.to_string()))
        .collect();
    if chosen.is_empty() {
        (1..count).collect()
    } else {
        chosen
    }
}

/// How a code names a topic.
pub fn task(good: Good) -> &'static str {
    if good == Good::Durable { "d" } else { "s" }
}

/// The sheets of these students, once they are all drawn.
#[hook]
pub fn use_papers(class: Class, good: Good, students: Vec<String>) -> (Vec<Paper>, Run) {
    let task = if good == Good::Durable {
        Task::DurableExercises
    } else {
        Task::Exercises
    };
    let run = use_gameless_task(Options::default(), Some(task(class, students)));
    let storable = run
        .sheets()
        .into_iter()
        .flat_map(|sheets| sheets.iter().cloned().map(Rc::new).map(Paper::Storable));
    let durable = run
        .durable_sheets()
        .into_iter()
        .flat_map(|sheets| sheets.iter().cloned().map(Rc::new).map(Paper::Durable));
    (storable.chain(durable).collect(), run)
}

impl Paper {
    pub fn good(&self) -> Good {
        match self {
            Self::Storable(_) => Good::Storable,
            Self::Durable(_) => Good::Durable,
        }
    }

    pub fn rules(&self) -> &'static str {
        match self {
            Self::Storable(_) => {
                "A buyer can use one unit in each period, worth her value in that period. She can buy early, and pay the \
                storage cost for each unit and period. A buyer who is indifferent does what the retailer prefers."
            }
            Self::Durable(_) => {
                "A unit lasts: its owner gains her value in every period from her purchase on. Money one period \
                later is worth half as much, and making a unit costs nothing. A buyer who is indifferent does what the retailer prefers."
            }
        }
    }

    /// Those of its exercises that have these `numbers`.
    pub fn posed(&self, numbers: &[usize]) -> Vec<Posed> {
        let all: Vec<Posed> = match self {
            Self::Storable(sheet) => storable(sheet)
                .into_iter()
                .chain([of_amounts(&sheet.smooth)])
                .collect(),
            Self::Durable(sheet) => sheet
                .exercises
                .iter()
                .chain([&sheet.smooth])
                .map(of_amounts)
                .collect(),
        };
        let numbered = all
            .into_iter()
            .zip(1..)
            .map(|(posed, number)| Posed { number, ..posed });
        numbered
            .filter(|posed| numbers.contains(&posed.number))
            .collect()
    }
}

fn table_of(values: &[Vec<u32>]) -> Vec<Vec<String>> {
    let periods = (1..=values.first().map_or(0, Vec::len)).map(|period| format!("Period {period}"));
    let header = ["Values".to_owned()].into_iter().chain(periods).collect();
    let row = |(values, buyer): (&Vec<u32>, usize)| {
        [format!("Buyer {buyer}")]
            .into_iter()
            .chain(values.iter().map(u32::to_string))
            .collect()
    };
    [header]
        .into_iter()
        .chain(values.iter().zip(1..).map(row))
        .collect()
}

fn of_amounts(exercise: &Amounts) -> Posed {
    let marker = exercise.clone();
    Posed {
        number: 0,
        title: exercise.title.clone(),
        question: exercise.question.clone(),
        table: table_of(&exercise.values),
        boxes: exercise
            .parts
            .iter()
            .map(|part| part.name[..1].to_uppercase() + &part.name[1..])
            .collect(),
        blank: "",
        judge: Callback::from(move |typed: Vec<String>| marker.mark(&amounts(&typed)?)),
        key: exercise.key(),
    }
}

fn pose<E: Exercise + Clone + 'static>(
    exercise: &E,
    boxes: Vec<String>,
    blank: &'static str,
    read: fn(&[String]) -> Result<E::Answer, Error>,
) -> Posed {
    let marker = exercise.clone();
    Posed {
        number: 0,
        title: E::TITLE.to_owned(),
        question: exercise.question(),
        table: table_of(&exercise.table().values),
        boxes,
        blank,
        judge: Callback::from(move |typed: Vec<String>| marker.mark(&read(&typed)?)),
        key: exercise.key(),
    }
}

fn periods(exercise: &impl Exercise) -> Vec<String> {
    (1..=exercise.table().periods())
        .map(|period| format!("Period {period}"))
        .collect()
}

/// Reads a box for each period, and names the period of a fault.
fn each<T>(typed: &[String], read: fn(&str) -> Result<T, Error>) -> Result<Vec<T>, Error> {
    let placed = |(text, period): (&String, usize)| {
        read(text).map_err(|error| Error::new(format!("in period {period}, {}", error.cause())))
    };
    typed.iter().zip(1..).map(placed).collect()
}

fn units(text: &str) -> Result<u32, Error> {
    let number = typing::answer(text)?.unwrap_or_default();
    let whole = number.to_i64().and_then(|whole| u32::try_from(whole).ok());
    whole.ok_or_else(|| Error::new("give a small whole number of units"))
}

fn one_price(typed: &[String]) -> Result<Number, Error> {
    typing::answer(&typed.concat())?.ok_or_else(|| Error::new("give a price"))
}

fn amounts(typed: &[String]) -> Result<Vec<Number>, Error> {
    let read = |text: &String| typing::answer(text)?.ok_or_else(|| Error::new("fill in every box"));
    typed.iter().map(read).collect()
}

fn storable(sheet: &Sheet) -> [Posed; 6] {
    let one = |label: &str| vec![label.to_owned()];
    let mut contours = pose(&sheet.contours, one("Letters"), "", |typed| {
        Ok(typed.concat())
    });
    for (buyer, row) in contours.table[1..].iter_mut().enumerate() {
        for (period, cell) in row[1..].iter_mut().enumerate() {
            *cell = format!("{}: {cell}", sheet.contours.letter(buyer, period));
        }
    }
    [
        pose(&sheet.reply, periods(&sheet.reply), "0", |typed| {
            each(typed, units)
        }),
        contours,
        pose(
            &sheet.announced,
            periods(&sheet.announced),
            "none",
            |typed| each(typed, typing::answer),
        ),
        pose(&sheet.last_price, one("Price"), "", one_price),
        pose(&sheet.opening, one("Price"), "", one_price),
        pose(
            &sheet.policies,
            ["Preannounced", "Contingent", "Threat"]
                .map(String::from)
                .into(),
            "",
            amounts,
        ),
    ]
}
