//! What the retailer earns at each price of one state.

use stockpile::contingent::{Mix, Plan, Reply, Strategy};
use stockpile::{Move, Number};
use stockpile_jobs::turns::{Draw, Earning, Mixing, Segment, price_inside};

/// A curve gets at least this many points, and one at each end of every reply in it.
const CURVE_POINTS: usize = 24;

pub fn units(moves: &[Move]) -> Number {
    moves.iter().map(|step| Number::from(step.bought)).sum()
}

/// One state of a strategy.
#[derive(Clone, Copy)]
pub struct State<'a> {
    pub strategy: &'a Strategy,
    pub plan: &'a Plan,
}

fn support(reply: &Reply) -> Option<Vec<Vec<Move>>> {
    let buyers = reply.mix.as_ref()?.buyers().iter();
    Some(
        buyers
            .map(|own| own.iter().map(|chance| chance.step).collect())
            .collect(),
    )
}

impl State<'_> {
    pub fn profit_now(&self, price: Option<&Number>, moves: &[Move]) -> Number {
        let (game, period) = (self.strategy.game(), self.plan.period);
        let margin = price
            .map(|price| game.present_value(period, &(price - game.production_cost_in(period))));
        margin.unwrap_or_default() * units(moves)
    }

    pub fn profit(&self, price: Option<&Number>, moves: &[Move]) -> Number {
        let next = self.strategy.after(self.plan, moves);
        self.profit_now(price, moves) + next.map_or(&Number::ZERO, |next| &next.profit)
    }

    /// The ways in which a reply can fall out, the likeliest first.
    pub fn draws(&self, price: Option<&Number>, reply: Option<Mix>) -> Vec<Draw> {
        let draw = |(moves, probability): (Vec<Move>, Number)| Draw {
            profit: self.profit(price, &moves),
            moves,
            probability,
            regretted_by: Vec::new(),
            payoffs: Vec::new(),
        };
        let mut draws: Vec<Draw> = reply.iter().flat_map(Mix::draws).map(draw).collect();
        tiny_sort::stable::sort_by(&mut draws, |a, b| b.probability.cmp(&a.probability));
        draws
    }

    fn earning(&self, price: Number, reply: Option<Mix>) -> Earning {
        Earning {
            profit: expected(&self.draws(Some(&price), reply)),
            price,
        }
    }

    /// Neighbouring replies with the same moves make one segment, even if they mix them with other chances.
    pub fn segments(&self) -> Vec<Segment> {
        let alike = |a: &Reply, b: &Reply| {
            (a.moves.is_some() && a.moves == b.moves)
                || (a.mix.is_some() && support(a) == support(b))
        };
        self.plan
            .replies
            .chunk_by(alike)
            .map(|replies| self.segment(replies))
            .collect()
    }

    fn segment(&self, replies: &[Reply]) -> Segment {
        let (first, last) = (&replies[0], &replies[replies.len() - 1]);
        let (from, to) = (first.from.clone(), last.to.clone());
        let top = to.as_ref().unwrap_or(&last.from);
        let mixing = support(first).map(|moves| {
            let inside = price_inside(&from, to.as_ref());
            let reply = self.plan.mix_at(Some(&inside));
            let parts = CURVE_POINTS.div_ceil(replies.len());
            let curve = replies
                .iter()
                .flat_map(|reply| self.curve(reply, parts))
                .collect();
            Mixing {
                moves,
                curve,
                inside: self.earning(inside, reply),
            }
        });
        Segment {
            holds_top: self.plan.mix_at(to.as_ref()) == last.mix_at(top),
            moves: first.moves.clone(),
            mixing,
            units: units(first.moves.as_deref().unwrap_or_default()),
            at_bottom: self.earning(from.clone(), first.mix_at(&from)).profit,
            at_top: self.earning(top.clone(), last.mix_at(top)).profit,
            from,
            to,
        }
    }

    fn curve(&self, reply: &Reply, parts: usize) -> impl Iterator<Item = Earning> {
        let width = reply
            .to
            .as_ref()
            .map_or(Number::ZERO, |to| to - &reply.from);
        (0..=parts).map(move |part| {
            let price = &reply.from + &width * Number::from(part) / Number::from(parts);
            let mix = reply.mix_at(&price);
            self.earning(price, mix)
        })
    }
}

pub fn expected(draws: &[Draw]) -> Number {
    draws
        .iter()
        .map(|draw| &draw.probability * &draw.profit)
        .sum()
}
