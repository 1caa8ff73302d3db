//! The wasm modules that workers run.
//!
//! Each is fetched once and held, so a new worker needs no network and cannot be of another release.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt;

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

/// Why a program cannot be had.
#[derive(Clone, Copy, PartialEq)]
pub enum Missing {
    Unreachable,
    /// The host answers, but now has another release.
    Replaced,
}

impl fmt::Display for Missing {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::Unreachable => "check the connection and try again",
            Self::Replaced => "the site has been updated since this tab was opened, so reload it",
        })
    }
}

impl From<JsValue> for Missing {
    fn from(_: JsValue) -> Self {
        Self::Unreachable
    }
}

async fn fetch(file: &str) -> Result<Response, Missing> {
    let folder = browser::app_setting("parts");
    let asked = browser::window().fetch_with_str(&(folder + file));
    let response: Response = JsFuture::from(asked).await?.unchecked_into();
    match response.status() {
        200 => Ok(response),
        404 | 410 => Err(Missing::Replaced),
        _ => Err(Missing::Unreachable),
    }
}

fn script_url(script: &JsValue) -> Result<String, Missing> {
    browser::blob_url(script, "text/javascript").ok_or(Missing::Unreachable)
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

    /// After a failure, the next call tries again.
    pub async fn load(name: &'static str) -> Result<Self, Missing> {
        if let Some(program) = Self::held(name) {
            return Ok(program);
        }
        let module = compile(fetch(&format!("{name}_bg.wasm")).await?).await?;
        let script = fetch(&format!("{name}.js")).await?.text()?;
        let script = script_url(&JsFuture::from(script).await?)?;

        // The first message is the compiled module, and `serve` takes the rest.
        let starter = format!(
            "import {{ initSync, serve }} from {script:?};
             onmessage = (event) => {{ initSync({{ module: event.data }}); serve(); }};"
        );
        let starter_url = script_url(&starter.into())?;
        let program = Self {
            starter_url,
            module,
        };
        LOADED.with_borrow_mut(|loaded| loaded.insert(name, program.clone()));
        Ok(program)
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
