//! Leasing a durable good: the retailer keeps the units, and posts a rent in each period.
//!
//! Its fleet never shrinks, each unit is paid for when it is made, and some may stand idle. Buyers
//! have nothing to foresee, so commitment makes no difference.
//!
//! ```
//! use stockpile::{Options, examples, lease};
//! let solution = lease::solve(&examples::generate("durable-far-values", &[])?, &Options::default())?;
//! assert_eq!(solution.outcome.unwrap().prices, [Some(50.into()), Some(50.into())]);
//! # Ok::<(), stockpile::Error>(())
//! ```

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use crate::model::meter::Meter;
use crate::preannounced::owners::Fleet;
use crate::{Error, Game, Good, Limit, Number, Options, Outcome, Progress, Status};

/// The best rents.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// `Solved` or `Limit`.
    pub status: Status,
    /// Its `prices` are the rents, and its `sales` the units rented. It lists no buyers. `None` at a limit.
    #[serde(flatten)]
    pub outcome: Option<Outcome>,
    /// The units that the retailer has in each period.
    pub fleet: Vec<u64>,
    /// What stopped the solver.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
}

/// Finds the rents that earn most. A storable good is an error.
pub fn solve(game: &Game, options: &Options) -> Result<Solution, Error> {
    solve_watched(game, options, |_| ControlFlow::Continue(()))
}

/// Like [`solve`], but reports to `watch` now and then, and stops if it breaks.
pub fn solve_watched(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Solution, Error> {
    game.require_rows()?;
    require_durable(game)?;
    Ok(
        match Fleet::best(game, true, &mut Meter::watched(options, &mut watch)) {
            Ok(fleet) => Solution {
                status: Status::Solved,
                outcome: Some(fleet.rented(game)),
                fleet: fleet.made,
                limit: None,
            },
            Err(halt) => Solution {
                status: Status::Limit,
                outcome: None,
                fleet: Vec::new(),
                limit: Some(halt.between(Number::ZERO, game.total_value())),
            },
        },
    )
}

pub(crate) fn require_durable(game: &Game) -> Result<(), Error> {
    if game.good() != Good::Durable {
        return Err(Error::in_field(
            "good",
            "only a durable good can be leased, and this one is storable",
        ));
    }
    Ok(())
}
