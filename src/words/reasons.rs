//! Which facts of an explanation are said, and in which order.

use serde::Serialize;

use super::verdict::profits;
use super::wording::{MAX_FACTS, Sentence, Wording, plain};
use crate::explain::Explanation;
use crate::{Game, Winner};

/// The sentences that answer one question.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Topic {
    /// The question.
    pub question: &'static str,
    /// The answer.
    pub sentences: Vec<Sentence>,
}

/// An explanation as JSON: its facts, and the same in words.
#[derive(Serialize)]
pub struct Explained<'a> {
    #[serde(flatten)]
    facts: &'a Explanation,
    /// Which policy earns more.
    pub headline: String,
    /// See [`reason`].
    pub reason: Vec<Sentence>,
    /// See [`topics`].
    pub topics: Vec<Topic>,
}

impl<'a> Explained<'a> {
    /// Puts `facts` into words.
    pub fn new(game: &Game, facts: &'a Explanation) -> Self {
        Self {
            facts,
            headline: profits(&facts.verdict),
            reason: reason(game, facts),
            topics: topics(game, facts),
        }
    }
}

/// The sentences as one paragraph.
pub fn paragraph(sentences: &[Sentence]) -> String {
    sentences
        .iter()
        .map(|sentence| sentence.text.as_str())
        .collect::<Vec<_>>()
        .join(" ")
}

/// Why the verdict holds, in at most three sentences.
pub fn reason(game: &Game, explanation: &Explanation) -> Vec<Sentence> {
    let words = Wording { game, explanation };
    let Explanation {
        threats, departure, ..
    } = explanation;
    let mut sentences = match explanation.verdict.winner {
        Some(Winner::Contingent) => match threats.first() {
            Some(threat) => {
                let announced = words.if_announced().filter(|_| !words.is_crowd());
                words.threat(threat).into_iter().chain(announced).collect()
            }
            None => words
                .lottery()
                .into_iter()
                .chain(words.parting(None))
                .collect(),
        },
        // A temptation that nobody acts on in advance does not explain the loss, and a departure then does.
        Some(Winner::Preannounced) => match (words.told_temptation(), departure) {
            (Some(temptation), _) if departure.is_none() || !temptation.foreseen_by.is_empty() => {
                words.temptation(temptation)
            }
            (_, Some(departure)) => words.departure(departure).into(),
            (_, None) => Vec::from_iter(words.parting(None)),
        },
        Some(Winner::Neither) => [Some(words.tie()), words.parting(None), words.cost_rise()]
            .into_iter()
            .flatten()
            .collect(),
        None => Vec::from_iter(words.ignoring_storage()),
    };
    sentences.extend(words.main_cause());
    words
        .turns_on_a_tie()
        .into_iter()
        .chain(sentences)
        .take(3)
        .collect()
}

/// Every fact, under the question that it answers.
pub fn topics(game: &Game, explanation: &Explanation) -> Vec<Topic> {
    let words = Wording { game, explanation };
    let threats = explanation
        .threats
        .iter()
        .take(MAX_FACTS)
        .flat_map(|threat| words.threat(threat));
    let mut unpromised: Vec<Sentence> = words
        .told_temptation()
        .into_iter()
        .flat_map(|temptation| words.temptation(temptation))
        .collect();
    if unpromised.is_empty() && words.knows_temptation() {
        unpromised.push(plain(
            "As long as buyers keep to the plan, the retailer is never tempted to drop it."
                .to_owned(),
        ));
    }
    unpromised.extend(
        explanation
            .departure
            .iter()
            .flat_map(|departure| words.departure(departure)),
    );
    let topics = [
        (
            "Why not announce the contingent prices?",
            words.if_announced().into_iter().chain(threats).collect(),
        ),
        (
            "Why not keep to the announced prices without a promise?",
            unpromised,
        ),
        (
            "What does stockpiling cost the retailer?",
            words
                .cost_rise()
                .into_iter()
                .chain(words.ignoring_storage())
                .collect(),
        ),
        ("Where does the difference come from?", words.difference()),
    ];
    let known = topics.into_iter().filter(|topic| !topic.1.is_empty());
    known
        .map(|(question, sentences)| Topic {
            question,
            sentences,
        })
        .collect()
}
