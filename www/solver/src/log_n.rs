//! Works out the figures of the log N scene.

use stockpile::contingent::pacman;
use stockpile::{Benchmarks, Error, Number, Options, preannounced};
use stockpile_jobs::log_n::{Block, Construction, game};

pub fn construction(blocks: usize) -> Result<Construction, Error> {
    let game = game(blocks)?;
    let values: Vec<&Number> = game.values().map(|entry| entry.2).collect();
    let block = |buyers: &[&Number]| {
        let fixed =
            preannounced::best_reply(&game, &vec![Some(buyers[0].clone()); game.periods()])?;
        Ok(Block {
            value: buyers[0].clone(),
            size: buyers.len() as u64,
            fixed_revenue: fixed.revenue,
        })
    };
    let marks = Benchmarks::of(&game);
    Ok(Construction {
        blocks: values
            .chunk_by(|a, b| a == b)
            .map(block)
            .collect::<Result<_, Error>>()?,
        buyers: game.buyers(),
        announced: preannounced::solve(&game, &Options::default())
            .outcome
            .unwrap_or_default()
            .revenue,
        pacman: pacman::play(&game)?,
        total_value: marks.total_value,
        bound: marks.harmonic_bound.unwrap_or_default(),
    })
}
