//! A game as it was typed. Bad entries stay here, as text, until they are mended.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use stockpile::{
    Costs, DemandLine, Error, Game, GameBuilder, Good, MAX_LINES, MAX_PERIODS, Market, Number,
    Place, Storage, Worth,
};

use super::{Field, titles};
use crate::{equation, typing};

#[derive(Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Row {
    pub name: String,
    pub count: String,
    /// By period. A missing cell is no demand.
    pub cells: BTreeMap<usize, String>,
}

/// The family and parameter values that a draft was generated from.
#[derive(Clone, PartialEq, Eq)]
pub struct Generator {
    pub family: &'static str,
    pub settings: Vec<(&'static str, Number)>,
    /// The title and the names that the user typed. Each game of the family gets those that it has room for.
    pub names: Vec<(Field, String)>,
}

impl Generator {
    /// The parameters that the game's own boxes stand for.
    pub const OWN: [(&str, Field); 2] = [
        ("storage", Field::Storage(0)),
        ("discount", Field::Discount),
    ];

    /// Those of them that its family takes.
    pub fn own(&self) -> impl Iterator<Item = (&'static str, Field)> + use<> {
        let parameters =
            stockpile::examples::family(self.family).map_or(&[][..], |family| family.parameters);
        Self::OWN
            .into_iter()
            .filter(|own| parameters.iter().any(|parameter| parameter.name == own.0))
    }
}

/// Its fields are part of the format of saved games.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Draft {
    pub title: String,
    /// As it was chosen. A durable good has many buyers whatever this says: see [`Draft::market`].
    pub(super) market: Market,
    pub periods: usize,
    pub period_names: BTreeMap<usize, String>,
    /// Shared between the drafts of the undo history.
    pub rows: Vec<Rc<Row>>,
    pub storage: Vec<String>,
    pub ordering_cost: String,
    /// That of the first period.
    pub production_cost: String,
    /// Those of later periods. A missing one is like the period before.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(super) later_costs: BTreeMap<usize, String>,
    /// Whether every period has the first one's cost, while the later ones wait for a switch back.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) one_cost: bool,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub discount: String,
    /// The storage and ordering costs of a durable good wait here for a switch back.
    #[serde(default, skip_serializing_if = "is_storable")]
    pub good: Good,
    /// Whether the buyers are demand lines. The table then waits for a switch back, as the lines do otherwise.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_smooth: bool,
    /// Each period's equation. A missing one is like the period before.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub lines: BTreeMap<usize, String>,
    /// Whether the value of a durable good is gained once.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_once: bool,
    #[serde(skip)]
    pub generator: Option<Generator>,
    /// Whether the title came with an example, and so is wrong for any other game.
    #[serde(skip)]
    pub borrowed_title: bool,
}

fn is_storable(good: &Good) -> bool {
    *good == Good::Storable
}

/// An empty box means `blank`.
fn amount(text: &str, blank: Number, place: impl FnOnce() -> Place) -> Result<Number, Error> {
    if text.trim().is_empty() {
        Ok(blank)
    } else {
        typing::number(text).map_err(|error| error.at(place()))
    }
}

impl Draft {
    pub fn of(game: &Game) -> Self {
        let start = |row| {
            let count = Some(game.count(row))
                .filter(|&count| count != 1)
                .map(|count| count.to_string());
            Row {
                name: game.name(row).unwrap_or_default().to_owned(),
                count: count.unwrap_or_default(),
                cells: BTreeMap::new(),
            }
        };
        let mut rows: Vec<Row> = (0..game.rows()).map(start).collect();
        let is_once = game.given_worth() == Worth::Once;
        if is_once {
            for (row, entry) in rows.iter_mut().enumerate() {
                let values = game
                    .given_row(row)
                    .into_iter()
                    .enumerate()
                    .filter(|entry| entry.1.is_positive());
                entry.cells = values
                    .map(|(period, value)| (period, value.to_plain()))
                    .collect();
            }
        } else {
            for (row, period, value) in game.values() {
                rows[row].cells.insert(period, value.to_plain());
            }
        }
        rows.resize_with(rows.len().max(1), Row::default);
        let given = game.given_lines();
        let changes =
            (0..given.len()).filter(|&period| period == 0 || given[period] != given[period - 1]);
        let mut period_names = BTreeMap::new();
        period_names.extend(
            (0..game.periods())
                .filter_map(|period| Some((period, game.period_name(period)?.to_owned()))),
        );
        let Costs {
            storage,
            ordering,
            production,
            discount,
            good,
        } = game.costs();
        Self {
            title: game.title().to_owned(),
            market: game.market(),
            periods: game.periods(),
            period_names,
            rows: rows.into_iter().map(Rc::new).collect(),
            storage: storage.table().iter().map(Number::to_plain).collect(),
            ordering_cost: ordering.to_plain(),
            production_cost: production[0].to_plain(),
            later_costs: production
                .iter()
                .map(Number::to_plain)
                .enumerate()
                .skip(1)
                .collect(),
            discount: if game.is_discounted() {
                discount.to_plain()
            } else {
                String::new()
            },
            one_cost: false,
            good: *good,
            is_smooth: game.is_smooth(),
            lines: changes
                .map(|period| (period, equation::write(&given[period])))
                .collect(),
            is_once,
            generator: None,
            borrowed_title: titles::is_of_an_example(game.title()),
        }
    }

