//! The wasm modules that workers run.
//!
//! Each is fetched once and held, so a new worker needs no network and cannot be of another release.

use std::cell::RefCell;
use std::collections::BTreeMap;

use js_sys::{Promise, WebAssembly};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Response, Worker, WorkerOptions, WorkerType};

use crate::browser;

#[derive(Clone)]
pub struct Program {
    starter_url: String,
    module: JsValue,
}

thread_local! {
    static LOADED: RefCell<BTreeMap<&'static str, Program>> = RefCell::default();
}

async fn fetch(file: &str) -> Option<Response> {
    let folder = browser::element("app")?.get_attribute("data-parts")?;
    let asked = browser::window().fetch_with_str(&(folder + file));
    let response: Response = JsFuture::from(asked).await.ok()?.unchecked_into();
    response.ok().then_some(response)
}

/// Compiles as the bytes arrive, which browsers do only for a host that names the right type.
async fn compile(response: Response) -> Result<JsValue, JsValue> {
    let compiling =
        if response.headers().get("content-type")?.as_deref() == Some("application/wasm") {
            WebAssembly::compile_streaming(&Promise::resolve(&JsValue::from(response)))
        } else {
            WebAssembly::compile(&JsFuture::from(response.array_buffer()?).await?)
        };
    JsFuture::from(compiling).await
}

impl Program {
    /// The program of that name, if it has been loaded.
    pub fn held(name: &str) -> Option<Self> {
        LOADED.with_borrow(|loaded| loaded.get(name).cloned())
    }

    /// `None` if it cannot be had now. The next call tries again.
    pub async fn load(name: &'static str) -> Option<Self> {
        if let Some(program) = Self::held(name) {
            return Some(program);
        }
        let module = compile(fetch(&format!("{name}_bg.wasm")).await?)
            .await
            .ok()?;
        let script = fetch(&format!("{name}.js")).await?.text().ok()?;
        let script_url = browser::blob_url(&JsFuture::from(script).await.ok()?, "text/javascript")?;

        // The first message is the compiled module, and `serve` takes the rest.
        let starter = format!(
            "import {{ initSync, serve }} from {script_url:?};
             onmessage = (event) => {{ initSync({{ module: event.data }}); serve(); }};"
        );
        let starter_url = browser::blob_url(&starter.into(), "text/javascript")?;
        let program = Self {
            starter_url,
            module,
        };
        LOADED.with_borrow_mut(|loaded| loaded.insert(name, program.clone()));
        Some(program)
    }

    pub fn spawn(&self) -> Option<OwnedWorker> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker = OwnedWorker(Worker::new_with_options(&self.starter_url, &options).ok()?);
        worker.post_message(&self.module).ok()?;
        Some(worker)
    }
}

/// A worker that ends when it is dropped, however busy it is.
pub struct OwnedWorker(Worker);

impl std::ops::Deref for OwnedWorker {
    type Target = Worker;

    fn deref(&self) -> &Worker {
        &self.0
    }
}

impl Drop for OwnedWorker {
    fn drop(&mut self) {
        self.0.terminate();
    }
}
