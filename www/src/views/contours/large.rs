//! Contours for a game with too many to step through.

use std::rc::Rc;

use stockpile::Game;
use yew::prelude::*;

use super::flatten::{flatten_button, use_flatness};
use crate::charts::Chart;
use crate::charts::field::{self, Field, Value};
use crate::results::Shown;
use crate::state::use_store;
use crate::widgets::{Window, Zoomable, note, zoom_buttons};
use crate::words;

/// More than this cannot be stepped through. It also keeps the trace quick enough for the main thread.
const MAX_CONTOURS: usize = 120;
const MAX_PERIODS: usize = 16;

const PATH: &str = "The optimal path rides a contour, and only ever steps down to a lower one.";

pub fn is_small(game: &Game) -> bool {
    game.periods() <= MAX_PERIODS && game.value_count() <= MAX_CONTOURS
}

#[component]
pub fn Large(Shown { analysis }: &Shown) -> Html {
    let (store, game) = (use_store(), &analysis.game);
    let window = use_state_eq(|| Window::WHOLE);
    let flatness = use_flatness();
    let values = use_memo(game.clone(), |game| Value::all(game));

    let count = words::counted(values.len() as u64, "value");
    let hint = format!(
        "Double-click, or hold Ctrl and scroll, to zoom; drag to pan. Stepping through the program \
         is for games of up to {MAX_CONTOURS} values and {MAX_PERIODS} periods."
    );
    let field = Field {
        game: game.clone(),
        values,
        prices: (analysis.announced.outcome()).map_or_else(Vec::new, |play| play.prices.clone()),
        flatness,
        window: *window,
    };
    let (guide, drawing) = (Rc::new(field.guide()), field::drawing(field));
    html! {
        <>
            <div class="row">{ flatten_button(&store) }{ zoom_buttons(&window, &guide) }</div>
            <p>{ format!("This is the whole game, with {count}. {PATH}") }</p>
            <Zoomable {window} {guide}>
                <Chart {drawing} />
            </Zoomable>
            { note(hint) }
        </>
    }
}
