//! The named arguments of a call, read from JSON.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::str::FromStr;

use serde_json::value::RawValue;

use crate::model::error::quoted;
use crate::{Error, Game, Number, Options};

/// A string's contents, or anything else as it is written.
pub fn text(value: &RawValue) -> String {
    serde_json::from_str(value.get()).unwrap_or_else(|_| value.get().to_owned())
}

pub fn parsed<T: FromStr<Err: Display>>(value: &RawValue, name: &str) -> Result<T, Error> {
    (text(value).parse()).map_err(|error: T::Err| Error::in_field(name, error.to_string()))
}

/// A game file, as an object or as its text.
pub fn game(value: &RawValue) -> Result<Game, Error> {
    Game::from_json(&text(value))
}

/// The fields of one object. A null is as good as a field left out.
pub struct Arguments<'a> {
    name: &'static str,
    given: BTreeMap<String, &'a RawValue>,
    asked: Vec<&'static str>,
}

impl<'a> Arguments<'a> {
    pub fn new(name: &'static str, json: &'a str) -> Result<Self, Error> {
        let given: Option<_> = serde_json::from_str(json)
            .map_err(|_| Error::in_field(name, "it should be an object"))?;
        Ok(Self {
            name,
            given: given.unwrap_or_default(),
            asked: Vec::new(),
        })
    }

    pub fn raw(&mut self, key: &'static str) -> Option<&'a RawValue> {
        self.asked.push(key);
        self.given.remove(key).filter(|value| value.get() != "null")
    }

    pub fn object(&mut self, key: &'static str) -> Result<Self, Error> {
        Self::new(key, self.raw(key).map_or("null", RawValue::get))
    }

    pub fn list(&mut self, key: &'static str) -> Result<Vec<&'a RawValue>, Error> {
        serde_json::from_str(self.raw(key).map_or("", RawValue::get))
            .map_err(|_| Error::in_field(key, "it should be an array"))
    }

    pub fn optional<T: FromStr<Err: Display>>(
        &mut self,
        key: &'static str,
    ) -> Result<Option<T>, Error> {
        self.raw(key).map(|value| parsed(value, key)).transpose()
    }

    pub fn required<T: FromStr<Err: Display>>(&mut self, key: &'static str) -> Result<T, Error> {
        self.optional(key)?
            .ok_or_else(|| Error::in_field(key, "it is missing"))
    }

    /// A whole number, which may be written as `1e9` or `100.0` too.
    pub fn whole<T: TryFrom<u64>>(&mut self, key: &'static str, default: T) -> Result<T, Error> {
        let Some(number) = self.optional::<Number>(key)? else {
            return Ok(default);
        };
        let whole = number
            .to_string()
            .parse::<u64>()
            .ok()
            .and_then(|whole| whole.try_into().ok());
        whole.ok_or_else(|| {
            Error::in_field(
                key,
                format!("{} is not a whole number in range", number.to_short()),
            )
        })
    }

    pub fn flag(&mut self, key: &'static str) -> Result<bool, Error> {
        serde_json::from_str(self.raw(key).map_or("false", RawValue::get))
            .map_err(|_| Error::in_field(key, "it should be true or false"))
    }

    pub fn game(&mut self) -> Result<Game, Error> {
        game(
            self.raw("game").ok_or_else(|| {
                Error::new("a game is a plain object, or the text of a game file")
            })?,
        )
    }

    /// Every field, as a number.
    pub fn numbers(self) -> Result<Vec<(String, Number)>, Error> {
        let number =
            |(key, value): (String, &RawValue)| parsed(value, &key).map(|number| (key, number));
        self.given.into_iter().map(number).collect()
    }

    /// Reads the options of the solvers, and refuses any field that has not been asked for.
    pub fn finish(mut self) -> Result<Options, Error> {
        let mut options = Options::default();
        options.ties = self
            .raw("ties")
            .map_or(Ok(options.ties), |ties| text(ties).parse())?;
        options.pure = self.flag("pure")?;
        options.max_states = self.whole("max_states", options.max_states)?;
        options.max_steps = self.whole("max_steps", options.max_steps)?;
        match (self.given.keys().next(), self.asked.split_last()) {
            (Some(unknown), Some((last, others))) => {
                let cause = format!(
                    "{} is not one of {} and {last}",
                    quoted(unknown),
                    others.join(", ")
                );
                Err(Error::in_field(self.name, cause))
            }
            _ => Ok(options),
        }
    }
}
