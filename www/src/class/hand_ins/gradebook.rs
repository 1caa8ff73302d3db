//! Marks as a file for a gradebook.

use stockpile::formats::export::spreadsheet_text;
use yew::prelude::*;

use crate::browser;
use crate::widgets::button;

/// A name as a spreadsheet keeps it. One that it would run, or turn into a number or a date, gets an apostrophe first.
fn as_text(name: &str) -> String {
    let is_plain_number = name.len() <= 11
        && !name.starts_with('0')
        && name.bytes().all(|byte| byte.is_ascii_digit());
    let name = spreadsheet_text(name);
    let may_change = name.starts_with(|c: char| c.is_ascii_digit() || c == '.') && !is_plain_number;
    format!("{}{name}", if may_change { "'" } else { "" })
}

/// The first cell of each row is a name. The mark at the start tells Excel that the text is UTF-8.
fn csv(rows: &[Vec<String>]) -> String {
    let line = |row: &Vec<String>| {
        let cell = |(place, text): (usize, &String)| {
            if place == 0 {
                as_text(text)
            } else {
                text.clone()
            }
        };
        let quoted = row
            .iter()
            .enumerate()
            .map(cell)
            .map(|text| format!("\"{}\"", text.replace('"', "\"\"")));
        quoted.collect::<Vec<_>>().join(",") + "\r\n"
    };
    rows.iter()
        .map(line)
        .fold("\u{feff}".to_owned(), |all, line| all + &line)
}

pub fn download_button(rows: Vec<Vec<String>>) -> Html {
    button(
        "Download as CSV",
        Callback::from(move |_| browser::download("marks.csv", &csv(&rows).into(), "text/csv")),
    )
}

#[test]
fn names_stay_text() {
    let names = [
        "Ada",
        "20261234",
        "007",
        "=1+1",
        "3-4",
        "1e5",
        "123456789012345678",
        "Bo \"B\", Jr",
    ];
    let rows: Vec<Vec<String>> = names.map(|name| vec![name.to_owned()]).into();
    let kept = "\u{feff}\"Ada\" \"20261234\" \"'007\" \"'=1+1\" \"'3-4\" \"'1e5\" \"'123456789012345678\" \"Bo \"\"B\"\", Jr\" ";
    assert_eq!(csv(&rows).replace("\r\n", " "), kept);
}
