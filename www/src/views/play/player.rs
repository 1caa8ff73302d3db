//! What every side of Play shares.

use std::rc::Rc;

use stockpile::{Game, Market};
use stockpile_jobs::plays::{Decisions, Side, seat_count};
use yew::prelude::*;

use crate::results::Analysis;
use crate::state::Route;

/// The seed of whatever is drawn by chance.
pub fn luck(route: &Route) -> u32 {
    route.parsed("luck").unwrap_or(1)
}

/// What a buyer is called among those who can be played.
pub fn seat_name(game: &Game, row: usize) -> String {
    match game.market() {
        _ if game.is_smooth() => {
            format!("Buyer {} of {} along the line", row + 1, seat_count(game))
        }
        Market::Multi if game.count(row) > 1 => match game.name(row) {
            Some(name) => format!("One of the group {name}"),
            None => format!("One of the buyers in row {}", row + 1),
        },
        _ => game.buyer_label(row),
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub analysis: Rc<Analysis>,
    pub side: Side,
    /// Is told her decisions once she has played to the end, and `None` while she has not.
    pub on_end: Callback<Option<Decisions>>,
}

/// Tells `on_end` of each change.
#[hook]
pub fn use_ending(on_end: &Callback<Option<Decisions>>, decisions: Option<Decisions>) {
    let on_end = on_end.clone();
    use_effect_with(decisions, move |decisions| on_end.emit(decisions.clone()));
}
