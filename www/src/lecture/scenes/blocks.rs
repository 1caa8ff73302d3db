//! The figures of the log N scene.
//!
//! At n = 10 one block is 512 times as wide as another, so no linear scale can show them. Both figures
//! raise widths and heights to one power, which keeps all blocks in view and their areas equal. Each
//! block is filled by the share of its value that is paid, so that filled area is revenue.

use std::rc::Rc;

use stockpile::Number;

use crate::charts::{
    Align, Area, Axis, Data, Drawing, Figure, Ink, Pen, Plot, Series, Tint, anchors,
};
use crate::words::{self, money};
use stockpile_jobs::log_n::{BLOCKS, Construction};

/// How many blocks a linear scale can show at once.
const IN_VIEW: usize = 4;

pub struct Run {
    pub construction: Rc<Construction>,
    /// The periods played; between whole numbers, one is under way.
    pub played: f64,
    /// The revenue that the counter shows.
    pub revenue: Number,
}

/// Draws the tiles, and returns the area above them.
fn tiles(figure: &mut Figure, run: &Run, ink: Ink) -> Area {
    let (em, count) = (figure.em, run.construction.blocks.len());
    let filled = (&run.revenue / run.construction.block_value()).to_f64();
    let row = Area {
        left: 1.0,
        top: figure.area.bottom - 1.5 * em,
        right: figure.area.right - 1.0,
        bottom: figure.area.bottom - 1.0,
    };
    figure.text(
        (0.0, row.top - 0.8 * em),
        format!(
            "Revenue; a tile is {}",
            money(&run.construction.block_value())
        ),
        Ink::Muted,
        Align::Left,
    );
    for tile in 0..count {
        let left = row.left + row.width() * tile as f64 / count as f64;
        let width = row.width() / count as f64 - 0.2 * em;
        figure.fill(
            Area {
                left,
                right: left + width,
                ..row
            },
            Tint(Ink::Faint, 0.25),
        );
        figure.fill(
            Area {
                left,
                right: left + width * (filled - tile as f64).clamp(0.0, 1.0),
                ..row
            },
            ink,
        );
    }
    Area {
        bottom: row.top - 2.5 * em,
        ..figure.area
    }
}

/// A block's outline, with a line between its buyers where they are wide enough to tell apart.
fn block(figure: &mut Figure, area: Area, buyers: f64, tint: Tint) {
    figure.fill(area, tint);
    let width = area.width() / buyers;
    if width > 0.35 * figure.em {
        for x in (1..buyers.ceil() as u32).map(|buyer| area.right - f64::from(buyer) * width) {
            figure.line(
                [(x, area.top), (x, area.bottom)],
                Pen::solid(Tint(Ink::Paper, 0.3), 1.0),
            );
        }
    }
    figure.outline(area, Pen::solid(Ink::Paper, 1.0));
}

/// The number of buyers before each block, and after the last.
fn starts(construction: &Construction) -> Vec<f64> {
    let ends = construction.blocks.iter().scan(0, |sum, block| {
        Some(std::mem::replace(sum, *sum + block.size) + block.size)
    });
    [0].into_iter()
        .chain(ends)
        .map(|buyers| buyers as f64)
        .collect()
}

/// Draws the tiles and the axes, and returns the plot with the place of each block.
fn frame(run: &Run, figure: &mut Figure, ink: Ink) -> (Plot, Vec<Area>) {
    let blocks = &run.construction.blocks;
    let power = ((IN_VIEW - 1) as f64 / (blocks.len() - 1) as f64).min(1.0);
    let mut edges = vec![0.0];
    for block in blocks {
        edges.push(edges[edges.len() - 1] + (block.size as f64).powf(power));
    }
    let heights: Vec<f64> = blocks
        .iter()
        .map(|block| block.value.to_f64().powf(power))
        .collect();

    let title = if power < 1.0 {
        "Value, compressed; areas are true"
    } else {
        "Value"
    };
    let values = heights.iter().zip(blocks).rev();
    let upward = Axis::from_zero(title, heights.iter().map(|height| 1.05 * height)).ticked(
        values
            .map(|(&height, block)| (height, money(&block.value)))
            .collect(),
    );
    let buyers = edges.iter().zip(starts(&run.construction));
    let across = Axis::new("Buyers, in period order", 0.0, edges[blocks.len()]).ticked(
        buyers
            .map(|(&edge, buyers)| (edge, words::grouped(buyers as u64)))
            .collect(),
    );
    let above = tiles(figure, run, ink);
    let plot = figure.plot(above, across, upward);
    let places = edges.windows(2).zip(heights);
    let places = places
        .map(|(sides, height)| plot.bar(sides[0], sides[1], height))
        .collect();
    (plot, places)
}

