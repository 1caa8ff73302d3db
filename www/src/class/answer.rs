//! The boxes for one answer, and its mark.

use stockpile_exercises::Mark;
use yew::prelude::*;

use super::posed::Posed;
use super::progress::Answer;
use crate::browser;

pub fn form(posed: &Posed, answer: &Answer, change: &Callback<Answer>) -> Html {
    let typed: Vec<String> = (0..posed.boxes.len())
        .map(|index| answer.text(index))
        .collect();
    let entry = |(index, label): (usize, &String)| {
        let before = typed.clone();
        let oninput = change.reform(move |event: InputEvent| {
            let mut typed = before.clone();
            typed[index] = browser::value_of(&event);
            Answer {
                typed,
                is_checked: false,
            }
        });
        html! {
            <label>
                { label }
                <input
                    class={classes!((posed.boxes.len() == 1).then_some("alone"))}
                    autocomplete="off"
                    maxlength="40"
                    placeholder={posed.blank}
                    value={answer.text(index)}
                    {oninput}
                />
            </label>
        }
    };
    let checked = Answer {
        typed: typed.clone(),
        is_checked: true,
    };
    let onsubmit = change.reform(move |event: SubmitEvent| {
        event.prevent_default();
        checked.clone()
    });
    let verdict = answer.mark(posed).map(|marked| match marked {
        Ok(Mark { is_right, reason }) => html! {
            <p class={classes!("mark", is_right.then_some("right"))}>
                <b>{ if is_right { "Right. " } else { "Wrong. " } }</b>
                { reason }
            </p>
        },
        Err(error) => html! { <p class="fault">{ format!("Not marked: {}.", error.cause()) }</p> },
    });
    html! {
        <form class="stack" {onsubmit}>
            <div class="row boxes">
                { for posed.boxes.iter().enumerate().map(entry) }
                <button>{ "Check" }</button>
            </div>
            <div role="status">{ verdict }</div>
        </form>
    }
}
