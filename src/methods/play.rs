//! Any method's result in one shape.

use serde::{Deserialize, Serialize};

use super::interface::{About, Answer, Method, Model, Role};
use super::table::for_every_method;
use crate::mixed::Path;
use crate::{Expected, Limit, Number, Outcome, Status, Ties};

macro_rules! sources {
    ($($(#[$doc:meta])* $source:ident, $part:ident, $field:ident: $solution:ty => $method:ty;)*) => {
        /// The method behind a [`Play`]. In JSON it is the key under which a report has the whole result.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        pub enum Source {
            $($(#[$doc])* $source,)*
        }

        impl Source {
            pub(crate) const ALL: &[Self] = &[$(Self::$source),*];

            #[doc(hidden)]
            pub fn about(self) -> &'static About {
                match self {
                    $(Self::$source => &<$method>::ABOUT,)*
                }
            }
        }
    };
}

for_every_method!(sources);

impl Source {
    /// Whether it speaks for contingent pricing only where the game is too large to search.
    pub fn stands_in(self) -> bool {
        self.about().role == Role::StandsIn
    }

    /// The methods with a role, in the order of their list.
    pub(crate) fn with_role(role: Role) -> impl DoubleEndedIterator<Item = Self> {
        Self::ALL
            .iter()
            .copied()
            .filter(move |source| source.about().role == role)
    }
}

/// What happens under one policy, at the size of the game, and how that is known.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Play {
    /// The method. A preannounced play of another model has its whole result within that of the model.
    pub source: Source,
    /// The rules under which it comes about.
    pub model: Model,
    /// How far it is established.
    pub status: Status,
    /// The tie rule, if the solver has one.
    pub ties: Option<Ties>,
    /// The most that anyone gains by a deviation, where buyers may mix.
    pub epsilon: Option<Number>,
    /// Totals and figures by period, without the buyers' schedules. At a limit they are the best found, if any.
    #[serde(flatten)]
    pub figures: Option<Expected>,
    /// The periods, from 0, whose price is an average, as someone mixes.
    pub averaged: Vec<usize>,
    /// The ways in which play can go, buyer by buyer, the likeliest first. Pacman, leases and price takers have none.
    /// JSON leaves them to the whole result.
    #[serde(skip)]
    pub paths: Vec<Path>,
    /// What stopped the solver.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
}

impl Play {
    /// The figures, unless the solver stopped at a limit.
    pub fn settled(&self) -> Option<&Expected> {
        self.figures
            .as_ref()
            .filter(|_| self.status != Status::Limit)
    }

    /// The play buyer by buyer, if nothing in it is left to chance.
    pub fn outcome(&self) -> Option<&Outcome> {
        let [only] = &self.paths[..] else { return None };
        Some(&only.outcome)
    }

    /// Whether the buyers mix in play, so that the figures are expected values.
    pub fn is_random(&self) -> bool {
        self.paths.len() > 1
    }

    /// Whether this contingent play and an `announced` one are of one model, and so can be compared.
    pub fn is_comparable_with(&self, announced: &Self) -> bool {
        self.model.under_a_promise() == announced.model
    }

    pub(crate) fn new(source: Source, answer: Answer) -> Self {
        let Answer {
            model,
            status,
            ties,
            epsilon,
            figures,
            averaged,
            paths,
            limit,
        } = answer;
        Self {
            source,
            model,
            status,
            ties,
            epsilon,
            figures,
            averaged,
            paths,
            limit,
        }
    }
}
