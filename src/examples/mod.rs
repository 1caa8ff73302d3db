//! The paper's games, textbook ones and seeded random markets, as families with parameters.
//!
//! ```
//! let game = stockpile::examples::generate("log-n", &[("n", 4.into())])?;
//! assert_eq!((game.rows(), game.periods()), (15, 15));
//! # Ok::<(), stockpile::Error>(())
//! ```

mod classics;
mod paper;
pub(crate) mod random;
mod time;

use crate::model::error::quoted;
use crate::{Error, Game, Number};

const PAPER: &str = "Berbeglia, Rayaprolu and Vetta";
const OURS: &str = "Variations of our own";
const RANDOM: &str = "Random markets";

/// A number that picks one game from a family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parameter {
    /// Its name on the command line.
    pub name: &'static str,
    /// Its name for people.
    pub label: &'static str,
    /// The least value.
    pub min: i64,
    /// The greatest value.
    pub max: i64,
    /// The end of the range that is worth a slider.
    pub usual_max: i64,
    /// Whether it must be a whole number.
    pub whole: bool,
    default_ten_thousandths: i64,
}

impl Parameter {
    const fn count(
        name: &'static str,
        label: &'static str,
        [min, default, usual_max, max]: [i64; 4],
    ) -> Self {
        Self {
            name,
            label,
            min,
            max,
            usual_max,
            whole: true,
            default_ten_thousandths: default * 10_000,
        }
    }

    const fn amount(
        name: &'static str,
        label: &'static str,
        hundredths: i64,
        [min, usual_max, max]: [i64; 3],
    ) -> Self {
        Self {
            name,
            label,
            min,
            max,
            usual_max,
            whole: false,
            default_ten_thousandths: hundredths * 100,
        }
    }

    /// Its value when none is given.
    pub fn default(&self) -> Number {
        Number::from(self.default_ten_thousandths) / Number::from(10_000)
    }

    fn check(&self, value: &Number) -> Result<(), Error> {
        let inside = (Number::from(self.min)..=Number::from(self.max)).contains(value);
        if inside && (!self.whole || value.to_i64().is_some()) {
            return Ok(());
        }
        let kind = if self.whole {
            "a whole number"
        } else {
            "a number"
        };
        let cause = format!(
            "{} is not {kind} from {} to {}",
            quoted(&value.to_plain()),
            self.min,
            self.max
        );
        Err(Error::in_field(self.name, cause))
    }
}

/// A checked value for each of a family's parameters, in their order.
struct Arguments(Vec<Number>);

impl Arguments {
    fn whole(&self, index: usize) -> usize {
        self.0[index].to_i64().unwrap_or_default() as usize
    }
}

/// A kind of game.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Family {
    /// Its name on the command line.
    pub name: &'static str,
    /// Its name for people.
    pub title: &'static str,
    /// Where it comes from.
    pub source: &'static str,
    /// What it shows, in a sentence.
    pub about: &'static str,
    /// What can be varied.
    pub parameters: &'static [Parameter],
    make: fn(&Arguments) -> Result<Game, Error>,
}

impl Family {
    /// The game for these parameter values. The others take their defaults.
    pub fn generate(&self, settings: &[(&str, Number)]) -> Result<Game, Error> {
        let mut arguments = Arguments(self.parameters.iter().map(Parameter::default).collect());
        for (name, value) in settings {
            let Some(index) = self
                .parameters
                .iter()
                .position(|parameter| parameter.name == *name)
            else {
                let known = list(self.parameters.iter().map(|parameter| parameter.name));
                return Err(Error::new(format!(
                    "{} has no parameter {}; it has {known}",
                    self.name,
                    quoted(name)
                )));
            };
            self.parameters[index].check(value)?;
            arguments.0[index] = value.clone();
        }
        (self.make)(&arguments)
    }
}

fn list<'a>(names: impl Iterator<Item = &'a str>) -> String {
    Some(names.collect::<Vec<_>>().join(", "))
        .filter(|all| !all.is_empty())
        .unwrap_or_else(|| "none".to_owned())
}

/// Every family.
pub fn families() -> &'static [Family] {
    &[
        paper::TWO_BUYERS,
        paper::HARMONIC_SINGLE,
        paper::HARMONIC_MULTI,
        paper::LOG_N,
        paper::REVERSE_GAP,
        paper::CONCAVE_STORAGE,
        paper::DIVISIBLE_BEATS_COMMITMENT,
        paper::NO_PURE_REPLY,
        paper::INDIFFERENT_STORER,
        time::TWO_BUYERS_DISCOUNTED,
        time::COST_RISE,
        time::CLOSE_VALUES,
        time::FAR_VALUES,
        time::LAST_PERIOD,
        time::TWO_TYPES,
        time::LINEAR_DEMAND,
        random::DURABLE,
        random::MULTI,
        random::SINGLE,
        classics::BULOW,
        classics::STOKEY,
        classics::RISING_DEMAND,
        classics::RESELLER,
        time::STORABLE_TYPES,
    ]
}

/// Where the families come from: the published sources, and then our own.
pub fn sources() -> Vec<&'static str> {
    let mut sources = Vec::new();
    for Family { source, .. } in families() {
        if !sources.contains(source) && ![OURS, RANDOM].contains(source) {
            sources.push(*source);
        }
    }
    sources.extend([OURS, RANDOM]);
    sources
}

/// The family of that name.
pub fn family(name: &str) -> Result<&'static Family, Error> {
    families()
        .iter()
        .find(|family| family.name == name)
        .ok_or_else(|| {
            Error::new(format!(
                "there is no example {}; there are {}",
                quoted(name),
                list(families().iter().map(|f| f.name))
            ))
        })
}

/// The game of the named family for these parameter values.
pub fn generate(name: &str, settings: &[(&str, Number)]) -> Result<Game, Error> {
    family(name)?.generate(settings)
}

/// The example of Section 2.3: values 17, 15 and 10, 4, with storage at 1.
pub fn two_buyers() -> Game {
    paper::TWO_BUYERS
        .generate(&[])
        .expect("the defaults are valid")
}
