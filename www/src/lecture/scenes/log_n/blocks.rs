//! The buyers of the log N game in their blocks, and what each of them pays in a play.

use std::ops::Range;

use stockpile::contingent::pacman::Run;
use stockpile::{Game, Number, Outcome};

/// The buyers of one value. Buyer i wants her unit in period i.
#[derive(Clone)]
pub struct Block {
    pub value: Number,
    pub buyers: Range<usize>,
}

/// In period order, so from the lowest value up.
pub fn of(game: &Game) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    for (buyer, _, value) in game.values() {
        match blocks.last_mut().filter(|block| block.value == *value) {
            Some(block) => block.buyers.end = buyer + 1,
            None => blocks.push(Block {
                value: value.clone(),
                buyers: buyer..buyer + 1,
            }),
        }
    }
    blocks
}

/// Neighbours within one block who buy in one period.
#[derive(Clone)]
pub struct Sale {
    pub block: usize,
    pub buyers: Range<usize>,
    pub period: usize,
    pub price: Number,
}

/// `purchase` gives the period and the price at which a buyer of some value buys.
fn sales<'a>(
    blocks: &[Block],
    purchase: impl Fn(usize, &Number) -> Option<(usize, &'a Number)>,
) -> Vec<Sale> {
    let mut sales: Vec<Sale> = Vec::new();
    for (block, Block { value, buyers }) in blocks.iter().enumerate() {
        for (buyer, (period, price)) in buyers
            .clone()
            .filter_map(|buyer| Some((buyer, purchase(buyer, value)?)))
        {
            match sales
                .last_mut()
                .filter(|sale| (sale.block, sale.buyers.end, sale.period) == (block, buyer, period))
            {
                Some(sale) => sale.buyers.end += 1,
                None => sales.push(Sale {
                    block,
                    buyers: buyer..buyer + 1,
                    period,
                    price: price.clone(),
                }),
            }
        }
    }
    sales
}

pub fn sales_in(blocks: &[Block], outcome: &Outcome) -> Vec<Sale> {
    sales(blocks, |buyer, _| {
        let (period, _) = outcome.buyers.get(buyer)?.moves.first()?;
        Some((*period, outcome.prices[*period].as_ref()?))
    })
}

/// Each buyer takes the first price within her value. `waiting` is a buyer and the period that she lets pass.
pub fn sales_in_run(blocks: &[Block], run: &Run, waiting: Option<(usize, usize)>) -> Vec<Sale> {
    sales(blocks, |buyer, value| {
        let mut offers = run
            .rounds
            .iter()
            .map(|round| &round.price)
            .enumerate()
            .take(buyer + 1);
        offers.find(|&(period, price)| price <= value && waiting != Some((buyer, period)))
    })
}

#[cfg(test)]
mod tests {
    use stockpile::contingent::pacman;
    use stockpile::preannounced::best_reply;

    use super::*;

    #[test]
    fn what_is_drawn_adds_up_to_the_librarys_revenue() {
        let paid = |sales: Vec<Sale>| {
            sales
                .iter()
                .map(|sale| &sale.price * Number::from(sale.buyers.len()))
                .sum::<Number>()
        };
        for size in 2..=5 {
            let game = stockpile_jobs::log_n::game(size).unwrap();
            let (blocks, run) = (of(&game), pacman::play(&game).unwrap());
            assert_eq!(paid(sales_in_run(&blocks, &run, None)), run.revenue);
            for buyer in size - 1..game.rows() {
                let waiting = pacman::if_she_waits(&game, buyer).unwrap();
                for run in [&waiting.held].into_iter().chain(&waiting.cut) {
                    assert_eq!(
                        paid(sales_in_run(&blocks, run, Some((buyer, waiting.period)))),
                        run.revenue
                    );
                    assert!(run.revenue <= waiting.held.revenue);
                }
            }
            let outcome = best_reply(&game, &vec![Some(2.into()); game.periods()]).unwrap();
            assert_eq!(paid(sales_in(&blocks, &outcome)), outcome.revenue);
        }
    }
}
