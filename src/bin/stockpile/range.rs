//! The range of equilibria as tables and sentences.

use std::io::{Result, Write};

use stockpile::range::{Extent, Solution, Witness};
use stockpile::verify::{self, Verdict};
use stockpile::{Game, Options, words};

use crate::text::{line, show, show_price, table};

fn extent(out: &mut impl Write, game: &Game, heading: &str, extent: &Extent) -> Result<()> {
    let earned = words::earnings(game);
    let rows = [
        line(earned, [&extent.least, &extent.most].map(show)),
        line(
            "Buyer surplus",
            [&extent.least_surplus, &extent.most_surplus].map(show),
        ),
    ];
    table(
        out,
        line(heading, ["Least", "Most"].map(String::from)),
        rows,
    )
}

fn prices(out: &mut impl Write, game: &Game, witness: &Witness) -> Result<()> {
    let plays = witness.play(witness.least).zip(witness.play(witness.most));
    let rows = plays.map(|(least, most)| {
        let prices = [least, most].map(|node| show_price(node.price.as_ref()));
        line(&game.period_label(least.period), prices)
    });
    table(
        out,
        line(
            "Prices",
            ["For the least", "For the most"].map(String::from),
        ),
        rows,
    )
}

pub fn write(
    out: &mut impl Write,
    game: &Game,
    solution: &Solution,
    options: &Options,
) -> Result<()> {
    if let Some((whole, witness)) = solution.extent.as_ref().zip(solution.witness.as_ref()) {
        extent(out, game, "Pure equilibria", whole)?;
        prices(out, game, witness)?;
        let check = verify::check_range(game, solution, options);
        if check.verdict == Verdict::Verified {
            writeln!(
                out,
                "The checker confirms that these ends are reached, though not that nothing lies beyond."
            )?;
        } else {
            writeln!(out, "{check}")?;
        }
        writeln!(
            out,
            "Amounts in between need not occur. --json has the whole set, with its threats."
        )?;
    }
    if let Some(obstacle) = &solution.obstacle {
        writeln!(out, "There is no pure equilibrium. {obstacle}")?;
    }
    if let Some(limit) = &solution.limit {
        writeln!(out, "The range stopped at a limit. {}", limit.message)?;
        writeln!(
            out,
            "It gets a hundredth of --max-states and half of --max-steps.\n"
        )?;
    }
    (solution.inner.iter()).try_for_each(|inner| extent(out, game, "Known equilibria only", inner))
}
