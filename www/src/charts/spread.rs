//! How the ratio of the two revenues is spread over random games.

use std::collections::BTreeMap;

use stockpile::Number;

use super::{Axis, Data, Drawing, Figure, Ink};
use crate::words;

/// Each ratio, in hundredths, with its number of games.
type Spread = Vec<(Number, usize)>;

pub fn drawing(spread: Spread) -> Drawing {
    let games = |side: std::cmp::Ordering| {
        spread
            .iter()
            .filter(|bin| bin.0.cmp(&Number::ONE) == side)
            .map(|bin| bin.1)
            .sum::<usize>()
    };
    let [below, level, above] = [-1, 0, 1].map(|side: i32| games(side.cmp(&0)));
    let summary = format!(
        "To two decimals, the ratio is below 1 in {below} games, 1 in {level} and above 1 in {above}."
    );
    Drawing::new(
        "Spread of the random draws",
        summary,
        spread,
        |spread, figure| draw(spread, figure),
        |s| data(s),
    )
}

fn data(spread: &[(Number, usize)]) -> Data {
    let rows = spread
        .iter()
        .map(|(ratio, games)| vec![ratio.to_plain(), games.to_string()]);
    [["Ratio, to two decimals", "Games"].map(String::from).into()]
        .into_iter()
        .chain(rows)
        .collect()
}

fn draw(spread: &[(Number, usize)], figure: &mut Figure) {
    let offsets = || {
        spread
            .iter()
            .map(|(ratio, games)| ((100.0 * ratio.to_f64()).round() - 100.0, *games))
    };
    let reach = offsets().map(|bin| bin.0.abs()).fold(10.0, f64::max);
    // Level games keep a bar of their own, however wide the others are.
    let width = (reach / 25.0).ceil();
    let mut bars = BTreeMap::<i64, usize>::new();
    offsets().for_each(|(offset, games)| {
        *bars
            .entry((offset.abs() / width).ceil().copysign(offset) as i64)
            .or_default() += games
    });
    let ratio = |bar: f64| 1.0 + bar * width / 100.0;
    let (first, last) = bars.keys().fold((-5, 5), |(first, last), &bar| {
        (bar.min(first), bar.max(last))
    });
    let across = Axis::new(
        "Contingent over preannounced revenue",
        ratio(first as f64 - 1.0),
        ratio(last as f64 + 1.0),
    );
    // Most games are level, so the scale is logarithmic. One game has the height 1.
    let height = |games: usize| 1.0 + (games as f64).log(3.0);
    let most = bars.values().copied().fold(10, usize::max);
    let ticks = (0..=most.ilog10()).map(|power| 10_usize.pow(power));
    let ticks = ticks
        .map(|games| (height(games), words::grouped(games as u64)))
        .collect();
    let plot = figure.plot(
        figure.area,
        across,
        Axis::from_zero("Games, log scale", [height(most)]).ticked(ticks),
    );
    for (&bar, &games) in &bars {
        let ink = [Ink::Announced, Ink::Faint, Ink::Contingent][(bar.signum() + 1) as usize];
        figure.fill(
            plot.bar(
                ratio(bar as f64 - 0.42),
                ratio(bar as f64 + 0.42),
                height(games),
            ),
            ink,
        );
    }
    let top = plot.area.top + 0.3 * figure.em;
    figure.heading(
        (plot.area.left + 0.3 * figure.em, top),
        "Preannounced wins",
        Ink::Announced,
        super::Align::Left,
    );
    figure.heading(
        (plot.area.right, top),
        "Contingent wins",
        Ink::Contingent,
        super::Align::Right,
    );
}
