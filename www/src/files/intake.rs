//! The ways in: the File menu, a dropped file, and pasted text.

use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, File, HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::safekeeping;
use super::saved::Saved;
use crate::browser;
use crate::state::{Action, Dispatch, Source, Store, use_store};
use crate::widgets::{Dialog, Menu, menu_item, use_listener};

const PASTE_EXAMPLE: &str = "Buyer, May, June\nAda, 17, 15\nBo, 10, 4";
const ABOUT_FILES: &str = "CSV, text, LaTeX, Markdown, .xlsx, .ods, a game file or a copy of all your games. \
                           You can also drop one on the page.";
const ABOUT_PASTING: &str = "From a spreadsheet, a PDF, LaTeX, Markdown or a notebook.";
const ABOUT_SAVING: &str = "Save this game in the browser, or go back to a saved game or a draft.";

/// A file of saved games goes to the shelf, and any other to the preview.
fn open_file(store: &UseReducerHandle<Store>, file: Option<File>) {
    let (Some(file), store) = (file, store.clone()) else {
        return;
    };
    wasm_bindgen_futures::spawn_local(async move {
        let source = Source {
            name: file.name().into(),
            file: file.into(),
            at: None,
        };
        store.dispatch(match safekeeping::restore(&store.shelf, &source).await {
            Some(notice) => notice,
            None => Action::Import(Some(source)),
        });
    });
}

fn first_file(data: &DataTransfer) -> Option<File> {
    data.files()?.get(0)
}

/// What a drag carries, if that is files. The browser is told not to open them itself.
fn claim_files(event: &Event) -> Option<DataTransfer> {
    let data = event.dyn_ref::<DragEvent>()?.data_transfer()?;
    data.types()
        .includes(&"Files".into(), 0)
        .then(|| event.prevent_default())?;
    Some(data)
}

pub fn dropped_file(event: &Event) -> Option<File> {
    first_file(&claim_files(event)?)
}

fn paste(store: &UseReducerHandle<Store>, event: &Event) {
    let is_ours =
        store.route.is_workbench() && !browser::came_from(event, "input, textarea, dialog");
    let data = event
        .dyn_ref::<ClipboardEvent>()
        .and_then(ClipboardEvent::clipboard_data);
    let Some(data) = data.filter(|_| is_ours) else {
        return;
    };

    // A spreadsheet puts a picture on the clipboard beside its text, so text comes first.
    let text = data.get_data("text/plain").unwrap_or_default();
    if text.contains(|c: char| c.is_ascii_digit()) && !text.starts_with("file:") {
        store.dispatch(Action::Import(Source::pasted(&text, None)));
    } else {
        open_file(store, first_file(&data));
    }
}

/// Takes a file dropped anywhere, and text pasted outside any box.
#[hook]
pub fn use_drop_and_paste(store: &UseReducerHandle<Store>) {
    let (for_drop, for_paste) = (store.clone(), store.clone());
    let on_drop =
        // The page of hand-ins takes its own files.
        move |event| open_file(&for_drop, dropped_file(&event).filter(|_| for_drop.route.path != "hand-ins"));
    use_listener("drop", on_drop.into());
    use_listener(
        "paste",
        Callback::from(move |event| paste(&for_paste, &event)),
    );
}

#[derive(Clone, Copy, PartialEq)]
enum Showing {
    Nothing,
    Paste,
    Saved,
}

#[component]
pub fn FileMenu() -> Html {
    let store = use_store();
    let showing = use_state(|| Showing::Nothing);
    let picker = use_node_ref();
    let typed = use_node_ref();
    let setter = showing.setter();
    let show = Callback::from(move |next| setter.set(next));
    let node = picker.clone();
    let pick = Callback::from(move |_| {
        node.cast::<HtmlInputElement>()
            .into_iter()
            .for_each(|input| input.click())
    });
    let handle = store.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        open_file(&handle, input.files().and_then(|files| files.get(0)));
        // Otherwise choosing the same file again would not count as a change.
        input.set_value("");
    };
    let close = show.reform(|()| Showing::Nothing);
    let dialog = match *showing {
        Showing::Nothing => None,
        Showing::Saved => Some(html! { <Saved on_close={close} /> }),
        Showing::Paste => {
            let (area, done) = (typed.clone(), close.clone());
            let onclick = store.on(move |_| {
                let source = area
                    .cast::<HtmlTextAreaElement>()
                    .and_then(|area| Source::pasted(&area.value(), None));
                done.emit(());
                Action::Import(source)
            });
            Some(html! {
                <Dialog title="Paste a table" on_close={close}>
                    <textarea
                        ref={typed}
                        rows="8"
                        aria-label="The table"
                        placeholder={PASTE_EXAMPLE}
                    />
                    <button class="primary" {onclick}>{ "Preview" }</button>
                </Dialog>
            })
        }
    };
    html! {
        <div>
            <Menu label="File">
                { menu_item("Open a file…", ABOUT_FILES, pick) }
                { menu_item("Paste a table…", ABOUT_PASTING, show.reform(|_| Showing::Paste)) }
                { menu_item("Saved games…", ABOUT_SAVING, show.reform(|_| Showing::Saved)) }
            </Menu>
            <input ref={picker} type="file" hidden=true {onchange} />
            <div>{ dialog }</div>
        </div>
    }
}
