//! The results of one game, gathered as they come.

use serde::{Deserialize, Serialize};

use super::smaller::Smaller;
use crate::contingent::{self, pacman, skimming};
use crate::{Benchmarks, divisible, lease, mixed, preannounced, range, takers};

/// One result of a [`Report`], as [`crate::Policy::solve`] hands it over.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Part {
    /// [`Report::preannounced`].
    Preannounced(preannounced::Solution),
    /// [`Report::contingent`].
    Contingent(contingent::Solution),
    /// [`Report::contingent_other_ties`].
    ContingentOtherTies(contingent::Solution),
    /// [`Report::divisible`].
    Divisible(divisible::Solution),
    /// [`Report::mixed`].
    Mixed(mixed::Solution),
    /// [`Report::mixed_other_ties`].
    MixedOtherTies(mixed::Solution),
    /// [`Report::range`].
    Range(range::Solution),
    /// [`Report::takers`].
    Takers(takers::Solution),
    /// [`Report::pacman`].
    Pacman(pacman::Equilibrium),
    /// [`Report::smaller`].
    Smaller(Smaller),
    /// [`Report::lease`].
    Lease(lease::Solution),
    /// [`Report::skimming`].
    Skimming(skimming::Solution),
}

/// Every solver's result for one game. [`Report::verdict`] is the answer that they add up to.
///
/// ```
/// use stockpile::{Options, Report, examples};
/// let report = Report::new(&examples::two_buyers(), &Options::default(), None)?;
/// assert_eq!(report.verdict().contingent, Some(34.into()));
/// # Ok::<(), stockpile::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The optimal announced prices.
    pub preannounced: Option<preannounced::Solution>,
    /// The pure result under the chosen tie rule. If it has gaps, it is no equilibrium.
    pub contingent: Option<contingent::Solution>,
    /// The equilibrium under the other tie rule, if its revenue, profit or status differs.
    pub contingent_other_ties: Option<contingent::Solution>,
    /// The equilibrium with its gaps filled, where `contingent` has any.
    pub mixed: Option<mixed::Solution>,
    /// The same under the other tie rule, if either rule has gaps and the revenues differ.
    pub mixed_other_ties: Option<mixed::Solution>,
    /// Every pure equilibrium.
    pub range: Option<range::Solution>,
    /// The market of price takers, which is another model. A full report has it where the game is
    /// too large for `contingent`. Its key in JSON is `divisible`.
    pub takers: Option<takers::Solution>,
    /// The play of Theorem 4.2, for a log N game that is too large for `contingent`.
    pub pacman: Option<pacman::Equilibrium>,
    /// The best lease, for a durable good.
    pub lease: Option<lease::Solution>,
    /// The skimming equilibrium, for ordered buyers who are too many for `contingent`.
    pub skimming: Option<skimming::Solution>,
    /// A part of the game that solves, where nothing else stands in for `contingent`.
    pub smaller: Option<Smaller>,
    /// The price takers of a game of two periods, if they were asked for. It shares the key of `takers`.
    pub divisible: Option<divisible::Solution>,
    /// The best fixed price and the upper bounds.
    pub benchmarks: Benchmarks,
}

impl Report {
    /// The report that holds these results, which must all be of one game.
    pub fn from_parts(benchmarks: Benchmarks, parts: impl IntoIterator<Item = Part>) -> Self {
        let mut report = Self {
            benchmarks,
            ..Self::default()
        };
        parts.into_iter().for_each(|part| report.add(part));
        report
    }

    /// Adds one more result of the same game.
    pub fn add(&mut self, part: Part) {
        match part {
            Part::Preannounced(found) => self.preannounced = Some(found),
            Part::Contingent(found) => self.contingent = Some(found),
            Part::ContingentOtherTies(found) => self.contingent_other_ties = Some(found),
            Part::Mixed(found) => self.mixed = Some(found),
            Part::MixedOtherTies(found) => self.mixed_other_ties = Some(found),
            Part::Range(found) => self.range = Some(found),
            Part::Takers(found) => self.takers = Some(found),
            Part::Pacman(found) => self.pacman = Some(found),
            Part::Smaller(found) => self.smaller = Some(found),
            Part::Lease(found) => self.lease = Some(found),
            Part::Skimming(found) => self.skimming = Some(found),
            Part::Divisible(found) => self.divisible = Some(found),
        }
    }
}
