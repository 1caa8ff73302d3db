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
mod tabular;
mod tikz;
mod typeset;

use std::borrow::Cow;
use std::ops::ControlFlow;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

#[doc(hidden)]
pub use spreadsheet::inert as spreadsheet_text;
#[doc(hidden)]
pub use typeset::text as latex_text;

use crate::contingent::Strategy;
use crate::explain::{Explanation, explain_watched};
use crate::model::error::quoted;
use crate::{Error, Game, Options, Progress, Report};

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

/// Results of a game that are already at hand, so that an export need not solve it again.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Known<'a> {
    /// The full report.
    pub report: Option<&'a Report>,
    /// The whole strategy.
    pub strategy: Option<&'a Strategy>,
    /// The reasons for the verdict.
    pub explanation: Option<&'a Explanation>,
}

impl Format {
    /// Whether the file of this game is written from its full [`Report`].
    pub fn needs_report(self, game: &Game) -> bool {
        match self {
            Self::Json | Self::Csv => true,
            Self::Latex => latex::fits(game),
            Self::Game | Self::Tikz | Self::Efg => false,
        }
    }

    /// The text of the file, after solving whatever it needs. It fails if the game does not suit the format.
    pub fn write(self, game: &Game, options: &Options) -> Result<String, Error> {
        self.write_watched(game, options, |_| ControlFlow::Continue(()))
    }

    /// Like [`Format::write`], but reports to `watch` now and then, and stops solving if it breaks.
    pub fn write_watched(
        self,
        game: &Game,
        options: &Options,
        watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<String, Error> {
        self.write_known(game, options, Known::default(), watch)
    }

    /// Like [`Format::write_watched`], but solves only what is not `known`, which must be of this
    /// game and these options.
    pub fn write_known(
        self,
        game: &Game,
        options: &Options,
        known: Known,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<String, Error> {
        match self {
            Self::Game => return Ok(game.to_json()),
            Self::Tikz => return tikz::write(game),
            Self::Efg => return efg::write(game, options, known.strategy, watch),
            Self::Latex if !latex::fits(game) => return Err(latex::too_large()),
            Self::Json | Self::Csv | Self::Latex => {}
        }
        let report = match known.report {
            Some(report) => Cow::Borrowed(report),
            None => Cow::Owned(Report::watched(game, options, None, |_, progress| {
                watch(progress)
            })?),
        };
        let is_lacking = self == Self::Latex && known.explanation.is_none();
        let explanation = is_lacking.then(|| explain_watched(game, options, watch));
        self.write_report(
            game,
            options,
            &report,
            known.explanation.or(explanation.as_ref()),
        )
    }

    /// The file of a format that [needs a report](Format::needs_report). It runs no solver.
    #[doc(hidden)]
    pub fn write_report(
        self,
        game: &Game,
        options: &Options,
        report: &Report,
        explanation: Option<&Explanation>,
    ) -> Result<String, Error> {
        match self {
            Self::Csv => spreadsheet::write(game, report),
            Self::Latex if latex::fits(game) => {
                Ok(latex::write(game, options, report, explanation))
            }
            Self::Latex => Err(latex::too_large()),
            _ => serde_json::to_string(report)
                .map(|json| json + "\n")
                .map_err(|error| Error::new(error.to_string())),
        }
    }
}
