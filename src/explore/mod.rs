//! Many games at once: sweeps along one number, and searches of random games.

mod search;
mod sweep;

use serde::{Deserialize, Serialize};

pub use search::{Find, Findings, Goal, Search};
pub use sweep::{Compared, Point, TakersPoint, Variable, evenly};

use crate::{Expected, Number, Play, Report, Source, Status};

/// The headline figures of one policy in one game.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Summary {
    /// How far the figures can be trusted.
    pub status: Status,
    /// `None` at a limit, as are the others.
    pub revenue: Option<Number>,
    /// Revenue less production cost.
    pub profit: Option<Number>,
    /// The buyers' gain.
    pub consumer_surplus: Option<Number>,
    /// The price in the first period. It is also `None` if nothing sells there.
    #[serde(default)]
    pub first_price: Option<Number>,
}

impl Summary {
    fn new(status: Status, figures: Option<&Expected>) -> Self {
        Self {
            status,
            revenue: figures.map(|figures| figures.revenue.clone()),
            profit: figures.map(|figures| figures.profit.clone()),
            consumer_surplus: figures.map(|figures| figures.consumer_surplus.clone()),
            first_price: figures.and_then(|figures| figures.prices.first()?.clone()),
        }
    }

    fn of_play(play: &Play) -> Self {
        Self::new(play.status, play.settled())
    }

    /// That of a method's result, if the report has it.
    fn of(report: &Report, source: Source) -> Option<Self> {
        report.play(source).as_ref().map(Self::of_play)
    }

    fn unknown() -> Self {
        Self::new(Status::Limit, None)
    }
}
