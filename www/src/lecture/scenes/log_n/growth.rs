//! The ratio of the two revenues, against n.

use std::rc::Rc;

use stockpile_jobs::log_n::{BLOCKS, Construction};

use crate::charts::{Axis, Data, Drawing, Figure, Ink, Series};
use crate::words::{self, money};

struct Growth {
    all: Vec<Rc<Construction>>,
    /// The largest n that is drawn.
    blocks: usize,
}

pub fn drawing(all: Vec<Rc<Construction>>, blocks: usize) -> Drawing {
    let last = all.iter().find(|each| each.blocks == blocks);
    let ratio =
        last.map(|each| format!(" At n = {blocks} it is {}.", words::tenths(&each.ratio())));
    let summary = format!(
        "The ratio of the two revenues grows in step with n.{}",
        ratio.unwrap_or_default()
    );
    Drawing::new("The gap", summary, Growth { all, blocks }, draw, data)
}

fn data(growth: &Growth) -> Data {
    let row = |each: &Rc<Construction>| vec![each.blocks.to_string(), money(&each.ratio())];
    [vec!["n".to_owned(), "Ratio".to_owned()]]
        .into_iter()
        .chain(growth.all.iter().map(row))
        .collect()
}

fn draw(Growth { all, blocks }: &Growth, figure: &mut Figure) {
    let across = Axis::new(
        "Blocks n",
        *BLOCKS.start() as f64 - 0.6,
        *BLOCKS.end() as f64 + 0.6,
    )
    .whole();
    let plot = figure.plot(
        figure.area,
        across,
        Axis::from_zero(
            "Ratio of revenues",
            all.iter().map(|each| 1.08 * each.ratio().to_f64()),
        ),
    );
    let shown: Vec<_> = all.iter().filter(|each| each.blocks <= *blocks).collect();
    let points: Vec<_> = shown
        .iter()
        .map(|each| plot.at(each.blocks as f64, each.ratio().to_f64()))
        .collect();
    figure.line(points.clone(), Series::Contingent.pen());
    points
        .iter()
        .for_each(|&at| figure.dot(at, 3.0, Ink::Contingent));
    if let Some((last, &at)) = shown.last().zip(points.last()) {
        figure.name(vec![at], words::tenths(&last.ratio()), Ink::Contingent);
    }
}
