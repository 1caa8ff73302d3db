//! The dialog of named games and drafts.

use std::rc::Rc;

use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::safekeeping::Safekeeping;
use crate::browser;
use crate::state::shelf::{self, Entry, MAX_DRAFTS};
use crate::state::{Action, use_store};
use crate::widgets::{Dialog, note, rich_table};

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

/// What was last done, or why it could not be.
type Outcome = Result<String, String>;

#[derive(Properties, PartialEq)]
struct SaveProps {
    /// The names that are in use.
    taken: Vec<String>,
    on_done: Callback<Outcome>,
}

#[component]
fn SaveForm(SaveProps { taken, on_done }: &SaveProps) -> Html {
    let store = use_store();
    let name = use_state(|| match store.work.draft.title.as_str() {
        "" => "My game".to_owned(),
        title => title.to_owned(),
    });
    let chosen = name.trim().to_owned();
    let verb = if taken.contains(&chosen) {
        "Replace the saved game"
    } else {
        "Save this game"
    };

    let on_done = on_done.clone();
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        let saved = match chosen.as_str() {
            "" => Err("A saved game needs a name"),
            name => shelf::save(name, &store.work),
        };
        on_done.emit(match saved {
            Ok(()) => Ok(format!("Saved as {chosen}.")),
            Err(reason) => Err(format!(
                "{reason}. Nothing was saved; Export can give you the game file."
            )),
        });
    };
    html! {
        <form class="row" {onsubmit}>
            <label class="row">
                { "Name" }
                <input
                    value={(*name).clone()}
                    maxlength="200"
                    oninput={move |event: InputEvent| name.set(browser::value_of(&event))}
                />
            </label>
            <button>{ verb }</button>
        </form>
    }
}

#[component]
pub fn Saved(Props { on_close }: &Props) -> Html {
    let store = use_store();
    let outcome = use_state(|| Outcome::Ok(String::new()));
    let doomed = use_state(|| None::<String>);
    let (saves, deletions) = (use_state(|| 0), use_state(|| 0));
    let shelved = use_memo((*saves, *deletions, store.notice.clone()), |_| {
        let (entries, unreadable) = shelf::list()?;
        Ok::<_, &str>((
            entries.into_iter().map(listed).collect::<Vec<_>>(),
            unreadable,
        ))
    });
    let (entries, unreadable) = (*shelved).clone().unwrap_or_default();

    let open = |item: Rc<Listed>| {
        let (store, close, outcome) = (store.clone(), on_close.clone(), outcome.setter());
        let label = format!("Open {}", item.name);
        let onclick = move |_| match item.entry.resume() {
            Ok(work) => {
                store.dispatch(Action::Replace(work));
                close.emit(());
            }
            Err(error) => outcome.set(Err(format!("That game cannot be opened: {error}."))),
        };
        html! { <button aria-label={label} {onclick}>{ "Open" }</button> }
    };
    let delete = |item: Rc<Listed>| {
        let is_sure = doomed.as_ref() == Some(&item.entry.key);
        let verb = if is_sure { "Delete for good" } else { "Delete" };
        let label = format!("{verb}: {}", item.name);
        let (doomed, outcome, deletions) = (doomed.setter(), outcome.setter(), deletions.clone());
        let onclick = move |_| {
            doomed.set((!is_sure).then(|| item.entry.key.clone()));
            if is_sure {
                shelf::remove(&item.entry.key);
                outcome.set(Ok(format!("Deleted {}.", item.name)));
                deletions.set(*deletions + 1);
            }
        };
        html! { <button aria-label={label} {onclick}>{ verb }</button> }
    };
    let row = |item: &Rc<Listed>| {
        let facts = [
            item.name.clone(),
            item.size.clone(),
            when(item.entry.saved()),
        ];
        facts
            .map(Html::from)
            .into_iter()
            .chain([open(item.clone()), delete(item.clone())])
            .collect()
    };
    let list = |title: &str, named: bool| {
        let mut rows = vec![
            [title, "Size", "Last changed", "Open", "Delete"]
                .map(Html::from)
                .into(),
        ];
        rows.extend(
            entries
                .iter()
                .filter(|item| item.entry.name().is_some() == named)
                .map(row),
        );
        (rows.len() > 1).then(|| html! { <div class="shelf">{ rich_table(title, rows) }</div> })
    };

    let taken: Vec<String> = entries
        .iter()
        .filter_map(|item| Some(item.entry.name()?.to_owned()))
        .collect();
    let (setter, counter) = (outcome.setter(), saves.clone());
    let on_done = move |saved: Outcome| {
        counter.set(*counter + u32::from(saved.is_ok()));
        setter.set(saved);
    };
    let unlisted = (*shelved).as_ref().err().map(|reason| format!("{reason}."));
    let fault = (*outcome)
        .clone()
        .err()
        .or(unlisted)
        .map(|fault| html! { <p class="fault">{ fault }</p> });
    let unread = (unreadable > 0).then(|| {
        note(format!(
            "Entries that this release cannot read, and leaves alone: {unreadable}."
        ))
    });
    let about = format!(
        "These stay in this browser only. The last {MAX_DRAFTS} games that you edited are kept as \
         drafts, beside those that you name."
    );
    html! {
        <Dialog title="Saved games" {on_close}>
            <div class="row">
                <SaveForm {taken} {on_done} />
                <span role="status">{ (*outcome).clone().unwrap_or_default() }</span>
            </div>
            <div role="alert">{ fault }</div>
            <div class="saved">{ list("Saved", true) }</div>
            <div class="saved">{ list("Drafts", false) }</div>
            <div>{ unread }</div>
            { note(about) }
            <Safekeeping is_empty={entries.is_empty()} saves={*saves} />
        </Dialog>
    }
}
