//! The dialog of named games and drafts.

use std::rc::Rc;

use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::safekeeping::Safekeeping;
use crate::browser;
use crate::state::shelf::{Entry, MAX_DRAFTS};
use crate::state::{Action, Shelf, use_store};
use crate::widgets::{Dialog, note, rich_table, select};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub on_close: Callback<()>,
}

/// An entry with its name and its size, which take reading the game.
struct Listed {
    entry: Entry,
    name: String,
    size: String,
    earlier: Vec<Entry>,
}

impl PartialEq for Listed {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

fn listed(shelf: &Shelf, entry: Entry) -> Rc<Listed> {
    let game = entry.record.game();
    let title = game.as_ref().map_or("", |game| game.title());
    let name = entry
        .name()
        .unwrap_or(if title.is_empty() {
            "Untitled game"
        } else {
            title
        })
        .to_owned();
    let size = game.map_or("damaged".to_owned(), |game| crate::words::size(&game));
    let earlier = shelf.earlier_tries(&entry);
    Rc::new(Listed {
        entry,
        name,
        size,
        earlier,
    })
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
    /// What the dialog shows of the shelf.
    entries: Vec<Rc<Listed>>,
    on_done: Callback<Outcome>,
}

#[component]
fn SaveForm(SaveProps { entries, on_done }: &SaveProps) -> Html {
    let store = use_store();
    let name = use_state(|| match store.work.draft.title.as_str() {
        "" => "My game".to_owned(),
        title => title.to_owned(),
    });
    let chosen = name.trim().to_owned();
    let known = entries
        .iter()
        .find(|item| item.entry.name() == Some(&chosen))
        .cloned();
    let verb = if known.is_some() {
        "Replace the saved game"
    } else {
        "Save this game"
    };

    let on_done = on_done.clone();
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        if chosen.is_empty() {
            return on_done.emit(Err("A saved game needs a name.".to_owned()));
        }
        let known = known.as_ref().map(|item| &item.entry);
        on_done.emit(match store.shelf.save(&chosen, &store.work, known) {
            Ok(true) => Ok(format!("Saved as {chosen}.")),
            Ok(false) => Err(format!(
                "Another tab has just saved a game as {chosen}, so nothing was saved. Replace that game, or choose another name."
            )),
            Err(reason) => Err(format!(
                "{reason}. Nothing was saved; Export can give you the game file."
            )),
        });
    };
    html! {
        <form class="row once" {onsubmit}>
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
    let saves = use_state(|| 0);
    let looks = use_state(|| 0);
    let shelved = use_memo((*looks, store.notice.clone()), |_| {
        store.shelf.list().map(|(entries, unreadable)| {
            let each = entries.into_iter().map(|entry| listed(&store.shelf, entry));
            (each.collect::<Vec<_>>(), unreadable)
        })
    });
    let (entries, unreadable) = (*shelved).clone().unwrap_or_default();

    let resume = {
        let store = store.dispatcher();
        on_close.reform(move |entry: Entry| store.dispatch(Action::Resume(Rc::new(entry))))
    };
    let open = |item: Rc<Listed>| {
        let label = format!("Open {}", item.name);
        let onclick = resume.reform(move |_| item.entry.clone());
        html! { <button aria-label={label} {onclick}>{ "Open" }</button> }
    };
    let changed = |item: Rc<Listed>| {
        let last = when(item.entry.record.saved);
        if item.earlier.is_empty() {
            return Html::from(last);
        }
        let times = item.earlier.iter().map(|entry| when(entry.record.saved));
        let options = ["Open one…".to_owned()].into_iter().chain(times).collect();
        let choose = resume
            .filter_reform(move |index: usize| item.earlier.get(index.checked_sub(1)?).cloned());
        let choose = Callback::from(move |index| _ = choose.emit(index));
        html! { <>{ last }{ select("Earlier tries", options, 0, choose) }</> }
    };
    let delete = |item: Rc<Listed>| {
        let is_sure = doomed.as_ref() == Some(&item.entry.key);
        let verb = if is_sure { "Delete for good" } else { "Delete" };
        let label = format!("{verb}: {}", item.name);
        let (doomed, outcome, looks) = (doomed.setter(), outcome.setter(), looks.clone());
        let shelf = store.shelf.clone();
        let onclick = move |_| {
            doomed.set((!is_sure).then(|| item.entry.key.clone()));
            if is_sure {
                shelf.remove(&item.entry.key);
                outcome.set(Ok(format!("Deleted {}.", item.name)));
                looks.set(*looks + 1);
            }
        };
        html! { <button class="once" aria-label={label} {onclick}>{ verb }</button> }
    };
    let row = |item: &Rc<Listed>| {
        vec![
            Html::from(item.name.clone()),
            Html::from(item.size.clone()),
            changed(item.clone()),
            open(item.clone()),
            delete(item.clone()),
        ]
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

    let (setter, counter, looks) = (outcome.setter(), saves.clone(), looks.clone());
    let on_done = move |saved: Outcome| {
        counter.set(*counter + u32::from(saved.is_ok()));
        looks.set(*looks + 1);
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
         drafts, beside those that you name. What Back or Undo takes from a draft stays as an earlier try."
    );
    html! {
        <Dialog title="Saved games" {on_close}>
            <div class="row">
                <SaveForm entries={entries.clone()} {on_done} />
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
