//! The least that any reply pays the retailer, at each price of one state. The top of this lower
//! envelope is the retailer's maxmin payoff, which every equilibrium must give it.

use std::rc::Rc;

use itertools::Itertools;

use super::polytope::{Polytope, RETAILER, Vertex, between};
use crate::Number;

/// A straight part of the lower hull of a polytope, seen as profit against this period's price.
pub(super) struct Edge {
    pub polytope: Rc<Polytope>,
    ends: [Vertex; 2],
    slope: Number,
}

/// A range of prices, with its lowest edge if it has any reply.
#[derive(Clone)]
pub(super) struct Piece {
    pub from: Number,
    pub to: Number,
    pub edge: Option<Rc<Edge>>,
}

/// Pieces that run from 0 to a price at which nobody buys.
pub(super) struct LowerEnvelope(pub Vec<Piece>);

fn slope(from: &Vertex, to: &Vertex) -> Number {
    (&to.payoffs[RETAILER] - &from.payoffs[RETAILER]) / (&to.prices[0] - &from.prices[0])
}

impl Edge {
    fn profit(&self, price: &Number) -> Number {
        (price - &self.ends[0].prices[0]) * &self.slope + &self.ends[0].payoffs[RETAILER]
    }

    /// The prices from this period on, where this period's is `price`.
    pub fn prices(&self, price: &Number) -> Vec<Number> {
        let [from, to] = self.ends.each_ref().map(|end| &end.prices);
        between(from, to, &((price - &from[0]) / (&to[0] - &from[0])))
    }
}

impl LowerEnvelope {
    pub fn new(top: Number) -> Self {
        Self(vec![Piece {
            from: Number::ZERO,
            to: top,
            edge: None,
        }])
    }

    /// Lowers the envelope to the lower hull of `polytope`.
    pub fn lower(&mut self, polytope: &Rc<Polytope>) {
        let mut by_price = polytope.vertices.iter().collect_vec();
        tiny_sort::stable::sort_by_key(&mut by_price, |&vertex| {
            (&vertex.prices[0], &vertex.payoffs[RETAILER])
        });
        let mut lower_hull: Vec<&Vertex> = Vec::new();
        for vertex in by_price
            .into_iter()
            .dedup_by(|a, b| a.prices[0] == b.prices[0])
        {
            while matches!(lower_hull[..], [.., a, b] if slope(a, b) >= slope(b, vertex)) {
                lower_hull.pop();
            }
            lower_hull.push(vertex);
        }
        for (from, to) in lower_hull.into_iter().tuple_windows() {
            let ends = [from.clone(), to.clone()];
            self.lower_to(&Rc::new(Edge {
                polytope: polytope.clone(),
                slope: slope(from, to),
                ends,
            }));
        }
    }

    fn lower_to(&mut self, edge: &Rc<Edge>) {
        let mut pieces: Vec<Piece> = Vec::with_capacity(self.0.len() + 2);
        let mut add = |from: &Number, to: &Number, edge: Option<&Rc<Edge>>| match pieces.last_mut()
        {
            _ if from == to => {}
            Some(last) if last.edge.as_ref().map(Rc::as_ptr) == edge.map(Rc::as_ptr) => {
                last.to = to.clone()
            }
            _ => pieces.push(Piece {
                from: from.clone(),
                to: to.clone(),
                edge: edge.cloned(),
            }),
        };
        for piece in &self.0 {
            let [from, to] = piece
                .lost_to(edge)
                .unwrap_or_else(|| [piece.to.clone(), piece.to.clone()]);
            add(&piece.from, &from, piece.edge.as_ref());
            add(&from, &to, Some(edge));
            add(&to, &piece.to, piece.edge.as_ref());
        }
        self.0 = pieces;
    }

    /// What the retailer can be sure of, or come as near to as it likes.
    pub fn highest(&self) -> Option<Number> {
        let tops = self.0.iter().filter_map(|piece| {
            let edge = piece.edge.as_ref()?;
            Some(edge.profit(&piece.from).max(edge.profit(&piece.to)))
        });
        tops.max()
    }
}

impl Piece {
    /// The part of it on which `edge` is lower.
    fn lost_to(&self, edge: &Edge) -> Option<[Number; 2]> {
        let from = (&self.from).max(&edge.ends[0].prices[0]);
        let to = (&self.to).min(&edge.ends[1].prices[0]);
        if from >= to {
            return None;
        }
        let Some(own) = &self.edge else {
            return Some([from.clone(), to.clone()]);
        };
        let [first, last] = [from, to].map(|price| own.profit(price) - edge.profit(price));
        let crossing = || from + (to - from) * &first / (&first - &last);
        match [first.is_positive(), last.is_positive()] {
            [true, true] => Some([from.clone(), to.clone()]),
            [true, false] => Some([from.clone(), crossing()]),
            [false, true] => Some([crossing(), to.clone()]),
            [false, false] => None,
        }
    }
}
