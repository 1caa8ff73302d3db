//! Exact replies in which at most two buyers mix, by vertex enumeration.
//!
//! With the rest held to one move each, two buyers play a bimatrix game. Each of its extreme equilibria
//! pairs a vertex of one buyer's best-reply polytope with a vertex of the other's, and a vertex is
//! linear in the price. Unlike a search of supports of equal size, this copes with degenerate games.

use std::rc::Rc;

use itertools::Itertools;

use super::gauss;
use super::polynomial::{Interval, Polynomial};
use super::profile::{Choices, Piece, Profile};
use super::reduced::{Action, Menus, ReducedGame};
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

/// The costs of testing one action for dominance, and of one entry in solving for a vertex.
const DOMINANCE_STEPS: usize = 10;
const ENTRY_STEPS: usize = 100;

/// Two buyers who may mix, and a single action for each of the rest.
pub(super) struct BimatrixGame {
    pair: [usize; 2],
    menus: Menus,
}

/// A mix of one buyer that leaves the other indifferent among as many moves as it has.
#[derive(PartialEq)]
struct Vertex {
    /// Her moves, with their probabilities as lines in the price.
    choices: Vec<(Move, Polynomial)>,
    /// The other's best replies to it.
    replies: Vec<Move>,
    /// The prices at which both hold.
    prices: Interval,
}

/// Every choice of two mixers, and of one action for each other buyer, that dominance does not rule out.
pub(super) fn subgames(
    reduced: &ReducedGame,
    meter: &mut Meter,
) -> Result<Vec<BimatrixGame>, Halt> {
    let mut subgames = Vec::new();
    let mut open = vec![(reduced.menus.clone(), Vec::new())];
    while let Some((menus, mixers)) = open.pop() {
        let undecided = |buyer: &usize| menus[*buyer].len() > 1 && !mixers.contains(buyer);
        let Some(buyer) = (0..menus.len()).find(undecided) else {
            subgames.extend(
                mixers
                    .try_into()
                    .ok()
                    .map(|pair| BimatrixGame { pair, menus }),
            );
            continue;
        };
        let choosers = menus.iter().filter(|menu| menu.len() > 1).count();
        for &action in menus[buyer].iter().filter(|_| choosers > 2) {
            let mut held = menus.clone();
            held[buyer] = vec![action];
            let held = reduced.pruned(held, meter)?;
            let still_mix = |held: &Menus| mixers.iter().all(|&mixer| held[mixer].len() > 1);
            open.extend(held.filter(still_mix).map(|held| (held, mixers.clone())));
        }
        if mixers.len() < 2 {
            open.push((menus, [mixers, vec![buyer]].concat()));
        }
    }
    Ok(subgames)
}

impl BimatrixGame {
    /// The most moves that a vertex can have.
    pub fn largest_support(&self) -> usize {
        let [first, second] = self.pair.map(|buyer| self.menus[buyer].len());
        first.min(second)
    }

    /// How many sets of `size` moves the two have between them.
    pub fn supports(&self, size: usize) -> f64 {
        let sets = |buyer: usize| {
            let moves = self.menus[buyer].len() as f64;
            (0..size)
                .map(|drawn| (moves - drawn as f64) / (drawn + 1) as f64)
                .product::<f64>()
        };
        self.pair.map(sets).iter().sum()
    }

    /// The equilibria in which the wider of the two mixes has `size` moves, each over its prices.
    pub fn equilibria(
        &self,
        reduced: &ReducedGame,
        size: usize,
        meter: &mut Meter,
    ) -> Result<Vec<Piece>, Halt> {
        let [first, second] = self.pair;
        let firsts = self.vertices(reduced, [first, second], size, meter)?;
        let seconds = self.vertices(reduced, [second, first], size, meter)?;
        let answers = |mix: &Vertex, other: &Vertex| {
            mix.choices
                .iter()
                .all(|(step, _)| other.replies.contains(step))
        };
        let mut pieces = Vec::new();
        for (one, other) in firsts.iter().cartesian_product(&seconds) {
            let fits = one.choices.len().max(other.choices.len()) == size
                && answers(one, other)
                && answers(other, one);
            if let Some(prices) = fits.then(|| one.prices.meet(&other.prices)).flatten() {
                let sure =
                    |menu: &Vec<Action>| vec![(menu[0].step, Polynomial::constant(Number::ONE))];
                let mut choices: Choices = self.menus.iter().map(sure).collect();
                choices[first].clone_from(&one.choices);
                choices[second].clone_from(&other.choices);
                pieces.extend(confirmed(reduced, choices, prices, meter)?);
            }
        }
        Ok(pieces)
    }

