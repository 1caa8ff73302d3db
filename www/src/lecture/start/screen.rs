//! What every screen of Start shares.

use std::rc::Rc;

use stockpile::Game;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The paper's two buyers, today and tomorrow.
    pub game: Rc<Game>,
    /// The button to the next screen, which a screen shows once she has chosen.
    pub onward: Html,
}

/// What follows her choice. The place is there from the start, so that a screen reader announces it.
pub fn answer(paragraphs: impl IntoIterator<Item = String>) -> Html {
    html! {
        <div class="stack answer" role="status">
            { for paragraphs.into_iter().map(|text| html! { <p>{ text }</p> }) }
        </div>
    }
}
