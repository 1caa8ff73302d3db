//! What the retailer earns from one state on, against the price that it posts there.

use std::rc::Rc;

use stockpile::{Game, Number};

use super::{
    Align, Area, Axis, Data, Drawing, Figure, Handle, Ink, Pen, Plot, Point, Series, Tint,
};
use crate::words::earnings;
use crate::words::{self, apart, money};
use stockpile_jobs::turns::{Earning, Mixing, Segment, Turn};

const MAX_DOTS: usize = 40;

pub struct Curve {
    pub turn: Turn,
    pub game: Rc<Game>,
}

/// `10 to 14`.
pub fn range_text(segment: &Segment) -> String {
    match &segment.to {
        Some(to) if *to == segment.from => format!("exactly {}", words::typed(to)),
        Some(to) if !segment.holds_top => apart([&segment.from, to]).join(" to under "),
        Some(to) => words::span(&segment.from, to),
        None => format!("above {}", money(&segment.from)),
    }
}

/// What names a segment in a table. In a smooth market its figures are those of its top price alone.
pub fn heading(game: &Game, segment: &Segment) -> String {
    segment
        .to
        .as_ref()
        .filter(|_| game.is_smooth())
        .map_or_else(|| range_text(segment), money)
}

pub fn drawing(curve: Curve) -> Drawing {
    let Curve { game, turn, .. } = &curve;
    let title = format!(
        "{} against the price in {}",
        earnings(game),
        words::period(game, turn.period)
    );
    let price = words::price(turn.best.price.as_ref());
    let profit = money(&turn.best.profit);
    let summary = format!("{title}. The best price is {price}, which earns {profit}.");
    Drawing::new(title, summary, curve, draw, data)
}

