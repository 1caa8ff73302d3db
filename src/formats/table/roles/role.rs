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
    pub certainty: Certainty,
    /// A clause about "it", such as `it is hidden`.
    pub reason: &'static str,
}

impl Role {
    pub(crate) const fn clear(self, reason: &'static str) -> Assignment {
        Assignment {
            role: self,
            certainty: Certainty::Clear,
            reason,
        }
    }

    pub(crate) const fn guessed(self, reason: &'static str) -> Assignment {
        Assignment {
            role: self,
            certainty: Certainty::Guessed,
            reason,
        }
    }

    pub(crate) fn chosen(self) -> Assignment {
        Assignment {
            role: self,
            certainty: Certainty::Chosen,
            reason: "you chose that",
        }
    }

    pub(crate) fn is_left_out(self) -> bool {
        matches!(self, Self::Total | Self::Note | Self::Ignored)
    }
}

/// The findings for the rows of a grid, or for its columns.
pub struct Assignments(pub Vec<Assignment>);

impl Assignments {
    pub fn new(count: usize) -> Self {
        let open = Assignment {
            role: Role::Value,
            certainty: Certainty::Undecided,
            reason: "nothing sets it apart",
        };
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
    /// Whether there is a line for each value.
    pub is_long: bool,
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
