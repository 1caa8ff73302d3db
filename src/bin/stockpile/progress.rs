//! A line of progress on standard error, if that is a terminal.

use std::io::{IsTerminal, Write, stderr};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use stockpile::Progress;

const BETWEEN_UPDATES: Duration = Duration::from_millis(150);
const CLEAR: &str = "\r\x1b[K";

pub struct ProgressLine {
    last: Instant,
    shown: bool,
}

impl ProgressLine {
    pub fn new() -> Self {
        Self {
            last: Instant::now(),
            shown: false,
        }
    }

    pub fn show(&mut self, task: &str, progress: Progress) -> ControlFlow<()> {
        self.show_share(task, progress.fraction);
        ControlFlow::Continue(())
    }

    pub fn show_share(&mut self, task: &str, share: f64) {
        if self.last.elapsed() >= BETWEEN_UPDATES && stderr().is_terminal() {
            self.shown |= write!(stderr(), "{CLEAR}{task}: {:.0}%", share * 100.0).is_ok();
            self.last = Instant::now();
        }
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.shown {
            let _ = write!(stderr(), "{CLEAR}");
        }
    }
}
