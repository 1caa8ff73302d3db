//! The page that a Play link opens: the game in a sentence, the choice, and then the code to hand in.

use stockpile_exercises::code::HandIn;
use stockpile_jobs::plays::{Decisions, Side};
use yew::prelude::*;

use super::{side, table};
use crate::charts::{Chart, prices};
use crate::results::use_analysis;
use crate::state::use_store;
use crate::views::brief::{about, has_small_table, spread, value_table};
use crate::views::hand_in::{Code, IdForm, subject_of};
use crate::views::link;
use crate::widgets::{button, note};

/// The name on the desk of the id that she last gave.
const ID: &str = "player";

#[derive(Properties, PartialEq)]
struct Props {
    side: Side,
    decisions: Decisions,
}

#[component]
fn Finished(Props { side, decisions }: &Props) -> Html {
    let store = use_store();
    let subject = subject_of(&store.work.game);
    let id = use_state(|| store.desk().read::<String>(ID));
    // She has now seen the answer, so only her first play of this game counts.
    let first = use_memo((subject, *side), |_| {
        let name = format!("played.{subject}.{}", side.spelled());
        let first = store
            .desk()
            .read(&name)
            .unwrap_or_else(|| decisions.clone());
        // If the browser refuses, her code is right all the same.
        let _ = store.desk().write(&name, &first);
        first
    });
    let (handle, setter) = (store.clone(), id.setter());
    let set_id = Callback::from(move |id: Option<String>| {
        let _ = handle.desk().write(ID, &id);
        setter.set(id);
    });
    let Some(student) = (*id).clone() else {
        return html! { <IdForm action="Get a code to hand in" on_enter={set_id.reform(Some)} /> };
    };
    let which = if *first == *decisions {
        "this play"
    } else {
        "your first play, and not the one above"
    };
    let about = format!("It holds the name {student} and {which}.");
    let hand_in = HandIn {
        subject,
        student,
        task: side.spelled(),
        answers: vec![first.text.clone(), first.luck.to_string()],
    };
    html! {
        <>
            <Code {hand_in} {about} />
            <div class="row small">{ button("Change the name", set_id.reform(|_| None)) }</div>
        </>
    }
}

#[component]
pub fn PlayLink() -> Html {
    let store = use_store();
    let game = &store.work.game;
    let analysis = use_analysis(game, store.route.options(), false);
    let side = side(&store.route, &analysis);
    let ended = use_state_eq(|| None);
    let setter = ended.setter();
    let on_end = Callback::from(move |decisions| setter.set(decisions));
    let after = (*ended).clone().map(|decisions| {
        html! {
            <section class="stack hand-in">
                <h2>{ "Hand in" }</h2>
                <Finished {side} {decisions} />
                <p>
                    { link(&store, store.route.options_only(), false, "Open the game in the workbench") }
                </p>
            </section>
        }
    });
    let values = match spread(game) {
        _ if has_small_table(game) => value_table(game),
        Some(sentences) => html! { <p>{ sentences }</p> },
        None => html! { <Chart class="curve" drawing={prices::values_alone(game)} /> },
    };
    html! {
        <main class="class playing">
            <h1>{ Some(game.title()).filter(|title| !title.is_empty()).unwrap_or("Your move") }</h1>
            <p>{ about(game).join(" ") }</p>
            <div>{ values }</div>
            <div class="view">{ table(&analysis, side, &on_end) }</div>
            <div>
                { after.unwrap_or_else(|| note("If you hand this in, your first play counts.")) }
            </div>
        </main>
    }
}
