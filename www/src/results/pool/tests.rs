use std::cell::{Cell, RefCell};
use std::rc::Weak;

use stockpile::explore::Variable;
use stockpile_jobs::protocol::Task;

use super::*;
use crate::results::Run;
use crate::results::cache::tests::{found, job};

#[derive(Default)]
struct Fake {
    is_loaded: Cell<bool>,
    loads: Cell<u32>,
    has_no_workers: Cell<bool>,
    /// Each request's worker, game and number of known findings.
    posted: RefCell<Vec<(u32, String, usize)>>,
    timers: RefCell<Vec<Weak<(u32, Alarm)>>>,
}

impl Platform for Fake {
    type Worker = u32;
    type Timer = Rc<(u32, Alarm)>;

    fn is_loaded(&self) -> bool {
        self.is_loaded.get()
    }

    fn load(&self) {
        self.loads.update(|loads| loads + 1);
    }

    fn spawn(&self, id: u32) -> Option<u32> {
        (!self.has_no_workers.get()).then_some(id)
    }

    fn post(&self, &worker: &u32, json: &str) -> Option<()> {
        let Request { job, known } = serde_json::from_str(json).unwrap();
        let request = (worker, job.game.to_string(), known);
        self.posted.borrow_mut().push(request);
        Some(())
    }

    fn after(&self, _: u32, id: u32, alarm: Alarm) -> Self::Timer {
        let timer = Rc::new((id, alarm));
        self.timers.borrow_mut().push(Rc::downgrade(&timer));
        timer
    }
}

impl Pool<Fake> {
    fn ready() -> Self {
        let pool = Self::new(Fake::default());
        pool.platform.is_loaded.set(true);
        pool
    }

    fn watch(&mut self, game: &str, task: Task) -> Rc<Job> {
        let entry = self.cache.ask(job(game, task), |_| Run::default());
        entry.watchers.push(Rc::new(|| ()));
        let job = entry.job.clone();
        self.schedule();
        job
    }

    fn leave(&mut self, job: &Rc<Job>) {
        self.cache.entry(job).unwrap().watchers.clear();
        self.schedule();
    }

    fn hear(&mut self, worker: u32, message: Message) {
        self.receive(worker, &serde_json::to_string(&message).unwrap());
        self.schedule();
    }

    /// Lets every timer of this kind that is still set run out.
    fn wait_for(&mut self, alarm: Alarm) {
        let timers = self.platform.timers.borrow().clone();
        let set = timers.iter().filter_map(|timer| Some(*timer.upgrade()?));
        for (id, _) in set.filter(|timer| timer.1 == alarm).collect::<Vec<_>>() {
            self.ring(id, alarm);
        }
        self.schedule();
    }

    /// Each request so far, as its game and its worker.
    fn handed_out(&self) -> String {
        let posted = self.platform.posted.borrow();
        let each = posted.iter().map(|(id, game, _)| format!("{game}{id}"));
        each.collect::<Vec<_>>().join(" ")
    }

    fn is_in(&mut self, job: &Rc<Job>, phase: Phase) -> bool {
        self.cache.entry(job).unwrap().run.phase == phase
    }
}

#[test]
fn no_job_queues_behind_another_and_a_free_worker_is_used_again() {
    let mut pool = Pool::ready();
    pool.watch("a", Task::Explain);
    let second = pool.watch("b", Task::Explain);
    pool.watch("a", Task::Explain);
    pool.hear(2, Message::Done(None));
    pool.watch("c", Task::Explain);
    assert_eq!(pool.handed_out(), "a1 b2 c2");
    assert!(pool.is_in(&second, Phase::Done));
}

#[test]
fn jobs_on_one_strategy_take_turns_in_the_worker_that_holds_it() {
    let mut pool = Pool::ready();
    pool.watch("a", Task::Check("".into()));
    pool.watch(
        "a",
        Task::Walk(String::new(), None, stockpile::Source::Contingent),
    );
    assert_eq!(pool.handed_out(), "a1");
    pool.hear(1, Message::Done(None));
    pool.hear(1, Message::Done(None));
    pool.watch("b", Task::Explain);
    assert_eq!(pool.handed_out(), "a1 a1 b2");
}

#[test]
fn a_job_that_was_left_has_a_moment_to_end_and_then_loses_its_worker() {
    for (ends_in_time, expected) in [(true, "a1 b1"), (false, "a1 b2")] {
        let mut pool = Pool::ready();
        let left = pool.watch("a", Task::Explain);
        pool.hear(1, Message::Started);
        pool.leave(&left);
        pool.watch("b", Task::Explain);
        assert_eq!(pool.handed_out(), "a1");
        if ends_in_time {
            pool.hear(1, Message::Done(None));
        }
        pool.wait_for(Alarm::Unwanted);
        assert_eq!(pool.handed_out(), expected);
        assert_eq!(pool.slots.len(), 1);
    }
}

#[test]
fn a_silent_or_garbled_worker_is_replaced_once() {
    let mut pool = Pool::ready();
    let job = pool.watch("a", Task::Explain);
    pool.wait_for(Alarm::Dead);
    assert!(pool.is_in(&job, Phase::Running));
    pool.receive(2, "{");
    pool.schedule();
    assert_eq!(pool.handed_out(), "a1 a2");
    assert!(pool.is_in(&job, Phase::Failed(DIED_TWICE.to_owned())));
}

#[test]
fn after_a_death_a_sweep_goes_on_and_any_other_job_starts_afresh() {
    let sweep = Task::Sweep(Variable::Storage, Vec::new());
    for (task, known) in [(sweep, 1), (Task::Explain, 0)] {
        let mut pool = Pool::ready();
        pool.watch("a", task);
        pool.hear(1, found());
        pool.wait_for(Alarm::Dead);
        assert_eq!(pool.platform.posted.borrow()[1].2, known);
    }
}

#[test]
fn stopping_ends_the_worker_and_starts_no_other() {
    let mut pool = Pool::ready();
    let job = pool.watch("a", Task::Explain);
    pool.stop(&job);
    pool.schedule();
    assert!(pool.slots.is_empty() && pool.is_in(&job, Phase::Stopped));
}

#[test]
fn only_a_few_idle_workers_are_kept() {
    let mut pool = Pool::ready();
    for game in 1..=9 {
        pool.watch(&game.to_string(), Task::Explain);
    }
    (1..=9).for_each(|worker| pool.hear(worker, Message::Done(None)));
    assert_eq!(pool.slots.len(), MAX_SPARE);
}

#[test]
fn the_solver_is_fetched_once_and_a_failure_reaches_every_waiting_job() {
    let mut pool = Pool::new(Fake::default());
    let jobs = ["a", "b"].map(|game| pool.watch(game, Task::Explain));
    assert_eq!(pool.platform.loads.get(), 1);
    pool.loaded(Err("Offline.".to_owned()));
    for job in &jobs {
        assert!(pool.is_in(job, Phase::Failed("Offline.".to_owned())));
    }

    pool.watch("c", Task::Explain);
    assert_eq!(pool.platform.loads.get(), 2);
    pool.platform.is_loaded.set(true);
    pool.loaded(Ok(()));
    pool.schedule();
    assert_eq!(pool.handed_out(), "c1");
}

#[test]
fn a_browser_without_workers_fails_the_job() {
    let mut pool = Pool::ready();
    pool.platform.has_no_workers.set(true);
    let job = pool.watch("a", Task::Explain);
    assert!(pool.is_in(&job, Phase::Failed(NO_WORKER.to_owned())));
}
