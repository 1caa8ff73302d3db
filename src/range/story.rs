//! One equilibrium of a witness, period by period: what is played, and why nobody leaves it.

use super::witness::{Node, Stretch, Witness};
use crate::model::buyer::Buyer;
use crate::{Game, Move, Number};

/// The most tempting deviation of one player, and what answers it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Temptation {
    /// What the player gets from here on by deviating.
    pub payoff: Number,
    /// The price in the period of the deviation, and in each after it.
    pub prices: Vec<Option<Number>>,
    /// The buyers' moves in the period of the deviation.
    pub moves: Vec<Move>,
}

/// One period of an equilibrium.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scene {
    /// The price, or `None` if nothing sells.
    pub price: Option<Number>,
    /// Each buyer's move.
    pub moves: Vec<Move>,
    /// The retailer's profit from here on.
    pub profit: Number,
    /// Each buyer's payoff from here on.
    pub payoffs: Vec<Number>,
    /// The most that the retailer gets, or comes near, with another price.
    pub retailer: Temptation,
    /// Each buyer's best other move, if she has any.
    pub buyers: Vec<Option<Temptation>>,
}

impl Witness {
    /// The equilibrium a `share` of the way along a stretch of [`Witness::set`], from 0 to 1. `None`
    /// if the witness is not one of this game.
    pub fn story(
        &self,
        game: &Game,
        Stretch { from, to }: Stretch,
        share: &Number,
    ) -> Option<Vec<Scene>> {
        let opening = self
            .nodes
            .get(from)
            .filter(|node| node.moves.len() as u64 == game.buyers())?;
        let buyers: Vec<Buyer> = Buyer::row_of_each(game)
            .map(|row| Buyer::new(game, row))
            .collect();
        let between = |from: &Number, to: &Number| from + (to - from) * share;
        let (mut scenes, mut stocks) = (Vec::new(), vec![0; opening.moves.len()]);
        for (period, (low, high)) in (0..game.periods()).zip(self.play(from).zip(self.play(to))) {
            let price = low
                .price
                .as_ref()
                .zip(high.price.as_ref())
                .map(|(from, to)| between(from, to));
            let of_buyer = |(buyer, held): (usize, &u32)| {
                let open = buyers
                    .get(buyer)?
                    .moves(period, *held)
                    .filter(|step| price.is_some() || step.bought == 0);
                let others = open.filter(|step| Some(step) != low.moves.get(buyer));
                let tempted = others.filter_map(|step| {
                    self.after_move(&buyers[buyer], (period, &price), low, buyer, step)
                });
                tempted.max_by(|a, b| a.payoff.cmp(&b.payoff))
            };
            scenes.push(Scene {
                moves: low.moves.clone(),
                profit: between(&low.profit, &high.profit),
                payoffs: (low.payoffs.iter().zip(&high.payoffs))
                    .map(|(from, to)| between(from, to))
                    .collect(),
                retailer: self.after_price(period, &stocks)?,
                buyers: stocks.iter().enumerate().map(of_buyer).collect(),
                price,
            });
            stocks = low.moves.iter().map(|step| step.stock).collect();
        }
        Some(scenes)
    }

    fn prices(&self, node: usize) -> impl Iterator<Item = Option<Number>> {
        let sells = |node: &Node| node.moves.iter().any(|step| step.bought > 0);
        self.play(node)
            .map(move |node| node.price.clone().filter(|_| sells(node)))
    }

    fn after_price(&self, period: usize, stocks: &[u32]) -> Option<Temptation> {
        let ends = self
            .threats_at(period, stocks)?
            .retailer
            .iter()
            .flat_map(|stretch| [stretch.from, stretch.to]);
        let best = ends.max_by_key(|&node| self.nodes.get(node).map(|node| &node.profit))?;
        let Node { profit, moves, .. } = self.nodes.get(best)?;
        Some(Temptation {
            payoff: profit.clone(),
            prices: self.prices(best).collect(),
            moves: moves.clone(),
        })
    }

    fn after_move(
        &self,
        rules: &Buyer,
        (period, price): (usize, &Option<Number>),
        node: &Node,
        buyer: usize,
        step: Move,
    ) -> Option<Temptation> {
        let mut moves = node.moves.clone();
        *moves.get_mut(buyer)? = step;
        let mut payoff = rules.payoff(period, step, price.as_ref());
        let mut prices = vec![price.clone()];
        if node.next.is_some() {
            let stocks: Vec<u32> = moves.iter().map(|step| step.stock).collect();
            let threat = *self.threats_at(period + 1, &stocks)?.buyers.get(buyer)?;
            payoff += self.nodes.get(threat)?.payoffs.get(buyer)?;
            prices.extend(self.prices(threat));
        }
        Some(Temptation {
            payoff,
            prices,
            moves,
        })
    }
}
