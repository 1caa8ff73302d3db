//! What a class has handed in: the codes in any text, marked afresh from their answers.

mod choices;
mod collection;
mod gradebook;
mod marks;

use stockpile::Good;
use stockpile_exercises::code::{self, Subject};
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

use super::frame::heading;
use crate::browser;
use crate::files::dropped_file;
use crate::state::{Action, use_store};
use crate::views::hand_in::subject_of;
use crate::widgets::{button, button_if, note, use_listener};
use crate::words::{self, counted};
use choices::Choices;
use collection::{Assignment, Collection, Reason};
use marks::Marks;

/// The name of the codes on the desk.
const CODES: &str = "codes";
const MAX_CODES: usize = 5_000;
const MAX_BYTES: f64 = 50e6;

const LIMITS: &str = "A code holds a name and answers, and no score. But a page without a server cannot prove who made it. A student can \
                      use another's name, copy a friend's play, play again in a private window, or solve the game in the workbench first. \
                      Use it for practice and for taking part, and not for an exam.";

fn left_out((reason, all): (&Reason, &Vec<String>)) -> Html {
    html! {
        <li>
            <b>{ format!("{} ({}): ", reason.words(), all.len()) }</b>
            { all.join(", ") }
        </li>
    }
}

#[component]
pub fn HandIns() -> Html {
    let store = use_store();
    let codes = use_state(|| store.desk().read::<Vec<String>>(CODES).unwrap_or_default());
    let (said, cleared) = (use_state(String::new), use_state(Vec::<String>::new));

    let (handle, setter) = (store.clone(), codes.setter());
    let keep = Callback::from(move |codes: Vec<String>| {
        if let Err(refusal) = handle.desk().write(CODES, &codes) {
            handle.dispatch(Action::fault(format!(
                "{refusal}, so the codes will not outlast this tab."
            )));
        }
        setter.set(codes);
    });
    let (before, say, keeping) = ((*codes).clone(), said.setter(), keep.clone());
    let add = Callback::from(move |text: String| match code::find(&text) {
        found if before.len() + found.len() > MAX_CODES => say.set(format!(
            "None was added, as a collection has at most {} codes.",
            words::grouped(MAX_CODES as u64)
        )),
        found if found.is_empty() => say.set(
            "No code was found. A code starts with SP1-. Save a workbook as CSV first.".to_owned(),
        ),
        found => {
            say.set(format!("Found {}.", counted(found.len() as u64, "code")));
            keeping.emit([before.clone(), found].concat());
        }
    });
    let (adding, say) = (add.clone(), said.setter());
    let open = Callback::from(move |file: Option<File>| {
        let (add, say) = (adding.clone(), say.clone());
        wasm_bindgen_futures::spawn_local(async move {
            match file {
                Some(file) if file.size() > MAX_BYTES => {
                    say.set("That file has more than 50 MB.".to_owned())
                }
                Some(file) => add.emit(browser::text_of(&file).await.unwrap_or_default()),
                None => {}
            }
        });
    });
    use_listener("drop", open.reform(|event| dropped_file(&event)));
    let (pasted, picker) = (use_state(String::new), use_node_ref());
    let onchange = open.reform(|event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let file = input.files().and_then(|files| files.get(0));
        input.set_value("");
        file
    });
    let (node, typed) = (picker.clone(), pasted.clone());
    let pick =
        Callback::from(move |_| _ = node.cast::<HtmlInputElement>().map(|input| input.click()));
    let take = Callback::from(move |_| {
        add.emit((*typed).clone());
        typed.set(String::new());
    });
    // Clearing can be taken back for as long as the page is open.
    let can_restore = codes.is_empty() && !cleared.is_empty();
    let (all, kept, say) = ((*codes).clone(), cleared.setter(), said.setter());
    let after = if can_restore {
        (*cleared).clone()
    } else {
        Vec::new()
    };
    let clear = keep.reform(move |_| {
        say.set(String::new());
        kept.set(all.clone());
        after.clone()
    });

    let (game, exercises) = (&store.work.game, store.class_page("exercises"));
    let class = exercises.class();
    let subjects = [subject_of(game), Subject::of(&class.to_string())];
    let collection = use_memo((codes.clone(), subjects), |(codes, [game, class])| {
        Collection::of(codes, *game, *class)
    });
    let group = |(assignment, students): (&Assignment, &std::collections::BTreeMap<_, _>)| {
        let (key, hand_ins) = (
            format!("{assignment:?}"),
            students.values().cloned().collect::<Vec<_>>(),
        );
        match *assignment {
            Assignment::Play(side) => html! { <Choices {key} {side} {hand_ins} /> },
            Assignment::Exercises { is_durable } => {
                html! {
                    <Marks
                        {key}
                        {class}
                        good={if is_durable { Good::Durable } else { Good::Storable }}
                        {hand_ins}
                    />
                }
            }
        }
    };
    let title = Some(game.title())
        .filter(|title| !title.is_empty())
        .map_or(String::new(), |title| format!(", “{title}”,"));
    let (value, setter) = ((*pasted).clone(), pasted.setter());
    html! {
        <main class="class hand-ins">
            <div class="stack screen">
                { heading(&store, "Hand-ins") }
                { note(format!("Plays are marked against the game in the workbench{title} and exercises against the seed on the page Exercises.")) }
                <textarea
                    rows="2"
                    aria-label="Text with codes"
                    placeholder="Paste a chat, a mail or a form's answers"
                    {value}
                    oninput={move |event: InputEvent| setter.set(browser::value_of(&event))}
                />
                <div class="row">
                    { button_if(!pasted.is_empty(), "Add the codes", take) }
                    { button("Open a file…", pick) }
                    <span class="once">
                        { button_if(can_restore || !codes.is_empty(), if can_restore { "Bring them back" } else { "Clear all" }, clear) }
                    </span>
                    <span role="status">{ &*said }</span>
                </div>
                <input ref={picker} type="file" hidden=true {onchange} />
            </div>
            <div class="stack groups">{ for collection.counted.iter().map(group) }</div>
            <section class="stack" hidden={collection.left_out.is_empty()}>
                <h2>{ "Not counted" }</h2>
                <ul class="reasons">{ for collection.left_out.iter().map(left_out) }</ul>
            </section>
            { note(LIMITS) }
        </main>
    }
}
