//! Writes the witness of a solved game.

use std::collections::HashMap;

use itertools::Itertools;

use super::envelope::LowerEnvelope;
use super::induction::Induction;
use super::polytope::{Polytope, RETAILER};
use super::replies::Continuation;
use super::witness::{Node, Stretch, Threats, Witness};
use crate::contingent::stage::units;
use crate::contingent::states::StateSpace;
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

/// The cost of writing one node.
const NODE_STEPS: usize = 50;

/// What tells one node from another: its period, price, moves and next node.
type Identity = (usize, Option<Number>, Vec<Move>, Option<usize>);

struct Writer<'a> {
    space: &'a StateSpace,
    nodes: Vec<Node>,
    known: HashMap<Identity, usize>,
}

pub(super) fn write(
    Induction { space, layers }: &Induction,
    meter: &mut Meter,
) -> Result<Witness, Halt> {
    let mut writer = Writer {
        space,
        nodes: Vec::new(),
        known: HashMap::new(),
    };
    let mut threats = Vec::new();
    for (period, layer) in layers.iter().enumerate() {
        for (state, (continuation, envelope)) in
            layer.continuations.iter().zip(&layer.envelopes).enumerate()
        {
            let plays = space.buyers.len() + 2 * envelope.0.len();
            meter.spend((NODE_STEPS * plays * (layers.len() - period)) as u64)?;
            threats.push(Threats {
                period,
                stocks: space.stocks(period, state),
                buyers: writer.against_buyers(period, continuation),
                retailer: writer.against_retailer(period, envelope),
            });
        }
    }

    let set = writer.set(&layers[0].continuations[0]);
    let ends = set.iter().flat_map(|stretch| [stretch.from, stretch.to]);
    let (least, most) = ends
        .minmax_by_key(|&node| &writer.nodes[node].profit)
        .into_option()
        .unwrap_or_default();
    Ok(Witness {
        least,
        most,
        set,
        nodes: writer.nodes,
        threats,
    })
}

impl Writer<'_> {
    fn against_buyers(
        &mut self,
        period: usize,
        Continuation { polytopes, worst }: &Continuation,
    ) -> Vec<usize> {
        let worst_for = |(buyer, worst): (usize, &Number)| {
            polytopes.iter().find_map(|polytope| {
                let vertex = polytope
                    .vertices
                    .iter()
                    .find(|vertex| vertex.payoffs[buyer + 1] == *worst)?;
                Some(self.play(period, polytope, &vertex.prices, false))
            })
        };
        worst.iter().enumerate().filter_map(worst_for).collect()
    }

    fn against_retailer(&mut self, period: usize, envelope: &LowerEnvelope) -> Vec<Stretch> {
        let stretches = envelope.0.iter().filter_map(|piece| {
            let edge = piece.edge.as_ref()?;
            let [from, to] = [&piece.from, &piece.to]
                .map(|price| self.play(period, &edge.polytope, &edge.prices(price), true));
            Some(Stretch { from, to })
        });
        stretches.collect()
    }

    /// Each polytope's least and most profit, unless another with the same welfare covers them.
    fn set(&mut self, opening: &Continuation) -> Vec<Stretch> {
        let ends = opening
            .polytopes
            .iter()
            .filter_map(|polytope| Some((polytope, polytope.extremes(RETAILER)?)));
        let mut ordered = ends.collect_vec();
        tiny_sort::stable::sort_by_key(&mut ordered, |(_, [least, most])| {
            let welfare: Number = least.payoffs.iter().sum();
            (
                welfare,
                least.payoffs[RETAILER].clone(),
                -most.payoffs[RETAILER].clone(),
            )
        });
        let (mut set, mut covered) = (Vec::new(), None);
        for (polytope, ends) in ordered {
            let reach = Some((
                ends[1].payoffs.iter().sum::<Number>(),
                &ends[1].payoffs[RETAILER],
            ));
            if reach > covered {
                covered = reach;
                let [from, to] = ends.map(|end| self.play(0, polytope, &end.prices, false));
                set.push(Stretch { from, to });
            }
        }
        set
    }

    /// The first node of a polytope's play at some `prices`. A price at which nothing sells is left
    /// out, unless it is the first and was `posted` in a deviation.
    fn play(
        &mut self,
        first: usize,
        polytope: &Polytope,
        prices: &[Number],
        posted: bool,
    ) -> usize {
        let polytopes = std::iter::successors(Some(polytope), |polytope| polytope.later.as_deref());
        let mut next = None;
        for (offset, (polytope, price)) in polytopes
            .zip(prices)
            .collect_vec()
            .into_iter()
            .enumerate()
            .rev()
        {
            let is_named = units(&polytope.moves) > 0 || posted && offset == 0;
            next = Some(self.node((
                first + offset,
                is_named.then(|| price.clone()),
                polytope.moves.clone(),
                next,
            )));
        }
        next.unwrap_or_default()
    }

    fn node(&mut self, identity: Identity) -> usize {
        let (space, nodes) = (self.space, &mut self.nodes);
        *self.known.entry(identity).or_insert_with_key(|identity| {
            let (period, price, moves, next) = identity.clone();
            let later = next.map(|next| &nodes[next]);
            let paid = price.clone().unwrap_or_default();
            let payoff = |(buyer, &step): (usize, &Move)| {
                space.buyers[buyer].gain(period, step) - paid.times(step.bought.into())
                    + later.map_or(&Number::ZERO, |later| &later.payoffs[buyer])
            };
            let payoffs = moves.iter().enumerate().map(payoff).collect();
            let profit = (&paid - &space.unit_costs[period]).times(units(&moves))
                + later.map_or(&Number::ZERO, |later| &later.profit);
            nodes.push(Node {
                period,
                price: space.posted(period, &price),
                moves,
                next,
                profit,
                payoffs,
            });
            nodes.len() - 1
        })
    }
}
