//! The role of each row and column, with its reason.

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

/// What a row or a column is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Role {
    /// It heads the columns.
    Header,
    /// It names the buyers.
    Name,
    /// It says how many identical buyers there are.
    Count,
    /// It names the periods.
    Period,
    /// It holds values.
    Value,
    /// It adds up or averages others, and is left out.
    Total,
    /// It is a title or a remark.
    Note,
    /// It is left out for another reason.
    Ignored,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Axis {
    Rows,
    Columns,
}

impl Axis {
    pub fn other(self) -> Self {
        if self == Self::Rows {
            Self::Columns
        } else {
            Self::Rows
        }
    }
}

/// How a role came about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Certainty {
    /// No rule has spoken yet.
    Undecided,
    /// The file leaves no doubt.
    Clear,
    /// It could be wrong, so the user gets a warning.
    Guessed,
    /// The user chose it, so no rule changes it.
    Chosen,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Assignment {
    pub role: Role,
    /// The role that a warning offers instead.
    pub otherwise: Role,
    pub certainty: Certainty,
    /// A clause about "it", such as `it is hidden`.
    pub reason: &'static str,
}

impl Assignment {
    pub const fn or(self, otherwise: Role) -> Self {
        Self { otherwise, ..self }
    }
}

impl Role {
    const fn assigned(self, certainty: Certainty, reason: &'static str) -> Assignment {
        let otherwise = match self {
            Self::Period => Self::Name,
            Self::Value => Self::Ignored,
            _ => Self::Value,
        };
        Assignment {
            role: self,
            otherwise,
            certainty,
            reason,
        }
    }

    pub(crate) const fn clear(self, reason: &'static str) -> Assignment {
        self.assigned(Certainty::Clear, reason)
    }

    pub(crate) const fn guessed(self, reason: &'static str) -> Assignment {
        self.assigned(Certainty::Guessed, reason)
    }

    pub(crate) const fn found(self, is_clear: bool, reason: &'static str) -> Assignment {
        if is_clear {
            self.clear(reason)
        } else {
            self.guessed(reason)
        }
    }

    pub(crate) fn chosen(self) -> Assignment {
        self.assigned(Certainty::Chosen, "you chose that")
    }

    pub(crate) fn is_left_out(self) -> bool {
        matches!(self, Self::Total | Self::Note | Self::Ignored)
    }
}

/// The findings for the rows of a grid, or for its columns.
pub struct Assignments(pub Vec<Assignment>);

impl Assignments {
    pub fn new(count: usize) -> Self {
        let open = Role::Value.assigned(Certainty::Undecided, "nothing sets it apart");
        Self(vec![open; count])
    }

    /// Gives a line its role, unless the user has chosen one.
    pub fn set(&mut self, line: usize, assignment: Assignment) {
        if !self.is_chosen(line) {
            self.0[line] = assignment;
        }
    }

    pub fn role(&self, line: usize) -> Role {
        self.0[line].role
    }

    pub fn is_chosen(&self, line: usize) -> bool {
        self.0[line].certainty == Certainty::Chosen
    }

    pub fn is_guessed(&self, line: usize) -> bool {
        self.0[line].certainty == Certainty::Guessed
    }

    pub fn is_open(&self, line: usize) -> bool {
        self.0[line].certainty == Certainty::Undecided
    }

    /// The lines that are not left out.
    pub fn kept(&self) -> Vec<usize> {
        let is_kept = |&line: &usize| !self.role(line).is_left_out();
        (0..self.0.len()).filter(is_kept).collect()
    }

    /// The lines that have `role`.
    pub fn with(&self, role: Role) -> Vec<usize> {
        (0..self.0.len())
            .filter(|&line| self.role(line) == role)
            .collect()
    }
}

pub struct Roles {
    pub rows: Assignments,
    pub columns: Assignments,
    pub title: String,
    /// Each column's heading, for messages.
    pub headings: Vec<String>,
    /// The columns that the user chose by their letters or numbers, and not by their headings.
    pub picked_by_place: Vec<usize>,
    /// Whether there is a line for each value.
    pub is_long: bool,
    /// The axis whose lines are the periods of a wide table.
    pub periods_along: Option<Axis>,
    /// What the user can call each period, in the order of the game.
    pub periods: Vec<String>,
}

impl Index<Axis> for Roles {
    type Output = Assignments;

    fn index(&self, axis: Axis) -> &Assignments {
        if axis == Axis::Rows {
            &self.rows
        } else {
            &self.columns
        }
    }
}

impl IndexMut<Axis> for Roles {
    fn index_mut(&mut self, axis: Axis) -> &mut Assignments {
        if axis == Axis::Rows {
            &mut self.rows
        } else {
            &mut self.columns
        }
    }
}