    /// The draft of `game`, which is a change to the game of `original`.
    pub fn varied(original: &Self, game: &Game) -> Self {
        let mut draft = Self {
            borrowed_title: original.borrowed_title,
            ..Self::of(game)
        };
        draft.leave_example();
        draft
    }

    /// This table, with the kind of good and every cost as they are typed in `other`.
    pub fn with_costs_of(&self, other: &Self) -> Self {
        let mut later_costs = other.later_costs.clone();
        later_costs.retain(|&period, _| period < self.periods);
        Self {
            storage: other.storage.clone(),
            ordering_cost: other.ordering_cost.clone(),
            production_cost: other.production_cost.clone(),
            one_cost: other.one_cost && !later_costs.is_empty(),
            later_costs,
            discount: other.discount.clone(),
            good: other.good,
            is_once: other.is_once,
            ..self.clone()
        }
    }

    /// The market that the game has.
    pub fn market(&self) -> Market {
        match self.good {
            _ if self.is_smooth => Market::Multi,
            Good::Durable => Market::Multi,
            _ => self.market,
        }
    }

    /// Whether a box holds a value of the only buyer that is above the one for her unit before.
    pub fn rises_at(&self, field: Field) -> bool {
        let Field::Value {
            row: row @ 1..,
            period,
        } = field
        else {
            return false;
        };
        let value = |row| {
            amount(
                self.text(Field::Value { row, period }),
                Number::ZERO,
                || Place::Row(row),
            )
            .ok()
        };
        self.market() == Market::Single && value(row - 1).is_some() && value(row) > value(row - 1)
    }

    pub fn has_cost_by_period(&self) -> bool {
        !self.one_cost && !self.later_costs.is_empty()
    }

    pub fn hides_later_costs(&self) -> bool {
        self.one_cost
    }

    /// Whether a switch is keeping something out of the game.
    pub fn hides_settings(&self) -> bool {
        let is_set = |text: &String| !matches!(text.trim(), "" | "0");
        let has_storable_settings = self.market == Market::Single
            || self.storage.iter().any(is_set)
            || is_set(&self.ordering_cost);
        let hides_buyers = match self.is_smooth {
            true => {
                !self.has_blank_table()
                    || self.market == Market::Single
                    || self.storage.len() > 1
                    || is_set(&self.ordering_cost)
            }
            false => !self.lines.is_empty(),
        };
        self.one_cost
            || hides_buyers
            || (self.good == Good::Storable && self.is_once)
            || (self.good == Good::Durable && has_storable_settings)
            || (self.market() == Market::Single && self.rows.iter().any(|row| is_set(&row.count)))
    }

    pub fn has_blank_table(&self) -> bool {
        matches!(&self.rows[..], [only] if **only == Row::default())
    }

    /// How many entries of the storage table count. Buyers on a demand line have one cost.
    pub fn storage_entries(&self) -> usize {
        if self.is_smooth {
            1
        } else {
            self.storage.len()
        }
    }

    /// Drops what described the example that this no longer is.
    pub fn leave_example(&mut self) {
        if std::mem::take(&mut self.borrowed_title) {
            self.title.clear();
        }
        self.generator = None;
    }

    /// Whether the game's file would bring back every entry as it was typed.
    pub fn is_spelled_as(&self, game: &Game) -> bool {
        let plain = Self {
            generator: self.generator.clone(),
            borrowed_title: self.borrowed_title,
            ..Self::of(game)
        };
        *self == plain
    }

    /// Whether edits could have led to this. One that is read from storage may be anything.
    pub fn is_well_shaped(&self) -> bool {
        let inside = |row: &Rc<Row>| row.cells.keys().all(|&period| period < self.periods);
        let sized = (1..=MAX_PERIODS).contains(&self.periods)
            && !self.rows.is_empty()
            && !self.storage.is_empty();
        sized
            && self.rows.iter().all(inside)
            && self
                .period_names
                .keys()
                .chain(self.later_costs.keys())
                .chain(self.lines.keys())
                .all(|&period| period < self.periods)
    }

    pub fn storage(&self) -> Result<Storage, Error> {
        let entry =
            |(index, text): (usize, &String)| amount(text, Number::ZERO, || Place::Storage(index));
        Storage::new(
            self.storage[..self.storage_entries()]
                .iter()
                .enumerate()
                .map(entry)
                .collect::<Result<_, _>>()?,
        )
    }

