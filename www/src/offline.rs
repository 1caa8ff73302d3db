//! Starts the service worker, which stores the site for use without a network.

use gloo_timers::callback::Timeout;
use wasm_bindgen::prelude::*;

/// The first example and its charts come first.
const DELAY_MS: u32 = 1_500;

#[wasm_bindgen]
extern "C" {
    /// Throws where the page may have none, as over plain HTTP or in a sandboxed frame.
    #[wasm_bindgen(catch, js_namespace = ["navigator", "serviceWorker"])]
    async fn register(url: &str) -> Result<JsValue, JsValue>;
}

pub fn prepare() {
    // Without a service worker the page works all the same while there is a network.
    let start =
        || wasm_bindgen_futures::spawn_local(async { drop(register("service-worker.js").await) });
    Timeout::new(DELAY_MS, start).forget();
}
