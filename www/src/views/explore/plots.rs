//! The charts of a sweep.

use stockpile::explore::{Point, Summary};
use stockpile::range::Extent;
use stockpile::{Number, Source, Status};

use crate::charts::lines::{self, Line, Lines, Spot};
use crate::charts::{Drawing, Ink, Series};
use crate::results::Run;

/// The preannounced and the contingent result of a point in one model, if it has them.
pub type Policies = fn(&Point) -> Option<[&Summary; 2]>;

pub fn of_the_game(point: &Point) -> Option<[&Summary; 2]> {
    Some([&point.preannounced, point.equilibrium()])
}

pub fn of_takers(point: &Point) -> Option<[&Summary; 2]> {
    point
        .other_model()
        .map(|both| [&both.preannounced, &both.contingent])
}

pub fn is_smooth(run: &Run) -> bool {
    run.points()
        .any(|point| point.verdict.basis == Some(Source::Smooth))
}

/// What a chart shows.
#[derive(Clone, Copy, PartialEq)]
pub enum Plotted {
    /// With the word for what the retailer earns.
    Earnings(&'static str),
    Surplus,
    Ratio,
    FirstPrice,
}

impl Plotted {
    /// The two that stand side by side.
    pub fn pair(earned: &'static str, wants_ratio: bool) -> [Self; 2] {
        if wants_ratio {
            [Self::Ratio, Self::FirstPrice]
        } else {
            [Self::Earnings(earned), Self::Surplus]
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Earnings(word) => word,
            Self::Surplus => "Buyer surplus",
            Self::Ratio => "Contingent ÷ preannounced profit",
            Self::FirstPrice => "First price",
        }
    }

    fn pick(self, summary: &Summary) -> Option<&Number> {
        match self {
            Self::Earnings(_) | Self::Ratio => summary.profit.as_ref(),
            Self::Surplus => summary.consumer_surplus.as_ref(),
            Self::FirstPrice => summary.first_price.as_ref(),
        }
    }

    /// Its least and its most among all pure equilibria, where a range knows them.
    fn ends(self, extent: &Extent) -> Option<[Number; 2]> {
        match self {
            Self::Earnings(_) => Some([&extent.least, &extent.most]),
            Self::Surplus => Some([&extent.least_surplus, &extent.most_surplus]),
            Self::Ratio | Self::FirstPrice => None,
        }
        .map(|ends| ends.map(Number::clone))
    }

    fn lines(self, run: &Run, policies: Policies) -> Vec<Line> {
        let line = |name: &str, series, result: &dyn Fn(&Point) -> Option<&Summary>| {
            let spot = |point: &Point| Spot {
                at: point.at.clone(),
                amount: result(point).and_then(|summary| self.pick(summary).cloned()),
                restricted: result(point)
                    .is_some_and(|summary| summary.status == Status::Restricted),
            };
            Line {
                name: name.to_owned(),
                series,
                spots: run.points().map(spot).collect(),
            }
        };
        let [announced, mut contingent] =
            [(0, Series::Announced), (1, Series::Contingent)].map(|(index, series)| {
                line(series.name(), Some(series), &|point| {
                    Some(policies(point)?[index])
                })
            });
        if self == Self::Ratio {
            for (spot, base) in contingent.spots.iter_mut().zip(&announced.spots) {
                let both = spot.amount.as_ref().zip(base.amount.as_ref());
                spot.amount = both.and_then(|(profit, base)| profit.checked_div(base));
            }
            return vec![contingent];
        }

        // A lease is drawn only where it would not hide behind preannounced pricing. A rent is no price.
        let lease = line("Leasing", None, &|point| {
            policies(point).and(point.lease.as_ref())
        });
        let differs = (lease.spots.iter().zip(&announced.spots))
            .any(|(leased, sold)| leased.amount.is_some() && leased.amount != sold.amount);
        let lease = (differs && self != Self::FirstPrice).then_some(lease);
        [announced, contingent].into_iter().chain(lease).collect()
    }
}

/// One figure in one model, at the planned `values`. Only the game itself has `bands`.
pub fn chart(
    plotted: &Plotted,
    across: &str,
    values: &[Number],
    run: &Run,
    policies: Policies,
    bands: Option<&Run>,
) -> Drawing {
    let end = |value: Option<&Number>| value.map_or(0.0, Number::to_f64);
    let even = ("The same profit".to_owned(), Ink::Announced, Number::ONE);
    let chart = Lines {
        across: across.to_owned(),
        upward: plotted.name().to_owned(),
        zoomed: true,
        range: (end(values.first()), end(values.last())),
        whole: values.iter().all(|value| value.to_i64().is_some()),
        lines: plotted.lines(run, policies),
        band: (bands.into_iter().flat_map(Run::bands))
            .map(|range| plotted.ends(range?.extent.as_ref()?))
            .collect(),
        levels: Vec::from_iter((*plotted == Plotted::Ratio).then_some(even)),
        may_jump: !is_smooth(run),
        pickable: true,
    };
    let mut letters = across.chars();
    let variable: String = (letters.next().into_iter())
        .flat_map(char::to_lowercase)
        .chain(letters)
        .collect();
    let model = bands.map_or(", among price takers", |_| "");
    lines::drawing(
        &format!("{} against {variable}{model}", plotted.name()),
        chart,
    )
}
