//! Ways to hand the current slide to others: a QR code, its link, and a snippet that embeds it.

use yew::prelude::*;

use crate::browser;
use crate::state::use_store;
use crate::widgets::{Dialog, button, copy_button, copyable, link_warning, note, qr_code};

#[component]
pub fn Room() -> Html {
    let store = use_store();
    let (open, copied) = (use_state(|| false), use_state(|| ""));
    let dialog = open.then(|| {
        let address = browser::page_address() + &store.fragment();
        let route = store.route.clone().with("embed", "1".to_owned());
        let embedded = browser::page_address() + &route.fragment(None);
        let source = embedded.replace('&', "&amp;").replace('"', "&quot;");
        let look =
            r#"style="width:100%;aspect-ratio:8/5;min-height:30rem;border:0" allowfullscreen"#;
        let snippet = format!(r#"<iframe src="{source}" title="Stockpile" {look}></iframe>"#);
        let status = copied.setter();
        let said = Callback::from(move |text| status.set(text));
        let (setter, status) = (open.setter(), copied.setter());
        let on_close = move |()| {
            setter.set(false);
            status.set("");
        };
        html! {
            <Dialog title="Share this slide" {on_close}>
                { qr_code(&address) }
                <p class="address">{ address.clone() }</p>
                <div>{ link_warning(&address).map(note) }</div>
                { copyable("Snippet for a course page", snippet.clone()) }
                <div class="row">
                    { copy_button("Copy the link", address, said.clone()) }
                    { copy_button("Copy the snippet", snippet, said) }
                    <p role="status">{ *copied }</p>
                </div>
            </Dialog>
        }
    });
    html! {
        <div>
            { button("QR code and embed", Callback::from(move |_| open.set(true))) }
            <div>{ dialog }</div>
        </div>
    }
}
