//! A game solved again and again as one number changes.

use std::ops::ControlFlow;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::Summary;
use crate::model::error::quoted;
use crate::{
    Error, Game, Model, Number, Options, Progress, Report, Role, Source, Status, Storage, Verdict,
    examples, range, smooth, takers,
};

const MAX_POINTS: usize = 10_000;

/// What a sweep changes.
///
/// ```
/// use stockpile::{Options, examples, explore::Variable};
/// let point = Variable::Storage.point(&examples::two_buyers(), &9.into(), &Options::default())?;
/// assert_eq!(point.preannounced.revenue, Some(35.into()));
/// # Ok::<(), stockpile::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Variable {
    /// The cost of storing one unit. The rest of a table keeps its proportion to it, unless it was 0.
    Storage,
    /// The ordering cost.
    OrderingCost,
    /// One value, by row and period from 0.
    Value(usize, usize),
    /// The number of identical buyers that each buyer is replaced with.
    Split,
    /// The last of these parameters of a family of examples. The family's game replaces the given one.
    Parameter(String, Vec<(String, Number)>),
    /// The discount factor.
    Discount,
    /// The number of periods. Later ones are cut off, and new ones are like the last.
    Periods,
    /// The number of whole buyers that a smooth market is cut into. See [`smooth::whole_buyers`].
    Buyers,
    /// The number of prices in each period of a durable good. See [`smooth::in_steps`].
    Steps,
}

/// Reads `storage`, `ordering-cost`, `discount`, `periods`, `split`, `buyers`, `steps` or `value:ROW:PERIOD`, counted from 1.
impl FromStr for Variable {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let index = |text: &str| text.parse::<usize>().ok()?.checked_sub(1);
        let found = match text.split(':').collect::<Vec<_>>()[..] {
            ["storage"] => Some(Self::Storage),
            ["ordering-cost"] => Some(Self::OrderingCost),
            ["split"] => Some(Self::Split),
            ["buyers"] => Some(Self::Buyers),
            ["steps"] => Some(Self::Steps),
            ["discount"] => Some(Self::Discount),
            ["periods"] => Some(Self::Periods),
            ["value", row, period] => index(row)
                .zip(index(period))
                .map(|(row, period)| Self::Value(row, period)),
            _ => None,
        };
        found.ok_or_else(|| {
            Error::new(format!(
                "{} is not one of storage, ordering-cost, discount, periods, split, buyers, steps and value:ROW:PERIOD",
                quoted(text)
            ))
        })
    }
}

/// Both policies at one value of the variable.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Point {
    /// The variable's value.
    pub at: Number,
    /// The answer there.
    #[serde(default)]
    pub verdict: Verdict,
    /// Preannounced pricing there, in the game itself.
    pub preannounced: Summary,
    /// The pure contingent result there, or that of a smooth market.
    pub contingent: Summary,
    /// Contingent pricing with its gaps filled, if it has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mixed: Option<Summary>,
    /// Every pure equilibrium, if [`Variable::range`] was asked for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub range: Option<range::Summary>,
    /// The play of Theorem 4.2, for a log N game that is too large for `contingent`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pacman: Option<Summary>,
    /// The skimming equilibrium, for ordered buyers who are too many for `contingent`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub skimming: Option<Summary>,
    /// The best lease, for a durable good.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lease: Option<Summary>,
    /// The market of price takers at the size of the game, where that is too large for `contingent`.
    /// It is another model.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub divisible: Option<Summary>,
    /// The two results that the verdict compares, where a stand-in speaks. Both are of the verdict's model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stand_in: Option<Compared>,
    /// Why the value gives no game. The point then has no figures, and its statuses are `Limit`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
}

/// Both policies in one model.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Compared {
    /// Preannounced pricing.
    pub preannounced: Summary,
    /// Contingent pricing.
    pub contingent: Summary,
}

/// Both policies for a market of price takers, at one value of the variable.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TakersPoint {
    /// The variable's value.
    pub at: Number,
    /// Preannounced pricing there.
    pub preannounced: Summary,
    /// Contingent pricing there.
    pub divisible: Summary,
    /// Why the value gives no market. The point then has no figures, and its statuses are `Limit`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
}

impl TakersPoint {
    #[doc(hidden)]
    pub fn refused(at: &Number, error: &Error) -> Self {
        Self {
            at: at.clone(),
            preannounced: Summary::unknown(),
            divisible: Summary::unknown(),
            error: Some(error.to_string()),
        }
    }
}

impl Point {
    fn of(at: &Number, report: &Report) -> Self {
        let summary = |source| Summary::of(report, source);
        let verdict = report.verdict();
        let stand_in = verdict.basis.filter(|basis| basis.stands_in()).map(|_| {
            let [preannounced, contingent] = report.plays().map(|play| {
                play.as_ref()
                    .map_or_else(Summary::unknown, Summary::of_play)
            });
            Compared {
                preannounced,
                contingent,
            }
        });
        Self {
            at: at.clone(),
            verdict,
            preannounced: summary(Source::Preannounced).unwrap_or_else(Summary::unknown),
            contingent: summary(Source::Contingent)
                .or_else(|| summary(Source::Smooth))
                .unwrap_or_else(Summary::unknown),
            mixed: summary(Source::Mixed),
            range: None,
            pacman: summary(Source::Pacman),
            skimming: summary(Source::Skimming),
            lease: summary(Source::Lease),
            divisible: summary(Source::Divisible),
            stand_in,
            error: None,
        }
    }

    #[doc(hidden)]
    pub fn refused(at: &Number, error: &Error) -> Self {
        Self {
            error: Some(error.to_string()),
            ..Self::of(at, &Report::default())
        }
    }

