//! The size of a backward induction, worked out before anything is allocated for it.

use crate::model::buyer::Buyer;
use crate::model::meter::{Forecast, Halt, Meter};
use crate::{Game, Good, LimitKind};

/// How each state is solved.
#[derive(Clone, Copy)]
pub(crate) enum Method {
    Plain,
    Fast,
    /// The same, with every plan written out.
    WholeStrategy,
    /// Every pure equilibrium, as [`crate::range`] finds them.
    PayoffSets,
}

/// Every state stores a move and a payoff for each buyer.
const MAX_BUYERS: u64 = 256;

/// One period's size. Floats, because a game out of reach overflows any integer.
#[derive(Clone)]
struct Size {
    states: f64,
    next_states: f64,
    /// Pairs of a state and a state that it can lead to.
    pairs: f64,
    joint_moves: f64,
    /// Over all buyers, the moves at each stock.
    menu_entries: f64,
    /// The most units that the buyers can have in hand.
    in_hand: f64,
}

fn sizes(game: &Game) -> Vec<Size> {
    let unit = Size {
        states: 1.0,
        next_states: 1.0,
        pairs: 1.0,
        joint_moves: 1.0,
        menu_entries: 0.0,
        in_hand: 0.0,
    };
    let mut sizes = vec![unit; game.periods()];
    // Past the limit on buyers the answer is a refusal whatever the rest hold.
    let followed = Buyer::distinct(game).min(MAX_BUYERS as usize + 1);
    for row in 0..followed {
        let values = || Buyer::rows(game, row).flat_map(|row| game.row_values(row));
        let mut wanted = vec![0.0; values().map(|entry| entry.0 + 1).max().unwrap_or(0)];
        values().for_each(|entry| wanted[entry.0] += 1.0);
        let most_stocks = if game.good() == Good::Durable {
            2.0
        } else {
            f64::INFINITY
        };
        let (count, mut stocks) = (game.count(row) as i32, 1.0_f64);
        for (period, (size, wanted)) in sizes.iter_mut().zip(wanted).enumerate().rev() {
            let held = if period == 0 {
                1.0
            } else {
                most_stocks.min(stocks + wanted)
            };
            // She can run her stock down by one unit a period at most.
            let pairs = held * stocks - (held - 1.0) * (held - 2.0) / 2.0;
            size.states *= held.powi(count);
            size.next_states *= stocks.powi(count);
            size.pairs *= pairs.max(1.0).powi(count);
            size.joint_moves *= (held * stocks * (wanted + 1.0)).powi(count);
            size.menu_entries += held * stocks * (wanted + 1.0) * f64::from(count);
            size.in_hand += (stocks + wanted) * f64::from(count);
            stocks = most_stocks.min(stocks + wanted);
        }
    }
    sizes
}

fn steps(game: &Game, method: Method, size: &Size) -> f64 {
    let listing = size.next_states * size.menu_entries;
    match method {
        Method::Plain => size.joint_moves,
        Method::Fast | Method::WholeStrategy if game.buyers() == 1 => {
            size.in_hand * (5.0 * size.states + 4.0 * size.next_states.min(game.rows() as f64))
        }
        Method::PayoffSets => 10.0 * (size.pairs + listing),
        // A state has a few equilibria for each unit that can be sold there.
        Method::Fast | Method::WholeStrategy => {
            size.pairs.min(25.0 * size.states * size.in_hand) + listing + 100.0 * size.states
        }
    }
}

/// The steps that each period is expected to take, if the game is within the limits.
pub(crate) fn admit(game: &Game, method: Method, meter: &mut Meter) -> Result<Vec<f64>, Halt> {
    let sizes = sizes(game);
    // The powers of a discount factor make long numbers.
    let words = game.weights().scale().words() as f64;
    let steps: Vec<f64> = sizes
        .iter()
        .map(|size| words * steps(game, method, size))
        .collect();
    let states = sizes.iter().map(|size| size.states).sum();
    let is_followed = game.buyers() <= MAX_BUYERS;
    let (buyers, all_steps) = (game.buyers() as f64, steps.iter().sum::<f64>());
    let (bytes_each, slowdown) = match method {
        Method::PayoffSets => (5_000.0, 1.0),
        Method::WholeStrategy => (3_000.0 + 600.0 * buyers, 8.0),
        // A large game of many buyers nearly always has gaps, and filling them takes most of the time.
        _ if buyers > 1.0 && !meter.options.pure => (150.0 + 50.0 * buyers, 10.0),
        _ => (150.0 + 40.0 * buyers, 1.0),
    };
    meter.forecast = Forecast {
        states,
        steps: if is_followed {
            slowdown * all_steps
        } else {
            f64::INFINITY
        },
        bytes: states * bytes_each,
    };

    let counted_all = Buyer::distinct(game) <= MAX_BUYERS as usize + 1;
    meter.admit_states(if counted_all {
        "states"
    } else {
        "states or more"
    })?;
    if !is_followed {
        let message = format!(
            "The game has {} buyers; the solver follows at most {MAX_BUYERS} one by one.",
            game.buyers()
        );
        return Err(Halt::new(LimitKind::Method, message));
    }
    meter.admit_steps(all_steps)?;
    Ok(steps)
}