fn draw_fixed(run: &Run, figure: &mut Figure) {
    let blocks = &run.construction.blocks;
    let (plot, places) = frame(run, figure, Ink::Announced);
    for (entry, &area) in blocks.iter().zip(&places) {
        block(figure, area, entry.size as f64, Tint(Ink::Faint, 0.55));
    }
    if run.played == 0.0 {
        let is_named =
            |&index: &usize| blocks.len() <= IN_VIEW || index == 0 || index + 1 == blocks.len();
        for index in (0..blocks.len()).filter(is_named) {
            let text = format!(
                "{} × {}",
                words::grouped(blocks[index].size),
                money(&blocks[index].value)
            );
            let Area {
                left, right, top, ..
            } = places[index];
            let em = figure.em;
            let x = (right - 0.2 * em).max(left.min(plot.area.left) + figure.measure(&text));
            figure.text((x, top - 0.7 * em), text, Ink::Text, Align::Right);
        }
    }
    if run.played < 1.0 {
        return;
    }

    // The price is at this block, counted from the lowest; in between, it is on its way down.
    let level = (blocks.len() as f64 - run.played).max(0.0);
    let paid = |index: usize| {
        let area = places[index];
        Area {
            top: area.bottom - area.height() * (level - index as f64).exp2(),
            ..area
        }
    };
    let first = (level - 1e-6).ceil().max(0.0) as usize;
    for index in first..blocks.len() {
        figure.fill(paid(index), Tint(Ink::Announced, 0.8));
    }
    let Area { right, top, .. } = paid(first);
    figure.line(
        [(plot.area.left, top), (right, top)],
        Series::Announced.pen(),
    );
    // On a compressed scale the top of what is paid is not level, so it must not pass for the price.
    let what = if blocks.len() > IN_VIEW {
        "paid at price"
    } else {
        "price"
    };
    let text = format!("{what} {}", money(&blocks[level.round() as usize].value));
    let (x, em) = (plot.area.left + 0.3 * figure.em, figure.em);
    let under = places
        .iter()
        .filter(|area| area.left < x + 1.2 * figure.measure(&text));
    let at = (x, under.map(|area| area.top).fold(top, f64::min) - 0.8 * em);
    figure.heading(at, text, Ink::Announced, Align::Left);
}

fn pacman(figure: &mut Figure, plot: &Plot, meal: Area) {
    let radius = 0.75 * figure.em;
    let centre = (
        (meal.left - 1.1 * radius).max(plot.area.left + radius),
        meal.top
            - if meal.left > plot.area.left + radius {
                0.0
            } else {
                1.2 * radius
            },
    );
    let rim = (4..=36)
        .map(|step| f64::from(step) * std::f64::consts::TAU / 40.0)
        .map(|angle| {
            (
                centre.0 + radius * angle.cos(),
                centre.1 + radius * angle.sin(),
            )
        });
    figure.shape([centre].into_iter().chain(rim).collect(), Ink::Contingent);
}

fn draw_pacman(run: &Run, figure: &mut Figure) {
    let Construction {
        blocks,
        pacman: played,
        ..
    } = &*run.construction;
    let (plot, places) = frame(run, figure, Ink::Contingent);

    let expired = (run.played.round() as usize)
        .checked_sub(1)
        .and_then(|round| played.rounds.get(round))
        .map_or(0, |round| round.expired);
    for (index, (entry, &area)) in blocks.iter().zip(&places).enumerate() {
        let eaten = (run.played - (blocks.len() - 1 - index) as f64).clamp(0.0, 1.0);
        let lost = Area {
            right: area.left + area.width() * expired as f64 / entry.size as f64,
            ..area
        };
        figure.fill(
            Area {
                bottom: area.top + area.height() * eaten,
                left: if index == 0 { lost.right } else { area.left },
                ..area
            },
            Ink::Contingent,
        );
        block(figure, area, entry.size as f64, Tint(Ink::Contingent, 0.2));
        if index == 0 && expired > 0 {
            figure.fill(
                Area {
                    right: lost.right.max(lost.left + 2.0 * figure.hairline()),
                    ..lost
                },
                Ink::Faint,
            );
            let tip = area.top - 2.2 * figure.em;
            figure.line(
                [
                    (lost.centre().0 + 1.0, area.top),
                    (lost.centre().0 + 1.0, tip),
                ],
                Pen::solid(Ink::Muted, 1.0),
            );
            figure.text(
                (area.left, tip - 0.7 * figure.em),
                format!("{expired} expired"),
                Ink::Muted,
                Align::Left,
            );
        }
        if eaten > 0.0 && run.played <= (blocks.len() - index) as f64 && index > 0 {
            pacman(figure, &plot, area);
        }
    }
}

