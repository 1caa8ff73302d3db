//! The size of a backward induction, worked out before anything is allocated for it.

use crate::model::buyer::Buyer;
use crate::model::options::{Halt, Meter};
use crate::{Game, LimitKind};

/// Every state stores a move and a payoff for each buyer.
const MAX_BUYERS: u64 = 256;

pub(super) struct Estimate {
    /// The steps that each period is expected to take.
    pub steps: Vec<f64>,
}

impl Estimate {
    /// The estimate, if it is within the limits.
    pub fn admitted(game: &Game, meter: &Meter) -> Result<Self, Halt> {
        let periods = game.periods();
        // A buyer has one state in every period and one more for each period before a value of hers.
        let mut states = vec![1.0_f64; periods];
        let mut moves = vec![1.0_f64; periods];
        for row in 0..Buyer::distinct(game) {
            let mut wanted = vec![0.0; periods];
            Buyer::rows(game, row).flat_map(|row| game.row_values(row)).for_each(|entry| wanted[entry.0] += 1.0);
            let (count, mut cap) = (game.count(row) as f64, 0.0);
            for period in (0..periods).rev() {
                let held = if period == 0 { 1.0 } else { cap + wanted[period] + 1.0 };
                states[period] *= f64::powf(held, count);
                moves[period] *= f64::powf(held * (cap + 1.0) * (wanted[period] + 1.0), count);
                cap += wanted[period];
            }
            if row as u64 > MAX_BUYERS {
                break;
            }
        }
        meter.admit_states(states.iter().sum(), "states")?;
        if game.buyers() > MAX_BUYERS {
            let message = format!("The game has {} buyers; the solver follows at most {MAX_BUYERS}.", game.buyers());
            return Err(Halt::new(LimitKind::Method, message));
        }
        meter.admit_steps(moves.iter().sum())?;
        Ok(Self { steps: moves })
    }
}
