//! Starts workers: from the page's own module at first, and from the faster engine once that has been fetched.
//!
//! Script and module are held in memory, so a worker needs no network and cannot be of another release.

use std::cell::RefCell;

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Response, Worker, WorkerOptions, WorkerType};
use yew::Callback;

use crate::browser;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(thread_local_v2, js_namespace = ["import", "meta"], js_name = url)]
    static SCRIPT_URL: String;

    /// `www/loading/unpack.js`, which the page's first script hands on.
    #[wasm_bindgen(catch, js_name = unpackWasm)]
    async fn unpack(url: &str) -> Result<JsValue, JsValue>;
}

struct Source {
    starter_url: String,
    module: JsValue,
}

#[derive(Default)]
struct Sources {
    own: Option<Source>,
    engine: Option<Source>,
    /// Who waits to hear whether the engine has arrived. It is on its way while anyone does.
    waiting: Vec<Callback<bool>>,
}

thread_local! {
    static SOURCES: RefCell<Sources> = RefCell::default();
}

async fn script_in_memory(url: &str) -> Option<String> {
    let response: Response = JsFuture::from(browser::window().fetch_with_str(url))
        .await
        .ok()?
        .unchecked_into();
    let text = JsFuture::from(response.text().ok().filter(|_| response.ok())?)
        .await
        .ok()?;
    browser::blob_url(&text, "text/javascript")
}

fn source(script_url: &str, module: JsValue) -> Option<Source> {
    // The first message is the compiled module, and `serve` takes the rest.
    let starter = format!(
        "import {{ initSync, serve }} from {script_url:?}; onmessage = (event) => {{ initSync({{ module: event.data }}); serve(); }};"
    );
    Some(Source {
        starter_url: browser::blob_url(&starter.into(), "text/javascript")?,
        module,
    })
}

/// Must finish before the first [`spawn`].
pub async fn prepare() {
    let url = SCRIPT_URL.with(String::clone);
    let own = source(
        &script_in_memory(&url).await.unwrap_or(url),
        wasm_bindgen::module(),
    );
    SOURCES.with_borrow_mut(|sources| sources.own = own);
}

/// The address of a file in the engine's folder.
pub fn part(name: &str) -> Option<String> {
    Some(browser::element("app")?.get_attribute("data-parts")? + name)
}

pub fn has_engine() -> bool {
    SOURCES.with_borrow(|sources| sources.engine.is_some())
}

async fn engine() -> Option<Source> {
    let script = script_in_memory(&part("stockpile.js")?).await?;
    source(&script, unpack(&part("engine.wasm.xz")?).await.ok()?)
}

/// Fetches the engine, and later tells `done` whether it came.
pub fn fetch_engine(done: Callback<bool>) {
    let is_first = SOURCES.with_borrow_mut(|sources| {
        sources.waiting.push(done);
        sources.waiting.len() == 1
    });
    if is_first {
        wasm_bindgen_futures::spawn_local(async {
            let engine = engine().await;
            let waiting = SOURCES.with_borrow_mut(|sources| {
                sources.engine = engine;
                std::mem::take(&mut sources.waiting)
            });
            waiting.iter().for_each(|done| done.emit(has_engine()));
        });
    }
}

pub fn module_worker(url: &str) -> Option<Worker> {
    let options = WorkerOptions::new();
    options.set_type(WorkerType::Module);
    Worker::new_with_options(url, &options).ok()
}

pub fn spawn() -> Option<Worker> {
    SOURCES.with_borrow(|sources| {
        let source = sources.engine.as_ref().or(sources.own.as_ref())?;
        let worker = module_worker(&source.starter_url)?;
        worker.post_message(&source.module).ok()?;
        Some(worker)
    })
}
