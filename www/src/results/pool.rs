//! The solver's workers, and which job each of them gets.
//!
//! Every job that is waited for has a worker, so none queues behind a long one. The exception is the
//! jobs on one whole strategy, which take turns in the worker that holds it.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use stockpile_jobs::protocol::{Job, Message, Request};
use wasm_bindgen::JsCast;
use web_sys::MessageEvent;

use super::cache::Cache;
use super::program::OwnedWorker;
use super::{Phase, Program};

const PROGRAM: &str = "solver";
/// How long a job that nobody waits for may run on. Small jobs end sooner than a new worker starts.
const GRACE_MS: u32 = 60;
/// How long a worker may take to pick up a job, and then stay silent, before it counts as dead.
const START_MS: u32 = 10_000;
const SILENCE_MS: u32 = 60_000;
/// The most workers that are kept with nothing to do and nothing to hold.
const MAX_SPARE: usize = 4;

const NOT_LOADED: &str = "The solver could not be loaded. Check the connection.";
const NO_WORKER: &str = "This browser would not start the solver's Web Worker.";
const DIED_TWICE: &str = "The solver died twice on this game, perhaps for lack of memory.";

struct Work {
    job: Rc<Job>,
    started: bool,
    watchdog: Timeout,
    /// Runs while nobody waits for the job.
    grace: Option<Timeout>,
}

struct Slot {
    id: u32,
    worker: OwnedWorker,
    _listeners: [EventListener; 3],
    work: Option<Work>,
    /// Its last job, which tells what strategy it holds.
    last: Option<Rc<Job>>,
}

impl Slot {
    fn new(id: u32, program: &Program) -> Option<Self> {
        let worker = program.spawn()?;
        let on_message = EventListener::new(&worker, "message", move |event| {
            let json = event.unchecked_ref::<MessageEvent>().data().as_string();
            update(|pool| pool.receive(id, &json.unwrap_or_default()));
        });
        let on_fault =
            |name| EventListener::new(&worker, name, move |_| update(|pool| pool.bury(id)));
        let _listeners = [on_message, on_fault("error"), on_fault("messageerror")];
        Some(Self {
            id,
            worker,
            _listeners,
            work: None,
            last: None,
        })
    }

    fn holds_strategy_for(&self, job: &Job) -> bool {
        self.last
            .as_ref()
            .is_some_and(|last| last.shares_strategy(job))
    }

    fn runs(&self, job: &Rc<Job>) -> bool {
        self.work
            .as_ref()
            .is_some_and(|work| Rc::ptr_eq(&work.job, job))
    }

    /// Whether it holds a strategy that something on screen may ask about.
    fn is_reserved(&self, cache: &Cache) -> bool {
        let mut watched = cache
            .entries()
            .iter()
            .filter(|entry| !entry.watchers.is_empty());
        watched.any(|entry| self.holds_strategy_for(&entry.job))
    }

    /// Whether anyone waits for its job, or for the strategy that the job is writing out.
    fn is_awaited(&self, cache: &Cache) -> bool {
        let mut wanted = cache.entries().iter().filter(|entry| entry.is_wanted());
        wanted.any(|entry| self.runs(&entry.job) || self.holds_strategy_for(&entry.job))
    }

    fn send(&mut self, request: Request) -> Option<()> {
        let json = serde_json::to_string(&request).ok()?;
        self.worker.post_message(&json.into()).ok()?;
        self.last = Some(request.job.clone());
        self.work = Some(Work {
            job: request.job,
            started: false,
            watchdog: after(START_MS, self.id, Pool::bury),
            grace: None,
        });
        Some(())
    }
}

#[derive(Default)]
pub struct Pool {
    pub cache: Cache,
    slots: Vec<Slot>,
    next_id: u32,
    is_loading: bool,
}

thread_local! {
    static POOL: RefCell<Pool> = RefCell::default();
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
    outdated.iter().for_each(|watcher| watcher.force_update());
    result
}

fn after(milliseconds: u32, id: u32, act: fn(&mut Pool, u32)) -> Timeout {
    Timeout::new(milliseconds, move || update(|pool| act(pool, id)))
}

impl Pool {
    pub fn stop(&mut self, job: &Rc<Job>) {
        self.slots.retain(|slot| !slot.runs(job));
        if let Some(entry) = self.cache.entry(job) {
            entry.end(Phase::Stopped);
        }
    }

