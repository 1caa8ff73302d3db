//! A market of price takers as tables and sentences.

use std::io::{Result, Write};

use stockpile::takers::{Play, Solution};
use stockpile::{Game, divisible};

use crate::text::{self, line, show, show_price, table};

/// The report of `--only divisible`.
pub fn write(out: &mut impl Write, game: &Game, solution: &Solution) -> Result<()> {
    let contingent = solution.contingent.iter().map(|play| ("Contingent", play));
    let plays: Vec<_> = [("Preannounced", &solution.preannounced)]
        .into_iter()
        .chain(contingent)
        .collect();
    let row =
        |label, pick: fn(&Play) -> &_| line(label, plays.iter().map(|play| show(pick(play.1))));
    let rows = [
        row("Revenue", |play| &play.revenue),
        row("Profit", |play| &play.profit),
        row("Buyer surplus", |play| &play.consumer_surplus),
        row("Storage cost", |play| &play.storage_cost),
    ];
    let names = plays.iter().map(|play| play.0.to_owned());
    table(out, line("Price takers, mass 1", names), rows)?;
    for (name, play) in &plays {
        let units = text::columns(game, [&play.sales, &play.used, &play.stock]);
        text::periods(out, game, name, &play.prices, units, |period| {
            play.is_expected(period)
        })?;
    }
    (solution.limit.iter()).try_for_each(|limit| text::limit(out, "Contingent pricing", limit))
}

/// Plays of two periods, side by side.
pub fn two_periods(out: &mut impl Write, plays: &[(&str, &divisible::Play)]) -> Result<()> {
    use divisible::Play;
    let row =
        |label, cell: &dyn Fn(&Play) -> String| line(label, plays.iter().map(|play| cell(play.1)));
    let chances = |play: &Play| {
        play.second_prices
            .iter()
            .map(|(price, chance)| format!("{} with chance {chance}", show(price)))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let rows = [
        row("Revenue", &|play| show(&play.revenue)),
        row("Profit", &|play| show(&play.profit)),
        row("Buyer surplus", &|play| show(&play.consumer_surplus)),
        row("Mass stored", &|play| show(&play.stored)),
        row("First price", &|play| show_price(play.prices[0].as_ref())),
        row("Second price", &|play| {
            if play.second_prices.len() > 1 {
                chances(play)
            } else {
                show_price(play.prices[1].as_ref())
            }
        }),
    ];
    table(
        out,
        line(
            "Divisible, mass 1",
            plays.iter().map(|play| play.0.to_owned()),
        ),
        rows,
    )
}
