//! The page's side: one worker, which runs the newest job and no other.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::{MessageEvent, Worker};
use yew::prelude::*;

use super::spawn::{fetch_engine, has_engine, spawn};
use super::{Finding, Job, Message};

/// How long an unwanted job may run on. Small jobs end sooner than a new worker starts.
const GRACE_MS: u32 = 60;
/// How long a worker may take to pick up a job, and then stay silent, before it counts as dead.
const START_MS: u32 = 5_000;
const SILENCE_MS: u32 = 60_000;
/// A game file this long is worth the engine, though its solver may report no progress.
const LONG_FILE: usize = 500_000;

#[derive(Clone, Default, PartialEq)]
pub enum Phase {
    #[default]
    Running,
    Done,
    Stopped,
    Failed(String),
}

/// What is known so far of one job.
#[derive(Clone, Default, PartialEq)]
pub struct Run {
    pub phase: Phase,
    pub findings: Rc<Vec<Finding>>,
    /// The share of the current step that is done, once it has taken a noticeable time.
    pub progress: Option<f64>,
    /// Whether a worker died on this job and a new one took it up.
    pub restarted: bool,
    pub stop: Callback<()>,
    pub retry: Callback<()>,
}

impl Run {
    pub fn find<'a, T>(&'a self, pick: impl FnMut(&'a Finding) -> Option<T>) -> Option<T> {
        self.findings.iter().rev().find_map(pick)
    }

    pub fn is_running(&self) -> bool {
        self.phase == Phase::Running
    }
}

struct Live {
    worker: Worker,
    is_engine: bool,
    _listeners: [EventListener; 3],
}

impl Drop for Live {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Busy {
    No,
    /// The worker has been sent a job, and has or has not picked it up; the job is or is not still wanted.
    Yes {
        started: bool,
        wanted: bool,
    },
}

struct Channel {
    this: Weak<RefCell<Self>>,
    redraw: UseForceUpdateHandle,
    live: Option<Live>,
    busy: Busy,
    timer: Option<Timeout>,
    job: Option<Rc<Job>>,
    /// Whether this job has asked for the engine.
    asked: bool,
    run: Run,
}

impl Channel {
    fn new(redraw: UseForceUpdateHandle) -> Rc<RefCell<Self>> {
        let channel = Rc::new_cyclic(|this| {
            RefCell::new(Self {
                this: this.clone(),
                redraw,
                live: None,
                busy: Busy::No,
                timer: None,
                job: None,
                asked: false,
                run: Run::default(),
            })
        });
        let (stop, retry) = (
            channel.borrow().handler(Self::stop),
            channel.borrow().handler(Self::begin),
        );
        channel.borrow_mut().run = Run {
            stop: stop.into(),
            retry: retry.into(),
            ..Run::default()
        };
        channel
    }

    /// A closure that runs `act` on the channel, if it still exists, and redraws its component.
    fn handler<T>(&self, act: fn(&mut Self, T)) -> impl Fn(T) + use<T> {
        let (this, redraw) = (self.this.clone(), self.redraw.clone());
        move |input| {
            if let Some(channel) = this.upgrade() {
                act(&mut channel.borrow_mut(), input);
                redraw.force_update();
            }
        }
    }

    fn after(&mut self, milliseconds: u32, act: fn(&mut Self, ())) {
        let handler = self.handler(act);
        self.timer = Some(Timeout::new(milliseconds, move || handler(())));
    }

    /// Starts the job afresh, as soon as the worker is free.
    fn begin(&mut self, (): ()) {
        self.run = Run {
            stop: self.run.stop.clone(),
            retry: self.run.retry.clone(),
            ..Run::default()
        };
        self.asked = false;
        match self.busy {
            Busy::No => self.send(),
            Busy::Yes { wanted: false, .. } => {}
            Busy::Yes { started, .. } => {
                self.busy = Busy::Yes {
                    started,
                    wanted: false,
                };
                if started {
                    self.after(GRACE_MS, Self::replace_worker);
                }
            }
        }
    }

