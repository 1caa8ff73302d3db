//! The equilibria of every state, from the last period back.

use std::rc::Rc;

use super::envelope::LowerEnvelope;
use super::hull;
use super::polytope::{Polytope, RETAILER};
use super::replies::{Candidate, Continuation, SetStage};
use super::solution::Obstacle;
use crate::contingent::estimate::{self, Method};
use crate::contingent::states::StateSpace;
use crate::model::meter::{Halt, Meter};
use crate::{Game, Number};

/// The cost of setting one vertex against one piece of the envelope.
const ENVELOPE_STEPS: u64 = 20;

/// The states of one period.
pub(super) struct Layer {
    pub continuations: Vec<Continuation>,
    pub envelopes: Vec<LowerEnvelope>,
}

pub(super) struct Induction {
    pub space: StateSpace,
    /// One for each period.
    pub layers: Vec<Layer>,
}

pub(super) enum Stop {
    NoEquilibrium(Obstacle),
    Limit(Halt),
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Self::Limit(halt)
    }
}

impl Induction {
    pub fn run(game: &Game, meter: &mut Meter) -> Result<Self, Stop> {
        Halt::unless_rows(game)?;
        let steps = estimate::admit(game, Method::PayoffSets, meter)?;
        let (space, top) = (StateSpace::new(game), game.total_value() + Number::ONE);
        let end = [continuation(vec![Polytope::end(space.buyers.len())])];
        let mut layers: Vec<Layer> = Vec::new();
        for period in (0..game.periods()).rev() {
            let later = layers.last().map_or(&end[..], |layer| &layer.continuations);
            let stage = SetStage {
                space: &space,
                period,
                later,
                top: &top,
            };
            let share = steps[period] / steps.iter().sum::<f64>() / space.states(period) as f64;
            let mut layer = Layer {
                continuations: Vec::new(),
                envelopes: Vec::new(),
            };
            for (state, candidates) in stage.candidates(meter)?.into_iter().enumerate() {
                let (polytopes, envelope) = solve_state(&stage, state, candidates, meter)?;
                layer.continuations.push(continuation(polytopes));
                layer.envelopes.push(envelope);
                meter.fraction += share;
            }
            layers.push(layer);
        }
        layers.reverse();
        Ok(Self { space, layers })
    }
}

fn continuation(polytopes: Vec<Polytope>) -> Continuation {
    let payoffs = || {
        polytopes
            .iter()
            .flat_map(|polytope| &polytope.vertices)
            .map(|vertex| &vertex.payoffs)
    };
    let buyers = 1..payoffs().next().map_or(0, Vec::len);
    let worst = |buyer: usize| payoffs().map(|payoffs| &payoffs[buyer]).min().cloned();
    Continuation {
        worst: buyers.filter_map(worst).collect(),
        polytopes: polytopes.into_iter().map(Rc::new).collect(),
    }
}

/// The replies that pay the retailer at least what it can be sure of, and the envelope that shows how much that is.
fn solve_state(
    stage: &SetStage,
    state: usize,
    candidates: Vec<Candidate>,
    meter: &mut Meter,
) -> Result<(Vec<Polytope>, LowerEnvelope), Stop> {
    // A reply to one price alone is never needed as a threat, since the replies beside it reach that price too.
    let (narrow, wide): (Vec<_>, Vec<_>) =
        candidates.into_iter().partition(Candidate::has_one_price);
    let (mut envelope, mut replies) = (LowerEnvelope::new(stage.top.clone()), Vec::new());
    for candidate in wide {
        let polytope = Rc::new(stage.polytope(candidate, meter)?);
        meter.spend(ENVELOPE_STEPS * (envelope.0.len() * polytope.vertices.len()) as u64)?;
        envelope.lower(&polytope);
        replies.push(polytope);
    }
    if let Some(gap) = envelope.0.iter().find(|piece| piece.edge.is_none()) {
        return Err(Stop::NoEquilibrium(Obstacle {
            period: stage.period,
            stocks: stage.space.stocks(stage.period, state),
            from: stage.space.weights.posted(stage.period, gap.from.clone()),
            to: stage.space.posted(
                stage.period,
                &Some(gap.to.clone()).filter(|to| to != stage.top),
            ),
        }));
    }

    let maxmin = envelope.highest().unwrap_or_default();
    let pays = |polytope: &Rc<Polytope>| {
        polytope
            .vertices
            .iter()
            .any(|vertex| vertex.payoffs[RETAILER] >= maxmin)
    };
    let mut polytopes: Vec<Polytope> = replies
        .into_iter()
        .filter(pays)
        .map(Rc::unwrap_or_clone)
        .collect();
    for candidate in narrow
        .into_iter()
        .filter(|candidate| stage.may_earn(candidate, &maxmin))
    {
        polytopes.push(stage.polytope(candidate, meter)?);
    }
    for polytope in &mut polytopes {
        // If nothing is to sell, the highest price leaves the buyers the least to be tempted by.
        if polytope.moves.iter().all(|step| step.bought == 0) {
            polytope.cut(|vertex| &vertex.prices[0] - stage.top, meter)?;
        }
        polytope.cut(|vertex| &vertex.payoffs[RETAILER] - &maxmin, meter)?;
    }
    polytopes.retain(|polytope| !polytope.vertices.is_empty());
    // Fewer polytopes save work in the period before, and the first has none.
    if stage.period > 0 {
        polytopes = hull::without_contained(polytopes, meter)?;
    }
    Ok((polytopes, envelope))
}
