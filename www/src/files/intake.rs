//! The ways in: the File menu, a dropped file, and pasted text.

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{
    Blob, ClipboardEvent, DataTransfer, FileList, HtmlInputElement, HtmlTextAreaElement,
};
use yew::prelude::*;

use super::saved::Saved;
use crate::browser;
use crate::components::widgets::{Dialog, Menu, menu_item};
use crate::state::{Action, Dispatch, Store, use_store};

/// Something that waits to be read.
#[derive(Clone, PartialEq)]
pub struct Source {
    pub name: Rc<str>,
    pub file: Blob,
    /// The row and the period of the cell that it was pasted into.
    pub at: Option<(usize, usize)>,
}

impl Source {
    pub fn pasted(text: &str, at: Option<(usize, usize)>) -> Option<Self> {
        let file = Blob::new_with_str_sequence(&js_sys::Array::of1(&text.into())).ok()?;
        Some(Self {
            name: "Pasted table".into(),
            file,
            at,
        })
    }

    fn first_of(files: Option<FileList>) -> Option<Self> {
        files?.get(0).map(|file| Self {
            name: file.name().into(),
            file: file.into(),
            at: None,
        })
    }

    /// A spreadsheet puts a picture on the clipboard beside its text, so text comes first.
    fn transferred(data: DataTransfer) -> Option<Self> {
        let text = data.get_data("text/plain").ok().filter(|text| {
            text.contains(|c: char| c.is_ascii_digit()) && !text.starts_with("file:")
        });
        text.map_or_else(
            || Self::first_of(data.files()),
            |text| Self::pasted(&text, None),
        )
    }
}

/// Takes a file dropped anywhere, and text pasted outside any box.
#[hook]
pub fn use_drop_and_paste(store: &UseReducerHandle<Store>) {
    let open = store.on(|source| Action::Import(Some(source)));
    use_effect_with(store.route.is_workbench(), move |&takes_paste| {
        let on_event = move |event: &Event| {
            let files = event
                .dyn_ref::<DragEvent>()
                .and_then(DragEvent::data_transfer)
                .filter(|data| data.types().includes(&"Files".into(), 0));
            let pasted = event
                .dyn_ref::<ClipboardEvent>()
                .filter(|_| takes_paste && !browser::came_from(event, "input, textarea, dialog"));
            if files.is_some() {
                event.prevent_default();
            }
            let dropped = files
                .filter(|_| event.type_() == "drop")
                .and_then(|data| Source::first_of(data.files()));
            dropped
                .or_else(|| Source::transferred(pasted?.clipboard_data()?))
                .into_iter()
                .for_each(|source| open.emit(source));
        };
        let options = EventListenerOptions::enable_prevent_default();
        let listeners = ["dragover", "drop", "paste"].map(|name| {
            EventListener::new_with_options(&browser::document(), name, options, on_event.clone())
        });
        move || drop(listeners)
    });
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
    let (showing, picker, typed) = (
        use_state(|| Showing::Nothing),
        use_node_ref(),
        use_node_ref(),
    );
    let setter = showing.setter();
    let show = Callback::from(move |next| setter.set(next));
    let node = picker.clone();
    let pick = Callback::from(move |_| {
        node.cast::<HtmlInputElement>()
            .into_iter()
            .for_each(|input| input.click())
    });
    let onchange = store.on(|event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let source = Source::first_of(input.files());
        // Otherwise choosing the same file again would not count as a change.
        input.set_value("");
        Action::Import(source)
    });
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
                        placeholder="Buyer, May, June\nAda, 17, 15\nBo, 10, 4"
                    />
                    <button class="primary" {onclick}>{ "Preview" }</button>
                </Dialog>
            })
        }
    };
    html! {
        <div>
            <Menu label="File">
                { menu_item("Open a file…", "CSV, TSV, text, .xlsx, .ods or a game file. You can also drop one on the page.", pick) }
                { menu_item("Paste a table…", "Copied from a spreadsheet, or typed.", show.reform(|_| Showing::Paste)) }
                { menu_item("Saved games…", "Save this game in the browser, or go back to a saved game or a draft.", show.reform(|_| Showing::Saved)) }
            </Menu>
            <input ref={picker} type="file" hidden=true {onchange} />
            <div>{ dialog }</div>
        </div>
    }
}
