//! A report as JSON. A result that is absent has no key, and a report on both policies opens with its `verdict`.
//!
//! The key `divisible` holds the price takers. At two periods they have every key of a
//! [`divisible::Solution`], so it is read as both.

use serde::de::{DeserializeOwned, Error};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::{Map, Value};

use super::results::Report;
use super::verdict::Verdict;
use crate::methods::{Method, for_every_method};
use crate::{Play, Source, divisible, takers};

fn put<M: SerializeMap>(
    map: &mut M,
    key: &str,
    part: &Option<impl Serialize>,
) -> Result<(), M::Error> {
    part.iter()
        .try_for_each(|part| map.serialize_entry(key, part))
}

fn take<T: DeserializeOwned, E: Error>(
    keys: &mut Map<String, Value>,
    key: &str,
) -> Result<Option<T>, E> {
    serde_json::from_value(keys.remove(key).unwrap_or_default())
        .map_err(|error| E::custom(format!("{key}: {error}")))
}

macro_rules! keys {
    ($($(#[$doc:meta])* $source:ident, $part:ident, $field:ident: $solution:ty => $method:ty;)*) => {
        impl Report {
            fn put_methods<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
                $(put(map, <$method>::ABOUT.key, &self.$field)?;)*
                Ok(())
            }

            fn take_methods<E: Error>(keys: &mut Map<String, Value>) -> Result<Self, E> {
                Ok(Self {
                    $($field: take(keys, <$method>::ABOUT.key)?,)*
                    ..Self::default()
                })
            }
        }
    };
}

for_every_method!(keys);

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
        if self.preannounced.is_some() && self.contingent.is_some() || self.smooth.is_some() {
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
        self.put_methods(&mut map)?;
        if self.takers.is_none() {
            put(&mut map, Source::Divisible.about().key, &self.divisible)?;
        }
        put(
            &mut map,
            "contingent_other_ties",
            &self.contingent_other_ties,
        )?;
        put(&mut map, "mixed_other_ties", &self.mixed_other_ties)?;
        put(&mut map, "range", &self.range)?;
        put(&mut map, "smaller", &self.smaller)?;
        map.serialize_entry("benchmarks", &self.benchmarks)?;
        map.end()
    }
}

impl<'de> Deserialize<'de> for Report {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let keys = &mut Map::deserialize(deserializer)?;
        let shared = Source::Divisible.about().key;
        let divisible = keys
            .get(shared)
            .and_then(|value| divisible::Solution::deserialize(value).ok());
        // The first release wrote only the keys of two periods.
        if divisible.is_some() && takers::Solution::deserialize(&keys[shared]).is_err() {
            keys.remove(shared);
        }
        Ok(Self {
            contingent_other_ties: take(keys, "contingent_other_ties")?,
            mixed_other_ties: take(keys, "mixed_other_ties")?,
            range: take(keys, "range")?,
            smaller: take(keys, "smaller")?,
            divisible,
            benchmarks: take(keys, "benchmarks")?
                .ok_or_else(|| D::Error::missing_field("benchmarks"))?,
            ..Self::take_methods(keys)?
        })
    }
}
