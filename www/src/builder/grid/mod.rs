//! The table of values. It behaves like a spreadsheet, and renders only the cells near the view.

mod clipboard;
mod layout;
mod paste;
mod selection;
mod sheet;
mod sizes;
mod tools;
mod track;
mod viewport;

use stockpile::Market;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer};
use yew::prelude::*;

use crate::browser;
use crate::state::{Action, Source, Store, use_store};
use crate::widgets::{Dialog, button, toggle};
use layout::{Layout, Spot};
use paste::{Copied, Pasted};
use selection::{Selection, use_selection};
use tools::Tools;
use viewport::use_viewport;

const LABEL: &str = "Values. Arrow keys move between cells, and with Shift select a block. \
                     Escape takes back an entry, or leaves the table.";

fn clipboard_of(event: &Event) -> Option<DataTransfer> {
    event.dyn_ref::<ClipboardEvent>()?.clipboard_data()
}

#[derive(Clone)]
struct Editor {
    store: UseReducerHandle<Store>,
    layout: Layout,
    selection: Selection,
    /// The question about a block that waits to be pasted.
    question: UseStateSetter<Option<Html>>,
}

impl Editor {
    fn on<E: 'static>(&self, handle: fn(&Self, E)) -> Callback<E> {
        let this = self.clone();
        Callback::from(move |event| handle(&this, event))
    }

    fn key(&self, event: KeyboardEvent) {
        match (event.key().as_str(), self.selection.block()) {
            // The cell has taken back its entry.
            _ if event.default_prevented() => {}
            ("Escape", Some(_)) => self.selection.drop_block(),
            ("Escape", None) => _ = browser::focus(tools::FIRST_ID),
            ("Delete" | "Backspace", Some(block)) => {
                event.prevent_default();
                self.store.dispatch(clipboard::clear(self.layout, &block));
            }
            _ => self.selection.key(&event),
        }
    }

    /// Copies or cuts the block. Within one cell, that is left to the browser.
    fn copy(&self, event: Event) {
        let Some((block, data)) = self.selection.block().zip(clipboard_of(&event)) else {
            return;
        };
        event.prevent_default();
        match clipboard::copy(&self.store.work.draft, self.layout, &block) {
            Ok(text) if data.set_data("text/plain", &text).is_ok() && event.type_() == "cut" => {
                self.store.dispatch(clipboard::clear(self.layout, &block));
            }
            Ok(_) => {}
            Err(refusal) => self.store.dispatch(refusal),
        }
    }

    fn paste(&self, event: Event) {
        let corner = self.selection.block().map(|block| block.corner());
        let Some((data, corner)) = clipboard_of(&event).zip(corner.or(Spot::of(&event))) else {
            return;
        };
        let text = data.get_data("text/plain").unwrap_or_default();
        let copied = if clipboard::was_copied_here(&text) {
            Copied::Here
        } else if data
            .get_data("text/html")
            .is_ok_and(|html| html.contains("<table"))
        {
            Copied::AsTable
        } else {
            Copied::AsText
        };
        let as_table = || Action::Import(Source::pasted(&text, Some(self.layout.cell(corner))));
        match paste::paste(&text, copied, corner, self.layout, &self.store.work.draft) {
            Pasted::Text => return,
            Pasted::Cells(edit) => self.store.dispatch(Action::Edit(edit)),
            Pasted::Table => self.store.dispatch(as_table()),
            Pasted::Unclear { number, readings } => {
                let [first, second] = [&readings[0].0, &readings[1].0];
                let question = format!(
                    "“{number}” could be {first} or {second}. Your answer holds for all the pasted cells."
                );
                let answers =
                    readings.map(|(value, edit)| (format!("Use {value}"), Action::Edit(edit)));
                let other = (copied == Copied::AsText)
                    .then(|| ("Read it as a table…".to_owned(), as_table()));
                self.ask(question, answers.into_iter().chain(other));
            }
        }
        event.prevent_default();
        self.selection.drop_block();
    }

    fn ask(&self, question: String, answers: impl Iterator<Item = (String, Action)>) {
        let setter = self.question.clone();
        let close = Callback::from(move |()| setter.set(None));
        let answer = |(label, action): (String, Action)| {
            let store = self.store.dispatcher();
            button(label, close.reform(move |_| store.dispatch(action.clone())))
        };
        self.question.set(Some(html! {
            <Dialog title="Which number is it?" on_close={close.clone()}>
                <p>{ question }</p>
                <div class="row">{ for answers.map(answer) }</div>
            </Dialog>
        }));
    }
}

#[component]
pub fn Grid() -> Html {
    let store = use_store();
    let draft = &store.work.draft;
    let asked_for_counts = use_state(|| false);
    let is_multi = draft.market() == Market::Multi;
    let has_counts = draft.rows.iter().any(|row| !row.count.is_empty());
    let shows_counts = is_multi && (has_counts || *asked_for_counts);
    let counts = (is_multi && !has_counts).then(|| {
        toggle(
            "How many".into(),
            shows_counts,
            Callback::from(move |_| asked_for_counts.set(!shows_counts)),
        )
    });

    let layout = Layout {
        rows: draft.rows.len(),
        periods: draft.periods,
        lead: 1 + usize::from(shows_counts),
    };
    let viewport = use_viewport(&store.work, layout);
    let selection = use_selection(layout, viewport.go.clone());
    let (block, active) = (selection.block(), layout.cell(selection.active()));
    let question = use_state(|| None);
    let editor = Editor {
        store: store.clone(),
        layout,
        selection: selection.clone(),
        question: question.setter(),
    };
    html! {
        <>
            <div
                class="grid shifting steady"
                role="group"
                aria-label={LABEL}
                ref={viewport.node}
                onscroll={viewport.onscroll}
                onkeydown={editor.on(Editor::key)}
                oncopy={editor.on(Editor::copy)}
                oncut={editor.on(Editor::copy)}
                onpaste={editor.on(Editor::paste)}
                onfocusin={selection.on(Selection::focus)}
                onmousedown={selection.on(Selection::press)}
                onmousemove={selection.on(Selection::sweep)}
                oninput={selection.on(|selection, _| selection.drop_block())}
            >
                { viewport.sheet.view(&store, block.as_ref()) }
            </div>
            <div class="ruler" style={format!("width:{}px", viewport.wanted_width)} />
            <Tools {layout} {active} {block} {counts} go={viewport.go} />
            <div hidden={question.is_none()}>{ (*question).clone() }</div>
        </>
    }
}