    fn receive(&mut self, id: u32, json: &str) {
        let Ok(message) = serde_json::from_str(json) else {
            return self.bury(id);
        };
        let slot = self.slots.iter_mut().find(|slot| slot.id == id);
        let Some(held) = slot.map(|slot| &mut slot.work) else {
            return;
        };
        let Some(work) = held else { return };
        (work.started, work.watchdog) = (true, after(SILENCE_MS, id, Self::bury));

        let job = work.job.clone();
        if matches!(message, Message::Done(_)) {
            *held = None;
        }
        if let Some(entry) = self.cache.entry(&job) {
            entry.hear(message, json.len());
        }
    }

    /// Ends a worker, and leaves its job to be started again if anyone asks. Returns that job.
    fn dismiss(&mut self, id: u32) -> Option<Rc<Job>> {
        let index = self.slots.iter().position(|slot| slot.id == id)?;
        let job = self.slots.remove(index).work?.job;
        self.cache.entry(&job)?.reopen();
        Some(job)
    }

    /// A job whose worker dies gets one more try.
    fn bury(&mut self, id: u32) {
        let job = self.dismiss(id);
        // The usual cause is a lack of memory, and idle workers hold some.
        self.slots.retain(|slot| slot.work.is_some());
        if let Some(entry) = job.and_then(|job| self.cache.entry(&job))
            && std::mem::replace(&mut entry.run.restarted, true)
        {
            entry.end(Phase::Failed(DIED_TWICE.to_owned()));
        }
    }

    fn schedule(&mut self) {
        self.cache.trim();
        match Program::held(PROGRAM) {
            Some(program) => self.hand_out(&program),
            None => self.load(),
        }
        let mut spare = 0;
        self.slots.retain_mut(|slot| {
            let (id, is_awaited) = (slot.id, slot.is_awaited(&self.cache));
            match &mut slot.work {
                Some(work) if is_awaited || !work.started => work.grace = None,
                Some(work) => {
                    let give_up = || after(GRACE_MS, id, |pool, id| drop(pool.dismiss(id)));
                    work.grace.get_or_insert_with(give_up);
                }
                None => spare += usize::from(!slot.is_reserved(&self.cache)),
            }
            spare <= MAX_SPARE || slot.work.is_some() || slot.is_reserved(&self.cache)
        });
    }

    /// The jobs that are waited for and have no worker.
    fn waiting(&self) -> Vec<Request> {
        let entries = self
            .cache
            .entries()
            .iter()
            .filter(|entry| entry.is_wanted());
        entries
            .filter(|entry| !self.slots.iter().any(|slot| slot.runs(&entry.job)))
            .map(|entry| Request {
                job: entry.job.clone(),
                known: entry.run.findings.len(),
            })
            .collect()
    }

    fn fail(&mut self, job: &Rc<Job>, reason: &str) {
        if let Some(entry) = self.cache.entry(job) {
            entry.end(Phase::Failed(reason.to_owned()));
        }
    }

    fn load(&mut self) {
        if self.waiting().is_empty() || std::mem::replace(&mut self.is_loading, true) {
            return;
        }
        wasm_bindgen_futures::spawn_local(async {
            let arrived = Program::load(PROGRAM).await.is_some();
            update(|pool| {
                pool.is_loading = false;
                for request in pool.waiting().iter().filter(|_| !arrived) {
                    pool.fail(&request.job, NOT_LOADED);
                }
            });
        });
    }

    fn hand_out(&mut self, program: &Program) {
        // A drag replaces its jobs sixty times a second. They wait for the workers of those before.
        let is_leaving = |slot: &&Slot| slot.work.is_some() && !slot.is_awaited(&self.cache);
        let mut soon_free = self.slots.iter().filter(is_leaving).count();

        for request in self.waiting() {
            let job = request.job.clone();
            let is_free = |slot: &Slot| slot.work.is_none() && !slot.is_reserved(&self.cache);
            let holder = self
                .slots
                .iter()
                .position(|slot| slot.holds_strategy_for(&job));
            let index = match holder.or_else(|| self.slots.iter().position(is_free)) {
                Some(index) if self.slots[index].work.is_some() => continue,
                Some(index) => index,
                None if soon_free > 0 => {
                    soon_free -= 1;
                    continue;
                }
                None => {
                    let index = self.slots.len();
                    self.next_id += 1;
                    self.slots.extend(Slot::new(self.next_id, program));
                    index
                }
            };
            if self
                .slots
                .get_mut(index)
                .and_then(|slot| slot.send(request))
                .is_none()
            {
                self.fail(&job, NO_WORKER);
            }
        }
    }
}