    /// The figures of the verdict's basis, which may be another model.
    pub fn basis(&self) -> &Summary {
        let filled = self
            .mixed
            .as_ref()
            .filter(|_| self.verdict.basis == Some(Source::Mixed));
        let stand_in = self.stand_in.as_ref().map(|both| &both.contingent);
        stand_in.or(filled).unwrap_or(&self.contingent)
    }

    /// Both policies in another model, where that speaks.
    pub fn other_model(&self) -> Option<&Compared> {
        self.stand_in
            .as_ref()
            .filter(|_| self.verdict.model != Model::Game)
    }

    /// Like [`Point::basis`], but always of this very game, and never of another model.
    pub fn equilibrium(&self) -> &Summary {
        self.other_model()
            .map_or(self.basis(), |_| &self.contingent)
    }
}

impl Variable {
    /// Whether it takes whole numbers only.
    pub fn is_whole(&self) -> bool {
        let Self::Parameter(family, settings) = self else {
            return matches!(
                self,
                Self::Split | Self::Periods | Self::Buyers | Self::Steps
            );
        };
        let parameters = examples::family(family).map_or(&[][..], |family| family.parameters);
        parameters.iter().any(|parameter| {
            parameter.whole && settings.last().is_some_and(|last| last.0 == parameter.name)
        })
    }

    /// `base` with the variable set to `at`.
    pub fn game(&self, base: &Game, at: &Number) -> Result<Game, Error> {
        let builder = || base.clone().into_builder();
        let whole = at.to_i64().map_or(0, |whole| whole.max(0) as u64);
        let counts = (0..base.rows()).map(|row| base.count(row));
        let size = whole.try_into().unwrap_or(usize::MAX);
        if matches!(self, Self::Split | Self::Value(..)) {
            base.require_rows()?;
        }
        match self {
            Self::Buyers => smooth::whole_buyers(base, size),
            Self::Steps => smooth::in_steps(base, size),
            Self::Storage => {
                let table = base.storage().table();
                let scaled = table
                    .iter()
                    .map(|cost| (cost * at).checked_div(&table[0]))
                    .collect::<Option<_>>();
                builder()
                    .storage(Storage::new(scaled.unwrap_or_else(|| vec![at.clone()]))?)
                    .build()
            }
            Self::OrderingCost => builder().ordering_cost(at.clone()).build(),
            Self::Value(row, period) => builder().value(*row, *period, at.clone()).build(),
            Self::Discount => builder().discount(at.clone()).build(),
            Self::Split => builder()
                .counts(counts.map(|count| count.saturating_mul(whole)))
                .build(),
            Self::Periods => base.resized(&counts.collect::<Vec<_>>(), size).build(),
            Self::Parameter(family, settings) => {
                let mut settings: Vec<_> = settings
                    .iter()
                    .map(|(name, value)| (name.as_str(), value.clone()))
                    .collect();
                settings
                    .last_mut()
                    .ok_or_else(|| Error::new("the sweep names no parameter"))?
                    .1 = at.clone();
                examples::generate(family, &settings)
            }
        }
    }

    /// Solves the game at `at`.
    pub fn point(&self, base: &Game, at: &Number, options: &Options) -> Result<Point, Error> {
        self.point_watched(base, at, options, |_| ControlFlow::Continue(()))
    }

    /// Like [`Variable::point`], but reports to `watch` now and then, and stops if it breaks.
    pub fn point_watched(
        &self,
        base: &Game,
        at: &Number,
        options: &Options,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Point, Error> {
        let game = &self.game(base, at)?;
        let mut report = Report::brief(game, options, &mut watch).0;
        for role in [Role::Announces, Role::Leases] {
            report.solve_also(role, game, options, &mut watch);
        }
        Ok(Point::of(at, &report))
    }

    /// Solves only the market of price takers at `at`, at the size of the game.
    pub fn takers(
        &self,
        base: &Game,
        at: &Number,
        options: &Options,
    ) -> Result<TakersPoint, Error> {
        let game = self.game(base, at)?;
        let solution = takers::solve(&game, options)?;
        Ok(TakersPoint {
            at: at.clone(),
            preannounced: Summary::new(Status::Solved, Some(&solution.preannounced.scaled(&game))),
            divisible: Summary::new(
                solution.status,
                solution.contingent.map(|play| play.scaled(&game)).as_ref(),
            ),
            error: None,
        })
    }

    /// The range of the pure equilibria at `at`. It reports to `watch` now and then, and stops if it breaks.
    pub fn range(
        &self,
        base: &Game,
        at: &Number,
        options: &Options,
        watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<range::Summary, Error> {
        Ok(range::summary(&self.game(base, at)?, options, watch))
    }
}

/// Up to `count` evenly spaced numbers from `from` to `to`. If they must be `whole`, they are rounded.
pub fn evenly(from: &Number, to: &Number, count: usize, whole: bool) -> Result<Vec<Number>, Error> {
    if !(2..=MAX_POINTS).contains(&count) {
        return Err(Error::in_field(
            "points",
            format!("a sweep has from 2 to {MAX_POINTS} points"),
        ));
    }
    if from >= to {
        return Err(Error::new(format!(
            "the end, {}, must lie above the start, {}",
            to.to_plain(),
            from.to_plain()
        )));
    }
    let at = |index: usize| from + (to - from) * Number::from(index) / Number::from(count - 1);
    let mut values = (0..count)
        .map(|index| {
            if whole {
                at(index).to_decimal(0).0.parse()
            } else {
                Ok(at(index))
            }
        })
        .collect::<Result<Vec<_>, _>>()?;
    values.dedup();
    Ok(values)
}
