//! Who buys when, at the size that a play needs.

use std::rc::Rc;

use stockpile::{Game, Outcome};
use yew::prelude::*;

use crate::charts::purchases::{self, MAX_LINES, MAX_PERIODS};
use crate::charts::{Chart, Series};
use crate::widgets::note;
use crate::words::Sentence;

/// A chart for each of the `outcomes`, tall enough for a line to each buyer.
pub fn charts(game: &Rc<Game>, outcomes: &[(Series, &Outcome)], lit: Option<&Sentence>) -> Html {
    let lines = outcomes
        .iter()
        .map(|(_, outcome)| outcome.buyers.len())
        .max()
        .unwrap_or(0);
    let chart = |&outcome: &(Series, &Outcome)| {
        html! { <Chart drawing={purchases::drawing(game, &[outcome], lit)} /> }
    };
    let cut = (lines > MAX_LINES || game.periods() > MAX_PERIODS)
        .then(|| note(format!("The picture stops at {MAX_LINES} buyers and {MAX_PERIODS} periods; the exports have all.")));
    html! {
        <>
            <div
                class="charts broad purchases"
                style={format!("--lines:{}", lines.min(MAX_LINES))}
            >
                { for outcomes.iter().map(chart) }
            </div>
            <div>{ cut }</div>
        </>
    }
}
