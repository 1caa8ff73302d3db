//! Counts a solver's work against its limits.

use std::ops::ControlFlow;

use super::{Limit, LimitKind, Needs, Number, Options, Progress};

/// Solvers weigh their work so that a step takes about this long.
const SECONDS_A_STEP: f64 = 5e-9;
/// What a solver may keep for each state that its limit allows.
const BYTES_A_STATE: f64 = 2_000.0;
/// Past a day, or a terabyte, no estimate is given.
const MOST_SECONDS: f64 = 86_400.0;
const MOST_BYTES: f64 = 1e12;

/// A limit that has no bounds attached yet.
#[derive(Debug)]
pub(crate) struct Halt {
    kind: LimitKind,
    pub message: String,
    /// Whether the cause is a state at which no price at all has a pure reply.
    pub is_gap: bool,
    needs: Option<Needs>,
}

impl Halt {
    pub fn new(kind: LimitKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
            is_gap: false,
            needs: None,
        }
    }

    /// Refuses a smooth market, in a solver that has no error to give.
    pub fn unless_rows(game: &super::Game) -> Result<(), Self> {
        let message = "This needs whole buyers, and the market is smooth.";
        game.require_rows()
            .map_err(|_| Self::new(LimitKind::Method, message))
    }

    /// `place` says where no price at all has a pure reply.
    pub fn at_gap(place: &str) -> Self {
        let message = format!("{place} no price at all has a pure reply.");
        Self {
            is_gap: true,
            ..Self::new(LimitKind::Method, message)
        }
    }

    pub fn between(self, lower_bound: Number, upper_bound: Number) -> Limit {
        Limit {
            kind: self.kind,
            message: self.message,
            lower_bound,
            upper_bound,
            needs: self.needs,
        }
    }
}

/// A rough count for a message. Estimates are floats because they overflow any integer.
pub(crate) fn about(count: f64) -> String {
    match count {
        _ if count < 1e3 => format!("{count:.0}"),
        _ if count < 1e6 => format!("{},{:03}", count as u64 / 1000, count as u64 % 1000),
        _ if count < 1e9 => format!("{:.1} million", count / 1e6).replace(".0", ""),
        _ if count < 1e12 => format!("{:.1} billion", count / 1e9).replace(".0", ""),
        _ if count.is_finite() => format!("about 10^{:.0}", count.log10()),
        _ => "more than 10^300".to_owned(),
    }
}

/// The expected size of a whole job, as far as the solver can tell.
#[derive(Clone, Copy, Default)]
pub(crate) struct Forecast {
    pub states: f64,
    pub steps: f64,
    pub bytes: f64,
}

/// Counts a solver's steps against its limit, and reports progress now and then.
pub(crate) struct Meter<'a> {
    pub options: Options,
    /// Set by the solver as it goes.
    pub fraction: f64,
    /// Set by the solver, so that a limit can say what would lift it.
    pub forecast: Forecast,
    steps: u64,
    /// Bytes.
    kept: f64,
    next_report: u64,
    watch: Option<&'a mut dyn FnMut(Progress) -> ControlFlow<()>>,
}

impl<'a> Meter<'a> {
    const STEPS_BETWEEN_REPORTS: u64 = 1 << 20;

    pub fn new(options: &Options) -> Self {
        Self {
            options: *options,
            fraction: 0.0,
            forecast: Forecast::default(),
            steps: 0,
            kept: 0.0,
            next_report: 0,
            watch: None,
        }
    }

    pub fn watched(
        options: &Options,
        watch: &'a mut dyn FnMut(Progress) -> ControlFlow<()>,
    ) -> Self {
        Self {
            watch: Some(watch),
            ..Self::new(options)
        }
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    #[inline]
    pub fn spend(&mut self, steps: u64) -> Result<(), Halt> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps >= self.next_report {
            self.report()
        } else {
            Ok(())
        }
    }

    #[cold]
    fn report(&mut self) -> Result<(), Halt> {
        let max = self.options.max_steps;
        if self.steps > max {
            let message = format!("The work passed the limit of {} steps.", about(max as f64));
            return Err(self.halt_midway(LimitKind::Steps, message));
        }
        self.next_report = self
            .steps
            .saturating_add(Self::STEPS_BETWEEN_REPORTS)
            .min(max.saturating_add(1));
        let progress = Progress {
            fraction: self.fraction.clamp(0.0, 1.0),
        };
        if self
            .watch
            .as_mut()
            .is_some_and(|watch| watch(progress).is_break())
        {
            return Err(Halt::new(LimitKind::Stopped, "The run was stopped."));
        }
        Ok(())
    }

    /// Refuses a job whose forecast has too many states, called `noun`, before anything is allocated.
    pub fn admit_states(&self, noun: &str) -> Result<(), Halt> {
        let (states, max) = (self.forecast.states, self.options.max_states as f64);
        if states > max {
            let message = format!(
                "The game has {} {noun}; the limit is {}.",
                about(states),
                about(max)
            );
            return Err(self.halt(LimitKind::States, message));
        }
        Ok(())
    }

    /// Refuses a job that is expected to pass the limit on steps.
    pub fn admit_steps(&mut self, steps: f64) -> Result<(), Halt> {
        let max = self.options.max_steps as f64;
        self.forecast.steps = self.forecast.steps.max(steps);
        if steps > max {
            let message = format!(
                "The game needs an estimated {} steps; the limit is {}.",
                about(steps),
                about(max)
            );
            let message = message.replace("estimated about", "estimated");
            return Err(self.halt(LimitKind::Steps, message));
        }
        Ok(())
    }

    /// Takes note that the job holds `bytes` more of `what`, beyond what it forecast for its states.
    pub fn keep(&mut self, bytes: usize, what: &str) -> Result<(), Halt> {
        self.kept += bytes as f64;
        let states = self.options.max_states.max(Options::default().max_states);
        if self.kept <= states as f64 * BYTES_A_STATE {
            return Ok(());
        }
        let all = self.kept / self.share_done();
        self.forecast.states = self.forecast.states.max(all / BYTES_A_STATE);
        Err(self.halt_midway(
            LimitKind::States,
            format!("There are too many {what} to hold."),
        ))
    }

    fn share_done(&self) -> f64 {
        self.fraction.clamp(f64::MIN_POSITIVE, 1.0)
    }

    /// A halt whose forecast goes by the work so far.
    fn halt_midway(&mut self, kind: LimitKind, message: String) -> Halt {
        let projected = self.steps as f64 / self.share_done();
        // Before any progress there is nothing to go by but the solver's own forecast.
        if self.fraction > 0.0 || self.forecast.steps < self.steps as f64 {
            self.forecast.steps = self.forecast.steps.max(projected);
        }
        self.forecast.bytes += self.kept / self.share_done();
        self.halt(kind, message)
    }

    fn halt(&self, kind: LimitKind, message: String) -> Halt {
        let Forecast {
            states,
            steps,
            bytes,
        } = self.forecast;
        let factor = f64::max(
            states / self.options.max_states as f64,
            steps / self.options.max_steps as f64,
        );
        let seconds = steps * SECONDS_A_STEP;
        let is_possible = factor.is_finite() && seconds <= MOST_SECONDS && bytes <= MOST_BYTES;
        let needs = is_possible.then(|| Needs {
            limits_times: factor.ceil() as u64,
            seconds: seconds.ceil() as u64,
            megabytes: (bytes / 1e6).ceil() as u64,
        });
        Halt {
            needs,
            ..Halt::new(kind, message)
        }
    }
}