    pub fn build(&self) -> Result<Game, Error> {
        let mut builder = if self.is_smooth {
            self.smooth()?
        } else {
            self.table()?
        };
        if !self.period_names.is_empty() {
            builder = builder
                .period_names((0..self.periods).map(|period| self.text(Field::PeriodName(period))));
        }
        if self.is_once && self.good == Good::Durable {
            builder = builder.worth(Worth::Once);
        }
        builder.title(&*self.title).costs(self.costs()?).build()
    }

    fn smooth(&self) -> Result<GameBuilder, Error> {
        let mut lines: Vec<DemandLine> = Vec::new();
        for period in 0..self.periods.min(MAX_LINES + 1) {
            lines.push(
                match (self.text(Field::Line(period)).trim(), lines.last()) {
                    ("", Some(before)) => before.clone(),
                    (text, _) => equation::read(text)
                        .map_err(|error| error.at(Place::demand(period, "highest")))?,
                },
            );
        }
        Ok(Game::smooth(lines))
    }

    fn table(&self) -> Result<GameBuilder, Error> {
        let mut builder = Game::builder(self.market(), self.periods);
        let mut counts = Vec::new();
        for (row, entry) in self.rows.iter().enumerate() {
            let value = |(&period, text): (&usize, &String)| {
                Ok((
                    period,
                    amount(text, Number::ZERO, || Place::Cell { row, period })?,
                ))
            };
            builder = builder.sparse_row(
                entry
                    .cells
                    .iter()
                    .map(value)
                    .collect::<Result<Vec<_>, Error>>()?,
            );
            // One buyer has no counts; they wait in the draft for a switch back.
            let count = if self.market() == Market::Multi {
                entry.count.as_str()
            } else {
                ""
            };
            counts.push(
                amount(count, Number::ONE, || Place::Count(row))?
                    .to_i64()
                    .map_or(0, |count| count.max(0) as u64),
            );
        }
        Ok(builder
            .counts(counts)
            .names(self.rows.iter().map(|row| row.name.as_str())))
    }

    fn costs(&self) -> Result<Costs, Error> {
        let named = |name: &str| Place::Field(name.to_owned());
        let mut costs = Costs {
            good: self.good,
            ..Costs::default()
        };
        if self.good == Good::Storable {
            costs.storage = self.storage()?;
        }
        if self.good == Good::Storable && !self.is_smooth {
            costs.ordering = amount(&self.ordering_cost, Number::ZERO, || named("ordering_cost"))?;
        }
        let periods = if self.has_cost_by_period() {
            self.periods
        } else {
            1
        };
        let cost = |period: usize| {
            amount(self.cost_in(period), Number::ZERO, || {
                Place::production_cost(period, periods)
            })
        };
        costs.production = (0..periods).map(cost).collect::<Result<_, _>>()?;
        if !self.discount.trim().is_empty() {
            costs.discount = Field::Discount
                .read(&self.discount)
                .map_err(|error| error.at(named("discount")))?;
        }
        Ok(costs)
    }

    /// The production cost that holds in a period: the last one typed up to then.
    pub fn cost_in(&self, period: usize) -> &str {
        self.later_costs
            .range(..=period)
            .next_back()
            .map_or(&self.production_cost, |entry| entry.1)
    }

    pub fn text(&self, field: Field) -> &str {
        let text = match field {
            Field::Title => Some(&self.title),
            Field::Value { row, period } => {
                self.rows.get(row).and_then(|row| row.cells.get(&period))
            }
            Field::Name(row) => self.rows.get(row).map(|row| &row.name),
            Field::Count(row) => self.rows.get(row).map(|row| &row.count),
            Field::PeriodName(period) => self.period_names.get(&period),
            Field::Line(period) => self.lines.get(&period),
            Field::Storage(index) => self.storage.get(index),
            Field::OrderingCost => Some(&self.ordering_cost),
            Field::ProductionCost(0) => Some(&self.production_cost),
            Field::ProductionCost(period) => self.later_costs.get(&period),
            Field::Discount => Some(&self.discount),
        };
        text.map_or("", String::as_str)
    }

    pub fn set(&mut self, field: Field, text: String) -> Option<()> {
        match field {
            Field::Title => (self.title, self.borrowed_title) = (text, false),
            Field::Value { row, period } => put(
                &mut Rc::make_mut(self.rows.get_mut(row)?).cells,
                period,
                text,
            ),
            Field::Name(index) => Rc::make_mut(self.rows.get_mut(index)?).name = text,
            Field::Count(index) => Rc::make_mut(self.rows.get_mut(index)?).count = text,
            Field::PeriodName(period) | Field::Line(period) if period >= self.periods => {
                return None;
            }
            Field::Line(period) => put(&mut self.lines, period, text),
            Field::PeriodName(period) => put(&mut self.period_names, period, text),
            Field::Storage(index) => *self.storage.get_mut(index)? = text,
            Field::OrderingCost => self.ordering_cost = text,
            Field::ProductionCost(0) => self.production_cost = text,
            Field::ProductionCost(period) => put(&mut self.later_costs, period, text),
            Field::Discount => self.discount = text,
        }
        Some(())
    }

