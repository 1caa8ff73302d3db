//! The figures of a play as a whole, in which units need not be whole.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::outcome::shown_totals;
use super::{Game, Number, Outcome, Schedule};

/// The expected figures of a play, named as in [`Outcome`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Expected {
    /// What the buyers pay the retailer.
    pub revenue: Number,
    /// The value that buyers use, less all that they pay.
    pub consumer_surplus: Number,
    /// In each period, expected payments over expected sales, or `None` where nothing is ever sold.
    pub prices: Vec<Option<Number>>,
    /// Units sold in each period. In JSON, whole amounts of units are numbers and others strings.
    #[serde(serialize_with = "write_units", deserialize_with = "read_units")]
    pub sales: Vec<Number>,
    /// Units carried out of each period.
    #[serde(serialize_with = "write_units", deserialize_with = "read_units")]
    pub stored: Vec<Number>,
    /// Units used in each period.
    #[serde(serialize_with = "write_units", deserialize_with = "read_units")]
    pub used: Vec<Number>,
    /// What the buyers spend on storage.
    pub storage_cost: Number,
    /// What the buyers spend on ordering.
    pub ordering_cost: Number,
    /// What the units sold cost the retailer.
    pub production_cost: Number,
    /// Revenue less production cost.
    pub profit: Number,
    /// Profit plus consumer surplus.
    pub welfare: Number,
    /// The value of all that is used.
    pub value_used: Number,
    /// Who buys, uses and carries what, where one list can say so.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub buyers: Vec<Schedule>,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Units {
    Whole(i64),
    Fraction(Number),
}

fn write_units<S: Serializer>(amounts: &[Number], serializer: S) -> Result<S::Ok, S::Error> {
    let units = |amount: &Number| {
        amount
            .to_i64()
            .map_or_else(|| Units::Fraction(amount.clone()), Units::Whole)
    };
    serializer.collect_seq(amounts.iter().map(units))
}

fn read_units<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Number>, D::Error> {
    let amount = |units| match units {
        Units::Whole(whole) => Number::from(whole),
        Units::Fraction(fraction) => fraction,
    };
    Ok(Vec::deserialize(deserializer)?
        .into_iter()
        .map(amount)
        .collect())
}

/// Picks one total.
type Total = fn(&Expected) -> &Number;

impl Expected {
    /// The figures of a play without chance. The buyers' schedules are left out.
    pub fn sure(outcome: &Outcome) -> Self {
        let amounts = |units: &[u64]| units.iter().copied().map(Number::from).collect();
        Self {
            revenue: outcome.revenue.clone(),
            consumer_surplus: outcome.consumer_surplus.clone(),
            prices: outcome.prices.clone(),
            sales: amounts(&outcome.sales),
            stored: amounts(&outcome.stored),
            used: amounts(&outcome.used),
            storage_cost: outcome.storage_cost.clone(),
            ordering_cost: outcome.ordering_cost.clone(),
            production_cost: outcome.production_cost.clone(),
            profit: outcome.profit.clone(),
            welfare: outcome.welfare.clone(),
            value_used: outcome.value_used.clone(),
            buyers: Vec::new(),
        }
    }

    /// Like [`Outcome::totals_for`].
    pub fn totals_for(game: &Game) -> Vec<(&'static str, Total)> {
        let picks: [Total; 7] = [
            |all| &all.revenue,
            |all| &all.production_cost,
            |all| &all.profit,
            |all| &all.consumer_surplus,
            |all| &all.storage_cost,
            |all| &all.ordering_cost,
            |all| &all.welfare,
        ];
        shown_totals(game, picks)
    }
}
