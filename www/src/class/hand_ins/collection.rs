//! The codes that a class has handed in, sorted into those that count and those that do not.

use std::collections::{BTreeMap, BTreeSet};

use stockpile::Good;
use stockpile_exercises::code::{Fault, HandIn, Subject};
use stockpile_exercises::plain_id;
use stockpile_jobs::plays::Side;

use crate::class::posed;

/// What a group of codes answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Assignment {
    Play(Side),
    Exercises { is_durable: bool },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    Damaged,
    Later,
    OtherGame,
    OtherSeed,
    Repeated,
    SecondPlay,
    Replaced,
}

impl Reason {
    pub fn words(self) -> &'static str {
        match self {
            Self::Damaged => "Damaged, so ask for it again",
            Self::Later => "From a later release of Stockpile",
            Self::OtherGame => "From another game than the workbench's",
            Self::OtherSeed => "From another seed than that of Exercises",
            Self::Repeated => "Repeated, and counted once",
            Self::SecondPlay => "A second play, where the first counts",
            Self::Replaced => "Replaced by a later sheet",
        }
    }
}

#[derive(Default, PartialEq)]
pub struct Collection {
    /// One for each student, by her id.
    pub counted: BTreeMap<Assignment, BTreeMap<String, HandIn>>,
    /// Each with its student, or with its text if it cannot be read.
    pub left_out: BTreeMap<Reason, Vec<String>>,
}

fn assignment(task: &str) -> Option<Assignment> {
    let sheet = [Good::Storable, Good::Durable]
        .into_iter()
        .find(|&good| posed::task(good) == task);
    sheet
        .map(|good| Assignment::Exercises {
            is_durable: good == Good::Durable,
        })
        .or(Side::read(task).map(Assignment::Play))
}

impl Collection {
    /// `codes` are in the order in which they came.
    pub fn of(codes: &[String], game: Subject, class: Subject) -> Self {
        let (mut collection, mut seen) = (Self::default(), BTreeSet::new());
        for code in codes {
            let left_out = match HandIn::from_code(code) {
                Ok(hand_in) if !seen.insert(code) => Some((Reason::Repeated, hand_in.student)),
                Ok(hand_in) => collection.add(hand_in, game, class),
                Err(Fault::Later) => Some((Reason::Later, code.clone())),
                Err(Fault::Damaged) => Some((Reason::Damaged, code.clone())),
            };
            left_out
                .into_iter()
                .for_each(|(reason, who)| collection.left_out.entry(reason).or_default().push(who));
        }
        collection
    }

    fn add(&mut self, hand_in: HandIn, game: Subject, class: Subject) -> Option<(Reason, String)> {
        let (student, id) = (hand_in.student.clone(), plain_id(&hand_in.student));
        let reason = match assignment(&hand_in.task) {
            None => Reason::Later,
            Some(Assignment::Play(_)) if hand_in.subject != game => Reason::OtherGame,
            Some(Assignment::Exercises { .. }) if hand_in.subject != class => Reason::OtherSeed,
            Some(play @ Assignment::Play(_))
                if self
                    .counted
                    .get(&play)
                    .is_some_and(|group| group.contains_key(&id)) =>
            {
                Reason::SecondPlay
            }
            Some(assignment) => self
                .counted
                .entry(assignment)
                .or_default()
                .insert(id, hand_in)
                .map(|_| Reason::Replaced)?,
        };
        Some((reason, student))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_code_is_counted_or_listed_with_its_reason() {
        let [game, class, other] = ["game", "class", "other"].map(Subject::of);
        let code = |subject, student: &str, task: &str, answer: &str| {
            HandIn {
                subject,
                student: student.to_owned(),
                task: task.to_owned(),
                answers: vec![answer.to_owned()],
            }
            .to_code()
        };
        let first = code(game, "Ada", "c", "10_4");
        let codes = [
            first.clone(),
            first.clone(),
            code(game, "ada", "c", "17_15"),
            code(game, "Ada", "p1", "1.1"),
            code(other, "Bo", "c", ""),
            first[..20].to_owned(),
            code(class, "007", "s", "1|1"),
            code(class, "7", "s", "1|2"),
            code(other, "Cy", "d", ""),
            first.replace("SP1", "SP3"),
        ];
        let collection = Collection::of(&codes, game, class);
        let counted: Vec<_> = collection
            .counted
            .values()
            .flat_map(BTreeMap::values)
            .map(|hand_in| &hand_in.answers[0])
            .collect();
        assert_eq!(counted, ["1.1", "10_4", "1|2"]);
        assert_eq!(
            collection
                .left_out
                .values()
                .map(Vec::len)
                .collect::<Vec<_>>(),
            [1; 7]
        );
        assert_eq!(collection.left_out[&Reason::OtherGame], ["Bo"]);
    }
}