    /// What a row is called when it has no name.
    pub fn row_kind(&self) -> &'static str {
        if self.market() == Market::Multi {
            "Buyer"
        } else {
            "Unit"
        }
    }

    /// What an empty cell of the table stands for.
    pub fn placeholder(&self, field: Field) -> String {
        match field {
            Field::Name(row) => format!("{} {}", self.row_kind(), row + 1),
            Field::PeriodName(period) => format!("t={}", period + 1),
            Field::Count(_) => "1".to_owned(),
            _ => "0".to_owned(),
        }
    }

    /// A box's name in a message or for a screen reader.
    pub fn describe(&self, field: Field) -> String {
        let row_name = |row: usize| match self.text(Field::Name(row)) {
            "" => format!("{} {}", self.row_kind(), row + 1),
            name => name.to_owned(),
        };
        match field {
            Field::Title => "Title".to_owned(),
            Field::Value { row, period } => match self.text(Field::PeriodName(period)) {
                "" => format!("{}, period {}", row_name(row), period + 1),
                name => format!("{}, {name}", row_name(row)),
            },
            Field::Name(row) => format!("Name of row {}", row + 1),
            Field::Count(row) => format!("Count of {}", row_name(row)),
            Field::PeriodName(period) => format!("Name of period {}", period + 1),
            Field::Line(period) => format!("Demand in period {}", period + 1),
            Field::Storage(_) if self.storage_entries() == 1 => "Storage cost".to_owned(),
            Field::Storage(index) => format!("Cost of storing {}", index + 1),
            Field::OrderingCost => "Ordering cost".to_owned(),
            Field::ProductionCost(0) if !self.has_cost_by_period() => "Production cost".to_owned(),
            Field::ProductionCost(period) => format!("Production cost in period {}", period + 1),
            Field::Discount => "Discount factor".to_owned(),
        }
    }
}

fn put(texts: &mut BTreeMap<usize, String>, period: usize, text: String) {
    if text.is_empty() {
        texts.remove(&period);
    } else {
        texts.insert(period, text);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::Edit;

    #[test]
    fn a_draft_gives_back_every_field_of_its_game() {
        for file in [
            include_str!("../../../tests/data/version-1/every-field.json"),
            include_str!("../../../tests/data/version-2/every-field.json"),
            include_str!("../../../tests/data/version-3/every-field.json"),
            r#"{"version": 3, "market": "multi", "values": [[400, 300], [250, 0]], "good": "durable", "worth": "once"}"#,
        ] {
            let game = Game::from_json(file).unwrap();
            assert_eq!(Draft::of(&game).build().unwrap(), game);
        }
    }

    #[test]
    fn each_period_keeps_its_cost_as_periods_come_and_go() {
        let mut draft = Draft::of(&stockpile::examples::two_buyers());
        let mut costs_after = |edit: Edit| {
            edit.apply(&mut draft);
            draft
                .build()
                .unwrap()
                .costs()
                .production
                .iter()
                .map(Number::to_plain)
                .collect::<String>()
        };
        assert_eq!(
            costs_after(Edit::Set(Field::ProductionCost(1), "5".to_owned())),
            "05"
        );
        assert_eq!(costs_after(Edit::AddPeriod), "055");
        assert_eq!(costs_after(Edit::CopyPeriod(0)), "0055");
        assert_eq!(costs_after(Edit::RemovePeriod(2)), "005");
        assert_eq!(costs_after(Edit::RemovePeriod(0)), "05");
        assert_eq!(costs_after(Edit::RemovePeriod(0)), "5");
    }

    #[test]
    fn a_bad_entry_is_kept_as_typed_and_its_box_is_blamed() {
        for field in [
            Field::Value { row: 1, period: 0 },
            Field::Count(1),
            Field::Storage(0),
            Field::OrderingCost,
            Field::ProductionCost(0),
            Field::ProductionCost(1),
            Field::Discount,
        ] {
            for text in ["-1", "ten"] {
                let mut draft = Draft::of(&stockpile::examples::two_buyers());
                draft.set(field, text.to_owned()).unwrap();
                assert_eq!(
                    draft
                        .build()
                        .unwrap_err()
                        .place()
                        .and_then(|place| Field::at(place, 2)),
                    Some(field)
                );
                assert_eq!(draft.text(field), text);
            }
        }
    }
}
