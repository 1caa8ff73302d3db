//! Checks the witness of a range as a finite automaton.
//!
//! A node is sound if its payoffs are right and no buyer gains by a move that brings her threat upon
//! her. It is an equilibrium if, besides, no other price pays the retailer more. Every condition is
//! linear in the prices, so what holds at both ends of a stretch holds all along it.

use itertools::Itertools;

use super::rules::{CELL_STEPS, Rules};
use super::state::{move_text, price_text};
use super::tally::{Stop, Tally};
use crate::model::meter::Meter;
use crate::range::{Extent, Node, Stretch, Threats, Witness};
use crate::{Game, Move, Number};

/// The cost of trying one move of one buyer at a node.
const MOVE_STEPS: u64 = 4;

struct Automaton<'a> {
    rules: Rules<'a>,
    witness: &'a Witness,
    /// For each period, the threats of its states in the rules' order.
    threats: Vec<&'a [Threats]>,
}

fn flaw<T>(flaw: impl Into<String>) -> Result<T, Stop> {
    Err(Stop::Flaw(flaw.into()))
}

pub(super) fn check(
    game: &Game,
    witness: &Witness,
    extent: &Extent,
    tally: &mut Tally,
    meter: &mut Meter,
) -> Result<(), Stop> {
    // These come first because they keep the rules no larger than the witness itself.
    let sizes = witness
        .nodes
        .iter()
        .flat_map(|node| [node.moves.len(), node.payoffs.len()]);
    let mut sizes = sizes.chain(
        witness
            .threats
            .iter()
            .flat_map(|threats| [threats.stocks.len(), threats.buyers.len()]),
    );
    if witness.threats.len() < game.periods() || !sizes.all(|size| size as u64 == game.buyers()) {
        return flaw(
            "The witness needs threats for every period, and an entry for each buyer throughout.",
        );
    }
    meter.admit_steps(CELL_STEPS * game.rows() as f64 * game.periods() as f64)?;
    let automaton = Automaton::new(game, witness)?;

    for (index, node) in witness.nodes.iter().enumerate() {
        let players = automaton
            .rules
            .players
            .iter()
            .filter(|_| node.period < game.periods());
        meter.spend(
            players
                .map(|player| MOVE_STEPS * player.move_bound(node.period))
                .sum(),
        )?;
        meter.fraction = index as f64 / witness.nodes.len() as f64;
        automaton
            .sound(index)
            .or_else(|cause| flaw(format!("At node {index}, {cause}.")))?;
    }

    let mut sure = Vec::new();
    for layer in &automaton.threats {
        sure.push(
            layer
                .iter()
                .map(|threats| automaton.answers(threats))
                .collect::<Result<Vec<_>, _>>()?,
        );
        tally.states += layer.len() as u64;
        tally.ranges += layer
            .iter()
            .map(|threats| threats.retailer.len() as u64)
            .sum::<u64>();
    }

    let openings = automaton.openings(extent)?;
    let followed = witness.nodes.iter().filter_map(|node| node.next);
    let threatened = witness
        .threats
        .iter()
        .flat_map(|threats| threats.buyers.iter().copied());
    for index in openings.into_iter().chain(followed).chain(threatened) {
        let Node {
            period,
            moves,
            profit,
            ..
        } = &witness.nodes[index];
        let stocks = moves.iter().map(|step| automaton.held(step).unwrap_or(0));
        let other = &sure[*period][automaton.rules.position(*period, stocks)];
        if other > profit {
            return flaw(format!(
                "At node {index}, the retailer earns {profit}, but another price would earn {other}."
            ));
        }
    }
    Ok(())
}

impl<'a> Automaton<'a> {
    /// It fails unless there are threats for exactly the states of the game, each with a node of that state for each buyer.
    fn new(game: &'a Game, witness: &'a Witness) -> Result<Self, Stop> {
        let threats = witness
            .threats
            .chunk_by(|a, b| a.period == b.period)
            .collect_vec();
        let automaton = Self {
            rules: Rules::new(game),
            witness,
            threats,
        };
        let Self { rules, threats, .. } = &automaton;
        let is_whole = |(period, layer): (usize, &&[Threats])| {
            let in_place = |(position, state): (usize, &Threats)| {
                let mut stocks = rules.players.iter().zip(&state.stocks);
                state.period == period
                    && stocks.all(|(player, &held)| held <= player.most_held(period))
                    && rules.position(period, state.stocks.iter().copied()) == position
                    && state
                        .buyers
                        .iter()
                        .all(|&node| automaton.at(node, period, &state.stocks).is_some())
            };
            rules.states(period) == Some(layer.len()) && layer.iter().enumerate().all(in_place)
        };
        if threats.len() != game.periods() || !threats.iter().enumerate().all(is_whole) {
            return flaw("The witness does not have a threat against each buyer for each state.");
        }
        Ok(automaton)
    }

    /// The stock that a move starts from.
    fn held(&self, step: &Move) -> Option<u32> {
        self.rules.game.good().held_before(*step)
    }