    /// The vertices of `mixer` with up to `most` moves.
    fn vertices(
        &self,
        reduced: &ReducedGame,
        [mixer, other]: [usize; 2],
        most: usize,
        meter: &mut Meter,
    ) -> Result<Vec<Vertex>, Halt> {
        let held = (0..self.menus.len()).filter(|buyer| !self.pair.contains(buyer));
        let rest: usize = held.map(|buyer| self.menus[buyer][0].offset).sum();
        let mut vertices = Vec::new();
        for support in (1..=most).flat_map(|size| self.menus[mixer].iter().combinations(size)) {
            let against: Vec<usize> = support.iter().map(|action| rest + action.offset).collect();
            meter.spend((DOMINANCE_STEPS * against.len() * self.menus[other].len()) as u64)?;
            let deviations: Vec<&Action> = (self.menus[other].iter())
                .filter(|action| !reduced.is_dominated(other, action, &against))
                .collect();
            if deviations.len() < support.len() {
                continue;
            }
            let row = |deviation: &&Action| Row {
                step: deviation.step,
                worths: (against.iter())
                    .map(|others| {
                        reduced.stage_game.stage.worth(
                            other,
                            deviation.step,
                            others + deviation.offset,
                        )
                    })
                    .collect(),
            };
            let rows: Vec<Row> = deviations.iter().map(row).collect();
            for tied in rows.iter().combinations(support.len()) {
                meter.spend((ENTRY_STEPS * rows.len() * support.len().pow(2)) as u64)?;
                let vertex = vertex(reduced.prices, &support, &tied, &rows);
                vertices.extend(vertex.filter(|vertex| !vertices.contains(vertex)));
            }
        }
        Ok(vertices)
    }
}

/// A move of the other buyer, with its worth before payment against each move of a support.
struct Row {
    step: Move,
    worths: Vec<Number>,
}

/// The mix over `support` that makes the rows of `tied` equally good, where it exists and none of
/// the other `rows` is better.
fn vertex(prices: &Interval, support: &[&Action], tied: &[&Row], rows: &[Row]) -> Option<Vertex> {
    let first = tied[0];
    let extra = |row: &Row| Number::from(i64::from(row.step.bought) - i64::from(first.step.bought));
    let advantages = |row: &Row| {
        row.worths
            .iter()
            .zip(&first.worths)
            .map(|(a, b)| a - b)
            .collect_vec()
    };

    // The two right-hand sides give each probability at a price of 0, and its slope.
    let indifferent = |row: &&Row| [advantages(row), vec![Number::ZERO, extra(row)]].concat();
    let sum_to_one = [vec![Number::ONE; support.len() + 1], vec![Number::ZERO]].concat();
    let equations = tied[1..].iter().map(indifferent).chain([sum_to_one]);
    let lines: Vec<Polynomial> = gauss::solve(equations.collect())?
        .into_iter()
        .map(|sides| Polynomial::line(sides[0].clone(), sides[1].clone()))
        .collect();
    if lines.iter().any(Polynomial::is_zero) {
        return None;
    }

    // Lines have rational roots, so no precision is called for.
    let narrowed =
        |prices: &Interval, line: &Polynomial| line.at_most_zero(prices, &Number::ONE).pop();
    let mut prices = prices.clone();
    for line in &lines {
        prices = narrowed(&prices, &(&Polynomial::default() - line))?;
    }
    let mut replies = Vec::new();
    for row in rows {
        let mut gain = Polynomial::line(Number::ZERO, -extra(row));
        for (line, advantage) in lines.iter().zip(advantages(row)) {
            gain.add_scaled(line, &advantage);
        }
        prices = narrowed(&prices, &gain)?;
        replies.extend(gain.is_zero().then_some(row.step));
    }
    let choices = support
        .iter()
        .map(|action| action.step)
        .zip(lines)
        .collect();
    Some(Vertex {
        choices,
        replies,
        prices,
    })
}

/// The parts of `prices` on which no buyer at all gains by leaving `choices`.
fn confirmed(
    reduced: &ReducedGame,
    choices: Choices,
    prices: Interval,
    meter: &mut Meter,
) -> Result<Vec<Piece>, Halt> {
    let stage_game = reduced.stage_game;
    let price = Polynomial::line(Number::ZERO, Number::ONE);
    let profile = Rc::new(Profile { price, choices });
    let lottery = profile.lottery(stage_game);
    let precision = stage_game.scales.precision.clone();
    meter.spend(lottery.steps())?;
    let mut parts = vec![prices];
    for (buyer, deviation) in reduced.deviations() {
        let narrowed = |part: Interval| match lottery.gain(buyer, deviation, &part) {
            Some(gain) => gain.at_most_zero(&part, &precision),
            None => vec![part],
        };
        parts = parts.into_iter().flat_map(narrowed).collect();
    }
    let piece = |interval| Piece {
        profile: profile.clone(),
        regret: Number::ZERO,
        profit_bound: lottery.profit().peak(&interval, &precision).bound,
        domain: interval,
    };
    Ok(parts.into_iter().map(piece).collect())
}
