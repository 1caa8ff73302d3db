//! What the retailer earns from one state on, against the price that it posts there.

use stockpile::Number;

use super::{Align, Area, Axis, Data, Drawing, Figure, Handle, Ink, Pen, Series, Tint};
use crate::words::{self, money};
use crate::worker::turns::{Segment, Turn};

pub struct Curve {
    pub turn: Turn,
    /// `Revenue` or `Profit`.
    pub earnings: &'static str,
    /// The segment whose top is in focus, in place of the turn's own price.
    pub focus: Option<usize>,
    /// Only the segments from this one up are drawn in full.
    pub revealed_from: usize,
}

/// `10 to 14`.
pub fn range_text(segment: &Segment) -> String {
    match &segment.to {
        Some(to) if *to == segment.from => format!("exactly {}", money(to)),
        Some(to) => format!("{} to {}", money(&segment.from), money(to)),
        None => format!("above {}", money(&segment.from)),
    }
}

pub fn drawing(curve: Curve) -> Drawing {
    let (price, profit) = &curve.turn.best;
    let title = format!(
        "{} against the price in period {}",
        curve.earnings,
        curve.turn.period + 1
    );
    let summary = format!(
        "{title}. The best price is {}, which earns {}.",
        words::price(price.as_ref()),
        money(profit)
    );
    Drawing::new(title, summary, curve, draw, data)
}

fn data(Curve { turn, earnings, .. }: &Curve) -> Data {
    let row = |segment: &Segment| {
        let figures = [
            segment.units.to_string(),
            segment.at(Some(&segment.from)).to_plain(),
            segment.at(segment.to.as_ref()).to_plain(),
        ];
        [range_text(segment)]
            .into_iter()
            .chain(figures.map(|text| {
                if segment.moves.is_some() {
                    text
                } else {
                    "no pure reply".to_owned()
                }
            }))
            .collect()
    };
    let header = vec![
        "Prices".to_owned(),
        "Units sold".to_owned(),
        format!("{earnings} at the bottom"),
        "At the top".to_owned(),
    ];
    [header]
        .into_iter()
        .chain(turn.segments.iter().map(row))
        .collect()
}

fn draw(
    Curve {
        turn,
        earnings,
        focus,
        revealed_from,
    }: &Curve,
    figure: &mut Figure,
) {
    let ends = turn
        .segments
        .iter()
        .map(|segment| &segment.from)
        .chain(&turn.price);
    let answered = || {
        turn.segments
            .iter()
            .filter(|segment| segment.moves.is_some())
    };
    let low = answered()
        .map(|segment| segment.at(Some(&segment.from)).to_f64())
        .fold(turn.profit.to_f64().min(0.0), f64::min);
    let high = turn.best.1.to_f64().max(turn.profit.to_f64());
    let upward = Axis::new(
        format!("{earnings} from here on"),
        low,
        high + 0.15 * (high - low),
    );
    let plot = figure.plot(
        figure.area,
        Axis::from_zero("Posted price", ends.map(|price| 1.06 * price.to_f64())),
        upward,
    );
    let x = |price: Option<&Number>| price.map_or(plot.area.right, |price| plot.x(price.to_f64()));
    let top_of = |segment: &Segment| {
        (
            x(segment.to.as_ref()),
            plot.y(segment.at(segment.to.as_ref()).to_f64()),
        )
    };

    let marked = match focus.and_then(|index| turn.segments.get(index)) {
        Some(segment) => Some((top_of(segment), segment.at(segment.to.as_ref()))),
        None => (!turn.moves.is_empty()).then(|| {
            (
                (x(turn.price.as_ref()), plot.y(turn.profit.to_f64())),
                turn.profit.clone(),
            )
        }),
    };
    if let Some((at, profit)) = &marked {
        figure.line(
            [*at, (at.0, plot.area.bottom)],
            Pen::dashed(Ink::Muted, 1.0),
        );
        figure.ring(*at, 8.0, Ink::Text);
        figure.name(
            vec![(at.0, at.1 - 0.3 * figure.em)],
            money(profit),
            Ink::Text,
        );
    }
    for (index, segment) in turn.segments.iter().enumerate() {
        let (start, end) = (
            (
                x(Some(&segment.from)),
                plot.y(segment.at(Some(&segment.from)).to_f64()),
            ),
            top_of(segment),
        );
        if segment.moves.is_none() {
            figure.fill(
                Area {
                    left: start.0,
                    right: end.0,
                    ..plot.area
                },
                Tint(Ink::Faint, 0.3),
            );
            figure.label(
                ((start.0 + end.0) / 2.0, plot.area.bottom - 0.5 * figure.em),
                "no pure reply",
                Ink::Muted,
            );
            continue;
        }
        let revealed = index >= *revealed_from;
        figure.line(
            [start, end],
            Pen::solid(Tint(Ink::Contingent, if revealed { 1.0 } else { 0.2 }), 2.2),
        );
        if segment.to.is_none() {
            figure.text(
                (end.0, end.1 + 0.9 * figure.em),
                "no sale",
                Ink::Muted,
                Align::Right,
            );
        } else if revealed && segment.to.as_ref() != Some(&segment.from)
            || marked.as_ref().is_some_and(|marked| marked.0 == end)
        {
            figure.marker(end, Series::Contingent);
            if turn.segments.len() <= 12 && marked.as_ref().is_none_or(|marked| marked.0 != end) {
                figure.label(
                    end,
                    money(&segment.at(segment.to.as_ref())),
                    Ink::Contingent,
                );
            }
            figure.handles.push(Handle {
                id: index,
                at: end,
                tip: format!("Post {}", words::price(segment.to.as_ref())),
                value: None,
            });
        }
    }
}
