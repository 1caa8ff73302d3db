//! What the reader has to decide about a file, and the user's say in it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::model::error::quoted;
use crate::{Error, Market};

/// Each topic, which is also a flag of the command, with its label.
const TOPICS: [(&str, &str); 24] = [
    ("encoding", "Encoding"),
    ("sheet", "Sheet"),
    ("separator", "Separator"),
    ("layout", "Layout"),
    ("header", "Header row"),
    ("name-columns", "Name columns"),
    ("transpose", "Periods run down"),
    ("fill-periods", "Add unlisted periods"),
    ("decimal", "Decimal mark"),
    ("missing", "Missing values"),
    ("market", "Market"),
    ("merged", "Merged values"),
    ("lookalikes", "Names that look alike"),
    ("period-order", "Order of periods"),
    ("header-rows", "Header rows"),
    ("skip-rows", "Rows left out"),
    ("keep-rows", "Rows of values"),
    ("skip-columns", "Columns left out"),
    ("keep-columns", "Columns of values"),
    ("buyer-column", "Column of buyers"),
    ("period-column", "Column of periods"),
    ("value-column", "Column of values"),
    ("count-column", "Column of counts"),
    ("marks", "Footnote marks"),
];

/// Answers that override the reader's own, by [`Question::topic`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Choices(BTreeMap<String, String>);

impl Choices {
    /// The same choices, with one more answer.
    #[must_use]
    pub fn with(mut self, topic: &str, answer: &str) -> Self {
        self.0.insert(topic.to_owned(), answer.to_owned());
        self
    }
}

/// One decision about how a file is read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Question {
    /// Its name in [`Choices`] and on the command line.
    pub topic: &'static str,
    /// Its name for people.
    pub label: &'static str,
    /// The usual answers.
    pub options: Vec<String>,
    /// The answer that was used. `None` if the file gave no ground for one, and was refused.
    pub answer: Option<String>,
    /// Why the answer is only a guess.
    pub doubt: Option<String>,
}

/// The items of an answer that is a list. One that holds a comma is in quotation marks.
pub(super) fn items(list: &str) -> Vec<String> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .from_reader(list.as_bytes());
    let records: Vec<_> = reader.records().flatten().collect();
    let items = records.iter().flatten().map(str::trim);
    items
        .filter(|item| !item.is_empty())
        .map(str::to_owned)
        .collect()
}

pub(super) struct Questionnaire<'a> {
    choices: &'a Choices,
    pub questions: Vec<Question>,
}

impl<'a> Questionnaire<'a> {
    pub fn new(choices: &'a Choices) -> Self {
        Self {
            choices,
            questions: Vec::new(),
        }
    }

    /// The questions in the order of their topics, so that a new topic moves no other.
    pub fn into_questions(mut self) -> Vec<Question> {
        let place = |question: &Question| TOPICS.iter().position(|topic| topic.0 == question.topic);
        self.questions.sort_by_key(place);
        self.questions
    }

    pub fn check_topics(&self) -> Result<(), Error> {
        match self
            .choices
            .0
            .keys()
            .find(|&given| TOPICS.iter().all(|topic| topic.0 != given))
        {
            Some(given) => {
                let known = TOPICS.map(|topic| topic.0).join(", ");
                Err(Error::new(format!(
                    "there is no choice {}; there are {known}",
                    quoted(given)
                )))
            }
            None => Ok(()),
        }
    }

    pub fn given(&self, topic: &str) -> Option<&'a str> {
        self.choices.0.get(topic).map(String::as_str)
    }

    pub fn record(
        &mut self,
        topic: &'static str,
        options: &[&str],
        answer: Option<&str>,
        doubt: Option<String>,
    ) {
        self.questions.push(Question {
            topic,
            label: TOPICS
                .iter()
                .find(|known| known.0 == topic)
                .map_or(topic, |known| known.1),
            options: options.iter().map(|&option| option.to_owned()).collect(),
            answer: answer.map(str::to_owned),
            doubt: doubt.filter(|_| self.given(topic).is_none()),
        });
    }

    /// Casts doubt on an earlier answer, unless the user gave it or it is in doubt already.
    pub fn doubt(&mut self, topic: &str, doubt: &str) {
        let is_given = self.given(topic).is_some();
        for question in &mut self.questions {
            if question.topic == topic && !is_given {
                question.doubt.get_or_insert_with(|| doubt.to_owned());
            }
        }
    }

    /// The index of the user's answer, or else `guess`.
    pub fn ask(
        &mut self,
        topic: &'static str,
        options: &[&str],
        guess: usize,
        doubt: Option<String>,
    ) -> Result<usize, Error> {
        let wrong = |given| {
            Error::in_field(
                topic,
                format!("{} is not one of {}", quoted(given), options.join(", ")),
            )
        };
        let answer = match self.given(topic) {
            Some(given) => options
                .iter()
                .position(|&option| option == given)
                .ok_or_else(|| wrong(given)),
            None => Ok(guess),
        };
        self.record(
            topic,
            options,
            answer.as_ref().ok().map(|&index| options[index]),
            doubt,
        );
        answer
    }

    pub fn market(&mut self, usual: Market, doubt: Option<String>) -> Result<Market, Error> {
        let answer = self.ask(
            "market",
            &["multi", "single"],
            (usual == Market::Single).into(),
            doubt,
        )?;
        Ok([Market::Multi, Market::Single][answer])
    }

    pub fn yes_or_no(
        &mut self,
        topic: &'static str,
        guess: bool,
        doubt: Option<String>,
    ) -> Result<bool, Error> {
        Ok(self.ask(topic, &["no", "yes"], guess.into(), doubt)? == 1)
    }

    /// The index of the user's answer. Without one there is no fair guess, and the file is refused.
    pub fn insist(
        &mut self,
        topic: &'static str,
        options: &[&str],
        refusal: Error,
    ) -> Result<usize, Error> {
        if self.given(topic).is_some() {
            return self.ask(topic, options, 0, None);
        }
        self.record(topic, options, None, Some(refusal.to_string()));
        Err(refusal)
    }
}
