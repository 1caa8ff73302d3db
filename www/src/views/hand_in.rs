//! The code that a student hands in, and the box that asks who she is.

use std::rc::Rc;

use stockpile::Game;
use stockpile_exercises::code::{HandIn, Subject};
use yew::prelude::*;

use crate::browser;
use crate::results::key_of;
use crate::state::{Action, Dispatch, MAX_ID, use_store};
use crate::widgets::{copy_button, copyable, note};

/// What a code says of the game that was played. Neither names nor spacing matter.
pub fn subject_of(game: &Rc<Game>) -> Subject {
    Subject::of(&key_of(game).replace(' ', ""))
}

#[derive(Properties, PartialEq)]
pub struct IdProps {
    /// The words on its button.
    pub action: AttrValue,
    pub on_enter: Callback<String>,
}

#[component]
pub fn IdForm(IdProps { action, on_enter }: &IdProps) -> Html {
    let (text, is_refused) = (use_state(String::new), use_state_eq(|| false));
    let (id, refuse, on_enter) = (
        text.trim().to_owned(),
        is_refused.setter(),
        on_enter.clone(),
    );
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        refuse.set(id.is_empty());
        if !id.is_empty() {
            on_enter.emit(id.clone());
        }
    };
    let value = (*text).clone();
    html! {
        <form class="row" {onsubmit}>
            <label class="row">
                { "Your student id or name" }
                <input
                    size="14"
                    maxlength={MAX_ID.to_string()}
                    autocomplete="off"
                    {value}
                    oninput={move |event: InputEvent| text.set(browser::value_of(&event))}
                />
            </label>
            <button class="primary">{ action }</button>
            <div role="alert">
                { is_refused.then(|| html! { <p class="fault">{ "Type the id or the name that your teacher knows you by." }</p> }) }
            </div>
        </form>
    }
}

#[derive(Properties, PartialEq)]
pub struct CodeProps {
    pub hand_in: HandIn,
    /// What the code holds.
    pub about: AttrValue,
}

#[component]
pub fn Code(CodeProps { hand_in, about }: &CodeProps) -> Html {
    let (store, code) = (use_store(), hand_in.to_code());
    html! {
        <div class="stack code">
            { copyable("Your code", code.clone()) }
            <div class="row">
                { copy_button("Copy the code", code, store.on(Action::info)) }
                { note(format!("{about} Send it as your teacher asks: by chat, form or mail.")) }
            </div>
        </div>
    }
}
