//! Two sheets of exercises for each student, drawn from a seed, and their exact marking.
//!
//! Links hold only the class and the student's id, so a pair must give the same sheet in every release.

mod amounts;
mod announced;
pub mod code;
mod contours;
mod dice;
mod durable;
mod exercise;
mod last_price;
mod opening;
mod policies;
mod reply;
mod smooth;

use serde::{Deserialize, Serialize};
use stockpile::Error;

pub use amounts::Amounts;
pub use announced::Announced;
pub use contours::Contours;
pub use dice::{Class, plain_id};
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
    pub reply: Reply,
    pub contours: Contours,
    pub announced: Announced,
    pub last_price: LastPrice,
    pub opening: Opening,
    pub policies: Policies,
    pub smooth: Amounts,
}

impl Sheet {
    pub fn new(class: Class, student: &str) -> Result<Self, Error> {
        let dice = |kind| Dice::of(class, student, kind);
        Ok(Self {
            reply: dice("reply").until(Reply::draw)?,
            contours: dice("contours").until(Contours::draw)?,
            announced: dice("announced").until(Announced::draw)?,
            last_price: dice("last").until(LastPrice::draw)?,
            opening: dice("opening").until(Opening::draw)?,
            policies: dice("policies").until(Policies::draw)?,
            smooth: dice("smooth").until(smooth::storable)?,
        })
    }
}
