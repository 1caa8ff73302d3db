//! The page's one pool, on the browser's Web Workers and timers.

use std::cell::RefCell;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::MessageEvent;

use super::Program;
use super::cache::Cache;
use super::pool::{self, Alarm, Platform};
use super::program::OwnedWorker;

const PROGRAM: &str = "solver";

pub struct Browser;
pub type Pool = pool::Pool<Browser>;

impl Platform for Browser {
    type Worker = (OwnedWorker, [EventListener; 3]);
    type Timer = Timeout;

    fn is_loaded(&self) -> bool {
        Program::held(PROGRAM).is_some()
    }

    fn load(&self) {
        wasm_bindgen_futures::spawn_local(async {
            let outcome = Program::load(PROGRAM).await.map(drop);
            let outcome =
                outcome.map_err(|missing| format!("The solver could not be loaded: {missing}."));
            update(|pool| pool.loaded(outcome));
        });
    }

    fn spawn(&self, id: u32) -> Option<Self::Worker> {
        let worker = Program::held(PROGRAM)?.spawn()?;
        let on_message = EventListener::new(&worker, "message", move |event| {
            let json = event.unchecked_ref::<MessageEvent>().data().as_string();
            update(|pool| pool.receive(id, &json.unwrap_or_default()));
        });
        let on_fault = |name| {
            EventListener::new(&worker, name, move |_| {
                update(|pool| pool.ring(id, Alarm::Dead))
            })
        };
        let listeners = [on_message, on_fault("error"), on_fault("messageerror")];
        Some((worker, listeners))
    }

    fn post(&self, (worker, _): &Self::Worker, json: &str) -> Option<()> {
        worker.post_message(&json.into()).ok()
    }

    fn after(&self, milliseconds: u32, id: u32, alarm: Alarm) -> Timeout {
        Timeout::new(milliseconds, move || update(|pool| pool.ring(id, alarm)))
    }
}

thread_local! {
    static POOL: RefCell<Pool> = RefCell::new(Pool::new(Browser));
}

pub fn read<T>(look: impl FnOnce(&mut Cache) -> T) -> T {
    POOL.with_borrow_mut(|pool| look(&mut pool.cache))
}

/// Makes a change, brings the workers in line with it, and redraws what it affects.
pub fn update<T>(change: impl FnOnce(&mut Pool) -> T) -> T {
    let (result, outdated) = POOL.with_borrow_mut(|pool| {
        let result = change(pool);
        pool.schedule();
        (result, pool.cache.take_outdated())
    });
    // A redraw reads the pool, so it comes after the borrow.
    outdated.iter().for_each(|redraw| redraw());
    result
}
