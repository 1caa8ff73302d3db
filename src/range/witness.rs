//! Equilibria as a finite automaton: plays, and the play that answers each deviation.

use serde::{Deserialize, Serialize};

use crate::{Move, Number};

/// One period of a play. Nodes are named by their places in [`Witness::nodes`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Node {
    /// The period, from 0.
    pub period: usize,
    /// The price, or `None` for one so high that nothing sells.
    pub price: Option<Number>,
    /// Each buyer's move, with counts written out. It tells the stock that she came with.
    pub moves: Vec<Move>,
    /// The node that follows, which is earlier in the list. There is none after the last period.
    pub next: Option<usize>,
    /// The retailer's profit from here on.
    pub profit: Number,
    /// Each buyer's payoff from here on.
    pub payoffs: Vec<Number>,
}

/// Two plays with the same moves, which stand for every play whose prices lie between theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Stretch {
    /// The node at one end.
    pub from: usize,
    /// The node at the other.
    pub to: usize,
}

/// What follows a deviation at one state.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Threats {
    /// The period, from 0.
    pub period: usize,
    /// Each buyer's stock on entering it.
    pub stocks: Vec<u32>,
    /// For each buyer, the node that is played if her deviation led here. If several deviate at
    /// once, the first one's is.
    pub buyers: Vec<usize>,
    /// The plays that answer the retailer if it posts another price here, by rising price from 0.
    /// The last ends with a reply that buys nothing, and that reply answers every higher price too.
    pub retailer: Vec<Stretch>,
}

/// Plays, and threats that hold them up. Nothing about it is established until
/// [`crate::verify::check_range`] says so.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Witness {
    /// The opening node of an equilibrium with the least profit.
    pub least: usize,
    /// That of one with the most.
    pub most: usize,
    /// Every pair of profit and surplus that some equilibrium gives, as stretches of rising profit.
    /// Along each, the buyers lose what the retailer gains.
    pub set: Vec<Stretch>,
    /// Every node.
    pub nodes: Vec<Node>,
    /// Those of every state: by period, then by stocks from the last buyer to the first.
    pub threats: Vec<Threats>,
}

impl Node {
    /// The sum of the buyers' payoffs.
    pub fn surplus(&self) -> Number {
        self.payoffs.iter().sum()
    }
}

impl Witness {
    /// The nodes of the play that starts at `node`.
    pub fn play(&self, node: usize) -> impl Iterator<Item = &Node> + Clone {
        let next = |&node: &usize| self.nodes.get(node)?.next.filter(|&next| next < node);
        std::iter::successors(Some(node), next).map_while(|node| self.nodes.get(node))
    }

    /// The threats at a state.
    pub fn threats_at(&self, period: usize, stocks: &[u32]) -> Option<&Threats> {
        let order = |other: &Threats| {
            (other.period.cmp(&period))
                .then_with(|| other.stocks.iter().rev().cmp(stocks.iter().rev()))
        };
        self.threats
            .binary_search_by(order)
            .ok()
            .map(|found| &self.threats[found])
    }
}
