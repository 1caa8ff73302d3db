//! A report as JSON. A result that is absent has no key, and a report on both policies opens with its `verdict`.
//!
//! The key `divisible` holds the price takers. At two periods they have every key of a
//! [`divisible::Solution`], so it is read as both.

use serde::de::Error;
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::play::Play;
use super::results::Report;
use super::smaller::Smaller;
use super::verdict::Verdict;
use crate::contingent::{self, pacman, skimming};
use crate::{Benchmarks, divisible, lease, mixed, preannounced, range, takers};

fn put<M: SerializeMap>(
    map: &mut M,
    key: &str,
    part: &Option<impl Serialize>,
) -> Result<(), M::Error> {
    part.iter()
        .try_for_each(|part| map.serialize_entry(key, part))
}

#[derive(Serialize)]
struct Plays {
    preannounced: Option<Play>,
    contingent: Option<Play>,
}

#[derive(Serialize)]
struct WithPlays {
    #[serde(flatten)]
    verdict: Verdict,
    plays: Plays,
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        if self.preannounced.is_some() && self.contingent.is_some() {
            let [preannounced, contingent] = self.plays();
            let plays = Plays {
                preannounced,
                contingent,
            };
            map.serialize_entry(
                "verdict",
                &WithPlays {
                    verdict: self.verdict(),
                    plays,
                },
            )?;
        }
        put(&mut map, "preannounced", &self.preannounced)?;
        put(&mut map, "contingent", &self.contingent)?;
        put(
            &mut map,
            "contingent_other_ties",
            &self.contingent_other_ties,
        )?;
        put(&mut map, "mixed", &self.mixed)?;
        put(&mut map, "mixed_other_ties", &self.mixed_other_ties)?;
        put(&mut map, "range", &self.range)?;
        put(&mut map, "lease", &self.lease)?;
        put(&mut map, "pacman", &self.pacman)?;
        put(&mut map, "skimming", &self.skimming)?;
        match &self.takers {
            Some(takers) => map.serialize_entry("divisible", takers)?,
            None => put(&mut map, "divisible", &self.divisible)?,
        }
        put(&mut map, "smaller", &self.smaller)?;
        map.serialize_entry("benchmarks", &self.benchmarks)?;
        map.end()
    }
}

#[derive(Deserialize)]
struct Keys {
    preannounced: Option<preannounced::Solution>,
    contingent: Option<contingent::Solution>,
    contingent_other_ties: Option<contingent::Solution>,
    mixed: Option<mixed::Solution>,
    mixed_other_ties: Option<mixed::Solution>,
    range: Option<range::Solution>,
    pacman: Option<pacman::Equilibrium>,
    divisible: Option<serde_json::Value>,
    smaller: Option<Smaller>,
    lease: Option<lease::Solution>,
    skimming: Option<skimming::Solution>,
    benchmarks: Benchmarks,
}

impl<'de> Deserialize<'de> for Report {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let keys = Keys::deserialize(deserializer)?;
        let shared = keys.divisible.as_ref();
        let divisible = shared.and_then(|value| divisible::Solution::deserialize(value).ok());
        let takers = match shared.map(takers::Solution::deserialize) {
            Some(Err(error)) if divisible.is_none() => return Err(D::Error::custom(error)),
            read => read.and_then(Result::ok),
        };
        Ok(Self {
            preannounced: keys.preannounced,
            contingent: keys.contingent,
            contingent_other_ties: keys.contingent_other_ties,
            mixed: keys.mixed,
            mixed_other_ties: keys.mixed_other_ties,
            range: keys.range,
            takers,
            pacman: keys.pacman,
            smaller: keys.smaller,
            lease: keys.lease,
            skimming: keys.skimming,
            divisible,
            benchmarks: keys.benchmarks,
        })
    }
}
