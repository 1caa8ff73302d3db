//! Undo and redo.

use super::Work;

const DEPTH: usize = 200;
/// Each step of a large game is a large game, so it gets fewer steps.
const MAX_VALUES: usize = 5_000_000;

#[derive(Clone, Default, PartialEq)]
pub struct History {
    undo: Vec<Work>,
    redo: Vec<Work>,
    /// Changes in a row with the same gesture, such as the keys typed in one box, are one step.
    gesture: Option<String>,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    /// The work as it was before `gesture`, if that is still going on.
    pub fn before(&self, gesture: Option<&str>) -> Option<&Work> {
        let goes_on = gesture.is_some() && gesture == self.gesture.as_deref();
        self.undo.last().filter(|_| goes_on)
    }

    /// Notes a change from `before`. Returns whether that began a new step.
    pub fn record(&mut self, before: Work, gesture: Option<String>) -> bool {
        let is_new = self.before(gesture.as_deref()).is_none();
        if is_new {
            let depth = (MAX_VALUES / (before.game.value_count() + 1)).clamp(3, DEPTH);
            self.undo.push(before);
            self.undo.drain(..self.undo.len().saturating_sub(depth));
        }
        self.redo.clear();
        self.gesture = gesture;
        is_new
    }

    pub fn end_gesture(&mut self) {
        self.gesture = None;
    }

    /// The version before `current`, which Redo will return to.
    pub fn undo(&mut self, current: &Work) -> Option<Work> {
        self.end_gesture();
        self.undo.pop().inspect(|_| self.redo.push(current.clone()))
    }

    pub fn redo(&mut self, current: &Work) -> Option<Work> {
        self.end_gesture();
        self.redo.pop().inspect(|_| self.undo.push(current.clone()))
    }

    pub fn find(&self, version: u64) -> Option<&Work> {
        let mut all = self.undo.iter().chain(&self.redo);
        all.find(|work| work.version == version)
    }
}
