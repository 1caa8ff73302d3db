//! The demand lines of a smooth market, as they were given.

use stockpile::{DemandLine, Game, Number};

use super::{Axis, Data, Drawing, Figure, Handle, Ink, Pen, Tint};
use crate::{equation, words};

/// With more different lines than this, none is named or dragged.
const MAX_NAMED: usize = 4;

/// An end of a line.
#[derive(Clone, Copy)]
pub enum End {
    Highest,
    Buyers,
}

impl End {
    /// The period and the end that a handle stands for.
    pub fn of_handle(id: usize) -> (usize, Self) {
        (id / 2, [Self::Highest, Self::Buyers][id % 2])
    }
}

struct Lines {
    /// Each line that differs from the one before, with its period.
    changes: Vec<(usize, DemandLine)>,
    is_draggable: bool,
}

pub fn drawing(game: &Game, is_draggable: bool) -> Drawing {
    let mut changes: Vec<_> = game.given_lines().into_iter().enumerate().collect();
    changes.dedup_by(|next, kept| next.1 == kept.1);
    let each = changes
        .iter()
        .map(|(period, line)| format!("from period {}, {}", period + 1, equation::write(line)));
    let summary = format!("Demand: {}.", words::listed(each));
    let is_draggable = is_draggable && changes.len() <= MAX_NAMED;
    let title = if is_draggable {
        "Demand: drag an end"
    } else {
        "Demand"
    };
    Drawing::new(
        title,
        summary,
        Lines {
            changes,
            is_draggable,
        },
        draw,
        data,
    )
}

fn data(lines: &Lines) -> Data {
    let row = |(period, line): &(usize, DemandLine)| {
        [
            &Number::from(period + 1),
            &line.highest,
            &line.lowest,
            &line.buyers,
        ]
        .map(Number::to_plain)
        .into()
    };
    let header = ["From period", "Highest value", "Lowest value", "Buyers"]
        .map(String::from)
        .into();
    [header]
        .into_iter()
        .chain(lines.changes.iter().map(row))
        .collect()
}

fn draw(
    Lines {
        changes,
        is_draggable,
    }: &Lines,
    figure: &mut Figure,
) {
    let all =
        |pick: fn(&DemandLine) -> &Number| changes.iter().map(move |(_, line)| pick(line).to_f64());
    let plot = figure.plot(
        figure.area,
        Axis::from_zero("Quantity", all(|line| &line.buyers)),
        Axis::from_zero("Price", all(|line| &line.highest)),
    );
    for (period, line) in changes {
        let [highest, lowest, buyers] =
            [&line.highest, &line.lowest, &line.buyers].map(Number::to_f64);
        let ends = [plot.at(0.0, highest), plot.at(buyers, lowest)];
        let tint = Tint(
            Ink::Text,
            if changes.len() <= MAX_NAMED { 1.0 } else { 0.3 },
        );
        for run in plot
            .area
            .widened(1.0)
            .clip(&[ends[0], ends[1], plot.at(buyers, 0.0)])
        {
            figure.line(run, Pen::solid(tint, 1.8));
        }
        if (2..=MAX_NAMED).contains(&changes.len()) {
            figure.tag(
                plot.at(buyers / 2.0, (highest + lowest) / 2.0),
                format!("t={}", period + 1),
                Ink::Muted,
            );
        }
        for (side, (at, value)) in ends
            .into_iter()
            .zip([&line.highest, &line.buyers])
            .enumerate()
            .filter(|_| *is_draggable)
        {
            figure.ring(at, 4.5, Ink::Text);
            let tip = ["Drag up or down", "Drag left or right"][side];
            figure.handles.push(Handle {
                value: Some(value.clone()),
                is_across: side == 1,
                ..Handle::new(2 * period + side, at, tip)
            });
        }
    }
}
