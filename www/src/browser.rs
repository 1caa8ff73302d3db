//! Small wrappers round the browser's own interfaces.

use gloo_timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, Document, HtmlAnchorElement, HtmlElement, TextDecoder, Url, Window,
};
use yew::{Event, TargetCast};

#[wasm_bindgen]
extern "C" {
    /// Throws where the page has no clipboard, as over plain HTTP.
    #[wasm_bindgen(catch, js_namespace = ["navigator", "clipboard"], js_name = writeText)]
    async fn write_clipboard(text: &str) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch, js_namespace = ["navigator", "storage"])]
    async fn persist() -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch, js_namespace = ["navigator", "storage"])]
    async fn persisted() -> Result<JsValue, JsValue>;
}

pub fn window() -> Window {
    web_sys::window().expect("page code runs in a window")
}

pub fn document() -> Document {
    window().document().expect("a window has a document")
}

pub fn element(id: &str) -> Option<HtmlElement> {
    document().get_element_by_id(id)?.dyn_into().ok()
}

/// What the build wrote in the attribute `data-NAME` of the page's root.
pub fn app_setting(name: &str) -> String {
    element("app")
        .and_then(|app| app.get_attribute(&format!("data-{name}")))
        .unwrap_or_default()
}

pub fn create<T: JsCast>(tag: &str) -> Option<T> {
    document().create_element(tag).ok()?.dyn_into().ok()
}

/// Whether an element with that id took the focus.
pub fn focus(id: &str) -> bool {
    element(id).is_some_and(|element| element.focus().is_ok())
}

pub fn matches_media(query: &str) -> bool {
    window()
        .match_media(query)
        .ok()
        .flatten()
        .is_some_and(|list| list.matches())
}

/// The value of the input, select or text area that an event came from.
pub fn value_of(event: &Event) -> String {
    let value = event
        .target()
        .and_then(|target| js_sys::Reflect::get(&target, &"value".into()).ok());
    value
        .and_then(|value| value.as_string())
        .unwrap_or_default()
}

/// Whether an event came from within an element that matches `selector`.
pub fn came_from(event: &Event, selector: &str) -> bool {
    event
        .target_dyn_into::<web_sys::Element>()
        .is_some_and(|target| target.closest(selector).ok().flatten().is_some())
}

/// Whether the text reached the clipboard.
pub async fn copy(text: &str) -> bool {
    write_clipboard(text).await.is_ok()
}

/// An address for text or bytes held in memory.
pub fn blob_url(contents: &JsValue, media_type: &str) -> Option<String> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Url::create_object_url_with_blob(
        &Blob::new_with_str_sequence_and_options(&Array::of1(contents), &options).ok()?,
    )
    .ok()
}

pub fn download_url(name: &str, url: &str) {
    if let Some(link) = create::<HtmlAnchorElement>("a") {
        link.set_href(url);
        link.set_download(name);
        link.click();
    }
}

pub fn download(name: &str, contents: &JsValue, media_type: &str) {
    if let Some(url) = blob_url(contents, media_type) {
        download_url(name, &url);
        Timeout::new(60_000, move || drop(Url::revoke_object_url(&url))).forget();
    }
}

/// The address of the page, without its fragment.
pub fn page_address() -> String {
    window()
        .location()
        .href()
        .unwrap_or_default()
        .split('#')
        .next()
        .unwrap_or_default()
        .to_owned()
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// Whether the browser keeps this site's data until the user deletes it. With `ask`, it is asked to.
pub async fn keeps_storage(ask: bool) -> bool {
    let answer = if ask {
        persist().await
    } else {
        persisted().await
    };
    answer.is_ok_and(|answer| answer.is_truthy())
}

/// The text of a blob, which is UTF-8 unless it has the byte order mark of UTF-16.
pub async fn text_of(blob: &Blob) -> Option<String> {
    let buffer = JsFuture::from(blob.array_buffer()).await.ok()?;
    let bytes = Uint8Array::new(&buffer);
    let encoding = match bytes.subarray(0, 2).to_vec()[..] {
        [0xff, 0xfe] => "utf-16le",
        [0xfe, 0xff] => "utf-16be",
        _ => "utf-8",
    };
    TextDecoder::new_with_label(encoding)
        .ok()?
        .decode_with_buffer_source(&bytes)
        .ok()
}

/// Whether an element lost the focus only because its window did, and will get it back.
pub fn keeps_focus(event: &Event) -> bool {
    event.target_dyn_into::<web_sys::Element>() == document().active_element()
}
