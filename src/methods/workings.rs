//! What a method knows beyond its result.

use super::by_buyer::ByBuyer;
use super::state::Subgames;
use super::threat::Threat;
use crate::Number;

/// The work behind a contingent play, for an explanation or a walk to ask. A method offers what it has.
pub(crate) trait Workings {
    /// The equilibrium at every state, for the market as a whole.
    fn subgames(&self) -> Option<&dyn Subgames> {
        None
    }

    /// The same buyer by buyer, in which threats can be searched for.
    fn by_buyer(&self) -> Option<&ByBuyer<'_>> {
        None
    }

    /// The threats that it knows without a search.
    fn threats(&self) -> Vec<Threat> {
        Vec::new()
    }

    /// The present value of each period's profit, where that is not its play's price times its sales.
    fn profits(&self) -> Option<Vec<Number>> {
        None
    }
}
