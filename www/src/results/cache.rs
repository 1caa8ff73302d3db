//! The store of results: a run for each job, and who is watching it.

use std::rc::Rc;

use stockpile_jobs::protocol::{Job, Message};
use yew::prelude::*;

use super::{Phase, Run};

/// Past either of these, the results that were used longest ago are dropped.
const MAX_ENTRIES: usize = 400;
const MAX_BYTES: usize = 64 << 20;

pub struct Entry {
    pub job: Rc<Job>,
    pub run: Run,
    /// Each component that shows this run, by the way to redraw it.
    pub watchers: Vec<Rc<UseForceUpdateHandle>>,
    /// Whether the watchers have yet to see the run as it is.
    changed: bool,
    /// The length of its findings as JSON.
    bytes: usize,
}

impl Entry {
    /// Whether anyone waits for it.
    pub fn is_wanted(&self) -> bool {
        self.run.is_running() && !self.watchers.is_empty()
    }

    pub fn hear(&mut self, message: Message, bytes: usize) {
        match message {
            Message::Started => return,
            Message::Progress(fraction) => self.run.progress = Some(fraction),
            Message::Found(finding) => {
                self.run.add(finding);
                self.bytes += bytes;
            }
            Message::Done(fault) => self.run.phase = fault.map_or(Phase::Done, Phase::Failed),
        }
        self.changed = true;
    }

    pub fn end(&mut self, phase: Phase) {
        if self.run.is_running() {
            (self.run.phase, self.changed) = (phase, true);
        }
    }

    /// Makes it wait for a worker again.
    pub fn reopen(&mut self) {
        if !self.job.can_resume() {
            let run = &mut self.run;
            (run.report, run.play, run.findings, self.bytes) = Default::default();
        }
        (self.run.phase, self.run.progress, self.changed) = (Phase::Running, None, true);
    }
}

/// The entries, with the one that was asked for last at the end.
#[derive(Default)]
pub struct Cache(Vec<Entry>);

impl Cache {
    pub fn entries(&self) -> &[Entry] {
        &self.0
    }

    /// The entry for this very job, as [`Cache::ask`] gave it.
    pub fn entry(&mut self, job: &Rc<Job>) -> Option<&mut Entry> {
        self.0.iter_mut().find(|entry| Rc::ptr_eq(&entry.job, job))
    }

    /// The entry for an equal job, or a new one that holds the run which `start` gives.
    pub fn ask(&mut self, job: Rc<Job>, start: impl FnOnce(&Rc<Job>) -> Run) -> &mut Entry {
        let entry = match self.0.iter().position(|entry| entry.job == job) {
            Some(index) => self.0.remove(index),
            None => Entry {
                run: start(&job),
                job,
                watchers: Vec::new(),
                changed: false,
                bytes: 0,
            },
        };
        self.0.push_mut(entry)
    }

    /// Drops old entries that nobody watches.
    pub fn trim(&mut self) {
        let weight = |entry: &Entry| entry.job.game.len() + entry.bytes;
        let (mut count, mut bytes) = (self.0.len(), self.0.iter().map(weight).sum::<usize>());
        self.0.retain(|entry| {
            let goes = entry.watchers.is_empty() && (count > MAX_ENTRIES || bytes > MAX_BYTES);
            if goes {
                (count, bytes) = (count - 1, bytes - weight(entry));
            }
            !goes
        });
    }

    /// The components whose runs have changed since the last call.
    pub fn take_outdated(&mut self) -> Vec<Rc<UseForceUpdateHandle>> {
        let mut outdated = Vec::new();
        for entry in &mut self.0 {
            if std::mem::take(&mut entry.changed) {
                outdated.extend(entry.watchers.iter().cloned());
            }
        }
        outdated
    }
}
