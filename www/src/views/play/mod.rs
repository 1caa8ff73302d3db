//! Play: the user is the retailer or a buyer, under either policy.

mod announce;
mod buy;
mod link;
mod player;
mod post;
mod score;

use std::rc::Rc;

pub use link::PlayLink;
use stockpile_jobs::plays::{Decisions, Side, seat_count};
use yew::prelude::*;

use crate::results::Analysis;
use crate::state::{Action, Dispatch, Route, use_store};
use crate::widgets::{choice, select};
use announce::Announce;
use buy::Buy;
use player::Props;
pub use player::seat_name;
use post::Post;

/// So many buyers are offered by name. The address can name any other.
const MAX_OFFERED: usize = 200;

/// Whether each of the two mechanisms can be played in this game.
pub fn mechanisms(analysis: &Analysis) -> [bool; 2] {
    [announce::fits(&analysis.game), analysis.can_be_walked()]
}

fn side(route: &Route, analysis: &Analysis) -> Side {
    Side {
        is_contingent: match mechanisms(analysis) {
            [true, true] => route.get("mechanism") == Some("contingent"),
            [_, can_post] => can_post,
        },
        buyer: route
            .whole("buyer", 0, 0..=seat_count(&analysis.game))
            .checked_sub(1),
    }
}

/// One side's game.
fn table(analysis: &Rc<Analysis>, side: Side, on_end: &Callback<Option<Decisions>>) -> Html {
    let props = Props {
        analysis: analysis.clone(),
        side,
        on_end: on_end.clone(),
    };
    match side {
        Side { buyer: Some(_), .. } => html! { <Buy ..props /> },
        Side {
            is_contingent: true,
            ..
        } => html! { <Post ..props /> },
        _ => html! { <Announce ..props /> },
    }
}

#[derive(Properties, PartialEq)]
pub struct TabProps {
    pub analysis: Rc<Analysis>,
    pub on_end: Callback<Option<Decisions>>,
}

/// The tab, where she also chooses her side.
#[component]
pub fn Play(TabProps { analysis, on_end }: &TabProps) -> Html {
    let store = use_store();
    let (game, side) = (&analysis.game, side(&store.route, analysis));
    let turn = |key: &'static str, value: fn(usize) -> String| {
        store.on(move |index: usize| {
            Action::Turn(Rc::new(move |route| {
                route.clone().without(&["moves"]).with(key, value(index))
            }))
        })
    };
    let choose_policy = turn("mechanism", |index| ["", "contingent"][index].to_owned());
    let choose_side = turn("buyer", |index| {
        if index == 0 {
            String::new()
        } else {
            index.to_string()
        }
    });
    let offered = seat_count(game).min(MAX_OFFERED.max(side.buyer.map_or(0, |row| row + 1)));
    let sides = ["The retailer".to_owned()]
        .into_iter()
        .chain((0..offered).map(|row| seat_name(game, row)));
    let policies = if side.buyer.is_some() {
        ["Prices are announced", "They come one by one"]
    } else {
        ["Announce all prices", "Post them one by one"]
    };
    html! {
        <>
            <div class="row wide">
                { select("You are", sides.collect(), side.buyer.map_or(0, |row| row + 1), choose_side) }
                { (mechanisms(analysis) == [true; 2]).then(|| choice("Mechanism", &policies, side.is_contingent.into(), &choose_policy)) }
            </div>
            { table(analysis, side, on_end) }
        </>
    }
}
