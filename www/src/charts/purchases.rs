//! Who buys when: a line for each buyer, with an arrow from each purchase to its later use, or a bar
//! for the time that she owns a durable unit.

use std::collections::VecDeque;
use std::rc::Rc;

use stockpile::{Game, Good, Outcome, Schedule};

use super::text::shorten;
use super::{Align, Area, Axis, Data, Drawing, Figure, Ink, Pen, Plot, Series, Swatch, Tint};
use crate::words::{self, Sentence};

pub const MAX_LINES: usize = 40;
pub const MAX_PERIODS: usize = 60;
/// The radii of a purchase and of a use, in hairlines, where there is room.
const BUYS: f64 = 3.2;
const USES: f64 = 6.0;

struct Purchases {
    game: Rc<Game>,
    panels: Vec<(&'static str, Ink, Vec<Schedule>)>,
    /// The sentence whose buyer stands out.
    lit: Sentence,
}

pub fn drawing(
    game: &Rc<Game>,
    outcomes: &[(Series, &Outcome)],
    lit: Option<&Sentence>,
) -> Drawing {
    let plays: Vec<_> = outcomes
        .iter()
        .map(|&(series, outcome)| (series.name(), series.ink(), outcome))
        .collect();
    of_plays(game, &plays, lit)
}

/// Like [`drawing`], for plays with names and colours of their own.
pub fn of_plays(
    game: &Rc<Game>,
    plays: &[(&'static str, Ink, &Outcome)],
    lit: Option<&Sentence>,
) -> Drawing {
    let describe = |(title, _, outcome): &(&str, Ink, &Outcome)| {
        let storing = outcome
            .buyers
            .iter()
            .filter(|buyer| buyer.moves.iter().any(|entry| entry.1.stock > 0));
        let names = words::listed(storing.map(|buyer| name(game, buyer)));
        let sales = words::listed(outcome.sales.iter().map(u64::to_string));
        if game.good() == Good::Durable {
            return format!("{title}: the periods sell {sales} units. ");
        }
        let who = if names.is_empty() { "nobody" } else { &names };
        format!("{title}: the periods sell {sales} units. Who stores: {who}. ")
    };
    let panel = |&(title, ink, outcome): &(_, _, &Outcome)| {
        (
            title,
            ink,
            outcome.buyers.iter().take(MAX_LINES).cloned().collect(),
        )
    };
    let source = Purchases {
        game: game.clone(),
        panels: plays.iter().map(panel).collect(),
        lit: lit.cloned().unwrap_or_default(),
    };
    Drawing::new(
        "Who buys when",
        plays.iter().map(describe).collect(),
        source,
        draw,
        data,
    )
}

fn name(game: &Game, buyer: &Schedule) -> String {
    match buyer.count {
        1 => game.buyer_label(buyer.row),
        count => format!("{} ×{}", game.buyer_label(buyer.row), words::grouped(count)),
    }
}

fn data(Purchases { game, panels, .. }: &Purchases) -> Data {
    let periods = || 0..game.periods().min(MAX_PERIODS);
    let header = ["Buyer", "Surplus of each"]
        .map(String::from)
        .into_iter()
        .chain(periods().map(|period| game.period_label(period)));
    let mut rows = vec![header.collect()];
    for (title, _, buyers) in panels {
        rows.extend(buyers.iter().map(|buyer| {
            let who = format!("{}, {}", name(game, buyer), title.to_lowercase());
            let moves = periods().map(|period| words::action(game.good(), buyer.at(period)));
            [who, buyer.surplus.to_plain()]
                .into_iter()
                .chain(moves)
                .collect()
        }));
    }
    rows
}

/// Each pair of a period of purchase and a later one of use. The oldest unit is used first.
fn carried(buyer: &Schedule) -> Vec<(usize, usize)> {
    let (mut held, mut pairs) = (VecDeque::new(), Vec::new());
    for &(period, step) in &buyer.moves {
        held.extend(std::iter::repeat_n(period, step.bought as usize));
        let used = held.drain(..held.len().min(step.used as usize));
        pairs.extend(
            used.filter(|&bought| bought < period)
                .map(|bought| (bought, period)),
        );
    }
    pairs.dedup();
    pairs
}

fn draw_line(figure: &mut Figure, plot: &Plot, height: f64, buyer: &Schedule, ink: Ink) {
    let em = figure.em;
    let [slot, spacing] = [plot.x(1.0) - plot.x(0.0), plot.y(0.0) - plot.y(1.0)];
    let scale = (slot.min(spacing) / (1.8 * em)).min(1.0);
    let at = |period: usize| plot.at(period as f64 + 1.0, height);
    let gap = (USES + 1.0) * scale * figure.hairline();

    for (bought, used) in carried(buyer)
        .into_iter()
        .filter(|pair| pair.1 < MAX_PERIODS)
    {
        let (from, to) = (at(bought), at(used));
        let rise = (0.15 * (to.0 - from.0)).min(0.42 * spacing).min(1.2 * em);
        figure.arrow(from, (to.0 - 0.9 * gap, to.1 - 0.4 * gap), rise, ink);
    }
    for &(period, step) in buyer.moves.iter().filter(|entry| entry.0 < MAX_PERIODS) {
        let (x, y) = at(period);
        if step.bought > 0 {
            figure.dot((x, y), BUYS * scale, ink);
        }
        if step.used > 0 {
            figure.circle((x, y), USES * scale, Pen::solid(ink, 1.4 * scale));
        }
        // Rings and arrows do not show how many units there are, once she uses several.
        let count = match (step.bought, step.used) {
            (0, 2..) => format!("uses {}", step.used),
            (2.., _) | (_, 2..) => format!("buys {}", step.bought),
            _ => continue,
        };
        if spacing > 2.7 * em && slot > figure.measure(&count) {
            figure.text((x, y + gap + 0.55 * em), count, ink, Align::Centre);
        } else if step.bought > 1 && spacing > 1.6 * em && slot > 3.5 * em {
            figure.text(
                (x - gap, y + 0.4 * em),
                format!("×{}", step.bought),
                ink,
                Align::Right,
            );
        }
    }
}

fn draw_ownership(figure: &mut Figure, plot: &Plot, height: f64, buyer: &Schedule, ink: Ink) {
    let owned = || {
        buyer
            .moves
            .iter()
            .map(|entry| entry.0)
            .take_while(|&period| period < MAX_PERIODS)
    };
    let Some((first, last)) = owned().next().zip(owned().last()) else {
        return;
    };
    let (start, end) = (
        plot.at(first as f64 + 1.0, height),
        plot.x(last as f64 + 1.4),
    );
    let half = (0.3 * (plot.y(0.0) - plot.y(1.0))).min(0.4 * figure.em);
    figure.fill(
        Area::between((start.0, start.1 - half), (end, start.1 + half)),
        Tint(ink, 0.3),
    );
    figure.dot(start, 1.1 * half / figure.hairline(), ink);
}

fn draw(Purchases { game, panels, lit }: &Purchases, figure: &mut Figure) {
    let em = figure.em;
    let samples = |sample: fn(Ink) -> Swatch| panels.iter().map(|panel| sample(panel.1)).collect();
    let is_durable = game.good() == Good::Durable;
    let mut key = vec![("Buys", samples(|ink| Swatch::Dot(BUYS, ink.into())))];
    if is_durable {
        key.push(("Owns", samples(|ink| Swatch::Fill(Tint(ink, 0.3)))));
    } else {
        key.extend([
            ("Uses", samples(|ink| Swatch::Ring(USES, ink.into()))),
            ("Stores", samples(Swatch::Arrow)),
        ]);
    }
    let mut body = figure.key_of_many(key);
    let draw_buyer = if is_durable {
        draw_ownership
    } else {
        draw_line
    };
    // Only the last panel has a title under it.
    let title_height = 1.3 * em;
    body.bottom -= title_height;
    for (index, (title, ink, buyers)) in panels.iter().enumerate() {
        let mut frame = body.band(index, panels.len());
        let mut across =
            Axis::periods(game).within(0.5, game.periods().min(MAX_PERIODS) as f64 + 0.5);
        if index + 1 == panels.len() {
            frame.bottom += title_height;
        } else {
            across = across.titled("");
        }
        let heights = || (1..=buyers.len()).rev().map(|line| line as f64).zip(buyers);
        let room = (0.3 * frame.width()).min(10.0 * em);
        let names =
            heights().map(|(height, buyer)| (height, shorten(&name(game, buyer), em, room)));
        let lines = Axis::new("", 0.25, buyers.len() as f64 + 0.35).ticked(names.collect());
        let plot = figure.plot(frame, across, lines);
        figure.heading(
            (frame.left, frame.top + 0.8 * em),
            *title,
            *ink,
            Align::Left,
        );

        for (height, buyer) in heights() {
            if lit.row == Some(buyer.row) {
                let band = Area {
                    top: plot.y(height + 0.45),
                    bottom: plot.y(height - 0.45),
                    ..plot.area
                };
                figure.fill(band, Tint(Ink::Faint, 0.25));
            }
            draw_buyer(figure, &plot, height, buyer, *ink);
        }
    }
}

#[cfg(test)]
mod tests {
    use stockpile::preannounced::best_reply;

    #[test]
    fn each_stored_unit_runs_from_its_purchase_to_its_use() {
        let game = stockpile::Game::builder(stockpile::Market::Multi, 5)
            .row([9, 0, 9, 9, 9])
            .build()
            .unwrap();
        let prices = [2, 8, 8, 1, 8].map(|price| Some(price.into()));
        assert_eq!(
            super::carried(&best_reply(&game, &prices).unwrap().buyers[0]),
            [(0, 2), (3, 4)]
        );
    }
}
