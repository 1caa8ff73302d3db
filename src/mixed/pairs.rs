//! Exact replies in which at most two buyers mix.
//!
//! With the rest held to one move each, two buyers play a bimatrix game. Each of its extreme
//! equilibria matches a corner of one buyer's mixes with a corner of the other's, and a corner is
//! linear in the price. Matching corners, not supports of equal size, copes with ties.

use std::rc::Rc;

use itertools::Itertools;

use super::contest::{Action, Contest, Menus};
use super::elimination;
use super::polynomial::{Polynomial, Span};
use super::profile::{Choices, Piece, Profile};
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

/// Two buyers who may mix, and a single action for each of the rest.
pub(super) struct Duel {
    pair: [usize; 2],
    menus: Menus,
}

/// A mix of one buyer that leaves the other indifferent among as many moves as it has.
#[derive(PartialEq)]
struct Corner {
    /// Her moves, with their probabilities as lines in the price.
    choices: Vec<(Move, Polynomial)>,
    /// The other's best replies to it.
    replies: Vec<Move>,
    /// The prices at which both hold.
    prices: Span,
}

/// Every duel that dominance does not rule out.
pub(super) fn duels(contest: &Contest, meter: &mut Meter) -> Result<Vec<Duel>, Halt> {
    let (mut duels, mut open) = (Vec::new(), vec![(contest.menus.clone(), Vec::new())]);
    while let Some((menus, mixers)) = open.pop() {
        let undecided = |buyer: &usize| menus[*buyer].len() > 1 && !mixers.contains(buyer);
        let Some(buyer) = (0..menus.len()).find(undecided) else {
            duels.extend(mixers.try_into().ok().map(|pair| Duel { pair, menus }));
            continue;
        };
        let choosers = menus.iter().filter(|menu| menu.len() > 1).count();
        for &action in menus[buyer].iter().filter(|_| choosers > 2) {
            let mut held = menus.clone();
            held[buyer] = vec![action];
            let held = contest.pruned(held, meter)?;
            let still_mix = |held: &Menus| mixers.iter().all(|&mixer| held[mixer].len() > 1);
            open.extend(held.filter(still_mix).map(|held| (held, mixers.clone())));
        }
        if mixers.len() < 2 {
            open.push((menus, [mixers, vec![buyer]].concat()));
        }
    }
    Ok(duels)
}

impl Duel {
    /// The most moves that a corner can have.
    pub fn widest(&self) -> usize {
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
        contest: &Contest,
        size: usize,
        meter: &mut Meter,
    ) -> Result<Vec<Piece>, Halt> {
        let [first, second] = self.pair;
        let firsts = self.corners(contest, [first, second], size, meter)?;
        let seconds = self.corners(contest, [second, first], size, meter)?;
        let answers = |mix: &Corner, other: &Corner| {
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
                pieces.extend(confirmed(contest, choices, prices, meter)?);
            }
        }
        Ok(pieces)
    }

    /// The corners of `mixer` with up to `most` moves.
    fn corners(
        &self,
        contest: &Contest,
        [mixer, other]: [usize; 2],
        most: usize,
        meter: &mut Meter,
    ) -> Result<Vec<Corner>, Halt> {
        let held = (0..self.menus.len()).filter(|buyer| !self.pair.contains(buyer));
        let rest: usize = held.map(|buyer| self.menus[buyer][0].offset).sum();
        let mut corners = Vec::new();
        for support in (1..=most).flat_map(|size| self.menus[mixer].iter().combinations(size)) {
            let against: Vec<usize> = support.iter().map(|action| rest + action.offset).collect();
            meter.spend(10 * (against.len() * self.menus[other].len()) as u64)?;
            let rivals: Vec<&Action> = (self.menus[other].iter())
                .filter(|action| !contest.is_dominated(other, action, &against))
                .collect();
            if rivals.len() < support.len() {
                continue;
            }
            let row = |rival: &&Action| Row {
                step: rival.step,
                worths: (against.iter())
                    .map(|others| {
                        contest
                            .board
                            .setting
                            .worth(other, rival.step, others + rival.offset)
                    })
                    .collect(),
            };
            let rows: Vec<Row> = rivals.iter().map(row).collect();
            for level in rows.iter().combinations(support.len()) {
                meter.spend(100 * (rows.len() * support.len().pow(2)) as u64)?;
                let corner = corner(contest.stretch, &support, &level, &rows);
                corners.extend(corner.filter(|corner| !corners.contains(corner)));
            }
        }
        Ok(corners)
    }
}

