//! The solver's workers, and which job each of them gets.
//!
//! Every job that is waited for has a worker, so none queues behind a long one. The exception is the
//! jobs on one whole strategy, which take turns in the worker that holds it.

use std::rc::Rc;

use stockpile_jobs::protocol::{Job, Message, Request};

use super::Phase;
use super::cache::Cache;

/// How long a job that nobody waits for may run on. Small jobs end sooner than a new worker starts.
const GRACE_MS: u32 = 60;
/// How long a worker may take to pick up a job, and then stay silent, before it counts as dead.
const START_MS: u32 = 10_000;
const SILENCE_MS: u32 = 60_000;
/// The most workers that are kept with nothing to do and nothing to hold.
const MAX_SPARE: usize = 4;

const NO_WORKER: &str = "This browser would not start the solver's Web Worker.";
const DIED_TWICE: &str = "The solver died twice on this game, perhaps for lack of memory.";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Alarm {
    /// The worker has failed, or has been silent for too long.
    Dead,
    /// Nobody has asked for the worker's job again.
    Unwanted,
}

/// What the pool needs of a browser. Workers are known by a number, and end when they are dropped.
pub trait Platform {
    type Worker;
    /// Cancelled when it is dropped.
    type Timer;

    fn is_loaded(&self) -> bool;
    /// Fetches the solver, and then calls [`Pool::loaded`].
    fn load(&self);
    /// The worker's messages go to [`Pool::receive`].
    fn spawn(&self, id: u32) -> Option<Self::Worker>;
    fn post(&self, worker: &Self::Worker, json: &str) -> Option<()>;
    /// Calls [`Pool::ring`] after a time.
    fn after(&self, milliseconds: u32, id: u32, alarm: Alarm) -> Self::Timer;
}

struct Assignment<P: Platform> {
    job: Rc<Job>,
    started: bool,
    watchdog: P::Timer,
    /// Runs while nobody waits for the job.
    grace: Option<P::Timer>,
}

struct Slot<P: Platform> {
    id: u32,
    worker: P::Worker,
    work: Option<Assignment<P>>,
    /// Its last job, which tells what strategy it holds.
    last: Option<Rc<Job>>,
}

impl<P: Platform> Slot<P> {
    fn new(id: u32, platform: &P) -> Option<Self> {
        Some(Self {
            id,
            worker: platform.spawn(id)?,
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

    fn send(&mut self, request: Request, platform: &P) -> Option<()> {
        let json = serde_json::to_string(&request).ok()?;
        platform.post(&self.worker, &json)?;
        self.last = Some(request.job.clone());
        self.work = Some(Assignment {
            job: request.job,
            started: false,
            watchdog: platform.after(START_MS, self.id, Alarm::Dead),
            grace: None,
        });
        Some(())
    }
}

pub struct Pool<P: Platform> {
    pub cache: Cache,
    platform: P,
    slots: Vec<Slot<P>>,
    next_id: u32,
    is_loading: bool,
}

impl<P: Platform> Pool<P> {
    pub fn new(platform: P) -> Self {
        Self {
            cache: Cache::default(),
            platform,
            slots: Vec::new(),
            next_id: 0,
            is_loading: false,
        }
    }

    pub fn ring(&mut self, id: u32, alarm: Alarm) {
        match alarm {
            Alarm::Dead => self.bury(id),
            Alarm::Unwanted => drop(self.dismiss(id)),
        }
    }

    /// The solver has arrived, or this is why it has not.
    pub fn loaded(&mut self, outcome: Result<(), String>) {
        self.is_loading = false;
        if let Err(reason) = outcome {
            for request in self.waiting() {
                self.fail(&request.job, &reason);
            }
        }
    }

    pub fn stop(&mut self, job: &Rc<Job>) {
        self.slots.retain(|slot| !slot.runs(job));
        if let Some(entry) = self.cache.entry(job) {
            entry.end(Phase::Stopped);
        }
    }

    pub fn receive(&mut self, id: u32, json: &str) {
        let Ok(message) = serde_json::from_str(json) else {
            return self.bury(id);
        };
        let slot = self.slots.iter_mut().find(|slot| slot.id == id);
        let Some(held) = slot.map(|slot| &mut slot.work) else {
            return;
        };
        let Some(work) = held else { return };
        work.started = true;
        work.watchdog = self.platform.after(SILENCE_MS, id, Alarm::Dead);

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

    /// Brings the workers in line with what is waited for. It follows every change.
    pub fn schedule(&mut self) {
        self.cache.trim();
        if self.platform.is_loaded() {
            self.hand_out();
        } else if !self.is_loading && !self.waiting().is_empty() {
            self.is_loading = true;
            self.platform.load();
        }
        let mut spare = 0;
        self.slots.retain_mut(|slot| {
            let (id, is_awaited) = (slot.id, slot.is_awaited(&self.cache));
            match &mut slot.work {
                Some(work) if is_awaited || !work.started => work.grace = None,
                Some(work) => {
                    let give_up = || self.platform.after(GRACE_MS, id, Alarm::Unwanted);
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

    fn hand_out(&mut self) {
        // A drag replaces its jobs sixty times a second. They wait for the workers of those before.
        let is_leaving = |slot: &&Slot<P>| slot.work.is_some() && !slot.is_awaited(&self.cache);
        let mut soon_free = self.slots.iter().filter(is_leaving).count();

        for request in self.waiting() {
            let job = request.job.clone();
            let is_free = |slot: &Slot<P>| slot.work.is_none() && !slot.is_reserved(&self.cache);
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
                    self.slots.extend(Slot::new(self.next_id, &self.platform));
                    index
                }
            };
            if self
                .slots
                .get_mut(index)
                .and_then(|slot| slot.send(request, &self.platform))
                .is_none()
            {
                self.fail(&job, NO_WORKER);
            }
        }
    }
}

#[cfg(test)]
mod tests;
