//! The codes that students hand in, and the exercises on a demand line.

use stockpile::Number;
use stockpile_exercises::code::{Fault, HandIn, Subject, find};
use stockpile_exercises::{Amounts, Class, DurableSheet, Sheet};

fn hand_in(student: &str) -> HandIn {
    HandIn {
        subject: Subject::of("a game"),
        student: student.to_owned(),
        task: "c".to_owned(),
        answers: vec!["10_4".to_owned(), "1".to_owned()],
    }
}

#[test]
fn the_sample_of_version_1_is_read_and_written_as_it_was() {
    let code = include_str!("../../../tests/data/version-1/code.txt").trim();
    assert_eq!(HandIn::from_code(code), Ok(hand_in("Zoë 李")));
    assert_eq!(hand_in("Zoë 李").to_code(), code);
}

#[test]
fn codes_are_found_in_a_chat_a_form_and_a_mail() {
    let codes = ["Ada", "Bo", "Cy", "Di"].map(|name| hand_in(name).to_code());
    let (start, end) = codes[3].split_at(9);
    let text = format!(
        "[10:02] Ada: here→{}!\n\"Bo\",\"{}\",SP1-x\n{} thanks\n> {start}=\r\n> {end}\nwasp",
        codes[0],
        codes[1],
        codes[2].to_lowercase()
    );
    assert_eq!(find(&text), codes);
}

#[test]
fn no_code_with_one_wrong_letter_or_a_lost_end_is_taken() {
    let code = hand_in("Ada").to_code();
    for place in 4..code.len() {
        for letter in ('A'..='Z')
            .chain('0'..='9')
            .filter(|&letter| !code[place..].starts_with(letter))
        {
            assert_eq!(
                HandIn::from_code(&format!("{}{letter}{}", &code[..place], &code[place + 1..])),
                Err(Fault::Damaged)
            );
        }
        assert_eq!(HandIn::from_code(&code[..place]), Err(Fault::Damaged));
    }
    assert_eq!(
        HandIn::from_code(&code.replace("SP1", "SP2")),
        Err(Fault::Later)
    );
}

#[test]
fn a_class_gives_the_games_of_its_seed_to_any_spelling_of_an_id() {
    let class: Class = Class::of_seed("Autumn").to_string().parse().unwrap();
    let sheet = |id| Sheet::new(class, id).unwrap();
    assert_eq!(
        sheet("007"),
        Sheet::new(Class::of_seed("autumn"), "7").unwrap()
    );
    assert_eq!(sheet(" Ada  Byron"), sheet("ada byron"));
    assert_ne!(sheet("ada"), sheet("bo"));
}

/// The numbers in a question, and its answers.
fn figures(exercise: &Amounts) -> (Vec<f64>, Vec<f64>) {
    let given = exercise
        .question
        .split(|c: char| !c.is_ascii_digit())
        .filter_map(|digits| digits.parse().ok());
    (
        given.collect(),
        exercise
            .parts
            .iter()
            .map(|part| Number::to_f64(&part.answer))
            .collect(),
    )
}

#[test]
fn the_exercises_on_a_line_have_the_answers_that_algebra_gives() {
    for student in (1..40).map(|student| student.to_string()) {
        let class = Class::of_seed("algebra");
        let (given, answers) = figures(&Sheet::new(class, &student).unwrap().smooth);
        let [first, _, second, _, rate] = given[..] else {
            panic!("{given:?}")
        };
        assert_eq!(
            answers,
            [
                (first + second - 2.0 * rate) / 4.0,
                (first + second) / 4.0,
                (second - first) / 2.0 - 2.0 * rate
            ]
        );
        let (given, answers) = figures(&DurableSheet::new(class, &student).unwrap().smooth);
        assert_eq!(
            answers,
            [27.0, 25.0, 10.0].map(|share| share * given[0] / 36.0)
        );
    }
}
