//! The order of contours.

use serde::{Deserialize, Serialize};
use stockpile::Error;

use crate::dice::Dice;
use crate::exercise::{Exercise, Mark, Table, listed, require_one_each};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Contours {
    pub table: Table,
}

struct Contour {
    letter: char,
    value: u32,
    /// From 1.
    period: u32,
    level: i64,
}

impl Contours {
    /// It is worth setting if sorting the values gives a wrong order.
    pub(crate) fn draw(dice: &mut Dice) -> Option<Self> {
        let exercise = Self {
            table: dice.table(2, 3),
        };
        let all = exercise.all();
        let overtakes = |a: &Contour| all.iter().any(|b| a.value < b.value && a.level > b.level);
        all.iter().any(overtakes).then_some(exercise)
    }

    /// The letter that names a value.
    pub fn letter(&self, buyer: usize, period: usize) -> char {
        char::from(b'A' + (buyer * self.table.periods() + period) as u8)
    }

    fn all(&self) -> Vec<Contour> {
        let contour = |buyer: usize, index: usize| {
            let (value, period) = (self.table.values[buyer][index], index as u32 + 1);
            Contour {
                letter: self.letter(buyer, index),
                value,
                period,
                level: i64::from(value) - i64::from(self.table.storage * period),
            }
        };
        let row = |buyer| (0..self.table.periods()).map(move |index| contour(buyer, index));
        (0..self.table.values.len()).flat_map(row).collect()
    }

    /// The contours that `text` names, each once. Signs between them are skipped, as are "and" and "then".
    fn named<'a>(all: &'a [Contour], text: &str) -> Result<Vec<&'a Contour>, Error> {
        let mut order: Vec<&Contour> = Vec::new();
        let text = stockpile::formats::numeral::in_ascii(text);
        let words = text.split(|typed: char| !typed.is_alphanumeric());
        let words = words.filter(|word| !["and", "then"].contains(&&*word.to_lowercase()));
        for typed in words.flat_map(str::chars) {
            let letter = typed.to_ascii_uppercase();
            let contour = all.iter().find(|contour| contour.letter == letter);
            let contour =
                contour.ok_or_else(|| Error::new(format!("\"{typed}\" names no value")))?;
            if order.iter().any(|earlier| earlier.letter == letter) {
                return Err(Error::new(format!("{letter} comes twice")));
            }
            order.push(contour);
        }
        require_one_each(order.len(), all.len(), "letters")?;
        Ok(order)
    }

    fn working(
        &self,
        Contour {
            letter,
            value,
            period,
            level,
        }: &Contour,
    ) -> String {
        format!(
            "{letter} has the level {value} − {} × {period} = {level}",
            self.table.storage
        )
    }
}

impl Exercise for Contours {
    const TITLE: &'static str = "The order of contours";
    /// The letters, from the highest contour down.
    type Answer = String;

    fn table(&self) -> &Table {
        &self.table
    }

    fn question(&self) -> String {
        format!(
            "Each value starts a contour, which climbs at the storage cost of {}. Order the letters \
             from the highest contour to the lowest. Equal ones may come in any order.",
            self.table.storage
        )
    }

    fn mark(&self, letters: &String) -> Result<Mark, Error> {
        let all = self.all();
        let order = Self::named(&all, letters)?;
        Ok(
            match order.windows(2).find(|pair| pair[0].level < pair[1].level) {
                Some(pair) => Mark::wrong(format!(
                    "{} lies above {}: {}, and {}.",
                    pair[1].letter,
                    pair[0].letter,
                    self.working(pair[1]),
                    self.working(pair[0])
                )),
                None => Mark::right(format!(
                    "Their levels, value less storage times period, are {}.",
                    listed(order.iter().map(|contour| contour.level), ", ")
                )),
            },
        )
    }

    fn key(&self) -> String {
        let mut all = self.all();
        tiny_sort::stable::sort_by_key(&mut all, |contour| -contour.level);
        let tiers = || all.chunk_by(|a, b| a.level == b.level);
        let letters = tiers().map(|tier| listed(tier.iter().map(|contour| contour.letter), " = "));
        let levels = listed(all.iter().map(|contour| contour.level), ", ");
        format!(
            "{}. The levels, each the value less {} × its period, are {levels}.",
            listed(letters, " > "),
            self.table.storage
        )
    }
}