/// A move of the other buyer, with its worth before payment against each move of a support.
struct Row {
    step: Move,
    worths: Vec<Number>,
}

/// The mix over `support` that makes the rows of `level` equally good, where it exists and none of
/// the other `rows` is better.
fn corner(stretch: &Span, support: &[&Action], level: &[&Row], rows: &[Row]) -> Option<Corner> {
    let first = level[0];
    let extra = |row: &Row| Number::from(i64::from(row.step.bought) - i64::from(first.step.bought));
    let leads = |row: &Row| {
        row.worths
            .iter()
            .zip(&first.worths)
            .map(|(a, b)| a - b)
            .collect_vec()
    };

    // The two right-hand sides give each probability at a price of 0, and its slope.
    let indifferent = |row: &&Row| [leads(row), vec![Number::ZERO, extra(row)]].concat();
    let sum_to_one = [vec![Number::ONE; support.len() + 1], vec![Number::ZERO]].concat();
    let equations = level[1..].iter().map(indifferent).chain([sum_to_one]);
    let lines: Vec<Polynomial> = elimination::solve(equations.collect())?
        .into_iter()
        .map(|sides| Polynomial::line(sides[0].clone(), sides[1].clone()))
        .collect();
    if lines.iter().any(Polynomial::is_zero) {
        return None;
    }

    // Lines have rational roots, so no precision is called for.
    let narrowed = |prices: &Span, line: &Polynomial| line.at_most_zero(prices, &Number::ONE).pop();
    let mut prices = stretch.clone();
    for line in &lines {
        prices = narrowed(&prices, &(&Polynomial::default() - line))?;
    }
    let mut replies = Vec::new();
    for row in rows {
        let mut gain = Polynomial::line(Number::ZERO, -extra(row));
        for (line, lead) in lines.iter().zip(leads(row)) {
            gain.add_scaled(line, &lead);
        }
        prices = narrowed(&prices, &gain)?;
        replies.extend(gain.is_zero().then_some(row.step));
    }
    let choices = support
        .iter()
        .map(|action| action.step)
        .zip(lines)
        .collect();
    Some(Corner {
        choices,
        replies,
        prices,
    })
}

/// The parts of `prices` on which no buyer at all gains by leaving `choices`.
fn confirmed(
    contest: &Contest,
    choices: Choices,
    prices: Span,
    meter: &mut Meter,
) -> Result<Vec<Piece>, Halt> {
    let board = contest.board;
    let price = Polynomial::line(Number::ZERO, Number::ONE);
    let profile = Rc::new(Profile { price, choices });
    let (weighed, precision) = (profile.weighed(board), board.precision());
    meter.spend(weighed.steps())?;
    let mut parts = vec![prices];
    for (buyer, rival) in contest.rivals() {
        let narrowed = |part: Span| match weighed.gain(buyer, rival, &part) {
            Some(gain) => gain.at_most_zero(&part, &precision),
            None => vec![part],
        };
        parts = parts.into_iter().flat_map(narrowed).collect();
    }
    let piece = |span| Piece {
        profile: profile.clone(),
        regret: Number::ZERO,
        ceiling: weighed.profit().peak(&span, &precision).bound,
        span,
    };
    Ok(parts.into_iter().map(piece).collect())
}