    fn send(&mut self) {
        (self.busy, self.timer) = (Busy::No, None);
        let Some(job) = self.job.clone().filter(|_| self.run.is_running()) else {
            return;
        };
        if job.task.needs_engine() && !has_engine() {
            return self.ask_for_engine();
        }
        if job.game.len() > LONG_FILE {
            self.ask_for_engine();
        }
        if self
            .live
            .as_ref()
            .is_none_or(|live| live.is_engine != has_engine())
        {
            self.live = spawn().map(|worker| self.listen(worker));
        }
        let message = serde_wasm_bindgen::to_value(&*job).ok();
        if self
            .live
            .as_ref()
            .zip(message)
            .is_some_and(|(live, message)| live.worker.post_message(&message).is_ok())
        {
            self.busy = Busy::Yes {
                started: false,
                wanted: true,
            };
            self.after(START_MS, Self::died);
        } else {
            self.run.phase =
                Phase::Failed("This browser would not start the solver's Web Worker.".to_owned());
        }
    }

    fn listen(&self, worker: Worker) -> Live {
        let receive = self.handler(Self::receive);
        let read = |event: &Event| {
            serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data()).ok()
        };
        let on_fault = |name| {
            let died = self.handler(Self::died);
            EventListener::new(&worker, name, move |_| died(()))
        };
        let on_message = EventListener::new(&worker, "message", move |event| receive(read(event)));
        Live {
            _listeners: [on_message, on_fault("error"), on_fault("messageerror")],
            worker,
            is_engine: has_engine(),
        }
    }

    fn receive(&mut self, message: Option<Message>) {
        let (Some(message), Busy::Yes { wanted, .. }) = (message, self.busy) else {
            return self.died(());
        };
        self.busy = Busy::Yes {
            started: true,
            wanted,
        };
        if wanted {
            self.after(SILENCE_MS, Self::died);
        }
        match message {
            Message::Started if !wanted => self.after(GRACE_MS, Self::replace_worker),
            Message::Progress(fraction) if wanted => {
                self.run.progress = Some(fraction);
                self.ask_for_engine();
            }
            Message::Found(finding) if wanted => Rc::make_mut(&mut self.run.findings).push(finding),
            Message::Done(fault) => {
                if wanted {
                    self.run.phase = fault.map_or(Phase::Done, Phase::Failed);
                }
                self.send();
            }
            _ => {}
        }
    }

    fn ask_for_engine(&mut self) {
        if !has_engine() && !std::mem::replace(&mut self.asked, true) {
            fetch_engine(self.handler(Self::hear_of_engine).into());
        }
    }

    /// A job that has no answer yet starts again on the engine.
    fn hear_of_engine(&mut self, arrived: bool) {
        if !self.run.is_running() || self.run.answer().is_some() {
            return;
        }
        if arrived && self.live.as_ref().is_none_or(|live| !live.is_engine) {
            (self.run.findings, self.run.progress) = Default::default();
            self.replace_worker(());
        } else if !arrived && self.job.as_ref().is_some_and(|job| job.task.needs_engine()) {
            self.run.phase =
                Phase::Failed("the exporter could not be loaded; check the connection".to_owned());
        }
    }

    fn replace_worker(&mut self, (): ()) {
        self.live = None;
        self.send();
    }

    fn stop(&mut self, (): ()) {
        if self.run.is_running() {
            self.run.phase = Phase::Stopped;
            self.replace_worker(());
        }
    }

    fn died(&mut self, (): ()) {
        if self.run.is_running() && self.run.restarted {
            self.run.phase = Phase::Failed(
                "The solver died twice on this game, perhaps for lack of memory.".to_owned(),
            );
        } else if self.run.is_running() {
            self.run.findings = Rc::default();
        }
        self.run.restarted = true;
        self.replace_worker(());
    }
}

/// Runs `job` in a worker. The result never holds findings of any other job.
#[hook]
pub fn use_job(job: Option<Rc<Job>>) -> Run {
    let redraw = use_force_update();
    let channel = use_memo((), |()| Channel::new(redraw));
    let mut channel = channel.borrow_mut();
    if channel.job != job {
        channel.job = job;
        channel.begin(());
    }
    channel.run.clone()
}
