//! The equilibria of every state, from the last period back.

use std::rc::Rc;

use super::floor::Floor;
use super::hull;
use super::region::{RETAILER, Region};
use super::replies::{Candidate, Continuation, Period};
use super::solution::Obstacle;
use crate::contingent::arena::Arena;
use crate::contingent::estimate::{self, Engine};
use crate::model::meter::{Halt, Meter};
use crate::{Game, Number};

/// The states of one period.
pub(super) struct Layer {
    pub continuations: Vec<Continuation>,
    pub floors: Vec<Floor>,
}

pub(super) struct Induction {
    pub arena: Arena,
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
        let steps = estimate::admit(game, Engine::Sets, meter)?;
        let (arena, top) = (Arena::new(game), game.total_value() + Number::ONE);
        let end = [continuation(vec![Region::end(arena.buyers.len())])];
        let mut layers: Vec<Layer> = Vec::new();
        for period in (0..game.periods()).rev() {
            let later = layers.last().map_or(&end[..], |layer| &layer.continuations);
            let setting = Period {
                arena: &arena,
                period,
                later,
                top: &top,
            };
            let share = steps[period] / steps.iter().sum::<f64>() / arena.states(period) as f64;
            let mut layer = Layer {
                continuations: Vec::new(),
                floors: Vec::new(),
            };
            for (state, candidates) in setting.candidates(meter)?.into_iter().enumerate() {
                let (regions, floor) = solve_state(&setting, state, candidates, meter)?;
                layer.continuations.push(continuation(regions));
                layer.floors.push(floor);
                meter.fraction += share;
            }
            layers.push(layer);
        }
        layers.reverse();
        Ok(Self { arena, layers })
    }
}

fn continuation(regions: Vec<Region>) -> Continuation {
    let payoffs = || {
        regions
            .iter()
            .flat_map(|region| &region.vertices)
            .map(|vertex| &vertex.payoffs)
    };
    let buyers = 1..payoffs().next().map_or(0, Vec::len);
    let worst = |buyer: usize| payoffs().map(|payoffs| &payoffs[buyer]).min().cloned();
    Continuation {
        worst: buyers.filter_map(worst).collect(),
        regions: regions.into_iter().map(Rc::new).collect(),
    }
}

/// The replies that pay the retailer at least what it can be sure of, and the floor that shows how much that is.
fn solve_state(
    setting: &Period,
    state: usize,
    candidates: Vec<Candidate>,
    meter: &mut Meter,
) -> Result<(Vec<Region>, Floor), Stop> {
    // A reply to one price alone is never needed as a threat, since the replies beside it reach that price too.
    let (narrow, wide): (Vec<_>, Vec<_>) =
        candidates.into_iter().partition(Candidate::has_one_price);
    let (mut floor, mut replies) = (Floor::new(setting.top.clone()), Vec::new());
    for candidate in wide {
        let region = Rc::new(setting.region(candidate, meter)?);
        meter.spend(20 * (floor.0.len() * region.vertices.len()) as u64)?;
        floor.lower(&region);
        replies.push(region);
    }
    if let Some(hole) = floor.0.iter().find(|tile| tile.edge.is_none()) {
        return Err(Stop::NoEquilibrium(Obstacle {
            period: setting.period,
            stocks: setting.arena.stocks(setting.period, state),
            from: hole.from.clone(),
            to: Some(hole.to.clone()).filter(|to| to != setting.top),
        }));
    }

    let sure = floor.highest().unwrap_or_default();
    let pays = |region: &Rc<Region>| {
        region
            .vertices
            .iter()
            .any(|vertex| vertex.payoffs[RETAILER] >= sure)
    };
    let mut regions: Vec<Region> = replies
        .into_iter()
        .filter(pays)
        .map(Rc::unwrap_or_clone)
        .collect();
    for candidate in narrow
        .into_iter()
        .filter(|candidate| setting.may_earn(candidate, &sure))
    {
        regions.push(setting.region(candidate, meter)?);
    }
    for region in &mut regions {
        // If nothing is to sell, the highest price leaves the buyers the least to be tempted by.
        if region.moves.iter().all(|step| step.bought == 0) {
            region.cut(|vertex| &vertex.prices[0] - setting.top, meter)?;
        }
        region.cut(|vertex| &vertex.payoffs[RETAILER] - &sure, meter)?;
    }
    regions.retain(|region| !region.vertices.is_empty());
    // Thinning spares the period before, and the first has none.
    if setting.period > 0 {
        regions = hull::thinned(regions, meter)?;
    }
    Ok((regions, floor))
}
