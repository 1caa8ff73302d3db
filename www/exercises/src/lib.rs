//! Two sheets of exercises for each student, drawn from a seed, and their exact marking.
//!
//! Links hold only the seed and the student's number, so a pair must give the same sheet in every release.

mod amounts;
mod announced;
mod contours;
mod dice;
mod durable;
mod exercise;
mod last_price;
mod opening;
mod policies;
mod reply;

use serde::{Deserialize, Serialize};
use stockpile::Error;

pub use amounts::Amounts;
pub use announced::Announced;
pub use contours::Contours;
pub use durable::DurableSheet;
pub use exercise::{Exercise, Mark, Table};
pub use last_price::LastPrice;
pub use opening::Opening;
pub use policies::Policies;
pub use reply::Reply;

use dice::Dice;

/// One student's exercises on storable goods.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sheet {
    pub student: usize,
    pub reply: Reply,
    pub contours: Contours,
    pub announced: Announced,
    pub last_price: LastPrice,
    pub opening: Opening,
    pub policies: Policies,
}

impl Sheet {
    /// The case of the seed does not matter, nor spaces round it.
    pub fn new(seed: &str, student: usize) -> Result<Self, Error> {
        let dice = |kind| Dice::of(seed, student, kind);
        Ok(Self {
            student,
            reply: dice("reply").until(Reply::draw)?,
            contours: dice("contours").until(Contours::draw)?,
            announced: dice("announced").until(Announced::draw)?,
            last_price: dice("last").until(LastPrice::draw)?,
            opening: dice("opening").until(Opening::draw)?,
            policies: dice("policies").until(Policies::draw)?,
        })
    }
}
