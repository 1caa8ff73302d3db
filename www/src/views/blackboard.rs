//! The blackboard's picture of some plays, with the choice of its periods.

use std::rc::Rc;

use stockpile::{Expected, Game, Good};
use yew::prelude::*;

use crate::charts::blackboard::{self, Board, PANELS};
use crate::charts::{Chart, Series};
use crate::state::{Action, Dispatch, use_store};
use crate::widgets::{note, whole_slider};

const STORABLE: &str = "The dark line is the demand that is left. Revenue past the line is for units that go into stock.";
const DURABLE: &str = "The dark line is what a unit is worth from then on to those who have none. The price lies below it wherever they could wait for a lower one. Lost trade is what a period's delay costs, so the periods add up, with the discount.";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub game: Rc<Game>,
    pub plays: Vec<(Series, Expected)>,
    /// The periods whose contingent price is an average.
    #[prop_or_default]
    pub averaged: Vec<usize>,
}

#[component]
pub fn Blackboard(
    Props {
        game,
        plays,
        averaged,
    }: &Props,
) -> Html {
    let store = use_store();
    let board = use_memo(game.clone(), Board::new);
    let starts = 1..=game.periods().saturating_sub(PANELS) + 1;
    let first = store.route.whole("board", 1, starts.clone());
    let choose = store.on(|first: usize| Action::Set("board", first.to_string()));
    let charts = blackboard::drawings(&board, plays, averaged, first - 1)
        .into_iter()
        .map(|drawing| html! { <Chart {drawing} /> });
    html! {
        <div class="stack">
            <div class="charts short broad">{ for charts }</div>
            <div class="row">
                { (game.periods() > PANELS).then(|| whole_slider("First period shown", first, starts, &choose)) }
                { note(if game.good() == Good::Durable { DURABLE } else { STORABLE }) }
            </div>
        </div>
    }
}
