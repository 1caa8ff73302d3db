//! The boxes for one answer, and its mark.

use stockpile::Error;
use stockpile_exercises::Mark;
use yew::prelude::*;

use super::posed::Judge;
use crate::browser;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub boxes: Vec<String>,
    pub blank: &'static str,
    pub judge: Judge,
}

#[component]
pub fn AnswerForm(
    Props {
        boxes,
        blank,
        judge,
    }: &Props,
) -> Html {
    let typed = use_state(|| vec![String::new(); boxes.len()]);
    let marked = use_state(|| None::<Result<Mark, Error>>);
    let entry = |(index, label): (usize, &String)| {
        let (all, marked) = (typed.clone(), marked.setter());
        let oninput = move |event: InputEvent| {
            let mut texts = Vec::clone(&all);
            texts[index] = browser::value_of(&event);
            all.set(texts);
            marked.set(None);
        };
        html! {
            <label>
                { label }
                <input
                    class={classes!((boxes.len() == 1).then_some("alone"))}
                    autocomplete="off"
                    maxlength="40"
                    placeholder={*blank}
                    value={typed[index].clone()}
                    {oninput}
                />
            </label>
        }
    };
    let (judge, texts, setter) = (judge.clone(), typed.clone(), marked.setter());
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        setter.set(Some(judge.emit(Vec::clone(&texts))));
    };
    let verdict = marked.as_ref().map(|marked| match marked {
        Ok(Mark { is_right, reason }) => html! {
            <p class={classes!("mark", is_right.then_some("right"))}>
                <b>{ if *is_right { "Right. " } else { "Wrong. " } }</b>
                { reason }
            </p>
        },
        Err(error) => html! { <p class="fault">{ format!("Not marked: {}.", error.cause()) }</p> },
    });
    html! {
        <form class="stack" {onsubmit}>
            <div class="row boxes">
                { for boxes.iter().enumerate().map(entry) }
                <button>{ "Check" }</button>
            </div>
            <div role="status">{ verdict }</div>
        </form>
    }
}
