//! The switch between price and level on the upward axis.

use yew::prelude::*;

use crate::state::{Action, Dispatch, Store, use_store};
use crate::widgets::{toggle, use_glide};

#[hook]
pub fn use_flatness() -> f64 {
    let is_flat = use_store().route.is_on("flat");
    use_glide(f64::from(u8::from(is_flat)), 600.0)
}

pub fn flatten_button(store: &UseReducerHandle<Store>) -> Html {
    let is_flat = store.route.is_on("flat");
    let flatten = Action::Set("flat", if is_flat { "" } else { "1" }.to_owned());
    toggle(
        if store.work.game.is_discounted() {
            "Discount, and subtract storage"
        } else {
            "Subtract the storage cost"
        }
        .into(),
        is_flat,
        store.send(flatten),
    )
}
