//! Games and results for other programs. A name or a title is only ever text in them.
//!
//! ```
//! use stockpile::formats::export::Format;
//! let latex = Format::Latex.write(&stockpile::examples::two_buyers(), &Default::default())?;
//! assert!(latex.contains(r"Revenue & $32$ & $34$"));
//! # Ok::<(), stockpile::Error>(())
//! ```

mod efg;
mod latex;
mod spreadsheet;
mod tikz;

use std::ops::ControlFlow;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::model::error::quoted;
use crate::{Error, Game, Options, Outcome, Progress, Report, Status};

/// A kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Format {
    /// The game file.
    Game,
    /// The results, as `stockpile solve --json` prints them.
    Json,
    /// The results, one figure to a line.
    Csv,
    /// A LaTeX document with the game and the results as tables.
    Latex,
    /// A LaTeX document with the contour diagram in TikZ.
    Tikz,
    /// The game of contingent pricing as a Gambit tree, over the prices at which a reply changes.
    Efg,
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text {
            "game" => Ok(Self::Game),
            "json" => Ok(Self::Json),
            "csv" => Ok(Self::Csv),
            "latex" => Ok(Self::Latex),
            "tikz" => Ok(Self::Tikz),
            "efg" => Ok(Self::Efg),
            _ => Err(Error::new(format!(
                "{} is not one of game, json, csv, latex, tikz and efg",
                quoted(text)
            ))),
        }
    }
}

impl Format {
    /// The text of the file, after solving whatever it needs. It fails if the game does not suit the format.
    pub fn write(self, game: &Game, options: &Options) -> Result<String, Error> {
        self.write_watched(game, options, |_| ControlFlow::Continue(()))
    }

    /// Like [`Format::write`], but reports to `watch` now and then, and stops solving if it breaks.
    pub fn write_watched(
        self,
        game: &Game,
        options: &Options,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<String, Error> {
        let mut report = || Report::watched(game, options, None, |_, progress| watch(progress));
        match self {
            Self::Game => Ok(game.to_json()),
            Self::Json => Ok(serde_json::to_string(&report()?)
                .map_err(|error| Error::new(error.to_string()))?
                + "\n"),
            Self::Csv => spreadsheet::write(game, &report()?),
            Self::Latex => {
                latex::check_size(game).and_then(|()| Ok(latex::write(game, &report()?)))
            }
            Self::Tikz => tikz::write(game),
            Self::Efg => efg::write(game, options, watch),
        }
    }
}

/// Each result in a report: its name, its status and its outcome.
fn results(report: &Report) -> Vec<(String, Status, Option<&Outcome>)> {
    let announced = report.preannounced.iter().map(|found| {
        (
            "Preannounced".to_owned(),
            found.status,
            found.outcome.as_ref(),
        )
    });
    let contingent = report
        .contingent
        .iter()
        .chain(&report.contingent_other_ties);
    let contingent = contingent.map(|found| {
        (
            format!("Contingent, {} ties", found.ties),
            found.status,
            found.outcome.as_ref(),
        )
    });
    announced.chain(contingent).collect()
}
