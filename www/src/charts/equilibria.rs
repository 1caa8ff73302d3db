//! Every pure equilibrium as a set: what the retailer earns across, and what the buyers gain up.

use stockpile::Number;

use super::{Axis, Data, Drawing, Figure, Handle, Ink, Pen, Series, Swatch, Tint};
use crate::words::{self, money};

/// What the two sides get in one play.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Payoffs {
    pub profit: Number,
    pub surplus: Number,
}

pub struct Set {
    /// `Revenue` or `Profit`.
    pub earnings: &'static str,
    /// The straight parts of the set, each by its two ends.
    pub stretches: Vec<[Payoffs; 2]>,
    /// The points that can be picked. Each is a handle.
    pub picks: Vec<Payoffs>,
    pub picked: Option<Payoffs>,
    /// The outcomes in the table of results.
    pub marks: Vec<(Series, Payoffs)>,
    /// The name of the contingent one.
    pub shown: &'static str,
}

pub fn drawing(set: Set) -> Drawing {
    let profits = || set.stretches.iter().flatten().map(|end| &end.profit);
    let span = (profits().min().zip(profits().max())).map(|(least, most)| words::span(least, most));
    let summary = format!(
        "Every pure equilibrium. {}: {}. Along each stretch, the buyers lose what the retailer gains.",
        set.earnings,
        span.unwrap_or_default()
    );
    Drawing::new("Every pure equilibrium", summary, set, draw, data)
}

fn data(set: &Set) -> Data {
    let header = [
        "Stretch",
        &format!("{} from", set.earnings),
        "To",
        "Buyer surplus from",
        "To",
    ];
    let row = |(count, [from, to]): (usize, &[Payoffs; 2])| {
        let ends = [&from.profit, &to.profit, &from.surplus, &to.surplus].map(Number::to_plain);
        [count.to_string()].into_iter().chain(ends).collect()
    };
    [header.map(str::to_owned).into()]
        .into_iter()
        .chain((1..).zip(&set.stretches).map(row))
        .collect()
}

fn axis(set: &Set, title: &str, amount: fn(&Payoffs) -> &Number) -> Axis {
    let all = set
        .stretches
        .iter()
        .flatten()
        .chain(set.marks.iter().map(|mark| &mark.1));
    let amounts = all.map(|payoffs| amount(payoffs).to_f64());
    let (low, high) = amounts.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), at| {
        (low.min(at), high.max(at))
    });
    let margin = [0.15 * (high - low), 0.05 * high.abs(), 1.0]
        .into_iter()
        .find(|&margin| margin > 0.0);
    Axis::new(
        title,
        low - margin.unwrap_or(1.0),
        high + margin.unwrap_or(1.0),
    )
}

fn draw(set: &Set, figure: &mut Figure) {
    let across = axis(set, set.earnings, |payoffs| &payoffs.profit);
    let band = Pen::solid(Tint(Ink::Faint, 0.45), 9.0);
    let name = |series: Series| {
        if series == Series::Announced {
            series.name()
        } else {
            set.shown
        }
    };
    let mut key = vec![("Pure equilibria", Swatch::Line(band))];
    key.extend(
        set.marks
            .iter()
            .map(|&(series, _)| (name(series), Swatch::Marker(series))),
    );
    key.extend(
        set.picked
            .as_ref()
            .map(|_| ("Picked", Swatch::Ring(7.0, Ink::Text.into()))),
    );
    let body = figure.key(&key);
    let plot = figure.plot(
        body,
        across,
        axis(set, "Buyer surplus", |payoffs| &payoffs.surplus),
    );
    let at = |payoffs: &Payoffs| plot.at(payoffs.profit.to_f64(), payoffs.surplus.to_f64());

    for ends in set.stretches.iter().map(|ends| ends.each_ref().map(at)) {
        figure.line(ends, band);
        ends.into_iter()
            .for_each(|end| figure.dot(end, 4.5, Tint(Ink::Faint, 0.45)));
    }
    for (index, pick) in set.picks.iter().enumerate() {
        figure.dot(at(pick), 2.0, Ink::Muted);
        let tip = format!(
            "{} {}\nBuyer surplus {}",
            set.earnings,
            money(&pick.profit),
            money(&pick.surplus)
        );
        figure.handles.push(Handle::new(index, at(pick), tip));
    }
    for (series, payoffs) in &set.marks {
        let place = at(payoffs);
        if *series == Series::Announced {
            let upright = [(place.0, plot.area.top), (place.0, plot.area.bottom)];
            figure.line(upright, Pen::dashed(Tint(Ink::Announced, 0.6), 1.0));
            figure.marker(place, *series);
        } else {
            figure.dot(place, 5.2, series.ink());
        }
    }
    if let Some(picked) = &set.picked {
        figure.circle(at(picked), 9.0, Pen::solid(Ink::Text, 1.6));
    }
}
