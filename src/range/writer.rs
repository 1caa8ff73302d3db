//! Writes the witness of a solved game.

use std::collections::HashMap;

use itertools::Itertools;

use super::floor::Floor;
use super::induction::Induction;
use super::region::{RETAILER, Region};
use super::replies::Continuation;
use super::witness::{Node, Stretch, Threats, Witness};
use crate::contingent::arena::Arena;
use crate::contingent::stage::units;
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

/// What tells one node from another: its period, price, moves and next node.
type Identity = (usize, Option<Number>, Vec<Move>, Option<usize>);

struct Writer<'a> {
    arena: &'a Arena,
    nodes: Vec<Node>,
    known: HashMap<Identity, usize>,
}

pub(super) fn write(
    Induction { arena, layers }: &Induction,
    meter: &mut Meter,
) -> Result<Witness, Halt> {
    let mut writer = Writer {
        arena,
        nodes: Vec::new(),
        known: HashMap::new(),
    };
    let mut threats = Vec::new();
    for (period, layer) in layers.iter().enumerate() {
        for (state, (continuation, floor)) in
            layer.continuations.iter().zip(&layer.floors).enumerate()
        {
            let plays = arena.buyers.len() + 2 * floor.0.len();
            meter.spend((50 * plays * (layers.len() - period)) as u64)?;
            threats.push(Threats {
                period,
                stocks: arena.stocks(period, state),
                buyers: writer.against_buyers(period, continuation),
                retailer: writer.against_retailer(period, floor),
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
        Continuation { regions, worst }: &Continuation,
    ) -> Vec<usize> {
        let worst_for = |(buyer, worst): (usize, &Number)| {
            regions.iter().find_map(|region| {
                let vertex = region
                    .vertices
                    .iter()
                    .find(|vertex| vertex.payoffs[buyer + 1] == *worst)?;
                Some(self.play(period, region, &vertex.prices, false))
            })
        };
        worst.iter().enumerate().filter_map(worst_for).collect()
    }

    fn against_retailer(&mut self, period: usize, floor: &Floor) -> Vec<Stretch> {
        let stretches = floor.0.iter().filter_map(|tile| {
            let edge = tile.edge.as_ref()?;
            let [from, to] = [&tile.from, &tile.to]
                .map(|price| self.play(period, &edge.region, &edge.prices(price), true));
            Some(Stretch { from, to })
        });
        stretches.collect()
    }

    /// Each region's least and most profit, unless another with the same welfare covers them.
    fn set(&mut self, opening: &Continuation) -> Vec<Stretch> {
        let ends = opening
            .regions
            .iter()
            .filter_map(|region| Some((region, region.extremes(RETAILER)?)));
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
        for (region, ends) in ordered {
            let reach = Some((
                ends[1].payoffs.iter().sum::<Number>(),
                &ends[1].payoffs[RETAILER],
            ));
            if reach > covered {
                covered = reach;
                let [from, to] = ends.map(|end| self.play(0, region, &end.prices, false));
                set.push(Stretch { from, to });
            }
        }
        set
    }

    /// The first node of a region's play at some `prices`. A price at which nothing sells is left
    /// out, unless it is the first and was `posted` in a deviation.
    fn play(&mut self, first: usize, region: &Region, prices: &[Number], posted: bool) -> usize {
        let regions = std::iter::successors(Some(region), |region| region.later.as_deref());
        let mut next = None;
        for (offset, (region, price)) in regions
            .zip(prices)
            .collect_vec()
            .into_iter()
            .enumerate()
            .rev()
        {
            let is_named = units(&region.moves) > 0 || posted && offset == 0;
            next = Some(self.node((
                first + offset,
                is_named.then(|| price.clone()),
                region.moves.clone(),
                next,
            )));
        }
        next.unwrap_or_default()
    }

    fn node(&mut self, identity: Identity) -> usize {
        let (arena, nodes) = (self.arena, &mut self.nodes);
        *self.known.entry(identity).or_insert_with_key(|identity| {
            let (period, price, moves, next) = identity.clone();
            let (later, paid) = (
                next.map(|next| &nodes[next]),
                price.clone().unwrap_or_default(),
            );
            let payoff = |(buyer, &step): (usize, &Move)| {
                arena.buyers[buyer].gain(period, step) - paid.times(step.bought.into())
                    + later.map_or(&Number::ZERO, |later| &later.payoffs[buyer])
            };
            let payoffs = moves.iter().enumerate().map(payoff).collect();
            let profit = (&paid - &arena.unit_costs[period]).times(units(&moves))
                + later.map_or(&Number::ZERO, |later| &later.profit);
            nodes.push(Node {
                period,
                price,
                moves,
                next,
                profit,
                payoffs,
            });
            nodes.len() - 1
        })
    }
}
