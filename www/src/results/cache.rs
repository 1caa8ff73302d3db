//! The store of results: a run for each job, and who is watching it.

use std::rc::Rc;

use stockpile_jobs::protocol::{Job, Message};

use super::{Phase, Run};

/// Past either of these, the results that were used longest ago are dropped.
const MAX_ENTRIES: usize = 400;
const MAX_BYTES: usize = 64 << 20;

/// Redraws one component.
pub type Watcher = Rc<dyn Fn()>;

pub struct Entry {
    pub job: Rc<Job>,
    pub run: Run,
    /// Each component that shows this run.
    pub watchers: Vec<Watcher>,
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
            (
                run.report,
                run.play,
                run.counterpart,
                run.findings,
                self.bytes,
            ) = Default::default();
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
    pub fn take_outdated(&mut self) -> Vec<Watcher> {
        let mut outdated = Vec::new();
        for entry in &mut self.0 {
            if std::mem::take(&mut entry.changed) {
                outdated.extend(entry.watchers.iter().cloned());
            }
        }
        outdated
    }
}

#[cfg(test)]
pub(super) mod tests {
    use stockpile::Options;
    use stockpile_jobs::protocol::{Finding, Task};

    use super::*;

    pub fn job(game: impl ToString, task: Task) -> Rc<Job> {
        Rc::new(Job {
            game: game.to_string().into(),
            options: Options::default(),
            task,
        })
    }

    fn ask(cache: &mut Cache, game: usize) -> &mut Entry {
        cache.ask(job(game, Task::Explain), |_| Run::default())
    }

    fn games(cache: &Cache) -> Vec<&str> {
        cache.0.iter().map(|entry| &*entry.job.game).collect()
    }

    pub fn found() -> Message {
        Message::Found(Finding::File("text".into()))
    }

    #[test]
    fn an_equal_job_gets_the_answer_that_is_there() {
        let mut cache = Cache::default();
        ask(&mut cache, 1).hear(found(), 4);
        assert!(ask(&mut cache, 2).run.file().is_none());
        assert!(ask(&mut cache, 1).run.file().is_some());
        assert_eq!(games(&cache), ["2", "1"]);
    }

    #[test]
    fn the_unwatched_entry_that_was_used_longest_ago_goes_first() {
        let mut cache = Cache::default();
        ask(&mut cache, 0).watchers.push(Rc::new(|| ()));
        for game in (1..MAX_ENTRIES).chain([1, MAX_ENTRIES]) {
            ask(&mut cache, game);
        }
        cache.trim();
        assert_eq!(cache.0.len(), MAX_ENTRIES);
        assert_eq!(games(&cache)[..2], ["0", "3"]);
    }

    #[test]
    fn large_answers_push_out_older_ones() {
        let mut cache = Cache::default();
        for game in 0..3 {
            ask(&mut cache, game).hear(found(), MAX_BYTES / 2 - 10);
        }
        cache.trim();
        assert_eq!(games(&cache), ["1", "2"]);
    }

    #[test]
    fn watchers_are_told_of_each_change_once() {
        let mut cache = Cache::default();
        ask(&mut cache, 1).watchers.push(Rc::new(|| ()));
        ask(&mut cache, 1).hear(Message::Started, 0);
        assert_eq!(cache.take_outdated().len(), 0);
        ask(&mut cache, 1).hear(Message::Done(None), 0);
        assert_eq!(cache.take_outdated().len(), 1);
        assert_eq!(cache.take_outdated().len(), 0);
    }
}
