//! Every rule of a game besides its market and its values.

use super::{Number, Shape, Storage};

/// What storing, ordering and producing cost.
///
/// Code that is right for some costs only takes this struct apart with every field named, where it
/// says which games it takes. A new field then fails to compile until each such place has considered it.
/// That is why it is exhaustive, and so no part of the crate's promised API.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Costs {
    /// What a buyer pays to carry stock out of a period.
    pub storage: Storage,
    /// What a buyer pays in each period in which she buys.
    pub ordering: Number,
    /// What each unit sold costs the retailer.
    pub production: Number,
}

impl Costs {
    /// The cost of storing a unit for a period, if each unit of a stock up to `most` costs a buyer
    /// just its price and that rate. Her units can then be considered one at a time.
    pub(crate) fn linear_rate(&self, most: usize) -> Option<&Number> {
        let Self {
            storage,
            ordering,
            production: _,
        } = self;
        let is_linear = storage.shape_up_to(most) == Shape::Linear && ordering.is_zero();
        storage.table().first().filter(|_| is_linear)
    }

    /// Whether there are none at all.
    pub fn are_zero(&self) -> bool {
        let Self {
            storage,
            ordering,
            production,
        } = self;
        storage
            .table()
            .iter()
            .chain([ordering, production])
            .all(Number::is_zero)
    }

    /// The costs that are one amount each, with their keys in a game file.
    pub(crate) fn amounts(&self) -> [(&'static str, &Number); 2] {
        let Self {
            storage: _,
            ordering,
            production,
        } = self;
        [("ordering_cost", ordering), ("production_cost", production)]
    }
}