fn data(Curve { turn, game, .. }: &Curve) -> Data {
    if game.is_smooth() {
        let row = |segment: &Segment| {
            vec![
                heading(game, segment),
                segment.units.to_plain(),
                segment.at_top.to_plain(),
            ]
        };
        let header = ["Price", "Units sold", earnings(game)]
            .map(String::from)
            .into();
        return [header]
            .into_iter()
            .chain(turn.segments.iter().map(row))
            .collect();
    }
    let row = |segment: &Segment| {
        let figures = [
            if segment.mixing.is_some() {
                "by chance".to_owned()
            } else {
                segment.units.to_plain()
            },
            segment.at_bottom.to_plain(),
            segment.at_top.to_plain(),
        ];
        [range_text(segment)]
            .into_iter()
            .chain(figures.map(|text| {
                if segment.has_reply() {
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
        format!("{} at the lowest price", earnings(game)),
        "At the highest".to_owned(),
    ];
    [header]
        .into_iter()
        .chain(turn.segments.iter().map(row))
        .collect()
}

fn axes(Curve { turn, game, .. }: &Curve) -> (Axis, Axis) {
    let ends = turn
        .segments
        .iter()
        .map(|segment| &segment.from)
        .chain(&turn.price);
    let across = Axis::from_zero("Posted price", ends.map(|price| 1.06 * price.to_f64()));

    let answered = turn.segments.iter().filter(|segment| segment.has_reply());
    let bottoms = answered.map(|segment| segment.at_bottom.to_f64());
    let low = bottoms.fold(turn.profit.to_f64().min(0.0), f64::min);
    let high = turn.best.profit.to_f64().max(turn.profit.to_f64());
    let title = format!("{} from here on", earnings(game));
    (across, Axis::new(title, low, high + 0.15 * (high - low)))
}

/// The point for a price, where no sale is at the right edge.
fn point(plot: &Plot, price: Option<&Number>, profit: &Number) -> Point {
    let x = price.map_or(plot.area.right, |price| plot.x(price.to_f64()));
    (x, plot.y(profit.to_f64()))
}

fn top_of(plot: &Plot, segment: &Segment) -> Point {
    point(plot, segment.to.as_ref(), &segment.at_top)
}

fn draw_segment(figure: &mut Figure, plot: &Plot, segment: &Segment) {
    let start = point(plot, Some(&segment.from), &segment.at_bottom);
    let end = top_of(plot, segment);
    let gap = Area {
        left: start.0,
        right: end.0,
        ..plot.area
    };
    if !segment.has_reply() {
        figure.fill(gap, Tint(Ink::Faint, 0.3));
        let foot = (gap.centre().0, gap.bottom - 0.5 * figure.em);
        return figure.label(foot, "no pure reply", Ink::Muted);
    }
    let mut line = vec![start];
    if let Some(mixing) = &segment.mixing {
        figure.fill(gap, Tint(Ink::Contingent, 0.1));
        let at = |earning: &Earning| point(plot, Some(&earning.price), &earning.profit);
        line.extend(mixing.curve.iter().map(at));
    }
    line.push(end);
    figure.line(line, Pen::solid(Ink::Contingent, 2.2));
    if segment.to.is_none() {
        figure.text(
            (end.0, end.1 - 0.9 * figure.em),
            "no sale",
            Ink::Muted,
            Align::Right,
        );
    }
}

/// Names the widest stretch in which buyers mix, and gives each a price to try.
fn mark_mixing(figure: &mut Figure, plot: &Plot, turn: &Turn) {
    let mut widest: Option<(f64, f64)> = None;
    for (index, segment) in turn.segments.iter().enumerate() {
        let Some(Mixing { inside, .. }) = &segment.mixing else {
            continue;
        };
        let tip = format!(
            "Try {}: expects {}",
            money(&inside.price),
            money(&inside.profit)
        );
        figure.handles.push(Handle::new(
            index,
            point(plot, Some(&inside.price), &inside.profit),
            tip,
        ));
        let (left, right) = (plot.x(segment.from.to_f64()), top_of(plot, segment).0);
        if widest.is_none_or(|(from, to)| right - left > to - from) {
            widest = Some((left, right));
        }
    }
    if let Some((left, right)) = widest {
        let foot = ((left + right) / 2.0, plot.area.bottom - 0.5 * figure.em);
        figure.label(foot, "buyers mix", Ink::Muted);
    }
}

fn draw(curve: &Curve, figure: &mut Figure) {
    let turn = &curve.turn;
    let (across, upward) = axes(curve);
    let plot = figure.plot(figure.area, across, upward);

    let mut labelled = Vec::new();
    if turn.is_answered() {
        let at = point(&plot, turn.price.as_ref(), &turn.profit);
        figure.line([at, (at.0, plot.area.bottom)], Pen::dashed(Ink::Muted, 1.0));
        figure.ring(at, 8.0, Ink::Text);
        figure.name(
            vec![(at.0, at.1 - 0.3 * figure.em)],
            money(&turn.profit),
            Ink::Text,
        );
        labelled.push(at);
    }
    for segment in &turn.segments {
        draw_segment(figure, &plot, segment);
    }

    mark_mixing(figure, &plot, turn);

    // A filled dot is what that very price earns. A hollow one is only approached, and lies under.
    let mut tops: Vec<_> = turn.segments.iter().enumerate().collect();
    let mixes = |index: usize| {
        turn.segments
            .get(index)
            .is_some_and(|segment| segment.mixing.is_some())
    };
    tops.retain(|&(index, segment)| {
        segment.has_reply() && segment.to.is_some() && !(mixes(index) && mixes(index + 1))
    });
    tiny_sort::stable::sort_by_key(&mut tops, |(_, segment)| segment.holds_top);
    for (index, segment) in tops {
        let (at, earned) = (top_of(&plot, segment), money(&segment.at_top));
        if segment.holds_top {
            // Among many ranges, dots would hide the curve.
            if (turn.segments.len() <= MAX_DOTS && !curve.game.is_smooth())
                || turn.best.includes(&segment.to)
            {
                figure.marker(at, Series::Contingent);
            }
            let tip = format!("Post {}: earns {earned}", words::price(segment.to.as_ref()));
            figure
                .handles
                .extend(segment.moves.as_ref().map(|_| Handle::new(index, at, tip)));
        } else if turn.segments.len() <= MAX_DOTS {
            figure.ring(at, 4.0, Ink::Contingent);
        }
        if turn.segments.len() <= 7 && !labelled.contains(&at) {
            figure.label(at, earned, Ink::Contingent);
            labelled.push(at);
        }
    }
}