pub fn fixed_price(run: Run, summary: String) -> Drawing {
    Drawing::new("Preannounced", summary, run, draw_fixed, |run| {
        let row = |block: &stockpile_jobs::log_n::Block| {
            vec![
                block.value.to_plain(),
                block.size.to_string(),
                block.fixed_revenue.to_plain(),
            ]
        };
        [["Value", "Buyers", "Revenue at that fixed price"]
            .map(String::from)
            .into()]
        .into_iter()
        .chain(run.construction.blocks.iter().map(row))
        .collect()
    })
}

pub fn pacman_run(run: Run, summary: String) -> Drawing {
    Drawing::new("Contingent", summary, run, draw_pacman, |run| {
        let rows = run
            .construction
            .pacman
            .rounds
            .iter()
            .zip(1_u64..)
            .map(|(round, period)| {
                vec![
                    period.to_string(),
                    round.price.to_plain(),
                    round.sales.to_string(),
                    round.expired.to_string(),
                    round.revenue.to_plain(),
                ]
            });
        [[
            "Period",
            "Price",
            "Sold",
            "Expired so far",
            "Revenue so far",
        ]
        .map(String::from)
        .into()]
        .into_iter()
        .chain(rows)
        .collect()
    })
}

struct Growth {
    all: Vec<Rc<Construction>>,
    blocks: usize,
}

fn draw_growth(Growth { all, blocks }: &Growth, figure: &mut Figure) {
    let across = Axis::new(
        "n, about log₂ N",
        *BLOCKS.start() as f64 - 0.6,
        *BLOCKS.end() as f64 + 0.6,
    )
    .whole();
    let plot = figure.plot(
        figure.area,
        across,
        Axis::from_zero(
            "Ratio of revenues",
            all.iter().map(|each| each.ratio(&each.bound).to_f64()),
        ),
    );
    let point = |each: &Construction, amount: &Number| {
        plot.at(each.blocks.len() as f64, each.ratio(amount).to_f64())
    };
    let shown: Vec<_> = all
        .iter()
        .filter(|each| each.blocks.len() <= *blocks)
        .collect();
    let (bounds, ratios): (Vec<_>, Vec<_>) = (
        all.iter().map(|each| point(each, &each.bound)).collect(),
        shown
            .iter()
            .map(|each| point(each, &each.pacman.revenue))
            .collect(),
    );
    figure.line(bounds.clone(), Pen::dashed(Ink::Muted, 1.5));
    figure.line(ratios.clone(), Series::Contingent.pen());
    ratios
        .iter()
        .for_each(|&at| figure.dot(at, 3.0, Ink::Contingent));
    if let Some((last, &at)) = shown.last().zip(ratios.last()) {
        figure.name(
            vec![at],
            words::tenths(&last.ratio(&last.pacman.revenue)),
            Ink::Contingent,
        );
    }
    figure.name(anchors(&bounds), "upper bound", Ink::Muted);
}

pub fn growth(all: Vec<Rc<Construction>>, blocks: usize) -> Drawing {
    let summary =
        "The ratio of the two revenues grows in step with n, under the harmonic bound.".to_owned();
    Drawing::new(
        "The gap",
        summary,
        Growth { all, blocks },
        draw_growth,
        |growth| -> Data {
            let rows = growth.all.iter().map(|each| {
                let amounts = [
                    &each.announced,
                    &each.pacman.revenue,
                    &each.ratio(&each.pacman.revenue),
                    &each.ratio(&each.bound),
                ]
                .map(money);
                [each.blocks.len().to_string(), words::grouped(each.buyers)]
                    .into_iter()
                    .chain(amounts)
                    .collect()
            });
            [["n", "N", "Preannounced", "Contingent", "Ratio", "Bound"]
                .map(String::from)
                .into()]
            .into_iter()
            .chain(rows)
            .collect()
        },
    )
}
