//! What the reader must know when a game is too large, and what she can do about it.

use stockpile::{Game, Limit, Remark, Report, Smaller};
use yew::prelude::*;

use crate::results::Analysis;
use crate::state::{Action, Dispatch, Draft, MAX_RAISES, Store};
use crate::widgets::{button, callout, note};
use crate::words;

/// What a browser's worker can be expected to get, and a user to wait for.
const MOST_MEGABYTES: u64 = 2_000;
const MOST_SECONDS: u64 = 1_800;

/// A button that raises the limits far enough, if the page can go that far.
pub fn raise_button(store: &UseReducerHandle<Store>, limit: &Limit) -> Option<Html> {
    let needs = (limit.needs)
        .filter(|needs| needs.megabytes <= MOST_MEGABYTES && needs.seconds <= MOST_SECONDS)?;
    let raises = store.route.raises();
    let enough =
        (raises + 1..=MAX_RAISES).find(|level| 10_u64.pow(level - raises) >= needs.limits_times)?;
    let raise = store.send(Action::Set("limit", enough.to_string()));
    Some(html! {
        <div class="row">
            { button("Raise the limits", raise) }
            { note(format!("Expect {needs}.")) }
        </div>
    })
}

pub fn reached(store: &UseReducerHandle<Store>, what: &str, limit: &Limit) -> Html {
    let [least, most] = words::apart([&limit.lower_bound, &limit.upper_bound]);
    let text = format!(
        "{} The retailer earns between {least} and {most}.",
        limit.message
    );
    callout(
        &format!("{what}: limit."),
        &text,
        raise_button(store, limit),
    )
}

pub fn takers_too(store: &UseReducerHandle<Store>, limit: &Limit) -> Html {
    callout(
        "Price takers: limit.",
        &limit.message,
        raise_button(store, limit),
    )
}

pub fn not_verified(store: &UseReducerHandle<Store>, limit: &Limit) -> Html {
    let text = format!(
        "Not verified, as the checker needs the whole strategy. {}",
        limit.message
    );
    html! { <div class="row">{ note(text) }{ raise_button(store, limit) }</div> }
}

/// Says what the contingent column holds in place of the exact result, if anything does.
pub fn stand_in(store: &UseReducerHandle<Store>, game: &Game, report: &Report) -> Option<Html> {
    let limit = report.contingent.as_ref()?.limit.as_ref()?;
    let Remark { lead, text } = report.remark(report.verdict().basis?, game)?;
    let more = html! { <>{ note(limit.message.clone()) }{ raise_button(store, limit) }</> };
    Some(callout(&lead, &text, Some(more)))
}

/// Offers the part of the game that solves.
pub fn smaller(
    store: &UseReducerHandle<Store>,
    Analysis { game, .. }: &Analysis,
    smaller: &Smaller,
) -> Html {
    let text = smaller.describe(game);
    let (store, game, smaller) = (store.clone(), game.clone(), smaller.clone());
    let open = Callback::from(move |_| match smaller.of(&game) {
        Ok(game) => store.show(Draft::varied(&store.work.draft, &game)),
        Err(error) => store.dispatch(Action::fault(error.to_string())),
    });
    callout(
        "Try a smaller game.",
        &text,
        Some(button("Open that game", open)),
    )
}
