//! Tells an example's title from one that a user wrote.

use stockpile::examples;

/// A title without the numbers that vary within a family.
fn stem(title: &str) -> String {
    title.replace(|c: char| c.is_ascii_digit(), "")
}

pub fn is_of_an_example(title: &str) -> bool {
    thread_local! {
        static STEMS: Vec<String> = examples::families()
            .iter()
            .filter_map(|family| family.generate(&[]).ok())
            .map(|game| stem(game.title()))
            .collect();
    }
    STEMS.with(|stems| stems.contains(&stem(title)))
}
