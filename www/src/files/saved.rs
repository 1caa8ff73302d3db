//! The dialog of named games and drafts.

use std::rc::Rc;

use wasm_bindgen::JsValue;
use yew::prelude::*;

use crate::browser;
use crate::components::widgets::{Dialog, note, rich_table};
use crate::state::shelf::{self, Entry, MAX_DRAFTS};
use crate::state::{Action, use_store};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub on_close: Callback<()>,
}

/// An entry with its name and its size, which take reading the game.
struct Listed {
    entry: Entry,
    name: String,
    size: String,
}

fn listed(entry: Entry) -> Rc<Listed> {
    let game = entry.game();
    let title = game.as_ref().map_or("", |game| game.title());
    let name = entry
        .name()
        .unwrap_or(if title.is_empty() {
            "Untitled game"
        } else {
            title
        })
        .to_owned();
    let size = game.map_or("damaged".to_owned(), |game| {
        format!("{} × {}", game.rows(), game.periods())
    });
    Rc::new(Listed { entry, name, size })
}

fn when(milliseconds: u64) -> String {
    js_sys::Date::new(&(milliseconds as f64).into())
        .to_locale_string("default", &JsValue::UNDEFINED)
        .into()
}

#[component]
pub fn Saved(Props { on_close }: &Props) -> Html {
    let store = use_store();
    let name = use_state(|| store.work.draft.title.clone());
    // What was last done, which also makes the list be read again.
    let (outcome, doomed) = (
        use_state(|| (0, Ok::<String, String>(String::new()))),
        use_state(|| None::<String>),
    );
    let shelved = use_memo(outcome.0, |_| {
        shelf::list().map(|(entries, unreadable)| {
            (
                entries.into_iter().map(listed).collect::<Vec<_>>(),
                unreadable,
            )
        })
    });
    let (entries, unreadable) = (*shelved).clone().unwrap_or_default();
    let (setter, count) = (outcome.setter(), outcome.0);
    let report = Callback::from(move |result| setter.set((count + 1, result)));

    let row = |item: &Rc<Listed>| {
        let (handle, opened, close, failed) = (
            store.clone(),
            item.clone(),
            on_close.clone(),
            report.clone(),
        );
        let open = move |_| match opened.entry.resume() {
            Ok(work) => {
                handle.dispatch(Action::Replace(work));
                close.emit(());
            }
            Err(error) => failed.emit(Err(format!("That game cannot be opened: {error}."))),
        };
        let (sure, doomed, removed, report) = (
            doomed.as_ref() == Some(&item.entry.key),
            doomed.clone(),
            item.clone(),
            report.clone(),
        );
        let delete = move |_| {
            doomed.set((!sure).then(|| removed.entry.key.clone()));
            if sure {
                shelf::remove(&removed.entry.key);
                report.emit(Ok(format!("Deleted {}.", removed.name)));
            }
        };
        let verb = if sure { "Delete for good" } else { "Delete" };
        vec![
            item.name.clone().into(),
            item.size.clone().into(),
            when(item.entry.saved()).into(),
            html! { <button aria-label={format!("Open {}", item.name)} onclick={open}>{"Open"}</button> },
            html! { <button aria-label={format!("{verb}: {}", item.name)} onclick={delete}>{verb}</button> },
        ]
    };
    let list = |title: &str, named: bool| {
        let rows: Vec<_> = entries
            .iter()
            .filter(|item| item.entry.name().is_some() == named)
            .map(&row)
            .collect();
        let header = [title, "Size", "Last changed", "Open", "Delete"]
            .map(Html::from)
            .into();
        (!rows.is_empty()).then(|| rich_table(title, [header].into_iter().chain(rows).collect()))
    };
    let (work, chosen, saved) = (store.work.clone(), name.trim().to_owned(), report.clone());
    let (taken, usable) = (
        entries
            .iter()
            .any(|item| item.entry.name() == Some(&chosen)),
        !chosen.is_empty(),
    );
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        let result = if usable {
            shelf::save(&chosen, &work)
        } else {
            Err("A saved game needs a name")
        };
        saved.emit(
            result
                .map(|()| format!("Saved as {chosen}."))
                .map_err(|reason| {
                    format!("{reason}. Nothing was saved; Export can give you the game file.")
                }),
        );
    };
    let fault = outcome
        .1
        .clone()
        .err()
        .or_else(|| (*shelved).as_ref().err().map(|reason| format!("{reason}.")));
    let unread = (unreadable > 0).then(|| {
        note(format!(
            "Entries that this release cannot read, and leaves alone: {unreadable}."
        ))
    });
    html! {
        <Dialog title="Saved games" {on_close}>
            <form class="row" {onsubmit}>
                <label class="row">
                    { "Name" }
                    <input
                        value={(*name).clone()}
                        maxlength="200"
                        oninput={move |event: InputEvent| name.set(browser::value_of(&event))}
                    />
                </label>
                <button>{ if taken { "Replace the saved game" } else { "Save this game" } }</button>
                <span role="status">{ outcome.1.clone().unwrap_or_default() }</span>
            </form>
            <div role="alert">{ fault.map(|fault| html! { <p class="fault">{fault}</p> }) }</div>
            <div class="saved">{ list("Saved", true) }</div>
            <div class="saved">{ list("Drafts", false) }</div>
            <div>{ unread }</div>
            { note(format!("These stay in this browser only. The last {MAX_DRAFTS} games that you edited are kept as drafts; a named game stays until you delete it.")) }
        </Dialog>
    }
}
