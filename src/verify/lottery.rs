//! Everyone's deviations from a mixed reply. Each gain is a polynomial in the price.

use itertools::Itertools;

use super::curve::Curve;
use super::state::{State, move_text, price_text};
use super::tally::{Stop, Tally};
use crate::contingent::{Chance, Mix};
use crate::model::meter::{Halt, Meter};
use crate::{LimitKind, Move, Number};

/// A draw costs as much as this many rival moves, and each of those this much plus its polynomial's size.
const DRAW_RIVALS: u64 = 20;
const RIVAL_STEPS: u64 = 10;

/// The prices at the two ends of a range. `None` is a price too high for any sale.
pub(super) type Ends<'a> = [Option<&'a Number>; 2];

/// A joint move that may be drawn.
struct Draw {
    moves: Vec<Move>,
    next: usize,
    probability: Curve,
}

/// A mixed reply that keeps the rules.
pub(super) struct Lottery<'a> {
    state: State<'a>,
    ends: Ends<'a>,
    draws: Vec<Draw>,
}

/// What is wrong with one buyer's chances, if anything. They must be `steady` at a single price.
fn fault(chances: &[Chance], steady: bool) -> Option<String> {
    let ends: [fn(&Chance) -> &Number; 2] = [|chance| &chance.from, |chance| &chance.to];
    for end in ends {
        let total: Number = chances.iter().map(end).sum();
        if chances.iter().map(end).any(Number::is_negative) {
            return Some("has a negative probability".to_owned());
        } else if total != Number::ONE {
            return Some(format!("has probabilities that sum to {total}"));
        }
    }
    if !chances.iter().map(|chance| chance.step).all_unique() {
        return Some("has the same move twice".to_owned());
    }
    let changes = chances.iter().any(|chance| chance.from != chance.to);
    (steady && changes).then(|| "has two probabilities for one price".to_owned())
}

impl<'a> Lottery<'a> {
    /// A range without an upper end sells nothing, so its lower end stands for all of it.
    pub fn new(
        state: State<'a>,
        mix: &Mix,
        [from, to]: Ends<'a>,
        meter: &mut Meter,
    ) -> Result<Self, Stop> {
        let ends = [from, to.or(from)];
        for (player, chances) in (1..).zip(mix.buyers()) {
            if let Some(fault) = fault(chances, ends[0] == ends[1]) {
                return state.flaw(&format!("from {} buyer {player} {fault}", price_text(from)));
            }
        }
        let rivals: u64 = state
            .rules
            .players
            .iter()
            .map(|player| player.move_bound(state.plan.period))
            .sum();
        let each =
            (DRAW_RIVALS + rivals).saturating_mul(RIVAL_STEPS + mix.mixers().count().pow(2) as u64);
        let counts = mix.buyers().iter().map(|chances| chances.len() as u64);
        meter.spend(counts.fold(each, u64::saturating_mul))?;

        let draw = |drawn: Vec<&Chance>| {
            let moves: Vec<Move> = drawn.iter().map(|chance| chance.step).collect();
            let probability = mix
                .mixers()
                .fold(Curve::flat(Number::ONE), |so_far, player| {
                    let mut product = Curve::default();
                    product.add_times_line(&so_far, &drawn[player].from, &drawn[player].to);
                    product
                });
            Ok(Draw {
                next: state.legal(&moves, to)?,
                moves,
                probability,
            })
        };
        let draws = mix.buyers().iter().multi_cartesian_product().map(draw);
        Ok(Self {
            state,
            ends,
            draws: draws.collect::<Result<_, Stop>>()?,
        })
    }

    /// The expectation of an amount that each draw gives at the two ends.
    fn expect(&self, amounts: &[[Number; 2]]) -> Curve {
        let mut total = Curve::default();
        for (draw, [start, end]) in self.draws.iter().zip(amounts) {
            total.add_times_line(&draw.probability, start, end);
        }
        total
    }

    fn profits(&self) -> Vec<[Number; 2]> {
        let profit = |draw: &Draw| {
            self.ends
                .map(|price| self.state.profit(&draw.moves, draw.next, price))
        };
        self.draws.iter().map(profit).collect()
    }

    fn payoff(&self, player: usize, step: Move, next: usize) -> [Number; 2] {
        let worth = self.state.worth(player, step, next);
        self.ends.map(|price| &worth - self.state.paid(price, step))
    }

    fn payoffs(&self, player: usize) -> Vec<[Number; 2]> {
        self.draws
            .iter()
            .map(|draw| self.payoff(player, draw.moves[player], draw.next))
            .collect()
    }

    /// Confirms that the plan states what this reply brings.
    pub fn check_claims(&self) -> Result<(), Stop> {
        let payoff = |player| self.expect(&self.payoffs(player)).at_start();
        let players = 0..self.state.rules.players.len();
        self.state.claims(
            &self.expect(&self.profits()).at_start(),
            players.map(payoff),
        )
    }

    /// Confirms that no price of the range earns the retailer more than its plan.
    pub fn check_retailer(&self, tally: &mut Tally) -> Result<(), Stop> {
        let gain = |ends: [Number; 2]| ends.map(|profit| profit - &self.state.plan.profit);
        let gains = self.profits().into_iter().map(gain).collect_vec();
        self.bound(&gains, tally, |gain| {
            format!("the retailer would earn {gain} more than its plan")
        })
    }

    /// Confirms that no buyer gains by another move, at any price of the range.
    pub fn check_buyers(&self, tally: &mut Tally) -> Result<(), Stop> {
        let (State { rules, plan, .. }, mut stride) = (self.state, 1);
        for (player, own) in rules.players.iter().enumerate() {
            let payoffs = self.payoffs(player);
            let rivals = own.moves(plan.period, plan.stocks[player]);
            for rival in rivals.filter(|rival| self.ends[0].is_some() || rival.bought == 0) {
                let gain = |(draw, [start, end]): (&Draw, &[Number; 2])| {
                    let others = draw.next - draw.moves[player].stock as usize * stride;
                    let [first, last] =
                        self.payoff(player, rival, others + rival.stock as usize * stride);
                    [first - start, last - end]
                };
                let gains = self.draws.iter().zip(&payoffs).map(gain).collect_vec();
                self.bound(&gains, tally, |gain| {
                    format!(
                        "buyer {} would gain {gain} more by {}",
                        player + 1,
                        move_text(rival)
                    )
                })?;
            }
            stride *= own.most_held(plan.period + 1) as usize + 1;
        }
        Ok(())
    }

    /// Bounds a deviation's expected gain over the whole range.
    fn bound(
        &self,
        gains: &[[Number; 2]],
        tally: &mut Tally,
        describe: impl Fn(&Number) -> String,
    ) -> Result<(), Stop> {
        if !gains.iter().flatten().any(Number::is_positive) {
            return Ok(());
        }
        let top = self.expect(gains).top(|height, bound| {
            let is_tight = bound - height <= height / Number::from(64) && *bound <= tally.allowed;
            *bound <= tally.gain || *height > tally.allowed || is_tight
        });
        if top.height > tally.allowed {
            let price = self.ends[0]
                .zip(self.ends[1])
                .map(|(from, to)| from + (to - from) * top.share);
            return self.state.flaw(&format!(
                "at {} {}",
                price_text(price.as_ref()),
                describe(&top.height)
            ));
        }
        if !tally.allows(top.bound) {
            let message =
                "A gain lies too close to the most that is allowed to tell which is larger.";
            return Err(Halt::new(LimitKind::Method, message).into());
        }
        Ok(())
    }
}