    /// A node, if it starts from that state.
    fn at(&self, index: usize, period: usize, stocks: &[u32]) -> Option<&'a Node> {
        let starts_there = |node: &&Node| {
            node.period == period
                && node
                    .moves
                    .iter()
                    .map(|step| self.held(step))
                    .eq(stocks.iter().copied().map(Some))
        };
        self.witness.nodes.get(index).filter(starts_there)
    }

    /// Confirms that a node keeps the rules, states its payoffs rightly, and tempts no buyer away.
    fn sound(&self, index: usize) -> Result<(), String> {
        let (rules, node) = (&self.rules, &self.witness.nodes[index]);
        let (period, price) = (node.period, node.price.as_ref());
        if period >= rules.game.periods() || price.is_some_and(Number::is_negative) {
            return Err("the period or the price is not one of the game".to_owned());
        }
        for (buyer, (player, &step)) in (1..).zip(rules.players.iter().zip(&node.moves)) {
            let held = self
                .held(&step)
                .filter(|&held| held <= player.most_held(period));
            if !held.is_some_and(|held| player.may(period, held, step))
                || price.is_none() && step.bought > 0
            {
                return Err(format!("the move of buyer {buyer} breaks the rules"));
            }
        }

        let mut stocks = node.moves.iter().map(|step| step.stock).collect_vec();
        let later = node
            .next
            .filter(|&next| next < index)
            .and_then(|next| self.at(next, period + 1, &stocks));
        let is_last = period + 1 == rules.game.periods();
        let follows = if is_last {
            node.next.is_none()
        } else {
            later.is_some()
        };
        if !follows {
            return Err("the next node is not one of the state that follows".to_owned());
        }
        let profit = rules.profit(period, price, &node.moves)
            + later.map_or(&Number::ZERO, |later| &later.profit);
        if profit != node.profit {
            return Err(format!(
                "the retailer earns {profit}, but the node says {}",
                node.profit
            ));
        }

        for (buyer, (&step, claimed)) in node.moves.iter().zip(&node.payoffs).enumerate() {
            let payoff = |step: Move, later: Option<&Node>| {
                rules.gain(buyer, period, step) - rules.paid(period, price, step.bought.into())
                    + later.map_or(&Number::ZERO, |later| &later.payoffs[buyer])
            };
            let (own, name) = (payoff(step, later), buyer + 1);
            if own != *claimed {
                return Err(format!(
                    "buyer {name} gains {own}, but the node says {claimed}"
                ));
            }
            let rivals = rules.players[buyer].moves(period, self.held(&step).unwrap_or(0));
            for rival in
                rivals.filter(|rival| *rival != step && (price.is_some() || rival.bought == 0))
            {
                stocks[buyer] = rival.stock;
                let threats = self
                    .threats
                    .get(period + 1)
                    .map(|layer| &layer[rules.position(period + 1, stocks.iter().copied())]);
                let other = payoff(
                    rival,
                    threats.map(|threats| &self.witness.nodes[threats.buyers[buyer]]),
                );
                if other > own {
                    let (price, rival) = (price_text(price), move_text(rival));
                    return Err(format!(
                        "at {price} buyer {name} gains {own}, but would gain {other} by {rival}"
                    ));
                }
            }
            stocks[buyer] = step.stock;
        }
        Ok(())
    }

    /// The two nodes of a stretch, if both start from that state and differ only in their prices.
    fn ends(
        &self,
        Stretch { from, to }: Stretch,
        period: usize,
        stocks: &[u32],
    ) -> Option<[&'a Node; 2]> {
        let ends = [self.at(from, period, stocks)?, self.at(to, period, stocks)?];
        let mut pairs = self.witness.play(from).zip(self.witness.play(to));
        pairs
            .all(|(a, b)| a.moves == b.moves && a.price.is_some() == b.price.is_some())
            .then_some(ends)
    }

    /// Confirms that every price has an answer at a state, and returns the most that one pays the retailer.
    fn answers(
        &self,
        Threats {
            period,
            stocks,
            retailer,
            ..
        }: &Threats,
    ) -> Result<Number, Stop> {
        let broken = || {
            flaw(format!(
                "In period {} with stocks {stocks:?}, some prices have no answer.",
                period + 1
            ))
        };
        let (mut reached, mut most, mut sells) = (Some(&Number::ZERO), None, true);
        for &stretch in retailer {
            match self.ends(stretch, *period, stocks) {
                Some([from, to]) if from.price.as_ref() == reached && from.price < to.price => {
                    most = most.max(Some((&from.profit).max(&to.profit)));
                    (reached, sells) = (
                        to.price.as_ref(),
                        to.moves.iter().any(|step| step.bought > 0),
                    );
                }
                _ => return broken(),
            }
        }
        most.filter(|_| !sells).cloned().map_or_else(broken, Ok)
    }

    /// The opening nodes, if they reach just the extent that is claimed.
    fn openings(&self, extent: &Extent) -> Result<Vec<usize>, Stop> {
        let Witness {
            least,
            most,
            set,
            nodes,
            ..
        } = self.witness;
        let empty = vec![0; self.rules.players.len()];
        let ends = [least, most].map(|&node| Stretch {
            from: node,
            to: node,
        });
        let stretches = ends.iter().chain(set);
        if stretches
            .clone()
            .any(|&stretch| self.ends(stretch, 0, &empty).is_none())
        {
            return flaw(
                "An equilibrium of the set does not start at the opening, or changes its moves along a stretch.",
            );
        }
        let openings = stretches
            .flat_map(|stretch| [stretch.from, stretch.to])
            .collect_vec();
        let span = |amount: fn(&Node) -> Number| {
            openings
                .iter()
                .map(|&node| amount(&nodes[node]))
                .minmax()
                .into_option()
        };
        let profits = Some((extent.least.clone(), extent.most.clone()));
        let is_reached = Some((nodes[*least].profit.clone(), nodes[*most].profit.clone()))
            == profits
            && span(|node| node.profit.clone()) == profits
            && span(Node::surplus)
                == Some((extent.least_surplus.clone(), extent.most_surplus.clone()));
        if !is_reached {
            return flaw(
                "The least and the most that are claimed are not those that the witness reaches.",
            );
        }
        Ok(openings)
    }
}
