//! The Play tab: the user is the retailer.

mod announce;
mod post;
mod score;

use stockpile_jobs::turns::Choice;
use yew::prelude::*;

use crate::results::{Analysis, Shown};
use crate::state::{Action, Dispatch, Route, Store, use_store};
use crate::widgets::choice;
use announce::Announce;
use post::Post;

const MECHANISMS: [&str; 2] = ["Announce all prices", "Post them one by one"];

/// Whether each of the two mechanisms can be played in this game.
pub fn mechanisms(analysis: &Analysis) -> [bool; 2] {
    [announce::fits(&analysis.game), analysis.can_be_walked()]
}

fn is_contingent(route: &Route, analysis: &Analysis) -> bool {
    match mechanisms(analysis) {
        [true, true] => route.get("mechanism") == Some("contingent"),
        [_, can_post] => can_post,
    }
}

/// Whether there is still a game to play, which the results would spoil.
pub fn hides_results(Store { route, work, .. }: &Store, analysis: &Analysis) -> bool {
    let is_unplayed = if is_contingent(route, analysis) {
        Choice::parse_all(route.get("posts").unwrap_or_default()).len() < work.game.periods()
    } else {
        route.get("prices").is_none() && announce::fits(&work.game)
    };
    is_unplayed && !route.is_on("reveal")
}

#[component]
pub fn Play(Shown { analysis }: &Shown) -> Html {
    let store = use_store();
    let contingent = is_contingent(&store.route, analysis);
    let has_choice = mechanisms(analysis) == [true; 2];
    let analysis = analysis.clone();
    let choose =
        store.on(|index: usize| Action::Set("mechanism", ["", "contingent"][index].to_owned()));
    let game = if contingent {
        html! { <Post {analysis} /> }
    } else {
        html! { <Announce {analysis} /> }
    };
    html! {
        <>
            <div class="row">
                { has_choice.then(|| choice("Mechanism", &MECHANISMS, contingent.into(), &choose)) }
            </div>
            { game }
        </>
    }
}
