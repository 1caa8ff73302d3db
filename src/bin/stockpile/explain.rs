//! The `explain` command.

use std::io::Write;

use stockpile::explain::explain_watched;
use stockpile::words::{Explained, Sentence, present_values};
use stockpile::{Game, Options};

use crate::failure::Failure;
use crate::progress::ProgressLine;
use crate::text::{json_line, printable};

pub fn run(
    out: &mut impl Write,
    game: &Game,
    options: &Options,
    json: bool,
) -> Result<(), Failure> {
    let mut line = ProgressLine::new();
    let facts = explain_watched(game, options, |progress| line.show("Solving", progress));
    drop(line);
    let explained = Explained::new(game, &facts);
    if json {
        return Ok(json_line(out, &explained)?);
    }

    let mut section = |heading: &str, sentences: &[Sentence]| {
        writeln!(out, "{heading}")?;
        sentences
            .iter()
            .try_for_each(|sentence| writeln!(out, "  {}", printable(&sentence.text)))?;
        writeln!(out)
    };
    let headline = [Some(explained.headline), present_values(game)]
        .into_iter()
        .flatten();
    section(&headline.collect::<Vec<_>>().join(" "), &explained.reason)?;
    Ok(explained
        .topics
        .iter()
        .try_for_each(|topic| section(topic.question, &topic.sentences))?)
}
