//! A few named amounts, side by side.

use stockpile::Number;

use super::text::wrap;
use super::{Align, Area, Data, Drawing, Figure, Ink, Pen};
use crate::words;

/// A bar without an amount keeps its place, empty.
pub type Bar = (String, Ink, Option<Number>);

struct Bars {
    title: String,
    bars: Vec<Bar>,
    /// The amount that fills the height, if more than the largest bar.
    scale: f64,
}

pub fn drawing(title: &str, bars: Vec<Bar>, scale: f64) -> Drawing {
    let amounts = words::listed(
        bars.iter()
            .filter_map(|bar| Some(format!("{} {}", bar.0, words::money(bar.2.as_ref()?)))),
    );
    Drawing::new(
        title.to_owned(),
        format!("{title}: {amounts}."),
        Bars {
            title: title.to_owned(),
            bars,
            scale,
        },
        draw,
        data,
    )
}

fn data(Bars { title, bars, .. }: &Bars) -> Data {
    let rows = bars
        .iter()
        .filter_map(|bar| Some(vec![bar.0.clone(), bar.2.as_ref()?.to_plain()]));
    [vec!["Case".to_owned(), title.clone()]]
        .into_iter()
        .chain(rows)
        .collect()
}

fn draw(Bars { bars, scale, .. }: &Bars, figure: &mut Figure) {
    let most = bars
        .iter()
        .filter_map(|bar| bar.2.as_ref())
        .map(Number::to_f64)
        .fold(scale.max(f64::MIN_POSITIVE), f64::max);
    let (em, slot) = (figure.em, figure.area.width() / bars.len().max(1) as f64);
    let names: Vec<Vec<String>> = bars
        .iter()
        .map(|bar| wrap(&bar.0, em, slot - 0.8 * em))
        .collect();
    let floor = figure.area.bottom
        - (0.6 + 1.2 * names.iter().map(Vec::len).fold(2, usize::max) as f64) * em;
    for (index, ((_, ink, amount), name)) in bars.iter().zip(names).enumerate() {
        let Some(amount) = amount else { continue };
        let (centre, half) = ((index as f64 + 0.5) * slot, (0.34 * slot).min(3.5 * em));
        let top = floor - (floor - 2.2 * em) * amount.to_f64() / most;
        figure.fill(
            Area::between((centre - half, top), (centre + half, floor)),
            *ink,
        );
        figure.heading(
            (centre, top - 0.8 * em),
            words::money(amount),
            Ink::Text,
            Align::Centre,
        );
        for (line, text) in name.into_iter().enumerate() {
            let margin = figure.measure(&text) / 2.0;
            figure.text(
                (
                    centre.min(figure.area.right - margin).max(margin),
                    floor + (1.05 + 1.2 * line as f64) * em,
                ),
                text,
                *ink,
                Align::Centre,
            );
        }
    }
    figure.line(
        [(0.0, floor), (figure.area.right, floor)],
        Pen::solid(Ink::Faint, 1.0),
    );
}
