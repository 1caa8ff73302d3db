//! Every buyer's deviations from a pure reply. Each gain is linear in the price.

use super::state::{State, move_text, price_text};
use super::tally::{Stop, Tally};
use crate::model::meter::Meter;
use crate::{Move, Number};

/// The cost of comparing a move with one rival.
const RIVAL_STEPS: u64 = 4;

/// One buyer's best move for each amount bought, with its worth before payment, while the others carry
/// the stocks at the position `against`.
#[derive(Clone, Default)]
struct Rivals {
    against: Option<usize>,
    by_purchase: Vec<Option<(Number, Move)>>,
}

pub(super) struct Deviations<'a> {
    state: State<'a>,
    rivals: Vec<Rivals>,
}

impl<'a> Deviations<'a> {
    pub fn new(state: State<'a>) -> Self {
        Self {
            state,
            rivals: vec![Rivals::default(); state.rules.players.len()],
        }
    }

    /// Confirms that no buyer gains by leaving `moves`, which lead to `next`, at any of `prices`.
    /// Without a price nothing is on sale, so only moves that buy nothing are rivals.
    pub fn check(
        &mut self,
        moves: &[Move],
        next: usize,
        prices: &[Option<&Number>],
        tally: &mut Tally,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let (state, mut stride) = (self.state, 1);
        for (player, &step) in moves.iter().enumerate() {
            self.list(player, next - step.stock as usize * stride, stride, meter)?;
            let worth = state.worth(player, step, next);
            let rivals = &self.rivals[player].by_purchase;
            meter.spend(RIVAL_STEPS * rivals.len() as u64)?;
            for &price in prices {
                let payoff = &worth - state.paid(price, step);
                let open = rivals
                    .iter()
                    .flatten()
                    .filter(|rival| price.is_some() || rival.1.bought == 0);
                for (worth, rival) in open {
                    let other = worth - state.paid(price, *rival);
                    if other > payoff && !tally.allows(&other - &payoff) {
                        return state.flaw(&format!(
                            "at {} buyer {} gains {payoff}, but would gain {other} by {}",
                            price_text(price),
                            player + 1,
                            move_text(*rival)
                        ));
                    }
                }
            }
            stride *= state.rules.players[player].most_held(state.plan.period + 1) as usize + 1;
        }
        Ok(())
    }

    fn list(
        &mut self,
        player: usize,
        others: usize,
        stride: usize,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let state = self.state;
        let Rivals {
            against,
            by_purchase,
        } = &mut self.rivals[player];
        if against.replace(others) == Some(others) {
            return Ok(());
        }
        let (rules, plan) = (&state.rules.players[player], state.plan);
        meter.spend(rules.move_bound(plan.period))?;
        by_purchase.clear();
        for rival in rules.moves(plan.period, plan.stocks[player]) {
            let worth = state.worth(player, rival, others + rival.stock as usize * stride);
            let bought = rival.bought as usize;
            by_purchase.resize(by_purchase.len().max(bought + 1), None);
            if by_purchase[bought]
                .as_ref()
                .is_none_or(|best| worth > best.0)
            {
                by_purchase[bought] = Some((worth, rival));
            }
        }
        Ok(())
    }
}
