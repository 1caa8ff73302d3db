//! The look of each policy.

use super::{Ink, Pen};

/// The two policies. Besides its colour, preannounced has dashes and squares; contingent, discs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Series {
    Announced,
    Contingent,
}

impl Series {
    pub fn name(self) -> &'static str {
        match self {
            Self::Announced => "Preannounced",
            Self::Contingent => "Contingent",
        }
    }

    /// Its name as the subject of a sentence.
    pub fn policy(self) -> &'static str {
        match self {
            Self::Announced => "Preannounced pricing",
            Self::Contingent => "Contingent pricing",
        }
    }

    pub fn class(self) -> &'static str {
        if self == Self::Announced {
            "announced"
        } else {
            "contingent"
        }
    }

    pub fn ink(self) -> Ink {
        if self == Self::Announced {
            Ink::Announced
        } else {
            Ink::Contingent
        }
    }

    pub fn pen(self) -> Pen {
        Pen {
            dashed: self == Self::Announced,
            ..Pen::solid(self.ink(), 2.0)
        }
    }
}
